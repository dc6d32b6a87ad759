"""Double-precision code for a user's formula: the cheapest form whose measured error is small enough.

On each piece of the formula the candidates are the formula itself; a polynomial; and the formula with a
polynomial where it cancels. These have no loop, so that compiled sums vectorise. If none passes, the whole
function becomes a table of polynomials.
"""

import math
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from itertools import groupby, pairwise
from operator import itemgetter
from typing import Any

import numpy as np
import sympy as sp

from sphsym._arrays import Floats
from sphsym._errors import AccuracyError, InputError
from sphsym.codegen import measure, printers
from sphsym.codegen.approximate import fit_polynomial
from sphsym.codegen.custom_table import leading_power, tabulate
from sphsym.codegen.forms import Program, Routine, expm1, horner, log1p
from sphsym.reference.precision import Real, fraction, mp, working
from sphsym.reference.profile import SHORT, Profile
from sphsym.symbolic.symbols import s

_UNITS = 6.0
_BITS = 72
_z = sp.Symbol("z", nonnegative=True)  # s, but never above 4
_Branches = list[tuple[float, Any]]  # each expression in z, with the squared chord from which it holds

TITLES = {
    "value": "The kernel ψ",
    "first": "The derivative of ψ in t",
    "second": "The second derivative of ψ in t",
    "laplacian": "The Laplace–Beltrami image of ψ",
    "laplacian_first": "The derivative in t of the Laplace–Beltrami image of ψ",
}


@dataclass(frozen=True)
class Code:
    """The source of a function for arrays and of its scalar twin."""

    numpy: str
    scalar: str


def check(profile: Profile) -> None:
    """Refuse a formula that is not a real, non-zero function of the whole sphere."""
    if any(piece.has(sp.nan, sp.zoo) for piece in profile.pieces):
        raise InputError("the kernel is not defined on the whole sphere; end a Piecewise with (0, True)")
    if all(piece == 0 for piece in profile.pieces):
        raise InputError("the kernel must not be zero everywhere")
    with working(_BITS):
        for chord in measure.chords(count=8):  # which raises at a complex value
            profile("value", Fraction(chord) ** 2)


def edges(profile: Profile) -> list[float]:
    """The least double of each piece, in s."""
    with working(256):
        squares = [chord * chord * (1 - mp.ldexp(1, -200)) for chord in profile.breaks()]
        return [0.0, *(x if (x := float(true)) >= true else math.nextafter(x, 4) for true in squares)]


def build(profile: Profile, quantity: str) -> Code | Floats:
    """The code of one quantity, or failing that its table."""
    ends = [*edges(profile), math.nextafter(4, 5)]
    pieces = [
        _Piece(formula, quantity, *span) for formula, span in zip(profile.pieces, pairwise(ends), strict=True)
    ]
    size = _size(pieces)
    branches: _Branches = []
    for piece in pieces:
        found = next(
            (candidate for candidate in piece.candidates(size) if piece.passes(candidate, size)), None
        )
        if found is None:
            return tabulate([(piece.start, piece.function) for piece in pieces], size)
        branches += found
    routine = _routine(branches, quantity, f"{TITLES[quantity]} at the squared chord s.")
    return Code(printers.numpy_function(routine), printers.scalar_function(routine))


def _size(pieces: list["_Piece"]) -> float:
    """What an error is relative to: the largest magnitude, or a typical one if there is no largest."""
    at = np.concatenate([piece.points for piece in pieces])
    sizes = np.abs([float(value) for piece in pieces for value in piece.true])
    spacing = np.gradient(np.sqrt(at))
    # A value that is far larger than all at a distance from the pieces' ends is near a singularity.
    plain = spacing > 1e-6 * np.sqrt(at)
    bounded = np.isfinite(sizes).all() and sizes.max() <= 100 * sizes[plain].max()
    return float(
        sizes.max() if bounded else np.average(sizes[spacing > 1e-3], weights=spacing[spacing > 1e-3])
    )


