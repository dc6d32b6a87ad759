"""Fill values: numbers such as −999 that stand for a gap."""

from collections.abc import Sequence

import numpy as np

from sphsym._arrays import Floats, Mask
from sphsym._errors import warn
from sphsym.io import names
from sphsym.io.columns import Columns

_NINES = [float(f"{'9' * whole}.{'9' * part}") for whole in range(2, 10) for part in range(5)]
_LIMITS = [8888, 32767, 32768, 65535, 2**31 - 1, 2**31, 9.96921e36, 1.70141e38, 3.4028235e38]
_USUAL = np.array([*_NINES, *_LIMITS, 1e20, *(10.0**power for power in range(30, 39))], np.float32)


def _single(numbers: Floats | Sequence[float]) -> Floats:
    with np.errstate(over="ignore"):
        return np.asarray(numbers).astype(np.float32).astype(np.float64)


def is_fill(numbers: Floats, fills: Sequence[float]) -> Mask:
    """Where numbers equal a fill value, or that value after a trip through single precision."""
    return np.isin(numbers, [*fills, *_single(fills)])


def _likely_fill(numbers: Floats) -> tuple[float, Mask] | None:
    """A customary fill value that stands apart from the other numbers or far outnumbers each, and where."""
    usual = np.isin(np.abs(_single(numbers)), _USUAL)
    rest = numbers[~usual & np.isfinite(numbers)]
    if not usual.any():
        return None
    low, high = rest.min(initial=np.inf), rest.max(initial=-np.inf)
    commonest = np.unique(rest, return_counts=True)[1].max(initial=0)
    suspects, counts = np.unique(numbers[usual], return_counts=True)
    for index in np.argsort(-counts):
        suspect = float(suspects[index])
        if max(low - suspect, suspect - high) > (high - low) / 4 or counts[index] > 3 * commonest:
            return suspect, numbers == suspect
    return None


def warn_of_fill(table: Columns, column: int, numbers: Floats) -> None:
    """Warn if a column's numbers seem to hold a fill value that was not declared."""
    if suspect := _likely_fill(numbers):
        fill, rows = suspect
        warn(
            f"{table.where(int(rows.argmax()))}: {fill:.15g} in {names.label(table.names, column)} looks "
            f"like a fill value but was kept as data ({rows.sum():,} in all); "
            f"to leave it out pass --missing {fill:.15g}"
        )
