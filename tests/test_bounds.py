import math

import numpy as np
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

import sphsym
from sphsym import bounds, kernels, nodes

X = nodes.fibonacci(500)
WENDLAND = kernels.wendland(k=1, scale=1.0)
KERNELS = st.one_of(
    st.builds(kernels.wendland, st.integers(0, 3), st.floats(0.3, 2.0)),
    st.builds(kernels.matern, st.sampled_from([0.5, 1.5, 2.5]), st.floats(0.1, 0.5)),
    st.builds(kernels.poisson, st.floats(0.6, 0.9)),
    st.builds(kernels.gaussian, st.floats(0.15, 0.3)),
)


def degrees(lmax):
    return np.repeat(np.arange(lmax + 1), 2 * np.arange(lmax + 1) + 1)


@given(KERNELS, st.integers(1, 3), st.integers(4, 25), st.integers(0, 10**6))
def test_true_errors_stay_under_the_bounds(kernel, degree, lmax, seed):
    candidates = nodes.random(3000, seed=seed)
    x, y = candidates[nodes.thin(candidates, 600)], candidates[:1000]
    coefficients = np.random.default_rng(seed).normal(size=((lmax + 1) ** 2, 2))
    coefficients[:, 1] *= kernel.coefficients(lmax)[degrees(lmax)]
    model = sphsym.fit(x, sphsym.spherical_harmonics(x, lmax) @ coefficients, kernel, degree)
    errors = np.abs(model(y) - sphsym.spherical_harmonics(y, lmax) @ coefficients)
    norms = bounds.native_norm(coefficients, kernel, degree)
    pointwise = model.power_function(y) * norms
    assert (errors <= pointwise + 1e-6 * norms).all()
    assert (pointwise <= bounds.error_bound(x, coefficients, kernel, degree)).all()
    assert (errors <= bounds.doubled_error_bound(x, coefficients, kernel, degree)).all()
    assert (model.native_norm() <= norms * (1 + 1e-9)).all()


@pytest.mark.parametrize("h", [0.9, 0.5, 0.02, 1e-5])
def test_the_bounds_equal_their_closed_forms_for_a_geometric_spectrum(h):
    m = math.floor(1 / (2 * sphsym.mesh_norm(X)))
    tail = 4 * math.pi * h ** (m + 1) / (1 - h)  # since (2l + 1) ψ̂ₗ = 4π hˡ
    series = np.zeros(16)
    series[[0, 5, 12]] = 7.0, 9.0, 2.0
    spectrum = 4 * math.pi * h**3 / 7
    assert bounds.error_bound(X, series, kernels.legendre(h), 2) == pytest.approx(
        3 * math.sqrt(tail / (4 * math.pi) * 4 / spectrum), rel=1e-4
    )
    assert bounds.doubled_error_bound(X, series, kernels.legendre(h), 2) == pytest.approx(
        9 / math.sqrt(4 * math.pi) * tail * 2 / spectrum, rel=1e-4
    )


def test_a_tail_that_cancellation_would_lose_is_summed_and_not_underestimated():
    kernel = kernels.sobolev(5.0)
    l = np.arange(41.0, 1e6)
    expected = ((2 * l + 1) * (1 + l * (l + 1)) ** -5.0).sum()
    assert 1 - 1e-12 <= bounds._tail(kernel, 40) / expected < 1 + 1e-6


def test_norms_weigh_each_degree(rng):
    series, l = rng.normal(size=(36, 2, 3)), degrees(5)[:, None, None]
    np.testing.assert_allclose(bounds.sobolev_norm(series, 1.5) ** 2, ((l + 1) ** 3 * series**2).sum(axis=0))
    np.testing.assert_allclose(
        bounds.native_norm(series, kernels.sobolev(2)) ** 2, ((1 + l * (l + 1)) ** 2 * series**2).sum(axis=0)
    )
    laplacian = (l * (l + 1) * series) ** 2
    np.testing.assert_allclose(bounds.native_norm(series) ** 2, laplacian.sum(axis=0) / (4 * np.pi))
    assert bounds.sobolev_norm([3e200, 0, 4e200, 0], 0) == pytest.approx(5e200)
    assert bounds.native_norm([1.0], WENDLAND, 0) == 0


def test_the_native_norm_of_a_fits_coefficients_is_that_of_the_fit(rng):
    kernel = kernels.gaussian(0.6)
    model = sphsym.fit(X[::10], rng.normal(size=50), kernel, 1)
    assert bounds.native_norm(model.harmonics(30), kernel, 1) == pytest.approx(model.native_norm(), rel=1e-9)


def test_a_term_that_the_kernel_lacks_has_infinite_norm():
    kernel = kernels.from_coefficients([1.0, 4.0])
    assert bounds.native_norm([0, 2, 0, 0, 0, 0, 0, 0, 0], kernel) == 1
    assert bounds.native_norm(np.ones(9), kernel) == math.inf


@pytest.mark.parametrize("bound", [bounds.error_bound, bounds.doubled_error_bound])
def test_bounds_are_refused_where_a_hypothesis_fails(bound):
    series = np.ones(25)
    for arguments, message in [
        ((X, series, WENDLAND, 0), "degree 1 or more"),
        ((X, series, WENDLAND, 5), "mesh norm of at most.*degree=4"),
        ((X[X[:, 2] > 0], series, WENDLAND, 1), "mesh norm"),
        ((X, series, kernels.thin_plate(2), 1), "all positive"),
        ((X, series, kernels.from_coefficients([1, 1, 1]), 1), "all positive"),
        ((X, series, kernels.from_expr(2 + sympy.Symbol("t")), 1), "all positive"),
        ((X, series, kernels.thin_plate(2, d=4), 1), "3 dimensions"),
        ((X, series[:-1], WENDLAND, 1), "degree 4 has 25"),
        ((X, [], WENDLAND, 1), "a row for each harmonic"),
        ((X, series * np.nan, WENDLAND, 1), "finite"),
    ]:
        with pytest.raises(ValueError, match=message):
            bound(*arguments)
