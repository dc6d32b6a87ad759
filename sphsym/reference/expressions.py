"""SymPy expressions as mpmath functions, accurate to the working precision however much they cancel.

The tree is walked; nothing is printed or executed. Rational arithmetic stays exact, which decides the
branches of a `Piecewise` and gives true zeros. Every other step counts the bits that it loses, and an
evaluation that has lost too many is repeated at a higher precision.
"""

import math
import operator
from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import partial
from typing import Any

import sympy as sp

from sphsym._errors import AccuracyError, InputError
from sphsym.reference.precision import Real, fraction, mp, real, working
from sphsym.reference.quadrature import integrate
from sphsym.reference.special import PATIENT, besselk

_Value = tuple[Any, int]  # a Fraction, a truth value or a number of `mp`, and the bits that it has lost
_GUARD = 24
_MAX_EXACT_BITS = 2**13

_CONSTANTS = {sp.pi: "pi", sp.E: "e", sp.EulerGamma: "euler", sp.Catalan: "catalan", sp.GoldenRatio: "phi"}
_RELATIONS = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "==": operator.eq,
    "!=": operator.ne,
}
_OSCILLATING = {"sin", "cos", "tan", "cot", "sec", "csc", "sinc", "besselj"}
_BRANCHED = {"asin", "acos", "acosh", "atanh", "polylog"}
_PLAIN = {"exp", "log", "sinh", "cosh", "tanh", "coth", "sech", "atan", "atan2", "asinh", "erf", "erfc"}
_SPECIAL = {"besseli", "besselk", "gamma", "factorial", "binomial", "beta", "zeta", "harmonic", "floor"}
_RENAMED = {"Abs": "fabs", "RisingFactorial": "rf", "FallingFactorial": "ff", "polygamma": "psi"}
_FUNCTIONS = {name: name for name in _OSCILLATING | _BRANCHED | _PLAIN | _SPECIAL} | _RENAMED


class Evaluator:
    """An expression as a function of the given symbols, to be called inside `working` or `converge`.

    Arguments are integers, floats, fractions or mpmath numbers, all taken as exact. The result is NaN at a
    singular point, even a removable one. `AccuracyError` means that the value cannot be told from zero.
    """

    def __init__(self, expr: Any, symbols: Sequence[Any]) -> None:
        self._symbols = tuple(symbols)
        self._slots = {symbol: slot for slot, symbol in enumerate(symbols)}
        self._steps: list[tuple[Callable[..., _Value], list[int]]] = []
        self._result = self._slot(expr)

    def __call__(self, *arguments: Any) -> Real:
        inputs = [(_argument(argument), 0) for argument in arguments]
        extra = _GUARD
        while extra == _GUARD or extra < (ceiling := _ceiling(inputs)):
            with working(mp.prec + extra):
                values = inputs.copy()
                for step, slots in self._steps:
                    values.append(step(*[values[slot] for slot in slots]))
            value, lost = values[self._result]
            if lost <= extra - 4:
                return _real_part(real(value))
            extra = lost + _GUARD if lost < mp.prec + extra - 8 else 2 * extra + mp.prec
        raise AccuracyError(f"the expression cancels in all of {int(ceiling * math.log10(2)):,} digits")

    def _slot(self, expr: Any) -> int:
        """Append the steps that compute a subexpression, unless they are there, and say where it lands."""
        if expr not in self._slots:
            step, operands = self._step(expr)
            self._steps.append((step, [self._slot(operand) for operand in operands]))
            self._slots[expr] = len(self._symbols) + len(self._steps) - 1
        return self._slots[expr]

    def _step(self, expr: Any) -> tuple[Callable[..., _Value], Sequence[Any]]:
        name = type(expr).__name__
        if expr.is_Rational or expr.is_Float:
            number = fraction(sp.Rational(expr))
            return lambda: (number, 0), ()
        if expr in _CONSTANTS:
            return lambda: (+getattr(mp, _CONSTANTS[expr]), 0), ()
        if expr in (sp.oo, -sp.oo, sp.zoo, sp.nan, sp.I):
            return lambda: (mp.j if expr == sp.I else mp.nan, 0), ()
        if expr in (sp.true, sp.false):
            return lambda: (bool(expr), 0), ()
        if expr.is_Relational:
            difference = expr.lhs - expr.rhs
            alone = Evaluator(difference, self._symbols)
            return partial(_compare, _RELATIONS[expr.rel_op], alone), [difference, *self._symbols]
        if name in _STRUCTURE:
            return _STRUCTURE[name], expr.args
        if name == "Piecewise":
            return _choose, [part for pair in expr.args for part in pair]
        if name in ("Max", "Min", "Heaviside", "sign"):
            return lambda value: value, [_as_piecewise(expr)]
        if name in ("expm1", "log1p"):
            return lambda value: value, [expr.expand(func=True, deep=False)]
        if name == "hyper":
            return partial(_hypergeometric, len(expr.ap)), [*expr.ap, *expr.bq, expr.argument]
        if name == "Integral" and [len(limit) for limit in expr.limits] == [3]:
            variable, *ends = expr.limits[0]
            outer = [symbol for symbol in self._symbols if symbol != variable]
            inner = Evaluator(expr.function, [*outer, variable])
            return partial(_integral, inner), [*ends, *outer]
        if name in _FUNCTIONS and type(expr) is getattr(sp, name):
            return partial(_function, _FUNCTIONS[name]), expr.args
        raise InputError(f"{expr if expr.is_Symbol else name} cannot be evaluated to arbitrary precision")


