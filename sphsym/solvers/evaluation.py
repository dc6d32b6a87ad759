"""Kernel sums and harmonic series by the fastest route: direct, neighbour search or harmonic transform."""

from __future__ import annotations

from importlib.util import find_spec
from types import ModuleType
from typing import TYPE_CHECKING

from sphsym._arrays import Floats
from sphsym.solvers import sums
from sphsym.sphere import harmonics

if TYPE_CHECKING:
    from sphsym.kernels import Kernel

_ALWAYS_DIRECT = 2**22  # pairs of a target and a centre or harmonic, summed before another route has loaded
_TRANSFORM_DEGREE = 12  # below this a series has too few terms for a transform to pay


def _summation(kernel: Kernel, targets: Floats, centres: Floats) -> ModuleType:
    if len(targets) * len(centres) < _ALWAYS_DIRECT:
        return sums
    if kernel.support < 2:
        from sphsym.solvers import sparse

        if sparse.worth_searching(kernel, targets, centres):
            return sparse
    from sphsym.solvers.large import evaluate

    return evaluate if evaluate.worthwhile(kernel, len(targets), len(centres)) else sums


def _series(points: Floats, degree: int) -> ModuleType:
    small = degree < _TRANSFORM_DEGREE or len(points) * harmonics.count(degree) < 4 * _ALWAYS_DIRECT
    if small or points.shape[1] != 3 or find_spec("ducc0") is None:
        return harmonics
    from sphsym.solvers.large import transforms

    return transforms


def apply(kernel: Kernel, quantity: str, targets: Floats, centres: Floats, weights: Floats) -> Floats:
    """As `sums.apply`."""
    result: Floats = _summation(kernel, targets, centres).apply(kernel, quantity, targets, centres, weights)
    return result


def apply_gradient(kernel: Kernel, targets: Floats, centres: Floats, weights: Floats) -> Floats:
    """As `sums.apply_gradient`."""
    result: Floats = _summation(kernel, targets, centres).apply_gradient(kernel, targets, centres, weights)
    return result


def synthesis(coefficients: Floats, points: Floats) -> Floats:
    """As `harmonics.synthesis`."""
    degree = harmonics.degree_of(len(coefficients), points.shape[1])
    result: Floats = _series(points, degree).synthesis(coefficients, points)
    return result


def analysis(weights: Floats, points: Floats, degree: int) -> Floats:
    """As `harmonics.analysis`."""
    result: Floats = _series(points, degree).analysis(weights, points, degree)
    return result
