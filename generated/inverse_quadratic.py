"""Inverse quadratic.

Written by ``sphsym derive`` from derivations/inverse_quadratic.py. Do not edit.

Each function takes s = |x − y|² for unit vectors x and y, and does not check its arguments. The module
stands alone and can be copied into another project under sphsym's BSD 3-Clause licence.
"""

import decimal
import functools
import math
import operator
from collections.abc import Callable, Sequence
from decimal import Decimal
from typing import Concatenate, ParamSpec

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]
Parameters = ParamSpec("Parameters")
Row = Callable[[int], Sequence[Decimal | int]]


def _blockwise(
    formula: Callable[Concatenate[Floats, Parameters], Floats],
) -> Callable[Concatenate[ArrayLike, Parameters], Floats]:
    """Apply a formula to blocks that stay in the cache. Branches that are not taken may overflow silently."""

    @functools.wraps(formula)
    def evaluate(s: ArrayLike, /, *args: Parameters.args, **kwargs: Parameters.kwargs) -> Floats:
        flat = np.asarray(s, dtype=np.float64).reshape(-1)
        result = np.empty_like(flat)
        with np.errstate(all="ignore"):
            for start in range(0, flat.size, 32768):
                result[start : start + 32768] = formula(flat[start : start + 32768], *args, **kwargs)
        return result.reshape(np.shape(s))

    return evaluate


def _arithmetic(scale: float) -> decimal.Context:
    """150 digits, and further ones for what cancels at a very large or small scale."""
    precision = 150 + int(16 * abs(math.log10(scale)))
    return decimal.Context(precision, decimal.ROUND_HALF_EVEN, decimal.MIN_EMIN, decimal.MAX_EMAX, traps=[])


def _dot(weights: Sequence[Decimal | int], values: Sequence[Decimal]) -> Decimal:
    total: Decimal = sum(map(operator.mul, weights, values), Decimal(0))
    return total


def _backward(row: Row, start: list[Decimal], count: int) -> list[Decimal]:
    """Miller's method: the solution that falls fastest, run down from where the others dwarf it."""
    width, top = len(row(0)) - 1, count
    probe = [Decimal(0)] * (width - 1) + [Decimal(1)]
    while probe[-1].adjusted() < 60 or not probe[-1]:
        *weights, last = row(top)
        probe.append(-_dot(weights, probe[-width:]) / last)
        top += 1
    values = [Decimal(0)] * top + [Decimal(1)] + [Decimal(0)] * width
    for l in reversed(range(top)):
        first, *weights = row(l)
        values[l] = -_dot(weights, values[l + 1 : l + 1 + width]) / first
    factor = sum(start) / sum(values[: len(start)], Decimal(0))
    return [factor * value for value in values]


def _recurrence(
    row: Row, start: list[Decimal], lmax: int, stable: Callable[[Row, list[Decimal], int], list[Decimal]]
) -> list[Decimal]:
    """c[0] … c[lmax], where the products of row(l) with c[l], c[l+1], … add up to zero.

    The recurrence runs forward, beside a unit error that shows how many digits it loses. If that comes to
    120, an exponentially growing solution is taking over, and the `stable` method takes its place.
    """
    values, errors = start.copy(), [Decimal(0)] * (len(start) - 1) + [start[0]]
    width = len(row(0)) - 1
    for l in range(len(start) - width, lmax + 1 - width):
        *weights, last = row(l)
        values.append(-_dot(weights, values[l:]) / last)
        errors.append(-_dot(weights, errors[l:]) / last)
        if not values[-1] or abs(errors[-1]) > abs(values[-1]).scaleb(120):
            return stable(row, start, lmax + 1)[: lmax + 1]
    return values[: lmax + 1]


def _logarithms(values: list[Decimal]) -> Floats:
    """The logarithms of positive numbers that may lie beyond the range of doubles."""
    parts = [(value.adjusted(), value.as_tuple().digits[:20]) for value in values]
    return np.array([e * math.log(10) + math.log(Decimal((0, d, 1 - len(d)))) for e, d in parts])


ORDER = 0
SOBOLEV_INDEX = np.inf


@_blockwise
def value(s: Floats, scale: float) -> Floats:
    """The kernel, at the squared chord s in [0, 4].

    1/(rho**2 + 1), where rho = sqrt(s) / scale.

    Peak error measured: 0.7 units of 2⁻⁵².
    """
    rate = 1.0 / (scale * scale)
    sigma = rate * s
    q = 1.0 + sigma
    result: Floats = 1.0 / q
    return result


