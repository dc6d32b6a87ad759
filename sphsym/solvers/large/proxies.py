"""Proxy points: a Chebyshev grid on a cell that stands in for its points when it is seen from afar.

Weights move up the tree to the proxies, and sums move down from them, by tensor Lagrange interpolation.
This is the barycentric Lagrange treecode of Wang, Krasny and Tlupova (2020), on the cubed sphere.
"""

import math
from collections.abc import Callable

import numpy as np
from numpy.polynomial import chebyshev

from sphsym._arrays import Floats, Indices
from sphsym._jit import specialise
from sphsym.solvers.large import loops
from sphsym.solvers.large.cells import DEPTH, Cells, on_sphere, ranges

_PROBES = 32
_DISTANCES = 1024
_LEAST, _MOST = 6, 24
_ROUNDING = 1e-15
_COARSEST = 2  # larger cells are too curved to interpolate on
_GAP = 1.8  # the typical least distance to a cell that is not a neighbour, in half-widths


def orders(
    profile: Callable[[Floats], Floats], depth: int, reach: float, edge: float, error: float
) -> Indices:
    """Proxies per side for each level down to `depth`, or 0 where no grid will do, measured on the function.

    `profile` of the squared chord is expanded along a cell's edge, as seen from beside and from ahead at
    all distances up to the chord `reach`, but not across the chord `edge`. Terms below `error`, or below the
    function's own rounding, are left out.
    """
    nodes = chebyshev.chebpts1(_PROBES)
    analysis = chebyshev.chebvander(nodes, _PROBES - 1)[:, 1:] * (2 / _PROBES)
    farthest = 2 * np.arcsin(min(reach, 2.0) / 2)
    result = np.zeros(DEPTH + 1, np.intp)
    for level in range(_COARSEST, depth + 1):
        half = np.pi / 4 / 2**level
        span = _GAP * half, farthest - (2 * half if edge < np.inf else 0.0)
        if span[0] >= span[1]:
            continue
        # Overlapping edges find a kink at any distance. Finer levels, which would need too many, trust that.
        overlapping = math.ceil((span[1] - span[0]) / half) + 1
        if overlapping > _DISTANCES and result[level - 1] == 0:
            break
        evenly = np.linspace(*span, overlapping if overlapping <= _DISTANCES else 24)
        gap = np.concatenate([np.geomspace(*span, 24), evenly])[:, None]
        along, across = np.sin(half * nodes / 2) ** 2, np.sin(gap / 2) ** 2
        ahead = np.sin((gap + half * (1 + nodes)) / 2) ** 2
        values = profile(4 * np.concatenate([along + across - 2 * along * across, ahead]))
        # Rounding the argument costs a function that varies fast more than rounding its value.
        steepness = np.ptp(values, axis=1, keepdims=True) * np.tile(gap, (2, 1)) / (2 * half)
        allowed = np.maximum(error, _ROUNDING * (np.abs(values).max(axis=1, keepdims=True) + steepness))
        small = (np.abs((values - values[:, :1]) @ analysis) <= allowed).all(axis=0)
        needed = 2 + int(np.flatnonzero(~small).max(initial=0))
        result[level] = max(needed, _LEAST) if needed <= _MOST else 0
    return result


class Groups:
    """The points of a tree followed by its proxies. Group 2c is the points of cell c, 2c + 1 its proxies."""

    def __init__(self, cells: Cells, orders: Indices) -> None:
        self.cells = cells
        side = np.where(cells.level < 0, 0, orders[cells.level])
        self.side = side = np.where(cells.stop - cells.start > side**2, side, 0)
        stop = len(cells.order) + np.cumsum(side**2)
        self.start = np.stack([cells.start, stop - side**2], axis=1).ravel()
        self.stop = np.stack([cells.stop, stop], axis=1).ravel()

        self._nodes = np.zeros((_MOST + 1, _MOST))
        for count in np.unique(side[side > 0]):
            self._nodes[count, :count] = chebyshev.chebpts1(count)
        owner = np.repeat(np.arange(len(side)), side**2)
        place = np.array(np.divmod(ranges(0 * side, side**2), side[owner]))
        grid = cells.middle[:, owner] + cells.half[owner] * self._nodes[side[owner], place]
        self.points = np.ascontiguousarray(np.hstack([cells.points, on_sphere(cells.face[owner], grid)]))
        self._coordinates = np.ascontiguousarray(np.hstack([cells.coordinates, grid]))

        # Proxies are linked to the proxies or else the points of each child; a leaf's, to its own points.
        parents = np.flatnonzero(side)
        count = np.maximum(cells.children[parents], 1)
        child = ranges(np.where(cells.children[parents] > 0, cells.first_child[parents], parents), count)
        parent = np.repeat(parents, count)
        group = 2 * child + ((side[child] > 0) & (child != parent))
        links = [self.start[group], self.stop[group], self.start[2 * parent + 1], side[parent]]
        self._links = np.stack(links, axis=1)
        self._squares = np.stack([*cells.middle[:, parent], cells.half[parent]], axis=1)

    def upward(self, weights: Floats) -> Floats:
        """From (N, F) weights in the caller's order, the (F, points and proxies) weights."""
        values = np.zeros((weights.shape[1], self.points.shape[1]))
        values[:, : len(weights)] = weights.take(self.cells.order, axis=0).T
        self._transfer(values, upward=True)
        return values

    def downward(self, values: Floats) -> Floats:
        """From sums at the points and proxies (overwritten), the (N, F) sums in the caller's order."""
        self._transfer(values, upward=False)
        out = np.empty((len(self.cells.order), len(values)))
        out[self.cells.order] = values[:, : len(out)].T
        return out

    def _transfer(self, values: Floats, *, upward: bool) -> None:
        if len(self._links):
            run = specialise(loops.transfer)
            run(self._links, self._squares, self._nodes, self._coordinates, upward, values)
