"""Kernels, interpolants and cubature weights to any number of digits.

Each function raises its working precision until two passes agree, and raises an error if they never do.
Arguments are taken exactly, and mpmath's own precision is neither read nor changed.
"""

from sphsym.reference.functions import (
    cap_integral,
    coefficient,
    derivative,
    integral,
    laplacian,
    radial,
    series,
    value,
)
from sphsym.reference.numbers import Number
from sphsym.reference.systems import cubature_weights, interpolate

__all__ = [
    "Number",
    "cap_integral",
    "coefficient",
    "cubature_weights",
    "derivative",
    "integral",
    "interpolate",
    "laplacian",
    "radial",
    "series",
    "value",
]
