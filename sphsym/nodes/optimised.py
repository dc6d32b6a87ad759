"""Node families found by optimisation: minimum Riesz energy and maximal determinant."""

import math
import numbers
from collections.abc import Callable
from functools import partial

import numpy as np
from threadpoolctl import threadpool_limits

from sphsym._arrays import Floats, as_integer
from sphsym._errors import InputError
from sphsym._runtime import check_memory, for_blocks, progress
from sphsym.nodes.families import fibonacci
from sphsym.sphere import harmonics
from sphsym.sphere.coordinates import east_north

Objective = Callable[[Floats], tuple[float, Floats]]

_MOST_STARTS = 32
_BLOCK_PAIRS = 2**16
_DIFFERENCE_STEP = 1e-6


def minimum_energy(n: int, *, s: float = 1, seed: int = 0) -> Floats:
    """`n` nodes at a low local minimum of the Riesz energy Σ |xᵢ − xⱼ|⁻ˢ / s, as an (n, 3) array.

    Parameters
    ----------
    n
        The number of nodes. Each step of the descent takes time n², in linear memory.
    s
        Any exponent above −2. The default is Thomson's problem, 0 is the logarithmic energy, −1 maximises
        the sum of distances, and a large value approaches the best packing.
    seed
        Chooses the starting sets. Small sets take the best of up to 32 descents.
    """
    if isinstance(s, bool) or not isinstance(s, numbers.Real | float) or not -2 < s < math.inf:
        raise InputError(f"s must be a finite number above -2, where the nodes stop repelling, not {s!r}")
    count = as_integer(n, "n", least=1)
    # A steep energy sees only nearest neighbours and jams; approach it through gentler ones.
    exponents = [float(s)]
    while exponents[0] > 6:
        exponents.insert(0, max(exponents[0] / 4, 6))
    return _best_descent([partial(_energy, s=each) for each in exponents], count, 500_000 // count**2, seed)


def maximal_determinant(n: int, *, seed: int = 0) -> Floats:
    """`n` = (L + 1)² nodes at a local maximum of the determinant of the harmonics up to degree L.

    Such Womersley–Sloan nodes suit polynomial interpolation and cubature. The result has shape (n, 3). Each
    step of the ascent takes time n³ and memory n².
    """
    count = as_integer(n, "n", least=1)
    if (root := math.isqrt(count)) ** 2 != count:
        raise InputError(
            f"a maximal-determinant set has a square number of nodes, not {count}: "
            f"try {root**2} or {(root + 1) ** 2}"
        )
    check_memory(
        48.0 * count**2, f"a maximal-determinant set of {count:,}", "use fibonacci or equal_area nodes"
    )
    return _best_descent([_log_determinant], count, 20_000 // count**2, seed)


def _best_descent(stages: list[Objective], count: int, starts: int, seed: int) -> Floats:
    """Descend through the stages from shaken Fibonacci sets, and keep the best result."""
    generator = np.random.default_rng(as_integer(seed, "seed", least=0))
    spiral = fibonacci(count)
    if count == 1:
        return spiral
    results = []
    with progress("optimising nodes") as advance:
        for start in range(min(max(starts, 1), _MOST_STARTS)):
            # A large set does best from near the spiral; further starts are shaken out of its basin.
            points = spiral + generator.normal(size=(count, 3)) * (2.0 if start else 0.2) / math.sqrt(count)
            for objective in stages:
                value, points = _descend(objective, points, advance)
            results.append((value, points))
    return min(results, key=lambda result: result[0])[1]


def _descend(objective: Objective, start: Floats, advance: Callable[[float], object]) -> tuple[float, Floats]:
    """Minimise by L-BFGS over free vectors, of which the objective sees only the directions."""
    from scipy.optimize import minimize

    # The first step has unit length; at this radius it moves each node by a small part of the spacing.
    radius = 10.0

    def of_vectors(flat: Floats) -> tuple[float, Floats]:
        lengths = np.linalg.norm(flat.reshape(-1, 3), axis=1, keepdims=True)
        points = flat.reshape(-1, 3) / lengths
        value, gradient = objective(points)
        advance(1)
        return value, ((gradient - points * (gradient * points).sum(axis=1, keepdims=True)) / lengths).ravel()

    vectors = radius * start / np.linalg.norm(start, axis=1, keepdims=True)
    options = {"maxiter": 2000, "ftol": 1e-14, "gtol": 1e-12}
    # One BLAS thread is faster on these sizes, and keeps the result independent of the number of cores.
    with threadpool_limits(limits=1):
        result = minimize(of_vectors, vectors.ravel(), jac=True, method="L-BFGS-B", options=options)
    vectors = result.x.reshape(-1, 3)
    return float(result.fun), vectors / np.linalg.norm(vectors, axis=1, keepdims=True)


def _energy(points: Floats, s: float) -> tuple[float, Floats]:
    """log(mean r⁻ˢ) / s and its gradient: it has the energy's minima, no overflow, and a limit at s = 0."""
    count = len(points)
    logarithmic = abs(s) < 1e-6  # dividing by a smaller s would lose more digits than the limit does
    shifts, sums, pulls = np.zeros(count), np.empty(count), np.empty((count, 3))

    def rows(start: int, stop: int) -> None:
        own = np.arange(stop - start), np.arange(start, stop)
        squares = np.maximum(2 - 2 * points[start:stop] @ points.T, 1e-15)
        squares[own] = 4.0
        terms = np.log(squares) * (-0.5 if logarithmic else -0.5 * s)
        if not logarithmic:
            shifts[start:stop] = terms.max(axis=1)
            terms = np.exp(terms - shifts[start:stop, None])
        terms[own] = 0.0
        sums[start:stop] = terms.sum(axis=1)
        pulls[start:stop] = ((1.0 if logarithmic else terms) / squares) @ points  # the own term is radial

    for_blocks(rows, count, max(_BLOCK_PAIRS // count, 16))
    pairs = count * (count - 1)
    if logarithmic:
        return float(sums.sum() / pairs), 2 * pulls / pairs
    scales = np.exp(shifts - shifts.max())
    total = float(sums @ scales)
    return (shifts.max() + math.log(total / pairs)) / s, 2 * pulls * scales[:, None] / total


def _log_determinant(points: Floats) -> tuple[float, Floats]:
    """−log |det Y|, whose gradient at a node is minus that of the node's Lagrange polynomial."""
    from scipy.linalg import lu_factor, lu_solve

    degree = math.isqrt(len(points)) - 1
    factors = lu_factor(harmonics.basis(points, degree))
    lagrange = lu_solve(factors, np.eye(len(points)))
    gradient = np.zeros_like(points)
    for direction in east_north(points):
        ahead, behind = (
            harmonics.basis(points + step * direction, degree)
            for step in (_DIFFERENCE_STEP, -_DIFFERENCE_STEP)
        )
        gradient -= (
            direction * np.einsum("ik,ki->i", ahead - behind, lagrange)[:, None] / (2 * _DIFFERENCE_STEP)
        )
    return -float(np.log(np.abs(np.diag(factors[0]))).sum()), gradient
