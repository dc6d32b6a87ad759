"""Logarithmic spline.

Written by ``sphsym derive`` from derivations/log_spline.py. Do not edit.

Each function takes s = |x − y|² for unit vectors x and y, and does not check its arguments. The module
stands alone and can be copied into another project under sphsym's BSD 3-Clause licence.
"""

import functools
from collections.abc import Callable, Sequence
from typing import Concatenate, ParamSpec

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]
Parameters = ParamSpec("Parameters")


def _blockwise(
    formula: Callable[Concatenate[Floats, Parameters], Floats],
) -> Callable[Concatenate[ArrayLike, Parameters], Floats]:
    """Apply a formula to blocks that stay in the cache. Branches that are not taken may overflow silently."""

    @functools.wraps(formula)
    def evaluate(s: ArrayLike, /, *args: Parameters.args, **kwargs: Parameters.kwargs) -> Floats:
        flat = np.asarray(s, dtype=np.float64).reshape(-1)
        result = np.empty_like(flat)
        with np.errstate(all="ignore"):
            for start in range(0, flat.size, 32768):
                result[start : start + 32768] = formula(flat[start : start + 32768], *args, **kwargs)
        return result.reshape(np.shape(s))

    return evaluate


def _horner(x: Floats, coefficients: Sequence[float]) -> Floats:
    """The polynomial with these coefficients, from the constant up."""
    total = coefficients[-1] * x
    for coefficient in coefficients[-2:0:-1]:
        total += coefficient
        total *= x
    total += coefficients[0]
    return total


ORDER = 0
SOBOLEV_INDEX = np.inf


@_blockwise
def value(s: Floats, h: float) -> Floats:
    """The kernel, at the squared chord s in [0, 4].

    log(2*h/(-h + sqrt(q) + 1) + 1)/h, where q = (1 - h)**2 + h*s.

    Peak error measured: 1.5 units of 2⁻⁵².
    """
    g = 1.0 - h
    w = np.sqrt(g * g + h * s)
    result: Floats = np.log1p(2.0 * h / (g + w)) / h
    return result


@_blockwise
def first(s: Floats, h: float) -> Floats:
    """The first derivative in t, at the squared chord s in [0, 4].

    2*h/(sqrt(q)*(-h + sqrt(q) + 1)*(h + sqrt(q) + 1)), where q = (1 - h)**2 + h*s.

    Peak error measured: 2.5 units of 2⁻⁵².
    """
    g = 1.0 - h
    w = np.sqrt(g * g + h * s)
    result: Floats = 2.0 * h / (w * (2.0 + w - g) * (g + w))
    return result


@_blockwise
def second(s: Floats, h: float) -> Floats:
    """The second derivative in t, at the squared chord s in [0, 4].

    2*h**2*(-h**2 + 4*sqrt(q) + 3*q + 1)/(q**(3/2)*(-h + sqrt(q) + 1)**2*(h + sqrt(q) + 1)**2), where q =
    (1 - h)**2 + h*s.

    Peak error measured: 5.1 units of 2⁻⁵².
    """
    g = 1.0 - h
    w = np.sqrt(g * g + h * s)
    w2 = w * w
    x = g + w
    x_2 = 2.0 + w - g
    result: Floats = 2.0 * h * h * (4.0 * w + 3.0 * w * w + g * (2.0 - g)) / (w * w2 * x * x * x_2 * x_2)
    return result


@_blockwise
def laplacian(s: Floats, h: float) -> Floats:
    """The Laplace–Beltrami image, at the squared chord s in [0, 4].

    (h**2 + q - 1)/(2*q**(3/2)), where q = (1 - h)**2 + h*s.

    Peak error measured: 2.6 units of 2⁻⁵².
    """
    g = 1.0 - h
    w = np.sqrt(g * g + h * s)
    first = 2.0 * h / (w * (2.0 + w - g) * (g + w))
    w2 = w * w
    x = g + w
    x_2 = 2.0 + w - g
    second = 2.0 * h * h * (4.0 * w + 3.0 * w * w + g * (2.0 - g)) / (w * w2 * x * x * x_2 * x_2)
    result: Floats = first * (s - 2.0) + 0.25 * s * second * (4.0 - s)
    return result


@_blockwise
def cap(s: Floats, h: float) -> Floats:
    """The integral over the cap about the centre, at the squared chord s in [0, 4].

    pi*(2*(h + sqrt(q) - 1)/h - 4*log(h + sqrt(q) + 1)/h + 4*log(2)/h + (-h + sqrt(q) + 1)*(h + sqrt(q) -
    1)*log(2*h/(-h + sqrt(q) + 1) + 1)/h**2), where q = (1 - h)**2 + h*s.

    Peak error measured: 1.7 units of 2⁻⁵².
    """
    g = 1.0 - h
    w = np.sqrt(g * g + h * s)
    delta = 0.5 * h * s / (g + w)
    x = delta - 0.0625
    series = _horner(x, (
        1.9203872599707212, -1.217098201416021, 0.8643360727387975, -0.6534310348929911, 0.5139817449269205,
        -0.4155448906729743, 0.34279492043392173, -0.2871665159683622, 0.24351679347972546,
        -0.21024730610833908, 0.18168659536477383,
    ))
    near = delta * delta * series
    logarithm = np.log1p(delta)
    far = 4.0 * delta - 4.0 * logarithm
    rest = np.where(delta < 0.125, near, far)
    result: Floats = np.pi * (rest / h + s * np.log1p(2.0 * h / (g + w)) / h)
    return result


@_blockwise
def laplacian_first(s: Floats, h: float) -> Floats:
    """The derivative in t of the Laplace–Beltrami image, at the squared chord s in [0, 4].

    (1 - t**2)*psi''' - 4*t*psi'' - 2*psi'.

    Peak error measured: 5.9 units of 2⁻⁵².
    """
    g = 1.0 - h
    w = np.sqrt(g * g + h * s)
    w2 = w * w
    result: Floats = 0.5 * h * (w * w - 3.0 * g * (2.0 - g)) / (w * w2 * w2)
    return result


def coefficients(lmax: int, h: float) -> Floats:
    """ψ̂₀ … ψ̂_lmax, for harmonics that are orthonormal in the surface measure."""
    l = np.arange(lmax + 1, dtype=np.float64)
    values: Floats = 4.0 * np.pi * h**l / ((1.0 + 2.0 * l) * (1.0 + l))
    return values


def log_coefficients(lmax: int, h: float) -> Floats:
    """The logarithms of |ψ̂₀| … |ψ̂_lmax|, which do not underflow."""
    l = np.arange(lmax + 1, dtype=np.float64)
    values: Floats = l * np.log(h) + np.log(4.0 * np.pi / ((1.0 + 2.0 * l) * (1.0 + l)))
    return values
