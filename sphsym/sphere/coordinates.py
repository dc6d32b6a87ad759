"""Unit vectors, and their conversion from and to longitude and latitude."""

import math

import numpy as np
from numpy.typing import ArrayLike

from sphsym._arrays import Floats, as_floats
from sphsym._errors import InputError

# Coordinates rounded to three decimals are still accepted; lengths further from 1 are another unit.
_OFF_SPHERE = 1e-3
# East and north at a pole depend on the longitude given, so a pole keeps it as an offset of this size.
# Its square is zero in doubles, so it changes no distance.
_POLE_MERIDIAN = 1e-200


def surface_area(dimension: int) -> float:
    """The area of the unit sphere in `dimension`-dimensional space."""
    return float(2 * math.pi ** (dimension / 2) / math.gamma(dimension / 2))


def _cos_sin(degrees: Floats) -> tuple[Floats, Floats]:
    """Cosine and sine, reduced exactly in degrees so that there is no seam."""
    turn = np.fmod(degrees, 360.0)
    quarters = np.rint(turn / 90.0)
    rest = turn - 90.0 * quarters
    angle = np.radians(rest)
    cos = np.cos(angle)
    sin = np.where(np.abs(rest) == 45.0, np.copysign(cos, rest), np.sin(angle))
    quadrant = np.nan_to_num(quarters).astype(np.intp) % 4
    return np.choose(quadrant, [cos, -sin, -cos, sin]), np.choose(quadrant, [sin, cos, -sin, -cos])


def from_lonlat(*, lon: ArrayLike, lat: ArrayLike) -> Floats:
    """Convert longitudes and latitudes in degrees to unit vectors of shape (..., 3).

    The arguments broadcast, and any longitude is accepted. A NaN, infinite or masked coordinate gives a
    row of NaN. A pole is one point under any longitude, but remembers it, for `to_lonlat` and for the
    meaning of east and north.

    >>> from_lonlat(lon=90, lat=0)
    array([0., 1., 0.])
    """
    east, north = as_floats(lon, "lon"), as_floats(lat, "lat")
    try:
        known = np.isfinite(east) & np.isfinite(north)
    except ValueError:
        raise InputError(
            f"lon has shape {east.shape} and lat {north.shape}; for a grid use numpy.meshgrid(lon, lat)"
        ) from None
    east, north = np.where(known, east, np.nan), np.where(known, north, np.nan)
    beyond = np.abs(north) > 90.0 + 1e-9  # a range built by repeated addition overshoots by less
    if beyond.any():
        raise InputError(
            f"latitude {north[beyond].flat[0]:.10g} is beyond ±90°: are longitude and latitude swapped, "
            "or is this colatitude (lat = 90 - colat)?"
        )
    cos_lon, sin_lon = _cos_sin(east)
    cos_lat, sin_lat = _cos_sin(np.clip(north, -90.0, 90.0))
    cos_lat = np.where((cos_lat == 0) & (cos_lon != 1), _POLE_MERIDIAN, cos_lat)
    points: Floats = np.stack([cos_lat * cos_lon, cos_lat * sin_lon, sin_lat], axis=-1) + 0.0  # no −0
    return points


def to_lonlat(x: ArrayLike) -> tuple[Floats, Floats]:
    """Convert unit vectors of shape (..., 3) to ``(lon, lat)`` in degrees, with lon in (−180, 180]."""
    first, second, third = np.moveaxis(as_points(x, "x", 3) + 0.0, -1, 0)
    return np.degrees(np.arctan2(second, first)), np.degrees(np.arctan2(third, np.hypot(first, second)))


def as_points(x: ArrayLike, name: str, dimension: int | None = None) -> Floats:
    """Return a new array of unit vectors of shape (..., d), with a row of NaN for each incomplete point."""
    points = as_floats(x, name)
    if points.shape == (0,):
        return points.reshape(0, dimension or 3)
    width = points.shape[-1] if points.ndim else 0
    convert = "convert longitudes and latitudes with sphsym.from_lonlat(lon=..., lat=...)"
    if width < 2 or width != (dimension or width):
        hint = ""
        if points.ndim == 2 and points.shape[0] == dimension and width != 2:
            hint = "; it looks transposed"
        elif width == 2:
            hint = f"; {convert}"
        raise InputError(
            f"{name} must be unit vectors of shape (..., {dimension or 'd'}), not {points.shape}{hint}"
        )
    points[~np.isfinite(points).all(axis=-1)] = np.nan
    with np.errstate(over="ignore"):
        lengths = np.sqrt(np.einsum("...i,...i->...", points, points))[..., None]
    error = np.abs(lengths - 1.0)
    if (far := error > _OFF_SPHERE).any():
        raise InputError(
            f"{name} must lie on the unit sphere, but a point has length {lengths[far].flat[0]:.6g}; "
            f"divide Cartesian positions by their length, or {convert}"
        )
    # Points that are unit to rounding stay as they are, so that normalising twice changes nothing.
    np.divide(points, lengths, out=points, where=error > 4 * np.finfo(float).eps)
    return points


def east_north(points: Floats) -> tuple[Floats, Floats]:
    """The unit vectors east and north at points of S²; at a pole, those of the longitude it was given."""
    x, y, z = np.moveaxis(points, -1, 0)
    across = np.hypot(x, y)
    pole = across == 0
    safe = np.where(pole, 1.0, across)
    cos, sin = np.where(pole, 1.0, x / safe), y / safe
    return np.stack([-sin, cos, 0 * z], axis=-1), np.stack([-z * cos, -z * sin, across], axis=-1)
