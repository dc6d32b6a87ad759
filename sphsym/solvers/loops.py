"""The fused loops of `sums`, as plain functions that `sphsym._jit.specialise` compiles for each kernel.

Centres come as one contiguous array per coordinate, (d, N), and weights as (F, N). Inner loops run from
zero over slices, which spares them the test for negative indices that would stop vectorisation.
"""

from typing import Any

import numpy as np

from sphsym._arrays import Floats
from sphsym._jit.elementary import inline

psi: Any = None  # the kernel's twin, bound by `specialise`

_TILE = 1024  # centres whose coordinates, weights and kernel values stay in the first-level cache


@inline
def _squared_chords(target: Floats, centres: Floats, start: int, out: Floats) -> None:
    out[:] = 0.0
    for axis in range(len(target)):
        here, there = target[axis], centres[axis, start:]
        for j in range(len(out)):
            out[j] += (here - there[j]) * (here - there[j])


def elementwise(s: Floats, p: Any, out: Floats) -> None:
    for j in range(len(s)):
        value = psi(s[j], p)
        out[j] = value if s[j] == s[j] else np.nan


def fill(targets: Floats, centres: Floats, first: int, p: Any, out: Floats) -> None:
    """Fill rows of the kernel matrix; with `first` ≥ 0, row i only from column first + i on."""
    for i in range(len(targets)):
        for start in range(first + i if first >= 0 else 0, centres.shape[1], _TILE):
            row = out[i, start : start + _TILE]
            _squared_chords(targets[i], centres, start, row)
            for j in range(len(row)):
                row[j] = psi(row[j], p)


def sum_one(targets: Floats, centres: Floats, weights: Floats, p: Any, out: Floats) -> None:
    """Add the kernel sum of one field on S², with nothing stored between distance and sum."""
    for start in range(0, centres.shape[1], _TILE):
        w = weights[0, start : start + _TILE]
        x, y, z = centres[0, start:], centres[1, start:], centres[2, start:]
        for i in range(len(targets)):
            a, b, c = targets[i, 0], targets[i, 1], targets[i, 2]
            total = 0.0
            for j in range(len(w)):
                dx, dy, dz = a - x[j], b - y[j], c - z[j]
                total += w[j] * psi(dx * dx + dy * dy + dz * dz, p)
            out[i, 0] += total


def sum_many(targets: Floats, centres: Floats, weights: Floats, p: Any, out: Floats) -> None:
    """Add the kernel sums of several fields, in any dimension."""
    for start in range(0, centres.shape[1], _TILE):
        row = np.empty(min(_TILE, centres.shape[1] - start))
        for i in range(len(targets)):
            _squared_chords(targets[i], centres, start, row)
            for j in range(len(row)):
                row[j] = psi(row[j], p)
            for field in range(len(weights)):
                w, total = weights[field, start:], 0.0
                for j in range(len(row)):
                    total += w[j] * row[j]
                out[i, field] += total


def sum_gradient(targets: Floats, centres: Floats, weights: Floats, p: Any, out: Floats) -> None:
    """Add Σ wⱼ ψ′ (xⱼ − y), in which a centre at the target counts as its limit, zero."""
    for start in range(0, centres.shape[1], _TILE):
        row = np.empty(min(_TILE, centres.shape[1] - start))
        for i in range(len(targets)):
            _squared_chords(targets[i], centres, start, row)
            for j in range(len(row)):
                slope = psi(row[j], p)
                row[j] = slope if row[j] > 0.0 else 0.0
            for field in range(len(weights)):
                w = weights[field, start:]
                for axis in range(targets.shape[1]):
                    here, there, total = targets[i, axis], centres[axis, start:], 0.0
                    for j in range(len(row)):
                        total += w[j] * row[j] * (there[j] - here)
                    out[i, field, axis] += total
