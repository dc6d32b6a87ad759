"""Wendland.

Written by ``sphsym derive`` from derivations/wendland.py. Do not edit.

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


ORDER_K0 = 0
SOBOLEV_INDEX_K0 = 1.5


@_blockwise
def value_k0(s: Floats, scale: float) -> Floats:
    """The kernel, at the squared chord s in [0, 4].

    (1 - rho)**2, where rho = sqrt(s) / scale, up to rho = 1.

    Peak error measured: 0.7 units of 2⁻⁵².
    """
    rho = np.sqrt(s) / scale
    w = np.maximum(1.0 - rho, 0.0)
    result: Floats = w * w
    return result


@_blockwise
def first_k0(s: Floats, scale: float) -> Floats:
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
def second_k0(s: Floats, scale: float) -> Floats:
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
def laplacian_k0(s: Floats, scale: float) -> Floats:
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
def cap_k0(s: Floats, scale: float) -> Floats:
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


def _spectrum_k0(lmax: int, scale: float) -> list[Decimal]:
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


def coefficients_k0(lmax: int, scale: float) -> Floats:
    """ψ̂₀ … ψ̂_lmax, for harmonics that are orthonormal in the surface measure."""
    return np.pi * np.array(_spectrum_k0(lmax, scale), dtype=np.float64)


ORDER_K1 = 0
SOBOLEV_INDEX_K1 = 2.5


@_blockwise
def value_k1(s: Floats, scale: float) -> Floats:
    """The kernel, at the squared chord s in [0, 4].

    (1 - rho)**4*(4*rho + 1), where rho = sqrt(s) / scale, up to rho = 1.

    Peak error measured: 1.7 units of 2⁻⁵².
    """
    rho = np.sqrt(s) / scale
    w = np.maximum(1.0 - rho, 0.0)
    w2 = w * w
    result: Floats = w2 * w2 * (4.0 * rho + 1.0)
    return result


@_blockwise
def first_k1(s: Floats, scale: float) -> Floats:
    """The first derivative in t, at the squared chord s in [0, 4].

    -20*(rho - 1)**3/scale**2, where rho = sqrt(s) / scale, up to rho = 1.

    Peak error measured: 1.4 units of 2⁻⁵².
    """
    rho = np.sqrt(s) / scale
    w = np.maximum(1.0 - rho, 0.0)
    factor = 20.0 / (scale * scale)
    w2 = w * w
    result: Floats = factor * w * w2
    return result


@_blockwise
def second_k1(s: Floats, scale: float) -> Floats:
    """The second derivative in t, at the squared chord s in [0, 4].

    60*(rho - 1)**2/(rho*scale**4), where rho = sqrt(s) / scale, up to rho = 1.

    Peak error measured: 2.4 units of 2⁻⁵².
    """
    rho = np.sqrt(s) / scale
    w = np.maximum(1.0 - rho, 0.0)
    regular = 60.0 * w * w / rho
    profile = np.where(rho == 0.0, np.inf, regular)
    scale2 = scale * scale
    factor = 1.0 / (scale2 * scale2)
    result: Floats = factor * profile
    return result


@_blockwise
def laplacian_k1(s: Floats, scale: float) -> Floats:
    """The Laplace–Beltrami image, at the squared chord s in [0, 4].

    -5*(rho - 1)**2*(7*rho**3*scale**2 - 4*rho**2*scale**2 - 20*rho + 8)/scale**2, where rho = sqrt(s) /
    scale, up to rho = 1.

    Peak error measured: 1.6 units of 2⁻⁵².
    """
    rho = np.sqrt(s) / scale
    sigma = rho * rho
    w = np.maximum(1.0 - rho, 0.0)
    factor = -10.0 / (scale * scale)
    w2 = w * w
    result: Floats = 10.0 * sigma * w * w2 + factor * w * w * (4.0 - s) * (-2.5 * rho + 1.0)
    return result


@_blockwise
def cap_k1(s: Floats, scale: float) -> Floats:
    """The integral over the cap about the centre, at the squared chord s in [0, 4].

    pi*rho**2*scale**2*(8*rho**5 - 35*rho**4 + 56*rho**3 - 35*rho**2 + 7)/7, where rho = sqrt(s) / scale,
    up to rho = 1.

    Peak error measured: 2.3 units of 2⁻⁵².
    """
    rho = np.sqrt(s) / scale
    sigma = rho * rho
    x = rho - 0.25
    series = _horner(x, (
        0.7940848214285714, -1.2901785714285714, -0.6964285714285714, 3.7142857142857144, -3.5714285714285716,
        1.1428571428571428,
    ))
    near = series * sigma
    w = np.maximum(1.0 - rho, 0.0)
    w2 = w * w
    far = 1 / 7 - 1 / 7 * w * w2 * w2 * ((8.0 * rho + 5.0) * rho + 1.0)
    profile = np.where(rho < 0.5, near, far)
    factor = np.pi * scale * scale
    result: Floats = factor * profile
    return result


def _spectrum_k1(lmax: int, scale: float) -> list[Decimal]:
    """The coefficients over π, by their recurrence from the first ones, in extended precision."""
    with decimal.localcontext(_arithmetic(scale)):
        length = Decimal(scale)
        area = length**2
        reach = min(2 / length, Decimal(1))
        moment0 = 8 * reach**7 / 7 - 5 * reach**6 + 8 * reach**5 - 5 * reach**4 + reach**2
        moment1 = reach**4 * (224 * reach**5 - 945 * reach**4 + 1440 * reach**3 - 840 * reach**2 + 126) / 252
        moment2 = reach**6 * (144 * reach**5 - 594 * reach**4 + 880 * reach**3 - 495 * reach**2 + 66) / 198
        moment3 = (
            reach**8 * (352 * reach**5 - 1430 * reach**4 + 2080 * reach**3 - 1144 * reach**2 + 143) / 572
        )
        start = [
            area * moment0,
            area * (-area * moment1 / 2 + moment0),
            area * (3 * area**2 * moment2 / 8 - 3 * area * moment1 / 2 + moment0),
            area * (-5 * area**3 * moment3 / 16 + 15 * area**2 * moment2 / 8 - 3 * area * moment1 +
                moment0),
        ]

        def row(l: int) -> tuple[Decimal | int, ...]:
            return (
                2 * (l - 2) * (2 * l - 5) * (2 * l + 7),
                (2 * l + 3) * (2 * l + 7) * ((2 * l - 1) * area - 2 * (4 * l - 7)),
                (-4 * l - 10) * ((2 * l + 3) * (2 * l + 7) * area - 12 * l**2 - 60 * l - 7),
                (2 * l + 3) * (2 * l + 7) * ((2 * l + 11) * area - 2 * (4 * l + 27)),
                2 * (l + 7) * (2 * l + 3) * (2 * l + 15),
            )

        return _recurrence(row, start, lmax, _by_elimination)


def coefficients_k1(lmax: int, scale: float) -> Floats:
    """ψ̂₀ … ψ̂_lmax, for harmonics that are orthonormal in the surface measure."""
    return np.pi * np.array(_spectrum_k1(lmax, scale), dtype=np.float64)


ORDER_K2 = 0
SOBOLEV_INDEX_K2 = 3.5


@_blockwise
def value_k2(s: Floats, scale: float) -> Floats:
    """The kernel, at the squared chord s in [0, 4].

    (1 - rho)**6*(35*rho**2 + 18*rho + 3)/3, where rho = sqrt(s) / scale, up to rho = 1.

    Peak error measured: 2.3 units of 2⁻⁵².
    """
    rho = np.sqrt(s) / scale
    w = np.maximum(1.0 - rho, 0.0)
    w2 = w * w
    w4 = w2 * w2
    result: Floats = w2 * w4 * ((35 / 3 * rho + 6.0) * rho + 1.0)
    return result


@_blockwise
def first_k2(s: Floats, scale: float) -> Floats:
    """The first derivative in t, at the squared chord s in [0, 4].

    -56*(rho - 1)**5*(5*rho + 1)/(3*scale**2), where rho = sqrt(s) / scale, up to rho = 1.

    Peak error measured: 2.4 units of 2⁻⁵².
    """
    rho = np.sqrt(s) / scale
    w = np.maximum(1.0 - rho, 0.0)
    factor = 56 / 3 / (scale * scale)
    w2 = w * w
    result: Floats = factor * w * w2 * w2 * (5.0 * rho + 1.0)
    return result


@_blockwise
def second_k2(s: Floats, scale: float) -> Floats:
    """The second derivative in t, at the squared chord s in [0, 4].

    560*(rho - 1)**4/scale**4, where rho = sqrt(s) / scale, up to rho = 1.

    Peak error measured: 1.8 units of 2⁻⁵².
    """
    rho = np.sqrt(s) / scale
    w = np.maximum(1.0 - rho, 0.0)
    scale2 = scale * scale
    factor = 560.0 / (scale2 * scale2)
    w2 = w * w
    result: Floats = factor * w2 * w2
    return result


@_blockwise
def laplacian_k2(s: Floats, scale: float) -> Floats:
    """The Laplace–Beltrami image, at the squared chord s in [0, 4].

    140*rho**2*(rho - 1)**4*(-rho**2*scale**2 + 4)/scale**2 - 56*(rho - 1)**5*(5*rho + 1)*(rho**2*scale**2
    - 2)/(3*scale**2), where rho = sqrt(s) / scale, up to rho = 1.

    Peak error measured: 2.4 units of 2⁻⁵².
    """
    rho = np.sqrt(s) / scale
    sigma = rho * rho
    w = np.maximum(1.0 - rho, 0.0)
    factor = -28 / 3 / (scale * scale)
    x = rho - 0.25
    series = _horner(x, (
        -4.9833984375, 22.1484375, -14.765625, -78.75, 183.75, -154.0, 46.666666666666664,
    ))
    near = series * sigma
    w2 = w * w
    far = -28 / 3 * sigma * w * w2 * w2 * (5.0 * rho + 1.0)
    profile = np.where(rho < 0.5, near, far)
    result: Floats = factor * w2 * w2 * (4.0 - s) * ((-20.0 * rho + 4.0) * rho + 1.0) - profile
    return result


@_blockwise
def cap_k2(s: Floats, scale: float) -> Floats:
    """The integral over the cap about the centre, at the squared chord s in [0, 4].

    pi*rho**2*scale**2*(21*rho**8 - 128*rho**7 + 315*rho**6 - 384*rho**5 + 210*rho**4 - 42*rho**2 + 9)/9,
    where rho = sqrt(s) / scale, up to rho = 1.

    Peak error measured: 2.2 units of 2⁻⁵².
    """
    rho = np.sqrt(s) / scale
    sigma = rho * rho
    x = rho - 0.25
    series = _horner(x, (
        0.7655249701605903, -1.5264214409722223, -0.8082682291666666, 5.787326388888889, -4.327256944444445,
        -6.791666666666667, 14.194444444444445, -9.555555555555555, 2.3333333333333335,
    ))
    near = series * sigma
    w = np.maximum(1.0 - rho, 0.0)
    w2 = w * w
    w4 = w2 * w2
    far = 1 / 9 - 1 / 9 * w * w2 * w4 * (3.0 * rho + 1.0) * ((7.0 * rho + 4.0) * rho + 1.0)
    profile = np.where(rho < 0.5, near, far)
    factor = np.pi * scale * scale
    result: Floats = factor * profile
    return result


@_blockwise
def laplacian_first_k2(s: Floats, scale: float) -> Floats:
    """The derivative in t of the Laplace–Beltrami image, at the squared chord s in [0, 4].

    (1 - t**2)*psi''' - 4*t*psi'' - 2*psi'.

    Peak error measured: 2.3 units of 2⁻⁵².
    """
    rho = np.sqrt(s) / scale
    w = np.maximum(1.0 - rho, 0.0)
    scale2 = scale * scale
    factor = -560.0 / (scale2 * scale2)
    weight = -112 / 3 / (scale * scale)
    w2 = w * w
    result: Floats = (
        w2 * w2 * weight * ((-20.0 * rho + 4.0) * rho + 1.0) + factor * w * w2 * (4.0 - s) * (-2.0 * rho
        + 1.0)
    )
    return result


def _spectrum_k2(lmax: int, scale: float) -> list[Decimal]:
    """The coefficients over π, by their recurrence from the first ones, in extended precision."""
    with decimal.localcontext(_arithmetic(scale)):
        length = Decimal(scale)
        area = length**2
        reach = min(2 / length, Decimal(1))
        moment0 = (
            reach**2 * (21 * reach**8 - 128 * reach**7 + 315 * reach**6 - 384 * reach**5 + 210 * reach**4 - 42
            * reach**2 + 9) / 9
        )
        moment1 = (
            reach**4 * (1155 * reach**8 - 6912 * reach**7 + 16632 * reach**6 - 19712 * reach**5 + 10395
            * reach**4 - 1848 * reach**2 + 297) / 594
        )
        moment2 = (
            reach**6 * (715 * reach**8 - 4224 * reach**7 + 10010 * reach**6 - 11648 * reach**5 + 6006
            * reach**4 - 1001 * reach**2 + 143) / 429
        )
        moment3 = (
            reach**8 * (2275 * reach**8 - 13312 * reach**7 + 31200 * reach**6 - 35840 * reach**5 + 18200
            * reach**4 - 2912 * reach**2 + 390) / 1560
        )
        start = [
            area * moment0,
            area * (-area * moment1 / 2 + moment0),
            area * (3 * area**2 * moment2 / 8 - 3 * area * moment1 / 2 + moment0),
            area * (-5 * area**3 * moment3 / 16 + 15 * area**2 * moment2 / 8 - 3 * area * moment1 +
                moment0),
        ]

        def row(l: int) -> tuple[Decimal | int, ...]:
            return (
                2 * (l - 4) * (2 * l - 7) * (2 * l + 7),
                (2 * l + 3) * (2 * l + 7) * ((2 * l - 3) * area - 2 * (4 * l - 13)),
                (-4 * l - 10) * ((2 * l + 3) * (2 * l + 7) * area - 12 * l**2 - 60 * l + 47),
                (2 * l + 3) * (2 * l + 7) * ((2 * l + 13) * area - 2 * (4 * l + 33)),
                2 * (l + 9) * (2 * l + 3) * (2 * l + 17),
            )

        return _recurrence(row, start, lmax, _by_elimination)


def coefficients_k2(lmax: int, scale: float) -> Floats:
    """ψ̂₀ … ψ̂_lmax, for harmonics that are orthonormal in the surface measure."""
    return np.pi * np.array(_spectrum_k2(lmax, scale), dtype=np.float64)


ORDER_K3 = 0
SOBOLEV_INDEX_K3 = 4.5


@_blockwise
def value_k3(s: Floats, scale: float) -> Floats:
    """The kernel, at the squared chord s in [0, 4].

    (1 - rho)**8*(32*rho**3 + 25*rho**2 + 8*rho + 1), where rho = sqrt(s) / scale, up to rho = 1.

    Peak error measured: 2.2 units of 2⁻⁵².
    """
    rho = np.sqrt(s) / scale
    sigma = rho * rho
    x = rho - 0.125
    series = _horner(x, (
        -10.053400218486786, 13.986135482788086, 39.50981140136719, -105.486083984375, -28.40283203125,
        396.46875, -634.8125, 491.0, -195.0, 32.0,
    ))
    near = 1.0 + series * sigma
    w = np.maximum(1.0 - rho, 0.0)
    w2 = w * w
    w4 = w2 * w2
    far = w4 * w4 * (((32.0 * rho + 25.0) * rho + 8.0) * rho + 1.0)
    result: Floats = np.where(rho < 0.25, near, far)
    return result


@_blockwise
def first_k3(s: Floats, scale: float) -> Floats:
    """The first derivative in t, at the squared chord s in [0, 4].

    -22*(rho - 1)**7*(16*rho**2 + 7*rho + 1)/scale**2, where rho = sqrt(s) / scale, up to rho = 1.

    Peak error measured: 3.3 units of 2⁻⁵².
    """
    rho = np.sqrt(s) / scale
    w = np.maximum(1.0 - rho, 0.0)
    factor = 22.0 / (scale * scale)
    w2 = w * w
    w4 = w2 * w2
    result: Floats = factor * w * w2 * w4 * ((16.0 * rho + 7.0) * rho + 1.0)
    return result


@_blockwise
def second_k3(s: Floats, scale: float) -> Floats:
    """The second derivative in t, at the squared chord s in [0, 4].

    528*(rho - 1)**6*(6*rho + 1)/scale**4, where rho = sqrt(s) / scale, up to rho = 1.

    Peak error measured: 2.4 units of 2⁻⁵².
    """
    rho = np.sqrt(s) / scale
    w = np.maximum(1.0 - rho, 0.0)
    scale2 = scale * scale
    factor = 528.0 / (scale2 * scale2)
    w2 = w * w
    w4 = w2 * w2
    result: Floats = factor * w2 * w4 * (6.0 * rho + 1.0)
    return result


@_blockwise
def laplacian_k3(s: Floats, scale: float) -> Floats:
    """The Laplace–Beltrami image, at the squared chord s in [0, 4].

    132*rho**2*(rho - 1)**6*(6*rho + 1)*(-rho**2*scale**2 + 4)/scale**2 - 22*(rho - 1)**7*(rho**2*scale**2
    - 2)*(16*rho**2 + 7*rho + 1)/scale**2, where rho = sqrt(s) / scale, up to rho = 1.

    Peak error measured: 2.2 units of 2⁻⁵².
    """
    rho = np.sqrt(s) / scale
    sigma = rho * rho
    w = np.maximum(1.0 - rho, 0.0)
    factor = -11.0 / (scale * scale)
    x = rho - 0.25
    series = _horner(x, (
        -5.5062103271484375, 29.366455078125, -23.4931640625, -146.1796875, 341.0859375, 0.0, -866.25, 1254.0,
        -759.0, 176.0,
    ))
    near = series * sigma
    w2 = w * w
    w4 = w2 * w2
    far = -11.0 * sigma * w * w2 * w4 * ((16.0 * rho + 7.0) * rho + 1.0)
    profile = np.where(rho < 0.5, near, far)
    result: Floats = factor * w2 * w4 * (4.0 - s) * (((-88.0 * rho - 3.0) * rho + 6.0) * rho + 1.0) - profile
    return result


@_blockwise
def cap_k3(s: Floats, scale: float) -> Floats:
    """The integral over the cap about the centre, at the squared chord s in [0, 4].

    pi*rho**2*scale**2*(384*rho**11 - 3003*rho**10 + 9984*rho**9 - 18018*rho**8 + 18304*rho**7 -
    9009*rho**6 + 1716*rho**4 - 429*rho**2 + 78)/78, where rho = sqrt(s) / scale, up to rho = 1.

    Peak error measured: 2.3 units of 2⁻⁵².
    """
    rho = np.sqrt(s) / scale
    sigma = rho * rho
    x = rho - 0.25
    series = _horner(x, (
        0.7252401327475523, -1.7473480028983874, -0.5283326369065505, 7.712183243189102, -7.236697465945513,
        -13.294320913461538, 29.555789262820515, -5.174679487179487, -38.58894230769231, 48.67307692307692,
        -24.96153846153846, 4.923076923076923,
    ))
    near = series * sigma
    w = np.maximum(1.0 - rho, 0.0)
    w2 = w * w
    w4 = w2 * w2
    far = (
        7 / 78 - 7 / 78 * w * w4 * w4 * ((((384 / 7 * rho + 453 / 7) * rho + 237 / 7) * rho + 9.0) * rho
        + 1.0)
    )
    profile = np.where(rho < 0.5, near, far)
    factor = np.pi * scale * scale
    result: Floats = factor * profile
    return result


@_blockwise
def laplacian_first_k3(s: Floats, scale: float) -> Floats:
    """The derivative in t of the Laplace–Beltrami image, at the squared chord s in [0, 4].

    (1 - t**2)*psi''' - 4*t*psi'' - 2*psi'.

    Peak error measured: 2.5 units of 2⁻⁵².
    """
    rho = np.sqrt(s) / scale
    w = np.maximum(1.0 - rho, 0.0)
    scale2 = scale * scale
    factor = -528.0 / (scale2 * scale2)
    weight = -44.0 / (scale * scale)
    w2 = w * w
    w4 = w2 * w2
    result: Floats = (
        w2 * w4 * weight * (((-88.0 * rho - 3.0) * rho + 6.0) * rho + 1.0) + factor * w * w2 * w2 * (4.0 - s)
        * ((-16.5 * rho + 5.0) * rho + 1.0)
    )
    return result


def _spectrum_k3(lmax: int, scale: float) -> list[Decimal]:
    """The coefficients over π, by their recurrence from the first ones, in extended precision."""
    with decimal.localcontext(_arithmetic(scale)):
        length = Decimal(scale)
        area = length**2
        reach = min(2 / length, Decimal(1))
        moment0 = (
            reach**2 * (384 * reach**11 - 3003 * reach**10 + 9984 * reach**9 - 18018 * reach**8 + 18304
            * reach**7 - 9009 * reach**6 + 1716 * reach**4 - 429 * reach**2 + 78) / 78
        )
        moment1 = (
            reach**4 * (1664 * reach**11 - 12870 * reach**10 + 42240 * reach**9 - 75075 * reach**8 + 74880
            * reach**7 - 36036 * reach**6 + 6435 * reach**4 - 1430 * reach**2 + 195) / 390
        )
        moment2 = (
            reach**6 * (99840 * reach**11 - 765765 * reach**10 + 2489344 * reach**9 - 4375800 * reach**8
            + 4308480 * reach**7 - 2042040 * reach**6 + 350064 * reach**4 - 72930 * reach**2 + 8840) / 26520
        )
        moment3 = (
            reach**8 * (130560 * reach**11 - 994840 * reach**10 + 3210240 * reach**9 - 5595975 * reach**8
            + 5457408 * reach**7 - 2558160 * reach**6 + 426360 * reach**4 - 85272 * reach**2 + 9690) / 38760
        )
        start = [
            area * moment0,
            area * (-area * moment1 / 2 + moment0),
            area * (3 * area**2 * moment2 / 8 - 3 * area * moment1 / 2 + moment0),
            area * (-5 * area**3 * moment3 / 16 + 15 * area**2 * moment2 / 8 - 3 * area * moment1 +
                moment0),
        ]

        def row(l: int) -> tuple[Decimal | int, ...]:
            return (
                2 * (l - 5) * (2 * l - 11) * (2 * l + 7),
                (2 * l + 3) * (2 * l + 7) * ((2 * l - 5) * area - 2 * (4 * l - 19)),
                (-4 * l - 10) * ((2 * l + 3) * (2 * l + 7) * area - 12 * l**2 - 60 * l + 119),
                (2 * l + 3) * (2 * l + 7) * ((2 * l + 15) * area - 2 * (4 * l + 39)),
                2 * (l + 10) * (2 * l + 3) * (2 * l + 21),
            )

        return _recurrence(row, start, lmax, _by_elimination)


def coefficients_k3(lmax: int, scale: float) -> Floats:
    """ψ̂₀ … ψ̂_lmax, for harmonics that are orthonormal in the surface measure."""
    return np.pi * np.array(_spectrum_k3(lmax, scale), dtype=np.float64)
