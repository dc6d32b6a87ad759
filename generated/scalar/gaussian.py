"""Gaussian.

Written by ``sphsym derive`` from derivations/gaussian.py. Do not edit.

These are inlined into compiled loops, where division by zero does not raise and log(0) is finite. The p of
a function comes from the one whose name ends in _constants.
"""

from math import exp, expm1, sqrt

Constants = tuple[float, ...]


def value_constants(scale: float) -> Constants:
    rate = 1.0 / (scale * scale)
    return (rate,)


def value(s: float, p: Constants) -> float:
    """The kernel, at the squared chord s in [0, 4]."""
    (rate,) = p
    sigma = rate * s
    return exp(-sigma)


def first_constants(scale: float) -> Constants:
    rate = 1.0 / (scale * scale)
    factor = 2.0 / (scale * scale)
    return rate, factor


def first(s: float, p: Constants) -> float:
    """The first derivative in t, at the squared chord s in [0, 4]."""
    rate, factor = p
    sigma = rate * s
    decay = exp(-sigma)
    return decay * factor


def second_constants(scale: float) -> Constants:
    rate = 1.0 / (scale * scale)
    scale2 = scale * scale
    factor = 4.0 / (scale2 * scale2)
    return rate, factor


def second(s: float, p: Constants) -> float:
    """The second derivative in t, at the squared chord s in [0, 4]."""
    rate, factor = p
    sigma = rate * s
    decay = exp(-sigma)
    return decay * factor


def laplacian_constants(scale: float) -> Constants:
    rate = 1.0 / (scale * scale)
    factor = -1.0 / (scale * scale)
    return rate, factor


def laplacian(s: float, p: Constants) -> float:
    """The Laplace–Beltrami image, at the squared chord s in [0, 4]."""
    rate, factor = p
    sigma = rate * s
    rho = sqrt(sigma)
    decay = exp(-sigma)
    w = 1.0 - rho
    return decay * sigma + decay * factor * w * (4.0 - s) * (rho + 1.0)


def cap_constants(scale: float) -> Constants:
    rate = 1.0 / (scale * scale)
    factor = -3.141592653589793 * scale * scale
    return rate, factor


def cap(s: float, p: Constants) -> float:
    """The integral over the cap about the centre, at the squared chord s in [0, 4]."""
    rate, factor = p
    sigma = rate * s
    f = expm1(-sigma)
    return f * factor
