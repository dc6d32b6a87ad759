"""A well-conditioned basis for the translates of a nearly flat kernel: Fornberg and Piret's RBF-QR.

K + noise = Y D Yᵀ, where the columns of Y are the harmonics at the sites and a root of the noise, and the
diagonal D holds the kernel's coefficients. All that is ill-conditioned lies in D. With N leading columns Y₁
and the rest Y₂ = Y₁ X, the translates span the same space as Y₁ + Y₂ D₂ Xᵀ D₁⁻¹, in which D enters only
through ratios. The trend is the limit of infinite coefficients.

The sites need not tell the N lowest harmonics apart, so those cannot simply lead. Instead each column
competes by what it adds to those before it, times the root of its coefficient, so that any sites will do.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice

import numpy as np
from scipy import linalg
from scipy.linalg import blas, lapack

from sphsym._arrays import Floats, Indices
from sphsym._runtime import available_memory, progress
from sphsym.solvers import cholesky
from sphsym.solvers.system import System
from sphsym.sphere import harmonics

_DEPENDENT = 1e-11  # a column that adds less than this is taken to depend exactly on those before it
_SLACK = math.log(16.0)  # how far a leading column may fall short of the best, which lets them come in panels
_TAIL = math.log(1e7)  # the series ends this far below the weakest leading column; its square is the error
_INFINITE = 100.0  # how far the trend's columns stand above all others
_LOPSIDED = 0.75  # sites that miss a harmonic below this share of the degree that they need are uneven
_PANEL = 192  # columns that compete in one pivoted factorisation
_SQUARES = 8  # N × N arrays that may be alive at once
_BATCH = 1024  # columns in one matrix product


class _Columns:
    """The columns of Y, with norms near 1, and as their `strengths` the logarithms of the roots of D.

    The noise's columns come first. `envelope[l]` is the greatest strength from degree l on.
    """

    def __init__(self, system: System, log_coefficients: Floats) -> None:
        self._sites = system.sites
        self.unit = math.sqrt(len(system.sites) / (4 * math.pi))  # the norm of a harmonic at even sites
        self.noise, levels = _root(system.noise, len(system.sites))
        logs = log_coefficients / 2 + math.log(self.unit)
        logs[: system.degree + 1] = np.concatenate([logs, levels]).max() + _INFINITE
        self.envelope = np.maximum.accumulate(logs[::-1])[::-1]
        self.strengths = np.concatenate([levels, logs[harmonics.degrees(len(logs) - 1)]])

    def groups(self, degree: int) -> Iterator[tuple[Indices, Floats]]:
        """The numbers and entries of the noise's columns, and then of each degree's."""
        offset = self.noise.shape[1]
        yield np.arange(offset), self.noise
        for place, block in harmonics.blocks(self._sites, degree):
            yield offset + np.arange(place.start, place.stop), block.T / self.unit

    def batches(self, low: int, high: int) -> Iterator[tuple[Indices, Floats]]:
        """The columns of the degrees from `low` to `high`, many at a time. The noise counts as degree −1."""
        held: list[tuple[Indices, Floats]] = []
        for l, group in enumerate(islice(self.groups(high), low + 1, None), start=low):
            held.append(group)
            if l == high or sum(len(numbers) for numbers, _ in held) >= _BATCH:
                yield np.concatenate([part[0] for part in held]), np.hstack([part[1] for part in held])
                held = []


def _root(noise: Floats | None, count: int) -> tuple[Floats, Floats]:
    """Unit columns C and logarithms g with noise = C exp(2g) Cᵀ."""
    if noise is None:
        return np.empty((count, 0)), np.empty(0)
    variances = noise if noise.ndim == 1 else np.diag(noise)
    noisy = np.flatnonzero(variances)
    root = np.zeros((count, len(noisy)))
    if noise.ndim == 1:
        root[noisy, np.arange(len(noisy))] = 1.0
        return root, np.log(variances[noisy]) / 2
    largest = variances.max()
    lower = np.asfortranarray(noise[np.ix_(noisy, noisy)] / largest)
    cholesky.factorise(lower)
    root[noisy] = np.tril(lower)
    norms = np.linalg.norm(root, axis=0)
    return root / norms, np.log(norms) + math.log(largest) / 2


def _reflect(packed: Floats, tau: Floats, columns: Floats, *, back: bool = False) -> Floats:
    """Qᵀ · columns, or Q · columns going `back`, for the reflections in LAPACK's packed form."""
    if not (len(tau) and columns.size):
        return columns
    work = 64 * columns.shape[1] + 8192
    reflected: Floats = lapack.dormqr("L", "N" if back else "T", packed, tau, columns, work)[0]
    return reflected


