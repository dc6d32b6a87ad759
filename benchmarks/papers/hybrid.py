"""Table 7.1 of Sloan and Sommariva (2008): Wendland's kernel plus harmonics, and a crowded island."""

import functools

import numpy as np

import sphsym
from benchmarks.functions import ISLAND_CHORD, island
from benchmarks.papers.integration import stand_in
from sphsym import kernels, nodes
from sphsym._arrays import Floats

SCALES = (0.1, 0.3, 0.5, 1.0, 2.0)
TABLE_7_1 = {
    -1: (5.59, 1.34, 1.24e-1, 4.34e-3, 1.43e-4),
    3: (1.12e-1, 1.66e-2, 1.69e-3, 9.78e-5, 3.95e-5),
    5: (2.87e-3, 4.00e-4, 4.93e-5, 1.34e-5, 1.33e-5),
    10: (1.29e-5, 1.22e-5, 1.21e-5, 1.22e-5, 1.23e-5),
    20: (2.40e-5, 1.85e-5, 1.59e-5, 1.64e-5, 1.65e-5),
    30: (4.72e-4, 5.20e-4, 7.24e-4, 7.34e-4, 7.32e-4),
}
_SHORE = 1 - ISLAND_CHORD**2 / 2


def _random_zone(count: int, low: float, high: float, seed: int) -> Floats:
    """Uniformly random points with z between `low` and `high`."""
    z, lon = np.random.default_rng(seed).uniform([low, 0], [high, 360], (count, 2)).T
    return sphsym.from_lonlat(lon=lon, lat=np.degrees(np.arcsin(z)))


@functools.cache
def sites() -> Floats:
    """1,000 well-spread sites on the island, and the 1,000 of the orbit, which passes it by."""
    candidates = _random_zone(30_000, _SHORE, 1, seed=0)
    return np.vstack([candidates[nodes.thin(candidates, 1000)], stand_in()])


def uniform_error(degree: int, scale: float) -> float:
    """The largest error at 4,000 random points on the island and 4,000 off it."""
    y = np.vstack([_random_zone(4000, _SHORE, 1, seed=1), _random_zone(4000, -1, _SHORE, seed=2)])
    model = sphsym.fit(sites(), island(sites()), kernels.wendland(1, scale), degree)
    return float(np.abs(model(y) - island(y)).max())
