import pickle

import numpy as np
import pytest

import sphsym
from sphsym import SphsymWarning, _runtime, fit_vector, from_lonlat, kernels, nodes
from sphsym.sphere.coordinates import east_north

X = nodes.fibonacci(300)
Y = np.vstack([nodes.random(100, seed=1), X[:3], [[0, 0, 1], [0, 0, -1]]])
AXIS = np.array([0.3, -0.5, 0.8])
KERNELS = [
    kernels.thin_plate(m=3),
    kernels.thin_plate(m=4, ell=2),
    kernels.polyharmonic(4),
    kernels.matern(2.5, 0.7),
    kernels.wendland(2, 1.9),
    kernels.multiquadric(0.4),
    kernels.spherical_multiquadric_2(0.6),
    kernels.sobolev(3.3),
]


def rotational(x):
    """x × ∇Ψ for Ψ = −AXIS·x, whose vorticity is 2 AXIS·x."""
    return np.cross(AXIS, x)


def divergent(x):
    """∇χ for χ = xy, whose divergence is −6xy."""
    return x[:, [1, 0, 2]] * [1, 1, 0] - 2 * (x[:, 0] * x[:, 1])[:, None] * x


def field(x):
    return rotational(x) + divergent(x)


def components(x, vectors):
    return {
        name: (axis * vectors).sum(-1) for name, axis in zip(("east", "north"), east_north(x), strict=True)
    }


def circulation_and_flux(function, y, radius=1e-3):
    """Both per unit area, around a small circle about each point."""
    east, north = east_north(y)
    angles = np.arange(16)[:, None, None] * np.pi / 8
    outward = np.cos(angles) * east + np.sin(angles) * north
    ring = np.cos(radius) * y + np.sin(radius) * outward
    normal, v = np.cos(radius) * outward - np.sin(radius) * y, function(ring, cartesian=True)
    return [(v * axis).sum(-1).mean(0) / np.tan(radius / 2) for axis in (np.cross(ring, normal), normal)]


@pytest.fixture(scope="module")
def wind(shared):
    table = np.genfromtxt(shared / "data/wind_helmholtz_windspharm.csv", delimiter=",", names=True)
    return from_lonlat(lon=table["lon"], lat=table["lat"]), table


def rms(error):
    return np.sqrt(np.mean(np.square(error)))


def test_the_decomposition_of_a_real_wind_is_windspharms(wind):
    x, table = wind
    used = nodes.thin(x, 3000)
    options = {"kernel": kernels.matern(3.5, 0.2), "radius": 6.3712e6}
    w = fit_vector(x[used], east=table["uwnd"][used], north=table["vwnd"][used], **options)
    others = np.setdiff1d(np.arange(len(x)), used)[::7]
    y, known = x[others], table[others]
    assert rms(np.subtract(w.divergence_free(y), [known["upsi"], known["vpsi"]])) < 0.01
    assert rms(np.subtract(w.curl_free(y), [known["uchi"], known["vchi"]])) < 0.01
    scalars = {"psi": w.stream_function, "chi": w.velocity_potential, "vrt": w.vorticity, "div": w.divergence}
    for name, method in scalars.items():
        assert rms(method(y) - known[name]) < 0.05 * rms(known[name])


@pytest.mark.parametrize("kernel", KERNELS, ids=repr)
def test_a_known_field_is_split_into_its_parts(kernel):
    w = fit_vector(X, field(X), kernel=kernel, radius=2.0)
    product = Y[:, 0] * Y[:, 1]
    assert w(X, cartesian=True) == pytest.approx(field(X), abs=1e-8)
    assert w.divergence_free(Y, cartesian=True) == pytest.approx(rotational(Y), abs=3e-3)
    assert w.curl_free(Y, cartesian=True) == pytest.approx(divergent(Y), abs=3e-3)
    assert w.stream_function(Y) == pytest.approx(-2 * Y @ AXIS, abs=3e-3)
    assert w.velocity_potential(Y) == pytest.approx(2 * product, abs=3e-3)
    assert w.vorticity(Y) == pytest.approx(Y @ AXIS, abs=3e-2)
    assert w.divergence(Y) == pytest.approx(-3 * product, abs=3e-2)


@pytest.mark.parametrize("kernel", KERNELS, ids=repr)
def test_vorticity_and_divergence_are_those_of_the_parts(kernel, rng):
    x, y = nodes.fibonacci(40), Y[:30]
    w = fit_vector(x, east=rng.standard_normal(40), north=rng.standard_normal(40), kernel=kernel)
    circulation, flux = circulation_and_flux(w.divergence_free, y)
    assert circulation == pytest.approx(w.vorticity(y), abs=1e-3)
    assert np.abs(flux).max() < 1e-9
    circulation, flux = circulation_and_flux(w.curl_free, y)
    assert flux == pytest.approx(w.divergence(y), abs=1e-3)
    assert np.abs(circulation).max() < 1e-9