@_blockwise
def first(s: Floats, scale: float) -> Floats:
    """The first derivative in t, at the squared chord s in [0, 4].

    2/(scale**2*(rho**2 + 1)**2), where rho = sqrt(s) / scale.

    Peak error measured: 2.0 units of 2⁻⁵².
    """
    rate = 1.0 / (scale * scale)
    sigma = rate * s
    q = 1.0 + sigma
    factor = 2.0 / (scale * scale)
    result: Floats = factor / (q * q)
    return result


@_blockwise
def second(s: Floats, scale: float) -> Floats:
    """The second derivative in t, at the squared chord s in [0, 4].

    8/(scale**4*(rho**2 + 1)**3), where rho = sqrt(s) / scale.

    Peak error measured: 2.7 units of 2⁻⁵².
    """
    rate = 1.0 / (scale * scale)
    sigma = rate * s
    q = 1.0 + sigma
    scale2 = scale * scale
    factor = 8.0 / (scale2 * scale2)
    q2 = q * q
    result: Floats = factor / (q * q2)
    return result


@_blockwise
def laplacian(s: Floats, scale: float) -> Floats:
    """The Laplace–Beltrami image, at the squared chord s in [0, 4].

    2*(rho**2*scale**2 + 2*rho**2 - 2)/(scale**2*(rho**2 + 1)**3), where rho = sqrt(s) / scale.

    Peak error measured: 3.0 units of 2⁻⁵².
    """
    rate = 1.0 / (scale * scale)
    sigma = rate * s
    rho = np.sqrt(sigma)
    w = 1.0 - rho
    q = 1.0 + sigma
    factor = -1.0 / (scale * scale)
    q2 = q * q
    result: Floats = sigma / (q * q) + factor * w * (4.0 - s) * (rho + 1.0) / (q * q2)
    return result


@_blockwise
def cap(s: Floats, scale: float) -> Floats:
    """The integral over the cap about the centre, at the squared chord s in [0, 4].

    pi*scale**2*log(rho**2 + 1), where rho = sqrt(s) / scale.

    Peak error measured: 1.6 units of 2⁻⁵².
    """
    rate = 1.0 / (scale * scale)
    sigma = rate * s
    logarithm = np.log1p(sigma)
    factor = np.pi * scale * scale
    result: Floats = factor * logarithm
    return result


@_blockwise
def laplacian_first(s: Floats, scale: float) -> Floats:
    """The derivative in t of the Laplace–Beltrami image, at the squared chord s in [0, 4].

    (1 - t**2)*psi''' - 4*t*psi'' - 2*psi'.

    Peak error measured: 3.6 units of 2⁻⁵².
    """
    rate = 1.0 / (scale * scale)
    sigma = rate * s
    rho = np.sqrt(sigma)
    q = 1.0 + sigma
    scale2 = scale * scale
    factor = -8.0 / (scale2 * scale2)
    w = 1.0 - rho
    weight = -4.0 / (scale * scale)
    q2 = q * q
    result: Floats = (
        factor * (4.0 - s) * (-0.5 * sigma + 1.0) / (q2 * q2) + w * weight * (rho + 1.0) / (q * q2)
    )
    return result


def _spectrum(lmax: int, scale: float) -> list[Decimal]:
    """The coefficients over π, by their recurrence from the first ones, in extended precision."""
    with decimal.localcontext(_arithmetic(scale)):
        length = Decimal(scale)
        area = length**2
        reach = 2 / length
        log = Decimal.ln(reach**2 + 1)
        moment0 = log
        moment1 = -log + reach**2
        start = [area * moment0, area * (-area * moment1 / 2 + moment0)]

        def row(l: int) -> tuple[Decimal | int, ...]:
            return (2 * l + 2, (-2 * l - 3) * (area + 2), 2 * l + 4)

        return _recurrence(row, start, lmax, _backward)


def coefficients(lmax: int, scale: float) -> Floats:
    """ψ̂₀ … ψ̂_lmax, for harmonics that are orthonormal in the surface measure."""
    return np.pi * np.array(_spectrum(lmax, scale), dtype=np.float64)


def log_coefficients(lmax: int, scale: float) -> Floats:
    """The logarithms of |ψ̂₀| … |ψ̂_lmax|, which do not underflow."""
    return math.log(math.pi) + _logarithms(_spectrum(lmax, scale))
