"""Polyharmonic.

Written by ``sphsym derive`` from derivations/polyharmonic.py. Do not edit.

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


def _finite_log(x: Floats) -> Floats:
    """The logarithm, but finite at 0, where its factor vanishes."""
    shifted = x + 1e-307
    return np.log(shifted, out=shifted)


ORDER_POWER1 = 1
SOBOLEV_INDEX_POWER1 = 1.5


@_blockwise
def value_power1(s: Floats) -> Floats:
    """The kernel, at the squared chord s in [0, 4].

    -r, where r = sqrt(s).

    Peak error measured: 0.2 units of 2⁻⁵².
    """
    r = np.sqrt(s)
    result: Floats = -r
    return result


@_blockwise
def first_power1(s: Floats) -> Floats:
    """The first derivative in t, at the squared chord s in [0, 4].

    1/r, where r = sqrt(s).

    Peak error measured: 0.6 units of 2⁻⁵².
    """
    r = np.sqrt(s)
    regular = 1.0 / r
    result: Floats = np.where(r == 0.0, np.inf, regular)
    return result


@_blockwise
def second_power1(s: Floats) -> Floats:
    """The second derivative in t, at the squared chord s in [0, 4].

    r**(-3), where r = sqrt(s).

    Peak error measured: 0.8 units of 2⁻⁵².
    """
    r = np.sqrt(s)
    regular = 1.0 / (r * s)
    result: Floats = np.where(r == 0.0, np.inf, regular)
    return result


@_blockwise
def laplacian_power1(s: Floats) -> Floats:
    """The Laplace–Beltrami image, at the squared chord s in [0, 4].

    (3*r**2 - 4)/(4*r), where r = sqrt(s).

    Peak error measured: 0.8 units of 2⁻⁵².
    """
    r = np.sqrt(s)
    regular = -(-0.75 * s + 1.0) / r
    result: Floats = np.where(r == 0.0, -np.inf, regular)
    return result


@_blockwise
def cap_power1(s: Floats) -> Floats:
    """The integral over the cap about the centre, at the squared chord s in [0, 4].

    -2*pi*r**3/3, where r = sqrt(s).

    Peak error measured: 0.8 units of 2⁻⁵².
    """
    r = np.sqrt(s)
    result: Floats = -2.0943951023931957 * r * s
    return result


def coefficients_power1(lmax: int) -> Floats:
    """ψ̂₀ … ψ̂_lmax, for harmonics that are orthonormal in the surface measure."""
    l = np.arange(lmax + 1, dtype=np.float64)
    values: Floats = 16.0 * np.pi / ((1.0 + 2.0 * l) * (3.0 + 2.0 * l) * (2.0 * l - 1.0))
    return values


ORDER_POWER2 = 2
SOBOLEV_INDEX_POWER2 = 2.0


@_blockwise
def value_power2(s: Floats) -> Floats:
    """The kernel, at the squared chord s in [0, 4].

    r**2*log(r), where r = sqrt(s).

    Peak error measured: 0.6 units of 2⁻⁵².
    """
    logarithm = _finite_log(s)
    result: Floats = 0.5 * logarithm * s
    return result


@_blockwise
def first_power2(s: Floats) -> Floats:
    """The first derivative in t, at the squared chord s in [0, 4].

    -2*log(r) - 1, where r = sqrt(s).

    Peak error measured: 0.6 units of 2⁻⁵².
    """
    logarithm = np.log(s)
    regular = -1.0 - logarithm
    result: Floats = np.where(s == 0.0, np.inf, regular)
    return result


@_blockwise
def second_power2(s: Floats) -> Floats:
    """The second derivative in t, at the squared chord s in [0, 4].

    2/r**2, where r = sqrt(s).

    Peak error measured: 0.5 units of 2⁻⁵².
    """
    regular = 2.0 / s
    result: Floats = np.where(s == 0.0, np.inf, regular)
    return result


@_blockwise
def laplacian_power2(s: Floats) -> Floats:
    """The Laplace–Beltrami image, at the squared chord s in [0, 4].

    -3*r**2/2 - 2*(r**2 - 2)*log(r) + 4, where r = sqrt(s).

    Peak error measured: 2.1 units of 2⁻⁵².
    """
    logarithm = np.log(s)
    regular = 2.0 * logarithm * (-0.5 * s + 1.0) + 4.0 * (-0.375 * s + 1.0)
    result: Floats = np.where(s == 0.0, -np.inf, regular)
    return result


@_blockwise
def cap_power2(s: Floats) -> Floats:
    """The integral over the cap about the centre, at the squared chord s in [0, 4].

    pi*(r**4*log(r)/2 - r**4/8), where r = sqrt(s).

    Peak error measured: 1.1 units of 2⁻⁵².
    """
    logarithm = _finite_log(s)
    result: Floats = 0.39269908169872414 * s * s * (2.0 * logarithm - 1.0)
    return result


def coefficients_power2(lmax: int) -> Floats:
    """ψ̂₀ … ψ̂_lmax, for harmonics that are orthonormal in the surface measure."""
    l = np.arange(2, lmax + 1, dtype=np.float64)
    values: Floats = 8.0 * np.pi / (l * (1.0 + l) * (2.0 + l) * (l - 1.0))
    lowest = [11.137503415249231, -6.505027941607337]
    return np.concatenate([lowest, values])[: lmax + 1]


ORDER_POWER3 = 2
SOBOLEV_INDEX_POWER3 = 2.5


@_blockwise
def value_power3(s: Floats) -> Floats:
    """The kernel, at the squared chord s in [0, 4].

    r**3, where r = sqrt(s).

    Peak error measured: 0.3 units of 2⁻⁵².
    """
    r = np.sqrt(s)
    result: Floats = r * s
    return result


@_blockwise
def first_power3(s: Floats) -> Floats:
    """The first derivative in t, at the squared chord s in [0, 4].

    -3*r, where r = sqrt(s).

    Peak error measured: 0.4 units of 2⁻⁵².
    """
    r = np.sqrt(s)
    result: Floats = -3.0 * r
    return result


@_blockwise
def second_power3(s: Floats) -> Floats:
    """The second derivative in t, at the squared chord s in [0, 4].

    3/r, where r = sqrt(s).

    Peak error measured: 0.7 units of 2⁻⁵².
    """
    r = np.sqrt(s)
    regular = 3.0 / r
    result: Floats = np.where(r == 0.0, np.inf, regular)
    return result


@_blockwise
def laplacian_power3(s: Floats) -> Floats:
    """The Laplace–Beltrami image, at the squared chord s in [0, 4].

    -3*r*(5*r**2 - 12)/4, where r = sqrt(s).

    Peak error measured: 1.3 units of 2⁻⁵².
    """
    r = np.sqrt(s)
    result: Floats = 9.0 * r * (-5 / 12 * s + 1.0)
    return result


@_blockwise
def cap_power3(s: Floats) -> Floats:
    """The integral over the cap about the centre, at the squared chord s in [0, 4].

    2*pi*r**5/5, where r = sqrt(s).

    Peak error measured: 0.5 units of 2⁻⁵².
    """
    r = np.sqrt(s)
    result: Floats = 1.2566370614359172 * r * s * s
    return result


def coefficients_power3(lmax: int) -> Floats:
    """ψ̂₀ … ψ̂_lmax, for harmonics that are orthonormal in the surface measure."""
    l = np.arange(lmax + 1, dtype=np.float64)
    values: Floats = (
        1809.5573684677208 / ((1.0 + 2.0 * l) * (3.0 + 2.0 * l) * (5.0 + 2.0 * l) * (2.0 * l - 1.0) * (2.0 * l
        - 3.0))
    )
    return values


ORDER_POWER4 = 3
SOBOLEV_INDEX_POWER4 = 3.0


@_blockwise
def value_power4(s: Floats) -> Floats:
    """The kernel, at the squared chord s in [0, 4].

    -r**4*log(r), where r = sqrt(s).

    Peak error measured: 0.8 units of 2⁻⁵².
    """
    logarithm = _finite_log(s)
    result: Floats = -0.5 * logarithm * s * s
    return result


@_blockwise
def first_power4(s: Floats) -> Floats:
    """The first derivative in t, at the squared chord s in [0, 4].

    4*r**2*log(r) + r**2, where r = sqrt(s).

    Peak error measured: 0.5 units of 2⁻⁵².
    """
    logarithm = _finite_log(s)
    result: Floats = s * (1.0 + 2.0 * logarithm)
    return result


@_blockwise
def second_power4(s: Floats) -> Floats:
    """The second derivative in t, at the squared chord s in [0, 4].

    -8*log(r) - 6, where r = sqrt(s).

    Peak error measured: 0.6 units of 2⁻⁵².
    """
    logarithm = np.log(s)
    regular = -6.0 - 4.0 * logarithm
    result: Floats = np.where(s == 0.0, np.inf, regular)
    return result


@_blockwise
def laplacian_power4(s: Floats) -> Floats:
    """The Laplace–Beltrami image, at the squared chord s in [0, 4].

    2*r**2*(3*r**2 - 8)*log(r) + r**2*(5*r**2 - 16)/2, where r = sqrt(s).

    Peak error measured: 1.0 units of 2⁻⁵².
    """
    logarithm = _finite_log(s)
    result: Floats = 0.5 * s * (-16.0 * logarithm * (-0.375 * s + 1.0) - 16.0 * (-0.3125 * s + 1.0))
    return result


@_blockwise
def cap_power4(s: Floats) -> Floats:
    """The integral over the cap about the centre, at the squared chord s in [0, 4].

    pi*(-r**6*log(r)/3 + r**6/18), where r = sqrt(s).

    Peak error measured: 1.1 units of 2⁻⁵².
    """
    logarithm = _finite_log(s)
    s2 = s * s
    result: Floats = -0.17453292519943295 * s * s2 * (3.0 * logarithm - 1.0)
    return result


@_blockwise
def laplacian_first_power4(s: Floats) -> Floats:
    """The derivative in t of the Laplace–Beltrami image, at the squared chord s in [0, 4].

    (1 - t**2)*psi''' - 4*t*psi'' - 2*psi'.

    Peak error measured: 1.1 units of 2⁻⁵².
    """
    logarithm = np.log(s)
    regular = 16.0 * logarithm * (-0.75 * s + 1.0) + 32.0 * (-0.5 * s + 1.0)
    result: Floats = np.where(s == 0.0, -np.inf, regular)
    return result


def coefficients_power4(lmax: int) -> Floats:
    """ψ̂₀ … ψ̂_lmax, for harmonics that are orthonormal in the surface measure."""
    l = np.arange(3, lmax + 1, dtype=np.float64)
    values: Floats = 402.1238596594935 / (l * (1.0 + l) * (2.0 + l) * (3.0 + l) * (l - 1.0) * (l - 2.0))
    lowest = [-35.28506271371314, 21.83132156164296, -7.047090043391882]
    return np.concatenate([lowest, values])[: lmax + 1]


ORDER_POWER5 = 3
SOBOLEV_INDEX_POWER5 = 3.5


@_blockwise
def value_power5(s: Floats) -> Floats:
    """The kernel, at the squared chord s in [0, 4].

    -r**5, where r = sqrt(s).

    Peak error measured: 0.4 units of 2⁻⁵².
    """
    r = np.sqrt(s)
    result: Floats = -r * s * s
    return result


@_blockwise
def first_power5(s: Floats) -> Floats:
    """The first derivative in t, at the squared chord s in [0, 4].

    5*r**3, where r = sqrt(s).

    Peak error measured: 0.7 units of 2⁻⁵².
    """
    r = np.sqrt(s)
    result: Floats = 5.0 * r * s
    return result


@_blockwise
def second_power5(s: Floats) -> Floats:
    """The second derivative in t, at the squared chord s in [0, 4].

    -15*r, where r = sqrt(s).

    Peak error measured: 0.4 units of 2⁻⁵².
    """
    r = np.sqrt(s)
    result: Floats = -15.0 * r
    return result


@_blockwise
def laplacian_power5(s: Floats) -> Floats:
    """The Laplace–Beltrami image, at the squared chord s in [0, 4].

    5*r**3*(7*r**2 - 20)/4, where r = sqrt(s).

    Peak error measured: 2.3 units of 2⁻⁵².
    """
    r = np.sqrt(s)
    near = r * s * (8.75 * (s - 0.5) - 20.625)
    x = r - 1.5
    far = _horner(x, (
        -17.9296875, 52.734375, 182.8125, 171.875, 65.625, 8.75,
    ))
    result: Floats = np.where(r < 1.0, near, far)
    return result


@_blockwise
def cap_power5(s: Floats) -> Floats:
    """The integral over the cap about the centre, at the squared chord s in [0, 4].

    -2*pi*r**7/7, where r = sqrt(s).

    Peak error measured: 0.4 units of 2⁻⁵².
    """
    r = np.sqrt(s)
    s2 = s * s
    result: Floats = -0.8975979010256552 * r * s * s2
    return result


@_blockwise
def laplacian_first_power5(s: Floats) -> Floats:
    """The derivative in t of the Laplace–Beltrami image, at the squared chord s in [0, 4].

    (1 - t**2)*psi''' - 4*t*psi'' - 2*psi'.

    Peak error measured: 1.6 units of 2⁻⁵².
    """
    r = np.sqrt(s)
    result: Floats = 75.0 * r * (-7 / 12 * s + 1.0)
    return result


def coefficients_power5(lmax: int) -> Floats:
    """ψ̂₀ … ψ̂_lmax, for harmonics that are orthonormal in the surface measure."""
    l = np.arange(lmax + 1, dtype=np.float64)
    values: Floats = (
        180955.73684677208 / ((1.0 + 2.0 * l) * (3.0 + 2.0 * l) * (5.0 + 2.0 * l) * (7.0 + 2.0 * l) * (2.0 * l
        - 1.0) * (2.0 * l - 3.0) * (2.0 * l - 5.0))
    )
    return values


ORDER_POWER6 = 4
SOBOLEV_INDEX_POWER6 = 4.0


@_blockwise
def value_power6(s: Floats) -> Floats:
    """The kernel, at the squared chord s in [0, 4].

    r**6*log(r), where r = sqrt(s).

    Peak error measured: 1.0 units of 2⁻⁵².
    """
    logarithm = _finite_log(s)
    s2 = s * s
    result: Floats = 0.5 * logarithm * s * s2
    return result


@_blockwise
def first_power6(s: Floats) -> Floats:
    """The first derivative in t, at the squared chord s in [0, 4].

    -6*r**4*log(r) - r**4, where r = sqrt(s).

    Peak error measured: 0.7 units of 2⁻⁵².
    """
    logarithm = _finite_log(s)
    result: Floats = -s * s * (1.0 + 3.0 * logarithm)
    return result


@_blockwise
def second_power6(s: Floats) -> Floats:
    """The second derivative in t, at the squared chord s in [0, 4].

    24*r**2*log(r) + 10*r**2, where r = sqrt(s).

    Peak error measured: 0.6 units of 2⁻⁵².
    """
    logarithm = _finite_log(s)
    result: Floats = 2.0 * s * (5.0 + 6.0 * logarithm)
    return result


@_blockwise
def laplacian_power6(s: Floats) -> Floats:
    """The Laplace–Beltrami image, at the squared chord s in [0, 4].

    -12*r**4*(r**2 - 3)*log(r) - r**4*(7*r**2 - 24)/2, where r = sqrt(s).

    Peak error measured: 2.5 units of 2⁻⁵².
    """
    logarithm = _finite_log(s)
    result: Floats = -0.5 * s * s * (-36.0 * logarithm * (-1 / 3 * s + 1.0) - 24.0 * (-7 / 24 * s + 1.0))
    return result


@_blockwise
def cap_power6(s: Floats) -> Floats:
    """The integral over the cap about the centre, at the squared chord s in [0, 4].

    pi*(r**8*log(r)/4 - r**8/32), where r = sqrt(s).

    Peak error measured: 1.0 units of 2⁻⁵².
    """
    logarithm = _finite_log(s)
    s2 = s * s
    result: Floats = 0.09817477042468103 * s2 * s2 * (4.0 * logarithm - 1.0)
    return result


@_blockwise
def laplacian_first_power6(s: Floats) -> Floats:
    """The derivative in t of the Laplace–Beltrami image, at the squared chord s in [0, 4].

    (1 - t**2)*psi''' - 4*t*psi'' - 2*psi'.

    Peak error measured: 0.9 units of 2⁻⁵².
    """
    logarithm = _finite_log(s)
    result: Floats = 3.0 * s * (-24.0 * logarithm * (-0.5 * s + 1.0) - 28.0 * (-11 / 28 * s + 1.0))
    return result


def coefficients_power6(lmax: int) -> Floats:
    """ψ̂₀ … ψ̂_lmax, for harmonics that are orthonormal in the surface measure."""
    l = np.arange(4, lmax + 1, dtype=np.float64)
    values: Floats = (
        14476.458947741767 / (l * (1.0 + l) * (2.0 + l) * (3.0 + l) * (4.0 + l) * (l - 1.0) * (l - 2.0) * (l
        - 3.0))
    )
    lowest = [114.2327685507122, -76.58213832361719, 32.22944376886395, -7.066189066936648]
    return np.concatenate([lowest, values])[: lmax + 1]
