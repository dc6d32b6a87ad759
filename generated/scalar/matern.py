"""Matérn.

Written by ``sphsym derive`` from derivations/matern.py. Do not edit.

These are inlined into compiled loops, where division by zero does not raise and log(0) is finite. The p of
a function comes from the one whose name ends in _constants.
"""

from math import exp, sqrt

Constants = tuple[float, ...]


def value_nu0_5_constants(scale: float) -> Constants:
    rate = 1.0 / (scale * scale)
    return (rate,)


def value_nu0_5(s: float, p: Constants) -> float:
    """The kernel, at the squared chord s in [0, 4]."""
    (rate,) = p
    sigma = rate * s
    rho = sqrt(sigma)
    return exp(-rho)


def first_nu0_5_constants(scale: float) -> Constants:
    rate = 1.0 / (scale * scale)
    return (rate,)


def first_nu0_5(s: float, p: Constants) -> float:
    """The first derivative in t, at the squared chord s in [0, 4]."""
    (rate,) = p
    sigma = rate * s
    rho = sqrt(sigma)
    decay = exp(-rho)
    regular = decay / rho
    profile = (1e999 if rho == 0.0 else regular)
    return profile * rate


def second_nu0_5_constants(scale: float) -> Constants:
    rate = 1.0 / (scale * scale)
    scale2 = scale * scale
    factor = 1.0 / (scale2 * scale2)
    return rate, factor


def second_nu0_5(s: float, p: Constants) -> float:
    """The second derivative in t, at the squared chord s in [0, 4]."""
    rate, factor = p
    sigma = rate * s
    rho = sqrt(sigma)
    decay = exp(-rho)
    regular = decay * (rho + 1.0) / (rho * sigma)
    profile = (1e999 if rho == 0.0 else regular)
    return factor * profile


def laplacian_nu0_5_constants(scale: float) -> Constants:
    rate = 1.0 / (scale * scale)
    return (rate,)


def laplacian_nu0_5(s: float, p: Constants) -> float:
    """The Laplace–Beltrami image, at the squared chord s in [0, 4]."""
    (rate,) = p
    sigma = rate * s
    rho = sqrt(sigma)
    decay = exp(-rho)
    w = 1.0 - rho
    regular = -0.25 * decay * w / rho
    profile = (-1e999 if rho == 0.0 else regular)
    return 0.5 * decay * rho + profile * rate * (4.0 - s)


def cap_nu0_5_constants(scale: float) -> Constants:
    rate = 1.0 / (scale * scale)
    factor = 3.141592653589793 * scale * scale
    return rate, factor


def cap_nu0_5(s: float, p: Constants) -> float:
    """The integral over the cap about the centre, at the squared chord s in [0, 4]."""
    rate, factor = p
    sigma = rate * s
    rho = sqrt(sigma)
    x = rho - 0.5
    series = -2.4349482063776e-09
    series = series * x + 2.910893566298933e-08
    series = series * x - 3.170614234106158e-07
    series = series * x + 3.1512242088639615e-06
    series = series * x - 2.8143536614350396e-05
    series = series * x + 0.00022291372568991247
    series = series * x - 0.0015396550699929314
    series = series * x + 0.009065559885998312
    series = series * x - 0.044061601268696404
    series = series * x + 0.16815576540392552
    series = series * x - 0.46040569494306194
    series = series * x + 0.7216320834483989
    near = series * sigma
    decay = exp(-rho)
    far = 2.0 - 2.0 * decay * (rho + 1.0)
    profile = (near if rho < 1.0 else far)
    return factor * profile


def value_nu1_5_constants(scale: float) -> Constants:
    rate = 1.0 / (scale * scale)
    return (rate,)


def value_nu1_5(s: float, p: Constants) -> float:
    """The kernel, at the squared chord s in [0, 4]."""
    (rate,) = p
    sigma = rate * s
    rho = sqrt(sigma)
    decay = exp(-rho)
    return decay * (rho + 1.0)


def first_nu1_5_constants(scale: float) -> Constants:
    rate = 1.0 / (scale * scale)
    return (rate,)


def first_nu1_5(s: float, p: Constants) -> float:
    """The first derivative in t, at the squared chord s in [0, 4]."""
    (rate,) = p
    sigma = rate * s
    rho = sqrt(sigma)
    decay = exp(-rho)
    return decay * rate


def second_nu1_5_constants(scale: float) -> Constants:
    rate = 1.0 / (scale * scale)
    scale2 = scale * scale
    factor = 1.0 / (scale2 * scale2)
    return rate, factor


