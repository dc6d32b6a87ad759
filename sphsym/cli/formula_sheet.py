"""A catalogue kernel's formulas as people write them, with the meaning of each symbol."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import sympy as sp
from sympy.codegen.cfunctions import expm1

from sphsym import derivations
from sphsym.symbolic.calculus import sphere_integral
from sphsym.symbolic.display import natural, q
from sphsym.symbolic.records import QUANTITIES
from sphsym.symbolic.symbols import h, l, r, rho, s, scale, t
from sphsym.symbolic.thin_plate.expressions import THETA, U, V
from sphsym.symbolic.thin_plate.expressions import formula as thin_plate_formula

_NAMES = dict(
    zip(QUANTITIES, ("value", "derivative", "second_derivative", "laplacian", "cap_integral"), strict=True)
)
_MEANINGS = {
    rho: r / scale,
    q: 1 + h**2 - 2 * h * t,
    s: 2 - 2 * t,
    r: sp.sqrt(2 - 2 * t),
    U: (1 - t) / 2,
    V: sp.pi - THETA,
    THETA: sp.acos(t),
}


class Sheet(NamedTuple):
    """Formulas by name, the conditions under which some of them hold, and the symbols that they use."""

    formulas: dict[str, Any]
    conditions: dict[str, Any]
    where: dict[Any, Any]


def sheet(name: str, params: Mapping[str, Any]) -> Sheet:
    """Derive a kernel's formulas. A "recurrence" is an expression in the coefficients c(l) that equals 0."""
    derivation = derivations.derivation(name, params)
    definition, spectrum = derivation.definition, derivation.spectrum
    if name == "thin_plate":
        formulas = {shown: thin_plate_formula(key, **params) for key, shown in _NAMES.items()}
    else:
        formulas = {shown: natural(derivation.formulas[key]) for key, shown in _NAMES.items()}
    conditions = {} if definition.support is sp.oo else dict.fromkeys(formulas, rho < 1)
    if definition.spectrum is None:
        formulas["integral"] = sphere_integral(definition, derivation.formulas["cap"])
    else:
        formulas["integral"] = definition.spectrum.subs(l, 0)

    if spectrum.general is not None:
        key, lowest, formula = "coefficient", len(spectrum.first), spectrum.general
    else:
        assert spectrum.recurrence is not None
        row, c = spectrum.recurrence.row, sp.Function("c")
        key, lowest = "recurrence", len(spectrum.recurrence.start) + 1 - len(row)
        formula = sp.Add(*(weight * c(l + i) for i, weight in enumerate(row)))
    formulas[key] = formula.subs(spectrum.lets[::-1]).replace(expm1, lambda x: sp.exp(x) - 1)
    if lowest:
        conditions[key] = l >= lowest

    used, where = set().union(*(formula.free_symbols for formula in formulas.values())), {}
    for symbol, meaning in _MEANINGS.items():
        if symbol in used:
            where[symbol] = meaning
            used |= meaning.free_symbols
    return Sheet(formulas, conditions, where)
