"""Kernels that are a finite Legendre series."""

from collections.abc import Mapping
from typing import TYPE_CHECKING

import numpy as np
from numpy.polynomial.legendre import legder
from numpy.typing import ArrayLike

from sphsym._arrays import Floats, as_floats
from sphsym._errors import InputError
from sphsym.kernels.custom_support import _legendre
from sphsym.kernels.kernel import Kernel, Twin

if TYPE_CHECKING:
    import sympy as sp

    from sphsym.symbolic.records import Definition

_BLOCK = 8192


def from_coefficients(coefficients: ArrayLike) -> Kernel:
    """The band-limited kernel on S² with the given ψ̂₀ … ψ̂_L, and zero for all higher degrees.

    Its order is one more than the highest degree up to L whose coefficient is not positive. It spans at most
    (L + 1)² functions, so a fit to more sites than that needs smoothing.

    Examples
    --------
    The convolution of a kernel with itself, to degree 40:

    >>> from sphsym import kernels
    >>> k = kernels.from_coefficients(kernels.gaussian(scale=0.5).coefficients(40) ** 2)
    >>> k.order
    0
    """
    values = as_floats(coefficients, "coefficients")
    if values.ndim != 1:
        raise InputError(f"coefficients must be a list with one number for each degree, not {values.shape}")
    if not np.isfinite(values).all():
        raise InputError(
            f"coefficients must be finite, but that of degree {np.isfinite(values).argmin()} is not"
        )
    if not values.any():
        raise InputError("coefficients must hold at least one number that is not zero")
    return _Series(np.trim_zeros(values, "b"))


class _Series(Kernel):
    def __init__(self, values: Floats) -> None:
        order = int(np.flatnonzero(values <= 0).max(initial=-1)) + 1
        params = {"coefficients": tuple(values.tolist())}
        super().__init__("from_coefficients", params, order=order, sobolev_index=np.inf)

    def __repr__(self) -> str:
        values = self._params["coefficients"]
        shown = (
            map(repr, values)
            if len(values) <= 8
            else [*map(repr, values[:3]), f"… to degree {len(values) - 1}"]
        )
        return f"from_coefficients([{', '.join(shown)}])"

    def _series(self, quantity: str) -> Floats:
        """The Legendre coefficients of a quantity; for "cap", of its part that has the factor s(4 − s)."""
        values = np.array(self._params["coefficients"])
        l = np.arange(len(values))
        values *= (2 * l + 1) / (4 * np.pi)
        if quantity == "cap":  # the integral of Pₗ from t to 1 is (1 − t²) Pₗ′ / l(l + 1)
            values *= np.pi / 2 / np.maximum(1, l * (l + 1))
        elif quantity.startswith("laplacian"):
            values *= -l * (l + 1)
        series: Floats = legder(values, {"value": 0, "laplacian": 0, "second": 2}.get(quantity, 1))
        return series

    def _evaluate(self, quantity: str, s: Floats) -> Floats:
        flat = np.reshape(s, -1)
        total = self._sum(quantity, flat, 4 - flat)
        if quantity == "cap":
            total = flat * (self._params["coefficients"][0] / 4 + (4 - flat) * total)
        return total.reshape(np.shape(s))

    def _of_cosine(self, quantity: str, t: Floats) -> Floats:
        return self._sum(quantity, 2 - 2 * t, 2 + 2 * t)

    def _of_chord(self, r: Floats) -> Floats:
        return self._sum("value", r * r, (2 - r) * (2 + r))

    def _sum(self, quantity: str, s: Floats, opposite: Floats) -> Floats:
        series, total = self._series(quantity), np.zeros(len(s))
        for start in range(0, len(s), _BLOCK):
            block = slice(start, start + _BLOCK)
            for coefficient, row in zip(series, _legendre(s[block], opposite[block]), strict=False):
                total[block] += coefficient * row
        return total

    def _twin(self, quantity: str) -> Twin:
        series = self._series(quantity)
        l = np.arange(len(series))
        return _twin, np.column_stack([series, l / (l + 1), (2 * l + 1) / (l + 1)]).ravel()

    def _coefficients(self, lmax: int) -> Floats:
        values = np.array(self._params["coefficients"][: lmax + 1])
        return np.pad(values, (0, lmax + 1 - len(values)))

    def _definition(self) -> "Definition":
        from sphsym.symbolic.records import Definition

        return Definition(self._formulas()["value"])

    def _formulas(self) -> Mapping[str, "sp.Expr"]:
        import sympy as sp

        from sphsym.symbolic.symbols import s

        terms = enumerate(map(sp.Rational, self._params["coefficients"]))
        # Unevaluated, since the expanded polynomials of a long series are huge and useless in floating point.
        series = sp.Add(*((2 * l + 1) * c * sp.legendre(l, 1 - s / 2, evaluate=False) for l, c in terms))
        return {"value": series / (4 * sp.pi)}


def _twin(s: float, p: Floats) -> float:
    """The sum of the series for one number; `p` holds each coefficient and its step of the recurrence."""
    gap, flip = 0.5 * min(s, 4.0 - s), -1.0 if s > 2.0 else 1.0
    value, step, sign, total = 1.0, 0.0, 1.0, 0.0
    for i in range(0, len(p), 3):
        total += sign * p[i] * value
        step = p[i + 1] * step - p[i + 2] * gap * value
        value, sign = value + step, sign * flip
    return total
