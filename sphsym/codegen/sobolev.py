"""Verify and print the Sobolev kernel, which has a continuous index and no closed form.

The generated module integrates the Poisson kernel's own stable forms against the derived weight, or sums the
series where that converges fast, and keeps the result as a table of polynomials: a checked approximation.
"""

from collections.abc import Callable, Mapping
from fractions import Fraction

import numpy as np
import sympy as sp

from sphsym._arrays import Floats
from sphsym._errors import AccuracyError
from sphsym.codegen import accuracy, book, measure, modules, printers
from sphsym.codegen.arrange import arrange
from sphsym.codegen.build import SUMMARIES, with_laplacian_first
from sphsym.codegen.coefficients import coefficient_functions
from sphsym.codegen.forms import Built, Form, Program
from sphsym.codegen.verify import DIGITS, agree
from sphsym.derivations import poisson, sobolev
from sphsym.reference import zonal
from sphsym.reference.expressions import Evaluator
from sphsym.reference.precision import Real, bits, mp, real, working
from sphsym.symbolic.display import latex
from sphsym.symbolic.symbols import h, l, s, tau

#: The error allowed in a derivative or Laplacian, in units. The value and the cap keep the common limit.
DERIVATIVE_LIMIT = 32.0

_SERIES_FROM = 8
_INDICES = (1.1, 1.5, 2.0, 2.7, 4.0, 7.9, 8.0)
_POINTS = (1e-24, 3e-9, 1e-3, 0.11, 0.9, 2.3, 4.0)

# For each quantity: the powers of s that its singular part loses, and its form for a polynomial psi(t).
_LAPLACIAN = "(Legendre([2 / 3, 0, -2 / 3]) * psi.deriv()).deriv()"
_RULES = {
    "value": (0, "psi"),
    "first": (1, "psi.deriv()"),
    "second": (2, "psi.deriv(2)"),
    "laplacian": (1, _LAPLACIAN),
    "cap": (0, "psi.integ(lbnd=1) // Legendre([-1, 1])"),
    "laplacian_first": (2, f"{_LAPLACIAN}.deriv()"),
}

_TWIN = [
    "# The row is 4·log₂(4/s), and the last one ends at s = 2⁻¹²⁰.",
    "row = 4 + 15 * int(min(8.0 - 5.7707801635558535 * log(s), 487.0)) if 0.0 < s < 4.0 else 4",
    "x = (s - p[row]) * p[row + 1]",
    "total = p[row + 14]",
    *(f"total = total * x + p[row + {i}]" for i in range(13, 1, -1)),
    "if s < 7.52316384526264e-37:",
    "    total = p[0] if s == 0.0 else p[1] + p[2] * expm1(p[3] * log(s * 1.329227995784916e36))",
    "return float(total)",
]


def build() -> Built:
    """Derive, check, print and measure. `AccuracyError` reports the first step that fails."""
    derivation, kernels = sobolev.derive(), with_laplacian_first(poisson.derive())
    _check_against_series(derivation.formulas)
    checks = ("each integral against the Legendre series, for τ = 20.5",)

    forms = arrange(kernels)
    parts = [coefficient_functions("", derivation, (tau,)), *(_functions(q, forms[q]) for q in _RULES)]
    source = "\n\n".join([f"ORDER = {derivation.order}\n", *parts])
    scalar = printers.define("look_up(s: float, p: Floats) -> float", "Evaluate the table p.", _TWIN)
    errors = _measure(vars(modules.load(modules.numpy_module("A trial.", source))), kernels.formulas)

    label = book.call(sobolev.FAMILY, {})
    formulas = [
        rf"\hat\psi_l &= {latex(sobolev.SPECTRUM)}",
        r"\psi &= \frac{1}{4\pi} \int_0^\infty w(x)\, e^{-x/2}\, \psi_\text{Poisson}(h = e^{-x})\, dx",
        rf"w(x) &= {latex(sobolev.WEIGHT)}",
    ]
    facts = f"Order {derivation.order}. There is no closed form. ψ′, ψ″, Δψ and C are like integrals."
    verdict = (
        f"The code is a checked approximation: quadrature, or the series from τ = {_SERIES_FROM} on, kept as "
        f"piecewise polynomials. For τ from {_INDICES[0]} to {_INDICES[-1]}, ψ and C are within "
        f"{accuracy.LIMIT:g} units and the derivatives within {DERIVATIVE_LIMIT:g}."
    )
    text = book.layout(label, facts, formulas, derivation.proofs, checks, [verdict])
    return Built(label, source, scalar, text, derivation.proofs, checks, errors)


