"""Truncated power.

Written by ``sphsym derive`` from derivations/truncated_power.py. Do not edit.

Each function takes s = |x − y|² for unit vectors x and y, and does not check its arguments. The module
stands alone and can be copied into another project under sphsym's BSD 3-Clause licence.
"""

import decimal
import functools
import itertools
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


def _horner(x: Floats, coefficients: Sequence[float]) -> Floats:
    """The polynomial with these coefficients, from the constant up."""
    total = coefficients[-1] * x
    for coefficient in coefficients[-2:0:-1]:
        total += coefficient
        total *= x
    total += coefficients[0]
    return total


def _arithmetic(scale: float) -> decimal.Context:
    """150 digits, and further ones for what cancels at a very large or small scale."""
    precision = 150 + int(16 * abs(math.log10(scale)))
    return decimal.Context(precision, decimal.ROUND_HALF_EVEN, decimal.MIN_EMIN, decimal.MAX_EMAX, traps=[])


def _dot(weights: Sequence[Decimal | int], values: Sequence[Decimal]) -> Decimal:
    total: Decimal = sum(map(operator.mul, weights, values), Decimal(0))
    return total


def _by_elimination(row: Row, start: list[Decimal], count: int) -> list[Decimal]:
    """Olver's method: the solution that begins as `start` does and has no part that grows fastest."""
    width = len(row(0)) - 1
    slopes, offsets = [Decimal(0)] * (len(start) - 1), start[:-1]  # c[l] = slopes[l]·c[l+1] + offsets[l]
    influence = Decimal(1)  # of the far end on the last value that is wanted
    for l in itertools.count(len(start) - width):
        first, *middle, last = row(l)
        pivot, known = Decimal(first), Decimal(0)
        for i, weight in enumerate(middle, l):
            known += pivot * offsets[i]
            pivot = pivot * slopes[i] + weight
        slopes.append(-last / pivot)
        offsets.append(-known / pivot)
        if len(slopes) >= count:
            influence *= slopes[-1]
            if influence.adjusted() < -30:
                break
    for l in reversed(range(len(offsets) - 1)):
        offsets[l] += slopes[l] * offsets[l + 1]
    return offsets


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


ORDER_POWER2 = 0
SOBOLEV_INDEX_POWER2 = 1.5


@_blockwise
def value_power2(s: Floats, scale: float) -> Floats:
    """The kernel, at the squared chord s in [0, 4].

    (1 - rho)**2, where rho = sqrt(s) / scale, up to rho = 1.

    Peak error measured: 0.7 units of 2⁻⁵².
    """
    rho = np.sqrt(s) / scale
    w = np.maximum(1.0 - rho, 0.0)
    result: Floats = w * w
    return result


@_blockwise
def first_power2(s: Floats, scale: float) -> Floats:
    """The first derivative in t, at the squared chord s in [0, 4].

    -2*(rho - 1)/(rho*scale**2), where rho = sqrt(s) / scale, up to rho = 1.

    Peak error measured: 2.0 units of 2⁻⁵².
    """
    rho = np.sqrt(s) / scale
    w = np.maximum(1.0 - rho, 0.0)
    regular = 2.0 * w / rho
    profile = np.where(rho == 0.0, np.inf, regular)
    factor = 1.0 / (scale * scale)
    result: Floats = factor * profile
    return result


@_blockwise
def second_power2(s: Floats, scale: float) -> Floats:
    """The second derivative in t, at the squared chord s in [0, 4].

    2/(rho**3*scale**4), where rho = sqrt(s) / scale, up to rho = 1.

    Peak error measured: 2.2 units of 2⁻⁵².
    """
    rho = np.sqrt(s) / scale
    sigma = rho * rho
    regular = 2.0 / (rho * sigma)
    inside = np.where(rho == 0.0, np.inf, regular)
    profile = np.where(rho > 1.0, 0.0, inside)
    scale2 = scale * scale
    factor = 1.0 / (scale2 * scale2)
    result: Floats = factor * profile
    return result


