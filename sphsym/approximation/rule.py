"""The result of `cubature`."""

from __future__ import annotations

import os
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from sphsym._arrays import Floats, frozen
from sphsym._errors import InputError
from sphsym.approximation.discrepancy import worst_case_error
from sphsym.approximation.fit import fit
from sphsym.approximation.observations import read_values
from sphsym.kernels import Kernel

if TYPE_CHECKING:
    from sphsym.regions import Region


@dataclass(frozen=True, eq=False, repr=False)
class Rule:
    """Cubature weights. Made by `sphsym.cubature`; immutable. Call it with values to integrate them.

    Attributes
    ----------
    sites : array of shape (N, d)
        The nodes, one for each row given.
    weights : array of shape (N,)
        Rows at one site share its weight, and a dropped row has none.
    kernel, degree, region, smoothing
        As given to `cubature`.
    solver, iterations, residual
        How the weights were found, as for a `Model`.
    """

    sites: Floats
    weights: Floats
    kernel: Kernel
    degree: int
    region: Region | None
    smoothing: float
    solver: str
    iterations: int
    residual: float
    _sigma: Floats | None = None  # as given, to integrate fields with gaps
    _shape: tuple[int, ...] | None = None  # of the sites, where they came as a grid
    _refits: bool = True  # whether `fit` with the settings above reproduces the rule

    def __post_init__(self) -> None:
        frozen(self.sites)
        frozen(self.weights)

    def __repr__(self) -> str:
        where = "" if self.region is None else f", over {self.region!r}"
        return f"<Rule of {len(self.weights):,} sites, {self.kernel!r}, degree {self.degree}{where}>"

    def __call__(self, values: ArrayLike) -> Any:
        """Σ wᵢ values[i], for values of shape (N,) or (N, ...).

        A field with NaN, infinite or masked values is fitted without those rows, with a warning.
        """
        data, shape = read_values(values, self._shape or self.weights.shape)
        data[self.weights == 0] = 0.0
        gaps = ~np.isfinite(data).all(axis=0)
        integrals = self.weights @ np.where(gaps, 0.0, data)
        if gaps.any() and not self._refits:
            integrals[gaps] = self._filled_sums(data[:, gaps])
        elif gaps.any():
            model = fit(self.sites, data[:, gaps], self.kernel, self.degree, self.smoothing, self._sigma)
            integrals[gaps] = model.integral(self.region)
        return integrals.reshape(shape) if shape else float(integrals[0])

    def _filled_sums(self, data: Floats) -> Floats:
        """The weighted sums once a fit to the other rows has filled the gaps, for want of a rule's levels."""
        used = self.weights != 0
        sites, data = self.sites[used], data[used]
        model = fit(sites, data, None if self.kernel.dimension == 3 else self.kernel)
        sums: Floats = self.weights[used] @ np.where(np.isfinite(data), data, model(sites))
        return sums

    @cached_property
    def worst_case_error(self) -> float:
        """The largest error for a function of norm 1 in the native space; see `sphsym.worst_case_error`."""
        if self.region is not None:
            raise InputError("the worst-case error is available for rules over the whole sphere only")
        return worst_case_error(self.sites, self.weights, self.kernel, self.degree)

    def diagnostics(self) -> dict[str, float]:
        """The measures of stability in Sommariva and Womersley's table 6.4.

        The keys are "min", "max", "positive_fraction", "positive_sum" and "negative_sum". Errors in the
        values are amplified by at most the positive sum less the negative one.
        """
        w = self.weights[~np.isnan(self.sites[:, 0])]
        return {
            "min": float(w.min()),
            "max": float(w.max()),
            "positive_fraction": float((w > 0).mean()),
            "positive_sum": float(w[w > 0].sum()),
            "negative_sum": float(w[w < 0].sum()),
        }

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the rule to a file that `sphsym.load` reads."""
        from sphsym.io.saved import save

        save(self, path)
