import numpy as np
import pytest

import sphsym
from sphsym import kernels, nodes

N = 60
X, Y = nodes.random(N), nodes.random(25, seed=1)
KERNEL = kernels.polyharmonic(2)


def f(x):
    return np.exp(x[:, 0]) * np.sin(2 * x[:, 1])


ERRORS = np.linspace(0.5, 2, N)
VALUES = f(X) + 0.3 * ERRORS * np.random.default_rng(2).normal(size=N)
MIXED = np.where(np.arange(N) % 7 == 0, 0.0, ERRORS)
CORRELATION = 0.2 ** np.abs(np.subtract.outer(np.arange(N), np.arange(N)))
SIGMAS = {
    "equal": np.ones(N),
    "unequal": ERRORS,
    "mixed": MIXED,
    "covariance": CORRELATION * np.outer(ERRORS, ERRORS),
    "mixed covariance": CORRELATION * np.outer(MIXED, MIXED),
}
each_sigma = pytest.mark.parametrize("sigma", SIGMAS.values(), ids=SIGMAS)


def covariance(sigma):
    return np.diag(sigma**2) if sigma.ndim == 1 else sigma


def influence(y, mu, sigma):
    """The map from data to the fit at y, by inverting the saddle-point matrix."""
    p = np.column_stack([np.ones(N), X])
    saddle = np.block([[KERNEL.matrix(X, X) + mu * covariance(sigma), p], [p.T, np.zeros((4, 4))]])
    return np.column_stack([KERNEL.matrix(y, X), np.ones(len(y)), y]) @ np.linalg.inv(saddle)[:, :N]


def score(mu, sigma):
    hat, w = influence(X, mu, sigma), covariance(sigma)
    r = VALUES - hat @ VALUES
    return np.count_nonzero(np.diag(w)) * (r @ np.linalg.pinv(w) @ r) / (N - np.trace(hat)) ** 2


@each_sigma
def test_smoothing_solves_the_saddle_point_system(sigma):
    s = sphsym.fit(X, VALUES, KERNEL, smoothing=0.03, sigma=sigma)
    np.testing.assert_allclose(s(Y), influence(Y, 0.03, sigma) @ VALUES, atol=1e-11)
    assert s.degrees_of_freedom == pytest.approx(np.trace(influence(X, 0.03, sigma)))
    assert s.gcv_score == pytest.approx(score(0.03, sigma))
    assert (np.abs(s(X) - VALUES) < 1e-11).tolist() == (np.diag(covariance(sigma)) == 0).tolist()


@each_sigma
def test_gcv_finds_the_least_score(sigma):
    s = sphsym.fit(X, VALUES, KERNEL, smoothing="gcv", sigma=sigma)
    assert 5 < s.degrees_of_freedom < N - 5
    assert s.gcv_score == pytest.approx(score(s.smoothing, sigma))
    for mu in [*np.geomspace(1e-6, 1e3, 20), 0.99 * s.smoothing, 1.01 * s.smoothing]:
        assert s.gcv_score <= score(mu, sigma) * (1 + 1e-6)


@pytest.mark.parametrize("sigma", [None, *SIGMAS.values()], ids=["interpolation", *SIGMAS])
def test_fast_leave_one_out_equals_brute_force(sigma):
    mu, expected = 0.0 if sigma is None else 0.03, []
    for i in range(N):
        rest = np.delete(np.arange(N), i)
        part = None if sigma is None else sigma[np.ix_(*[rest] * sigma.ndim)]
        expected.append(VALUES[i] - sphsym.fit(X[rest], VALUES[rest], KERNEL, None, mu, part)(X[i]))
    np.testing.assert_allclose(
        sphsym.fit(X, VALUES, KERNEL, None, mu, sigma).leave_one_out(), expected, atol=1e-9
    )


def test_gcv_treats_each_field_by_itself():
    fields = np.column_stack([VALUES, 1e200 * f(X), np.full(N, 3.0)])
    s = sphsym.fit(X, fields, smoothing="gcv")
    assert s.smoothing[0] == pytest.approx(sphsym.fit(X, VALUES, smoothing="gcv").smoothing)
    assert s.smoothing[1] < 1e-3 * s.smoothing[0]
    np.testing.assert_allclose(s(Y)[:, 2], 3.0)


@pytest.mark.parametrize("centres", [None, 150])
def test_two_standard_errors_cover_about_95_percent(rng, centres):
    x, y, kernel = nodes.random(500, seed=3), nodes.fibonacci(300), kernels.thin_plate(m=3)
    degrees = np.repeat(np.arange(31), 2 * np.arange(31) + 1)
    draws = rng.normal(size=(961, 12)) * np.sqrt(kernel.coefficients(30))[degrees, None]
    sigma = rng.uniform(0.05, 0.2, 500)
    values = sphsym.spherical_harmonics(x, 30) @ draws + sigma[:, None] * rng.normal(size=(500, 12))
    s = sphsym.fit(x, values, kernel, smoothing="gcv", sigma=sigma, centres=centres)
    covered = np.abs(s(y) - sphsym.spherical_harmonics(y, 30) @ draws) < 2 * s.std(y)
    assert 0.92 < covered.mean() < 0.98
    assert s.noise.mean() == pytest.approx(1, abs=0.04)


