"""T_λ and theorem 5.1, against the statements of Beatson and zu Castell's paper."""

from itertools import product

import pytest
import sympy as sp
from sympy import Rational as Q
from sympy import binomial, factorial, factorial2, log, pi, polylog, zeta

from sphsym.symbolic.thin_plate.expressions import THETA, U, V, to_sympy
from sphsym.symbolic.thin_plate.recurrence import (
    identities,
    kernel,
    one,
    proofs,
    t_lambda,
    t_lambda_adjoint,
    weighted_integral,
)
from sphsym.symbolic.thin_plate.words import CONSTANTS, at_one

u, v, cos, sin = U, V, sp.cos(THETA), sp.sin(THETA)

SECTION_6 = {
    (2, 1): v**2 / 2 - pi**2 / 6,
    (2, 2): -(v**4) / 24 + pi**2 * v**2 / 12 - 7 * pi**4 / 360,
    (2, 3): v**6 / 720 - pi**2 * v**4 / 144 + 7 * pi**4 * v**2 / 720 - 31 * pi**6 / 15120,
    (2, 4): -(v**8) / 40320 + pi**2 * v**6 / 4320 - 7 * pi**4 * v**4 / 8640 + 31 * pi**6 * v**2 / 30240
    - 127 * pi**8 / 604800,  # printed with 60480
    (3, 1): -log(u) - 1,
    (3, 2): polylog(2, 1 - u) + 1 - pi**2 / 6,
    (3, 3): -2 * polylog(3, u) - polylog(2, 1 - u) + log(u) * polylog(2, u) + 2 * zeta(3) + pi**2 / 6 - 2,
    (4, 1): cos * v / (2 * sin) - Q(1, 4),
    (4, 2): v**2 / 8 + Q(1, 16) - pi**2 / 24,
    (5, 1): -log(u) / 3 + 1 / (6 * u) - Q(7, 9),
    (5, 2): polylog(2, 1 - u) / 9 - 2 * log(u) / 9 + log(u) / (9 * (2 - 2 * u)) + Q(1, 81) - pi**2 / 54,
    (6, 1): cos * v * (1 / (4 * sin) + 1 / (8 * sin**3)) + 1 / (8 * sin**2) - Q(5, 16),
    (7, 1): -log(u) / 5 + 1 / (10 * u) + 1 / (60 * u**2) - Q(43, 75),
    (8, 1): cos * v * (1 / (6 * sin) + 1 / (12 * sin**3) + 1 / (16 * sin**5))
    + 1 / (16 * sin**2) + 1 / (16 * sin**4) - Q(5, 18),
    (9, 1): -log(u) / 7 + 1 / (14 * u) + 1 / (70 * u**2) + 1 / (420 * u**3) - Q(337, 735),
    (11, 1): -log(u) / 9 + 1 / (18 * u) + 1 / (84 * u**2) + 1 / (378 * u**3) + 1 / (2520 * u**4)
    - Q(1091, 2835),
}  # fmt: skip


def beta(mu):
    return sp.sqrt(pi) * sp.gamma(mu + 1) / sp.gamma(mu + Q(3, 2))


def section_7_1(lam):
    f, half = factorial2, Q(1, 2)
    c = {j: f(2 * j - 1) / (2 * lam * (2 * j - 1) * f(2 * j - 2)) for j in range(1, lam + 1)}
    d = {
        j: (
            f(2 * lam - 1) * f(2 * lam - 2 * j - 2) / (f(2 * lam - 2 * j - 1) * f(2 * lam))
            - f(2 * j - 1) / (2 * lam * f(2 * j))
        )
        / (2 * j)
        for j in range(1, lam)
    }
    total = sum(c[j] * beta(lam - j + half) / (2 * (lam - j + 1)) for j in c)
    total += sum(d[j] * beta(lam - j - half) for j in d)
    shape = v * cos * sum(c[j] * sin ** (1 - 2 * j) for j in c) + sum(d[j] * sin ** (-2 * j) for j in d)
    return shape - total / beta(lam - half)


