"""What a user's kernel needs at run time beside its formulas. Stand-alone modules get copies of these."""

import math
from collections.abc import Callable, Iterator, Sequence
from math import exp, log

import numpy as np

from sphsym._arrays import Floats

COPIED = ("_legendre", "_look_up", "_gauss", "_panels", "_cap", "_spectrum")


def _legendre(s: Floats, opposite: Floats) -> Iterator[Floats]:
    """P₀, P₁, … at these squared chords from the two poles, by a stable recurrence on differences."""
    gap, sign = np.minimum(s, opposite) / 2, np.where(s > 2, -1.0, 1.0)
    value, step, l = 1 + 0 * gap, np.zeros_like(gap), 0
    while True:
        yield value * sign if l % 2 else value
        step = l / (l + 1) * step - (2 * l + 1) / (l + 1) * gap * value
        value, l = value + step, l + 1


def _look_up(s: Floats, table: Floats) -> Floats:
    """Evaluate piecewise polynomials.

    The first row holds the value at 0, a squared chord and a power. Each other row holds where a cell starts,
    2 over its width, and a polynomial on [−1, 1]. Below that squared chord the cells divide log s, and their
    polynomials are multiplied by that power of s.
    """
    (at_zero, smallest, power), cells = table[0, :3], table[1:].T
    s = np.asarray(s, dtype=np.float64)
    with np.errstate(all="ignore"):
        x = np.where(s < smallest, np.log(s), s)
        cell = np.searchsorted(cells[0, 1:], x, side="right")
        u, total = (x - cells[0][cell]) * cells[1][cell] - 1, cells[-1][cell]
        for coefficients in cells[-2:1:-1]:
            total = total * u + coefficients[cell]
        values: Floats = np.where(s == 0, at_zero, np.where(s < smallest, total * s**power, total))
    return values


def look_up_one(s: float, p: Floats) -> float:
    """`_look_up` for one number, to be compiled into the fused loops."""
    if s == 0:
        return float(p[0, 0])
    x = log(s) if s < p[0, 1] else s
    cell, width = 1, len(p) - 1
    while width > 1:
        half = width >> 1
        cell += half if p[cell + half, 0] <= x else 0
        width -= half
    u, total = (x - p[cell, 0]) * p[cell, 1] - 1, 0.0
    for n in range(p.shape[1] - 1, 1, -1):
        total = total * u + p[cell, n]
    return total * exp(p[0, 2] * x) if s < p[0, 1] else total


def _gauss(function: Callable[[Floats], Floats], start: Floats, stop: Floats) -> Floats:
    """The integrals from each start to each stop, by 16-point Gauss–Legendre rules."""
    nodes, weights = np.polynomial.legendre.leggauss(16)
    half = (stop - start) / 2
    return half * (function(start[..., None] + half[..., None] * (1 + nodes)) @ weights)


def _panels(value: Callable[[Floats], Floats], breaks: Sequence[float]) -> tuple[Floats, Floats]:
    """Squared chords between which `_gauss` is accurate, and the integrals over the caps that they bound."""
    edges = np.unique([0, *breaks, *np.ldexp(1.0, np.arange(-1000, 3))])
    size = np.abs(value(np.linspace(0, 2, 101)[1:] ** 2)).mean()
    start, stop = edges[:-1], edges[1:]
    for _ in range(48):
        middle = (start + stop) / 2
        edges = np.union1d(edges, middle)
        whole, halves = _gauss(value, start, stop), _gauss(value, start, middle) + _gauss(value, middle, stop)
        rough = (start > 0) & (np.abs(whole - halves) > 2e-15 * np.maximum(np.abs(whole), size * stop))
        start, stop = np.append(start[rough], middle[rough]), np.append(middle[rough], stop[rough])
    parts = _gauss(value, edges[:-1], edges[1:]).tolist()
    return edges, np.pi * np.array([math.fsum(parts[:i]) for i in range(len(edges))])


def _cap(s: Floats, value: Callable[[Floats], Floats], edges: Floats, caps: Floats) -> Floats:
    """π times the integral of `value` from 0 to s."""
    flat = np.asarray(s, dtype=np.float64).reshape(-1)
    panel = np.searchsorted(edges[1:], flat, side="right")
    total = caps[panel]
    for first in range(0, flat.size, 4096):
        inside = first + np.flatnonzero(flat[first : first + 4096] != 0)
        total[inside] += np.pi * _gauss(value, edges[panel[inside]], flat[inside])
    return total.reshape(np.shape(s))


def _spectrum(lmax: int, known: Sequence[float], value: Callable[[Floats], Floats], edges: Floats) -> Floats:
    """The `known` coefficients, continued by quadrature in the angle. What is lost in rounding becomes 0."""
    if lmax < len(known):
        return np.array(known[: lmax + 1])
    cuts = np.union1d(2 * np.arcsin(np.sqrt(edges) / 2), np.linspace(0, np.pi, 2 + lmax // 3))
    nodes, weights = np.polynomial.legendre.leggauss(16)
    half = np.diff(cuts)[:, None] / 2
    theta = (cuts[:-1, None] + half * (1 + nodes)).ravel()
    s = (2 * np.sin(theta / 2)) ** 2
    terms = 2 * np.pi * (half * weights).ravel() * np.sin(theta) * value(s)
    noise = 2.0**-50 * np.abs(terms).sum()
    matters = np.abs(terms) > 2.0**-24 * noise
    terms, rows = terms[matters], _legendre(s[matters], (2 * np.cos(theta[matters] / 2)) ** 2)
    found = np.array([terms @ next(rows) for _ in range(lmax + 1)])
    found[np.abs(found) < noise] = 0.0
    found[: len(known)] = known
    return found
