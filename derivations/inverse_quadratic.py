"""The inverse quadratic, 1 / (1 + ρ²) with ρ = r / scale.

Source: Wright, Kernel approximation on the sphere (Dolomites Research Week 2013).
"""

from dataclasses import replace

import sympy as sp

from sphsym.symbolic.families import by_recurrence, scaled
from sphsym.symbolic.records import Definition, Derivation, Family
from sphsym.symbolic.symbols import l, rho, scale

PROFILE = 1 / (1 + rho**2)


def define() -> Definition:
    return scaled(PROFILE)


def derive() -> Derivation:
    # ψ = scale² / 2(z − t) with z = 1 + scale²/2, so the Funk–Hecke integral is Neumann's for the Legendre
    # function Qₗ(z). SymPy knows that function only as a hypergeometric series, whose terms are positive.
    h = 4 / (scale + sp.sqrt(scale**2 + 4)) ** 2
    series = sp.hyper([sp.S.Half, l + 1], [l + sp.Rational(3, 2)], h**2)
    legendre_q = sp.sqrt(sp.pi) * sp.factorial(l) / sp.gamma(l + sp.Rational(3, 2)) * h ** (l + 1) * series
    derivation = by_recurrence(define(), PROFILE)
    return replace(
        derivation, spectrum=replace(derivation.spectrum, general=2 * sp.pi * scale**2 * legendre_q)
    )


FAMILY = Family("inverse_quadratic", "Inverse quadratic", "Wright", define, derive, parameters=(scale,))
