"""Helpers of the generated Sobolev module, which tabulates each quantity for a given τ on first use."""

import decimal
import math
from collections.abc import Callable
from decimal import Decimal

import numpy as np
from numpy.polynomial import Legendre

from sphsym.codegen.support import Floats

Integrand = Callable[[Floats, Floats, Floats], Floats]


def _confluent(b: float, z: float) -> float:
    """₀F₁(; b; z), in arithmetic that outlasts the cancellation of its series."""
    with decimal.localcontext(decimal.Context(70, traps=[])):
        total, term, k = Decimal(0), Decimal(1), 0
        while total + term != total:
            total, term, k = total + term, term * Decimal(z) / ((k + 1) * (Decimal(b) + k)), k + 1
    return float(total)


def _superposition(
    integrand: Integrand, constant: float, power: float, s: Floats, tau: float, offset: float
) -> Floats:
    """The integral over x of w(x) exp(−x/2) · integrand(s, h, 1 − h) / 4π, where h = exp(−x) and s[0] = 0.

    It uses the trapezoidal rule in log x. The part of degree 0, `constant`, is taken out so that the terms
    decay. At s = 0 they fall as x^(2·power), and those beyond the last node form a geometric series.
    """
    x = np.ldexp(np.exp2(np.arange(8) / -8), np.arange(6, -80, -1)[:, None]).ravel()
    h, g = np.exp(-x), -np.expm1(-x)
    weights = (
        x ** (2 * tau) * np.exp(-x / 2) * [_confluent(tau + 0.5, -offset * y * y / 4) for y in x.tolist()]
    )
    weights *= (2.25 + offset) ** -tau / math.fsum(weights * h)  # which makes degree 1 exact
    parts = np.array_split(s, 1 + len(s) // 32)
    sums = np.concatenate(
        [(weights * (integrand(part[:, None], h, g) - constant)).sum(axis=1) for part in parts]
    )
    last = weights[-1] * integrand(s[:1], h[-1:], g[-1:])[0]
    sums[0] += last / math.expm1(power * math.log(2) / 4) if power > 0 else last * math.inf
    integrals: Floats = (constant + sums) / (4 * np.pi)
    return integrals


def _series(spectrum: Floats) -> Legendre:
    """The kernel as a polynomial in t."""
    return Legendre(spectrum * (2 * np.arange(len(spectrum)) + 1) / (4 * np.pi))


def _tabulate(function: Callable[[Floats], Floats], power: float) -> Floats:
    """The table of a function whose singular part is s^power.

    It begins with the limit at 0 and three numbers that continue the function below s = 2⁻¹²⁰. Then comes a
    row for each quarter octave from s = 4 down: its centre, its inverse half-width and 13 coefficients.
    """
    edges = np.exp2(2 - np.arange(489) / 4)
    centres, inverses = (edges[:-1] + edges[1:]) / 2, 2 / (edges[:-1] - edges[1:])
    nodes = centres[:, None] + np.cos(np.pi * (np.arange(13) + 0.5) / 13) / inverses[:, None]
    limit, low, double, *rest = function(np.concatenate([[0.0, 2.0**-120, 2.0**-119], nodes.ravel()]))
    values = np.reshape(rest, nodes.shape)
    powers = ((nodes - centres[:, None]) * inverses[:, None])[..., None] ** np.arange(13)
    polynomials = np.linalg.solve(powers, (values - values[:, 6:7])[..., None])[..., 0]
    polynomials[:, 0] += values[:, 6]
    power = power or 1e-30  # s⁰ stands for the logarithm
    head = [limit, low, (double - low) / math.expm1(power * math.log(2)), power]
    return np.concatenate([head, np.column_stack([centres, inverses, polynomials]).ravel()])


def _look_up(s: Floats, table: Floats) -> Floats:
    """Evaluate a table."""
    limit, low, amplitude, power = table[:4]
    columns = table[4:].reshape(-1, 15).T
    row = np.fmin(np.fmax(8 - 4 * np.log2(s), 0), 487).astype(np.intp)
    x = (s - columns[0][row]) * columns[1][row]
    total: Floats = columns[-1][row]
    for column in columns[-2:1:-1]:
        total *= x
        total += column[row]
    tiny = s < 2.0**-120
    total[tiny] = np.where(
        s[tiny] == 0, limit, low + amplitude * np.expm1(power * np.log(s[tiny] * 2.0**120))
    )
    return total
