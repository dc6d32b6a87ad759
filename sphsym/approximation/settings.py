"""Validation of the options that `fit`, `cubature` and their relatives share."""

from typing import Literal

import numpy as np

from sphsym import kernels
from sphsym._arrays import as_integer, as_positive
from sphsym._errors import InputError, InputTypeError
from sphsym.kernels import Kernel
from sphsym.solvers.routes import SOLVERS

Smoothing = float | Literal["gcv"]


def read_kernel(kernel: Kernel | None) -> Kernel:
    """The kernel, or the default; it must be bounded."""
    if kernel is None:
        return kernels.thin_plate(m=2)
    if not isinstance(kernel, Kernel):
        raise InputTypeError(
            f"kernel must be one of sphsym.kernels, such as kernels.thin_plate(m=2), not {kernel!r}"
        )
    if not np.isfinite(kernel._evaluate("value", np.zeros(1))).all():
        valid = kernels.thin_plate(m=(kernel.dimension + 1) // 2, d=kernel.dimension)
        raise InputError(f"{kernel!r} is unbounded at its centre, so it cannot be fitted; use {valid!r}")
    return kernel


def read_degree(degree: int | None, kernel: Kernel) -> int:
    """The trend's degree, which must be at least what the kernel needs."""
    least = kernel.order - 1
    if degree is None:
        return least
    chosen = as_integer(degree, "degree", least=-1)
    if chosen < least:
        raise InputError(
            f"{kernel!r} needs a trend of degree {least} or more, not {chosen}; use degree={least}"
        )
    return chosen


def read_smoothing(smoothing: Smoothing) -> Smoothing:
    """A number μ ≥ 0, or "gcv"."""
    if isinstance(smoothing, str):
        if smoothing != "gcv":
            raise InputError(f"smoothing must be a number or 'gcv', not {smoothing!r}")
        return smoothing
    return as_positive(smoothing, "smoothing", zero=True)


def read_solver(solver: str, tolerance: float) -> tuple[str, float]:
    """The solver's name and the relative residual that it must reach."""
    if solver not in SOLVERS:
        raise InputError(f"solver must be one of {', '.join(map(repr, SOLVERS))}, not {solver!r}")
    if as_positive(tolerance, "tolerance") >= 0.5:
        raise InputError(f"tolerance is a relative residual, so it must be below 0.5, not {tolerance!r}")
    return solver, float(tolerance)
