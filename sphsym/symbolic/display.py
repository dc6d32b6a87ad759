"""Formulas in the variables in which people write them: r, ρ = r / scale, or q = 1 + h² − 2ht."""

import sympy as sp

from sphsym.symbolic.spectra import Q
from sphsym.symbolic.symbols import h, r, rho, s, scale

q = sp.Symbol("q", positive=True)

_NAMES = {scale: r"\sigma"}


def natural(formula: sp.Expr) -> sp.Expr:
    """A formula in s, rewritten in the variable that suits its parameters."""
    if formula.has(scale):
        return formula.subs(s, (scale * rho) ** 2)
    if formula.has(h):
        return formula.subs(s, (q - (1 - h) ** 2) / h) if formula.has(Q) else formula
    return formula.subs(s, r**2)


def latex(expr: sp.Expr) -> str:
    """LaTeX, with σ for the scale."""
    return str(sp.latex(expr, symbol_names=_NAMES))


def text(formula: sp.Expr, support: sp.Expr) -> str:
    """A formula as plain text, with the meaning of its variable."""
    shown = natural(formula)
    meanings = {rho: "rho = sqrt(s) / scale", q: "q = (1 - h)**2 + h*s", r: "r = sqrt(s)"}
    where = "".join(f", where {meaning}" for symbol, meaning in meanings.items() if shown.has(symbol))
    return f"{shown}{where}{'' if support is sp.oo else ', up to rho = 1'}."


def kernel_latex(value: sp.Expr, support: sp.Expr) -> str:
    """What a notebook shows for a kernel whose parameters are numbers."""
    doubles = {number for number in value.atoms(sp.Rational) if number.q > 10**4}
    short = value.subs(s, r**2).xreplace({number: sp.Float(number, 6) for number in doubles})
    inside = "" if support >= 2 else rf" \quad (r < {float(support):g})"
    return rf"$\displaystyle \psi = {latex(short)}{inside}$"
