"""The sparse route, for kernels of compact support: only pairs within the support are ever formed.

Sites are sorted along their longest axis, which puts the matrix's entries in a band. A narrow band is
factorised exactly. A wide one is left to conjugate gradients with a sparse approximate inverse.

Choices rest on a model of the cost, never on a clock. Costs are in units of one pair of a direct sum.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, Protocol

import numpy as np
from scipy import linalg, sparse
from scipy.spatial import KDTree

from sphsym._arrays import Floats, Indices
from sphsym._errors import InputError, TooLargeError
from sphsym._runtime import check_memory, for_blocks, progress
from sphsym.solvers.large import iterative
from sphsym.solvers.large.conjugate import descend, dots
from sphsym.solvers.search import apply, apply_gradient, nonzero_fraction, worth_searching
from sphsym.solvers.system import Solution, System

if TYPE_CHECKING:
    from sphsym.kernels import Kernel

__all__ = ["apply", "apply_gradient", "solve", "worth_searching", "worthwhile"]

_PAIR_BYTES = 56  # at the peak of assembly, for each pair of sites within the support
_PAIR_COST = 250.0  # to find such a pair and evaluate the kernel
_PRODUCT_COST = 12.0  # to multiply by its two entries
_INVERSE_START = 6e8  # loading Numba
_INVERSE_COST = 1.5e4  # for each site of the approximate inverse
_TYPICAL_ITERATIONS = 10
_MOST_NEIGHBOURS = 150  # beyond which the iterative route, which stores no matrix, is clearly faster
_RESCUE_COST = 1e11  # up to which the band's factor is worth its time after a stalled iteration
_RESTARTS = 3
_FIELDS = 32  # solved together
_BLOCK = 2**15


class _Inverse(Protocol):
    """An exact or approximate inverse of the system, for an orthonormal trend basis Q."""

    def __call__(self, residual: Floats) -> Floats:
        """Weights with Qᵀa = 0 that fit the residual."""

    def feasible(self, moments: Floats) -> Floats:
        """Weights of least energy with Qᵀa = moments."""


def worthwhile(system: System) -> bool:
    """Whether this route should beat the dense and the iterative one, for a kernel of compact support."""
    count = len(system.sites)
    neighbours = count * nonzero_fraction(system.kernel, system.sites, system.sites)
    pairs = count * neighbours / 2
    width = _band(system.sites, system.kernel.support)[1]
    exact, approximate = _costs(system, pairs, width, 1)
    if exact > approximate and neighbours > _MOST_NEIGHBOURS and iterative.worthwhile(system, 1):
        return False
    return _PAIR_COST * pairs + min(exact, approximate) < count**2 * (count / 90 + 40)


def solve(system: System, rhs: Floats, moments: Floats, tolerance: float) -> Solution:
    """Solve to the relative residual `tolerance`, or else return the best attempt and its residual."""
    if math.isinf(system.kernel.support):
        raise InputError(
            f"solver='sparse' needs a kernel of compact support, such as wendland(k=1, scale=0.5), which "
            f"{system.kernel!r} is not; use solver='auto'"
        )
    count, fields = rhs.shape
    neighbours = count * nonzero_fraction(system.kernel, system.sites, system.sites)
    check_memory(
        count * (_PAIR_BYTES * neighbours / 2 + 1200 + 32 * (system.trend_size + fields)),
        f"a sparse solve for {count:,} sites with {neighbours:,.0f} neighbours each on average",
        "use solver='iterative' or a smaller scale, or thin clustered sites with nodes.thin",
    )
    order, width = _band(system.sites, system.kernel.support)
    noise = np.zeros(count) if system.noise is None else system.noise[order]
    system, rhs = replace(system, sites=system.sites[order], noise=noise), rhs[order]
    matrix = _Matrix(system.kernel, system.sites, noise)
    best = None
    for inverse in _inverses(system, matrix, width, fields):
        found = _iterate(system, matrix, inverse, rhs, moments, tolerance)
        if best is None or not best.residual <= found.residual:
            best = found
        if best.residual <= tolerance:
            break
    assert best is not None
    return replace(best, weights=best.weights[np.argsort(order)])


def _band(sites: Floats, support: float) -> tuple[Indices, int]:
    """The order along the sites' longest axis, and the most places by which two neighbours differ in it."""
    offsets = sites - sites.mean(axis=0)
    heights = offsets @ np.linalg.eigh(offsets.T @ offsets)[1][:, -1]
    order = np.argsort(heights)
    ends = np.searchsorted(heights[order], heights[order] + (support + 1e-14), side="right")
    return order, int((ends - np.arange(len(sites))).max()) - 1


def _costs(system: System, pairs: float, width: int, fields: int) -> tuple[float, float]:
    """The costs of solving with the band's factor and with the approximate inverse."""
    count = len(system.sites)
    exact = count * width * (width / 15 + 10 + 2 * system.trend_size + 6 * fields)
    steps = _TYPICAL_ITERATIONS * fields * (_PRODUCT_COST * pairs + 400 * count)
    return exact, _INVERSE_START + _INVERSE_COST * count + steps


