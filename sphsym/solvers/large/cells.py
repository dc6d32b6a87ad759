"""An adaptive quadtree on the six faces of the equiangular cubed sphere.

A face has coordinates (u, v) in [−1, 1]², proportional to angles. Placing each face on the surface of the
cube [−1, 1]³ makes every cell a flat box, so that cells of different faces compare like any others.
"""

from dataclasses import dataclass

import numpy as np

from sphsym._arrays import Floats, Indices

DEPTH = 29  # the finest cells are 3e-9 radians wide, and a face and two coordinates fit one 64-bit key
_LEAF = 64


@dataclass(frozen=True)
class Cells:
    """Sorted points and the cells that hold them. Cell 0 is the whole sphere; a parent precedes its children.

    A cell holds the points ``start:stop`` and has the `children` cells from `first_child` on. It is a square
    of half-width `half` about `middle` on its `face`, and lies within the chord `radius` of `centre`.
    """

    order: Indices
    points: Floats
    coordinates: Floats
    start: Indices
    stop: Indices
    first_child: Indices
    children: Indices
    level: Indices
    face: Indices
    middle: Floats
    half: Floats
    centre: Floats
    radius: Floats

    def boxes(self) -> tuple[Floats, Floats]:
        """The least and the greatest corner of each cell on the cube, as (3, cells)."""
        low, high = (on_cube(self.face, self.middle + side * self.half) for side in (-1, 1))
        low[:, 0], high[:, 0] = -1.0, 1.0
        return low, high


def on_cube(face: Indices, coordinates: Floats) -> Floats:
    """The (3, n) points of the cube's surface with these (2, n) coordinates on their faces."""
    out, columns = np.empty((3, len(face))), np.arange(len(face))
    for turn, row in enumerate([1.0 - 2.0 * (face // 3), *coordinates]):
        out[(face + turn) % 3, columns] = row
    return out


def on_sphere(face: Indices, coordinates: Floats) -> Floats:
    """The (3, n) unit vectors with these (2, n) coordinates on their faces."""
    points = on_cube(face, np.tan(np.pi / 4 * coordinates))
    points /= np.sqrt(np.einsum("ij,ij->j", points, points))
    return points


def ranges(start: Indices, count: Indices) -> Indices:
    """The concatenation of ``arange(start, start + count)`` over two arrays."""
    shifts: Indices = np.repeat(start - (np.cumsum(count) - count), count)
    return shifts + np.arange(len(shifts))


def build(points: Floats) -> Cells:
    """Sort (N, 3) unit vectors along a Z-order curve, and split every cell that holds too many."""
    axis, rows = np.abs(points).argmax(axis=1), np.arange(len(points))
    normal, *others = (points[rows, (axis + turn) % 3] for turn in range(3))
    coordinates = np.arctan(others / np.abs(normal)) * (4 / np.pi)
    grid = np.clip((coordinates + 1) * 2 ** (DEPTH - 1), 0, 2**DEPTH - 1).astype(np.int64)
    keys = (axis + 3 * (normal < 0)) << 2 * DEPTH | _spread(grid[0]) << 1 | _spread(grid[1])
    order = np.argsort(keys, kind="stable")
    keys = keys[order]

    layers = [np.array([[0], [len(points)], [-1]])]
    families = []
    lowest, split = np.zeros(1, np.int64), np.ones(1, bool)
    while split.any():
        level = len(layers) - 1
        edges = lowest[split, None] + (np.arange(5 if level else 7) << 2 * (DEPTH - level))
        bounds = np.searchsorted(keys, edges)
        held = np.diff(bounds) > 0
        family = np.zeros(len(split), np.intp)
        family[split] = held.sum(axis=1)
        families.append(family)
        lowest, start, stop = edges[:, :-1][held], bounds[:, :-1][held], bounds[:, 1:][held]
        layers.append(np.array([start, stop, np.full(len(start), level)]))
        split = (stop - start > _LEAF) & (level < DEPTH)
    start, stop, levels = np.concatenate(layers, axis=1)
    children = np.concatenate([*families, np.zeros(len(split), np.intp)])

    face, half = keys[start] >> 2 * DEPTH, 0.5**levels
    middle = (2 * (grid[:, order[start]] >> (DEPTH - levels)) + 1) * half - 1
    centre = on_sphere(face, middle)
    corners = [on_sphere(face, middle + half * [[u], [v]]) for u in (-1, 1) for v in (-1, 1)]
    radius = np.linalg.norm(corners - centre, axis=1).max(axis=0) + 1e-15
    radius[0] = 2.0
    return Cells(
        order=order,
        points=np.ascontiguousarray(points[order].T),
        coordinates=coordinates.take(order, axis=1),
        start=start,
        stop=stop,
        first_child=1 + np.cumsum(children) - children,
        children=children,
        level=levels,
        face=face,
        middle=middle,
        half=half,
        centre=centre,
        radius=radius,
    )


def _spread(bits: Indices) -> Indices:
    """Put a zero before each of the low 32 bits."""
    for width in (16, 8, 4, 2, 1):
        bits = (bits | bits << width) & (2**64 - 1) // (2**width + 1)
    return bits
