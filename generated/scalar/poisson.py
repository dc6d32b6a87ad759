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
    factor = h * h * (2.0 - g) / (g2 * g4)
    return rate, factor


def second(s: float, p: Constants) -> float:
    """The second derivative in t, at the squared chord s in [0, 4]."""
    rate, factor = p
    sigma = rate * s
    rho = sqrt(sigma)
    x = sigma - 0.03125
    series = -1741.664745257309
    series = series * x + 1464.0202070999424
    series = series * x - 1204.15273805178
    series = series * x + 972.6747535203684
    series = series * x - 765.078468903952
    series = series * x + 582.1705167265835
    series = series * x - 424.5745890791106
    series = series * x + 292.65541625462265
    series = series * x - 186.44906236233405
    series = series * x + 105.55979728877801
    series = series * x - 49.00982303983705
    near = 15.0 + series * sigma
    q = 1.0 + sigma
    root = sqrt(q)
    q2 = q * q
    far = 15.0 / (q * q2 * root)
    profile = (near if rho < 0.25 else far)
    return factor * profile


def laplacian_constants(h: float) -> Constants:
    g = 1.0 - h
    rate = h / (g * g)
    g2 = g * g
    factor = h * (2.0 - g) / (g2 * g2)
    weight = -1.5 * (2.0 - g) / (g * g)
    return rate, factor, weight


def laplacian(s: float, p: Constants) -> float:
    """The Laplace–Beltrami image, at the squared chord s in [0, 4]."""
    rate, factor, weight = p
    sigma = rate * s
    rho = sqrt(sigma)
    x = sigma - 0.03125
    series = 385.68016556612207
    series = series * x - 320.8639350440688
    series = series * x + 260.67183846768586
    series = series * x - 207.46914762586707
    series = series * x + 160.2471192322599
    series = series * x - 119.17431603009872
    series = series * x + 84.36557795974177
    series = series * x - 55.86107871606778
    series = series * x + 33.604895849726674
    series = series * x - 17.412641635062215
    series = series * x + 6.921248758484468
    near = series * sigma - 1.5
    q = 1.0 + sigma
    root = sqrt(q)
    q2 = q * q
    far = -1.5 * (-1.5 * sigma + 1.0) / (q * q2 * root)
    profile = (near if rho < 0.25 else far)
    return factor * profile * (4.0 - s) - sigma * weight / (root * q * q)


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
