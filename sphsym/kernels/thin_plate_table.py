"""k_{d,m,ℓ} for any ℓ, as piecewise polynomials in u = r²/4.

Taking the low degrees from k_{d,m} cancels about 2m log₁₀ ℓ digits, so it is done once, in decimal
arithmetic, at the antipode, where the derivation gives exact values. From there Taylor series carry the whole
chain D_λ k_{j,ℓ} = −k_{j−1,ℓ} to the centre. The chain starts from the polynomial k_{0,ℓ} = −Σ_{n≤ℓ} Nₙ Wₙ,
which has a differential equation of its own, so the work grows linearly with ℓ and an evaluation not at all.
"""

import decimal
from collections import defaultdict
from collections.abc import Mapping, Sequence
from decimal import Decimal
from math import log, sqrt
from typing import TypeAlias

import numpy as np
from numpy.polynomial.polynomial import polyval

from sphsym._arrays import Floats, frozen
from sphsym._errors import AccuracyError
from sphsym._runtime import progress
from sphsym.sphere import harmonics

Exact: TypeAlias = Mapping[int, tuple[int, int]]  # Σ (p/q) πⁿ, as {n: (p, q)}
_Series: TypeAlias = list[Decimal]
_State: TypeAlias = tuple[Decimal, Decimal]  # a value and a slope in u
_Equation: TypeAlias = tuple[Decimal, Decimal, Decimal]  # γ, β and μ in u(1 − u) y″ + (γ − βu) y′ + μy = −g
_Singular: TypeAlias = defaultdict[tuple[int, bool], Decimal]  # c u^(n/2), times log u if so marked

# A table is one array: a header, the two polynomials for u < start, a guide that gives a cell at or just
# below each of many even steps of √u, and for each cell its upper edge, centre and Taylor coefficients.
# A cell reaches 1/16 of the way to u = 0, or half a radian of phase.
_TERMS = 18
_LIMIT, _START, _POLE, _ODD, _STEPS, _HEADER = range(6)
_GUIDE = _HEADER + 2 * _TERMS
_WIDTH = 2 + _TERMS

# Each quantity is a factor times a derivative in u of one member of the chain: (j − m, order, factor).
_QUANTITIES = {
    "value": (0, 0, 1.0),
    "first": (0, 1, -0.5),
    "second": (0, 2, 0.25),
    "laplacian": (-1, 0, -1.0),
    "flux": (1, 1, -0.5),
}


def tabulate(m: int, d: int, ell: int, source: Exact, antipode: Sequence[Exact]) -> dict[str, Floats]:
    """Tables of the value, its derivatives and Laplacian, and of k′_{m+1} ("flux") for cap integrals.

    `source` is the limit of (1 − t²)^(λ+½) k′_{d,1} at t = 1, and `antipode` lists k_{d,1}(−1) … k_{d,m}(−1).
    """
    digits = 30 + int((2 * m + d) * log(ell + d, 10))
    centres = _centres(ell + d)
    counts = [harmonics.count(n, d) - harmonics.count(n - 1, d) for n in range(ell + 1)]
    with decimal.localcontext(decimal.Context(prec=digits)):
        zero, a = [Decimal(0)] * (digits + _TERMS), Decimal(d - 1) / 2
        equations = [(a + 1, 2 * a + 1, ell * (ell + 2 * a))] + [(a, 2 * a, Decimal(0))] * (m + 1)
        rows, states = _march(centres, equations, _at_antipode(d, counts, antipode), zero)

        start, strength = Decimal(centres[0]), -_number(source) / 2 ** (d - 2)
        polynomial = _taylor(Decimal(0), equations[0], (-Decimal(sum(counts)), Decimal(0)), zero)
        near = [defaultdict(Decimal, {(2 * n, False): c for n, c in enumerate(polynomial)})]
        for j, state in enumerate(states[1:], 1):
            near.append(_next_singular(near[-1], d, strength * (j == 1), len(zero), start, *state))

        edges, steps = np.append((np.array(centres[:-1]) + centres[1:]) / 2, np.inf), 16 * len(centres)
        guide = _GUIDE + steps + 1 + _WIDTH * np.searchsorted(edges, np.linspace(0, 1, steps + 1) ** 2)
        tables = {}
        for name, (shift, order, factor) in _QUANTITIES.items():
            header = _header(near[m + shift], order, Decimal(factor), d, start, steps)
            tables[name] = frozen(np.concatenate([header, guide, np.c_[edges, rows[name]].ravel()]))
        return tables


