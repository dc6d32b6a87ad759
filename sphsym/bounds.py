"""Norms from harmonic coefficients, and Sloan and Sommariva's (2008) explicit bounds on the error of a fit.

Coefficients are those of `sphsym.spherical_harmonics`, as `Model.harmonics` gives them: an array of shape
((lmax + 1)², *fields) on S². They stand for exactly that finite series. Each function returns a float for
a single field, and otherwise an array of the fields' shape.
"""

import math
import numbers
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from sphsym._arrays import Floats, Indices, as_floats, as_integer
from sphsym._errors import InputError, InputTypeError
from sphsym.approximation import settings
from sphsym.kernels import CustomKernel, Kernel
from sphsym.sphere import harmonics
from sphsym.sphere.coordinates import as_points
from sphsym.sphere.mesh import mesh_norm

__all__ = ["doubled_error_bound", "error_bound", "native_norm", "sobolev_norm"]

_ROUNDING = 1e-13  # in a partial sum of the kernel's series, relative to the whole
_OCTAVES = 6


def sobolev_norm(coefficients: ArrayLike, s: float) -> Any:
    """The norm (Σ (l + 1)^{2s} f̂ₗₘ²)^{1/2} of the Sobolev space Hˢ on S², for any real `s`.

    The equivalent norm with weights (1 + l(l + 1))ˢ is `native_norm` for ``kernels.sobolev(s)``.

    >>> sobolev_norm([3, 0, 2, 0], 1)
    5.0
    """
    if isinstance(s, bool) or not isinstance(s, numbers.Real):
        raise InputTypeError(f"s must be a number, not {s!r}")
    if not math.isfinite(s):
        raise InputError(f"s must be finite, not {s!r}")
    series, degrees = _read_series(coefficients, 3)
    with np.errstate(over="ignore"):
        return _norm(series, (degrees + 1.0) ** -float(s))


def native_norm(coefficients: ArrayLike, kernel: Kernel | None = None, degree: int | None = None) -> Any:
    """The norm (Σ f̂ₗₘ² / ψ̂ₗ)^{1/2} of the kernel's native space, summed over the l above `degree`.

    `kernel` and `degree` default as in `sphsym.fit`. The norm is infinite for a series that has a term
    which the kernel lacks.
    """
    kernel = settings.read_kernel(kernel)
    return _spectral_norm(coefficients, kernel, settings.read_degree(degree, kernel), 0.5)


def error_bound(x: ArrayLike, coefficients: ArrayLike, kernel: Kernel, degree: int) -> Any:
    """A bound on |f − s| over the whole sphere, where ``s = fit(x, f(x), kernel, degree)`` (theorem 5.5).

    It is 3 (T / 4π)^{1/2} times f's `native_norm`, where T = Σ (2l + 1) ψ̂ₗ over the l above ⌊1/(2h)⌋ and h
    is the sites' mesh norm. It does not cover the rounding errors of the fit.

    Parameters
    ----------
    x : array of shape (N, 3)
        The sites, with a mesh norm of at most 1 / (2 · degree).
    coefficients : array of shape (M, *fields)
        The harmonic coefficients of f.
    kernel : Kernel
        A kernel on S² whose coefficients ψ̂ₗ are all positive.
    degree : int
        The degree of the trend, at least 1.

    Raises
    ------
    ValueError
        If one of these hypotheses fails.
    """
    power = _power_bound(x, kernel, degree)
    return power * _spectral_norm(coefficients, kernel, degree, 0.5)


def doubled_error_bound(x: ArrayLike, coefficients: ArrayLike, kernel: Kernel, degree: int) -> Any:
    """As `error_bound`, with twice its rate of convergence in the mesh norm (corollary 6.14).

    It is 9 T / √(4π) times (Σ f̂ₗₘ² / ψ̂ₗ²)^{1/2}, summed over the l above `degree`. The corollary is printed
    with ⌈1/(2h)⌉ in T, but theorem 5.5, on which it rests, gives only ⌊1/(2h)⌋, which is used here.
    """
    power = _power_bound(x, kernel, degree)
    return math.sqrt(4 * math.pi) * power**2 * _spectral_norm(coefficients, kernel, degree, 1.0)