@_blockwise
def laplacian_power2(s: Floats, scale: float) -> Floats:
    """The Laplace–Beltrami image, at the squared chord s in [0, 4].

    -(4*rho**3*scale**2 - 3*rho**2*scale**2 - 8*rho + 4)/(2*rho*scale**2), where rho = sqrt(s) / scale, up
    to rho = 1.

    Peak error measured: 2.1 units of 2⁻⁵².
    """
    rho = np.sqrt(s) / scale
    regular = -0.5 * (-2.0 * rho + 1.0) / rho
    inside = np.where(rho == 0.0, -np.inf, regular)
    profile = np.where(rho > 1.0, 0.0, inside)
    factor = 1.0 / (scale * scale)
    w = np.maximum(1.0 - rho, 0.0)
    result: Floats = rho * w + factor * profile * (4.0 - s)
    return result


@_blockwise
def cap_power2(s: Floats, scale: float) -> Floats:
    """The integral over the cap about the centre, at the squared chord s in [0, 4].

    pi*rho**2*scale**2*(3*rho**2 - 8*rho + 6)/6, where rho = sqrt(s) / scale, up to rho = 1.

    Peak error measured: 2.4 units of 2⁻⁵².
    """
    rho = np.sqrt(s) / scale
    sigma = rho * rho
    x = rho - 0.25
    series = _horner(x, (
        0.6979166666666666, -1.0833333333333333, 0.5,
    ))
    near = series * sigma
    w = np.maximum(1.0 - rho, 0.0)
    w2 = w * w
    far = 1 / 6 - 1 / 6 * w * w2 * (3.0 * rho + 1.0)
    profile = np.where(rho < 0.5, near, far)
    factor = np.pi * scale * scale
    result: Floats = factor * profile
    return result


def _spectrum_power2(lmax: int, scale: float) -> list[Decimal]:
    """The coefficients over π, by their recurrence from the first ones, in extended precision."""
    with decimal.localcontext(_arithmetic(scale)):
        length = Decimal(scale)
        area = length**2
        reach = min(2 / length, Decimal(1))
        moment0 = reach**2 * (3 * reach**2 - 8 * reach + 6) / 6
        moment1 = reach**4 * (10 * reach**2 - 24 * reach + 15) / 30
        moment2 = reach**6 * (21 * reach**2 - 48 * reach + 28) / 84
        moment3 = reach**8 * (36 * reach**2 - 80 * reach + 45) / 180
        start = [
            area * moment0,
            area * (-area * moment1 / 2 + moment0),
            area * (3 * area**2 * moment2 / 8 - 3 * area * moment1 / 2 + moment0),
            area * (-5 * area**3 * moment3 / 16 + 15 * area**2 * moment2 / 8 - 3 * area * moment1 +
                moment0),
        ]

        def row(l: int) -> tuple[Decimal | int, ...]:
            return (
                2 * (l - 1) * (2 * l - 1) * (2 * l + 7),
                (2 * l + 3) * (2 * l + 7) * ((2 * l + 1) * area - 2 * (4 * l - 1)),
                (-4 * l - 10) * ((2 * l + 3) * (2 * l + 7) * area - 12 * l**2 - 60 * l - 43),
                (2 * l + 3) * (2 * l + 7) * ((2 * l + 9) * area - 2 * (4 * l + 21)),
                2 * (l + 6) * (2 * l + 3) * (2 * l + 11),
            )

        return _recurrence(row, start, lmax, _by_elimination)


def coefficients_power2(lmax: int, scale: float) -> Floats:
    """ψ̂₀ … ψ̂_lmax, for harmonics that are orthonormal in the surface measure."""
    return np.pi * np.array(_spectrum_power2(lmax, scale), dtype=np.float64)


ORDER_POWER3 = 0
SOBOLEV_INDEX_POWER3 = 1.5


