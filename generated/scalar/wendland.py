"""Wendland.

Written by ``sphsym derive`` from derivations/wendland.py. Do not edit.

These are inlined into compiled loops, where division by zero does not raise and log(0) is finite. The p of
a function comes from the one whose name ends in _constants.
"""

from math import sqrt

Constants = tuple[float, ...]


def value_k0_constants(scale: float) -> Constants:
    return (scale,)


def value_k0(s: float, p: Constants) -> float:
    """The kernel, at the squared chord s in [0, 4]."""
    (scale,) = p
    rho = sqrt(s) / scale
    w = max(1.0 - rho, 0.0)
    return w * w


def first_k0_constants(scale: float) -> Constants:
    factor = 1.0 / (scale * scale)
    return scale, factor


def first_k0(s: float, p: Constants) -> float:
    """The first derivative in t, at the squared chord s in [0, 4]."""
    scale, factor = p
    rho = sqrt(s) / scale
    w = max(1.0 - rho, 0.0)
    regular = 2.0 * w / rho
    profile = (1e999 if rho == 0.0 else regular)
    return factor * profile


def second_k0_constants(scale: float) -> Constants:
    scale2 = scale * scale
    factor = 1.0 / (scale2 * scale2)
    return scale, factor


def second_k0(s: float, p: Constants) -> float:
    """The second derivative in t, at the squared chord s in [0, 4]."""
    scale, factor = p
    rho = sqrt(s) / scale
    sigma = rho * rho
    regular = 2.0 / (rho * sigma)
    inside = (1e999 if rho == 0.0 else regular)
    profile = (0.0 if rho > 1.0 else inside)
    return factor * profile


def laplacian_k0_constants(scale: float) -> Constants:
    factor = 1.0 / (scale * scale)
    return scale, factor


def laplacian_k0(s: float, p: Constants) -> float:
    """The Laplace–Beltrami image, at the squared chord s in [0, 4]."""
    scale, factor = p
    rho = sqrt(s) / scale
    regular = -0.5 * (-2.0 * rho + 1.0) / rho
    inside = (-1e999 if rho == 0.0 else regular)
    profile = (0.0 if rho > 1.0 else inside)
    w = max(1.0 - rho, 0.0)
    return rho * w + factor * profile * (4.0 - s)


def cap_k0_constants(scale: float) -> Constants:
    factor = 3.141592653589793 * scale * scale
    return scale, factor


def cap_k0(s: float, p: Constants) -> float:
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


def value_k1_constants(scale: float) -> Constants:
    return (scale,)


def value_k1(s: float, p: Constants) -> float:
    """The kernel, at the squared chord s in [0, 4]."""
    (scale,) = p
    rho = sqrt(s) / scale
    w = max(1.0 - rho, 0.0)
    w2 = w * w
    return w2 * w2 * (4.0 * rho + 1.0)


def first_k1_constants(scale: float) -> Constants:
    factor = 20.0 / (scale * scale)
    return scale, factor


def first_k1(s: float, p: Constants) -> float:
    """The first derivative in t, at the squared chord s in [0, 4]."""
    scale, factor = p
    rho = sqrt(s) / scale
    w = max(1.0 - rho, 0.0)
    w2 = w * w
    return factor * w * w2


def second_k1_constants(scale: float) -> Constants:
    scale2 = scale * scale
    factor = 1.0 / (scale2 * scale2)
    return scale, factor


def second_k1(s: float, p: Constants) -> float:
    """The second derivative in t, at the squared chord s in [0, 4]."""
    scale, factor = p
    rho = sqrt(s) / scale
    w = max(1.0 - rho, 0.0)
    regular = 60.0 * w * w / rho
    profile = (1e999 if rho == 0.0 else regular)
    return factor * profile


def laplacian_k1_constants(scale: float) -> Constants:
    factor = -10.0 / (scale * scale)
    return scale, factor


def laplacian_k1(s: float, p: Constants) -> float:
    """The Laplace–Beltrami image, at the squared chord s in [0, 4]."""
    scale, factor = p
    rho = sqrt(s) / scale
    sigma = rho * rho
    w = max(1.0 - rho, 0.0)
    w2 = w * w
    return 10.0 * sigma * w * w2 + factor * w * w * (4.0 - s) * (-2.5 * rho + 1.0)


