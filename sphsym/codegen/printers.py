"""Print one intermediate form twice: as vectorised NumPy, and as a scalar twin for compiled loops."""

import textwrap
from collections.abc import Iterable, Sequence

import sympy as sp

from sphsym._errors import InputError
from sphsym.codegen.forms import Form, Program, Routine, at_zero, finite_log, horner
from sphsym.symbolic.symbols import l, s

WIDTH = 110
_SUM, _PRODUCT, _ATOM = range(3)
_INLINE_TERMS = 5  # a longer polynomial gets a statement of its own
_NUMPY_NAMES = {"atan2": "arctan2", "Abs": "abs", "Min": "minimum", "Max": "maximum", "asinh": "arcsinh"}
_FUNCTIONS = {"log", "log1p", "exp", "expm1", "sin", "cos", *_NUMPY_NAMES}


def numpy_function(routine: Routine) -> str:
    """The source of ``name(s, *parameters)`` on arrays."""
    form, printer = lower(routine.form), Printer(vectorised=True)
    arguments = "".join(f", {parameter}: float" for parameter in routine.parameters)
    lines = [line for name, value in form.steps for line in printer.assign(name, value)]
    lines += [f"result: Floats = {printer(form.result)}", "return result"]
    return "@_blockwise\n" + define(f"{routine.name}(s: Floats{arguments}) -> Floats", routine.doc, lines)


def scalar_function(routine: Routine) -> str:
    """The source of ``name(s, p)`` on one number, and of ``name_constants(*parameters)``, which makes p."""
    form, printer = lower(routine.form), Printer(vectorised=False)
    varying, fixed, body = {s}, [], []
    for name, value in form.steps:
        if value.free_symbols & varying:
            varying.add(name)
            body.append((name, value))
        else:
            fixed.append((name, value))
    used = form.result.free_symbols.union(*(value.free_symbols for _, value in body))
    passed = [str(name) for name in (*routine.parameters, *(name for name, _ in fixed)) if name in used]
    packed = f"({passed[0]},)" if len(passed) == 1 else ", ".join(passed) or "()"

    arguments = ", ".join(f"{parameter}: float" for parameter in routine.parameters)
    prepare = [line for name, value in fixed for line in printer.assign(name, value)]
    lines = [f"{packed} = p"] if passed else []
    lines += [line for name, value in body for line in printer.assign(name, value)]
    return "\n\n".join(
        [
            define(f"{routine.name}_constants({arguments}) -> Constants", "", [*prepare, f"return {packed}"]),
            define(
                f"{routine.name}(s: float, p: Constants) -> float",
                routine.doc.partition("\n\n")[0],
                [*lines, f"return {printer(form.result)}"],
            ),
        ]
    )


def define(signature: str, doc: str, lines: Iterable[str]) -> str:
    """The source of a function."""
    parts = [docstring(doc, WIDTH - 4)] if doc else []
    parts += [fold(line, WIDTH - 4) for line in lines]
    return f"def {signature}:\n" + textwrap.indent("\n".join(parts), "    ") + "\n"


def docstring(text: str, width: int = WIDTH) -> str:
    """A docstring with its paragraphs filled."""
    paragraphs = f'"""{text}'.split("\n\n")
    filled = "\n\n".join(textwrap.fill(part, width - 3, break_on_hyphens=False) for part in paragraphs)
    return filled + ('\n"""' if "\n" in filled else '"""')


def lower(form: Form) -> Form:
    """Turn powers into products and square roots, and name the parts that are used twice or are long."""
    program = Program(reserved=[name for name, _ in form.steps])

    def named(expr: sp.Expr) -> sp.Expr:
        return expr if expr.is_Symbol else program.let("x", expr)

    def power(base: sp.Expr, n: int) -> sp.Expr:
        """A product of repeated squares."""
        stem, product, exponent = f"{base}{'_' if str(base)[-1].isdigit() else ''}", sp.S.One, 1
        while n > 2:
            product, n, exponent = product * base ** (n % 2), n // 2, 2 * exponent
            base = program.let(f"{stem}{exponent}", base**2)
        return product * base**n

    def visit(expr: sp.Expr, top: bool = False) -> sp.Expr:
        if not expr.free_symbols or expr.is_Symbol:
            return expr
        expr = expr.func(*map(visit, expr.args))
        if expr.is_Pow and not _is_spectral(expr):
            if not (2 * expr.exp).is_Integer:
                return sp.exp(named(expr.exp * sp.log(expr.base)))
            if abs(expr.exp) in (sp.S.Half, 1):
                return expr
            base, whole = named(expr.base), int(abs(expr.exp))
            root = 1 if expr.exp.is_Integer else program.let(f"root_{base}", sp.sqrt(base))
            return (power(base, whole) * root) ** sp.sign(expr.exp)
        if expr.func == horner and len(expr.args) > 3:
            expr = horner(named(expr.args[0]), *expr.args[1:])
            return program.let("series", expr) if _is_long(expr) and not top else expr
        if expr.is_Mul:  # equal bases may have met
            return sp.Mul(
                *(visit(part) if _is_power(part) and abs(part.exp) > 2 else part for part in expr.args)
            )
        return expr

    for name, value in form.steps:
        program.steps.append((name, visit(value, top=True)))
    result = visit(form.result)
    lowered = program.form(result)
    if lowered.steps and lowered.steps[-1][0] == result and not _is_long(lowered.steps[-1][1]):
        lowered = Form(lowered.steps[:-1], lowered.steps[-1][1])
    depends = any(value.has(s, l) for value in (lowered.result, *(value for _, value in lowered.steps)))
    return lowered if depends else program.form(horner(s, result, 0))  # a constant, but NaN for NaN


