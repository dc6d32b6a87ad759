"""The exact farthest-point order in about N log N, by a k-d tree that is also a tournament.

Each node knows its bounding box and its point farthest from those chosen. The root therefore holds the
next choice, and a choice visits only the nodes whose box is nearer to it than their farthest point is to
the rest. The tree is complete: node i has children 2i and 2i + 1, and all leaves are equally large.
"""

import numpy as np

from sphsym._arrays import Floats, Indices
from sphsym._jit import jit

_LEAF = 32
_STEPS = 2**17  # choices between two chances to interrupt


def search(points: Floats, count: int) -> tuple[Indices, Floats]:
    """Up to `count` distinct farthest points, and the squared chord from each to its nearest predecessor."""
    size, dimension = points.shape
    leaves = 1 << ((size - 1) // _LEAF).bit_length()
    width = -(-size // leaves)
    index = np.arange(leaves * width) % size  # points repeated to fill the leaves change no choice
    columns = np.ascontiguousarray(points[index].T)
    boxes = np.empty((2 * leaves, 2, dimension))
    _build(columns, index, boxes)
    blocks = np.ascontiguousarray(columns.reshape(dimension, leaves, width).transpose(1, 0, 2))

    nearest = np.full((leaves, width), np.inf)
    farthest, winner = np.full(2 * leaves, np.inf), np.zeros(2 * leaves, np.intp)
    winner[1] = index.argmin()
    order, squares = np.empty(count, np.intp), np.empty(count)
    for start in range(0, count, _STEPS):
        part = slice(start, start + _STEPS)
        done = start + _choose(blocks, index, boxes, nearest, farthest, winner, order[part], squares[part])
        if farthest[1] == 0:
            return order[:done], squares[:done]
    return order, squares


@jit
def _build(columns: Floats, index: Indices, boxes: Floats) -> None:
    """Fill each node's box, and reorder its points about the median of the box's longest side."""
    leaves = len(boxes) // 2
    size = len(index)
    start = 0
    for node in range(1, 2 * leaves):
        if start == len(index):
            start, size = 0, size // 2
        longest, extent = 0, 0.0
        for axis in range(len(columns)):
            low, high = np.inf, -np.inf
            for value in columns[axis, start : start + size]:
                low, high = min(low, value), max(high, value)
            boxes[node, 0, axis], boxes[node, 1, axis] = low, high
            if high - low > extent:
                longest, extent = axis, high - low
        # Hoare's selection, which equal keys do not slow; scattered pivots keep ordered input linear.
        first, middle, last = start, start + size // 2, start + size - 1
        keys = columns[longest]
        while node < leaves and first < last:
            pivot = keys[first + (first * 40503 + last * 69069 + 12345) % 1000003 * (last - first) // 1000003]
            i, j = first, last
            while i <= j:
                while keys[i] < pivot:
                    i += 1
                while keys[j] > pivot:
                    j -= 1
                if i <= j:
                    for axis in range(len(columns)):
                        columns[axis, i], columns[axis, j] = columns[axis, j], columns[axis, i]
                    index[i], index[j] = index[j], index[i]
                    i, j = i + 1, j - 1
            if j < middle:
                first = i
            if middle < i:
                last = j
        start += size


@jit
def _choose(
    blocks: Floats,
    index: Indices,
    boxes: Floats,
    nearest: Floats,
    farthest: Floats,
    winner: Indices,
    order: Indices,
    squares: Floats,
) -> int:
    """Fill `order` and `squares` with the next choices, and return how many there were."""
    leaves, dimension, width = blocks.shape
    queue = np.empty(2 * leaves, np.intp)
    point, sums = np.empty(dimension), np.empty(width)
    for step in range(len(order)):
        if farthest[1] == 0:
            return step
        order[step], squares[step] = index[winner[1]], farthest[1]
        home, place = divmod(winner[1], width)
        for axis in range(dimension):
            point[axis] = blocks[home, axis, place]

        queue[0], head, tail = 1, 0, 1
        while head < tail and queue[head] < leaves:
            for child in range(2 * queue[head], 2 * queue[head] + 2):
                gap = 0.0
                for axis in range(dimension):
                    outside = max(
                        boxes[child, 0, axis] - point[axis], point[axis] - boxes[child, 1, axis], 0.0
                    )
                    gap += outside * outside
                queue[tail] = child
                tail += gap < farthest[child]
            head += 1

        for position in range(tail - 1, head - 1, -1):
            node = queue[position]
            leaf = node - leaves
            for j in range(width):
                sums[j] = 0.0
            for axis in range(dimension):
                coordinate = point[axis]
                for j in range(width):
                    difference = blocks[leaf, axis, j] - coordinate
                    sums[j] += difference * difference
            most = 0.0
            for j in range(width):
                nearest[leaf, j] = min(nearest[leaf, j], sums[j])
            for j in range(width):
                most = max(most, nearest[leaf, j])
            if most < farthest[node] or nearest[leaf, winner[node] - leaf * width] < most:
                best = -1
                for j in range(width):
                    if nearest[leaf, j] == most and (best < 0 or index[leaf * width + j] < index[best]):
                        best = leaf * width + j
                farthest[node], winner[node] = most, best

        for position in range(head - 1, -1, -1):
            node = queue[position]
            left, right = 2 * node, 2 * node + 1
            child = left + (farthest[right] > farthest[left])
            if farthest[right] == farthest[left] and index[winner[right]] < index[winner[left]]:
                child = right
            farthest[node], winner[node] = farthest[child], winner[child]
    return len(order)
