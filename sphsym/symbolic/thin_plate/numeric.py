"""k_{d,m,ℓ} to any precision by two routes: the closed forms, and an integral that does not use them.

Both take an mpmath context, a quantity ("value"; "first" or "second" derivative in t; "laplacian"; "cap", the
integral over a cap) and the exact squared chord s.
"""

from collections.abc import Callable
from fractions import Fraction
from functools import cache
from itertools import chain, count
from math import prod
from typing import Any

from sphsym.symbolic.thin_plate.recurrence import kernel, series_term
from sphsym.symbolic.thin_plate.space import Function, Summands, accurate_sum, to_fraction, to_mpf

# Each quantity is a multiple of one derivative of one kernel: (the change in m, the order of the derivative).
SOURCE = {"value": (0, 0), "first": (0, 1), "second": (0, 2), "laplacian": (-1, 0), "cap": (1, 1)}


@cache
def derivative(order: int, m: int, d: int) -> Function:
    """A derivative of k_{d,m} in t. It follows from k_{d,m−1} alone, by the inner integral of T_λ."""
    if order == 0:
        return kernel(m, d)
    if order == 1:
        return -kernel(m - 1, d).times_sine(d - 3).integral_from(-1).times_sine(1 - d)
    return derivative(order - 1, m, d).derivative()


def closed_form(ctx: Any, quantity: str, s: Any, *, m: int, d: int, ell: int = 0) -> Any:
    """A quantity from the closed forms, to the relative precision of `ctx`; at s = 0 and 4, its limit."""
    return _evaluate(ctx, _closed_summands, quantity, s, m, d, ell)


def poisson_integral(ctx: Any, quantity: str, s: Any, *, m: int, d: int, ell: int = 0) -> Any:
    """A quantity from the series, summed as an integral of the Poisson kernel, for 0 < s ≤ 4."""
    return _evaluate(ctx, _integral_summands, quantity, s, m, d, ell)


def _evaluate(
    ctx: Any, route: Callable[..., Summands], quantity: str, s: Any, m: int, d: int, ell: int
) -> Any:
    u = to_fraction(s) / 4
    if quantity == "cap" and u in (0, 1):
        return ctx.zero
    step, order = SOURCE[quantity]
    with ctx.extraprec(16):
        # Digits cancel between the poles at each end, and against the low degrees.
        total = accurate_sum(
            ctx,
            lambda: chain(route(ctx, order, u, m + step, d), _low_degrees(ctx, order, u, m + step, d, ell)),
            patience=64 * (u.denominator.bit_length() + ell.bit_length()),
        )
        if quantity == "cap":  # by the divergence theorem, from D_λ k_{m+1} = −k_m
            half = ctx.mpf(d - 1) / 2
            total *= 2 * ctx.pi**half / ctx.gamma(half) * to_mpf(ctx, 4 * u * (1 - u)) ** half
    return -total if quantity == "laplacian" else +total


def _closed_summands(ctx: Any, order: int, u: Fraction, m: int, d: int) -> Summands:
    return derivative(order, m, d).summands(ctx, u)


def _low_degrees(ctx: Any, order: int, u: Fraction, m: int, d: int, ell: int) -> Summands:
    """Minus the terms of degree 1 … ell; the derivative of Wₙ is a multiple of Wₙ₋₁ for dimension d + 2."""
    t, before, zonal = to_mpf(ctx, 1 - 2 * u), ctx.zero, ctx.one
    for k, n in enumerate(range(order, ell + 1)):
        if n:
            slope = prod(Fraction((n - i) * (n + i + d - 2), d - 1 + 2 * i) for i in range(order))
            size = to_mpf(ctx, series_term(n, m, d) * slope)
            yield -size * zonal, size * n * n
        step = ctx.mpf(k) / (k + d + 2 * order - 2) if k else 0
        before, zonal = zonal, t * zonal + step * (t * zonal - before)


def _integral_summands(ctx: Any, order: int, u: Fraction, m: int, d: int) -> Summands:
    """∫₀^∞ w(x) [(1 − h²) / ((1 − h)² + h s)^(d/2) − 1] dx with h = e^(−x), differentiated under the sign.

    The bracket is Σ Nₙ Wₙ hⁿ, and w is the inverse Laplace transform of (n(n + d − 2))^(−m). With
    x = c exp(y − e^(−y)) the trapezoidal rule in y doubles its digits at each halving of the step.
    """
    if m == 0:
        return [(-ctx.one, ctx.one)]
    s = to_mpf(ctx, 4 * u)
    start = min(ctx.sqrt(s), 1) / 4
    slope = prod(d + 2 * i for i in range(order))

    def integrand(y: Any) -> Any:
        shrink = ctx.exp(-y)
        x = start * ctx.exp(y - shrink)
        h, gap = ctx.exp(-x), -ctx.expm1(-x)
        weight = x ** (2 * m) / ctx.factorial(2 * m - 1) * ctx.hyp1f1(m, 2 * m, (2 - d) * x)
        if order == 0 and 8 * h < 1:  # the bracket would cancel
            bracket = ctx.expm1(ctx.log1p(-h * h) - d * ctx.log1p(h * (h - 2 + s)) / 2)
        else:
            power = ctx.sqrt(gap * gap + h * s) ** (d + 2 * order)
            bracket = gap * (1 + h) * slope * h**order / power - (order == 0)
        return (1 + shrink) * weight * bracket

    # The integrand is below the rounding error outside this range.
    reach = ctx.prec + 4 * m * ctx.prec.bit_length()
    low, high = -int(ctx.log(reach)) - 1, int(ctx.log(reach / start)) + 1
    values = [integrand(ctx.mpf(y)) for y in range(low, high)]
    total = ctx.fsum(values)
    for level in count(1):
        values += [integrand(ctx.ldexp(y, -level)) for y in range((low << level) + 1, high << level, 2)]
        previous, total = total, ctx.ldexp(ctx.fsum(values), -level)
        scale = ctx.ldexp(ctx.fsum(values, absolute=True), -level)
        if abs(total - previous) <= ctx.ldexp(scale, -ctx.prec * 5 // 8):
            break
    return [(total, scale)]
