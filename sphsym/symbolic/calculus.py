"""Derivatives, the Laplace–Beltrami image and integrals of a zonal function on S²."""

from collections.abc import Mapping

import sympy as sp

from sphsym.symbolic.proof import prove, split_logs, vanishes
from sphsym.symbolic.records import Definition
from sphsym.symbolic.symbols import h, rho, s, scale, t


def laplacian(value: sp.Expr) -> sp.Expr:
    """The Laplace–Beltrami image of a function of s."""
    return sp.diff(s * (4 - s) * value.diff(s), s)


def tidy(expr: sp.Expr) -> sp.Expr:
    """The shorter of an expression and its sum of factored multiples of its transcendental parts."""
    parts = sorted(expr.atoms(sp.Function), key=sp.default_sort_key)
    names = [sp.Dummy() for _ in parts]
    plain = expr.xreplace(dict(zip(parts, names, strict=True)))
    terms = sp.Poly(plain, *names).terms() if parts else [((), plain)]
    collected = sp.Add(*(sp.factor(c) * sp.Mul(*map(sp.Pow, parts, powers)) for powers, c in terms))
    return min(collected, expr, key=sp.count_ops)


def primitive(integrand: sp.Expr, x: sp.Symbol, start: sp.Expr = sp.S.Zero) -> sp.Expr:
    """The integral from `start` to x. A logarithm with a polynomial factor is integrated by parts."""
    total, rest = sp.S.Zero, integrand
    for logarithm in sorted(integrand.atoms(sp.log), key=sp.default_sort_key):
        marker = sp.Dummy()
        marked = rest.xreplace({logarithm: marker})
        outer = sp.Poly(marked.diff(marker), x).integrate().as_expr()
        outer = sp.factor(outer - outer.subs(x, start))
        total += outer * logarithm
        rest = marked.subs(marker, 0) - sp.cancel(outer * logarithm.diff(x))
    terms = sp.apart(rest, x) if rest.is_rational_function(x) else sp.expand(rest, deep=False)
    found = sp.Add(*(sp.integrate(term, x, conds="none") for term in sp.Add.make_args(terms)))
    if found.has(h):  # bring log(h² + hx) and its like to their simplest
        found = split_logs(found)
    return total + found - found.subs(x, start)


def zonal_formulas(
    value: sp.Expr, x: sp.Symbol, chord2: sp.Expr, start: sp.Expr = sp.S.Zero
) -> dict[str, sp.Expr]:
    """Each quantity of a kernel in a variable x that suits it, where s = `chord2`(x) is 0 at x = `start`."""
    slope = chord2.diff(x)
    first = tidy(-2 * value.diff(x) / slope)
    second = tidy(-2 * first.diff(x) / slope)
    return {
        "value": value,
        "first": first,
        "second": second,
        "laplacian": tidy(chord2 * (4 - chord2) / 4 * second + (chord2 - 2) * first),
        "cap": sp.pi * tidy(primitive(value * slope, x, start)),
    }


def at_centre(formula: sp.Expr) -> sp.Expr:
    """The limit of a formula as s → 0."""
    value = formula.subs(s, 0)
    return sp.limit(split_logs(formula.subs(s, rho**2)), rho, 0) if value.has(sp.nan, sp.zoo) else value


def sphere_integral(definition: Definition, cap: sp.Expr) -> sp.Expr:
    """The integral over the sphere: the cap that reaches the antipode, or the edge of the support."""
    antipode = cap.subs((1 - h) ** 2 + h * s, (1 + h) ** 2).subs(s, 4)
    whole = tidy(antipode if cap.has(scale) else sp.expand(split_logs(antipode)))
    if definition.support is sp.oo:
        return whole
    return sp.Piecewise((tidy(cap.subs(s, definition.support**2)), definition.support <= 2), (whole, True))


def prove_formulas(formulas: Mapping[str, sp.Expr]) -> tuple[str, ...]:
    """Prove that the formulas are the derivatives, the Laplacian and the cap integral of their value."""
    value, first, second, cap = (formulas[name] for name in ("value", "first", "second", "cap"))
    by_definition = ((1 - t**2) * second - 2 * t * first).subs(t, 1 - s / 2)
    return (
        prove("ψ′ and ψ″ are its derivatives in t", first + 2 * value.diff(s), second + 2 * first.diff(s)),
        prove("Δψ = (1 − t²) ψ″ − 2t ψ′", formulas["laplacian"] - by_definition),
        prove("C starts at 0 and dC/d(r²) = πψ", at_centre(cap), cap.diff(s) - sp.pi * value),
    )


def sobolev_index(profile: sp.Expr) -> sp.Expr:
    """τ from the first term ρᵖ or ρᵖ log ρ that is not analytic in ρ²: its coefficients decay as l^(−p−2)."""
    marker = sp.Dummy()
    marked = split_logs(profile).xreplace({sp.log(rho): marker})
    regular = marked.subs(marker, 0)
    rough = [part for part in (marked.diff(marker), regular - regular.subs(rho, -rho)) if not vanishes(part)]
    return min((_multiplicity(part) / 2 + 1 for part in rough), default=sp.oo)


def _multiplicity(expr: sp.Expr) -> sp.Expr:
    """The order of the zero at ρ = 0."""
    return sp.S.Zero if expr.subs(rho, 0) != 0 else 1 + _multiplicity(expr.diff(rho))
