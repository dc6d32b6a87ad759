"""A piecewise polynomial twin for kernels that have no scalar formula, so that every kernel sums fast."""

from __future__ import annotations

import functools
from collections.abc import Callable
from math import log
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.polynomial import chebyshev

from sphsym._arrays import Floats

if TYPE_CHECKING:
    from sphsym.kernels import Kernel

_TERMS = 10
_DENSITY = 32.0  # pieces for each unit of log s
_PIECES = 80 * 32  # down to chords of 1e-17


def _lookup(s: float, p: Floats) -> float:
    """p holds 1/(the largest s), the pieces per unit of log s, their number, ψ(0), and ten terms for each."""
    depth = max(-log(s * p[0]) * p[1], 0.0)
    piece = int(min(depth, p[2] - 1.0))
    t = min(2.0 * (depth - piece) - 1.0, 1.0)
    value = 0.0
    for term in range(10):
        value = value * t + p[4 + 10 * piece + term]
    return float(p[3]) if s == 0.0 else (0.0 if s * p[0] > 1.0 + 1e-14 else value)


def twin(kernel: Kernel, quantity: str) -> tuple[Callable[..., float], Any]:
    """The kernel's own twin if it has one, and else a table."""
    return kernel._twin(quantity) or (_lookup, _tabulate(kernel, quantity))


@functools.lru_cache(maxsize=8)
def _tabulate(kernel: Kernel, quantity: str) -> Floats:
    top = min(kernel.support, 2.0) ** 2
    nodes = chebyshev.chebpts1(_TERMS)
    values = kernel._evaluate(
        quantity, top * np.exp(-(np.arange(_PIECES) + (1 + nodes[:, None]) / 2) / _DENSITY)
    )
    terms = np.linalg.solve(np.vander(nodes), values)
    return np.concatenate(
        [[1 / top, _DENSITY, _PIECES], kernel._evaluate(quantity, np.zeros(1)), terms.T.ravel()]
    )
