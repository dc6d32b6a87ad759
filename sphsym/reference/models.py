"""How each kind of kernel is evaluated at the working precision, from its definition."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import cached_property, lru_cache, reduce
from typing import TYPE_CHECKING, Any, cast

import sympy as sp

from sphsym import derivations
from sphsym._errors import InputTypeError
from sphsym.reference.expressions import Evaluator
from sphsym.reference.precision import Real, fraction, mp, real, working
from sphsym.reference.profile import Profile
from sphsym.reference.sums import Series, exact_sum
from sphsym.symbolic.records import Spectrum
from sphsym.symbolic.symbols import l

if TYPE_CHECKING:
    from sphsym.kernels import CustomKernel, Kernel

Coefficients = Callable[[Sequence[int]], list[Real]]
_QUADRATURE_BITS = 1000
_QUICK_DEGREE = 32  # up to here quadrature is quicker than a search for a user's kernel's recurrence


class Model(ABC):
    """A kernel in arbitrary precision."""

    @abstractmethod
    def at(self, quantity: str, s: Any) -> Real:
        """The "value", "first", "second", "laplacian" or, unless `cap` is overridden, "cap" at s = r²."""

    @abstractmethod
    def coefficients(self, degrees: Sequence[int]) -> list[Real]:
        """The ψ̂ₗ of these degrees."""

    def patience(self, degree: int) -> int:
        """The bits that it is worth letting the coefficients up to this degree cancel."""
        return 4000 + 256 * degree

    def cap(self, angle: Fraction) -> Real:
        """The integral over a cap."""
        cosine, sine = map(fraction, mp.cos_sin(real(angle) / 2))
        # The smaller of the two keeps the distance from the nearer pole relatively accurate.
        return self.at("cap", 4 * sine**2 if sine < cosine else 4 - 4 * cosine**2)


def model(kernel: "Kernel") -> Model:
    """The model of a kernel."""
    from sphsym.kernels import Kernel

    if not isinstance(kernel, Kernel):
        raise InputTypeError(
            f"kernel must be one of sphsym.kernels, such as kernels.thin_plate(m=2), not {kernel!r}"
        )
    return _model(kernel)


@lru_cache(maxsize=16)
def _model(kernel: "Kernel") -> Model:
    if kernel.name == "thin_plate":
        return _ThinPlate(kernel)
    if kernel.name == "from_coefficients":
        return _Finite(kernel.params["coefficients"])
    if kernel.name == "from_expr":
        return _Custom(cast("CustomKernel", kernel))
    definition = kernel._definition()
    return Spectral(definition.spectrum, l) if definition.radial is None else _Derived(kernel)


class Spectral(Model):
    """A kernel on S² whose coefficients are an expression in `degree`."""

    def __init__(self, spectrum: Any, degree: Any) -> None:
        self._series, self._coefficient = Series(spectrum, degree), Evaluator(spectrum, [degree])

    def at(self, quantity: str, s: Any) -> Real:
        return self._series(quantity, s)

    def coefficients(self, degrees: Sequence[int]) -> list[Real]:
        return [self._coefficient(degree) for degree in degrees]


class _ThinPlate(Model):
    """By the proved closed forms, which reach a thousand digits far sooner than the series."""

    def __init__(self, kernel: "Kernel") -> None:
        from sphsym.symbolic import thin_plate

        self._forms, self._params = thin_plate, kernel.params

    def at(self, quantity: str, s: Any) -> Real:
        return self._forms.closed_form(mp, quantity, s, **self._params)

    def coefficients(self, degrees: Sequence[int]) -> list[Real]:
        return [Evaluator(self._forms.coefficient(degree, **self._params), [])() for degree in degrees]


class _Finite(Model):
    """A finite Legendre series, summed in exact arithmetic."""

    def __init__(self, coefficients: Sequence[float]) -> None:
        self._values = [Fraction(c) for c in coefficients]

    def at(self, quantity: str, s: Any) -> Real:
        at = fraction(s)
        t, values = 1 - at / 2, self._values
        if quantity == "cap":  # the integral of Pₗ from t to 1 is (1 − t²) Pₗ′ / l(l + 1)
            flux = exact_sum([c / max(1, n * (n + 1)) for n, c in enumerate(values)], t, 1)
            return real(values[0] * at / 4 + (1 - t * t) * flux / 2)
        if quantity == "laplacian":
            values = [-n * (n + 1) * c for n, c in enumerate(values)]
        return real(exact_sum(values, t, {"first": 1, "second": 2}.get(quantity, 0))) / (4 * mp.pi)

    def coefficients(self, degrees: Sequence[int]) -> list[Real]:
        return [real(self._values[n]) if n < len(self._values) else mp.zero for n in degrees]


class _Derived(Model):
    """A kernel of the catalogue: values from its definition, and integrals from their proved formulas."""

    def __init__(self, kernel: "Kernel") -> None:
        self._kernel, definition = kernel, kernel._definition()
        assert definition.radial is not None
        # An integral has no derivative at the centre that quadrature could find; its proved value has.
        formula = kernel._formulas()["value"] if definition.radial.has(sp.Integral) else definition.radial
        self._profile = Profile(formula)
        self._edge = fraction(definition.support) ** 2 if definition.support < 2 else math.inf

    def at(self, quantity: str, s: Any) -> Real:
        outside = self._edge < 4 and fraction(s) >= self._edge
        if quantity == "cap":
            return self._cap("value", self._edge if outside else s)
        return mp.zero if outside else self._profile(quantity, s)

    def coefficients(self, degrees: Sequence[int]) -> list[Real]:
        return self._spectrum(degrees)

    @cached_property
    def _cap(self) -> Profile:
        return Profile(self._kernel._formulas()["cap"])

    @cached_property
    def _spectrum(self) -> Coefficients:
        name, params = self._kernel.name, self._kernel.params
        numbers = derivations.exact_parameters(name, params)
        return spectrum_function(derivations.derivation(name, params).spectrum, numbers)


class _Custom(Model):
    """A user's kernel: integrals by quadrature, and high coefficients by their recurrence if it has one."""

    def __init__(self, kernel: "CustomKernel") -> None:
        self._kernel, self._profile = kernel, Profile(kernel._formula)

    def at(self, quantity: str, s: Any) -> Real:
        return self._profile(quantity, s)

    def cap(self, angle: Fraction) -> Real:
        return self._profile.coefficients([0], angle)[0]

    def coefficients(self, degrees: Sequence[int]) -> list[Real]:
        profile = self._profile
        if (spectrum := self._recurrence(max(degrees))) is None:
            return profile.coefficients(degrees)
        values = spectrum_function(spectrum, {})(degrees)
        return [mp.zero if profile.vanishes(n) else value for n, value in zip(degrees, values, strict=True)]

    def patience(self, degree: int) -> int:
        return _QUADRATURE_BITS if self._recurrence(degree) is None else super().patience(degree)

    def _recurrence(self, degree: int) -> Spectrum | None:
        worthwhile = degree > _QUICK_DEGREE and self._profile.polynomial is None
        return self._kernel._spectrum if worthwhile else None


