import numpy as np
import pytest

import sphsym
from sphsym import kernels, nodes
from sphsym.cli._igrf import REFERENCE_RADIUS, radial_field


def igrf(shared, epoch, radius):
    """The coefficients of Br, from the published table."""
    table = np.loadtxt(shared / "data/IGRF14.shc", skiprows=5)
    l, m, gauss = table[:, 0].astype(int), table[:, 1].astype(int), table[:, 2 + (epoch - 1900) // 5]
    c = np.zeros(14**2)
    c[l * l + l + m] = gauss * (l + 1) * (6371.2 / radius) ** (l + 2) * np.sqrt(4 * np.pi / (2 * l + 1))
    return c


def test_thin_plate_agrees_with_gmt_on_mars(shared):
    lon, lat, height = np.loadtxt(shared / "data/mars370d.txt").T
    s = sphsym.fit(sphsym.from_lonlat(lon=lon, lat=lat), height, kernels.thin_plate(m=2))
    lon, lat, theirs = np.loadtxt(shared / "data/mars370d_greenspline.txt").T
    assert np.abs(s(sphsym.from_lonlat(lon=lon, lat=lat)) - theirs).max() < 2


@pytest.mark.filterwarnings("ignore:dropped")
def test_swarm_measurements_reproduce_igrf_between_the_sites(shared):
    rows = np.loadtxt(shared / "data/SwarmVO_IAGASummerSchool.dat", comments="%")
    _, colat, lon, radius, br = rows[rows[:, 0] == 2015].T[:5]
    s = sphsym.fit(sphsym.from_lonlat(lon=lon, lat=90 - colat), np.where(br == 99999, np.nan, br))
    y = nodes.fibonacci(5000)
    errors = s(y) - sphsym.spherical_harmonics(y, 13) @ igrf(shared, 2015, radius[0])
    assert np.sqrt(np.mean(errors**2)) < 15


def test_the_demo_quotes_igrf_correctly(shared):
    np.testing.assert_allclose(radial_field(450), igrf(shared, 2025, REFERENCE_RADIUS + 450), rtol=1e-14)


def test_gcv_on_station_temperatures(shared):
    _, lon, lat, temperature = np.loadtxt(shared / "data/ghcn_WT9397.tab", skiprows=1).T
    s = sphsym.fit(sphsym.from_lonlat(lon=lon, lat=lat), temperature, smoothing="gcv")
    assert s.smoothing == pytest.approx(4.8e-5, rel=0.1)
    assert s.degrees_of_freedom == pytest.approx(915, abs=5)
    assert s.gcv_score == pytest.approx(1.400, abs=5e-4)