def _functions(quantity: str, form: Form) -> str:
    """The integrand, table and public function of one quantity. The cap's table holds the mean of ψ."""
    lost, of_polynomial = _RULES[quantity]
    program, result = (
        Program(step for step in form.steps if step[1] != 1 - h),
        form.result,
    )  # g is an argument
    if quantity == "cap":  # with σ and the factor written out, πs cancels
        result = result.subs([step for step in form.steps if step[0].name in ("sigma", "factor")]) / (
            sp.pi * s
        )
    lowered, printer = printers.lower(program.form(result)), printers.Printer(vectorised=True)
    lines = [line for name, value in lowered.steps for line in printer.assign(name, value)]
    integrand = printers.define(
        f"_poisson_{quantity}(s: Floats, h: Floats, g: Floats) -> Floats",
        "",
        [*lines, f"result: Floats = {printer(lowered.result)}", "return result"],
    )
    arguments = f"_poisson_{quantity}, {float(not lost)}, power, s, tau, {printer(sobolev.OFFSET)}"
    table = printers.define(
        f"{quantity}_table(tau: float) -> Floats",
        "",
        [
            f"power = tau - {1 + lost}",
            f"if tau < {_SERIES_FROM}:",
            f"    return _tabulate(lambda s: _superposition({arguments}), power)",
            "psi = _series(coefficients(256, tau))",
            f"polynomial = {of_polynomial}",
            "return _tabulate(lambda s: np.asarray(polynomial(1 - s / 2)), power)",
        ],
    )
    function = printers.define(
        f"{quantity}(s: Floats, tau: float) -> Floats",
        f"{SUMMARIES[quantity]}, at the squared chord s in [0, 4].",
        [f"return {'np.pi * s * ' if quantity == 'cap' else ''}_look_up(s, {quantity}_table(tau))"],
    )
    return f"{integrand}\n\n@functools.lru_cache(maxsize=16)\n{table}\n\n@_blockwise\n{function}"


def _nodes(step: Fraction, lowest: int, highest: int) -> list[Real]:
    """The trapezoidal rule's nodes in log x."""
    return [mp.exp(real(i * step)) for i in range(int(lowest / step), int(highest / step))]


def _check_against_series(formulas: Mapping[str, sp.Expr]) -> None:
    """At an index so high that a few hundred terms give every digit."""
    index, point, step, degrees = sp.Rational(41, 2), Fraction(3, 7), Fraction(1, 96), range(200)
    with working(bits(DIGITS) + 100):
        t, spectrum = real(1 - point / 2), Evaluator(sobolev.SPECTRUM.subs(tau, index), [l])
        a = [spectrum(k) * (2 * k + 1) / (4 * mp.pi) for k in degrees]
        p, dp, ddp = (zonal.gegenbauer(range(len(a) + 1), t, d) for d in (3, 5, 7))
        expected = {
            "value": mp.fdot(a, p),
            "first": mp.fsum(a[k] * k * (k + 1) / 2 * dp[k - 1] for k in degrees[1:]),
            "second": mp.fsum(a[k] * (k - 1) * k * (k + 1) * (k + 2) / 8 * ddp[k - 2] for k in degrees[2:]),
            "laplacian": -mp.fsum(a[k] * k * (k + 1) * p[k] for k in degrees),
            "cap": 2 * mp.pi * mp.fsum(a[k] * (p[max(k - 1, 0)] - p[k + 1]) / (2 * k + 1) for k in degrees),
        }
        nodes = _nodes(step, -2, 6)
        for quantity, formula in formulas.items():
            factor, integral = formula.as_independent(sp.Integral)
            integrand = Evaluator(factor * sobolev.x * integral.function.subs(tau, index), [s, sobolev.x])
            total = mp.fsum(integrand(point, node) for node in nodes) * real(step)
            agree(f"the {quantity} integral", total, expected[quantity])


def _measure(module: Mapping[str, Callable[..., Floats]], kernels: Mapping[str, sp.Expr]) -> dict[str, float]:
    """The peak errors against the integrals in mpmath. They vary by machine, so no file records them."""
    step, errors = Fraction(1, 28), dict.fromkeys(kernels, 0.0)
    functions = {"mpf": mp.mpf, "sqrt": mp.sqrt, "pi": mp.pi}
    integrands = sp.lambdify((s, h), list(kernels.values()), [functions, "mpmath"], cse=True)
    with working(400):  # the exact formulas cancel as h → 1
        nodes = _nodes(step, -44, 5)
        decays = [mp.exp(-node) for node in nodes]
        columns = [list(zip(*(integrands(mp.mpf(x), y) for y in decays), strict=True)) for x in _POINTS]
    for index in _INDICES:
        with working(100):
            weight = Evaluator((sobolev.x * sobolev.WEIGHT).subs(tau, sp.Rational(index)), [sobolev.x])
            weights = [weight(x) * mp.exp(-x / 2) * real(step) / (4 * mp.pi) for x in nodes]
            rows = [[mp.fdot(weights, column) for column in at_point] for at_point in columns]
        for (quantity, error), true in zip(errors.items(), zip(*rows, strict=True), strict=True):
            bounded = index > 1 + _RULES[quantity][0]
            size = 0.0 if quantity == "cap" else float(max(map(abs, true)) if bounded else abs(true[-1]))
            errors[quantity] = max(
                error, measure.peak_error(module[quantity](np.array(_POINTS), index), true, size)
            )
    for quantity, error in errors.items():
        if error > (DERIVATIVE_LIMIT if _RULES[quantity][0] else accuracy.LIMIT):
            raise AccuracyError(f"the generated {quantity} is wrong by {error:.3g} units")
    return errors
