import json
import pickle
import subprocess
import sys
from fractions import Fraction

import numpy as np
import pytest

from sphsym import SphsymError, kernels
from sphsym.codegen.measure import chords, peak_error
from sphsym.derivations.thin_plate import FAMILY
from sphsym.generated import thin_plate as generated
from sphsym.kernels import thin_plate_table
from sphsym.reference.precision import mp, working
from sphsym.solvers.sums import elementwise
from sphsym.symbolic.records import QUANTITIES
from sphsym.symbolic.thin_plate import closed_form, coefficient

TABULATED = [(2, 3, 1), (1, 2, 2), (1, 3, 12), (6, 3, 60), (4, 2, 25), (2, 8, 5), (6, 12, 0), (3, 11, 4)]


def units(k, quantity, computed, squares):
    """The peak error at exact squared chords that run from 0 to 4."""
    with working(70):
        true = [closed_form(mp, quantity, s, **k.params) for s in squares]
    return peak_error(computed, true, float(abs(true[-1]) if mp.isinf(true[0]) else max(map(abs, true))))


def test_values_match_the_reference_file(shared):
    entries = json.loads((shared / "reference" / "kernels.json").read_text())
    for entry in (entry for entry in entries if entry["name"] == "thin_plate"):
        k = kernels.thin_plate(**entry["params"])
        r, values = zip(*entry["radial"], strict=True)
        with working(140):
            true = [mp.mpf(value) for value in values]
        assert peak_error(k.radial(r), true, abs(float(true[-1] if r[0] else true[0]))) <= 8


@pytest.mark.parametrize("case", FAMILY.cases, ids=str)
def test_fitted_forms_match_the_tables_at_many_points(case, rng):
    """The two share no coefficient, so this samples far more densely than mpmath could."""
    s = 4 * np.concatenate([[0], 10 ** rng.uniform(-40, 0, 2000), rng.random(10000) ** 2, [1]])
    k, ours = kernels.thin_plate(**case), kernels.thin_plate_kernel._tables(ell=0, **case)
    for quantity in QUANTITIES[:4]:
        true, computed = thin_plate_table.evaluate(ours[quantity], s), k._evaluate(quantity, s)
        size = abs(true[-1]) if np.isinf(true[0]) else np.abs(true).max()
        assert computed[0] == true[0]
        assert np.max(np.abs(computed[1:] - true[1:]) / np.maximum(np.abs(true[1:]), size)) <= 8 * 2.0**-52


@pytest.mark.parametrize(("m", "d", "ell"), TABULATED)
def test_tabulated_kernels_are_within_eight_units(m, d, ell):
    k, r = kernels.thin_plate(m, d, ell), chords(count=8)
    t = np.unique(1 - r * r / 2 * (1 - 2.0**-30 * (r < 2)))[::-1]
    assert units(k, "value", k.radial(r), [Fraction(x) ** 2 for x in r]) <= 8
    results = {
        "value": k(t),
        "first": k.derivative(t),
        "second": k.derivative(t, 2),
        "laplacian": k.laplacian(t),
    }
    for quantity, computed in results.items():
        assert units(k, quantity, computed, [2 - 2 * Fraction(x) for x in t]) <= 8


@pytest.mark.parametrize(("m", "d", "ell"), [(1, 3, 1000), (1, 8, 20)])
def test_an_unbounded_kernel_is_accurate_at_its_zeros(m, d, ell):
    k, grid = kernels.thin_plate(m, d, ell), np.linspace(0.1, 12, 20_000) / ell
    r = np.array([0, *grid[:-1][np.diff(np.sign(k.radial(grid))) != 0], 2])
    assert units(k, "value", k.radial(r), [Fraction(x) ** 2 for x in r]) <= 8


@pytest.mark.parametrize(
    ("m", "d", "ell"), [(1, 2, 0), (2, 3, 0), (1, 11, 0), (2, 8, 0), (3, 2, 2), (1, 12, 1)]
)
def test_cap_integrals_keep_their_digits_at_both_ends(m, d, ell):
    angles = [1e-25, 1e-7, 0.3, 2.9, np.pi - 1e-9, np.pi]
    with working(200):
        true = [closed_form(mp, "cap", 4 * mp.sin(mp.mpf(x) / 2) ** 2, m=m, d=d, ell=ell) for x in angles]
    k = kernels.thin_plate(m, d, ell)
    np.testing.assert_allclose(k.cap_integral(angles), np.array(true, dtype=float), rtol=4e-15)
    assert k.cap_integral(0.0) == 0 == k.integral()


@pytest.mark.parametrize(("m", "d", "ell"), [(2, 3, 0), (6, 12, 0), (3, 2, 4), (1, 5, 20_000)])
def test_coefficients_are_those_of_the_definition(m, d, ell):
    k, degrees = kernels.thin_plate(m, d, ell), [0, 1, 4, 5, 10_000]
    true = [float(coefficient(l, m=m, d=d, ell=ell)) for l in degrees]
    np.testing.assert_allclose(k.coefficients(10_000)[degrees], true, rtol=1e-15)
    assert (k.order, k.sobolev_index, k.dimension) == (ell + 1, m, d)


@pytest.mark.parametrize(("m", "d", "ell"), [(2, 3, 0), (2, 4, 0), (3, 3, 7), (5, 10, 0)])
def test_compiled_twins_agree_with_numpy(m, d, ell):
    k, s = pickle.loads(pickle.dumps(kernels.thin_plate(m, d, ell))), np.append(chords() ** 2, np.nan)
    for quantity in ("value", "first", "laplacian"):
        expected = k._evaluate(quantity, s)
        assert k._twin(quantity) is not None
        np.testing.assert_allclose(elementwise(k, quantity, s), expected, 2e-15, 4e-15 * abs(expected[-2]))


@pytest.mark.parametrize("ell", [0, 2])
def test_the_slope_of_the_laplacian_matches_a_difference(ell):
    k, t = kernels.thin_plate(m=3, ell=ell), np.array([-0.7, 0.4])
    difference = (k.laplacian(t + 1e-6) - k.laplacian(t - 1e-6)) / 2e-6
    np.testing.assert_allclose(k._evaluate("laplacian_first", 2 - 2 * t), difference, rtol=1e-7)


def test_a_wrong_digit_in_an_exact_value_is_caught():
    antipode = [generated.ANTIPODE_D3_M1, {0: (10**15 + 1, 10**15), 2: (-1, 6)}]
    with pytest.raises(SphsymError, match="disagree"):
        thin_plate_table.tabulate(2, 3, 1, generated.SOURCE_D3, antipode)


@pytest.mark.parametrize(
    "params", [{"m": 0}, {"m": 7}, {"m": 1.5}, {"d": 1}, {"d": 13}, {"ell": -1}, {"m": "2"}]
)
def test_bad_parameters_are_named(params):
    with pytest.raises(SphsymError, match=next(iter(params))):
        kernels.thin_plate(**params)


def test_shipped_pairs_need_no_algebra_for_any_ell():
    script = (
        "import sys; from sphsym import kernels; kernels.thin_plate(4, 7, 9).cap_integral(1.0);"
        "assert not {'sympy', 'mpmath', 'numba'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", script], check=True)
