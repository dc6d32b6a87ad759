"""The worst-case error of cubature weights over the unit ball of a native space."""

import numpy as np
from numpy.typing import ArrayLike

from sphsym._arrays import Floats
from sphsym._errors import InputError
from sphsym.approximation import settings
from sphsym.approximation.domains import WholeSphere
from sphsym.approximation.observations import read_values
from sphsym.kernels import Kernel
from sphsym.solvers import evaluation, sums
from sphsym.sphere import harmonics
from sphsym.sphere.coordinates import as_points

_EXACT = 1e-9  # an error on a harmonic, relative to Σ|w|, that counts as none
_RESOLVED = 1e-13  # a squared error, relative to the terms that cancel in it, that still has two digits
_SERIES_TERMS = 2**22


def worst_case_error(
    x: ArrayLike, weights: ArrayLike, kernel: Kernel | None = None, degree: int | None = None
) -> float:
    """The largest |∫f − Σ wᵢ f(xᵢ)| over all f of norm 1 in the kernel's native space.

    Parameters
    ----------
    x : array of shape (N, d)
        The nodes, as unit vectors.
    weights : array of shape (N,)
        Any weights for the whole sphere, whose area is 4π on S².
    kernel, degree
        As for `fit`. Harmonics up to `degree` have no norm, so the result is infinite unless the weights
        integrate them exactly.
    """
    kernel = settings.read_kernel(kernel)
    degree = settings.read_degree(degree, kernel)
    points = as_points(x, "x", kernel.dimension)
    w, fields = read_values(weights, points.shape[:-1], "weights")
    if fields:
        raise InputError(f"weights must hold one number for each node, not an array of shape {fields}")
    used = w[:, 0] != 0
    points, w = points.reshape(-1, kernel.dimension)[used], w[used]
    if not (np.isfinite(w).all() and np.isfinite(points).all()):
        raise InputError("the weights, and the nodes that have weight, must be finite")
    sphere, total = WholeSphere(kernel.dimension), float(np.abs(w).sum())
    if degree >= 0 and np.abs(_harmonic_errors(points, w, degree)).max() > _EXACT * total:
        return np.inf
    square = float(w[:, 0] @ sums.apply(kernel, "value", points, points, w)[:, 0])
    square += kernel.integral() * (sphere.area - 2 * float(w.sum()))
    size = float(np.abs(kernel._evaluate("value", np.array([0.0, 4.0]))).max())
    if square < _RESOLVED * size * total**2:
        square = _square_by_series(kernel, points, w, degree)
    return float(np.sqrt(square))


def _harmonic_errors(points: Floats, w: Floats, degree: int) -> Floats:
    exact = WholeSphere(points.shape[1])._harmonic_integrals(degree)
    return evaluation.analysis(w, points, degree)[:, 0] - exact


def _square_by_series(kernel: Kernel, points: Floats, w: Floats, degree: int) -> float:
    """Σ ψ̂ₗ (error on Yₗₘ)², whose terms are positive, for errors that the double sum loses to cancellation.

    That happens only for kernels whose coefficients fall fast. The series runs to about four times the
    degree that the nodes resolve; beyond it the squared errors average Σw² / area, which gives the tail.
    """
    d = kernel.dimension
    lmax = max(harmonics.degree_of(min(16 * len(points), _SERIES_TERMS), d), degree) + 8
    lmax = min(lmax, harmonics.MAX_DEGREE)
    spectrum = kernel.coefficients(8 * lmax)
    spectrum = np.where(np.arange(len(spectrum)) > degree, np.maximum(spectrum, 0.0), 0.0)
    head = spectrum[harmonics.degrees(lmax, d)] @ _harmonic_errors(points, w, lmax) ** 2
    multiplicities = np.diff([float(harmonics.count(l, d)) for l in range(lmax, len(spectrum))])
    return float(head + spectrum[lmax + 1 :] @ multiplicities * (w**2).sum() / WholeSphere(d).area)
