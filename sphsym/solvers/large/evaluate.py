"""Fast kernel sums, and the choice among the ways to do them.

The choice rests on a model of the cost, never on a clock, so that a call always takes the same way.
Costs are in units of one pair of a direct sum.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Protocol

import numpy as np

from sphsym._arrays import Floats
from sphsym.solvers import sums
from sphsym.solvers.large import transforms

if TYPE_CHECKING:
    from sphsym.kernels import Kernel

ACCURACY = 1e-14  # of each pair's value, relative to the largest; the typical error is that of rounding
PAIR_SECONDS = 2.5e-10
_START = 1e8  # planning a fast sum
_TREE_PAIRS = 4000  # for each point of a tree
_NEAR_PAIR = 2.5  # a pair within reach, with its polynomial and its share of the pairs just beyond
_REACH = 48.0  # the typical reach of the near part times the degree
_DEGREES = np.round(64 * 2 ** (np.arange(27) / 4)).astype(int)
_SAMPLE = 2048
_LABEL = "summing kernels"


class Sum(Protocol):
    """A prepared map from (N, F) weights to (T, F) sums; `label` names a progress bar."""

    def __call__(self, weights: Floats, label: str | None = None) -> Floats: ...


@dataclass(frozen=True)
class Costs:
    """The cost of one sum by the tree, and by harmonics at their best `degree` (infinite if they cannot serve)."""

    tree: float
    harmonic: float = np.inf
    degree: int = 0


def costs(kernel: Kernel, centres: Floats, targets: Floats | None, fields: int) -> Costs:
    """Estimate both costs on S². Without `targets`, the sums are at the centres."""
    from scipy.spatial import KDTree

    others = centres if targets is None else targets
    pairs = len(centres) * len(others) / (2 if targets is None else 1)
    each = 0.75 + 0.25 * fields
    tree = each * min(pairs, _TREE_PAIRS * (len(centres) + (0 if targets is None else len(targets))))
    if kernel.support < 2:
        return Costs(tree)
    rng = np.random.default_rng(0)
    here, there = (KDTree(points[rng.integers(len(points), size=_SAMPLE)]) for points in (centres, others))
    reach = _REACH / _DEGREES
    share = np.maximum(here.count_neighbors(there, reach) / _SAMPLE**2, reach**2 / 4)
    transform = 0.07 * _DEGREES**3.0 + 220 * _DEGREES**2.0 + 300 * (len(centres) + len(others))
    total = fields * transform + (_NEAR_PAIR + each) * share * pairs
    return Costs(tree, float(total.min()), int(_DEGREES[total.argmin()]))


def _diameter(*sets: Floats) -> float:
    """A bound on the chord between any two points."""
    anchor = sets[0][0]
    return min(2.0, 2 * max(float(np.linalg.norm(points - anchor, axis=1).max()) for points in sets))


def _extent(kernel: Kernel, quantity: str, diameter: float, accuracy: float) -> tuple[float, float]:
    """The error allowed in one pair, and the chord beyond which the quantity is far below it."""
    chords = max(min(diameter, kernel.support), 1e-100) * np.geomspace(1e-8, 1, 1024)
    size = np.abs(kernel._evaluate(quantity, chords**2)) * (chords if quantity == "first" else 1.0)
    # A quantity that is unbounded at the centre is measured a little way out.
    bounded = np.isfinite(kernel._evaluate(quantity, np.zeros(1))[0])
    error = accuracy * float(size[0 if bounded else 768 :].max())
    last = np.flatnonzero(size > error / 1000).max(initial=0)
    return error, float(chords[last + 1] if last + 1 < len(chords) else kernel.support)


def prepare(
    kernel: Kernel,
    quantity: str,
    centres: Floats,
    targets: Floats | None,
    fields: int,
    accuracy: float = ACCURACY,
) -> Sum:
    """The fastest sum for these points, which is direct off S². "first" is as in `treecode.TreeSum`."""
    others = centres if targets is None else targets
    if centres.shape[1] != 3:
        return lambda weights, label=None: sums.apply(kernel, quantity, others, centres, weights)
    from sphsym.solvers.large import split, treecode

    error, reach = _extent(kernel, quantity, _diameter(centres, others), accuracy)
    if quantity == "value" and (sht := transforms.library()) is not None:
        cost = costs(kernel, centres, targets, fields)
        worth = cost.harmonic < cost.tree and reach > 2 * _REACH / cost.degree
        if worth and (parts := split.split(kernel, cost.degree, error)) is not None:
            return split.SplitSum(sht, kernel, parts, centres, targets, accuracy)
    return treecode.TreeSum(kernel, quantity, centres, targets, reach=reach, error=error)


def worthwhile(kernel: Kernel, n_targets: int, n_centres: int) -> bool:
    """Whether a fast sum should beat the direct one."""
    return kernel.dimension == 3 and n_targets * n_centres > _START + _TREE_PAIRS * (n_targets + n_centres)


def apply(kernel: Kernel, quantity: str, targets: Floats, centres: Floats, weights: Floats) -> Floats:
    """`sums.apply` on S² in near-linear time, for a value or a Laplacian."""
    return prepare(kernel, quantity, centres, targets, weights.shape[1])(weights, _LABEL)


def apply_gradient(kernel: Kernel, targets: Floats, centres: Floats, weights: Floats) -> Floats:
    """`sums.apply_gradient` on S² in near-linear time."""
    vectors = prepare(kernel, "first", centres, targets, weights.shape[1])(weights, _LABEL)
    return sums.tangent_part(vectors.reshape(len(targets), -1, 3), targets)
