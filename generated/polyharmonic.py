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
            for start in range(0, flat.size, 8192):
                result[start : start + 8192] = formula(flat[start : start + 8192], *args, **kwargs)
        return result.reshape(np.shape(s))

    return evaluate


def _horner(x: Floats, coefficients: Sequence[float]) -> Floats:
    """The polynomial with these coefficients, from the constant up."""
    total = coefficients[-1] * x
    for coefficient in coefficients[-2:0:-1]:
        total += coefficient
        total *= x
    return total + coefficients[0]


def _finite_log(x: Floats) -> Floats:
    """The logarithm, but finite at 0, where its factor vanishes."""
    return np.log(np.maximum(x, 5e-324))


ORDER_POWER1 = 1
SOBOLEV_INDEX_POWER1 = 1.5


@_blockwise
def value_power1(s: Floats) -> Floats:
    """The kernel, at the squared chord s in [0, 4].

    -r, where r = sqrt(s).

    Peak error measured: 0.2 units of 2⁻⁵².
    """
    r = np.sqrt(s)
    return -r


@_blockwise
def first_power1(s: Floats) -> Floats:
    """The first derivative in t, at the squared chord s in [0, 4].

    1/r, where r = sqrt(s).

    Peak error measured: 0.6 units of 2⁻⁵².
    """
    r = np.sqrt(s)
    regular = 1.0 / r
    return np.where(r == 0.0, np.inf, regular)


@_blockwise
def second_power1(s: Floats) -> Floats:
    """The second derivative in t, at the squared chord s in [0, 4].

    r**(-3), where r = sqrt(s).

    Peak error measured: 0.8 units of 2⁻⁵².
    """
    r = np.sqrt(s)
    regular = 1.0 / (r * s)
    return np.where(r == 0.0, np.inf, regular)


@_blockwise
def laplacian_power1(s: Floats) -> Floats:
    """The Laplace–Beltrami image, at the squared chord s in [0, 4].

    (3*r**2 - 4)/(4*r), where r = sqrt(s).

    Peak error measured: 0.8 units of 2⁻⁵².
    """
    r = np.sqrt(s)
    regular = -(-0.75 * s + 1.0) / r
    return np.where(r == 0.0, -np.inf, regular)


@_blockwise
def cap_power1(s: Floats) -> Floats:
    """The integral over the cap about the centre, at the squared chord s in [0, 4].

    -2*pi*r**3/3, where r = sqrt(s).

    Peak error measured: 0.8 units of 2⁻⁵².
    """
    r = np.sqrt(s)
    return -2.0943951023931957 * r * s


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
    return 0.5 * logarithm * s


@_blockwise
def first_power2(s: Floats) -> Floats:
    """The first derivative in t, at the squared chord s in [0, 4].

    -2*log(r) - 1, where r = sqrt(s).

    Peak error measured: 0.6 units of 2⁻⁵².
    """
    logarithm = np.log(s)
    regular = -1.0 - logarithm
    return np.where(s == 0.0, np.inf, regular)


@_blockwise
def second_power2(s: Floats) -> Floats:
    """The second derivative in t, at the squared chord s in [0, 4].

    2/r**2, where r = sqrt(s).

    Peak error measured: 0.5 units of 2⁻⁵².
    """
    regular = 2.0 / s
    return np.where(s == 0.0, np.inf, regular)


@_blockwise
def laplacian_power2(s: Floats) -> Floats:
    """The Laplace–Beltrami image, at the squared chord s in [0, 4].

    -3*r**2/2 - 2*(r**2 - 2)*log(r) + 4, where r = sqrt(s).

    Peak error measured: 1.1 units of 2⁻⁵².
    """
    r = np.sqrt(s)
    logarithm = np.log(4.0 * s)
    near = 2.0 * logarithm * (-0.5 * s + 1.0) + (-0.11370563888010939 * (s - 0.125) + 1.213198072900205)
    logarithm_2 = np.log(s)
    far = 2.0 * logarithm_2 * (-0.5 * s + 1.0) + 4.0 * (-0.375 * s + 1.0)
    regular = np.where(r < 0.5, near, far)
    return np.where(r == 0.0, -np.inf, regular)


@_blockwise
def cap_power2(s: Floats) -> Floats:
    """The integral over the cap about the centre, at the squared chord s in [0, 4].

    pi*(r**4*log(r)/2 - r**4/8), where r = sqrt(s).

    Peak error measured: 1.1 units of 2⁻⁵².
    """
    logarithm = _finite_log(s)
    return 0.39269908169872414 * s * s * (2.0 * logarithm - 1.0)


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
    return r * s


