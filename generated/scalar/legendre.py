"""Legendre.

Written by ``sphsym derive`` from derivations/legendre.py. Do not edit.

These are inlined into compiled loops, where division by zero does not raise and log(0) is finite. The p of
a function comes from the one whose name ends in _constants.
"""

from math import sqrt

Constants = tuple[float, ...]


def value_constants(h: float) -> Constants:
    g = 1.0 - h
    rate = h / (g * g)
    factor = 1.0 / g
    return rate, factor


def value(s: float, p: Constants) -> float:
    """The kernel, at the squared chord s in [0, 4]."""
    rate, factor = p
    sigma = rate * s
    q = 1.0 + sigma
    root = sqrt(q)
    return factor / root


def first_constants(h: float) -> Constants:
    g = 1.0 - h
    rate = h / (g * g)
    g2 = g * g
    factor = h / (g * g2)
    return rate, factor


def first(s: float, p: Constants) -> float:
    """The first derivative in t, at the squared chord s in [0, 4]."""
    rate, factor = p
    sigma = rate * s
    q = 1.0 + sigma
    root = sqrt(q)
    return factor / (q * root)


def second_constants(h: float) -> Constants:
    g = 1.0 - h
    rate = h / (g * g)
    g2 = g * g
    factor = 3.0 * h * h / (g * g2 * g2)
    return rate, factor


def second(s: float, p: Constants) -> float:
    """The second derivative in t, at the squared chord s in [0, 4]."""
    rate, factor = p
    sigma = rate * s
    q = 1.0 + sigma
    root = sqrt(q)
    return factor / (root * q * q)


def laplacian_constants(h: float) -> Constants:
    g = 1.0 - h
    rate = h / (g * g)
    g2 = g * g
    factor = -0.5 * h / (g * g2)
    weight = -0.5 / g
    return rate, factor, weight


def laplacian(s: float, p: Constants) -> float:
    """The Laplace–Beltrami image, at the squared chord s in [0, 4]."""
    rate, factor, weight = p
    sigma = rate * s
    q = 1.0 + sigma
    root = sqrt(q)
    return factor * (4.0 - s) * (-0.5 * sigma + 1.0) / (root * q * q) - sigma * weight / (q * root)


def cap_constants(h: float) -> Constants:
    g = 1.0 - h
    rate = h / (g * g)
    factor = 6.283185307179586 * g / h
    return rate, factor


def cap(s: float, p: Constants) -> float:
    """The integral over the cap about the centre, at the squared chord s in [0, 4]."""
    rate, factor = p
    sigma = rate * s
    q = 1.0 + sigma
    root = sqrt(q)
    return factor * sigma / (1.0 + root)