@pytest.mark.parametrize("sigma", [ERRORS, SIGMAS["covariance"]], ids=["unequal", "covariance"])
def test_least_squares_on_all_sites_is_the_smoothing_spline(sigma):
    full, fewer = (sphsym.fit(X, VALUES, KERNEL, None, "gcv", sigma, centres=c) for c in (None, X))
    assert fewer.smoothing == pytest.approx(full.smoothing, rel=1e-4)
    assert fewer.degrees_of_freedom == pytest.approx(full.degrees_of_freedom, rel=1e-4)
    np.testing.assert_allclose(fewer(Y), full(Y), atol=1e-5)
    np.testing.assert_allclose(fewer.std(X), full.std(X), rtol=1e-4)


def test_least_squares_on_fewer_centres_matches_lstsq():
    kernel, centres = kernels.wendland(k=1, scale=1.5), nodes.fibonacci(20)
    s = sphsym.fit(X, VALUES, kernel, centres=centres, sigma=ERRORS)
    a = np.linalg.lstsq(kernel.matrix(X, centres) / ERRORS[:, None], VALUES / ERRORS)[0]
    np.testing.assert_allclose(s(Y), kernel.matrix(Y, centres) @ a, atol=1e-11)
    assert (s.solver, s.degrees_of_freedom) == ("least squares", pytest.approx(20))
    without = sphsym.fit(X[1:], VALUES[1:], kernel, centres=centres, sigma=ERRORS[1:])
    assert s.leave_one_out()[0] == pytest.approx(VALUES[0] - without(X[0]))


def test_the_chosen_scale_has_the_least_leave_one_out_error():
    values = np.exp(-8 * (X[:, 0] - 0.3) ** 2)

    def error(scale):
        return np.mean(sphsym.fit(X, values, kernels.gaussian(scale)).leave_one_out() ** 2)

    best = sphsym.choose_kernel(X, values, kernels.gaussian, between=(0.05, 2)).kernel.params["scale"]
    assert all(error(best) <= error(scale) for scale in (0.1, 0.95 * best, 1.05 * best, 1.5))
    with pytest.warns(sphsym.SphsymWarning, match="end of the range"):
        sphsym.choose_kernel(X, values, kernels.gaussian, between=(0.05, 0.1))


def test_choosing_among_kernels_passes_over_the_ill_conditioned():
    candidates = [kernels.gaussian(100), kernels.polyharmonic(1), kernels.polyharmonic(5)]
    assert sphsym.choose_kernel(X, f(X), candidates).kernel == candidates[2]
    with pytest.raises(sphsym.SphsymError, match="ill-conditioned"):
        sphsym.choose_kernel(X, f(X), candidates[:1])


def test_a_kernel_too_flat_for_gcv_says_so():
    x = nodes.fibonacci(300)
    with pytest.warns(sphsym.SphsymWarning, match="too flat for cross-validation"):
        sphsym.fit(x, f(x), kernels.gaussian(10), smoothing="gcv")


def test_diagnostics_that_a_flat_kernel_would_drown_in_rounding_are_refused():
    s = sphsym.fit(X, f(X), kernels.gaussian(100))
    for diagnostic in (lambda: s.std(Y), lambda: s.power_function(Y), s.leave_one_out):
        with pytest.raises(ArithmeticError, match="so flat"):
            diagnostic()
    np.testing.assert_allclose(s.lagrange(Y) @ f(X), s(Y), atol=1e-9)


def test_noisy_observations_of_a_pole_are_one_site():
    x = np.vstack([X, sphsym.from_lonlat(lon=[0, 10, 20], lat=90)])
    assert len(sphsym.fit(x, np.r_[VALUES, 1, 2, 3], smoothing=0.1).sites) == N + 1


@pytest.mark.parametrize("solver", ["dense", "iterative"])
@pytest.mark.parametrize("smoothing", [1e-3, "gcv"])
def test_a_huge_sigma_is_the_same_as_dropping_the_row(smoothing, solver):
    sigma = np.where(np.arange(N) < 5, 1e9, 1.0)
    masked = sphsym.fit(X, VALUES, KERNEL, None, smoothing, sigma, solver)
    np.testing.assert_allclose(
        masked(Y), sphsym.fit(X[5:], VALUES[5:], KERNEL, None, smoothing)(Y), atol=1e-7
    )
    assert masked.leave_one_out()[:5] == pytest.approx(VALUES[:5] - masked(X[:5]), abs=1e-6)
