"""The integrals of monomials over the unit sphere (Sommariva and Womersley, equations (2.13) to (2.16)).

A monomial is homogeneous, so its integral against exp(−|x|²) over all space factors in two ways: into one
integral for each coordinate, and into a radial integral times the integral over the sphere.
"""

from collections.abc import Sequence
from functools import cache

import sympy as sp

from sphsym.symbolic.proof import prove

_n = sp.Symbol("n", nonnegative=True)


@cache
def _moment() -> sp.Expr:
    """∫₀^∞ xⁿ exp(−x²) dx."""
    x = sp.Symbol("x", positive=True)
    return sp.integrate(x**_n * sp.exp(-(x**2)), (x, 0, sp.oo))


def monomial_integral(powers: Sequence[int | sp.Expr]) -> sp.Expr:
    """The integral of x₁^k₁ ⋯ x_d^k_d over S^(d−1), for whole powers kᵢ ≥ 0, which may be symbols."""
    lines = ((1 + sp.S.NegativeOne**k) * _moment().subs(_n, k) for k in powers)
    return sp.Mul(*lines) / _moment().subs(_n, sum(powers) + len(powers) - 1)


def monomial_proofs() -> tuple[str, ...]:
    """Prove, for general even powers on S², three identities that determine every integral by induction."""
    i, j, k = (2 * n for n in sp.symbols("i j k", integer=True, nonnegative=True))
    x, y, z = (
        sp.expand_func(monomial_integral(raised) / monomial_integral((i, j, k)))
        for raised in ((i + 2, j, k), (i, j + 2, k), (i, j, k + 2))
    )
    return (
        prove("the constant 1 integrates to 4π", monomial_integral((0, 0, 0)) - 4 * sp.pi),
        prove("a factor x² + y² + z² changes no integral", x + y + z - 1),
        prove("rotation changes no integral", (j + 1) * x - (i + 1) * y, (k + 1) * y - (j + 1) * z),
    )
