import json
import pickle
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal
from fractions import Fraction

import mpmath
import numpy as np
import pytest
import sympy as sp

from sphsym import SphsymError, kernels, reference

ctx = mpmath.MPContext()
ctx.dps = 120


def agrees(found, expected, digits):
    return abs(ctx.convert(found) - expected) <= abs(expected) * ctx.mpf(10) ** -digits


def test_all_published_values_are_met_to_38_digits(shared):
    entries = json.loads((shared / "reference" / "kernels.json").read_text())
    functions = {
        "radial": reference.radial,
        "coefficients": reference.coefficient,
        "cap_integral": reference.cap_integral,
    }
    assert len(entries) == 73
    for entry in entries:
        kernel = getattr(kernels, entry["name"])(**entry["params"])
        for key, function in functions.items():
            for argument, text in entry.get(key, []):
                assert agrees(function(kernel, argument, digits=39), ctx.mpf(text), 38), (
                    kernel,
                    key,
                    argument,
                )


def test_a_thousand_digits_agree_with_the_printed_form():
    wide = mpmath.MPContext()
    wide.dps = 1020
    u = wide.mpf("0.35")
    # Beatson and zu Castell, section 6.2.
    expected = -2 * wide.polylog(3, u) - wide.polylog(2, 1 - u) + wide.log(u) * wide.polylog(2, u)
    expected += 2 * wide.zeta(3) + wide.pi**2 / 6 - 2
    assert str(reference.value(kernels.thin_plate(m=3), "0.3", digits=1000)) == wide.nstr(expected, 1000)


def test_results_print_and_keep_their_digits_at_default_precision():
    number = reference.value(kernels.gaussian(1), 0.5, digits=60)
    text = ctx.nstr(ctx.exp(-1), 60)
    assert isinstance(number, mpmath.mpf)
    assert str(number) == repr(number) == f"{number}" == str(pickle.loads(pickle.dumps(number))) == text
    assert f"{number:.30f}" == f"{Decimal(text):.30f}"
    assert abs(number - ctx.exp(-1)) < 1e-60
    assert mpmath.mp.prec == 53


def test_threads_and_the_global_precision_do_not_interfere():
    def compute(digits):
        return reference.radial(kernels.matern(1.5, 1), 1, digits=digits)

    with mpmath.workdps(3), ThreadPoolExecutor(4) as pool:
        found = list(pool.map(compute, range(10, 100, 5)))
        assert mpmath.mp.dps == 3
    assert all(agrees(number, 2 / ctx.e, number.digits) for number in found)


def test_arguments_are_taken_exactly():
    k = kernels.polyharmonic(1)
    for r in ("0.3", "3/10", " 3e-1 ", Fraction(3, 10), Decimal("0.3"), sp.Rational(3, 10)):
        assert agrees(reference.radial(k, r), ctx.mpf("-0.3"), 50)
    for r in (0.3, np.float32(0.3), mpmath.mpf(0.3), sp.Float(0.3)):
        assert reference.radial(k, r) == -float(r)
    assert agrees(reference.radial(k, ctx.sqrt(2), digits=100), -ctx.sqrt(2), 100)
    assert reference.radial(k, [[0, "1"], [0.5, 2]]).astype(float).tolist() == [[0, -1], [-0.5, -2]]


def test_zeros_and_limits_are_exact():
    assert reference.radial(kernels.polyharmonic(2), [0, 1]).tolist() == [0, 0]
    assert reference.radial(kernels.buhmann(0.75), [0, "3/4", 1]).tolist() == [1, 0, 0]
    assert reference.laplacian(kernels.gaussian(2), 1) == -1
    assert reference.integral(kernels.thin_plate()) == 0
    assert reference.derivative(kernels.polyharmonic(2), 1) == mpmath.inf
    assert agrees(reference.derivative(kernels.bessel(1), 1, n=2), ctx.mpf(1) / 15, 50)
    assert reference.value(kernels.from_coefficients([3, 1]), -1) == 0


