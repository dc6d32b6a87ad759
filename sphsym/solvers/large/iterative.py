"""The iterative route: conjugate gradients on a fast sum, with the answer checked by direct summation."""

import math

import numpy as np
from scipy import linalg

from sphsym._arrays import Floats
from sphsym._errors import warn
from sphsym._runtime import check_memory, progress
from sphsym.solvers import sums
from sphsym.solvers.large import evaluate, transforms
from sphsym.solvers.large.conjugate import descend, dots
from sphsym.solvers.system import Solution, System

NEIGHBOURS = 30
_CHECKED = 256  # sites at which the fast sum is compared with the direct one
_RESTARTS = 3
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
        cost = evaluate.costs(system.kernel, system.sites, None, fields)
        seconds = (cost.tree - cost.harmonic) * products * evaluate.PAIR_SECONDS
        if seconds > _NOTABLE_SECONDS:
            warn(
                f"with the 'large' extra (ducc0) the kernel sums for {len(system.sites):,} sites would be about "
                f"{cost.tree / cost.harmonic:.1f} times as fast, saving about {seconds:.1f} s on two cores: "
                'run pip install ".[large]" in the sphsym checkout'
            )


def solve(system: System, rhs: Floats, moments: Floats, tolerance: float) -> Solution:
    """Iterate until the relative residual is `tolerance`; on a stall, return the best iterate and its residual."""
    from threadpoolctl import threadpool_limits

    from sphsym.solvers.large.preconditioner import Pattern, Preconditioner

    count, fields = rhs.shape
    together = min(fields, _FIELDS)
    check_size(system, together)
    advise(system, together, _TYPICAL_ITERATIONS * fields // together)
    q, triangle = system.trend_qr
    noise = np.zeros(count) if system.noise is None else system.noise
    preconditioner = Preconditioner(
        Pattern(system, NEIGHBOURS), noise if noise.ndim == 1 else noise.diagonal()
    )
    kernel_sum = evaluate.prepare(system.kernel, "value", system.sites, None, together)
    sample = np.random.default_rng(0).permutation(count)[:_CHECKED]

    def project(values: Floats) -> Floats:
        values -= q @ (q.T @ values)
        return values

    def apply(weights: Floats) -> Floats:
        return project(kernel_sum(weights) + system.apply_noise(weights))

    def refine(data: Floats, sides: Floats, norm: Floats) -> tuple[Floats, Floats, int, float]:
        """Weights and trend for some fields, the iterations, and the residual. Restarts renew the residual."""
        weights = preconditioner.feasible(sides)
        fitted = kernel_sum(weights) if sides.any() else np.zeros_like(data)
        rest = project(data - fitted - system.apply_noise(weights))
        error, goal, iterations = np.sqrt(dots(rest, rest)), tolerance * norm, 0
        for _ in range(_RESTARTS):
            if (error <= goal).all():
                break
            trial = np.empty_like(data)
            digits = math.log10((error / goal).max() / 0.9)
            with progress("solving", digits) as advance:
                for ratio in descend(apply, preconditioner, rest, 0.9 * goal, trial):
                    left = math.log10(max(ratio, 1.0))
                    advance(digits - left)
                    digits, iterations = left, iterations + 1
            trial += weights
            trial_fitted = kernel_sum(trial)
            trial_rest = project(data - trial_fitted - system.apply_noise(trial))
            trial_error = np.sqrt(dots(trial_rest, trial_rest))
            better, gaining = trial_error < error, (trial_error < error / 2) & (trial_error > goal)
            for kept, new in (
                (weights, trial),
                (fitted, trial_fitted),
                (rest, trial_rest),
                (error, trial_error),
            ):
                np.copyto(kept, new, where=better)
            if digits > 0 or not gaining.any():
                break
        slip = (
            sums.apply(system.kernel, "value", system.sites[sample], system.sites, weights) - fitted[sample]
        )
        error = np.sqrt(error**2 + dots(slip, slip) * count / len(sample))
        trend = q.T @ (data - fitted - system.apply_noise(weights))
        return weights, trend, iterations, float((error / norm).max())

    sides, norms = linalg.solve_triangular(triangle, moments, trans="T"), system.data_norm(rhs)
    blocks = [slice(start, start + _FIELDS) for start in range(0, fields, _FIELDS)]
    with threadpool_limits(limits=1, user_api="blas"):  # idle BLAS threads spin, and would slow the sums
        weights, trend, iterations, residuals = zip(
            *(refine(rhs[:, block], sides[:, block], norms[block]) for block in blocks), strict=True
        )
    coefficients = linalg.solve_triangular(triangle, np.hstack(trend), check_finite=False)
    return Solution(np.hstack(weights), coefficients, "iterative", max(iterations), float(np.max(residuals)))
