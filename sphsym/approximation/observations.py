"""From a caller's arrays to clean observations: gaps dropped, repeated sites merged, fields grouped."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from sphsym._arrays import Floats, Indices, Mask, as_floats
from sphsym._errors import InputError, warn
from sphsym.solvers import cholesky
from sphsym.sphere.coordinates import as_points
from sphsym.sphere.mesh import repeat_chord

# Sites closer than this chord are one site. No kernel matrix in doubles can tell them apart, since the
# squared chord is below rounding.
_SAME_SITE = 1.5e-8
_SAME_VALUE = 1e-12


@dataclass(frozen=True, eq=False)
class Observations:
    """Fields that were observed at the same sites, and so share a factorisation.

    `values` is (n, F), and `fields` says which of the caller's flattened fields its columns are. `variances`
    is W, as (n,) or (n, n), or None for interpolation. `rows` gives for each of the caller's rows the
    observation that it became, or −1. A site repeats only among noisy observations.
    """

    sites: Floats
    values: Floats
    variances: Floats | None
    rows: Indices
    fields: Indices

    def select(self, columns: Indices) -> "Observations":
        """The same sites with some of the fields."""
        return replace(self, values=self.values[:, columns], fields=self.fields[columns])


@dataclass(frozen=True, eq=False)
class Sites:
    """A caller's points as (N, d) rows, with W and, for each row, the first row at the same site."""

    points: Floats
    variances: Floats | None
    first: Indices
    usable: Mask
    shape: tuple[int, ...]


def read_sites(x: ArrayLike, dimension: int | None, sigma: ArrayLike | None = None, *, noisy: bool) -> Sites:
    """Validate sites and their standard errors or covariance."""
    points = as_points(x, "x", dimension)
    shape = points.shape[:-1]
    points = points.reshape(-1, points.shape[-1])
    if not len(points):
        raise InputError("x is empty: at least one site is needed")
    variances = _variances(sigma, shape, len(points))
    usable = ~np.isnan(points[:, 0])
    if noisy:
        usable &= np.isfinite(_diagonal(variances))
    elif sigma is not None:
        warn("sigma has no effect without smoothing; pass smoothing='gcv' or a positive number")
    first = np.arange(len(points))
    kept = np.flatnonzero(usable)
    first[kept] = kept[_first_at_same_site(points[kept], max(_SAME_SITE, repeat_chord(x)))]
    return Sites(points, variances if noisy else None, first, usable, shape)


def _diagonal(variances: Floats) -> Floats:
    return variances if variances.ndim == 1 else np.diag(variances)


def _variances(sigma: ArrayLike | None, shape: tuple[int, ...], count: int) -> Floats:
    errors = np.ones(shape) if sigma is None else as_floats(sigma, "sigma")
    if errors.shape in ((), shape, (count,)):
        if (errors < 0).any():
            raise InputError(f"sigma holds standard errors, which cannot be negative as {errors.min():g} is")
        return np.broadcast_to(errors.reshape(-1), count) ** 2
    if errors.shape != (count, count):
        raise InputError(
            f"sigma must be {count:,} standard errors or a {count:,} × {count:,} covariance, "
            f"not of shape {errors.shape}"
        )
    known = np.isfinite(np.diag(errors))
    block = errors[np.ix_(known, known)]
    if not np.isfinite(block).all() or (np.abs(block - block.T) > 1e-10 * np.abs(block).max(initial=0)).any():
        raise InputError("sigma, as a covariance, must be finite and symmetric")
    noisy = block.any(axis=0)
    if noisy.any() and not cholesky.factorise(np.asfortranarray(block[np.ix_(noisy, noisy)])):
        raise InputError(
            "sigma, as a covariance, must be positive definite apart from the zero rows of exact points"
        )
    return (errors + errors.T) / 2


def _first_at_same_site(points: Floats, chord: float) -> Indices:
    """For each point, the first of those that coincide with it."""
    first = np.arange(len(points))
    # Coinciding points are neighbours along any direction, and two sorts rule out nearly all others.
    suspects = first.copy()
    for phase in (1.0, 2.0):
        direction = np.cos(phase * np.arange(1, points.shape[1] + 1))
        heights = np.einsum("nd,d->n", points[suspects], direction / np.linalg.norm(direction))
        order = np.argsort(heights)
        close = np.flatnonzero(np.diff(heights[order]) <= chord)
        suspects = suspects[np.union1d(order[close], order[close + 1])]
    if not len(suspects):
        return first
    from scipy.sparse import coo_array, csgraph
    from scipy.spatial import cKDTree

    # One point for each tiny cell, so that a pole given thousands of times does not make millions of pairs.
    cells = np.rint(points[suspects] * (8 / chord)) + 0.0
    _, samples, cell = np.unique(cells, axis=0, return_index=True, return_inverse=True)
    pairs = cKDTree(points[suspects[samples]]).query_pairs(chord, output_type="ndarray")
    graph = coo_array((np.ones(len(pairs)), pairs.T), shape=(len(samples),) * 2)
    site = csgraph.connected_components(graph, directed=False)[1][cell.reshape(-1)]
    first[suspects] = suspects[np.unique(site, return_index=True)[1]][site]
    return first


