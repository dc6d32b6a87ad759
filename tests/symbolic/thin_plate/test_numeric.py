import json
import pickle
from fractions import Fraction

import mpmath
import pytest
import sympy as sp

from sphsym.symbolic.records import QUANTITIES
from sphsym.symbolic.thin_plate import closed_form, expression, poisson_integral
from sphsym.symbolic.thin_plate.expressions import HarmonicPolylog

t = sp.Symbol("t")


def context(digits):
    ctx = mpmath.MPContext()
    ctx.dps = digits
    return ctx


def test_closed_forms_match_the_reference_file(shared):
    ctx = context(45)
    entries = json.loads((shared / "reference" / "kernels.json").read_text())
    entries = [entry for entry in entries if entry["name"] == "thin_plate"]
    assert len(entries) == 32
    for entry in entries:
        for r, value in entry["radial"]:
            assert (
                abs(closed_form(ctx, "value", Fraction(r) ** 2, **entry["params"]) / ctx.mpf(value) - 1)
                < 1e-38
            )


@pytest.mark.parametrize("quantity", QUANTITIES)
@pytest.mark.parametrize(("d", "m", "ell", "s"), [(11, 6, 0, 4 - 2**-50), (12, 5, 2, 1e-12), (2, 1, 9, 1.3)])
def test_closed_forms_match_the_integral_to_50_digits(quantity, d, m, ell, s):
    ctx = context(52)
    exact, integral = (f(ctx, quantity, s, m=m, d=d, ell=ell) for f in (closed_form, poisson_integral))
    assert abs(exact / integral - 1) < 1e-50


def test_a_thousand_digits_match_mpmath_polylogarithms():
    ctx = context(1010)
    u = ctx.mpf(7) / 20
    li2 = ctx.polylog(2, u)
    expected = (
        -2 * ctx.polylog(3, u) + (1 + ctx.log(u)) * li2 + ctx.log(u) * ctx.log(1 - u) + 2 * ctx.zeta(3) - 2
    )
    assert abs(closed_form(ctx, "value", Fraction(7, 5), m=3, d=3) / expected - 1) < ctx.mpf(10) ** -1000


@pytest.mark.parametrize(("d", "m"), [(3, 4), (6, 3), (9, 6)])
def test_values_run_into_their_limits_at_both_ends(d, m):
    ctx, tiny = context(30), Fraction(1, 10**200)
    for quantity, end, near in (("value", 0, tiny), ("value", 4, 4 - tiny), ("second", 4, 4 - tiny)):
        assert ctx.almosteq(*(closed_form(ctx, quantity, s, m=m, d=d) for s in (end, near)), abs_eps=0)
    assert closed_form(ctx, "value", 0, m=1, d=d) == ctx.inf
    assert closed_form(ctx, "laplacian", 0, m=2, d=d) == -ctx.inf


@pytest.mark.parametrize(("d", "m", "ell"), [(2, 1, 0), (3, 2, 2), (6, 2, 1)])
def test_the_cap_integral_is_the_integral_of_the_value(d, m, ell):
    ctx = context(15)
    rim = 2 * ctx.pi ** ((d - 1) / 2) / ctx.gamma((d - 1) / 2)

    def integrand(theta):
        return closed_form(ctx, "value", 4 * ctx.sin(theta / 2) ** 2, m=m, d=d, ell=ell) * ctx.sin(theta) ** (
            d - 2
        )

    expected = rim * ctx.quad(integrand, [0, ctx.pi / 3])
    assert abs(closed_form(ctx, "cap", 1, m=m, d=d, ell=ell) / expected - 1) < 1e-13


@pytest.mark.parametrize(("d", "m", "ell"), [(2, 3, 2), (3, 4, 0), (3, 6, 1), (7, 3, 3), (8, 4, 0)])
def test_sympy_forms_evaluate_and_differentiate(d, m, ell):
    ctx, form = context(30), expression(t, m=m, d=d, ell=ell)
    for quantity, expr, at in (("value", form, Fraction(3, 10)), ("first", form.diff(t), Fraction(-1, 5))):
        expected = closed_form(ctx, quantity, 2 - 2 * at, m=m, d=d, ell=ell)
        assert abs(expr.subs(t, at).evalf(30) / sp.Float(expected, 30) - 1) < 1e-25


def test_only_weights_above_four_need_harmonic_polylogarithms():
    assert not expression(t, m=4, d=7).has(HarmonicPolylog)
    assert {len(h.args[0]) for h in expression(t, m=6, d=3).atoms(HarmonicPolylog)} == {5, 6}


def test_a_harmonic_polylogarithm_behaves_as_a_sympy_function():
    h = HarmonicPolylog((0, 0, 0, 0, 1), t)
    assert sp.latex(h**2) == r"H_{00001}^{2}\left(t\right)"
    assert (h.subs(t, 0), h.subs(t, 1)) == (0, sp.zeta(5))
    assert abs(h.subs(t, sp.sqrt(3) / 2).evalf(40) - sp.polylog(5, sp.sqrt(3) / 2).evalf(40)) < 1e-38
    assert float(sp.lambdify(t, h, "mpmath")(0.25)) == pytest.approx(
        float(mpmath.polylog(5, 0.25)), rel=1e-15
    )
    assert pickle.loads(pickle.dumps(h)) == h
