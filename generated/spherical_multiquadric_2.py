"""Spherical multiquadric II.

Written by ``sphsym derive`` from derivations/spherical_multiquadric_2.py. Do not edit.

Each function takes s = |x − y|² for unit vectors x and y, and does not check its arguments. The module
stands alone and can be copied into another project under sphsym's BSD 3-Clause licence.
"""

import functools
from collections.abc import Callable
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


ORDER = 2
SOBOLEV_INDEX = np.inf


@_blockwise
def value(s: Floats, h: float) -> Floats:
    """The kernel, at the squared chord s in [0, 4].

    q**(3/2)*(1 - h**2), where q = (1 - h)**2 + h*s.

    Peak error measured: 2.0 units of 2⁻⁵².
    """
    g = 1.0 - h
    rate = h / (g * g)
    sigma = rate * s
    q = 1.0 + sigma
    root = np.sqrt(q)
    g2 = g * g
    factor = g2 * g2 * (2.0 - g)
    result: Floats = factor * q * root
    return result


@_blockwise
def first(s: Floats, h: float) -> Floats:
    """The first derivative in t, at the squared chord s in [0, 4].

    3*h*sqrt(q)*(h - 1)*(h + 1), where q = (1 - h)**2 + h*s.

    Peak error measured: 0.9 units of 2⁻⁵².
    """
    g = 1.0 - h
    rate = h / (g * g)
    sigma = rate * s
    q = 1.0 + sigma
    root = np.sqrt(q)
    factor = -3.0 * g * g * h * (2.0 - g)
    result: Floats = factor * root
    return result


@_blockwise
def second(s: Floats, h: float) -> Floats:
    """The second derivative in t, at the squared chord s in [0, 4].

    -3*h**2*(h - 1)*(h + 1)/sqrt(q), where q = (1 - h)**2 + h*s.

    Peak error measured: 2.2 units of 2⁻⁵².
    """
    g = 1.0 - h
    rate = h / (g * g)
    sigma = rate * s
    q = 1.0 + sigma
    root = np.sqrt(q)
    factor = 3.0 * h * h * (2.0 - g)
    result: Floats = factor / root
    return result


@_blockwise
def laplacian(s: Floats, h: float) -> Floats:
    """The Laplace–Beltrami image, at the squared chord s in [0, 4].

    3*(h - 1)*(h + 1)*(h**4 - 6*h**2*q - 2*h**2 + 5*q**2 - 6*q + 1)/(4*sqrt(q)), where q = (1 - h)**2 +
    h*s.

    Peak error measured: 1.7 units of 2⁻⁵².
    """
    g = 1.0 - h
    rate = h / (g * g)
    sigma = rate * s
    q = 1.0 + sigma
    root = np.sqrt(q)
    factor = 1.5 * g * g * h * (2.0 - g)
    g2 = g * g
    weight = 1.5 * g2 * g2 * (2.0 - g)
    result: Floats = factor * (4.0 - s) * (1.5 * sigma + 1.0) / root - root * sigma * weight
    return result


@_blockwise
def cap(s: Floats, h: float) -> Floats:
    """The integral over the cap about the centre, at the squared chord s in [0, 4].

    pi*(q**(5/2)*(2 - 2*h**2)/(5*h) - (1 - h)**5*(2 - 2*h**2)/(5*h)), where q = (1 - h)**2 + h*s.

    Peak error measured: 3.2 units of 2⁻⁵².
    """
    g = 1.0 - h
    rate = h / (g * g)
    sigma = rate * s
    q = 1.0 + sigma
    root = np.sqrt(q)
    g2 = g * g
    g4 = g2 * g2
    factor = 1.2566370614359172 * g2 * g4 * (2.0 - g) / h
    result: Floats = factor * sigma * ((((root + 1.0) * root + 1.0) * root + 1.0) * root + 1.0) / (1.0 + root)
    return result


@_blockwise
def laplacian_first(s: Floats, h: float) -> Floats:
    """The derivative in t of the Laplace–Beltrami image, at the squared chord s in [0, 4].

    (1 - t**2)*psi''' - 4*t*psi'' - 2*psi'.

    Peak error measured: 2.1 units of 2⁻⁵².
    """
    g = 1.0 - h
    rate = h / (g * g)
    sigma = rate * s
    q = 1.0 + sigma
    root = np.sqrt(q)
    factor = -3.0 * h * h * (2.0 - g)
    weight = 6.0 * g * g * h * (2.0 - g)
    result: Floats = (
        weight * (1.5 * sigma + 1.0) / root + factor * (4.0 - s) * (0.75 * sigma + 1.0) / (q * root)
    )
    return result


def coefficients(lmax: int, h: float) -> Floats:
    """ψ̂₀ … ψ̂_lmax, for harmonics that are orthonormal in the surface measure."""
    l = np.arange(lmax + 1, dtype=np.float64)
    gap = (1.0 - h) * (1.0 + h)
    values: Floats = (
        37.69911184307752 * gap * h**l * (48.0 + 12.0 * gap * (2.0 * l - 3.0) + gap * gap * (2.0 * l - 1.0)
        * (2.0 * l - 3.0)) / ((1.0 + 2.0 * l) * (3.0 + 2.0 * l) * (5.0 + 2.0 * l) * (2.0 * l - 1.0) * (2.0 * l
        - 3.0))
    )
    return values


def log_coefficients(lmax: int, h: float) -> Floats:
    """The logarithms of |ψ̂₀| … |ψ̂_lmax|, which do not underflow."""
    l = np.arange(lmax + 1, dtype=np.float64)
    gap = (1.0 - h) * (1.0 + h)
    values: Floats = (
        l * np.log(h) + np.log(37.69911184307752 * gap * np.abs((48.0 + 12.0 * gap * (2.0 * l - 3.0) + gap
        * gap * (2.0 * l - 1.0) * (2.0 * l - 3.0)) / ((2.0 * l - 1.0) * (2.0 * l - 3.0))) / ((1.0 + 2.0 * l)
        * (3.0 + 2.0 * l) * (5.0 + 2.0 * l)))
    )
    return values
