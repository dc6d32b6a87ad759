"""Polynomial approximation in mpmath, with the error recorded."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction

import sympy as sp

from sphsym._errors import AccuracyError
from sphsym.codegen.forms import horner
from sphsym.reference.precision import Real, mp, real, working

_BITS = 160


@dataclass(frozen=True)
class Polynomial:
    """Σ ``coefficients[i]`` (x − `centre`)ⁱ, which is within `error` of a function before it is rounded."""

    centre: Fraction
    coefficients: tuple[float, ...]
    error: float

    def __call__(self, x: sp.Expr) -> sp.Expr:
        """The polynomial in the intermediate form."""
        numbers = [sp.Float(coefficient, 17) for coefficient in self.coefficients]
        return horner(x - sp.Rational(self.centre), *numbers) if len(numbers) > 1 else numbers[0]


def fit_polynomial(
    function: Callable[[Real], Real],
    start: Fraction | float,
    stop: Fraction | float,
    *,
    tolerance: float = 2.0**-55,
    size: float | None = None,
    most: int = 32,
) -> Polynomial:
    """The shortest truncated Chebyshev series whose error is below `tolerance` × `size`.

    `function` is called only inside the interval. `size` is by default its largest magnitude there.
    `AccuracyError` means that a degree above `most` would be needed.
    """
    centre, half = (Fraction(start) + Fraction(stop)) / 2, (Fraction(stop) - Fraction(start)) / 2
    n = most + 8
    with working(_BITS):
        cosines = [mp.cospi(mp.mpf(k) / (2 * n)) for k in range(4 * n)]
        values = [function(real(centre) + real(half) * cosines[2 * j + 1]) for j in range(n)]
        series = [
            mp.fdot(values, [cosines[k * (2 * j + 1) % (4 * n)] for j in range(n)]) * (2 if k else 1) / n
            for k in range(n)
        ]
        allowed = tolerance * (max(map(abs, values)) if size is None else real(size))
        tails = [mp.fsum(series[k + 1 :], absolute=True) for k in range(most + 1)]
        degree = next((k for k, tail in enumerate(tails) if tail <= allowed), None)
        if degree is None:
            raise AccuracyError(f"no polynomial of degree {most} is close enough from {start} to {stop}")
        powers = _monomials(series[: degree + 1])
        noise = allowed * 2.0**-40  # what is left of a coefficient that is exactly zero
        scaled = [float(c / real(half) ** i) if abs(c) > noise else 0.0 for i, c in enumerate(powers)]
        return Polynomial(centre, tuple(scaled), float(tails[degree]))


def _monomials(series: list[Real]) -> list[Real]:
    """The coefficients of the powers in a Chebyshev series."""
    total = [mp.zero] * len(series)
    before, current = [0, 1], [1]  # T₋₁ = T₁, and T₀
    for coefficient in series:
        for i, integer in enumerate(current):
            total[i] += coefficient * integer
        padded = before + [0] * 2
        before, current = current, [2 * a - b for a, b in zip([0, *current], padded, strict=False)]
    return total
