import subprocess
import sys

import numpy as np
import pytest
from scipy.spatial.distance import cdist

from sphsym import from_lonlat, nodes
from sphsym.sphere import thinning
from sphsym.sphere.thinning import closest_pair_order, farthest_point_order


def unit(vectors):
    return vectors / np.linalg.norm(vectors, axis=1, keepdims=True)


SETS = {
    "random": nodes.random(700),
    "grid": from_lonlat(lon=np.arange(0, 361, 10)[:, None], lat=np.arange(-90, 91, 10)).reshape(-1, 3),
    "clusters": unit(
        np.repeat(nodes.random(6), 80, axis=0) + np.geomspace(1e-12, 0.1, 480)[:, None] * nodes.random(480)
    ),
    "one site": np.tile([0.0, 0.0, 1.0], (70, 1)),
    "two": nodes.random(2),
    "circle": unit(np.random.default_rng(0).normal(size=(300, 2))),
    "five dimensions": unit(np.random.default_rng(0).normal(size=(300, 5))),
}


def to_predecessors(points):
    return np.where(np.tri(len(points), k=-1, dtype=bool), cdist(points, points), np.inf).min(axis=1)


@pytest.mark.parametrize("name", SETS)
def test_each_choice_is_the_farthest_and_the_tree_agrees_with_the_scan(name, monkeypatch):
    points = SETS[name]
    order, chords = farthest_point_order(points)
    assert sorted(order) == list(range(len(points)))
    np.testing.assert_allclose(chords, to_predecessors(points[order]), rtol=1e-14)
    covering = np.minimum.accumulate(cdist(points[order], points), axis=0).max(axis=1)
    np.testing.assert_allclose(chords[1:], covering[:-1], rtol=1e-14)

    monkeypatch.setattr(thinning, "_SCAN_DISTANCES", 0)
    monkeypatch.setattr("sphsym.sphere.thinning_tree._STEPS", 100)
    for count in (None, 1, 250):
        by_tree = farthest_point_order(points, count)
        np.testing.assert_array_equal(by_tree[0], order[:count])
        np.testing.assert_array_equal(by_tree[1], chords[:count])


@pytest.mark.parametrize("name", SETS)
def test_each_removal_is_from_the_closest_pair(name):
    points = SETS[name]
    order, chords = closest_pair_order(points)
    assert sorted(order) == list(range(len(points)))
    gaps = to_predecessors(points[order])
    np.testing.assert_allclose(chords, gaps, rtol=1e-14)
    np.testing.assert_allclose(chords, np.minimum.accumulate(gaps), rtol=1e-14)


def test_small_sets_do_not_load_numba():
    code = "import sys; from sphsym import nodes; nodes.thin(nodes.orbit(30000), 1000)"
    code += "; sys.exit('numba' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0
