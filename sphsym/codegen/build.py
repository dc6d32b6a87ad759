"""Take one case of a family from its definition to verified source text."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial

import sympy as sp

from sphsym._errors import AccuracyError
from sphsym._names import name_suffix
from sphsym.codegen import accuracy, book, measure, modules, printers
from sphsym.codegen.arrange import arrange
from sphsym.codegen.coefficients import coefficient_functions
from sphsym.codegen.forms import Built, Routine
from sphsym.codegen.verify import check_derivation
from sphsym.symbolic import display
from sphsym.symbolic.calculus import prove_formulas, tidy
from sphsym.symbolic.records import QUANTITIES, Derivation, Family
from sphsym.symbolic.symbols import h, s, scale

# Parameters for the 50-digit checks, and for measuring the generated code.
_EXACT = {scale: (sp.Rational(7, 10), sp.Rational(9, 4)), h: (sp.Rational(7, 10),)}
_MEASURED = {scale: (0.01, 0.3, 1.35, 2.75, 100.0), h: (1e-6, 0.3, 0.75, 0.999)}

SUMMARIES = {
    "value": "The kernel",
    "first": "The first derivative in t",
    "second": "The second derivative in t",
    "laplacian": "The Laplace–Beltrami image",
    "cap": "The integral over the cap about the centre",
    "laplacian_first": "The derivative in t of the Laplace–Beltrami image",
}


def build(family: Family, case: Mapping[str, float]) -> Built:
    """Derive, prove, check, stabilise, measure and print. A failed step raises `AccuracyError`."""
    derivation = family.derive(**case)
    proofs = (*derivation.proofs, *prove_formulas(derivation.formulas))
    exact = [{symbol: value} for symbol in family.parameters for value in _EXACT[symbol]] or [{}]
    checks = tuple(dict.fromkeys(line for values in exact for line in check_derivation(derivation, values)))

    label, suffix = book.call(family, case), name_suffix(case)
    entry = partial(book.entry, label, derivation, proofs, checks)
    if derivation.sobolev_index > sp.Rational(5, 2):  # smooth enough for the vorticity of a vector field
        derivation = with_laplacian_first(derivation)
    routines = {q: Routine(q + suffix, form, family.parameters) for q, form in arrange(derivation).items()}
    coefficients = coefficient_functions(suffix, derivation, family.parameters)
    errors = _measure(derivation, routines, coefficients, family.parameters)

    documented = [
        replace(routine, doc=_doc(quantity, derivation, errors[quantity]))
        for quantity, routine in routines.items()
    ]
    index = "np.inf" if derivation.sobolev_index is sp.oo else float(derivation.sobolev_index)
    facts = f"ORDER{suffix.upper()} = {derivation.order}\nSOBOLEV_INDEX{suffix.upper()} = {index}\n"
    return Built(
        label,
        numpy="\n\n".join([facts, *map(printers.numpy_function, documented), coefficients]),
        scalar="\n\n".join(map(printers.scalar_function, documented[: len(QUANTITIES)])),
        book=entry(errors),
        proofs=proofs,
        checks=checks,
        errors=errors,
    )


def with_laplacian_first(derivation: Derivation) -> Derivation:
    """The derivation with one more formula, the Laplacian's derivative in t."""
    slope = tidy(-2 * derivation.formulas["laplacian"].diff(s))
    return replace(derivation, formulas={**derivation.formulas, "laplacian_first": slope})


def _measure(
    derivation: Derivation,
    routines: Mapping[str, Routine],
    coefficients: str,
    parameters: tuple[sp.Symbol, ...],
) -> dict[str, float]:
    """The peak error of the printed NumPy code and scalar twins, which must be within the limit."""
    source = modules.numpy_module("A trial.", coefficients)
    (spectrum,) = (f for name, f in vars(modules.load(source)).items() if name.startswith("coefficients"))
    printed = {q: (measure.portable_numpy(r), measure.portable_twin(r)) for q, r in routines.items()}
    errors = dict.fromkeys(routines, 0.0)
    for numbers in [{symbol: value} for symbol in parameters for value in _MEASURED[symbol]] or [{}]:
        accuracy.check_coefficients(spectrum, derivation, numbers)
        for quantity, sample in accuracy.samples(derivation, numbers, 48 if numbers else 192).items():
            error = max(
                sample.error(function(sample.points, *numbers.values())) for function in printed[quantity]
            )
            if error > accuracy.LIMIT:
                raise AccuracyError(f"the generated {quantity} is wrong by {error:.3g} units at {numbers}")
            errors[quantity] = max(errors[quantity], error)
    return errors


def _doc(quantity: str, derivation: Derivation, error: float) -> str:
    formula = display.text(derivation.formulas[quantity], derivation.definition.support)
    if quantity not in QUANTITIES:
        formula = "(1 - t**2)*psi''' - 4*t*psi'' - 2*psi'."
    return (
        f"{SUMMARIES[quantity]}, at the squared chord s in [0, 4].\n\n{formula}\n\n"
        f"Peak error measured: {error:.1f} units of 2⁻⁵²."
    )
