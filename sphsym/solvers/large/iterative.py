"""The iterative route: conjugate gradients on a fast sum, with the answer checked by direct summation."""

from __future__ import annotations

import functools
import math
from dataclasses import replace
from typing import TYPE_CHECKING, Self

import numpy as np
from scipy import linalg

from sphsym._arrays import Floats, Indices
from sphsym._errors import warn
from sphsym._runtime import check_memory, progress
from sphsym.solvers import sums
from sphsym.solvers.large import evaluate, transforms
from sphsym.solvers.large.conjugate import descend, dots
from sphsym.solvers.system import Solution, System
from sphsym.sphere.coordinates import surface_area

if TYPE_CHECKING:
    from sphsym.solvers.large.preconditioner import Preconditioner

NEIGHBOURS = 36
_MANY_SITES, _MORE_NEIGHBOURS = 500_000, 43  # every finer scale adds error, and iterations cost more
_MARGIN = 0.7  # of the tolerance, leaving room for the error of the sums
_CHECKED = 256  # sites at which the fast sum is compared with the direct one
_RESTARTS = 3
_NEAR_FLOOR = 300  # a residual within this factor of the floor is rounding, which no shift removes
_BEYOND_DENSE = 25_000  # sites from which a dense solve takes minutes
_SHIFTS = (0.0, 1e-13, 1e-11)  # of the diagonal, relative to the kernel, for matrices singular to rounding
_LEAST_SPREAD = 1e-4
ROUGH = 1e-10  # the accuracy of the first, cheaper sums, which is enough unless the weights are large
_TYPICAL_ITERATIONS = 15
_NOTABLE_SECONDS = 0.2


def worthwhile(system: System, fields: int) -> bool:
    """Whether this route should beat the dense one, and its conditioning allows it."""
    count, dimension = system.sites.shape
    if system.noise is not None and system.noise.ndim == 2:
        return False
    pairs = count * (1500 * fields if dimension == 3 else count * (0.75 + 0.25 * fields))
    iterative = 1e9 + 2 * _TYPICAL_ITERATIONS * pairs + 0.3 * count * system.trend_size**2
    if iterative > count**2 * (count / 90 + 2 + fields / 10):
        return False
    if count > _BEYOND_DENSE or system.kernel.sobolev_index <= dimension - 1:
        return True
    # Evenly spread sites resolve as many harmonics as they number, so the last gives the least eigenvalue.
    degree = math.ceil((count * math.factorial(dimension - 1) / 2) ** (1 / (dimension - 1)))
    least = count * system.kernel.coefficients(degree)[-1] / surface_area(dimension)
    least += 0.0 if system.noise is None else np.median(system.noise)
    return bool(least > (1e-5 if math.isinf(system.kernel.sobolev_index) else 1e-11) * system.kernel_scale)


def check_size(system: System, fields: int) -> None:
    """Refuse work that will not fit in memory."""
    per_site = 1200 + 8 * (4 * system.trend_size + 20 * fields)
    what = f"an iterative solve for {len(system.sites):,} sites with {system.trend_size:,} trend terms"
    check_memory(len(system.sites) * per_site, what, "lower the degree, or thin the sites with nodes.thin")


def advise(system: System, fields: int, products: int) -> None:
    """Say what the `large` extra would save on this many sums, if it is missing and that is noticeable."""
    if system.sites.shape[1] == 3 and transforms.library() is None:
        cost = evaluate.costs(system.kernel, system.sites, None, fields, ROUGH)
        seconds = (cost.tree - cost.harmonic) * products * evaluate.PAIR_SECONDS
        if seconds > _NOTABLE_SECONDS:
            warn(
                f"with the 'large' extra (ducc0) the kernel sums for {len(system.sites):,} sites would be "
                f"about {cost.tree / cost.harmonic:.1f} times as fast, saving {seconds:.1f} s on two cores: "
                'run pip install ".[large]" in the sphsym checkout'
            )


def sort(system: System) -> tuple[System, Indices]:
    """The system with its sites in a spatial order, in which every later step stays in the cache."""
    from sphsym.solvers.large.neighbours import spatial_order

    (q, triangle), order = system.trend_qr, spatial_order(system.sites)
    noise = None if system.noise is None else system.noise[np.ix_(*[order] * system.noise.ndim)]
    ordered = replace(system, sites=system.sites[order], noise=noise)
    vars(ordered)["trend_qr"] = q[order], triangle  # fills the cached property
    return ordered, order


class Operator:
    """K + noise by a fast sum of a given accuracy, with the trend projected out of the result."""

    def __init__(self, system: System, fields: int, accuracy: float) -> None:
        self.system = system
        self.kernel_sum = evaluate.prepare(system.kernel, "value", system.sites, None, fields, accuracy)
        self.scale = evaluate.largest(system.kernel, system.sites)
        # For weights of unit norm, a residual that is well below the error of the sums.
        self.floor = accuracy / 500 * self.scale * len(system.sites) ** 0.5

    def __call__(self, weights: Floats) -> Floats:
        return project(self.system, self.kernel_sum(weights) + self.system.apply_noise(weights))


def project(system: System, values: Floats) -> Floats:
    """(N, F) values less their least-squares trend."""
    q = system.trend_qr[0]
    return values - q @ (q.T @ values)


