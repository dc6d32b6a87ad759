"""Polygon edges on the longitude–latitude map, and how many times they cover each point.

Going north along a meridian, the count rises by one at an eastward edge and falls by one at a westward edge.
A pole is a line of the map, along which an edge may run. The outline of a valid region covers every point
once or not at all, whatever seams, spikes and shared borders it has.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from sphsym._arrays import Floats, Indices, Mask
from sphsym.regions.boundary import Boundary, gauss
from sphsym.sphere.coordinates import from_lonlat, to_lonlat

_CROSSINGS = 2**19  # in one block


@dataclass(frozen=True)
class Outline:
    """Closed chains of edges with the region on their left, in degrees."""

    starts: Floats  # (E, 2) longitude and latitude
    ends: Floats
    wraps: Floats  # whole turns to add to the end's longitude
    straight: Mask  # straight on the map, or else a great arc that avoids the poles or is a meridian
    base: int = 0  # the count south of every edge

    @staticmethod
    def joined(outlines: Sequence["Outline"]) -> "Outline":
        """The outline whose count is the sum of theirs."""
        fields = zip(*((each.starts, each.ends, each.wraps, each.straight) for each in outlines), strict=True)
        starts, ends, wraps, straight = map(np.concatenate, fields)
        return Outline(starts, ends, wraps, straight, sum(each.base for each in outlines))

    def __neg__(self) -> "Outline":
        return Outline(self.ends, self.starts, -self.wraps, self.straight, -self.base)

    def raised(self, shift: int) -> "Outline":
        return replace(self, base=self.base + shift)

    @property
    def widths(self) -> Floats:
        """Each edge's change of longitude. Wrapping the larger end is exact, so that small rings close."""
        start, end, turn = self.starts[:, 0], self.ends[:, 0], 360 * self.wraps
        return np.where(np.abs(end) > np.abs(start), (end + turn) - start, end - (start - turn))

    def area(self) -> float:
        """The integral of the count: a sum of the areas between each edge and the nearer pole."""
        side = 1 if self.starts[:, 1].sum() >= 0 else -1
        first, last = (np.radians(90 - side * point[:, 1]) / 2 for point in (self.starts, self.ends))
        width = np.radians(self.widths)
        nodes, weights = gauss(12)
        strips = width * (np.sin(first[:, None] + np.outer(last - first, (1 + nodes) / 2)) ** 2 @ weights)
        sines = np.sin(first) * np.sin(last)
        triangles = 2 * np.arctan2(
            sines * np.sin(width), np.cos(first) * np.cos(last) + sines * np.cos(width)
        )
        spheres = self.base + (side < 0) * int(self.wraps.sum())
        return side * math.fsum(np.where(self.straight, strips, triangles)) + 4 * math.pi * spheres

    def boundary(self) -> Boundary:
        """The edges that have a length, as curves to integrate along."""
        lines = self.straight & (np.abs(self.starts[:, 1] + self.ends[:, 1]) < 180)
        steps = np.c_[self.widths, self.ends[:, 1] - self.starts[:, 1]]
        starts, ends = (from_lonlat(lon=point[:, 0], lat=point[:, 1]) for point in (self.starts, self.ends))
        return Boundary.lines(self.starts, steps)[lines] + Boundary.arcs(starts, ends)[~self.straight]

    def covers(self, points: Floats) -> Mask:
        """Whether the count is positive at each of the (N, 3) points."""
        lon, lat = to_lonlat(points)
        order = np.argsort(lon % 360)
        lat = np.clip(lat[order], -90 + 1e-13, 90 - 1e-13)  # within the edges that run along a pole
        counts, signs = np.full(len(points), float(self.base)), np.sign(self.widths)
        for meridian, edge, along in self._crossings(lon[order] % 360):
            south = self._latitudes(edge, along) <= lat[meridian]
            counts += np.bincount(meridian, signs[edge] * south, len(points))
        inside = np.empty(len(points), dtype=bool)
        inside[order] = counts > 0
        return inside

    def fault(self) -> tuple[float, float, float]:
        """Roughly the area whose count is neither 0 nor 1, and the longitude and latitude of the worst.

        Between the meridians of two successive vertices, edges that do not cross keep their order from south
        to north, and the count between them is the same all the way.
        """
        cuts = np.unique(np.r_[self.starts[:, 0] % 360, np.arange(0.0, 361.0, 5.0)])
        middles, halves, signs = (cuts[:-1] + cuts[1:]) / 2, np.diff(cuts) / 2, np.sign(self.widths)
        total, worst = 0.0, (0.0, 0.0, 0.0)
        for slab, edge, along in self._crossings(middles):
            lat = np.stack(
                [self._latitudes(edge, along + k * halves[slab] * signs[edge]) for k in (0, -1, 1)]
            )
            # Close each slab at both poles, with steps that start its count at the base and return it to 0.
            slabs, row = np.unique(slab, return_inverse=True)
            steps = np.r_[
                np.full(len(slabs), self.base), signs[edge], -self.base - np.bincount(row, signs[edge])
            ]
            pole = np.full((3, len(slabs)), 90.0)
            slab, lat = np.r_[slabs, slab, slabs], np.c_[-pole, lat, pole]
            order = np.lexsort((lat[0], slab))
            slab, lat, counts = slab[order], lat[:, order], np.cumsum(steps[order])[:-1]
            across = np.cos(np.radians(lat[:, 1:] + lat[:, :-1]) / 2)
            gaps = 2 * across * np.sin(np.radians(np.diff(lat)) / 2) * (np.diff(slab) == 0)
            wrong = (
                gaps[0] * np.maximum(np.abs(counts - 0.5) - 0.5, 0) + np.maximum(-gaps[1:], 0).sum(axis=0) / 2
            )
            wrong *= np.radians(2 * halves[slab[1:]])
            total += wrong.sum()
            if len(wrong) and wrong[at := wrong.argmax()] > worst[0]:
                worst = wrong[at], (middles[slab[at]] + 180) % 360 - 180, lat[0, at : at + 2].mean()
        return total, worst[1], worst[2]

    def _crossings(self, meridians: Floats) -> Iterator[tuple[Indices, Indices, Floats]]:
        """For sorted meridians in [0, 360], in blocks: each crossing's meridian, edge and degrees along."""
        (turns, start), (end_turns, end) = np.divmod(self.starts[:, 0], 360), np.divmod(self.ends[:, 0], 360)
        laps = (end_turns - turns + self.wraps).astype(np.intp)
        blocks = [(0, len(meridians))] if len(meridians) else []
        while blocks:
            low, high = blocks.pop()
            block, size = meridians[low:high], high - low
            first, last = np.searchsorted(block, start), np.searchsorted(block, end) + laps * size
            counts = np.abs(last - first)
            if counts.sum() > _CROSSINGS and size > 1:
                blocks += [(low, low + size // 2), (low + size // 2, high)]
                continue
            edge = np.repeat(np.arange(len(counts)), counts)
            lap, place = np.divmod(
                np.arange(len(edge)) + (np.minimum(first, last) - np.cumsum(counts) + counts)[edge], size
            )
            yield low + place, edge, np.abs(block[place] + 360 * lap - start[edge])

    def _latitudes(self, edge: Indices, along: Floats) -> Floats:
        """The latitude of edges, some degrees of longitude from their starts."""
        width, first, last = np.abs(self.widths)[edge], self.starts[edge, 1], self.ends[edge, 1]
        along = np.clip(along, 0, width)
        line = first + (last - first) * along / np.maximum(width, 1e-300)
        first, last, along, width = np.radians([first, last, along, width])
        rise = np.tan(first) * np.sin(width - along) + np.tan(last) * np.sin(along)
        curve = np.degrees(np.arctan2(rise, np.sin(width)))
        return np.asarray(np.where(self.straight[edge], line, curve))
