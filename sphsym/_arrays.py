"""Array type aliases, and the conversion of a caller's numbers."""

import numbers

import numpy as np
from numpy.typing import NDArray

from sphsym._errors import InputError, InputTypeError

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]
Mask = NDArray[np.bool_]


def as_floats(data: object, name: str) -> Floats:
    """Return a new C-ordered array of doubles, with NaN for masked and missing entries."""
    if isinstance(data, np.ma.MaskedArray):
        return np.array(np.where(np.ma.getmaskarray(data), np.nan, as_floats(data.data, name)), order="C")
    try:
        array = np.asarray(data)
        if array.dtype == object and hasattr(data, "isna"):  # pandas' NA has no float value
            array = np.where(np.asarray(data.isna()), np.nan, array)
        if data is not None and array.dtype.kind in "biufO":
            return np.array(array, dtype=np.float64, order="C")
    except (TypeError, ValueError) as error:
        raise InputError(f"{name} must be a rectangular array of real numbers ({error})") from error
    found = "None" if data is None else f"values of type {array.dtype}"
    raise InputTypeError(f"{name} must hold real numbers, not {found}")


def _scalar(value: object) -> object:
    """The number in an array without axes, and infinity for an integer too large for a double."""
    if isinstance(value, int) and value.bit_length() > 1023:
        return np.inf
    return value.item() if isinstance(value, np.ndarray) and value.ndim == 0 else value


def as_integer(value: object, name: str, *, least: int) -> int:
    """Return a whole number that is at least `least`."""
    value = _scalar(value)
    if isinstance(value, bool) or not isinstance(value, numbers.Real):
        raise InputTypeError(f"{name} must be a whole number, not {value!r}")
    if not float(value).is_integer() or value < least:
        raise InputError(f"{name} must be a whole number of at least {least}, not {value!r}")
    return int(float(value))


def as_positive(value: object, name: str, *, zero: bool = False) -> float:
    """Return a finite number that is positive, or also zero if `zero` is set."""
    value = _scalar(value)
    if isinstance(value, bool) or not isinstance(value, numbers.Real):
        raise InputTypeError(f"{name} must be a number, not {value!r}")
    number = float(value)
    if not 0 <= number < np.inf or (number == 0 and not zero):
        raise InputError(f"{name} must be finite and {'at least 0' if zero else 'positive'}, not {value!r}")
    return number


def frozen(array: Floats) -> Floats:
    """Mark an array that the package owns as read-only, and return it."""
    array.flags.writeable = False
    return array
