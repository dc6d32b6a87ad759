"""How each kind of kernel is evaluated at the working precision, from its definition."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import cached_property, lru_cache
from typing import TYPE_CHECKING, Any

import sympy as sp

from sphsym import derivations
from sphsym._errors import InputTypeError
from sphsym.reference.expressions import Evaluator
from sphsym.reference.precision import Real, fraction, mp, real
from sphsym.reference.profile import Profile
from sphsym.reference.sums import Series, exact_sum
from sphsym.symbolic.records import Spectrum
from sphsym.symbolic.symbols import l, s

if TYPE_CHECKING:
    from sphsym.kernels import Kernel

_QUICK_DEGREE = 32  # up to here quadrature is quicker than a search for a user's kernel's recurrence


class Model(ABC):
    """A kernel in arbitrary precision."""

    @abstractmethod
    def at(self, quantity: str, s: Any) -> Real:
        """The "value", "first", "second" or "laplacian" at a squared chord; for a series also the "cap"."""

    @abstractmethod
    def coefficients(self, degrees: Sequence[int]) -> list[Real]:
        """The ψ̂ₗ of these degrees."""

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
    definition = kernel._definition()
    return Spectral(definition.spectrum, l) if definition.radial is None else _Radial(kernel)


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
        at = s if isinstance(s, Fraction) else fraction(s)
        t, values = 1 - at / 2, self._values
        if quantity == "cap":  # the integral of Pₗ from t to 1 is (1 − t²) Pₗ′ / l(l + 1)
            flux = exact_sum([c / max(1, n * (n + 1)) for n, c in enumerate(values)], t, 1)
            return real(values[0] * at / 4 + (1 - t * t) * flux / 2)
        if quantity == "laplacian":
            values = [-n * (n + 1) * c for n, c in enumerate(values)]
        return real(exact_sum(values, t, {"first": 1, "second": 2}.get(quantity, 0))) / (4 * mp.pi)

    def coefficients(self, degrees: Sequence[int]) -> list[Real]:
        return [real(self._values[n]) if n < len(self._values) else mp.zero for n in degrees]


class _Radial(Model):
    """A kernel defined by its values. Its coefficients come from their proved formula, if there is one."""

    def __init__(self, kernel: "Kernel") -> None:
        self._kernel, definition = kernel, kernel._definition()
        # An integral has no derivative at the centre that quadrature could find; its proved value has.
        formula = kernel._formulas()["value"] if definition.radial.has(sp.Integral) else definition.radial
        if definition.support < 2:
            formula = sp.Piecewise((formula, s < definition.support**2), (0, True))
        self._profile = Profile(formula)

    def at(self, quantity: str, s: Any) -> Real:
        return self._profile(quantity, s)

    def cap(self, angle: Fraction) -> Real:
        return self._profile.coefficients([0], angle)[0]

    def coefficients(self, degrees: Sequence[int]) -> list[Real]:
        name, profile = self._kernel.name, self._profile
        if profile.polynomial is not None:
            return [
                Evaluator(profile.polynomial[n], [])() if not profile.vanishes(n) else mp.zero
                for n in degrees
            ]
        if (name == "from_expr" and max(degrees) <= _QUICK_DEGREE) or self._formula is None:
            return profile.coefficients(degrees)
        return [
            mp.zero if profile.vanishes(n) else c
            for n, c in zip(degrees, self._formula(degrees), strict=True)
        ]

    @cached_property
    def _formula(self) -> Callable[[Sequence[int]], list[Real]] | None:
        name, params = self._kernel.name, self._kernel.params
        if name in derivations.NAMES:
            spectrum = derivations.derivation(name, params).spectrum
            return spectrum_function(spectrum, derivations.exact_parameters(name, params))
        found: Spectrum | None = self._kernel._spectrum  # type: ignore[attr-defined]
        return None if found is None else spectrum_function(found, {})


def spectrum_function(spectrum: Spectrum, numbers: dict[Any, Any]) -> Callable[[Sequence[int]], list[Real]]:
    """The coefficients as a function of their degrees, by the closed form or else the recurrence."""
    symbols = list(numbers)
    arguments = [Fraction(int(number.p), int(number.q)) for number in numbers.values()]

    def compiled(expr: Any) -> Callable[[int], Real]:
        evaluate = Evaluator(sp.S(expr).subs(spectrum.lets[::-1]), [l, *symbols])
        return lambda degree: evaluate(degree, *arguments)

    if spectrum.general is not None:
        *first, general = map(compiled, (*spectrum.first, spectrum.general))
        return lambda degrees: [(first[n] if n < len(first) else general)(n) for n in degrees]
    assert spectrum.recurrence is not None
    start, (*row, last) = map(
        list, (map(compiled, part) for part in (spectrum.recurrence.start, spectrum.recurrence.row))
    )

    def recur(degrees: Sequence[int]) -> list[Real]:
        values = [value(n) for n, value in enumerate(start)]
        for n in range(len(start) - len(row), max(degrees) + 1 - len(row)):
            values.append(-mp.fdot([entry(n) for entry in row], values[n:]) / last(n))
        return [values[n] for n in degrees]

    return recur