def _read_series(coefficients: ArrayLike, dimension: int) -> tuple[Floats, Indices]:
    """The coefficients, and the degree of each."""
    series = as_floats(coefficients, "coefficients")
    size = len(series) if series.ndim else 0
    lmax = max(harmonics.degree_of(size, dimension), 0)
    if size != harmonics.count(lmax, dimension):
        raise InputError(
            f"coefficients must have a row for each harmonic up to some degree (degree {lmax} has "
            f"{harmonics.count(lmax, dimension):,}), not the shape {series.shape}"
        )
    if not np.isfinite(series).all():
        raise InputError("coefficients must be finite")
    return series, harmonics.degrees(lmax, dimension)


def _norm(series: Floats, divisors: Floats) -> Any:
    """The 2-norm of series / divisors along the first axis, free of overflow, with 0 / 0 taken as 0."""
    with np.errstate(divide="ignore", over="ignore"):
        terms = np.divide(series.T, divisors, out=np.zeros(series.T.shape), where=series.T != 0)
        norm = np.hypot.reduce(terms, axis=-1, initial=0.0).T
    return norm if series.ndim > 1 else float(norm)


def _spectral_norm(coefficients: ArrayLike, kernel: Kernel, degree: int, power: float) -> Any:
    """The 2-norm of f̂ₗₘ / ψ̂ₗ^power over the l above `degree`."""
    series, degrees = _read_series(coefficients, kernel.dimension)
    spectrum = np.maximum(kernel.coefficients(int(degrees[-1])), 0.0)
    counted = degrees > degree
    return _norm(series[counted], spectrum[degrees[counted]] ** power)


def _power_bound(x: ArrayLike, kernel: Kernel, degree: int) -> float:
    """The bound (5.14) on the power function, once the hypotheses of theorem 5.5 are checked."""
    kernel = settings.read_kernel(kernel)
    if kernel.dimension != 3:
        raise InputError(
            f"the bounds hold on the sphere in 3 dimensions, but {kernel!r} is for {kernel.dimension}"
        )
    if not _positive_spectrum(kernel):
        raise InputError(
            f"the bounds need a kernel whose coefficients are all positive, such as wendland(k=1, scale=1), "
            f"and {kernel!r} is not one; the power_function of a fit bounds the error for any kernel"
        )
    if (degree := as_integer(degree, "degree", least=-1)) < 1:
        raise InputError(f"the bounds need a trend of degree 1 or more, not {degree}")
    h = mesh_norm(as_points(x, "x", 3))
    resolved = math.floor(1 / (2 * h))
    if resolved < degree:
        remedy = f" or use degree={resolved}" if resolved else ""
        raise InputError(
            f"the bounds need a mesh norm of at most 1/(2·degree) = {1 / (2 * degree):.3g}, but these sites "
            f"have {h:.3g}; fill their largest holes{remedy}"
        )
    return 3 * math.sqrt(_tail(kernel, resolved) / (4 * math.pi))


def _positive_spectrum(kernel: Kernel) -> bool:
    if isinstance(kernel, CustomKernel):
        return kernel.positivity.positive and kernel.positivity.tail != "zero"
    return kernel.order == 0 and kernel.name != "from_coefficients"


def _tail(kernel: Kernel, degree: int) -> float:
    """Σ (2l + 1) ψ̂ₗ over all l above `degree`, rounded up."""

    def terms(lmax: int) -> Floats:
        return (2 * np.arange(lmax + 1) + 1.0) * kernel.coefficients(lmax)

    whole = 4 * math.pi * float(kernel(1.0))
    difference = max(whole - math.fsum(terms(degree)), 0.0) + _ROUNDING * whole
    if difference > 1e4 * _ROUNDING * whole:
        return difference
    # Too few digits are left in the difference. So sum octaves of l, and continue them as a geometric series.
    starts = (degree + 1) * 2 ** np.arange(_OCTAVES)
    octaves = np.add.reduceat(terms(2 * int(starts[-1]) - 1), starts)
    ratio = max(octaves[-1] / octaves[-2] if octaves[-2] > 0 else 0.0, 4.0 ** (1 - kernel.sobolev_index))
    summed = octaves.sum() + octaves[-1] * ratio / (1 - ratio) if ratio < 1 else difference
    return float(np.clip(summed, np.finfo(float).tiny, difference))
