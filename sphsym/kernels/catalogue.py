"""The catalogue: one function for each family, which checks its parameters and makes the kernel.

Here t = x·y is the cosine, r = |x − y| the chord, ρ = r / scale and q = 1 + h² − 2ht. The formulas in the
docstrings are for reading: every number comes from ``sphsym.generated``.
"""

import numbers
from collections.abc import Sequence
from typing import TypeVar

from sphsym._arrays import as_positive
from sphsym._errors import InputError, InputTypeError
from sphsym.kernels.generated_kernel import GeneratedKernel, SobolevKernel
from sphsym.kernels.kernel import Kernel

_Choice = TypeVar("_Choice", int, float)


def polyharmonic(power: int = 2) -> Kernel:
    """A polyharmonic spline of the chord: ±rᵖ for odd p and ±rᵖ log r for even p.

    The sign makes the order ⌊p/2⌋ + 1, and the Sobolev index is p/2 + 1. Power 2 is the planar thin-plate
    spline r² log r, restricted to the sphere.

    Parameters
    ----------
    power
        The power p, from 1 to 6.
    """
    return GeneratedKernel("polyharmonic", {"power": _one_of(power, "power", range(1, 7))}, {})


def gaussian(scale: float) -> Kernel:
    """The Gaussian exp(−ρ²).

    It is positive definite and infinitely smooth.

    Parameters
    ----------
    scale
        The chord at which ρ = 1.
    """
    return GeneratedKernel("gaussian", {}, _scale(scale))


def multiquadric(scale: float) -> Kernel:
    """The multiquadric −√(1 + ρ²).

    It has order 1 and is infinitely smooth.

    Parameters
    ----------
    scale
        The chord at which ρ = 1.
    """
    return GeneratedKernel("multiquadric", {}, _scale(scale))


def inverse_multiquadric(scale: float) -> Kernel:
    """The inverse multiquadric 1 / √(1 + ρ²).

    It is positive definite and infinitely smooth.

    Parameters
    ----------
    scale
        The chord at which ρ = 1.
    """
    return GeneratedKernel("inverse_multiquadric", {}, _scale(scale))


def inverse_quadratic(scale: float) -> Kernel:
    """The inverse quadratic 1 / (1 + ρ²).

    It is positive definite and infinitely smooth.

    Parameters
    ----------
    scale
        The chord at which ρ = 1.
    """
    return GeneratedKernel("inverse_quadratic", {}, _scale(scale))


def bessel(scale: float) -> Kernel:
    """The Bessel kernel sin ρ / ρ.

    It is positive definite and nearly band-limited: its coefficients collapse beyond degree 1 / scale.

    Parameters
    ----------
    scale
        The chord at which ρ = 1.
    """
    return GeneratedKernel("bessel", {}, _scale(scale))


def matern(nu: float, scale: float) -> Kernel:
    """The Matérn kernel 2^(1−ν) ρ^ν K_ν(ρ) / Γ(ν), such as (1 + ρ) exp(−ρ) for ν = 1.5.

    It is positive definite, with Sobolev index ν + 1. There is no factor √(2ν) in ρ.

    Parameters
    ----------
    nu
        The smoothness ν: 0.5, 1.5, 2.5 or 3.5.
    scale
        The chord at which ρ = 1.
    """
    return GeneratedKernel("matern", {"nu": _one_of(nu, "nu", (0.5, 1.5, 2.5, 3.5))}, _scale(scale))


def wendland(k: int, scale: float) -> Kernel:
    """Wendland's compactly supported kernel with 2k derivatives, such as (1 − ρ)₊⁴ (4ρ + 1) for k = 1.

    It is positive definite, with Sobolev index k + 3/2.

    Parameters
    ----------
    k
        From 0 to 3.
    scale
        The chord at which the support ends. It may exceed the diameter, 2.
    """
    return _compact("wendland", {"k": _one_of(k, "k", range(4))}, scale)


def truncated_power(power: int, scale: float) -> Kernel:
    """The compactly supported kernel (1 − ρ)₊ᵖ.

    It is positive definite, with Sobolev index 3/2.

    Parameters
    ----------
    power
        The power p, from 2 to 4.
    scale
        The chord at which the support ends. It may exceed the diameter, 2.
    """
    return _compact("truncated_power", {"power": _one_of(power, "power", range(2, 5))}, scale)


