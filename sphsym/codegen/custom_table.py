"""Any function of s as piecewise polynomials, in the layout that a user's kernel looks up at run time.

Cells are halved until one polynomial fits each, so they crowd toward a singularity, down to single doubles
if need be. Toward s = 0 there are too many doubles for that, and the last cells divide log s instead.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from itertools import islice, pairwise
from typing import Any

import numpy as np

from sphsym._arrays import Floats
from sphsym._errors import AccuracyError
from sphsym.codegen.approximate import fit_polynomial
from sphsym.reference.precision import Real, mp, working

Function = Callable[[Any], Real]
_DEGREE = 20
_MOST_CELLS = 4000
_LOG_BELOW = 2.0**-60
_LEAST_LOG = -745.0


def tabulate(pieces: Sequence[tuple[float, Function]], size: float) -> Floats:
    """The table of functions that each hold from a squared chord on, with errors relative to `size`."""
    with working(72):
        ends, centre = [*(start for start, _ in pieces), 4.0], pieces[0][1]
        cells = (
            cell
            for (_, f), (a, b) in zip(pieces, pairwise(ends), strict=True)
            for cell in _cells(f, a, b, size)
        )
        rows = [*islice(cells, _MOST_CELLS), [4.0, 0.0, float(pieces[-1][1](Fraction(4)))]]
        if len(rows) > _MOST_CELLS:
            raise AccuracyError(f"the kernel varies too wildly for a table of {_MOST_CELLS:,} polynomials")
        at_zero, smallest, power = float(centre(Fraction(0))), rows[0][0], 0.0
        if smallest and math.isinf(at_zero):
            power = leading_power(centre)

        def scaled(x: Real) -> Real:
            return centre(mp.exp(x)) / mp.exp(power * x)

        if smallest:
            rows[:0] = _cells(scaled, _LEAST_LOG, math.log(smallest), 0.0 if power else size)
    table = np.zeros((len(rows) + 1, _DEGREE + 3))
    for i, row in enumerate([[at_zero, smallest, power], *rows]):
        table[i, : len(row)] = row
    return table


def leading_power(function: Function) -> float:
    """The p for which a function behaves as sᵖ toward 0, or as that times a power of log s."""
    power = float(mp.log(abs(function(mp.ldexp(1, -2000)) / function(mp.ldexp(1, -2001))), 2))
    return round(2 * power) / 2 if abs(2 * power - round(2 * power)) < 0.005 else power


def _cells(function: Function, start: float, stop: float, size: float) -> Iterator[list[float]]:
    """The rows that cover an interval, apart from a last stretch next to 0 that no polynomial fits."""
    middle, stretch = (start + stop) / 2, 2 / (stop - start)
    if not start < middle < stop:
        yield [start, 0.0, float(function(mp.mpf(start)))]
        return
    here = abs(function(mp.mpf(middle)))
    try:
        fit = fit_polynomial(
            lambda u: function(start + (u + 1) / stretch), -1, 1, size=max(size, here), most=_DEGREE
        )
    except AccuracyError:
        if start or stop > _LOG_BELOW:
            yield from _cells(function, start, middle, size)
            yield from _cells(function, middle, stop, size)
    else:
        yield [start, stretch, *fit.coefficients]
