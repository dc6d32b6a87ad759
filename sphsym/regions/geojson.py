"""Regions from GeoJSON, and from objects that offer it through ``__geo_interface__``."""

import json
import os
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from sphsym._arrays import Floats, as_floats
from sphsym._errors import InputError, InputTypeError, warn
from sphsym.regions.polygons import Edges, from_parts
from sphsym.regions.region import Region

_CONTAINERS = {"FeatureCollection": "features", "GeometryCollection": "geometries"}
_WITHOUT_AREA = ("Point", "MultiPoint", "LineString", "MultiLineString")


def from_geojson(source: object, *, edges: Edges | None = None, oriented: bool = False) -> Region:
    """All the polygons of a GeoJSON geometry, feature or collection, as one region.

    Parameters
    ----------
    source
        A mapping, an object with ``__geo_interface__`` (shapely, GeoPandas), JSON text or a file's path.
    edges
        As in `polygon`. The default is ``"great_circle"``, with a warning if that visibly bends a rectangle
        drawn on the map. ``"lonlat"`` gives the shapes that GIS programs draw.
    oriented
        As in `polygon`. If true, outer rings run anticlockwise and holes clockwise; otherwise either may.

    Parts may touch and share borders. Parts that overlap, and rings that cross, are refused.
    """
    if isinstance(source, str | os.PathLike):
        source = _load(source)
    try:
        geometries = list(_geometries(source))
        parts = [
            [_ring(ring) for ring in part]
            for geometry in geometries
            for part in _parts(geometry)
            if len(part)
        ]
    except (KeyError, IndexError, TypeError) as error:
        if isinstance(error, InputTypeError):
            raise
        problem = (
            f"the member {error} is missing"
            if isinstance(error, KeyError)
            else "its lists are nested wrongly"
        )
        raise InputError(f"this is not valid GeoJSON: {problem}") from error
    others = [geometry["type"] for geometry in geometries if geometry["type"] in _WITHOUT_AREA]
    if not parts:
        found = f", only {', '.join(sorted(set(others)))}" if others else ""
        raise InputError(f"the GeoJSON holds no Polygon or MultiPolygon{found}")
    if others:
        warn(f"ignored {len(others):,} GeoJSON point or line geometries, which have no area")
    region = from_parts(parts, "great_circle" if edges is None else edges, oriented)
    if edges is None and any(_is_bent_rectangle(ring) for part in parts for ring in part):
        warn(
            "a rectangle's east–west edges were read as great circles, which leave the parallels; "
            "choose with edges='lonlat' or edges='great_circle'"
        )
    return region


def _load(source: str | os.PathLike[str]) -> object:
    from sphsym.io.source import read_content

    literal = isinstance(source, str) and source.lstrip().startswith("{")
    try:
        return json.loads(str(source) if literal else read_content(source).text()[0])
    except (json.JSONDecodeError, RecursionError) as error:
        raise InputError(f"{'the text' if literal else os.fspath(source)} is not GeoJSON: {error}") from None


def _geometries(item: Any) -> Iterator[Mapping[str, Any]]:
    item = getattr(item, "__geo_interface__", item)
    if not isinstance(item, Mapping):
        raise InputTypeError(f"GeoJSON must be a mapping with a 'type', not {type(item).__name__}")
    if (kind := item["type"]) in _CONTAINERS:
        for member in item[_CONTAINERS[kind]]:
            yield from _geometries(member)
    elif kind == "Feature":
        if item["geometry"] is not None:
            yield from _geometries(item["geometry"])
    elif kind in ("Polygon", "MultiPolygon", *_WITHOUT_AREA):
        yield item
    else:
        raise InputError(f"{kind!r} is not a GeoJSON type; a region needs a Polygon or MultiPolygon")


def _parts(geometry: Mapping[str, Any]) -> Any:
    if geometry["type"] in _WITHOUT_AREA:
        return []
    return [geometry["coordinates"]] if geometry["type"] == "Polygon" else geometry["coordinates"]


def _ring(positions: Any) -> Floats:
    """Longitudes and latitudes, without any heights."""
    return as_floats([(position[0], position[1]) for position in positions], "GeoJSON coordinates")


def _is_bent_rectangle(ring: Floats) -> bool:
    """Whether a ring follows the map's grid, and a great arc strays from it by a hundredth of its height."""
    width, rise = np.abs(np.radians(np.roll(ring, -1, axis=0) - ring)).T
    lat = np.radians(np.abs(ring[:, 1]))
    stray = np.arctan2(np.sin(lat), np.cos(lat) * np.cos(width / 2)) - lat
    bent = (stray > 0.01 * np.radians(np.ptp(ring[:, 1]))) & (width < 2 * np.pi) & (lat < np.pi / 2)
    return bool(rise.any() and not (width * rise).any() and bent.any())
