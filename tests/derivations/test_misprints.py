"""Each misprint of docs/misprints.md fails a verification that the derived formula passes.

The misprint in section 7.2 of Beatson and zu Castell is tested beside the recurrence.
"""

import mpmath
import numpy as np
import pytest
import sympy as sp
from scipy import integrate, special

from sphsym import derivations, kernels
from sphsym.sphere import harmonics
from sphsym.symbolic import symbols
from sphsym.symbolic.monomials import monomial_integral
from sphsym.symbolic.symbols import h, r, s
from sphsym.symbolic.thin_plate.even import Trigonometric
from sphsym.symbolic.thin_plate.recurrence import identities, kernel, weighted_integral
from sphsym.symbolic.thin_plate.words import PI

pi, sqrt = np.pi, np.sqrt
DEGREES = np.array([2, 3, 7])
H, EPS = 0.6, 1.5


def funk_hecke(radial):
    def coefficient(l):
        return integrate.quad(lambda x: radial(x) * special.eval_legendre(l, 1 - x * x / 2) * x, 0, 2)[0]

    return 2 * pi * np.array([coefficient(l) for l in DEGREES])


def derived(name, quantity, **params):
    """A formula in the chord r, at scale 1."""
    return derivations.derivation(name, params).formulas[quantity].subs(symbols.scale, 1).subs(s, r**2)


def test_the_printed_constant_of_k_2_4_leaves_a_mean():
    printed = kernel(4, 2) + Trigonometric.constant(PI**8 * 127 / 604800 - PI**8 * 127 / 60480)
    assert float(weighted_integral(printed, 2).as_expr() / sp.pi) == pytest.approx(-17.93, abs=0.005)
    assert not identities(printed, 4, 2)["its mean is zero"]
    assert all(identities(kernel(4, 2), 4, 2).values())


def wright_coefficient_table():
    """Each row: the definition, the printed coefficients, our kernel, and the factor between them."""
    l, root = DEGREES, sqrt(1 + 4 * EPS**2)
    decay = EPS ** (2 * l) * (2 / (1 + root)) ** (2 * l + 1)
    yield lambda x: ((1 - H) ** 2 + H * x * x) ** -0.5, 2 * pi * H**l / (l + 0.5), kernels.legendre(H), 1
    yield lambda x: (1 - H * H) * ((1 - H) ** 2 + H * x * x) ** -1.5, 4 * pi * H**l, kernels.poisson(H), 1
    printed = 2 * pi / ((l + 0.5) * (l + 1) * (l + 2))
    yield lambda x: 1 - x + x * x / 2 * np.log1p(2 / x), printed, kernels.wahba(1), 1
    yield lambda x: x * x * np.log(x), 8 * pi / ((l + 2) * (l + 1) * l * (l - 1)), kernels.polyharmonic(2), 1
    yield lambda x: x**3, 18 * pi / special.poch(l - 1.5, 5), kernels.polyharmonic(3), 1
    printed = 4 * pi**1.5 / EPS * special.ive(l + 0.5, 2 * EPS**2)
    yield lambda x: np.exp(-((EPS * x) ** 2)), printed, kernels.gaussian(1 / EPS), 2
    printed = 4 * pi / (l + 0.5) * decay
    yield lambda x: 1 / np.hypot(1, EPS * x), printed, kernels.inverse_multiquadric(1 / EPS), 2
    printed = 2 * pi * (2 * EPS**2 + 1 + (l + 0.5) * root) / special.poch(l - 0.5, 3) * decay
    yield lambda x: -np.hypot(1, EPS * x), printed, kernels.multiquadric(1 / EPS), 2


def test_three_of_wrights_eight_coefficient_formulas_are_twice_too_large():
    for radial, printed, ours, factor in wright_coefficient_table():
        true = funk_hecke(radial)
        np.testing.assert_allclose(printed, factor * true, rtol=1e-7)
        np.testing.assert_allclose(ours.coefficients(7)[DEGREES], true, rtol=1e-7)


def test_wrights_formula_from_the_fourier_transform_lacks_a_square():
    def coefficients(power):
        def integrand(u, l):  # with the unitary transform of exp(−r²) in three dimensions
            return u * np.exp(-u * u / 4) / 2**1.5 * special.jv(l + 0.5, u) ** power

        return np.array([integrate.quad(integrand, 0, 20, args=(l,))[0] for l in DEGREES])

    ours = kernels.gaussian(1.0).coefficients(7)[DEGREES]
    assert np.ptp(np.log(ours / coefficients(1))) > 1  # no convention for the transform can mend it
    np.testing.assert_allclose(ours, (2 * pi) ** 1.5 * coefficients(2), rtol=1e-7)


def test_wendlands_function_with_15_for_35_is_not_four_times_differentiable():
    def odd_terms(profile):
        return [sp.expand(profile).coeff(r, n) for n in (1, 3)]

    assert odd_terms((1 - r) ** 6 * (3 + 18 * r + 15 * r**2)) == [0, 120]
    assert odd_terms(derived("wendland", "value", k=2)) == [0, 0]


def test_the_printed_bessel_kernel_is_not_its_own_example():
    rho = np.array([0.1, 1.0, 2.0])
    ours, bessel = kernels.bessel(1.0).radial(rho), sqrt(pi / 2) * special.jv(0.5, rho)
    np.testing.assert_allclose([bessel / rho**0.5, np.sin(rho) / rho], [ours, ours], rtol=1e-14)
    assert np.ptp(bessel / rho**1.5 / ours) > 1


