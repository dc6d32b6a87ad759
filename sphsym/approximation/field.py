"""What every fitted scalar function offers: values, derivatives, integrals and harmonic coefficients."""

from __future__ import annotations

import math
import os
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from sphsym._arrays import Floats, Indices, as_integer
from sphsym._errors import InputError
from sphsym._lazy import lazily
from sphsym._runtime import check_memory
from sphsym.approximation.domains import read_domain
from sphsym.approximation.expansion import Expansion
from sphsym.sphere import harmonics
from sphsym.sphere.coordinates import as_points

if TYPE_CHECKING:
    from sphsym.regions import Region


def at_points(
    y: ArrayLike, dimension: int, compute: Callable[[Floats], Floats], shape: tuple[int, ...]
) -> Any:
    """Call `compute` on the finite points of y, and give its rows the `shape`, with NaN for other points."""
    points = as_points(y, "y", dimension)
    rows = points.reshape(-1, dimension)
    known = ~np.isnan(rows[:, 0])
    if known.all():
        out = compute(rows)
    else:
        out = np.full((len(rows), math.prod(shape)), np.nan)
        out[known] = compute(rows[known]).reshape(-1, out.shape[1])
    return out.reshape(points.shape[:-1] + shape)[()]


class Field(ABC):
    """A sum of expansions, for one field or an array of them."""

    _shape: tuple[int, ...]  # of the fields: values.shape[1:]

    @property
    @abstractmethod
    def _terms(self) -> Sequence[tuple[Indices, Expansion]]:
        """Each expansion, with the flattened fields that its columns add to."""

    @property
    def _dimension(self) -> int:
        return self._terms[0][1].kernel.dimension

    def _sum(self, compute: Callable[[Expansion], Floats]) -> Floats:
        """Add up arrays whose second axis runs over an expansion's fields."""
        total = None
        for fields, expansion in self._terms:
            term = compute(expansion)
            if total is None:
                total = np.zeros((len(term), math.prod(self._shape), *term.shape[2:]))
            total[:, fields] += term
        assert total is not None
        return total

    def _per_field(self, numbers: Floats) -> Any:
        """One number for each field, as a float if there is only the one."""
        return numbers.reshape(self._shape) if self._shape else float(numbers.item())

    def _at(self, y: ArrayLike, method: Callable[[Expansion, Floats], Floats], *extra: int) -> Floats:
        def compute(points: Floats) -> Floats:
            return self._sum(lambda expansion: method(expansion, points))

        values: Floats = at_points(y, self._dimension, compute, (*self._shape, *extra))
        return values

    @lazily
    def __call__(self, y: ArrayLike) -> Floats:
        """The values at unit vectors y of shape (..., d), with shape (..., *fields)."""
        return self._at(y, Expansion.value)

    @lazily
    def gradient(self, y: ArrayLike) -> Floats:
        """The gradient along the unit sphere, as Cartesian tangent vectors of shape (..., *fields, d)."""
        return self._at(y, Expansion.gradient, self._dimension)

    @lazily
    def laplacian(self, y: ArrayLike) -> Floats:
        """The Laplace–Beltrami operator of the unit sphere applied to the fit, with shape (..., *fields)."""
        return self._at(y, Expansion.laplacian)

    def integral(self, region: Region | None = None) -> Any:
        """The integral of each field over the unit sphere, or over a region of it."""
        domain = read_domain(region, self._dimension)
        return self._per_field(self._sum(lambda expansion: expansion.integral(domain)[None]))

    def mean(self, region: Region | None = None) -> Any:
        """The mean of each field over the sphere, or over a region of it."""
        area = read_domain(region, self._dimension).area
        if area == 0:
            raise InputError("the region has no area, so there is no mean over it")
        return self.integral(region) / area

    def harmonics(self, lmax: int) -> Floats:
        """The exact coefficients of `sphsym.spherical_harmonics` up to `lmax`, with shape (M, *fields)."""
        lmax = as_integer(lmax, "lmax", least=0)
        size = harmonics.count(lmax, self._dimension) * math.prod(self._shape)
        check_memory(32 * size, f"a series of degree {lmax:,}", "lower lmax")
        return self._sum(lambda expansion: expansion.harmonics(lmax)).reshape(-1, *self._shape)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the model to a file that `sphsym.load` reads."""
        from sphsym.io.saved import save

        save(self, path)
