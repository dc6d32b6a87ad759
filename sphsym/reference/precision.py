"""Working precision: a private mpmath context, and the search for enough guard digits.

Everything in this package computes in `mp`, which is not ``mpmath.mp``, so the caller's precision is neither
read nor changed. mpmath's caches of constants are not safe for threads; `working` therefore holds a lock.
"""

import math
import numbers
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from fractions import Fraction
from typing import Any, TypeAlias

import mpmath

from sphsym._errors import AccuracyError

Real: TypeAlias = Any
"""A number of the context `mp`; mpmath ships no types."""

INTEGER: Any = mpmath.libmp.MPZ  # gmpy2's faster integers if it is installed, and else Python's
mp: Any = mpmath.MPContext()
_lock = threading.RLock()


def bits(digits: int) -> int:
    """The number of bits that hold `digits` decimal digits."""
    return math.ceil(digits * math.log2(10))


@contextmanager
def working(precision: int) -> Iterator[None]:
    """Set the precision of `mp`, in bits, inside a ``with`` block. Blocks may be nested."""
    with _lock:
        before, mp.prec = mp.prec, precision
        try:
            yield
        finally:
            mp.prec = before


def real(number: Any) -> Real:
    """Convert an integer, a float, a fraction or any mpmath number; only a fraction is rounded."""
    if type(number) is mp.mpf:
        return number
    if isinstance(number, Fraction):
        return mp.fdiv(number.numerator, number.denominator)
    return mp.convert(number)


def fraction(number: Any) -> Fraction:
    """The exact value of a rational or of a finite mpmath number."""
    if isinstance(number, numbers.Rational):
        return Fraction(int(number.numerator), int(number.denominator))
    return Fraction(*map(int, mpmath.libmp.to_rational(number._mpf_)))


def converge_all(
    compute: Callable[[], Sequence[Real]],
    digits: int,
    *,
    floor: Any = 0,
    guard: int = 0,
    limit: int = 4000,
    what: str = "the result",
) -> list[Real]:
    """Call `compute` at rising precision until two successive results agree to `digits` digits.

    Parameters
    ----------
    compute
        Returns numbers of `mp`, computed at its current precision. NaN asks for more precision.
    floor
        An entry smaller than this needs only the absolute accuracy of one of this size.
    guard
        Bits that the computation is expected to lose; a good guess saves a pass.
    limit
        Bits that may be spent beyond those expected, before `AccuracyError` is raised about `what`.
    """
    needed = bits(digits) + 8
    precision = needed + guard + 16
    ceiling = 2 * precision + limit
    with working(precision):
        previous = compute()
    step = 32
    while precision < ceiling:
        with working(precision + step):
            current = compute()
            agreed = min(
                (_agreement(old, new, real(floor)) for old, new in zip(previous, current, strict=True)),
                default=math.inf,
            )
        if agreed >= needed:
            return list(current)
        precision, previous = precision + step, current
        # Once a few bits agree the loss is known; until then the precision doubles.
        step = max(32, needed - int(agreed) - step + 16) if agreed > 8 else precision
    raise AccuracyError(
        f"{what} did not settle to {digits} digits in {round(precision / math.log2(10)):,}-digit arithmetic"
    )


def converge(compute: Callable[[], Real], digits: int, **options: Any) -> Real:
    """`converge_all` for a single number."""
    return converge_all(lambda: [compute()], digits, **options)[0]


def _agreement(old: Real, new: Real, floor: Real) -> float:
    """The number of leading bits that two results share."""
    if old == new:
        return math.inf
    size = max(abs(new), floor)
    if not (size and mp.isfinite(old) and mp.isfinite(new)):
        return 0
    return int(mp.mag(size) - mp.mag(new - old)) - 1