def test_wrights_cartesian_harmonics_off_the_axis_are_not_normalised():
    points, weights = integrate.lebedev_rule(7)
    x, y, z = points
    tesseral = (15 * z * z - 3) / 2
    printed = [
        *(sqrt(3 / 2) / 2 * f for f in (x, y)),
        *(sqrt(15 / 2) / 2 * f for f in (x * y, y * z, x * z, (x * x - y * y) / 2)),
        *(sqrt(35) / 8 * f for f in (3 * x * x * y - y**3, x**3 - 3 * x * y * y)),
        *(sqrt(105 / 2) / 2 * f for f in (x * y * z, z * (x * x - y * y) / 2)),
        *(sqrt(7 / 3) / 4 * f * tesseral for f in (x, y)),
    ]
    np.testing.assert_allclose(np.square(printed) @ weights / pi, 0.5, rtol=1e-13)
    ours = harmonics.basis(np.ascontiguousarray(points.T), 3)
    np.testing.assert_allclose(ours.T * weights @ ours, np.eye(16), atol=1e-14)


def test_the_integral_of_a_monomial_needs_the_jacobian():
    theta, psi = sp.symbols("theta psi")
    printed = sp.integrate(1, (theta, 0, sp.pi), (psi, 0, 2 * sp.pi))
    assert printed != 4 * sp.pi == monomial_integral((0, 0, 0))


@pytest.mark.parametrize(("m1", "m2"), [(1, 0), (2, 1), (3, 2)])
def test_equation_2_15_takes_the_parity_of_the_wrong_power(m1, m2):
    true = integrate.quad(lambda x: np.sin(x) ** m1 * np.cos(x) ** m2, 0, pi)[0]
    beta = special.beta((m1 + 1) / 2, (m2 + 1) / 2)
    assert abs((1 + (-1) ** m1) / 2 * beta - true) > 0.1
    assert (1 + (-1) ** m2) / 2 * beta == pytest.approx(true, abs=1e-14)


@pytest.mark.parametrize("m", [1, 2])
def test_the_spherical_splines_need_a_square_root_in_a(m):
    def printed(a, c):
        b = 1 - c
        if m == 1:
            return 1 - a + b * np.log((a + b) / b)
        return (
            4 - 3 * a * b - 3 * c + ((4 - 3 * c) * c - 1) * np.log(b) - b * (3 * c - 1) * np.log(a + b)
        ) / 2

    for c in (-0.6, 0.2):
        true = integrate.quad(lambda x, c=c: (1 - x) ** m / sqrt(1 + x * x - 2 * x * c), 0, 1)[0]
        assert abs(printed(2 - 2 * c, c) - true) > 0.05
        assert [printed(sqrt(2 - 2 * c), c), kernels.wahba(m)(c)] == pytest.approx([true, true], rel=1e-12)


def test_the_legible_terms_of_table_2_1_are_right():
    def antiderivative(name, **params):
        return sp.expand(derived(name, "cap", **params) / sp.pi)

    assert sp.simplify(antiderivative("gaussian") + sp.exp(-(r**2))) == 1
    assert sp.simplify(antiderivative("inverse_multiquadric") - 2 * sp.sqrt(1 + r**2)) == -2
    rows = {0: {2: 1}, 1: {6: -5, 5: 8, 4: -5, 2: 1}, 2: {10: 7, 8: 105, 7: -128, 6: 70, 4: -14, 2: 3}}
    for k, printed in rows.items():
        assert {n: antiderivative("wendland", k=k).coeff(r, n) * printed[2] for n in printed} == printed


def table_2_3():
    q, a, b, c, log = (1 - h) ** 2 + h * r**2, r, r**2 / 2, 1 - r**2 / 2, sp.log
    yield "spherical_multiquadric", {}, -(sp.sqrt(q) ** 3) / (3 * h)  # our kernel has the opposite sign
    yield "spherical_multiquadric_2", {}, (1 - h**2) * sp.sqrt(q) ** 5 / (5 * h)
    yield "legendre", {}, sp.sqrt(q) / h
    yield "poisson", {}, -(1 - h**2) / (h * sp.sqrt(q))
    yield (
        "wahba",
        {"m": 1},
        (c**2 - 2 * c - 3) / 2 * log(1 + 2 / a) + (a * c - c + a - 1) / 2 - log(2 - 2 * c),
    )
    algebraic = -c + 2 * a / 3 + 5 * a * c / 6 + (c**2 - a * c**2) / 2
    logarithmic = (c - 2 * c**2 + c**3) / 2 * (log(b) - log(a + b)) - 2 * log(a + 2)
    yield "wahba", {"m": 2}, algebraic + logarithmic


@pytest.mark.parametrize(("name", "params", "printed"), list(table_2_3()))
def test_table_2_3_with_equations_2_24_and_2_25_is_right_up_to_constants(name, params, printed):
    gap = sp.lambdify([r, h], derived(name, "cap", **params) / (2 * sp.pi) - printed, "mpmath")
    with mpmath.workdps(40):
        first, *others = (gap(mpmath.mpf(x), mpmath.mpf(H)) for x in (0.1, 0.9, 1.7))
        assert all(abs(other - first) < 1e-35 for other in others)
