"""Inverse multiquadric.

Written by ``sphsym derive`` from derivations/inverse_multiquadric.py. Do not edit.

These are inlined into compiled loops, where division by zero does not raise and log(0) is finite. The p of
a function comes from the one whose name ends in _constants.
"""

from math import sqrt

Constants = tuple[float, ...]


def value_constants(scale: float) -> Constants:
    rate = 1.0 / (scale * scale)
    return (rate,)


def value(s: float, p: Constants) -> float:
    """The kernel, at the squared chord s in [0, 4]."""
    (rate,) = p
    sigma = rate * s
    q = 1.0 + sigma
    root = sqrt(q)
    return 1.0 / root


def first_constants(scale: float) -> Constants:
    rate = 1.0 / (scale * scale)
    return (rate,)


def first(s: float, p: Constants) -> float:
    """The first derivative in t, at the squared chord s in [0, 4]."""
    (rate,) = p
    sigma = rate * s
    q = 1.0 + sigma
    root = sqrt(q)
    return rate / (q * root)


def second_constants(scale: float) -> Constants:
    rate = 1.0 / (scale * scale)
    scale2 = scale * scale
    factor = 3.0 / (scale2 * scale2)
    return rate, factor


def second(s: float, p: Constants) -> float:
    """The second derivative in t, at the squared chord s in [0, 4]."""
    rate, factor = p
    sigma = rate * s
    q = 1.0 + sigma
    root = sqrt(q)
    return factor / (root * q * q)


def laplacian_constants(scale: float) -> Constants:
    rate = 1.0 / (scale * scale)
    factor = -0.5 / (scale * scale)
    return rate, factor


def laplacian(s: float, p: Constants) -> float:
    """The Laplace–Beltrami image, at the squared chord s in [0, 4]."""
    rate, factor = p
    sigma = rate * s
    q = 1.0 + sigma
    root = sqrt(q)
    return 0.5 * sigma / (q * root) + factor * (4.0 - s) * (-0.5 * sigma + 1.0) / (root * q * q)


def cap_constants(scale: float) -> Constants:
    rate = 1.0 / (scale * scale)
    factor = 6.283185307179586 * scale * scale
    return rate, factor


def cap(s: float, p: Constants) -> float:
    """The integral over the cap about the centre, at the squared chord s in [0, 4]."""
    rate, factor = p
    sigma = rate * s
    q = 1.0 + sigma
    root = sqrt(q)
    return factor * sigma / (1.0 + root)