def second_nu1_5(s: float, p: Constants) -> float:
    """The second derivative in t, at the squared chord s in [0, 4]."""
    rate, factor = p
    sigma = rate * s
    rho = sqrt(sigma)
    decay = exp(-rho)
    regular = decay / rho
    profile = (1e999 if rho == 0.0 else regular)
    return factor * profile


def laplacian_nu1_5_constants(scale: float) -> Constants:
    rate = 1.0 / (scale * scale)
    factor = -0.5 / (scale * scale)
    return rate, factor


def laplacian_nu1_5(s: float, p: Constants) -> float:
    """The Laplace–Beltrami image, at the squared chord s in [0, 4]."""
    rate, factor = p
    sigma = rate * s
    rho = sqrt(sigma)
    decay = exp(-rho)
    return 0.5 * decay * sigma + decay * factor * (4.0 - s) * (-0.5 * rho + 1.0)


def cap_nu1_5_constants(scale: float) -> Constants:
    rate = 1.0 / (scale * scale)
    factor = 3.141592653589793 * scale * scale
    return rate, factor


def cap_nu1_5(s: float, p: Constants) -> float:
    """The integral over the cap about the centre, at the squared chord s in [0, 4]."""
    rate, factor = p
    sigma = rate * s
    rho = sqrt(sigma)
    x = rho - 1.0
    series = 4.649201405401037e-13
    series = series * x - 6.875565789202601e-12
    series = series * x + 9.294279474183376e-11
    series = series * x - 1.1832870537332421e-09
    series = series * x + 1.3853283637083226e-08
    series = series * x - 1.4786927621894262e-07
    series = series * x + 1.4246882503435644e-06
    series = series * x - 1.2231012247379958e-05
    series = series * x + 9.197418052616358e-05
    series = series * x - 0.0005914210762716615
    series = series * x + 0.003134642645154902
    series = series * x - 0.012831075570166994
    series = series * x + 0.034790156534231696
    series = series * x - 0.026092617400673875
    series = series * x - 0.2278578825138457
    series = series * x + 0.8496878235998075
    near = series * sigma
    decay = exp(-rho)
    far = 6.0 - 6.0 * decay * ((1 / 3 * rho + 1.0) * rho + 1.0)
    profile = (near if rho < 2.0 else far)
    return factor * profile


def value_nu2_5_constants(scale: float) -> Constants:
    rate = 1.0 / (scale * scale)
    return (rate,)


def value_nu2_5(s: float, p: Constants) -> float:
    """The kernel, at the squared chord s in [0, 4]."""
    (rate,) = p
    sigma = rate * s
    rho = sqrt(sigma)
    decay = exp(-rho)
    return decay * ((1 / 3 * rho + 1.0) * rho + 1.0)


def first_nu2_5_constants(scale: float) -> Constants:
    rate = 1.0 / (scale * scale)
    factor = 1 / 3 / (scale * scale)
    return rate, factor


def first_nu2_5(s: float, p: Constants) -> float:
    """The first derivative in t, at the squared chord s in [0, 4]."""
    rate, factor = p
    sigma = rate * s
    rho = sqrt(sigma)
    decay = exp(-rho)
    return decay * factor * (rho + 1.0)


def second_nu2_5_constants(scale: float) -> Constants:
    rate = 1.0 / (scale * scale)
    scale2 = scale * scale
    factor = 1 / 3 / (scale2 * scale2)
    return rate, factor


def second_nu2_5(s: float, p: Constants) -> float:
    """The second derivative in t, at the squared chord s in [0, 4]."""
    rate, factor = p
    sigma = rate * s
    rho = sqrt(sigma)
    decay = exp(-rho)
    return decay * factor


def laplacian_nu2_5_constants(scale: float) -> Constants:
    rate = 1.0 / (scale * scale)
    factor = -1 / 6 / (scale * scale)
    return rate, factor


def laplacian_nu2_5(s: float, p: Constants) -> float:
    """The Laplace–Beltrami image, at the squared chord s in [0, 4]."""
    rate, factor = p
    sigma = rate * s
    rho = sqrt(sigma)
    decay = exp(-rho)
    return 1 / 6 * decay * sigma * (rho + 1.0) + decay * factor * (4.0 - s) * ((-0.5 * rho + 1.0) * rho + 1.0)


def cap_nu2_5_constants(scale: float) -> Constants:
    rate = 1.0 / (scale * scale)
    factor = 3.141592653589793 * scale * scale
    return rate, factor


