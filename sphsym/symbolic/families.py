"""The steps that whole groups of families share, from a definition to its `Derivation`."""

from dataclasses import replace

import sympy as sp
from sympy.codegen.cfunctions import expm1

from sphsym.symbolic import recurrences, spectra
from sphsym.symbolic.calculus import sobolev_index, zonal_formulas
from sphsym.symbolic.proof import prove
from sphsym.symbolic.records import Definition, Derivation, Shape, Spectrum
from sphsym.symbolic.symbols import h, l, rho, s, scale

root = sp.Symbol("w", positive=True)  # √q


def scaled(profile: sp.Expr, *, compact: bool = False) -> Definition:
    """The kernel φ(ρ) with ρ = r / scale; if `compact`, zero beyond ρ = 1."""
    return Definition(profile.subs(rho, sp.sqrt(s) / scale), support=scale if compact else sp.oo)


def from_profile(
    definition: Definition,
    profile: sp.Expr,
    spectrum: Spectrum,
    order: int,
    proofs: tuple[str, ...],
    length: sp.Expr = scale,
) -> Derivation:
    """The derivation of φ(r / length), given its coefficients."""
    formulas = zonal_formulas(profile, rho, (length * rho) ** 2)
    in_s = {quantity: formula.subs(rho, sp.sqrt(s) / length) for quantity, formula in formulas.items()}
    shape = Shape(profile, length**-2)
    return Derivation(definition, in_s, spectrum, order, sobolev_index(profile), proofs, shape)


def by_recurrence(definition: Definition, profile: sp.Expr, *proofs: str) -> Derivation:
    """The derivation of a positive definite profile, with a recurrence for its coefficients."""
    spectrum, claim = recurrences.recurrence_spectrum(profile, compact=definition.support is not sp.oo)
    return from_profile(definition, profile, spectrum, 0, (*proofs, claim))


def with_closed_form(derivation: Derivation, general: sp.Expr) -> Derivation:
    """Add a classical function, once it is proved to be the solution of the derived recurrence."""
    claim = recurrences.identify(derivation.spectrum, general)
    spectrum = replace(derivation.spectrum, general=general)
    return replace(derivation, spectrum=spectrum, proofs=(*derivation.proofs, claim))


def q_formulas(value: sp.Expr) -> dict[str, sp.Expr]:
    """Each quantity of a kernel that is given in `root`, √q, still in that variable."""
    return zonal_formulas(value, root, (root**2 - (1 - h) ** 2) / h, 1 - h)


def from_power_of_q(definition: Definition) -> Derivation:
    """The derivation of a function of h times a power of q."""
    assert definition.radial is not None
    factor, power = definition.radial.as_independent(s)
    exponent = power.exp
    general, claim = spectra.power_of_q(exponent)
    order, signs = spectra.order_from_signs(factor * general)
    formulas = q_formulas(factor * root ** (2 * exponent))
    in_s = {quantity: formula.subs(root, sp.sqrt(spectra.Q)) for quantity, formula in formulas.items()}
    shape = Shape((1 + rho**2) ** exponent, h / (1 - h) ** 2, sp.factor(factor * (1 - h) ** (2 * exponent)))
    spectrum = Spectrum(
        spectra.without_cancellation(factor * general), lets=((spectra.gap, (1 - h) * (1 + h)),)
    )
    return Derivation(definition, in_s, spectrum, order, sobolev_index(shape.profile), (claim, signs), shape)


def from_quadric(definition: Definition, profile: sp.Expr) -> Derivation:
    """The derivation of a power of 1 + ρ², which is a multiple of q for the h with scale = (1 − h)/√h."""
    sign, power = profile.as_coeff_Mul()
    exponent, decay = power.exp, sp.Symbol("decay", positive=True)
    link = prove(
        "1 + ρ² = q / (1 − h)² for scale = (1 − h)/√h",
        (1 + s / scale**2).subs(scale**2, (1 - h) ** 2 / h) - spectra.Q / (1 - h) ** 2,
    )
    general, claim = spectra.power_of_q(exponent)
    order, signs = spectra.order_from_signs(sign * general)
    # h = exp(−decay). Its powers come from the exponent, since rounding h itself would cost l units.
    lets = ((decay, 2 * sp.asinh(scale / 2)), (spectra.gap, -expm1(-2 * decay)))
    stable = spectra.without_cancellation(sign * general).subs(h**l, sp.exp(-decay * l))
    spectrum = Spectrum(stable * (-expm1(-decay)) ** (-2 * exponent), lets=lets)
    return from_profile(definition, profile, spectrum, order, (link, claim, signs))
