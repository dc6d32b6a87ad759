"""The thin-plate kernel k_{3,2} beside SciPy's dilogarithm, and beyond double precision."""

from collections.abc import Callable, Iterator
from fractions import Fraction

import mpmath
import numpy as np
from scipy.special import spence

from benchmarks.harness import Row, faster, timed, within
from sphsym import kernels, reference, thread_limit
from sphsym.solvers.sums import elementwise


def thin_plate() -> Iterator[Row]:
    """k_{3,2} = Li₂(1 − u) + 1 − π²/6. SciPy is timed on the dilogarithm alone; each side has one thread."""
    u = np.random.default_rng(0).random(10**6)
    s, k = 4 * u, kernels.thin_plate(m=2)
    paths = [
        ("generated NumPy", lambda: k._evaluate("value", s), 2),
        ("compiled", lambda: elementwise(k, "value", s), 15),
    ]
    for name, work, target in paths:
        with thread_limit(1):
            theirs, dilogarithm = timed(lambda: spence(u), repeat=25)
            ours, values = timed(work, repeat=25)
        check = within("difference", np.abs(values - (dilogarithm + 1 - np.pi**2 / 6)).max(), 4e-15)
        yield faster(f"k₃,₂ at 10⁶ arguments, {name}", ours, "scipy.special.spence", theirs, target, check)


def thin_plate_digits() -> Iterator[Row]:
    """k_{3,3}(0.3) to 1,000 digits, beside its printed form in mpmath's polylogarithms."""
    ctx = mpmath.MPContext()
    ctx.dps = 1010

    def printed() -> mpmath.mpf:
        u, li = ctx.mpf(7) / 20, ctx.polylog
        return -2 * li(3, u) - li(2, 1 - u) + ctx.log(u) * li(2, u) + 2 * ctx.zeta(3) + ctx.pi**2 / 6 - 2

    theirs, expected = timed(printed)
    ours, value = timed(lambda: reference.value(kernels.thin_plate(m=3), Fraction(3, 10), digits=1000))
    check = within(
        "relative difference × 10¹⁰⁰⁰", float(abs(ctx.convert(value) / expected - 1) * 10**1000), 10
    )
    yield faster("k₃,₃(0.3) to 1,000 digits", ours, "mpmath.polylog", theirs, None, check)


CASES: dict[str, Callable[[], Iterator[Row]]] = {
    "thin-plate": thin_plate,
    "thin-plate-digits": thin_plate_digits,
}
