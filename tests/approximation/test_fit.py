import pickle

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.interpolate import RBFInterpolator
from scipy.spatial.transform import Rotation

import sphsym
from sphsym import kernels, nodes

X, Y = nodes.fibonacci(200), nodes.random(40, seed=1)
KERNELS = [
    kernels.thin_plate(m=2),
    kernels.polyharmonic(3),
    kernels.wendland(k=1, scale=1.2),
    kernels.gaussian(0.3),
    kernels.poisson(0.6),
]
seeds = st.integers(0, 2**31)


def f(x):
    return np.exp(x[..., 0]) * np.sin(3 * x[..., 1]) + x[..., 2] ** 2


def test_polyharmonic_agrees_with_scipy():
    theirs = RBFInterpolator(X, f(X), kernel="thin_plate_spline")(Y)
    assert np.abs(sphsym.fit(X, f(X), kernels.polyharmonic(2))(Y) - theirs).max() < 1e-11


@given(seeds, st.sampled_from(KERNELS))
def test_fits_are_invariant_under_rotation_and_permutation(seed, kernel):
    turn, order = Rotation.random(rng=seed).as_matrix(), np.random.default_rng(seed).permutation(len(X))
    moved = sphsym.fit(X[order] @ turn.T, f(X)[order], kernel, degree=2)
    np.testing.assert_allclose(moved(Y @ turn.T), sphsym.fit(X, f(X), kernel, degree=2)(Y), atol=1e-10)


@given(seeds, st.sampled_from(KERNELS), st.integers(1, 9), st.sampled_from([0.0, 0.1]))
def test_the_trend_is_reproduced_exactly(seed, kernel, degree, smoothing):
    c = np.random.default_rng(seed).normal(size=(degree + 1) ** 2)
    s = sphsym.fit(X, sphsym.spherical_harmonics(X, degree) @ c, kernel, degree, smoothing)
    np.testing.assert_allclose(s(Y), sphsym.spherical_harmonics(Y, degree) @ c, atol=1e-11)
    np.testing.assert_allclose(s.harmonics(degree), c, atol=1e-11)


def test_fields_and_points_keep_their_shapes(rng):
    values = rng.normal(size=(200, 2, 4))
    s, y = sphsym.fit(X, values), Y.reshape(5, 8, 3)
    assert s(y).shape == s.std(y).shape == (5, 8, 2, 4)
    assert s.gradient(y).shape == (5, 8, 2, 4, 3)
    assert s.mean().shape == s.smoothing.shape == (2, 4)
    assert s.harmonics(2).shape == (9, 2, 4)
    assert s(np.empty((0, 3))).shape == s.std(np.empty((0, 3))).shape == (0, 2, 4)
    np.testing.assert_allclose(s(Y)[:, 1, 2], sphsym.fit(X, values[:, 1, 2])(Y), atol=1e-11)
    gridded = sphsym.fit(X.reshape(10, 20, 3), f(X).reshape(10, 20))
    assert isinstance(gridded(Y[0]), float)
    assert gridded(X[7]) == pytest.approx(f(X[7]))


@pytest.mark.parametrize("kernel", [kernels.thin_plate(m=3), *KERNELS[1:]], ids=repr)
def test_derivatives_match_differences_also_at_sites_and_poles(kernel):
    s, h = sphsym.fit(X, f(X), kernel, degree=2), 1e-5
    y = np.vstack([Y[:5], X[:2], -X[:2], [0, 0, 1]])
    u = np.cross(y, [0.6, 0.8, 0.0])
    u /= np.linalg.norm(u, axis=1)[:, None]
    laplacian = 0
    for v in (u, np.cross(y, u)):
        ahead, behind = (s(np.cos(h) * y + sign * np.sin(h) * v) for sign in (1, -1))
        np.testing.assert_allclose((s.gradient(y) * v).sum(axis=1), (ahead - behind) / (2 * h), atol=1e-7)
        laplacian += (ahead - 2 * s(y) + behind) / h**2
    np.testing.assert_allclose(s.laplacian(y), laplacian, atol=5e-3)


