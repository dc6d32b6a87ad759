"""Short polynomials for the elementary functions, by exact Chebyshev economisation of their series."""

import math
from collections.abc import Callable
from decimal import Context
from fractions import Fraction

import numpy as np

from sphsym._arrays import Floats

LOG_TWO = Fraction(Context(prec=40).ln(2))
PI = Fraction(math.pi) + Fraction(math.sin(math.pi))  # sin(π − δ) = δ to 48 digits
_EXTRA_TERMS = 12


def economised(term: Callable[[int], Fraction], low: str, high: str, length: int) -> Floats:
    """Coefficients, highest first, of a near-best polynomial for Σ term(n) xⁿ on [low, high]."""
    series = np.array([term(n) for n in range(length + _EXTRA_TERMS)])
    a, b = Fraction(low), Fraction(high)
    argument = np.array([(a + b) / (a - b), 2 / (b - a)])
    chebyshev = [np.array([Fraction(1)]), argument]
    while len(chebyshev) < len(series):
        chebyshev.append(2 * np.convolve(argument, chebyshev[-1]) - np.append(chebyshev[-2], [0, 0]))
    for top in reversed(chebyshev[length:]):
        series = (series - series[-1] / top[-1] * top)[:-1]
    return series[::-1].astype(np.float64)


def split(constant: Fraction, parts: int) -> tuple[float, ...]:
    """Doubles that sum to `constant`; all but the last have room for exact products with 20-bit integers."""
    pieces = []
    for _ in range(parts - 1):
        mantissa, exponent = math.frexp(constant)
        pieces.append(math.ldexp(round(mantissa * 2**32), exponent - 32))
        constant -= Fraction(pieces[-1])
    return (*pieces, float(constant))
