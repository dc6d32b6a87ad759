"""Polyharmonic.

Written by ``sphsym derive`` from derivations/polyharmonic.py. Do not edit.

These are inlined into compiled loops, where division by zero does not raise and log(0) is finite. The p of
a function comes from the one whose name ends in _constants.
"""

from math import log, sqrt

Constants = tuple[float, ...]


def value_power1_constants() -> Constants:
    return ()


def value_power1(s: float, p: Constants) -> float:
    """The kernel, at the squared chord s in [0, 4]."""
    r = sqrt(s)
    return -r


def first_power1_constants() -> Constants:
    return ()


def first_power1(s: float, p: Constants) -> float:
    """The first derivative in t, at the squared chord s in [0, 4]."""
    r = sqrt(s)
    regular = 1.0 / r
    return (1e999 if r == 0.0 else regular)


def second_power1_constants() -> Constants:
    return ()


def second_power1(s: float, p: Constants) -> float:
    """The second derivative in t, at the squared chord s in [0, 4]."""
    r = sqrt(s)
    regular = 1.0 / (r * s)
    return (1e999 if r == 0.0 else regular)


def laplacian_power1_constants() -> Constants:
    return ()


def laplacian_power1(s: float, p: Constants) -> float:
    """The Laplace–Beltrami image, at the squared chord s in [0, 4]."""
    r = sqrt(s)
    regular = -(-0.75 * s + 1.0) / r
    return (-1e999 if r == 0.0 else regular)


def cap_power1_constants() -> Constants:
    return ()


def cap_power1(s: float, p: Constants) -> float:
    """The integral over the cap about the centre, at the squared chord s in [0, 4]."""
    r = sqrt(s)
    return -2.0943951023931957 * r * s


def value_power2_constants() -> Constants:
    return ()


def value_power2(s: float, p: Constants) -> float:
    """The kernel, at the squared chord s in [0, 4]."""
    logarithm = log(s)
    return 0.5 * logarithm * s


def first_power2_constants() -> Constants:
    return ()


def first_power2(s: float, p: Constants) -> float:
    """The first derivative in t, at the squared chord s in [0, 4]."""
    logarithm = log(s)
    regular = -1.0 - logarithm
    return (1e999 if s == 0.0 else regular)


def second_power2_constants() -> Constants:
    return ()


def second_power2(s: float, p: Constants) -> float:
    """The second derivative in t, at the squared chord s in [0, 4]."""
    regular = 2.0 / s
    return (1e999 if s == 0.0 else regular)


def laplacian_power2_constants() -> Constants:
    return ()


def laplacian_power2(s: float, p: Constants) -> float:
    """The Laplace–Beltrami image, at the squared chord s in [0, 4]."""
    logarithm = log(s)
    regular = 2.0 * logarithm * (-0.5 * s + 1.0) + 4.0 * (-0.375 * s + 1.0)
    return (-1e999 if s == 0.0 else regular)


def cap_power2_constants() -> Constants:
    return ()


def cap_power2(s: float, p: Constants) -> float:
    """The integral over the cap about the centre, at the squared chord s in [0, 4]."""
    logarithm = log(s)
    return 0.39269908169872414 * s * s * (2.0 * logarithm - 1.0)


def value_power3_constants() -> Constants:
    return ()


def value_power3(s: float, p: Constants) -> float:
    """The kernel, at the squared chord s in [0, 4]."""
    r = sqrt(s)
    return r * s


def first_power3_constants() -> Constants:
    return ()


def first_power3(s: float, p: Constants) -> float:
    """The first derivative in t, at the squared chord s in [0, 4]."""
    r = sqrt(s)
    return -3.0 * r


def second_power3_constants() -> Constants:
    return ()


def second_power3(s: float, p: Constants) -> float:
    """The second derivative in t, at the squared chord s in [0, 4]."""
    r = sqrt(s)
    regular = 3.0 / r
    return (1e999 if r == 0.0 else regular)


def laplacian_power3_constants() -> Constants:
    return ()


def laplacian_power3(s: float, p: Constants) -> float:
    """The Laplace–Beltrami image, at the squared chord s in [0, 4]."""
    r = sqrt(s)
    return 9.0 * r * (-5 / 12 * s + 1.0)


def cap_power3_constants() -> Constants:
    return ()


def cap_power3(s: float, p: Constants) -> float:
    """The integral over the cap about the centre, at the squared chord s in [0, 4]."""
    r = sqrt(s)
    return 1.2566370614359172 * r * s * s


