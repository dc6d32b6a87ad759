"""The kernel object and its written form, as a user meets them."""

import copy
import math
import pickle
import re

import numpy as np
import pytest
import sympy as sp

import sphsym
from sphsym import kernels
from sphsym.kernels.text import parse, spell

SOME = [
    kernels.polyharmonic(2),
    kernels.wendland(1, 0.5),
    kernels.matern(1.5, 0.1),
    kernels.poisson(0.7),
    kernels.sobolev(2.5),
    kernels.thin_plate(),
]


@pytest.mark.parametrize("k", SOME, ids=str)
def test_a_kernel_is_a_value(k):
    copies = [
        pickle.loads(pickle.dumps(k)),
        copy.deepcopy(k),
        parse(spell(k)),
        getattr(kernels, k.name)(**k.params),
    ]
    assert all(other == k and other(0.99) == k(0.99) for other in copies)
    assert len({*SOME, *copies}) == len(SOME)
    with pytest.raises(AttributeError):
        k.order = 5
    with pytest.raises(TypeError):
        k.params["scale"] = 1.0
    k.coefficients(4)[:] = 0
    assert k.coefficients(4)[4] > 0


def test_equal_parameters_of_any_type_give_one_kernel():
    k = kernels.wendland(np.int64(1), np.float32(0.5))
    assert k == kernels.wendland(k=1.0, scale=0.5)
    assert repr(k) == "wendland(k=1, scale=0.5)"


def test_results_keep_the_shape_of_the_argument_which_is_left_alone():
    k, t = kernels.gaussian(1), np.linspace(-1, 1 + 1e-15, 12).reshape(3, 4).T
    before = t.copy()
    assert k(t).shape == (4, 3) and k([]).shape == (0,) and isinstance(k(0), float)
    np.testing.assert_array_equal(t, before)
    x = sphsym.nodes.fibonacci(6).reshape(2, 3, 3)
    np.testing.assert_allclose(k.matrix(x, x[0]), k(x @ x[0].T), rtol=1e-14)
    many = np.linspace(0, 2, 300_001)
    np.testing.assert_allclose(k.radial(many), np.exp(-many * many), rtol=1e-15)


def test_singular_points_give_exact_limits_and_nan_gives_nan():
    k = kernels.polyharmonic(2)
    np.testing.assert_array_equal(k([1, 1 + 1e-7, np.nan]), [0, 0, np.nan])
    assert (k.derivative(1), k.derivative(1, n=2), k.laplacian(1)) == (math.inf, math.inf, -math.inf)
    assert k.cap_integral(0) == 0
    assert np.isnan(k(np.ma.masked_array([0.5], [True])))


@pytest.mark.parametrize("length", [0.1, 0.7, 49 / 25, 2.0])
def test_compact_kernels_are_exactly_one_at_the_centre_and_zero_from_the_edge(length):
    for k in (kernels.wendland(2, length), kernels.truncated_power(3, length), kernels.buhmann(length)):
        assert k.radial([0, k.support, 2]).tolist() == [1, 0, 0]


@pytest.mark.parametrize("k", SOME[:4], ids=str)
def test_the_expression_is_the_kernel(k):
    (t,) = k.expr.free_symbols
    for value in (0.95, -0.5):
        assert float(k.expr.subs(t, sp.Rational(value)).evalf(30)) == pytest.approx(
            k(value), rel=1e-13, abs=0
        )
    assert re.fullmatch(r"\$.*\\psi = .*r.*\$", k._repr_latex_())


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: kernels.wendland(4, 1), "k must be 0, 1, 2 or 3, not 4"),
        (lambda: kernels.wendland(True, 1), "k must be 0, 1, 2 or 3, not True"),
        (lambda: kernels.matern(2, 1), "nu must be 0.5, 1.5, 2.5 or 3.5"),
        (lambda: kernels.gaussian(0), "scale must be finite and positive"),
        (lambda: kernels.gaussian(math.nan), "scale must be finite and positive"),
        (lambda: kernels.gaussian("1"), "scale must be a number"),
        (lambda: kernels.gaussian(1e200), "scale is a chord"),
        (lambda: kernels.poisson(1), "h must be below 1"),
        (lambda: kernels.sobolev(1), "tau must be above 1"),
        (lambda: SOME[0]([0.5, np.nan, 1.001]), r"cosine t must lie in \[-1, 1\], but 1.001"),
        (lambda: SOME[0](-math.inf), "cosine t must lie in"),
        (lambda: SOME[0](1j), "real numbers"),
        (lambda: SOME[0].radial(-0.1), "chord r must lie in"),
        (lambda: SOME[0].cap_integral(30), "angle in radians"),
        (lambda: SOME[0].derivative(0, n=3), "n must be 1 or 2"),
        (lambda: SOME[0].coefficients(-1), "lmax must be"),
        (lambda: SOME[0].coefficients(10**13), "lower lmax"),
        (lambda: parse("gausian:scale=1"), "write it as gaussian:scale="),
        (lambda: parse("wendland(k=1, scale=1)"), r"write it as wendland:k=\.\.\.,scale="),
        (lambda: parse("from_expr:expr=t"), "there is no kernel"),
        (lambda: parse("wendland:k=1"), "wendland needs scale"),
        (lambda: parse("gaussian:sigma=1"), "has no parameter 'sigma'"),
        (lambda: parse("gaussian:0.5"), "is not name=value"),
        (lambda: parse("gaussian:scale=1,scale=2"), "given twice"),
        (lambda: parse("gaussian:scale=1/0"), "scale must be a number"),
    ],
)
def test_bad_input_gets_an_error_that_names_the_cause(call, message):
    with pytest.raises(sphsym.SphsymError, match=message):
        call()


def test_written_kernels_allow_spaces_fractions_and_defaults():
    assert parse(" matern: nu=3/2, scale=1e-1 ") == kernels.matern(1.5, 0.1)
    assert parse("thin_plate") == kernels.thin_plate(m=2)