def test_extreme_arguments_keep_relative_accuracy():
    near = ctx.mpf(10) ** -30
    assert agrees(
        reference.radial(kernels.wendland(1, 1), 1 - Fraction(1, 10**30)), near**4 * (5 - 4 * near), 50
    )
    assert agrees(reference.cap_integral(kernels.gaussian(1), "1e-100"), ctx.pi / 10**200, 50)
    rest = ctx.pi - ctx.mpf(np.pi)  # the cap that is left out is all that keeps the integral from zero
    expected = ctx.pi * rest**2 * (ctx.pi**2 / 6 - 1)
    assert agrees(reference.cap_integral(kernels.thin_plate(), np.pi, digits=5), expected, 5)


def test_high_and_tiny_coefficients_are_right():
    x = ctx.mpf(2) / 2500
    expected = 2 * ctx.pi * ctx.sqrt(2 * ctx.pi / x) * ctx.exp(-x) * ctx.besseli(10_000.5, x)
    assert agrees(reference.coefficient(kernels.gaussian(50), 10_000), expected, 50)
    # With a support beyond the sphere, (1 − r/4)² is −r/2 and a polynomial.
    expected = 8 * ctx.pi / (1999 * 2001 * 2003)
    assert agrees(reference.coefficient(kernels.truncated_power(2, 4), 1000), expected, 50)


def test_series_are_summed_in_part_and_in_full():
    h, t, l = ctx.mpf(0.5), ctx.mpf("0.3"), sp.Symbol("l")
    partial = ctx.fsum(h**n * ctx.legendre(n, t) for n in range(8))
    assert agrees(reference.series(kernels.legendre(0.5), "0.3", lmax=7), partial, 50)
    harmonic = 4 * sp.pi / ((2 * l + 1) * (l + 1))
    assert agrees(reference.series(harmonic, "0.3", digits=30), ctx.log(1 + 2 / ctx.sqrt(2 - 2 * t)), 30)
    assert reference.series(harmonic, 1, digits=10) == mpmath.inf
    circle = 2 * ctx.fsum(ctx.cos(n * ctx.acos(t)) / n**2 for n in range(1, 6))
    assert agrees(reference.series(kernels.thin_plate(m=1, d=2), "0.3", lmax=5), circle, 50)


def test_a_series_is_not_cut_off_before_its_large_terms():
    l = sp.Symbol("l")
    terms = ((2 * n + 1) * (ctx.exp(-n * n) + ctx.exp(-(ctx.mpf(n - 300) ** 2) / 10)) for n in range(400))
    found = reference.series(sp.exp(-(l**2)) + sp.exp(-((l - 300) ** 2) / 10), 1, digits=10)
    assert agrees(found, ctx.fsum(terms) / (4 * ctx.pi), 10)
    late = reference.series(sp.Max(0, l - 40) / ((2 * l + 1) * (l + 1) ** 3), 1, digits=10)
    assert agrees(late, (ctx.zeta(2, 42) - 41 * ctx.zeta(3, 42)) / (4 * ctx.pi), 10)
    with pytest.raises(SphsymError, match="cannot be summed"):
        reference.series((-1) ** l / (l + 1) ** 3, 0.3, digits=10)


def test_an_argument_that_rounding_carried_past_its_end_counts_as_the_end():
    k = kernels.thin_plate(m=2)
    assert reference.value(k, 1 + 2.0**-51) == 1
    assert reference.cap_integral(k, ["pi", sp.pi, mpmath.pi, ctx.pi + ctx.eps * 4]).tolist() == [0] * 4


def test_the_sobolev_kernel_is_its_series():
    terms = ((2 * n + 1) * ctx.legendre(n, 0.25) / ctx.mpf(1 + n * (n + 1)) ** 8.25 for n in range(200))
    assert agrees(reference.value(kernels.sobolev(8.25), 0.25, digits=30), ctx.fsum(terms) / (4 * ctx.pi), 30)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("1.0000000000000000000001",), "must lie in"),
        (("pi/4",), "must be a number such as"),
        (("1e-999999999",), "exponent"),
        ((np.nan,), "finite"),
        ((None,), "must be a float"),
        ((0.5, 0), "digits"),
    ],
)
def test_bad_arguments_are_explained(arguments, message):
    with pytest.raises(SphsymError, match=message):
        reference.value(kernels.gaussian(1), *arguments)
