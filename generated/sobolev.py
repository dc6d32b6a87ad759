"""Sobolev.

Written by ``sphsym derive`` from derivations/sobolev.py. Do not edit.

Each function takes s = |x − y|² for unit vectors x and y, and does not check its arguments. The module
stands alone and can be copied into another project under sphsym's BSD 3-Clause licence.
"""

import decimal
import functools
import math
from collections.abc import Callable, Sequence
from decimal import Decimal
from typing import Concatenate, ParamSpec

import numpy as np
from numpy.polynomial import Legendre
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]
Parameters = ParamSpec("Parameters")
Integrand = Callable[[Floats, Floats, Floats], Floats]


def _blockwise(
    formula: Callable[Concatenate[Floats, Parameters], Floats],
) -> Callable[Concatenate[ArrayLike, Parameters], Floats]:
    """Apply a formula to blocks that stay in the cache. Branches that are not taken may overflow silently."""

    @functools.wraps(formula)
    def evaluate(s: ArrayLike, /, *args: Parameters.args, **kwargs: Parameters.kwargs) -> Floats:
        flat = np.asarray(s, dtype=np.float64).reshape(-1)
        result = np.empty_like(flat)
        with np.errstate(all="ignore"):
            for start in range(0, flat.size, 32768):
                result[start : start + 32768] = formula(flat[start : start + 32768], *args, **kwargs)
        return result.reshape(np.shape(s))

    return evaluate


def _horner(x: Floats, coefficients: Sequence[float]) -> Floats:
    """The polynomial with these coefficients, from the constant up."""
    total = coefficients[-1] * x
    for coefficient in coefficients[-2:0:-1]:
        total += coefficient
        total *= x
    total += coefficients[0]
    return total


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


ORDER = 0


def coefficients(lmax: int, tau: float) -> Floats:
    """ψ̂₀ … ψ̂_lmax, for harmonics that are orthonormal in the surface measure."""
    l = np.arange(lmax + 1, dtype=np.float64)
    values: Floats = (1.0 + l * (1.0 + l))**(-tau)
    return values


def _poisson_value(s: Floats, h: Floats, g: Floats) -> Floats:
    rate = h / (g * g)
    sigma = rate * s
    q = 1.0 + sigma
    root = np.sqrt(q)
    factor = (2.0 - g) / (g * g)
    result: Floats = factor / (q * root)
    return result


@functools.lru_cache(maxsize=16)
def value_table(tau: float) -> Floats:
    power = tau - 1
    if tau < 8:
        return _tabulate(lambda s: _superposition(_poisson_value, 1.0, power, s, tau, 0.75), power)
    psi = _series(coefficients(256, tau))
    polynomial = psi
    return _tabulate(lambda s: np.asarray(polynomial(1 - s / 2)), power)


@_blockwise
def value(s: Floats, tau: float) -> Floats:
    """The kernel, at the squared chord s in [0, 4]."""
    return _look_up(s, value_table(tau))


def _poisson_first(s: Floats, h: Floats, g: Floats) -> Floats:
    rate = h / (g * g)
    sigma = rate * s
    q = 1.0 + sigma
    root = np.sqrt(q)
    g2 = g * g
    factor = 3.0 * h * (2.0 - g) / (g2 * g2)
    result: Floats = factor / (root * q * q)
    return result


@functools.lru_cache(maxsize=16)
def first_table(tau: float) -> Floats:
    power = tau - 2
    if tau < 8:
        return _tabulate(lambda s: _superposition(_poisson_first, 0.0, power, s, tau, 0.75), power)
    psi = _series(coefficients(256, tau))
    polynomial = psi.deriv()
    return _tabulate(lambda s: np.asarray(polynomial(1 - s / 2)), power)


@_blockwise
def first(s: Floats, tau: float) -> Floats:
    """The first derivative in t, at the squared chord s in [0, 4]."""
    return _look_up(s, first_table(tau))


def _poisson_second(s: Floats, h: Floats, g: Floats) -> Floats:
    rate = h / (g * g)
    sigma = rate * s
    q = 1.0 + sigma
    root = np.sqrt(q)
    g2 = g * g
    g4 = g2 * g2
    factor = 15.0 * h * h * (2.0 - g) / (g2 * g4)
    q2 = q * q
    result: Floats = factor / (q * q2 * root)
    return result


