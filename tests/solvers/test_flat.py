import pickle
import warnings

import mpmath
import numpy as np
import pytest
from scipy.interpolate import RBFInterpolator

import sphsym
from sphsym import kernels, nodes, reference, regions
from sphsym.solvers import flat_basis

Y = nodes.random(300, seed=1)
NORTH = regions.band(lat=(30, 90))
SCALED = ["gaussian", "inverse_multiquadric", "inverse_quadratic", "multiquadric", "bessel"]
SERIES = ["legendre", "poisson", "log_spline", "spherical_multiquadric", "spherical_multiquadric_2"]
FLAT = [getattr(kernels, name)(30.0) for name in SCALED] + [getattr(kernels, name)(1e-3) for name in SERIES]


def f(x):
    return np.exp(x[:, 0]) * np.sin(3 * x[:, 1])


def exact(x, values, kernel, degree=None):
    return reference.interpolate(x, values, Y[:8], kernel, degree, digits=16).astype(float)


def lonlat_grid(step):
    lon, lat = np.meshgrid(np.arange(0, 360, step), np.arange(-90, 91, step))
    return sphsym.from_lonlat(lon=lon, lat=lat).reshape(-1, 3)


@pytest.fixture(scope="module")
def md400(shared):
    return np.loadtxt(shared / "data/md00400.csv", delimiter=",", skiprows=1)[:, :3]


@pytest.mark.parametrize("name", ["gaussian", "inverse_multiquadric", "multiquadric"])
@pytest.mark.parametrize("scale", [10, 100])
def test_flat_kernels_keep_their_accuracy(md400, name, scale):
    assert np.abs(sphsym.fit(md400, f(md400), getattr(kernels, name)(scale))(Y) - f(Y)).max() < 1e-11


def test_at_scale_1_the_gaussian_is_already_flat(md400):
    assert np.abs(sphsym.fit(md400, f(md400), kernels.gaussian(1))(Y) - f(Y)).max() < 1e-11


@pytest.mark.parametrize(("name", "degree"), [("inverse_multiquadric", -1), ("multiquadric", 0)])
def test_at_scale_1_the_multiquadrics_are_not_yet_flat(md400, name, degree):
    """Their error, above 1e-8, is the interpolant's own: SciPy's direct solve finds the same function."""
    peer = RBFInterpolator(md400, f(md400), kernel=name, epsilon=1, degree=degree)
    assert np.abs(sphsym.fit(md400, f(md400), getattr(kernels, name)(1))(Y) - peer(Y)).max() < 1e-11
    assert 1e-8 < np.abs(peer(Y) - f(Y)).max() < 1e-7


def test_150_fibonacci_sites_give_the_arbitrary_precision_interpolant():
    x, kernel = nodes.fibonacci(150), kernels.gaussian(100)
    assert np.abs(sphsym.fit(x, f(x), kernel)(Y[:8]) - exact(x, f(x), kernel)).max() < 1e-12


@pytest.mark.parametrize("kernel", FLAT, ids=repr)
def test_every_smooth_kernel_gives_the_exact_interpolant_of_rough_data(kernel, rng):
    x, values = nodes.random(30), rng.standard_normal((30, 2))
    s = sphsym.fit(x, values, kernel)
    assert s.solver == "flat"
    assert np.abs(s(Y[:8]) - exact(x, values, kernel)).max() < 1e-10


@pytest.mark.parametrize(("count", "degree"), [(2, -1), (5, -1), (16, 1), (17, 3), (35, 0), (36, 4), (37, 2)])
def test_any_number_of_sites_goes_with_any_trend(count, degree, rng):
    x, values, kernel = nodes.random(count), rng.standard_normal(count), kernels.inverse_multiquadric(1e4)
    found = sphsym.fit(x, values, kernel, degree)(Y[:8])
    assert found == pytest.approx(exact(x, values, kernel, degree), abs=1e-9)


@pytest.mark.parametrize("name", ["gaussian", "multiquadric", "bessel"])
def test_no_scale_falls_between_the_routes(name, rng):
    x, values, routes = nodes.random(24), rng.standard_normal(24), set()
    for scale in [0.1, 0.6, 1.3, 2, 3, 1000]:
        kernel = getattr(kernels, name)(scale)
        s = sphsym.fit(x, values, kernel)
        routes.add(s.solver)
        assert np.abs(s(Y[:8]) - exact(x, values, kernel)).max() < 1e-9
    assert routes == {"dense", "flat"}


def test_a_close_pair_takes_the_long_series_of_a_kernel_that_is_not_flat(rng):
    x = np.vstack([nodes.fibonacci(20), sphsym.from_lonlat(lon=[0, 0.02], lat=10)])
    values, kernel = rng.standard_normal(22), kernels.multiquadric(0.8)
    s, rule = sphsym.fit(x, values, kernel), sphsym.cubature(x, kernel, region=NORTH)
    assert s.solver == rule.solver == "flat"
    assert s(Y[:8]) == pytest.approx(exact(x, values, kernel), abs=1e-9)
    assert rule(values) == pytest.approx(s.integral(NORTH), abs=1e-9)


def test_a_users_own_kernel_can_be_flat():
    x, kernel = nodes.fibonacci(100), kernels.gaussian(10)
    series = kernels.from_coefficients(kernel.coefficients(20))
    assert sphsym.fit(x, f(x), series)(Y) == pytest.approx(sphsym.fit(x, f(x), kernel)(Y), abs=1e-12)


