"""Infinite Legendre series Σ ψ̂ₗ (2l + 1)/4π Pₗ(t) at the working precision, however slowly they converge.

Coefficients that fall like a power are expanded as Σⱼ bⱼ l^(−p−j). Each power is a Laplace transform,
l^(−a) = ∫ u^(a−1) e^(−lu) du / Γ(a), and the trapezoid rule in log u turns that into a sum Σᵢ wᵢ hᵢˡ that is
relatively accurate at every high degree. The series with coefficients hˡ is Poisson's kernel, so the tail
is a sum of Poisson kernels. A series that converges only in Abel's sense gets that sum.
"""

import math
from collections.abc import Callable, Sequence
from contextlib import suppress
from fractions import Fraction
from itertools import count
from typing import Any, NamedTuple

import sympy as sp

from sphsym._errors import AccuracyError, InputError
from sphsym.reference.expressions import Evaluator
from sphsym.reference.precision import INTEGER, Real, mp, real, working
from sphsym.reference.zonal import gegenbauer

_GUARD = 32
_MAX_TERMS = 2**20
_LATEST_TAIL = 2**12
_SLOWEST_POWER = 0.05


class _Node(NamedTuple):
    """One Poisson kernel of the tail, (1 − h²) · weight / ((1 − h)² + hs)^(3/2)."""

    h: Real
    squared_gap: Real
    amplitude: Real
    weight: Real


