"""One file for each kernel family: its definition, its source, and how its formulas follow."""

from collections.abc import Mapping
from functools import cache
from importlib import import_module

import sympy as sp

from sphsym._errors import InputError
from sphsym.symbolic.records import Definition, Derivation, Family

NAMES = (
    "thin_plate",
    "polyharmonic",
    "gaussian",
    "multiquadric",
    "inverse_multiquadric",
    "inverse_quadratic",
    "bessel",
    "matern",
    "wendland",
    "truncated_power",
    "buhmann",
    "legendre",
    "poisson",
    "log_spline",
    "spherical_multiquadric",
    "spherical_multiquadric_2",
    "wahba",
    "sobolev",
)


def family(name: str) -> Family:
    """The family of that name."""
    if name not in NAMES:
        raise InputError(f"there is no kernel family {name!r}; the families are {', '.join(NAMES)}")
    found: Family = import_module(f"sphsym.derivations.{name}").FAMILY
    return found


def exact_parameters(name: str, params: Mapping[str, float]) -> dict[sp.Symbol, sp.Expr]:
    """The continuous parameters of a kernel, each as the exact value of its double."""
    return {symbol: sp.Rational(params[symbol.name]) for symbol in family(name).parameters}


def definition(name: str, params: Mapping[str, float]) -> Definition:
    """The definition of one kernel, with exact numbers in place of its parameters."""
    return family(name).define(**_discrete(name, params)).at(exact_parameters(name, params))


def derivation(name: str, params: Mapping[str, float]) -> Derivation:
    """What follows from a kernel's definition. The continuous parameters stay symbols."""
    return _derive(name, **_discrete(name, params))


def _discrete(name: str, params: Mapping[str, float]) -> dict[str, float]:
    continuous = {symbol.name for symbol in family(name).parameters}
    return {key: value for key, value in params.items() if key not in continuous}


@cache
def _derive(name: str, **discrete: float) -> Derivation:
    return family(name).derive(**discrete)
