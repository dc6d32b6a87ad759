"""Many small kernel systems, factorised side by side, one in each lane of the vector units.

A batch of symmetric matrices is an array (entries of the lower triangle row by row, lanes).
"""

import numpy as np
from numpy.typing import NDArray

from sphsym._arrays import Floats
from sphsym._jit import jit

LANES = 128
Lists = NDArray[np.int32]


@jit
def _gather(table: Floats, lists: Lists) -> Floats:
    """``table[lists[lane, i], column]`` as (i, column, lane); spare lanes repeat the last list."""
    out = np.empty((lists.shape[1], table.shape[1], LANES))
    for lane in range(LANES):
        for i in range(lists.shape[1]):
            site = lists[min(lane, len(lists) - 1), i]
            for column in range(table.shape[1]):
                out[i, column, lane] = table[site, column]
    return out


@jit
def squared_chords(sites: Floats, lists: Lists, out: Floats) -> None:
    """The lower triangle, row by row, of the squared chords within each list."""
    points = _gather(sites, lists)
    for i in range(len(points)):
        for j in range(i + 1):
            entry = out[i * (i + 1) // 2 + j]
            for lane in range(LANES):
                entry[lane] = 0.0
            for axis in range(sites.shape[1]):
                for lane in range(LANES):
                    entry[lane] += (points[i, axis, lane] - points[j, axis, lane]) ** 2


@jit
def last_rows(
    entries: Floats,
    offset: Floats,
    features: Floats,
    diagonal: Floats,
    jitter: float,
    lists: Lists,
    out: Floats,
) -> None:
    """For each list, the last row of the inverse Cholesky factor of its matrix. Overwrites `entries`.

    The matrix is `entries` + `offset` + q hᵀ + h qᵀ + `diagonal`, where `features` holds q and h side by
    side. Pivots below `jitter` are rounding.
    """
    width, size = lists.shape[1], features.shape[1] // 2
    terms, noise = _gather(features, lists), _gather(diagonal.reshape(-1, 1), lists)
    total, inverse = np.empty(LANES), np.empty((width, LANES))
    for i in range(width):
        row = entries[i * (i + 1) // 2 :]
        for j in range(i + 1):
            other = entries[j * (j + 1) // 2 :]
            for lane in range(LANES):
                total[lane] = row[j, lane] + offset[lane]
            for m in range(size):
                a, b, c, d = terms[i, m], terms[j, size + m], terms[j, m], terms[i, size + m]
                for lane in range(LANES):
                    total[lane] += a[lane] * b[lane] + c[lane] * d[lane]
            for k in range(j % 4):
                for lane in range(LANES):
                    total[lane] -= row[k, lane] * other[k, lane]
            for k in range(j % 4, j, 4):
                u, v = row[k:], other[k:]
                for lane in range(LANES):
                    first = u[0, lane] * v[0, lane] + u[1, lane] * v[1, lane]
                    total[lane] -= first + (u[2, lane] * v[2, lane] + u[3, lane] * v[3, lane])
            if j < i:
                for lane in range(LANES):
                    row[j, lane] = total[lane] * inverse[j, lane]
        # A neighbour that the earlier ones determine to rounding adds nothing, and is left out.
        for lane in range(LANES):
            pivot, least = total[lane] + noise[i, 0, lane], jitter + 2e-15 * offset[lane]
            inverse[i, lane] = (pivot > least or i == width - 1) / np.sqrt(max(pivot, least))

    solution = np.zeros((width, LANES))
    solution[width - 1] = 1.0
    for i in range(width - 1, -1, -1):
        row = entries[i * (i + 1) // 2 :]
        for lane in range(LANES):
            total[lane] = solution[i, lane] * inverse[i, lane]
        for j in range(i):
            for lane in range(LANES):
                solution[j, lane] -= row[j, lane] * total[lane]
        for lane in range(len(lists)):
            out[lane, i] = total[lane]
