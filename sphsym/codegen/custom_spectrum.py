"""The coefficients of a user's kernel: by quadrature, by a recurrence, and their signs at high degrees.

High degrees are governed by the kernel's least smooth point. A term xᵃ, in the squared chord x from a pole,
gives coefficients of size l^(−2a−2), which alternate in sign if the pole is the antipode. A term |x|ᵃ about
any other point gives coefficients of size l^(−a−3/2) that oscillate.
"""

import math
from collections.abc import Callable
from fractions import Fraction
from functools import partial
from typing import Literal, NamedTuple

import numpy as np
import sympy as sp

from sphsym._errors import InputError
from sphsym.reference.models import spectrum_function
from sphsym.reference.precision import Real, converge_all, fraction, mp, working
from sphsym.reference.profile import Profile
from sphsym.symbolic.custom import find_recurrence
from sphsym.symbolic.records import Spectrum

Tail = Literal["positive", "negative", "oscillating", "unknown"]
_DIFFERENCE = 20  # the order of the differences that look for a singular term
_DEPTHS = (96, 144)  # and the binary logarithms of their spacings
_UNDERFLOW = -1075


class _Singularity(NamedTuple):
    exponent: float  # infinite at a smooth point
    strength: Real = 0
    pure: bool = True  # whether the term is a plain power; xⁿ log x counts as one


def low_coefficients(profile: Profile, lmax: int) -> list[float]:
    """ψ̂₀ … ψ̂_lmax, each to its own last digit, or 0 where it is zero or underflows."""
    degrees, precision = range(lmax + 1), 128
    while True:
        with working(precision):
            values = profile.coefficients(degrees)
            if profile.polynomial is not None or not any(values):
                return [float(value) for value in values]
            noise = max(map(mp.mag, values)) - precision + 8
            unsure = [l for l in degrees if mp.mag(values[l]) < noise + 56 and not profile.vanishes(l)]
        if not unsure or noise < _UNDERFLOW:
            return [float(value) if mp.mag(value) > noise else 0.0 for value in values]
        # Guess that the coefficients go on falling as they began.
        guess = int((precision - 64) * 1.3 * (lmax + 1) / (unsure[0] + 1)) + 96
        precision = int(min(guess, precision + noise - _UNDERFLOW + 1))


def high_degrees(profile: Profile) -> tuple[Tail, float]:
    """The eventual sign of the coefficients, and the Sobolev index: NaN if the native space is not one."""
    with working(256):
        inner = [fraction(chord) ** 2 for chord in profile.breaks()]
    centre, antipode = _singularity(profile, lambda x: x), _singularity(profile, lambda x: 4 - x)
    offset = Fraction(3 * _DIFFERENCE + 8, 6)
    kinks = [_singularity(profile, lambda x, at=at: at + x, offset) for at in inner]  # type: ignore[misc]
    # An exponent of 0 is a jump or a logarithm, and only the logarithm is possible at the antipode.
    if antipode.exponent <= 0 or any(kink.exponent < 0 for kink in kinks):
        raise InputError("a kernel may be unbounded only at r = 0")
    rate, opposite = 2 * centre.exponent + 2, 2 * antipode.exponent + 2
    other = min((kink.exponent + 1.5 for kink in kinks), default=math.inf)
    if min(rate, opposite, other) == math.inf:
        return "unknown", math.inf
    balance = float(abs(antipode.strength / centre.strength)) if opposite == rate < math.inf else 0.0
    if min(opposite, other) < rate or balance > 1 + 1e-9:
        return "oscillating", math.nan
    if other == rate or balance > 1 - 1e-9:
        return "unknown", math.nan
    if centre.strength < 0:
        return "negative", math.nan
    return "positive", rate / 2 if centre.pure else math.nan


def has_cusp(profile: Profile) -> bool:
    """Whether the kernel is singular at the antipode, as most functions of the angle are."""
    return _singularity(profile, lambda x: 4 - x).exponent < math.inf


def _singularity(
    profile: Profile, place: Callable[[Fraction], Fraction], offset: Fraction = Fraction(0)
) -> _Singularity:
    """The leading singular term at a point, from how a high difference shrinks with its spacing."""
    weights = [(-1) ** j * math.comb(_DIFFERENCE, j) for j in range(_DIFFERENCE + 1)]
    exponents = []
    for depth in _DEPTHS:
        with working((_DIFFERENCE - 1) * depth):
            differences = []
            for spacing in (Fraction(2, 2**depth), Fraction(1, 2**depth)):
                values = [profile("value", place((j - offset) * spacing)) for j in range(1, len(weights) + 1)]
                differences.append(mp.fdot(weights, values))
                if abs(differences[-1]) <= mp.ldexp(max(map(abs, values)), 2 * _DIFFERENCE - mp.prec):
                    return _Singularity(math.inf)
            exponents.append(float(mp.log(abs(differences[0] / differences[1]), 2)))
    if exponents[-1] > _DIFFERENCE - 0.5:
        return _Singularity(math.inf)
    return _Singularity(round(exponents[-1], 9), differences[-1], abs(exponents[0] - exponents[1]) < 1e-4)


def checked_recurrence(profile: Profile, low: list[float], seconds: float) -> Spectrum | None:
    """The recurrence that SymPy proves in the time allowed, if it reproduces the `low` coefficients."""
    inside, *outside = profile.pieces
    support = None
    if outside:
        with working(256):
            edge = fraction(profile.breaks()[0])
        support = edge.limit_denominator(2**100)
        if outside != [0] or abs(support - edge) > 2.0**-240:
            return None
    found = find_recurrence(inside, support and sp.Rational(support), seconds) if seconds else None
    if found is None or not np.allclose(_recur(found, len(low) - 1), low, rtol=1e-14, atol=1e-300):
        return None
    return found


def continued(
    profile: Profile, low: list[float], lmax: int, recurrence: Callable[[], Spectrum | None]
) -> list[float] | None:
    """The coefficients beyond the `low` ones, each to its last digit; None if only quadrature can go on."""
    if profile.polynomial is not None:
        return low_coefficients(profile, lmax)
    values = low
    while len(values) <= lmax and any(values[-4:]):  # once they underflow, they stay so
        if (spectrum := recurrence()) is None:
            return None
        values = low + _recur(spectrum, min(lmax, 4 * len(values)))[len(low) :]
    return values + [0.0] * (lmax + 1 - len(values))


def _recur(spectrum: Spectrum, lmax: int) -> list[float]:
    compute, floor = partial(spectrum_function(spectrum, {}), range(lmax + 1)), Fraction(1, 2**-_UNDERFLOW)
    return [float(value) for value in converge_all(compute, 17, floor=floor, limit=4000 + 256 * lmax)]
