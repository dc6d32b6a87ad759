"""Well-spread subsets of given sites, alone or as a nested hierarchy."""

import math
from collections.abc import Sequence
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from sphsym._arrays import Indices, as_integer, as_positive
from sphsym._errors import InputError
from sphsym.sphere.mesh import known_sites, repeat_chord
from sphsym.sphere.thinning import closest_pair_order, farthest_point_order

Method = Literal["farthest", "separation"]

_GROWTH = 4
_COARSEST = 12


def thin(
    x: ArrayLike, count: int | None = None, *, spacing: float | None = None, method: Method = "farthest"
) -> Indices:
    """The rows of a well-spread subset of the sites, ordered so that every prefix is well spread too.

    Parameters
    ----------
    x
        Unit vectors of shape (N, d). A repeated site is chosen at most once.
    count
        The size of the subset.
    spacing
        In place of `count`, the least arc in radians between two sites of the subset. With neither, all
        distinct sites are put in order.
    method
        ``"farthest"`` starts at the first site and repeatedly adds the site farthest from those chosen.
        ``"separation"`` repeatedly removes one site of the closest pair. Both take about N log N.

    Examples
    --------
    >>> thin([[1, 0, 0], [0, 1, 0], [-1, 0, 0]], 2)
    array([0, 2])
    """
    counts = None if count is None else [as_integer(count, "count", least=1)]
    spacings = None if spacing is None else [as_positive(spacing, "spacing")]
    return hierarchy(x, counts, spacings=spacings, method=method)[-1]


def hierarchy(
    x: ArrayLike,
    counts: Sequence[int] | None = None,
    *,
    spacings: Sequence[float] | None = None,
    method: Method = "farthest",
) -> list[Indices]:
    """The rows of nested subsets of the sites, coarsest first; each begins with the one before.

    Give the levels' increasing `counts`, or their decreasing `spacings` in radians. With neither, the last
    level holds every distinct site and each level about four times as many as the one before, from at
    least 12. The arguments are otherwise those of `thin`.
    """
    if method not in ("farthest", "separation"):
        raise InputError(f"method must be 'farthest' or 'separation', not {method!r}")
    if counts is not None and spacings is not None:
        raise InputError("give either the count or the spacing of a subset, not both")
    sizes = [as_integer(count, "count", least=1) for count in _levels(counts, "counts")]
    arcs = [as_positive(spacing, "spacing") for spacing in _levels(spacings, "spacings")]
    if sizes != sorted(sizes) or arcs != sorted(arcs, reverse=True):
        raise InputError("levels go from coarse to fine: counts must increase, and spacings decrease")
    if arcs and arcs[0] > math.pi:
        raise InputError(f"spacing is an arc in radians, at most π, not {arcs[0]:g}; use math.radians")

    points, rows = known_sites(x)
    if method == "farthest":
        order, chords = farthest_point_order(points, sizes[-1] if sizes else None)
    else:
        order, chords = closest_pair_order(points)
    distinct = int(np.count_nonzero(chords > repeat_chord(x)))
    if sizes and sizes[-1] > distinct:
        raise InputError(
            f"a subset of {sizes[-1]:,} was asked for, but there are only {distinct:,} distinct sites"
        )
    if arcs:
        sizes = [int(np.count_nonzero(chords[:distinct] >= 2 * math.sin(arc / 2))) for arc in arcs]
    elif not sizes:
        sizes = [distinct]
        while sizes[0] >= _GROWTH * _COARSEST:
            sizes.insert(0, sizes[0] // _GROWTH)
    return [rows[order[:size]] for size in sizes]


def _levels(values: Sequence[float] | None, name: str) -> list[float]:
    if values is None:
        return []
    if np.asarray(values, dtype=object).ndim != 1 or len(values) == 0:
        raise InputError(f"{name} must be a list with one number for each level, not {values!r}")
    return list(values)
