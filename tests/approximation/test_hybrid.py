import numpy as np
import pytest

import sphsym
from sphsym import kernels, nodes


@pytest.mark.parametrize(
    ("kernel", "degree", "count", "solver"),
    [
        (kernels.wendland(1, 0.5), 30, 1400, "dense"),
        (kernels.wendland(1, 0.2), 30, 1400, "sparse"),
        (kernels.thin_plate(2), 35, 1700, "auto"),
    ],
    ids=str,
)
def test_a_trend_of_high_degree_is_reproduced_and_noise_is_not_amplified(rng, kernel, degree, count, solver):
    x, y = nodes.fibonacci(count), nodes.random(500)
    series = rng.normal(size=(degree + 1) ** 2)
    values = np.column_stack([sphsym.spherical_harmonics(x, degree) @ series, rng.choice([-1.0, 1.0], count)])
    model = sphsym.fit(x, values, kernel, degree, solver=solver)
    np.testing.assert_allclose(model(y)[:, 0], sphsym.spherical_harmonics(y, degree) @ series, atol=1e-10)
    np.testing.assert_allclose(model(x), values, atol=1e-10)
    assert np.abs(model(y)[:, 1]).max() < 3


def test_as_many_sites_as_harmonics_give_polynomial_interpolation(shared, rng):
    x = np.loadtxt(shared / "data" / "md01024.csv", delimiter=",", skiprows=1)[:, :3]
    values = rng.normal(size=1024)
    model = sphsym.fit(x, values, kernels.wendland(1, 0.5), 31)
    series = np.linalg.solve(sphsym.spherical_harmonics(x, 31), values)
    np.testing.assert_allclose(model.harmonics(35), np.pad(series, (0, 36**2 - 1024)), atol=1e-11)


def test_enough_sites_that_are_not_unisolvent_are_refused():
    lon, lat = np.meshgrid(np.arange(0, 360, 6.0), np.linspace(-85, 85, 31))
    x = sphsym.from_lonlat(lon=lon, lat=lat)  # sin(30 lon) vanishes on all 60 meridians
    with pytest.raises(ValueError, match="only 960 of its 961"):
        sphsym.fit(x, lat, kernels.wendland(1, 0.5), 30)
