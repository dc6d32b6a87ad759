"""Sobolev.

Written by ``sphsym derive`` from derivations/sobolev.py. Do not edit.

These are inlined into compiled loops, where division by zero does not raise and log(0) is finite. The p of
a function comes from the one whose name ends in _constants.
"""

from math import expm1, log

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]


def look_up(s: float, p: Floats) -> float:
    """Evaluate the table p."""
    # The row is 4·log₂(4/s), and the last one ends at s = 2⁻¹²⁰.
    row = 4 + 15 * int(min(8.0 - 5.7707801635558535 * log(s), 487.0)) if 0.0 < s < 4.0 else 4
    x = (s - p[row]) * p[row + 1]
    total = p[row + 14]
    total = total * x + p[row + 13]
    total = total * x + p[row + 12]
    total = total * x + p[row + 11]
    total = total * x + p[row + 10]
    total = total * x + p[row + 9]
    total = total * x + p[row + 8]
    total = total * x + p[row + 7]
    total = total * x + p[row + 6]
    total = total * x + p[row + 5]
    total = total * x + p[row + 4]
    total = total * x + p[row + 3]
    total = total * x + p[row + 2]
    if s < 7.52316384526264e-37:
        total = p[0] if s == 0.0 else p[1] + p[2] * expm1(p[3] * log(s * 1.329227995784916e36))
    return float(total)
