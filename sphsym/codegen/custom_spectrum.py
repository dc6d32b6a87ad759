"""The coefficients of a user's kernel: by quadrature, and by a recurrence."""

from collections.abc import Callable
from fractions import Fraction
from functools import partial

import numpy as np
import sympy as sp

from sphsym.reference.models import spectrum_function
from sphsym.reference.precision import converge_all, fraction, mp, working
from sphsym.reference.profile import Profile
from sphsym.symbolic.custom import find_recurrence
from sphsym.symbolic.records import Spectrum

_UNDERFLOW = -1075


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
