"""What a fit's factorisation says about it: variances, degrees of freedom and leave-one-out residuals."""

from collections.abc import Callable
from functools import cached_property

import numpy as np

from sphsym._arrays import Floats
from sphsym._errors import AccuracyError, InputError, TooLargeError, warn
from sphsym._runtime import progress
from sphsym.approximation.expansion import Expansion
from sphsym.approximation.part import LEAST_SQUARES, Part
from sphsym.solvers import routes, sums
from sphsym.solvers.dense import Factor
from sphsym.solvers.regression import Regression
from sphsym.solvers.system import DEFAULT_TOLERANCE
from sphsym.sphere import harmonics

MAX_SITES = 40_000  # beyond this a dense factor takes many minutes, even where it fits in memory
_BLOCK = 2**23  # numbers in one block of right-hand sides
_ESSENTIAL = 1 - 1e-10  # the leverage of a site without which the trend is undetermined


def _in_blocks(compute: Callable[[slice], Floats], size: int, width: int, label: str) -> Floats:
    step = max(64, _BLOCK // width)
    blocks = []
    with progress(label, size) as advance:
        for start in range(0, max(size, 1), step):
            blocks.append(compute(slice(start, start + step)))
            advance(len(blocks[-1]))
    return np.concatenate(blocks)


class KernelPosterior:
    """For a fit with a kernel at every site. G is the matrix that maps data to kernel weights."""

    def __init__(self, part: Part) -> None:
        self._part, self._system = part, part.system(part.smoothing)
        self._count = len(self._system.sites)

    @cached_property
    def factor(self) -> Factor:
        if self._count > MAX_SITES:
            raise TooLargeError(
                f"standard errors and other diagnostics need a dense factorisation, which is limited to "
                f"{MAX_SITES:,} sites, not {self._count:,}; thin the sites, or fit on fewer centres "
                "(centres=3000)"
            )
        return Factor(self._system)

    def _too_flat(self) -> AccuracyError:
        return AccuracyError(
            f"{self._system.kernel!r} is so flat on these sites that this diagnostic would be all rounding "
            "error, although the fit itself is sound; use smoothing, or a narrower kernel"
        )

    def _checked(self) -> Factor:
        if self.factor.shift and self._part.route == "flat":
            raise self._too_flat()
        if self.factor.shift:
            warn(
                "the kernel matrix is singular in double precision, so this diagnostic is that of a slightly "
                "smoothed fit; use smoothing, or a narrower or less smooth kernel"
            )
        return self.factor

    def _columns(self, points: Floats) -> tuple[Floats, Floats]:
        system = self._system
        return sums.matrix(system.kernel, points, system.sites).T, harmonics.basis(points, system.degree).T

    def squared_power(self, points: Floats) -> Floats:
        factor, peak = self._checked(), self._system.kernel._evaluate("value", np.zeros(1))

        def block(rows: slice) -> Floats:
            return np.maximum(peak - factor.quadratic_form(*self._columns(points[rows])), 0.0)

        return _in_blocks(block, len(points), self._count, "variances")

    def lagrange(self, points: Floats) -> Floats:
        if self._part.route == "flat":
            solution = routes.interpolate(self._system, np.eye(self._count), "dense", DEFAULT_TOLERANCE)
            return Expansion.from_solution(self._system.kernel, self._system.sites, solution).value(points)
        return self._checked().solve(*self._columns(points))[0].T

    @cached_property
    def _diagonals(self) -> Floats:
        """The diagonals of G and of μWG, as rows."""
        factor, noise = self._checked(), self._system.noise

        def block(rows: slice) -> Floats:
            units = np.eye(self._count, len(range(self._count)[rows]), -rows.start)
            root = factor.whiten(units)
            own = np.einsum("in,in->n", root, root)
            if noise is not None and noise.ndim == 2:
                return np.column_stack([own, np.einsum("in,in->n", root, factor.whiten(noise[:, rows]))])
            return np.column_stack([own, 0 * own if noise is None else noise[rows] * own])

        return _in_blocks(block, self._count, self._count, "leverages").T

    def spare_degrees(self) -> float:
        """N less the degrees of freedom."""
        if self._system.noise is None:
            return 0.0
        known = self._part.degrees_of_freedom
        return float(self._diagonals[1].sum()) if known is None else self._count - known

    def misfit(self) -> Floats:
        """‖W^{−1/2}(y − fit)‖², where y − fit = μWa."""
        if self._system.noise is None:
            return np.zeros(self._part.observations.values.shape[1])
        weights = self._weights()
        total: Floats = np.einsum("nf,nf->f", weights, self._system.apply_noise(weights))
        return self._part.smoothing * total

    def _weights(self) -> Floats:
        if self._part.route == "flat":
            return self._checked().unwhiten(self.factor.whiten(self._part.observations.values))
        return self._part.expansion.weights

    def variance(self, points: Floats) -> Floats:
        """The squared power function times the kernel's amplitude, as estimated from the data."""
        part, free = self._part, self._count - self._system.trend_size
        if free == 0:
            raise InputError("the trend alone fits these sites, which leaves nothing to estimate errors from")
        if self._system.noise is None:
            if part.route == "flat":
                raise self._too_flat()
            amplitude = part.expansion.native_norm(part.degree) ** 2 / free
        else:
            amplitude = self.misfit() / (self.spare_degrees() * part.smoothing)
        return self.squared_power(points)[:, None] * amplitude

    def leave_one_out(self) -> Floats:
        """aᵢ / Gᵢᵢ, corrected for the part of the noise at site i that the other sites predict."""
        own, mixed = self._diagonals
        essential = (self._system.trend_qr[0] ** 2).sum(axis=1) > _ESSENTIAL
        weights = self._weights()
        ratio = weights / np.where(essential, np.nan, own)[:, None]
        residuals: Floats = ratio * (1 - mixed[:, None]) + self._system.apply_noise(weights)
        return residuals

    def condition(self) -> float:
        return np.inf if self.factor.shift else self.factor.condition()


class RegressionPosterior:
    """For least squares on fewer centres than sites."""

    def __init__(self, part: Part) -> None:
        self._part, self._data, self._mu = part, part.observations, part.smoothing
        self._regression = Regression(part.system(1.0), part.expansion.centres, self._data.values)

    def squared_power(self, points: Floats) -> Floats:
        raise InputError("the power function belongs to a fit with a kernel at every site; omit `centres`")

    def lagrange(self, points: Floats) -> Floats:
        raise InputError("Lagrange functions belong to a fit with a kernel at every site; omit `centres`")

    def spare_degrees(self) -> float:
        return float(self._regression.spare_degrees(self._mu))

    def misfit(self) -> Floats:
        return self._regression.misfit(self._mu)

    def _unit_variance(self, points: Floats) -> Floats:
        def block(rows: slice) -> Floats:
            return self._regression.variance(points[rows], self._mu)

        return _in_blocks(block, len(points), len(self._regression.centres), "variances")

    def variance(self, points: Floats) -> Floats:
        if not self.spare_degrees() > 1e-6:
            raise InputError(
                "the centres fit these sites exactly, which leaves nothing to estimate errors from"
            )
        return self._unit_variance(points)[:, None] * (self.misfit() / self.spare_degrees())

    def leave_one_out(self) -> Floats:
        data = self._data
        if data.variances is not None and data.variances.ndim == 2:
            raise InputError(
                "leave-one-out residuals on fewer centres need standard errors, not a covariance"
            )
        leverage = self._unit_variance(data.sites) / (1.0 if data.variances is None else data.variances)
        spare = np.where(leverage > _ESSENTIAL, np.nan, 1 - leverage)
        return (data.values - self._part.expansion.value(data.sites)) / spare[:, None]

    def condition(self) -> float:
        return self._regression.condition(self._mu)


Posterior = KernelPosterior | RegressionPosterior


def posterior(part: Part) -> Posterior:
    """The posterior that suits how the part was fitted."""
    return RegressionPosterior(part) if part.route == LEAST_SQUARES else KernelPosterior(part)
