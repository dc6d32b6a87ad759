"""Zonal functions on S^{d−1} at the working precision: Gegenbauer polynomials, caps, Funk–Hecke integrals.

A zonal function is given as a function of the chord. The variable of integration is the angle, in which the
chord, the cosine and the surface measure are all analytic.
"""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import count, islice
from typing import Any

import numpy as np

from sphsym.reference.precision import INTEGER, Real, mp, real, working
from sphsym.reference.quadrature import GUARD, Sample, adapt


def area(d: int) -> Real:
    """The area of the unit sphere in d dimensions."""
    return 2 * mp.pi ** (mp.mpf(d) / 2) / mp.gamma(mp.mpf(d) / 2)


def multiplicity(l: int, d: int) -> int:
    """The number of independent spherical harmonics of degree l on S^{d−1}."""
    return math.comb(l + d - 1, d - 1) - (math.comb(l + d - 3, d - 1) if l > 1 else 0)


def gegenbauer(degrees: Sequence[int], t: Any, d: int = 3) -> list[Real]:
    """The Gegenbauer polynomials of S^{d−1}, scaled to 1 at t = 1: Legendre's for d = 3.

    The recurrence has enough extra bits that odd degrees stay relatively accurate at tiny t, where
    ``mpmath.legendre`` is wrong.
    """
    t, top = real(t), max(degrees)
    shift = mp.prec + (d + 2) * top.bit_length() + (max(0, -mp.mag(t)) if t else 0)
    table = list(islice(_recurrence(t.to_fixed(shift), shift, d), top + 1))
    return [mp.ldexp(mp.mpf(table[l]), -shift) for l in degrees]


def _recurrence(x: Any, shift: int, d: int) -> Iterator[Any]:
    """The polynomials from degree 0 up, in fixed point, at an integer or an array of integers."""
    below, here = 0 * x + (INTEGER(1) << shift), x
    yield below
    for l in count(1):
        yield here
        below, here = here, ((2 * l + d - 2) * (x * here >> shift) - l * below) // (l + d - 2)


def funk_hecke(
    radial: Callable[[Real], Real],
    degrees: Sequence[int],
    *,
    d: int = 3,
    breaks: Iterable[Any] = (),
    angle: Any = None,
) -> list[Real]:
    """The coefficients ψ̂ₗ of a function of the chord, for harmonics orthonormal on S^{d−1}.

    Their error is a unit of the working precision times the integral of |ψ|. `breaks` are the chords at
    which ψ is not smooth, such as the edge of its support; those outside (0, 2) are ignored. `angle` limits
    the integral to a cap.
    """
    top, ring = max(degrees), area(d - 1)
    samples = zonal_rule(radial, top, d=d, breaks=breaks, angle=angle)
    terms = [(x, term) for x, weight, row in samples if (term := mp.fmul(weight, row[0], exact=True))]
    if not terms:
        return [mp.zero for _ in degrees]
    shift = mp.prec + GUARD + 2 * top.bit_length()
    scale = shift - max(mp.mag(term) for _, term in terms)
    with working(shift):
        fixed = [(x, term.to_fixed(scale)) for x, term in terms if mp.mag(term) > -scale]
        cosines = np.array([mp.cos(x).to_fixed(shift) for x, _ in fixed], dtype=object)
    weights, wanted = np.array([weight for _, weight in fixed], dtype=object), set(degrees)
    rows = enumerate(islice(_recurrence(cosines, shift, d), top + 1))
    sums = {l: weights @ row for l, row in rows if l in wanted}
    return [ring * mp.ldexp(sums[l], -shift - scale) for l in degrees]


def zonal_rule(
    radial: Callable[[Real], Real], degree: int, *, d: int = 3, breaks: Iterable[Any] = (), angle: Any = None
) -> list[Sample]:
    """A rule in the angle θ for ψ sin^{d−2} θ, the first of each row, times polynomials up to `degree`."""
    with working(mp.prec + GUARD):
        end = +mp.pi if angle is None else min(real(angle), +mp.pi)
        inner = {2 * mp.asin(chord / 2) for chord in map(real, breaks) if 0 < chord < 2}

    def integrand(theta: Real) -> list[Real]:
        cosine, sine = mp.cos_sin(theta / 2)
        value = real(radial(2 * sine)) * (2 * sine * cosine) ** (d - 2)
        return [value, *(value * wave for wave in mp.cos_sin(degree * theta))] if degree else [value]

    return adapt(integrand, [0, *sorted(x for x in inner if x < end), end], waves=degree) if end else []


def cap(radial: Callable[[Real], Real], angle: Any, *, d: int = 3, breaks: Iterable[Any] = ()) -> Real:
    """The integral of a function of the chord over the cap of the given angle, or the sphere for None."""
    return funk_hecke(radial, [0], d=d, breaks=breaks, angle=angle)[0]
