import ast
import json
import pickle
import runpy
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from functools import cache

import numpy as np
import pytest
import sympy as sp

import sphsym
from sphsym import SphsymError, SphsymWarning, kernels, nodes, reference
from sphsym.kernels.records import from_record, to_record
from sphsym.solvers.sums import elementwise

r, t = sp.symbols("r t")
theta = sp.acos(t)
S = np.r_[0, 1e-200, np.geomspace(1e-30, 0.1, 40), np.linspace(0.11, 4, 59), 4 - 1e-15]
made = cache(kernels.from_expr)
WENDLAND = sp.Max(0, 1 - 4 * r / 3) ** 4 * (16 * r / 3 + 1)


def assert_close(found, expected, units=8):
    finite = np.isfinite(expected)
    size = np.abs(expected).max() if finite.all() else np.abs(expected[finite][-60:]).mean()
    np.testing.assert_array_equal(found[~finite], expected[~finite])
    bound = units * 2.0**-52 * np.maximum(np.abs(expected[finite]), size)
    assert (np.abs(found[finite] - expected[finite]) <= bound).all()


@pytest.mark.parametrize(
    ("expr", "name", "params"),
    [
        (WENDLAND, "wendland", (1, 0.75)),
        (r**2 * sp.log(r), "polyharmonic", (2,)),
        (sp.sin(8 * r) / (8 * r), "bessel", (0.125,)),
        (0.75 / (1.25 - t) ** 1.5, "poisson", (0.5,)),
    ],
)
def test_a_formula_gives_what_the_catalogue_derives(expr, name, params):
    own, built_in = made(expr), getattr(kernels, name)(*params)
    assert (own.order, own.support, own.sobolev_index) == (
        built_in.order,
        built_in.support,
        built_in.sobolev_index,
    )
    for quantity in ("value", "first", "second", "laplacian", "cap"):
        assert_close(own._evaluate(quantity, S), built_in._evaluate(quantity, S), units=12)
        assert np.isnan(own._evaluate(quantity, np.array([np.nan]))).all()
    np.testing.assert_allclose(own.coefficients(64), built_in.coefficients(64), rtol=1e-13)


def test_a_kernel_of_the_angle_is_accurate_at_both_poles():
    k, cosines = made(sp.exp(-theta)), np.r_[1, 1 - np.geomspace(1e-16, 1, 20), -1 + 1e-15, -1]
    assert (k.order, k.sobolev_index) == (0, 1.5)
    assert k.radial(2 - 1e-10) == pytest.approx(np.exp(-2 * np.arcsin(1 - 5e-11)), rel=1e-15)
    assert_close(k(cosines), np.exp(-np.arccos(cosines)))
    assert_close(k.derivative(cosines), reference.derivative(k, cosines, digits=17).astype(float))
    assert k.integral() == pytest.approx(np.pi * (1 + np.exp(-np.pi)), rel=1e-15)


def test_a_function_with_no_short_form_is_tabulated_and_compiles():
    k = made(r * sp.besselk(1, r), lmax=8)
    assert k.sobolev_index == 2
    expected = reference.radial(k, np.sqrt(S), digits=17).astype(float)
    assert_close(k._evaluate("value", S), expected)
    assert_close(elementwise(k, "value", S), expected)


def test_the_twin_compiles_and_fits_like_a_built_in_kernel():
    k, built_in, x = made(WENDLAND), kernels.wendland(1, 0.75), nodes.fibonacci(100)
    assert_close(elementwise(k, "value", S), built_in._evaluate("value", S))
    np.testing.assert_allclose(
        sphsym.cubature(x, k).weights, sphsym.cubature(x, built_in).weights, rtol=1e-12
    )


def test_another_process_can_use_the_pickled_kernel_and_the_cached_loop():
    k = made(WENDLAND)
    script = (
        "import pickle, sys; from sphsym.solvers.sums import elementwise;"
        "print(elementwise(*pickle.load(sys.stdin.buffer)).sum())"
    )
    expected = elementwise(k, "value", S).sum()
    output = subprocess.check_output([sys.executable, "-c", script], input=pickle.dumps((k, "value", S)))
    assert float(output) == expected


def test_the_gaussian_of_the_angle_is_flagged_and_cannot_be_fitted():
    with pytest.warns(SphsymWarning, match="not a valid kernel.*at degree 4"):
        k = kernels.from_expr(sp.exp(-((theta / 2) ** 2)))
    assert not k.positivity.positive
    assert k.positivity.negative[:2] == (4, 6)
    with pytest.raises(SphsymError, match="not a valid kernel"):
        sphsym.fit(nodes.fibonacci(10), np.ones(10), k)


