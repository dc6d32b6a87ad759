"""The sign and the decay of a user's kernel's coefficients at high degrees.

They are governed by the kernel's least smooth point. A term xᵃ, in the squared chord x from a pole, gives
coefficients of size l^(−2a−2), which alternate in sign if the pole is the antipode. A term |x|ᵃ about any
other point gives coefficients of size l^(−a−3/2) that oscillate.

Rounded constants leave traces of terms that were meant to cancel, such as 10⁻¹⁶ r in a Matérn kernel. A term
that changes utterly when the constants change in their last digits is such a trace, and is passed over.
"""

import math
from collections.abc import Callable
from contextlib import suppress
from fractions import Fraction
from functools import partial
from itertools import pairwise
from typing import Literal, NamedTuple

from sphsym._errors import InputError
from sphsym.reference.precision import Real, fraction, mp, working
from sphsym.reference.profile import Profile

Tail = Literal["positive", "negative", "oscillating", "unknown"]
_DIFFERENCE = 20  # the order of the differences that look for a singular term
_DEPTHS = (96, 144)  # and the binary logarithms of their spacings
_SMOOTHEST_TRACE = 12
_WEIGHTS = [(-1) ** j * math.comb(_DIFFERENCE, j) for j in range(_DIFFERENCE + 1)]
_ASTRIDE = Fraction(3 * _DIFFERENCE + 8, 6)  # the offset that centres a difference on a point, and misses it


class _Singularity(NamedTuple):
    exponent: float  # infinite at a smooth point
    strength: Real = 0
    pure: bool = True  # whether the term is a plain power; xⁿ log x counts as one


def high_degrees(profile: Profile, nudged: Profile | None) -> tuple[Tail, float]:
    """The eventual sign of the coefficients, and the Sobolev index: NaN if the native space is not one.

    `nudged` is the same kernel with slightly different constants, if it has any that were rounded.
    """
    count = len(profile.pieces) - 1
    centre, antipode = _intended(_at_centre, profile, nudged), _at_antipode(profile)
    twin = nudged if nudged and len(nudged.pieces) == count + 1 else None
    kinks = [_intended(partial(_at_break, i), profile, twin) for i in range(count)]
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
    return _at_antipode(profile).exponent < math.inf


def _intended(
    find: Callable[[Profile, int], _Singularity], profile: Profile, nudged: Profile | None
) -> _Singularity:
    """The leading singular term that is not a trace of rounding."""
    found = find(profile, 0)
    with suppress(InputError):  # the nudge has made the kernel complex
        while nudged and 0 <= found.exponent <= _SMOOTHEST_TRACE and (2 * found.exponent).is_integer():
            halves = int(2 * found.exponent)
            if abs(find(nudged, halves).strength / find(profile, halves).strength - 1) < 0.5:
                break
            if (following := find(profile, halves + 1)).exponent <= found.exponent:
                break
            found = following
    return found


def _at_centre(profile: Profile, skipped: int) -> _Singularity:
    return _singularity(profile, lambda x: x, skipped)


def _at_antipode(profile: Profile) -> _Singularity:
    return _singularity(profile, lambda x: 4 - x)


def _at_break(index: int, profile: Profile, skipped: int) -> _Singularity:
    with working(256 + _DEPTHS[-1] * (skipped // 2 + 2 * bool(skipped))):
        at = fraction(profile.breaks()[index]) ** 2
    return _singularity(profile, lambda x: at + x, skipped, _ASTRIDE)


def _singularity(
    profile: Profile, place: Callable[[Fraction], Fraction], skipped: int = 0, offset: Fraction = Fraction(0)
) -> _Singularity:
    """The leading singular term at a point, from how a high difference shrinks with its spacing.

    Richardson's extrapolation first removes the `skipped` terms x⁰, x^½, x¹, …
    """
    exponents = []
    for depth in _DEPTHS:
        with working((_DIFFERENCE - 1) * depth):
            spacings = [Fraction(2**k, 2**depth) for k in range(skipped + 2)]
            nodes = {(j + 1 - offset) * spacing for spacing in spacings for j in range(len(_WEIGHTS))}
            values = {node: profile("value", place(node)) for node in nodes}
            differences = [
                mp.fdot(_WEIGHTS, [values[(j + 1 - offset) * spacing] for j in range(len(_WEIGHTS))])
                for spacing in spacings
            ]
            for n in range(skipped):
                differences = [wide / mp.sqrt(2**n) - narrow for narrow, wide in pairwise(differences)]
            narrow, wide = differences
            noise = mp.ldexp(max(map(abs, values.values())), 2 * _DIFFERENCE + skipped - mp.prec)
            if min(abs(narrow), abs(wide)) <= noise:
                return _Singularity(math.inf)
            exponents.append(float(mp.log(abs(wide / narrow), 2)))
    if exponents[-1] > _DIFFERENCE - 0.5:
        return _Singularity(math.inf)
    return _Singularity(round(exponents[-1], 9), narrow, abs(exponents[0] - exponents[1]) < 1e-4)
