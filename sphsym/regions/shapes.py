"""Caps, latitude bands and longitude–latitude boxes."""

import math
from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from sphsym._arrays import Floats, Mask, as_floats, as_positive
from sphsym._errors import InputError
from sphsym.regions.boundary import Boundary
from sphsym.regions.region import Region
from sphsym.sphere.coordinates import east_north, from_lonlat, to_lonlat
from sphsym.sphere.mesh import arc

_ROUNDING = 1e-12  # degrees by which a point converted to a vector and back may miss the boundary


def cap(*, lon: float, lat: float, radius: float) -> Region:
    """The points within the arc `radius`, in radians, of the place at `lon` and `lat`, in degrees.

    >>> round(cap(lon=0, lat=90, radius=math.pi / 2).area / math.pi, 12)
    2.0
    """
    centre = from_lonlat(lon=lon, lat=lat)
    if centre.shape != (3,) or np.isnan(centre[0]):
        raise InputError("a cap's lon and lat must each be one finite number")
    if (angle := as_positive(radius, "radius")) > math.pi:
        raise InputError(f"radius is an arc in radians, at most π, not {radius!r}; use math.radians")
    frame = np.stack([*east_north(centre), centre])
    circle = Boundary(frame[None], np.array([[0.0, math.pi / 2 - angle]]), np.array([[math.pi, 0.0]]))
    call = {"shape": "cap", "lon": float(lon), "lat": float(lat), "radius": angle}
    return Region(call, 4 * math.pi * math.sin(angle / 2) ** 2, circle, partial(_in_cap, centre, angle))


def band(*, lat: ArrayLike) -> Region:
    """The points between two parallels, ``lat=(south, north)`` in degrees; (60, 90) is all north of 60°."""
    south, north = _latitudes(lat)
    return _rectangle({"shape": "band", "lat": [south, north]}, 0.0, 360.0, south, north)


def box(*, lon: ArrayLike, lat: ArrayLike) -> Region:
    """The points between two meridians and two parallels, in degrees.

    The box runs eastward over ``lon=(west, east)``, so (170, −170) and (170, 190) both cross the date line,
    and northward over ``lat=(south, north)``.
    """
    (west, east), (south, north) = _pair(lon, "lon", "west, east"), _latitudes(lat)
    width = east - west if east > west else (east - west) % 360
    if not _ROUNDING < width <= 360 + _ROUNDING:
        raise InputError(
            f"a box runs eastward over more than 0° and at most 360°, unlike lon=({west:g}, {east:g})"
        )
    call: dict[str, object] = {"shape": "box", "lon": [west, east], "lat": [south, north]}
    return _rectangle(call, west, min(width, 360.0), south, north)


def _pair(values: ArrayLike, name: str, meaning: str) -> tuple[float, float]:
    pair = as_floats(values, name)
    if pair.shape != (2,) or not np.isfinite(pair).all():
        raise InputError(f"{name} must be two finite numbers, ({meaning}) in degrees, not {values!r}")
    return float(pair[0]), float(pair[1])


def _latitudes(lat: ArrayLike) -> tuple[float, float]:
    south, north = _pair(lat, "lat", "south, north")
    if not -90 <= south < north <= 90:
        raise InputError(f"latitudes must satisfy -90 ≤ south < north ≤ 90, unlike ({south:g}, {north:g})")
    return south, north


def _rectangle(call: dict[str, object], west: float, width: float, south: float, north: float) -> Region:
    height = north - south
    corners = np.array([[west, south], [west + width, south], [west + width, north], [west, north]])
    steps = np.array([[width, 0], [0, height], [-width, 0], [0, -height]])
    sides = Boundary.lines(corners, steps)[np.array([south > -90, width < 360, north < 90, width < 360])]
    across = math.sin(math.radians(90 - abs(south + north) / 2))
    area = math.radians(width) * 2 * across * math.sin(math.radians(height / 2))
    return Region(call, area, sides, partial(_in_rectangle, west, width, south, north))


def _in_cap(centre: Floats, radius: float, points: Floats) -> Mask:
    return arc(centre, points) <= radius + math.radians(_ROUNDING)


def _in_rectangle(west: float, width: float, south: float, north: float, points: Floats) -> Mask:
    lon, lat = to_lonlat(points)
    between = ((lon - west + _ROUNDING) % 360 <= width + 2 * _ROUNDING) | (np.abs(lat) == 90)
    return np.asarray(between & (south - _ROUNDING <= lat) & (lat <= north + _ROUNDING))
