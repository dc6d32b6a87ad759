"""The result of `fit`."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from sphsym._arrays import Floats, Indices
from sphsym._errors import InputError
from sphsym._lazy import lazily
from sphsym.approximation.expansion import Expansion
from sphsym.approximation.field import Field, at_points
from sphsym.approximation.observations import distinct
from sphsym.approximation.part import Part
from sphsym.approximation.posterior import Posterior, posterior
from sphsym.kernels import Kernel


@dataclass(frozen=True, eq=False, repr=False)
class Model(Field):
    """A function on the sphere, fitted to one field or several. Made by `sphsym.fit`; immutable.

    A quantity that belongs to a field is a float for a single field, and otherwise an array of shape
    ``values.shape[1:]``. The model keeps coefficients and data only. `std`, `power_function`, `lagrange`,
    `leave_one_out` and `condition` build a dense factorisation on first use, at a cost of N³.
    """

    _parts: tuple[Part, ...]
    _shape: tuple[int, ...]
    _cache: dict[Part, Posterior] = field(default_factory=dict, init=False)

    def __reduce__(self) -> tuple[Any, ...]:
        return Model, (self._parts, self._shape)

    def __repr__(self) -> str:
        fields = f", fields of shape {self._shape}" if self._shape else f", smoothing {self.smoothing:.3g}"
        count = max(len(part.observations.sites) for part in self._parts)
        return f"<Model of {count:,} sites, {self.kernel!r}, degree {self.degree}{fields}, {self.solver}>"

    @property
    def _terms(self) -> Sequence[tuple[Indices, Expansion]]:
        return [(part.observations.fields, part.expansion) for part in self._parts]

    def _posterior(self, part: Part) -> Posterior:
        found = self._cache.get(part)
        if found is None:
            self._cache.clear()  # one N × N factor at a time
            found = self._cache[part] = posterior(part)
        return found

    def _each(self, compute: Callable[[Part], Floats | float], *leading: int) -> Floats:
        """Gather what each part gives for its fields, which run along the last axis."""
        out = np.empty((*leading, math.prod(self._shape)))
        for part in self._parts:
            out[..., part.observations.fields] = compute(part)
        return out

    @property
    def kernel(self) -> Kernel:
        """The kernel."""
        return self._parts[0].expansion.kernel

    @property
    def degree(self) -> int:
        """The degree of the trend, or −1 for none."""
        return self._parts[0].degree

    @property
    def sites(self) -> Floats:
        """The sites that were used, of shape (n, d): without dropped rows, and merged where they repeat."""
        sets = {id(part.observations.sites): part.observations.sites for part in self._parts}
        return distinct(np.concatenate(list(sets.values())))

    @property
    def smoothing(self) -> Any:
        """The smoothing parameter μ of each field, as given or as chosen."""
        return self._per_field(self._each(lambda part: part.smoothing))

    @property
    def solver(self) -> str:
        """The route taken: "dense", "sparse", "iterative", "flat" or "least squares".

        Where the fields took different routes, it is that of the field with the largest residual.
        """
        return max(self._parts, key=lambda part: part.residual).route

    @property
    def iterations(self) -> int:
        """The most iterations that any field took; 0 for a direct solve."""
        return max(part.iterations for part in self._parts)

    @property
    def residual(self) -> float:
        """The largest relative residual of the linear system among the fields, by direct summation."""
        return max(part.residual for part in self._parts)

    @property
    def degrees_of_freedom(self) -> Any:
        """The trace of the matrix that maps each field's data to its fitted values."""

        def trace(part: Part) -> float:
            return len(part.observations.sites) - self._posterior(part).spare_degrees()

        return self._per_field(self._each(trace))

    def _mean_square(self, part: Part) -> Floats | float:
        spare = self._posterior(part).spare_degrees()
        return self._posterior(part).misfit() / spare if spare > 0 else np.nan

    @property
    def noise(self) -> Any:
        """The estimated standard deviation of each field's noise, as a multiple of `sigma` if that was given.

        It is ‖W^{−1/2}(y − fit)‖ / √(N − degrees of freedom), and NaN for an interpolant.
        """
        return self._per_field(np.sqrt(self._each(self._mean_square)))

    @property
    def gcv_score(self) -> Any:
        """n ‖W^{−1/2}(y − fit)‖² / (N − degrees of freedom)² for n noisy sites; NaN for an interpolant."""

        def score(part: Part) -> Floats | float:
            data, spare = part.observations, self._posterior(part).spare_degrees()
            count = len(data.sites)
            if data.variances is not None:
                count = int(data.variances.reshape(count, -1).any(axis=1).sum())
            return count * self._mean_square(part) / spare if spare > 0 else np.nan

        return self._per_field(self._each(score))

    def _pointwise(self, y: ArrayLike, square: Callable[[Posterior, Floats], Floats]) -> Floats:
        def compute(points: Floats) -> Floats:
            return np.sqrt(self._each(lambda part: square(self._posterior(part), points), len(points)))

        values: Floats = at_points(y, self._dimension, compute, self._shape)
        return values

    @lazily
    def std(self, y: ArrayLike) -> Floats:
        """The standard error of the fit at y, with shape (..., *fields).

        This is the posterior standard deviation of the noise-free field, when that is a Gaussian process
        with the kernel as its covariance. Its amplitude is estimated from the data, so only the relative
        sizes of `sigma` matter. A new measurement scatters by `noise` besides.
        """
        return self._pointwise(y, lambda known, points: known.variance(points))

    @lazily
    def power_function(self, y: ArrayLike) -> Floats:
        """P(y), with |f(y) − s(y)| ≤ P(y) ‖f‖ for every f in the native space; shape (..., *fields).

        It is a root of a difference, so values below about 10⁻⁷ √ψ(1) are rounding errors.
        """
        return self._pointwise(y, lambda known, points: known.squared_power(points)[:, None])

    @lazily
    def lagrange(self, y: ArrayLike) -> Floats:
        """The Lagrange functions at y, of shape (..., N), so that ``s(y) == s.lagrange(y) @ values``.

        Rows that were merged share their site's function equally, and a dropped row's is zero.
        """
        if len(self._parts) > 1:
            raise InputError(
                "these fields differ in their gaps or smoothing, and so in their Lagrange functions"
            )
        part = self._parts[0]
        rows = part.observations.rows
        shares = np.where(rows >= 0, 1 / np.bincount(rows + 1)[rows + 1], 0.0)
        values: Floats = at_points(
            y,
            self._dimension,
            lambda points: self._posterior(part).lagrange(points)[:, rows] * shares,
            rows.shape,
        )
        return values

    def leave_one_out(self) -> Floats:
        """For each row, its value less that of the fit without it, at the same μ; shape (N, *fields).

        Nothing is refitted. Rows that were merged are left out together. The result is NaN for a dropped
        row, and for one without which the trend is undetermined.
        """

        def residuals(part: Part) -> Floats:
            rows = part.observations.rows
            return np.where(rows[:, None] >= 0, self._posterior(part).leave_one_out()[rows], np.nan)

        return self._each(residuals, len(self._parts[0].observations.rows)).reshape(-1, *self._shape)

    def native_norm(self) -> Any:
        """Each field's norm in the kernel's native space, in which the trend counts for nothing."""
        return self._per_field(self._each(lambda part: part.expansion.native_norm(part.degree)))

    def condition(self) -> float:
        """An estimate of the 2-norm condition number of K + μW with the trend projected out.

        It is infinite where that matrix is singular in double precision, as for a flat kernel.
        """
        return max(self._posterior(part).condition() for part in self._parts)
