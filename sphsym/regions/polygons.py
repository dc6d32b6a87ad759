"""Polygons: how their edges and their inside are read, and the check that they make a region."""

import math
from collections.abc import Sequence
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from sphsym._arrays import Floats, as_floats
from sphsym._errors import InputError, InputTypeError, warn
from sphsym.regions.outline import Outline
from sphsym.regions.region import Region
from sphsym.sphere.coordinates import from_lonlat

Edges = Literal["great_circle", "lonlat"]

_SNAP = 1e-9  # degrees; reprojected files hold such numbers as 180.00000000000006
_ROUNDING = 1e-14  # area per unit of perimeter
_SLIVERS = 1e-6  # share of the area that may be covered wrongly, with a warning


def polygon(
    *, lon: ArrayLike, lat: ArrayLike, edges: Edges = "great_circle", oriented: bool = False
) -> Region:
    """The inside of one ring of vertices, which may be non-convex, hold a pole or cross the date line.

    Parameters
    ----------
    lon, lat
        The vertices in degrees. The first need not be repeated at the end.
    edges
        ``"great_circle"`` joins vertices by the shorter great arc. ``"lonlat"`` joins them by straight lines
        on the longitude–latitude map, with longitudes taken as written: from 170 to 190 is 20° eastward, and
        from 170 to −170 is 340° westward.
    oriented
        If true, the inside is on the left of the ring, seen from outside the sphere. Otherwise the direction
        does not matter: a ring that closes on the map has the inside that the map shows, and a ring that
        jumps across the map or circles a pole has the smaller side.

    A ring that crosses itself is refused. For holes and several parts, use `from_geojson`.
    """
    east, north = as_floats(lon, "lon"), as_floats(lat, "lat")
    if east.ndim != 1 or north.shape not in (east.shape, ()):
        raise InputError(
            f"lon and lat must be equally long lists, not of shapes {east.shape} and {north.shape}"
        )
    return from_parts([[np.stack(np.broadcast_arrays(east, north), axis=1)]], edges, oriented)


def from_parts(parts: Sequence[Sequence[ArrayLike]], edges: Edges, oriented: bool) -> Region:
    """The region of disjoint parts, each an outer ring and its holes, as (V, 2) longitudes and latitudes."""
    if edges not in ("great_circle", "lonlat"):
        raise InputError(f"edges must be 'great_circle' or 'lonlat', not {edges!r}")
    if not isinstance(oriented, bool | np.bool_):
        raise InputTypeError(f"oriented must be True or False, not {oriented!r}")
    rings = [[_vertices(ring) for ring in part] for part in parts]
    sides = [
        [_side(_trace(ring, edges), edges, bool(oriented), hole=index > 0) for index, ring in enumerate(part)]
        for part in rings
    ]
    area = math.fsum(side.area() for part in sides for side in part)
    whole = Outline.joined([side for part in sides for side in part])
    boundary = whole.boundary()
    rounding = _ROUNDING * boundary.reaches.sum()
    # A stray hole could be hidden by another part, so a part with holes is also checked alone.
    holed = [Outline.joined(part) for part in sides if len(part) > 1 and len(sides) > 1]
    wrong, lon, lat = max(outline.fault() for outline in [whole, *holed])
    if wrong > 100 * rounding + 1e-10 * area:
        fault = f"edges cross, parts overlap or a hole strays near lon {lon:.6g}, lat {lat:.6g}"
        if wrong > _SLIVERS * area:
            other = "read it with edges='lonlat' if it was drawn on a map, or " * (edges != "lonlat")
            turned = ", or a ring runs the wrong way" * bool(oriented)
            if not oriented and any(len(part) > 1 and part[0].wraps.any() for part in sides):
                other += "give oriented=True if an outer ring holds more than a hemisphere, or "
            raise InputError(
                f"the polygon is not valid: {fault}{turned}; "
                f"{other}repair it with shapely's make_valid and union_all"
            )
        warn(f"{fault}; about {wrong / area:.1g} of the region's area is counted wrongly")
    if area <= rounding:
        raise InputError(
            f"the polygon encloses no area with edges={edges!r}; for edges along parallels use regions.box "
            "or regions.band"
        )
    listed = [[ring.tolist() for ring in part] for part in rings]
    call = {"shape": "polygons", "parts": listed, "edges": edges, "oriented": bool(oriented)}
    return Region(call, min(area, 4 * math.pi), boundary, whole.covers)