def _ceiling(inputs: Sequence[_Value]) -> int:
    """The most bits worth trying: arguments that are long or tiny can cancel several times their length."""
    return 20_000 + 8 * (int(mp.prec) + sum(fraction(value).denominator.bit_length() for value, _ in inputs))


def _as_piecewise(expr: Any) -> Any:
    if isinstance(expr, sp.sign):  # SymPy rewrites only what it knows to be real
        return sp.Piecewise((1, expr.args[0] > 0), (-1, expr.args[0] < 0), (0, True))
    return expr.rewrite(sp.Piecewise, deep=False)


def _argument(number: Any) -> Any:
    if isinstance(number, int | float | Fraction):
        return Fraction(number)
    number = real(number)
    return fraction(number) if not number or (number.bc <= 64 and abs(number.exp) < 1200) else number


def _real_part(value: Real) -> Real:
    if mp.isnormal(value.imag) and abs(value.imag) > mp.ldexp(abs(value.real), -mp.prec):
        raise InputError(f"the expression takes the complex value {mp.nstr(value, 6)}")
    return +value.real if mp.isfinite(value) else mp.nan


def _add(*terms: _Value) -> _Value:
    exact = sum((value for value, _ in terms if type(value) is Fraction), Fraction(0))
    rounded = [term for term in terms if type(term[0]) is not Fraction]
    if not rounded:
        return exact, 0
    if exact:
        rounded.append((real(exact), 0))
    total = mp.fsum(value for value, _ in rounded)
    if not mp.isfinite(total):
        return mp.nan, max(lost for _, lost in rounded)
    noise = max(mp.mag(value) + lost for value, lost in rounded)
    if not total:  # stand in for it with its own rounding error
        return mp.ldexp(1, noise - mp.prec), mp.prec
    return total, max(0, noise - mp.mag(total))


def _multiply(*factors: _Value) -> _Value:
    exact = math.prod(value for value, _ in factors if type(value) is Fraction)
    rounded = [factor for factor in factors if type(factor[0]) is not Fraction]
    if not rounded or (not exact and all(mp.isfinite(value) for value, _ in rounded)):
        return exact, 0
    product = math.prod((value for value, _ in rounded), start=real(exact))
    return product, max(lost for _, lost in rounded)


