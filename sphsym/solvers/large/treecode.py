"""Kernel sums on S² by a dual traversal of two trees of cells, for any kernel and any clustering.

Cells that are apart interact through their `proxies`, neighbours point by point, and cells beyond the
kernel's reach not at all. No cell pair is interpolated across the edge of a compact support.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from typing import TYPE_CHECKING

import numpy as np
from scipy import sparse

from sphsym._arrays import Floats, Indices, Mask
from sphsym._jit import specialise
from sphsym._runtime import for_blocks, progress, thread_count
from sphsym.solvers.large import cells, loops, proxies
from sphsym.solvers.large.proxies import Groups

if TYPE_CHECKING:
    from sphsym.kernels import Kernel

_FRONT = 2**14  # cell pairs that are examined at once
_FEW = 128  # points that are not worth splitting further, if no proxies are to be had
_ROUND = 2**28  # point pairs for each thread between two chances to interrupt
_NOTHING = np.empty(0)


class TreeSum:
    """The map from (N, F) weights at `centres` to the (T, F) sums of a quantity at `targets`.

    Without `targets` the sums are at the centres, in half the time. The quantity "first" gives the (T, 3F)
    sums of ψ′ · (centre − target). Pairs beyond the chord `reach` are left out, and interpolation is accurate
    to `error`. `smooth` is a polynomial to take from the kernel, as in `loops.interact`.
    """

    def __init__(
        self,
        kernel: Kernel,
        quantity: str,
        centres: Floats,
        targets: Floats | None,
        *,
        reach: float,
        error: float,
        smooth: Floats = _NOTHING,
    ) -> None:
        def profile(s: Floats) -> Floats:
            values = kernel._evaluate(quantity, s)
            if quantity == "first":  # centre − target is smooth, and matters only by its size along each row
                size: Floats = np.sqrt(s.mean(axis=1, keepdims=True))
                return values * size
            return (values - np.polyval(smooth, np.minimum(2 * s / reach**2 - 1, 1))) * (s < reach**2)

        # The kernel fades away before `reach`, unless that is the edge of its support.
        edge = kernel.support if reach >= kernel.support else np.inf
        trees = [cells.build(points) for points in (centres, targets) if points is not None]
        orders = proxies.orders(profile, max(int(tree.level.max()) for tree in trees), reach, edge, error)
        self._centres = Groups(trees[0], orders)
        self._targets = self._centres if targets is None else Groups(trees[1], orders)
        self._rows = 3 if quantity == "first" else 1
        function, parameters = kernel._twin(quantity)
        self._loop: Callable[..., None] = specialise(loops.interact, psi=function)
        self._settings = parameters, float(reach) ** 2, smooth, targets is None

        here, there = self._targets, self._centres
        lists = _interactions(here, there, orders, reach, edge)
        groups = np.flatnonzero(np.diff(lists.indptr))
        spans = [here.start[groups], here.stop[groups], lists.indptr[groups], lists.indptr[groups + 1]]
        self._tasks = np.stack(spans, axis=1)
        self._sources = np.stack([there.start[lists.indices], there.stop[lists.indices]], axis=1)
        ball = (here.cells.radius[groups // 2] + reach) ** 2
        self._balls = np.ascontiguousarray(np.vstack([here.cells.centre[:, groups // 2], ball]).T)
        self._work = np.cumsum((lists @ (there.stop - there.start) * (here.stop - here.start))[groups])
        self.pairs = int(self._work.max(initial=0))

    def __call__(
        self, weights: Floats, label: str | None = None, beside: Sequence[Callable[[], None]] = ()
    ) -> Floats:
        """The sums. The single-threaded jobs `beside` share the threads with them."""
        values = self._centres.upward(weights)
        # A task may add to any sum, so each piece has its own copy, and the same tasks on every call.
        pieces = thread_count() + 2 * bool(beside)
        sums = np.zeros((pieces, self._rows * len(values), self._targets.points.shape[1]))
        rounds = 1 + self.pairs * (3 + len(values)) // (4 * _ROUND * pieces)
        cuts = np.searchsorted(self._work, np.linspace(0, self.pairs, rounds + 1), side="right")

        def run(step: int, piece: int) -> None:
            part = slice(cuts[step] + piece, cuts[step + 1], pieces)
            tasks, points = (self._tasks[part].copy(), self._balls[part].copy()), self._targets.points
            self._loop(
                *tasks, self._sources, points, self._centres.points, values, *self._settings, sums[piece]
            )

        with progress(label, rounds) as advance:
            for step in range(rounds):
                _run_all([*(() if step else beside), *(partial(run, step, piece) for piece in range(pieces))])
                advance(1)
        return self._targets.downward(sums.sum(axis=0))


def _run_all(jobs: Sequence[Callable[[], None]]) -> None:
    for_blocks(lambda index, _: jobs[index](), len(jobs), 1)


def _interactions(
    here: Groups, there: Groups, orders: Indices, reach: float, edge: float
) -> sparse.csr_array:
    """Which groups of centres each group of targets meets; within one tree, each pair is listed once."""
    one, other = here.cells, there.cells
    (low, high), (other_low, other_high) = one.boxes(), other.boxes()

    def ready(groups: Groups, cell: Indices, gap: Floats, farthest: Floats) -> tuple[Mask, Mask]:
        """Whether a cell needs no splitting, and whether its proxies stand in for it."""
        tree = groups.cells
        proxy = (farthest <= edge) & (groups.side[cell] > 0) & (gap >= 2 * tree.half[cell])
        few = tree.stop[cell] - tree.start[cell] <= np.maximum(orders[tree.level[cell]] ** 2, _FEW)
        whole = few & (farthest <= reach) & (groups.side[cell] == 0)
        return proxy | whole | (tree.children[cell] == 0), proxy

    def opened(tree: cells.Cells, cell: Indices, split: Mask) -> tuple[Indices, Indices]:
        count = np.where(split, tree.children[cell], 1)
        return cells.ranges(np.where(split, tree.first_child[cell], cell), count), count

    found, pending = [], [np.zeros((2, 1), np.intp)]
    while pending:
        a, b = pending.pop()
        distance = np.linalg.norm(one.centre.take(a, axis=1) - other.centre.take(b, axis=1), axis=0)
        radii = one.radius[a] + other.radius[b]
        near = distance - radii < reach
        a, b, farthest = a[near], b[near], (distance + radii)[near]
        ahead = other_low.take(b, axis=1) - high.take(a, axis=1)
        gap = np.maximum(ahead, low.take(a, axis=1) - other_high.take(b, axis=1)).max(axis=0)
        (a_ready, a_proxy), (b_ready, b_proxy) = ready(here, a, gap, farthest), ready(there, b, gap, farthest)
        done = a_ready & b_ready
        found.append(np.array([2 * a + a_proxy, 2 * b + b_proxy], np.int32)[:, done])

        split_a = (~a_ready & (b_ready | (one.level[a] <= other.level[b])))[~done]
        split_b = (~b_ready & (a_ready | (other.level[b] <= one.level[a])))[~done]
        a, b = a[~done], b[~done]
        same = (a == b) & (here is there)
        a, count = opened(one, a, split_a)
        b, split_b, same = (np.repeat(array, count) for array in (b, split_b, same))
        b, count = opened(other, b, split_b)
        a, same = np.repeat(a, count), np.repeat(same, count)
        pairs = np.array([a, b])[:, ~same | (a <= b)]
        pending += [pairs[:, start : start + _FRONT] for start in range(0, pairs.shape[1], _FRONT)]
    rows, columns = np.concatenate(found, axis=1)
    shape = len(here.start), len(there.start)
    return sparse.csr_array((np.ones(len(rows), np.int8), (rows, columns)), shape=shape)
