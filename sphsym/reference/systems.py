"""Interpolants and cubature weights in arbitrary precision."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from fractions import Fraction
from itertools import combinations_with_replacement
from typing import TYPE_CHECKING, Any

import numpy as np

from sphsym._errors import AccuracyError, InputError
from sphsym._runtime import check_memory, progress
from sphsym.reference import linear
from sphsym.reference.expressions import Evaluator
from sphsym.reference.models import model
from sphsym.reference.numbers import each, exact, read_digits, result, shaped
from sphsym.reference.precision import Real, bits, converge_all, mp, real, working
from sphsym.symbolic.monomials import monomial_integral

if TYPE_CHECKING:
    from sphsym.kernels import Kernel

_Point = tuple[Fraction, ...]
_MOST_LOST_BITS = 2**14


def interpolate(
    x: Any, values: Any, y: Any, kernel: Kernel | None = None, degree: int | None = None, digits: int = 50
) -> Any:
    """What ``sphsym.fit(x, values, kernel, degree)(y)`` approximates, however ill-conditioned the system is.

    Parameters
    ----------
    x, y : arrays of shape (N, d) and (..., d)
        Distinct sites, and the points at which to evaluate. Their coordinates are taken exactly, as by
        `value`, and each point is moved along its radius onto the sphere.
    values : array of shape (N,) or (N, ...)
        One field or several, taken exactly.
    kernel, degree
        As for `sphsym.fit`.
    digits : int
        The significant digits of each result. One that is below 10^(−2·digits) times the field's largest
        value is returned as 0.

    Returns
    -------
    array of Number
        ``.astype(float)`` rounds it to doubles.
    """
    digits, system = read_digits(digits), _System(x, kernel, degree)
    data = np.asarray(each(lambda entry: exact(entry, "a value"), values), dtype=object)
    if data.shape[:1] != (len(system.sites),):
        raise InputError(
            f"values must have a row for each of the {len(system.sites)} sites, not {data.shape}"
        )
    targets, shape = _read_points(y, "y", system.dimension)
    fields = data.reshape(len(data), math.prod(data.shape[1:])).T
    sizes = [max(map(abs, field)) or 1 for field in fields]

    def evaluate() -> list[Real]:
        padding = [mp.zero] * len(system.monomials)
        right = [[real(v / size) for v in field] + padding for field, size in zip(fields, sizes, strict=True)]
        solutions, sites = system.solve(right), _on_sphere(system.sites)
        rows = (system.row(target, sites) for target in _on_sphere(targets))
        return [mp.fdot(row, solution) for row in rows for solution in solutions]

    found = system.converge(evaluate, digits) if len(fields) and targets else []
    with working(bits(digits) + 32):
        numbers = [result(v * real(sizes[i % len(sizes)]), digits) for i, v in enumerate(found)]
    return shaped(numbers, shape + data.shape[1:])


def cubature_weights(
    x: Any, kernel: Kernel | None = None, degree: int | None = None, digits: int = 50
) -> Any:
    """What ``sphsym.cubature(x, kernel, degree).weights`` approximates. See `interpolate`."""
    digits, system = read_digits(digits), _System(x, kernel, degree)
    moments = [Evaluator(monomial_integral(powers), []) for powers in system.monomials]

    def weights() -> list[Real]:
        right = system.model.coefficients([0]) * len(system.sites) + [moment() for moment in moments]
        return system.solve([right])[0][: len(system.sites)]

    return shaped(
        [result(weight, digits) for weight in system.converge(weights, digits)], (len(system.sites),)
    )


class _System:
    """The kernel's matrix at the sites, bordered by a basis of the trend."""

    def __init__(self, x: Any, kernel: Kernel | None, degree: int | None) -> None:
        from sphsym.approximation import settings
        from sphsym.solvers.system import System

        kernel = settings.read_kernel(kernel)
        degree, d = settings.read_degree(degree, kernel), kernel.dimension
        self.model, self.dimension = model(kernel), d
        self.sites = _read_points(x, "x", d)[0]
        if not self.sites:
            raise InputError("x must hold at least one site")
        if repeats := len(self.sites) - len(set(self.sites)):
            raise InputError(f"the sites must be distinct, but {repeats} of them repeat another")
        check_memory(600 * len(self.sites) ** 2, "this system in arbitrary precision", "use fewer sites")
        with working(53):
            System(kernel, np.array(_on_sphere(self.sites), dtype=np.float64), degree).trend_qr  # noqa: B018
        # On the sphere the square of the last coordinate is a polynomial in the others.
        products = (axes for n in range(degree + 1) for axes in combinations_with_replacement(range(d), n))
        self.monomials = [[axes.count(i) for i in range(d)] for axes in products if axes.count(d - 1) < 2]

    def row(self, point: Sequence[Real], sites: Sequence[Sequence[Real]]) -> list[Real]:
        """The kernel between a point and the sites, and then the monomials at the point."""
        steps = ([a - b for a, b in zip(point, site, strict=True)] for site in sites)
        entries = [self.model.at("value", min(mp.fdot(step, step), mp.mpf(4))) for step in steps]
        return entries + [mp.fprod(map(pow, point, powers)) for powers in self.monomials]

    def solve(self, right: linear.Matrix) -> list[list[Real]]:
        """The solution for each right-hand side; NaN if the matrix is singular at the working precision."""
        sites, size = _on_sphere(self.sites), len(self.sites) + len(self.monomials)
        matrix = [[mp.zero] * size for _ in range(size)]
        with progress("Assembling", len(sites) * (len(sites) + 1) / 2) as advance:
            for i, site in enumerate(sites):
                for j, entry in enumerate(self.row(site, sites[i:]), i):
                    matrix[i][j] = matrix[j][i] = entry
                advance(len(sites) - i)
        return linear.solve(matrix, right) or [[mp.nan] * size for _ in right]

    def converge(self, compute: Callable[[], list[Real]], digits: int) -> list[Real]:
        """Converge results of order 1, with the guard bits that the system needs; flush noise to zero."""
        floor = Fraction(1, 10 ** (2 * digits))
        found = converge_all(compute, digits, floor=floor, guard=self._lost_bits(), what="the solution")
        with working(bits(digits) + 32):
            return [entry if abs(entry) > real(floor) else mp.zero for entry in found]

    def _lost_bits(self) -> int:
        """About log₂ of the condition number, from a right-hand side that excites every mode.

        Two passes that are both too short could agree, on a solution that their rounding has smoothed.
        """
        probe = np.random.default_rng(0).uniform(-1, 1, len(self.sites)).tolist() + [0] * len(self.monomials)
        precision = 128
        while precision <= _MOST_LOST_BITS:
            with working(precision):
                growth = mp.fsum(self.solve([list(map(mp.mpf, probe))])[0][: len(self.sites)], absolute=True)
                growth *= max(abs(self.model.at("value", mp.mpf(s))) for s in (0, 1, 4))
                if growth < mp.ldexp(1, precision - 48):
                    return int(mp.mag(growth + 1))
            precision *= 2
        raise AccuracyError(f"the system is singular even in {_MOST_LOST_BITS:,}-bit arithmetic")


def _read_points(x: Any, name: str, dimension: int) -> tuple[list[_Point], tuple[int, ...]]:
    """The directions of the points, scaled so that equal ones compare equal, and their leading shape."""
    from sphsym.sphere.coordinates import as_points

    array = np.asarray(each(lambda entry: exact(entry, f"a coordinate of {name}"), x), dtype=object)
    shape = as_points(np.clip(array, -1e300, 1e300).astype(np.float64), name, dimension).shape[:-1]
    return [tuple(point / max(abs(point))) for point in array.reshape(-1, dimension)], shape


def _on_sphere(points: Sequence[_Point]) -> list[list[Real]]:
    lengths = (mp.sqrt(real(sum(c * c for c in point))) for point in points)
    return [[real(c) / length for c in point] for point, length in zip(points, lengths, strict=True)]
