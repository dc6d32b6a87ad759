"""Arbitrary-precision references, and the speed of a user's own kernel."""

import os
import subprocess
import sys
from collections.abc import Iterator
from importlib.util import find_spec

import numpy as np
import sympy as sp

from benchmarks.harness import Row, faster, timed, within
from sphsym import kernels, nodes
from sphsym.reference import linear
from sphsym.reference.precision import mp, working
from sphsym.solvers import sums

_DIGITS = """
import time
from sphsym import kernels, reference
start = time.perf_counter()
value = reference.value(kernels.thin_plate(m=3), "0.3", digits={digits})
print(time.perf_counter() - start, value)
"""


def _fresh_value(digits: int, **environment: str) -> tuple[float, str]:
    """The time of a first call, with its derivation, in a process of its own."""
    command = [sys.executable, "-c", _DIGITS.format(digits=digits)]
    output = subprocess.run(command, env=os.environ | environment, capture_output=True, text=True, check=True)
    seconds, value = output.stdout.split()
    return float(seconds), value


def digits() -> Iterator[Row]:
    seconds, value = _fresh_value(1000)
    longer, more = _fresh_value(4000)
    check = within("difference from a 4,000-digit value", float(value[:-1] != more[: len(value) - 1]), 0)
    yield Row(
        "1,000 digits of k₃,₃(0.3), first call", f"{seconds:.2g} s", "", "", "≤ 5 s", seconds <= 5, check
    )
    if find_spec("gmpy2"):
        plain, same = _fresh_value(4000, MPMATH_NOGMPY="1")
        check = within("difference", float(same != more), 0)
        yield faster("4,000 digits of k₃,₃(0.3) with gmpy2", longer, "without it", plain, None, check)


def linear_solves() -> Iterator[Row]:
    matrix = np.random.default_rng(0).normal(size=(151, 150)).tolist()
    with working(500):
        *rows, right = [list(map(mp.mpf, row)) for row in matrix]
        plain, (expected,) = timed(lambda: linear.solve_in_integers(rows, [right]), repeat=1, warm=False)
        theirs, other = timed(lambda: mp.lu_solve(mp.matrix(rows), right), repeat=1, warm=False)
        check = within(
            "difference", float(max(abs(a - b) for a, b in zip(other, expected, strict=True))), 1e-140
        )
        yield faster("150 equations in 500 bits, in integers", plain, "mpmath.lu_solve", theirs, None, check)
        if find_spec("flint"):
            ours, (found,) = timed(lambda: linear.solve_with_flint(rows, [right]))
            check = within(
                "difference", float(max(abs(a - b) for a, b in zip(found, expected, strict=True))), 1e-140
            )
            yield faster(
                "150 equations in 500 bits, with python-flint", ours, "in integers", plain, None, check
            )


def own_kernels() -> Iterator[Row]:
    r = sp.Symbol("r")
    x, weights = nodes.fibonacci(10_000), np.ones((10_000, 1))
    for expr, built_in in [
        (r**2 * sp.log(r), kernels.polyharmonic(2)),
        (sp.exp(-4 * r**2), kernels.gaussian(0.5)),
        (sp.Max(0, 1 - 2 * r) ** 4 * (8 * r + 1), kernels.wendland(1, 0.5)),
    ]:
        own = kernels.from_expr(expr)
        (ours, found), (theirs, expected) = (
            timed(lambda k=k: sums.apply(k, "value", x, x, weights), repeat=5) for k in (own, built_in)
        )
        check = within("relative difference", float(np.abs(found / expected - 1).max()), 1e-12)
        yield faster(f"10⁸ terms of `{own!r}`", ours, f"`{built_in!r}`", theirs, 0.8, check)


CASES = {"reference-digits": digits, "reference-solves": linear_solves, "own-kernels": own_kernels}