def cap_k1_constants(scale: float) -> Constants:
    factor = 3.141592653589793 * scale * scale
    return scale, factor


def cap_k1(s: float, p: Constants) -> float:
    """The integral over the cap about the centre, at the squared chord s in [0, 4]."""
    scale, factor = p
    rho = sqrt(s) / scale
    sigma = rho * rho
    x = rho - 0.25
    series = 1.1428571428571428
    series = series * x - 3.5714285714285716
    series = series * x + 3.7142857142857144
    series = series * x - 0.6964285714285714
    series = series * x - 1.2901785714285714
    series = series * x + 0.7940848214285714
    near = series * sigma
    w = max(1.0 - rho, 0.0)
    w2 = w * w
    far = 1 / 7 - 1 / 7 * w * w2 * w2 * ((8.0 * rho + 5.0) * rho + 1.0)
    profile = (near if rho < 0.5 else far)
    return factor * profile


def value_k2_constants(scale: float) -> Constants:
    return (scale,)


def value_k2(s: float, p: Constants) -> float:
    """The kernel, at the squared chord s in [0, 4]."""
    (scale,) = p
    rho = sqrt(s) / scale
    w = max(1.0 - rho, 0.0)
    w2 = w * w
    w4 = w2 * w2
    return w2 * w4 * ((35 / 3 * rho + 6.0) * rho + 1.0)


def first_k2_constants(scale: float) -> Constants:
    factor = 56 / 3 / (scale * scale)
    return scale, factor


def first_k2(s: float, p: Constants) -> float:
    """The first derivative in t, at the squared chord s in [0, 4]."""
    scale, factor = p
    rho = sqrt(s) / scale
    w = max(1.0 - rho, 0.0)
    w2 = w * w
    return factor * w * w2 * w2 * (5.0 * rho + 1.0)


def second_k2_constants(scale: float) -> Constants:
    scale2 = scale * scale
    factor = 560.0 / (scale2 * scale2)
    return scale, factor


def second_k2(s: float, p: Constants) -> float:
    """The second derivative in t, at the squared chord s in [0, 4]."""
    scale, factor = p
    rho = sqrt(s) / scale
    w = max(1.0 - rho, 0.0)
    w2 = w * w
    return factor * w2 * w2


def laplacian_k2_constants(scale: float) -> Constants:
    factor = -28 / 3 / (scale * scale)
    return scale, factor


def laplacian_k2(s: float, p: Constants) -> float:
    """The Laplace–Beltrami image, at the squared chord s in [0, 4]."""
    scale, factor = p
    rho = sqrt(s) / scale
    sigma = rho * rho
    w = max(1.0 - rho, 0.0)
    x = rho - 0.25
    series = 46.666666666666664
    series = series * x - 154.0
    series = series * x + 183.75
    series = series * x - 78.75
    series = series * x - 14.765625
    series = series * x + 22.1484375
    series = series * x - 4.9833984375
    near = series * sigma
    w2 = w * w
    far = -28 / 3 * sigma * w * w2 * w2 * (5.0 * rho + 1.0)
    profile = (near if rho < 0.5 else far)
    return factor * w2 * w2 * (4.0 - s) * ((-20.0 * rho + 4.0) * rho + 1.0) - profile


def cap_k2_constants(scale: float) -> Constants:
    factor = 3.141592653589793 * scale * scale
    return scale, factor


def cap_k2(s: float, p: Constants) -> float:
    """The integral over the cap about the centre, at the squared chord s in [0, 4]."""
    scale, factor = p
    rho = sqrt(s) / scale
    sigma = rho * rho
    x = rho - 0.25
    series = 2.3333333333333335
    series = series * x - 9.555555555555555
    series = series * x + 14.194444444444445
    series = series * x - 6.791666666666667
    series = series * x - 4.327256944444445
    series = series * x + 5.787326388888889
    series = series * x - 0.8082682291666666
    series = series * x - 1.5264214409722223
    series = series * x + 0.7655249701605903
    near = series * sigma
    w = max(1.0 - rho, 0.0)
    w2 = w * w
    w4 = w2 * w2
    far = 1 / 9 - 1 / 9 * w * w2 * w4 * (3.0 * rho + 1.0) * ((7.0 * rho + 4.0) * rho + 1.0)
    profile = (near if rho < 0.5 else far)
    return factor * profile


def value_k3_constants(scale: float) -> Constants:
    return (scale,)


