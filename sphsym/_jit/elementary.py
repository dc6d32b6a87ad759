"""Elementary functions without calls or branches, so that loops over them vectorise.

A call into the C library stops vectorisation and makes a kernel sum about ten times as slow. Each
function here is within two units in the last place on the domain that its docstring gives.
"""

import math
from collections.abc import Callable
from fractions import Fraction
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numba.extending import intrinsic

from sphsym._arrays import Floats
from sphsym._jit.series import LOG_TWO, PI, economised, split

Function = TypeVar("Function", bound=Callable[..., Any])


def inline(function: Function) -> Function:
    """Compile a scalar function for inlining, with fused multiply-adds but its order of operations kept."""
    options = {"no_cpython_wrapper": True, "no_cfunc_wrapper": True}
    compiler = numba.njit(forceinline=True, fastmath={"contract"}, error_model="numpy", **options)
    return cast(Function, compiler(function))


def _reinterpret(source: Any, target: Any) -> Any:
    def typer(_context: Any, _value: Any) -> Any:
        def emit(context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
            return builder.bitcast(arguments[0], context.get_value_type(target))

        return target(source), emit

    return intrinsic(typer)


def _polynomial(coefficients: Floats) -> Callable[[float], float]:
    """Horner's rule as straight-line code, since an inner loop would stop the outer one from vectorising."""

    def typer(_context: Any, _value: Any) -> Any:
        def emit(context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
            total, *rest = (context.get_constant(numba.float64, float(c)) for c in coefficients)
            for constant in rest:
                product = builder.fmul(total, arguments[0], flags=["contract"])
                total = builder.fadd(product, constant, flags=["contract"])
            return total

        return numba.float64(numba.float64), emit

    return cast(Callable[[float], float], intrinsic(typer))


_bits = _reinterpret(numba.float64, numba.int64)
_float = _reinterpret(numba.int64, numba.float64)

# Each series less its leading terms, on the interval to which its argument is reduced.
_log_tail = _polynomial(economised(lambda n: Fraction(2, 2 * n + 3), "0", "0.0295", 7))
_exp_tail = _polynomial(economised(lambda n: Fraction(1, math.factorial(n + 2)), "-0.347", "0.347", 11))
_sin_tail = _polynomial(
    economised(lambda n: Fraction(-((-1) ** n), math.factorial(2 * n + 3)), "0", "0.617", 6)
)
_cos_tail = _polynomial(
    economised(lambda n: Fraction(-((-1) ** n), math.factorial(2 * n + 2)), "0", "0.617", 7)
)
_atan_tail = _polynomial(economised(lambda n: Fraction(-((-1) ** n), 2 * n + 3), "0", "0.25", 13))

_LOG_TWO = float(LOG_TWO)
_LOG_TWO_HIGH, _LOG_TWO_LOW = split(LOG_TWO, 2)
_RIGHT_HIGH, _RIGHT_MIDDLE, _RIGHT_LOW = split(PI / 2, 3)
_ROOT_HALF = int(np.float64(math.sqrt(0.5)).view(np.int64))
_ONE = 1023 << 52
_MANTISSA = (1 << 52) - 1
# Adding this rounds to an integer and leaves it in the low bits; AVX2 has no 64-bit integer conversion.
_ROUND = 1.5 * 2.0**52
_ROUND_BITS = int(np.float64(_ROUND).view(np.int64))


@inline
def log(x: float) -> float:
    """The logarithm of a positive normal number. It is −709.09 at zero, so that ``s * log(s)`` is 0 there."""
    shifted = _bits(x) + (_ONE - _ROOT_HALF)
    exponent: float = _float(((shifted >> 52) & 0xFFF) | _ROUND_BITS) - (_ROUND + 1023.0)
    mantissa: float = _float((shifted & _MANTISSA) + _ROOT_HALF)  # in [√½, √2)
    z = (mantissa - 1.0) / (mantissa + 1.0)
    w = z * z
    return exponent * _LOG_TWO + z * (2.0 + w * _log_tail(w))


@inline
def log1p(x: float) -> float:
    """log(1 + x) for finite x > −1."""
    rounded = 1.0 + x
    return log(rounded) + (x - (rounded - 1.0)) / rounded


@inline
def _exponential_parts(x: float) -> tuple[float, float]:
    """A power of two and a small p with eˣ = power · (1 + p)."""
    x = -708.0 if x < -708.0 else x
    x = 709.0 if x > 709.0 else x
    rounded = x * (1.0 / _LOG_TWO) + _ROUND
    twos = rounded - _ROUND
    rest = (x - twos * _LOG_TWO_HIGH) - twos * _LOG_TWO_LOW
    return _float((_bits(rounded) << 52) + _ONE), rest + rest * rest * _exp_tail(rest)


@inline
def exp(x: float) -> float:
    """eˣ, taken as zero below −708 and as infinite above 709."""
    power, small = _exponential_parts(x)
    value = 0.0 if x < -708.0 else power * small + power
    return math.inf if x > 709.0 else value


@inline
def expm1(x: float) -> float:
    """eˣ − 1, taken as infinite above 709."""
    power, small = _exponential_parts(x)
    return math.inf if x > 709.0 else power * small + (power - 1.0)


@inline
def _sine(x: float, quarter_turns: int) -> float:
    rounded = x * (2.0 / math.pi) + _ROUND
    turns = rounded - _ROUND
    rest = ((x - turns * _RIGHT_HIGH) - turns * _RIGHT_MIDDLE) - turns * _RIGHT_LOW
    w = rest * rest
    quadrant = _bits(rounded) + quarter_turns
    sine, cosine = rest + rest * w * _sin_tail(w), 1.0 + w * _cos_tail(w)
    value = cosine if quadrant & 1 else sine
    return -value if quadrant & 2 else value


@inline
def sin(x: float) -> float:
    """The sine for |x| < 10⁶; beyond that the error is that of rounding x."""
    return _sine(x, 0)


@inline
def cos(x: float) -> float:
    """The cosine, on the same terms as `sin`."""
    return _sine(x, 1)


@inline
def atan2(y: float, x: float) -> float:
    """The angle of a finite point (x, y) other than the origin."""
    steep = abs(y) > abs(x)
    small, large = (abs(x), abs(y)) if steep else (abs(y), abs(x))
    fold = small > 0.5 * large  # atan a = π/4 + atan((a − 1)/(a + 1))
    z = (small - large if fold else small) / (small + large if fold else large)
    w = z * z
    angle = (math.pi / 4 if fold else 0.0) + (z + z * w * _atan_tail(w))
    angle = math.pi / 2 - angle if steep else angle
    return math.copysign(math.pi - angle if x < 0.0 else angle, y)


FUNCTIONS: dict[str, Callable[..., float]] = {
    "atan2": atan2,
    "cos": cos,
    "exp": exp,
    "expm1": expm1,
    "log": log,
    "log1p": log1p,
    "sin": sin,
}
