"""Integrals of kernels and harmonics over a region, reduced to its boundary.

Let C(s) be the kernel's integral over the cap of squared chord s about its centre c. The kernel less its
mean, ψ − C(4)/4π, is the divergence of a field that points away from c and has strength
F = (C(s) − C(4) s/4) / (2π sin θ) at the angle θ from c. So, with n the outward normal,

    ∫ ψ dA = C(4) · area / 4π − ∮ (F / sin θ) c·n dl.

F vanishes at c and at its antipode, so the formula is the same wherever the two lie: inside, outside or on
the boundary. The line integral takes Gauss rules, on pieces halved until F is a polynomial along them.
"""

import math
from typing import TYPE_CHECKING

import numpy as np

from sphsym._arrays import Floats, Indices, Mask
from sphsym._errors import AccuracyError
from sphsym._runtime import for_blocks
from sphsym.regions.boundary import Boundary, gauss
from sphsym.regions.proxies import Proxy, proxy
from sphsym.sphere import harmonics

if TYPE_CHECKING:
    from sphsym.kernels import Kernel

# Gauss rules, and the half-angle of bend up to which each follows a curve to rounding.
_ORDERS = (3, 4, 6, 10, 16)
_TURNS = np.array([0.005, 0.02, 0.1, 0.3, 0.5])
_TOLERANCE = 1e-14
_NOISE = 32 * np.finfo(float).eps
_OCTAVES = 42
_MOST_WINDOWS = 2**17
_NEAR_ANTIPODE = 1e-4  # of 4 − s
_EDGES, _PAIRS, _NODES = 256, 2**17, 2**15  # sizes of blocks


def harmonic_integrals(boundary: Boundary, area: float, degree: int) -> Floats:
    """The integral of each harmonic up to `degree`: its flux through the boundary over −l(l + 1)."""
    pieces = boundary.cut(np.maximum(boundary.reaches * degree / 6, boundary.turns / _TURNS[-1]))
    points, normals = (part.reshape(-1, 3) for part in pieces.quadrature(_ORDERS[-1]))
    step = 1e-100  # an imaginary step differentiates a polynomial exactly
    flux = (
        harmonics.analysis(np.ones((len(points), 1)), points + 1j * step * normals, degree)[:, 0].imag / step
    )
    l = harmonics.degrees(degree)
    return np.where(l == 0, area / math.sqrt(4 * math.pi), -flux / np.maximum(l * (l + 1), 1))


