"""Orders of a point set from coarse to fine, so that every prefix is a well-spread subset."""

import numpy as np

from sphsym._arrays import Floats, Indices
from sphsym._runtime import thread_count

# A scan over all points for each choice is done before Numba would have loaded, up to this many distances.
_SCAN_DISTANCES = 5e7
_LISTED_NEIGHBOURS = 4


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

    This is thinning by separation distance. The point that stays stands for the other from then on, and is
    the one that already stands for the wider patch: otherwise a run of removals could sweep a regular set
    bare. The result reads as that of `farthest_point_order`.
    """
    # Coordinates whose squares underflow, such as those of a pole, do not tell points apart.
    left = np.unique(np.where(np.abs(points) < 1e-100, 0.0, points), axis=0, return_index=True)[1]
    removed = [np.delete(np.arange(len(points)), left)]
    gaps = [np.zeros(len(removed[0]))]
    patches = np.zeros(len(left))
    while len(left) > 1:
        gone, chords = _remove_closest(points[left], patches)
        removed.append(left[gone])
        gaps.append(chords)
        left, patches = np.delete(left, gone), np.delete(patches, gone)
    order, chords = np.concatenate([*removed, left]), np.concatenate([*gaps, np.full(len(left), np.inf)])
    sequence = np.argsort(chords, kind="stable")[::-1]
    return order[sequence], chords[sequence]


def _remove_closest(points: Floats, patches: Floats) -> tuple[Indices, Floats]:
    """The removals among distinct points that lists of near neighbours suffice to decide, and their chords.

    Pairs are taken in order of length. A point that outlives its list may have unlisted partners, so it waits
    for the next call, and so does any point that then meets it. Most points are decided in each call.
    `patches` bounds the distance from each point to those that it stands for, and is updated.
    """
    from scipy.spatial import KDTree

    size = len(points)
    ranks = range(2, min(_LISTED_NEIGHBOURS + 1, size) + 1)
    chords, neighbours = KDTree(points, balanced_tree=False).query(points, k=ranks, workers=thread_count())
    horizon = chords[:, -1]
    first, second, chords = np.repeat(np.arange(size), len(ranks)), neighbours.ravel(), chords.ravel()
    once = np.flatnonzero((first < second) | (chords >= horizon[second]))
    pairs = once[np.argsort(chords[once], kind="stable")]
    first, second, chords = first[pairs], second[pairs], chords[pairs]

    gone, waiting, radii = bytearray(size), bytearray(size), patches.data
    losers, gaps = [], []
    for a, b, chord, unlisted in zip(
        first.data, second.data, chords.data, (chords > horizon[second]).data, strict=True
    ):
        if gone[a] or gone[b]:
            continue
        if unlisted or waiting[a] or waiting[b]:
            waiting[a] = waiting[b] = True
            continue
        loser, winner = (a, b) if radii[a] < radii[b] else (b, a)
        gone[loser], radii[winner] = True, max(radii[winner], radii[loser] + chord)
        losers.append(loser)
        gaps.append(chord)
    return np.array(losers), np.array(gaps)
