"""The result of `fit_vector`."""

import math
import os
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from sphsym._arrays import Floats, Indices
from sphsym._errors import InputError
from sphsym._lazy import lazily
from sphsym.approximation.field import at_points
from sphsym.approximation.observations import distinct
from sphsym.approximation.vector_observations import components
from sphsym.approximation.vector_potentials import Potentials
from sphsym.approximation.vector_system import CURL_FREE, DIVERGENCE_FREE, velocity
from sphsym.kernels import Kernel

#: The parts that a field of each kind has.
KINDS = {"both": (CURL_FREE, DIVERGENCE_FREE), CURL_FREE: (CURL_FREE,), DIVERGENCE_FREE: (DIVERGENCE_FREE,)}


@dataclass(frozen=True, eq=False)
class VectorPart:
    """The record of one solve. `fields` says which of the caller's flattened fields it holds.

    `potentials`, on the unit sphere, has each field's potential of the first kind, and then of the second.
    """

    fields: Indices
    potentials: Potentials
    smoothing: float
    residual: float


@dataclass(frozen=True, eq=False, repr=False)
class VectorModel:
    """A tangent field v = x × ∇Ψ + ∇χ, or an array of them. Made by `sphsym.fit_vector`; immutable.

    Methods take unit vectors y of shape (..., 3). Those that give vectors return ``(east, north)``, each of
    shape (..., *fields), or with ``cartesian=True`` one array of shape (..., *fields, 3). At a pole, east and
    north are those of the meridian given to `sphsym.from_lonlat`, and otherwise of longitude 0.

    Attributes
    ----------
    kind, radius, degree
        As given to `fit_vector`; a degree below 1 means no trend.
    """

    _parts: tuple[VectorPart, ...]
    _shape: tuple[int, ...]
    kind: str
    radius: float
    degree: int

    def __repr__(self) -> str:
        fields = f"fields of shape {self._shape}" if self._shape else f"smoothing {self.smoothing:.3g}"
        count = len(self.sites)
        kind = "" if self.kind == "both" else f", {self.kind}"
        return f"<VectorModel of {count:,} sites, {self.kernel!r}{kind}, radius {self.radius:g}, {fields}>"

    @property
    def kernel(self) -> Kernel:
        """The scalar kernel whose derivatives make the field."""
        return self._parts[0].potentials.kernel

    @property
    def sites(self) -> Floats:
        """The sites that were used, of shape (n, 3): without dropped rows, and merged where they repeat."""
        return distinct(np.concatenate([part.potentials.centres for part in self._parts]))

    @property
    def smoothing(self) -> Any:
        """The smoothing parameter μ, as given or as chosen: a float, or an array for several fields."""
        out = np.empty(math.prod(self._shape))
        for part in self._parts:
            out[part.fields] = part.smoothing
        return out.reshape(self._shape) if self._shape else float(out[0])

    @property
    def residual(self) -> float:
        """The largest relative residual of the linear system among the fields, by direct summation."""
        return max(part.residual for part in self._parts)

    @lazily
    def __call__(self, y: ArrayLike, *, cartesian: bool = False) -> Any:
        """The field at y."""
        return self._vectors(y, KINDS["both"], cartesian)

    @lazily
    def divergence_free(self, y: ArrayLike, *, cartesian: bool = False) -> Any:
        """The rotational part x × ∇Ψ at y."""
        return self._vectors(y, (DIVERGENCE_FREE,), cartesian)

    @lazily
    def curl_free(self, y: ArrayLike, *, cartesian: bool = False) -> Any:
        """The divergent part ∇χ at y."""
        return self._vectors(y, (CURL_FREE,), cartesian)

    @lazily
    def stream_function(self, y: ArrayLike) -> Floats:
        """Ψ at y, with mean zero, in the field's unit times the radius's. Its lows lie left of the flow."""
        return self._scalars(y, DIVERGENCE_FREE, Potentials.value) * self.radius

    @lazily
    def velocity_potential(self, y: ArrayLike) -> Floats:
        """χ at y, with mean zero, in the field's unit times the radius's. The flow runs toward its highs."""
        return self._scalars(y, CURL_FREE, Potentials.value) * self.radius

    @lazily
    def vorticity(self, y: ArrayLike) -> Floats:
        """∇²Ψ at y, in the field's unit over the radius's; positive anticlockwise, seen from outside."""
        return self._laplacians(y, DIVERGENCE_FREE, "vorticity")

    @lazily
    def divergence(self, y: ArrayLike) -> Floats:
        """∇²χ at y, in the field's unit over the radius's."""
        return self._laplacians(y, CURL_FREE, "divergence")

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the model to a file that `sphsym.load` reads."""
        from sphsym.io.saved import save

        save(self, path)

    def _each(
        self,
        method: Callable[[Potentials, Floats], Floats],
        points: Floats,
        kinds: tuple[str, ...],
        *extra: int,
    ) -> Floats:
        """A method of the potentials of adjacent kinds, as (kinds, T, F, *extra); zero for an absent kind."""
        out = np.zeros((len(kinds), len(points), math.prod(self._shape), *extra))
        if held := [kind for kind in KINDS[self.kind] if kind in kinds]:
            for part in self._parts:
                start = KINDS[self.kind].index(held[0]) * len(part.fields)
                found = method(
                    part.potentials.select(slice(start, start + len(held) * len(part.fields))), points
                )
                for kind, columns in zip(held, np.split(found, len(held), axis=1), strict=True):
                    out[kinds.index(kind)][:, part.fields] = columns
        return out

    def _vectors(self, y: ArrayLike, kinds: tuple[str, ...], cartesian: bool) -> Any:
        def compute(points: Floats) -> Floats:
            pairs = zip(kinds, self._each(Potentials.gradient, points, kinds, 3), strict=True)
            field: Floats = np.sum([velocity(kind, gradient, points) for kind, gradient in pairs], axis=0)
            return field if cartesian else components(field, points)

        found = at_points(y, 3, compute, (*self._shape, 3 if cartesian else 2))
        return found if cartesian else tuple(np.moveaxis(found, -1, 0).copy())

    def _scalars(self, y: ArrayLike, kind: str, method: Callable[[Potentials, Floats], Floats]) -> Floats:
        values: Floats = at_points(y, 3, lambda points: self._each(method, points, (kind,))[0], self._shape)
        return values

    def _laplacians(self, y: ArrayLike, kind: str, name: str) -> Floats:
        # The kernel has n continuous derivatives if its Sobolev index exceeds 1 + n/2, and this takes three.
        if kind in KINDS[self.kind] and not self.kernel.sobolev_index > 2.5:
            raise InputError(
                f"{self.kernel!r} is too rough for a {name}, which would be undefined at the sites; fit with "
                "a smoother kernel such as thin_plate(m=3) or matern(nu=2.5, scale=0.3)"
            )
        return self._scalars(y, kind, Potentials.laplacian) / self.radius
