"""Exact identities. Nothing here evaluates a number: an identity is accepted when it reduces to 0 = 0."""

import sympy as sp

from sphsym._errors import AccuracyError


def vanishes(expr: sp.Expr) -> bool:
    """Whether an expression reduces to zero by expansion over a common denominator."""
    numerator = sp.together(sp.expand_log(expr)).as_numer_denom()[0]
    return bool(sp.expand(numerator) == 0)


def prove(claim: str, *differences: sp.Expr) -> str:
    """Return `claim` if every difference is identically zero, and raise `AccuracyError` otherwise."""
    if not all(map(vanishes, differences)):
        raise AccuracyError(f"cannot prove that {claim}")
    return claim