def spectrum_function(spectrum: Spectrum, numbers: dict[Any, Any]) -> Coefficients:
    """The coefficients as a function of their degrees, by the closed form or else the recurrence."""
    symbols, arguments = list(numbers), [fraction(number) for number in numbers.values()]

    def compiled(expr: Any) -> Callable[[int], Real]:
        evaluate = Evaluator(sp.S(expr).subs(spectrum.lets[::-1]), [l, *symbols])
        return lambda degree: evaluate(degree, *arguments)

    if spectrum.general is not None:
        *first, general = map(compiled, (*spectrum.first, spectrum.general))
        return lambda degrees: [(first[n] if n < len(first) else general)(n) for n in degrees]
    assert spectrum.recurrence is not None
    start = [compiled(value) for value in spectrum.recurrence.start]
    row = [
        sp.Poly(x.subs(spectrum.lets[::-1]).subs(numbers), l).all_coeffs() for x in spectrum.recurrence.row
    ]

    def recur(degrees: Sequence[int]) -> list[Real]:
        # A unit error in the start shows how many bits the recurrence loses.
        (error,) = _forward(row, [*(mp.zero for _ in start[1:]), mp.one], [max(degrees)])
        with working(mp.prec + int(mp.mag(1 + abs(error)))):
            return _forward(row, [value(n) for n, value in enumerate(start)], degrees)

    return recur


def _forward(row: list[list[Any]], start: list[Real], degrees: Sequence[int]) -> list[Real]:
    """Run a recurrence. Its weights are polynomials in l, and short integers wherever they can be."""
    exact = [[fraction(c if c.is_Rational else Evaluator(c, [])()) for c in part] for part in row]
    common = math.lcm(*(c.denominator for part in exact for c in part))
    polynomials = [[int(c * common) for c in part] for part in exact]
    found, window = dict.fromkeys(degrees) | dict(enumerate(start)), start[1 - len(row) :]
    for degree in range(len(start), max(degrees) + 1):
        n = degree - len(window)
        *weights, last = (reduce(lambda total, c: total * n + c, part) for part in polynomials)
        window = [*window[1:], mp.fdot(weights, window) / -last]
        if degree in found:
            found[degree] = window[-1]
    return [found[degree] for degree in degrees]
