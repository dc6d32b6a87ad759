"""Truncated power.

Written by ``sphsym derive`` from derivations/truncated_power.py. Do not edit.

These are inlined into compiled loops, where division by zero does not raise and log(0) is finite. The p of
a function comes from the one whose name ends in _constants.
"""

from math import sqrt

Constants = tuple[float, ...]


def value_power2_constants(scale: float) -> Constants:
    return (scale,)


def value_power2(s: float, p: Constants) -> float:
    """The kernel, at the squared chord s in [0, 4]."""
    (scale,) = p
    rho = sqrt(s) / scale
    w = max(1.0 - rho, 0.0)
    return w * w


def first_power2_constants(scale: float) -> Constants:
    factor = 1.0 / (scale * scale)
    return scale, factor


def first_power2(s: float, p: Constants) -> float:
    """The first derivative in t, at the squared chord s in [0, 4]."""
    scale, factor = p
    rho = sqrt(s) / scale
    w = max(1.0 - rho, 0.0)
    regular = 2.0 * w / rho
    profile = (1e999 if rho == 0.0 else regular)
    return factor * profile


def second_power2_constants(scale: float) -> Constants:
    scale2 = scale * scale
    factor = 1.0 / (scale2 * scale2)
    return scale, factor


def second_power2(s: float, p: Constants) -> float:
    """The second derivative in t, at the squared chord s in [0, 4]."""
    scale, factor = p
    rho = sqrt(s) / scale
    sigma = rho * rho
    regular = 2.0 / (rho * sigma)
    inside = (1e999 if rho == 0.0 else regular)
    profile = (0.0 if rho > 1.0 else inside)
    return factor * profile


def laplacian_power2_constants(scale: float) -> Constants:
    factor = 1.0 / (scale * scale)
    return scale, factor


def laplacian_power2(s: float, p: Constants) -> float:
    """The Laplace–Beltrami image, at the squared chord s in [0, 4]."""
    scale, factor = p
    rho = sqrt(s) / scale
    regular = -0.5 * (-2.0 * rho + 1.0) / rho
    inside = (-1e999 if rho == 0.0 else regular)
    profile = (0.0 if rho > 1.0 else inside)
    w = max(1.0 - rho, 0.0)
    return rho * w + factor * profile * (4.0 - s)


def cap_power2_constants(scale: float) -> Constants:
    factor = 3.141592653589793 * scale * scale
    return scale, factor


def cap_power2(s: float, p: Constants) -> float:
    """The integral over the cap about the centre, at the squared chord s in [0, 4]."""
    scale, factor = p
    rho = sqrt(s) / scale
    sigma = rho * rho
    x = rho - 0.25
    series = 0.5
    series = series * x - 1.0833333333333333
    series = series * x + 0.6979166666666666
    near = series * sigma
    w = max(1.0 - rho, 0.0)
    w2 = w * w
    far = 1 / 6 - 1 / 6 * w * w2 * (3.0 * rho + 1.0)
    profile = (near if rho < 0.5 else far)
    return factor * profile


def value_power3_constants(scale: float) -> Constants:
    return (scale,)


def value_power3(s: float, p: Constants) -> float:
    """The kernel, at the squared chord s in [0, 4]."""
    (scale,) = p
    rho = sqrt(s) / scale
    w = max(1.0 - rho, 0.0)
    w2 = w * w
    return w * w2


def first_power3_constants(scale: float) -> Constants:
    factor = 1.0 / (scale * scale)
    return scale, factor


def first_power3(s: float, p: Constants) -> float:
    """The first derivative in t, at the squared chord s in [0, 4]."""
    scale, factor = p
    rho = sqrt(s) / scale
    w = max(1.0 - rho, 0.0)
    regular = 3.0 * w * w / rho
    profile = (1e999 if rho == 0.0 else regular)
    return factor * profile


def second_power3_constants(scale: float) -> Constants:
    scale2 = scale * scale
    factor = 1.0 / (scale2 * scale2)
    return scale, factor


def second_power3(s: float, p: Constants) -> float:
    """The second derivative in t, at the squared chord s in [0, 4]."""
    scale, factor = p
    rho = sqrt(s) / scale
    sigma = rho * rho
    w = max(1.0 - rho, 0.0)
    regular = 3.0 * w * (rho + 1.0) / (rho * sigma)
    profile = (1e999 if rho == 0.0 else regular)
    return factor * profile


