"""Kernel sums on S² as a harmonic series plus a rest of short range, after Ewald.

The far part has the kernel's coefficients times a taper that falls from 1 to 0 at degree L. The taper's
slope is a Kaiser window of shape β, so the rest is of size e^(−β) beyond an angle of about 2β/L.
"""

from __future__ import annotations

import functools
from dataclasses import dataclass
from types import ModuleType
from typing import TYPE_CHECKING

import numpy as np
from numpy.polynomial import Chebyshev, chebyshev
from scipy import special

from sphsym._arrays import Floats
from sphsym._jit import jit
from sphsym._runtime import thread_count
from sphsym.solvers.large.loops import PASS_TERMS
from sphsym.solvers.large.transforms import Transform
from sphsym.solvers.large.treecode import TreeSum

if TYPE_CHECKING:
    from sphsym.kernels import Kernel

_SHAPES = range(6, 36, 2)
_WHOLE = 0.08  # the share of degrees left untapered, since their large coefficients would reach far
_SAMPLES = 128
_TERMS = range(2 * PASS_TERMS, 6 * PASS_TERMS, PASS_TERMS)


@dataclass(frozen=True)
class Split:
    """The far part's `coefficients`, the chord that the rest can `reach`, and the far part within it."""

    coefficients: Floats
    reach: float
    smooth: Floats
    error: float


@functools.lru_cache(maxsize=16)
def split(kernel: Kernel, degree: int, error: float) -> Split | None:
    """The split of least reach with a measured error below `error`; None if ψ is rough away from r = 0."""
    exact = kernel.coefficients(degree)
    whole = int(_WHOLE * degree)
    place = (np.arange(whole, degree + 1) - whole + 0.5) / (degree + 1 - whole)
    for shape in _SHAPES:
        window = special.i0(2 * shape * np.sqrt(place * (1 - place)))
        far = exact.copy()
        far[whole:] *= np.cumsum(window[::-1])[::-1] / window.sum()
        series = far * (2 * np.arange(degree + 1) + 1) / (4 * np.pi)
        reach = 2 * shape / (degree - whole)
        if reach >= 1:
            break
        inside = reach**2 * (1 + chebyshev.chebpts1(_SAMPLES)) / 2
        outside = np.concatenate([np.geomspace(reach, 2, _SAMPLES), np.linspace(reach, 2, _SAMPLES)]) ** 2
        if not _rms(_legendre_sum(series, outside) - kernel._evaluate("value", outside)) <= error:
            continue
        t, values = 2 * inside / reach**2 - 1, _legendre_sum(series, inside)
        fitted = Chebyshev(chebyshev.chebfit(t, values - values[0], _TERMS[-1] - 1)) + values[0]
        for terms in _TERMS:
            if _rms(fitted.truncate(terms)(t) - values) <= error / 4:
                powers = chebyshev.cheb2poly(fitted.coef[:terms])
                smooth = np.pad(powers, (0, terms - len(powers)))[::-1].copy()
                if _rms(np.polyval(smooth, t) - values) <= error:
                    return Split(far, reach, smooth, error)
    return None


def _rms(values: Floats) -> float:
    return float(np.sqrt(np.mean(values**2)))


@jit
def _legendre_sum(series: Floats, s: Floats) -> Floats:
    """Σ series[l] Pₗ(1 − s/2), by Reinsch's recurrence in differences, which keeps the digits of small s."""
    value, step, total, lost = np.ones(len(s)), np.zeros(len(s)), np.zeros(len(s)), np.zeros(len(s))
    for l in range(len(series)):
        for j in range(len(s)):
            term = series[l] * value[j] - lost[j]
            lost[j] = (total[j] + term - total[j]) - term
            total[j] += term
            step[j] = (l * step[j] - (l + 0.5) * s[j] * value[j]) / (l + 1)
            value[j] += step[j]
    return total


class SplitSum:
    """The map from (N, F) weights at `centres` to the (T, F) kernel sums at `targets`, or at the centres."""

    def __init__(
        self,
        sht: ModuleType,
        kernel: Kernel,
        parts: Split,
        centres: Floats,
        targets: Floats | None,
        accuracy: float,
    ) -> None:
        degree = len(parts.coefficients) - 1
        self._near = TreeSum(
            kernel, "value", centres, targets, reach=parts.reach, error=parts.error, smooth=parts.smooth
        )
        self._centres = Transform(sht, centres, degree, accuracy)
        self._targets = self._centres if targets is None else Transform(sht, targets, degree, accuracy)
        self._count = len(centres if targets is None else targets)
        self._factors = np.concatenate([parts.coefficients[m:] for m in range(degree + 1)])

    def __call__(self, weights: Floats, label: str | None = None) -> Floats:
        far = np.empty((weights.shape[1], self._count))
        # Short transforms gain little from threads of their own, so they run beside the near part.
        threads = max(1, thread_count() // (2 * len(far)))

        def transform(field: int) -> None:
            series = self._centres.analysis(weights[:, field])
            far[field] = self._targets.synthesis(self._factors * series, threads)

        out = self._near(weights, label, [functools.partial(transform, field) for field in range(len(far))])
        out += far.T
        return out
