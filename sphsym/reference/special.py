"""Special functions in the cases for which mpmath's own are too slow at high precision."""

from functools import lru_cache

from sphsym.reference.precision import Real, mp, working

PATIENT = {"maxterms": 10**7, "maxprec": 10**6}


def besselk(order: Real, x: Real) -> Real:
    """K by series and the recurrence; mpmath perturbs a whole order, and tries a divergent series first."""
    order = abs(order)
    if x.imag or x <= 0 or (x > mp.prec / 2 and order % 1 != 0.5):
        return mp.besselk(order, x)
    if not mp.isint(2 * order):
        return _fractional(order, x)
    n = order % 1
    below, here = 2 * [mp.sqrt(mp.pi / (2 * x)) * mp.exp(-x)] if n else _first_two(x, mp.prec)
    while n < order:
        n, below, here = n + 1, here, below + 2 * n / x * here
    return +here


def _fractional(order: Real, x: Real) -> Real:
    """K from the series of I of both signs, which cancel for large x and for nearly whole orders."""
    lost = 3 * int(x) - 2 * mp.mag(order - mp.nint(order)) + abs(mp.mag(x)).bit_length()
    with working((mp.prec + lost) // 32 * 32 + 64):
        square = x * x / 4
        terms = [_gamma(-n, mp.prec) * (x / 2) ** n * mp.hyp0f1(1 + n, square) for n in (order, -order)]
        total = mp.fsum(terms) / 2
    return +total


@lru_cache(maxsize=256)
def _gamma(x: Real, precision: int) -> Real:
    return mp.gamma(x)


@lru_cache(maxsize=4)
def _first_two(x: Real, precision: int) -> tuple[Real, Real]:
    """K₋₁ = K₁ by the Wronskian, and K₀ by its series, which is summed in integers."""
    shift = precision + 3 * int(x) + 32
    with working(shift):
        square = (x * x / 4).to_fixed(shift)
        term, weighted, i0, i1, rest, k = 1 << shift, 0, 0, 0, 0, 0
        while term:  # (x²/4)ᵏ / k!², and that times the k-th harmonic number
            i0, i1, rest, k = i0 + term, i1 + term // (k + 1), rest + weighted, k + 1
            term = (term * square >> shift) // (k * k)
            weighted = (weighted * square >> shift) // (k * k) + term // k
        k0 = mp.ldexp(rest - (mp.log(x / 2) + mp.euler) * i0, -shift)
        return (mp.ldexp(1 / x, shift) - i1 * x / 2 * k0) / i0, k0
