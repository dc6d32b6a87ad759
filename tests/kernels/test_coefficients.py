"""Coefficients at high degree and extreme parameters, against routes that use no generated recurrence."""

import decimal
import math
from fractions import Fraction

import mpmath
import numpy as np
import pytest
from numpy.polynomial import legendre

from sphsym import derivations, kernels
from sphsym.codegen import accuracy
from sphsym.symbolic.symbols import h, scale

TOP = 10_000


@pytest.mark.parametrize(
    ("name", "numbers"),
    [
        *(("gaussian", {scale: value}) for value in (0.02, 50.0)),
        *(("bessel", {scale: value}) for value in (0.003, 1 / math.pi, 50.0)),
        *(("inverse_quadratic", {scale: value}) for value in (0.02, 1e6)),
        *(("multiquadric", {scale: value}) for value in (1e-6, 0.07, 50.0)),
        ("inverse_multiquadric", {scale: 0.0705}),
        *(("spherical_multiquadric_2", {h: value}) for value in (1e-9, 0.94, 1 - 1e-9)),
        ("log_spline", {h: 0.9999}),
    ],
    ids=str,
)
def test_smooth_kernels_are_right_to_1e_12_until_they_underflow(name, numbers):
    k = getattr(kernels, name)(*numbers.values())
    derivation, computed = derivations.derivation(name, {}), k.coefficients(TOP)
    for degree, true in accuracy.true_coefficients(derivation, numbers):
        assert computed[degree] == pytest.approx(true, rel=1e-12, abs=1e-310)


def exact_coefficient(powers, length, degree):
    """ψ̂ / π of Σ cρᵖ in integers, from the expansion of the Legendre polynomial in powers of r²/4."""
    end = min(length, 2)
    bits = 3 * degree + 400
    term, total = 1 << bits, 0
    weights = {p: c * (end / length) ** p * end**2 for p, c in powers.items()}
    for k in range(degree + 1):
        factor = sum(2 * weight / (2 * k + p + 2) for p, weight in weights.items())
        total += term * factor.numerator // factor.denominator
        ratio = -Fraction((degree - k) * (degree + k + 1), (k + 1) ** 2) * end**2 / 4
        term = term * ratio.numerator // ratio.denominator
    return total / (1 << bits)


@pytest.mark.parametrize(
    "length", [Fraction(1, 1024), Fraction(1), Fraction(2), Fraction(2049, 1024), Fraction(50)]
)
def test_compact_kernels_are_relatively_accurate_to_degree_10000(length):
    computed = kernels.wendland(1, float(length)).coefficients(TOP)
    for degree in (5, 333, TOP):
        true = math.pi * exact_coefficient({0: 1, 2: -10, 3: 20, 4: -15, 5: 4}, length, degree)
        assert computed[degree] == pytest.approx(true, rel=1e-14, abs=0)


@pytest.mark.parametrize("length", [0.01, 0.8, 100.0])
def test_matern_is_the_derivative_of_a_product_of_bessel_functions(length):
    # exp(−εr)/r has the coefficients 4π I K of order l + ½, and −∂/∂ε turns it into exp(−εr).
    def true(degree):
        order, x = degree + mpmath.mpf(0.5), 1 / mpmath.mpf(length)
        i = [mpmath.besseli(order + n, x) for n in (0, 1)]
        k = [mpmath.sqrt(mpmath.pi / (2 * x)) * mpmath.exp(-x)] * 2  # of orders −½ and ½
        for n in range(degree):
            k = [k[1], k[0] + (2 * n + 1) / x * k[1]]
        return float(4 * mpmath.pi * (i[0] * k[0] - i[1] * k[1]))

    computed = kernels.matern(0.5, length).coefficients(TOP)
    with mpmath.workdps(40):
        for degree in (4, 700, TOP):
            assert computed[degree] == pytest.approx(true(degree), rel=1e-14, abs=0)


@pytest.mark.parametrize("length", [1e-10, 1e-3, 2.0, 1e10])
def test_recurrences_do_not_depend_on_where_they_stop(length):
    for k in (
        kernels.wendland(3, length),
        kernels.buhmann(length),
        kernels.matern(3.5, length),
        kernels.bessel(length),
    ):
        short = [k.coefficients(lmax) for lmax in (0, 2, 40)]  # ascending, so that none comes from the cache
        long = k.coefficients(1500)
        assert np.all(long[:10] > 0) and np.all(long >= 0), k
        for values in short:
            np.testing.assert_allclose(values, long[: len(values)], rtol=1e-15)


def test_logarithms_of_coefficients_outlast_underflow():
    with mpmath.workdps(30):
        x = 2 / mpmath.mpf(1e6) ** 2
        gaussian = mpmath.log(2 * mpmath.pi**1.5 * 1e6 * mpmath.exp(-x) * mpmath.besseli(300.5, x))
        bessel = mpmath.log(2 * mpmath.pi**2 * 1e6 * mpmath.besselj(300.5, 1 / mpmath.mpf(1e6)) ** 2)
    assert kernels.gaussian(1e6)._log_coefficients(300)[-1] == pytest.approx(float(gaussian), rel=1e-15)
    assert kernels.bessel(1e6)._log_coefficients(300)[-1] == pytest.approx(float(bessel), rel=1e-15)
    k = kernels.multiquadric(3.0)
    np.testing.assert_allclose(k._log_coefficients(50), np.log(np.abs(k.coefficients(50))), rtol=1e-14)


@pytest.mark.parametrize("k", [kernels.gaussian(0.4), kernels.log_spline(0.6), kernels.sobolev(7.5)], ids=str)
def test_legendre_coefficients_sum_to_the_kernel(k):
    t = np.linspace(-1, 1, 9)
    np.testing.assert_allclose(legendre.legval(t, k.legendre_coefficients(200)), k(t), atol=1e-14)


def test_the_callers_decimal_context_is_neither_used_nor_changed():
    with decimal.localcontext(
        decimal.Context(prec=3, traps=[decimal.Inexact, decimal.FloatOperation])
    ) as context:
        k = kernels.gaussian(0.123)
        assert k.integral() == pytest.approx(math.pi * 0.123**2, rel=1e-15)
        assert k._log_coefficients(0)[0] == pytest.approx(math.log(k.integral()), rel=1e-15)
        assert context.prec == 3
