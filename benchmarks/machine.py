"""What the machine allows: the share of its floating-point peak, and the time to start from cold."""

import os
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator

import numpy as np

import sphsym
from benchmarks.functions import franke_1
from benchmarks.harness import Row, timed, within
from sphsym import kernels, nodes
from sphsym.solvers import sums

# The squared chord takes 8 operations, the logarithm 21, the kernel's products 2 and the sum 2.
PAIR_OPERATIONS = 33
FIT = "x = sphsym.nodes.random({}); assert sphsym.fit(x, x[:, 0] * x[:, 1]).residual <= 1e-8"


def peak() -> Iterator[Row]:
    """The peak is the rate of BLAS on a large matrix product. A dense fit counts as N³/3 operations, and
    a pair of a direct sum as 33, though the sum also divides and handles bits.
    """
    left, right, out = np.random.default_rng(0).random((3, 4000, 4000))
    best = 2 * len(out) ** 3 / timed(lambda: np.matmul(left, right, out=out))[0]
    kernel, x, y = kernels.polyharmonic(2), nodes.random(8000), nodes.random(50_000, seed=1)
    values = franke_1(x)[:, None]

    def row(case: str, rate: float, check: str) -> Row:
        peer = f"matrix product, {best / 1e9:.0f} Gflop/s"
        return Row(case, f"{rate / 1e9:.0f} Gflop/s", peer, f"{rate / best:.0%} of peak", check=check)

    seconds, model = timed(lambda: sphsym.fit(x, values, kernel, solver="dense"))
    yield row("Dense fit, 8,000 sites", len(x) ** 3 / 3 / seconds, within("residual", model.residual, 1e-8))
    seconds, found = timed(lambda: sums.apply(kernel, "value", y, x, values))
    check = within(
        "relative difference", np.abs(found[:50] / (kernel(y[:50] @ x.T) @ values) - 1).max(), 1e-9
    )
    yield row("Direct sum, 4·10⁸ pairs", PAIR_OPERATIONS * len(x) * len(y) / seconds, check)


def cold_start() -> Iterator[Row]:
    """The whole run of a new Python process, with the default kernel. The first run ever compiles its loops;
    later ones load them from Numba's cache.
    """
    tasks = {"`import sphsym`": "pass"} | {
        f"Fit, {count:,} sites": FIT.format(count) for count in (200, 8000, 10**5)
    }
    for case, code in tasks.items():
        with tempfile.TemporaryDirectory() as cache:

            def run(code: str = code, cache: str = cache) -> None:
                command = [sys.executable, "-c", f"import sphsym; {code}"]
                subprocess.run(command, env=os.environ | {"NUMBA_CACHE_DIR": cache}, check=True)

            first, later = (timed(run, repeat=repeat, warm=False)[0] for repeat in (1, 2))
        check = "residual ≤ 1e-08" if "assert" in code else ""
        yield Row(case, f"{later:.2g} s", "", f"{first:.2g} s the first time", check=check)


CASES: dict[str, Callable[[], Iterator[Row]]] = {"peak": peak, "cold-start": cold_start}
