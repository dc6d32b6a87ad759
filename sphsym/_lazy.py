"""Lazy evaluation over Dask arrays, without importing Dask for anyone who does not use it."""

import functools
import sys
from collections.abc import Callable
from contextvars import copy_context
from typing import Any, TypeVar, cast

import numpy as np

from sphsym._arrays import Floats
from sphsym._errors import InputError
from sphsym._runtime import _limit

Method = TypeVar("Method", bound=Callable[..., Any])


def _evaluate_block(block: Floats, function: Callable[[Floats], Any]) -> Floats:
    """Evaluate on one thread, since Dask already runs a block on each core. A pair is stacked last."""
    context = copy_context()
    context.run(_limit.set, 1)
    result = context.run(function, block)
    return np.stack(result, axis=-1) if isinstance(result, tuple) else np.asarray(result)


def map_points(function: Callable[[Floats], Any], points: Any) -> Any:
    """Map a function of points (..., d), which gives an array or a tuple of them, over a Dask array."""
    import dask

    if points.ndim == 0 or np.isnan(points.shape[-1]):
        raise InputError(f"y must be unit vectors of shape (..., d), not {points.shape}")
    points = points.rechunk({-1: -1}) if points.numblocks[-1] > 1 else points
    # Evaluating at no points gives the shape of a result, and raises now what every block would raise.
    probe = function(np.empty((0, points.shape[-1])))
    several = isinstance(probe, tuple)
    trailing = (*probe[0].shape[1:], len(probe)) if several else probe.shape[1:]
    last = points.ndim - 1
    result = points.map_blocks(
        _evaluate_block,
        dask.delayed(function, traverse=False),  # one copy of the model in the graph, not one for each block
        drop_axis=last,
        new_axis=list(range(last, last + len(trailing))),
        chunks=(*points.chunks[:-1], *((size,) for size in trailing)),
        meta=np.empty((0,) * (last + len(trailing))),
    )
    return tuple(result[..., index] for index in range(len(probe))) if several else result


def lazily(method: Method) -> Method:
    """Make a method ``(self, y, **options)`` give Dask arrays when `y` is one, or an xarray of one."""

    @functools.wraps(method)
    def dispatch(self: object, y: Any, **options: object) -> Any:
        if "dask.array" in sys.modules:
            data = y.data if hasattr(y, "dims") else y
            if isinstance(data, sys.modules["dask.array"].Array):
                return map_points(functools.partial(getattr(self, method.__name__), **options), data)
        return method(self, y, **options)

    return cast(Method, dispatch)
