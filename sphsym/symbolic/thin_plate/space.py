"""Exact calculus in a space of functions of t, given how its basis differentiates."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Mapping
from fractions import Fraction
from typing import Any, ClassVar, Self, TypeAlias

import sympy

from sphsym._errors import AccuracyError
from sphsym.symbolic.thin_plate.words import CONSTANTS, Constant, collect

Key: TypeAlias = tuple[Any, int, int]  # names a basis function: its transcendental part, and two exponents
Terms: TypeAlias = Iterable[tuple[Key, Any]]
Summands: TypeAlias = Iterable[tuple[Any, Any]]  # numbers, each with the scale of its rounding error
Expansion: TypeAlias = dict[tuple[int, int], Constant]


class Function(ABC):
    """A sum of linearly independent basis functions, with coefficients polynomial in π and zeta values.

    Two functions are equal when their coefficients are, so ``==`` decides an identity exactly.
    """

    ONE: ClassVar[Key]
    ORIGIN: ClassVar[int]  # the end, t = 1 or t = −1, at which the basis has simple expansions

    def __init__(self, terms: Terms) -> None:
        self.terms: Mapping[Key, Constant] = collect(terms)

    @classmethod
    def constant(cls, value: Any) -> Self:
        """A constant function."""
        return cls([(cls.ONE, CONSTANTS(value))])

    def __eq__(self, other: object) -> bool:
        return isinstance(other, type(self)) and self.terms == other.terms

    def __add__(self, other: Self) -> Self:
        return type(self)([*self.terms.items(), *other.terms.items()])

    def __sub__(self, other: Self) -> Self:
        return self + -other

    def __neg__(self) -> Self:
        return self * -1

    def __mul__(self, factor: Any) -> Self:
        return type(self)((key, c * factor) for key, c in self.terms.items())

    def _map(self, rule: Any, *arguments: int) -> Self:
        """Extend linearly a rule for basis functions."""
        return type(self)((new, c * n) for key, c in self.terms.items() for new, n in rule(key, *arguments))

    def derivative(self) -> Self:
        """The derivative in t."""
        return self._map(self._derivative)

    def times_cosine(self) -> Self:
        """The product with t."""
        return self._map(self._times_cosine)

    def times_sine(self, power: int) -> Self:
        """The product with (1 − t²)^(power/2)."""
        return self._map(self._times_sine, power)

    def reflected(self) -> Self:
        """The function of −t."""
        return self._map(self._reflected)

    def antiderivative(self) -> Self:
        """An antiderivative in t, by parts: each step removes the highest term and leaves lower ones."""
        rest, found = dict(self.terms), []
        while rest:
            key = max(rest, key=self._rank)
            primitive = self._primitive(key)
            slope = collect(self._derivative(primitive))
            c = rest[key] / slope[key]
            found.append((primitive, c))
            rest = collect([*rest.items(), *((k, c * -n) for k, n in slope.items())])
        return type(self)(found)

    def expansion(self, end: int, order: int = 0) -> Expansion:
        """The terms c xⁿ logᵏ x with n ≤ order, keyed by (n, k), where x → 0 as t → end."""
        near = self if end == self.ORIGIN else self.reflected()
        return collect((nk, c * n) for key, c in near.terms.items() for nk, n in self._expansion(key, order))

    def limit(self, end: int) -> sympy.Expr:
        """The limit as t → end, which may be infinite."""
        terms = self.expansion(end)
        n, k = min(terms, key=lambda nk: (nk[0], -nk[1]), default=(0, 0))
        leading = terms.get((n, k), CONSTANTS.zero).as_expr()
        return leading if (n, k) == (0, 0) else (-1) ** k * sympy.sign(leading) * sympy.oo

    def integral_from(self, end: int) -> Self:
        """The integral from `end` to t."""
        primitive = self.antiderivative()
        start = primitive.limit(end)
        if not start.is_finite:
            raise ArithmeticError(f"the integral diverges at t = {end}")
        return primitive - self.constant(start)

    def summands(self, ctx: Any, u: Fraction) -> Summands:
        """Numbers that add up to the value at t = 1 − 2u, or to the limit at either end."""
        if 0 < u < 1:
            return self._summands(ctx, u)
        limit = self.limit(-1 if u else 1)
        if not limit.is_finite:
            return [(ctx.inf if limit > 0 else -ctx.inf, 0)]
        return [(c, c) for c in constant_summands(ctx, CONSTANTS(limit))]

    @abstractmethod
    def _summands(self, ctx: Any, u: Fraction) -> Summands: ...

    @staticmethod
    @abstractmethod
    def _derivative(key: Key) -> Terms: ...

    @staticmethod
    @abstractmethod
    def _times_cosine(key: Key) -> Terms: ...

    @staticmethod
    @abstractmethod
    def _times_sine(key: Key, power: int) -> Terms: ...

    @staticmethod
    @abstractmethod
    def _reflected(key: Key) -> Terms: ...

    @staticmethod
    @abstractmethod
    def _rank(key: Key) -> tuple[int, int]:
        """The order in which terms are integrated, highest first."""

    @staticmethod
    @abstractmethod
    def _primitive(key: Key) -> Key:
        """A basis function whose derivative is a multiple of this one, plus terms of lower rank."""

    @staticmethod
    @abstractmethod
    def _expansion(key: Key, order: int) -> Iterable[tuple[tuple[int, int], Any]]: ...


def to_mpf(ctx: Any, number: Any) -> Any:
    """Round a rational number."""
    return ctx.mpf(int(number.numerator)) / int(number.denominator)


def constant_summands(ctx: Any, constant: Constant) -> Iterator[Any]:
    """Numbers that add up to a constant."""
    for (power, *zeta_powers), c in constant.items():
        zetas = (ctx.zeta(2 * i + 3) ** n for i, n in enumerate(zeta_powers) if n)
        yield to_mpf(ctx, c) * ctx.pi**power * ctx.fprod(zetas)


def to_fraction(number: Any) -> Fraction:
    """The exact value of a rational, floating-point or mpmath number that is not negative."""
    if hasattr(number, "man_exp"):
        mantissa, exponent = number.man_exp
        return int(mantissa) * Fraction(2) ** int(exponent)
    return Fraction(number)


def accurate_sum(ctx: Any, summands: Callable[[], Summands], patience: int) -> Any:
    """Sum to the relative precision of `ctx`, adding as many bits as cancel, up to about `patience`."""
    guard = 32
    while guard <= patience + 4 * ctx.prec + 512:
        with ctx.extraprec(guard):
            terms = list(summands())
            total, scale = ctx.fsum(t for t, _ in terms), ctx.fsum(abs(size) for _, size in terms)
            lost = 0 if ctx.isinf(total) or not scale else min(ctx.mag(scale) - ctx.mag(total), ctx.prec)
        if lost + 8 <= guard:
            return +total
        guard = lost + 32
    raise AccuracyError("the value cannot be told from zero, so none of its digits can be given")
