"""Values, derivatives, integrals, coefficients and series sums of a kernel, to the digits asked for."""

from __future__ import annotations

from fractions import Fraction
from typing import TYPE_CHECKING, Any

import mpmath
import numpy as np
import sympy as sp

from sphsym._arrays import as_integer
from sphsym._errors import InputError
from sphsym.reference import zonal
from sphsym.reference.models import Model, Spectral, model
from sphsym.reference.numbers import Number, each, exact, read_digits, result, shaped
from sphsym.reference.precision import Real, converge, converge_all, mp, real, working

if TYPE_CHECKING:
    from sphsym.kernels import Kernel


def value(kernel: Kernel, t: Any, digits: int = 50) -> Any:
    """The kernel at the cosine `t`, correct to `digits` significant digits.

    Parameters
    ----------
    kernel : Kernel
        Any kernel. Its parameters are doubles, and count as exact.
    t : number, text, or an array of them
        Taken exactly: ``"0.3"`` and ``Fraction(3, 10)`` are three tenths, and ``0.3`` is the nearest double.
    digits : int
        If they cannot be reached, an ``ArithmeticError`` is raised.

    Returns
    -------
    Number, or an array of them
        At a singular point, the limit, which may be infinite.

    Examples
    --------
    >>> from sphsym import kernels, reference
    >>> reference.value(kernels.gaussian(scale=1), "1/2", digits=30)
    0.367879441171442321595523770161
    """
    return _pointwise(kernel, "value", each(_from_cosine, t), digits)


def radial(kernel: Kernel, r: Any, digits: int = 50) -> Any:
    """The kernel at the chord `r`, from 0 to 2. See `value`."""
    return _pointwise(kernel, "value", each(lambda x: _within(x, 0, 2, "the chord r") ** 2, r), digits)


def derivative(kernel: Kernel, t: Any, n: int = 1, digits: int = 50) -> Any:
    """The first or second derivative in the cosine `t`. See `value`."""
    if as_integer(n, "n", least=1) > 2:
        raise InputError(f"n must be 1 or 2, not {n!r}")
    return _pointwise(kernel, "first" if n == 1 else "second", each(_from_cosine, t), digits)


def laplacian(kernel: Kernel, t: Any, digits: int = 50) -> Any:
    """The Laplace–Beltrami image at the cosine `t`. See `value`."""
    return _pointwise(kernel, "laplacian", each(_from_cosine, t), digits)


def integral(kernel: Kernel, digits: int = 50) -> Number:
    """The integral of the kernel over the sphere."""
    number: Number = coefficient(kernel, 0, digits)
    return number


def cap_integral(kernel: Kernel, angle: Any, digits: int = 50) -> Any:
    """The integral over the cap within `angle` radians of the centre, up to ``"pi"``. See `value`."""
    source, digits = model(kernel), read_digits(digits)

    def one(radians: Fraction | None) -> Number:
        if radians is None:
            return integral(kernel, digits)
        return result(converge(lambda: source.cap(radians), digits, what="the cap integral"), digits)

    return each(one, each(_angle, angle))


def coefficient(kernel: Kernel, l: Any, digits: int = 50) -> Any:
    """The coefficient ψ̂ₗ of ``kernel.coefficients``, for one degree or an array, however small it is."""
    source, digits = model(kernel), read_digits(digits)
    degrees = np.asarray(each(lambda n: as_integer(n, "the degree l", least=0), l), dtype=object)
    values = []
    if flat := degrees.ravel().tolist():
        limit = source.patience(max(flat))
        values = converge_all(lambda: source.coefficients(flat), digits, limit=limit, what="a coefficient")
    return shaped([result(entry, digits) for entry in values], degrees.shape)


def series(kernel: Kernel | sp.Expr, t: Any, lmax: int | None = None, digits: int = 50) -> Any:
    """The Legendre series Σ ψ̂ₗ Σₘ Yₗₘ(x) Yₗₘ(y) at the cosine `t`, up to degree `lmax` or without end.

    In place of a kernel, give a SymPy expression for ψ̂ₗ in one symbol, the degree, to sum that series on
    S². Its terms must fall like a power of the degree, however slowly, or else geometrically.

    Examples
    --------
    >>> import sympy
    >>> from sphsym import reference
    >>> l = sympy.Symbol("l")
    >>> reference.series(4 * sympy.pi / ((2 * l + 1) * (l + 1)), -1, digits=20)  # log 2
    0.69314718055994530942
    """
    source: Model
    if isinstance(kernel, sp.Expr):
        if len(kernel.free_symbols) != 1:
            raise InputError(f"the coefficients must be an expression in one symbol, not {kernel}")
        source, d = Spectral(kernel, *kernel.free_symbols), 3
    else:
        source, d = model(kernel), kernel.dimension
    digits = read_digits(digits)
    degrees = None if lmax is None else range(as_integer(lmax, "lmax", least=0) + 1)
    spectra: dict[int, list[Real]] = {}

    def total(s: Fraction) -> Real:
        if degrees is None:
            return source.at("value", s)
        if mp.prec not in spectra:
            pairs = zip(degrees, source.coefficients(degrees), strict=True)
            spectra[mp.prec] = [c * zonal.multiplicity(n, d) for n, c in pairs]
        return mp.fdot(spectra[mp.prec], zonal.gegenbauer(degrees, 1 - s / 2, d)) / zonal.area(d)

    def one(s: Fraction) -> Number:
        limit = 1000 if degrees is None else source.patience(len(degrees))
        return result(converge(lambda: total(s), digits, limit=limit, what="the series"), digits)

    return each(one, each(_from_cosine, t))


def _pointwise(kernel: Kernel, quantity: str, squared_chords: Any, digits: int) -> Any:
    source, digits = model(kernel), read_digits(digits)
    return each(lambda s: result(converge(lambda: source.at(quantity, s), digits), digits), squared_chords)


def _within(number: object, low: int, high: int, name: str) -> Fraction:
    if not low - _slack(number) <= (x := exact(number, name)) <= high + _slack(number):
        raise InputError(f"{name} must lie in [{low}, {high}], but {number} does not")
    return min(max(x, Fraction(low)), Fraction(high))


def _slack(number: object) -> Fraction:
    """How far beyond its range rounding may have carried a number: x·x can exceed 1, and mpmath's pi π."""
    return Fraction(isinstance(number, float) or hasattr(number, "_mpf_"), 2**48)


def _from_cosine(t: object) -> Fraction:
    return 2 - 2 * _within(t, -1, 1, "the cosine t")


def _angle(angle: object) -> Fraction | None:
    """The angle of a cap, or None for the whole sphere."""
    if angle is sp.pi or angle is mpmath.pi or angle == "pi":
        return None
    radians = exact(angle, "the angle")
    with working(2 * radians.denominator.bit_length() + 64):
        if not 0 <= real(radians) <= mp.pi + real(_slack(angle)):
            raise InputError(f"the angle in radians must lie in [0, π], but {angle} does not")
        return radians if real(radians) < mp.pi else None
