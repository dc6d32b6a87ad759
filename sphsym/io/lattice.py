"""Regular longitude–latitude lattices, on which fields are gridded and mapped."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from sphsym._arrays import Floats, as_floats, as_positive
from sphsym._errors import InputError
from sphsym._runtime import check_memory
from sphsym.sphere.coordinates import from_lonlat

GLOBE = (-180.0, 180.0, -90.0, 90.0)

_BYTES_PER_NODE = 160  # the peak while points are made, checked and evaluated


def as_bounds(bounds: Sequence[float] | None) -> tuple[float, float, float, float]:
    """West, east, south and north in degrees, with east raised by 360 if the box crosses the date line."""
    if bounds is None:
        return GLOBE
    edges = as_floats(bounds, "bounds")
    if edges.shape == (4,) and np.isfinite(edges).all():
        west, east, south, north = edges.tolist()
        east += 360 * (east < west)
        if 0 < east - west <= 360 and -90 <= south < north <= 90:
            return west, east, south, north
    raise InputError(
        "bounds must be west, east, south, north in degrees, at most 360 wide and with "
        f"−90 ≤ south < north ≤ 90, not {edges.tolist()}"
    )


def _axis(low: float, high: float, spacing: float) -> Floats:
    steps = (high - low) / spacing
    if math.isclose(steps, round(steps), rel_tol=1e-5):  # as 0.083333 stands for five minutes
        count = round(steps)
    else:
        count = math.floor(steps)
        high = low + spacing * count
    return np.linspace(low, high, count + 1).round(12) + 0.0  # 0.3, not 0.30000000000001137


@dataclass(frozen=True)
class Lattice:
    """Increasing longitudes and latitudes in degrees."""

    lon: Floats
    lat: Floats

    def points(self) -> Floats:
        """The nodes as unit vectors, of shape (lat, lon, 3)."""
        return from_lonlat(lon=self.lon, lat=self.lat[:, None])


def lattice(spacing: float, bounds: Sequence[float] | None = None, *, lazy: bool = False) -> Lattice:
    """Nodes from the south-west corner, on all four edges if `spacing` divides the bounds."""
    west, east, south, north = as_bounds(bounds)
    step = as_positive(spacing, "spacing")
    if step > min(east - west, north - south):
        raise InputError(f"a spacing of {step:g}° is wider than the grid")
    columns, rows = (east - west) / step + 1, (north - south) / step + 1
    check_memory(
        _BYTES_PER_NODE * (columns + rows if lazy else columns * rows),
        f"a grid of {columns:,.0f} × {rows:,.0f} nodes",
        "use a wider spacing or smaller bounds, or in Python pass chunks= to sphsym.grid",
    )
    return Lattice(_axis(west, east, step), _axis(south, north, step))
