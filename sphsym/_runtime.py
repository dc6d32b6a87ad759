"""The machine's resources: threads, memory and the terminal."""

import os
import sys
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path

from sphsym._arrays import as_integer
from sphsym._errors import TooLargeError

_limit: ContextVar[int | None] = ContextVar("sphsym_thread_limit", default=None)
_SMALL_BYTES = 2**26


def thread_count() -> int:
    """The number of threads that work may use now."""
    if (limit := _limit.get()) is not None:
        return limit
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    settings = [os.environ.get(name, "") for name in ("OMP_NUM_THREADS", "NUMBA_NUM_THREADS")]
    return min([cores, *(int(text) for text in settings if text.isdecimal() and int(text) > 0)])


@contextmanager
def thread_limit(threads: int) -> Iterator[None]:
    """Use at most `threads` threads inside a ``with`` block, in sphsym's own loops and in BLAS.

    Outside such a block sphsym uses every core, or ``OMP_NUM_THREADS`` or ``NUMBA_NUM_THREADS`` if smaller.
    """
    import scipy.linalg  # noqa: F401  (only a BLAS that is already loaded can be limited)
    from threadpoolctl import threadpool_limits

    count = as_integer(threads, "threads", least=1)
    token = _limit.set(count)
    try:
        with threadpool_limits(limits=count):
            yield
    finally:
        _limit.reset(token)


@contextmanager
def progress(label: str | None, total: float | None = None) -> Iterator[Callable[[float], object]]:
    """Yield a function that advances a bar, which appears on a terminal once work has taken a second."""
    if label is None or sys.stderr is None or not sys.stderr.isatty():
        yield lambda _: None
        return
    from tqdm import tqdm

    layout = "{l_bar}{bar}| {elapsed}<{remaining}" if total else None
    with tqdm(desc=label, total=total, delay=1.0, leave=False, bar_format=layout) as bar:
        yield bar.update


def for_blocks(work: Callable[[int, int], object], size: int, block: int, label: str | None = None) -> None:
    """Call ``work(start, stop)`` over ``range(size)`` in blocks, on threads.

    `work` should release the interpreter lock. An interrupt takes effect when the running blocks end.
    """
    spans = [(start, min(start + block, size)) for start in range(0, size, block)]
    workers = min(thread_count(), len(spans))
    with progress(label, len(spans)) as advance:
        if workers <= 1:
            for span in spans:
                work(*span)
                advance(1)
            return
        pool = ThreadPoolExecutor(workers)
        try:
            for _ in pool.map(lambda span: work(*span), spans):
                advance(1)
        finally:
            pool.shutdown(cancel_futures=True)


def available_memory() -> int:
    """Bytes that this process can still allocate, within its container's limit if it has one."""
    import psutil

    free = int(psutil.virtual_memory().available)
    for name in ("memory.max", "memory/memory.limit_in_bytes"):
        try:
            limit = int(Path("/sys/fs/cgroup", name).read_text())
        except (OSError, ValueError):
            continue
        free = min(free, limit - int(psutil.Process().memory_info().rss))
    return free


def check_memory(needed: float, what: str, remedy: str) -> None:
    """Refuse, before allocating, work that needs more bytes than are available."""
    if needed > _SMALL_BYTES and needed > (free := available_memory()):
        raise TooLargeError(f"{what} needs {needed / 1e9:,.1f} GB but {free / 1e9:,.1f} GB is free; {remedy}")
