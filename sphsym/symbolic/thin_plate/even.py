"""The function space for even d: polynomials in v = π − θ, with coefficients rational in sin θ and cos θ."""

from collections.abc import Iterator
from fractions import Fraction
from functools import cache
from math import comb
from typing import Any

from sympy import QQ, ring
from sympy.polys.ring_series import rs_cos, rs_mul, rs_pow, rs_sin

from sphsym.symbolic.thin_plate.space import Function, Key, Summands, Terms, constant_summands, to_mpf
from sphsym.symbolic.thin_plate.words import PI

_, _V = ring("v", QQ)


class Trigonometric(Function):
    """A sum of vʲ tᶜ sinᵉ θ, keyed by (j, c, e), with t = cos θ and c = 0 or 1."""

    ONE = (0, 0, 0)
    ORIGIN = -1

    @staticmethod
    def _derivative(key: Key) -> Terms:
        j, c, e = key
        rest = [((j, 0, e), e + 1), ((j, 0, e - 2), -e)] if c else [((j, 1, e - 2), -e)]
        return [((j - 1, c, e - 1), j), *rest]

    @staticmethod
    def _times_cosine(key: Key) -> Terms:
        j, c, e = key
        return [((j, 0, e), 1), ((j, 0, e + 2), -1)] if c else [((j, 1, e), 1)]

    @staticmethod
    def _times_sine(key: Key, power: int) -> Terms:
        j, c, e = key
        return [((j, c, e + power), 1)]

    @staticmethod
    def _reflected(key: Key) -> Terms:
        j, c, e = key
        return [((n, c, e), (-1) ** (n + c) * comb(j, n) * PI ** (j - n)) for n in range(j + 1)]

    @staticmethod
    def _rank(key: Key) -> tuple[int, int]:
        return key[0], abs(key[2] + 1)

    @staticmethod
    def _primitive(key: Key) -> Key:
        j, c, e = key
        if e == -2:
            raise ArithmeticError("the integral has a logarithm, which is outside the space for even d")
        if c:
            return j, 0, e + 2
        return (j + 1, 0, 0) if e == -1 else (j, 1, e if e >= 0 else e + 2)

    @staticmethod
    def _expansion(key: Key, order: int) -> Iterator[tuple[tuple[int, int], Any]]:
        j, c, e = key
        if (count := order - j - e + 1) > 0:
            yield from (((n + j + e, 0), a) for (n,), a in _taylor_series(c, e, count).items())

    def _summands(self, ctx: Any, u: Fraction) -> Summands:
        half_sine, half_cosine = ctx.sqrt(to_mpf(ctx, u)), ctx.sqrt(to_mpf(ctx, 1 - u))
        v, t, sine = (
            2 * ctx.atan2(half_cosine, half_sine),
            to_mpf(ctx, 1 - 2 * u),
            2 * half_sine * half_cosine,
        )
        for (j, c, e), constant in self.terms.items():
            factor = v**j * t**c * sine**e
            for a in constant_summands(ctx, constant):
                yield a * factor, a * factor


@cache
def _taylor_series(c: int, e: int, count: int) -> Any:
    """The first terms of (−cos v)ᶜ (sin v / v)ᵉ."""
    sinc = rs_sin(_V, _V, count + 1).exquo(_V)
    return rs_mul((-rs_cos(_V, _V, count)) ** c, rs_pow(sinc, e, _V, count), _V, count)
