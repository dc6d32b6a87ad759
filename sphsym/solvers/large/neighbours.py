"""An order of points from coarse to fine, and the nearest predecessors of each, in any dimension."""

import numpy as np
from numpy.typing import NDArray
from scipy.spatial import KDTree

from sphsym._arrays import Floats, Indices
from sphsym._jit import jit
from sphsym._runtime import for_blocks
from sphsym.sphere import thinning_tree

_LEAF = 32
_BLOCK = 2**12
_PATCH = 2**14


def spatial_order(points: Floats) -> Indices:
    """An order in which halving the list again and again gives the cells of a k-d tree."""
    return np.asarray(KDTree(points, leafsize=_LEAF // 2, compact_nodes=False).indices)


def halves(count: int, most: int) -> Indices:
    """The edges of the parts left by halving `count` points until none holds more than `most`."""
    edges = np.array([0, count])
    while edges[-1] - edges[-2] > most:
        edges = np.sort(np.concatenate([edges, (edges[:-1] + edges[1:]) // 2]))
    return edges


def coarse_to_fine(points: Floats) -> Indices:
    """Nearly the farthest-point order of points that are in `spatial_order`, in linear time and on threads.

    Each patch is ordered alone, within the processor's cache. The seams between patches would matter only
    among the coarsest points, so those are ordered again, together.
    """
    squares = np.zeros(len(points))

    def order_patch(start: int, stop: int) -> None:
        chosen, gaps = thinning_tree.search(points[start:stop], stop - start)
        squares[start + chosen] = gaps

    patches = 1 << ((len(points) - 1) // _PATCH).bit_length()
    for_blocks(order_patch, len(points), -(-len(points) // patches))
    sequence = np.argsort(-squares, kind="stable")
    if patches > 1:
        coarse = np.sort(sequence[: len(points) // 8])
        sequence[: len(coarse)] = coarse[coarse_to_fine(points[coarse])]
    return sequence


def predecessors(points: Floats, rank: Indices, count: int, first: int) -> NDArray[np.int32]:
    """Row i lists the `count` points of lower rank nearest to point i, and then i.

    The points should be in `spatial_order`. The rows of ranks below `first` ≥ `count` hold only i.
    """
    # The tree is complete: node i has children 2i and 2i + 1. Within a leaf, points are sorted by rank.
    edges = halves(len(points), _LEAF)
    leaves = len(edges) - 1
    index = np.argsort(np.repeat(np.arange(leaves), np.diff(edges)) * len(points) + rank)
    table = np.column_stack([points, rank])[index]
    boxes = np.empty((2 * leaves, 2, table.shape[1]))
    for side, extreme in enumerate([np.minimum, np.maximum]):
        boxes[leaves:, side] = extreme.reduceat(table, edges[:-1])
        for width in leaves >> np.arange(1, leaves.bit_length()):
            below = boxes[2 * width : 4 * width, side]
            boxes[width : 2 * width, side] = extreme(below[::2], below[1::2])
    out = np.empty((len(points), count + 1), np.int32)
    for_blocks(lambda a, b: _search(table, index, edges, boxes, a, b, first, out), len(points), _BLOCK)
    return out


@jit
def _keep_nearest(squares: Floats, found: Indices, size: int, count: int) -> float:
    """Move the `count` nearest of `size` candidates to the front, and return the largest of their squares."""
    low, high, below = 0.0, 0.0, 0
    for j in range(size):
        high = max(high, squares[j])
    # Bisection on the threshold has no branch to mispredict. It ends early unless there are ties.
    for _ in range(60 if size > count else 0):
        middle, held = (low + high) / 2, 0
        for j in range(size):
            held += squares[j] <= middle
        if held >= count:
            high = middle
        else:
            low, below = middle, held
        if held == count:
            break
    kept, spare, largest = 0, count - below, 0.0
    for j in range(size):
        square = squares[j]
        sure = (square <= low) & (below > 0)
        tied = (not sure) & (square <= high) & (spare > 0)
        squares[kept], found[kept] = square, found[j]
        kept, spare = kept + (sure | tied), spare - tied
    for j in range(count):
        largest = max(largest, squares[j])
    return largest


@jit
def _search(
    table: Floats,
    index: Indices,
    edges: Indices,
    boxes: Floats,
    start: int,
    stop: int,
    first: int,
    out: NDArray[np.int32],
) -> None:
    """Fill the rows of `out` for the rows ``start:stop`` of `table`, which holds coordinates and rank."""
    leaves, d, count = len(edges) - 1, table.shape[1] - 1, out.shape[1] - 1
    squares, found = np.empty(3 * count + _LEAF), np.empty(3 * count + _LEAF, np.intp)
    stack, gaps = np.empty(64, np.intp), np.empty(64)
    area = np.inf  # the last search's squared radius times its rank, which changes slowly from point to point
    for i in range(start, stop):
        rank = table[i, d]
        size, limit = 0, 1.5 * area / rank
        while size < count and rank >= first:
            size, top, stack[0], gaps[0] = 0, 1, 1, 0.0
            while top:
                top -= 1
                node = stack[top]
                if gaps[top] >= limit:
                    continue
                if node < leaves:
                    for child in range(2 * node, 2 * node + 2):
                        gap = 0.0
                        for axis in range(d):
                            here = table[i, axis]
                            outside = max(boxes[child, 0, axis] - here, here - boxes[child, 1, axis], 0.0)
                            gap += outside * outside
                        stack[top], gaps[top] = child, gap
                        top += (gap < limit) & (boxes[child, 0, d] < rank)
                    if top > 1 and stack[top - 2] == 2 * node and gaps[top - 2] < gaps[top - 1]:
                        stack[top - 2], stack[top - 1] = stack[top - 1], stack[top - 2]
                        gaps[top - 2], gaps[top - 1] = gaps[top - 1], gaps[top - 2]
                    continue
                for j in range(edges[node - leaves], edges[node - leaves + 1]):
                    if table[j, d] >= rank:
                        break
                    square = 0.0
                    for axis in range(d):
                        square += (table[j, axis] - table[i, axis]) ** 2
                    squares[size], found[size] = square, j
                    size += square < limit
                if size >= 3 * count:
                    size, limit = count, _keep_nearest(squares, found, size, count)
            limit = np.inf
        if size:
            area = rank * _keep_nearest(squares, found, size, count)
        for j in range(count + 1):
            out[index[i], j] = index[found[j] if size and j < count else i]
