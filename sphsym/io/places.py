"""From a table's coordinate columns to points on the sphere."""

from collections.abc import Mapping, Sequence

import numpy as np

from sphsym._arrays import Floats, Mask
from sphsym._errors import InputError, warn
from sphsym.io import names
from sphsym.io.columns import Columns
from sphsym.io.fills import is_fill, warn_of_fill
from sphsym.sphere.coordinates import from_lonlat, to_lonlat

_RANGES = {"lon": (-360, 360), "lat": (-90, 90), "colat": (0, 180)}


def _hemisphere_columns(table: Columns, lon: int, lat: int) -> tuple[Mask, Mask] | None:
    """Which rows are west and which south, if a column of letters follows each coordinate."""
    found = {}
    for column, letters in ((lon + 1, "ew"), (lat + 1, "ns")):
        if column < len(table.names) and (met := set(table.sample(column))) and met <= set(letters):
            found[column] = np.char.lower(table.text(column)) == letters[1]
    if len(found) == 2:
        return found[lon + 1], found[lat + 1]
    for column, backward in found.items():
        if backward.any():
            warn(
                f"{table.name}: {names.label(table.names, column)} may give a hemisphere, but was not used "
                "because the other coordinate has no such column"
            )
    return None


def _degrees(table: Columns, column: int, role: str, fills: Sequence[float], backward: Mask | None) -> Floats:
    """A coordinate in degrees east or north, whatever unit and hemisphere the file declares for it."""
    forth, back = ("east", "west") if role == "lon" else ("north", "south")
    angles = table.numbers(column, forth[0] + back[0])
    # A fill value such as −99 or 0 is also a place, so it marks a gap only where it cannot be one.
    low, high = _RANGES[role]
    angles[np.isinf(angles) | (is_fill(angles, fills) & ((angles < low) | (angles > high)))] = np.nan
    declared = set(names.words(f"{table.names[column]} {table.unit(column)}"))
    if declared & {"rad", "radian", "radians"}:
        angles = np.degrees(angles)
    if backward is None:
        backward = np.full(len(angles), bool(declared & {back, back[0]}) and not declared & {forth, forth[0]})
        if backward.any():
            warn(f"{table.name}: {names.label(table.names, column)} was read as degrees {back}")
    if (twice := backward & (angles < 0)).any():
        raise InputError(
            f"{table.where(int(twice.argmax()))}: {names.label(table.names, column)} is both negative and "
            f"marked as {back}; remove one of the two"
        )
    return np.where(backward, -angles, angles)


def _fills_globe_in_radians(east: Floats, north: Floats) -> bool:
    within = np.abs(east).max() < 6.29 and np.abs(north).max() < 3.15
    return bool(within and 5 < np.ptp(east) < 6.29 and 2.2 < np.ptp(north) < 3.15)


def read_places(
    table: Columns, place: Mapping[str, int], fills: Sequence[float]
) -> tuple[Floats, Floats, Floats]:
    """Unit vectors, longitudes and latitudes."""
    if "x" in place:
        vectors = np.column_stack([table.numbers(place[axis], "") for axis in "xyz"])
        vectors[~np.isfinite(vectors).all(axis=1)] = np.nan
        lengths = np.hypot.reduce(vectors, axis=1, keepdims=True)
        points = np.where(np.abs(lengths - 1) < 1e-15, vectors, vectors / lengths)
        return points, *to_lonlat(points)
    role = "lat" if "lat" in place else "colat"
    west, south = _hemisphere_columns(table, place["lon"], place[role]) or (None, None)
    lon, given = (
        _degrees(table, place["lon"], "lon", fills, west),
        _degrees(table, place[role], role, fills, south),
    )
    lat = given if role == "lat" else 90 - given
    if (beyond := np.abs(lat) > 90 + 1e-4).any():  # π/2 to six decimals overshoots by less
        row = int(beyond.argmax())
        problem = f"latitude {given[row]:.10g} is beyond ±90°"
        advice = "if the columns are swapped pass --lon and --lat, for colatitude --colat"
        if role == "colat":
            problem, advice = f"colatitude {given[row]:.10g} is outside 0–180°", "for latitude pass --lat"
        raise InputError(f"{table.where(row)}: {problem}; {advice}, and for a fill value --missing")
    lat = np.clip(lat, -90, 90)
    warn_of_fill(table, place["lon"], np.where(np.abs(lon) > 360, lon, np.clip(lon, -90, 90)))
    known = np.isfinite(lon + lat)
    if known.sum() > 9 and _fills_globe_in_radians(lon[known], given[known]):
        warn(
            f"{table.name}: the coordinates look like radians, but were read as degrees; "
            "to convert them, name the columns lon_rad and lat_rad"
        )
    return from_lonlat(lon=lon, lat=lat), lon, lat