class Series:
    """The zonal function on S² whose coefficients are an expression in the symbol `degree`."""

    def __init__(self, spectrum: Any, degree: Any) -> None:
        self._spectrum, self._degree = spectrum, degree
        self._coefficient = Evaluator(spectrum, [degree])
        switches = spectrum.atoms(sp.Rel, sp.Max, sp.Min, sp.Abs, sp.Heaviside, sp.sign)
        edges = [n for switch in switches for n in switch.atoms(sp.Rational, sp.Float)]
        self._regular = int(max(map(abs, edges), default=0)) + 1  # no branch changes from here on
        self._plans: dict[int, tuple[list[Real], _Tail | None]] = {}
        self._inverse: Series | None = None

    def __call__(self, quantity: str, s: Any) -> Real:
        """The "value", the "first" or "second" derivative in t, the "laplacian" or the "cap" at s = r²."""
        with working(mp.prec + _GUARD):
            if quantity == "cap":
                return self._cap(s)
            if quantity == "laplacian":
                curvature = real(s * (4 - s) / 4) * self._derivative(2, s) if s else 0
                return curvature - real(2 - s) * self._derivative(1, s)
            return self._derivative(("value", "first", "second").index(quantity), s)

    def _cap(self, s: Any) -> Real:
        """By the divergence theorem, from the series whose Laplacian this one is, apart from its mean."""
        if self._inverse is None:
            l = self._degree
            self._inverse = Series(sp.Piecewise((0, l < 1), (self._spectrum / (l * (l + 1)), True)), l)
        flux = 2 * mp.pi * real(s * (4 - s) / 4) * self._inverse("first", s) if 0 < s < 4 else 0
        return self._coefficient(0) * real(s) / 4 + flux

    def _derivative(self, n: int, s: Any) -> Real:
        head, tail = self._plan()
        if tail is None:
            return partial_sum(head, 1 - s / 2, n)
        if not s:
            rest = _sum_of_powers(lambda l: self._coefficient(l) * _at_pole(l, n), len(head))
            return partial_sum(head, 1, n) + rest
        rest, included = tail.sum(n, real(s))
        return partial_sum([c - part for c, part in zip(head, included, strict=True)], 1 - s / 2, n) + rest

    def _plan(self) -> tuple[list[Real], "_Tail | None"]:
        """The coefficients to sum directly, and the tail unless it is negligible."""
        if mp.prec not in self._plans:
            head = [self._coefficient(l) for l in range(self._regular + mp.prec // 16 + 4)]
            if undefined := [l for l, c in enumerate(head) if mp.isnan(c)]:
                raise InputError(f"the coefficient of degree {undefined[0]} is not finite; use a Piecewise")
            self._plans = dict(list(self._plans.items())[-3:])
            self._plans[mp.prec] = head, self._lengthen(head)
        return self._plans[mp.prec]

    def _lengthen(self, head: list[Real]) -> "_Tail | None":
        """Double the head until the rest is negligible, or else has an expansion in powers."""
        while not self._ends_at(len(head), head):
            if _is_power(self._coefficient, len(head)):
                with suppress(AccuracyError, InputError):  # (−1)ˡ is complex between the degrees
                    return _Tail(self._coefficient, len(head))
            if len(head) > _LATEST_TAIL and not self._ends_at(_MAX_TERMS, head):
                raise AccuracyError(
                    "the series cannot be summed: its coefficients must fall geometrically, or with one "
                    "sign like a power of the degree"
                )
            head += [self._coefficient(l) for l in range(len(head), 2 * len(head))]
        return None

    def _ends_at(self, size: int, head: list[Real]) -> bool:
        """Whether the terms just below a degree, and samples of later ones, are too small to matter."""
        noise = mp.ldexp(max(map(abs, head[2:])), -mp.prec)
        later = (size * round(2 ** (k / 4 + 2)) // 4 + k for k in range(48))
        return all(abs(self._coefficient(l)) * l**7 <= noise for l in (size - 2, size - 1, *later))


def partial_sum(coefficients: list[Real], t: Any, n: int = 0) -> Real:
    """The n-th derivative in t of a finite Legendre series with the given ψ̂ₗ."""
    if len(coefficients) <= n:
        return mp.zero
    shapes = gegenbauer(range(len(coefficients) - n), t, 3 + 2 * n)
    return mp.fdot((c * _at_pole(l, n) for l, c in enumerate(coefficients) if l >= n), shapes)


def exact_sum(coefficients: Sequence[Fraction], t: Fraction, n: int = 0) -> Fraction:
    """4π times `partial_sum`, exactly. The recurrence runs on numerators, which spares it all reduction."""
    common = math.lcm(*(c.denominator for c in coefficients))
    p, q = INTEGER(t.numerator), INTEGER(t.denominator)
    below, here, total, divisor = 0, 1, 0, 1
    for k, c in enumerate(coefficients[n:]):
        total += int(c * common) * _slope_at_pole(k + n, n) * here
        below, here = here, (2 * (k + n) + 1) * p * here - k * (k + 2 * n) * q * q * below
        total, divisor = total * q * (k + 2 * n + 1), divisor * q * (k + 2 * n + 1)
    return Fraction(int(total), int(divisor * common * 2**n * math.factorial(n)))


def _slope_at_pole(l: Any, n: int) -> Any:
    """2ⁿ n! times the n-th derivative of (2l + 1) Pₗ at t = 1."""
    return math.prod((l - k) * (l + k + 1) for k in range(n)) * (2 * l + 1)


def _at_pole(l: Any, n: int) -> Real:
    """The n-th derivative of (2l + 1)/4π Pₗ at t = 1."""
    return _slope_at_pole(l, n) / (mp.pi * 2 ** (n + 2) * math.factorial(n))


def _slope(coefficient: Callable[[Any], Real], l: Any) -> Real:
    """The power p with which the coefficients fall from degree l to 2l."""
    near, far = coefficient(l), coefficient(2 * l)
    return mp.log(near / far, 2) if near * far > 0 else mp.nan


def _is_power(coefficient: Callable[[Any], Real], start: int) -> bool:
    """Whether the coefficients fall like a power that is not so high as to need a later start."""
    near, far = _slope(coefficient, 2**30), _slope(coefficient, 2**40)
    return bool(abs(near - far) < 1e-3 and _SLOWEST_POWER <= far <= 2 * start)


def _expand(coefficient: Callable[[Any], Real], start: int) -> tuple[Real, list[Real]]:
    """The p and bⱼ of ψ̂ₗ ≈ Σ bⱼ l^(−p−j) for l ≥ start, by Chebyshev interpolation in 1/l."""
    precision = mp.prec
    with working(2 * precision):
        power = _slope(coefficient, 1 << precision + _GUARD)
    for terms in (precision // 5 + 4, precision // 2, precision):
        with working(precision + 6 * terms):
            nodes = [mp.sinpi(mp.mpf(i + 1) / (2 * terms)) ** 2 / start for i in range(terms)]
            table = [coefficient(1 / y) / y**power for y in nodes]
            for j in range(1, terms):
                table[j:] = [(table[i] - table[i - 1]) / (nodes[i] - nodes[i - j]) for i in range(j, terms)]
            if abs(table[-1]) <= mp.ldexp(abs(table[0]), 8 - precision) * (4 * start) ** (terms - 1):
                for j in reversed(range(terms - 1)):
                    table[j:-1] = [table[i] - nodes[j] * table[i + 1] for i in range(j, terms - 1)]
                return power, table
    raise AccuracyError("the coefficients have no expansion in powers of 1/l, so the series cannot be summed")


def _sum_of_powers(term: Callable[[Any], Real], start: int) -> Real:
    """Σ term(l) from l = start, by Hurwitz's zeta function; ±∞ if it diverges."""
    power, expansion = _expand(term, start)
    if power - 1 < mp.ldexp(1, _GUARD - max(mp.prec, 3 * _GUARD)):
        return mp.inf * mp.sign(expansion[0])
    with working(mp.prec + 3 * len(expansion) * start.bit_length()):  # mpmath's error here is absolute
        return mp.fsum(b * mp.zeta(power + j, start) for j, b in enumerate(expansion))


class _Tail:
    """Coefficients from degree `start` on as Σ wᵢ hᵢˡ, whose terms are computed as they are needed."""

    def __init__(self, coefficient: Callable[[Any], Real], start: int) -> None:
        self._power, expansion = _expand(coefficient, start)
        p = float(self._power)
        self._start, self._tolerance = start, mp.ldexp(abs(coefficient(start)), -mp.prec)
        self._guard = 3 * len(expansion)
        with working(mp.prec + self._guard):
            self._density = [b / mp.gamma(self._power + j) for j, b in enumerate(expansion)]
        # The rule's error is |Γ(p + iω) / Γ(p)| at ω = 2π / step, and the integrand peaks at u = p / l.
        nats = mp.prec * math.log(2)
        omega = next(w for w in count(8) if w * math.atan(w / p) - p * math.log(math.hypot(1, w / p)) > nats)
        self._step = Fraction(6, omega)
        self._first = (p + nats + math.sqrt(2 * p * nats)) / start
        self._nodes: list[_Node] = []
        self._included = [[mp.zero] * start]  # after each node, Σ wᵢ hᵢˡ for l below the start

    def sum(self, n: int, s: Real) -> tuple[Real, list[Real]]:
        """The n-th derivative of the sum of Poisson kernels, and its coefficients below the start."""
        terms, head = [], self._start ** (2 * n + 2)
        for i in count():
            if i == len(self._nodes):
                self._extend()
            h, squared_gap, amplitude, weight = self._nodes[i]
            q = squared_gap + h * s
            terms.append(amplitude / (q * mp.sqrt(q)) * (h / q) ** n if n else amplitude / (q * mp.sqrt(q)))
            if abs(terms[-1]) < self._tolerance and abs(weight) * head < self._tolerance and h > 0.99:
                break
        return mp.fsum(terms) * mp.fac2(2 * n + 1) / (4 * mp.pi), self._included[len(terms)]

    def _extend(self) -> None:
        with working(mp.prec + self._guard):
            u = self._first * mp.exp(-len(self._nodes) * real(self._step))
            density = mp.zero
            for b in reversed(self._density):
                density = density * u + b
            weight, gap = real(self._step) * u**self._power * density, -mp.expm1(-u)
        h, term, included = 1 - gap, weight, []
        for total in self._included[-1]:
            included.append(total + term)
            term *= h
        self._nodes.append(_Node(h, gap * gap, weight * gap * (1 + h), weight))
        self._included.append(included)
