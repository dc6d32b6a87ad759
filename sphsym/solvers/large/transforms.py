"""Harmonic transforms at scattered points of S², by ducc0 where it is installed and faster."""

import importlib
from types import ModuleType

import numpy as np
from numpy.typing import NDArray

from sphsym._arrays import Floats, Indices
from sphsym._runtime import thread_count
from sphsym.sphere import harmonics

FINEST = 2.1e-13  # the best accuracy that ducc0 offers
_DIRECT_TERMS = 2**24  # harmonics times points that are summed as fast directly, and more accurately
_LEAST_DEGREE = 12


def library() -> ModuleType | None:
    """ducc0's transforms, or None without the `large` extra."""
    try:
        module: ModuleType = importlib.import_module("ducc0").sht
    except ImportError:
        return None
    return module


class Transform:
    """Transforms between (N, 3) points and ducc0's complex coefficients up to `degree`, for one field."""

    def __init__(self, sht: ModuleType, points: Floats, degree: int, accuracy: float = FINEST) -> None:
        x, y, z = points.T
        angles = np.stack([np.arctan2(np.hypot(x, y), z), np.arctan2(y, x) % (2 * np.pi)], axis=1)
        self._sht = sht
        self._options = {"loc": angles, "lmax": degree, "spin": 0, "epsilon": max(accuracy, FINEST)}

    def analysis(self, weights: Floats) -> NDArray[np.complex128]:
        """Σⱼ weights[j] times the conjugate of each harmonic at point j.

        It takes one thread: on more, ducc0 adds in an order that changes from call to call.
        """
        run = self._sht.adjoint_synthesis_general
        return np.asarray(run(map=weights[None], nthreads=1, **self._options)[0])

    def synthesis(self, coefficients: NDArray[np.complex128], threads: int) -> Floats:
        """The real series at the points."""
        run = self._sht.synthesis_general
        return np.asarray(run(alm=coefficients[None], nthreads=threads, **self._options)[0])


def _transform(points: Floats, degree: int) -> Transform | None:
    if points.shape[1] != 3 or degree < _LEAST_DEGREE or len(points) * (degree + 1) ** 2 < _DIRECT_TERMS:
        return None
    sht = library()
    return None if sht is None else Transform(sht, points, degree)


def _layout(degree: int) -> tuple[Indices, Indices, Floats]:
    """For each of ducc0's coefficients, the places of its cosine and sine terms and the factor to them."""
    m, l = np.triu_indices(degree + 1)
    return l * l + l + m, l * l + l - m, np.where(m == 0, 1.0, np.sqrt(2.0) * (1 - 2 * (m % 2)))


def analysis(weights: Floats, points: Floats, degree: int) -> Floats:
    """`harmonics.analysis` of (N, F) weights at finite points, by the faster way."""
    if (transform := _transform(points, degree)) is None:
        return harmonics.analysis(weights, points, degree)
    cosine, sine, factor = _layout(degree)
    out = np.empty(((degree + 1) ** 2, weights.shape[1]))
    for column, field in zip(out.T, weights.T, strict=True):
        series = factor * transform.analysis(field)
        column[sine] = -series.imag
        column[cosine] = series.real  # last, since for m = 0 the two places are one
    return out


def synthesis(coefficients: Floats, points: Floats) -> Floats:
    """`harmonics.synthesis` of (M, F) coefficients at finite points, by the faster way."""
    degree = round(len(coefficients) ** 0.5) - 1
    if (transform := _transform(points, degree)) is None:
        return harmonics.synthesis(coefficients, points)
    cosine, sine, factor = _layout(degree)
    series = ((field[cosine] - 1j * field[sine] * (sine != cosine)) / factor for field in coefficients.T)
    return np.stack([transform.synthesis(field, thread_count()) for field in series], axis=1)
