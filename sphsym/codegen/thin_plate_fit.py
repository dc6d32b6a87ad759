"""Fit a thin-plate closed form by polynomials and an explicit singular part, in u = r²/4.

    odd d:   f(u) = P(u) / uᵖ + uᵏ log u · Q(u)
    even d:  f(u) = P(1 − √u) + Q(u) / (uᵖ √u)

The closed forms are analytic except at u = 0, so one formula serves up to the antipode, with no branch. For
odd d, P and Q are fitted together, as in Hastings's approximations to elliptic integrals: the Taylor series
of each may diverge at u = 1, yet the pair converges geometrically. In second derivatives the two would cancel
toward the antipode, so P(1 − √u) / uᵖ takes over from u = 1/8.
"""

from collections.abc import Iterator
from functools import cache
from operator import mul
from typing import Any, NamedTuple

import mpmath
import sympy as sp

from sphsym._errors import AccuracyError
from sphsym.codegen.forms import Program, finite_log, horner
from sphsym.symbolic.thin_plate.numeric import derivative
from sphsym.symbolic.thin_plate.space import accurate_sum, to_fraction

u, y = sp.symbols("u y", real=True)  # r²/4 and 1 − √u

SPLIT = 0.125
_TOLERANCE = 2.0**-54  # for the root mean square error, by the accuracy measure
_ROUNDING = 2.0**-56  # a penalty on the size of each term, which keeps the terms from cancelling
_SAMPLES = 80
_MOST_TERMS = 48
_BITS = 256


class Part(NamedTuple):
    """u^power · factor · polynomial(variable), where the factor is 1 or the logarithm of u."""

    power: sp.Rational
    logarithmic: bool
    variable: sp.Symbol
    coefficients: tuple[float, ...] = ()

    def expression(self, program: Program, lift: sp.Rational) -> sp.Expr:
        """The part times u^lift, with its polynomial as a named step."""
        first, *rest = map(sp.Float, self.coefficients)
        name = "smooth" if self.variable == y else "plain" if self.power.q == 1 else "singular"
        name = "logarithmic" if self.logarithmic else name
        polynomial = program.let(name, horner(self.variable, first, *rest) if rest else first)
        return u ** (self.power + lift) * (finite_log(u) if self.logarithmic else 1) * polynomial


class Fit(NamedTuple):
    """The parts that add up to a function below `SPLIT`, and those from there on, if any."""

    near: tuple[Part, ...]
    far: tuple[Part, ...] = ()


@cache
def fit(order: int, m: int, d: int) -> Fit:
    """The shortest form that gives a derivative of k_{d,m} to double precision."""
    near_zero = derivative(order, m, d).expansion(1, m)
    lowest = sp.Integer(min([0, *(n for n, _ in near_zero)]))
    smooth = [Part(sp.S.Zero, False, y)] * _MOST_TERMS
    if d % 2 == 0:  # the expansion is in θ, about 2√u
        poles = [Part(lowest / 2, False, u)] * ((1 - lowest) // 2)
        return Fit(_fit_parts(order, m, d, 0, 1, poles + smooth))
    shift = sp.Integer(min((n for n, k in near_zero if k), default=0))
    plain, logarithmic = Part(lowest, False, u), Part(shift, True, u)
    terms = [plain] * (shift - lowest + 1) + [logarithmic, plain] * (_MOST_TERMS // 2)
    if order < 2 or m == 1:
        return Fit(_fit_parts(order, m, d, 0, 1, terms))
    return Fit(
        _fit_parts(order, m, d, 0, SPLIT, terms),
        _fit_parts(order, m, d, SPLIT, 1, [Part(lowest, False, y)] * _MOST_TERMS),
    )


def _fit_parts(order: int, m: int, d: int, start: float, end: float, terms: list[Part]) -> tuple[Part, ...]:
    """Fit on [start, end]. Each entry of `terms` offers the next power in the polynomial of that part."""
    ctx = mpmath.MPContext()
    ctx.prec = 100
    f = derivative(order, m, d)

    def value(x: Any) -> Any:
        return accurate_sum(ctx, lambda: f.summands(ctx, to_fraction(x)), patience=4096)

    # Chebyshev points in √u. The first is all but 0, and is weighted so that it fixes the leading term.
    a, b = ctx.sqrt(start or 2.0**-400), ctx.sqrt(end)
    points = [
        min((a + (b - a) * ctx.sinpi(j / ctx.mpf(2 * _SAMPLES)) ** 2) ** 2, 1) for j in range(_SAMPLES + 1)
    ]
    values = [value(x) for x in points]
    scale = max(map(abs, values)) if ctx.isfinite(value(0)) else abs(value(1))
    ctx.prec = 2 * _BITS
    weights = [1 / max(abs(v), scale) for v in values]
    weights[0] *= 1 if start else 64

    def columns() -> Iterator[list[Any]]:
        variables = {u: points, y: [1 - ctx.sqrt(x) for x in points]}
        latest: dict[Part, list[Any]] = {}
        for part in terms:
            if part in latest:
                latest[part] = list(map(mul, latest[part], variables[part.variable]))
            else:
                powers = [
                    ctx.sqrt(x) ** int(2 * part.power) * w for x, w in zip(points, weights, strict=True)
                ]
                latest[part] = list(map(mul, powers, map(ctx.log, points))) if part.logarithmic else powers
            yield latest[part]

    # The default kernel is the library's inner loop, and is fitted a little less tightly to save a term.
    tolerance = _TOLERANCE * (4 if (order, m, d) == (0, 2, 3) else 1)
    solution = _least_squares(ctx, columns(), list(map(mul, values, weights)), tolerance)
    found: dict[Part, list[float]] = {}
    for part, c in zip(terms, solution, strict=False):
        found.setdefault(part, []).append(c)
    return tuple(part._replace(coefficients=tuple(c)) for part, c in found.items())


def _least_squares(
    ctx: Any, columns: Iterator[list[Any]], values: list[Any], tolerance: float
) -> list[float]:
    """Coefficients of as few leading columns as meet the tolerance, by a growing Cholesky factorisation."""

    def fixed(column: list[Any]) -> list[int]:
        return [int(ctx.ldexp(x, _BITS)) for x in column]

    target = fixed(values)
    residual = ctx.mpf(sum(map(mul, target, target)))
    taken: list[list[int]] = []
    factor: list[list[Any]] = []
    projection: list[Any] = []
    for column in map(fixed, columns):
        row: list[Any] = []
        for other, above in zip(taken, factor, strict=True):
            row.append((sum(map(mul, column, other)) - ctx.fdot(row, above)) / above[-1])
        penalty = ctx.mpf(sum(x * x for x in column[1:])) * _ROUNDING**2
        row.append(ctx.sqrt(sum(map(mul, column, column)) + penalty - ctx.fdot(row, row)))
        projection.append((sum(map(mul, column, target)) - ctx.fdot(projection, row)) / row[-1])
        taken.append(column)
        factor.append(row)
        residual -= projection[-1] ** 2
        if residual <= len(values) * ctx.ldexp(tolerance, _BITS) ** 2:
            solution: list[Any] = []
            for i in reversed(range(len(taken))):
                below = [lower[i] for lower in factor[i + 1 :]]
                solution.insert(0, (projection[i] - ctx.fdot(below, solution)) / factor[i][i])
            return [float(c) for c in solution]
    raise AccuracyError(f"no fit of {len(taken)} terms reaches double precision")
