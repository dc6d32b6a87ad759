import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import sphsym
from sphsym import kernels, nodes

X = nodes.random(120)
KERNELS = [kernels.thin_plate(m=2), kernels.polyharmonic(2), kernels.wendland(1, 1.2), kernels.poisson(0.7)]
seeds, each_kernel = st.integers(0, 2**31), st.sampled_from(KERNELS)


@given(seeds, each_kernel, st.sampled_from([None, 1, 4]), st.sampled_from([0.0, 0.01]))
def test_a_rule_integrates_the_fit(seed, kernel, degree, smoothing):
    values = np.random.default_rng(seed).normal(size=(len(X), 2))
    rule = sphsym.cubature(X, kernel, degree, smoothing=smoothing)
    np.testing.assert_allclose(
        rule(values), sphsym.fit(X, values, kernel, degree, smoothing).integral(), atol=1e-9
    )
    if rule.degree >= 0:
        assert rule.weights.sum() == pytest.approx(4 * np.pi, rel=1e-14)


@given(seeds, each_kernel)
def test_no_perturbed_weights_beat_the_optimal_error(seed, kernel):
    rule, step = sphsym.cubature(X, kernel), 1e-3 * np.random.default_rng(seed).normal(size=len(X))
    if rule.degree >= 0:
        assert sphsym.worst_case_error(X, rule.weights + step, kernel) == np.inf
        trend = sphsym.spherical_harmonics(X, rule.degree)
        step -= trend @ np.linalg.lstsq(trend, step)[0]
    assert rule.worst_case_error < sphsym.worst_case_error(X, rule.weights + step, kernel) < np.inf


@given(seeds, each_kernel)
def test_true_errors_stay_under_the_worst_case(seed, kernel):
    truth = sphsym.fit(nodes.fibonacci(50), np.random.default_rng(seed).normal(size=50), kernel)
    rule = sphsym.cubature(X, kernel)
    assert abs(rule(truth(X)) - truth.integral()) <= rule.worst_case_error * truth.native_norm()


@pytest.mark.parametrize("scale", [0.5, 1.0, 3.0])
def test_the_worst_case_error_is_its_series_even_below_rounding(scale):
    z, w = np.polynomial.legendre.leggauss(8)  # exact to degree 15
    x = sphsym.from_lonlat(lon=np.arange(16)[:, None] * 22.5, lat=np.degrees(np.arcsin(z))).reshape(-1, 3)
    weights, kernel = np.tile(w, 16) * np.pi / 8, kernels.gaussian(scale)
    degrees = np.repeat(np.arange(41), 2 * np.arange(41) + 1)
    terms = kernel.coefficients(40)[degrees] * (weights @ sphsym.spherical_harmonics(x, 40)) ** 2
    expected = np.sqrt(terms[degrees > 15].sum())
    assert sphsym.worst_case_error(x, weights, kernel) == pytest.approx(expected, rel=1e-2, abs=0)


def test_a_repeated_site_shares_its_weight_and_a_dropped_row_has_none():
    with pytest.warns(sphsym.SphsymWarning, match="dropped 1 of 122"):
        rule = sphsym.cubature(np.vstack([X, X[3], [np.nan] * 3]))
    plain = sphsym.cubature(X)
    assert rule.weights[[3, -2, -1]] == pytest.approx(plain.weights[3] * np.array([0.5, 0.5, 0]))
    assert rule.worst_case_error == pytest.approx(plain.worst_case_error)
    assert rule(np.r_[np.ones(121), np.nan]) == pytest.approx(4 * np.pi)


@pytest.mark.parametrize("full", [False, True])
def test_noisy_repeats_share_weight_as_they_count_in_the_fit(rng, full):
    x, values = np.vstack([X, X[:4]]), rng.normal(size=124)
    sigma = np.r_[0.0, rng.uniform(0.5, 2, 123)]
    options = {"smoothing": 0.01, "sigma": np.diag(sigma**2) if full else sigma}
    assert sphsym.cubature(x, **options)(values) == pytest.approx(sphsym.fit(x, values, **options).integral())


def test_a_field_with_a_gap_is_integrated_without_that_row():
    values = np.column_stack([np.exp(X[:, 0])] * 2)
    values[0, 1] = np.nan
    with pytest.warns(sphsym.SphsymWarning, match="dropped 1 of"):
        found = sphsym.cubature(X)(values)
    assert found == pytest.approx([sphsym.cubature(X[k:])(values[k:, 0]) for k in (0, 1)], rel=1e-10)


def test_diagnostics_describe_the_weights():
    rule = sphsym.cubature(X)
    found = rule.diagnostics()
    assert found["positive_sum"] + found["negative_sum"] == pytest.approx(4 * np.pi)
    assert found["min"] < 0 < found["max"]
    assert found["positive_fraction"] == np.mean(rule.weights > 0)
