"""Zonal functions on S^{d-1} at the working precision: Gegenbauer polynomials, caps and Funk–Hecke integrals.

A zonal function is given as a function of the chord. The variable of integration is the angle, in which the
chord, the cosine and the surface measure are all analytic.
"""

import math
from collections.abc import Callable, Iterable, Sequence
from typing import Any

from sphsym.reference.precision import Real, mp, real
from sphsym.reference.quadrature import integrate_all


def area(d: int) -> Real:
    """The area of the unit sphere in d dimensions."""
    return 2 * mp.pi ** (mp.mpf(d) / 2) / mp.gamma(mp.mpf(d) / 2)


def multiplicity(l: int, d: int) -> int:
    """The number of independent spherical harmonics of degree l on S^{d-1}."""
    return math.comb(l + d - 1, d - 1) - (math.comb(l + d - 3, d - 1) if l > 1 else 0)


def gegenbauer(degrees: Sequence[int], t: Any, d: int = 3) -> list[Real]:
    """The Gegenbauer polynomials of S^{d-1}, scaled to 1 at t = 1: Legendre's for d = 3.

    The recurrence runs in integers, with enough extra bits that odd degrees stay relatively accurate at tiny
    t, where ``mpmath.legendre`` is wrong.
    """
    t, top = real(t), max(degrees)
    shift = mp.prec + (d + 2) * top.bit_length() + (max(0, -mp.mag(t)) if t else 0)
    x = t.to_fixed(shift)
    table = [1 << shift, x]
    for l in range(1, top):
        table.append(((2 * l + d - 2) * (x * table[l] >> shift) - l * table[l - 1]) // (l + d - 2))
    return [mp.ldexp(mp.mpf(table[l]), -shift) for l in degrees]


def funk_hecke(
    radial: Callable[[Real], Real],
    degrees: Sequence[int],
    *,
    d: int = 3,
    breaks: Iterable[Any] = (),
    angle: Any = None,
) -> list[Real]:
    """The coefficients ψ̂ₗ of a function of the chord, for harmonics orthonormal on S^{d-1}.

    `breaks` are the chords at which it is not smooth, such as the edge of its support; those outside (0, 2)
    are ignored. `angle` limits the integral to a cap.
    """
    end = +mp.pi if angle is None else min(real(angle), +mp.pi)
    if not end:
        return [mp.zero for _ in degrees]
    inner = {2 * mp.asin(chord / 2) for chord in map(real, breaks) if 0 < chord < 2}

    def integrand(theta: Real) -> list[Real]:
        cosine, sine = mp.cos_sin(theta / 2)
        weight = real(radial(2 * sine)) * (2 * sine * cosine) ** (d - 2)
        if not weight or not any(degrees):
            return [weight for _ in degrees]
        return [weight * p for p in gegenbauer(degrees, 1 - 2 * sine * sine, d)]

    breakpoints = [0, *sorted(theta for theta in inner if theta < end), end]
    ring = area(d - 1)
    return [ring * value for value in integrate_all(integrand, breakpoints, waves=max(degrees))]


def cap(radial: Callable[[Real], Real], angle: Any, *, d: int = 3, breaks: Iterable[Any] = ()) -> Real:
    """The integral of a function of the chord over the cap of the given angle, or the sphere for None."""
    return funk_hecke(radial, [0], d=d, breaks=breaks, angle=angle)[0]
