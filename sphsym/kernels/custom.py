"""The user's own kernel, from a SymPy expression. SymPy and mpmath load when one is made."""

from __future__ import annotations

import inspect
import math
from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass
from functools import cached_property, lru_cache, partial
from typing import TYPE_CHECKING, Any

import numpy as np

from sphsym._arrays import Floats, as_integer, as_positive
from sphsym._errors import AccuracyError, InputError, InputTypeError, warn
from sphsym.kernels import custom_support as support
from sphsym.kernels.kernel import Kernel, Twin

if TYPE_CHECKING:
    import sympy as sp

    from sphsym.codegen.custom import Code
    from sphsym.io.atomic import PathLike
    from sphsym.reference.profile import Profile
    from sphsym.symbolic.records import Definition, Spectrum

_NEAR_ANTIPODE = 0.5


def from_expr(expr: sp.Expr, *, lmax: int = 64, time_limit: float = 5.0) -> CustomKernel:
    """The kernel on S² with a given formula.

    The formula is differentiated exactly. For each quantity, code is generated on first use and measured
    against arbitrary precision; polynomials take over wherever the formula would lose digits. A kernel whose
    coefficients are not eventually positive draws a warning, and cannot be fitted.

    Parameters
    ----------
    expr : sympy.Expr
        In symbols named ``t`` (the cosine) or ``r`` (the chord). Write ``acos(t)`` for the angle, and ``Max``
        or ``Piecewise`` for compact support. Floats are taken as exact. Text is refused.
    lmax : int
        Coefficients up to this degree are computed to their last digit, and their signs checked.
    time_limit : float
        The seconds that SymPy gets to find a recurrence, once a higher degree is asked for. Without one,
        those coefficients are accurate to 1e-15 of the integral of |ψ|, and smaller ones are 0.

    Examples
    --------
    >>> import sympy
    >>> from sphsym import kernels
    >>> r = sympy.Symbol("r")
    >>> k = kernels.from_expr((1 + r) * sympy.exp(-r))
    >>> k.positivity.positive, k.order, k.sobolev_index
    (True, 0, 2.5)
    """
    import sympy as sp

    from sphsym.symbolic.custom_trees import from_tree, to_tree

    if not isinstance(expr, sp.Expr):
        raise InputTypeError(
            f"expr must be a SymPy expression, such as sympy.exp(-r) with r = sympy.Symbol('r'), not "
            f"{type(expr).__name__}; text is never evaluated"
        )
    top, seconds = as_integer(lmax, "lmax", least=8), as_positive(time_limit, "time_limit", zero=True)
    kernel = CustomKernel(from_tree(to_tree(expr)), top, seconds)
    if kernel.positivity.order is None:
        warn(kernel._complaint())
    return kernel


@dataclass(frozen=True)
class Positivity:
    """What was found about the signs of a kernel's coefficients. It is evidence, not a proof.

    Attributes
    ----------
    lmax
        The highest degree that was checked. It is below the one asked for if the coefficients underflow.
    negative, zero
        The checked degrees whose coefficients are negative, and zero.
    tail
        The sign at high degrees that the kernel's least smooth point implies: "positive", "negative",
        "oscillating", "zero" for a polynomial, or "unknown", as for every other smooth kernel.
    order
        The degree from which the coefficients are positive, or None if the kernel is not valid.
    """

    lmax: int
    negative: tuple[int, ...]
    zero: tuple[int, ...]
    tail: str
    order: int | None

    @property
    def positive(self) -> bool:
        """Whether every checked coefficient is positive, and nothing suggests that a later one is not."""
        return self.order == 0 and not self.zero

    def __bool__(self) -> bool:
        return self.positive


