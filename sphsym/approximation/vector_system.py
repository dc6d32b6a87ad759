"""The linear system of a tangent field, in the form that the dense solver takes."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from sphsym._arrays import Floats
from sphsym._runtime import for_blocks
from sphsym.approximation.vector_potentials import BLOCK, Potentials, off_centre
from sphsym.solvers import sums
from sphsym.solvers.system import System
from sphsym.sphere import harmonics
from sphsym.sphere.coordinates import east_north

CURL_FREE, DIVERGENCE_FREE = "curl_free", "divergence_free"


def velocity(kind: str, gradients: Floats, points: Floats) -> Floats:
    """The (T, F, 3) field of one kind from its potential's gradient: ∇χ, or x × ∇Ψ."""
    return gradients if kind == CURL_FREE else np.cross(points[:, None], gradients)


@dataclass(frozen=True, eq=False)
class VectorSystem(System):
    """A `System` with two rows for each site, east and north; `sites` lists each site twice.

    Between directions p at x and q at y, the curl-free kernel is (p·∇ₓ)(q·∇ᵧ) ψ(x·y). The divergence-free
    kernel is the same with p and q each turned by a right angle. K is the sum over the `kinds`, and the trend
    has the fields of those kinds that the harmonics of degree 1 to `degree` give.
    """

    kinds: tuple[str, ...] = (CURL_FREE, DIVERGENCE_FREE)

    @cached_property
    def _frames(self) -> Floats:
        """East and north at each site, as (N, 2, 3)."""
        return np.stack(east_north(self.sites[::2]), axis=1)

    @property
    def _harmonics(self) -> int:
        return harmonics.count(max(self.degree, 0)) - 1

    @property
    def trend_size(self) -> int:
        return len(self.kinds) * self._harmonics

    @cached_property
    def kernel_scale(self) -> float:
        return len(self.kinds) * float(np.abs(self.kernel._evaluate("first", np.array([0.0, 4.0]))).max())

    def _rows(self, gradients: list[Floats]) -> list[Floats]:
        """The (2N, F) components of each kind's field, from its potential's gradient at the sites."""
        pairs = zip(self.kinds, gradients, strict=True)
        fields = (velocity(kind, gradient, self.sites[::2]) for kind, gradient in pairs)
        return [(self._frames @ field.swapaxes(1, 2)).reshape(len(self.sites), -1) for field in fields]

    def trend_matrix(self) -> Floats:
        gradient = harmonics.synthesis_gradient(np.eye(self._harmonics + 1)[:, 1:], self.sites[::2])
        return np.hstack(self._rows([gradient] * len(self.kinds)))

    def matrix(self) -> Floats:
        points, count = np.asfortranarray(self.sites[::2]), len(self._frames)
        axes = np.ascontiguousarray(self._frames.swapaxes(0, 1))
        out = np.zeros((count, 2, count, 2))

        def fill(start: int, stop: int) -> None:
            x, y = points[start:stop], points[start:]
            s = sums.squared_chords(x, y)
            first, second = self.kernel._evaluate("first", s), off_centre(self.kernel, "second", s)
            block = out[start:stop, :, start:]
            for i, p in enumerate(axes[:, start:stop]):
                bend = second * (p @ y.T)
                for j, q in enumerate(axes[:, start:]):
                    entry = bend * (x @ q.T) + first * (p @ q.T)
                    if CURL_FREE in self.kinds:
                        block[:, i, :, j] += entry
                    if DIVERGENCE_FREE in self.kinds:  # a right angle takes east to north, and north to west
                        block[:, 1 - i, :, 1 - j] += entry if i == j else -entry

        for_blocks(fill, count, max(1, BLOCK // count))
        return out.reshape(2 * count, 2 * count)

    def apply(self, weights: Floats) -> Floats:
        potentials = self.potentials(weights, np.zeros((self.trend_size, weights.shape[1])))
        gradients = np.split(potentials.gradient(self.sites[::2]), len(self.kinds), axis=1)
        total: Floats = np.sum(self._rows(gradients), axis=0)
        return total

    def potentials(self, weights: Floats, trend: Floats) -> Potentials:
        """The potentials of a solution: one for each field of the first kind, and then of the second."""
        points = np.ascontiguousarray(self.sites[::2])
        vectors = weights.reshape(len(points), 2, -1).swapaxes(1, 2) @ self._frames
        dipoles = [
            vectors if kind == CURL_FREE else np.cross(vectors, points[:, None]) for kind in self.kinds
        ]
        series = np.pad(np.hstack(np.split(trend, len(self.kinds))), ((1, 0), (0, 0)))  # with no constant
        return Potentials(self.kernel, points, np.hstack(dipoles), series)
