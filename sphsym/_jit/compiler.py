"""Compile loops, with a kernel's scalar twin inlined, and keep the machine code between runs."""

import functools
import hashlib
import threading
from collections.abc import Callable
from pathlib import Path
from types import FunctionType
from typing import Any, TypeVar, cast

import numba

from sphsym._jit import elementary

Function = TypeVar("Function", bound=Callable[..., Any])

# Assuming finite values or approximating division would change results at singular points, so neither
# is allowed. Reordering is allowed only in a loop's own body, where it lets sums vectorise.
_LOOP_MATH = frozenset({"contract", "reassoc", "nsz"})
_lock = threading.Lock()


def _compile(function: Function, fastmath: frozenset[str]) -> Function:
    options = {"nogil": True, "error_model": "numpy", "fastmath": set(fastmath)}
    try:
        return cast(Function, numba.njit(cache=True, **options)(function))
    except RuntimeError:  # there is no writable folder for the cache
        return cast(Function, numba.njit(**options)(function))


def jit(function: Function) -> Function:
    """Compile a function that does not involve a kernel: cached, and releasing the interpreter lock."""
    return _compile(function, frozenset())


def specialise(loop: Function, **twins: Callable[..., float]) -> Function:
    """Compile the plain function `loop` with each named global replaced by a kernel's scalar twin.

    In the twins, and in the loop, names such as ``log`` refer to the vectorisable `elementary` functions.
    """
    with _lock:
        return cast(Function, _specialised(loop, tuple(sorted(twins.items()))))


@functools.lru_cache(maxsize=512)
def _specialised(loop: Any, twins: tuple[tuple[str, Any], ...]) -> Any:
    inlined = {name: elementary.inline(_rebound(twin, {})) for name, twin in twins}
    copy = _rebound(loop, inlined)
    # Numba keys its cache by name and by the loop's own file, so the name must identify all that is inlined.
    digest = hashlib.sha256(Path(elementary.__file__).read_bytes())
    for name, twin in twins:
        code = twin.__code__
        numbers = [n for key in code.co_names if isinstance(n := twin.__globals__.get(key), int | float)]
        digest.update(repr((name, code.co_code, code.co_consts, code.co_names, numbers)).encode())
    copy.__qualname__ = f"{loop.__qualname__}_{digest.hexdigest()[:20]}"
    return _compile(copy, _LOOP_MATH)


def _rebound(function: Any, names: dict[str, Any]) -> FunctionType:
    # Loading from the cache imports the function's module by name, and a twin made at run time has none.
    scope = {**function.__globals__, **elementary.FUNCTIONS, **names, "__name__": __name__}
    return FunctionType(function.__code__, scope, function.__name__, function.__defaults__)