def test_a_derivative_that_the_kernel_lacks_is_refused():
    with pytest.raises(ValueError, match=r"too rough for a Laplacian.*thin_plate\(m=3\)"):
        sphsym.fit(X, f(X)).laplacian(Y)
    with pytest.raises(ValueError, match=r"too rough for a gradient.*thin_plate\(m=2\)"):
        sphsym.fit(X, f(X), kernels.polyharmonic(1)).gradient(Y)


@pytest.mark.parametrize("kernel", KERNELS[3:], ids=repr)
def test_harmonics_and_integral_match_quadrature(kernel):
    z, w = np.polynomial.legendre.leggauss(60)
    grid = sphsym.from_lonlat(lon=np.arange(120)[:, None] * 3.0, lat=np.degrees(np.arcsin(z)))
    s = sphsym.fit(X, f(X), kernel, degree=1)
    weighted = s(grid) * w * np.pi / 60
    expected = np.einsum("ij,ijm->m", weighted, sphsym.spherical_harmonics(grid, 6))
    np.testing.assert_allclose(s.harmonics(6), expected, atol=1e-12)
    assert s.integral() == pytest.approx(weighted.sum(), abs=1e-12)
    assert s.mean() == pytest.approx(weighted.sum() / (4 * np.pi), abs=1e-12)


@pytest.mark.parametrize(("d", "m", "ell"), [(2, 2, 0), (4, 3, 1), (5, 4, 2)])
def test_other_spheres_fit_and_integrate(rng, d, m, ell):
    x = rng.normal(size=(40 if d == 2 else 600, d))
    x /= np.linalg.norm(x, axis=1)[:, None]
    kernel = kernels.thin_plate(m=m, d=d, ell=ell)
    s = sphsym.fit(x, x[:, 0] ** 4, kernel)
    np.testing.assert_allclose(s(x), x[:, 0] ** 4, atol=1e-8)
    assert s.mean() == pytest.approx(3 / (d * (d + 2)), rel=5e-3)
    assert sphsym.cubature(x, kernel)(x[:, 0] ** 4) == pytest.approx(s.integral(), rel=1e-9)


def test_lagrange_functions_are_cardinal_and_give_the_fit():
    s = sphsym.fit(X, f(X), degree=2)
    np.testing.assert_allclose(s.lagrange(X), np.eye(len(X)), atol=1e-10)
    np.testing.assert_allclose(s.lagrange(Y) @ f(X), s(Y), atol=1e-10)


@given(seeds, st.sampled_from(KERNELS))
def test_errors_stay_under_the_power_function_times_the_norm(seed, kernel):
    truth = sphsym.fit(Y, np.random.default_rng(seed).normal(size=len(Y)), kernel)
    s, y = sphsym.fit(X, truth(X), kernel), nodes.random(100, seed=seed)
    assert (np.abs(s(y) - truth(y)) <= s.power_function(y) * truth.native_norm()).all()
    assert s.native_norm() <= truth.native_norm()


def test_the_power_function_is_attained():
    kernel = kernels.polyharmonic(2)
    bump = sphsym.fit(np.vstack([X, Y[0]]), np.eye(201)[-1], kernel)
    s = sphsym.fit(X, f(X), kernel)
    assert s.power_function(Y[0]) == pytest.approx(1 / bump.native_norm(), rel=1e-8)
    assert s.power_function(X).max() < 1e-6


def test_the_condition_estimate_is_close():
    kernel = kernels.wendland(k=1, scale=1.2)
    ratio = sphsym.fit(X, f(X), kernel).condition() / np.linalg.cond(kernel.matrix(X, X))
    assert 0.8 < ratio <= 1


def test_a_pickled_model_leaves_its_factor_behind():
    s = sphsym.fit(X, f(X))
    errors, blob = s.std(Y), pickle.dumps(s)
    assert len(blob) < 8 * len(X) ** 2 / 4
    assert np.array_equal(pickle.loads(blob).std(Y), errors)
