"""The linear system that every route solves, and the record of its solution."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np
from scipy import linalg

from sphsym._arrays import Floats
from sphsym._errors import InputError
from sphsym.solvers import sums
from sphsym.sphere import harmonics
from sphsym.sphere.coordinates import surface_area

if TYPE_CHECKING:
    from sphsym.kernels import Kernel

DEFAULT_TOLERANCE = 1e-8
_RANK_LIMIT = 1e-13  # least ratio of the trend matrix's singular values that counts as full rank
_TREND_FLOOR = 1e-5  # data this close to their trend differ from it by rounding, at the default tolerance


@dataclass(frozen=True, eq=False)
class System:
    """(K + noise) a + P b = rhs and Pᵀa = moments.

    K is the kernel's matrix at the (N, d) `sites`, and P holds the harmonics up to `degree` there.
    `noise` is μW: None, a diagonal (N,) or a matrix (N, N).
    """

    kernel: Kernel
    sites: Floats
    degree: int
    noise: Floats | None = None

    @property
    def trend_size(self) -> int:
        """M, the number of harmonics in the trend."""
        return harmonics.count(self.degree, self.sites.shape[1])

    @cached_property
    def trend_qr(self) -> tuple[Floats, Floats]:
        """P = QR with Q of shape (N, M). Raises if the sites do not determine the trend."""
        count, size = len(self.sites), self.trend_size
        if count < size:
            raise InputError(
                f"{count:,} distinct site{'s' * (count != 1)} cannot determine a trend of degree "
                f"{self.degree}, which has {size:,} terms; add sites, or choose a lower degree or a kernel "
                "of lower order"
            )
        if size == 0:
            return np.empty((count, 0)), np.empty((0, 0))
        table = self.trend_matrix()
        q, r = linalg.qr(table, mode="economic", overwrite_a=True, check_finite=False)
        singular = linalg.svdvals(r, check_finite=False)
        if (rank := int((singular > _RANK_LIMIT * singular[0]).sum())) < size:
            raise InputError(
                f"the sites do not determine a trend of degree {self.degree}: they fix only {rank:,} of its "
                f"{size:,} terms, as when they lie on one circle or in a small region; spread the sites, or "
                "choose a lower degree or a kernel of lower order"
            )
        return q, r

    @cached_property
    def kernel_scale(self) -> float:
        """The larger of |ψ| at the centre and at the antipode, which sets the size of rounding errors."""
        return float(np.abs(self.kernel._evaluate("value", np.array([0.0, 4.0]))).max())

    def trend_matrix(self) -> Floats:
        """P, in Fortran order."""
        return harmonics.basis(self.sites, self.degree)

    def matrix(self) -> Floats:
        """K, with the entries below its diagonal undefined."""
        return sums.matrix(self.kernel, self.sites, self.sites, upper=True)

    def apply(self, weights: Floats) -> Floats:
        """K · weights by direct summation, for (N, F) weights."""
        return sums.apply(self.kernel, "value", self.sites, self.sites, weights)

    def apply_noise(self, weights: Floats) -> Floats:
        """noise · weights, for (N, F) weights."""
        if self.noise is None:
            return np.zeros_like(weights)
        return self.noise[:, None] * weights if self.noise.ndim == 1 else self.noise @ weights

    def data_norm(self, rhs: Floats, moments: Floats | None = None) -> Floats:
        """What each field's residual is relative to: the 2-norm of `rhs` less its least-squares trend.

        Where that all but vanishes, as for cubature, a fixed small share of the terms that cancel serves.
        """
        q = self.trend_qr[0]
        rest = np.linalg.norm(rhs - q @ (q.T @ rhs), axis=0)
        terms = np.linalg.norm(rhs, axis=0)
        if moments is not None:
            entry = self.kernel_scale * np.sqrt(surface_area(self.sites.shape[1]))
            terms += entry * np.sqrt(len(rhs)) * np.linalg.norm(moments, axis=0)
        norm: Floats = np.maximum(rest, _TREND_FLOOR * terms)
        return np.where(norm > 0, norm, 1.0)


@dataclass(frozen=True, eq=False)
class Solution:
    """Kernel `weights` (N, F) and `trend` coefficients (M, F), and how they were found.

    `residual` is the largest relative residual among the fields. `regularised` says that the system was
    singular to rounding, so that a nearby one was solved. The flat route has no kernel weights: its
    function is a longer series of harmonics, in `trend`.
    """

    weights: Floats
    trend: Floats
    route: str
    iterations: int
    residual: float
    regularised: bool = False
