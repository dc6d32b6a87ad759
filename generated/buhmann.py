"""Buhmann.

Written by ``sphsym derive`` from derivations/buhmann.py. Do not edit.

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


def _finite_log(x: Floats) -> Floats:
    """The logarithm, but finite at 0, where its factor vanishes."""
    shifted = x + 1e-307
    return np.log(shifted, out=shifted)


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


ORDER = 0
SOBOLEV_INDEX = 2.5


@_blockwise
def value(s: Floats, scale: float) -> Floats:
    """The kernel, at the squared chord s in [0, 4].

    12*rho**4*log(rho) - 21*rho**4 + 32*rho**3 - 12*rho**2 + 1, where rho = sqrt(s) / scale, up to rho = 1.

    Peak error measured: 0.9 units of 2⁻⁵².
    """
    rho = np.sqrt(s) / scale
    sigma = rho * rho
    logarithm = _finite_log(4.0 * sigma)
    x = rho - 0.25
    series = _horner(x, (
        -5.832360385419959, 17.341116916640328, -29.317766166719345,
    ))
    near = 1.0 + 6.0 * logarithm * sigma * sigma + series * sigma
    w = np.maximum(1.0 - rho, 0.0)
    w2 = w * w
    x_2 = np.minimum(rho, 1.0) - 0.75
    series_2 = _horner(x_2, (
        3.3730255768689386, 2.624545639870688, -0.5054523215518572, 0.17294939042173874, -0.079577327674468,
        0.044143151885781357, -0.027892292258815524, 0.01940553251093123, -0.014541211296228145,
        0.011558901583199254, -0.009652115648224551, 0.008383024327838317, -0.007316537717901145,
        0.006712247331185589, -0.008422393652977126, 0.008362823406861604,
    ))
    far = series_2 * w2 * w2
    result: Floats = np.where(rho < 0.5, near, far)
    return result


@_blockwise
def first(s: Floats, scale: float) -> Floats:
    """The first derivative in t, at the squared chord s in [0, 4].

    -48*rho**2*log(rho)/scale**2 + 24*(rho - 1)*(3*rho - 1)/scale**2, where rho = sqrt(s) / scale, up to
    rho = 1.

    Peak error measured: 1.2 units of 2⁻⁵².
    """
    rho = np.sqrt(s) / scale
    sigma = rho * rho
    logarithm = _finite_log(4.0 * sigma)
    near = 24.0 + rho * (105.27106466687738 * (rho - 0.25) - 69.68223383328066) - 24.0 * logarithm * sigma
    w = np.maximum(1.0 - rho, 0.0)
    w2 = w * w
    x = np.minimum(rho, 1.0) - 0.75
    series = _horner(x, (
        17.114621196677444, -4.985555782064178, 2.430839746583089, -1.5208222478902633, 1.1053662485202143,
        -0.8883192670735858, 0.7672489315830636, -0.6996067828857455, 0.665469821232926, -0.654794223806137,
        0.6622436282191848, -0.6855153774325735, 0.7278628994182377, -0.7827794734336668, 0.7868445913742965,
        -0.855364910727763, 1.5157635496649549, -1.755876108108825,
    ))
    far = series * w * w2
    profile = np.where(rho < 0.5, near, far)
    factor = 1.0 / (scale * scale)
    result: Floats = factor * profile
    return result


@_blockwise
def second(s: Floats, scale: float) -> Floats:
    """The second derivative in t, at the squared chord s in [0, 4].

    96*log(rho)/scale**4 - 96*(rho - 1)/(rho*scale**4), where rho = sqrt(s) / scale, up to rho = 1.

    Peak error measured: 3.8 units of 2⁻⁵².
    """
    rho = np.sqrt(s) / scale
    sigma = rho * rho
    logarithm = np.log(4.0 * sigma)
    near = 48.0 * logarithm + (-162.54212933375476 * (rho - 0.25) + 55.36446766656131) / rho
    w = np.maximum(1.0 - rho, 0.0)
    x = np.minimum(rho, 1.0) - 0.75
    series = _horner(x, (
        70.12033671406449, -121.70397295415076, 179.9983844973185, -253.6382456438524, 349.98161128612736,
        -477.65205186656306, 647.7088062355508, -874.7144042341899, 1178.0104056039859, -1583.3658232665935,
        2125.1509251207353, -2849.1855287045832, 3816.7309284057396, -5111.407414698107, 6839.964127891928,
        -9095.756825469942, 12143.507982842964, -17163.491553835338, 23137.348949364863, -20433.104676256837,
        25922.426987646617, -101669.15534246954, 139742.96513476918,
    ))
    far = series * w * w
    regular = np.where(rho < 0.5, near, far)
    profile = np.where(rho == 0.0, np.inf, regular)
    scale2 = scale * scale
    factor = 1.0 / (scale2 * scale2)
    result: Floats = factor * profile
    return result


@_blockwise
def laplacian(s: Floats, scale: float) -> Floats:
    """The Laplace–Beltrami image, at the squared chord s in [0, 4].

    -24*rho**2*(3*rho**2*scale**2 - 8)*log(rho)/scale**2 + 24*(rho - 1)*(4*rho**3*scale**2 -
    rho**2*scale**2 - 10*rho + 2)/scale**2, where rho = sqrt(s) / scale, up to rho = 1.

    Peak error measured: 1.7 units of 2⁻⁵².
    """
    rho = np.sqrt(s) / scale
    sigma = rho * rho
    logarithm = _finite_log(4.0 * sigma)
    near = 24.0 * logarithm * sigma + rho * (-93.27106466687738 * (rho - 0.25) + 48.682233833280655) - 12.0
    w = np.maximum(1.0 - rho, 0.0)
    x = np.minimum(rho, 1.0) - 0.75
    series = _horner(x, (
        7.721344700830639, 18.36101014219349, -5.593265718709445, 2.811045308554167, -1.7971638102359067,
        1.3274460656218197, -1.0801314645551663, 0.9421505937931971, -0.8659771522755139, 0.829170164453948,
        -0.8202204355365639, 0.8335683995513711, -0.8711382844275879, 0.9244894876085294, -0.9216187280656464,
        0.9921672377362367, -1.7281459535496089, 1.9868025298968692,
    ))
    far = series * w * w
    profile = np.where(rho < 0.5, near, far)
    factor = 1.0 / (scale * scale)
    x_2 = rho - 0.25
    series_2 = _horner(x_2, (
        -3.289720770839918, 21.682233833280655, -52.63553233343869,
    ))
    near_2 = 12.0 * logarithm * sigma * sigma + series_2 * sigma
    w2 = w * w
    series_3 = _horner(x, (
        -4.813487211565531, -11.433778333802534, -5.501817440517549, 1.097379338315123, -0.38568744459893234,
        0.18122623119867753, -0.10223246036869596, 0.06548735787017286, -0.046081012698660134,
        0.03486159580951995, -0.027966319744777257, 0.0235015573851943, -0.019999642888497513,
        0.017927183903250696, -0.021817103192290542, 0.021290797188134442,
    ))
    far_2 = series_3 * w * w2
    profile_2 = np.where(rho < 0.5, near_2, far_2)
    result: Floats = factor * profile * (4.0 - s) - profile_2
    return result


@_blockwise
def cap(s: Floats, scale: float) -> Floats:
    """The integral over the cap about the centre, at the squared chord s in [0, 4].

    pi*(4*rho**6*scale**2*log(rho) - rho**2*scale**2*(115*rho**4 - 192*rho**3 + 90*rho**2 - 15)/15), where
    rho = sqrt(s) / scale, up to rho = 1.

    Peak error measured: 2.4 units of 2⁻⁵².
    """
    rho = np.sqrt(s) / scale
    sigma = rho * rho
    logarithm = _finite_log(4.0 * sigma)
    x = rho - 0.25
    series = _horner(x, (
        0.7842216586370842, -1.252453461806653, -0.31472077083991795, 2.360744611093552, -10.439255388906448,
    ))
    sigma2 = sigma * sigma
    near = series * sigma + 2.0 * logarithm * sigma * sigma2
    w = np.maximum(1.0 - rho, 0.0)
    w2 = w * w
    x_2 = np.minimum(rho, 1.0) - 0.75
    series_2 = _horner(x_2, (
        -1.1035641506816294, -1.8331295524189568, -0.6318154019396731, 0.09093997844772378,
        -0.023960729885821364, 0.008708976297923717, -0.003900110197725585, 0.002026659179441901,
        -0.0011781532373467095, 0.0007480473390508563, -0.0005098251802496662, 0.00036425212548626837,
        -0.00027536688036589073, 0.00026136265029353854, -0.00021918148338348603,
    ))
    far = 2 / 15 + series_2 * w * w2 * w2
    profile = np.where(rho < 0.5, near, far)
    factor = np.pi * scale * scale
    result: Floats = factor * profile
    return result


def _spectrum(lmax: int, scale: float) -> list[Decimal]:
    """The coefficients over π, by their recurrence from the first ones, in extended precision."""
    with decimal.localcontext(_arithmetic(scale)):
        length = Decimal(scale)
        area = length**2
        reach = min(2 / length, Decimal(1))
        log = Decimal.ln(reach)
        moment0 = 4 * log * reach**6 - reach**2 * (115 * reach**4 - 192 * reach**3 + 90 * reach**2 - 15) / 15
        moment1 = 3 * log * reach**8 - reach**4 * (315 * reach**4 - 512 * reach**3 + 224 * reach**2 - 28) / 56
        moment2 = (
            12 * log * reach**10 / 5 - reach**6 * (999 * reach**4 - 1600 * reach**3 + 675 * reach**2 - 75)
            / 225
        )
        moment3 = (
            2 * log * reach**12 - reach**8 * (2420 * reach**4 - 3840 * reach**3 + 1584 * reach**2 - 165) / 660
        )
        moment4 = (
            12 * log * reach**14 / 7 - reach**10 * (9945 * reach**4 - 15680 * reach**3 + 6370 * reach**2
            - 637) / 3185
        )
        moment5 = (
            3 * log * reach**16 / 2 - reach**12 * (9135 * reach**4 - 14336 * reach**3 + 5760 * reach**2 - 560)
            / 3360
        )
        start = [
            area * moment0,
            area * (-area * moment1 / 2 + moment0),
            area * (3 * area**2 * moment2 / 8 - 3 * area * moment1 / 2 + moment0),
            area * (-5 * area**3 * moment3 / 16 + 15 * area**2 * moment2 / 8 - 3 * area * moment1 +
                moment0),
            area * (35 * area**4 * moment4 / 128 - 35 * area**3 * moment3 / 16 + 45 * area**2 * moment2 /
                8 - 5 * area * moment1 + moment0),
            area * (-63 * area**5 * moment5 / 256 + 315 * area**4 * moment4 / 128 - 35 * area**3 * moment3
                / 4 + 105 * area**2 * moment2 / 8 - 15 * area * moment1 / 2 + moment0),
        ]

        def row(l: int) -> tuple[Decimal | int, ...]:
            return (
                2 * (l - 2)**2 * (2 * l - 3) * (2 * l + 9) * (2 * l + 11),
                (2 * l + 3) * (2 * l + 9) * (2 * l + 11) * ((l - 1) * (2 * l - 1) * area - 2 * (6 * l**2 - 16
                    * l + 11)),
                -(2 * l + 5) * (2 * l + 11) * ((2 * l + 3) * (2 * l + 9) * (4 * l - 1) * area - 2 * (30 * l**3
                    + 155 * l**2 - 36 * l - 81)),
                (2 * l + 3) * (2 * l + 7) * (2 * l + 11) * ((12 * l**2 + 84 * l + 93) * area - 8 * (5 * l**2 +
                    35 * l + 12)),
                -(2 * l + 3) * (2 * l + 9) * ((2 * l + 5) * (2 * l + 11) * (4 * l + 29) * area - 2 * (30 *
                    l**3 + 475 * l**2 + 2204 * l + 2524)),
                (2 * l + 3) * (2 * l + 5) * (2 * l + 11) * ((l + 8) * (2 * l + 15) * area - 2 * (6 * l**2 +
                    100 * l + 417)),
                2 * (l + 9)**2 * (2 * l + 3) * (2 * l + 5) * (2 * l + 17),
            )

        return _recurrence(row, start, lmax, _by_elimination)


def coefficients(lmax: int, scale: float) -> Floats:
    """ψ̂₀ … ψ̂_lmax, for harmonics that are orthonormal in the surface measure."""
    return np.pi * np.array(_spectrum(lmax, scale), dtype=np.float64)
