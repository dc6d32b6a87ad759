"""Recurrences for Funk–Hecke coefficients, from the differential equation of a radial profile.

A profile φ of σ = ρ² satisfies an equation Σₖ Dᵏ(pₖ φ) = 0 of some order n, with polynomials pₖ.
Integrating n times turns it into Σₖ Jⁿ⁻ᵏ(pₖ φ) = a polynomial of degree below n, with no boundary term.
Multiplication by σ and the integration J each couple a coefficient to its two neighbours, so from degree n on
this is a recurrence.
"""

from itertools import product

import sympy as sp

from sphsym._errors import AccuracyError
from sphsym.symbolic.calculus import primitive, tidy
from sphsym.symbolic.proof import prove
from sphsym.symbolic.records import Recurrence, Spectrum
from sphsym.symbolic.symbols import l, rho, scale

sigma = sp.Symbol("sigma", positive=True)
area = sp.Symbol("area", positive=True)  # scale², so that s = area · σ
reach = sp.Symbol("reach", positive=True)  # the ρ at which the sphere or the support ends

_Operator = dict[int, sp.Expr]  # the weight of ψ̂(l + shift), for each shift


def recurrence_spectrum(profile: sp.Expr, *, compact: bool = False) -> tuple[Spectrum, str]:
    """The recurrence and first coefficients of φ(r / scale), and the identity that proves them."""
    polynomials = differential_equation(profile, compact=compact)
    order = len(polynomials) - 1
    total: _Operator = {}
    for k, polynomial in enumerate(polynomials):
        for (power,), coefficient in sp.Poly(polynomial, sigma).terms():
            operator = {0: coefficient}
            for step in [_times_sigma] * power + [_integrated] * (order - k):
                operator = step(operator)
            total = _sum(total, operator)
    width = max(shift for shift, weight in total.items() if weight != 0)
    lowest = max(order - width, 0)  # the lowest degree in the first row that holds
    row = _cleared([total[shift].subs(l, l + width) for shift in range(-width, width + 1)])
    while not sp.factor(row[-1].subs(l, l + lowest) ** 2).is_positive:
        lowest += 1

    moments = sp.symbols(f"moment:{lowest + 2 * width}", real=True)
    lets = [(area, scale**2), (reach, sp.Min(2 / scale, 1) if compact else 2 / scale)]
    for i, moment in enumerate(moments):
        lets.append((moment, tidy(primitive(2 * rho ** (2 * i + 1) * profile, rho)).subs(rho, reach)))
    start = []
    for degree in range(len(moments)):
        terms = sp.Poly(sp.legendre(degree, 1 - area * sigma / 2), sigma).terms()
        start.append(sp.pi * area * sp.Add(*(c * moments[i] for (i,), c in terms)))

    claim = prove(
        f"φ satisfies a differential equation of order {order}{', also across the edge' if compact else ''}, "
        f"which gives the {len(row)}-term recurrence",
        *_conditions(polynomials, profile, compact),
    )
    return Spectrum(lets=tuple(lets), recurrence=Recurrence(row, tuple(start))), claim


def identify(spectrum: Spectrum, general: sp.Expr) -> str:
    """Prove that an expression in Bessel functions is the solution of a recurrence."""
    assert spectrum.recurrence is not None
    row, start = spectrum.recurrence.row, spectrum.recurrence.start
    residual = sp.Add(*(weight * general.subs(l, l + i) for i, weight in enumerate(row)))
    differences = [residual, *(general.subs(l, degree) - value for degree, value in enumerate(start))]
    expanded = [sp.expand_func(part.subs(spectrum.lets[::-1])) for part in differences]
    return prove(
        "the closed form of ψ̂ₗ has the same recurrence and first values",
        *(_elementary(part).rewrite(sp.exp) for part in expanded),
    )


def differential_equation(profile: sp.Expr, *, compact: bool) -> list[sp.Expr]:
    """The polynomials p₀ … pₙ of the equation that gives the shortest recurrence, found by linear algebra."""
    for width, order in product(range(1, 4), range(1, 7)):
        shapes = [(k, power) for k in range(order + 1) for power in range(width - order + k + 1)]
        columns = [
            _conditions([sigma**power if i == k else sp.S.Zero for i in range(order + 1)], profile, compact)
            for k, power in shapes
        ]
        unknowns = sp.symbols(f"c:{len(shapes)}", cls=sp.Dummy)
        equations = []
        for entries in zip(*columns, strict=True):
            numerator = sp.expand(sp.numer(sp.together(sp.Add(*map(sp.Mul, unknowns, entries)))))
            equations += list(numerator.as_coefficients_dict(rho).values())
        for solution in sp.linear_eq_to_matrix(equations, unknowns)[0].nullspace():
            terms = list(zip(shapes, solution, strict=True))
            return [
                sp.Add(*(c * sigma**power for (i, power), c in terms if i == k)) for k in range(order + 1)
            ]
    raise AccuracyError(f"found no differential equation for {profile}")


def _conditions(polynomials: list[sp.Expr], profile: sp.Expr, compact: bool) -> list[sp.Expr]:
    """What must vanish: the left side of the equation and, for a compact profile, each jump at ρ = 1."""
    total, jumps = sp.S.Zero, []
    for polynomial in reversed(polynomials):
        jumps.append(total.subs(rho, 1))
        total = sp.expand(total.diff(rho) / (2 * rho) + polynomial.subs(sigma, rho**2) * profile)
    return [total, *jumps] if compact else [total]


def _shifted(operator: _Operator, by: int, factor: sp.Expr) -> _Operator:
    return {shift + by: factor * weight.subs(l, l + by) for shift, weight in operator.items()}


def _sum(*operators: _Operator) -> _Operator:
    shifts = sorted({shift for operator in operators for shift in operator})
    return {shift: sp.factor(sum(operator.get(shift, 0) for operator in operators)) for shift in shifts}


def _times_sigma(operator: _Operator) -> _Operator:
    """σ = 2(1 − t) / area, and (2l + 1) t Pₗ = (l + 1) Pₗ₊₁ + l Pₗ₋₁."""
    unit = 2 / (area * (2 * l + 1))
    above, below = _shifted(operator, 1, -unit * (l + 1)), _shifted(operator, -1, -unit * l)
    return _sum(_shifted(operator, 0, 2 / area), above, below)


def _integrated(operator: _Operator) -> _Operator:
    """(2l + 1) Pₗ is the derivative of Pₗ₊₁ − Pₗ₋₁, which vanishes at both poles."""
    unit = 2 / (area * (2 * l + 1))
    return _sum(_shifted(operator, 1, unit), _shifted(operator, -1, -unit))


def _cleared(row: list[sp.Expr]) -> tuple[sp.Expr, ...]:
    """The same row as coprime polynomials."""
    multiple = sp.lcm([sp.denom(sp.factor(weight)) for weight in row])
    polynomials = [sp.cancel(weight * multiple) for weight in row]
    common = sp.gcd(polynomials) * sp.sign(sp.LC(polynomials[-1], l, area))
    return tuple(sp.factor(polynomial / common) for polynomial in polynomials)


def _elementary(expr: sp.Expr) -> sp.Expr:
    """Bessel functions of order ±½ as the elementary functions that they are."""
    return expr.replace(
        lambda part: isinstance(part, sp.besseli | sp.besselj) and part.order.is_number,
        lambda part: sp.besselsimp(part),
    )