def distinct(points: Floats) -> Floats:
    """A new array of finite (N, d) points, without those that repeat an earlier site."""
    return points[np.unique(_first_at_same_site(points, _SAME_SITE))]


def magnitudes(values: Floats) -> Floats:
    """A power of two near each field's size. Dividing by it changes no digit, and keeps squares in range."""
    powers: Floats = np.ldexp(1.0, np.frexp(np.abs(values).max(axis=0))[1] - 1)
    return powers


def read_values(
    values: ArrayLike, shape: tuple[int, ...], name: str = "values"
) -> tuple[Floats, tuple[int, ...]]:
    """Values as (N, F) for sites of the leading `shape`, and the shape of the fields."""
    data = as_floats(values, name)
    count = int(np.prod(shape))
    if data.shape[:1] == (count,) and (not shape or data.shape[: len(shape)] != shape):
        shape = (count,)
    if data.shape[: len(shape)] != shape:
        hint = "; it looks transposed" if data.ndim == 2 and data.shape[1] == count else ""
        raise InputError(f"there are {count:,} sites, but {name} has shape {data.shape}{hint}")
    if not data.size:
        raise InputError(f"{name} has shape {data.shape}, which holds no field")
    return data.reshape(count, -1), data.shape[len(shape) :]


def gather(sites: Sites, values: Floats) -> list[Observations]:
    """Apply the input rules to (N, F) values, with a warning for whatever they change."""
    present = np.isfinite(values) & sites.usable[:, None]
    if not present.any(axis=0).all():
        which = f" in field {np.argmin(present.any(axis=0))}" if values.shape[1] > 1 else ""
        raise InputError(f"no row is left{which}: each has a NaN, infinite or masked value or coordinate")
    if dropped := int((~present.all(axis=1)).sum()):
        scope = ", from the fields concerned only" if values.shape[1] > 1 else ""
        warn(f"dropped {dropped:,} of {len(values):,} rows with NaN, infinite or masked entries{scope}")
    groups: dict[bytes, tuple[Indices, list[int]]] = {}
    conflicts = np.zeros(len(values), dtype=bool)
    for field in range(values.shape[1]):
        leader, conflict = _leaders(sites, values[:, field], present[:, field])
        conflicts |= conflict
        groups.setdefault(leader.tobytes(), (leader, []))[1].append(field)
    if count := int(conflicts.sum()):
        advice = "; with smoothing, all would count as observations" if sites.variances is None else ""
        warn(f"averaged the differing values at {count:,} repeated site{'s' * (count > 1)}{advice}")
    return [_merged(sites, values, leader, np.array(fields)) for leader, fields in groups.values()]


def _leaders(sites: Sites, values: Floats, present: Mask) -> tuple[Indices, Mask]:
    """For each row, the row that it merges into or −1; and the sites where differing values merge."""
    count = len(values)
    leader = np.where(present, np.arange(count), -1)
    conflict = np.zeros(count, dtype=bool)
    repeated = present & (np.bincount(sites.first[present], minlength=count)[sites.first] > 1)
    if not repeated.any():
        return leader, conflict
    variances = np.zeros(count) if sites.variances is None else _diagonal(sites.variances)
    rounding = _SAME_VALUE * np.abs(values[present]).max()
    for exact in (True, False):
        rows = np.flatnonzero(repeated & ((variances == 0) == exact))
        rows = rows[np.lexsort((variances[rows], sites.first[rows]))]  # the most precise row leads
        site = sites.first[rows]
        _, starts, group = np.unique(site, return_index=True, return_inverse=True)
        heads = rows[starts][group]
        differing = np.isin(site, site[np.abs(values[rows] - values[heads]) > rounding])
        leader[rows] = heads if exact else np.where(differing, rows, heads)
        conflict[site[differing & exact]] = True
    return leader, conflict


def _merged(sites: Sites, values: Floats, leader: Indices, fields: Indices) -> Observations:
    leads = leader == np.arange(len(leader))
    kept = np.flatnonzero(leads)
    rows = np.where(leader >= 0, np.cumsum(leads)[leader] - 1, -1)
    merged = values[np.ix_(kept, fields)]
    followers = np.flatnonzero((leader >= 0) & ~leads)
    if len(followers):
        into = rows[followers]
        sizes = np.bincount(into)[into, None] + 1
        np.add.at(merged, into, (values[np.ix_(followers, fields)] - merged[into]) / sizes)
    variances = None if sites.variances is None else sites.variances[np.ix_(*[kept] * sites.variances.ndim)]
    if variances is not None and not variances.any():
        variances = None
    return Observations(sites.points[kept], merged, variances, rows, fields)
