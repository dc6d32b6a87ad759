"""The kernel object: a function of the angle between two points of a sphere."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Mapping
from functools import partial
from types import MappingProxyType
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from sphsym._arrays import Floats, as_floats, as_integer
from sphsym._errors import InputError
from sphsym._runtime import check_memory, for_blocks
from sphsym.sphere import harmonics
from sphsym.sphere.coordinates import as_points, surface_area

if TYPE_CHECKING:
    import sympy as sp

    from sphsym.symbolic.records import Definition

#: A scalar function of (s, p) for compiled loops, and its p.
Twin = tuple[Callable[..., float], tuple[float, ...] | Floats]

# How far outside its range an argument may be: the rounding of points kept to six decimals.
_ROUNDING = 4e-6


class _Domain(NamedTuple):
    name: str
    low: float
    high: float
    text: str


_COSINE = _Domain("the cosine t", -1.0, 1.0, "[-1, 1]")
_CHORD = _Domain("the chord r", 0.0, 2.0, "[0, 2]")
_ANGLE = _Domain("the angle in radians", 0.0, math.pi, "[0, π]")


class Kernel(ABC):
    """A zonal kernel ψ(x·y). The functions of `sphsym.kernels` make them.

    Kernels are immutable, hashable and picklable. Their methods take numbers or arrays of any shape. NaN
    gives NaN, a singular point gives the exact limit, and an argument that is out of range by more than
    rounding is an error.

    Examples
    --------
    >>> from sphsym import kernels
    >>> k = kernels.wendland(k=1, scale=0.5)
    >>> k.radial([0.0, 0.25, 0.5]).tolist()
    [1.0, 0.1875, 0.0]
    """

    def __init__(
        self,
        name: str,
        params: Mapping[str, Any],
        *,
        order: int,
        sobolev_index: float,
        support: float = math.inf,
        dimension: int = 3,
    ) -> None:
        self._name = name
        self._params = dict(params)
        self._order = order
        self._sobolev_index = sobolev_index
        self._support = support
        self._dimension = dimension

    @property
    def name(self) -> str:
        """The function of `sphsym.kernels` that made this kernel."""
        return self._name

    @property
    def params(self) -> Mapping[str, Any]:
        """The arguments of that function."""
        return MappingProxyType(self._params)

    @property
    def order(self) -> int:
        """The degree from which ψ̂ₗ > 0. A fit needs a trend of degree ``order - 1`` or more."""
        return self._order

    @property
    def sobolev_index(self) -> float:
        """The index of the Sobolev space that equals the native space; infinite for a smooth kernel."""
        return self._sobolev_index

    @property
    def support(self) -> float:
        """The chord beyond which the kernel is zero; infinite if there is none."""
        return self._support

    @property
    def dimension(self) -> int:
        """The d of the sphere S^{d−1} that the kernel lives on."""
        return self._dimension

    @property
    def expr(self) -> "sp.Expr":
        """ψ as a SymPy expression in the cosine ``sympy.Symbol("t")``. SymPy loads on first use.

        If the formula is indeterminate at t = ±1, it is the last branch of a ``Piecewise`` with the limits.
        """
        from sphsym.symbolic.cosine import in_cosine

        return in_cosine(self._formulas()["value"], self._definition().support, self._limit)

    def __call__(self, t: ArrayLike) -> Floats:
        """ψ at the cosine `t` = x·y. For close points `radial` keeps more digits."""
        return self._at_cosine("value", t)

    def radial(self, r: ArrayLike) -> Floats:
        """ψ at the chord `r` = |x − y|, from 0 to 2."""
        return _apply(self._of_chord, r, _CHORD)

    def derivative(self, t: ArrayLike, n: int = 1) -> Floats:
        """The first or second derivative of ψ in the cosine `t`."""
        if as_integer(n, "n", least=1) > 2:
            raise InputError(f"n must be 1 or 2, not {n!r}; differentiate `expr` for higher derivatives")
        return self._at_cosine("first" if n == 1 else "second", t)

    def laplacian(self, t: ArrayLike) -> Floats:
        """The Laplace–Beltrami image (1 − t²) ψ″ − (d − 1) t ψ′ at the cosine `t`."""
        return self._at_cosine("laplacian", t)

    def matrix(self, x: ArrayLike, y: ArrayLike | None = None) -> Floats:
        """ψ between each point of `x` and each of `y` (by default `x`), in the leading shapes of both."""
        from sphsym.solvers.sums import matrix

        d = self._dimension
        rows = as_points(x, "x", dimension=d)
        columns = rows if y is None else as_points(y, "y", dimension=d)
        values = matrix(self, rows.reshape(-1, d), columns.reshape(-1, d))
        return values.reshape(rows.shape[:-1] + columns.shape[:-1])

    def coefficients(self, lmax: int) -> Floats:
        """ψ̂₀ … ψ̂_lmax in ψ(x·y) = Σ ψ̂ₗ Σₘ Yₗₘ(x) Yₗₘ(y), for harmonics orthonormal in the surface measure."""
        top = as_integer(lmax, "lmax", least=0)
        check_memory(64.0 * top, f"a spectrum of degree {top:,}", "ask for a lower lmax")
        return self._coefficients(top)

    def legendre_coefficients(self, lmax: int) -> Floats:
        """a₀ … a_lmax in ψ(t) = Σ aₗ Pₗ(t), where Pₗ is the sphere's Legendre polynomial, with Pₗ(1) = 1."""
        spectrum, d = self.coefficients(lmax), self._dimension
        counts = [harmonics.count(l, d) - harmonics.count(l - 1, d) for l in range(len(spectrum))]
        return spectrum * np.array(counts, dtype=np.float64) / surface_area(d)

    def integral(self) -> float:
        """The integral of ψ(x·y) over all y of the sphere, which is ψ̂₀."""
        return float(self._coefficients(0)[0])

    def cap_integral(self, angle: ArrayLike) -> Floats:
        """The integral of ψ(x·y) over the y within `angle` radians of x."""
        return _apply(self._of_angle, angle, _ANGLE)

    def __eq__(self, other: object) -> bool:
        return self._key() == other._key() if isinstance(other, Kernel) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._key())

    def __repr__(self) -> str:
        return f"{self._name}({', '.join(f'{key}={value!r}' for key, value in self._params.items())})"

    def _repr_latex_(self) -> str:
        from sphsym.symbolic.display import kernel_latex

        return kernel_latex(self._formulas()["value"], self._definition().support)

    def _key(self) -> Hashable:
        return self._name, tuple(self._params.items())

    def _at_cosine(self, quantity: str, t: ArrayLike) -> Floats:
        return _apply(partial(self._of_cosine, quantity), t, _COSINE)

    # A kernel that would lose digits by the rounding of s overrides these three.

    def _of_cosine(self, quantity: str, t: Floats) -> Floats:
        return self._evaluate(quantity, 2.0 - 2.0 * t)

    def _of_chord(self, r: Floats) -> Floats:
        return self._evaluate("value", r * r)

    def _of_angle(self, angle: Floats) -> Floats:
        return self._evaluate("cap", np.square(2.0 * np.sin(angle / 2.0)))

    @abstractmethod
    def _evaluate(self, quantity: str, s: Floats) -> Floats:
        """The "value", "first", "second", "laplacian" or "cap" at squared chords, with no validation.

        On S², a kernel whose Sobolev index exceeds 5/2 also has "laplacian_first", d(Δψ)/dt.
        """

    @abstractmethod
    def _twin(self, quantity: str) -> Twin:
        """The "value", "first" or "laplacian" at one squared chord, in a form that compiles."""

    @abstractmethod
    def _coefficients(self, lmax: int) -> Floats:
        """A new array of ψ̂₀ … ψ̂_lmax."""

    def _log_coefficients(self, lmax: int) -> Floats:
        """log |ψ̂₀| … log |ψ̂_lmax|. The smooth kernels of the catalogue give them without underflow."""
        with np.errstate(divide="ignore"):
            return np.log(np.abs(self._coefficients(lmax)))

    def _definition(self) -> "Definition":
        """The kernel as its source defines it, with exact numbers for its parameters."""
        from sphsym import derivations

        return derivations.definition(self._name, self._params)

    def _limit(self, end: int) -> "sp.Expr":
        """ψ at t = 1 or −1: a fraction if it is a short one to 60 digits, and else those digits."""
        import sympy as sp

        from sphsym import reference

        number = sp.Float(reference.value(self, end, digits=60), 60)
        if not number.is_finite:
            return number
        short = sp.Rational(number).limit_denominator(2**64)
        return short if abs(number - short) <= abs(number) / 10**58 else number

    def _formulas(self) -> Mapping[str, "sp.Expr"]:
        """Each quantity as an exact expression in the squared chord, inside the support."""
        from sphsym import derivations

        numbers = derivations.exact_parameters(self._name, self._params)
        formulas = derivations.derivation(self._name, self._params).formulas
        return {quantity: formula.subs(numbers) for quantity, formula in formulas.items()}


def _apply(function: Callable[[Floats], Floats], data: ArrayLike, domain: _Domain) -> Floats:
    """Apply a function of vectors to numbers of any shape, which may leave their domain only by rounding."""
    values = as_floats(data, domain.name)
    flat = values.reshape(-1)

    def work(start: int, stop: int) -> None:
        part = flat[start:stop]
        for extreme in (float(np.fmin.reduce(part)), float(np.fmax.reduce(part))):
            if extreme < domain.low - _ROUNDING or extreme > domain.high + _ROUNDING:
                raise InputError(f"{domain.name} must lie in {domain.text}, but {extreme!r} does not")
        np.clip(part, domain.low, domain.high, out=part)
        np.add(function(part), 0.0, out=part)  # which turns −0 into 0

    for_blocks(work, flat.size, 2**17)
    return values[()]
