"""Matérn.

Written by ``sphsym derive`` from derivations/matern.py. Do not edit.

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


ORDER_NU0_5 = 0
SOBOLEV_INDEX_NU0_5 = 1.5


@_blockwise
def value_nu0_5(s: Floats, scale: float) -> Floats:
    """The kernel, at the squared chord s in [0, 4].

    exp(-rho), where rho = sqrt(s) / scale.

    Peak error measured: 0.4 units of 2⁻⁵².
    """
    rate = 1.0 / (scale * scale)
    sigma = rate * s
    rho = np.sqrt(sigma)
    result: Floats = np.exp(-rho)
    return result


@_blockwise
def first_nu0_5(s: Floats, scale: float) -> Floats:
    """The first derivative in t, at the squared chord s in [0, 4].

    exp(-rho)/(rho*scale**2), where rho = sqrt(s) / scale.

    Peak error measured: 1.3 units of 2⁻⁵².
    """
    rate = 1.0 / (scale * scale)
    sigma = rate * s
    rho = np.sqrt(sigma)
    decay = np.exp(-rho)
    regular = decay / rho
    profile = np.where(rho == 0.0, np.inf, regular)
    result: Floats = profile * rate
    return result


@_blockwise
def second_nu0_5(s: Floats, scale: float) -> Floats:
    """The second derivative in t, at the squared chord s in [0, 4].

    (rho + 1)*exp(-rho)/(rho**3*scale**4), where rho = sqrt(s) / scale.

    Peak error measured: 2.6 units of 2⁻⁵².
    """
    rate = 1.0 / (scale * scale)
    sigma = rate * s
    rho = np.sqrt(sigma)
    decay = np.exp(-rho)
    regular = decay * (rho + 1.0) / (rho * sigma)
    profile = np.where(rho == 0.0, np.inf, regular)
    scale2 = scale * scale
    factor = 1.0 / (scale2 * scale2)
    result: Floats = factor * profile
    return result


@_blockwise
def laplacian_nu0_5(s: Floats, scale: float) -> Floats:
    """The Laplace–Beltrami image, at the squared chord s in [0, 4].

    -(rho**3*scale**2 - 3*rho**2*scale**2 - 4*rho + 4)*exp(-rho)/(4*rho*scale**2), where rho = sqrt(s) /
    scale.

    Peak error measured: 2.4 units of 2⁻⁵².
    """
    rate = 1.0 / (scale * scale)
    sigma = rate * s
    rho = np.sqrt(sigma)
    decay = np.exp(-rho)
    w = 1.0 - rho
    regular = -0.25 * decay * w / rho
    profile = np.where(rho == 0.0, -np.inf, regular)
    result: Floats = 0.5 * decay * rho + profile * rate * (4.0 - s)
    return result


@_blockwise
def cap_nu0_5(s: Floats, scale: float) -> Floats:
    """The integral over the cap about the centre, at the squared chord s in [0, 4].

    pi*(-2*scale**2*(rho + 1)*exp(-rho) + 2*scale**2), where rho = sqrt(s) / scale.

    Peak error measured: 4.7 units of 2⁻⁵².
    """
    rate = 1.0 / (scale * scale)
    sigma = rate * s
    rho = np.sqrt(sigma)
    x = rho - 0.5
    series = _horner(x, (
        0.7216320834483989, -0.46040569494306194, 0.16815576540392552, -0.044061601268696404,
        0.009065559885998312, -0.0015396550699929314, 0.00022291372568991247, -2.8143536614350396e-05,
        3.1512242088639615e-06, -3.170614234106158e-07, 2.910893566298933e-08, -2.4349482063776e-09,
    ))
    near = series * sigma
    decay = np.exp(-rho)
    far = 2.0 - 2.0 * decay * (rho + 1.0)
    profile = np.where(rho < 1.0, near, far)
    factor = np.pi * scale * scale
    result: Floats = factor * profile
    return result


def _spectrum_nu0_5(lmax: int, scale: float) -> list[Decimal]:
    """The coefficients over π, by their recurrence from the first ones, in extended precision."""
    with decimal.localcontext(_arithmetic(scale)):
        length = Decimal(scale)
        area = length**2
        reach = 2 / length
        exp = Decimal.exp(-reach)
        moment0 = -2 * exp * (reach + 1) + 2
        moment1 = -2 * exp * (reach**3 + 3 * reach**2 + 6 * reach + 6) + 12
        moment2 = (
            -2 * exp * (reach**5 + 5 * reach**4 + 20 * reach**3 + 60 * reach**2 + 120 * reach + 120) + 240
        )
        moment3 = (
            -2 * exp * (reach**7 + 7 * reach**6 + 42 * reach**5 + 210 * reach**4 + 840 * reach**3 + 2520
            * reach**2 + 5040 * reach + 5040) + 10080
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
                2 * l + 7,
                (2 * l + 1) * (2 * l + 3) * (2 * l + 7) * area,
                (-4 * l - 10) * ((2 * l + 3) * (2 * l + 7) * area + 1),
                (2 * l + 3) * (2 * l + 7) * (2 * l + 9) * area,
                2 * l + 3,
            )

        return _recurrence(row, start, lmax, _by_elimination)


def coefficients_nu0_5(lmax: int, scale: float) -> Floats:
    """ψ̂₀ … ψ̂_lmax, for harmonics that are orthonormal in the surface measure."""
    return np.pi * np.array(_spectrum_nu0_5(lmax, scale), dtype=np.float64)


ORDER_NU1_5 = 0
SOBOLEV_INDEX_NU1_5 = 2.5


@_blockwise
def value_nu1_5(s: Floats, scale: float) -> Floats:
    """The kernel, at the squared chord s in [0, 4].

    (rho + 1)*exp(-rho), where rho = sqrt(s) / scale.

    Peak error measured: 1.0 units of 2⁻⁵².
    """
    rate = 1.0 / (scale * scale)
    sigma = rate * s
    rho = np.sqrt(sigma)
    decay = np.exp(-rho)
    result: Floats = decay * (rho + 1.0)
    return result


@_blockwise
def first_nu1_5(s: Floats, scale: float) -> Floats:
    """The first derivative in t, at the squared chord s in [0, 4].

    exp(-rho)/scale**2, where rho = sqrt(s) / scale.

    Peak error measured: 0.8 units of 2⁻⁵².
    """
    rate = 1.0 / (scale * scale)
    sigma = rate * s
    rho = np.sqrt(sigma)
    decay = np.exp(-rho)
    result: Floats = decay * rate
    return result


@_blockwise
def second_nu1_5(s: Floats, scale: float) -> Floats:
    """The second derivative in t, at the squared chord s in [0, 4].

    exp(-rho)/(rho*scale**4), where rho = sqrt(s) / scale.

    Peak error measured: 1.4 units of 2⁻⁵².
    """
    rate = 1.0 / (scale * scale)
    sigma = rate * s
    rho = np.sqrt(sigma)
    decay = np.exp(-rho)
    regular = decay / rho
    profile = np.where(rho == 0.0, np.inf, regular)
    scale2 = scale * scale
    factor = 1.0 / (scale2 * scale2)
    result: Floats = factor * profile
    return result


@_blockwise
def laplacian_nu1_5(s: Floats, scale: float) -> Floats:
    """The Laplace–Beltrami image, at the squared chord s in [0, 4].

    -(rho**3*scale**2 - 4*rho**2*scale**2 - 4*rho + 8)*exp(-rho)/(4*scale**2), where rho = sqrt(s) / scale.

    Peak error measured: 1.8 units of 2⁻⁵².
    """
    rate = 1.0 / (scale * scale)
    sigma = rate * s
    rho = np.sqrt(sigma)
    decay = np.exp(-rho)
    factor = -0.5 / (scale * scale)
    result: Floats = 0.5 * decay * sigma + decay * factor * (4.0 - s) * (-0.5 * rho + 1.0)
    return result


@_blockwise
def cap_nu1_5(s: Floats, scale: float) -> Floats:
    """The integral over the cap about the centre, at the squared chord s in [0, 4].

    pi*(-2*scale**2*(rho**2 + 3*rho + 3)*exp(-rho) + 6*scale**2), where rho = sqrt(s) / scale.

    Peak error measured: 1.8 units of 2⁻⁵².
    """
    rate = 1.0 / (scale * scale)
    sigma = rate * s
    rho = np.sqrt(sigma)
    x = rho - 1.0
    series = _horner(x, (
        0.8496878235998075, -0.2278578825138457, -0.026092617400673875, 0.034790156534231696,
        -0.012831075570166994, 0.003134642645154902, -0.0005914210762716615, 9.197418052616358e-05,
        -1.2231012247379958e-05, 1.4246882503435644e-06, -1.4786927621894262e-07, 1.3853283637083226e-08,
        -1.1832870537332421e-09, 9.294279474183376e-11, -6.875565789202601e-12, 4.649201405401037e-13,
    ))
    near = series * sigma
    decay = np.exp(-rho)
    far = 6.0 - 6.0 * decay * ((1 / 3 * rho + 1.0) * rho + 1.0)
    profile = np.where(rho < 2.0, near, far)
    factor = np.pi * scale * scale
    result: Floats = factor * profile
    return result


def _spectrum_nu1_5(lmax: int, scale: float) -> list[Decimal]:
    """The coefficients over π, by their recurrence from the first ones, in extended precision."""
    with decimal.localcontext(_arithmetic(scale)):
        length = Decimal(scale)
        area = length**2
        reach = 2 / length
        exp = Decimal.exp(-reach)
        moment0 = -2 * exp * (reach**2 + 3 * reach + 3) + 6
        moment1 = -2 * exp * (reach**4 + 5 * reach**3 + 15 * reach**2 + 30 * reach + 30) + 60
        moment2 = (
            -2 * exp * (reach**6 + 7 * reach**5 + 35 * reach**4 + 140 * reach**3 + 420 * reach**2 + 840
            * reach + 840) + 1680
        )
        moment3 = (
            -2 * exp * (reach**8 + 9 * reach**7 + 63 * reach**6 + 378 * reach**5 + 1890 * reach**4 + 7560
            * reach**3 + 22680 * reach**2 + 45360 * reach + 45360) + 90720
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
                2 * l + 7,
                (2 * l - 1) * (2 * l + 3) * (2 * l + 7) * area,
                (-4 * l - 10) * ((2 * l + 3) * (2 * l + 7) * area + 1),
                (2 * l + 3) * (2 * l + 7) * (2 * l + 11) * area,
                2 * l + 3,
            )

        return _recurrence(row, start, lmax, _by_elimination)


def coefficients_nu1_5(lmax: int, scale: float) -> Floats:
    """ψ̂₀ … ψ̂_lmax, for harmonics that are orthonormal in the surface measure."""
    return np.pi * np.array(_spectrum_nu1_5(lmax, scale), dtype=np.float64)


ORDER_NU2_5 = 0
SOBOLEV_INDEX_NU2_5 = 3.5


@_blockwise
def value_nu2_5(s: Floats, scale: float) -> Floats:
    """The kernel, at the squared chord s in [0, 4].

    (rho**2 + 3*rho + 3)*exp(-rho)/3, where rho = sqrt(s) / scale.

    Peak error measured: 1.0 units of 2⁻⁵².
    """
    rate = 1.0 / (scale * scale)
    sigma = rate * s
    rho = np.sqrt(sigma)
    decay = np.exp(-rho)
    result: Floats = decay * ((1 / 3 * rho + 1.0) * rho + 1.0)
    return result


@_blockwise
def first_nu2_5(s: Floats, scale: float) -> Floats:
    """The first derivative in t, at the squared chord s in [0, 4].

    (rho + 1)*exp(-rho)/(3*scale**2), where rho = sqrt(s) / scale.

    Peak error measured: 1.8 units of 2⁻⁵².
    """
    rate = 1.0 / (scale * scale)
    sigma = rate * s
    rho = np.sqrt(sigma)
    decay = np.exp(-rho)
    factor = 1 / 3 / (scale * scale)
    result: Floats = decay * factor * (rho + 1.0)
    return result


@_blockwise
def second_nu2_5(s: Floats, scale: float) -> Floats:
    """The second derivative in t, at the squared chord s in [0, 4].

    exp(-rho)/(3*scale**4), where rho = sqrt(s) / scale.

    Peak error measured: 0.9 units of 2⁻⁵².
    """
    rate = 1.0 / (scale * scale)
    sigma = rate * s
    rho = np.sqrt(sigma)
    decay = np.exp(-rho)
    scale2 = scale * scale
    factor = 1 / 3 / (scale2 * scale2)
    result: Floats = decay * factor
    return result


@_blockwise
def laplacian_nu2_5(s: Floats, scale: float) -> Floats:
    """The Laplace–Beltrami image, at the squared chord s in [0, 4].

    rho**2*(-rho**2*scale**2 + 4)*exp(-rho)/(12*scale**2) + (rho + 1)*(rho**2*scale**2 -
    2)*exp(-rho)/(3*scale**2), where rho = sqrt(s) / scale.

    Peak error measured: 1.9 units of 2⁻⁵².
    """
    rate = 1.0 / (scale * scale)
    sigma = rate * s
    rho = np.sqrt(sigma)
    decay = np.exp(-rho)
    factor = -1 / 6 / (scale * scale)
    result: Floats = (
        1 / 6 * decay * sigma * (rho + 1.0) + decay * factor * (4.0 - s) * ((-0.5 * rho + 1.0) * rho + 1.0)
    )
    return result


@_blockwise
def cap_nu2_5(s: Floats, scale: float) -> Floats:
    """The integral over the cap about the centre, at the squared chord s in [0, 4].

    pi*(-2*scale**2*(rho**3 + 6*rho**2 + 15*rho + 15)*exp(-rho)/3 + 10*scale**2), where rho = sqrt(s) /
    scale.

    Peak error measured: 2.3 units of 2⁻⁵².
    """
    rate = 1.0 / (scale * scale)
    sigma = rate * s
    rho = np.sqrt(sigma)
    x = rho - 1.0
    series = _horner(x, (
        0.9256404511044227, -0.13451017674211463, -0.043487695667789136, 0.017108100760225776,
        -0.0009473792185451962, -0.000906919610930706, 0.00037681465510632547, -9.001620784582313e-05,
        1.6110955465220804e-05, -2.3564794360864746e-06, 2.9423325151905374e-07, -3.220820006442717e-08,
        3.1468619108089587e-09, -2.7825564332309026e-10, 2.2961850219602807e-11, -1.7075945050395058e-12,
    ))
    near = series * sigma
    decay = np.exp(-rho)
    far = 10.0 - 10.0 * decay * (((1 / 15 * rho + 2 / 5) * rho + 1.0) * rho + 1.0)
    profile = np.where(rho < 2.0, near, far)
    factor = np.pi * scale * scale
    result: Floats = factor * profile
    return result


@_blockwise
def laplacian_first_nu2_5(s: Floats, scale: float) -> Floats:
    """The derivative in t of the Laplace–Beltrami image, at the squared chord s in [0, 4].

    (1 - t**2)*psi''' - 4*t*psi'' - 2*psi'.

    Peak error measured: 2.0 units of 2⁻⁵².
    """
    rate = 1.0 / (scale * scale)
    sigma = rate * s
    rho = np.sqrt(sigma)
    decay = np.exp(-rho)
    scale2 = scale * scale
    factor = -1 / 3 / (scale2 * scale2)
    weight = -2 / 3 / (scale * scale)
    result: Floats = (
        decay * weight * ((-0.5 * rho + 1.0) * rho + 1.0) + decay * factor * (4.0 - s) * (-0.25 * rho + 1.0)
    )
    return result


def _spectrum_nu2_5(lmax: int, scale: float) -> list[Decimal]:
    """The coefficients over π, by their recurrence from the first ones, in extended precision."""
    with decimal.localcontext(_arithmetic(scale)):
        length = Decimal(scale)
        area = length**2
        reach = 2 / length
        exp = Decimal.exp(-reach)
        moment0 = -2 * exp * (reach**3 + 6 * reach**2 + 15 * reach + 15) / 3 + 10
        moment1 = (
            -2 * exp * (reach**5 + 8 * reach**4 + 35 * reach**3 + 105 * reach**2 + 210 * reach + 210) / 3
            + 140
        )
        moment2 = (
            -2 * exp * (reach**7 + 10 * reach**6 + 63 * reach**5 + 315 * reach**4 + 1260 * reach**3 + 3780
            * reach**2 + 7560 * reach + 7560) / 3 + 5040
        )
        moment3 = (
            -2 * exp * (reach**9 + 12 * reach**8 + 99 * reach**7 + 693 * reach**6 + 4158 * reach**5 + 20790
            * reach**4 + 83160 * reach**3 + 249480 * reach**2 + 498960 * reach + 498960) / 3 + 332640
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
                2 * l + 7,
                (2 * l - 3) * (2 * l + 3) * (2 * l + 7) * area,
                (-4 * l - 10) * ((2 * l + 3) * (2 * l + 7) * area + 1),
                (2 * l + 3) * (2 * l + 7) * (2 * l + 13) * area,
                2 * l + 3,
            )

        return _recurrence(row, start, lmax, _by_elimination)


def coefficients_nu2_5(lmax: int, scale: float) -> Floats:
    """ψ̂₀ … ψ̂_lmax, for harmonics that are orthonormal in the surface measure."""
    return np.pi * np.array(_spectrum_nu2_5(lmax, scale), dtype=np.float64)


ORDER_NU3_5 = 0
SOBOLEV_INDEX_NU3_5 = 4.5


@_blockwise
def value_nu3_5(s: Floats, scale: float) -> Floats:
    """The kernel, at the squared chord s in [0, 4].

    (rho**3 + 6*rho**2 + 15*rho + 15)*exp(-rho)/15, where rho = sqrt(s) / scale.

    Peak error measured: 1.1 units of 2⁻⁵².
    """
    rate = 1.0 / (scale * scale)
    sigma = rate * s
    rho = np.sqrt(sigma)
    decay = np.exp(-rho)
    result: Floats = decay * (((1 / 15 * rho + 2 / 5) * rho + 1.0) * rho + 1.0)
    return result


@_blockwise
def first_nu3_5(s: Floats, scale: float) -> Floats:
    """The first derivative in t, at the squared chord s in [0, 4].

    (rho**2 + 3*rho + 3)*exp(-rho)/(15*scale**2), where rho = sqrt(s) / scale.

    Peak error measured: 1.5 units of 2⁻⁵².
    """
    rate = 1.0 / (scale * scale)
    sigma = rate * s
    rho = np.sqrt(sigma)
    decay = np.exp(-rho)
    factor = 1 / 5 / (scale * scale)
    result: Floats = decay * factor * ((1 / 3 * rho + 1.0) * rho + 1.0)
    return result


@_blockwise
def second_nu3_5(s: Floats, scale: float) -> Floats:
    """The second derivative in t, at the squared chord s in [0, 4].

    (rho + 1)*exp(-rho)/(15*scale**4), where rho = sqrt(s) / scale.

    Peak error measured: 1.8 units of 2⁻⁵².
    """
    rate = 1.0 / (scale * scale)
    sigma = rate * s
    rho = np.sqrt(sigma)
    decay = np.exp(-rho)
    scale2 = scale * scale
    factor = 1 / 15 / (scale2 * scale2)
    result: Floats = decay * factor * (rho + 1.0)
    return result


@_blockwise
def laplacian_nu3_5(s: Floats, scale: float) -> Floats:
    """The Laplace–Beltrami image, at the squared chord s in [0, 4].

    rho**2*(rho + 1)*(-rho**2*scale**2 + 4)*exp(-rho)/(60*scale**2) + (rho**2*scale**2 - 2)*(rho**2 + 3*rho
    + 3)*exp(-rho)/(15*scale**2), where rho = sqrt(s) / scale.

    Peak error measured: 1.9 units of 2⁻⁵².
    """
    rate = 1.0 / (scale * scale)
    sigma = rate * s
    rho = np.sqrt(sigma)
    decay = np.exp(-rho)
    factor = -1 / 10 / (scale * scale)
    result: Floats = (
        1 / 10 * decay * sigma * ((1 / 3 * rho + 1.0) * rho + 1.0) + decay * factor * (4.0 - s) * (((-1 / 6
        * rho + 1 / 6) * rho + 1.0) * rho + 1.0)
    )
    return result


@_blockwise
def cap_nu3_5(s: Floats, scale: float) -> Floats:
    """The integral over the cap about the centre, at the squared chord s in [0, 4].

    pi*(-2*scale**2*(rho**4 + 10*rho**3 + 45*rho**2 + 105*rho + 105)*exp(-rho)/15 + 14*scale**2), where rho
    = sqrt(s) / scale.

    Peak error measured: 2.5 units of 2⁻⁵².
    """
    rate = 1.0 / (scale * scale)
    sigma = rate * s
    rho = np.sqrt(sigma)
    x = rho - 1.0
    series = _horner(x, (
        0.9525424864528457, -0.09021306312657587, -0.03635747785681019, 0.00760114367891899,
        0.0007174437672441001, -0.0004521775860378578, 5.065975981333267e-05, 1.0228953923947182e-05,
        -5.424909824148044e-06, 1.296718299241162e-06, -2.233759634233678e-07, 3.109559392797115e-08,
        -3.6815494813591906e-09, 3.8219204806612373e-10, -3.639086107503328e-11, 3.0505606203455292e-12,
    ))
    near = series * sigma
    decay = np.exp(-rho)
    far = 14.0 - 14.0 * decay * ((((1 / 105 * rho + 2 / 21) * rho + 3 / 7) * rho + 1.0) * rho + 1.0)
    profile = np.where(rho < 2.0, near, far)
    factor = np.pi * scale * scale
    result: Floats = factor * profile
    return result


@_blockwise
def laplacian_first_nu3_5(s: Floats, scale: float) -> Floats:
    """The derivative in t of the Laplace–Beltrami image, at the squared chord s in [0, 4].

    (1 - t**2)*psi''' - 4*t*psi'' - 2*psi'.

    Peak error measured: 1.6 units of 2⁻⁵².
    """
    rate = 1.0 / (scale * scale)
    sigma = rate * s
    rho = np.sqrt(sigma)
    decay = np.exp(-rho)
    scale2 = scale * scale
    factor = -1 / 15 / (scale2 * scale2)
    weight = -2 / 5 / (scale * scale)
    result: Floats = (
        decay * weight * (((-1 / 6 * rho + 1 / 6) * rho + 1.0) * rho + 1.0) + decay * factor * (4.0 - s)
        * ((-0.25 * rho + 1.0) * rho + 1.0)
    )
    return result


def _spectrum_nu3_5(lmax: int, scale: float) -> list[Decimal]:
    """The coefficients over π, by their recurrence from the first ones, in extended precision."""
    with decimal.localcontext(_arithmetic(scale)):
        length = Decimal(scale)
        area = length**2
        reach = 2 / length
        exp = Decimal.exp(-reach)
        moment0 = -2 * exp * (reach**4 + 10 * reach**3 + 45 * reach**2 + 105 * reach + 105) / 15 + 14
        moment1 = (
            -2 * exp * (reach**6 + 12 * reach**5 + 75 * reach**4 + 315 * reach**3 + 945 * reach**2 + 1890
            * reach + 1890) / 15 + 252
        )
        moment2 = (
            -2 * exp * (reach**8 + 14 * reach**7 + 113 * reach**6 + 693 * reach**5 + 3465 * reach**4 + 13860
            * reach**3 + 41580 * reach**2 + 83160 * reach + 83160) / 15 + 11088
        )
        moment3 = (
            -2 * exp * (reach**10 + 16 * reach**9 + 159 * reach**8 + 1287 * reach**7 + 9009 * reach**6 + 54054
            * reach**5 + 270270 * reach**4 + 1081080 * reach**3 + 3243240 * reach**2 + 6486480 * reach
            + 6486480) / 15 + 864864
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
                2 * l + 7,
                (2 * l - 5) * (2 * l + 3) * (2 * l + 7) * area,
                (-4 * l - 10) * ((2 * l + 3) * (2 * l + 7) * area + 1),
                (2 * l + 3) * (2 * l + 7) * (2 * l + 15) * area,
                2 * l + 3,
            )

        return _recurrence(row, start, lmax, _by_elimination)


def coefficients_nu3_5(lmax: int, scale: float) -> Floats:
    """ψ̂₀ … ψ̂_lmax, for harmonics that are orthonormal in the surface measure."""
    return np.pi * np.array(_spectrum_nu3_5(lmax, scale), dtype=np.float64)
