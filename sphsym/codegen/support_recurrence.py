"""Helpers of the generated modules whose coefficients come from a recurrence."""

import decimal
import itertools
import math
import operator
from collections.abc import Callable, Sequence
from decimal import Decimal

import numpy as np

from sphsym.codegen.support import Floats

Row = Callable[[int], Sequence[Decimal | int]]


def _arithmetic(scale: float) -> decimal.Context:
    """150 digits, and further ones for what cancels at a very large or small scale."""
    precision = 150 + int(16 * abs(math.log10(scale)))
    return decimal.Context(precision, decimal.ROUND_HALF_EVEN, decimal.MIN_EMIN, decimal.MAX_EMAX, traps=[])


def _cos_sin(x: Decimal) -> tuple[Decimal, Decimal]:
    """By Taylor's series at a small fraction of the angle, which is then doubled."""
    halvings = int(x).bit_length() + 16
    angle, cosine, sine, term, n = x / 2**halvings, Decimal(0), Decimal(0), Decimal(1), 1
    while cosine + term != cosine:
        cosine, sine = cosine + term, sine + term * angle / n
        term, n = -term * angle * angle / (n * (n + 1)), n + 2
    for _ in range(halvings):
        cosine, sine = cosine * cosine - sine * sine, 2 * cosine * sine
    return cosine, sine


def _dot(weights: Sequence[Decimal | int], values: Sequence[Decimal]) -> Decimal:
    total: Decimal = sum(map(operator.mul, weights, values), Decimal(0))
    return total


def _by_elimination(row: Row, start: list[Decimal], count: int) -> list[Decimal]:
    """Olver's method: the solution that begins as `start` does and has no part that grows fastest."""
    width = len(row(0)) - 1
    slopes, offsets = [Decimal(0)] * (len(start) - 1), start[:-1]  # c[l] = slopes[l]·c[l+1] + offsets[l]
    influence = Decimal(1)  # of the far end on the last value that is wanted
    for l in itertools.count(len(start) - width):
        first, *middle, last = row(l)
        pivot, known = Decimal(first), Decimal(0)
        for i, weight in enumerate(middle, l):
            known += pivot * offsets[i]
            pivot = pivot * slopes[i] + weight
        slopes.append(-last / pivot)
        offsets.append(-known / pivot)
        if len(slopes) >= count:
            influence *= slopes[-1]
            if influence.adjusted() < -30:
                break
    for l in reversed(range(len(offsets) - 1)):
        offsets[l] += slopes[l] * offsets[l + 1]
    return offsets


def _backward(row: Row, start: list[Decimal], count: int) -> list[Decimal]:
    """Miller's method: the solution that falls fastest, run down from where the others dwarf it."""
    width, top = len(row(0)) - 1, count
    probe = [Decimal(0)] * (width - 1) + [Decimal(1)]
    while probe[-1].adjusted() < 60 or not probe[-1]:
        *weights, last = row(top)
        probe.append(-_dot(weights, probe[-width:]) / last)
        top += 1
    values = [Decimal(0)] * top + [Decimal(1)] + [Decimal(0)] * width
    for l in reversed(range(top)):
        first, *weights = row(l)
        values[l] = -_dot(weights, values[l + 1 : l + 1 + width]) / first
    factor = sum(start) / sum(values[: len(start)], Decimal(0))
    return [factor * value for value in values]


def _recurrence(
    row: Row, start: list[Decimal], lmax: int, stable: Callable[[Row, list[Decimal], int], list[Decimal]]
) -> list[Decimal]:
    """c[0] … c[lmax], where the products of row(l) with c[l], c[l+1], … add up to zero.

    The recurrence runs forward, beside a unit error that shows how many digits it loses. If that comes to
    120, an exponentially growing solution is taking over, and the `stable` method takes its place.
    """
    values, errors = start.copy(), [Decimal(0)] * (len(start) - 1) + [start[0]]
    width = len(row(0)) - 1
    for l in range(len(start) - width, lmax + 1 - width):
        *weights, last = row(l)
        values.append(-_dot(weights, values[l:]) / last)
        errors.append(-_dot(weights, errors[l:]) / last)
        if not values[-1] or abs(errors[-1]) > abs(values[-1]).scaleb(120):
            return stable(row, start, lmax + 1)[: lmax + 1]
    return values[: lmax + 1]


def _logarithms(values: list[Decimal]) -> Floats:
    """The logarithms of positive numbers that may lie beyond the range of doubles."""
    parts = [(value.adjusted(), value.as_tuple().digits[:20]) for value in values]
    return np.array([e * math.log(10) + math.log(Decimal((0, d, 1 - len(d)))) for e, d in parts])