def section_7_2(kappa):
    f, top = factorial, 2 * kappa + 1
    g = {n: 2**n * binomial(kappa, n) * f(n - 1) * f(top - 1 - n) / f(top) for n in range(1, kappa + 1)}
    assert g.get(1, Q(1, top)) == Q(1, top)
    total = sum(g[n] * 2 ** (top - n) * f(kappa) * f(kappa - n) / f(top - n) for n in g)
    total += Q(2**top, top) * sum(
        binomial(kappa, n) * (-1) ** (kappa + n) / (top - n) ** 2 for n in range(kappa + 1)
    )
    return -log(u) / top + sum(g[n] / (2 * u) ** n for n in g) - total / beta(kappa)


def polynomial(coefficients, f):
    """The product of f with a polynomial in t, given from its highest coefficient."""
    total = f * 0
    for c in coefficients:
        total = total.times_cosine() + f * CONSTANTS(c)
    return total


@pytest.mark.parametrize("d", range(2, 13))
def test_every_pair_passes_its_proofs(d):
    for m in range(1, 7):
        assert len(proofs(m, d)) == 4


@pytest.mark.parametrize(("d", "m"), SECTION_6)
def test_the_printed_forms_come_out_of_the_recurrence(d, m):
    assert sp.cancel(to_sympy(kernel(m, d)) - SECTION_6[d, m]) == 0


@pytest.mark.parametrize("d", range(3, 17))
def test_the_general_formulas_of_section_7_are_right(d):
    printed = section_7_2((d - 3) // 2) if d % 2 else section_7_1((d - 2) // 2)
    assert sp.expand(to_sympy(kernel(1, d)) - printed) == 0


@pytest.mark.parametrize("kappa", [1, 2, 3])
def test_the_last_formula_of_section_7_is_not_the_kernel_that_it_names(kappa):
    assert sp.expand(to_sympy(kernel(1, 2 * kappa + 1)) - section_7_2(kappa)) != 0


@pytest.mark.parametrize("d", [2, 3, 4, 7])
def test_each_proof_catches_its_own_kind_of_fault(d):
    def failed(k):
        return [name for name, holds in identities(k, 2, d).items() if not holds]

    k = kernel(2, d)
    assert failed(k + one(d) * CONSTANTS(Q(1, 10**60))) == ["its mean is zero"]
    assert failed(k + one(d).times_cosine()) == ["it solves D_λ k_{d,m} = −k_{d,m−1}"]
    assert failed(k + kernel(1, d) - kernel(1, d).reflected()) == ["it is regular at t = −1"]


@pytest.mark.parametrize(("d", "n"), list(product([3, 4, 5, 8], [1, 4])))
def test_gegenbauer_polynomials_are_eigenfunctions_up_to_a_constant(d, n):
    gegenbauer = sp.Poly(sp.gegenbauer(n, Q(d - 2, 2), u), u)
    f = polynomial(gegenbauer.all_coeffs(), one(d))
    for operator, end in ((t_lambda, -1), (t_lambda_adjoint, 1)):
        assert operator(f, d) * (n * (n + d - 2)) == f - one(d) * CONSTANTS(gegenbauer.eval(end))


@pytest.mark.parametrize("d", [2, 3, 4, 5])
def test_the_adjoint_is_adjoint(d):
    p, q = [1, 0, -2, 3], [2, 1, 1]
    left = polynomial(q, t_lambda(polynomial(p, one(d)), d))
    right = polynomial(p, t_lambda_adjoint(polynomial(q, one(d)), d))
    assert weighted_integral(left, d) == weighted_integral(right, d) != 0


def test_multiple_zeta_values_have_their_known_reductions():
    assert at_one((0, 1, 1)).as_expr() == zeta(3)
    assert at_one((0, 0, 1, 1)).as_expr() == pi**4 / 360
    assert at_one((0, 0, 1, 0, 1)).as_expr() == pi**2 * zeta(3) / 2 - 11 * zeta(5) / 2
    assert at_one((0, 1) * 3).as_expr() == pi**6 / 5040


def test_integrals_that_diverge_or_leave_the_space_are_refused():
    with pytest.raises(ArithmeticError, match="diverges"):
        one(3).times_sine(-2).integral_from(-1)
    with pytest.raises(ArithmeticError, match="logarithm"):
        one(2).times_sine(-2).antiderivative()