@pytest.mark.parametrize("kernel", [None, kernels.polyharmonic(5)])
def test_a_field_can_be_purely_one_kind(kernel):
    w = fit_vector(X, rotational(X), kernel=kernel, kind="divergence_free")
    assert w(Y, cartesian=True) == pytest.approx(rotational(Y), abs=1e-3)
    assert not np.any([*w.curl_free(Y), w.divergence(Y), w.velocity_potential(Y)])
    w = fit_vector(X, divergent(X), kernel=kernel, kind="curl_free")
    assert w(Y, cartesian=True) == pytest.approx(divergent(Y), abs=3e-3)
    assert not np.any([*w.divergence_free(Y), w.vorticity(Y), w.stream_function(Y)])


def test_the_trend_is_reproduced_exactly():
    assert fit_vector(X[::9], field(X[::9]), degree=2)(Y, cartesian=True) == pytest.approx(
        field(Y), abs=1e-12
    )


def test_the_fit_turns_with_the_sites(rng):
    x, turn = np.vstack([nodes.random(40), [0, 0, 1]]), np.linalg.qr(rng.standard_normal((3, 3)))[0]
    vectors = np.cross(x, rng.standard_normal(x.shape))
    turned = fit_vector(x @ turn, vectors @ turn).curl_free(Y @ turn, cartesian=True)
    assert turned == pytest.approx(fit_vector(x, vectors).curl_free(Y, cartesian=True) @ turn, abs=1e-9)


@pytest.mark.parametrize("smoothing", [0.0, 1e-12])
def test_components_at_a_pole_belong_to_the_given_meridian(smoothing):
    lon, lat = np.meshgrid(np.arange(10.0, 360, 30), np.arange(-90.0, 91, 30))
    x, u, v = (
        from_lonlat(lon=lon, lat=lat),
        np.sin(np.radians(lat)) * -np.cos(np.radians(lon)),
        np.sin(np.radians(lon)),
    )
    w = fit_vector(
        x, east=np.float32(u), north=np.float32(v), degree=1, smoothing=smoothing
    )  # about the x axis
    assert len(w.sites) == 62
    assert w(Y, cartesian=True) == pytest.approx(np.cross([1, 0, 0], Y), abs=1e-6)
    assert np.array(w(x)) == pytest.approx(np.array([u, v]), abs=1e-6)
    with pytest.raises(ValueError, match="whose longitudes x has lost"):
        fit_vector(x.round(6), east=u, north=v)


@pytest.mark.parametrize("precision", [np.float32, np.float64])
def test_a_pole_from_the_callers_own_cosine_keeps_its_meridian(precision):
    lon, lat = np.radians(np.meshgrid(np.arange(10, 360, 30), np.arange(-90, 91, 30)), dtype=precision)
    u, v = -np.sin(lat) * np.cos(lon), np.sin(lon)
    x = np.stack([np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)], axis=-1)
    w = fit_vector(x, east=u, north=v)
    assert w(Y, cartesian=True) == pytest.approx(np.cross([1, 0, 0], Y), abs=0.01)
    assert np.array(w(x)) == pytest.approx(np.array([u, v]), abs=1e-5)

    colat = precision(np.pi)
    south = np.c_[np.sin(colat) * np.cos(lon[0]), np.sin(colat) * np.sin(lon[0]), np.full(12, np.cos(colat))]
    assert np.array(w(south)) == pytest.approx(np.array([u[0], v[0]]), abs=1e-5)
    with pytest.warns(sphsym.SphsymWarning, match="12 points at a pole have no longitude"):
        w(south.round(6))


def test_a_rough_kernel_is_continuous_at_its_sites():
    x = np.vstack([X[::5], from_lonlat(lon=40, lat=90)])
    w = fit_vector(x, field(x), kernel=kernels.matern(1.5, 0.5))
    for offset in (1e-100, 1e-16, 1e-14, 1e-10):
        assert w(x + offset * np.cross(x, AXIS), cartesian=True) == pytest.approx(field(x), abs=1e-9)
    with pytest.raises(ValueError, match=r"too rough for a vorticity.*thin_plate\(m=3\)"):
        w.vorticity(Y)


