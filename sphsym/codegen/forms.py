"""The intermediate form: a straight-line program in double precision, from which all code is printed.

Its expressions are SymPy's, restricted to

- numbers, which are printed as the nearest double, and ±∞;
- sums, products, and powers whose exponent is a whole or half number;
- ``log``, ``exp``, ``sin``, ``cos``, ``atan2``, ``Abs``, ``Min``, ``Max``, and the functions defined here;
- ``Piecewise``, on comparisons. Every branch may be computed, so none may be costly or have an effect. A NaN
  argument fails every comparison, and should give NaN in the last branch.

SymPy reorders and distributes within one expression, so whatever must be rounded by itself is a named step.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from itertools import count

import sympy as sp
from sympy.codegen.cfunctions import expm1, log1p

__all__ = ["Built", "Form", "Program", "Routine", "Step", "at_zero", "expm1", "finite_log", "horner", "log1p"]

#: ``horner(x, c0, c1, …)`` is c0 + c1·x + …, by Horner's rule.
horner = sp.Function("horner", real=True)

#: The logarithm, but finite at 0: for products such as s·log(s), which then need no branch.
finite_log = sp.Function("finite_log", real=True)

#: ``at_zero(x, limit, otherwise)``. In a ``Piecewise``, SymPy would decide that a positive x is never 0.
at_zero = sp.Function("at_zero", real=True)

Step = tuple[sp.Symbol, sp.Expr]


@dataclass(frozen=True)
class Form:
    """Named steps and a result, in ``s`` and the parameters.

    Steps that do not depend on ``s`` are computed once for a kernel.
    """

    steps: tuple[Step, ...]
    result: sp.Expr


class Program:
    """Collects the steps of a form, computing nothing twice and using no name twice."""

    def __init__(self, steps: Iterable[Step] = (), *, reserved: Iterable[sp.Symbol] = ()) -> None:
        self.steps = list(steps)
        self._reserved = {"s", "p", *map(str, reserved)}

    def let(self, name: str, value: sp.Expr) -> sp.Expr:
        """Name a value, unless it has a name or is a number, and return what stands for it."""
        if value.is_Atom:
            return value
        for known, other in self.steps:
            if other == value:
                return known
        taken = self._reserved | {str(known) for known, _ in self.steps}
        names = (name if i == 1 else f"{name}_{i}" for i in count(1))
        symbol = sp.Symbol(next(free for free in names if free not in taken), real=True)
        self.steps.append((symbol, value))
        return symbol

    def include(self, form: Form, inputs: Mapping[sp.Symbol, sp.Expr]) -> sp.Expr:
        """Add the steps of a form, with values for its free symbols, and return its result."""
        renamed = dict(inputs)
        for name, value in form.steps:
            renamed[name] = self.let(name.name, value.xreplace(renamed))
        return form.result.xreplace(renamed)

    def form(self, result: sp.Expr) -> Form:
        """The form of a result, with only the steps that it needs."""
        needed, kept = set(result.free_symbols), []
        for name, value in reversed(self.steps):
            if name in needed:
                needed |= value.free_symbols
                kept.append((name, value))
        return Form(tuple(reversed(kept)), result)


@dataclass(frozen=True)
class Routine:
    """A form with what it takes to print it: ``name(s, *parameters)``, and its docstring."""

    name: str
    form: Form
    parameters: tuple[sp.Symbol, ...] = ()
    doc: str = ""


@dataclass(frozen=True)
class Built:
    """One case of a family, verified and printed: what a worker process hands back to the driver.

    Attributes
    ----------
    label
        The call that makes the kernel, such as ``wendland(k=1)``.
    numpy, scalar
        Its definitions for the two generated modules. The driver adds the banner, imports and helpers.
    book
        Its Markdown for the formula book.
    proofs, checks
        One line for each exact identity, and for each numerical comparison.
    errors
        The peak error of each quantity, in units of 2⁻⁵².
    """

    label: str
    numpy: str
    scalar: str
    book: str
    proofs: tuple[str, ...]
    checks: tuple[str, ...]
    errors: Mapping[str, float] = field(default_factory=dict)
