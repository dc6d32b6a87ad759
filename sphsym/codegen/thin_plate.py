"""Verify one thin-plate spline k_{d,m}, and print its code and its page of the formula book."""

import math
import textwrap
from dataclasses import replace
from fractions import Fraction

import sympy as sp

from sphsym._errors import AccuracyError
from sphsym.codegen import accuracy, book, measure, printers
from sphsym.codegen.forms import Built, Program, Routine
from sphsym.codegen.thin_plate_fit import SPLIT, fit, u, y
from sphsym.codegen.verify import DIGITS
from sphsym.derivations.thin_plate import FAMILY
from sphsym.reference.precision import bits, mp, working
from sphsym.symbolic.records import QUANTITIES, Derivation
from sphsym.symbolic.symbols import l, s
from sphsym.symbolic.thin_plate import closed_form, coefficient, poisson_integral
from sphsym.symbolic.thin_plate.expressions import THETA, formula
from sphsym.symbolic.thin_plate.numeric import SOURCE, derivative
from sphsym.symbolic.thin_plate.recurrence import area, exact_data

_TWINS = ("value", "first", "laplacian")
_TITLES = {
    "value": "{k} at the squared chord s in [0, 4]",
    "first": "The derivative of {k} in t",
    "second": "The second derivative of {k} in t",
    "laplacian": "The Laplace–Beltrami image of {k}",
    "cap": "The integral of {k} over the cap of squared chord s",
}
_NOTATION = """\
These are the kernels k_{d,m} with `ell=0`, in t = cos θ, u = (1 − t)/2 and v = π − θ. H is a harmonic
polylogarithm. [Thin-plate splines](thin-plate.md) explains them, and other values of `ell`.

"""


def _literal(name: str, brackets: str, items: list[str]) -> str:
    line = f"{name} = {brackets[0]}{', '.join(items)}{brackets[1]}"
    if len(line) <= printers.WIDTH:
        return line + "\n"
    glued = ", ".join(item.replace(" ", "\0") for item in items) + ","
    body = textwrap.indent(textwrap.fill(glued, printers.WIDTH - 4, break_on_hyphens=False), "    ")
    return f"{name} = {brackets[0]}\n{body}\n{brackets[1]}\n".replace("\0", " ")


def _preamble() -> str:
    m, d = sp.symbols("m d")
    areas = [f"{n}: {float(area(n).evalf(30))!r}" for n in range(1, 13)]
    spectrum = printers.define(
        "coefficients(lmax: int, m: int, d: int, ell: int = 0) -> Floats",
        "ψ̂₀ … ψ̂_lmax of k_{d,m,ell}, for harmonics that are orthonormal in the surface measure.",
        [
            "spectrum = np.zeros(lmax + 1)",
            "l = np.arange(min(ell, lmax) + 1.0, lmax + 1)",
            f"spectrum[lmax + 1 - len(l) :] = AREA[d] * {coefficient(l, m=m, d=d, ell=-1) / area(d)}",
            "return spectrum",
        ],
    )
    return (
        "# Each function is a fit to a closed form. Beside them stand two exact numbers, in which\n"
        "# {n: (p, q)} means Σ (p/q) πⁿ: ANTIPODE is k(−1), and SOURCE is (1 − t²)^((d−1)/2) k′ at t = 1.\n"
        f"{_literal('AREA', '{}', areas)}\n\n{spectrum}"
    )


PREAMBLE = _preamble()