def _at_antipode(d: int, counts: list[int], antipode: Sequence[Exact]) -> list[_State]:
    """The values of k_0 … k_{m+1}, less their low degrees. The constant in the last is never used."""
    terms = [Decimal((-1) ** n * count) for n, count in enumerate(counts)]
    values = [-sum(terms, Decimal(0))]
    for j, exact in enumerate([*antipode, {}], 1):
        values.append(_number(exact) - sum(c / (n * (n + d - 2)) ** j for n, c in enumerate(terms) if n))
    return [(value, Decimal(0)) for value in values]


def _march(
    centres: list[float], equations: list[_Equation], states: list[_State], zero: _Series
) -> tuple[dict[str, Floats], list[_State]]:
    """Step down from the antipode. Return each quantity's cells, and the states at the lowest centre."""
    m = len(states) - 2
    rows = {name: np.empty((len(centres), _TERMS + 1)) for name in _QUANTITIES}
    with progress("Tabulating", len(centres)) as advance:
        for i in reversed(range(len(centres))):
            centre, chain = Decimal(centres[i]), list[_Series]()
            step = Decimal(centres[max(i - 1, 0)]) - centre
            for equation, state in zip(equations, states, strict=True):
                chain.append(_taylor(centre, equation, state, chain[-1] if chain else zero))
            for name, (shift, order, factor) in _QUANTITIES.items():
                series = chain[m + shift][: _TERMS + order]
                for _ in range(order):
                    series = [n * c for n, c in enumerate(series) if n]
                middle, series = _about_zero(centre, series, -step * 3 / 4)
                rows[name][i] = [float(middle), *(factor * float(c) for c in series)]
            states = [_value_and_slope(series, step) for series in chain]
            advance(1)
    return rows, states


def _pi() -> Decimal:
    """π to the current precision, by the arithmetic-geometric mean."""
    a, b, total = Decimal(1), Decimal("0.5").sqrt(), Decimal("0.25")
    for n in range(decimal.getcontext().prec.bit_length()):
        a, b, total = (a + b) / 2, (a * b).sqrt(), total - 2**n * (a - b) ** 2 / 4
    return (a + b) ** 2 / (4 * total)


def _number(exact: Exact) -> Decimal:
    pi = _pi()
    return sum((pi**n * p / q for n, (p, q) in exact.items()), Decimal(0))


def _centres(frequency: int) -> list[float]:
    """Ascending points, each well inside the disc of convergence of the series about the next."""
    start = 0.25 / frequency**2
    centres = [1.0, 1 - start]
    while (u := centres[-1]) > start:
        centres.append(max(start, u - min(u / 9, 1 - u, sqrt(u * (1 - u)) / frequency)))
    return centres[::-1]


def _taylor(centre: Decimal, equation: _Equation, state: _State, g: _Series) -> _Series:
    """The series that solves an equation. At either end it is the regular one, whatever slope is given."""
    (gamma, beta, mu), (value, slope) = equation, state
    a0, a1, b0 = centre * (1 - centre), 1 - 2 * centre, gamma - beta * centre
    series = [value, slope] if a0 else [value]
    for n in range(len(g) - len(series)):
        known, next_factor = g[n] + (mu - n * (beta + n - 1)) * series[n], (a1 * n + b0) * (n + 1)
        if a0:
            series.append(-(known + next_factor * series[n + 1]) / (a0 * ((n + 1) * (n + 2))))
        else:
            series.append(-known / next_factor)
    return series


def _value_and_slope(series: _Series, step: Decimal) -> _State:
    value = slope = Decimal(0)
    for c in reversed(series):
        value, slope = value * step + c, slope * step + value
    return value, slope


def _about_zero(centre: Decimal, series: _Series, reach: Decimal) -> tuple[Decimal, _Series]:
    """Move the centre to a zero within reach, if there is one, so that small values keep their digits."""
    if not abs(series[0]) < reach * abs(series[1]):
        return centre, series
    step = Decimal(0)
    for _ in range(3):
        value, slope = _value_and_slope(series, step)
        step = max(-reach, min(step - value / slope, reach))
    middle = Decimal(float(centre + step))
    step, moved = middle - centre, series.copy()
    for done in range(len(moved) - 1):
        for n in reversed(range(done, len(moved) - 1)):
            moved[n] += step * moved[n + 1]
    return middle, moved