class CustomKernel(Kernel):
    """A `Kernel` made by `from_expr`."""

    def __init__(self, expr: sp.Expr, lmax: int, time_limit: float) -> None:
        from sphsym.codegen import custom, custom_spectrum, custom_tail
        from sphsym.symbolic.custom import in_squared_chord, nudged

        self._formula = in_squared_chord(expr)
        self._built: dict[tuple[str, bool], Code | Floats] = {}
        profile = _profile(self._formula)
        custom.check(profile)
        self._edges = custom.edges(profile)
        other = nudged(expr)
        tail, index = custom_tail.high_degrees(
            profile, None if other == expr else _profile(in_squared_chord(other))
        )
        try:
            self._low = custom_spectrum.low_coefficients(profile, lmax)
        except AccuracyError as error:
            raise InputError(f"{expr} cannot be integrated over the sphere: in the angle, {error}") from error
        self._positivity = _judge(self._low, tail, profile.polynomial)
        last = max(i for i, piece in enumerate(profile.pieces) if piece != 0)
        super().__init__(
            "from_expr",
            {"expr": expr, "lmax": lmax, "time_limit": time_limit},
            order=self._positivity.order or 0,
            sobolev_index=math.nan if self._positivity.order is None else index,
            support=math.sqrt([*self._edges, math.inf][last + 1]),
        )

    @property
    def positivity(self) -> Positivity:
        """The report on the signs of the coefficients."""
        return self._positivity

    @property
    def order(self) -> int:
        """The degree from which the checked coefficients are positive. An invalid kernel has none."""
        if self._positivity.order is None:
            raise InputError(self._complaint())
        return self._order

    def write_module(self, path: PathLike) -> None:
        """Write the kernel as a Python module that needs only NumPy.

        It has ``value``, ``first``, ``second``, ``laplacian`` and ``cap``, of the squared chord s = 2 − 2t,
        and ``coefficients(lmax)``.
        """
        from sphsym.codegen.custom_module import module_text
        from sphsym.io.atomic import replacing

        built = {quantity: self._code(quantity) for quantity in ("value", "first", "second", "laplacian")}
        helpers = {name: inspect.getsource(getattr(support, name)) for name in support.COPIED}
        text = module_text(str(self._params["expr"]), built, helpers, self._edges, self._low)
        with replacing(path) as temporary:
            temporary.write_text(text, encoding="utf-8")

    def __repr__(self) -> str:
        return f"from_expr({self._params['expr']})"

    def _complaint(self) -> str:
        report = self._positivity
        if 2 * max(report.negative, default=-1) + 2 > report.lmax:
            first = report.negative[0]
            reason = f"{len(report.negative)} of its coefficients to degree {report.lmax} are negative, "
            reason += f"first {self._low[first]:.3g} at degree {first}"
        elif 2 * max(report.zero, default=-1) + 2 > report.lmax:
            reason = f"{len(report.zero)} of its coefficients to degree {report.lmax} are zero"
        else:
            reason = (
                f"its least smooth point makes its coefficients {report.tail} beyond degree {report.lmax}"
            )
        hint = "; its negative may be one" if 4 * len(report.negative) > 3 * report.lmax else ""
        return f"{self!r} is not a valid kernel on the sphere: {reason}{hint}"

    def _key(self) -> Hashable:
        return self._name, self._formula, self._params["lmax"]

    def _code(self, quantity: str, *, mirrored: bool = False) -> Code | Floats:
        """The code or the table of a quantity, for this kernel or for ψ(−t)."""
        if (quantity, mirrored) not in self._built:
            from sphsym.codegen.custom import build
            from sphsym.symbolic.symbols import s

            formula = self._formula.xreplace({s: 4 - s}) if mirrored else self._formula
            self._built[quantity, mirrored] = build(_profile(formula), quantity)
        return self._built[quantity, mirrored]

    def _evaluate(self, quantity: str, s: Floats) -> Floats:
        if quantity == "cap":
            return support._cap(s, partial(self._evaluate, "value"), *self._panels)
        return self._run(quantity, s)

    def _run(self, quantity: str, s: Floats, *, mirrored: bool = False) -> Floats:
        code = self._code(quantity, mirrored=mirrored)
        return support._look_up(s, code) if isinstance(code, np.ndarray) else _loaded(code, quantity)[0](s)

    def _of_cosine(self, quantity: str, t: Floats) -> Floats:
        return self._by_nearer_pole(quantity, 2 - 2 * t, 2 + 2 * t)

    def _of_chord(self, r: Floats) -> Floats:
        return self._by_nearer_pole("value", r * r, (2 - r) * (2 + r))

    def _by_nearer_pole(self, quantity: str, s: Floats, opposite: Floats) -> Floats:
        """A cusp at the antipode would magnify the rounding of s, so the squared chord from it serves."""
        values, far = self._evaluate(quantity, s), opposite < _NEAR_ANTIPODE
        if far.any() and self._cusp:
            sign = -1 if quantity == "first" else 1
            values[far] = sign * self._run(quantity, opposite[far], mirrored=True)
        return values

    @cached_property
    def _cusp(self) -> bool:
        from sphsym.codegen.custom_tail import has_cusp

        return has_cusp(_profile(self._formula))

    def _twin(self, quantity: str) -> Twin:
        code = self._code(quantity)
        return (support.look_up_one, code) if isinstance(code, np.ndarray) else _loaded(code, quantity)[1]

    @cached_property
    def _panels(self) -> tuple[Floats, Floats]:
        return support._panels(partial(self._evaluate, "value"), self._edges)

    def _coefficients(self, lmax: int) -> Floats:
        from sphsym.codegen.custom_spectrum import continued

        if lmax < len(self._low):
            return np.array(self._low[: lmax + 1])
        if (exact := continued(_profile(self._formula), self._low, lmax, lambda: self._spectrum)) is not None:
            return np.array(exact)
        return support._spectrum(lmax, self._low, partial(self._evaluate, "value"), self._panels[0])

    def _log_coefficients(self, lmax: int) -> Floats:
        """NaN beyond the degrees that are known to their last digit."""
        logs, report = np.full(lmax + 1, np.nan), self._positivity
        sizes = np.abs(self._coefficients(lmax if report.tail == "zero" else min(lmax, report.lmax)))
        with np.errstate(divide="ignore"):
            logs[: len(sizes)] = np.where((sizes > 0) & (sizes < 2.0**-1022), np.nan, np.log(sizes))
        return logs

    @cached_property
    def _spectrum(self) -> Spectrum | None:
        """The recurrence of the coefficients, if SymPy finds one in time and it gives the checked ones."""
        from sphsym.codegen.custom_spectrum import checked_recurrence

        return checked_recurrence(_profile(self._formula), self._low, self._params["time_limit"])

    def _definition(self) -> Definition:
        from sphsym.symbolic.records import Definition

        return Definition(self._formula)

    def _formulas(self) -> Mapping[str, sp.Expr]:
        profile = _profile(self._formula)
        return {quantity: profile.derived(quantity) for quantity in ("value", "first", "second", "laplacian")}


