"""Adaptive quadrature at the working precision.

The first panel takes the tanh-sinh rule, whose nodes crowd toward its ends and see a peak or a singularity on
any scale. The others take Gauss–Legendre rules, and tanh-sinh only if those fail beside a breakpoint. The panel
with the largest error is split until all is well.
"""

import math
from collections.abc import Callable, Sequence
from functools import lru_cache
from itertools import count, pairwise
from typing import Any, NamedTuple

from sphsym._errors import AccuracyError
from sphsym.reference.precision import Real, mp, real, working

Integrand = Callable[[Real], Sequence[Real]]
_GUARD = 16
_MAX_SPLITS = 200


class _Panel(NamedTuple):
    start: Real
    stop: Real
    values: list[Real]
    mass: Real  # the largest integral of a component's absolute value
    error: Real
    peak: Real = 1  # the fraction of the width down to which a split should resolve the start


def integrate_all(integrand: Integrand, breakpoints: Sequence[Any], *, waves: int = 0) -> list[Real]:
    """Integrate the components of a function from the first breakpoint to the last.

    The error is a unit of the working precision times the largest integral of a component's absolute value,
    so wrap the call in `converge_all` where the integral may cancel. Kinks and integrable singularities belong
    among the breakpoints; a peak at the first is found whatever its width. `waves` is the number of the integrand's
    sign changes, if they are many.
    """
    tolerance = mp.ldexp(1, -mp.prec)
    with working(mp.prec + _GUARD):
        ends = [real(point) for point in breakpoints]
        order = mp.prec // 5 + 4

        def panel(start: Real, stop: Real, mass: Real) -> _Panel:
            if start == ends[0]:
                return _tanh_sinh(integrand, start, stop, tolerance)
            result = _gauss(integrand, start, stop, order)
            if result.error > tolerance * max(mass, result.mass) and (start in ends or stop in ends):
                return min(result, _tanh_sinh(integrand, start, stop, tolerance), key=lambda p: p.error)
            return result

        panels: list[_Panel] = []
        for start, stop in pairwise(ends):
            pieces = 1 + int(4 * waves * (stop - start) / (ends[-1] - ends[0]) / order)
            cuts = [start + (stop - start) * i / pieces for i in range(pieces)] + [stop]
            panels += [panel(a, b, 0) for a, b in pairwise(cuts)]
        for _ in range(_MAX_SPLITS + len(panels)):
            mass = mp.fsum(p.mass for p in panels)
            worst = max(panels, key=lambda p: p.error)
            if worst.error <= tolerance * mass:
                return [mp.fsum(column) for column in zip(*(p.values for p in panels), strict=True)]
            panels.remove(worst)
            rungs = range(2 - mp.mag(worst.peak) if worst.start == ends[0] else 1, 0, -1)
            cuts = [worst.start + mp.ldexp(worst.stop - worst.start, -rung) for rung in rungs]
            panels += [panel(a, b, mass) for a, b in pairwise([worst.start, *cuts, worst.stop])]
    raise AccuracyError(f"quadrature does not converge near {mp.nstr(worst.start, 6)}")


def integrate(integrand: Callable[[Real], Real], breakpoints: Sequence[Any], *, waves: int = 0) -> Real:
    """`integrate_all` for a single function."""
    return integrate_all(lambda x: [integrand(x)], breakpoints, waves=waves)[0]


def _weighted(weights: Sequence[Real], rows: Sequence[Sequence[Real]]) -> tuple[list[Real], Real]:
    """The weighted sums of the columns, and a bound for those of their absolute values."""
    sums = [mp.fdot(weights, column) for column in zip(*rows, strict=True)]
    return sums, mp.fdot(weights, [max(map(abs, row)) for row in rows])


def _distance(first: Sequence[Real], second: Sequence[Real]) -> Real:
    return max(abs(a - b) for a, b in zip(first, second, strict=True))


