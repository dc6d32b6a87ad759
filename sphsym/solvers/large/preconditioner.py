"""A sparse approximate inverse of the system, U Uᵀ ≈ (K + noise)⁻¹, that keeps the side conditions.

Sites are ordered from coarse to fine. The first few hundred are factorised densely, and each later one
against its nearest predecessors, which minimises the Kullback–Leibler divergence for that pattern (Vecchia
1988; Schäfer, Katzfuss and Owhadi 2021). A kernel that needs a trend is first made positive definite by
terms of the trend, which the side conditions do not see.
"""

import numpy as np
from scipy import linalg, sparse

from sphsym._arrays import Floats, Indices
from sphsym._jit import jit
from sphsym._runtime import for_blocks
from sphsym.solvers import sums
from sphsym.solvers.large import neighbours
from sphsym.solvers.system import System
from sphsym.sphere import harmonics

_COARSE = 256
_LANES = 128  # small systems that are factorised side by side, one in each lane of the vector units
_BLOCK = 2**12
_JITTER = 2e-15  # relative to the matrix entries: differences below this are rounding


class Pattern:
    """What the preconditioners for every noise level share. Sites are held in a spatial `order`."""

    def __init__(self, system: System, count: int) -> None:
        self.kernel = kernel = system.kernel
        self.order = neighbours.spatial_order(system.sites)
        self.sites = sites = system.sites[self.order]
        self.trend = system.trend_qr[0][self.order]
        sequence = neighbours.coarse_to_fine(sites)
        rank = np.empty_like(sequence)
        rank[sequence] = np.arange(len(sites))
        size = harmonics.count(kernel.order - 1, sites.shape[1])
        self.coarse = coarse = np.sort(sequence[: max(_COARSE, 2 * size, count)])
        self.lists = neighbours.predecessors(sites, rank, count, len(coarse))

        # With q orthonormal on the coarse sites, K + q hᵀ + h qᵀ is K with its trend part replaced by a
        # multiple of q qᵀ. That keeps the size of the entries, however small the region.
        q = self.trend[:, :size]
        q = q @ np.linalg.pinv(linalg.qr(q[coarse], mode="economic")[1]) if size else q
        matrix = sums.matrix(kernel, sites[coarse], sites[coarse])
        inner = q[coarse].T @ matrix @ q[coarse]
        variance = max(np.trace(matrix) - np.trace(inner), np.abs(matrix).max())
        h = q @ (inner + variance * np.eye(size)) / 2
        if size:
            h -= sums.apply(kernel, "value", sites, sites[coarse], q[coarse])
        self.features = np.ascontiguousarray(np.hstack([q, h]))
        self.matrix = matrix + q[coarse] @ h[coarse].T + h[coarse] @ q[coarse].T
        self.jitter = _JITTER * max(np.abs(matrix).max(), np.abs(self.matrix).max())

    def factor(self, noise: Floats) -> tuple[sparse.csr_array, Floats]:
        """The rows of Uᵀ for the fine sites, and its dense block for the coarse ones."""
        count, width = self.lists.shape
        diagonal = noise[self.order] + self.jitter
        rows = np.empty((count, width))

        def solve(start: int, stop: int) -> None:
            squares = np.empty((width * (width + 1) // 2, _LANES))
            for first in range(start, stop, _LANES):
                lists = self.lists[first : min(first + _LANES, stop)]
                _squared_chords(self.sites, lists, squares)
                entries = sums.elementwise(self.kernel, "value", squares)
                _last_rows(entries, self.features, diagonal, self.jitter, lists, rows[first:])

        for_blocks(solve, count, _BLOCK, "preconditioning")
        rows[self.coarse] = 0.0
        starts = np.arange(0, rows.size + 1, width, dtype=np.int32 if rows.size < 2**31 else np.int64)
        fine = sparse.csr_array((rows.ravel(), self.lists.ravel(), starts), shape=(count, count))

        extra = 0.0
        while True:
            block = self.matrix + np.diag(diagonal[self.coarse] + extra)
            lower, failed = linalg.lapack.dpotrf(block, lower=True)
            if not failed:
                return fine, linalg.lapack.dtrtri(lower, lower=True)[0]
            extra = 8 * max(extra, self.jitter, np.finfo(float).tiny)


class Preconditioner:
    """U (I − B Bᵀ) Uᵀ, where B is an orthonormal basis of UᵀP: it maps residuals to weights with Pᵀa = 0."""

    def __init__(self, pattern: Pattern, noise: Floats) -> None:
        self._order, self._coarse = pattern.order, pattern.coarse
        self._fine, self._block = pattern.factor(noise)
        whitened = self._whiten(pattern.trend)
        self._basis, self._triangle = linalg.qr(
            whitened, mode="economic", overwrite_a=True, check_finite=False
        )

    def __call__(self, residual: Floats) -> Floats:
        white = self._whiten(residual.take(self._order, axis=0))
        return self._weights(white - self._basis @ (self._basis.T @ white))

    def feasible(self, moments: Floats) -> Floats:
        """Weights of nearly least energy with Qᵀa = moments, for the orthonormal trend basis Q."""
        return self._weights(self._basis @ linalg.solve_triangular(self._triangle, moments, trans="T"))

    def _whiten(self, values: Floats) -> Floats:
        out: Floats = self._fine @ values
        out[self._coarse] = self._block @ values[self._coarse]
        return out

    def _weights(self, white: Floats) -> Floats:
        weights = self._fine.T @ white
        weights[self._coarse] += self._block.T @ white[self._coarse]
        out = np.empty_like(white)
        out[self._order] = weights
        return out


@jit
def _gather(table: Floats, lists: Indices) -> Floats:
    """``table[lists[lane, i], column]`` as (i, column, lane); spare lanes repeat the last list."""
    out = np.empty((lists.shape[1], table.shape[1], _LANES))
    for lane in range(_LANES):
        for i in range(lists.shape[1]):
            site = lists[min(lane, len(lists) - 1), i]
            for column in range(table.shape[1]):
                out[i, column, lane] = table[site, column]
    return out


@jit
def _squared_chords(sites: Floats, lists: Indices, out: Floats) -> None:
    """The lower triangle, row by row, of the squared chords within each list."""
    points = _gather(sites, lists)
    for i in range(len(points)):
        for j in range(i + 1):
            entry = out[i * (i + 1) // 2 + j]
            for lane in range(_LANES):
                entry[lane] = 0.0
            for axis in range(sites.shape[1]):
                for lane in range(_LANES):
                    entry[lane] += (points[i, axis, lane] - points[j, axis, lane]) ** 2


@jit
def _last_rows(
    entries: Floats, features: Floats, diagonal: Floats, jitter: float, lists: Indices, out: Floats
) -> None:
    """For each list, the last row of the inverse Cholesky factor of its matrix. Overwrites `entries`."""
    width, size = lists.shape[1], features.shape[1] // 2
    terms, noise = _gather(features, lists), _gather(diagonal.reshape(-1, 1), lists)
    total, inverse = np.empty(_LANES), np.empty((width, _LANES))
    for i in range(width):
        row = entries[i * (i + 1) // 2 :]
        for j in range(i + 1):
            other = entries[j * (j + 1) // 2 :]
            for lane in range(_LANES):
                total[lane] = row[j, lane]
            for m in range(size):
                a, b, c, d = terms[i, m], terms[j, size + m], terms[j, m], terms[i, size + m]
                for lane in range(_LANES):
                    total[lane] += a[lane] * b[lane] + c[lane] * d[lane]
            for k in range(j % 2):
                for lane in range(_LANES):
                    total[lane] -= row[k, lane] * other[k, lane]
            for k in range(j % 2, j, 2):
                a, b, c, d = row[k], other[k], row[k + 1], other[k + 1]
                for lane in range(_LANES):
                    total[lane] -= a[lane] * b[lane] + c[lane] * d[lane]
            if j < i:
                for lane in range(_LANES):
                    row[j, lane] = total[lane] * inverse[j, lane]
        # A neighbour that the earlier ones determine to rounding adds nothing, and is left out.
        for lane in range(_LANES):
            pivot = total[lane] + noise[i, 0, lane]
            inverse[i, lane] = (pivot > jitter or i == width - 1) / np.sqrt(max(pivot, jitter))

    solution = np.zeros((width, _LANES))
    solution[width - 1] = 1.0
    for i in range(width - 1, -1, -1):
        row = entries[i * (i + 1) // 2 :]
        for lane in range(_LANES):
            total[lane] = solution[i, lane] * inverse[i, lane]
        for j in range(i):
            for lane in range(_LANES):
                solution[j, lane] -= row[j, lane] * total[lane]
        for lane in range(len(lists)):
            out[lane, i] = total[lane]
