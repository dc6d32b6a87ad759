"""Floater–Iske multilevel interpolation and cubature: a level fits what coarser ones left."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from sphsym._arrays import Floats, Indices, as_integer
from sphsym._errors import InputError
from sphsym.approximation import settings
from sphsym.approximation.domains import WholeSphere, read_domain
from sphsym.approximation.expansion import Expansion
from sphsym.approximation.field import Field
from sphsym.approximation.fit import Method
from sphsym.approximation.levels import Kernels, Levels, Plan, Stage
from sphsym.approximation.observations import Observations, distinct, gather, read_sites, read_values
from sphsym.approximation.part import Part
from sphsym.approximation.posterior import posterior
from sphsym.approximation.rule import Rule
from sphsym.kernels import Kernel
from sphsym.solvers import evaluation, routes
from sphsym.solvers.search import nonzero_fraction
from sphsym.solvers.system import DEFAULT_TOLERANCE, Solution, System

if TYPE_CHECKING:
    from sphsym.regions import Region

_LOOSEST = 1e-3  # tolerance of a level's solve, relative to the little that may be left for it


@dataclass(frozen=True, eq=False, repr=False)
class Level:
    """The report on one level of a `MultilevelModel`.

    Attributes
    ----------
    mesh_norm : float
        That of the level's sites, in radians.
    residual : float
        What this level and the coarser ones leave at all the sites, measured as `tolerance` is.
    """

    _part: Part
    mesh_norm: float
    residual: float

    def __repr__(self) -> str:
        return (
            f"<Level of {len(self.sites):,} sites, {self.kernel!r}, {self.solver}, "
            f"{self.nonzero_fraction:.1%} non-zero, residual {self.residual:.1e}>"
        )

    @property
    def sites(self) -> Floats:
        """The level's sites, of shape (n, d)."""
        return self._part.observations.sites.copy()

    @property
    def kernel(self) -> Kernel:
        """The kernel, with the scale that was used."""
        return self._part.expansion.kernel

    @property
    def solver(self) -> str:
        """The route taken, as for a `Model`."""
        return self._part.route

    @property
    def iterations(self) -> int:
        """The solver's iterations; 0 for a direct solve."""
        return self._part.iterations

    @property
    def nonzero_fraction(self) -> float:
        """The share of the kernel matrix's entries that are not zero; from a sample of its rows if large."""
        sites = self._part.observations.sites
        return nonzero_fraction(self.kernel, sites, sites)

    def condition(self) -> float:
        """An estimate of the matrix's condition number, as for a `Model`, at a cost of n³."""
        return posterior(self._part).condition()


@dataclass(frozen=True, eq=False, repr=False)
class MultilevelModel(Field):
    """A sum of fits from coarse to fine. Made by `sphsym.fit_multilevel`; immutable.

    It is evaluated, differentiated, integrated and saved as a `Model` is.
    """

    _runs: tuple[tuple[Level, ...], ...]  # the levels of each group of fields that have the same gaps
    _shape: tuple[int, ...]

    def __repr__(self) -> str:
        counts = ", ".join(f"{len(level.sites):_}" for level in self.levels)
        fields = f", fields of shape {self._shape}" if self._shape else ""
        return f"<MultilevelModel on levels of {counts} sites{fields}, residual {self.residual:.1e}>"

    @property
    def _terms(self) -> Sequence[tuple[Indices, Expansion]]:
        parts = [level._part for run in self._runs for level in run]
        return [(part.observations.fields, part.expansion) for part in parts]

    @property
    def levels(self) -> tuple[Level, ...]:
        """A report on each level, coarsest first; that of the first field, where gaps differ."""
        return self._runs[0]

    @property
    def sites(self) -> Floats:
        """The sites that the levels use, of shape (n, d)."""
        return distinct(np.concatenate([level.sites for run in self._runs for level in run]))

    @property
    def residual(self) -> float:
        """The largest relative residual among the fields, at all the sites that were given."""
        return max(run[-1].residual for run in self._runs)

    def truncated(self, levels: int) -> MultilevelModel:
        """The model that the first so many levels make."""
        count = as_integer(levels, "levels", least=1)
        if count > (most := max(map(len, self._runs))):
            raise InputError(f"levels must be at most the model's {most}, not {count}")
        return MultilevelModel(tuple(run[:count] for run in self._runs), self._shape)