def test_gcv_minimises_the_score_computed_from_the_influence_matrix(rng):
    x, sigma = nodes.random(40), rng.uniform(0.1, 0.3, 40)
    data = np.array(list(components(x, field(x)).values())) + sigma * rng.standard_normal((2, 40))

    def score(mu):
        units = np.eye(80).reshape(2, 40, 80)
        influence = np.vstack(fit_vector(x, east=units[0], north=units[1], smoothing=mu, sigma=sigma)(x))
        misfit = (data.ravel() - influence @ data.ravel()) / np.tile(sigma, 2)
        return misfit @ misfit / (80 - np.trace(influence)) ** 2

    w = fit_vector(x, east=data[0], north=data[1], smoothing="gcv", sigma=sigma)
    assert score(w.smoothing) < min(score(factor * w.smoothing) for factor in (0.01, 0.95, 1.05, 100))
    same = fit_vector(x, east=data[0], north=data[1], smoothing="gcv", sigma=np.diag(sigma**2))
    assert np.array(same(Y)) == pytest.approx(np.array(w(Y)), abs=1e-5)


def test_a_site_without_error_is_interpolated():
    w = fit_vector(X, field(X), smoothing=100.0, sigma=np.arange(300) > 0)
    errors = np.linalg.norm(w(X, cartesian=True) - field(X), axis=1)
    assert errors[0] < 1e-12 < 0.1 < np.median(errors)


def test_a_gap_in_one_field_costs_the_others_nothing():
    x = X[::5]
    east, north = (np.column_stack([part, 2 * part, 3 * part]) for part in components(x, field(x)).values())
    north[4, 1] = np.inf
    with pytest.warns(SphsymWarning, match="dropped 1 of 60 rows"):
        w = pickle.loads(pickle.dumps(fit_vector(x, east=east, north=north)))
    whole, rest = fit_vector(x, field(x)), fit_vector(np.delete(x, 4, 0), np.delete(field(x), 4, 0))
    for method in ("divergence_free", "curl_free", "vorticity", "velocity_potential"):
        one, other = (np.array(getattr(model, method)(Y)) for model in (whole, rest))
        assert np.array(getattr(w, method)(Y)) == pytest.approx(
            np.stack([one, 2 * other, 3 * one], -1), abs=1e-9
        )


def test_differing_vectors_at_one_site_are_averaged():
    with pytest.warns(SphsymWarning, match="1 repeated site"):
        w = fit_vector(from_lonlat(lon=[-180, 180, 0], lat=10), east=[1, 1, 0], north=[2, 4, 0])
    assert w(from_lonlat(lon=180, lat=10)) == pytest.approx((1, 3))


def test_results_keep_the_shape_of_the_query_and_its_gaps():
    w, y = fit_vector([1, 0, 0], east=1, north=2), Y[:6].reshape(2, 3, 3).copy()
    y[0, 1, 2] = np.nan
    for result in (*w(y), w.divergence(y), w(y, cartesian=True)[..., 0]):
        assert np.isnan(result).tolist() == [[False, True, False], [False] * 3]
    assert w(np.empty((0, 3)))[0].shape == w.stream_function(np.empty((0, 3))).shape == (0,)


def test_an_ill_conditioned_fit_draws_a_warning():
    with pytest.warns(SphsymWarning, match="residual"):
        fit_vector(X, field(X), kernel=kernels.gaussian(3))


def test_too_many_vectors_are_refused(monkeypatch):
    monkeypatch.setattr(_runtime, "available_memory", lambda: 10**8)
    x = nodes.fibonacci(5000)
    with pytest.raises(MemoryError, match=r"5,000 vectors needs 0\.8 GB.*thin"):
        fit_vector(x, field(x))


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({}, "either both"),
        ({"east": X[:, 0]}, "either both"),
        ({"vectors": field(X), "east": X[:, 0], "north": X[:, 0]}, "either both"),
        ({"east": X, "north": X[:, 0]}, "north has"),
        ({"vectors": X[:, :2]}, "east= and north="),
        ({"vectors": field(X) + 0.1 * X}, "tangent"),
        ({"vectors": field(X), "kind": "solenoidal"}, "kind must be one of"),
        ({"vectors": field(X), "radius": 0}, "radius"),
        ({"vectors": field(X), "kernel": kernels.thin_plate(m=2)}, r"too rough.*thin_plate\(m=3\)"),
        ({"vectors": field(X), "kernel": kernels.thin_plate(m=1)}, r"too rough.*thin_plate\(m=3\)"),
        ({"vectors": field(X), "kernel": kernels.thin_plate(m=4, d=4)}, "3 dimensions"),
        ({"vectors": field(X), "kernel": kernels.polyharmonic(5), "degree": 0}, "degree=2"),
        ({"vectors": field(X), "degree": 20}, "300 vectors cannot determine"),
    ],
)
def test_bad_input_is_named(options, message):
    with pytest.raises(sphsym.SphsymError, match=message):
        fit_vector(X, **options)
