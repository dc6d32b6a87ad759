"""The Gaussian, exp(−ρ²) with ρ = r / scale.

Source: Sommariva and Womersley, Integration by RBF over the sphere, table 2.1; Wright, Kernel
approximation on the sphere (Dolomites Research Week 2013).
"""

import sympy as sp

from sphsym.symbolic.families import by_recurrence, scaled, with_closed_form
from sphsym.symbolic.records import Definition, Derivation, Family
from sphsym.symbolic.symbols import l, rho, scale

PROFILE = sp.exp(-(rho**2))


def define() -> Definition:
    return scaled(PROFILE)


def derive() -> Derivation:
    # The recurrence turns out to be that of the modified Bessel functions, which are positive.
    x = 2 / scale**2
    general = 2 * sp.pi * sp.sqrt(2 * sp.pi / x) * sp.exp(-x) * sp.besseli(l + sp.S.Half, x)
    return with_closed_form(by_recurrence(define(), PROFILE), general)


FAMILY = Family(
    "gaussian", "Gaussian", "Sommariva and Womersley, table 2.1; Wright", define, derive, parameters=(scale,)
)
