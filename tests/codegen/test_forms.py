"""The printers, the approximator and the stabiliser, on expressions that are not in the catalogue."""

import math

import numpy as np
import pytest
import sympy as sp

from sphsym import SphsymError
from sphsym.codegen import measure
from sphsym.codegen.approximate import fit_polynomial
from sphsym.codegen.forms import Form, Program, Routine, at_zero, horner
from sphsym.codegen.stabilise import in_chord, stabilise
from sphsym.reference.precision import mp
from sphsym.symbolic.symbols import rho, s, scale


@pytest.mark.parametrize("printed", [measure.portable_numpy, measure.portable_twin])
@pytest.mark.parametrize(
    "expr",
    [
        -((1 + s) ** 11) / (3 * scale**5),
        (s + scale) ** sp.Rational(-7, 2) - sp.pi / (s * (2 + s)),
        s ** sp.Rational(1, 3) * sp.atan2(s, scale) / sp.sqrt(1 + s),
        2 - s * sp.Piecewise((sp.sin(s), s < 1), (sp.Max(s - 3, 0), s < 3.5), (-sp.exp(-s), True)),
        sp.Abs(1 - s) - sp.Min(s, scale, 2),
        2**s / (1 + s) ** sp.pi + s**scale,
        sp.Rational(-7, 3),
    ],
    ids=str,
)
def test_both_printers_compute_what_the_expression_says(printed, expr):
    points = np.array([0.3, 1.7, 3.2, 4.0])
    expected = [float(expr.subs({s: point, scale: 0.7})) for point in points]
    np.testing.assert_allclose(
        printed(Routine("f", Form((), expr), (scale,)))(points, 0.7), expected, rtol=1e-14
    )


@pytest.mark.parametrize("printed", [measure.portable_numpy, measure.portable_twin])
@pytest.mark.parametrize("coefficients", [(2, -1), (0, 0, 3), (1, -2, 0, 4, -5, 6, 7)])
def test_polynomials_and_limits_are_printed(printed, coefficients):
    program = Program()
    form = program.form(at_zero(s, -sp.oo, program.let("y", 1 - horner(s - 1, *coefficients))))
    expected = [-math.inf, 1 - np.polynomial.polynomial.polyval(2, coefficients), math.nan]
    np.testing.assert_array_equal(printed(Routine("f", form))(np.array([0, 3, math.nan])), expected)


def test_a_function_without_a_double_precision_form_is_named():
    with pytest.raises(SphsymError, match="besselj"):
        measure.portable_numpy(Routine("f", Form((), sp.besselj(0, s))))


def test_a_fitted_polynomial_is_short_and_as_close_as_it_says():
    fitted = fit_polynomial(mp.exp, 1, 2, tolerance=1e-9)
    x = np.linspace(1, 2, 201)
    error = np.abs(np.polynomial.polynomial.polyval(x - 1.5, fitted.coefficients) - np.exp(x)).max()
    assert 0.8 * fitted.error < error <= 1.001 * fitted.error < 1e-9 * math.e**2
    assert len(fitted.coefficients) == 8
    with pytest.raises(SphsymError, match="no polynomial"):
        fit_polynomial(mp.sqrt, 0, 1)


@pytest.mark.parametrize(
    "profile",
    [(1 + rho**2) ** sp.Rational(5, 2) - 1, (rho - sp.sin(rho)) / rho**3, (sp.exp(-rho) - 1 + rho) / rho],
    ids=str,
)
def test_the_stabiliser_removes_cancellation(profile):
    formula, points = profile.subs(rho, sp.sqrt(s)), np.square(measure.chords(count=13))
    true = measure.true_values(formula, points)
    plain, stable = (
        measure.peak_error(measure.portable_numpy(Routine("f", form))(points), true, 0.0)
        for form in (Form((), formula), in_chord(stabilise(profile)))
    )
    assert plain > 1e6 and stable < 4


def test_the_measure_counts_units_and_fails_nan_and_a_wrong_infinity():
    true = [mp.mpf(1), mp.inf]
    assert measure.peak_error(np.array([1 + 2.0**-50, math.inf]), true, 2.0) == 2
    assert measure.peak_error(np.array([math.nan, math.inf]), true, 2.0) == math.inf
    assert measure.peak_error(np.array([1.0, -math.inf]), true, 2.0) == math.inf
