"""How well sites cover the sphere and how close they come: mesh norm, separation radius and mesh ratio."""

import itertools
import math

import numpy as np
from numpy.typing import ArrayLike

from sphsym._arrays import Floats, Indices, Mask
from sphsym._errors import InputError, warn
from sphsym._runtime import thread_count
from sphsym.sphere.coordinates import as_points
from sphsym.sphere.thinning import closest_pair_order

_ROUNDING = 16 * np.finfo(float).eps
_PROBES = 256
_SEED = 0x5EED_CA95  # not one that a caller would draw sites with
_CROWD = 16


def mesh_norm(x: ArrayLike) -> float:
    """The greatest arc, in radians, from a point of the sphere to its nearest site.

    This is the radius of the largest empty cap, computed from the sites' convex hull and not by sampling.
    It exceeds π/2 for sites within an open hemisphere, and is π for a single site.

    >>> round(math.degrees(mesh_norm([[1, 0, 0], [0, 1, 0]])), 9)
    135.0
    """
    return largest_hole(known_sites(x)[0])[1]


def separation_radius(x: ArrayLike) -> float:
    """Half the least arc, in radians, between two distinct sites.

    Sites that coincide to rounding count once. A single site has radius π, that of the whole sphere.
    """
    return _separation(known_sites(x)[0], repeat_chord(x))


def mesh_ratio(x: ArrayLike) -> float:
    """`mesh_norm` divided by `separation_radius`: at least 1, and small for evenly spread sites."""
    points = known_sites(x)[0]
    return largest_hole(points)[1] / _separation(points, repeat_chord(x))


def known_sites(x: ArrayLike) -> tuple[Floats, Indices]:
    """A caller's complete points as an (N, d) array, and their rows among all; the rest get a warning."""
    points = as_points(x, "x")
    points = points.reshape(-1, points.shape[-1])
    rows = np.flatnonzero(~np.isnan(points[:, 0]))
    if len(rows) == 0:
        raise InputError("x holds no point with finite coordinates")
    if len(rows) < len(points):
        warn(f"dropped {len(points) - len(rows):,} of {len(points):,} points for missing coordinates")
    return points[rows], rows


def repeat_chord(x: ArrayLike) -> float:
    """The chord up to which a caller's sites differ only by rounding, as do longitudes 20.1 and 380.1."""
    return 2 * float(np.finfo(np.float32).eps) if getattr(x, "dtype", None) == np.float32 else 1e-14


def arc(first: Floats, second: Floats) -> Floats:
    """The angle between unit vectors, accurate near 0 and near π."""
    return np.asarray(
        2 * np.arctan2(np.linalg.norm(first - second, axis=-1), np.linalg.norm(first + second, axis=-1))
    )


def _separation(points: Floats, repeat: float) -> float:
    order, chords = closest_pair_order(points)
    sites = points[order[chords > repeat]]  # the last is in the closest pair
    return math.pi if len(sites) == 1 else float(arc(sites[-1], sites[:-1]).min()) / 2


def largest_hole(points: Floats) -> tuple[Floats, float]:
    """The centre, and the radius in radians, of the largest cap with none of the (N, d) `points` inside.

    If the origin is outside the points' convex hull, the hole lies opposite their smallest enclosing ball.
    Otherwise a facet of the hull cuts it off.
    """
    middle, support = _enclosing_ball(points)
    depth = float(np.linalg.norm(middle))
    if depth > 1e-2:  # nearer the origin, the middle's direction loses digits
        return -middle / depth, math.pi - float(arc(middle / depth, points).max())

    from scipy.linalg import null_space
    from scipy.spatial import KDTree

    tree = KDTree(points, balanced_tree=False)
    # In exact arithmetic the middle is orthogonal to the face that supports it; make it so.
    across = null_space(points[support] - points[support[0]])
    probes = np.random.default_rng(_SEED).normal(size=(_PROBES, points.shape[1]))
    probes = np.vstack([probes, -across @ (middle @ across)])
    lengths = np.linalg.norm(probes, axis=1)
    centres = probes[lengths > 0] / lengths[lengths > 0, None]
    radii = arc(centres, points[tree.query(centres)[1]])
    centre, radius = centres[radii.argmax()], float(radii.max())

    # Qhull takes quadratic time over many points on one circle. So leave crowds out, and bring back
    # those of their points that spoil a hole larger than the best known.
    least = len(points) ** (-1 / (points.shape[1] - 1))  # of a hole, should every probe hit a site
    used = _uncrowded(points, max(radius, least) / 2)
    used[support] = True
    while True:
        centres, bounds = _facet_caps(points[tree.indices[used[tree.indices]]])
        larger = bounds > radius + _ROUNDING
        centres, bounds = centres[larger], bounds[larger]
        if len(centres) == 0:
            return centre, radius
        nearest = tree.query(centres, workers=thread_count())[1]
        radii = arc(centres, points[nearest])
        if radii.max() > radius:
            centre, radius = centres[radii.argmax()], float(radii.max())
        spoilers = nearest[bounds > radius + _ROUNDING]
        if used[spoilers].all():
            return centre, radius
        used[spoilers] = True


