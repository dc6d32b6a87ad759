"""Algebraic rewritings of a radial profile that may round better than its formula does.

Each is an exact identity: factors are kept apart, 1 − ρ and √(1 + ρ²) − 1 are never formed by subtracting
nearly equal numbers, and ``log1p``, ``expm1`` and half angles stand in where they apply.
"""

from collections.abc import Iterator

import sympy as sp

from sphsym.codegen.forms import Form, Program, expm1, finite_log, horner, log1p
from sphsym.symbolic.symbols import rho

#: With ρ, the input of a profile's form: σ = ρ².
sigma = sp.Symbol("sigma", positive=True)

_root = sp.Dummy("root", positive=True)  # √(1 + ρ²)
_NAMES = {sp.exp: "decay", sp.sin: "sine", sp.cos: "cosine"}


def rewritings(profile: sp.Expr, *, compact: bool = False, bounded: bool = True) -> Iterator[Form]:
    """Forms in ρ and σ that equal the profile. If it is `compact`, they may use max(1 − ρ, 0)."""
    alternatives = [
        profile.replace(sp.exp, lambda x: 1 + expm1(x)),
        profile.replace(sp.cos, lambda x: 1 - 2 * sp.sin(x / 2) ** 2),
    ]
    variants = [profile, *(other for other in alternatives if _terms(other) < _terms(profile))]
    anchors = [sp.S.Zero, profile.subs(rho, 1)] if compact else [sp.S.Zero]
    for variant in variants:
        for anchor in dict.fromkeys(anchors):
            writer = Writer(Program(), compact=compact, bounded=bounded)
            yield writer.program.form(anchor + writer(variant - anchor))


class Writer:
    """Writes expressions in ρ into a program, factor by factor."""

    def __init__(self, program: Program, *, compact: bool, bounded: bool) -> None:
        self.program, self._compact, self._bounded = program, compact, bounded

    def __call__(self, expr: sp.Expr) -> sp.Expr:
        """The expression as a product of well-behaved factors."""
        named = self._name_functions(expr)
        if not named.is_rational_function(rho):
            rooted = sp.cancel(named.xreplace({1 + rho**2: _root**2})).subs(rho, sp.sqrt(_root**2 - 1))
            named = rooted if rooted.is_rational_function() else named
        if not named.is_rational_function():
            return named
        product = sp.S.One
        for part, sign in zip(sp.fraction(sp.cancel(named)), (1, -1), strict=True):
            number, factors = sp.factor_list(part) if part.free_symbols else (part, [])
            product *= (number * sp.Mul(*(self._power(factor, n) for factor, n in factors))) ** sign
        return product

    def edge(self) -> sp.Expr:
        """1 − ρ, which is cut off at zero for a compact profile."""
        return self.program.let("w", sp.Max(1 - rho, 0) if self._compact else 1 - rho)

    def log(self, argument: sp.Expr) -> sp.Expr:
        """The logarithm of an argument that vanishes at the centre."""
        return self.program.let("logarithm", (finite_log if self._bounded else sp.log)(argument))

    def _name_functions(self, expr: sp.Expr) -> sp.Expr:
        if not expr.has(rho) or expr.is_Symbol:
            return expr
        if not expr.is_Function:
            return expr.func(*map(self._name_functions, expr.args))
        if isinstance(expr, sp.log):
            (argument,) = expr.args
            if argument == rho:
                return self.log(sigma) / 2
            if argument.as_coeff_Add()[0] == 1:
                return self.program.let("logarithm", log1p(self(argument - 1)))
        return self.program.let(_NAMES.get(expr.func, "f"), expr.func(*map(self, expr.args)))

    def _power(self, factor: sp.Expr, n: int) -> sp.Expr:
        """A power of an irreducible polynomial."""
        if factor.is_number:
            return factor**n
        if factor == rho:
            return sigma ** (n // 2) * rho ** (n % 2)
        if factor == rho - 1:
            return (-self.edge()) ** n
        if factor == rho**2 + 1:
            return self.program.let("q", 1 + sigma) ** n
        if factor.has(_root):
            q = self.program.let("q", 1 + sigma)
            root = self.program.let("root", sp.sqrt(q))
            if factor == _root:
                return q ** (n // 2) * root ** (n % 2)
            if factor == _root - 1:
                return (sigma / (root + 1)) ** n
            if factor == _root + 1:
                return (root + 1) ** n
            even = factor.subs(_root, sp.sqrt(1 + sigma))
            return (
                _polynomial(even, sigma) if even.is_polynomial() else _polynomial(factor, _root, root)
            ) ** n
        others = sorted(factor.free_symbols - {rho}, key=str)
        if not others:
            even = factor.subs(rho, sp.sqrt(sigma))
            return (_polynomial(even, sigma) if even.is_polynomial() else _polynomial(factor, rho)) ** n
        terms = sp.Poly(factor, *others).terms()
        return sp.Add(*(self(c) * sp.Mul(*map(sp.Pow, others, powers)) for powers, c in terms)) ** n


def _terms(expr: sp.Expr) -> int:
    return len(sp.Add.make_args(sp.expand_mul(expr)))


def _polynomial(expr: sp.Expr, variable: sp.Symbol, argument: sp.Expr | None = None) -> sp.Expr:
    """By Horner's rule, and scaled to be exactly 1 at zero."""
    coefficients = sp.Poly(expr, variable).all_coeffs()[::-1]
    return coefficients[0] * horner(argument or variable, *(c / coefficients[0] for c in coefficients))