def value_k3(s: float, p: Constants) -> float:
    """The kernel, at the squared chord s in [0, 4]."""
    (scale,) = p
    rho = sqrt(s) / scale
    sigma = rho * rho
    x = rho - 0.125
    series = 32.0
    series = series * x - 195.0
    series = series * x + 491.0
    series = series * x - 634.8125
    series = series * x + 396.46875
    series = series * x - 28.40283203125
    series = series * x - 105.486083984375
    series = series * x + 39.50981140136719
    series = series * x + 13.986135482788086
    series = series * x - 10.053400218486786
    near = 1.0 + series * sigma
    w = max(1.0 - rho, 0.0)
    w2 = w * w
    w4 = w2 * w2
    far = w4 * w4 * (((32.0 * rho + 25.0) * rho + 8.0) * rho + 1.0)
    return (near if rho < 0.25 else far)


def first_k3_constants(scale: float) -> Constants:
    factor = 22.0 / (scale * scale)
    return scale, factor


def first_k3(s: float, p: Constants) -> float:
    """The first derivative in t, at the squared chord s in [0, 4]."""
    scale, factor = p
    rho = sqrt(s) / scale
    w = max(1.0 - rho, 0.0)
    w2 = w * w
    w4 = w2 * w2
    return factor * w * w2 * w4 * ((16.0 * rho + 7.0) * rho + 1.0)


def second_k3_constants(scale: float) -> Constants:
    scale2 = scale * scale
    factor = 528.0 / (scale2 * scale2)
    return scale, factor


def second_k3(s: float, p: Constants) -> float:
    """The second derivative in t, at the squared chord s in [0, 4]."""
    scale, factor = p
    rho = sqrt(s) / scale
    w = max(1.0 - rho, 0.0)
    w2 = w * w
    w4 = w2 * w2
    return factor * w2 * w4 * (6.0 * rho + 1.0)


def laplacian_k3_constants(scale: float) -> Constants:
    factor = -11.0 / (scale * scale)
    return scale, factor


def laplacian_k3(s: float, p: Constants) -> float:
    """The Laplace–Beltrami image, at the squared chord s in [0, 4]."""
    scale, factor = p
    rho = sqrt(s) / scale
    sigma = rho * rho
    w = max(1.0 - rho, 0.0)
    x = rho - 0.25
    series = 176.0
    series = series * x - 759.0
    series = series * x + 1254.0
    series = series * x - 866.25
    series = series * x + 0.0
    series = series * x + 341.0859375
    series = series * x - 146.1796875
    series = series * x - 23.4931640625
    series = series * x + 29.366455078125
    series = series * x - 5.5062103271484375
    near = series * sigma
    w2 = w * w
    w4 = w2 * w2
    far = -11.0 * sigma * w * w2 * w4 * ((16.0 * rho + 7.0) * rho + 1.0)
    profile = (near if rho < 0.5 else far)
    return factor * w2 * w4 * (4.0 - s) * (((-88.0 * rho - 3.0) * rho + 6.0) * rho + 1.0) - profile


def cap_k3_constants(scale: float) -> Constants:
    factor = 3.141592653589793 * scale * scale
    return scale, factor


def cap_k3(s: float, p: Constants) -> float:
    """The integral over the cap about the centre, at the squared chord s in [0, 4]."""
    scale, factor = p
    rho = sqrt(s) / scale
    sigma = rho * rho
    x = rho - 0.25
    series = 4.923076923076923
    series = series * x - 24.96153846153846
    series = series * x + 48.67307692307692
    series = series * x - 38.58894230769231
    series = series * x - 5.174679487179487
    series = series * x + 29.555789262820515
    series = series * x - 13.294320913461538
    series = series * x - 7.236697465945513
    series = series * x + 7.712183243189102
    series = series * x - 0.5283326369065505
    series = series * x - 1.7473480028983874
    series = series * x + 0.7252401327475523
    near = series * sigma
    w = max(1.0 - rho, 0.0)
    w2 = w * w
    w4 = w2 * w2
    far = (
        7 / 78 - 7 / 78 * w * w4 * w4 * ((((384 / 7 * rho + 453 / 7) * rho + 237 / 7) * rho + 9.0) * rho
        + 1.0)
    )
    profile = (near if rho < 0.5 else far)
    return factor * profile
