"""Poisson.

Written by ``sphsym derive`` from derivations/poisson.py. Do not edit.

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

    (1 - h**2)/q**(3/2), where q = (1 - h)**2 + h*s.

    Peak error measured: 2.3 units of 2⁻⁵².
    """
    g = 1.0 - h
    rate = h / (g * g)
    sigma = rate * s
    q = 1.0 + sigma
    root = np.sqrt(q)
    factor = (2.0 - g) / (g * g)
    result: Floats = factor / (q * root)
    return result


@_blockwise
def first(s: Floats, h: float) -> Floats:
    """The first derivative in t, at the squared chord s in [0, 4].

    3*h*(1 - h**2)/q**(5/2), where q = (1 - h)**2 + h*s.

    Peak error measured: 3.3 units of 2⁻⁵².
    """
    g = 1.0 - h
    rate = h / (g * g)
    sigma = rate * s
    q = 1.0 + sigma
    root = np.sqrt(q)
    g2 = g * g
    factor = 3.0 * h * (2.0 - g) / (g2 * g2)
    result: Floats = factor / (root * q * q)
    return result


@_blockwise
def second(s: Floats, h: float) -> Floats:
    """The second derivative in t, at the squared chord s in [0, 4].

    15*h**2*(1 - h**2)/q**(7/2), where q = (1 - h)**2 + h*s.

    Peak error measured: 4.9 units of 2⁻⁵².
    """
    g = 1.0 - h
    rate = h / (g * g)
    sigma = rate * s
    q = 1.0 + sigma
    root = np.sqrt(q)
    g2 = g * g
    g4 = g2 * g2
    factor = 15.0 * h * h * (2.0 - g) / (g2 * g4)
    q2 = q * q
    result: Floats = factor / (q * q2 * root)
    return result


@_blockwise
def laplacian(s: Floats, h: float) -> Floats:
    """The Laplace–Beltrami image, at the squared chord s in [0, 4].

    3*(h - 1)*(h + 1)*(5*h**4 - 6*h**2*q - 10*h**2 + q**2 - 6*q + 5)/(4*q**(7/2)), where q = (1 - h)**2 +
    h*s.

    Peak error measured: 4.0 units of 2⁻⁵².
    """
    g = 1.0 - h
    rate = h / (g * g)
    sigma = rate * s
    q = 1.0 + sigma
    root = np.sqrt(q)
    g2 = g * g
    factor = -1.5 * h * (2.0 - g) / (g2 * g2)
    weight = -1.5 * (2.0 - g) / (g * g)
    q2 = q * q
    result: Floats = (
        factor * (4.0 - s) * (-1.5 * sigma + 1.0) / (q * q2 * root) - sigma * weight / (root * q * q)
    )
    return result


@_blockwise
def cap(s: Floats, h: float) -> Floats:
    """The integral over the cap about the centre, at the squared chord s in [0, 4].

    2*pi*(h + 1)*(h + sqrt(q) - 1)/(h*sqrt(q)), where q = (1 - h)**2 + h*s.

    Peak error measured: 2.7 units of 2⁻⁵².
    """
    g = 1.0 - h
    rate = h / (g * g)
    sigma = rate * s
    q = 1.0 + sigma
    root = np.sqrt(q)
    factor = 2.0 * np.pi * (2.0 - g) / h
    result: Floats = factor * sigma / (root * (1.0 + root))
    return result


@_blockwise
def laplacian_first(s: Floats, h: float) -> Floats:
    """The derivative in t of the Laplace–Beltrami image, at the squared chord s in [0, 4].

    (1 - t**2)*psi''' - 4*t*psi'' - 2*psi'.

    Peak error measured: 4.3 units of 2⁻⁵².
    """
    g = 1.0 - h
    rate = h / (g * g)
    sigma = rate * s
    rho = np.sqrt(sigma)
    x = sigma - 0.0078125
    series = _horner(x, (
        76.93684506958404, -227.9803705218379, 517.3248727754828, -999.7893114660087, 1734.7748013247844,
        -2785.4826309895734, 4219.334137684069, -6103.849742331525,
    ))
    near = series * sigma - 15.0
    q = 1.0 + sigma
    root = np.sqrt(q)
    q2 = q * q
    far = -15.0 * (-0.75 * sigma + 1.0) / (root * q2 * q2)
    profile = np.where(rho < 0.125, near, far)
    g2 = g * g
    g4 = g2 * g2
    factor = h * h * (2.0 - g) / (g2 * g4)
    weight = -6.0 * h * (2.0 - g) / (g2 * g2)
    result: Floats = factor * profile * (4.0 - s) + weight * (-1.5 * sigma + 1.0) / (q * q2 * root)
    return result


def coefficients(lmax: int, h: float) -> Floats:
    """ψ̂₀ … ψ̂_lmax, for harmonics that are orthonormal in the surface measure."""
    l = np.arange(lmax + 1, dtype=np.float64)
    values: Floats = 4.0 * np.pi * h**l
    return values


def log_coefficients(lmax: int, h: float) -> Floats:
    """The logarithms of |ψ̂₀| … |ψ̂_lmax|, which do not underflow."""
    l = np.arange(lmax + 1, dtype=np.float64)
    values: Floats = l * np.log(h) + 2.5310242469692907
    return values
