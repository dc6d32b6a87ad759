"""The inner loops of the fast sums, as plain functions that `sphsym._jit.specialise` compiles.

Inner loops run from zero over contiguous scratch arrays whose length suits the vector units.
"""

from typing import Any

import numpy as np

from sphsym._arrays import Floats, Indices
from sphsym._jit.elementary import inline

psi: Any = None  # the kernel's twin, bound by `specialise`

PASS_TERMS = 8  # of a polynomial, in one pass over a row
_TILE = 512
_VECTOR = 32
_BATCH = 64


@inline
def _horner(
    top: float,
    t: float,
    c7: float,
    c6: float,
    c5: float,
    c4: float,
    c3: float,
    c2: float,
    c1: float,
    c0: float,
) -> float:
    return (((((((top * t + c7) * t + c6) * t + c5) * t + c4) * t + c3) * t + c2) * t + c1) * t + c0


def interact(
    tasks: Indices,
    balls: Floats,
    sources: Indices,
    targets: Floats,
    centres: Floats,
    weights: Floats,
    p: Any,
    cutoff: float,
    smooth: Floats,
    mutual: bool,
    out: Floats,
) -> None:
    """Add the sums between groups of targets and their lists of centres.

    A task is a range of `targets` and a range of `sources`, each a range of `centres`. Centres outside the
    task's ball (a point and a squared chord) are skipped. If `smooth` has terms, highest first, the kernel
    is ψ less that polynomial in 2s/cutoff − 1, and zero from s = `cutoff` on. With `mutual` the targets are
    the centres, and each value serves both ways. If `out` has three rows for each field, they receive
    Σ w ψ · (centre − target).
    """
    fields = len(weights)
    x, y, z, row = np.empty(_TILE), np.empty(_TILE), np.empty(_TILE), np.empty(_TILE)
    squares, far, index = np.empty(_TILE), np.zeros(_TILE), np.empty(_TILE, np.uintp)
    given, taken = np.empty((fields, _TILE)), np.empty((fields, _TILE))
    stretch = 2.0 / cutoff
    for task in range(len(tasks)):
        first, last, source, end = tasks[task, 0], tasks[task, 1], tasks[task, 2], tasks[task, 3]
        position = sources[source, 0]
        while source < end:
            count = 0
            a, b, c, reach = balls[task, 0], balls[task, 1], balls[task, 2], balls[task, 3]
            while source < end and count < _TILE:
                stop = min(sources[source, 1], position + _TILE - count)
                for k in range(np.uintp(position), np.uintp(stop)):
                    slot = np.uintp(count)
                    u, v, w = centres[0, k], centres[1, k], centres[2, k]
                    x[slot], y[slot], z[slot], index[slot] = u, v, w, k
                    count += (u - a) * (u - a) + (v - b) * (v - b) + (w - c) * (w - c) <= reach
                position = stop
                if stop == sources[source, 1]:
                    source += 1
                    position = sources[min(source, end - 1), 0]
            width = (count + _VECTOR - 1) // _VECTOR * _VECTOR
            for j in range(count, width):
                x[j] = y[j] = z[j] = 0.0  # the origin is at a harmless distance from every target
            for field in range(fields):
                for j in range(width):
                    given[field, j] = taken[field, j] = 0.0
                for j in range(count):
                    given[field, j] = weights[field, index[j]]

            for i in range(first, last):
                a, b, c = targets[0, i], targets[1, i], targets[2, i]
                for j in range(width):
                    s = (x[j] - a) * (x[j] - a) + (y[j] - b) * (y[j] - b) + (z[j] - c) * (z[j] - c)
                    squares[j], row[j] = s, psi(s, p)
                for term in range(0, len(smooth), PASS_TERMS):
                    c7, c6, c5, c4 = smooth[term], smooth[term + 1], smooth[term + 2], smooth[term + 3]
                    c3, c2, c1, c0 = smooth[term + 4], smooth[term + 5], smooth[term + 6], smooth[term + 7]
                    for j in range(width):
                        t = min(squares[j] * stretch - 1.0, 1.0)
                        far[j] = _horner(far[j] if term else 0.0, t, c7, c6, c5, c4, c3, c2, c1, c0)
                if len(smooth):
                    for j in range(width):
                        row[j] = row[j] - far[j] if squares[j] < cutoff else 0.0
                for field in range(fields):
                    if len(out) > fields:
                        u = v = w = 0.0
                        for j in range(width):
                            pull = given[field, j] * row[j] if squares[j] > 0.0 else 0.0
                            u, v, w = u + pull * (x[j] - a), v + pull * (y[j] - b), w + pull * (z[j] - c)
                        out[3 * field, i] += u
                        out[3 * field + 1, i] += v
                        out[3 * field + 2, i] += w
                    else:
                        total, own = 0.0, weights[field, i] if mutual else 0.0
                        for j in range(width):
                            total += given[field, j] * row[j]
                            taken[field, j] += own * row[j]
                        out[field, i] += total

            if mutual:
                for field in range(fields):
                    for j in range(count):
                        if not first <= np.intp(index[j]) < last:  # pairs within the group came both ways
                            out[field, index[j]] += taken[field, j]


