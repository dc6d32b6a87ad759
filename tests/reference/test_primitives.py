from fractions import Fraction

import mpmath
import pytest
import sympy as sp

from sphsym._errors import AccuracyError, InputError
from sphsym.reference import linear, zonal
from sphsym.reference.expressions import Evaluator
from sphsym.reference.precision import converge, mp, working
from sphsym.reference.special import besselk
from sphsym.reference.sums import Series
from sphsym.symbolic.symbols import l, r
from sphsym.symbolic.thin_plate import closed_form


@pytest.fixture(autouse=True)
def forty_digits():
    with working(136):
        yield


def close(found, expected):
    return abs(found - expected) <= 1e-36 * abs(expected)


def test_guard_digits_grow_until_cancellation_is_overcome():
    assert close(
        converge(lambda: (mp.pi + mp.mpf(10) ** -100 - 4 * mp.atan(1)) or mp.nan, 40), mp.mpf("1e-100")
    )


def test_a_result_that_never_settles_is_an_error():
    with pytest.raises(AccuracyError, match="did not settle to 20 digits"):
        converge(lambda: mp.sin(mp.pi), 20)


@pytest.mark.parametrize(
    ("expr", "limit"),
    [((r - sp.sin(r)) / r**3, "1/6"), (sp.log(1 + r) / r, "1"), (sp.acos(1 - r**2 / 2) / r, "1")],
)
def test_an_expression_keeps_its_digits_where_it_cancels(expr, limit):
    assert close(Evaluator(expr, [r])(1e-300), mp.mpf(limit))


def test_an_expression_tells_singular_complex_and_unknown_apart():
    assert mp.isnan(Evaluator(r * sp.log(r), [r])(0))
    with pytest.raises(InputError, match="complex"):
        Evaluator(sp.sqrt(1 - r), [r])(3)
    with pytest.raises(InputError, match="cannot be evaluated"):
        Evaluator(sp.Function("exp")(r), [r])


def test_a_tie_between_irrational_numbers_is_decided():
    step = Evaluator(sp.Piecewise((1, sp.acos(r) < sp.pi / 3), (2, True)), [r])
    assert [step(Fraction(1, 2)), step(Fraction(1, 2) + Fraction(1, 10**200))] == [2, 1]


@pytest.mark.parametrize(
    ("order", "x"),
    [(0, 1e-9), (1, 0.7), (-3, 40.0), (2.5, 300.0), (1.3, 2.0), (2 + 2.0**-40, 30.0), (0.3, 500.0)],
)
def test_bessel_k_agrees_with_mpmath(order, x):
    assert close(besselk(mp.mpf(order), mp.mpf(x)), mp.besselk(order, x))


def test_odd_legendre_polynomials_are_right_at_tiny_arguments():
    assert close(zonal.gegenbauer([5], mp.mpf("1e-200"))[0], mp.mpf("1.875e-200"))


def test_quadrature_meets_singular_and_peaked_functions():
    for degree, found in enumerate(zonal.funk_hecke(lambda x: 1 / x, range(6))):
        assert close(found, 4 * mp.pi / (2 * degree + 1))
    assert close(zonal.cap(lambda x: mp.exp(-x * x * 10**12), None), mp.pi / 10**12)
    assert close(zonal.cap(lambda x: 1, mp.pi / 2, d=5), zonal.area(5) / 2)
    with pytest.raises(AccuracyError, match="diverges"):
        zonal.cap(lambda x: x**-2, None)


@pytest.mark.parametrize("quantity", ["value", "first", "second", "laplacian", "cap"])
def test_a_slow_series_sums_to_its_closed_form(quantity):
    series = Series(sp.Piecewise((0, l < 1), (4 * sp.pi / (l * (l + 1)) ** 2, True)), l)
    for s in (Fraction(1, 10**12), Fraction(7, 5)):
        assert close(series(quantity, s), closed_form(mp, quantity, s, m=2, d=3))


@pytest.mark.parametrize("solve", [linear.solve_in_integers, linear.solve_with_flint])
def test_both_solvers_invert_a_hilbert_matrix(solve):
    if solve is linear.solve_with_flint:
        pytest.importorskip("flint")
    with working(200):
        matrix = [[mp.mpf(10**30) / (i + j + 1) for j in range(8)] for i in range(8)]
        (found,) = solve(matrix, [[mp.mpf(i == 0) for i in range(8)]])
    assert close(found[0] * 10**30, 64)
    assert close(found[7] * 10**30, -51480)
    with pytest.raises(ZeroDivisionError):
        solve([[mp.one, mp.one]] * 2, [[mp.one, mp.zero]])
    assert mpmath.mp.prec == 53