@_blockwise
def first_power3(s: Floats) -> Floats:
    """The first derivative in t, at the squared chord s in [0, 4].

    -3*r, where r = sqrt(s).

    Peak error measured: 0.4 units of 2⁻⁵².
    """
    r = np.sqrt(s)
    return -3.0 * r


@_blockwise
def second_power3(s: Floats) -> Floats:
    """The second derivative in t, at the squared chord s in [0, 4].

    3/r, where r = sqrt(s).

    Peak error measured: 0.7 units of 2⁻⁵².
    """
    r = np.sqrt(s)
    regular = 3.0 / r
    return np.where(r == 0.0, np.inf, regular)


@_blockwise
def laplacian_power3(s: Floats) -> Floats:
    """The Laplace–Beltrami image, at the squared chord s in [0, 4].

    -3*r*(5*r**2 - 12)/4, where r = sqrt(s).

    Peak error measured: 1.3 units of 2⁻⁵².
    """
    r = np.sqrt(s)
    return 9.0 * r * (-5 / 12 * s + 1.0)


@_blockwise
def cap_power3(s: Floats) -> Floats:
    """The integral over the cap about the centre, at the squared chord s in [0, 4].

    2*pi*r**5/5, where r = sqrt(s).

    Peak error measured: 0.5 units of 2⁻⁵².
    """
    r = np.sqrt(s)
    return 1.2566370614359172 * r * s * s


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
    return -0.5 * logarithm * s * s


@_blockwise
def first_power4(s: Floats) -> Floats:
    """The first derivative in t, at the squared chord s in [0, 4].

    4*r**2*log(r) + r**2, where r = sqrt(s).

    Peak error measured: 0.5 units of 2⁻⁵².
    """
    logarithm = _finite_log(s)
    return s * (1.0 + 2.0 * logarithm)


@_blockwise
def second_power4(s: Floats) -> Floats:
    """The second derivative in t, at the squared chord s in [0, 4].

    -8*log(r) - 6, where r = sqrt(s).

    Peak error measured: 0.9 units of 2⁻⁵².
    """
    r = np.sqrt(s)
    logarithm = np.log(4.0 * s)
    near = -0.45482255552043754 - 4.0 * logarithm
    logarithm_2 = np.log(s)
    far = -6.0 - 4.0 * logarithm_2
    regular = np.where(r < 0.5, near, far)
    return np.where(r == 0.0, np.inf, regular)


@_blockwise
def laplacian_power4(s: Floats) -> Floats:
    """The Laplace–Beltrami image, at the squared chord s in [0, 4].

    2*r**2*(3*r**2 - 8)*log(r) + r**2*(5*r**2 - 16)/2, where r = sqrt(s).

    Peak error measured: 1.0 units of 2⁻⁵².
    """
    logarithm = _finite_log(s)
    return 0.5 * s * (-16.0 * logarithm * (-0.375 * s + 1.0) - 16.0 * (-0.3125 * s + 1.0))


@_blockwise
def cap_power4(s: Floats) -> Floats:
    """The integral over the cap about the centre, at the squared chord s in [0, 4].

    pi*(-r**6*log(r)/3 + r**6/18), where r = sqrt(s).

    Peak error measured: 1.1 units of 2⁻⁵².
    """
    logarithm = _finite_log(s)
    s2 = s * s
    return -0.17453292519943295 * s * s2 * (3.0 * logarithm - 1.0)


@_blockwise
def laplacian_first_power4(s: Floats) -> Floats:
    """The derivative in t of the Laplace–Beltrami image, at the squared chord s in [0, 4].

    -16*r**2 - 8*(3*r**2 - 4)*log(r) + 32, where r = sqrt(s).

    Peak error measured: 0.9 units of 2⁻⁵².
    """
    r = np.sqrt(s)
    logarithm = np.log(4.0 * s)
    near = 16.0 * logarithm * (-0.75 * s + 1.0) + (0.6355323334386874 * (s - 0.125) + 9.898731763761585)
    logarithm_2 = np.log(s)
    far = 16.0 * logarithm_2 * (-0.75 * s + 1.0) + 32.0 * (-0.5 * s + 1.0)
    regular = np.where(r < 0.5, near, far)
    return np.where(r == 0.0, -np.inf, regular)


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
    return -r * s * s


