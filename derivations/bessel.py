"""The Bessel kernel of three dimensions, sin ρ / ρ with ρ = r / scale.

Source: Wright, Kernel approximation on the sphere (Dolomites Research Week 2013).
"""

import sympy as sp

from sphsym.symbolic.families import by_recurrence, scaled, with_closed_form
from sphsym.symbolic.records import Definition, Derivation, Family
from sphsym.symbolic.symbols import l, rho, scale

PROFILE = sp.sin(rho) / rho


def define() -> Definition:
    return scaled(PROFILE)


def derive() -> Derivation:
    # A square, so positive unless 1 / scale is a zero of that Bessel function.
    general = 2 * sp.pi**2 * scale * sp.besselj(l + sp.S.Half, 1 / scale) ** 2
    return with_closed_form(by_recurrence(define(), PROFILE), general)


FAMILY = Family("bessel", "Bessel", "Wright", define, derive, parameters=(scale,))
