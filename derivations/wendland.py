"""Wendland's compactly supported kernels for three dimensions, of smoothness C^(2k), with ρ = r / scale.

Source: Sommariva and Womersley, Integration by RBF over the sphere, table 2.1; Sloan and Sommariva (2008);
Wright, Kernel approximation on the sphere (Dolomites Research Week 2013).
"""

import sympy as sp

from sphsym.symbolic.calculus import primitive
from sphsym.symbolic.families import by_recurrence, scaled
from sphsym.symbolic.records import Definition, Derivation, Family
from sphsym.symbolic.symbols import rho, scale


def _profile(k: int) -> sp.Expr:
    """Apply Wendland's operator f ↦ ∫_ρ¹ x f(x) dx to (1 − ρ)^(k+2), k times, and scale to φ(0) = 1."""
    profile = (1 - rho) ** (k + 2)
    for _ in range(k):
        profile = -primitive(rho * profile, rho, sp.S.One)
    edge = (1 - rho) ** (2 * k + 2)
    return edge * sp.factor(profile / edge / profile.subs(rho, 0))


def define(k: int) -> Definition:
    return scaled(_profile(k), compact=True)


def derive(k: int) -> Derivation:
    return by_recurrence(define(k), _profile(k))


FAMILY = Family(
    "wendland",
    "Wendland",
    "Sommariva and Womersley, table 2.1; Sloan and Sommariva; Wright",
    define,
    derive,
    cases=tuple({"k": k} for k in range(4)),
    parameters=(scale,),
)
