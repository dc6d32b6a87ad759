"""The rates of convergence in Wright's lecture "Kernel approximation on the sphere" (2013).

A rate for all of H^β shows only on a target that is no smoother. The coefficients of the cusp r^{β−1} about
a point (times log r for even powers) fall as l^{−β−1}, so it lies in Hˢ exactly for s < β.
"""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
from scipy.special import xlogy

import sphsym
from sphsym import kernels, nodes
from sphsym._arrays import Floats
from sphsym.sphere.coordinates import east_north

KERNEL = kernels.wendland(k=1, scale=2.0)
TAU = KERNEL.sobolev_index
SMOOTH_KERNEL = kernels.legendre(h=0.7)
SMOOTH_TARGET = kernels.legendre(h=0.8)  # in the native space, because 0.8² < 0.7
ALPHA = -math.log(SMOOTH_KERNEL.params["h"]) / 2  # ψ̂ₗ falls as exp(−α(2l + 1))
COUNTS = (200, 400, 800, 1600, 3200, 6400)
CENTRES = 48
_NODES = 2000


class Target(NamedTuple):
    """A function of the chord from a centre, its smoothness β, and the lecture's rates in L₂ and L∞."""

    name: str
    formula: str
    function: Callable[[Floats], Floats]
    beta: float
    printed: tuple[float, float]

    @property
    def expected(self) -> tuple[float, float]:
        """The rates that the target's smoothness allows, up to the kernel's limit of 2τ."""
        return min(self.beta, 2 * TAU), min(self.beta - 1, 2 * TAU)


TARGETS = (
    Target("rough", "r^0.5", np.sqrt, 1.5, (TAU, TAU - 1)),
    Target("native space", "r^1.5", lambda r: r**1.5, TAU, (TAU, TAU - 1)),
    Target("twice as smooth", "r⁴ log r", lambda r: xlogy(r**4, r), 2 * TAU, (2 * TAU, 2 * TAU)),
    Target("analytic", "exp(−r²)", lambda r: np.exp(-(r**2)), math.inf, (2 * TAU, 2 * TAU)),
)


class Errors(NamedTuple):
    """Mesh norms of shape (sets,), and the errors in L₂ and L∞, of shape (sets, functions)."""

    mesh_norms: Floats
    l2: Floats
    uniform: Floats

    def rates(self) -> Floats:
        """The slopes of the logarithms over all but the coarsest set, of shape (functions, 2)."""
        logs = np.log(self.mesh_norms[1:])
        return np.column_stack([np.polyfit(logs, np.log(norm[1:]), 1)[0] for norm in (self.l2, self.uniform)])

    def decay(self) -> float:
        """The c of a fit of exp(−c/h) to the first function's error in L∞."""
        return -float(np.polyfit(1 / self.mesh_norms, np.log(self.uniform[:, 0]), 1)[0])


def _spiral(centre: Floats) -> tuple[Floats, Floats]:
    """Nodes and weights of a rule for the sphere whose nodes crowd about the centre, where the errors do."""
    steps = np.arange(_NODES)
    u = (steps + 0.5) / _NODES
    arcs, turns = np.pi * u**3, np.pi * (3 - math.sqrt(5)) * steps
    local = np.column_stack([np.sin(arcs) * np.cos(turns), np.sin(arcs) * np.sin(turns), np.cos(arcs)])
    return local @ np.array([*east_north(centre), centre]), 6 * np.pi**2 * u**2 * np.sin(arcs) / _NODES


def measure(
    kernel: kernels.Kernel,
    functions: Sequence[Callable[[Floats], Floats]],
    counts: Sequence[int],
    trials: int,
) -> Errors:
    """Interpolate on Fibonacci nodes. Each error is a root mean square over `trials` random centres."""
    centres = nodes.random(trials, seed=0)

    def values(points: Floats, about: Floats) -> Floats:
        chords = np.linalg.norm(points[:, None] - about, axis=-1)
        return np.stack([function(chords) for function in functions], axis=-1)

    rows = []
    for count in counts:
        x, squares = nodes.fibonacci(count), np.zeros((2, len(functions)))
        model = sphsym.fit(x, values(x, centres), kernel, solver="dense")
        for index, centre in enumerate(centres):
            y, weights = _spiral(centre)
            errors = np.square(model(y)[:, index] - values(y, centre)[:, 0])
            squares += weights @ errors, errors.max(axis=0)
        rows.append((sphsym.mesh_norm(x), *np.sqrt(squares / trials)))
    return Errors(*map(np.array, zip(*rows, strict=True)))


def algebraic(counts: Sequence[int] = COUNTS, trials: int = CENTRES) -> Errors:
    """The errors of `KERNEL` on the `TARGETS`."""
    return measure(KERNEL, [target.function for target in TARGETS], counts, trials)


def spectral(counts: Sequence[int] = COUNTS[:-1], trials: int = CENTRES) -> Errors:
    """The errors of `SMOOTH_KERNEL` on a target in its native space."""
    return measure(SMOOTH_KERNEL, [SMOOTH_TARGET.radial], counts, trials)
