"""Sums of a kernel of compact support, in which each patch of targets meets only the centres near it."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING

import numpy as np
from scipy.spatial import cKDTree

from sphsym._arrays import Floats, Indices
from sphsym._runtime import for_blocks
from sphsym.solvers import sums

if TYPE_CHECKING:
    from sphsym.kernels import Kernel

_PATCH = 256  # targets in a patch, where they are as many as the centres
_SAMPLE = 1024
_POINT_COST = 2500  # sorting a point into its tree and its patch, in pairs of a direct sum
_NEAR_COST = 3  # a pair within the support, with its share of those just beyond


def _sample(points: Floats, size: int, seed: int) -> Floats:
    if len(points) <= size:
        return points
    return points[np.random.default_rng(seed).choice(len(points), size, replace=False)]


def nonzero_fraction(kernel: Kernel, targets: Floats, centres: Floats) -> float:
    """The share of all pairs that lie within the support; for many targets, that of a sample of them."""
    if kernel.support >= 2:
        return 1.0
    here, there = (cKDTree(points, balanced_tree=False) for points in (_sample(targets, _SAMPLE, 0), centres))
    return float(here.count_neighbors(there, kernel.support) / (here.n * there.n))


def worth_searching(kernel: Kernel, targets: Floats, centres: Floats) -> bool:
    """Whether the search should beat the direct sum."""
    spare = 1 - _POINT_COST * (1 / len(targets) + 1 / len(centres))
    return spare > 0 and _NEAR_COST * nonzero_fraction(kernel, targets, _sample(centres, _SAMPLE, 1)) < spare


def _patches(targets: Floats, size: int) -> Iterator[Indices]:
    """The leaves of a k-d tree."""
    tree = cKDTree(targets, leafsize=size, balanced_tree=False, compact_nodes=False)
    order, pending = tree.indices, [tree.tree]
    while pending:
        node = pending.pop()
        if node.split_dim < 0:
            yield order[node.start_idx : node.end_idx]
        else:
            pending += [node.lesser, node.greater]


def _by_patches(
    loop: Callable[..., None],
    support: float,
    targets: Floats,
    centres: Floats,
    weights: Floats,
    out: Floats,
) -> Floats:
    """Fill `out` patch by patch, by a compiled loop of `sums`."""
    if not (len(targets) and len(centres)):
        return out
    tree = cKDTree(centres, leafsize=64, balanced_tree=False, compact_nodes=False)
    patches = list(_patches(targets, int(_PATCH * (len(targets) / len(centres)) ** 0.5) + 16))
    columns, fields = np.array(centres.T, order="C"), np.array(weights.T, order="C")

    def fill(start: int, stop: int) -> None:
        for rows in patches[start:stop]:
            points = targets.take(rows, axis=0)
            middle = points.mean(axis=0)
            radius = np.sqrt(np.square(points - middle).sum(axis=1).max())
            near = np.array(tree.query_ball_point(middle, (radius + support) * (1 + 1e-9)), dtype=np.intp)
            total = np.zeros((len(rows), *out.shape[1:]))
            loop(points, columns.take(near, axis=1), fields.take(near, axis=1), total)
            out[rows] = total

    for_blocks(fill, len(patches), 16, "summing kernels")
    return out


def apply(kernel: Kernel, quantity: str, targets: Floats, centres: Floats, weights: Floats) -> Floats:
    """As `sums.apply`, for a value or a Laplacian."""
    fields = weights.shape[1]
    loop = sums.compiled("sum_one" if (fields, centres.shape[1]) == (1, 3) else "sum_many", kernel, quantity)
    out = np.zeros((len(targets), fields))
    return _by_patches(loop, kernel.support, targets, centres, weights, out)


def apply_gradient(kernel: Kernel, targets: Floats, centres: Floats, weights: Floats) -> Floats:
    """As `sums.apply_gradient`."""
    loop = sums.compiled("sum_gradient", kernel, "first")
    out = np.zeros((len(targets), weights.shape[1], targets.shape[1]))
    _by_patches(loop, kernel.support, targets, centres, weights, out)
    return sums.tangent_part(out, targets)
