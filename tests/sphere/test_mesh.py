import itertools
from math import acos, pi, radians, sqrt

import mpmath
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.spatial.transform import Rotation

import sphsym
from sphsym import from_lonlat, nodes
from sphsym.sphere import mesh
from sphsym.sphere.mesh import arc, largest_hole

ROTATIONS = [np.eye(3), *Rotation.random(5, rng=np.random.default_rng(1)).as_matrix()]


def ring(lat, n=40):
    return from_lonlat(lon=np.arange(n) * 360 / n, lat=lat)


def by_enumeration(points):
    """The farthest place is equidistant from one, two or three sites: try them all, in 40 digits."""
    with mpmath.workdps(40):
        sites = np.array([[mpmath.mpf(c) for c in row] for row in points])
        sites = [site / mpmath.sqrt(site @ site) for site in sites]
        places = sites + [a + b for a, b in itertools.combinations(sites, 2)]
        places += [np.cross(b - a, c - a) for a, b, c in itertools.combinations(sites, 3)]
        places = [sign * p / mpmath.sqrt(p @ p) for p in places if p @ p > 0 for sign in (1, -1)]
        return float(mpmath.acos(max(-1, min(max(p @ site for site in sites) for p in places))))


KNOWN = {
    "one point": ([[0, 0, 1]], pi),
    "one point repeated": ([[0, 0, 1]] * 5, pi),
    "two points": (from_lonlat(lon=[0, 50], lat=0), pi - radians(25)),
    "antipodes": ([[0, 0, 1], [0, 0, -1]], pi / 2),
    "nearly antipodes": (from_lonlat(lon=[0, 180 - 1e-7], lat=0), pi / 2 + radians(5e-8)),
    "three points": (np.eye(3), pi - acos(1 / sqrt(3))),
    "obtuse triangle": (from_lonlat(lon=[0, 40, 80], lat=[0, 5, 0]), pi - radians(40)),
    "equator": (ring(0), pi / 2),
    "half the equator": (ring(0)[:21], pi / 2),
    "a quarter of the equator": (ring(0)[:11], 3 * pi / 4),
    "small circle": (ring(30), radians(120)),
    "almost the equator": (ring(1e-8), radians(90 + 1e-8)),
    "thin band": (np.r_[ring(1e-9), ring(-1e-9)], radians(90 - 1e-9)),
    "closed hemisphere": (np.r_[ring(0), ring(45), [[0, 0, 1]]], pi / 2),
    "crowded circle and pole": (np.r_[ring(-20, 50_000), [[0, 0, 1]]], radians(70)),
    "tiny circle": (ring(90 - 1e-7), pi - radians(1e-7)),
    "octahedron, repeated": (np.tile(np.r_[np.eye(3), -np.eye(3)], (30, 1)), acos(1 / sqrt(3))),
}


@pytest.mark.parametrize("name", KNOWN)
def test_mesh_norm_is_exact_for_degenerate_sets(name):
    points, expected = KNOWN[name]
    for rotation in ROTATIONS:
        turned = np.asarray(points) @ rotation
        centre, radius = largest_hole(turned)
        assert radius == pytest.approx(expected, abs=2e-14)
        assert arc(centre, turned).min() == pytest.approx(expected, abs=2e-14)


@given(
    st.integers(0, 10**6),
    st.integers(2, 8),
    st.sampled_from([0, 0.5, 1, 3, 1e4, 1e9]),
    st.sampled_from([1, 1e-3, 1e-10]),
)
def test_mesh_norm_equals_the_best_of_all_candidate_places(seed, n, pull, flatten):
    points = (nodes.random(n, seed=seed) + np.array([pull, 0, 0])) * [1, 1, flatten] @ ROTATIONS[seed % 6]
    points /= np.linalg.norm(points, axis=1, keepdims=True)
    assert sphsym.mesh_norm(points) == pytest.approx(by_enumeration(points), abs=2e-14)


def test_crowded_sites_give_the_hole_of_their_voronoi_diagram():
    from scipy.spatial import SphericalVoronoi

    points = np.repeat(nodes.random(12), 150, axis=0) + 0.05 * nodes.random(1800, seed=1)
    points /= np.linalg.norm(points, axis=1, keepdims=True)
    expected = arc(SphericalVoronoi(points).vertices[:, None], points).min(axis=1).max()
    assert sphsym.mesh_norm(points) == pytest.approx(expected, abs=1e-13)


def test_a_grid_with_repeated_poles_and_seam_is_measured_by_its_distinct_sites():
    grid = from_lonlat(lon=np.arange(0.1, 400, 5)[:, None], lat=np.arange(-90, 91, 5))
    cell = from_lonlat(lon=[0, 5, 0], lat=[0, 0, 5])
    normal = np.cross(cell[1] - cell[0], cell[2] - cell[0])
    hole = arc(normal / np.linalg.norm(normal), cell[0])
    gap = arc(*from_lonlat(lon=[0, 5], lat=85)) / 2
    assert sphsym.mesh_norm(grid) == pytest.approx(hole, abs=1e-14)
    assert sphsym.separation_radius(grid) == pytest.approx(gap, abs=1e-15)
    assert sphsym.mesh_ratio(grid) == pytest.approx(hole / gap)


@pytest.mark.parametrize("d", [2, 4, 5])
def test_measures_hold_in_other_dimensions(d):
    assert sphsym.mesh_norm(np.r_[np.eye(d), -np.eye(d)]) == pytest.approx(acos(d**-0.5), abs=1e-14)
    assert sphsym.mesh_norm(np.eye(d)) == pytest.approx(pi - acos(d**-0.5), abs=1e-14)
    assert sphsym.separation_radius(np.eye(d)) == pytest.approx(pi / 4)


def test_separation_keeps_the_digits_of_close_and_opposite_pairs():
    assert sphsym.separation_radius(from_lonlat(lon=[0, 1e-10, 9], lat=0)) == pytest.approx(
        radians(5e-11), abs=0
    )
    assert sphsym.separation_radius(from_lonlat(lon=[0, 180], lat=0)) == pi / 2
    assert sphsym.mesh_ratio([0, 0, 1]) == 1


def test_missing_points_are_dropped_and_no_points_are_refused():
    with pytest.warns(sphsym.SphsymWarning, match="1 of 2"):
        assert sphsym.mesh_norm([[0, 0, 1], [np.nan, 0, 0]]) == pi
    with pytest.raises(sphsym.SphsymError, match="no point"):
        sphsym.mesh_norm([])


@pytest.mark.parametrize("seed", [0, mesh._SEED])
def test_sites_drawn_like_the_probes_change_nothing(seed):
    x = np.random.default_rng(seed).normal(size=(1000, 3))
    x /= np.linalg.norm(x, axis=1, keepdims=True)
    assert sphsym.mesh_norm(x) == pytest.approx(sphsym.mesh_norm(x[:, [1, 2, 0]]), rel=1e-13)


def test_a_pole_made_in_single_precision_is_one_site():
    lon, lat = np.radians(np.meshgrid(np.arange(0, 360, 30), np.arange(-90, 91, 30)), dtype=np.float32)
    x = np.stack([np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)], axis=-1)
    assert sphsym.separation_radius(x) == pytest.approx(np.arcsin(np.sin(radians(15)) / 2), rel=1e-5)
    assert sphsym.mesh_ratio(x) < 3
    assert len(nodes.thin(x)) == len(nodes.thin(x, method="separation")) == 62