def _exp(logs: Floats) -> Floats:
    """A ratio of coefficients. Beyond these limits it meets a zero or is negligible, and would be slow."""
    return np.where(logs > -150.0, np.exp(np.clip(logs, -150.0, 150.0)), 0.0)


@dataclass(frozen=True, eq=False)
class _Leaders:
    """The leading columns' `numbers` and packed QR factors, chosen from the harmonics up to `degree`.

    `depth` gives for each column how many of the leading ones it depends on. `weakest` is the logarithm of
    the least that a leading column added, times the root of its coefficient.
    """

    numbers: Indices
    packed: Floats
    tau: Floats
    depth: Indices
    weakest: float
    degree: int

    def divide(self, columns: Floats) -> Floats:
        """Y₁⁻¹ · columns."""
        quotient: Floats = blas.dtrsm(
            1.0, self.packed, _reflect(self.packed, self.tau, columns), overwrite_b=1
        )
        return quotient

    def divide_transposed(self, columns: Floats) -> Floats:
        """Y₁⁻ᵀ · columns."""
        return _reflect(self.packed, self.tau, blas.dtrsm(1.0, self.packed, columns, trans_a=1), back=True)


def _lead(columns: _Columns, count: int) -> _Leaders | None:
    """Choose N leading columns, or give None if the degrees on offer or the memory do not suffice."""
    room = available_memory() / (8 * count) - _SQUARES * count  # for columns, which are held three times
    if room < 3 * count:
        return None
    top = len(columns.envelope) - 1
    packed, tau = np.zeros((count, count), order="F"), np.zeros(count)
    leading, depth = np.zeros(count, dtype=np.intp), np.full(len(columns.strengths), count)
    groups = columns.groups(top)
    numbers, pool = next(groups)  # the columns in competition, reflected by the leading ones so far
    rank, degree, weakest = 0, 0, math.inf
    with progress("choosing a stable basis", count) as advance:
        while rank < count:
            norms = np.linalg.norm(pool[rank:], axis=0)
            alive = norms > _DEPENDENT
            depth[numbers[~alive]] = rank
            numbers, pool = numbers[alive], pool[:, alive]
            scores = columns.strengths[numbers] + np.log(norms[alive])
            best = scores.max(initial=-np.inf)
            if columns.envelope[top] > min(best, weakest) - _TAIL and columns.envelope[degree] <= best:
                return None
            if columns.envelope[degree] > best:
                if degree == top or 3 * harmonics.count(degree) > room:
                    return None
                fresh, block = next(groups)
                block = _reflect(packed[:, :rank], tau[:rank], block)
                numbers, pool, degree = np.concatenate([numbers, fresh]), np.hstack([pool, block]), degree + 1
                continue
            if best == -np.inf:
                return None
            rivals = np.argsort(-scores, kind="stable")[:_PANEL]
            rivals = rivals[scores[rivals] >= best - _SLACK]
            chosen = rivals[_pivots(pool[rank:, rivals], np.exp(columns.strengths[numbers[rivals]] - best))]
            end = rank + len(chosen)
            panel, tau[rank:end] = linalg.qr(pool[rank:, chosen], mode="raw", check_finite=False)[0]
            packed[:rank, rank:end], packed[rank:, rank:end] = pool[:rank, chosen], panel
            leading[rank:end] = numbers[chosen]
            added = columns.strengths[numbers[chosen]] + np.log(np.abs(np.diag(panel)))
            numbers, pool = np.delete(numbers, chosen), np.delete(pool, chosen, axis=1)
            pool[rank:] = _reflect(panel, tau[rank:end], pool[rank:])
            rank, weakest = end, min(weakest, added.min())
            advance(len(chosen))
    return _Leaders(leading, packed, tau, depth, weakest, degree - 1)


