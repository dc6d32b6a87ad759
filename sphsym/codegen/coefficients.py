"""Print the function that gives a kernel's coefficients: a closed form in NumPy, or a recurrence."""

import re
import textwrap
from collections.abc import Sequence

import sympy as sp
from sympy.printing.str import StrPrinter

from sphsym.codegen.forms import Program
from sphsym.codegen.printers import WIDTH, Printer, define, fold, lower
from sphsym.symbolic.records import Derivation, Spectrum
from sphsym.symbolic.recurrences import area
from sphsym.symbolic.symbols import l, scale

_DOC = "ψ̂₀ … ψ̂_lmax, for harmonics that are orthonormal in the surface measure."
_LOG_DOC = "The logarithms of |ψ̂₀| … |ψ̂_lmax|, which do not underflow."


def coefficient_functions(suffix: str, derivation: Derivation, parameters: Sequence[sp.Symbol]) -> str:
    """The source of ``coefficients(lmax, *parameters)`` and, for a smooth kernel, of ``log_coefficients``."""
    spectrum, smooth = derivation.spectrum, derivation.sobolev_index is sp.oo
    signature = f"{suffix}(lmax: int{''.join(f', {parameter}: float' for parameter in parameters)})"
    if spectrum.recurrence is None:
        functions, plain = [], _closed_form(spectrum, spectrum.general)
        logarithmic = _closed_form(spectrum, _logarithm(spectrum.general)) if smooth else []
    else:
        lines = _recurrence(spectrum, "_backward" if smooth else "_by_elimination")
        doc = "The coefficients over π, by their recurrence from the first ones, in extended precision."
        functions = [define(f"_spectrum{signature} -> list[Decimal]", doc, lines)]
        call = f"_spectrum{suffix}(lmax, scale)"
        plain = [f"return np.pi * np.array({call}, dtype=np.float64)"]
        logarithmic = [f"return math.log(math.pi) + _logarithms({call})"]
    functions.append(define(f"coefficients{signature} -> Floats", _DOC, plain))
    if smooth:
        functions.append(define(f"log_coefficients{signature} -> Floats", _LOG_DOC, logarithmic))
    return "\n\n".join(functions)


def _logarithm(general: sp.Expr) -> sp.Expr:
    """log |general|, with the factor that is exponential in l taken out."""
    (power,) = (factor for factor in general.args if factor.as_base_exp()[1].has(l))
    return sp.expand_log(sp.log(power), force=True) + sp.log(sp.Abs(general / power, evaluate=False))


def _closed_form(spectrum: Spectrum, general: sp.Expr) -> list[str]:
    form, printer = lower(Program(spectrum.lets).form(general)), Printer(vectorised=True)
    lines = [
        f"l = np.arange({f'{len(spectrum.first)}, ' if spectrum.first else ''}lmax + 1, dtype=np.float64)"
    ]
    lines += [line for name, value in form.steps for line in printer.assign(name, value)]
    lines.append(f"values: Floats = {printer(form.result)}")
    if not spectrum.first:
        return [*lines, "return values"]
    lines.append(f"lowest = [{', '.join(map(printer, spectrum.first))}]")
    return [*lines, "return np.concatenate([lowest, values])[: lmax + 1]"]


def _recurrence(spectrum: Spectrum, stable: str) -> list[str]:
    assert spectrum.recurrence is not None
    write = _DecimalPrinter().doprint
    lets = [(name, value.xreplace({scale: sp.Symbol("length")})) for name, value in spectrum.lets]
    # Each transcendental function is computed once; all of them have the same argument.
    functions = {part for _, value in lets for part in value.atoms(sp.exp, sp.log, sp.sin, sp.cos)}
    names = {part: sp.Symbol(type(part).__name__) for part in sorted(functions, key=str)}
    inner = ["length = Decimal(scale)"]
    for name, value in lets:
        for part in [part for part in names if value.has(part) and part in functions]:
            functions.remove(part)
            inner.append(f"{names[part]} = {write(part)}")
        inner.append(f"{name} = {write(value.xreplace(names))}")
    inner += _listed("start = [", [write(value / sp.pi) for value in spectrum.recurrence.start], "]")
    row = _listed("return (", [write(_by_area(weight)) for weight in spectrum.recurrence.row], ")")
    inner += ["", "def row(l: int) -> tuple[Decimal | int, ...]:", *(f"    {line}" for line in row), ""]
    inner.append(f"return _recurrence(row, start, lmax, {stable})")
    body = [textwrap.indent(fold(line, WIDTH - 8), "    ") for line in inner]
    return ["with decimal.localcontext(_arithmetic(scale)):", *"\n".join(body).split("\n")]


def _by_area(weight: sp.Expr) -> sp.Expr:
    """The weight with its integer parts together, since integers multiply faster than decimals."""
    number, rest = weight.as_independent(area, as_Add=False)
    return number * sp.Add(*(sp.factor(c) * area**k for (k,), c in sp.Poly(rest, area).terms()))


def _listed(opening: str, items: list[str], closing: str) -> list[str]:
    if len(line := opening + ", ".join(items) + closing) <= WIDTH - 12:
        return [line]
    lines = [
        part
        for item in items
        for part in textwrap.wrap(f"{item},", WIDTH - 12, initial_indent="    ", subsequent_indent=" " * 8)
    ]
    return [opening, *lines, closing]


class _DecimalPrinter(StrPrinter):  # type: ignore[misc]
    """Python in which no fraction becomes a float."""

    def doprint(self, expr: sp.Expr) -> str:
        text: str = super().doprint(expr)
        return re.sub(r"(?<!\*)([*/])(?!\*)", r" \1 ", text)

    def _print_Mul(self, expr: sp.Expr) -> str:
        """A decimal factor comes last, after the integers have been multiplied."""
        integers, rest = expr.as_independent(area, as_Add=False)
        if integers.has(l) and rest != 1:
            return "*".join(f"({self._print(x)})" if x.is_Add else self._print(x) for x in (integers, rest))
        return str(super()._print_Mul(expr))

    def _print_Rational(self, expr: sp.Rational) -> str:
        return f"{'-' if expr < 0 else ''}Decimal({abs(expr.p)})/{expr.q}"

    def _print_Min(self, expr: sp.Expr) -> str:
        return f"min({self._print(expr.args[1])}, Decimal({expr.args[0]}))"

    def _print_exp(self, expr: sp.Expr) -> str:
        return f"Decimal.exp({self._print(expr.args[0])})"

    def _print_log(self, expr: sp.Expr) -> str:
        return f"Decimal.ln({self._print(expr.args[0])})"

    def _print_cos(self, expr: sp.Expr) -> str:
        return f"_cos_sin({self._print(expr.args[0])})[0]"

    def _print_sin(self, expr: sp.Expr) -> str:
        return f"_cos_sin({self._print(expr.args[0])})[1]"
