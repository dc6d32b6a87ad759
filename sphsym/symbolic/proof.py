"""Exact identities. Nothing here evaluates a number: an identity is accepted when it reduces to 0 = 0."""

import sympy as sp

from sphsym._errors import AccuracyError
from sphsym.symbolic.symbols import h

_odds = sp.Dummy("odds", positive=True)


def in_range(expr: sp.Expr) -> sp.Expr:
    """The expression with h = x / (1 + x) for a positive x, from which SymPy can tell that 0 < h < 1."""
    return expr.subs(h, _odds / (1 + _odds))


def split_logs(expr: sp.Expr) -> sp.Expr:
    """The expression with each logarithm split over the positive factors of its argument."""
    return expr.replace(sp.log, lambda argument: sp.expand_log(sp.log(sp.factor(argument)), factor=True))


def vanishes(expr: sp.Expr) -> bool:
    """Whether an expression reduces to zero by expansion over a common denominator."""
    if _expands_to_zero(expr):
        return True
    factored = in_range(expr).replace(
        lambda part: part.is_Pow and not part.exp.is_Integer, lambda part: sp.factor(part.base) ** part.exp
    )
    return _expands_to_zero(split_logs(factored))


def prove(claim: str, *differences: sp.Expr) -> str:
    """Return `claim` if every difference is identically zero, and raise `AccuracyError` otherwise."""
    if not all(map(vanishes, differences)):
        raise AccuracyError(f"cannot prove that {claim}")
    return claim


def _expands_to_zero(expr: sp.Expr) -> bool:
    numerator = sp.together(sp.expand_log(expr)).as_numer_denom()[0]
    return bool(sp.expand(numerator) == 0)
