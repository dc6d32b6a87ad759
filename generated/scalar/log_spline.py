"""Logarithmic spline.

Written by ``sphsym derive`` from derivations/log_spline.py. Do not edit.

These are inlined into compiled loops, where division by zero does not raise and log(0) is finite. The p of
a function comes from the one whose name ends in _constants.
"""

from math import log1p, sqrt

Constants = tuple[float, ...]


def value_constants(h: float) -> Constants:
    g = 1.0 - h
    return h, g


def value(s: float, p: Constants) -> float:
    """The kernel, at the squared chord s in [0, 4]."""
    h, g = p
    w = sqrt(g * g + h * s)
    return log1p(2.0 * h / (g + w)) / h


def first_constants(h: float) -> Constants:
    g = 1.0 - h
    return h, g


def first(s: float, p: Constants) -> float:
    """The first derivative in t, at the squared chord s in [0, 4]."""
    h, g = p
    w = sqrt(g * g + h * s)
    return 2.0 * h / (w * (2.0 + w - g) * (g + w))


def second_constants(h: float) -> Constants:
    g = 1.0 - h
    return h, g


def second(s: float, p: Constants) -> float:
    """The second derivative in t, at the squared chord s in [0, 4]."""
    h, g = p
    w = sqrt(g * g + h * s)
    w2 = w * w
    x = g + w
    x_2 = 2.0 + w - g
    return 2.0 * h * h * (4.0 * w + 3.0 * w * w + g * (2.0 - g)) / (w * w2 * x * x * x_2 * x_2)


def laplacian_constants(h: float) -> Constants:
    g = 1.0 - h
    return h, g


def laplacian(s: float, p: Constants) -> float:
    """The Laplace–Beltrami image, at the squared chord s in [0, 4]."""
    h, g = p
    w = sqrt(g * g + h * s)
    first = 2.0 * h / (w * (2.0 + w - g) * (g + w))
    w2 = w * w
    x = g + w
    x_2 = 2.0 + w - g
    second = 2.0 * h * h * (4.0 * w + 3.0 * w * w + g * (2.0 - g)) / (w * w2 * x * x * x_2 * x_2)
    return first * (s - 2.0) + 0.25 * s * second * (4.0 - s)


def cap_constants(h: float) -> Constants:
    g = 1.0 - h
    return h, g


def cap(s: float, p: Constants) -> float:
    """The integral over the cap about the centre, at the squared chord s in [0, 4]."""
    h, g = p
    w = sqrt(g * g + h * s)
    delta = 0.5 * h * s / (g + w)
    x = delta - 0.0625
    series = 0.18168659536477383
    series = series * x - 0.21024730610833908
    series = series * x + 0.24351679347972546
    series = series * x - 0.2871665159683622
    series = series * x + 0.34279492043392173
    series = series * x - 0.4155448906729743
    series = series * x + 0.5139817449269205
    series = series * x - 0.6534310348929911
    series = series * x + 0.8643360727387975
    series = series * x - 1.217098201416021
    series = series * x + 1.9203872599707212
    near = delta * delta * series
    logarithm = log1p(delta)
    far = 4.0 * delta - 4.0 * logarithm
    rest = (near if delta < 0.125 else far)
    return 3.141592653589793 * (rest / h + s * log1p(2.0 * h / (g + w)) / h)