@_blockwise
def first_power5(s: Floats) -> Floats:
    """The first derivative in t, at the squared chord s in [0, 4].

    5*r**3, where r = sqrt(s).

    Peak error measured: 0.7 units of 2⁻⁵².
    """
    r = np.sqrt(s)
    return 5.0 * r * s


@_blockwise
def second_power5(s: Floats) -> Floats:
    """The second derivative in t, at the squared chord s in [0, 4].

    -15*r, where r = sqrt(s).

    Peak error measured: 0.4 units of 2⁻⁵².
    """
    r = np.sqrt(s)
    return -15.0 * r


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
    return np.where(r < 1.0, near, far)


@_blockwise
def cap_power5(s: Floats) -> Floats:
    """The integral over the cap about the centre, at the squared chord s in [0, 4].

    -2*pi*r**7/7, where r = sqrt(s).

    Peak error measured: 0.4 units of 2⁻⁵².
    """
    r = np.sqrt(s)
    s2 = s * s
    return -0.8975979010256552 * r * s * s2


@_blockwise
def laplacian_first_power5(s: Floats) -> Floats:
    """The derivative in t of the Laplace–Beltrami image, at the squared chord s in [0, 4].

    -25*r*(7*r**2 - 12)/4, where r = sqrt(s).

    Peak error measured: 1.6 units of 2⁻⁵².
    """
    r = np.sqrt(s)
    return 75.0 * r * (-7 / 12 * s + 1.0)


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
    return 0.5 * logarithm * s * s2


@_blockwise
def first_power6(s: Floats) -> Floats:
    """The first derivative in t, at the squared chord s in [0, 4].

    -6*r**4*log(r) - r**4, where r = sqrt(s).

    Peak error measured: 0.7 units of 2⁻⁵².
    """
    logarithm = _finite_log(s)
    return -s * s * (1.0 + 3.0 * logarithm)


@_blockwise
def second_power6(s: Floats) -> Floats:
    """The second derivative in t, at the squared chord s in [0, 4].

    24*r**2*log(r) + 10*r**2, where r = sqrt(s).

    Peak error measured: 0.6 units of 2⁻⁵².
    """
    logarithm = _finite_log(s)
    return 2.0 * s * (5.0 + 6.0 * logarithm)


@_blockwise
def laplacian_power6(s: Floats) -> Floats:
    """The Laplace–Beltrami image, at the squared chord s in [0, 4].

    -12*r**4*(r**2 - 3)*log(r) - r**4*(7*r**2 - 24)/2, where r = sqrt(s).

    Peak error measured: 2.5 units of 2⁻⁵².
    """
    logarithm = _finite_log(s)
    return -0.5 * s * s * (-36.0 * logarithm * (-1 / 3 * s + 1.0) - 24.0 * (-7 / 24 * s + 1.0))


@_blockwise
def cap_power6(s: Floats) -> Floats:
    """The integral over the cap about the centre, at the squared chord s in [0, 4].

    pi*(r**8*log(r)/4 - r**8/32), where r = sqrt(s).

    Peak error measured: 1.0 units of 2⁻⁵².
    """
    logarithm = _finite_log(s)
    s2 = s * s
    return 0.09817477042468103 * s2 * s2 * (4.0 * logarithm - 1.0)


@_blockwise
def laplacian_first_power6(s: Floats) -> Floats:
    """The derivative in t of the Laplace–Beltrami image, at the squared chord s in [0, 4].

    72*r**2*(r**2 - 2)*log(r) + 3*r**2*(11*r**2 - 28), where r = sqrt(s).

    Peak error measured: 0.9 units of 2⁻⁵².
    """
    logarithm = _finite_log(s)
    return 3.0 * s * (-24.0 * logarithm * (-0.5 * s + 1.0) - 28.0 * (-11 / 28 * s + 1.0))


def coefficients_power6(lmax: int) -> Floats:
    """ψ̂₀ … ψ̂_lmax, for harmonics that are orthonormal in the surface measure."""
    l = np.arange(4, lmax + 1, dtype=np.float64)
    values: Floats = (
        14476.458947741767 / (l * (1.0 + l) * (2.0 + l) * (3.0 + l) * (4.0 + l) * (l - 1.0) * (l - 2.0) * (l
        - 3.0))
    )
    lowest = [114.2327685507122, -76.58213832361719, 32.22944376886395, -7.066189066936648]
    return np.concatenate([lowest, values])[: lmax + 1]
