"""A zonal function on S² given by a formula in the squared chord: its pieces, derivatives and limits."""

import math
from collections import defaultdict
from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import cached_property
from itertools import pairwise
from typing import Any

import sympy as sp

from sphsym._errors import AccuracyError, InputError
from sphsym.reference import zonal
from sphsym.reference.expressions import Evaluator
from sphsym.reference.precision import Real, fraction, mp, real, working
from sphsym.symbolic.symbols import s

# The chords at which the conditions of a `Piecewise` are tested. They avoid round numbers, where ties lie.
_SCAN = [Fraction(1021, 1024) / 2**k for k in range(200, 7, -1)] + [
    *(Fraction(2 * k + 1, 257) * Fraction(1021, 1024) for k in range(1, 257)),
    *(2 - Fraction(1021, 1024) / 2**k for k in range(7, 50)),
]
SHORT = 150  # operations in a formula that is sure to multiply out quickly
_HIGHEST_EXACT = 256  # the degree up to which exact integration is quick
_DERIVATIVE_OF = {"first": "value", "second": "first", "laplacian_first": "laplacian"}


class Profile:
    """The function that `formula`, an expression in ``s``, defines. Call it at the working precision."""

    def __init__(self, formula: Any) -> None:
        self.formula = formula
        self._evaluators: dict[Any, Evaluator] = {}
        self._formulas: dict[tuple[str, int | None], Any] = {}
        self._breaks: dict[int, list[Real]] = {}

    def __call__(self, quantity: str, at: Any) -> Real:
        """The "value", the "first" or "second" derivative in t or the "laplacian" at s, or its limit."""
        # A condition such as r ≤ 0 must not pick a branch that holds at an end point alone.
        formula = self.derived(quantity, 0 if at == 0 else -1 if at == 4 else None)
        if formula not in self._evaluators:
            self._evaluators[formula] = Evaluator(formula, [s])
        evaluate = self._evaluators[formula]
        try:
            value = evaluate(at)
        except AccuracyError:
            exact = sp.expand(formula.subs(s, sp.Rational(fraction(at))))
            if exact != 0 and not exact.has(sp.nan, sp.zoo):
                raise
            value = mp.zero if exact == 0 else mp.nan
        if not mp.isnan(value):
            return value
        point, size = fraction(at), _size(formula)
        sides = [side for side in (-1, 1) if 0 < point + Fraction(side, 2**size * point.denominator) < 4]
        first, *other = (_limit(evaluate, point, side, size) for side in sides)
        if other and not (first == other[0] or mp.almosteq(first, other[0], abs_eps=0)):
            raise InputError(f"the kernel has no limit at the chord {float(point) ** 0.5:.6g}")
        return first

    def derived(self, quantity: str, piece: int | None = None) -> Any:
        """The formula of a quantity on one of the `pieces`, or on all."""
        if (quantity, piece) not in self._formulas:
            if quantity == "value":
                formula = self.formula if piece is None else self.pieces[piece]
            elif quantity == "laplacian":
                first, second = self.derived("first", piece), self.derived("second", piece)
                formula = s * (4 - s) * second / 4 - (2 - s) * first
            else:
                formula = -2 * self.derived(_DERIVATIVE_OF[quantity], piece).diff(s)
            self._formulas[quantity, piece] = formula
        return self._formulas[quantity, piece]

    @cached_property
    def pieces(self) -> list[Any]:
        """The formula between each two `breaks`, free of conditions."""
        with working(256):
            middles = [fraction((a + b) ** 2 / 4) for a, b in pairwise([mp.zero, *self.breaks(), 2])]
            tests = {relation: Evaluator(relation, [s]) for relation in self.formula.atoms(sp.Rel)}
            truths = [{key: sp.S(bool(test(at))) for key, test in tests.items()} for at in middles]
        return [self.formula.xreplace(truth) for truth in truths]

    def breaks(self) -> list[Real]:
        """The chords in (0, 2) at which a condition changes or a divisor passes zero."""
        if mp.prec not in self._breaks:
            with working(mp.prec + 16):
                roots = sorted(_bisect(*bracket) for bracket in self._brackets)
            apart = [b for a, b in pairwise([0, *roots]) if b - a > mp.ldexp(b, -mp.prec)]
            self._breaks[mp.prec] = apart
        return self._breaks[mp.prec]

    @cached_property
    def _brackets(self) -> list[tuple[Evaluator, Fraction, Fraction]]:
        brackets = []
        with working(32):
            divisors = {power.base for power in self.formula.atoms(sp.Pow) if power.exp.is_negative}
            for relation in self.formula.atoms(sp.Rel) | {x > 0 for x in divisors if x.is_positive is None}:
                test = Evaluator(relation, [s])
                truths = [(chord, test(chord * chord)) for chord in _SCAN]
                brackets += [(test, a, b) for (a, here), (b, there) in pairwise(truths) if here != there]
        return brackets

    def coefficients(self, degrees: Sequence[int], angle: Any = None) -> list[Real]:
        """Funk–Hecke integrals over the sphere or a cap. Those that provably vanish are 0."""
        if angle is None and (exact := self.polynomial) is not None:
            return [Evaluator(exact[l], [])() if l < len(exact) else mp.zero for l in degrees]
        with working(mp.prec + 16):
            breaks = self.breaks()
        values = zonal.funk_hecke(self.radial, degrees, breaks=breaks, angle=angle)
        whole = angle is None
        return [mp.zero if whole and self.vanishes(l) else v for l, v in zip(degrees, values, strict=True)]

    def radial(self, chord: Real) -> Real:
        """The value at a chord."""
        return self("value", mp.fmul(chord, chord, exact=True))

    def vanishes(self, degree: int) -> bool:
        """Whether symmetry, or exact integration of polynomial pieces, shows that a coefficient is zero."""
        if degree > self._parity_degrees[degree % 2]:
            return True
        return (
            degree <= _HIGHEST_EXACT
            and self._powers is not None
            and _integrates_to_zero(self._powers, degree)
        )

    @cached_property
    def polynomial(self) -> list[Any] | None:
        """The exact coefficients ψ̂ₗ, if the formula is a polynomial of modest degree."""
        if not _is_polynomial(self.formula, s):
            return None
        powers = sp.Poly(self.formula, s).all_coeffs()[::-1]
        # By Rodrigues' formula and l integrations by parts, ∫ sᵏ Pₗ dt is a beta integral.
        terms, exact = [4 * 4**k * c / (k + 1) for k, c in enumerate(powers)], []
        for l in range(len(powers)):
            exact.append(sp.pi * sp.Add(*terms))
            terms = [term * sp.Rational(l - k, k + l + 2) for k, term in enumerate(terms[1:], l + 1)]
        return exact

    @cached_property
    def _parity_degrees(self) -> list[float]:
        """The degrees of the parts that are even and odd in t; infinite unless plainly polynomials."""
        t = sp.Dummy(real=True)
        formula = self.formula.xreplace({sp.asin(sp.sqrt(s) / 2): sp.pi / 4 - sp.asin(1 - s / 2) / 2})
        here, there = (formula.subs(s, 2 + side * t) for side in (-2, 2))
        parts = [here + there, here - there]
        if here.has(sp.asin(t)) and sp.count_ops(here) < SHORT:
            parts = [sp.expand_mul(part) for part in parts]
        return [float(sp.degree(part, t)) if _is_polynomial(part, t) else math.inf for part in parts]

    @cached_property
    def _powers(self) -> list[tuple[Fraction, int, Fraction]] | None:
        """The formula as a sum of terms c·rⁿ for r² < b, each as (b, n, c), if those are short rationals."""
        r = sp.Dummy(positive=True)
        with working(256):
            ends = [fraction(chord * chord).limit_denominator(2**32) for chord in self.breaks()]
        relations = [x.lhs - x.rhs for x in self.formula.atoms(sp.Rel)]
        if not all(any(x.subs(s, sp.Rational(end)) == 0 for x in relations) for end in ends):
            return None
        terms = []
        for end, (inner, outer) in zip([*ends, Fraction(4)], pairwise([*self.pieces, 0]), strict=True):
            step = sp.S(inner - outer).subs(s, r * r)
            if not _is_polynomial(step, r, 32) or _size(step) > 32:
                return None
            terms += [(end, n, c) for (n,), c in sp.Poly(step, r).terms()]
        return [(b, n, fraction(c)) for b, n, c in terms] if all(c.is_Rational for *_, c in terms) else None


