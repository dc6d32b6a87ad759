"""A sparse approximate inverse of the system, U Uᵀ ≈ (K + noise)⁻¹, that keeps the side conditions.

Sites are ordered from coarse to fine. The first few hundred are factorised densely, and each later one
against its nearest predecessors, which minimises the Kullback–Leibler divergence for that pattern (Vecchia
1988; Schäfer, Katzfuss and Owhadi 2021). A kernel that needs a trend is first made positive definite by
terms of the trend, which the side conditions do not see.

Where noise outweighs the kernel, such a factor sees a long wave through a few noisy sites only, though the
fit averages thousands, and the iterations would grow with their number. So U gains columns from the same
construction on the means of small groups of sites, then on the means of those, while noise prevails.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property, reduce
from operator import iadd
from typing import TYPE_CHECKING

import numpy as np
from scipy import linalg, sparse

from sphsym._arrays import Floats
from sphsym._jit import specialise
from sphsym._runtime import for_blocks, thread_count
from sphsym.solvers import sums
from sphsym.solvers.large import local, neighbours
from sphsym.solvers.loops import elementwise
from sphsym.sphere import harmonics

if TYPE_CHECKING:
    from sphsym.kernels import Kernel
    from sphsym.solvers.system import System

_COARSE = 256
_BLOCK = 2**12
_BAND = 2**16  # the fewest rows that are worth a thread
_JITTER = 2e-15  # relative to the matrix entries: differences below this are rounding
_GROUP = 22  # the most sites in one mean
_NOISY = 0.8  # the share of noise in a site's prediction error from which means would help
_OFFSET = 10.0  # the variance of an unknown local constant, relative to the noise


class _Layout:
    """Sites in a spatial `order`, the neighbours of each, and the terms that make the kernel definite."""

    def __init__(self, kernel: Kernel, points: Floats, count: int, *, ordered: bool = False) -> None:
        self.kernel = kernel
        self.order = np.arange(len(points)) if ordered else neighbours.spatial_order(points)
        self.sites = sites = points[self.order]
        sequence = neighbours.coarse_to_fine(sites)
        rank = np.empty_like(sequence)
        rank[sequence] = np.arange(len(sites))
        q = harmonics.basis(sites, kernel.order - 1)
        size = q.shape[1]
        self.coarse = coarse = np.sort(sequence[: max(_COARSE, 2 * size, count)])
        self.lists = neighbours.predecessors(sites, rank, count, len(coarse))

        # With q orthonormal on the coarse sites, K + q hᵀ + h qᵀ is K with its trend part replaced by a
        # multiple of q qᵀ. That keeps the size of the entries, however small the region.
        if size:
            _, singular, directions = np.linalg.svd(q[coarse], full_matrices=False)
            q = q @ (directions.T / np.maximum(singular, _JITTER * singular[0]))
        matrix = sums.matrix(kernel, sites[coarse], sites[coarse])
        inner = q[coarse].T @ matrix @ q[coarse]
        variance = max(np.trace(matrix) - np.trace(inner), np.abs(matrix).max())
        h = q @ (inner + variance * np.eye(len(inner))) / 2
        if size:
            h -= sums.apply(kernel, "value", sites, sites[coarse], q[coarse])
        self.features = np.ascontiguousarray(np.hstack([q, h]))
        self.matrix = matrix + q[coarse] @ h[coarse].T + h[coarse] @ q[coarse].T
        self.jitter = _JITTER * max(np.abs(matrix).max(), np.abs(self.matrix).max()) or _JITTER

    def fine_rows(self, diagonal: Floats) -> Floats:
        """The entries of Uᵀ at `lists`, for K + `diagonal`; zero for the coarse sites."""
        count, width = self.lists.shape
        rows = np.empty((count, width))

        function, parameters = self.kernel._twin("value")
        evaluate = specialise(elementwise, psi=function)

        def solve(start: int, stop: int) -> None:
            squares, entries = np.empty((2, width * (width + 1) // 2, local.LANES))
            offsets = _OFFSET * np.resize(diagonal[start:stop], stop - start + local.LANES)
            for first in range(start, stop, local.LANES):
                lists = self.lists[first : min(first + local.LANES, stop)]
                local.squared_chords(self.sites, lists, squares)
                evaluate(squares.ravel(), parameters, entries.ravel())
                # Under heavy noise a prediction would shrink towards zero, by the same error at every site.
                # An unknown constant prevents that, unless the kernel fades within the neighbourhood.
                offset = offsets[first - start :][: local.LANES]
                if self.kernel.order == 0:
                    offset *= np.clip(entries[-width:].mean(axis=0) / entries[-1], 0, 1) ** 8
                local.last_rows(entries, offset, self.features, diagonal, self.jitter, lists, rows[first:])

        for_blocks(solve, count, _BLOCK, "preconditioning")
        rows[self.coarse] = 0.0
        return rows

    def coarse_rows(self, diagonal: Floats) -> Floats:
        """The dense block of Uᵀ for the coarse sites."""
        extra = 0.0
        while True:
            block = self.matrix + np.diag(diagonal[self.coarse] + extra)
            lower, failed = linalg.lapack.dpotrf(block, lower=True)
            if not failed:
                return np.asarray(linalg.lapack.dtrtri(lower, lower=True)[0])
            extra = 8 * max(extra, self.jitter)

    @cached_property
    def means(self) -> tuple[sparse.csr_array, Floats, _Layout]:
        """The map to group means, their variance about the value at the group's middle, and the middles."""
        edges = neighbours.halves(len(self.sites), _GROUP)
        sizes = np.diff(edges)
        average = sparse.csr_array((np.repeat(1 / sizes, sizes), np.arange(edges[-1]), edges))
        middles = average @ self.sites + 1e-9 * self.sites[edges[:-1]]  # never zero
        middles /= np.linalg.norm(middles, axis=1, keepdims=True)
        members = np.minimum(edges[:-1, None] + np.arange(sizes.max()), edges[-1] - 1)
        points = np.concatenate([middles[:, None], self.sites[members]], axis=1)
        shares = np.column_stack([-np.ones(len(sizes)), (members < edges[1:, None]) / sizes[:, None]])
        spread = np.zeros(len(sizes))
        for point, share in zip(points.transpose(1, 0, 2), shares.T, strict=True):
            offsets = points - point[:, None]
            values = sums.elementwise(self.kernel, "value", np.einsum("gmd,gmd->gm", offsets, offsets))
            spread += share * np.einsum("gm,gm->g", shares, values)
        layout = _Layout(self.kernel, middles, self.lists.shape[1] - 1)
        return average[layout.order], np.abs(spread[layout.order]), layout