@pytest.mark.parametrize("expr", [sp.exp(-((5 * theta) ** 2)), sp.Max(0, 1 - 50 * r)])
def test_a_kernel_that_fails_only_beyond_the_checked_degrees_is_flagged(expr):
    with pytest.warns(SphsymWarning, match="oscillating beyond degree 16"):
        report = kernels.from_expr(expr, lmax=16).positivity
    assert (report.negative, report.positive, report.order) == ((), False, None)


@pytest.mark.parametrize(
    ("expr", "index"),
    [
        ((1 + 5**0.5 * r / 0.3 + 5 * r**2 / 0.27) * sp.exp(-(5**0.5) * r / 0.3), 3.5),
        (sp.Piecewise(((1 - r / 0.7) ** 4 * (4 * r / 0.7 + 1), r < 0.7), (0, True)), 2.5),
        (sp.Piecewise(((1 - r / 0.3) ** 2.5, r < 0.3), (0, True)), 1.5),
        (sp.exp(-(r**2)) + 1e-17 * sp.exp(-r / 0.3), 1.5),  # tiny, but meant
    ],
)
def test_rounded_constants_do_not_change_the_smoothness(expr, index):
    k = kernels.from_expr(expr, lmax=8)
    assert (k.order, k.sobolev_index) == (0, index)


@pytest.mark.filterwarnings("ignore::sphsym.SphsymWarning")
@pytest.mark.parametrize(
    ("expr", "degree", "following"),
    [
        (sp.Max(0, t) ** 2, 4, -np.pi / 96),
        (sp.pi - theta, 2, np.pi**2 / 32),
        (t * (sp.pi - theta) + sp.sin(theta), 3, np.pi**2 / 384),
        (sp.Rational(4, 3) - r, 0, 16 * np.pi / 15),
    ],
)
def test_a_coefficient_that_vanishes_is_exactly_zero(expr, degree, following):
    found = reference.coefficient(kernels.from_expr(expr, lmax=8), [degree, degree + 1], digits=16)
    assert found.astype(float).tolist() == [0, pytest.approx(following, rel=1e-15)]


def test_the_warning_names_the_coefficients_that_are_at_fault():
    with pytest.warns(SphsymWarning, match="coefficients to degree 7 are zero"):
        kernels.from_expr(-theta, lmax=8)


@pytest.mark.filterwarnings("ignore::sphsym.SphsymWarning")
def test_neighbouring_pieces_may_have_the_same_derivative():
    k = kernels.from_expr(sp.exp(t) + sp.Piecewise((1, (t > 0.5) & (t < 0.75)), (0, True)), lmax=8)
    assert_close(k.derivative([0, 0.6, 0.9]), np.exp([0, 0.6, 0.9]))


def test_a_root_is_not_sampled_beyond_the_edge_of_its_support():
    k, cosines = kernels.from_expr(sp.Max(0, 1 - r / 0.7) ** 2.5, lmax=8), np.array([0.9, 0.76, 0.7551, 0.7])
    chords = np.sqrt(2 - 2 * cosines)
    expected = 3.75 / 0.49 * np.maximum(0, 1 - chords / 0.7) ** 0.5 / chords**2
    expected += 2.5 / 0.7 * np.maximum(0, 1 - chords / 0.7) ** 1.5 / chords**3
    np.testing.assert_allclose(k.derivative(cosines, 2), expected, rtol=1e-11)


def test_a_removable_singularity_at_the_antipode_takes_its_limit():
    k = kernels.from_expr(r * (sp.pi - theta) / sp.sin(theta), lmax=8)
    assert_close(k([1, -1]), np.array([np.pi, 2]))
    assert [float(k.expr.subs(t, end)) for end in (1, -1)] == [np.pi, 2]


@pytest.mark.parametrize(
    "k",
    [
        *(kernels.thin_plate(*case) for case in [(1, 3, 0), (3, 3, 2), (3, 6, 1), (1, 5, 0)]),
        *(kernels.polyharmonic(2), kernels.wahba(1), kernels.from_coefficients([1, 0.5])),
    ],
    ids=repr,
)
def test_the_expression_takes_the_users_symbol_and_has_its_limits(k):
    cosines = [1, -1, 0.25]
    np.testing.assert_allclose([float(k.expr.subs(t, x)) for x in cosines], k(cosines), rtol=1e-12)
    slope = pickle.loads(pickle.dumps(k.expr)).diff(t)
    assert float(slope.subs(t, 0.25)) == pytest.approx(k.derivative(0.25))
    assert slope.subs(t, 1) != 0


def test_the_expression_of_a_kernel_makes_the_same_kernel():
    k = kernels.polyharmonic(2)
    assert_close(kernels.from_expr(k.expr, lmax=8)([1, 0.3, -1]), k([1, 0.3, -1]))
    assert sp.lambdify(t, k.expr, "mpmath")(1) == 0