def _power(base: _Value, exponent: _Value) -> _Value:
    (x, lost), (y, lost_y) = base, exponent
    if not x:
        return (x if y > 0 else mp.nan), 0
    if type(y) is not Fraction:
        return _function("exp", _multiply(exponent, _function("log", base)))
    if type(x) is Fraction and abs(y) * max(abs(x.numerator), x.denominator).bit_length() < _MAX_EXACT_BITS:
        if y.denominator == 1:
            return x**y.numerator, 0
        if y.denominator == 2 and x > 0:
            root = Fraction(math.isqrt(x.numerator), math.isqrt(x.denominator))
            if root * root == x:
                return root**y.numerator, 0
    x = real(x)
    if y.denominator > 2:
        return _function("exp", _multiply((y, lost_y), _function("log", (x, lost)))) if x != 1 else base
    return (x if y.denominator == 1 else mp.sqrt(x)) ** y.numerator, lost + int(abs(y)).bit_length()


def _function(name: str, *arguments: _Value) -> _Value:
    """Apply a function, and add a bound for its condition number to the loss."""
    numbers, lost = [real(value) for value, _ in arguments], max(lost for _, lost in arguments)
    x, exact = numbers[-1], all(type(value) is Fraction for value, _ in arguments)
    if not all(map(mp.isfinite, numbers)):
        return mp.nan, lost
    if name == "fabs" and exact:
        return abs(arguments[0][0]), 0
    try:
        options = PATIENT if name in ("besselj", "besseli") else {}
        y = besselk(*numbers) if name == "besselk" else getattr(mp, name)(*numbers, **options)
    except (ValueError, ZeroDivisionError):  # a pole
        return mp.nan, lost
    if not mp.isfinite(y):
        return mp.nan, lost if not exact or fraction(x) == arguments[-1][0] else mp.prec
    if exact and arguments[-1][0] in (-1, 0, 1):
        return (Fraction(int(y)) if y in (-1, 0, 1) else y), 0
    if not y:
        return (Fraction(0), 0) if exact and name in _SPECIAL else (mp.ldexp(1, -mp.prec), mp.prec)
    size = mp.mag(x) if x else 0
    if name == "log":
        condition = -mp.mag(y)
    elif name in _OSCILLATING:
        condition = size + (abs(mp.mag(y)) if size > -1 else 0) if name != "besselj" else max(size, 0) + 8
    elif name in _BRANCHED:
        condition = -mp.mag(gap) if (gap := 1 - abs(x)) else mp.prec
    else:
        condition = size if name == "exp" else 2 * max(size, 0)
    return y, max(0, lost + condition)


def _hypergeometric(above: int, *arguments: _Value) -> _Value:
    *parameters, x = (value for value, _ in arguments)
    ratios = [p.as_integer_ratio() if type(p) is Fraction else p for p in parameters]
    y = mp.hyper(ratios[:above], ratios[above:], real(x), **PATIENT)
    return y or Fraction(0), max(lost for _, lost in arguments) + 16


def _compare(
    relation: Callable[[Any, int], bool], alone: Evaluator, difference: _Value, *inputs: _Value
) -> _Value:
    """Decide a relation. A close call is evaluated `alone`, and is a tie if no precision settles it."""
    value, lost = difference
    if lost > mp.prec - 8:
        try:
            value = alone(*(argument for argument, _ in inputs))
        except AccuracyError:
            value = 0
    return relation(value.real, 0), 0


def _choose(*parts: _Value) -> _Value:
    return next(
        (value for value, (holds, _) in zip(parts[::2], parts[1::2], strict=True) if holds), (mp.nan, 0)
    )


def _integral(inner: Evaluator, start: _Value, stop: _Value, *outer: _Value) -> _Value:
    if not mp.isfinite(real(stop[0])):
        raise InputError("an integral needs finite limits to be evaluated to arbitrary precision")
    total = integrate(partial(inner, *(value for value, _ in outer)), [start[0], stop[0]])
    return total or Fraction(0), 0


_STRUCTURE: dict[str, Callable[..., _Value]] = {
    "Add": _add,
    "Mul": _multiply,
    "Pow": _power,
    "And": lambda *parts: (all(holds for holds, _ in parts), 0),
    "Or": lambda *parts: (any(holds for holds, _ in parts), 0),
}