def value_power4_constants() -> Constants:
    return ()


def value_power4(s: float, p: Constants) -> float:
    """The kernel, at the squared chord s in [0, 4]."""
    logarithm = log(s)
    return -0.5 * logarithm * s * s


def first_power4_constants() -> Constants:
    return ()


def first_power4(s: float, p: Constants) -> float:
    """The first derivative in t, at the squared chord s in [0, 4]."""
    logarithm = log(s)
    return s * (1.0 + 2.0 * logarithm)


def second_power4_constants() -> Constants:
    return ()


def second_power4(s: float, p: Constants) -> float:
    """The second derivative in t, at the squared chord s in [0, 4]."""
    logarithm = log(s)
    regular = -6.0 - 4.0 * logarithm
    return (1e999 if s == 0.0 else regular)


def laplacian_power4_constants() -> Constants:
    return ()


def laplacian_power4(s: float, p: Constants) -> float:
    """The Laplace–Beltrami image, at the squared chord s in [0, 4]."""
    logarithm = log(s)
    return 0.5 * s * (-16.0 * logarithm * (-0.375 * s + 1.0) - 16.0 * (-0.3125 * s + 1.0))


def cap_power4_constants() -> Constants:
    return ()


def cap_power4(s: float, p: Constants) -> float:
    """The integral over the cap about the centre, at the squared chord s in [0, 4]."""
    logarithm = log(s)
    s2 = s * s
    return -0.17453292519943295 * s * s2 * (3.0 * logarithm - 1.0)


def value_power5_constants() -> Constants:
    return ()


def value_power5(s: float, p: Constants) -> float:
    """The kernel, at the squared chord s in [0, 4]."""
    r = sqrt(s)
    return -r * s * s


def first_power5_constants() -> Constants:
    return ()


def first_power5(s: float, p: Constants) -> float:
    """The first derivative in t, at the squared chord s in [0, 4]."""
    r = sqrt(s)
    return 5.0 * r * s


def second_power5_constants() -> Constants:
    return ()


def second_power5(s: float, p: Constants) -> float:
    """The second derivative in t, at the squared chord s in [0, 4]."""
    r = sqrt(s)
    return -15.0 * r


def laplacian_power5_constants() -> Constants:
    return ()


def laplacian_power5(s: float, p: Constants) -> float:
    """The Laplace–Beltrami image, at the squared chord s in [0, 4]."""
    r = sqrt(s)
    near = r * s * (8.75 * (s - 0.5) - 20.625)
    x = r - 1.5
    far = 8.75
    far = far * x + 65.625
    far = far * x + 171.875
    far = far * x + 182.8125
    far = far * x + 52.734375
    far = far * x - 17.9296875
    return (near if r < 1.0 else far)


def cap_power5_constants() -> Constants:
    return ()


def cap_power5(s: float, p: Constants) -> float:
    """The integral over the cap about the centre, at the squared chord s in [0, 4]."""
    r = sqrt(s)
    s2 = s * s
    return -0.8975979010256552 * r * s * s2


def value_power6_constants() -> Constants:
    return ()


def value_power6(s: float, p: Constants) -> float:
    """The kernel, at the squared chord s in [0, 4]."""
    logarithm = log(s)
    s2 = s * s
    return 0.5 * logarithm * s * s2


def first_power6_constants() -> Constants:
    return ()


def first_power6(s: float, p: Constants) -> float:
    """The first derivative in t, at the squared chord s in [0, 4]."""
    logarithm = log(s)
    return -s * s * (1.0 + 3.0 * logarithm)


def second_power6_constants() -> Constants:
    return ()


def second_power6(s: float, p: Constants) -> float:
    """The second derivative in t, at the squared chord s in [0, 4]."""
    logarithm = log(s)
    return 2.0 * s * (5.0 + 6.0 * logarithm)


def laplacian_power6_constants() -> Constants:
    return ()


def laplacian_power6(s: float, p: Constants) -> float:
    """The Laplace–Beltrami image, at the squared chord s in [0, 4]."""
    logarithm = log(s)
    return -0.5 * s * s * (-36.0 * logarithm * (-1 / 3 * s + 1.0) - 24.0 * (-7 / 24 * s + 1.0))


def cap_power6_constants() -> Constants:
    return ()


def cap_power6(s: float, p: Constants) -> float:
    """The integral over the cap about the centre, at the squared chord s in [0, 4]."""
    logarithm = log(s)
    s2 = s * s
    return 0.09817477042468103 * s2 * s2 * (4.0 * logarithm - 1.0)
