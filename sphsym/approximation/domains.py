"""Where an integral is taken: a region of S², or the whole sphere in any dimension."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from sphsym._arrays import Floats
from sphsym._errors import InputError, InputTypeError
from sphsym.kernels import Kernel
from sphsym.sphere import harmonics
from sphsym.sphere.coordinates import surface_area

if TYPE_CHECKING:
    from sphsym.regions import Region


@dataclass(frozen=True)
class WholeSphere:
    """The sphere itself, with the methods through which a `Region` is integrated over."""

    dimension: int

    @property
    def area(self) -> float:
        return surface_area(self.dimension)

    def _kernel_integrals(self, kernel: Kernel, centres: Floats) -> Floats:
        return np.full(len(centres), kernel.integral())

    def _harmonic_integrals(self, degree: int) -> Floats:
        integrals = np.zeros(harmonics.count(degree, self.dimension))
        integrals[:1] = np.sqrt(self.area)
        return integrals


def read_domain(region: Region | None, dimension: int) -> Region | WholeSphere:
    """The region, or the whole sphere for None."""
    if region is None:
        return WholeSphere(dimension)
    from sphsym.regions import Region

    if not isinstance(region, Region):
        raise InputTypeError(
            f"region must be made by sphsym.regions, for example regions.from_geojson(...), "
            f"not a {type(region).__name__}"
        )
    if dimension != 3:
        raise InputError(f"regions lie on the sphere in 3 dimensions, but these points have {dimension}")
    return region
