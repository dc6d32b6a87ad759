"""Inverse quadratic.

Written by ``sphsym derive`` from derivations/inverse_quadratic.py. Do not edit.

These are inlined into compiled loops, where division by zero does not raise and log(0) is finite. The p of
a function comes from the one whose name ends in _constants.
"""

from math import log1p, sqrt

Constants = tuple[float, ...]


def value_constants(scale: float) -> Constants:
    rate = 1.0 / (scale * scale)
    return (rate,)


def value(s: float, p: Constants) -> float:
    """The kernel, at the squared chord s in [0, 4]."""
    (rate,) = p
    sigma = rate * s
    q = 1.0 + sigma
    return 1.0 / q


def first_constants(scale: float) -> Constants:
    rate = 1.0 / (scale * scale)
    factor = 2.0 / (scale * scale)
    return rate, factor


def first(s: float, p: Constants) -> float:
    """The first derivative in t, at the squared chord s in [0, 4]."""
    rate, factor = p
    sigma = rate * s
    q = 1.0 + sigma
    return factor / (q * q)


def second_constants(scale: float) -> Constants:
    rate = 1.0 / (scale * scale)
    scale2 = scale * scale
    factor = 8.0 / (scale2 * scale2)
    return rate, factor


def second(s: float, p: Constants) -> float:
    """The second derivative in t, at the squared chord s in [0, 4]."""
    rate, factor = p
    sigma = rate * s
    q = 1.0 + sigma
    q2 = q * q
    return factor / (q * q2)


def laplacian_constants(scale: float) -> Constants:
    rate = 1.0 / (scale * scale)
    factor = -1.0 / (scale * scale)
    return rate, factor


def laplacian(s: float, p: Constants) -> float:
    """The Laplace–Beltrami image, at the squared chord s in [0, 4]."""
    rate, factor = p
    sigma = rate * s
    rho = sqrt(sigma)
    w = 1.0 - rho
    q = 1.0 + sigma
    q2 = q * q
    return sigma / (q * q) + factor * w * (4.0 - s) * (rho + 1.0) / (q * q2)


def cap_constants(scale: float) -> Constants:
    rate = 1.0 / (scale * scale)
    factor = 3.141592653589793 * scale * scale
    return rate, factor


def cap(s: float, p: Constants) -> float:
    """The integral over the cap about the centre, at the squared chord s in [0, 4]."""
    rate, factor = p
    sigma = rate * s
    logarithm = log1p(sigma)
    return factor * logarithm