def _vertices(ring: ArrayLike) -> Floats:
    """A ring as a checked (V, 2) array, with near misses of the poles and the date line put right."""
    vertices = as_floats(ring, "a ring")
    if vertices.ndim != 2 or vertices.shape[1] != 2 or len(vertices) < 3:
        raise InputError("a polygon's ring needs at least three vertices, each a longitude and a latitude")
    if not np.isfinite(vertices).all():
        raise InputError("a polygon's vertices must be finite")
    if np.abs(vertices).max() > 1080:
        raise InputError(
            f"a polygon's vertices must be in degrees, unlike {np.abs(vertices).max():g}: are they projected?"
        )
    limits = np.copysign([180.0, 90.0], vertices)
    vertices = np.where(np.abs(vertices - limits) <= _SNAP, limits, vertices)
    from_lonlat(lon=vertices[:, 0], lat=vertices[:, 1])  # refuses a latitude beyond the poles
    return vertices


def _trace(vertices: Floats, edges: Edges) -> Outline:
    """A ring's edges on the map."""
    moves = (vertices != np.roll(vertices, -1, axis=0)).any(axis=1)
    starts = vertices[moves] if moves.any() else vertices
    if edges == "lonlat":
        return Outline(
            starts, np.roll(starts, -1, axis=0), np.zeros(len(starts)), np.ones(len(starts), dtype=bool)
        )

    starts = _through_poles(starts)
    ends = np.roll(starts, -1, axis=0)
    width, rise = (ends - starts).T
    polar = (np.abs(starts[:, 1]) == 90) | (np.abs(ends[:, 1]) == 90)
    # An edge across the whole map between the two sides of a cut is a parallel; as an arc it is only a spike.
    upright = np.where(width == 0, np.sign(rise), 0)
    parallel = (np.abs(width) == 360) & (rise == 0) & (np.roll(upright, 1) * np.roll(upright, -1) < 0)
    wraps = np.where(parallel | (polar & (rise == 0)), 0, -np.rint(width / 360))
    return Outline(starts, ends, wraps, polar | parallel)


def _through_poles(starts: Floats) -> Floats:
    """Add vertices so that an arc to or over a pole follows meridians, and the pole between them."""
    ends = np.roll(starts, -1, axis=0)
    apart = np.abs((ends[:, 0] - starts[:, 0] + 180) % 360 - 180)
    from_pole, to_pole = np.abs(starts[:, 1]) == 90, np.abs(ends[:, 1]) == 90
    middle = starts[:, 1] + ends[:, 1]
    opposite = (np.abs(middle) < 1e-4) & np.where(
        from_pole & to_pole, apart > 0, (180 - apart) * np.cos(np.radians(starts[:, 1])) < 1e-4
    )
    if opposite.any():
        first, second = (tuple(point[opposite.argmax()].tolist()) for point in (starts, ends))
        raise InputError(
            f"no single great arc joins the opposite points {first} and {second}; "
            "add a vertex between them, or use edges='lonlat'"
        )
    pole = np.copysign(90.0, middle)
    over = (apart == 180) & ~from_pole & ~to_pole
    path = np.stack([starts, np.c_[starts[:, 0], pole], np.c_[ends[:, 0], pole]], axis=1)
    taken = np.c_[
        np.ones(len(starts), dtype=bool), over | (to_pole & ~from_pole), over | (from_pole & ~to_pole)
    ]
    return np.asarray(path[taken])


def _circles_a_pole(widths: Floats) -> bool:
    """Whether edges advance steadily in longitude, but for one that jumps back by nearly a whole turn."""
    jump = int(np.abs(widths).argmax())
    steps = -np.sign(widths[jump]) * np.delete(widths, jump)
    return bool(len(steps) > 2 and steps.min() > 0 and abs(360 - abs(widths[jump])) <= steps.max() + _SNAP)


def _side(ring: Outline, edges: Edges, oriented: bool, *, hole: bool) -> Outline:
    """The outline that counts 1 inside an outer ring, or −1 inside a hole, and 0 elsewhere."""
    if ring.wraps.any():
        # Of two equal sides, the left is taken.
        ring = ring.raised(-round(ring.area() / (4 * math.pi) - 1e-12))
    area = ring.area()
    if abs(area) <= _ROUNDING * np.radians(np.abs(ring.widths).sum()):
        return ring
    if edges == "lonlat" and _circles_a_pole(ring.widths):
        warn(
            "a ring circles a pole, but with edges='lonlat' it was closed by a line back across the map; "
            "to enclose the pole add vertices on it, or use edges='great_circle'"
        )
    if oriented:
        return ring.raised((area < 0) - hole)
    if edges != "lonlat" and abs(area) > 2 * math.pi + 1e-9 and np.ptp(ring.starts[:, 0]) < 360:
        warn(
            f"a ring was read as on the map, with {abs(area) / (4 * math.pi):.0%} of the sphere inside; "
            "give oriented=True to choose the side on its left"
        )
    return -ring if (area < 0) != hole else ring