def _uncrowded(points: Floats, width: float) -> Mask:
    """Select all points but those in crowded cubes of a lattice, which keep one point each."""
    side = int(2 / width) + 2
    cells = ((points + 1) / width).astype(np.int64) @ side ** np.arange(points.shape[1])
    _, first, cell, counts = np.unique(cells, return_index=True, return_inverse=True, return_counts=True)
    selected: Mask = counts[cell] <= _CROWD
    selected[first] = True
    return selected


def _facet_caps(points: Floats) -> tuple[Floats, Floats]:
    """The centres and radii of the caps that the facets of the convex hull cut off."""
    from scipy.spatial import ConvexHull

    count, dimension = points.shape
    offsets = points - points.mean(axis=0)
    offsets -= offsets.mean(axis=0)
    _, spreads, axes = np.linalg.svd(offsets, full_matrices=count < dimension)
    if count <= dimension or np.abs(offsets @ axes[-1]).max() <= _ROUNDING:
        centres = np.stack([axes[-1], -axes[-1]])
        return centres, arc(centres[:, None], points).min(axis=1)
    # A linear map keeps the facets, and this one spares Qhull a nearly flat hull.
    stretch = axes.T * (spreads[0] / spreads)
    hull = ConvexHull(offsets @ stretch)
    centres = hull.equations[:, :-1] @ stretch.T
    centres /= np.linalg.norm(centres, axis=1, keepdims=True)
    return centres, arc(centres, points[hull.simplices[:, 0]])


def _enclosing_ball(points: Floats) -> tuple[Floats, list[int]]:
    """The middle of the smallest ball that holds the points, and the points that determine it.

    For unit vectors the middle is also the hull's point nearest the origin. Offsets from one of the points
    keep the digits of a tiny cluster.
    """
    offsets = points - points[0]
    squares = np.einsum("ij,ij->i", offsets, offsets)

    def excess(rows: list[int] | slice, middle: Floats, on_ball: int) -> Floats:
        return np.asarray(
            squares[rows] - squares[on_ball] - 2 * (offsets[rows] @ middle - offsets[on_ball] @ middle)
        )

    middle, support, seen = offsets[0], [0], set[frozenset[int]]()
    while frozenset(support) not in seen:  # only rounding can bring a support back
        seen.add(frozenset(support))
        outside = excess(slice(None), middle, support[0])
        new = int(outside.argmax())
        if outside[new] <= _ROUNDING * squares.max():
            break
        balls = []
        for size in range(1, min(len(support), points.shape[1]) + 1):
            for others in map(list, itertools.combinations(support, size)):
                edges = offsets[others] - offsets[new]
                step = np.linalg.lstsq(edges, np.einsum("ij,ij->i", edges, edges) / 2)[0]
                shares = np.linalg.lstsq(edges.T, step)[0]
                if min(shares.min(), 1 - shares.sum()) >= 0:
                    through = offsets[new] + step
                    balls.append((excess(support, through, new).max(), [new, *others], through))
        _, support, middle = min(balls, key=lambda ball: ball[0])
    return points[0] + middle, support
