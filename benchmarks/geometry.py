"""Thinning, the mesh norm and integrals over regions."""

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np
from scipy.spatial import KDTree, SphericalVoronoi

import sphsym
from benchmarks.harness import Row, faster, timed, within
from sphsym import kernels, nodes, regions
from sphsym._arrays import Floats
from sphsym.sphere.mesh import arc, largest_hole

_LIMIT = 30.0


def _in_time(case: str, seconds: float, base: float, check: str) -> Row:
    result = f"{seconds / base:.1f}× the time"
    return Row(
        case,
        f"{seconds:.3g} s",
        f"our own 10⁵, {base:.3g} s",
        result,
        f"< {_LIMIT:g} s",
        seconds < _LIMIT,
        check,
    )


def thinning() -> Iterator[Row]:
    """Put a million random sites in coarse-to-fine order, by each method."""
    x = nodes.random(10**6)
    nodes.thin(x[:20_000])
    for method, name in ("farthest", "farthest point"), ("separation", "separation distance"):
        base, _ = timed(partial(nodes.thin, x[: 10**5], method=method), repeat=1, warm=False)
        seconds, order = timed(partial(nodes.thin, x, method=method), repeat=1, warm=False)
        # Both methods promise that the last site of a prefix is in its closest pair.
        prefix = x[order[: 10**5]]
        error = abs(arc(prefix[-1], prefix[:-1]).min() - 2 * sphsym.separation_radius(prefix))
        yield _in_time(
            f"Thin 10⁶ sites by {name}", seconds, base, within("error in a level's spacing", error, 1e-14)
        )


def _voronoi_mesh_norm(x: Floats) -> float:
    return float(2 * np.arcsin(KDTree(x).query(SphericalVoronoi(x).vertices)[0].max() / 2))


def mesh_norm() -> Iterator[Row]:
    """The exact mesh norm of random sites."""
    x = nodes.random(10**6)
    base, ours = timed(lambda: sphsym.mesh_norm(x[: 10**5]), repeat=2, warm=False)
    peer, theirs = timed(lambda: _voronoi_mesh_norm(x[: 10**5]), repeat=2, warm=False)
    check = within("difference", abs(ours - theirs), 1e-12)
    yield faster("Mesh norm of 10⁵ sites", base, "SciPy `SphericalVoronoi`", peer, None, check)
    seconds, (centre, radius) = timed(lambda: largest_hole(x), repeat=1, warm=False)
    check = within("error in the hole's radius", abs(arc(centre, x).min() - radius), 1e-13)
    yield _in_time("Mesh norm of 10⁶ sites", seconds, base, check)


def region() -> Iterator[Row]:
    """Integrate 30,000 kernels over a ragged polygon, beside a sum over masked points."""
    centres, kernel = nodes.random(30_000), kernels.thin_plate(m=2)
    lon = np.arange(500) * 0.72
    lat = 55 + 12 * np.sin(np.radians(5 * lon)) + np.random.default_rng(0).uniform(-1, 1, 500)
    shape = regions.polygon(lon=lon, lat=lat)
    rest = regions.polygon(lon=lon[::-1], lat=lat[::-1], oriented=True)
    seconds, ours = timed(lambda: shape._kernel_integrals(kernel, centres), repeat=2, warm=False)
    error = np.abs(ours + rest._kernel_integrals(kernel, centres) - kernel.integral()).max()

    def sampled() -> Floats:
        from sphsym.solvers.sums import apply

        samples = nodes.fibonacci(10**6)
        inside = samples[shape.contains(samples)]
        return apply(kernel, "value", centres, inside, np.full((len(inside), 1), 4 * np.pi / len(samples)))[
            :, 0
        ]

    peer, theirs = timed(sampled, repeat=2, warm=False)
    check = within("with the complement, error", error, 1e-12)
    check += "; " + within("the mask is off by", np.abs(ours - theirs).max(), 1e-2)
    yield faster(
        "Integrate 30,000 kernels over a 500-gon", seconds, "our sums on 10⁶ masked points", peer, None, check
    )


CASES: dict[str, Callable[[], Iterator[Row]]] = {
    "thinning": thinning,
    "mesh_norm": mesh_norm,
    "region": region,
}
