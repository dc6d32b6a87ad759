"""Orders of a point set from coarse to fine, so that every prefix is a well-spread subset."""

import heapq

import numpy as np

from sphsym._arrays import Floats, Indices

# A scan over all points for each choice is done before Numba would have loaded, up to this many distances.
_SCAN_DISTANCES = 5e7
_LISTED_NEIGHBOURS = 8


def farthest_point_order(points: Floats, count: int | None = None) -> tuple[Indices, Floats]:
    """Start at the first point, and repeatedly add the one farthest from those already chosen.

    Returns the indices of the first `count` choices among finite (N, d) `points`, and the chord from each
    to its nearest predecessor. The chords start at infinity and never increase; repeated points come last,
    with chord 0. Ties go to the lowest index.
    """
    count = len(points) if count is None else min(count, len(points))
    if count * len(points) <= _SCAN_DISTANCES:
        order, squares = _scan(points, count)
    else:
        from sphsym.sphere.thinning_tree import search

        order, squares = search(points, count)
    if missing := count - len(order):
        repeats = np.delete(np.arange(len(points)), order)[:missing]
        order, squares = np.concatenate([order, repeats]), np.pad(squares, (0, missing))
    return order, np.sqrt(squares)


def _scan(points: Floats, count: int) -> tuple[Indices, Floats]:
    """Up to `count` distinct farthest points and their squared chords, by the definition."""
    columns = np.ascontiguousarray(points.T)
    nearest = np.full(len(points), np.inf)
    order, squares = np.empty(count, np.intp), np.empty(count)
    work = np.empty_like(columns)
    for step in range(count):
        chosen = nearest.argmax()
        if nearest[chosen] == 0:
            return order[:step], squares[:step]
        order[step], squares[step] = chosen, nearest[chosen]
        np.square(np.subtract(columns, columns[:, chosen, None], out=work), out=work)
        np.minimum(nearest, work.sum(axis=0), out=nearest)
    return order, squares


def closest_pair_order(points: Floats) -> tuple[Indices, Floats]:
    """Repeatedly remove one point of the closest pair, and list the points from the last left to the first.

    This is the thinning by separation distance of Floater and Iske (1996). Of the pair, the point whose
    second neighbour is nearer goes. The result reads as that of `farthest_point_order`.
    """
    left = np.sort(np.unique(points + 0.0, axis=0, return_index=True)[1])
    removed = [np.delete(np.arange(len(points)), left)]
    chords = [np.zeros(len(removed[0]))]
    while len(left) > 1:
        gone, gaps = _remove_half(points[left])
        removed.append(left[gone[::-1]])
        chords.append(np.array(gaps[::-1]))
        left = np.delete(left, gone)
    return np.concatenate([left, *removed[::-1]]), np.concatenate([np.full(len(left), np.inf), *chords[::-1]])


def _remove_half(points: Floats) -> tuple[list[int], list[float]]:
    """Remove half of some distinct points by closest pairs, after which a new tree is worth building."""
    from scipy.spatial import KDTree

    size = len(points)
    tree = KDTree(points)
    chords, neighbours = tree.query(points, k=range(2, _LISTED_NEIGHBOURS + 2))
    alive = [True] * (size + 1)  # the tree gives the index `size`, infinitely far, for a missing neighbour

    def two_nearest(point: int) -> tuple[float, int, float]:
        lengths, others = chords[point], neighbours[point]
        while True:
            found = [place for place, other in enumerate(others.tolist()) if alive[other]]
            if len(found) >= 2:
                return lengths.item(found[0]), others.item(found[0]), lengths.item(found[1])
            lengths, others = (row[1:] for row in tree.query(points[point], k=4 * len(others)))

    # Removals only lengthen a point's chord, so a stale entry is a lower bound, renewed when it surfaces.
    heap = sorted(zip(chords[:, 0].tolist(), range(size), strict=True))
    gone: list[int] = []
    gaps: list[float] = []
    while len(gone) < size // 2:
        recorded, point = heapq.heappop(heap)
        if not alive[point]:
            continue
        chord, partner, second = two_nearest(point)
        if chord == recorded:
            loser = partner if two_nearest(partner)[2] <= second else point
            alive[loser] = False
            gone.append(loser)
            gaps.append(chord)
            chord = second
        if alive[point]:
            heapq.heappush(heap, (chord, point))
    return gone, gaps
