"""Buhmann's compactly supported kernel of smoothness C², with ρ = r / scale and φ(0) = 1.

Source: Sommariva and Womersley, Integration by RBF over the sphere, table 2.1.
"""

import sympy as sp

from sphsym.symbolic.families import by_recurrence, scaled
from sphsym.symbolic.records import Definition, Derivation, Family
from sphsym.symbolic.symbols import rho, scale

PROFILE = 12 * rho**4 * sp.log(rho) - 21 * rho**4 + 32 * rho**3 - 12 * rho**2 + 1


def define() -> Definition:
    return scaled(PROFILE, compact=True)


def derive() -> Derivation:
    return by_recurrence(define(), PROFILE)


FAMILY = Family(
    "buhmann", "Buhmann", "Sommariva and Womersley, table 2.1", define, derive, parameters=(scale,)
)