def buhmann(scale: float) -> Kernel:
    """Buhmann's compactly supported kernel, 12ρ⁴ log ρ − 21ρ⁴ + 32ρ³ − 12ρ² + 1 for ρ < 1.

    It is positive definite, with Sobolev index 5/2.

    Parameters
    ----------
    scale
        The chord at which the support ends. It may exceed the diameter, 2.
    """
    return _compact("buhmann", {}, scale)


def legendre(h: float) -> Kernel:
    """The Legendre kernel, or spherical reciprocal multiquadric, 1 / √q.

    It is positive definite and infinitely smooth.

    Parameters
    ----------
    h
        Between 0 and 1. The kernel narrows toward 1, with a width near 1 − h.
    """
    return GeneratedKernel("legendre", {}, _h(h))


def poisson(h: float) -> Kernel:
    """The Poisson kernel, or Abel–Poisson spline, (1 − h²) / q^(3/2).

    It is positive definite and infinitely smooth.

    Parameters
    ----------
    h
        Between 0 and 1. The kernel narrows toward 1, with a width near 1 − h.
    """
    return GeneratedKernel("poisson", {}, _h(h))


def log_spline(h: float) -> Kernel:
    """The logarithmic spline log(1 + 2h / (1 − h + √q)) / h.

    It is positive definite and infinitely smooth.

    Parameters
    ----------
    h
        Between 0 and 1. The kernel narrows toward 1, with a width near 1 − h.
    """
    return GeneratedKernel("log_spline", {}, _h(h))


def spherical_multiquadric(h: float) -> Kernel:
    """The spherical multiquadric −√q.

    It has order 1 and is infinitely smooth.

    Parameters
    ----------
    h
        Between 0 and 1. The kernel narrows toward 1, with a width near 1 − h.
    """
    return GeneratedKernel("spherical_multiquadric", {}, _h(h))


def spherical_multiquadric_2(h: float) -> Kernel:
    """The second spherical multiquadric (1 − h²) q^(3/2).

    It has order 2 and is infinitely smooth.

    Parameters
    ----------
    h
        Between 0 and 1. The kernel narrows toward 1, with a width near 1 − h.
    """
    return GeneratedKernel("spherical_multiquadric_2", {}, _h(h))


def wahba(m: int) -> Kernel:
    """Wahba's spline ∫₀¹ (1 − h)^m / √q dh; m = 1 and 2 are the spherical splines I and II.

    It is positive definite, with Sobolev index m/2 + 1.

    Parameters
    ----------
    m
        From 1 to 4.
    """
    return GeneratedKernel("wahba", {"m": _one_of(m, "m", range(1, 5))}, {})


def sobolev(tau: float) -> Kernel:
    """The reproducing kernel of the Sobolev space of index τ, with ψ̂ₗ = (1 + l(l + 1))^(−τ).

    It is positive definite. It has no closed form, so each quantity is tabulated on first use.

    Parameters
    ----------
    tau
        The index τ, above 1 and at most 100.
    """
    if not 1 < (index := as_positive(tau, "tau")) <= 100:
        raise InputError(f"tau must be above 1, for the kernel to be bounded, and at most 100, not {tau!r}")
    return SobolevKernel(index)


def _compact(name: str, case: dict[str, float], scale: float) -> Kernel:
    checked = _scale(scale)
    return GeneratedKernel(name, case, checked, support=checked["scale"])


def _one_of(value: object, name: str, choices: Sequence[_Choice]) -> _Choice:
    real = isinstance(value, numbers.Real) and not isinstance(value, bool)
    for choice in choices:
        if real and value == choice:
            return choice
    listed = f"{', '.join(map(str, choices[:-1]))} or {choices[-1]}"
    raise (InputError if real else InputTypeError)(f"{name} must be {listed}, not {value!r}")


def _scale(value: object) -> dict[str, float]:
    # Within these bounds no derivative overflows or underflows.
    if not 1e-10 <= (scale := as_positive(value, "scale")) <= 1e10:
        raise InputError(f"scale is a chord of the unit sphere and must lie in [1e-10, 1e10], not {value!r}")
    return {"scale": scale}


def _h(value: object) -> dict[str, float]:
    if not 1e-100 <= (h := as_positive(value, "h")) < 1:
        raise InputError(f"h must be below 1 and at least 1e-100, not {value!r}")
    return {"h": h}
