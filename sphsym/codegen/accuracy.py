"""Measure generated code against the exact formulas, over ordinary and extreme parameters."""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass

import numpy as np
import sympy as sp

from sphsym._arrays import Floats
from sphsym._errors import AccuracyError
from sphsym.codegen import measure
from sphsym.codegen.verify import closed_coefficients
from sphsym.reference import zonal
from sphsym.reference.expressions import Evaluator
from sphsym.reference.precision import Real, converge_all, mp, working
from sphsym.symbolic.records import Derivation
from sphsym.symbolic.symbols import h, s, scale

#: The error that generated code may have, in units of 2⁻⁵², and that of its coefficients, relative.
LIMIT = 8.0
COEFFICIENT_LIMIT = 1e-12
TOP_DEGREE = 10_000


@dataclass(frozen=True)
class Sample:
    """The true values of one quantity at squared chords, and the size against which an error there counts."""

    points: Floats
    true: list[Real]
    size: Floats | float

    def error(self, computed: Floats) -> float:
        """The peak error, in units."""
        return measure.peak_error(computed, self.true, self.size)


def samples(derivation: Derivation, numbers: Mapping[sp.Symbol, float], count: int = 48) -> dict[str, Sample]:
    """Each quantity's `Sample` for one choice of the parameters.

    The size is the largest magnitude on the sphere. For an unbounded quantity it is the largest beyond half
    the kernel's width, or at the antipode if it has no width. For a cap integral it is the largest so far,
    which asks for relative accuracy in small caps, or else the change that one unit in s itself would make.
    """
    values = {symbol: sp.Rational(number) for symbol, number in numbers.items()}
    width = numbers.get(scale) or ((1 - numbers[h]) / math.sqrt(numbers[h]) if h in numbers else 4.0)
    chords = measure.chords(width, count=count)
    points, support = np.square(chords), derivation.definition.at(values).support
    found: dict[str, Sample] = {}
    for quantity, formula in derivation.formulas.items():
        true = measure.true_values(formula.subs(values), points, support, keep=quantity == "cap")
        size = measure.running_size(true, chords >= (0.0 if mp.isfinite(true[0]) else min(width / 2, 2.0)))
        if quantity == "cap":
            size = np.maximum(size, np.pi * points * np.abs(np.array(found["value"].true, dtype=np.float64)))
        found[quantity] = Sample(points, true, size if quantity == "cap" else float(size[-1]))
    return found


def check_coefficients(
    function: Callable[..., Floats], derivation: Derivation, numbers: Mapping[sp.Symbol, float]
) -> None:
    """Compare generated coefficients with true ones, and their signs with the order, or raise."""
    computed = function(TOP_DEGREE, *numbers.values())
    for degree, true in true_coefficients(derivation, numbers):
        if not abs(computed[degree] - true) <= COEFFICIENT_LIMIT * max(abs(true), 1e-300):
            raise AccuracyError(
                f"the generated coefficient of degree {degree} is {computed[degree]}, not {true}"
            )
    tail = np.trim_zeros(computed[derivation.order :], "b")
    underflows = len(tail) < len(computed[derivation.order :])
    if not np.all(tail > 0) or not np.all(np.isfinite(tail)) or (underflows and tail[-1] > 1e-280):
        raise AccuracyError(f"the generated coefficients are not all positive from degree {derivation.order}")


def true_coefficients(
    derivation: Derivation, numbers: Mapping[sp.Symbol, float]
) -> Iterator[tuple[int, float]]:
    """From the closed form up to the top degree, or else by quadrature for the lowest ones."""
    values = {symbol: sp.Rational(number) for symbol, number in numbers.items()}
    with working(128):
        if derivation.spectrum.general is not None:
            degrees = [0, 1, 2, 3, 4, 7, 30, 101, 1000, TOP_DEGREE]
            true = closed_coefficients(derivation.spectrum, values, degrees)
        else:
            value = Evaluator(derivation.formulas["value"].subs(values), [s])
            edge = float(derivation.definition.at(values).support)
            degrees = list(range(12))

            def radial(r: Real) -> Real:
                return value(r * r) if r < edge else 0

            true = converge_all(lambda: zonal.funk_hecke(radial, degrees, breaks=[edge]), 16, guard=48)
    return zip(degrees, map(float, true), strict=True)