def _pivots(block: Floats, weights: Floats) -> Indices:
    """The first pivots of the weighted columns, of which the strongest has norm 1."""
    r, order = linalg.qr(block * weights, mode="r", pivoting=True, overwrite_a=True, check_finite=False)
    added = np.abs(np.diag(r))
    good = (added >= math.exp(-_SLACK)) & (added > _DEPENDENT * weights[order[: len(added)]])
    pivots: Indices = order[: max(1, int(np.cumprod(good).sum()))]
    return pivots


def _fragility(columns: _Columns, leaders: _Leaders) -> float:
    """How the rounding of uneven sites compares with the weakest leading column.

    A symmetry of the sites makes some harmonics depend on others, to rounding, and that is taken as exact.
    Even sites, such as icosahedral ones, lose only a few near their highest degree, and the fit is the better
    for it. A latitude–longitude grid loses them from half that degree on, and its last digits decide the fit.
    """
    offset = columns.noise.shape[1]
    lost = np.flatnonzero(leaders.depth[offset:] < len(leaders.numbers))
    if not len(lost) or math.isqrt(lost[0]) >= _LOPSIDED * math.isqrt(max(leaders.numbers.max() - offset, 0)):
        return 0.0
    excess = columns.strengths[offset + lost].max() - leaders.weakest
    return math.exp(min(0.0, excess + math.log(np.finfo(float).eps)))


