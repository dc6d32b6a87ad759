"""What every benchmark shares: the record of a result, timing, and the check of an answer."""

import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeVar

T = TypeVar("T")


@dataclass(frozen=True)
class Row:
    """One line of the performance page. A case is a function that yields rows."""

    case: str
    ours: str
    peer: str
    result: str
    target: str = ""
    met: bool | None = None
    check: str = ""


def timed(work: Callable[[], T], *, repeat: int = 3, warm: bool = True) -> tuple[float, T]:
    """The least wall time of `repeat` calls, after one more to warm up, and the last result."""
    if warm:
        work()
    times = []
    for _ in range(repeat):
        start = time.perf_counter()
        result = work()
        times.append(time.perf_counter() - start)
    return min(times), result


def within(what: str, error: float, bound: float) -> str:
    """Describe an error, or stop the run: the time of a wrong answer is not worth reporting."""
    if not error <= bound:
        raise SystemExit(f"{what} is {error:.3g}, above {bound:g}")
    return f"{what} {error:.2g}"


def faster(case: str, ours: float, peer: str, theirs: float, target: float | None, check: str) -> Row:
    """The row for a case that should be at least `target` times as fast as a peer."""
    ratio = theirs / ours
    goal, met = ("", None) if target is None else (f"≥ {target:g}×", ratio >= target)
    return Row(case, f"{ours:.3g} s", f"{peer}, {theirs:.3g} s", f"{ratio:.1f}× as fast", goal, met, check)