class _Piece:
    """One quantity of a formula without conditions, for squared chords from `start` to just below `stop`."""

    def __init__(self, formula: Any, quantity: str, start: float, stop: float) -> None:
        profile = Profile(formula)
        self.start, self.last = start, math.nextafter(stop, 0)
        self._exact = partial(profile, quantity)
        self.formula = profile.derived(quantity).xreplace({s: _z})
        low, high = math.sqrt(start), math.sqrt(self.last)
        chords = [*measure.chords(count=96), *2.0 ** -np.arange(1, 60, 0.5), 1e-30, 1e-60]
        # Not the squares of doubles, whose roots would hide an error of rounding.
        points = np.nextafter((low + (high - low) / 2 * np.array(chords)) ** 2, 0)
        self.points = np.unique(np.clip([start, *points, self.last], start, self.last))
        with working(_BITS):
            self.true = [self.function(Fraction(point)) for point in self.points]

    def function(self, at: Any) -> Real:
        """The quantity. A fit may sample it up to a rounding error beyond an end, where a root is complex."""
        try:
            return self._exact(at)
        except InputError:
            return self._exact(min(max(fraction(at), Fraction(self.start)), Fraction(self.last)))

    def candidates(self, size: float) -> Iterator[_Branches]:
        """Forms to try, the fastest first."""
        formulas = _arrangements(self.formula)
        for formula in formulas:
            yield [(self.start, self._with_limits(formula))]
        for polynomial in self._polynomials(self.start, self.last, size):
            yield [(self.start, self._with_limits(polynomial))]
        for formula in formulas:
            errors = self._errors([(self.start, self._with_limits(formula))], size)
            poor = np.flatnonzero(errors > _UNITS / 2)
            low = (
                self.points[poor[0] - 1]
                if poor[0] > np.searchsorted(self.points, self.last / 4)
                else self.start
            )
            high = self.points[min(poor[-1] + 1, len(self.points) - 1)]
            for polynomial in self._polynomials(low, high, size):
                branches = [(self.start, formula), (low, polynomial), (high, formula)]
                yield [
                    (at, self._with_limits(x))
                    for at, x in branches[int(low == self.start) : 2 + (high < self.last)]
                ]

    def passes(self, branches: _Branches, size: float) -> bool:
        """Whether the form is accurate at every sample."""
        return bool(self._errors(branches, size).max() <= _UNITS)

    def _errors(self, branches: _Branches, size: float) -> Floats:
        computed = _run(branches, self.points)
        return np.array([measure.peak_error(computed[i : i + 1], [x], size) for i, x in enumerate(self.true)])

    def _with_limits(self, formula: Any) -> Any:
        """Put the exact limit at each end where the formula is indeterminate or unbounded."""
        ends = _run([(self.start, formula)], self.points[[0, -1]])
        for end in (0, -1):
            if not (np.isfinite(ends[end]) and mp.isfinite(self.true[end])):
                at, limit = sp.Float(self.points[end]), sp.Float(float(self.true[end]))
                formula = sp.Piecewise((limit, sp.Eq(_z, at, evaluate=False)), (formula, True))
        return formula

    def _polynomials(self, low: float, high: float, size: float) -> Iterator[Any]:
        """Polynomials in s and in the chord, where they exist; over a power of the chord if it has a pole."""
        pole = 0
        if low == 0 and mp.isinf(self.true[0]):
            with working(_BITS):
                pole = round(-2 * leading_power(self.function))
        for n in (1, 2):
            a, b = Fraction(low ** (1 / n)), Fraction(high ** (1 / n))
            with suppress(AccuracyError):
                if b - a > 2.0**-20:
                    regular = partial(self._regular, n, pole)
                    fit = fit_polynomial(regular, a, b, size=None if pole else size)
                    yield fit(sp.root(_z, n)) / sp.sqrt(_z) ** pole

    def _regular(self, n: int, pole: int, x: Real) -> Real:
        return self.function(x**n) * mp.sqrt(x**n) ** pole


def _arrangements(formula: Any) -> list[Any]:
    """The formula with common factors taken out, also after multiplying out, and as it is; shortest first."""
    forms = [sp.factor_terms(formula, clear=False), formula]
    if sp.count_ops(formula) < SHORT:
        forms.append(sp.factor_terms(sp.expand_mul(formula), clear=False))
    return sorted(dict.fromkeys(forms), key=sp.count_ops)


def _logarithm(x: Any) -> Any:
    """A logarithm that adds no 1, and takes no root, before it starts."""
    if x.as_coeff_Add()[0] == 1:
        return log1p(x - 1)
    return sp.log(x * x) / 2 if x.as_coeff_Mul()[1] == sp.sqrt(_z) else sp.log(x)


_ELEMENTARY: dict[Any, Callable[[Any], Any]] = {
    sp.asin: lambda x: sp.atan2(x, sp.sqrt(1 - x * x), evaluate=False),
    sp.acos: lambda x: sp.atan2(sp.sqrt((1 - x) * (1 + x)), x, evaluate=False),
    sp.atan: lambda x: sp.atan2(x, 1, evaluate=False),
    sp.tan: lambda x: sp.sin(x) / sp.cos(x),
    sp.cot: lambda x: sp.cos(x) / sp.sin(x),
    sp.sinh: lambda x: (expm1(x) - expm1(-x)) / 2,
    sp.cosh: lambda x: (sp.exp(x) + sp.exp(-x)) / 2,
    sp.sech: lambda x: 2 / (sp.exp(x) + sp.exp(-x)),
    sp.tanh: lambda x: -expm1(-2 * x) / (2 + expm1(-2 * x)),
    sp.log: _logarithm,
}


def _elementary(expr: Any) -> Any:
    """An expression in terms of the functions that compiled loops have."""
    return expr.replace(
        lambda part: part.func in _ELEMENTARY, lambda part: _ELEMENTARY[part.func](*part.args)
    )


def _run(branches: _Branches, points: Floats) -> Floats:
    try:
        return measure.portable_numpy(_routine(branches, "trial", ""))(points)
    except (InputError, OverflowError):  # a function or a number that has no double-precision form
        return np.full(len(points), np.nan)


def _routine(branches: _Branches, name: str, doc: str) -> Routine:
    """Join the branches, naming each function and root so that it is computed once."""
    program = Program([(_z, sp.Min(s, 4))])
    # SymPy would join equal branches by a compound condition, which the printers lack.
    branches = [(next(run)[0], _elementary(expr)) for expr, run in groupby(branches, key=itemgetter(1))]

    def named(expr: Any) -> Any:
        if expr.is_Symbol or not expr.free_symbols or expr.is_Relational:
            return expr
        operands = [named(operand) for operand in expr.args]
        if expr.is_Pow and not expr.exp.is_Integer:
            base, exponent = operands
            if not (8 * exponent).is_Integer:
                return program.let("f", sp.exp(exponent * program.let("f", sp.log(base)), evaluate=False))
            while not exponent.is_Integer:
                base, exponent = program.let("root", sp.sqrt(base)), 2 * exponent
            return base**exponent
        expr = expr.func(*operands)
        return program.let("f", expr) if expr.is_Function and not expr.is_Piecewise else expr

    (_, first), *rest = branches
    result = named(first) if first.has(_z) else horner(_z, first, 0)  # which passes NaN on
    cases = [(named(expr), _z >= sp.Float(start)) for start, expr in reversed(rest)]
    return Routine(name, program.form(sp.Piecewise(*cases, (result, True), evaluate=not cases)), (), doc)
