"""The boundary of a region, as pieces of curve that can be cut and integrated along."""

import functools
from dataclasses import dataclass

import numpy as np

from sphsym._arrays import Floats, Indices, Mask


@functools.cache
def gauss(order: int) -> tuple[Floats, Floats]:
    """Gauss–Legendre nodes and weights on [−1, 1]."""
    return np.polynomial.legendre.leggauss(order)


@dataclass(frozen=True)
class Boundary:
    """Directed pieces of curve with the region on their left, in any order.

    Along a piece, longitude and latitude in its own frame are ``middle + t * half`` for −1 ≤ t ≤ 1. This
    one form holds great arcs (a frame's equator), small circles (its parallels) and straight lines on a map.
    """

    frames: Floats  # (E, 3, 3), an axis in each row
    middles: Floats  # (E, 2), in radians
    halves: Floats  # (E, 2)

    @staticmethod
    def lines(starts: Floats, steps: Floats) -> "Boundary":
        """Straight lines on the map, from (E, 2) longitudes and latitudes and their changes, in degrees."""
        frames = np.broadcast_to(np.eye(3), (len(starts), 3, 3))
        return Boundary(frames, np.radians(np.fmod(starts, 360) + steps / 2), np.radians(steps / 2))

    @staticmethod
    def arcs(starts: Floats, ends: Floats) -> "Boundary":
        """The shorter great arcs between (E, 3) unit vectors."""
        frames = np.stack([starts + ends, ends - starts, np.zeros_like(starts)], axis=1)
        lengths = np.linalg.norm(frames, axis=2, keepdims=True)
        halves = np.c_[np.arctan2(lengths[:, 1], lengths[:, 0]), np.zeros(len(starts))]
        return Boundary(frames / np.where(lengths > 0, lengths, 1), np.zeros_like(halves), halves)

    def __len__(self) -> int:
        return len(self.frames)

    def __getitem__(self, rows: Indices | Mask | slice) -> "Boundary":
        return Boundary(self.frames[rows], self.middles[rows], self.halves[rows])

    def __add__(self, other: "Boundary") -> "Boundary":
        return Boundary(
            np.r_[self.frames, other.frames],
            np.r_[self.middles, other.middles],
            np.r_[self.halves, other.halves],
        )

    def __neg__(self) -> "Boundary":
        return Boundary(self.frames, self.middles, -self.halves)

    @property
    def reaches(self) -> Floats:
        """For each piece, a bound on half its length."""
        widest = np.cos(np.maximum(np.abs(self.middles[:, 1]) - np.abs(self.halves[:, 1]), 0))
        return np.asarray(np.hypot(self.halves[:, 0] * widest, self.halves[:, 1]))

    @property
    def turns(self) -> Floats:
        """For each piece, a bound on half the angle through which it bends."""
        return np.asarray(np.abs(self.halves).sum(axis=1))

    def cut(self, parts: Floats) -> "Boundary":
        """Cut each piece into that many equal parts, rounded up; the parts stay together and in order."""
        counts = np.ceil(parts).astype(np.intp)
        rows = np.repeat(np.arange(len(self)), counts)
        place = np.arange(len(rows)) - (np.cumsum(counts) - counts)[rows]
        halves = self.halves[rows] / counts[rows, None]
        shifts = halves * (2 * place + 1 - counts[rows])[:, None]
        return Boundary(self.frames[rows], self.middles[rows] + shifts, halves)

    def quadrature(self, order: int) -> tuple[Floats, Floats]:
        """Gauss nodes, and the outward normals there times the weights for arc length, each (E, order, 3)."""
        nodes, weights = gauss(order)
        lon, lat = (self.middles[:, [k]] + self.halves[:, [k]] * nodes for k in range(2))
        cos_lon, sin_lon, cos_lat, sin_lat = np.cos(lon), np.sin(lon), np.cos(lat), np.sin(lat)
        east, north = self.halves[:, :1] * cos_lat * weights, self.halves[:, 1:] * weights
        points = np.stack([cos_lat * cos_lon, cos_lat * sin_lon, sin_lat], axis=-1) @ self.frames
        inward = -north * sin_lat
        steps = np.stack(
            [inward * cos_lon - east * sin_lon, inward * sin_lon + east * cos_lon, north * cos_lat], axis=-1
        )
        return points, np.cross(steps @ self.frames, points)
