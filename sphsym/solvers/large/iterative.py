"""The iterative route: conjugate gradients on a fast sum, with the answer checked by direct summation."""

from __future__ import annotations

import functools
import math
from collections.abc import Callable
from typing import TYPE_CHECKING, Self

import numpy as np
from scipy import linalg

from sphsym._arrays import Floats
from sphsym._errors import warn
from sphsym._runtime import check_memory, progress
from sphsym.solvers import sums
from sphsym.solvers.large import evaluate, transforms
from sphsym.solvers.large.conjugate import descend, dots
from sphsym.solvers.system import Solution, System

if TYPE_CHECKING:
    from sphsym.solvers.large.preconditioner import Preconditioner

NEIGHBOURS = 36
_MARGIN = 0.7  # of the tolerance, leaving room for the error of the sums
_CHECKED = 256  # sites at which the fast sum is compared with the direct one
_RESTARTS = 4
_LEAST_SPREAD = 1e-4
ROUGH = 1e-10  # the accuracy of the first, cheaper sums, which is enough unless the weights are large
_FIELDS = 16  # solved together: more would share little further work, and need memory
_TYPICAL_ITERATIONS = 15
_NOTABLE_SECONDS = 0.2


def worthwhile(system: System, fields: int) -> bool:
    """Whether this route should beat the dense one, and the kernel is rough enough for it to converge."""
    count, dimension = system.sites.shape
    if system.noise is not None and system.noise.ndim == 2:
        return False
    # The condition number grows like N^(2τ/(d − 1)), and rounding must leave digits to iterate on.
    if 2 * system.kernel.sobolev_index / (dimension - 1) * math.log10(count) > 14:
        return False
    pairs = count * (1500 * fields if dimension == 3 else count * (0.75 + 0.25 * fields))
    iterative = 6e8 + 2 * _TYPICAL_ITERATIONS * pairs + 0.3 * count * system.trend_size**2
    return iterative < count**2 * (count / 90 + 2 + fields / 10)


def check_size(system: System, fields: int) -> None:
    """Refuse work that will not fit in memory."""
    per_site = 1200 + 8 * (3 * system.trend_size + 20 * fields)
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


class Operator:
    """K + noise by a fast sum of a given accuracy, with the trend projected out of the result."""

    def __init__(self, system: System, fields: int, accuracy: float) -> None:
        self.system = system
        self.kernel_sum = evaluate.prepare(system.kernel, "value", system.sites, None, fields, accuracy)
        # For weights of unit norm, a residual that is well below the error of the sums.
        self.floor = accuracy / 500 * evaluate.largest(system.kernel, system.sites) * len(system.sites) ** 0.5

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
    operator: Callable[[float], Operator],
    precondition: Preconditioner,
    data: Floats,
    start: Floats,
    goal: Floats,
) -> tuple[_Iterate, int]:
    """The best iterate and the count of iterations: on rough sums, then on accurate ones while that gains."""
    rough = not start.any()
    best = _Iterate(operator(ROUGH if rough else evaluate.ACCURACY), data, start)
    iterations = 0
    for _ in range(_RESTARTS):
        if (best.error <= goal).all():
            break
        apply, step = operator(ROUGH if rough else evaluate.ACCURACY), np.empty_like(data)
        digits = math.log10((best.error / goal).max() / _MARGIN)
        with progress("solving", digits) as advance:
            for ratio in descend(apply, precondition, best.rest, _MARGIN * goal, step, floor=apply.floor):
                left = math.log10(max(ratio, 1.0))
                advance(digits - left)
                digits, iterations = left, iterations + 1
        trial = _Iterate(apply, data, best.weights + step)
        if rough and (trial.error > goal).any():
            trial = _Iterate(operator(evaluate.ACCURACY), data, trial.weights)
        gaining = (trial.error < best.error / 4) & (trial.error > goal)
        best.adopt(trial)
        if not (rough or gaining.any()):
            break
        rough = False
    return best, iterations


def solve(system: System, rhs: Floats, moments: Floats, tolerance: float) -> Solution:
    """Iterate to the relative residual `tolerance`; on a stall, return the best iterate."""
    from threadpoolctl import threadpool_limits

    from sphsym.solvers.large.preconditioner import Pattern, Preconditioner

    count, fields = rhs.shape
    together = min(fields, _FIELDS)
    check_size(system, together)
    advise(system, together, _TYPICAL_ITERATIONS * fields // together)
    triangle, norms = system.trend_qr[1], system.data_norm(rhs, moments)
    # With no trend to absorb it, a mean (all there is, in cubature) would make the tolerance a loose one.
    spread = np.maximum(rhs.std(axis=0) * count**0.5, _LEAST_SPREAD * np.linalg.norm(rhs, axis=0))
    goals = tolerance * (np.where(spread > 0, spread, norms) if system.degree < 0 else norms)
    noise = np.zeros(count) if system.noise is None else system.noise
    precondition = Preconditioner(Pattern(system, NEIGHBOURS), noise if noise.ndim == 1 else noise.diagonal())
    operator = functools.lru_cache(maxsize=2)(functools.partial(Operator, system, together))
    sides = linalg.solve_triangular(triangle, moments, trans="T")
    weights, trend, errors, iterations = np.empty((count, fields)), np.empty_like(sides), np.empty(fields), 0
    with threadpool_limits(limits=1, user_api="blas"):  # idle BLAS threads spin, and would slow the sums
        for first in range(0, fields, _FIELDS):
            block = slice(first, first + _FIELDS)
            start = precondition.feasible(sides[:, block])
            best, steps = _refine(operator, precondition, rhs[:, block], start, goals[block])
            weights[:, block], trend[:, block], errors[block] = best.weights, best.trend, best.error
            iterations = max(iterations, steps)
    coefficients = linalg.solve_triangular(triangle, trend, check_finite=False)
    return Solution(weights, coefficients, "iterative", iterations, float((errors / norms).max()))
