"""The polyharmonic splines of the chord: ±rᵖ for odd p and ±rᵖ log r for even p.

Source: Sommariva and Womersley, Integration by RBF over the sphere, table 2.1; Wright, Kernel
approximation on the sphere (Dolomites Research Week 2013).
"""

import sympy as sp

from sphsym.symbolic import spectra
from sphsym.symbolic.families import from_profile
from sphsym.symbolic.records import Definition, Derivation, Family, Spectrum
from sphsym.symbolic.symbols import rho, s


def _sign(power: int) -> sp.Expr:
    return sp.S.NegativeOne ** (power // 2 + 1)


def _profile(power: int) -> sp.Expr:
    return _sign(power) * rho**power * (1 if power % 2 else sp.log(rho))


def define(power: int) -> Definition:
    return Definition(_profile(power).subs(rho, sp.sqrt(s)))


def derive(power: int) -> Derivation:
    profile = _profile(power)
    general, ladder = spectra.power_of_chord(power)
    # With a logarithm the general form has poles at the lowest degrees, so those are integrated directly.
    first = () if power % 2 else tuple(spectra.by_integration(profile, l) for l in range(power // 2 + 1))
    order, signs = spectra.order_from_signs(_sign(power) * general, first)
    spectrum = Spectrum(_sign(power) * general, first)
    return from_profile(define(power), profile, spectrum, order, (ladder, signs), length=sp.S.One)


FAMILY = Family(
    "polyharmonic",
    "Polyharmonic",
    "Sommariva and Womersley, table 2.1; Wright",
    define,
    derive,
    cases=tuple({"power": power} for power in range(1, 7)),
)