def _next_singular(
    g: _Singular, d: int, strength: Decimal, length: int, start: Decimal, value: Decimal, slope: Decimal
) -> _Singular:
    """The solution of D_λ y = −g about u = 0 with y′ ~ strength · u^(−(d−1)/2), and `value` at `start`.

    Nothing is left free to match `slope`, so it checks the exact values and every step from the antipode.
    """
    z: _Singular = defaultdict(Decimal, {(1 - d, False): strength})
    for n in range(2 - d, 2 * length - 2):
        grow, divide = Decimal(n) / 2 + d - 2, Decimal(n + d - 1) / 2
        z[n, True] = (grow * z[n - 2, True] - g[n, True]) / divide
        z[n, False] = (grow * z[n - 2, False] - g[n, False] - z[n, True] + z[n - 2, True]) / divide
    y: _Singular = defaultdict(Decimal, {(0, True): z[-2, False]})
    for (n, logarithmic), c in z.items():
        if n != -2:
            y[n + 2, logarithmic] += 2 * c / (n + 2)
            y[n + 2, False] -= 4 * c / (n + 2) ** 2 if logarithmic else 0
    y[0, False] = value - _sum_singular(y, start)
    if abs(_sum_singular(z, start) - slope) > abs(slope).scaleb(-20):
        raise AccuracyError("the series of this thin-plate kernel about its centre and its antipode disagree")
    return y


def _sum_singular(series: _Singular, u: Decimal) -> Decimal:
    root, factor = u.sqrt(), {False: Decimal(1), True: u.ln()}
    return sum((c * root**n * factor[logarithmic] for (n, logarithmic), c in series.items()), Decimal(0))


def _header(
    series: _Singular, order: int, factor: Decimal, d: int, start: Decimal, steps: int
) -> list[float]:
    """A derivative of the series as (P + σQ) / u^pole, where σ is log(u / start) if d is odd, or √u."""
    for _ in range(order):
        series, before = defaultdict(Decimal), series
        for (n, logarithmic), c in before.items():
            series[n - 2, logarithmic] += c * n / 2
            series[n - 2, False] += c if logarithmic else 0
    n, logarithmic = min((key for key, c in series.items() if c), key=lambda key: (key[0], not key[1]))
    if n < 0 or (n == 0 and logarithmic):
        limit = Decimal("Infinity").copy_sign(series[n, logarithmic]) * (-1 if logarithmic else 1)
    else:
        limit = series[0, False]
    pole = max(0, -(n // 2))
    powers = range(-2 * pole, 2 * (_TERMS - pole), 2)
    p = [series[n, False] + series[n, True] * start.ln() for n in powers]
    q = [series[n, True] if d % 2 else series[n + 1, False] for n in powers]
    return [float(factor * limit), float(start), pole, d % 2, steps, *(float(factor * c) for c in p + q)]


def evaluate(table: Floats, s: Floats, rest: Floats | float = 0.0, lift: float = 0.0) -> Floats:
    """The tabulated function times u^lift, at the squared chord s + rest, of which s is the rounded value."""
    u = s.reshape(-1) / 4
    step = (np.sqrt(np.fmin(u, 1)) * table[_STEPS]).astype(np.intp)
    row = table[_GUIDE:].take(step).astype(np.intp)
    beyond = np.flatnonzero(table.take(row) < u)
    while beyond.size:
        row[beyond] += _WIDTH
        beyond = beyond[table[row[beyond]] < u[beyond]]
    offset = (u - table[1:].take(row)) + np.reshape(rest, -1) / 4
    result: Floats = table[_WIDTH - 1 :].take(row)
    for n in range(_WIDTH - 2, 1, -1):
        result *= offset
        result += table[n:].take(row)
    if lift:
        result *= u**lift
    inner = np.flatnonzero((u > 0) & (u < table[_START]))
    x, (p, q) = u[inner], table[_HEADER:_GUIDE].reshape(2, _TERMS)
    singular = np.log(x / table[_START]) if table[_ODD] else np.sqrt(x)
    with np.errstate(over="ignore"):
        result[inner] = (polyval(x, p) + singular * polyval(x, q)) * x ** (lift - table[_POLE])
    result[u == 0] = 0 if lift else table[_LIMIT]
    return result.reshape(s.shape)


def twin(s: float, p: Floats) -> float:
    """`evaluate` for one number, to be compiled into the fused loops."""
    u = 0.25 * s
    if u == 0:
        return float(p[_LIMIT])
    result = 0.0
    if not u >= p[_START]:  # NaN too, which must not become an index
        singular = log(u / p[_START]) if p[_ODD] else sqrt(u)
        for n in range(_HEADER + _TERMS - 1, _HEADER - 1, -1):
            result = result * u + (p[n] + singular * p[n + _TERMS])
        for _ in range(int(p[_POLE])):
            result /= u
        return result
    row = int(p[_GUIDE + int(sqrt(min(u, 1.0)) * p[_STEPS])])
    while p[row] < u:
        row += _WIDTH
    for n in range(_WIDTH - 1, 1, -1):
        result = result * (u - p[row + 1]) + p[row + n]
    return result
