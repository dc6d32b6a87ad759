"""Exact arguments, and results that know how many of their digits are right."""

import numbers
from collections.abc import Callable, Sequence
from decimal import Decimal, InvalidOperation
from fractions import Fraction
from typing import Any

import mpmath
import numpy as np

from sphsym._arrays import as_integer
from sphsym._errors import InputError, InputTypeError
from sphsym.reference.precision import Real, bits, fraction

_MAX_DIGITS = 100_000


class Number(mpmath.mpf):  # type: ignore[misc]
    """An ``mpmath.mpf`` that prints all of its correct digits, whatever mpmath's precision is.

    Arithmetic on it is rounded to mpmath's current precision, as for any ``mpf``.

    Attributes
    ----------
    digits : int
        The number of significant digits that were asked for.
    """

    digits: int = 15

    def __str__(self) -> str:
        return str(mpmath.libmp.to_str(self._mpf_, self.digits, strip_zeros=False))

    __repr__ = __str__

    def __format__(self, specification: str) -> str:
        return format(Decimal(str(self)), specification) if specification else str(self)

    def __reduce__(self) -> tuple[Any, ...]:
        return _restore, (tuple(map(int, self._mpf_)), self.digits)


def _restore(parts: Sequence[int], digits: int) -> Number:
    sign, mantissa, exponent, size = parts
    number: Number = object.__new__(Number)
    number._mpf_, number.digits = (sign, mpmath.libmp.MPZ(mantissa), exponent, size), digits
    return number


def result(value: Real, digits: int) -> Number:
    """A converged value, without the guard bits that may be wrong."""
    return _restore(mpmath.libmp.mpf_pos(value._mpf_, bits(digits) + 24, "n"), digits)


def read_digits(digits: int) -> int:
    """The number of digits that a caller asks for."""
    if (count := as_integer(digits, "digits", least=1)) > _MAX_DIGITS:
        raise InputError(f"digits must be at most {_MAX_DIGITS:,}, not {count:,}")
    return count


def exact(number: object, name: str) -> Fraction:
    """The exact value of a finite number, or of text such as "0.3", "1e-40" or "1/3"."""
    if isinstance(number, str):
        try:
            above, slash, below = number.partition("/")
            return exact(Decimal(above), name) / (exact(Decimal(below), name) if slash else 1)
        except (InvalidOperation, ZeroDivisionError):
            raise InputError(f"{name} must be a number such as 0.3, 1e-40 or 1/3, not {number!r}") from None
    if isinstance(number, numbers.Rational) and not isinstance(number, bool):
        return fraction(number)
    if isinstance(number, Decimal):
        if number.is_finite() and abs(number.adjusted()) <= _MAX_DIGITS:
            return Fraction(number)
    elif isinstance(number, float | np.floating):
        if np.isfinite(number):
            return Fraction(*number.as_integer_ratio())
    elif isinstance(getattr(number, "_mpf_", None), tuple) and not callable(number):
        value = mpmath.mpmathify(number)
        if not value or (mpmath.isfinite(value) and abs(mpmath.mag(value)) <= bits(_MAX_DIGITS)):
            return fraction(value)
    else:
        raise InputTypeError(f"{name} must be a float, an integer, a fraction or text, not {number!r}")
    raise InputError(f"{name} must be finite, with an exponent within ±{_MAX_DIGITS:,}, not {number}")


def each(function: Callable[[Any], Any], data: object) -> Any:
    """Apply a function to one thing, or to each entry of an array, giving an array of objects."""
    array = np.asarray(data, dtype=object)
    return shaped([function(entry) for entry in array.flat], array.shape)


def shaped(entries: Sequence[Any], shape: tuple[int, ...]) -> Any:
    """An array of objects, or the one entry for the shape ()."""
    return np.fromiter(entries, dtype=object, count=len(entries)).reshape(shape)[()]