def test_coefficients_may_underflow():
    x, kernel = nodes.fibonacci(500), kernels.gaussian(1e8)
    assert kernel.coefficients(22)[-1] == 0
    assert np.abs(sphsym.fit(x, f(x), kernel)(Y) - f(Y)).max() < 1e-11


def test_symmetric_sites_need_not_tell_the_lowest_harmonics_apart(rng):
    x = nodes.icosahedral(92)
    assert np.linalg.matrix_rank(sphsym.spherical_harmonics(x, 9)) < len(x)
    values, kernel = rng.standard_normal(92), kernels.gaussian(10)
    assert np.abs(sphsym.fit(x, values, kernel)(Y[:8]) - exact(x, values, kernel)).max() < 1e-9
    x = nodes.icosahedral(642)
    assert np.abs(sphsym.fit(x, f(x), kernels.gaussian(1000))(Y) - f(Y)).max() < 1e-13


def test_a_flat_fit_is_an_ordinary_model():
    x = nodes.fibonacci(200)
    s = pickle.loads(pickle.dumps(sphsym.fit(x, 1 + x[:, 2] ** 2, kernels.multiquadric(1e6))))
    z = Y[:, 2]
    assert s.gradient(Y) == pytest.approx(2 * z[:, None] * ([0, 0, 1] - z[:, None] * Y), abs=1e-10)
    assert s.laplacian(Y) == pytest.approx(2 - 6 * z**2, abs=1e-9)
    assert s.integral() == pytest.approx(16 * np.pi / 3, rel=1e-13)
    assert sphsym.spherical_harmonics(Y, 2) @ s.harmonics(2) == pytest.approx(1 + z**2, abs=1e-12)
    assert s.lagrange(x[:3]) == pytest.approx(np.eye(3, 200), abs=1e-12)


@pytest.mark.parametrize("kernel", [kernels.gaussian(3), kernels.multiquadric(100)], ids=repr)
def test_weights_are_the_exact_ones(kernel):
    x = nodes.random(40)
    rule = sphsym.cubature(x, kernel)
    assert rule.solver == "flat"
    assert rule.weights == pytest.approx(
        reference.cubature_weights(x, kernel, digits=16).astype(float), abs=1e-11
    )


def test_regional_weights_integrate_the_fit(rng):
    x, kernel = nodes.fibonacci(300), kernels.gaussian(20)
    rule, values = sphsym.cubature(x, kernel, region=NORTH), rng.standard_normal(300)
    assert rule(values) == pytest.approx(sphsym.fit(x, values, kernel).integral(NORTH), abs=1e-12)
    assert rule(np.exp(x[:, 2])) == pytest.approx(2 * np.pi * (np.e - np.exp(0.5)), abs=1e-12)


@pytest.mark.parametrize("correlated", [False, True])
def test_tiny_smoothing_is_solved_exactly(correlated, rng):
    x, values, mu = nodes.random(30), rng.standard_normal(30), 1e-17
    root = np.diag(rng.uniform(0.5, 2, 30)) + correlated * 0.1 * rng.standard_normal((30, 30))
    root[3] = 0  # an exact point
    sigma = root @ root.T if correlated else np.diag(root)
    with mpmath.workdps(80):

        def matrix(rows):
            a, b = ([mpmath.matrix(p) / mpmath.norm(p) for p in part.tolist()] for part in (rows, x))
            return mpmath.matrix([[mpmath.exp(-(mpmath.norm(p - q) ** 2) / 10**4) for q in b] for p in a])

        weights = mpmath.lu_solve(matrix(x) + mu * mpmath.matrix((root @ root.T).tolist()), values.tolist())
        expected = np.array((matrix(Y[:8]) * weights).tolist(), dtype=float)[:, 0]
    options = {"kernel": kernels.gaussian(100), "smoothing": mu, "sigma": sigma}
    s = sphsym.fit(x, values, **options)
    assert s(Y[:8]) == pytest.approx(expected, abs=1e-11)
    assert sphsym.cubature(x, **options)(values) == pytest.approx(s.integral(), abs=1e-11)


@pytest.mark.parametrize("step", [30, 20, 10])
def test_a_latitude_longitude_grid_draws_a_warning_despite_a_tiny_residual(step):
    x = lonlat_grid(step)
    with pytest.warns(sphsym.SphsymWarning, match="too uneven"):
        assert sphsym.fit(x, f(x), kernels.gaussian(100)).residual < 1e-12
    with pytest.warns(sphsym.SphsymWarning, match="too uneven.*weights"):
        sphsym.cubature(x, kernels.gaussian(100))


@pytest.mark.parametrize("height", [-0.3, 0.9, 0.999])
@pytest.mark.parametrize("scale", [0.5, 2, 50])
def test_a_regional_fit_is_right_or_draws_a_warning(height, scale):
    x = nodes.fibonacci(round(80 / (1 - height)))
    x, kernel = x[x[:, 2] > height], kernels.gaussian(scale)
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", sphsym.SphsymWarning)
        s = sphsym.fit(x, f(x), kernel)
    assert caught or np.abs(s(Y[:8]) - exact(x, f(x), kernel)).max() < 1e-8
    assert height > 0 or not caught


def test_without_memory_for_the_stable_basis_the_user_is_told(monkeypatch):
    monkeypatch.setattr(flat_basis, "available_memory", lambda: 10**5)
    x = nodes.fibonacci(200)
    with pytest.warns(sphsym.SphsymWarning, match="residual"):
        assert sphsym.fit(x, f(x), kernels.gaussian(5)).solver == "dense"
