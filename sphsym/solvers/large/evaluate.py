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
FIELDS = 16  # summed together: more would share little further work, and need memory
PAIR_SECONDS = 2.5e-10
_START = 1e8  # planning a fast sum
_BREAK_EVEN = 2500  # for each point of the cheapest fast sum; a tree this small is about as fast as direct
_TREE_PAIRS = 8000  # for each point of a tree, at full accuracy
_REACH = 3.2  # the typical reach of the near part times the degree, for each digit
_DEGREES = np.round(64 * 2 ** (np.arange(27) / 4)).astype(int)
_LABEL = "summing kernels"


class Sum(Protocol):
    """A prepared map from (N, F) weights to (T, F) sums; `label` names a progress bar."""

    def __call__(self, weights: Floats, label: str | None = None) -> Floats: ...


@dataclass(frozen=True)
class Costs:
    """The cost of one sum by the tree, and by harmonics (if they can serve) at their best `degree`."""

    tree: float
    harmonic: float = np.inf
    degree: int = 0


def costs(kernel: Kernel, centres: Floats, targets: Floats | None, fields: int, accuracy: float) -> Costs:
    """Estimate both costs on S² from a sample of the pairs. No `targets` means the centres."""
    others = centres if targets is None else targets
    shared, each, digits = 0.5 if targets is None else 1.0, 0.75 + 0.25 * fields, -np.log10(accuracy)
    most = shared * _TREE_PAIRS * (digits / 14) ** 2 * (1 + len(centres) / len(others))  # for each target
    tree = each * len(others) * min(shared * len(centres), most)
    if kernel.support < 2:
        return Costs(tree)
    rng = np.random.default_rng(0)
    here, there = others[rng.integers(len(others), size=128)], centres[rng.integers(len(centres), size=4096)]
    reach = _REACH * digits / _DEGREES
    near = np.array([np.searchsorted(row, reach**2) for row in np.sort(2 - 2 * here @ there.T)])
    met = shared * len(centres) * np.maximum((near - 1) / len(there), reach**2 / 4)
    # Whole leaves are met, which adds a rim to the pairs within reach; proxies cap the work in crowds.
    pairs = len(others) * np.minimum(2 * (np.sqrt(met) + 9) ** 2, most / 2).mean(axis=0)
    transform = 0.15 * _DEGREES**3.0 + 170 * _DEGREES**2.0 + 300 * (len(centres) + len(others))
    total = fields * transform + (1 + each) * pairs
    return Costs(tree, float(total.min()), int(_DEGREES[total.argmin()]))


def _profile(kernel: Kernel, quantity: str, *sets: Floats) -> tuple[Floats, Floats]:
    """Chords up to a bound on the distance between any two points, and the quantity's size at them."""
    diameter = 2 * max(float(sums.squared_chords(points, sets[0][:1]).max()) for points in sets) ** 0.5
    chords = max(min(diameter, kernel.support, 2.0), 1e-100) * np.geomspace(1e-8, 1, 1024)
    return chords, np.abs(kernel._evaluate(quantity, chords**2)) * (chords if quantity == "first" else 1.0)


def largest(kernel: Kernel, sites: Floats) -> float:
    """The largest |ψ| among the sites, to which the accuracy of their sums is relative."""
    return float(_profile(kernel, "value", sites)[1].max())


def _extent(kernel: Kernel, quantity: str, accuracy: float, *sets: Floats) -> tuple[float, float]:
    """The error allowed in one pair, and the chord beyond which the quantity is far below it."""
    chords, size = _profile(kernel, quantity, *sets)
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

    error, reach = _extent(kernel, quantity, accuracy, centres, others)
    if quantity == "value" and (sht := transforms.library()) is not None:
        cost = costs(kernel, centres, targets, fields, accuracy)
        worth = cost.harmonic < cost.tree and reach > 30 * _REACH / cost.degree
        if worth and (parts := split.split(kernel, cost.degree, error)) is not None:
            return split.SplitSum(sht, kernel, parts, centres, targets, accuracy)
    return treecode.TreeSum(kernel, quantity, centres, targets, reach=reach, error=error)


def worthwhile(kernel: Kernel, n_targets: int, n_centres: int) -> bool:
    """Whether a fast sum should beat the direct one."""
    return kernel.dimension == 3 and n_targets * n_centres > _START + _BREAK_EVEN * (n_targets + n_centres)


def _by_fields(kernel: Kernel, quantity: str, targets: Floats, centres: Floats, weights: Floats) -> Floats:
    fields = weights.shape[1]
    run = prepare(kernel, quantity, centres, targets, min(fields, FIELDS))
    return np.hstack([run(weights[:, first : first + FIELDS], _LABEL) for first in range(0, fields, FIELDS)])


def apply(kernel: Kernel, quantity: str, targets: Floats, centres: Floats, weights: Floats) -> Floats:
    """`sums.apply` on S² in near-linear time, for a value or a Laplacian."""
    return _by_fields(kernel, quantity, targets, centres, weights)


def apply_gradient(kernel: Kernel, targets: Floats, centres: Floats, weights: Floats) -> Floats:
    """`sums.apply_gradient` on S² in near-linear time."""
    vectors = _by_fields(kernel, "first", targets, centres, weights)
    return sums.tangent_part(vectors.reshape(len(targets), -1, 3), targets)
