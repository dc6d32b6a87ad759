"""Interpolation and smoothing of tangent vector fields, split into their two Helmholtz parts."""

from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from sphsym import kernels
from sphsym._arrays import Floats, Indices, as_positive
from sphsym._errors import InputError
from sphsym._runtime import check_memory
from sphsym.approximation import settings
from sphsym.approximation.observations import Observations, magnitudes, read_sites
from sphsym.approximation.vector_model import KINDS, VectorModel, VectorPart
from sphsym.approximation.vector_observations import gather_vectors, read_vectors
from sphsym.approximation.vector_system import VectorSystem
from sphsym.kernels import Kernel
from sphsym.solvers import routes, spectrum
from sphsym.solvers.dense import Factor
from sphsym.solvers.system import DEFAULT_TOLERANCE

__all__ = ["VectorModel", "fit_vector"]


def fit_vector(
    x: ArrayLike,
    vectors: ArrayLike | None = None,
    *,
    east: ArrayLike | None = None,
    north: ArrayLike | None = None,
    kernel: Kernel | None = None,
    degree: int | None = None,
    smoothing: settings.Smoothing = 0.0,
    sigma: ArrayLike | None = None,
    kind: str = "both",
    radius: float = 1.0,
    tolerance: float = DEFAULT_TOLERANCE,
) -> VectorModel:
    """Interpolate or smooth tangent vectors with a divergence-free and a curl-free kernel.

    The two are the surface curl and the surface gradient of a scalar kernel in both of its arguments, so the
    fit comes with its Helmholtz decomposition. The solve is dense, with two unknowns for each site.

    Parameters
    ----------
    x : array of shape (N, 3)
        The sites, as unit vectors; see `from_lonlat`. Repeated sites are merged.
    vectors : array of shape (N, 3) or (N, ..., 3), optional
        Cartesian tangent vectors, in place of `east` and `north`.
    east, north : arrays of shape (N,) or (N, ...)
        The components of one field or several. At a pole they belong to the meridian that was given to
        `from_lonlat`. A vector with a NaN, infinite or masked component is dropped, with a warning.
    kernel : Kernel, optional
        Its `sobolev_index` must exceed 2, and 2.5 for vorticity and divergence. By default
        ``kernels.thin_plate(m=3)``, which has no scale to choose.
    degree : int, optional
        The trend holds the fields of the harmonics up to this degree. By default the least that the kernel
        needs.
    smoothing : float or "gcv"
        As for `fit`, with one μ for both components.
    sigma : array of shape (N,) or (N, N), optional
        The standard error of either component, or its covariance between the sites.
    kind : {"both", "divergence_free", "curl_free"}
        Constrain the field to be purely one kind.
    radius : float
        The sphere's radius, which scales the potentials, the vorticity and the divergence. The sites and the
        kernel's scale stay on the unit sphere.
    tolerance : float
        As for `fit`.

    Examples
    --------
    >>> import numpy as np, sphsym
    >>> x = sphsym.nodes.fibonacci(200)
    >>> w = sphsym.fit_vector(x, np.cross([0, 0, 1], x))  # rigid rotation
    >>> round(float(w.vorticity([0, 0, 1])), 2)
    2.0
    """
    kernel = _read_kernel(kernel)
    degree, smoothing = settings.read_degree(degree, kernel), settings.read_smoothing(smoothing)
    radius, tolerance = as_positive(radius, "radius"), settings.read_solver("dense", tolerance)[1]
    if not isinstance(kind, str) or kind not in KINDS:
        raise InputError(f"kind must be one of {', '.join(map(repr, KINDS))}, not {kind!r}")
    sites = read_sites(x, 3, sigma, noisy=smoothing != 0)
    data, shape = read_vectors(sites, vectors, east, north)
    parts: list[VectorPart] = []
    for group in gather_vectors(sites, data):
        system = VectorSystem(kernel, np.repeat(group.sites, 2, axis=0), degree, None, KINDS[kind])
        parts += _fit(system, group, smoothing, tolerance)
    return VectorModel(tuple(parts), shape, kind, radius, degree)


def _read_kernel(kernel: Kernel | None) -> Kernel:
    if kernel is None:
        return kernels.thin_plate(m=3)
    if isinstance(kernel, Kernel):
        if kernel.dimension != 3:
            raise InputError(f"tangent fields lie on the sphere in 3 dimensions, but {kernel!r} does not")
        if not kernel.sobolev_index > 2:
            raise InputError(
                f"{kernel!r} is too rough for a vector field, which needs its second derivatives; use a "
                "kernel whose sobolev_index exceeds 2, such as thin_plate(m=3) or matern(2.5, 0.3)"
            )
    return settings.read_kernel(kernel)


def _fit(
    system: VectorSystem, data: Observations, smoothing: settings.Smoothing, tolerance: float
) -> list[VectorPart]:
    """One part, or under "gcv" one for each field."""
    rows, variances = len(system.sites), data.variances
    if rows < system.trend_size:
        raise InputError(
            f"{rows // 2:,} vector{'s' * (rows > 2)} cannot determine a trend of degree {system.degree}, "
            f"which has {system.trend_size:,} terms; add sites, or choose a lower degree or a kernel of "
            "lower order"
        )
    search = smoothing == "gcv" and variances is not None
    matrices = 1 + 4 * search + 2 * (variances is not None and variances.ndim == 2)
    remedy = "give `smoothing` a number or " * search + "thin the sites with sphsym.nodes.thin"
    check_memory(
        8 * rows * (matrices * rows + 5 * system.trend_size), f"a fit to {rows // 2:,} vectors", remedy
    )
    values = np.stack([data.values.real, data.values.imag], axis=1).reshape(rows, -1)
    if variances is None:
        return [_solve(system, values, data.fields, 0.0, tolerance)]
    both = np.kron(variances, np.ones(2) if variances.ndim == 1 else np.eye(2))
    system = replace(system, noise=both.astype(np.float64, copy=False))
    if smoothing != "gcv":
        return [_solve(system, values, data.fields, smoothing, tolerance)]
    return [
        _solve(system, values[:, [column]], data.fields[[column]], choice.smoothing, tolerance)
        for column, choice in enumerate(spectrum.choose(system, values))
    ]


def _solve(system: VectorSystem, values: Floats, fields: Indices, mu: float, tolerance: float) -> VectorPart:
    """Fit with the smoothing parameter μ, where ``system.noise`` holds W."""
    if system.noise is not None:
        system = replace(system, noise=mu * system.noise)
    scales = magnitudes(values)
    found = Factor(system).solution(values / scales, np.zeros((system.trend_size, len(fields))), tolerance)
    found = routes.judged(system, found, tolerance)
    return VectorPart(
        fields, system.potentials(found.weights * scales, found.trend * scales), mu, found.residual
    )
