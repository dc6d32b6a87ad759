"""Bessel.

Written by ``sphsym derive`` from derivations/bessel.py. Do not edit.

These are inlined into compiled loops, where division by zero does not raise and log(0) is finite. The p of
a function comes from the one whose name ends in _constants.
"""

from math import cos, sin, sqrt

Constants = tuple[float, ...]


def value_constants(scale: float) -> Constants:
    rate = 1.0 / (scale * scale)
    return (rate,)


def value(s: float, p: Constants) -> float:
    """The kernel, at the squared chord s in [0, 4]."""
    (rate,) = p
    sigma = rate * s
    rho = sqrt(sigma)
    sine = sin(rho)
    regular = sine / rho
    return (1.0 if rho == 0.0 else regular)


def first_constants(scale: float) -> Constants:
    rate = 1.0 / (scale * scale)
    return (rate,)


def first(s: float, p: Constants) -> float:
    """The first derivative in t, at the squared chord s in [0, 4]."""
    (rate,) = p
    sigma = rate * s
    rho = sqrt(sigma)
    x = sigma - 0.5
    series = -4.4468341169155136e-14
    series = series * x + 1.0571917448756541e-11
    series = series * x - 1.900488229096461e-09
    series = series * x + 2.466935662633478e-07
    series = series * x - 2.167295104083611e-05
    series = series * x + 0.0011686172657044784
    series = series * x - 0.03274357550691352
    near = 1 / 3 + series * sigma
    cosine = cos(rho)
    sine = sin(rho)
    far = (sine - cosine * rho) / (rho * sigma)
    profile = (near if rho < 1.0 else far)
    return profile * rate


def second_constants(scale: float) -> Constants:
    rate = 1.0 / (scale * scale)
    scale2 = scale * scale
    factor = 1.0 / (scale2 * scale2)
    return rate, factor


def second(s: float, p: Constants) -> float:
    """The second derivative in t, at the squared chord s in [0, 4]."""
    rate, factor = p
    sigma = rate * s
    rho = sqrt(sigma)
    x = sigma - 2.0
    series = 6.7790829760050455e-18
    series = series * x - 2.2709102208561326e-15
    series = series * x + 6.01940237637886e-13
    series = series * x - 1.223147846669448e-10
    series = series * x + 1.8267889564344406e-08
    series = series * x - 1.8915770738187223e-06
    series = series * x + 0.00012448564663770405
    series = series * x - 0.0045052190407727155
    near = 1 / 15 + series * sigma
    cosine = cos(rho)
    sine = sin(rho)
    far = (3.0 * sine * (-1 / 3 * sigma + 1.0) - 3.0 * cosine * rho) / (rho * sigma * sigma)
    profile = (near if rho < 2.0 else far)
    return factor * profile


def laplacian_constants(scale: float) -> Constants:
    rate = 1.0 / (scale * scale)
    return (rate,)


def laplacian(s: float, p: Constants) -> float:
    """The Laplace–Beltrami image, at the squared chord s in [0, 4]."""
    (rate,) = p
    sigma = rate * s
    rho = sqrt(sigma)
    x = sigma - 0.5
    series = 1.776173343905987e-13
    series = series * x - 3.693507256646567e-11
    series = series * x + 5.688249870487902e-09
    series = series * x - 6.148334274132711e-07
    series = series * x + 4.3160881906968704e-05
    series = series * x - 0.0017420894230363005
    series = series * x + 0.0324514211904874
    near = series * sigma - 1 / 6
    sine = sin(rho)
    cosine = cos(rho)
    w = 1.0 - rho
    far = 0.25 * (sine * w * (rho + 1.0) - cosine * rho) / (rho * sigma)
    profile = (near if rho < 1.0 else far)
    x_2 = sigma - 0.03125
    series_2 = -1.251100746146456e-07
    series_2 = series_2 * x_2 + 1.1007280703157866e-05
    series_2 = series_2 * x_2 - 0.0005942054294217074
    series_2 = series_2 * x_2 + 0.016629496564161465
    series_2 = series_2 * x_2 - 0.16614641428426208
    near_2 = series_2 * sigma
    far_2 = 0.5 * (cosine * rho - sine) / rho
    profile_2 = (near_2 if rho < 0.25 else far_2)
    return profile * rate * (4.0 - s) - profile_2


def cap_constants(scale: float) -> Constants:
    rate = 1.0 / (scale * scale)
    factor = 12.566370614359172 * scale * scale
    return rate, factor


def cap(s: float, p: Constants) -> float:
    """The integral over the cap about the centre, at the squared chord s in [0, 4]."""
    rate, factor = p
    sigma = rate * s
    rho = sqrt(sigma)
    sine = sin(0.5 * rho)
    return factor * sine * sine
