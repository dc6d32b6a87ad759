"""The dense route: project out the trend by Householder reflections, then one Cholesky factorisation."""

import numpy as np
from scipy import linalg
from scipy.linalg import blas, lapack

from sphsym._arrays import Floats
from sphsym._errors import AccuracyError
from sphsym._runtime import check_memory
from sphsym.solvers import cholesky
from sphsym.solvers.system import Solution, System

_EPS = float(np.finfo(float).eps)
_SHIFTS = (0.0, 4.0, 128.0, 4096.0, 131072.0)  # tried in turn, in units of the matrix's rounding error
_REFINEMENTS = 3
_NOISE_RANGE = 1e3
_FEW_COLUMNS = 4  # up to here, vector operations beat the matrix ones, which first copy the whole matrix


class Factor:
    """A factorised `System`, in one N × N array.

    With P = H [R; 0], the matrix Hᵀ (K + noise) H has the blocks [[A₁₁, A₂₁ᵀ], [A₂₁, L Lᵀ]]. Where it is
    singular to rounding, `shift` is the least multiple of the identity that had to be added. Rows with
    very large noise are scaled down first, since the reflections would spread its rounding over all.
    """

    def __init__(self, system: System) -> None:
        self.system = system
        count, self._terms = len(system.sites), system.trend_size
        check_memory(
            8 * count * (count + 5 * self._terms),
            f"a dense factorisation for {count:,} sites",
            "fit with solver='iterative' or on fewer centres, or thin the sites",
        )
        q, self._r = system.trend_qr
        self._scales = _row_scales(system)
        if self._terms:
            packed, t, _ = lapack.dgeqrt(self._terms, q * self._scales[:, None])
            self._r = np.triu(packed[: self._terms]) @ self._r
            self._v = np.asfortranarray(np.tril(packed, -1) + np.eye(count, self._terms))
            self._t = np.triu(t)
        for units in _SHIFTS:
            self.shift = units * _EPS * system.kernel_scale * float(np.sqrt(count))
            if self._factorise():
                return
        raise AccuracyError(
            f"{system.kernel!r} is not positive definite on these sites with a trend of degree "
            f"{system.degree}; raise the degree or choose another kernel"
        )

    def _factorise(self) -> bool:
        system, terms = self.system, self._terms
        a = system.matrix().T  # lower, in Fortran order
        diagonal = np.einsum("ii->i", a)
        diagonal += self.shift
        if system.noise is not None and system.noise.ndim == 1:
            diagonal += system.noise
        elif system.noise is not None:
            for j, column in enumerate(system.noise):
                a[j:, j] += column[j:]
        if (self._scales < 1).any():
            for j, scale in enumerate(self._scales):
                a[j:, j] *= scale * self._scales[j:]
        if terms:
            if terms <= _FEW_COLUMNS:
                x = np.column_stack([blas.dsymv(1.0, a, column, lower=1) for column in self._v.T])
            else:
                x = blas.dsymm(1.0, a, self._v, lower=1)
            x = _product(x, self._t)
            z = x - 0.5 * _product(self._v, _product(self._t.T, _product(self._v.T, x)))
            a = blas.dsyr2k(-1.0, self._v, z, beta=1.0, c=a, lower=1, overwrite_c=1)
        corner = np.tril(a[:terms, :terms])
        self._a11, self._a21 = corner + np.tril(corner, -1).T, a[terms:, :terms].copy()
        # An identity in place of the leading block lets LAPACK factorise the rest without a copy.
        a[:, :terms] = np.eye(len(a), terms)
        if definite := cholesky.factorise(a):
            self._lower = a
        return definite

    def _reflect(self, columns: Floats, *, back: bool = False) -> Floats:
        """Hᵀ · scales · columns, or its transpose's product going `back`, as a new array in Fortran order."""
        out = np.multiply(columns, 1.0 if back else self._scales[:, None], order="F")
        if self._terms and out.size:
            inner = _product(self._t if back else self._t.T, _product(self._v.T, out))
            out = blas.dgemm(-1.0, self._v, inner, beta=1.0, c=out, overwrite_c=1)
        if back:
            out *= self._scales[:, None]
        return out

    def _divide(self, columns: Floats, *, transposed: bool = False) -> Floats:
        """L⁻¹ or L⁻ᵀ on all but the leading rows, which stay as they are. Overwrites `columns`."""
        if columns.shape[1] > _FEW_COLUMNS:
            columns = blas.dtrsm(1.0, self._lower, columns, lower=1, trans_a=transposed, overwrite_b=1)
        else:
            for column in columns.T:
                column[:] = blas.dtrsv(self._lower, column, lower=1, trans=transposed)
        return columns

    def whiten(self, columns: Floats) -> Floats:
        """X · columns, of shape (N − M, F), where XᵀX maps data to kernel weights."""
        return self._divide(self._reflect(columns))[self._terms :]

    def unwhiten(self, columns: Floats) -> Floats:
        """Xᵀ · columns: kernel weights that annihilate the trend."""
        padded = np.asfortranarray(np.vstack([np.zeros((self._terms, columns.shape[1])), columns]))
        return self._reflect(self._divide(padded, transposed=True), back=True)

    def _forward(self, rhs: Floats, moments: Floats) -> tuple[Floats, Floats, Floats]:
        """The weights' part that the moments fix, the leading rows of Hᵀ rhs, and the rest, whitened."""
        fixed = _triangular(self._r, moments, transposed=True)
        rest = self._reflect(rhs)
        leading = rest[: self._terms].copy()
        rest[self._terms :] -= _product(self._a21, fixed)
        rest[: self._terms] = fixed
        return fixed, leading, self._divide(rest)

    def solve(self, rhs: Floats, moments: Floats) -> tuple[Floats, Floats]:
        """The kernel weights and trend coefficients for (N, F) `rhs` and (M, F) `moments`."""
        fixed, leading, rest = self._forward(rhs, moments)
        rotated = self._divide(rest, transposed=True)
        leading -= _product(self._a11, fixed) + _product(self._a21.T, rotated[self._terms :])
        return self._reflect(rotated, back=True), _triangular(self._r, leading)

    def quadratic_form(self, rhs: Floats, moments: Floats) -> Floats:
        """rhsᵀa + momentsᵀb for each column's solution (a, b), at half the cost of `solve`."""
        fixed, leading, rest = self._forward(rhs, moments)
        free = rest[self._terms :]
        form: Floats = np.einsum("if,if->f", fixed, 2 * leading - _product(self._a11, fixed))
        form += np.einsum("if,if->f", free, free)
        return form

    def condition(self) -> float:
        """The 2-norm condition number of L Lᵀ, estimated from below by power iterations."""
        if len(self._lower) == self._terms:
            return 1.0
        estimate = 1.0
        for operation, order in ((blas.dtrmv, (1, 0)), (blas.dtrsv, (0, 1))):
            vector = np.random.default_rng(0).standard_normal(len(self._lower))
            vector[: self._terms] = 0.0
            for _ in range(12):
                vector /= np.linalg.norm(vector)
                for transposed in order:
                    vector = operation(self._lower, vector, lower=1, trans=transposed)
            estimate *= float(np.linalg.norm(vector))
        return estimate

    def solution(self, rhs: Floats, moments: Floats, tolerance: float) -> Solution:
        """Solve, measure the residual by direct summation, and refine while that misses the tolerance."""
        system = self.system
        q, r = system.trend_qr
        norm = system.data_norm(rhs, moments)

        def remainder(weights: Floats, trend: Floats) -> tuple[Floats, float]:
            left = rhs - system.apply(weights)
            left -= system.apply_noise(weights) + _product(q, _product(r, trend))
            return left, float((np.linalg.norm(left, axis=0) / norm).max())

        weights, trend = self.solve(rhs, moments)
        left, residual = remainder(weights, trend)
        for _ in range(_REFINEMENTS):
            if residual <= tolerance:
                break
            step, trend_step = self.solve(left, np.zeros_like(moments))
            left, refined = remainder(weights + step, trend + trend_step)
            if not refined < 0.7 * residual:
                break
            weights, trend, residual = weights + step, trend + trend_step, refined
        return Solution(weights, trend, "dense", 0, residual, regularised=self.shift > 0)


def _row_scales(system: System) -> Floats:
    """Factors of at most 1 that bring the noisiest rows down to the size of the others."""
    if system.noise is None:
        return np.ones(len(system.sites))
    variances = system.noise if system.noise.ndim == 1 else np.diag(system.noise)
    usual = _NOISE_RANGE * max(system.kernel_scale, float(variances.min()))
    scales: Floats = np.sqrt(usual / np.maximum(variances, usual))
    return scales


def _product(a: Floats, b: Floats) -> Floats:
    """a @ b in SciPy's BLAS. NumPy has its own, whose idle threads would compete with SciPy's."""
    if a.size == 0 or b.size == 0:
        return np.zeros((len(a), b.shape[1]))
    product: Floats = blas.dgemm(1.0, a.T, b, trans_a=1) if a.flags.c_contiguous else blas.dgemm(1.0, a, b)
    return product


def _triangular(r: Floats, columns: Floats, *, transposed: bool = False) -> Floats:
    solved: Floats = linalg.solve_triangular(r, columns, trans=int(transposed), check_finite=False)
    return solved
