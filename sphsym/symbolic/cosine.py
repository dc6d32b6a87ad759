"""A kernel as the user gets it from ``Kernel.expr``: in a plain symbol t, and with its limits at t = ±1."""

from collections.abc import Callable
from typing import Any

import sympy as sp

from sphsym.symbolic.symbols import s

# With no assumptions, or it would differ from the user's own Symbol("t"), and derivatives in that would be 0.
T = sp.Symbol("t")


class Piecewise(sp.Piecewise):  # type: ignore[misc]
    """Limits at single points, and then a formula. SymPy's printers know the class by its name."""

    def _eval_derivative(self, symbol: Any) -> Any:
        """The formula's derivative, since that of a limit would be a false 0."""
        return self.args[-1].expr.diff(symbol)


def in_cosine(formula: Any, support: Any, limit: Callable[[int], Any]) -> Any:
    """A formula in s that holds inside a chord of `support`. `limit` gives its value at t = 1 or −1."""
    expr = formula.subs(s, 2 - 2 * T)
    if support < 2:
        expr = sp.Piecewise((expr, sp.Gt(T, 1 - support**2 / 2)), (0, True))
    ends = [(limit(end), sp.Eq(T, end)) for end in (1, -1) if expr.subs(T, end).has(sp.nan, sp.zoo)]
    return Piecewise(*ends, (expr, True), evaluate=False) if ends else expr
