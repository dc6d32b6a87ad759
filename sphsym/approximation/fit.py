"""Interpolation, smoothing and least squares."""

import math
import numbers
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from sphsym._arrays import Floats, as_integer
from sphsym._errors import InputError, warn
from sphsym.approximation import settings
from sphsym.approximation.expansion import Expansion
from sphsym.approximation.model import Model
from sphsym.approximation.observations import (
    Observations,
    distinct,
    gather,
    magnitudes,
    read_sites,
    read_values,
)
from sphsym.approximation.part import LEAST_SQUARES, Part, build_system
from sphsym.kernels import Kernel
from sphsym.solvers import routes, spectrum
from sphsym.solvers.regression import Regression
from sphsym.solvers.system import DEFAULT_TOLERANCE
from sphsym.sphere.coordinates import as_points

_MASKED = 1e6  # a variance this many times the usual one says that the row is to be ignored
_EXACT_GCV = 3000  # sites up to which an eigendecomposition is quicker than a stochastic search


def fit(
    x: ArrayLike,
    values: ArrayLike,
    kernel: Kernel | None = None,
    degree: int | None = None,
    smoothing: settings.Smoothing = 0.0,
    sigma: ArrayLike | None = None,
    solver: str = "auto",
    *,
    centres: int | ArrayLike | None = None,
    tolerance: float = DEFAULT_TOLERANCE,
) -> Model:
    """Interpolate or smooth scattered values with a kernel sum plus a polynomial trend.

    Solves (K + μW) a + P b = y with Pᵀa = 0 (Beatson and zu Castell, 2018, theorem 2.5), where K holds the
    kernel between the sites and P the harmonics of the trend.

    Parameters
    ----------
    x : array of shape (N, d)
        The sites, as unit vectors; see `from_lonlat`. Repeated sites are merged.
    values : array of shape (N,) or (N, ...)
        One field or several. NaN, infinite and masked entries are dropped, with a warning.
    kernel : Kernel, optional
        By default ``kernels.thin_plate(m=2)``, which has no scale to choose.
    degree : int, optional
        The trend's degree; −1 for none. By default the least that the kernel needs.
    smoothing : float or "gcv"
        μ. Zero interpolates, and "gcv" chooses it for each field by generalised cross-validation.
    sigma : array of shape (N,) or (N, N), optional
        Standard errors, or the covariance W. A point with a standard error of zero is interpolated.
    solver : {"auto", "dense", "sparse", "iterative"}
        All give the same function. "auto" takes the fastest that meets the tolerance.
    centres : int or array of shape (C, d), optional
        Fit by least squares with kernels at these points only, or at this many well-spread sites.
    tolerance : float
        The residual to reach, in the 2-norm, relative to the values less their trend. Missing it draws a
        warning that gives the residual.

    Examples
    --------
    >>> import sphsym
    >>> x = sphsym.nodes.fibonacci(500)
    >>> round(sphsym.fit(x, x[:, 2] ** 2).mean(), 4)
    0.3333
    """
    kernel = settings.read_kernel(kernel)
    smoothing = settings.read_smoothing(smoothing)
    method = Method(kernel, settings.read_degree(degree, kernel), *settings.read_solver(solver, tolerance))
    if centres is not None and solver not in ("auto", "dense"):
        raise InputError(f"least squares on fewer centres is a dense solve; omit solver={solver!r}")
    sites = read_sites(x, kernel.dimension, sigma, noisy=smoothing != 0 or centres is not None)
    data, shape = read_values(values, sites.shape)
    parts: list[Part] = []
    for group in gather(sites, data):
        if centres is None:
            parts += method.solve(group, smoothing)
        else:
            parts += method.regress(group, smoothing, _read_centres(centres, group.sites))
    return Model(tuple(parts), shape)


