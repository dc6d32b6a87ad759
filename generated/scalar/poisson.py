"""Poisson.

Written by ``sphsym derive`` from derivations/poisson.py. Do not edit.

These are inlined into compiled loops, where division by zero does not raise and log(0) is finite. The p of
a function comes from the one whose name ends in _constants.
"""

from math import sqrt

Constants = tuple[float, ...]


def value_constants(h: float) -> Constants:
    g = 1.0 - h
    rate = h / (g * g)
    factor = (2.0 - g) / (g * g)
    return rate, factor


def value(s: float, p: Constants) -> float:
    """The kernel, at the squared chord s in [0, 4]."""
    rate, factor = p
    sigma = rate * s
    q = 1.0 + sigma
    root = sqrt(q)
    return factor / (q * root)


def first_constants(h: float) -> Constants:
    g = 1.0 - h
    rate = h / (g * g)
    g2 = g * g
    factor = 3.0 * h * (2.0 - g) / (g2 * g2)
    return rate, factor


def first(s: float, p: Constants) -> float:
    """The first derivative in t, at the squared chord s in [0, 4]."""
    rate, factor = p
    sigma = rate * s
    q = 1.0 + sigma
    root = sqrt(q)
    return factor / (root * q * q)


def second_constants(h: float) -> Constants:
    g = 1.0 - h
    rate = h / (g * g)
    g2 = g * g
    g4 = g2 * g2
    factor = 15.0 * h * h * (2.0 - g) / (g2 * g4)
    return rate, factor


def second(s: float, p: Constants) -> float:
    """The second derivative in t, at the squared chord s in [0, 4]."""
    rate, factor = p
    sigma = rate * s
    q = 1.0 + sigma
    root = sqrt(q)
    q2 = q * q
    return factor / (q * q2 * root)


def laplacian_constants(h: float) -> Constants:
    g = 1.0 - h
    rate = h / (g * g)
    g2 = g * g
    factor = -1.5 * h * (2.0 - g) / (g2 * g2)
    weight = -1.5 * (2.0 - g) / (g * g)
    return rate, factor, weight


def laplacian(s: float, p: Constants) -> float:
    """The Laplace–Beltrami image, at the squared chord s in [0, 4]."""
    rate, factor, weight = p
    sigma = rate * s
    q = 1.0 + sigma
    root = sqrt(q)
    q2 = q * q
    return factor * (4.0 - s) * (-1.5 * sigma + 1.0) / (q * q2 * root) - sigma * weight / (root * q * q)


def cap_constants(h: float) -> Constants:
    g = 1.0 - h
    rate = h / (g * g)
    factor = 6.283185307179586 * (2.0 - g) / h
    return rate, factor


def cap(s: float, p: Constants) -> float:
    """The integral over the cap about the centre, at the squared chord s in [0, 4]."""
    rate, factor = p
    sigma = rate * s
    q = 1.0 + sigma
    root = sqrt(q)
    return factor * sigma / (root * (1.0 + root))
