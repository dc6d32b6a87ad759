"""The thin-plate splines of the sphere, over their generated code."""

from collections.abc import Mapping
from functools import lru_cache
from typing import TYPE_CHECKING

import numpy as np

from sphsym._arrays import Floats, as_integer
from sphsym._errors import InputError, TooLargeError
from sphsym.generated import thin_plate as generated
from sphsym.kernels import thin_plate_table
from sphsym.kernels.kernel import Kernel, Twin

if TYPE_CHECKING:
    import sympy as sp

_HIGHEST_M, _HIGHEST_D = 6, 12
_HIGHEST_TABULATED_ELL = 100_000


def thin_plate(m: int = 2, d: int = 3, ell: int = 0) -> Kernel:
    """The thin-plate spline k_{d,m,ℓ} of the sphere S^{d−1} (Beatson and zu Castell, 2018).

    Its coefficients are ψ̂ₗ = σ / (l(l + d − 2))^m above degree `ell`, where σ is the area of the sphere. Its
    interpolant has the least energy ∫ f (−Δ)^m f, so ``m=2`` gives the least bent surface through the data.

    Parameters
    ----------
    m
        The smoothness, from 1 to 6. If 2m < d the kernel is unbounded at t = 1: it can be evaluated, but not
        fitted.
    d
        The number of coordinates, from 2 (the circle) to 12.
    ell
        The highest degree that is left out. The kernel has order ``ell + 1``.

    Notes
    -----
    Code is shipped for d ≤ 8 with m ≤ 4, for m = 5, 6 with d = 3, and for m = 1 with d = 9, 11. Other pairs
    are derived and proved on first use, which loads SymPy.

    Examples
    --------
    >>> from sphsym import kernels
    >>> float(kernels.thin_plate(m=2)(1.0))
    1.0
    """
    m, d, ell = as_integer(m, "m", least=1), as_integer(d, "d", least=2), as_integer(ell, "ell", least=0)
    if m > _HIGHEST_M or d > _HIGHEST_D:
        raise InputError(f"thin_plate needs m ≤ {_HIGHEST_M} and d ≤ {_HIGHEST_D}, not m={m} and d={d}")
    return _ThinPlate(m, d, ell)


class _ThinPlate(Kernel):
    """Shipped pairs with ell = 0 have a function for each quantity. All other cases are tabulated."""

    def __init__(self, m: int, d: int, ell: int) -> None:
        params = {"m": m, "d": d, "ell": ell}
        super().__init__("thin_plate", params, order=ell + 1, sobolev_index=float(m), dimension=d)

    # A kernel with ell > 0 oscillates, so that rounding s alone would cost ell²/4 units near the antipode.
    # What is rounded off is therefore passed on as `rest`.

    def _of_cosine(self, quantity: str, t: Floats) -> Floats:
        s = 2 - 2 * t
        return self._evaluate(quantity, s, (2 - s) - 2 * t if self._params["ell"] else 0.0)

    def _of_chord(self, r: Floats) -> Floats:
        s = r * r
        if not self._params["ell"]:
            return self._evaluate("value", s)
        head = r.astype(np.float32).astype(np.float64)  # its square is exact
        return self._evaluate("value", s, (head * head - s) + (r + head) * (r - head))

    def _of_angle(self, angle: Floats) -> Floats:
        # The integral has a factor (4 − s)^((d−1)/2), and near the antipode 4 − s keeps few of its digits.
        near, gap = np.square(2 * np.sin(angle / 2)), np.square(2 * np.cos(angle / 2))
        far = gap < near
        s = np.where(far, 4 - np.maximum(gap, 2.0**-51), near)
        factor: Floats = np.where(far, gap / (4 - s), 1.0) ** ((self._dimension - 1) / 2)
        return factor * self._evaluate("cap", s, np.where(far, (4 - s) - gap, 0.0))

    def _evaluate(self, quantity: str, s: Floats, rest: Floats | float = 0.0) -> Floats:
        if quantity == "laplacian_first":
            m, d, ell = self._params.values()
            return -_ThinPlate(m - 1, d, ell)._evaluate("first", s, rest)
        if name := self._generated_name(quantity):
            values: Floats = getattr(generated, name)(s)
            return values
        tables, s = _tables(**self._params), np.asarray(s, dtype=np.float64)
        if quantity != "cap":
            return thin_plate_table.evaluate(tables[quantity], s, rest)
        d = self._dimension
        rim: Floats = generated.AREA[d - 1] * np.maximum(4 - s, 0) ** ((d - 1) / 2)
        return rim * thin_plate_table.evaluate(tables["flux"], s, rest, lift=(d - 1) / 2)

    def _twin(self, quantity: str) -> Twin:
        if name := self._generated_name(quantity):
            from sphsym.generated.scalar import thin_plate as scalar

            return getattr(scalar, name), ()
        return thin_plate_table.twin, _tables(**self._params)[quantity]

    def _coefficients(self, lmax: int) -> Floats:
        return generated.coefficients(lmax, **self._params)

    def _limit(self, end: int) -> "sp.Expr":
        from sphsym.symbolic.thin_plate.recurrence import kernel, series_term

        m, d, ell = self._params.values()
        return kernel(m, d).limit(end) - sum(end**n * series_term(n, m, d) for n in range(1, ell + 1))

    def _generated_name(self, quantity: str) -> str | None:
        name = "{}_d{d}_m{m}".format(quantity, **self._params)
        return name if self._params["ell"] == 0 and hasattr(generated, name) else None


@lru_cache(maxsize=64)
def _tables(m: int, d: int, ell: int) -> Mapping[str, Floats]:
    if ell > _HIGHEST_TABULATED_ELL:
        raise TooLargeError(f"a thin-plate kernel can be evaluated for ell up to {_HIGHEST_TABULATED_ELL:,}")
    names = [f"SOURCE_D{d}", *(f"ANTIPODE_D{d}_M{j}" for j in range(1, m + 1))]
    if hasattr(generated, names[-1]):
        source, *antipode = (getattr(generated, name) for name in names)
    else:
        from sphsym.symbolic.thin_plate import recurrence

        recurrence.proofs(m, d)
        source, *antipode = recurrence.exact_data(m, d)
    return thin_plate_table.tabulate(m, d, ell, source, antipode)
