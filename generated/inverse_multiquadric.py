"""Inverse multiquadric.

Written by ``sphsym derive`` from derivations/inverse_multiquadric.py. Do not edit.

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
def value(s: Floats, scale: float) -> Floats:
    """The kernel, at the squared chord s in [0, 4].

    1/sqrt(rho**2 + 1), where rho = sqrt(s) / scale.

    Peak error measured: 0.9 units of 2⁻⁵².
    """
    rate = 1.0 / (scale * scale)
    sigma = rate * s
    q = 1.0 + sigma
    root = np.sqrt(q)
    result: Floats = 1.0 / root
    return result


@_blockwise
def first(s: Floats, scale: float) -> Floats:
    """The first derivative in t, at the squared chord s in [0, 4].

    1/(scale**2*(rho**2 + 1)**(3/2)), where rho = sqrt(s) / scale.

    Peak error measured: 1.8 units of 2⁻⁵².
    """
    rate = 1.0 / (scale * scale)
    sigma = rate * s
    q = 1.0 + sigma
    root = np.sqrt(q)
    result: Floats = rate / (q * root)
    return result


@_blockwise
def second(s: Floats, scale: float) -> Floats:
    """The second derivative in t, at the squared chord s in [0, 4].

    3/(scale**4*(rho**2 + 1)**(5/2)), where rho = sqrt(s) / scale.

    Peak error measured: 2.9 units of 2⁻⁵².
    """
    rate = 1.0 / (scale * scale)
    sigma = rate * s
    q = 1.0 + sigma
    root = np.sqrt(q)
    scale2 = scale * scale
    factor = 3.0 / (scale2 * scale2)
    result: Floats = factor / (root * q * q)
    return result


@_blockwise
def laplacian(s: Floats, scale: float) -> Floats:
    """The Laplace–Beltrami image, at the squared chord s in [0, 4].

    (rho**4*scale**2 + 4*rho**2*scale**2 + 4*rho**2 - 8)/(4*scale**2*(rho**2 + 1)**(5/2)), where rho =
    sqrt(s) / scale.

    Peak error measured: 2.8 units of 2⁻⁵².
    """
    rate = 1.0 / (scale * scale)
    sigma = rate * s
    q = 1.0 + sigma
    root = np.sqrt(q)
    factor = -0.5 / (scale * scale)
    result: Floats = 0.5 * sigma / (q * root) + factor * (4.0 - s) * (-0.5 * sigma + 1.0) / (root * q * q)
    return result


@_blockwise
def cap(s: Floats, scale: float) -> Floats:
    """The integral over the cap about the centre, at the squared chord s in [0, 4].

    2*pi*scale**2*(sqrt(rho**2 + 1) - 1), where rho = sqrt(s) / scale.

    Peak error measured: 2.1 units of 2⁻⁵².
    """
    rate = 1.0 / (scale * scale)
    sigma = rate * s
    q = 1.0 + sigma
    root = np.sqrt(q)
    factor = 2.0 * np.pi * scale * scale
    result: Floats = factor * sigma / (1.0 + root)
    return result


@_blockwise
def laplacian_first(s: Floats, scale: float) -> Floats:
    """The derivative in t of the Laplace–Beltrami image, at the squared chord s in [0, 4].

    (1 - t**2)*psi''' - 4*t*psi'' - 2*psi'.

    Peak error measured: 3.0 units of 2⁻⁵².
    """
    rate = 1.0 / (scale * scale)
    sigma = rate * s
    q = 1.0 + sigma
    root = np.sqrt(q)
    scale2 = scale * scale
    factor = -3.0 / (scale2 * scale2)
    weight = -2.0 / (scale * scale)
    q2 = q * q
    result: Floats = (
        weight * (-0.5 * sigma + 1.0) / (root * q * q) + factor * (4.0 - s) * (-0.25 * sigma + 1.0) / (q * q2
        * root)
    )
    return result


def coefficients(lmax: int, scale: float) -> Floats:
    """ψ̂₀ … ψ̂_lmax, for harmonics that are orthonormal in the surface measure."""
    l = np.arange(lmax + 1, dtype=np.float64)
    decay = 2.0 * np.arcsinh(0.5 * scale)
    values: Floats = -4.0 * np.pi * np.exp(-decay * l) * np.expm1(-decay) / (1.0 + 2.0 * l)
    return values


def log_coefficients(lmax: int, scale: float) -> Floats:
    """The logarithms of |ψ̂₀| … |ψ̂_lmax|, which do not underflow."""
    l = np.arange(lmax + 1, dtype=np.float64)
    decay = 2.0 * np.arcsinh(0.5 * scale)
    values: Floats = np.log(4.0 * np.pi * np.abs(np.expm1(-decay)) / (1.0 + 2.0 * l)) - decay * l
    return values