def cap_nu2_5(s: float, p: Constants) -> float:
    """The integral over the cap about the centre, at the squared chord s in [0, 4]."""
    rate, factor = p
    sigma = rate * s
    rho = sqrt(sigma)
    x = rho - 1.0
    series = -1.7075945050395058e-12
    series = series * x + 2.2961850219602807e-11
    series = series * x - 2.7825564332309026e-10
    series = series * x + 3.1468619108089587e-09
    series = series * x - 3.220820006442717e-08
    series = series * x + 2.9423325151905374e-07
    series = series * x - 2.3564794360864746e-06
    series = series * x + 1.6110955465220804e-05
    series = series * x - 9.001620784582313e-05
    series = series * x + 0.00037681465510632547
    series = series * x - 0.000906919610930706
    series = series * x - 0.0009473792185451962
    series = series * x + 0.017108100760225776
    series = series * x - 0.043487695667789136
    series = series * x - 0.13451017674211463
    series = series * x + 0.9256404511044227
    near = series * sigma
    decay = exp(-rho)
    far = 10.0 - 10.0 * decay * (((1 / 15 * rho + 2 / 5) * rho + 1.0) * rho + 1.0)
    profile = (near if rho < 2.0 else far)
    return factor * profile


def value_nu3_5_constants(scale: float) -> Constants:
    rate = 1.0 / (scale * scale)
    return (rate,)


def value_nu3_5(s: float, p: Constants) -> float:
    """The kernel, at the squared chord s in [0, 4]."""
    (rate,) = p
    sigma = rate * s
    rho = sqrt(sigma)
    decay = exp(-rho)
    return decay * (((1 / 15 * rho + 2 / 5) * rho + 1.0) * rho + 1.0)


def first_nu3_5_constants(scale: float) -> Constants:
    rate = 1.0 / (scale * scale)
    factor = 1 / 5 / (scale * scale)
    return rate, factor


def first_nu3_5(s: float, p: Constants) -> float:
    """The first derivative in t, at the squared chord s in [0, 4]."""
    rate, factor = p
    sigma = rate * s
    rho = sqrt(sigma)
    decay = exp(-rho)
    return decay * factor * ((1 / 3 * rho + 1.0) * rho + 1.0)


def second_nu3_5_constants(scale: float) -> Constants:
    rate = 1.0 / (scale * scale)
    scale2 = scale * scale
    factor = 1 / 15 / (scale2 * scale2)
    return rate, factor


def second_nu3_5(s: float, p: Constants) -> float:
    """The second derivative in t, at the squared chord s in [0, 4]."""
    rate, factor = p
    sigma = rate * s
    rho = sqrt(sigma)
    decay = exp(-rho)
    return decay * factor * (rho + 1.0)


def laplacian_nu3_5_constants(scale: float) -> Constants:
    rate = 1.0 / (scale * scale)
    factor = -1 / 10 / (scale * scale)
    return rate, factor


def laplacian_nu3_5(s: float, p: Constants) -> float:
    """The Laplace–Beltrami image, at the squared chord s in [0, 4]."""
    rate, factor = p
    sigma = rate * s
    rho = sqrt(sigma)
    decay = exp(-rho)
    return (
        1 / 10 * decay * sigma * ((1 / 3 * rho + 1.0) * rho + 1.0) + decay * factor * (4.0 - s) * (((-1 / 6
        * rho + 1 / 6) * rho + 1.0) * rho + 1.0)
    )


def cap_nu3_5_constants(scale: float) -> Constants:
    rate = 1.0 / (scale * scale)
    factor = 3.141592653589793 * scale * scale
    return rate, factor


def cap_nu3_5(s: float, p: Constants) -> float:
    """The integral over the cap about the centre, at the squared chord s in [0, 4]."""
    rate, factor = p
    sigma = rate * s
    rho = sqrt(sigma)
    x = rho - 1.0
    series = 3.0505606203455292e-12
    series = series * x - 3.639086107503328e-11
    series = series * x + 3.8219204806612373e-10
    series = series * x - 3.6815494813591906e-09
    series = series * x + 3.109559392797115e-08
    series = series * x - 2.233759634233678e-07
    series = series * x + 1.296718299241162e-06
    series = series * x - 5.424909824148044e-06
    series = series * x + 1.0228953923947182e-05
    series = series * x + 5.065975981333267e-05
    series = series * x - 0.0004521775860378578
    series = series * x + 0.0007174437672441001
    series = series * x + 0.00760114367891899
    series = series * x - 0.03635747785681019
    series = series * x - 0.09021306312657587
    series = series * x + 0.9525424864528457
    near = series * sigma
    decay = exp(-rho)
    far = 14.0 - 14.0 * decay * ((((1 / 105 * rho + 2 / 21) * rho + 3 / 7) * rho + 1.0) * rho + 1.0)
    profile = (near if rho < 2.0 else far)
    return factor * profile
