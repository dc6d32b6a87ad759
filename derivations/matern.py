"""The Matérn kernels, 2^(1−ν) ρ^ν K_ν(ρ) / Γ(ν) with ρ = r / scale, for half-integer ν.

Source: Wright, Kernel approximation on the sphere (Dolomites Research Week 2013).
"""

import sympy as sp

from sphsym.symbolic.families import by_recurrence, scaled
from sphsym.symbolic.proof import prove
from sphsym.symbolic.records import Definition, Derivation, Family
from sphsym.symbolic.symbols import rho, scale


def _bessel_form(nu: float) -> sp.Expr:
    order = sp.Rational(nu)
    return 2 ** (1 - order) * rho**order * sp.besselk(order, rho) / sp.gamma(order)


def define(nu: float) -> Definition:
    return scaled(_bessel_form(nu))


def derive(nu: float) -> Derivation:
    # The recurrence of K lowers its order to ½, where it is elementary.
    lowered = sp.expand_func(_bessel_form(nu)).replace(
        sp.besselk, lambda _, x: sp.sqrt(sp.pi / (2 * x)) * sp.exp(-x)
    )
    profile = sp.factor(lowered * sp.exp(rho)) * sp.exp(-rho)
    equation = rho * profile.diff(rho, 2) + (1 - 2 * sp.Rational(nu)) * profile.diff(rho) - rho * profile
    claim = prove("φ solves the Bessel equation of ρ^ν K_ν, and φ(0) = 1", equation, profile.subs(rho, 0) - 1)
    return by_recurrence(define(nu), profile, claim)


FAMILY = Family(
    "matern",
    "Matérn",
    "Wright",
    define,
    derive,
    cases=tuple({"nu": n + 0.5} for n in range(4)),
    parameters=(scale,),
)