def _read_centres(centres: int | ArrayLike, sites: Floats) -> Floats:
    if isinstance(centres, numbers.Real):
        from sphsym.sphere.thinning import farthest_point_order

        candidates = distinct(sites)
        count = as_integer(centres, "centres", least=1)
        points = candidates[farthest_point_order(candidates, min(count, len(candidates)))[0]]
    else:
        points = as_points(centres, "centres", sites.shape[1]).reshape(-1, sites.shape[1])
        if not len(points) or np.isnan(points).any():
            raise InputError("centres must be one or more finite unit vectors")
        points = distinct(points)
    if len(points) > len(sites):
        raise InputError(
            f"there are {len(points):,} centres but only {len(sites):,} sites; use fewer centres"
        )
    return points


@dataclass(frozen=True)
class Method:
    """Validated options, and the ways to fit clean observations with them."""

    kernel: Kernel
    degree: int
    solver: str
    tolerance: float

    def solve(self, data: Observations, smoothing: settings.Smoothing) -> Iterator[Part]:
        """Fit with a kernel at every site: one part, or under "gcv" one for each field."""
        if smoothing != "gcv" or data.variances is None:
            yield self._solve_at(data, 0.0 if smoothing == "gcv" else smoothing)
            return
        for column, choice in enumerate(self._cross_validate(data)):
            part = self._solve_at(data.select(np.array([column])), choice.smoothing)
            yield replace(part, degrees_of_freedom=choice.degrees_of_freedom)

    def _solve_at(self, data: Observations, smoothing: float) -> Part:
        system = build_system(data, self.kernel, self.degree, smoothing)
        scales = magnitudes(data.values)
        found = routes.interpolate(system, data.values / scales, self.solver, self.tolerance)
        found = replace(found, weights=found.weights * scales, trend=found.trend * scales)
        expansion = Expansion.from_solution(self.kernel, data.sites, found)
        return Part(data, self.degree, smoothing, expansion, found.route, found.iterations, found.residual)

    def _cross_validate(self, data: Observations) -> list[spectrum.Choice]:
        system = build_system(data, self.kernel, self.degree, 1.0)
        assert system.noise is not None
        values = data.values / magnitudes(data.values)
        correlated = system.noise.ndim == 2
        if not correlated:
            # Rows masked by a huge sigma have no misfit, yet count as spare degrees of freedom. With them
            # the score would fall to zero on interpolating the rest.
            counted = system.noise <= _MASKED * np.quantile(system.noise[system.noise > 0], 0.25)
            if not counted.all():
                values = values[counted]
                system = replace(system, sites=system.sites[counted], noise=system.noise[counted])
        small = len(data.sites) <= _EXACT_GCV
        smooth = math.isinf(self.kernel.sobolev_index) and self.solver == "auto" and len(data.sites) <= 10_000
        if small or smooth or self.solver == "dense" or correlated:
            return spectrum.choose(system, values)
        from sphsym.solvers.large import gcv

        return [spectrum.Choice(*choice[:2]) for choice in gcv.choose(system, values)]

    def regress(self, data: Observations, smoothing: settings.Smoothing, centres: Floats) -> Iterator[Part]:
        """Fit by least squares on the centres: one part, or under "gcv" one for each field."""
        regression = Regression(build_system(data, self.kernel, self.degree, 1.0), centres, data.values)
        columns = np.arange(data.values.shape[1])
        for chosen in columns[:, None] if smoothing == "gcv" else [columns]:
            mu = regression.choose(chosen[0]) if smoothing == "gcv" else smoothing
            weights, trend = (np.ascontiguousarray(part[:, chosen]) for part in regression.solve(mu))
            expansion = Expansion(self.kernel, centres, weights, self.degree, trend)
            subset = data.select(chosen)
            residual = regression.rounding(weights, subset.values)
            if residual > self.tolerance:
                warn(
                    f"least squares with {self.kernel!r} is too ill-conditioned for double precision: the "
                    f"relative rounding error is {residual:.1e} (tolerance {self.tolerance:g}); use "
                    "smoothing, fewer centres, or a narrower or less smooth kernel"
                )
            yield Part(subset, self.degree, mu, expansion, LEAST_SQUARES, 0, residual)
