"""The scalar potentials of a tangent field: sums of a kernel's derivatives, plus harmonics."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from sphsym._arrays import Floats
from sphsym._runtime import for_blocks
from sphsym.kernels import Kernel
from sphsym.solvers import sums
from sphsym.sphere import harmonics

BLOCK = 2**15  # pairs whose temporaries stay in the second-level cache
_COINCIDENT = 1e-30  # a squared chord that is only the rounding of coordinates


def off_centre(kernel: Kernel, quantity: str, s: Floats) -> Floats:
    """A derivative that may be infinite at the centre, where its factor makes the product's limit zero."""
    apart = s > _COINCIDENT
    return np.where(apart, kernel._evaluate(quantity, np.where(apart, s, 1.0)), 0.0)


@dataclass(frozen=True, eq=False)
class Potentials:
    """Σⱼ ψ′(x·yⱼ) x·dipoles[j] + Σₖ trend[k] Yₖ(x), for P functions at once.

    Each term is the derivative of ψ(x·y) in y along a tangent vector at yⱼ, so it has mean zero. `centres` is
    (N, 3), `dipoles` (N, P, 3) and `trend` (M, P). The methods take finite (T, 3) unit vectors.
    """

    kernel: Kernel
    centres: Floats
    dipoles: Floats
    trend: Floats

    def select(self, columns: slice) -> "Potentials":
        """Some of the functions."""
        return Potentials(self.kernel, self.centres, self.dipoles[:, columns], self.trend[:, columns])

    def value(self, points: Floats) -> Floats:
        """The values, as (T, P)."""
        trend: Floats = harmonics.synthesis(self.trend, points)
        return self._contract("first", points) + trend

    def laplacian(self, points: Floats) -> Floats:
        """The Laplace–Beltrami image, as (T, P). The operator commutes with the derivative in y."""
        degrees = harmonics.degrees(harmonics.degree_of(len(self.trend)))[:, None]
        trend: Floats = harmonics.synthesis(-degrees * (degrees + 1.0) * self.trend, points)
        return self._contract("laplacian_first", points) + trend

    def gradient(self, points: Floats) -> Floats:
        """The tangent gradient, as (T, P, 3)."""

        def block(x: Floats, s: Floats) -> Floats:
            second = off_centre(self.kernel, "second", s)
            bends = [(second * (x @ dipoles.T)) @ self.centres for dipoles in self.dipoles.swapaxes(0, 1)]
            slopes: Floats = np.tensordot(self.kernel._evaluate("first", s), self.dipoles, 1)
            slopes += np.stack(bends, axis=1)
            return slopes

        kernels = sums.tangent_part(self._in_blocks(block, points, 3), points)
        return kernels + harmonics.synthesis_gradient(self.trend, points)

    def _contract(self, quantity: str, points: Floats) -> Floats:
        """Σⱼ quantity(x·yⱼ) x·dipoles[j]."""

        def block(x: Floats, s: Floats) -> Floats:
            vectors = np.tensordot(off_centre(self.kernel, quantity, s), self.dipoles, 1)
            total: Floats = np.einsum("tpd,td->tp", vectors, x)
            return total

        return self._in_blocks(block, points)

    def _in_blocks(self, block: Callable[[Floats, Floats], Floats], points: Floats, *extra: int) -> Floats:
        out = np.empty((len(points), self.dipoles.shape[1], *extra))
        centres = np.asfortranarray(self.centres)

        def assign(start: int, stop: int) -> None:
            out[start:stop] = block(points[start:stop], sums.squared_chords(points[start:stop], centres))

        for_blocks(assign, len(points), max(1, BLOCK // len(centres)), "summing kernels")
        return out
