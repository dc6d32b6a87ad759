"""The function space for odd d: harmonic polylogarithms of u = (1 − t)/2, with rational coefficients."""

from collections.abc import Iterator, Mapping
from fractions import Fraction
from functools import cache, cached_property
from typing import Any

from sympy import QQ, binomial

from sphsym.symbolic.thin_plate import words
from sphsym.symbolic.thin_plate.space import Function, Key, Summands, Terms, constant_summands, to_mpf
from sphsym.symbolic.thin_plate.words import Word, collect, rational


@cache
def _partial_fractions(i: int, j: int) -> Mapping[tuple[int, int], int]:
    """uⁱ (1 − u)ʲ as a sum of powers of u and negative powers of 1 − u, by u + (1 − u) = 1."""
    if j == 0 or (i == 0 and j < 0):
        return {(i, j): 1}
    if j > 0:
        parts = [(i, j - 1, 1), (i + 1, j - 1, -1)]
    elif i > 0:
        parts = [(i - 1, j, 1), (i - 1, j + 1, -1)]
    else:
        parts = [(i + 1, j, 1), (i, j + 1, 1)]
    return collect((key, sign * n) for a, b, sign in parts for key, n in _partial_fractions(a, b).items())


def _term(word: Word, i: int, j: int, factor: Any) -> list[tuple[Key, Any]]:
    return [((word, a, b), factor * n) for (a, b), n in _partial_fractions(i, j).items()]


class Polylogarithmic(Function):
    """A sum of H_w(u) uⁱ (1 − u)ʲ, keyed by (w, i, j), in partial fractions."""

    ONE = ((), 0, 0)
    ORIGIN = 1

    @staticmethod
    def _derivative(key: Key) -> Terms:
        word, i, j = key
        terms = _term(word, i - 1, j, QQ(-i, 2)) + _term(word, i, j - 1, QQ(j, 2))
        return terms + _term(word[1:], i - 1 + word[0], j - word[0], QQ(-1, 2)) if word else terms

    @staticmethod
    def _times_cosine(key: Key) -> Terms:
        word, i, j = key
        return [(key, 1), *_term(word, i + 1, j, -2)]

    @staticmethod
    def _times_sine(key: Key, power: int) -> Terms:
        if power % 2:
            raise ArithmeticError("odd powers of sin θ are not rational in u")
        word, i, j = key
        return _term(word, i + power // 2, j + power // 2, QQ(2) ** power)

    @staticmethod
    def _reflected(key: Key) -> Terms:
        word, i, j = key
        return [term for w, c in words.reflection(word).items() for term in _term(w, j, i, c)]

    @staticmethod
    def _rank(key: Key) -> tuple[int, int]:
        return len(key[0]), 0

    @staticmethod
    def _primitive(key: Key) -> Key:
        word, i, j = key
        if -1 in (i, j):
            return (-j, *word), 0, 0
        return (word, 0, j + 1) if j else (word, i + 1, 0)

    @staticmethod
    def _expansion(key: Key, order: int) -> Iterator[tuple[tuple[int, int], Any]]:
        word, i, j = key
        for (k, w), c in words.split_logarithms(word).items():
            for n in range(order - i + 1):
                parts = (_binomial_term(j, n - a) * words.taylor_coefficient(w, a) for a in range(n + 1))
                yield (n + i, k), rational(c * sum(parts))

    @cached_property
    def _mirror(self) -> "Polylogarithmic":
        return self.reflected()

    @cached_property
    def _in_power_series(self) -> Mapping[tuple[Word, int, int, int], words.Constant]:
        return collect(
            ((w, k, i, j), c * rational(n))
            for (word, i, j), c in self.terms.items()
            for (k, w), n in words.split_logarithms(word).items()
        )

    def _summands(self, ctx: Any, u: Fraction) -> Summands:
        if 2 * u > 1:
            yield from self._mirror._summands(ctx, 1 - u)
            return
        bits = ctx.prec + 2 * ctx.prec.bit_length()
        series = words.fixed_point_values({key[0] for key in self._in_power_series}, u, bits)
        x = to_mpf(ctx, u)
        log = ctx.log(x)
        for (word, k, i, j), constant in self._in_power_series.items():
            factor = log**k * x**i * (1 - x) ** j
            for c in constant_summands(ctx, constant):
                yield c * factor * ctx.ldexp(series[word], -bits), c * factor


@cache
def _binomial_term(power: int, n: int) -> int:
    """The coefficient of uⁿ in (1 − u)^power."""
    return int(binomial(power, n) * (-1) ** n)