class _Matrix:
    """K + noise, as its diagonal and the entries above it."""

    def __init__(self, kernel: Kernel, sites: Floats, noise: Floats) -> None:
        pairs = KDTree(sites, balanced_tree=False).query_pairs(kernel.support, output_type="ndarray")
        rows, columns = (np.array(side, dtype=np.int32) for side in pairs.T)
        del pairs
        entries = np.empty(len(rows))

        def evaluate(start: int, stop: int) -> None:
            chords = sites.take(rows[start:stop], axis=0) - sites.take(columns[start:stop], axis=0)
            entries[start:stop] = kernel._evaluate("value", np.einsum("pd,pd->p", chords, chords))

        for_blocks(evaluate, len(entries), _BLOCK, "assembling")
        self.upper = sparse.coo_array((entries, (rows, columns)), shape=(len(sites),) * 2)
        self._lower = self.upper.T
        self.diagonal = kernel._evaluate("value", np.zeros(1)) + noise

    def __matmul__(self, weights: Floats) -> Floats:
        product: Floats = self.diagonal[:, None] * weights
        for triangle in (self.upper, self._lower):
            product += (triangle @ weights).reshape(product.shape)
        return product


class _BandInverse:
    """L⁻ᵀ (I − B Bᵀ) L⁻¹, where L Lᵀ is the matrix and B an orthonormal basis of L⁻¹Q."""

    def __init__(self, matrix: _Matrix, width: int, trend: Floats) -> None:
        count, upper = len(trend), matrix.upper
        check_memory(8 * count * (width + 1), "the factor of a band", "use solver='iterative'")
        band = np.zeros((width + 1, count), order="F")
        band[0], band[upper.col - upper.row, upper.row] = matrix.diagonal, upper.data
        self._factor = linalg.cholesky_banded(band, lower=True, overwrite_ab=True, check_finite=False)
        self._basis, self._triangle = linalg.qr(self._divide(trend), mode="economic", check_finite=False)

    def _divide(self, columns: Floats, trans: str = "N") -> Floats:
        if not columns.size:
            return columns
        return np.asarray(linalg.lapack.dtbtrs(self._factor, columns, uplo="L", trans=trans)[0])

    def __call__(self, residual: Floats) -> Floats:
        white = self._divide(residual)
        return self._divide(white - self._basis @ (self._basis.T @ white), "T")

    def feasible(self, moments: Floats) -> Floats:
        return self._divide(self._basis @ linalg.solve_triangular(self._triangle, moments, trans="T"), "T")


def _inverses(system: System, matrix: _Matrix, width: int, fields: int) -> Iterator[_Inverse]:
    """The cheaper inverse; after the approximate one the exact one, in case the iteration stalls."""

    def exact() -> _BandInverse | None:
        try:
            return _BandInverse(matrix, width, system.trend_qr[0])
        except (linalg.LinAlgError, TooLargeError):
            return None

    exact_cost, approximate_cost = _costs(system, matrix.upper.nnz, width, fields)
    if exact_cost < approximate_cost and (inverse := exact()):
        yield inverse
        return
    from sphsym.solvers.large.preconditioner import Pattern, Preconditioner

    assert system.noise is not None
    yield Preconditioner(Pattern(system, iterative.NEIGHBOURS), system.noise)
    if approximate_cost <= exact_cost < _RESCUE_COST and (inverse := exact()):
        yield inverse


def _iterate(
    system: System, matrix: _Matrix, inverse: _Inverse, rhs: Floats, moments: Floats, tolerance: float
) -> Solution:
    """Conjugate gradients on the weights that keep the side conditions; an exact inverse takes one step."""
    q, triangle = system.trend_qr
    norms = system.data_norm(rhs, moments)
    project = partial(iterative.project, system)

    def refine(data: Floats, weights: Floats, goal: Floats, advance: Callable[[float], object]) -> int:
        """Improve the weights in place, restarting from the true residual while that gains."""
        steps, rest = 0, project(data - matrix @ weights)
        for _ in range(_RESTARTS):
            trial = np.empty_like(data)
            for _ in descend(lambda a: project(matrix @ a), inverse, rest, goal / 2, trial):
                steps += 1
                advance(1)
            trial += weights
            left = project(data - matrix @ trial)
            better = dots(left, left) < dots(rest, rest)
            np.copyto(weights, trial, where=better)
            np.copyto(rest, left, where=better)
            if not (better & (dots(rest, rest) > goal**2)).any():
                break
        return steps

    weights = inverse.feasible(linalg.solve_triangular(triangle, moments, trans="T"))
    blocks = [slice(start, start + _FIELDS) for start in range(0, rhs.shape[1], _FIELDS)]
    with progress("solving") as advance:
        steps = max(refine(rhs[:, b], weights[:, b], tolerance * norms[b], advance) for b in blocks)
    rest = rhs - matrix @ weights
    trend = linalg.solve_triangular(triangle, q.T @ rest, check_finite=False)
    residual = float((np.linalg.norm(project(rest), axis=0) / norms).max())
    direct = isinstance(inverse, _BandInverse) and steps <= 1
    return Solution(weights, trend, "sparse", 0 if direct else steps, residual)
