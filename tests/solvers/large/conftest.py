import sys

import numpy as np
import pytest

import sphsym
from sphsym import nodes


def _unit(points):
    return points / np.linalg.norm(points, axis=1, keepdims=True)


def _patch(centre, radius, count, seed=0):
    return _unit(_unit(np.array([centre], float)) + radius * nodes.random(count, seed=seed))


def _grid(count):
    rows = round((count / 2) ** 0.5)
    lon, lat = np.meshgrid(np.arange(2 * rows) * 180 / rows, np.linspace(-90, 90, rows + 2)[1:-1])
    return sphsym.from_lonlat(lon=lon, lat=lat).reshape(-1, 3)


_LAYOUTS = {
    "uniform": nodes.random,
    "tracks": lambda n: nodes.orbit(n, revolutions=7),
    "grid": _grid,
    "corner": lambda n: _patch([1, 1, -1], 0.01, n),  # where three faces of the cube meet
    "crowd": lambda n: np.vstack([nodes.random(n // 2), _patch([1, 0, 1], 0.09, n // 2, seed=1)]),
    "pairs": lambda n: np.vstack([x := nodes.random(n // 2), _unit(x + 1e-5 * nodes.random(n // 2, seed=1))]),
}


@pytest.fixture(params=_LAYOUTS)
def layout(request):
    """A function from a count to about that many sites, for each way in which real sites cluster."""
    return _LAYOUTS[request.param]


@pytest.fixture
def without_ducc0(monkeypatch):
    monkeypatch.setitem(sys.modules, "ducc0", None)