@_blockwise
def value_power3(s: Floats, scale: float) -> Floats:
    """The kernel, at the squared chord s in [0, 4].

    (1 - rho)**3, where rho = sqrt(s) / scale, up to rho = 1.

    Peak error measured: 1.0 units of 2⁻⁵².
    """
    rho = np.sqrt(s) / scale
    w = np.maximum(1.0 - rho, 0.0)
    w2 = w * w
    result: Floats = w * w2
    return result


@_blockwise
def first_power3(s: Floats, scale: float) -> Floats:
    """The first derivative in t, at the squared chord s in [0, 4].

    3*(rho - 1)**2/(rho*scale**2), where rho = sqrt(s) / scale, up to rho = 1.

    Peak error measured: 2.8 units of 2⁻⁵².
    """
    rho = np.sqrt(s) / scale
    w = np.maximum(1.0 - rho, 0.0)
    regular = 3.0 * w * w / rho
    profile = np.where(rho == 0.0, np.inf, regular)
    factor = 1.0 / (scale * scale)
    result: Floats = factor * profile
    return result


@_blockwise
def second_power3(s: Floats, scale: float) -> Floats:
    """The second derivative in t, at the squared chord s in [0, 4].

    -3*(rho - 1)*(rho + 1)/(rho**3*scale**4), where rho = sqrt(s) / scale, up to rho = 1.

    Peak error measured: 2.6 units of 2⁻⁵².
    """
    rho = np.sqrt(s) / scale
    sigma = rho * rho
    w = np.maximum(1.0 - rho, 0.0)
    regular = 3.0 * w * (rho + 1.0) / (rho * sigma)
    profile = np.where(rho == 0.0, np.inf, regular)
    scale2 = scale * scale
    factor = 1.0 / (scale2 * scale2)
    result: Floats = factor * profile
    return result


@_blockwise
def laplacian_power3(s: Floats, scale: float) -> Floats:
    """The Laplace–Beltrami image, at the squared chord s in [0, 4].

    3*(rho - 1)*(5*rho**3*scale**2 - 3*rho**2*scale**2 - 12*rho + 4)/(4*rho*scale**2), where rho = sqrt(s)
    / scale, up to rho = 1.

    Peak error measured: 2.6 units of 2⁻⁵².
    """
    rho = np.sqrt(s) / scale
    x = rho - 0.25
    series = _horner(x, (
        -0.140625, 1.875, -2.25,
    ))
    near = series / rho
    w = np.maximum(1.0 - rho, 0.0)
    far = -0.75 * w * (-3.0 * rho + 1.0) / rho
    regular = np.where(rho < 0.5, near, far)
    profile = np.where(rho == 0.0, -np.inf, regular)
    factor = 1.0 / (scale * scale)
    result: Floats = 1.5 * rho * w * w + factor * profile * (4.0 - s)
    return result


@_blockwise
def cap_power3(s: Floats, scale: float) -> Floats:
    """The integral over the cap about the centre, at the squared chord s in [0, 4].

    -pi*rho**2*scale**2*(4*rho**3 - 15*rho**2 + 20*rho - 10)/10, where rho = sqrt(s) / scale, up to rho =
    1.

    Peak error measured: 2.6 units of 2⁻⁵².
    """
    rho = np.sqrt(s) / scale
    sigma = rho * rho
    x = rho - 0.125
    series = _horner(x, (
        0.77265625, -1.64375, 1.35, -0.4,
    ))
    near = series * sigma
    w = np.maximum(1.0 - rho, 0.0)
    w2 = w * w
    far = 1 / 10 - 1 / 10 * w2 * w2 * (4.0 * rho + 1.0)
    profile = np.where(rho < 0.25, near, far)
    factor = np.pi * scale * scale
    result: Floats = factor * profile
    return result


