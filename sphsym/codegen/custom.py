"""Double-precision code for a user's formula: the cheapest form whose measured error is small enough.

On each piece of the formula the candidates are the formula itself; a polynomial; and the formula with a
polynomial where it cancels. These have no loop, so that compiled sums vectorise. If none passes, the whole
function becomes a table of polynomials.
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, partial
from itertools import pairwise
from typing import Any

import numpy as np
import sympy as sp

from sphsym._arrays import Floats
from sphsym._errors import AccuracyError, InputError
from sphsym.codegen import measure, printers
from sphsym.codegen.approximate import fit_polynomial
from sphsym.codegen.custom_table import tabulate
from sphsym.codegen.forms import Program, Routine, expm1, horner, log1p
from sphsym.reference.precision import mp, working
from sphsym.reference.profile import Profile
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
        self.function = partial(profile, quantity)
        self.formula = profile.derived(quantity).xreplace({s: _z})
        low, high = math.sqrt(start), math.sqrt(self.last)
        chords = [*measure.chords(count=96), *2.0 ** -np.arange(1, 60, 0.5), 1e-30, 1e-60]
        points = (low + (high - low) / 2 * np.array(chords)) ** 2
        self.points = np.unique(np.clip([start, *points, self.last], start, self.last))
        with working(_BITS):
            self.true = [self.function(Fraction(point)) for point in self.points]

    def candidates(self, size: float) -> Iterator[_Branches]:
        """Forms to try, the fastest first."""
        direct = [[(self.start, formula)] for formula in _arrangements(self.formula)]
        repaired = [self._with_limits(branches, size) for branches in direct]
        yield from repaired
        for polynomial in self._polynomials(self.start, self.last, size):
            yield [(self.start, polynomial)]
        for ((_, formula),) in direct:
            poor = np.flatnonzero(self._errors([(self.start, formula)], size) > _UNITS / 2)
            first, last = poor.min(initial=0 if not len(poor) else poor[0]), poor.max(initial=0)
            low = self.points[first - 1] if first > len(self.points) // 2 else self.start
            high = self.points[min(last + 1, len(self.points) - 1)]
            for polynomial in self._polynomials(low, high, size):
                before = [(self.start, formula)] if low > self.start else []
                yield [*before, (low, polynomial), *([(high, formula)] if high < self.last else [])]

    def passes(self, branches: _Branches, size: float) -> bool:
        """Whether the form is accurate at every sample."""
        return bool(self._errors(branches, size).max() <= _UNITS)

    def _errors(self, branches: _Branches, size: float) -> Floats:
        try:
            computed = measure.portable_numpy(_routine(branches, "trial", ""))(self.points)
        except (InputError, OverflowError):  # a function or a number that has no double-precision form
            return np.full(len(self.points), np.inf)
        return np.array([measure.peak_error(computed[i : i + 1], [x], size) for i, x in enumerate(self.true)])

    def _with_limits(self, branches: _Branches, size: float) -> _Branches:
        """Put the exact limit at an end where the formula is indeterminate or unbounded."""
        errors, ((start, formula),) = self._errors(branches, size), branches
        for end in (0, -1):
            if np.isinf(errors[end]) or mp.isinf(self.true[end]):
                at, limit = sp.Float(self.points[end]), sp.Float(float(self.true[end]))
                formula = sp.Piecewise((limit, sp.Eq(_z, at, evaluate=False)), (formula, True))
        return [(start, formula)]

    def _polynomials(self, low: float, high: float, size: float) -> Iterator[Any]:
        """Polynomials in s and in the chord, where they exist."""
        for variable, power in ((_z, 1), (sp.sqrt(_z), 2)):
            a, b = Fraction(low ** (1 / power)), Fraction(high ** (1 / power))
            if b - a > 2.0**-20:
                try:
                    yield fit_polynomial(lambda x, n=power: self.function(x**n), a, b, size=size)(variable)  # type: ignore[misc]
                except AccuracyError:
                    continue


def _arrangements(formula: Any) -> list[Any]:
    """The formula with common factors taken out, which saves work and often digits, and as it is."""
    return list(dict.fromkeys([sp.factor_terms(formula, clear=False), formula]))


@cache
def _elementary() -> dict[Any, Callable[..., Any]]:
    """Functions in terms of those that compiled loops have."""
    return {
        sp.asin: lambda x: sp.atan2(x, sp.sqrt(1 - x * x), evaluate=False),
        sp.acos: lambda x: sp.atan2(sp.sqrt((1 - x) * (1 + x)), x, evaluate=False),
        sp.atan: lambda x: sp.atan2(x, 1, evaluate=False),
        sp.tan: lambda x: sp.sin(x) / sp.cos(x),
        sp.cot: lambda x: sp.cos(x) / sp.sin(x),
        sp.sinh: lambda x: (expm1(x) - expm1(-x)) / 2,
        sp.cosh: lambda x: (sp.exp(x) + sp.exp(-x)) / 2,
        sp.sech: lambda x: 2 / (sp.exp(x) + sp.exp(-x)),
        sp.tanh: lambda x: -expm1(-2 * x) / (2 + expm1(-2 * x)),
        sp.log: lambda x: log1p(x - 1) if x.as_coeff_Add()[0] == 1 else sp.log(x),
    }


def _routine(branches: _Branches, name: str, doc: str) -> Routine:
    """Join the branches, naming each function and root so that it is computed once."""
    program = Program([(_z, sp.Min(s, 4))])

    def named(expr: Any) -> Any:
        if expr.is_Symbol or not expr.free_symbols or expr.is_Relational:
            return expr
        operands = [named(operand) for operand in expr.args]
        if expr.func in _elementary():
            return program.let("f", _elementary()[expr.func](*operands))
        if expr.is_Pow and not (2 * expr.exp).is_Integer:
            return program.let(
                "f", sp.exp(operands[1] * program.let("f", sp.log(operands[0])), evaluate=False)
            )
        if expr.is_Pow and not expr.exp.is_Integer:
            return program.let("root", sp.sqrt(operands[0])) ** (2 * expr.exp)
        expr = expr.func(*operands)
        return program.let("f", expr) if expr.is_Function and not expr.is_Piecewise else expr

    (_, first), *rest = branches
    result = named(first) if first.has(_z) else horner(_z, first, 0)  # which passes NaN on
    cases = [(named(expr), _z >= sp.Float(start)) for start, expr in reversed(rest)]
    return Routine(name, program.form(sp.Piecewise(*cases, (result, True), evaluate=not cases)), (), doc)
