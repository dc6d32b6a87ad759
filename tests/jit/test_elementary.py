import math
from math import atan2

import mpmath
import numpy as np
import pytest

from sphsym._jit import specialise
from sphsym.solvers import loops

TINY = np.geomspace(1e-300, 1, 200)
CASES = {
    "log": np.r_[np.geomspace(1e-300, 1e300, 500), np.linspace(0.5, 4, 2000), 1 + np.geomspace(1e-16, 1, 99)],
    "log1p": np.r_[TINY, -TINY[:-1], np.linspace(-0.999, 50, 2000)],
    "exp": np.r_[np.linspace(-700, 700, 2000), TINY],
    "expm1": np.r_[np.linspace(-40, 40, 2000), TINY, -TINY],
    "sin": np.r_[np.linspace(-10, 10, 2000), np.geomspace(1, 1e6, 500), TINY, math.pi],
    "cos": np.r_[np.linspace(-10, 10, 2000), np.geomspace(1, 1e6, 500), math.pi / 2],
}


def units(computed, exact):
    with mpmath.workdps(40):
        return max(abs(c - e()) / max(abs(e()), 1e-320) for c, e in zip(computed, exact, strict=True)) * 2**52


def compiled(twin, arguments, parameters=()):
    out = np.empty_like(arguments)
    specialise(loops.elementwise, psi=twin)(arguments, parameters, out)
    return out


@pytest.mark.parametrize("name", CASES)
def test_each_function_is_within_two_units(name):
    scope = {}
    exec(f"def twin(s, p): return {name}(s)", scope)
    exact = [lambda x=x: getattr(mpmath, name)(x) for x in CASES[name]]
    assert units(compiled(scope["twin"], CASES[name]), exact) <= 2


@pytest.mark.parametrize("x", [1.0, -0.3, 0.0])
def test_atan2_is_within_two_units_in_every_quadrant(x):
    y = np.r_[np.linspace(-5, 5, 2000), TINY]
    exact = [lambda v=v: mpmath.atan2(v, x) for v in y]
    assert units(compiled(lambda s, p: atan2(s, p[0]), y, (x,)), exact) <= 2


def test_twins_that_differ_in_one_constant_do_not_share_cached_code():
    s = np.array([1.0, np.nan])
    np.testing.assert_array_equal(compiled(lambda s, p: 2.0 * s, s), [2, np.nan])
    np.testing.assert_array_equal(compiled(lambda s, p: 3.0 * s, s), [3, np.nan])
