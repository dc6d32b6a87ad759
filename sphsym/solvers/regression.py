"""Penalised least squares on fewer centres than sites, by QR in blocks of rows."""

import numpy as np
from scipy import linalg

from sphsym._arrays import Floats
from sphsym._errors import InputError
from sphsym._runtime import check_memory, progress
from sphsym.solvers import cholesky, spectrum, sums
from sphsym.solvers.dense import Factor
from sphsym.solvers.system import System
from sphsym.sphere import harmonics

_RANK_LIMIT = 1e-13  # singular values below this share of the largest are rounding errors


class Regression:
    """Minimises ‖W^{−1/2}(y − s)‖² + μ‖s‖² over kernel sums s on the `centres`, for any μ.

    ``system.noise`` holds W. In a basis that is orthonormal in the native space this is ridge regression,
    which one singular value decomposition solves for every μ.
    """

    def __init__(self, system: System, centres: Floats, values: Floats) -> None:
        self.system, self.centres = system, centres
        count, size, terms = len(values), len(centres), system.trend_size
        width = size + values.shape[1]
        check_memory(120 * width**2, f"least squares on {size:,} centres", "use fewer centres")
        _ = system.trend_qr  # the sites, like the centres, must determine the trend
        self._basis = Factor(System(system.kernel, centres, system.degree))
        noise = system.noise
        if noise is None or not (noise if noise.ndim == 1 else np.diag(noise)).all():
            raise InputError("least squares on fewer centres cannot keep points exact; make every sigma > 0")
        step = max(2 * width, 4096) if noise.ndim == 1 else count
        r = np.zeros((width, width))
        with progress("least squares", count) as advance:
            for start in range(0, count, step):
                rows = slice(start, start + step)
                block = np.vstack([*self._features(system.sites[rows]), values[rows].T]).T
                if noise.ndim == 1:
                    block /= np.sqrt(noise[rows, None])
                else:
                    root = np.array(noise, order="F")
                    cholesky.factorise(root)
                    block = linalg.solve_triangular(root, block, lower=True)
                r = linalg.qr(np.vstack([r, block]), mode="r", overwrite_a=True)[0][:width]
                advance(len(block))
        self._top = r[:terms]
        left, self._singular, self._right = linalg.svd(r[terms:size, terms:size])
        self._components = left.T @ r[terms:size, size:]
        self._unexplained = (r[size:, size:] ** 2).sum(axis=0)
        self._largest = float(self._singular.max(initial=0.0)) or 1.0
        self._singular[self._singular < _RANK_LIMIT * self._largest] = 0.0

    def _features(self, points: Floats) -> tuple[Floats, Floats]:
        kernels = sums.matrix(self.system.kernel, points, self.centres).T
        return harmonics.basis(points, self.system.degree).T, self._basis.whiten(kernels)

    def _inverse(self, mu: Floats | float) -> Floats:
        """1 / (σ² + μ) along the last axis; zero for what neither data nor penalty determine."""
        total = self._singular**2 + np.asarray(mu)[..., None]
        inverse: Floats = np.divide(1.0, total, out=np.zeros_like(total), where=total > 0)
        return inverse

    def _remaining(self, mu: Floats | float) -> Floats:
        """The share of each component that the fit leaves in the residual."""
        return np.where(self._singular > 0, np.asarray(mu)[..., None] * self._inverse(mu), 1.0)

    def spare_degrees(self, mu: Floats | float) -> Floats:
        """N less the trace of the influence matrix."""
        spare: Floats = len(self.system.sites) - len(self.centres) + self._remaining(mu).sum(axis=-1)
        return spare

    def misfit(self, mu: Floats | float) -> Floats:
        """‖W^{−1/2}(y − s)‖² for each field, along the last axis."""
        total: Floats = self._unexplained + self._remaining(mu) ** 2 @ self._components**2
        return total

    def choose(self, field: int) -> float:
        """The μ that minimises a field's generalised cross-validation score."""

        def score(mu: Floats) -> Floats:
            spare = np.maximum(self.spare_degrees(mu), 1e-30)
            scores: Floats = self.misfit(mu)[:, field] / spare**2
            return scores

        return spectrum.minimise(score, 1e-18 * self._largest**2, 1e3 * self._largest**2)

    def solve(self, mu: float) -> tuple[Floats, Floats]:
        """The kernel weights and trend coefficients of every field."""
        terms, size = self.system.trend_size, len(self.centres)
        free = self._right.T @ ((self._singular * self._inverse(mu))[:, None] * self._components)
        rest = self._top[:, size:] - self._top[:, terms:size] @ free
        return self._basis.unwhiten(free), linalg.solve_triangular(self._top[:, :terms], rest)

    def rounding(self, weights: Floats, values: Floats) -> float:
        """The rounding error of the kernel sum at the sites, relative to the values less their trend.

        Least squares leaves a residual by design, so what tells of ill-conditioning is weights that cancel.
        """
        error = np.finfo(float).eps * self.system.kernel_scale * np.linalg.norm(weights, axis=0)
        return float((error * np.sqrt(len(values)) / self.system.data_norm(values)).max())

    def variance(self, points: Floats, mu: float) -> Floats:
        """The variance of the fitted values at the points, for noise of covariance W."""
        terms, size = self.system.trend_size, len(self.centres)
        trend, kernels = self._features(points)
        fixed = linalg.solve_triangular(self._top[:, :terms], trend, trans=1)
        free = self._right @ (kernels - self._top[:, terms:size].T @ fixed)
        total: Floats = (fixed**2).sum(axis=0) + self._inverse(mu) @ free**2
        return total

    def condition(self, mu: float) -> float:
        """The 2-norm condition number of the least-squares problem, with the trend projected out."""
        inverse = self._inverse(mu)
        return float(np.sqrt(inverse.max() / inverse.min())) if inverse.size and inverse.all() else np.inf