def fit_multilevel(
    x: ArrayLike,
    values: ArrayLike,
    kernel: Kernels = None,
    degree: int | None = None,
    *,
    levels: Levels = None,
    scale_ratio: float | None = None,
    tolerance: float = DEFAULT_TOLERANCE,
) -> MultilevelModel:
    """Interpolate on ever finer subsets of the sites, fitting at each level what the coarser ones left.

    With supports that shrink with the mesh norm, every level's matrix is sparse and well conditioned.

    Parameters
    ----------
    x, values
        As for `fit`.
    kernel : Kernel or list of Kernel, optional
        One for all levels, or one for each, of which the last serves any further levels. By default
        ``thin_plate(m=2)`` comes first, and then ``wendland(k=1)`` with a `scale_ratio` of 4.
    degree : int, optional
        The degree of the first level's trend; by default the least that every kernel allows.
    levels : list of int, or list of arrays of rows, optional
        The number of sites in each level, or each level's rows of `x`, as from `nodes.hierarchy`. By
        default each level has four times the sites of the one before, and the last has them all.
    scale_ratio : float, optional
        Make the method stationary: a kernel that has a scale gets this multiple of its level's mesh norm,
        as a chord. Where sites leave regions empty, the distance between neighbours stands in for the mesh
        norm. Without it, given kernels keep their scales.
    tolerance : float
        Stop at the first level that leaves no more than this residual at all the sites, in the 2-norm,
        relative to the values less their trend.

    Examples
    --------
    >>> import sphsym
    >>> x = sphsym.nodes.fibonacci(2000)
    >>> s = sphsym.fit_multilevel(x, x[:, 2] ** 2)
    >>> [len(level.sites) for level in s.levels], round(s.mean(), 4)
    ([31, 125, 500, 2000], 0.3333)
    """
    plan = Plan(kernel, degree, levels, scale_ratio)
    tolerance = settings.read_solver("auto", tolerance)[1]
    sites = read_sites(x, plan.dimension, noisy=False)
    data, shape = read_values(values, sites.shape)
    return MultilevelModel(
        tuple(tuple(_descend(plan, group, tolerance)) for group in gather(sites, data)), shape
    )


def _descend(plan: Plan, data: Observations, tolerance: float) -> Iterator[Level]:
    left = data.values.copy()
    units = np.abs(left).max(axis=0)  # in which no square overflows
    units[units == 0] = 1.0
    norms = None
    for stage in plan.stages(data.sites, data.rows):
        system = stage.system
        if norms is None:
            norms = System(system.kernel, data.sites, plan.degree).data_norm(left / units)
        here = Observations(
            system.sites, left[stage.members], None, np.arange(len(system.sites)), data.fields
        )
        # A level need only be solved as closely as matters beside the whole of the data.
        share = float((system.data_norm(here.values / units) / norms).max())
        closeness = min(min(tolerance, DEFAULT_TOLERANCE) / share, _LOOSEST)
        (part,) = Method(system.kernel, system.degree, stage.solver, closeness).solve(here, 0.0)
        left -= part.expansion.value(data.sites)
        residual = float((np.linalg.norm(left / units, axis=0) / norms).max())
        yield Level(part, stage.mesh_norm, residual)
        if residual <= tolerance:
            return


def multilevel_cubature(
    x: ArrayLike,
    kernel: Kernels = None,
    degree: int | None = None,
    *,
    levels: Levels = None,
    scale_ratio: float | None = None,
    region: Region | None = None,
) -> Rule:
    """Find weights such that ``rule(values) == fit_multilevel(x, values).integral()``.

    The arguments are those of `fit_multilevel`, and `region` is as for `cubature`. The rule's `kernel`,
    `solver` and `iterations` are the finest level's, and its `residual` is the largest of any level.

    Examples
    --------
    >>> import sphsym
    >>> rule = sphsym.multilevel_cubature(sphsym.nodes.fibonacci(2000))
    >>> round(rule(rule.sites[:, 2] ** 2), 3)
    4.189
    """
    plan = Plan(kernel, degree, levels, scale_ratio)
    domain = read_domain(region, plan.dimension)
    sites = read_sites(x, plan.dimension, noisy=False)
    (data,) = gather(sites, np.zeros((len(sites.points), 1)))
    stages = list(plan.stages(data.sites, data.rows))
    weights, solutions = np.zeros((len(data.sites), 1)), []
    for stage in reversed(stages):
        solutions.append(_correction(stage, domain, data.sites, weights))
        weights[stage.members] += solutions[-1].weights
    rows = data.rows
    shared = np.where(rows >= 0, weights[rows, 0] / np.bincount(rows + 1)[rows + 1], 0.0)
    report = solutions[0].route, solutions[0].iterations, max(found.residual for found in solutions)
    finest = stages[-1].system.kernel
    return Rule(
        sites.points, shared, finest, plan.degree, region, 0.0, *report, _shape=sites.shape, _refits=False
    )


def _correction(stage: Stage, domain: Region | WholeSphere, sites: Floats, weights: Floats) -> Solution:
    """The weights on a level that make up for the error of the finer levels' `weights`.

    This is the adjoint of fitting: where a fit passes residual values from coarse to fine, a rule passes the
    residual of the integral from fine to coarse.
    """
    system, used = stage.system, weights[:, 0] != 0
    sites, weights = sites[used], weights[used]
    integrals = domain._kernel_integrals(system.kernel, system.sites)
    integrals = integrals - evaluation.apply(system.kernel, "value", system.sites, sites, weights)[:, 0]

    def moments(degree: int) -> Floats:
        return domain._harmonic_integrals(degree) - evaluation.analysis(weights, sites, degree)[:, 0]

    return routes.integrate(system, integrals, moments, stage.solver, DEFAULT_TOLERANCE)
