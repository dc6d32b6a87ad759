"""Real orthonormal spherical harmonics, in any dimension.

On S², Yₗₘ has index l² + l + m, carries cos(m·lon) for m ≥ 0 and sin(|m|·lon) for m < 0, and has no
Condon–Shortley phase. The harmonics in k variables are those in k − 1 times Gegenbauer polynomials in the
last. All are computed as homogeneous polynomials of the coordinates, so the poles need no special case.
"""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from sphsym._arrays import Floats, Indices, as_integer
from sphsym._errors import InputError
from sphsym._runtime import check_memory, for_blocks
from sphsym.sphere.coordinates import as_points

# Beyond this degree sinᵐθ underflows at latitudes where the harmonics of order m are not yet negligible.
MAX_DEGREE = 1800
_BLOCK = 2**16  # numbers in one step of the recurrence
_STEP = 1e-100


def count(degree: int, d: int = 3) -> int:
    """The number of harmonics on S^{d−1} up to `degree`."""
    return 0 if degree < 0 else math.comb(degree + d - 1, d - 1) + math.comb(degree + d - 2, d - 1)


def degrees(degree: int, d: int = 3) -> Indices:
    """The degree of each harmonic up to `degree`."""
    return np.repeat(np.arange(degree + 1), np.diff([count(l, d) for l in range(-1, degree + 1)]))


def _circular(x: NDArray[Any], y: NDArray[Any], degree: int) -> Iterator[NDArray[Any]]:
    yield np.full((1, len(x)), 1 / math.sqrt(2 * math.pi), dtype=x.dtype)
    cos, sin = np.full_like(x, 1 / math.sqrt(math.pi)), np.zeros_like(x)
    for _ in range(degree):
        cos, sin = cos * x - sin * y, sin * x + cos * y
        yield np.stack([sin, cos])


def _by_degree(axes: NDArray[Any], degree: int) -> Iterator[NDArray[Any]]:
    """For each degree, its solid harmonics in the (k, N) coordinates, ordered by their inner degree m."""
    k = len(axes)
    if k == 2:
        yield from _circular(axes[0], axes[1], degree)
        return
    inner = degrees(degree, k - 1)[:, None]
    alpha = inner + (k - 2) / 2
    last, square = axes[-1], (axes * axes).sum(axis=0)
    current, previous = np.zeros((2, len(inner), len(last)), dtype=axes.dtype)
    below = np.zeros(inner.shape)
    mass = math.sqrt(math.pi) * math.gamma((k - 1) / 2) / math.gamma(k / 2)  # ∫ (1 − t²)^{α−½} dt
    done = 0
    for l, block in enumerate(_by_degree(axes[:-1], degree)):
        n, a = l - inner[:done], alpha[:done]
        above = 0.5 * np.sqrt(n * (n + 2 * a - 1) / ((n + a) * (n + a - 1)))
        previous[:done] *= -below[:done] * square
        previous[:done] += last * current[:done]
        previous[:done] *= 1 / above
        below[:done] = above
        current, previous = previous, current
        current[done : done + len(block)] = block / math.sqrt(mass)
        mass *= (l + (k - 1) / 2) / (l + k / 2)
        done += len(block)
        yield current[:done]


def blocks(points: NDArray[Any], degree: int) -> Iterator[tuple[slice, NDArray[Any]]]:
    """For each degree, its place among the harmonics and their values, as (harmonics, N)."""
    if degree > MAX_DEGREE:
        raise InputError(f"harmonics are available up to degree {MAX_DEGREE:,}, not {degree:,}")
    if degree < 0:
        return
    d = points.shape[1]
    for l, block in enumerate(_by_degree(np.ascontiguousarray(points.T), degree)):
        if d == 3:  # from 1, sin, cos, sin 2, cos 2, … to m = −l … l
            block = np.concatenate([block[1::2][::-1], block[::2]])
        yield slice(count(l - 1, d), count(l, d)), block


def _chunk(degree: int, d: int) -> int:
    return max(64, _BLOCK // max(4, count(degree, d - 1) if d > 2 else 0))


def basis(points: Floats, degree: int) -> Floats:
    """The harmonics up to `degree` at (N, d) points, as an (N, M) array in Fortran order."""
    size = count(degree, points.shape[1])
    check_memory(8 * size * len(points), f"a table of {size:,} harmonics", "lower the degree")
    out = np.empty((size, len(points)))

    def fill(start: int, stop: int) -> None:
        for place, block in blocks(points[start:stop], degree):
            out[place, start:stop] = block

    for_blocks(fill, len(points), _chunk(degree, points.shape[1]))
    return out.T


def synthesis(coefficients: Floats, points: NDArray[Any]) -> NDArray[Any]:
    """The series with (M, F) coefficients at (N, d) points, as (N, F)."""
    degree = degree_of(len(coefficients), points.shape[1])
    out = np.zeros((len(points), coefficients.shape[1]), dtype=points.dtype)

    def add(start: int, stop: int) -> None:
        for place, block in blocks(points[start:stop], degree):
            out[start:stop] += np.einsum("mn,mf->nf", block, coefficients[place], optimize=out.shape[1] > 2)

    for_blocks(add, len(points), _chunk(degree, points.shape[1]), "summing harmonics")
    return out


def synthesis_gradient(coefficients: Floats, points: Floats) -> Floats:
    """The tangent gradient of the series, as (N, F, d).

    The harmonics are polynomials, so an imaginary step along a tangent differentiates them exactly.
    """
    tangents = (axis - points * points[:, [k]] for k, axis in enumerate(np.eye(points.shape[1])))
    parts = [synthesis(coefficients, points + 1j * _STEP * tangent).imag / _STEP for tangent in tangents]
    return np.stack(parts, axis=-1)


def analysis(weights: Floats, points: NDArray[Any], degree: int) -> NDArray[Any]:
    """Σᵢ weights[i] Y(points[i]) for every harmonic, as (M, F): the adjoint of `synthesis`."""
    out = np.zeros((count(degree, points.shape[1]), weights.shape[1]), dtype=points.dtype)
    step = _chunk(degree, points.shape[1])
    for start in range(0, len(points), step):
        for place, block in blocks(points[start : start + step], degree):
            out[place] += block @ weights[start : start + step]
    return out


def degree_of(size: int, d: int = 3) -> int:
    """The least degree that has at least `size` harmonics up to it."""
    degree = -1
    while count(degree, d) < size:
        degree += 1
    return degree


def spherical_harmonics(x: ArrayLike, lmax: int) -> Floats:
    """Evaluate the real harmonics of degree 0 to `lmax`, orthonormal for the surface measure.

    Parameters
    ----------
    x : array of shape (..., d)
        Unit vectors.
    lmax : int
        The highest degree, at most 1,800.

    Returns
    -------
    array of shape (..., M)
        On S², M = (lmax + 1)² and Yₗₘ is at index l² + l + m. It varies as cos(m·lon) for m ≥ 0 and as
        sin(|m|·lon) for m < 0, without the Condon–Shortley phase. In other dimensions the harmonics are
        ordered by degree.
    """
    points = as_points(x, "x")
    rows = points.reshape(-1, points.shape[-1])
    table = basis(rows, as_integer(lmax, "lmax", least=0))
    table[np.isnan(rows[:, 0])] = np.nan
    return table.reshape(*points.shape[:-1], table.shape[1])
