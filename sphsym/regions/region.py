"""A part of the sphere, known by its area, its boundary and a test of membership."""

import math
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from sphsym._arrays import Floats, Mask
from sphsym._errors import InputError
from sphsym.regions.boundary import Boundary
from sphsym.regions.integrals import harmonic_integrals, kernel_integrals
from sphsym.sphere.coordinates import as_points

if TYPE_CHECKING:
    from sphsym.kernels import Kernel


class Region:
    """A part of S² to integrate over; immutable, hashable and picklable.

    Make one with `cap`, `band`, `box`, `polygon` or `from_geojson`, and pass it to a model's ``integral`` or
    ``mean``, or to `sphsym.cubature`. Two regions are equal if they were made by the same call.
    """

    def __init__(
        self,
        _call: dict[str, Any],
        _area: float,
        _boundary: Boundary,
        _inside: Callable[[Floats], Mask],
        _original: "Region | None" = None,
    ) -> None:
        self._call, self._area, self._boundary, self._inside = _call, _area, _boundary, _inside
        self._original = _original

    @property
    def area(self) -> float:
        """The area on the unit sphere, of 4π in all."""
        return self._area

    def contains(self, x: ArrayLike) -> Mask:
        """Whether each of the (..., 3) unit vectors lies in the region; False for a NaN.

        A cap, band or box holds its boundary. A point within rounding of a polygon's edge may fall on either
        side. Every point is in exactly one of a region and its complement.
        """
        points = as_points(x, "x", 3)
        known = ~np.isnan(points[..., 0])
        inside = np.zeros(points.shape[:-1], dtype=bool)
        inside[known] = self._inside(points[known]) ^ (self._original is not None)
        return inside[()]

    def complement(self) -> "Region":
        """The rest of the sphere."""
        if self._original is not None:
            return self._original
        if (area := 4 * math.pi - self._area) < 1e-14:
            raise InputError("the region is the whole sphere, so its complement is empty")
        return Region(
            {"shape": "complement", "region": self._call}, area, -self._boundary, self._inside, self
        )

    def _kernel_integrals(self, kernel: "Kernel", centres: Floats) -> Floats:
        """The integral over the region of the kernel about each of the (N, 3) centres."""
        if kernel.dimension != 3:
            raise InputError(f"a region is a part of S², but {kernel!r} is a kernel on another sphere")
        return kernel_integrals(self._boundary, self._area, kernel, centres)

    def _harmonic_integrals(self, degree: int) -> Floats:
        """The integral over the region of each harmonic up to `degree`."""
        return harmonic_integrals(self._boundary, self._area, degree)

    def __eq__(self, other: object) -> bool:
        return self._call == other._call if isinstance(other, Region) else NotImplemented

    def __hash__(self) -> int:
        return hash((self._call["shape"], self._area))

    def __repr__(self) -> str:
        if self._original is not None:
            return f"{self._original!r}.complement()"
        arguments = dict(self._call)
        if (shape := arguments.pop("shape")) == "polygons":
            vertices = sum(len(ring) for part in arguments["parts"] for ring in part)
            return f"<Region of {vertices:,} vertices, area {self._area:.6g}>"
        return f"{shape}({', '.join(f'{name}={value}' for name, value in arguments.items())})"
