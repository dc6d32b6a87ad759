"""A user's expression as nested lists, and back. Only listed operations pass, and no text is parsed.

A tree is an integer, the name of a symbol or constant, or a list of an operation's name and its operands.
"""

from collections.abc import Callable
from typing import Any

import sympy as sp
from sympy.codegen import cfunctions
from sympy.functions.elementary.piecewise import ExprCondPair

from sphsym._errors import InputError
from sphsym.symbolic import cosine, symbols

_VARIABLES = {"t": symbols.t, "r": symbols.r}
_CONSTANTS = {"pi": sp.pi, "E": sp.E, "EulerGamma": sp.EulerGamma, "true": sp.true, "false": sp.false}
_OPERATIONS = {
    operation.__name__: operation
    for operation in (
        *(sp.Add, sp.Mul, sp.Pow, sp.exp, sp.log, cfunctions.expm1, cfunctions.log1p),
        *(sp.sin, sp.cos, sp.tan, sp.cot, sp.sec, sp.csc, sp.sinc, sp.asin, sp.acos, sp.atan, sp.atan2),
        *(sp.sinh, sp.cosh, sp.tanh, sp.coth, sp.sech, sp.asinh, sp.acosh, sp.atanh),
        *(sp.erf, sp.erfc, sp.gamma, sp.polylog, sp.besselj, sp.besseli, sp.besselk),
        *(sp.Abs, sp.Max, sp.Min, sp.Heaviside, sp.sign, sp.Piecewise, ExprCondPair),
        *(sp.And, sp.Or, sp.Eq, sp.Ne, sp.Lt, sp.Le, sp.Gt, sp.Ge),
    )
}
# SymPy evaluates these exactly as soon as they are built, so the size of that operand is limited.
_COSTLY_OPERAND = {sp.Pow: 1, sp.gamma: 0, sp.polylog: 0}
_LARGEST_OPERAND, _MOST_BITS, _MOST_NODES, _DEEPEST = 10_000, 8192, 20_000, 48


def to_tree(expr: Any, variables: dict[str, Any] = _VARIABLES) -> Any:
    """The tree of an expression. A symbol counts by its name alone."""
    if expr.is_Symbol:
        if expr.name not in variables:
            raise InputError(
                f"the expression may hold only the cosine t and the chord r, not {expr.name!r}; "
                "substitute numbers for parameters, and acos(t) for the angle"
            )
        return expr.name
    if expr.is_Integer:
        return int(expr)
    if expr.is_Rational:
        return ["Rational", int(expr.p), int(expr.q)]
    if isinstance(expr, cosine.Piecewise):
        return to_tree(expr.args[-1].expr, variables)
    if expr.is_Float:
        if abs(expr._mpf_[2]) >= _MOST_BITS:
            raise InputError(
                f"the expression holds the extreme number {expr:.3}, as when SymPy splits exp(a*(t - 1)) for "
                "a large float a; write a as an integer or a Rational"
            )
        return ["Float", *map(int, sp.Rational(expr).as_numer_denom())]
    for name, constant in _CONSTANTS.items():
        if expr is constant:
            return name
    if _OPERATIONS.get(type(expr).__name__) is not type(expr):
        raise InputError(f"a kernel's expression cannot hold {type(expr).__name__ if expr.args else expr}")
    return [type(expr).__name__, *(to_tree(operand, variables) for operand in expr.args)]


def from_tree(tree: Any, variables: dict[str, Any] = _VARIABLES, *, exact: bool = False) -> Any:
    """The expression of a tree, with `variables` for its symbols; if `exact`, with fractions for floats."""
    budget = iter(range(_MOST_NODES))

    def build(node: Any, depth: int) -> Any:
        if next(budget, None) is None or depth > _DEEPEST:
            raise InputError("the kernel's expression is too large")
        match node:
            case str() if node in variables or node in _CONSTANTS:
                return (variables | _CONSTANTS)[node]
            case int() if not isinstance(node, bool):
                return _small(sp.Integer(node))
            case ["Rational" | "Float" as kind, int(p), int(q)] if q > 0:
                number = _small(sp.Rational(p, q))
                length = abs(p).bit_length() - (p & -p).bit_length() + 1
                return number if exact or kind == "Rational" else sp.Float(number, precision=max(53, length))
            case [str(name), *operands] if name in _OPERATIONS and operands:
                return _apply(_OPERATIONS[name], [build(operand, depth + 1) for operand in operands])
        raise InputError(f"{node!r:.60} is not part of a kernel's expression")

    return build(tree, 0)


def _apply(operation: Callable[..., Any], operands: list[Any]) -> Any:
    try:
        costly = operands[_COSTLY_OPERAND[operation]] if operation in _COSTLY_OPERAND else sp.S.Zero
        if costly.is_Number and abs(costly) > _LARGEST_OPERAND:
            raise ValueError(f"{costly} is too large")
        if operation is sp.Pow and costly.is_Rational and costly.q > 1000:
            # SymPy can take for ever over such a root of a number, so it gets an equal form with no root.
            number, rest = operands[0].as_coeff_Mul(rational=True)
            size = 2 * sp.atanh((abs(number) - 1) / (abs(number) + 1))
            return sp.exp(costly * size) * (sp.sign(number) * rest) ** costly
        result = operation(*operands)
        return _small(result) if result.is_Rational else result
    except (TypeError, ValueError, IndexError, AttributeError) as error:
        raise InputError(f"{operation.__name__} cannot take these operands ({error!s:.80})") from error


def _small(number: Any) -> Any:
    if max(abs(number.p), number.q).bit_length() > _MOST_BITS:
        raise InputError("a number in the kernel's expression is too long")
    return number