class FlatBasis:
    """A `System` on S² in the stable basis. Its solutions are series of the harmonics up to `degree`.

    The basis functions' coefficients are stored up to the degree `_head`. Those of a long tail of weak
    harmonics beyond it are not: its share Y₂ D₂ Y₂ᵀ of the kernel is too small for its rounding to matter, so
    it is summed as it stands, at a fifth of the cost.
    """

    def __init__(self, system: System, columns: _Columns, leaders: _Leaders) -> None:
        count = len(system.sites)
        self.degree = max(leaders.degree, int((columns.envelope > leaders.weakest - _TAIL).sum()) - 1)
        self.fragility = _fragility(columns, leaders)
        self._sites, self._noise, self._unit, self._leaders = (
            system.sites,
            columns.noise,
            columns.unit,
            leaders,
        )
        long = harmonics.count(self.degree) - harmonics.count(leaders.degree) > 2 * count
        self._head = leaders.degree if long else self.degree
        head, end = (self._noise.shape[1] + harmonics.count(l) for l in (self._head, self.degree))
        # D₁⁻¹ and the tail's D₂, in units of the weakest leading column.
        self._inverse = _exp(2 * (leaders.weakest - columns.strengths[leaders.numbers, None]))
        self._tail = _exp(2 * (columns.strengths[head:end, None] - leaders.weakest))
        self._series = np.zeros((head, count))  # a column for each basis function
        self._series[leaders.numbers, np.arange(count)] = 1.0
        square = np.eye(count, order="F")  # Y₁⁻¹ times the basis functions' values
        with progress("building the stable basis", end) as advance:
            for numbers, block in columns.batches(-1, self._head):
                if (free := ~np.isin(numbers, leaders.numbers)).any():
                    x, rows = self._follow(columns, numbers[free], block[:, free])
                    self._series[numbers[free]] = rows.T
                    square = blas.dgemm(1.0, x, rows, beta=1.0, c=square, trans_b=1, overwrite_c=1)
                advance(len(numbers))
            if long:
                share = np.zeros((count, count), order="F")
                for numbers, block in columns.batches(self._head + 1, self.degree):
                    block *= np.sqrt(self._tail[numbers - head, 0])
                    cholesky.add_square(share, block)
                    advance(len(numbers))
                share = np.tril(share) + np.tril(share, -1).T
                square += (leaders.divide(leaders.divide(share).T) * self._inverse).T
        self._lu = linalg.lu_factor(square, overwrite_a=True, check_finite=False)

    def _follow(self, columns: _Columns, numbers: Indices, block: Floats) -> tuple[Floats, Floats]:
        """X and D₁⁻¹ X D₂ for some of the other columns."""
        leaders = self._leaders
        block = _reflect(leaders.packed, leaders.tau, block)
        # Rounding errors in place of these zeros would be multiplied by huge ratios of coefficients.
        block[np.arange(len(block))[:, None] >= leaders.depth[numbers]] = 0.0
        x = blas.dtrsm(1.0, leaders.packed, block, overwrite_b=1)
        return x, x * _exp(2 * (columns.strengths[numbers] - columns.strengths[leaders.numbers, None]))

    @classmethod
    def build(cls, system: System, size: float) -> "FlatBasis | None":
        """The basis, or None if it needs more than `size` harmonics or more memory than there is."""
        count, top = len(system.sites), min(math.isqrt(int(size)), harmonics.MAX_DEGREE)
        if top**2 <= count:
            return None
        logs = system.kernel._log_coefficients(top)
        known = logs[np.logical_and.accumulate(~np.isnan(logs))]  # a user's kernel may know only the first
        if len(known) ** 2 <= count:
            return None
        columns = _Columns(system, known)
        leaders = _lead(columns, count)
        return None if leaders is None else cls(system, columns, leaders)

    def _expand(self, amounts: Floats) -> Floats:
        """From amounts of the basis functions to coefficients of the columns."""
        head: Floats = self._series @ amounts
        if not len(self._tail):
            return head
        weights = self._leaders.divide_transposed(self._inverse * amounts) / self._unit
        tail = harmonics.analysis(weights, self._sites, self.degree)[-len(self._tail) :]
        return np.vstack([head, self._tail * tail])

    def _gather(self, moments: Floats) -> Floats:
        """From integrals of the columns to those of the basis functions: the adjoint of `_expand`."""
        head, tail = np.split(moments, [len(self._series)])
        total: Floats = self._series.T @ head
        if len(tail):
            series = np.pad(self._tail * tail / self._unit, ((harmonics.count(self._head), 0), (0, 0)))
            total += self._inverse * self._leaders.divide(harmonics.synthesis(series, self._sites))
        return total

    def _solve(self, values: Floats) -> Floats:
        return self._expand(linalg.lu_solve(self._lu, self._leaders.divide(values), check_finite=False))

    def _misfit(self, values: Floats, coefficients: Floats) -> Floats:
        noise, series = np.split(coefficients, [self._noise.shape[1]])
        misfit: Floats = values - self._noise @ noise - harmonics.synthesis(series / self._unit, self._sites)
        return misfit

    def interpolate(self, values: Floats) -> tuple[Floats, Floats]:
        """The (M, F) harmonic coefficients of the fit to (N, F) values, and the norms of the residuals."""
        first = self._solve(values)
        left = self._misfit(values, first)
        second = first + self._solve(left)
        before, after = np.linalg.norm([left, self._misfit(values, second)], axis=1)
        coefficients = np.where(after < before, second, first)
        return coefficients[self._noise.shape[1] :] / self._unit, np.minimum(before, after)

    def integrate(self, integrals: Floats) -> tuple[Floats, Floats]:
        """The (N, F) weights for (M, F) integrals of the harmonics, and the norms of the residuals."""

        def unmet(weights: Floats) -> Floats:
            """What the weights leave of each basis function's integral."""
            series = (integrals - harmonics.analysis(weights, self._sites, self.degree)) / self._unit
            return self._gather(np.vstack([-self._noise.T @ weights, series]))

        weights = np.zeros((len(self._sites), integrals.shape[1]))
        for _ in range(2):  # the second pass refines the first
            leading = linalg.lu_solve(self._lu, unmet(weights), trans=1, check_finite=False)
            weights += self._leaders.divide_transposed(leading)
        return weights, self._unit * np.linalg.norm(unmet(weights), axis=0)
