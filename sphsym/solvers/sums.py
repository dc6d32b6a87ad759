"""Kernel matrices and sums by direct evaluation of every pair, on threads and in bounded memory.

Large problems run the compiled `loops`; small ones use NumPy and never wait for Numba. The choice depends
on the sizes alone, so that a call always gives the same bits.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

import numpy as np

from sphsym._arrays import Floats
from sphsym._runtime import check_memory, for_blocks

if TYPE_CHECKING:
    from sphsym.kernels import Kernel

_COMPILED_PAIRS = 2**22  # NumPy needs about a tenth of a second for these, a fraction of Numba's start
_NUMPY_BLOCK = 2**15  # pairs whose temporaries stay in the second-level cache
_COMPILED_BLOCK = 2**23  # pairs in one task: a few milliseconds between chances to interrupt
_MANY_FIELDS = 24  # from here on a matrix product beats the fused loop


def squared_chords(x: Floats, y: Floats) -> Floats:
    """|xᵢ − yⱼ|² from coordinate differences, which keep the digits of close pairs."""
    total = np.zeros((len(x), len(y)))
    for here, there in zip(x.T, np.ascontiguousarray(y.T), strict=True):
        difference = here[:, None] - there
        difference *= difference
        total += difference
    return total


def compiled(loop: str, kernel: Kernel, quantity: str) -> Callable[..., None]:
    """A loop of `loops` for this kernel, with the twin's parameters filled in before the last argument."""
    from sphsym._jit import specialise
    from sphsym.solvers import loops

    function, parameters = kernel._twin(quantity)
    run = specialise(getattr(loops, loop), psi=function)
    return lambda *arguments: run(*arguments[:-1], parameters, arguments[-1])


def _rows(pairs: int, columns: int) -> int:
    return max(1, pairs // max(1, columns))


def elementwise(kernel: Kernel, quantity: str, s: Floats) -> Floats:
    """A quantity at the squared chords `s`, by the compiled twin."""
    loop = compiled("elementwise", kernel, quantity)
    flat = np.ascontiguousarray(s, dtype=np.float64).reshape(-1)
    out = np.empty_like(flat)
    for_blocks(lambda a, b: loop(flat[a:b], out[a:b]), len(flat), 2**20)
    return out.reshape(np.shape(s))


def matrix(kernel: Kernel, x: Floats, y: Floats, *, upper: bool = False) -> Floats:
    """The matrix ψ(xᵢ·yⱼ). With `upper`, x is y and entries below the diagonal are left undefined."""
    check_memory(8 * len(x) * len(y), f"a {len(x):,} × {len(y):,} kernel matrix", "work in blocks of rows")
    out = np.empty((len(x), len(y)))
    loop = None
    # The twins assume finite arguments and values; NumPy also handles NaN points and unbounded kernels.
    if out.size >= _COMPILED_PAIRS * (2 if upper else 1) and all(
        np.isfinite(part).all() for part in (x, y, kernel._evaluate("value", np.zeros(1)))
    ):
        loop = compiled("fill", kernel, "value")
    targets, centres = np.array(x, order="C"), np.array(y.T, order="C")

    def fill(start: int, stop: int) -> None:
        if loop is not None:
            loop(targets[start:stop], centres, start if upper else -1, out[start:stop])
        else:
            first = start if upper else 0
            s = squared_chords(targets[start:stop], centres.T[first:])
            out[start:stop, first:] = kernel._evaluate("value", s)

    for_blocks(fill, len(x), _rows(_NUMPY_BLOCK if loop is None else _COMPILED_BLOCK // 4, len(y)))
    return out


def _accumulate(
    loop: Callable[..., None] | None,
    block: Callable[[Floats], Floats],
    targets: Floats,
    centres: Floats,
    weights: Floats,
    out: Floats,
) -> Floats:
    """Fill `out` by the compiled loop if there is one, and else by `block` of the targets."""
    label = "summing kernels"
    if loop is None:

        def assign(start: int, stop: int) -> None:
            out[start:stop] = block(targets[start:stop])

        for_blocks(assign, len(targets), _rows(_NUMPY_BLOCK, len(centres)), label)
    else:
        # Fresh writable copies, because Numba compiles once more for each layout and for read-only arrays.
        points, columns, fields = (np.array(part, order="C") for part in (targets, centres.T, weights.T))
        rows = max(16, _rows(_COMPILED_BLOCK, len(centres)))
        for_blocks(lambda a, b: loop(points[a:b], columns, fields, out[a:b]), len(points), rows, label)
    return out


def apply(kernel: Kernel, quantity: str, targets: Floats, centres: Floats, weights: Floats) -> Floats:
    """Σⱼ weights[j] · quantity(|target − centres[j]|²), as (T, F), for finite targets."""
    fields = weights.shape[1]
    out = np.zeros((len(targets), fields))
    if fields >= _MANY_FIELDS and quantity == "value":
        step = _rows(2 * _COMPILED_PAIRS, len(centres))
        for start in range(0, len(targets), step):
            out[start : start + step] = matrix(kernel, targets[start : start + step], centres) @ weights
        return out
    loop = None
    if len(targets) * len(centres) >= _COMPILED_PAIRS:
        loop = compiled("sum_one" if (fields, centres.shape[1]) == (1, 3) else "sum_many", kernel, quantity)
    columns = np.asfortranarray(centres)

    def block(points: Floats) -> Floats:
        return kernel._evaluate(quantity, squared_chords(points, columns)) @ weights

    return _accumulate(loop, block, targets, centres, weights, out)


def apply_gradient(kernel: Kernel, targets: Floats, centres: Floats, weights: Floats) -> Floats:
    """The tangent gradient of the kernel sum, as (T, F, d), for finite targets."""
    loop = None
    if len(targets) * len(centres) >= _COMPILED_PAIRS:
        loop = compiled("sum_gradient", kernel, "first")
    columns = np.asfortranarray(centres)

    def block(points: Floats) -> Floats:
        s = squared_chords(points, columns)
        slope = np.where(s > 0, kernel._evaluate("first", s), 0.0)
        pairs = zip(points.T, columns.T, strict=True)
        return np.stack([(slope * (there - here[:, None])) @ weights for here, there in pairs], axis=-1)

    out = np.zeros((len(targets), weights.shape[1], targets.shape[1]))
    return tangent_part(_accumulate(loop, block, targets, centres, weights, out), targets)


def tangent_part(vectors: Floats, points: Floats) -> Floats:
    """Remove from (T, F, d) vectors their components along the (T, d) points."""
    radial: Floats = np.einsum("tfd,td->tf", vectors, points)[:, :, None] * points[:, None, :]
    return vectors - radial
