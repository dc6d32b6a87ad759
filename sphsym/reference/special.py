"""Special functions in the cases for which mpmath's own are too slow at high precision."""

from functools import lru_cache

from sphsym.reference.precision import Real, mp, working

PATIENT = {"maxterms": 10**7, "maxprec": 10**6}


def besselk(order: Real, x: Real) -> Real:
    """K of whole or half order by the recurrence; mpmath perturbs a whole order at many times the cost."""
    order = abs(order)
    if not mp.isint(2 * order) or x.imag or x <= 0 or (mp.isint(order) and x > mp.prec / 2):
        return mp.besselk(order, x, **PATIENT)
    n = order % 1
    below, here = 2 * [mp.sqrt(mp.pi / (2 * x)) * mp.exp(-x)] if n else _first_two(x, mp.prec)
    while n < order:
        n, below, here = n + 1, here, below + 2 * n / x * here
    return +here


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