def _judge(values: list[float], tail: str, polynomial: list[Any] | None) -> Positivity:
    """A kernel is valid if its coefficients turn positive within half of the checked range, and stay so."""
    last = max((l for l, value in enumerate(values) if value), default=0)
    negative = tuple(l for l, value in enumerate(values) if value < 0)
    if polynomial is not None:  # as for `from_coefficients`
        order = max((l + 1 for l, value in enumerate(polynomial) if not value.is_positive), default=0)
        zero = tuple(l for l, value in enumerate(values) if not value)
        return Positivity(len(values) - 1, negative, zero, "zero", order)
    zero = tuple(l for l in range(last) if not values[l])
    order = max((*negative, *zero), default=-1) + 1
    valid = 2 * order <= last and tail in ("positive", "unknown")
    return Positivity(last, negative, zero, tail, order if valid else None)


@lru_cache(maxsize=16)
def _profile(formula: sp.Expr) -> Profile:
    from sphsym.reference.profile import Profile

    return Profile(formula)


@lru_cache(maxsize=256)
def _loaded(code: Code, name: str) -> tuple[Callable[[Floats], Floats], Twin]:
    """The function for arrays, and its twin."""
    from sphsym.codegen import modules

    scalar = modules.load(modules.scalar_module("A user's kernel.", code.scalar))
    function = getattr(modules.load(modules.numpy_module("A user's kernel.", code.numpy)), name)
    return function, (getattr(scalar, name), getattr(scalar, f"{name}_constants")())
