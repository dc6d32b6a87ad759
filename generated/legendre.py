"""Legendre.

Written by ``sphsym derive`` from derivations/legendre.py. Do not edit.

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


ORDER = 0
SOBOLEV_INDEX = np.inf


@_blockwise
def value(s: Floats, h: float) -> Floats:
    """The kernel, at the squared chord s in [0, 4].

    1/sqrt(q), where q = (1 - h)**2 + h*s.

    Peak error measured: 1.0 units of 2⁻⁵².
    """
    g = 1.0 - h
    rate = h / (g * g)
    sigma = rate * s
    q = 1.0 + sigma
    root = np.sqrt(q)
    factor = 1.0 / g
    result: Floats = factor / root
    return result


@_blockwise
def first(s: Floats, h: float) -> Floats:
    """The first derivative in t, at the squared chord s in [0, 4].

    h/q**(3/2), where q = (1 - h)**2 + h*s.

    Peak error measured: 2.5 units of 2⁻⁵².
    """
    g = 1.0 - h
    rate = h / (g * g)
    sigma = rate * s
    q = 1.0 + sigma
    root = np.sqrt(q)
    g2 = g * g
    factor = h / (g * g2)
    result: Floats = factor / (q * root)
    return result


@_blockwise
def second(s: Floats, h: float) -> Floats:
    """The second derivative in t, at the squared chord s in [0, 4].

    3*h**2/q**(5/2), where q = (1 - h)**2 + h*s.

    Peak error measured: 3.4 units of 2⁻⁵².
    """
    g = 1.0 - h
    rate = h / (g * g)
    sigma = rate * s
    q = 1.0 + sigma
    root = np.sqrt(q)
    g2 = g * g
    factor = 3.0 * h * h / (g * g2 * g2)
    result: Floats = factor / (root * q * q)
    return result


@_blockwise
def laplacian(s: Floats, h: float) -> Floats:
    """The Laplace–Beltrami image, at the squared chord s in [0, 4].

    (-3*h**4 + 2*h**2*q + 6*h**2 + q**2 + 2*q - 3)/(4*q**(5/2)), where q = (1 - h)**2 + h*s.

    Peak error measured: 3.4 units of 2⁻⁵².
    """
    g = 1.0 - h
    rate = h / (g * g)
    sigma = rate * s
    q = 1.0 + sigma
    root = np.sqrt(q)
    g2 = g * g
    factor = -0.5 * h / (g * g2)
    weight = -0.5 / g
    result: Floats = factor * (4.0 - s) * (-0.5 * sigma + 1.0) / (root * q * q) - sigma * weight / (q * root)
    return result


@_blockwise
def cap(s: Floats, h: float) -> Floats:
    """The integral over the cap about the centre, at the squared chord s in [0, 4].

    2*pi*(h + sqrt(q) - 1)/h, where q = (1 - h)**2 + h*s.

    Peak error measured: 2.1 units of 2⁻⁵².
    """
    g = 1.0 - h
    rate = h / (g * g)
    sigma = rate * s
    q = 1.0 + sigma
    root = np.sqrt(q)
    factor = 2.0 * np.pi * g / h
    result: Floats = factor * sigma / (1.0 + root)
    return result


@_blockwise
def laplacian_first(s: Floats, h: float) -> Floats:
    """The derivative in t of the Laplace–Beltrami image, at the squared chord s in [0, 4].

    (1 - t**2)*psi''' - 4*t*psi'' - 2*psi'.

    Peak error measured: 3.9 units of 2⁻⁵².
    """
    g = 1.0 - h
    rate = h / (g * g)
    sigma = rate * s
    q = 1.0 + sigma
    root = np.sqrt(q)
    g2 = g * g
    factor = -3.0 * h * h / (g * g2 * g2)
    weight = -2.0 * h / (g * g2)
    q2 = q * q
    result: Floats = (
        weight * (-0.5 * sigma + 1.0) / (root * q * q) + factor * (4.0 - s) * (-0.25 * sigma + 1.0) / (q * q2
        * root)
    )
    return result


def coefficients(lmax: int, h: float) -> Floats:
    """ψ̂₀ … ψ̂_lmax, for harmonics that are orthonormal in the surface measure."""
    l = np.arange(lmax + 1, dtype=np.float64)
    values: Floats = 4.0 * np.pi * h**l / (1.0 + 2.0 * l)
    return values


def log_coefficients(lmax: int, h: float) -> Floats:
    """The logarithms of |ψ̂₀| … |ψ̂_lmax|, which do not underflow."""
    l = np.arange(lmax + 1, dtype=np.float64)
    values: Floats = l * np.log(h) + np.log(4.0 * np.pi / (1.0 + 2.0 * l))
    return values
