import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import sphsym
from sphsym.sphere.coordinates import as_points, east_north


@given(st.floats(-179.9, 180), st.floats(-89.9, 89.9))
def test_to_lonlat_inverts_from_lonlat(lon, lat):
    assert sphsym.to_lonlat(sphsym.from_lonlat(lon=lon, lat=lat)) == pytest.approx((lon, lat), abs=1e-12)


def test_longitudes_have_no_seam_and_a_pole_is_one_point():
    lon = np.arange(-180, 180, 7.5)
    for turns in (-2, 1, 5):
        shifted = sphsym.from_lonlat(lon=lon + 360 * turns, lat=10)
        assert shifted.tobytes() == sphsym.from_lonlat(lon=lon, lat=10).tobytes()
    poles = sphsym.from_lonlat(lon=lon, lat=-90)
    assert not np.linalg.norm(poles - [0, 0, -1], axis=1).any()
    np.testing.assert_allclose(sphsym.to_lonlat(poles)[0] % 360, lon % 360, atol=1e-12)


def test_latitude_beyond_a_pole_suggests_the_cause():
    with pytest.raises(ValueError, match=r"swapped.*colatitude"):
        sphsym.from_lonlat(lon=[10, 20], lat=[45, 120])


def test_missing_coordinates_give_nan_rows_only():
    lon = np.ma.array([1.0, 2, 3, np.inf, 5], mask=[0, 1, 0, 0, 0])
    lat = pd.Series([1, 2, None, 4, 5], dtype="Int64")
    assert np.isnan(sphsym.from_lonlat(lon=lon, lat=lat)).sum(axis=1).tolist() == [0, 3, 3, 3, 0]


def test_points_slightly_off_the_sphere_are_normalised_once():
    points = as_points(np.round(sphsym.nodes.random(500), 6).astype(np.float32), "x")
    assert np.abs(np.linalg.norm(points, axis=1) - 1).max() < 1e-15
    assert np.array_equal(as_points(points, "x"), points)


@pytest.mark.parametrize(
    ("points", "message"),
    [
        ([[6371.0, 0, 0]], "divide Cartesian positions by their length"),
        ([[10.0, 20.0]], "from_lonlat"),
        (np.ones((3, 7)), "transposed"),
        ([[1, 0, 0], [1, 0]], "rectangular"),
        ([["1", "0", "0"]], "real numbers"),
        ([[1j, 0, 0]], "real numbers"),
        (None, "not None"),
    ],
)
def test_unusable_points_name_the_fix(points, message):
    with pytest.raises(sphsym.SphsymError, match=message):
        as_points(points, "x", 3)


def test_east_and_north_follow_the_coordinates():
    lon, lat, step = np.array([0.0, 100, -70]), np.array([0.0, 50, -80]), 1e-6
    here = sphsym.from_lonlat(lon=lon, lat=lat)
    for axis, moved in zip(east_north(here), [(lon + step, lat), (lon, lat + step)], strict=True):
        direction = sphsym.from_lonlat(lon=moved[0], lat=moved[1]) - here
        np.testing.assert_allclose(axis, direction / np.linalg.norm(direction, axis=1)[:, None], atol=1e-6)
