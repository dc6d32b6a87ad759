"""The error of double-precision code, in units of 2⁻⁵² and the same on every machine."""

import math
from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import cache
from types import FunctionType, SimpleNamespace
from typing import Any

import numpy as np
import sympy as sp

from sphsym._arrays import Floats, Mask
from sphsym.codegen import modules, printers
from sphsym.codegen.forms import Routine
from sphsym.reference.expressions import Evaluator
from sphsym.reference.precision import Real, mp, working
from sphsym.symbolic.calculus import at_centre
from sphsym.symbolic.symbols import s

UNIT = 2.0**-52
_ELEMENTARY = ("log", "log1p", "exp", "expm1", "sin", "cos", "atan2")


def chords(width: float = 2.0, *, count: int = 48) -> Floats:
    """Ascending chords from 0 to 2, spaced linearly and crowding toward 0, 2 and `width`.

    `width` is the support, or the length over which the kernel changes.
    """
    even = [(i + 1 / 3) / count for i in range(count)]
    small = [math.ldexp(0.7 + 0.29 * (i % 7) / 7, -i) for i in (*range(1, 9), *range(9, 42, 4))]
    points = {0.0, 2.0, 1e-12, 2 - 1e-10, *(2 * x for x in even), *(2 - x for x in small)}
    reach = min(width, 2.0)
    points |= {reach * x for x in (*even, *small, *(1 - x for x in small))}
    points |= {reach * (1 + x) for x in small} | {reach / x for x in even} | {4 * reach * x for x in even}
    return np.array(sorted(point for point in points if point <= 2))


def true_values(
    formula: sp.Expr, points: Floats, support: sp.Expr = sp.oo, *, keep: bool = False
) -> list[Real]:
    """A formula in s to 80 bits. Beyond the support it is zero or, with `keep`, stays at its last value."""
    function = Evaluator(formula, [s])
    edge = math.inf if support is sp.oo else Fraction(support.p, support.q) ** 2

    def value(point: float) -> Real:
        if point == 0:
            return mp.mpf(str(sp.N(at_centre(formula), 30)).replace("oo", "inf"))
        return function(min(point, edge)) if point <= edge or keep else mp.zero

    with working(80):
        return [value(point) for point in points.tolist()]


def running_size(true: Sequence[Real], counted: Mask) -> Floats:
    """The largest magnitude so far among the values that are `counted`."""
    return np.maximum.accumulate(np.where(counted, [abs(float(value)) for value in true], 0.0))


def peak_error(computed: Floats, true: Sequence[Real], size: Floats | float) -> float:
    """The largest |computed − true| / max(|true|, `size`), in units; infinite if any result is NaN."""
    nearest = np.array([float(value) for value in true])
    with working(80):
        rest = np.array([float(value - near) for value, near in zip(true, nearest.tolist(), strict=True)])
    with np.errstate(all="ignore"):
        difference = np.abs((computed - nearest) - rest)
        errors = difference / np.maximum(np.abs(nearest), size) / UNIT
    errors[(difference == 0) | (np.isinf(nearest) & (computed == nearest))] = 0.0
    return float(np.nan_to_num(errors, nan=np.inf, posinf=np.inf).max())


def portable_numpy(routine: Routine) -> Callable[..., Floats]:
    """The NumPy function of a routine, with correctly rounded elementary functions in place of NumPy's."""
    module = modules.load(modules.numpy_module("A trial.", printers.numpy_function(routine)))
    vars(module)["np"] = _portable_library()
    function: Callable[..., Floats] = getattr(module, routine.name)
    return function


def portable_twin(routine: Routine) -> Callable[..., Floats]:
    """The scalar twin of a routine over an array, likewise with correctly rounded elementary functions."""
    module = modules.load(modules.scalar_module("A trial.", printers.scalar_function(routine)))
    vars(module).update({name: _rounded(name) for name in _ELEMENTARY}, sqrt=np.sqrt)
    vars(module)["log"] = lambda x: _rounded("log")(max(x, 2.0**-1022))  # as in the compiled loops
    twin: FunctionType = getattr(module, routine.name)

    def evaluate(points: Floats, *parameters: float) -> Floats:
        constants = getattr(module, f"{routine.name}_constants")(*parameters)
        with np.errstate(all="ignore"):
            return np.array([twin(one, constants) for one in points])

    return evaluate


@cache
def _portable_library() -> SimpleNamespace:
    rounded = {name.replace("atan2", "arctan2"): np.vectorize(_rounded(name), "d") for name in _ELEMENTARY}
    return SimpleNamespace(**vars(np) | rounded)


def _rounded(name: str) -> Callable[..., np.float64]:
    def function(*arguments: Any, out: object = None) -> np.float64:  # callers use the result, not `out`
        with working(96):
            value = getattr(mp, name)(*map(float, arguments))
            return np.float64(math.nan if value.imag else float(value.real))

    return function