def _spectrum_power3(lmax: int, scale: float) -> list[Decimal]:
    """The coefficients over π, by their recurrence from the first ones, in extended precision."""
    with decimal.localcontext(_arithmetic(scale)):
        length = Decimal(scale)
        area = length**2
        reach = min(2 / length, Decimal(1))
        moment0 = -reach**2 * (4 * reach**3 - 15 * reach**2 + 20 * reach - 10) / 10
        moment1 = -reach**4 * (20 * reach**3 - 70 * reach**2 + 84 * reach - 35) / 70
        moment2 = -reach**6 * (56 * reach**3 - 189 * reach**2 + 216 * reach - 84) / 252
        moment3 = -reach**8 * (120 * reach**3 - 396 * reach**2 + 440 * reach - 165) / 660
        start = [
            area * moment0,
            area * (-area * moment1 / 2 + moment0),
            area * (3 * area**2 * moment2 / 8 - 3 * area * moment1 / 2 + moment0),
            area * (-5 * area**3 * moment3 / 16 + 15 * area**2 * moment2 / 8 - 3 * area * moment1 +
                moment0),
        ]

        def row(l: int) -> tuple[Decimal | int, ...]:
            return (
                2 * (l - 1) * (2 * l - 3) * (2 * l + 7),
                (2 * l + 3) * (2 * l + 7) * ((2 * l + 1) * area - 2 * (4 * l - 3)),
                (-4 * l - 10) * ((2 * l + 3) * (2 * l + 7) * area - 3 * (4 * l**2 + 20 * l + 11)),
                (2 * l + 3) * (2 * l + 7) * ((2 * l + 9) * area - 2 * (4 * l + 23)),
                2 * (l + 6) * (2 * l + 3) * (2 * l + 13),
            )

        return _recurrence(row, start, lmax, _by_elimination)


def coefficients_power3(lmax: int, scale: float) -> Floats:
    """ψ̂₀ … ψ̂_lmax, for harmonics that are orthonormal in the surface measure."""
    return np.pi * np.array(_spectrum_power3(lmax, scale), dtype=np.float64)


ORDER_POWER4 = 0
SOBOLEV_INDEX_POWER4 = 1.5


@_blockwise
def value_power4(s: Floats, scale: float) -> Floats:
    """The kernel, at the squared chord s in [0, 4].

    (1 - rho)**4, where rho = sqrt(s) / scale, up to rho = 1.

    Peak error measured: 1.4 units of 2⁻⁵².
    """
    rho = np.sqrt(s) / scale
    w = np.maximum(1.0 - rho, 0.0)
    w2 = w * w
    result: Floats = w2 * w2
    return result


@_blockwise
def first_power4(s: Floats, scale: float) -> Floats:
    """The first derivative in t, at the squared chord s in [0, 4].

    4*(1 - rho)**3/(rho*scale**2), where rho = sqrt(s) / scale, up to rho = 1.

    Peak error measured: 3.0 units of 2⁻⁵².
    """
    rho = np.sqrt(s) / scale
    w = np.maximum(1.0 - rho, 0.0)
    w2 = w * w
    regular = 4.0 * w * w2 / rho
    profile = np.where(rho == 0.0, np.inf, regular)
    factor = 1.0 / (scale * scale)
    result: Floats = factor * profile
    return result


@_blockwise
def second_power4(s: Floats, scale: float) -> Floats:
    """The second derivative in t, at the squared chord s in [0, 4].

    4*(rho - 1)**2*(2*rho + 1)/(rho**3*scale**4), where rho = sqrt(s) / scale, up to rho = 1.

    Peak error measured: 2.6 units of 2⁻⁵².
    """
    rho = np.sqrt(s) / scale
    sigma = rho * rho
    w = np.maximum(1.0 - rho, 0.0)
    regular = 4.0 * w * w * (2.0 * rho + 1.0) / (rho * sigma)
    profile = np.where(rho == 0.0, np.inf, regular)
    scale2 = scale * scale
    factor = 1.0 / (scale2 * scale2)
    result: Floats = factor * profile
    return result


