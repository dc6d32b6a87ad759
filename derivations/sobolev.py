"""The reproducing kernel of the Sobolev space of index τ > 1, with ψ̂ₗ = (1 + l(l + 1))^(−τ).

It has no closed form. But ψ̂ₗ is a Laplace transform in l + ½, and Σ (2l + 1) hˡ Pₗ is the Poisson kernel, so
ψ is an integral of Poisson kernels with h = exp(−x).

Source: Wright, Kernel approximation on the sphere (Dolomites Research Week 2013).
"""

import sympy as sp

from sphsym.derivations import poisson
from sphsym.symbolic.proof import prove
from sphsym.symbolic.records import Definition, Derivation, Family, Spectrum
from sphsym.symbolic.symbols import h, l, tau

x = sp.Symbol("x", positive=True)

SPECTRUM = (1 + l * (l + 1)) ** -tau

#: ψ̂ₗ = ((l + ½)² + OFFSET)^(−τ) = ∫₀^∞ WEIGHT(x) exp(−(l + ½) x) dx.
OFFSET = sp.expand(SPECTRUM.base - (l + sp.S.Half) ** 2)
WEIGHT = x ** (2 * tau - 1) / sp.gamma(2 * tau) * sp.hyper([], [tau + sp.S.Half], -OFFSET * x**2 / 4)


def define() -> Definition:
    return Definition(spectrum=SPECTRUM)


def derive() -> Derivation:
    # The transform of x^(a−1) is Γ(a) / p^a. Both series begin with p^(−2τ), so compare ratios of terms.
    k = sp.Symbol("k", integer=True, nonnegative=True)
    series = WEIGHT.atoms(sp.hyper).pop()
    transformed = series.argument / x**2 / ((k + 1) * (series.bq[0] + k)) * sp.rf(2 * tau + 2 * k, 2)
    binomial = OFFSET * (-tau - k) / (k + 1)
    claim = prove("the Laplace transform of w is the binomial series of ψ̂ₗ", transformed - binomial)

    formulas = {
        quantity: sp.Integral(WEIGHT * sp.exp(-x / 2) * formula.subs(h, sp.exp(-x)), (x, 0, sp.oo))
        / (4 * sp.pi)
        for quantity, formula in poisson.derive().formulas.items()
    }
    order = next(degree for degree in range(3) if SPECTRUM.subs(l, l + degree).is_positive)
    return Derivation(define(), formulas, Spectrum(SPECTRUM), order, tau, (claim, f"ψ̂ₗ > 0 for l ≥ {order}"))


FAMILY = Family("sobolev", "Sobolev", "Wright", define, derive, parameters=(tau,))
