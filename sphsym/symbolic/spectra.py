"""Funk–Hecke coefficients on S² in closed form, and the order that their signs give.

Everything follows from the generating function q^(−1/2) = Σ hˡ Pₗ(t), with q = 1 + h² − 2ht, and from the way
in which multiplication by t and the Laplace–Beltrami operator act on coefficients.
"""

from itertools import count

import sympy as sp

from sphsym._errors import AccuracyError
from sphsym.symbolic.calculus import laplacian, primitive
from sphsym.symbolic.proof import in_range, prove
from sphsym.symbolic.symbols import h, l, rho, s

Q = (1 - h) ** 2 + h * s
gap = sp.Symbol("gap", positive=True)  # 1 − h²

#: The coefficients of q^(−1/2).
GENERATING = 4 * sp.pi * h**l / (2 * l + 1)

_HIGHEST_ORDER = 16


def times_t(spectrum: sp.Expr) -> sp.Expr:
    """The coefficients of tψ, by Bonnet's recurrence."""
    return ((l + 1) * spectrum.subs(l, l + 1) + l * spectrum.subs(l, l - 1)) / (2 * l + 1)


def power_of_q(exponent: sp.Rational) -> tuple[sp.Expr, str]:
    """The coefficients of q^exponent for a half-integer from −3/2 up, and the identity that gives them."""
    if exponent == sp.Rational(-3, 2):
        claim = prove(
            "(1 − h²) q^(−3/2) = (1 + 2h ∂/∂h) q^(−1/2), where q^(−1/2) = Σ hˡ Pₗ",
            (1 - h**2) * Q**exponent - 1 / sp.sqrt(Q) - 2 * h * sp.diff(1 / sp.sqrt(Q), h),
        )
        return _factored((GENERATING + 2 * h * GENERATING.diff(h)) / (1 - h**2)), claim
    spectrum, factors = GENERATING, int(exponent + sp.S.Half)
    for _ in range(factors):
        spectrum = _factored((1 + h**2) * spectrum - 2 * h * times_t(spectrum))
    product = {0: "", 1: "(1 + h² − 2ht) "}.get(factors, f"(1 + h² − 2ht)^{factors} ")
    difference = Q**exponent - (1 + h**2 - h * (2 - s)) ** factors / sp.sqrt(Q)
    return spectrum, prove(f"q^({exponent}) = {product}Σ hˡ Pₗ", difference)


def power_of_chord(power: int) -> tuple[sp.Expr, str]:
    """The coefficients of rᵖ for odd p, or of rᵖ log r above degree p/2 for even p, and how they follow.

    Δ lowers the power by two, and multiplies a coefficient by −l(l + 1). The ladder ends at 1/r, which is the
    generating function at h = 1, or at log r, whose Laplacian is a constant and a point mass.
    """
    factor = sp.S.One if power % 2 else sp.log(s) / 2
    if power == -1:
        return GENERATING.subs(h, 1), ""
    if power == 0:
        mass = sp.pi * sp.limit(s * (4 - s) * factor.diff(s), s, 0)
        return -mass / (l * (l + 1)), prove("Δ log r is constant", laplacian(factor).diff(s))
    a = sp.Rational(power, 2)
    remainder = laplacian(s**a * factor) - (4 * a**2 / s - a * (a + 1)) * s**a * factor
    claim = prove(
        "Δ rᵖ = p² rᵖ⁻² − p(p + 2) rᵖ/4" + ("" if power % 2 else ", also with log r up to a polynomial"),
        remainder.diff(s, 0 if power % 2 else a + 1),
    )
    return sp.factor(4 * a**2 * power_of_chord(power - 2)[0] / (a * (a + 1) - l * (l + 1))), claim


def by_integration(profile: sp.Expr, degree: int) -> sp.Expr:
    """One coefficient of a function of the chord ρ, from the Funk–Hecke integral itself."""
    weight = 2 * rho * sp.legendre(degree, 1 - rho**2 / 2)
    return sp.factor(sp.expand(sp.pi * primitive(weight * profile, rho).subs(rho, 2)))


def order_from_signs(general: sp.Expr, first: tuple[sp.Expr, ...] = ()) -> tuple[int, str]:
    """The least degree from which all coefficients are positive, whatever the parameters, and that claim."""
    order = next(k for k in count(len(first)) if k > _HIGHEST_ORDER or _is_positive(general.subs(l, l + k)))
    below = [*first, *(general.subs(l, k) for k in range(len(first), order))]
    while below and _is_positive(below[-1]):
        below.pop()
    if order > _HIGHEST_ORDER or (below and not _is_positive(-below[-1])):
        raise AccuracyError(f"cannot establish the signs of {general}")
    order = len(below)
    return order, f"ψ̂ₗ > 0 for l ≥ {order}" + (f", and not for l = {order - 1}" if order else "")


def without_cancellation(general: sp.Expr) -> sp.Expr:
    """hˡ times a polynomial in h², rewritten in `gap`, 1 − h², in which its terms have one sign."""
    numerator, denominator = sp.fraction(sp.factor(general / h**l))
    terms = sp.Poly(sp.expand(numerator).subs(h, sp.sqrt(1 - gap)), gap).terms()
    polynomial = sp.factor_terms(sp.Add(*(sp.factor(c) * gap**k for (k,), c in terms)))
    return polynomial * h**l / denominator


def _factored(spectrum: sp.Expr) -> sp.Expr:
    return h**l * sp.factor(sp.expand(spectrum / h**l, power_exp=True, deep=True))


def _is_positive(expr: sp.Expr) -> bool:
    """Whether the factors show that it is positive; powers of h with l in their exponent are set aside."""
    plain = expr.replace(lambda part: part.is_Pow and part.base == h and part.exp.has(l), lambda _: sp.S.One)
    return bool(sp.factor(in_range(plain)).is_positive)
