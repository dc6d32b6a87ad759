"""The plan of a multilevel method: the sites, the kernel and the trend of each level."""

import numbers
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import cast

import numpy as np
from numpy.typing import ArrayLike
from scipy.spatial import KDTree

from sphsym import kernels
from sphsym._arrays import Floats, Indices, as_floats, as_integer, as_positive
from sphsym._errors import InputError, InputTypeError
from sphsym.approximation import settings
from sphsym.kernels import Kernel
from sphsym.nodes.subsets import hierarchy
from sphsym.solvers import sparse
from sphsym.solvers.system import System
from sphsym.sphere import harmonics
from sphsym.sphere.mesh import largest_hole

Kernels = Kernel | Sequence[Kernel] | None
Levels = Sequence[int] | Sequence[ArrayLike] | None

_DEFAULT_RATIO = 4.0
_NEIGHBOURS = 5
_SHARE = 0.9
_SAMPLE = 2**14


@dataclass(frozen=True, eq=False)
class Stage:
    """One level: which of the distinct sites it holds, and its linear system."""

    members: Indices
    system: System
    mesh_norm: float

    @property
    def solver(self) -> str:
        """The sparse route wherever it is the fastest, however small the level."""
        return "sparse" if self.system.kernel.support < 2 and sparse.worthwhile(self.system) else "auto"


class Plan:
    """The validated options of `fit_multilevel` and `multilevel_cubature`."""

    def __init__(
        self, kernel: Kernels, degree: int | None, levels: Levels, scale_ratio: float | None
    ) -> None:
        several = isinstance(kernel, Sequence) and not isinstance(kernel, str)
        listed = list(cast(Sequence[Kernel], kernel)) if several else [cast(Kernel, kernel)]
        given = len(listed)
        if kernel is None:
            listed = [settings.read_kernel(None), kernels.wendland(k=1, scale=1.0)]
            scale_ratio = _DEFAULT_RATIO if scale_ratio is None else scale_ratio
        self._kernels = [settings.read_kernel(each) for each in listed]
        if len({each.dimension for each in self._kernels}) != 1:
            raise InputError("kernel must be one kernel, or a list of kernels that live on the same sphere")
        self.dimension = self._kernels[0].dimension
        self.degree = settings.read_degree(degree, max(self._kernels, key=lambda each: each.order))
        self._ratio = None if scale_ratio is None else as_positive(scale_ratio, "scale_ratio")
        if self._ratio is not None and not any("scale" in each.params for each in self._kernels):
            raise InputError(f"scale_ratio needs a kernel with a scale, and {self._kernels[-1]!r} has none")
        self._counts, self._rows = _read_levels(levels)
        if levels is not None and given > len(levels):
            raise InputError(f"there are {given} kernels for {len(levels)} levels; give at most one for each")
        self._least_levels = given

    def stages(self, sites: Floats, rows: Indices) -> Iterator[Stage]:
        """The levels over distinct `sites`, to which `rows` maps the caller's rows (−1 if dropped)."""
        for number, members in enumerate(self._subsets(sites, rows)):
            points, kernel = sites[members], self._kernels[min(number, len(self._kernels) - 1)]
            mesh_norm = largest_hole(points)[1]
            if self._ratio is not None and "scale" in kernel.params:
                scale = self._ratio * _spacing(points, mesh_norm)
                kernel = getattr(kernels, kernel.name)(**{**kernel.params, "scale": scale})
            degree = self.degree if number == 0 else kernel.order - 1
            yield Stage(members, System(kernel, points, degree), mesh_norm)

    def _subsets(self, sites: Floats, rows: Indices) -> list[Indices]:
        if self._rows:
            if (largest := max(int(level.max()) for level in self._rows)) >= len(rows):
                raise InputError(f"levels names row {largest:,}, but x has only {len(rows):,} rows")
            subsets = [np.setdiff1d(rows[level], [-1]) for level in self._rows]
            if not all(map(len, subsets)):
                raise InputError("a level is left with no site: each of its rows has a missing entry")
            return subsets
        if self._counts:
            if self._counts[-1] > len(rows):
                raise InputError(f"levels asks for {self._counts[-1]:,} sites, but x has only {len(rows):,}")
            return hierarchy(sites, [min(count, len(sites)) for count in self._counts])
        subsets = hierarchy(sites)
        # The first level must determine the trend with sites to spare.
        least = min(2 * harmonics.count(self.degree, self.dimension), len(sites))
        subsets = [subset for subset in subsets if len(subset) >= least]
        if self._least_levels > len(subsets):
            raise InputError(
                f"there are {self._least_levels} kernels, but {len(sites):,} sites make only {len(subsets)} "
                "by default; give the number of sites in each with levels=[...]"
            )
        return subsets


def _read_levels(levels: Levels) -> tuple[list[int], list[Indices]]:
    """The levels' counts, or else their rows."""
    if levels is None:
        return [], []
    form = "levels must list each level's number of sites, or each level's rows as nodes.hierarchy gives them"
    if not isinstance(levels, list | tuple | range) and not getattr(levels, "ndim", 0):
        raise InputTypeError(f"{form}, not {levels!r}")
    if not len(levels):
        raise InputError(f"{form}, but it is empty")
    if all(isinstance(level, numbers.Real) for level in levels):
        counts, rows = [as_integer(level, "a level's number of sites", least=1) for level in levels], []
    else:
        counts, rows = [], [_read_rows(level) for level in levels]
    sizes = counts or [len(level) for level in rows]
    if sizes != sorted(sizes):
        raise InputError(f"levels go from coarse to fine, so their sizes must increase, unlike {sizes}")
    return counts, rows


def _read_rows(level: ArrayLike) -> Indices:
    rows = as_floats(level, "a level's rows")
    whole = (rows >= 0) & (rows < 2**53) & (rows == np.floor(rows))
    if rows.ndim != 1 or not len(rows) or not whole.all() or np.asarray(level).dtype == bool:
        raise InputError("a level's rows must be a non-empty list of whole numbers, not a mask or points")
    return rows.astype(np.intp)


def _spacing(points: Floats, mesh_norm: float) -> float:
    """The mesh norm as a chord, unless empty regions make it far larger than the distances between sites."""
    sample = points[:: 1 + len(points) // _SAMPLE]
    reach = KDTree(points, balanced_tree=False).query(sample, k=[_NEIGHBOURS + 1])[0]
    return float(min(2 * np.sin(mesh_norm / 2), np.quantile(reach, _SHARE, method="higher")))
