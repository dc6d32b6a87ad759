"""When to leave a dense solution for the stable basis of a flat kernel, and when to trust neither.

A residual alone cannot decide: a fit's error is its residual times whatever the sites amplify it by. So each
route also solves for a few random right-hand sides, which measures that factor.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from sphsym._arrays import Floats
from sphsym._errors import warn
from sphsym.solvers import sums
from sphsym.solvers.dense import Factor
from sphsym.solvers.flat_basis import FlatBasis
from sphsym.solvers.system import DEFAULT_TOLERANCE, Solution, System
from sphsym.sphere import harmonics

_EPS = float(np.finfo(float).eps)
_PROBES = 4  # random right-hand sides
_TARGETS = 128  # random points at which their fits are sampled
_PEAK = 4.0  # from the root mean square of an error to its peak
_SERIES_ROUNDING = 16 * _EPS  # of the harmonics, which a residual summed with the same ones cannot show
_COMFORTABLE = 1e-2  # a dense solution this far inside the tolerance is kept without a second thought
_CHEAP = 4e9  # N² M, for M harmonics, up to which the stable basis takes a fraction of a second
_HARMONICS = 2**16  # M up to which it is built where it is needed
_WIDTH = 32  # or M / N, at which it costs some hundred dense solves


class _Candidate(NamedTuple):
    """A solution, and an estimate of its largest error relative to the size of the data or the weights."""

    solution: Solution
    error: float


def interpolate(factor: Factor, values: Floats, direct: Solution, tolerance: float) -> Solution:
    """The better of the `direct` fit to (N, F) values and the fit in the stable basis."""
    system = factor.system
    count, dimension = system.sites.shape
    sizes = np.linalg.norm(values, axis=0)
    sizes[sizes == 0] = 1.0
    norms = system.data_norm(values)
    rng = np.random.default_rng(0)
    noise, targets = rng.standard_normal((count, _PROBES)), rng.standard_normal((_TARGETS, dimension))
    targets /= np.linalg.norm(targets, axis=1, keepdims=True)

    def stable(basis: FlatBasis) -> _Candidate:
        series, residuals = basis.interpolate(np.hstack([values, noise]))
        spread = np.linalg.norm(series, axis=0) / math.sqrt(4 * math.pi)
        rounding = np.maximum(residuals, _SERIES_ROUNDING * math.sqrt(count) * spread)[:-_PROBES]
        residual = float((residuals[:-_PROBES] / norms).max())
        solution = Solution(np.empty((0, len(sizes))), series[:, :-_PROBES], "flat", 0, residual)
        return _Candidate(solution, _PEAK * max(1.0, _rms(spread[-_PROBES:])) * (rounding / sizes).max())

    weights, trend = factor.solve(noise, np.zeros((system.trend_size, _PROBES)))
    fits = sums.apply(system.kernel, "value", targets, system.sites, weights)
    gain = max(1.0, _rms(fits + harmonics.synthesis(trend, targets)))
    error = _PEAK * gain * direct.residual * (norms / sizes).max()
    return _choose(
        system, _Candidate(direct, error), stable, tolerance, "the fit between and beyond the sites"
    )


def integrate(
    factor: Factor, harmonic_integrals: Callable[[int], Floats], direct: Solution, tolerance: float
) -> Solution:
    """The better of the `direct` cubature weights and those from the stable basis."""
    system = factor.system
    rng = np.random.default_rng(0)

    def stable(basis: FlatBasis) -> _Candidate:
        integrals = harmonic_integrals(basis.degree)[:, None]
        noise = rng.standard_normal((len(integrals), _PROBES))
        weights, residuals = basis.integrate(np.hstack([integrals, noise]))
        residual = float(residuals[0] / (np.linalg.norm(integrals) or 1.0))
        solution = Solution(weights[:, :1], np.empty((0, 1)), "flat", 0, residual)
        return _Candidate(solution, _SERIES_ROUNDING * math.sqrt(len(weights)) * _rms(weights[:, 1:]))

    # Each row of K w is rounded by about ε ψ ‖w‖, and K⁻¹ carries that into the weights.
    noise = rng.standard_normal((len(system.sites), _PROBES))
    response = factor.solve(noise, np.zeros((system.trend_size, _PROBES)))[0]
    error = _EPS * system.kernel_scale * math.sqrt(len(noise)) * _rms(response)
    return _choose(system, _Candidate(direct, error), stable, tolerance, "the weights")


def _rms(array: Floats) -> float:
    return float(np.linalg.norm(array)) / math.sqrt(array.size)


def _choose(
    system: System, dense: _Candidate, stable: Callable[[FlatBasis], _Candidate], tolerance: float, what: str
) -> Solution:
    """Build the stable basis where it is needed or cheap, and warn if the better solution is in doubt."""
    count, dimension = system.sites.shape
    # A regularised solution is that of another system, whose error says nothing about this one.
    doubt = math.inf if dense.solution.regularised else max(dense.error, dense.solution.residual)
    if doubt <= _COMFORTABLE * tolerance:
        return dense.solution
    size = max(_WIDTH * count, _HARMONICS)
    if doubt <= tolerance:
        size = min(size, _CHEAP / count**2)
    basis = FlatBasis.build(system, size) if dimension == 3 else None
    best, error = dense
    if basis is not None and (flat := stable(basis)).error < doubt:
        error = max(flat.error, basis.fragility)
        if flat.error < 1:  # where no digit is certain, the slightly smoothed dense solution is the tamer one
            best = flat.solution
    elif best.regularised or best.residual > tolerance:
        return best  # the residual tells the tale
    if error > max(tolerance, DEFAULT_TOLERANCE):
        warn(
            f"these sites are too uneven for a kernel as flat as {system.kernel!r}, as on a latitude–"
            f"longitude grid, in a small region or in close pairs: errors in {what} may reach a relative "
            f"{error:.0e}, with a residual of {best.residual:.0e}; use "
            f"{'more ' * (system.noise is not None)}smoothing, thin the sites, or choose a narrower or less "
            "smooth kernel"
        )
    return best
