"""Wahba's splines, ∫₀¹ (1 − h)^m q^(−1/2) dh; m = 1 and 2 are the spherical splines I and II.

Source: Sommariva and Womersley, Integration by RBF over the sphere, table 2.2; Wright, Kernel
approximation on the sphere (Dolomites Research Week 2013).
"""

import sympy as sp

from sphsym.symbolic import spectra
from sphsym.symbolic.calculus import tidy
from sphsym.symbolic.families import from_profile
from sphsym.symbolic.proof import prove
from sphsym.symbolic.records import Definition, Derivation, Family, Spectrum
from sphsym.symbolic.symbols import h, l, rho, s


def define(m: int) -> Definition:
    return Definition(sp.Integral((1 - h) ** m / sp.sqrt(spectra.Q), (h, 0, 1)))


def derive(m: int) -> Derivation:
    # Ostrogradsky's method: the primitive is R(h) √q + K log(h − t + √q), with R a polynomial.
    q = spectra.Q.subs(s, rho**2)
    *terms, constant = unknowns = sp.symbols(f"c:{m + 1}")
    polynomial = sp.Poly(terms, h).as_expr()
    residual = polynomial.diff(h) * q + polynomial * q.diff(h) / 2 + constant - (1 - h) ** m
    solution = sp.solve(sp.Poly(residual, h).coeffs(), unknowns)
    algebraic, argument = polynomial.subs(solution) * sp.sqrt(q), q.diff(h) / 2 + sp.sqrt(q)
    claim = prove(
        "ψ is the difference of a primitive in h of (1 − h)^m / √q",
        sp.diff(algebraic + solution[constant] * sp.log(argument), h) - (1 - h) ** m / sp.sqrt(q),
    )
    ratio = sp.expand(sp.cancel(argument.subs(h, 1) / argument.subs(h, 0)))
    profile = tidy(algebraic.subs(h, 1) - algebraic.subs(h, 0) + solution[constant] * sp.log(ratio))

    # The generating function, integrated term by term.
    beta = sum(c / (l + i + 1) for (i,), c in sp.Poly((1 - h) ** m, h).terms())
    general = sp.factor(beta * spectra.GENERATING / h**l)
    order, signs = spectra.order_from_signs(general)
    return from_profile(define(m), profile, Spectrum(general), order, (claim, signs), length=sp.S.One)


FAMILY = Family(
    "wahba",
    "Wahba",
    "Sommariva and Womersley, table 2.2; Wright",
    define,
    derive,
    cases=tuple({"m": m} for m in range(1, 5)),
)