def laplacian_power3_constants(scale: float) -> Constants:
    factor = 1.0 / (scale * scale)
    return scale, factor


def laplacian_power3(s: float, p: Constants) -> float:
    """The Laplace–Beltrami image, at the squared chord s in [0, 4]."""
    scale, factor = p
    rho = sqrt(s) / scale
    x = rho - 0.25
    series = -2.25
    series = series * x + 1.875
    series = series * x - 0.140625
    near = series / rho
    w = max(1.0 - rho, 0.0)
    far = -0.75 * w * (-3.0 * rho + 1.0) / rho
    regular = (near if rho < 0.5 else far)
    profile = (-1e999 if rho == 0.0 else regular)
    return 1.5 * rho * w * w + factor * profile * (4.0 - s)


def cap_power3_constants(scale: float) -> Constants:
    factor = 3.141592653589793 * scale * scale
    return scale, factor


def cap_power3(s: float, p: Constants) -> float:
    """The integral over the cap about the centre, at the squared chord s in [0, 4]."""
    scale, factor = p
    rho = sqrt(s) / scale
    sigma = rho * rho
    x = rho - 0.125
    series = -0.4
    series = series * x + 1.35
    series = series * x - 1.64375
    series = series * x + 0.77265625
    near = series * sigma
    w = max(1.0 - rho, 0.0)
    w2 = w * w
    far = 1 / 10 - 1 / 10 * w2 * w2 * (4.0 * rho + 1.0)
    profile = (near if rho < 0.25 else far)
    return factor * profile


def value_power4_constants(scale: float) -> Constants:
    return (scale,)


def value_power4(s: float, p: Constants) -> float:
    """The kernel, at the squared chord s in [0, 4]."""
    (scale,) = p
    rho = sqrt(s) / scale
    w = max(1.0 - rho, 0.0)
    w2 = w * w
    return w2 * w2


def first_power4_constants(scale: float) -> Constants:
    factor = 1.0 / (scale * scale)
    return scale, factor


def first_power4(s: float, p: Constants) -> float:
    """The first derivative in t, at the squared chord s in [0, 4]."""
    scale, factor = p
    rho = sqrt(s) / scale
    w = max(1.0 - rho, 0.0)
    w2 = w * w
    regular = 4.0 * w * w2 / rho
    profile = (1e999 if rho == 0.0 else regular)
    return factor * profile


def second_power4_constants(scale: float) -> Constants:
    scale2 = scale * scale
    factor = 1.0 / (scale2 * scale2)
    return scale, factor


def second_power4(s: float, p: Constants) -> float:
    """The second derivative in t, at the squared chord s in [0, 4]."""
    scale, factor = p
    rho = sqrt(s) / scale
    sigma = rho * rho
    w = max(1.0 - rho, 0.0)
    regular = 4.0 * w * w * (2.0 * rho + 1.0) / (rho * sigma)
    profile = (1e999 if rho == 0.0 else regular)
    return factor * profile


def laplacian_power4_constants(scale: float) -> Constants:
    factor = 1.0 / (scale * scale)
    return scale, factor


def laplacian_power4(s: float, p: Constants) -> float:
    """The Laplace–Beltrami image, at the squared chord s in [0, 4]."""
    scale, factor = p
    rho = sqrt(s) / scale
    w = max(1.0 - rho, 0.0)
    regular = -w * w * (-4.0 * rho + 1.0) / rho
    profile = (-1e999 if rho == 0.0 else regular)
    w2 = w * w
    return factor * profile * (4.0 - s) + 2.0 * rho * w * w2


def cap_power4_constants(scale: float) -> Constants:
    factor = 3.141592653589793 * scale * scale
    return scale, factor


def cap_power4(s: float, p: Constants) -> float:
    """The integral over the cap about the centre, at the squared chord s in [0, 4]."""
    scale, factor = p
    rho = sqrt(s) / scale
    sigma = rho * rho
    x = rho - 0.25
    series = 0.3333333333333333
    series = series * x - 1.2666666666666666
    series = series * x + 1.925
    series = series * x - 1.4458333333333333
    series = series * x + 0.49713541666666666
    near = series * sigma
    w = max(1.0 - rho, 0.0)
    w2 = w * w
    far = 1 / 15 - 1 / 15 * w * w2 * w2 * (5.0 * rho + 1.0)
    profile = (near if rho < 0.5 else far)
    return factor * profile