class _Iterate:
    """Weights for some fields, their trend in the orthonormal basis, and the residual that they leave."""

    def __init__(self, operator: Operator, data: Floats, weights: Floats) -> None:
        system = operator.system
        count = len(data)
        fitted, slip = np.zeros_like(data), np.zeros(data.shape[1])
        if weights.any():
            fitted = operator.kernel_sum(weights)
            sample = np.random.default_rng(0).choice(count, min(count, _CHECKED), replace=False)
            direct = sums.apply(system.kernel, "value", system.sites[sample], system.sites, weights)
            slip = np.mean((direct - fitted[sample]) ** 2, axis=0) * count
        rest = data - fitted - system.apply_noise(weights)
        self.weights, self.trend, self.rest = weights, system.trend_qr[0].T @ rest, project(system, rest)
        self.error = np.sqrt(dots(self.rest, self.rest) + slip)

    def adopt(self, other: Self) -> None:
        """Take the fields in which `other` is better."""
        better = other.error < self.error
        for name, array in vars(self).items():
            np.copyto(array, getattr(other, name), where=better)


def _refine(
    best: _Iterate, apply: Operator, precondition: Preconditioner, goal: Floats, shift: float
) -> tuple[Floats, int]:
    """Correct `best` by conjugate gradients on the shifted matrix; return the weights and the iterations."""
    step, iterations = np.empty_like(best.rest), 0
    digits = math.log10((best.error / goal).max() / _MARGIN)
    matrix = (lambda weights: apply(weights) + shift * weights) if shift else apply
    with progress("solving", digits) as advance:
        for ratio in descend(matrix, precondition, best.rest, _MARGIN * goal, step, floor=apply.floor):
            left = math.log10(max(ratio, 1.0))
            advance(digits - left)
            digits, iterations = left, iterations + 1
    return best.weights + step, iterations


class _Solver:
    """The sums and preconditioners of one sorted system, each built when a field first needs it."""

    def __init__(self, system: System, fields: int) -> None:
        from sphsym.solvers.large.preconditioner import Pattern, Preconditioner

        noise = np.zeros(len(system.sites)) if system.noise is None else system.noise
        diagonal = noise if noise.ndim == 1 else noise.diagonal()
        count = NEIGHBOURS if len(diagonal) < _MANY_SITES else _MORE_NEIGHBOURS
        pattern = Pattern(system, count, ordered=True)
        self._operator = functools.cache(functools.partial(Operator, system, fields))
        self._preconditioner = functools.lru_cache(1)(lambda shift: Preconditioner(pattern, diagonal + shift))

    def __call__(self, data: Floats, sides: Floats, goal: Floats) -> tuple[_Iterate, int]:
        """The best iterate and the iterations: on rough sums, on accurate ones, then with shifts."""
        start, iterations = self._preconditioner(0.0).feasible(sides), 0
        if not start.any():
            rough = self._operator(ROUGH)
            best = _Iterate(rough, data, start)
            if (best.error > goal).any():
                start, iterations = _refine(best, rough, self._preconditioner(0.0), goal, 0.0)
                best = _Iterate(rough, data, start)
            if (best.error <= goal).all():
                return best, iterations
        accurate = self._operator(evaluate.ACCURACY)
        best = _Iterate(accurate, data, start)
        for shift in accurate.scale * np.array(_SHIFTS):
            for _ in range(_RESTARTS):
                if (best.error <= goal).all():
                    break
                weights, steps = _refine(best, accurate, self._preconditioner(float(shift)), goal, shift)
                trial, iterations = _Iterate(accurate, data, weights), iterations + steps
                gaining = (trial.error < best.error / 4) & (trial.error > goal)
                best.adopt(trial)
                if not gaining.any():
                    break
            rounding = _NEAR_FLOOR * accurate.floor * np.sqrt(dots(best.weights, best.weights))
            if (best.error <= np.maximum(goal, rounding)).all():
                break
        return best, iterations


def solve(system: System, rhs: Floats, moments: Floats, tolerance: float) -> Solution:
    """Iterate to the relative residual `tolerance`; on a stall, return the best iterate."""
    from threadpoolctl import threadpool_limits

    count, fields = rhs.shape
    together = min(fields, evaluate.FIELDS)
    check_size(system, together)
    advise(system, together, _TYPICAL_ITERATIONS * fields // together)
    triangle, norms = system.trend_qr[1], system.data_norm(rhs, moments)
    # With no trend to absorb it, a mean (all there is, in cubature) would make the tolerance a loose one.
    spread = np.maximum(rhs.std(axis=0) * count**0.5, _LEAST_SPREAD * np.linalg.norm(rhs, axis=0))
    goals = tolerance * (np.where(spread > 0, spread, norms) if system.degree < 0 else norms)
    ordered, order = sort(system)
    run = _Solver(ordered, together)
    sides = linalg.solve_triangular(triangle, moments, trans="T")
    weights, trend, errors, iterations = np.empty((count, fields)), np.empty_like(sides), np.empty(fields), 0
    with threadpool_limits(limits=1, user_api="blas"):  # idle BLAS threads spin, and would slow the sums
        for first in range(0, fields, evaluate.FIELDS):
            block = slice(first, first + evaluate.FIELDS)
            best, steps = run(rhs[order, block], sides[:, block], goals[block])
            weights[order, block], trend[:, block], errors[block] = best.weights, best.trend, best.error
            iterations = max(iterations, steps)
    coefficients = linalg.solve_triangular(triangle, trend, check_finite=False)
    return Solution(weights, coefficients, "iterative", iterations, float((errors / norms).max()))