class Printer:
    """Writes expressions as Python, for arrays or for single numbers."""

    def __init__(self, *, vectorised: bool) -> None:
        self.vectorised = vectorised

    def __call__(self, expr: sp.Expr, context: int = _SUM) -> str:
        """The expression, in brackets if it binds less tightly than `context`."""
        text, strength = self._print(expr)
        return f"({text})" if strength < context else text

    def assign(self, name: sp.Symbol, value: sp.Expr) -> list[str]:
        """The statements of one step."""
        if not _is_long(value):
            return [f"{name} = {self(value)}"]
        x, *coefficients = value.args
        if self.vectorised:
            table = textwrap.wrap(", ".join(map(self, coefficients)) + ",", WIDTH - 8)
            return [f"{name} = _horner({x}, (", *(f"    {line}" for line in table), "))"]
        top, *rest = reversed(coefficients)
        return [f"{name} = {self(top)}", *(f"{name} = {self._plus(f'{name} * {x}', c)}" for c in rest)]

    def _print(self, expr: sp.Expr) -> tuple[str, int]:
        if expr.is_Symbol:
            return str(expr), _ATOM
        if expr.is_number and expr.func not in (horner, finite_log):
            return self._number(expr)
        if expr.is_Add:
            first, *rest = sorted(expr.args, key=lambda term: (_negative(term), sp.default_sort_key(term)))
            text = self(first)
            for term in rest:
                text = self._plus(text, term)
            return text, _SUM
        if expr.is_Pow and expr.exp == sp.S.Half:
            return self._call("sqrt", [expr.base]), _ATOM
        if expr.is_Pow and _is_spectral(expr):
            return f"{self(expr.base, _ATOM)}**{self(expr.exp, _ATOM)}", _ATOM
        if expr.is_Mul or expr.is_Pow:
            return self._product(expr), _PRODUCT
        if isinstance(expr, sp.Piecewise):
            return self._piecewise(expr.args), _ATOM if self.vectorised else _SUM - 1
        if expr.func == at_zero:
            x, limit, otherwise = expr.args
            pieces = [(limit, sp.Eq(x, 0, evaluate=False)), (otherwise, sp.true)]
            return self._piecewise(pieces), _ATOM if self.vectorised else _SUM - 1
        if expr.func == horner:
            return self._horner(expr.args[0], expr.args[1:]), _SUM
        if expr.func == finite_log:
            return f"{'_finite_log' if self.vectorised else 'log'}({self(expr.args[0])})", _ATOM
        if isinstance(expr, sp.atan):  # what SymPy makes of atan2 in the right half-plane
            return self._call("atan2", [*expr.args, sp.S.One]), _ATOM
        if (name := type(expr).__name__) not in _FUNCTIONS or (name == "asinh" and not self.vectorised):
            raise InputError(f"there is no double-precision form of {name}")
        if name in ("Min", "Max"):  # with the number last, Python's min and max pass NaN on
            *rest, last = sorted(expr.args, key=lambda part: (part.is_number, sp.default_sort_key(part)))
            return self._call(name, [expr.func(*rest), last]), _ATOM
        return self._call(name, expr.args), _ATOM

    def _number(self, number: sp.Expr) -> tuple[str, int]:
        sign = "-" if number.is_extended_negative else ""
        size = -number if sign else number
        if size is sp.oo:
            return sign + ("np.inf" if self.vectorised else "1e999"), _PRODUCT if sign else _ATOM
        if size.is_Rational and size.q & (size.q - 1) and max(size.p, size.q) < 10**4:
            return f"{sign}{size.p} / {size.q}", _PRODUCT
        if self.vectorised and size / sp.pi in (1, 2, 4, 8, 16):
            return sign + ("np.pi" if size == sp.pi else f"{size / sp.pi}.0 * np.pi"), _PRODUCT
        exact = size if size.is_Rational else sp.Rational(size if size.is_Float else size.evalf(40))
        return f"{sign}{int(exact.p) / int(exact.q)!r}", _PRODUCT if sign else _ATOM

    def _call(self, name: str, arguments: Sequence[sp.Expr]) -> str:
        function = f"np.{_NUMPY_NAMES.get(name, name)}" if self.vectorised else name.lower()
        return f"{function}({', '.join(self(argument, _SUM - 1) for argument in arguments)})"

    def _plus(self, text: str, term: sp.Expr) -> str:
        if term == 0:
            return text
        return f"{text} - {self(-term, _PRODUCT)}" if _negative(term) else f"{text} + {self(term, _PRODUCT)}"

    def _product(self, expr: sp.Expr) -> str:
        factors = sp.Mul.make_args(expr)
        number = sp.Mul(*(factor for factor in factors if not factor.free_symbols))
        above: list[str] = []
        below: list[str] = []
        for factor in sorted(factors, key=lambda part: (not part.as_base_exp()[0].is_Symbol, str(part))):
            if factor.free_symbols:
                base, exponent = factor.args if _is_power(factor) else (factor, sp.S.One)
                assert exponent.is_Integer or abs(exponent) == sp.S.Half, "the form was not lowered"
                base, times = (base, abs(exponent)) if exponent.is_Integer else (sp.sqrt(base), 1)
                (above if exponent > 0 else below).extend([self(base, _ATOM)] * times)
        sign = "-" if number == -1 and above else ""
        if abs(number) != 1 or not above:
            above.insert(0, self(number))
        divisor = below[0] if len(below) == 1 else f"({' * '.join(below)})"
        return sign + " * ".join(above) + (f" / {divisor}" if below else "")

    def _horner(self, x: sp.Expr, coefficients: Sequence[sp.Expr]) -> str:
        *rest, top = coefficients
        variable = self(x, _ATOM)
        text = {1: variable, -1: f"-{variable}"}.get(top) or f"{self(top, _PRODUCT)} * {variable}"
        for coefficient in reversed(rest[1:]):
            text = f"({self._plus(text, coefficient)}) * {variable}"
        return self._plus(text, rest[0])

    def _piecewise(self, pieces: Sequence[tuple[sp.Expr, sp.Basic]]) -> str:
        (value, condition), *rest = pieces
        if not rest:
            return self(value)
        test, otherwise = self._condition(condition), self._piecewise(rest)
        if self.vectorised:
            return f"np.where({test}, {self(value)}, {otherwise})"
        return f"{self(value)} if {test} else {otherwise}"

    def _condition(self, condition: sp.Basic) -> str:
        if not condition.is_Relational:
            raise InputError(f"a branch must depend on one comparison, not on {condition}")
        return f"{self(condition.lhs)} {condition.rel_op} {self(condition.rhs)}"


