import numpy as np
import pyshtools
import pytest
from scipy import special

import sphsym
from sphsym.sphere import harmonics
from sphsym.sphere.coordinates import surface_area


def unit(rng, count, d):
    points = rng.normal(size=(count, d))
    return points / np.linalg.norm(points, axis=1)[:, None]


@pytest.mark.parametrize(("d", "lmax"), [(2, 9), (3, 300), (4, 7), (7, 4)])
def test_the_addition_theorem_holds_so_the_basis_is_orthonormal(rng, d, lmax):
    x = np.vstack([unit(rng, 6, d), np.eye(d)[-1]])
    table, t = sphsym.spherical_harmonics(x, lmax), np.clip(x @ x.T, -1, 1)
    np.fill_diagonal(t, 1.0)
    for l in (0, 1, 2, lmax):
        block = table[:, harmonics.degrees(lmax, d) == l]
        a = (d - 3) / 2
        zonal = special.eval_jacobi(l, a, a, t) / special.eval_jacobi(l, a, a, 1.0)
        np.testing.assert_allclose(block @ block.T * surface_area(d) / block.shape[1], zonal, atol=1e-11)


def test_the_documented_mapping_to_scipy(rng):
    x = unit(rng, 20, 3)
    lon, lat = np.radians(sphsym.to_lonlat(x))
    table = sphsym.spherical_harmonics(x, 12)
    for l in range(13):
        for m in range(-l, l + 1):
            y = special.sph_harm_y(l, abs(m), np.pi / 2 - lat, lon)
            expected = y.real if m == 0 else np.sqrt(2) * (-1) ** m * (y.real if m > 0 else y.imag)
            np.testing.assert_allclose(table[:, l * l + l + m], expected, atol=1e-13)


def test_the_documented_mapping_to_pyshtools(rng):
    x, c = unit(rng, 20, 3), rng.normal(size=81)
    cilm = np.zeros((2, 9, 9))
    for l in range(9):
        for m in range(-l, l + 1):
            cilm[int(m < 0), l, abs(m)] = c[l * l + l + m]
    lon, lat = sphsym.to_lonlat(x)
    theirs = pyshtools.SHCoeffs.from_array(cilm, normalization="ortho", csphase=1).expand(lat=lat, lon=lon)
    np.testing.assert_allclose(sphsym.spherical_harmonics(x, 8) @ c, theirs, atol=1e-12)


@pytest.mark.parametrize("d", [2, 3, 5])
def test_gradients_match_differences_also_at_a_pole(rng, d):
    x = np.vstack([unit(rng, 5, d), np.eye(d)[-1]])
    c = rng.normal(size=(harmonics.count(5, d), 2))
    v = rng.normal(size=x.shape)
    v -= x * (v * x).sum(axis=1)[:, None]
    slope = (harmonics.synthesis(c, x + 1e-6 * v) - harmonics.synthesis(c, x - 1e-6 * v)) / 2e-6
    gradient = harmonics.synthesis_gradient(c, x)
    np.testing.assert_allclose(np.einsum("nfd,nd->nf", gradient, v), slope, atol=1e-6)
    np.testing.assert_allclose(np.einsum("nfd,nd->nf", gradient, x), 0, atol=1e-13)


def test_analysis_is_the_adjoint_of_synthesis(rng):
    x, w = unit(rng, 9000, 3), rng.normal(size=(9000, 2))
    np.testing.assert_allclose(harmonics.analysis(w, x, 6), harmonics.basis(x, 6).T @ w, atol=1e-11)
