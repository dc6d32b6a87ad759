"""The inverse multiquadric, 1 / √(1 + ρ²) with ρ = r / scale.

Source: Sommariva and Womersley, Integration by RBF over the sphere, table 2.1; Wright, Kernel
approximation on the sphere (Dolomites Research Week 2013).
"""

import sympy as sp

from sphsym.symbolic.families import from_quadric, scaled
from sphsym.symbolic.records import Definition, Derivation, Family
from sphsym.symbolic.symbols import rho, scale

PROFILE = 1 / sp.sqrt(1 + rho**2)


def define() -> Definition:
    return scaled(PROFILE)


def derive() -> Derivation:
    return from_quadric(define(), PROFILE)


FAMILY = Family(
    "inverse_multiquadric",
    "Inverse multiquadric",
    "Sommariva and Womersley, table 2.1; Wright",
    define,
    derive,
    parameters=(scale,),
)