@functools.lru_cache(maxsize=16)
def second_table(tau: float) -> Floats:
    power = tau - 3
    if tau < 8:
        return _tabulate(lambda s: _superposition(_poisson_second, 0.0, power, s, tau, 0.75), power)
    psi = _series(coefficients(256, tau))
    polynomial = psi.deriv(2)
    return _tabulate(lambda s: np.asarray(polynomial(1 - s / 2)), power)


@_blockwise
def second(s: Floats, tau: float) -> Floats:
    """The second derivative in t, at the squared chord s in [0, 4]."""
    return _look_up(s, second_table(tau))


def _poisson_laplacian(s: Floats, h: Floats, g: Floats) -> Floats:
    rate = h / (g * g)
    sigma = rate * s
    q = 1.0 + sigma
    root = np.sqrt(q)
    g2 = g * g
    factor = -1.5 * h * (2.0 - g) / (g2 * g2)
    weight = -1.5 * (2.0 - g) / (g * g)
    q2 = q * q
    result: Floats = (
        factor * (4.0 - s) * (-1.5 * sigma + 1.0) / (q * q2 * root) - sigma * weight / (root * q * q)
    )
    return result


@functools.lru_cache(maxsize=16)
def laplacian_table(tau: float) -> Floats:
    power = tau - 2
    if tau < 8:
        return _tabulate(lambda s: _superposition(_poisson_laplacian, 0.0, power, s, tau, 0.75), power)
    psi = _series(coefficients(256, tau))
    polynomial = (Legendre([2 / 3, 0, -2 / 3]) * psi.deriv()).deriv()
    return _tabulate(lambda s: np.asarray(polynomial(1 - s / 2)), power)


@_blockwise
def laplacian(s: Floats, tau: float) -> Floats:
    """The Laplace–Beltrami image, at the squared chord s in [0, 4]."""
    return _look_up(s, laplacian_table(tau))


def _poisson_cap(s: Floats, h: Floats, g: Floats) -> Floats:
    rate = h / (g * g)
    sigma = rate * s
    q = 1.0 + sigma
    root = np.sqrt(q)
    result: Floats = 2.0 * rate * (2.0 - g) / (h * root * (1.0 + root))
    return result


@functools.lru_cache(maxsize=16)
def cap_table(tau: float) -> Floats:
    power = tau - 1
    if tau < 8:
        return _tabulate(lambda s: _superposition(_poisson_cap, 1.0, power, s, tau, 0.75), power)
    psi = _series(coefficients(256, tau))
    polynomial = psi.integ(lbnd=1) // Legendre([-1, 1])
    return _tabulate(lambda s: np.asarray(polynomial(1 - s / 2)), power)


@_blockwise
def cap(s: Floats, tau: float) -> Floats:
    """The integral over the cap about the centre, at the squared chord s in [0, 4]."""
    return np.pi * s * _look_up(s, cap_table(tau))


def _poisson_laplacian_first(s: Floats, h: Floats, g: Floats) -> Floats:
    rate = h / (g * g)
    sigma = rate * s
    rho = np.sqrt(sigma)
    x = sigma - 0.0078125
    series = _horner(x, (
        76.93684506958404, -227.9803705218379, 517.3248727754828, -999.7893114660087, 1734.7748013247844,
        -2785.4826309895734, 4219.334137684069, -6103.849742331525,
    ))
    near = series * sigma - 15.0
    q = 1.0 + sigma
    root = np.sqrt(q)
    q2 = q * q
    far = -15.0 * (-0.75 * sigma + 1.0) / (root * q2 * q2)
    profile = np.where(rho < 0.125, near, far)
    g2 = g * g
    g4 = g2 * g2
    factor = h * h * (2.0 - g) / (g2 * g4)
    weight = -6.0 * h * (2.0 - g) / (g2 * g2)
    result: Floats = factor * profile * (4.0 - s) + weight * (-1.5 * sigma + 1.0) / (q * q2 * root)
    return result


@functools.lru_cache(maxsize=16)
def laplacian_first_table(tau: float) -> Floats:
    power = tau - 3
    if tau < 8:
        return _tabulate(lambda s: _superposition(_poisson_laplacian_first, 0.0, power, s, tau, 0.75), power)
    psi = _series(coefficients(256, tau))
    polynomial = (Legendre([2 / 3, 0, -2 / 3]) * psi.deriv()).deriv().deriv()
    return _tabulate(lambda s: np.asarray(polynomial(1 - s / 2)), power)


@_blockwise
def laplacian_first(s: Floats, tau: float) -> Floats:
    """The derivative in t of the Laplace–Beltrami image, at the squared chord s in [0, 4]."""
    return _look_up(s, laplacian_first_table(tau))