def _gauss(integrand: Integrand, start: Real, stop: Real, order: int) -> _Panel:
    """Apply two Gauss–Legendre rules, and take their difference for the error of the better one."""
    half, results = (stop - start) / 2, []
    for n in (order, order + order // 4):
        nodes, weights = _gauss_rule(n, mp.prec)
        rows = [integrand(start + half * node) for node in nodes]
        results.append(_weighted([half * weight for weight in weights], rows))
    (rough, _), (values, mass) = results
    if not all(map(mp.isfinite, [*rough, *values])):
        raise AccuracyError(f"the integrand is not finite from {mp.nstr(start, 6)} to {mp.nstr(stop, 6)}")
    return _Panel(start, stop, values, mass, _distance(rough, values))


@lru_cache(maxsize=64)
def _gauss_rule(order: int, precision: int) -> tuple[list[Real], list[Real]]:
    """Nodes in (0, 2) and weights for an even number of points near `order`, by Newton's method."""
    n = order + order % 2
    shift = precision + 3 * n.bit_length() + 8
    one, nodes, weights = 1 << shift, [], []
    for i in range(n // 2):
        x, step = int(math.cos(math.pi * (i + 0.75) / (n + 0.5)) * 2**53) << shift >> 53, one
        while abs(step) > 4 * n:
            below, top = one, x
            for l in range(2, n + 1):
                below, top = top, ((2 * l - 1) * (x * top >> shift) - (l - 1) * below) // l
            squared_sine = one - (x * x >> shift)
            slope = n * (below - (x * top >> shift))  # (1 - x²) P'(x)
            step = top * squared_sine // slope
            x -= step
        nodes += [mp.ldexp(one - x, -shift), mp.ldexp(one + x, -shift)]
        weights += 2 * [mp.fdiv(2 * squared_sine << shift, slope * slope)]
    return nodes, weights


@lru_cache(maxsize=2**15)
def _tanh_sinh_node(u: float, precision: int) -> tuple[Real, Real]:
    """The distance of a node from the nearer end of (0, 1), and its weight."""
    decay = mp.exp(-mp.pi * mp.sinh(u))
    return decay / (1 + decay), mp.pi * mp.cosh(u) * decay / (1 + decay) ** 2


def _tanh_sinh(integrand: Integrand, start: Real, stop: Real, tolerance: Real) -> _Panel:
    """Halve the step of the tanh-sinh rule until it converges, or until halving the panel is cheaper."""
    width = stop - start
    weights: list[Real] = []
    rows: list[Sequence[Real]] = []
    sizes: dict[float, Real] = {}

    def add(u: float) -> Real:
        """Add a node and return the size of its term, or None if it cannot be told from the panel's end."""
        offset, weight = _tanh_sinh_node(abs(u), mp.prec)
        x = start + width * offset if u < 0 else stop - width * offset
        if x in (start, stop) or not all(map(mp.isfinite, row := integrand(x))):
            return None
        weights.append(width * weight)
        rows.append(row)
        sizes[u] = width * weight * max(map(abs, row))
        return sizes[u]

    # The first level finds how far the tails reach. One that is still zero may hide a narrow peak.
    largest, reach, tail = add(0.0) or 0, [], 0
    furthest = 16 + 2 * mp.prec.bit_length()
    for side in (-0.5, 0.5):
        last = 0
        for k in count(1):
            if k > furthest and last:
                raise AccuracyError(f"the integral diverges at {mp.nstr(start if side < 0 else stop, 6)}")
            if k > furthest or (term := add(side * k)) is None:
                tail = max(tail, last * mp.sqrt(tolerance))
                break
            largest = max(largest, term)
            if k > 4 and term < tolerance * largest / 256 and (term < last or side > 0):
                break
            last = term
        reach.append(k)
    if not rows:
        raise AccuracyError(f"the integrand is not finite from {mp.nstr(start, 6)} to {mp.nstr(stop, 6)}")
    values = [value / 2 for value in _weighted(weights, rows)[0]]
    for level in range(2, mp.prec.bit_length()):
        for k in range(1 - (reach[0] << level - 1), reach[1] << level - 1, 2):
            add(k / 2**level)
        sums, mass = _weighted(weights, rows)
        rough, values, mass = values, [mp.ldexp(value, -level) for value in sums], mp.ldexp(mass, -level)
        # The correct digits nearly double at each level; count on half that gain.
        change = _distance(rough, values)
        error = change * mp.sqrt(change / mass) if change < mass * 2**-30 else change
        if error <= tolerance * mass:
            break
    u = max(sizes, key=sizes.__getitem__)
    return _Panel(start, stop, values, mass, max(error, tail), _tanh_sinh_node(max(-u, 0.5), mp.prec)[0])
