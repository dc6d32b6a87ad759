"""Generalised cross-validation for many sites, by a few iterative solves.

The trace of the influence matrix is estimated from random signs with a fixed seed (Girard 1989; Hutchinson
1990). The solutions at a few values of μ span a rational Krylov space, in which the system is solved for
every other μ at almost no cost. A rough sweep finds the global minimum, and accurate solves there settle it.
"""

import math

import numpy as np

from sphsym._arrays import Floats
from sphsym._runtime import progress
from sphsym.solvers.large import iterative
from sphsym.solvers.large.conjugate import descend, dots
from sphsym.solvers.large.preconditioner import Pattern, Preconditioner
from sphsym.solvers.spectrum import minimise
from sphsym.solvers.system import System

_SIGNS = 100_000  # random signs in all probes together
_FIELDS = 8
_STRIDE = 100.0  # between the values of μ in the sweep
_SWEEP, _FINE = 3e-2, 2e-4  # relative errors of the misfit's root
_CLOSE = 2.0  # a minimum within this factor of an accurate solve is accurate itself
_REFINEMENTS = 4
_INTERPOLATING = 0.02  # a share of spare degrees of freedom below which less smoothing changes little


class _Space:
    """For each column of `data`, an orthonormal basis of its solutions so far, and the system in it."""

    def __init__(
        self, operator: iterative.Operator, pattern: Pattern, variances: Floats, data: Floats
    ) -> None:
        self._operator, self._pattern, self._variances = operator, pattern, variances
        self._data = iterative.project(operator.system, data)
        self._basis: list[Floats] = []
        self._pencil = np.zeros((2, data.shape[1], 0, 0))  # of K and of W
        self._sides = np.zeros((data.shape[1], 0))

    def forms(self, mu: Floats) -> tuple[Floats, Floats, Floats]:
        """The coordinates of the solutions a, then aᵀWa and aᵀy, for each μ and each column y."""
        matrices = self._pencil[0] + mu[:, None, None, None] * self._pencil[1]
        x = np.linalg.solve(matrices, self._sides[None, :, :, None])[..., 0]
        return x, np.einsum("mci,cij,mcj->mc", x, self._pencil[1], x), np.einsum("mci,ci->mc", x, self._sides)

    def extend(self, mu: float, tolerance: float) -> None:
        """Solve at `mu`, starting from the best weights in the space, and add the correction to it."""
        noise = mu * self._variances[:, None]
        precondition = Preconditioner(self._pattern, noise[:, 0])

        def apply(weights: Floats) -> Floats:
            return iterative.project(
                self._operator.system, self._operator.kernel_sum(weights) + noise * weights
            )

        if self._basis:
            x = self.forms(np.array([mu]))[0][0]
            guess = np.sum([vector * share for vector, share in zip(self._basis, x.T, strict=True)], axis=0)
            residual = self._data - apply(guess)
        else:
            guess, residual = precondition(self._data), self._data
        goal = np.maximum(tolerance * np.sqrt(dots(guess, noise * guess)), 1e-100)
        step = np.empty_like(residual)
        for _ in descend(apply, precondition, residual, goal, step, energy=True):
            pass
        self._add(step)

    def _add(self, vector: Floats) -> None:
        for _ in range(2):
            vector = iterative.project(self._operator.system, vector)
            for other in self._basis:
                vector -= other * dots(other, vector)
        norm = np.sqrt(dots(vector, vector))
        vector /= np.where(norm > 0, norm, 1.0)
        self._basis.append(vector)
        self._pencil = np.pad(self._pencil, [(0, 0), (0, 0), (0, 1), (0, 1)])
        images = self._operator.kernel_sum(vector), self._variances[:, None] * vector
        for matrix, image in zip(self._pencil, images, strict=True):
            matrix[:, -1] = matrix[:, :, -1] = np.transpose([dots(other, image) for other in self._basis])
        self._pencil[0, norm == 0, -1, -1] = 1.0  # a column that needed no correction
        self._sides = np.column_stack([self._sides, dots(vector, self._data)])


def choose(system: System, values: Floats) -> list[tuple[float, float, float]]:
    """For each field μ, the degrees of freedom df and the least score N ‖W^{−1/2}(y − fit)‖² / (N − df)².

    ``system.noise`` holds the diagonal W, which may have zeros.
    """
    from threadpoolctl import threadpool_limits

    count, fields = values.shape
    probes = min(max(math.ceil(_SIGNS / count), 2), 32)
    columns = min(fields, _FIELDS) + probes
    iterative.check_size(system, 2 * columns)
    iterative.advise(system, columns, 50 * math.ceil(fields / _FIELDS))
    system, order = iterative.sort(system)
    assert system.noise is not None
    operator = iterative.Operator(system, columns, iterative.ROUGH)
    pattern = Pattern(system, iterative.NEIGHBOURS, ordered=True)
    signs = np.random.default_rng(0).choice([-1.0, 1.0], (count, probes)) * np.sqrt(system.noise)[:, None]
    sizes = np.abs(values).max(axis=0)
    scaled = values[order] / np.where(sizes > 0, sizes, 1.0)
    choices = []
    with threadpool_limits(limits=1, user_api="blas"):
        for first in range(0, fields, _FIELDS):
            data = np.hstack([scaled[:, first : first + _FIELDS], signs])
            choices += _search(_Space(operator, pattern, system.noise, data), system, data.shape[1] - probes)
    return [
        (mu, df, score * size * size) for (mu, df, score), size in zip(choices, sizes.tolist(), strict=True)
    ]


def _search(space: _Space, system: System, fields: int) -> list[tuple[float, float, float]]:
    """The choices for the first columns of a space whose other columns are probes."""
    assert system.noise is not None
    count, noisy = len(system.sites), system.noise[system.noise > 0]
    unit = count * system.kernel_scale / float(np.median(noisy))
    low, high = 64 * float(np.finfo(float).eps) * unit, 1e3 * unit

    def scores(mu: Floats) -> tuple[Floats, Floats]:
        """The score of each field, and N − df."""
        _, misfit, product = space.forms(mu)
        trace = product[:, fields:].mean(axis=1)
        return count * misfit[:, :fields] / trace[:, None] ** 2, mu * trace

    def least(field: int) -> float:
        return minimise(lambda mu: scores(mu)[0][:, field], low, high)

    with progress("cross-validating") as advance:
        mu = 1e-2 * unit
        while True:
            space.extend(mu, _SWEEP)
            advance(1)
            if mu <= low or scores(np.array([mu]))[1][0] < _INTERPOLATING * len(noisy):
                break
            mu = max(mu / _STRIDE, low)
        settled: list[float] = []
        for field in range(fields):
            for _ in range(_REFINEMENTS):
                mu = least(field)
                if any(1 / _CLOSE <= mu / other <= _CLOSE for other in settled):
                    break
                space.extend(mu, _FINE)
                settled.append(mu)
                advance(1)
    chosen = np.array([least(field) for field in range(fields)])
    score, spare = scores(chosen)
    return list(zip(chosen.tolist(), (count - spare).tolist(), score.diagonal().tolist(), strict=True))
