"""Kernel sums and harmonic series by the fastest route: direct, neighbour search or harmonic transform."""

from __future__ import annotations

from types import ModuleType
from typing import TYPE_CHECKING

from sphsym._arrays import Floats
from sphsym.solvers import sums
from sphsym.solvers.large.transforms import analysis, synthesis

if TYPE_CHECKING:
    from sphsym.kernels import Kernel

__all__ = ["analysis", "apply", "apply_gradient", "synthesis"]

_ALWAYS_DIRECT = 2**22  # pairs of a target and a centre, summed before another route has loaded


def _summation(kernel: Kernel, targets: Floats, centres: Floats) -> ModuleType:
    if len(targets) * len(centres) < _ALWAYS_DIRECT:
        return sums
    if kernel.support < 2:
        from sphsym.solvers import sparse

        if sparse.worth_searching(kernel, targets, centres):
            return sparse
    from sphsym.solvers.large import evaluate

    return evaluate if evaluate.worthwhile(kernel, len(targets), len(centres)) else sums


def apply(kernel: Kernel, quantity: str, targets: Floats, centres: Floats, weights: Floats) -> Floats:
    """As `sums.apply`."""
    result: Floats = _summation(kernel, targets, centres).apply(kernel, quantity, targets, centres, weights)
    return result


def apply_gradient(kernel: Kernel, targets: Floats, centres: Floats, weights: Floats) -> Floats:
    """As `sums.apply_gradient`."""
    result: Floats = _summation(kernel, targets, centres).apply_gradient(kernel, targets, centres, weights)
    return result