def kernel_integrals(boundary: Boundary, area: float, kernel: "Kernel", centres: Floats) -> Floats:
    """The integral of the kernel about each of the (N, 3) centres."""
    field = _Field(kernel)
    totals = np.full(len(centres), field.whole * area / (4 * math.pi))
    pieces = boundary.cut(boundary.turns / _TURNS[-1])
    if len(pieces) == 0:
        return totals
    flux = _Flux(field, pieces)
    stretches = [pieces[rows] for rows in np.array_split(np.arange(len(pieces)), -(-len(pieces) // _EDGES))]
    proxies = [_proxies(stretch) for stretch in stretches]

    def subtract(start: int, stop: int) -> None:
        for stretch, stand_ins in zip(stretches, proxies, strict=True):
            rows = np.arange(start, stop)
            for rule, stand_in in stand_ins:
                far = flux.is_smooth(rule, stand_in, centres[rows])
                totals[rows[far]] -= flux.from_afar(stand_in, centres[rows[far]])
                rows = rows[~far]
            if len(rows):
                totals[rows] -= flux(stretch, centres[rows])

    for_blocks(subtract, len(centres), _PAIRS // min(len(pieces), _EDGES), "integrating over the region")
    return totals


def _proxies(stretch: Boundary) -> list[tuple[int, Proxy]]:
    """The proxies that are cheaper than a stretch itself, each with the Gauss rule of the same degree."""
    sizes = [(rule, 2 * order) for rule, order in enumerate(_ORDERS) if (2 * order) ** 2 < 5 * len(stretch)]
    return [(rule, found) for rule, size in sizes if (found := proxy(stretch, size)) is not None]


class _Field:
    """F / sin θ for one kernel, as a function of s."""

    def __init__(self, kernel: "Kernel") -> None:
        self.evaluate = kernel._evaluate
        self.whole = float(self.evaluate("cap", np.array([4.0]))[0])

    def __call__(self, s: Floats) -> Floats:
        s = np.clip(s, 1e-100, 4.0)
        rest = 4 - s
        ratio = (self.evaluate("cap", s) - self.whole / 4 * s) / np.maximum(rest, _NEAR_ANTIPODE)
        if (close := rest < _NEAR_ANTIPODE).any():
            # There C(4) − C(s) cancels; it is π (4 − s) times the kernel's mean over the rest of the sphere.
            nodes, weights = gauss(8)
            values = self.evaluate("value", 4 - rest[close][:, None] * (1 + nodes) / 2)
            ratio[close] = self.whole / 4 - math.pi / 2 * values @ weights
        return np.asarray(2 / math.pi * ratio / s)

    def smoothness(self, perimeter: float, shortest: float) -> tuple[Floats, Floats]:
        """Intervals of s, by their lower ends, and in each the half-length that each Gauss rule can span.

        F is expanded in Chebyshev polynomials on a window twice as wide as each interval of θ, and the
        interval halved until the terms that a rule misses are negligible. This finds the edge of a support,
        oscillation and any other feature of the kernel once, so that no piece of boundary can step over it.
        """
        samples = 2 * _ORDERS[-1] + 8
        angles = np.linspace(0, math.pi, samples + 1)
        transform = np.cos(np.outer(angles, np.arange(samples + 1))) * 2 / samples
        transform[[0, -1]] /= 2
        starts = math.pi / 2.0 ** np.arange(1, _OCTAVES + 1)
        halves, spans = starts / 2, np.zeros((_OCTAVES, len(_ORDERS)))
        found = [(np.zeros(1), np.full((1, len(_ORDERS)), halves[-1]))]
        scale = 0.0
        while len(starts):
            theta = (starts + halves)[:, None] + 2 * halves[:, None] * np.cos(angles)
            s, sine = 4 * np.sin(theta / 2) ** 2, np.sin(theta)
            caps = np.abs(self.evaluate("cap", s))
            scale = max(scale, float(caps.max()))
            if len(starts) > _MOST_WINDOWS or not np.isfinite(caps).all():
                raise AccuracyError("the kernel varies too quickly to be integrated over a region")
            rounding = _NOISE * (caps + s * (scale / 4 + np.abs(self.evaluate("value", s))))
            floor = (rounding / np.maximum(np.abs(sine), s / 4 * math.sqrt(_NEAR_ANTIPODE))).max(axis=1)
            # A larger error is harmless on a window that is a small part of the boundary.
            allowed = np.maximum(_TOLERANCE * scale * np.maximum(min(perimeter, 1) / (4 * halves), 1), floor)
            terms = np.abs((self(s) * sine) @ transform)
            missed = np.stack([terms[:, 2 * order :].max(axis=1) for order in _ORDERS], axis=1)
            spans = np.maximum(spans, halves[:, None] * (2 * math.pi * missed <= allowed[:, None]))
            # The lower orders only save time, and only on pieces that are short to begin with.
            finer = (spans[:, -1] == 0) | (
                (spans[:, 0] == 0) & (halves > 2 * shortest) & (len(starts) < 1024)
            )
            found.append((starts[~finer], spans[~finer]))
            starts = np.r_[starts[finer], (starts + halves)[finer]]
            halves, spans = np.tile(halves[finer] / 2, 2), np.tile(spans[finer], (2, 1))
        starts, spans = (np.concatenate(part) for part in zip(*found, strict=True))
        # An odd power of θ is smooth on the windows, yet has branch points θ away along any other line.
        clearance = 2 * _TOLERANCE ** (1 / (2 * np.array(_ORDERS) + 1))
        spans[1:] = np.minimum(spans[1:], starts[1:, None] * clearance)
        order = np.argsort(starts)
        return 4 * np.sin(starts[order] / 2) ** 2, spans[order]


class _Flux:
    """∮ (F / sin θ) c·n dl, with a rule chosen for each pair of a centre and a piece."""

    def __init__(self, field: _Field, boundary: Boundary) -> None:
        self.field = field
        self.breaks, spans = field.smoothness(2 * boundary.reaches.sum(), boundary.reaches.min())
        self.spans = np.ascontiguousarray(spans.T)

    def __call__(self, boundary: Boundary, centres: Floats) -> Floats:
        totals = np.zeros(len(centres))
        columns = np.ascontiguousarray(centres.T)
        piece, centre = np.divmod(np.arange(len(boundary) * len(centres)), len(centres))
        work: list[tuple[Boundary, Indices, Indices]] = [(boundary, piece, centre)]
        while work:
            pieces, piece, centre = work.pop()
            middles = pieces.quadrature(1)[0][:, 0].T
            s = sum((middles[k].take(piece) - columns[k].take(centre)) ** 2 for k in range(3))
            interval = np.searchsorted(self.breaks, s, side="right") - 1
            reach = pieces.reaches[piece]
            rule = sum(reach > spans.take(interval) for spans in self.spans)
            rule = np.maximum(rule, np.searchsorted(_TURNS[:-1], pieces.turns)[piece])
            for index, order in enumerate(_ORDERS):
                if len(pairs := np.flatnonzero(rule == index)):
                    sums = self._gauss(
                        *_used(pieces, piece[pairs]), columns.take(centre[pairs], axis=1), order
                    )
                    totals += np.bincount(centre[pairs], sums, len(centres))
            unresolved = np.flatnonzero(rule == len(_ORDERS))
            for start in range(0, len(unresolved), _PAIRS // 2):
                pairs = unresolved[start : start + _PAIRS // 2]
                parents, parent = _used(pieces, piece[pairs])
                halved = parents.cut(np.full(len(parents), 2.0))
                work.append((halved, np.r_[2 * parent, 2 * parent + 1], np.tile(centre[pairs], 2)))
        return totals

    def is_smooth(self, rule: int, patch: Proxy, centres: Floats) -> Mask:
        """For each centre, whether F is a polynomial of the rule's degree over the patch."""
        s = ((centres - patch.middle) ** 2).sum(axis=1)
        spans: Floats = self.spans[rule, np.searchsorted(self.breaks, s, side="right") - 1]
        return spans >= patch.radius

    def from_afar(self, patch: Proxy, centres: Floats) -> Floats:
        """The flux through the stretch that a proxy stands for."""
        s = sum((centres[:, [k]] - patch.points[:, k]) ** 2 for k in range(3))
        return np.asarray(((self.field(np.asarray(s)) @ patch.normals) * centres).sum(axis=1))

    def _gauss(self, pieces: Boundary, piece: Indices, columns: Floats, order: int) -> Floats:
        """One rule's sum for each pair, given its piece and the (3, pairs) coordinates of its centre."""
        points, normals = (np.ascontiguousarray(part.T) for part in pieces.quadrature(order))
        sums = np.empty(len(piece))
        for start in range(0, len(piece), step := _NODES // order):
            part = slice(start, start + step)
            offsets = points.take(piece[part], axis=2)
            offsets -= columns[:, None, part]
            s = np.einsum("knp,knp->np", offsets, offsets)
            # c·n = −(x − c)·n, which keeps its digits when c is near x.
            outward = np.einsum("knp,knp->np", offsets, normals.take(piece[part], axis=2))
            sums[part] = -np.einsum("np,np->p", self.field(s), outward)
        return sums


def _used(pieces: Boundary, piece: Indices) -> tuple[Boundary, Indices]:
    """The pieces that some indices name, and the same indices into those alone."""
    named = np.bincount(piece, minlength=len(pieces)) > 0
    return pieces[named], (np.cumsum(named) - 1)[piece]