@_blockwise
def laplacian_power4(s: Floats, scale: float) -> Floats:
    """The Laplace–Beltrami image, at the squared chord s in [0, 4].

    -(rho - 1)**2*(6*rho**3*scale**2 - 3*rho**2*scale**2 - 16*rho + 4)/(rho*scale**2), where rho = sqrt(s)
    / scale, up to rho = 1.

    Peak error measured: 3.0 units of 2⁻⁵².
    """
    rho = np.sqrt(s) / scale
    w = np.maximum(1.0 - rho, 0.0)
    regular = -w * w * (-4.0 * rho + 1.0) / rho
    profile = np.where(rho == 0.0, -np.inf, regular)
    factor = 1.0 / (scale * scale)
    w2 = w * w
    result: Floats = factor * profile * (4.0 - s) + 2.0 * rho * w * w2
    return result


@_blockwise
def cap_power4(s: Floats, scale: float) -> Floats:
    """The integral over the cap about the centre, at the squared chord s in [0, 4].

    pi*rho**2*scale**2*(5*rho**4 - 24*rho**3 + 45*rho**2 - 40*rho + 15)/15, where rho = sqrt(s) / scale, up
    to rho = 1.

    Peak error measured: 2.1 units of 2⁻⁵².
    """
    rho = np.sqrt(s) / scale
    sigma = rho * rho
    x = rho - 0.25
    series = _horner(x, (
        0.49713541666666666, -1.4458333333333333, 1.925, -1.2666666666666666, 0.3333333333333333,
    ))
    near = series * sigma
    w = np.maximum(1.0 - rho, 0.0)
    w2 = w * w
    far = 1 / 15 - 1 / 15 * w * w2 * w2 * (5.0 * rho + 1.0)
    profile = np.where(rho < 0.5, near, far)
    factor = np.pi * scale * scale
    result: Floats = factor * profile
    return result


def _spectrum_power4(lmax: int, scale: float) -> list[Decimal]:
    """The coefficients over π, by their recurrence from the first ones, in extended precision."""
    with decimal.localcontext(_arithmetic(scale)):
        length = Decimal(scale)
        area = length**2
        reach = min(2 / length, Decimal(1))
        moment0 = reach**2 * (5 * reach**4 - 24 * reach**3 + 45 * reach**2 - 40 * reach + 15) / 15
        moment1 = reach**4 * (35 * reach**4 - 160 * reach**3 + 280 * reach**2 - 224 * reach + 70) / 140
        moment2 = reach**6 * (126 * reach**4 - 560 * reach**3 + 945 * reach**2 - 720 * reach + 210) / 630
        moment3 = reach**8 * (330 * reach**4 - 1440 * reach**3 + 2376 * reach**2 - 1760 * reach + 495) / 1980
        start = [
            area * moment0,
            area * (-area * moment1 / 2 + moment0),
            area * (3 * area**2 * moment2 / 8 - 3 * area * moment1 / 2 + moment0),
            area * (-5 * area**3 * moment3 / 16 + 15 * area**2 * moment2 / 8 - 3 * area * moment1 +
                moment0),
        ]

        def row(l: int) -> tuple[Decimal | int, ...]:
            return (
                2 * (l - 2) * (2 * l - 3) * (2 * l + 7),
                (2 * l + 3) * (2 * l + 7) * ((2 * l + 1) * area - 2 * (4 * l - 5)),
                (-4 * l - 10) * ((2 * l + 3) * (2 * l + 7) * area - 3 * (4 * l**2 + 20 * l + 7)),
                (2 * l + 3) * (2 * l + 7) * ((2 * l + 9) * area - 2 * (4 * l + 25)),
                2 * (l + 7) * (2 * l + 3) * (2 * l + 13),
            )

        return _recurrence(row, start, lmax, _by_elimination)


def coefficients_power4(lmax: int, scale: float) -> Floats:
    """ψ̂₀ … ψ̂_lmax, for harmonics that are orthonormal in the surface measure."""
    return np.pi * np.array(_spectrum_power4(lmax, scale), dtype=np.float64)
