"""Generalised cross-validation for every smoothing parameter from one eigendecomposition."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from scipy import linalg

from sphsym._arrays import Floats
from sphsym._errors import warn
from sphsym._runtime import check_memory
from sphsym.solvers import cholesky
from sphsym.solvers.dense import Factor
from sphsym.solvers.system import System

_EPS = float(np.finfo(float).eps)
_NEGLIGIBLE = 1e-6  # a root mean square misfit, relative to the largest value


class Choice(NamedTuple):
    """The smoothing parameter that minimises the score, and the trace of the influence matrix there."""

    smoothing: float
    degrees_of_freedom: float


def minimise(score: Callable[[Floats], Floats], low: float, high: float) -> float:
    """The global minimum of a vectorised score of μ in [low, high], to about one part in 10⁵."""
    for _ in range(4):
        grid = np.geomspace(low, high, 129)
        best = int(np.argmin(score(grid)))
        low, high = grid[max(best - 1, 0)], grid[min(best + 1, len(grid) - 1)]
    return float(grid[best])


def choose(system: System, values: Floats) -> list[Choice]:
    """Minimise ‖W^{−1/2}(y − fit)‖² / (N − trace)² for each field, where ``system.noise`` holds W.

    Factorise once at a middling μ₀, so that XᵀX maps data to weights, and diagonalise X W Xᵀ = V Θ Vᵀ. At
    any other μ, each component of Vᵀ X y is then divided by 1 + (μ − μ₀) θ. W may be singular.
    """
    assert system.noise is not None
    count = len(system.sites)
    check_memory(40 * count**2, f"exact cross-validation of {count:,} sites", "give `smoothing` a number")
    variances = system.noise if system.noise.ndim == 1 else np.diag(system.noise)
    typical = float(np.median(variances[variances > 0]))
    unit = count * system.kernel_scale / typical
    least, middle = 64 * _EPS * unit, 1e-7 * unit
    factor = Factor(replace(system, noise=middle * system.noise))
    if count == system.trend_size:
        return [Choice(middle, count)] * values.shape[1]
    if system.noise.ndim == 1:
        root = factor.whiten(np.diag(np.sqrt(system.noise)))
        pencil = np.zeros((len(root), len(root)), order="F")
        cholesky.add_square(pencil, root)
        del root
    else:
        pencil = factor.whiten(factor.whiten(system.noise).T)
    theta, vectors = linalg.eigh(pencil, driver="evd", overwrite_a=True, check_finite=False)
    theta = np.clip(theta, _EPS * theta[-1], 1 / middle)

    def gains(mu: Floats) -> Floats:
        divisors: Floats = np.maximum(1 - middle * theta, 0) + np.outer(mu, theta)
        return 1 / divisors

    def best(components: Floats) -> Choice:
        def score(mu: Floats) -> Floats:
            gain = gains(mu)
            scores: Floats = (gain**2 @ (theta * components**2)) / (gain @ theta) ** 2
            return scores

        mu = minimise(score, least, 1e3 * unit)
        trace = count - mu * float(gains(np.array([mu]))[0] @ theta)
        remainder = np.linalg.norm(mu * np.sqrt(theta) * gains(np.array([mu]))[0] * components)
        # At the lower limit a fit normally interpolates. With a flat kernel it is still far from that.
        if mu < 1.01 * least and trace < count / 2 and remainder > _NEGLIGIBLE * np.sqrt(count / typical):
            warn(
                f"{system.kernel!r} is too flat for cross-validation, which wants less smoothing than double "
                f"precision can judge, so the fit has only {trace:.0f} degrees of freedom; give `smoothing` "
                "a number, or choose a narrower or less smooth kernel"
            )
        return Choice(mu, trace)

    sizes = np.abs(values).max(axis=0)
    scaled = values / np.where(sizes > 0, sizes, 1.0)
    return [best(components) for components in factor.whiten(scaled).T @ vectors]
