"""Adaptive quadrature at the working precision.

The first panel takes the tanh-sinh rule, whose nodes crowd toward its ends and see a peak or a singularity
on any scale. The others take Gauss–Legendre rules, and tanh-sinh only if those fail beside a breakpoint.
The panel with the largest error is split until all is well.
"""

import math
from collections.abc import Callable, Sequence
from functools import lru_cache
from itertools import count, pairwise
from typing import Any, NamedTuple

from sphsym._errors import AccuracyError
from sphsym.reference.precision import INTEGER, Real, mp, real, working

Integrand = Callable[[Real], Sequence[Real]]
GUARD = 16
_MAX_SPLITS = 200


class Sample(NamedTuple):
    """A node of a rule, its weight, and the integrand's components there."""

    node: Real
    weight: Real
    row: Sequence[Real]


class _Panel(NamedTuple):
    start: Real
    stop: Real
    samples: list[Sample]
    mass: Real
    error: Real
    peak: Real = 1  # the fraction of the width down to which a split should resolve the start


def adapt(integrand: Integrand, breakpoints: Sequence[Any], *, waves: int = 0) -> list[Sample]:
    """Find a rule that integrates the components of a function from the first breakpoint to the last.

    Its error is a unit of the working precision times the integral of the largest component's absolute
    value, so work inside `converge` where an integral may cancel. Kinks and integrable singularities belong
    among the breakpoints; a peak at the first is found whatever its width. `waves` is the number of the
    integrand's sign changes, if they are many.
    """
    tolerance = mp.ldexp(1, -mp.prec)
    with working(mp.prec + GUARD):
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
            worst = panels.pop(max(range(len(panels)), key=lambda i: panels[i].error))
            if worst.error <= tolerance * mass:
                return [sample for p in (worst, *panels) for sample in p.samples]
            rungs = range(2 - mp.mag(worst.peak) if worst.start == ends[0] else 1, 0, -1)
            cuts = [worst.start + mp.ldexp(worst.stop - worst.start, -rung) for rung in rungs]
            panels += [panel(a, b, mass) for a, b in pairwise([worst.start, *cuts, worst.stop])]
    raise AccuracyError(f"quadrature does not converge near {mp.nstr(worst.start, 6)}")


def integrate(integrand: Callable[[Real], Real], breakpoints: Sequence[Any]) -> Real:
    """The integral of a function, by the rule that `adapt` finds."""
    return _sums(adapt(lambda x: [integrand(x)], breakpoints))[0]


def _sums(samples: list[Sample]) -> list[Real]:
    weights = [sample.weight for sample in samples]
    return [mp.fdot(weights, column) for column in zip(*(sample.row for sample in samples), strict=True)]


def _size(sample: Sample) -> Real:
    return sample.weight * max(map(abs, sample.row))


def _distance(first: Sequence[Real], second: Sequence[Real]) -> Real:
    return max(abs(a - b) for a, b in zip(first, second, strict=True))


def _not_finite(start: Real, stop: Real) -> AccuracyError:
    return AccuracyError(f"the integrand is not finite from {mp.nstr(start, 6)} to {mp.nstr(stop, 6)}")


def _gauss(integrand: Integrand, start: Real, stop: Real, order: int) -> _Panel:
    """Apply two Gauss–Legendre rules, and take their difference for the error of the better one."""
    half, results = (stop - start) / 2, []
    for n in (order, order + order // 4):
        rule = [(start + half * node, half * weight) for node, weight in _gauss_rule(n, mp.prec)]
        samples = [Sample(x, weight, integrand(x)) for x, weight in rule]
        results.append(_sums(samples))
        if not all(map(mp.isfinite, results[-1])):
            raise _not_finite(start, stop)
    return _Panel(start, stop, samples, mp.fsum(map(_size, samples)), _distance(*results))


@lru_cache(maxsize=64)
def _gauss_rule(order: int, precision: int) -> list[tuple[Real, Real]]:
    """Nodes in (0, 2) with their weights, an even number near `order`, by Newton's method in integers."""
    n = order + order % 2
    shift = precision + 3 * n.bit_length() + 8
    one, rule = INTEGER(1) << shift, []
    for i in range(n // 2):
        x, step = int(math.cos(math.pi * (i + 0.75) / (n + 0.5)) * 2**53) * one >> 53, one
        while abs(step) > 4 * n:
            below, top = one, x
            for l in range(2, n + 1):
                below, top = top, ((2 * l - 1) * (x * top >> shift) - (l - 1) * below) // l
            squared_sine = one - (x * x >> shift)
            slope = n * (below - (x * top >> shift))  # (1 - x²) P'(x)
            step = top * squared_sine // slope
            x -= step
        weight = mp.fdiv(2 * squared_sine << shift, slope * slope)
        rule += [(mp.ldexp(one - x, -shift), weight), (mp.ldexp(one + x, -shift), weight)]
    return rule


@lru_cache(maxsize=2**15)
def _tanh_sinh_node(u: float, precision: int) -> tuple[Real, Real]:
    """The distance of a node from the nearer end of (0, 1), and its weight."""
    decay = mp.exp(-mp.pi * mp.sinh(u))
    return decay / (1 + decay), mp.pi * mp.cosh(u) * decay / (1 + decay) ** 2


def _tanh_sinh(integrand: Integrand, start: Real, stop: Real, tolerance: Real) -> _Panel:
    """Halve the step of the tanh-sinh rule until it converges, or until splitting the panel is cheaper."""
    width = stop - start
    samples: list[Sample] = []
    sizes: dict[float, Real] = {}

    def add(u: float) -> bool:
        """Add a node, unless it cannot be told from the end of the panel."""
        offset, weight = _tanh_sinh_node(abs(u), mp.prec)
        x = start + width * offset if u < 0 else stop - width * offset
        if x in (start, stop) or not all(map(mp.isfinite, row := integrand(x))):
            return False
        samples.append(Sample(x, width * weight, row))
        sizes[u] = _size(samples[-1])
        return True

    # The first level finds how far the tails reach. Toward the start, one that rises may lead to a peak.
    add(0.0)
    reach, tail, furthest = [], 0, 16 + 2 * mp.prec.bit_length()
    for side in (-0.5, 0.5):
        for k in count(1):
            last = sizes.get(side * (k - 1), 0)
            if k > furthest and last:
                raise AccuracyError(f"the integral diverges at {mp.nstr(start if side < 0 else stop, 6)}")
            if k > furthest or not add(side * k):
                tail = max(tail, last * mp.sqrt(tolerance))
                break
            term = sizes[side * k]
            if k > 4 and term < tolerance * max(sizes.values()) / 256 and (term < last or side > 0):
                break
        reach.append(k)
    if not samples:
        raise _not_finite(start, stop)

    values = [value / 2 for value in _sums(samples)]
    for level in range(2, mp.prec.bit_length()):
        for k in range(1 - (reach[0] << level - 1), reach[1] << level - 1, 2):
            add(k / 2**level)
        rough, values = values, [mp.ldexp(value, -level) for value in _sums(samples)]
        # The correct digits nearly double at each level; count on half that gain.
        change, mass = _distance(rough, values), mp.ldexp(mp.fsum(sizes.values()), -level)
        error = change * mp.sqrt(change / mass) if change < mass * 2**-30 else change
        if error <= tolerance * mass:
            break
    peak = _tanh_sinh_node(max(-max(sizes, key=sizes.__getitem__), 0.5), mp.prec)[0]
    scaled = [Sample(x, mp.ldexp(weight, -level), row) for x, weight, row in samples]
    return _Panel(start, stop, scaled, mass, max(error, tail), peak)
