"""The error of double-precision code, in units of 2⁻⁵² and the same on every machine."""

import math
from collections.abc import Callable, Sequence
from functools import cache
from types import FunctionType, SimpleNamespace
from typing import Any

import numpy as np

from sphsym._arrays import Floats
from sphsym.codegen import modules, printers
from sphsym.codegen.forms import Routine
from sphsym.reference.precision import Real, mp, working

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

    def evaluate(s: Floats, *parameters: float) -> Floats:
        constants = getattr(module, f"{routine.name}_constants")(*parameters)
        with np.errstate(all="ignore"):
            return np.array([twin(one, constants) for one in s])

    return evaluate


@cache
def _portable_library() -> SimpleNamespace:
    rounded = {name.replace("atan2", "arctan2"): np.vectorize(_rounded(name), "d") for name in _ELEMENTARY}
    return SimpleNamespace(**vars(np) | rounded)


def _rounded(name: str) -> Callable[..., np.float64]:
    def function(*arguments: Any) -> np.float64:
        with working(96):
            value = getattr(mp, name)(*map(float, arguments))
            return np.float64(math.nan if value.imag else float(value.real))

    return function