def test_a_polynomial_has_exact_zero_coefficients():
    k = kernels.from_expr((1 + t) ** 2)
    np.testing.assert_allclose(
        k.coefficients(100), np.pi * np.r_[16 / 3, 8 / 3, 8 / 15, np.zeros(98)], rtol=1e-15
    )
    assert (k.order, k.positivity.positive, reference.coefficient(k, 3)) == (0, False, 0)


def test_a_recurrence_gives_high_degrees_to_their_last_digits():
    k = kernels.from_expr(sp.exp(-4 * r**2), lmax=8, time_limit=120)
    np.testing.assert_allclose(k.coefficients(500), kernels.gaussian(0.5).coefficients(500), 1e-13, 1e-300)


def test_quadrature_serves_when_time_runs_out_even_in_a_thread(monkeypatch, tmp_path):
    # A SymPy that never answers stands in for a search that does not end.
    (tmp_path / "sympy.py").write_text("import time\ntime.sleep(600)\n")
    monkeypatch.syspath_prepend(tmp_path)
    k, start = kernels.from_expr(WENDLAND, lmax=8, time_limit=0.3), time.monotonic()
    with ThreadPoolExecutor(1) as pool:
        found = pool.submit(k.coefficients, 1000).result()
    assert time.monotonic() - start < 300
    np.testing.assert_allclose(found, kernels.wendland(1, 0.75).coefficients(1000), 0, 1e-15 * found[0])


@pytest.mark.parametrize(
    "copy",
    [lambda k: pickle.loads(pickle.dumps(k)), lambda k: from_record(json.loads(json.dumps(to_record(k))))],
)
def test_a_copy_is_the_same_function(copy):
    for k in (
        made(sp.Max(0, 1 - r / 0.3) ** 2.2, lmax=8),
        kernels.from_coefficients([0.1, 0.2]),
        kernels.matern(1.5, 0.3),
    ):
        other = copy(k)
        assert (other, hash(other), repr(other)) == (k, hash(k), repr(k))
        np.testing.assert_array_equal(other._evaluate("value", S), k._evaluate("value", S))


def test_the_written_module_needs_only_numpy(tmp_path):
    k, path = made(r**2 * sp.log(r)), tmp_path / "mine.py"
    k.write_module(path)
    imports = [
        ast.unparse(node) for node in ast.parse(path.read_text()).body if "Import" in type(node).__name__
    ]
    assert {line.split()[1].partition(".")[0] for line in imports} <= {
        "collections",
        "functools",
        "math",
        "numpy",
        "typing",
    }
    module = runpy.run_path(str(path))
    for quantity in ("value", "first", "second", "laplacian", "cap"):
        np.testing.assert_array_equal(module[quantity](S), k._evaluate(quantity, S))
    np.testing.assert_allclose(
        module["coefficients"](200), kernels.polyharmonic(2).coefficients(200), 0, 1e-14
    )


@pytest.mark.parametrize(
    ("expr", "message"),
    [
        ("exp(-r)", "never evaluated"),
        (sp.Symbol("r; print(1)"), "only the cosine t and the chord r"),
        (sp.Function("exp")(r), "cannot hold exp"),
        (sp.S.Zero, "zero everywhere"),
        (sp.exp(2e4 * (t - 1)), "write a as an integer"),
        (sp.sqrt(t), "complex"),
        (r**-2, "cannot be integrated"),
        (sp.Piecewise((1 - r, r < 1)), "not defined on the whole sphere"),
        (1 / (t - 0.3), "unbounded only at r = 0"),
        (sp.log(1 + t), "unbounded only at r = 0"),
    ],
)
def test_a_bad_expression_is_explained(expr, message):
    with pytest.raises(SphsymError, match=message):
        kernels.from_expr(expr)


@pytest.mark.parametrize(
    "tree",
    [
        "exp(-r)",
        ["sympify", "r"],
        ["exp", "print(1)"],
        ["exp", "r", "r"],
        ["Pow", 9, 10**9],
        ["Rational", 1, 0],
        0.5,
        "true",
    ],
)
def test_a_record_with_anything_but_listed_operations_is_refused(tree):
    with pytest.raises(ValueError, match="record of the kernel from_expr is not valid"):
        from_record({"name": "from_expr", "params": {"expr": tree, "lmax": 8, "time_limit": 0.0}})


@pytest.mark.parametrize(
    "record",
    [
        [],
        {"name": "Kernel", "params": {}},
        {"name": ["gaussian"], "params": {}},
        {"name": "gaussian", "params": {"scale": "1"}},
        {"name": "gaussian", "params": {"width": 1}},
        {"name": "gaussian", "params": None},
        {"name": "thin_plate", "params": {"m": 3}},
    ],
)
def test_a_damaged_record_is_refused(record):
    with pytest.raises(ValueError, match="kernel"):
        from_record(record)
