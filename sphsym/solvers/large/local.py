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
    entries: Floats, features: Floats, diagonal: Floats, jitter: Floats, lists: Lists, out: Floats
) -> None:
    """For each list, the last row of the inverse Cholesky factor of its matrix. Overwrites `entries`.

    The matrix is `entries` + q hᵀ + h qᵀ + `diagonal`, where `features` holds q and h side by side.
    """
    width, size = lists.shape[1], features.shape[1] // 2
    terms, noise = _gather(features, lists), _gather(diagonal.reshape(-1, 1), lists)
    total, inverse = np.empty(LANES), np.empty((width, LANES))
    for i in range(width):
        row = entries[i * (i + 1) // 2 :]
        for j in range(i + 1):
            other = entries[j * (j + 1) // 2 :]
            for lane in range(LANES):
                total[lane] = row[j, lane]
            for m in range(size):
                a, b, c, d = terms[i, m], terms[j, size + m], terms[j, m], terms[i, size + m]
                for lane in range(LANES):
                    total[lane] += a[lane] * b[lane] + c[lane] * d[lane]
            for k in range(j % 2):
                for lane in range(LANES):
                    total[lane] -= row[k, lane] * other[k, lane]
            for k in range(j % 2, j, 2):
                a, b, c, d = row[k], other[k], row[k + 1], other[k + 1]
                for lane in range(LANES):
                    total[lane] -= a[lane] * b[lane] + c[lane] * d[lane]
            if j < i:
                for lane in range(LANES):
                    row[j, lane] = total[lane] * inverse[j, lane]
        # A neighbour that the earlier ones determine to rounding adds nothing, and is left out.
        for lane in range(LANES):
            pivot = total[lane] + noise[i, 0, lane]
            inverse[i, lane] = (pivot > jitter[lane] or i == width - 1) / np.sqrt(max(pivot, jitter[lane]))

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