def _is_polynomial(formula: Any, x: Any, highest: int = 512) -> bool:
    """Whether a formula is a polynomial whose powers are low enough to multiply out."""
    powers = (power.exp for power in formula.atoms(sp.Pow) if power.has(x))
    return bool(formula.is_polynomial(x)) and all(power <= highest for power in powers)


def _integrates_to_zero(terms: list[tuple[Fraction, int, Fraction]], l: int) -> bool:
    """Whether Σ c ∫ rⁿ Pₗ r dr, each from 0 to √b, is zero. The multiples of each surd must cancel."""
    totals: dict[Any, Fraction] = defaultdict(Fraction)
    for b, n, c in terms:
        rational, surd = (sp.sqrt(b) ** (n % 2)).as_coeff_Mul()
        term, total = c * fraction(rational) * b ** (n // 2 + 1), Fraction(0)
        for j in range(l + 1):  # the powers of r² in Pₗ
            total += term / (2 * j + n + 2)
            term *= b * Fraction((j - l) * (j + l + 1), 4 * (j + 1) ** 2)
        totals[surd] += total
    return not any(totals.values())


def _bisect(test: Evaluator, start: Fraction, stop: Fraction) -> Real:
    """The chord at which a condition changes."""
    low, high, before = real(start), real(stop), test(start * start)
    while low < (middle := (low + high) / 2) < high:
        low, high = (middle, high) if test(mp.fmul(middle, middle, exact=True)) == before else (low, middle)
    return high


def _size(formula: Any) -> int:
    """The bits in a formula's longest number, which bound the scales on which it varies."""
    return max((max(abs(n.p), n.q).bit_length() for n in formula.atoms(sp.Rational)), default=1)


def _limit(function: Callable[[Fraction], Real], point: Fraction, side: int, size: int) -> Real:
    """The one-sided limit, from values so close that all but the leading term have died away."""
    depth = mp.prec + size + point.denominator.bit_length() + 16
    for _ in range(4):
        near, nearer, nearest = (function(point + Fraction(side, 4 ** (k * depth))) for k in (1, 2, 4))
        if mp.isnan(nearest):
            break
        if abs(nearest - nearer) <= mp.ldexp(abs(nearest), 4 - mp.prec):
            return nearest
        if 3 * abs(nearest) <= 2 * abs(nearer) <= 4 * abs(near) / 3:
            return mp.zero
        if 2 * abs(nearest) >= 3 * abs(nearer) >= 9 * abs(near) / 2:
            return mp.inf * mp.sign(nearest)
        depth *= 3
    raise InputError(f"the kernel has no limit at the chord {float(point) ** 0.5:.6g}")
