"""Bessel.

Written by ``sphsym derive`` from derivations/bessel.py. Do not edit.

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


def _cos_sin(x: Decimal) -> tuple[Decimal, Decimal]:
    """By Taylor's series at a small fraction of the angle, which is then doubled."""
    halvings = int(x).bit_length() + 16
    angle, cosine, sine, term, n = x / 2**halvings, Decimal(0), Decimal(0), Decimal(1), 1
    while cosine + term != cosine:
        cosine, sine = cosine + term, sine + term * angle / n
        term, n = -term * angle * angle / (n * (n + 1)), n + 2
    for _ in range(halvings):
        cosine, sine = cosine * cosine - sine * sine, 2 * cosine * sine
    return cosine, sine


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

    sin(rho)/rho, where rho = sqrt(s) / scale.

    Peak error measured: 0.7 units of 2⁻⁵².
    """
    rate = 1.0 / (scale * scale)
    sigma = rate * s
    rho = np.sqrt(sigma)
    sine = np.sin(rho)
    regular = sine / rho
    result: Floats = np.where(rho == 0.0, 1.0, regular)
    return result


@_blockwise
def first(s: Floats, scale: float) -> Floats:
    """The first derivative in t, at the squared chord s in [0, 4].

    -cos(rho)/(rho**2*scale**2) + sin(rho)/(rho**3*scale**2), where rho = sqrt(s) / scale.

    Peak error measured: 2.2 units of 2⁻⁵².
    """
    rate = 1.0 / (scale * scale)
    sigma = rate * s
    rho = np.sqrt(sigma)
    x = sigma - 0.5
    series = _horner(x, (
        -0.03274357550691352, 0.0011686172657044784, -2.167295104083611e-05, 2.466935662633478e-07,
        -1.900488229096461e-09, 1.0571917448756541e-11, -4.4468341169155136e-14,
    ))
    near = 1 / 3 + series * sigma
    cosine = np.cos(rho)
    sine = np.sin(rho)
    far = (sine - cosine * rho) / (rho * sigma)
    profile = np.where(rho < 1.0, near, far)
    result: Floats = profile * rate
    return result


@_blockwise
def second(s: Floats, scale: float) -> Floats:
    """The second derivative in t, at the squared chord s in [0, 4].

    -3*cos(rho)/(rho**4*scale**4) - (rho**2 - 3)*sin(rho)/(rho**5*scale**4), where rho = sqrt(s) / scale.

    Peak error measured: 2.8 units of 2⁻⁵².
    """
    rate = 1.0 / (scale * scale)
    sigma = rate * s
    rho = np.sqrt(sigma)
    x = sigma - 2.0
    series = _horner(x, (
        -0.0045052190407727155, 0.00012448564663770405, -1.8915770738187223e-06, 1.8267889564344406e-08,
        -1.223147846669448e-10, 6.01940237637886e-13, -2.2709102208561326e-15, 6.7790829760050455e-18,
    ))
    near = 1 / 15 + series * sigma
    cosine = np.cos(rho)
    sine = np.sin(rho)
    far = (3.0 * sine * (-1 / 3 * sigma + 1.0) - 3.0 * cosine * rho) / (rho * sigma * sigma)
    profile = np.where(rho < 2.0, near, far)
    scale2 = scale * scale
    factor = 1.0 / (scale2 * scale2)
    result: Floats = factor * profile
    return result


@_blockwise
def laplacian(s: Floats, scale: float) -> Floats:
    """The Laplace–Beltrami image, at the squared chord s in [0, 4].

    -(rho**2*scale**2 + 4)*cos(rho)/(4*rho**2*scale**2) + (rho**4*scale**2 + rho**2*scale**2 - 4*rho**2 +
    4)*sin(rho)/(4*rho**3*scale**2), where rho = sqrt(s) / scale.

    Peak error measured: 4.6 units of 2⁻⁵².
    """
    rate = 1.0 / (scale * scale)
    sigma = rate * s
    rho = np.sqrt(sigma)
    x = sigma - 0.5
    series = _horner(x, (
        0.0324514211904874, -0.0017420894230363005, 4.3160881906968704e-05, -6.148334274132711e-07,
        5.688249870487902e-09, -3.693507256646567e-11, 1.776173343905987e-13,
    ))
    near = series * sigma - 1 / 6
    sine = np.sin(rho)
    cosine = np.cos(rho)
    w = 1.0 - rho
    far = 0.25 * (sine * w * (rho + 1.0) - cosine * rho) / (rho * sigma)
    profile = np.where(rho < 1.0, near, far)
    x_2 = sigma - 0.03125
    series_2 = _horner(x_2, (
        -0.16614641428426208, 0.016629496564161465, -0.0005942054294217074, 1.1007280703157866e-05,
        -1.251100746146456e-07,
    ))
    near_2 = series_2 * sigma
    far_2 = 0.5 * (cosine * rho - sine) / rho
    profile_2 = np.where(rho < 0.25, near_2, far_2)
    result: Floats = profile * rate * (4.0 - s) - profile_2
    return result


@_blockwise
def cap(s: Floats, scale: float) -> Floats:
    """The integral over the cap about the centre, at the squared chord s in [0, 4].

    pi*(-2*scale**2*cos(rho) + 2*scale**2), where rho = sqrt(s) / scale.

    Peak error measured: 2.5 units of 2⁻⁵².
    """
    rate = 1.0 / (scale * scale)
    sigma = rate * s
    rho = np.sqrt(sigma)
    sine = np.sin(0.5 * rho)
    factor = 4.0 * np.pi * scale * scale
    result: Floats = factor * sine * sine
    return result


@_blockwise
def laplacian_first(s: Floats, scale: float) -> Floats:
    """The derivative in t of the Laplace–Beltrami image, at the squared chord s in [0, 4].

    (1 - t**2)*psi''' - 4*t*psi'' - 2*psi'.

    Peak error measured: 1.5 units of 2⁻⁵².
    """
    rate = 1.0 / (scale * scale)
    sigma = rate * s
    rho = np.sqrt(sigma)
    x = sigma - 2.0
    series = _horner(x, (
        0.00663334291452137, -0.0002451881391277712, 4.674139015854559e-06, -5.431440955305495e-08,
        4.2509204449087596e-10, -2.3941362755161203e-12, 1.017177346130609e-14, -3.3764366594496866e-17,
    ))
    near = series * sigma - 1 / 15
    cosine = np.cos(rho)
    sine = np.sin(rho)
    far = (
        0.25 * (3.0 * sine * (-2 / 3 * sigma + 1.0) - 3.0 * cosine * rho * (-1 / 3 * sigma + 1.0)) / (rho
        * sigma * sigma)
    )
    profile = np.where(rho < 2.0, near, far)
    scale2 = scale * scale
    factor = 1.0 / (scale2 * scale2)
    x_2 = sigma - 0.5
    series_2 = _horner(x_2, (
        0.1298056847619496, -0.006968357692145202, 0.00017264352762787482, -2.4593337096530845e-06,
        2.2752999481951607e-08, -1.4774029026586267e-10, 7.104693375623948e-13,
    ))
    near_2 = series_2 * sigma - 2 / 3
    w = 1.0 - rho
    far_2 = (sine * w * (rho + 1.0) - cosine * rho) / (rho * sigma)
    profile_2 = np.where(rho < 1.0, near_2, far_2)
    result: Floats = profile_2 * rate + factor * profile * (4.0 - s)
    return result


def _spectrum(lmax: int, scale: float) -> list[Decimal]:
    """The coefficients over π, by their recurrence from the first ones, in extended precision."""
    with decimal.localcontext(_arithmetic(scale)):
        length = Decimal(scale)
        area = length**2
        reach = 2 / length
        cos = _cos_sin(reach)[0]
        moment0 = 2 - 2 * cos
        sin = _cos_sin(reach)[1]
        moment1 = -2 * cos * (reach**2 - 2) + 4 * reach * sin - 4
        moment2 = -2 * cos * (reach**4 - 12 * reach**2 + 24) + 8 * reach * sin * (reach**2 - 6) + 48
        moment3 = (
            -2 * cos * (reach**6 - 30 * reach**4 + 360 * reach**2 - 720) + 12 * reach * sin * (reach**4 - 20
            * reach**2 + 120) - 1440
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
                -(2 * l + 3)**2 * (2 * l + 7) * area,
                (4 * l + 10) * ((2 * l + 3) * (2 * l + 7) * area - 1),
                -(2 * l + 3) * (2 * l + 7)**2 * area,
                2 * l + 3,
            )

        return _recurrence(row, start, lmax, _backward)


def coefficients(lmax: int, scale: float) -> Floats:
    """ψ̂₀ … ψ̂_lmax, for harmonics that are orthonormal in the surface measure."""
    return np.pi * np.array(_spectrum(lmax, scale), dtype=np.float64)


def log_coefficients(lmax: int, scale: float) -> Floats:
    """The logarithms of |ψ̂₀| … |ψ̂_lmax|, which do not underflow."""
    return math.log(math.pi) + _logarithms(_spectrum(lmax, scale))