def _negative(term: sp.Expr) -> bool:
    return bool(term.as_coeff_Mul()[0].is_extended_negative)


def _is_spectral(power: sp.Expr) -> bool:
    """Whether this is a power such as hˡ in a formula for coefficients, which is left to ``**``."""
    return bool(power.has(l) and not power.exp.is_Rational)


def _is_power(expr: sp.Expr) -> bool:
    return bool(expr.is_Pow and expr.exp.is_Rational)


def _is_long(expr: sp.Expr) -> bool:
    if expr.func != horner:
        return False
    coefficients = expr.args[1:]
    fitted = len(coefficients) > 2 and any(c.is_Float for c in coefficients)
    return fitted or len(coefficients) > _INLINE_TERMS


def fold(line: str, width: int) -> str:
    """Break a long assignment or return inside brackets."""
    if len(line) <= width:
        return line
    indent = line[: len(line) - len(line.lstrip())]
    head, mark, tail = line.partition("return " if line.lstrip().startswith("return ") else " = ")
    glued = tail
    for operator in ("+", "-", "*", "/", "if", "else"):  # a line starts with its operator
        glued = glued.replace(f" {operator} ", f" {operator}\0")
    inner = textwrap.fill(
        glued,
        width,
        initial_indent=indent + "    ",
        subsequent_indent=indent + "    ",
        break_on_hyphens=False,
    )
    return f"{head}{mark}(\n{inner}\n{indent})".replace("\0", " ")