def transfer(
    links: Indices, squares: Floats, nodes: Floats, coordinates: Floats, upward: bool, values: Floats
) -> None:
    """Interpolate from each cell's proxies to the points linked to them, or apply the transpose.

    A link is a range of points, the first proxy and the proxies per side; its square is the cell's middle
    and half-width. Links run from coarse to fine. ``nodes[n, :n]`` are the n Chebyshev points.
    """
    basis = np.empty((2, nodes.shape[1], _BATCH))
    place, product, line = np.empty(_BATCH), np.empty(_BATCH), np.empty(_BATCH)
    scales = np.ones(nodes.shape)
    for side in range(len(nodes)):
        for a in range(side):
            for b in range(side):
                scales[side, a] /= 1.0 if a == b else nodes[side, a] - nodes[side, b]
    for step in range(len(links)):
        link = len(links) - 1 - step if upward else step
        proxy, side = links[link, 2], links[link, 3]
        for start in range(links[link, 0], links[link, 1], _BATCH):
            count = min(_BATCH, links[link, 1] - start)
            width = (count + _VECTOR - 1) // _VECTOR * _VECTOR
            # Each Lagrange polynomial is a product over the nodes before its own and over those after it.
            for axis in range(2):
                for j in range(width):
                    place[j], product[j], line[j] = 0.0, 1.0, 1.0
                for j in range(count):
                    place[j] = (coordinates[axis, start + j] - squares[link, axis]) / squares[link, 2]
                for a in range(side):
                    node, scale = nodes[side, a], scales[side, a]
                    for j in range(width):
                        basis[axis, a, j] = scale * product[j]
                        product[j] *= place[j] - node
                for a in range(side - 1, -1, -1):
                    node, factor = nodes[side, a], basis[axis, a]
                    for j in range(width):
                        factor[j] *= line[j]
                        line[j] *= place[j] - node
            for field in range(len(values)):
                here, grid = values[field, start:], values[field, proxy:]
                for j in range(width):
                    line[j] = here[j] if upward and j < count else 0.0
                for a in range(side):
                    if upward:
                        for j in range(width):
                            product[j] = line[j] * basis[0, a, j]
                        for b in range(side):
                            total = 0.0
                            for j in range(width):
                                total += product[j] * basis[1, b, j]
                            grid[a * side + b] += total
                    else:
                        for b in range(side):
                            total = grid[a * side + b]
                            for j in range(width):
                                line[j] += total * basis[0, a, j] * basis[1, b, j]
                if not upward:
                    for j in range(count):
                        here[j] += line[j]