def build(m: int, d: int) -> Built:
    """Prove the closed form, check it against the integral, fit it, and measure the code."""
    derivation = FAMILY.derive(m=m, d=d)
    proofs, checks = derivation.proofs, (_check_by_integral(m, d),)
    suffix, kernel = f"d{d}_m{m}", f"k_{{{d},{m}}}"
    source, *_, antipode = exact_data(m, d)
    constants = {f"SOURCE_D{d}": source} if m == 1 else {}
    constants[f"ANTIPODE_{suffix.upper()}"] = antipode
    numpy = ["".join(_literal(k, "{}", [f"{n}: {c}" for n, c in v.items()]) for k, v in constants.items())]
    scalar, errors = [], {}
    for quantity in QUANTITIES:
        program = Program([(u, s / 4), (y, 1 - sp.sqrt(u))])
        form = program.form(_result(program, quantity, m, d))
        errors[quantity] = _peak_error(Routine("trial", form), quantity, m, d)
        doc = f"{_TITLES[quantity].format(k=kernel)}. Peak error {errors[quantity]:.1f} units of 2⁻⁵²."
        routine = Routine(f"{quantity}_{suffix}", form, doc=doc)
        if quantity == "laplacian" and m > 1:
            signature = f"{routine.name}(s: ArrayLike) -> Floats"
            numpy.append(printers.define(signature, doc, [f"return -value_d{d}_m{m - 1}(s)"]))
        else:
            numpy.append(printers.numpy_function(routine))
        if quantity in _TWINS:
            scalar.append(printers.scalar_function(routine))
    label = book.call(FAMILY, {"m": m, "d": d})
    entry = book.entry(label, _for_book(derivation, m, d), proofs, checks, errors)
    page = _NOTATION * ({"m": m, "d": d} == FAMILY.cases[0]) + entry
    return Built(label, "\n\n".join(numpy), "\n\n".join(scalar), page, proofs, checks, errors)


def _check_by_integral(m: int, d: int) -> str:
    trials = [
        ("value", Fraction(1, 1000)),
        ("value", Fraction(4)),
        *((q, Fraction(7, 5)) for q in QUANTITIES),
    ]
    with working(bits(DIGITS + 2)):
        for quantity, at in trials:
            closed, integral = (
                route(mp, quantity, at, m=m, d=d) for route in (closed_form, poisson_integral)
            )
            if not abs(closed / integral - 1) < 10.0**-DIGITS:
                raise AccuracyError(f"the {quantity} of k_{{{d},{m}}} differs from its integral at r² = {at}")
    return "every formula agrees with the series, summed as an integral"


def _result(program: Program, quantity: str, m: int, d: int) -> sp.Expr:
    step, order = SOURCE[quantity]
    if m + step == 0:
        return -derivative(0, 0, d).limit(1)
    pieces = fit(order, m + step, d)
    lift = sp.Rational(d - 1, 2) if quantity == "cap" else 0
    near, far = (sp.Add(*(part.expression(program, lift) for part in parts)) for parts in pieces)
    if quantity == "cap":  # the power of u is in the parts, where it meets their poles
        rest = program.let("rest", 1 - u)
        return area(d - 1) * 4**lift * rest ** ((d - 1) // 2) * sp.Max(rest, 0) ** (lift % 1) * near
    sign, limit = -1 if quantity == "laplacian" else 1, derivative(order, m + step, d).limit(1)
    # With a finite limit for odd d, the constant term is that limit and the logarithm has a factor u.
    cases = [] if d % 2 and limit.is_finite else [(sign * limit, sp.Eq(u, 0))]
    cases += [(near, u < SPLIT), (far, True)] if pieces.far else [(sign * near, True)]
    return sp.Piecewise(*cases)


def _peak_error(routine: Routine, quantity: str, m: int, d: int) -> float:
    """The larger error of the two printed forms, rounded up. A value is charged for squaring its chord."""
    chords = measure.chords(count=64)
    squares = chords * chords
    exact = [Fraction(r) ** 2 for r in chords] if quantity == "value" else squares.tolist()
    with working(64):
        true = [closed_form(mp, quantity, at, m=m, d=d) for at in exact]
    size = float(abs(true[-1]) if mp.isinf(true[0]) else max(map(abs, true)))
    functions = [measure.portable_numpy(routine), *[measure.portable_twin(routine)] * (quantity in _TWINS)]
    error = max(measure.peak_error(function(squares), true, size) for function in functions)
    if not error <= accuracy.LIMIT:
        raise AccuracyError(f"the code for the {quantity} of k_{{{d},{m}}} is off by {error:.3g} units")
    return math.ceil(10 * error) / 10


def _for_book(derivation: Derivation, m: int, d: int) -> Derivation:
    """The value in its shortest variables, and the other formulas by way of the neighbouring kernels."""
    formulas = {
        "value": formula("value", m=m, d=d),
        "laplacian": -sp.Symbol(f"k_{{{d},{m - 1}}}") if m > 1 else formula("laplacian", m=m, d=d),
        "cap": area(d - 1) * sp.sin(THETA) ** (d - 1) * sp.Symbol(f"k'_{{{d},{m + 1}}}"),
    }
    return replace(derivation, formulas=formulas)
