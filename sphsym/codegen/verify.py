"""Check a derivation in mpmath to 50 digits, by routes that use none of the formulas under test."""

from collections.abc import Mapping, Sequence
from fractions import Fraction

import sympy as sp

from sphsym._errors import AccuracyError
from sphsym.codegen.forms import expm1
from sphsym.reference import zonal
from sphsym.reference.expressions import Evaluator
from sphsym.reference.precision import Real, bits, mp, real, working
from sphsym.symbolic.records import Derivation, Spectrum
from sphsym.symbolic.symbols import l, s

DIGITS = 50
Values = Mapping[sp.Symbol, sp.Expr]

_POINTS = (Fraction(1, 1000), Fraction(3, 7), Fraction(39, 10))
_STEP = Fraction(1, 2**64)
_DEGREES = 16


def check_derivation(derivation: Derivation, values: Values) -> tuple[str, ...]:
    """Compare every formula with the definition, for exact values of the parameters, or raise."""
    definition = derivation.definition.at(values)
    source = Evaluator(definition.radial, [s])
    formulas = {name: Evaluator(formula.subs(values), [s]) for name, formula in derivation.formulas.items()}
    breaks = [] if definition.support is sp.oo else [Fraction(definition.support.p, definition.support.q)]

    def radial(chord: Real) -> Real:
        # The closed form stands in for a definition that is itself an integral, once the two have agreed.
        return mp.zero if breaks and chord > real(breaks[0]) else formulas["value"](chord * chord)

    for point in (point for point in _POINTS if not breaks or point < breaks[0] ** 2):
        with working(bits(DIGITS) + 160):
            for name, expected in _by_differences(source, point).items():
                agree(f"the {name} formula", formulas[name](point), expected)
        with working(bits(DIGITS) + 24):
            angle = 2 * mp.asin(mp.sqrt(real(point)) / 2)
            agree("the cap integral", formulas["cap"](point), zonal.cap(radial, angle, breaks=breaks))
    with working(bits(DIGITS) + 160):
        _check_spectrum(derivation.spectrum, values, zonal.funk_hecke(radial, range(_DEGREES), breaks=breaks))
    return (
        "ψ, ψ′, ψ″ and Δψ against the definition and its finite differences",
        "C against quadrature",
        f"ψ̂ₗ against quadrature for l < {_DEGREES}",
    )


def agree(what: str, derived: Real, independent: Real) -> None:
    """Raise `AccuracyError` unless two numbers share `DIGITS` digits."""
    if not abs(derived - independent) <= abs(independent) * mp.mpf(10) ** -DIGITS:
        found, expected = (mp.nstr(number, DIGITS + 2) for number in (derived, independent))
        raise AccuracyError(f"{what} gives {found} where an independent route gives {expected}")


def closed_coefficients(spectrum: Spectrum, values: Values, degrees: Sequence[int]) -> list[Real]:
    """The closed form of the coefficients, at the working precision."""
    general = Evaluator(_expanded(spectrum.general, spectrum, values), [l])
    return [Evaluator(spectrum.first[k], [])() if k < len(spectrum.first) else general(k) for k in degrees]


def _expanded(expr: sp.Expr, spectrum: Spectrum, values: Values) -> sp.Expr:
    plain = expr.subs(spectrum.lets[::-1]).replace(expm1, lambda x: sp.exp(x) - 1)
    return plain.xreplace(dict(values))


def _by_differences(function: Evaluator, point: Fraction) -> dict[str, Real]:
    """The value, derivatives and Laplacian from five values, with an error of order `_STEP`⁴."""
    far_below, below, value, above, far_above = (function(point + i * _STEP) for i in range(-2, 3))
    slope = (8 * (above - below) - (far_above - far_below)) / real(12 * _STEP)
    bend = (16 * (above + below) - (far_above + far_below) - 30 * value) / real(12 * _STEP**2)
    laplacian = real(point * (4 - point)) * bend + real(4 - 2 * point) * slope
    return {"value": value, "first": -2 * slope, "second": 4 * bend, "laplacian": laplacian}


def _check_spectrum(spectrum: Spectrum, values: Values, expected: list[Real]) -> None:
    if spectrum.general is not None:
        for degree, derived in enumerate(closed_coefficients(spectrum, values, range(len(expected)))):
            agree(f"the coefficient of degree {degree}", derived, expected[degree])
    if spectrum.recurrence is not None:
        start, row = spectrum.recurrence.start, spectrum.recurrence.row
        for degree, formula in enumerate(start):
            agree(
                f"the start at degree {degree}",
                Evaluator(_expanded(formula, spectrum, values), [])(),
                expected[degree],
            )
        weights = [Evaluator(_expanded(weight, spectrum, values), [l]) for weight in row]
        for degree in range(len(start), len(expected)):
            lowest = degree + 1 - len(row)
            *rest, last = (weight(lowest) for weight in weights)
            derived = -mp.fdot(rest, expected[lowest:degree]) / last
            agree(f"the recurrence at degree {degree}", derived, expected[degree])