class _Rows:
    """A square sparse matrix with equally long rows, in bands that multiply on separate threads."""

    def __init__(self, entries: Floats, columns: local.Lists) -> None:
        self._count, width = entries.shape
        self._height = max(_BAND, -(-self._count // thread_count()))
        self._bands = {}
        for start in range(0, self._count, self._height):
            values, indices = (array[start : start + self._height].ravel() for array in (entries, columns))
            starts = np.arange(0, len(values) + 1, width, dtype=np.int32 if len(values) < 2**31 else np.int64)
            shape = len(starts) - 1, self._count
            # The constructors would copy a view of a larger array, so empty matrices adopt the arrays.
            band, transposed = sparse.csr_array(shape), sparse.csc_array(shape[::-1])
            for matrix in band, transposed:
                matrix.data, matrix.indices, matrix.indptr = values, indices, starts
            self._bands[start] = band, transposed

    def times(self, values: Floats) -> Floats:
        return np.vstack(self._each(lambda start, _: self._bands[start][0] @ values))

    def transposed_times(self, values: Floats) -> Floats:
        return reduce(iadd, self._each(lambda start, stop: self._bands[start][1] @ values[start:stop]))

    def _each(self, product: Callable[[int, int], Floats]) -> list[Floats]:
        parts: dict[int, Floats] = {}
        for_blocks(lambda a, b: parts.update({a: product(a, b)}), self._count, self._height)
        return [parts[start] for start in self._bands]


class _Factor:
    """Uᵀ for one layout, with that of its means below it. Vectors are in the layout's order."""

    def __init__(self, layout: _Layout, noise: Floats, spread: Floats | None = None) -> None:
        diagonal = noise + layout.jitter + (0.0 if spread is None else spread)
        rows, self._block = layout.fine_rows(diagonal), layout.coarse_rows(diagonal)
        self._coarse, self._count = layout.coarse, len(rows)
        share = noise * rows[:, -1] ** 2
        share[self._coarse] = noise[self._coarse] * self._block.diagonal() ** 2
        if spread is not None:  # means add nothing where the kernel outweighs their noise
            rows *= np.sqrt(share)[:, None]
            self._block *= np.sqrt(share[self._coarse])[:, None]
        self._fine = _Rows(rows, layout.lists)
        self._below: tuple[sparse.csr_array, _Factor] | None = None
        if np.count_nonzero(share > _NOISY) > 2 * _COARSE:
            average, own, means = layout.means
            squares = average.power(2)
            own = own if spread is None else own + squares @ spread
            self._below = average, _Factor(means, squares @ noise, own)

    def whiten(self, values: Floats) -> Floats:
        """Uᵀ values."""
        out = self._fine.times(values)
        out[self._coarse] = self._block @ values[self._coarse]
        if self._below is None:
            return out
        average, factor = self._below
        return np.vstack([out, factor.whiten(average @ values)])

    def weights(self, white: Floats) -> Floats:
        """U white."""
        out = self._fine.transposed_times(white[: self._count])
        out[self._coarse] += self._block.T @ white[self._coarse]
        if self._below is not None:
            average, factor = self._below
            out += average.T @ factor.weights(white[self._count :])
        return out


class Pattern:
    """What a system's preconditioners for every noise level share, with `count` neighbours for each site.

    `ordered` says that the sites are in `neighbours.spatial_order` already.
    """

    def __init__(self, system: System, count: int, *, ordered: bool = False) -> None:
        self.trend = system.trend_qr[0]
        self.layout = _Layout(system.kernel, system.sites, count, ordered=ordered)


class Preconditioner:
    """U (I − B Bᵀ) Uᵀ, where B is an orthonormal basis of UᵀP: it maps residuals to weights with Pᵀa = 0."""

    def __init__(self, pattern: Pattern, noise: Floats) -> None:
        self._order = pattern.layout.order
        self._factor = _Factor(pattern.layout, noise[self._order])
        white = self._factor.whiten(pattern.trend[self._order])
        self._basis, self._triangle = linalg.qr(white, mode="economic", overwrite_a=True, check_finite=False)

    def __call__(self, residual: Floats) -> Floats:
        white = self._factor.whiten(residual.take(self._order, axis=0))
        return self._weights(white - self._basis @ (self._basis.T @ white))

    def feasible(self, moments: Floats) -> Floats:
        """Weights of nearly least energy with Qᵀa = moments, for the orthonormal trend basis Q."""
        return self._weights(self._basis @ linalg.solve_triangular(self._triangle, moments, trans="T"))

    def _weights(self, white: Floats) -> Floats:
        out = np.empty((len(self._order), white.shape[1]))
        out[self._order] = self._factor.weights(white)
        return out
