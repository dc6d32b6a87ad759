"""The double-precision form of each quantity of a derived kernel."""

import math

import sympy as sp

from sphsym.codegen.forms import Form, Program, at_zero
from sphsym.codegen.rewrite import sigma
from sphsym.codegen.stabilise import in_chord, stabilise
from sphsym.symbolic.calculus import primitive
from sphsym.symbolic.records import QUANTITIES, Derivation, Shape
from sphsym.symbolic.symbols import h, rho, s


def arrange(derivation: Derivation) -> dict[str, Form]:
    """A form in s and the parameters for each of the formulas."""
    if derivation.shape is None:
        return _as_arranged(derivation)
    if derivation.shape.rate == 1:
        profiles = {quantity: formula.subs(s, rho**2) for quantity, formula in derivation.formulas.items()}
        return {quantity: in_chord(stabilise(profile)) for quantity, profile in profiles.items()}
    return {q: _rescaled(q, derivation.shape, derivation.definition.support) for q in derivation.formulas}


def _as_arranged(derivation: Derivation) -> dict[str, Form]:
    """The derivation's own arrangement. A step ``Subs(f(ρ), ρ, x)`` asks for a stable f on [0, 1]."""
    program = Program(reserved=[name for name, _ in derivation.lets])
    for name, value in derivation.lets:
        if isinstance(value, sp.Subs):
            (x,) = value.point
            value = program.include(stabilise(value.expr, 1.0), {rho: x, sigma: x**2})
        program.steps.append((name, value))
    return {quantity: program.form(derivation.arranged[quantity]) for quantity in derivation.formulas}


def _rescaled(quantity: str, shape: Shape, support: sp.Expr) -> Form:
    """A quantity of A·φ(ρ) with σ = ρ² = κs, from parameter-free profiles and constants."""
    program, compact = Program(), support is not sp.oo

    def constant(name: str, value: sp.Expr) -> sp.Expr:
        factored = sp.factor(value)
        return program.let(name, factored.subs(h - 1, -program.let("g", 1 - h)))

    if compact:  # dividing makes ρ exactly 1 at the edge
        radius = program.let("rho", sp.sqrt(s) / support)
        inputs = {rho: radius, sigma: program.let("sigma", radius**2)}
    else:
        square = program.let("sigma", constant("rate", shape.rate) * s)
        inputs = {sigma: square, rho: program.let("rho", sp.sqrt(square))}

    def term(profile: sp.Expr, multiplier: sp.Expr, name: str = "factor") -> sp.Expr:
        """A · multiplier · profile, with every constant in one factor."""
        form = stabilise(profile, 1.0 if compact else math.inf, compact=compact)
        number, rest = program.include(form, inputs).as_independent(
            *(n for n, _ in program.steps), as_Add=False
        )
        if compact and quantity != "cap" and profile.subs(rho, 1) != 0:
            rest = sp.Piecewise((0, inputs[rho] > 1), (program.let("inside", rest), True))
        if rest.has(sp.Piecewise, at_zero):
            rest = program.let("profile", rest)
        return constant(name, number * shape.amplitude * multiplier) * rest

    def slope(profile: sp.Expr) -> sp.Expr:
        return profile.diff(rho) / (2 * rho)

    phi = shape.profile
    flux = rho**2 * slope(phi)
    if quantity == "laplacian_first":
        bend = term(-2 * slope(slope(flux)), shape.rate**2)
        return program.form((4 - s) * bend + term(4 * slope(flux), shape.rate, "weight"))
    if quantity == "laplacian":  # (s(4 − s) ψₛ)ₛ = (4 − s)(s ψₛ)ₛ − s ψₛ
        return program.form((4 - s) * term(slope(flux), shape.rate) - term(flux, sp.S.One, "weight"))
    if quantity == "cap":
        return program.form(term(primitive(2 * rho * phi, rho), sp.pi / shape.rate))
    order = QUANTITIES.index(quantity)
    for _ in range(order):
        phi = -2 * slope(phi)
    return program.form(term(phi, shape.rate**order))
