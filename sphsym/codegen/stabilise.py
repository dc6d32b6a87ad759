"""Find a form of a radial profile that is accurate in double precision, by trying candidates and measuring.

The algebraic rewritings come first. Where they all cancel, the profile near the centre becomes a fitted
polynomial and an explicit singular part, and on a bounded range the rest may become a second polynomial.

The error is measured against the largest magnitude that the profile has reached so far, so the form is as
good on every initial part of its range: that is, for every scale.
"""

import math
from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction
from functools import cache

import numpy as np
import sympy as sp

from sphsym._arrays import Floats
from sphsym._errors import AccuracyError
from sphsym.codegen import measure
from sphsym.codegen.approximate import fit_polynomial
from sphsym.codegen.forms import Form, Program, Routine, at_zero
from sphsym.codegen.rewrite import Writer, rewritings, sigma
from sphsym.reference.expressions import Evaluator
from sphsym.reference.precision import mp, working
from sphsym.symbolic.calculus import at_centre, tidy
from sphsym.symbolic.proof import split_logs, vanishes
from sphsym.symbolic.symbols import rho, s

_GOOD = 3.3  # units of error; the cheapest form that is this good wins
_SPLITS = tuple(Fraction(2) ** k for k in range(-3, 3))


@cache
def stabilise(profile: sp.Expr, reach: float = 2.0, *, compact: bool = False) -> Form:
    """The best form found for a function of ρ on [0, `reach`], in ρ and σ = ρ². The caller checks its error.

    A `compact` profile ends at ρ = 1; beyond that its form keeps the value that it has there.
    """
    trial = _Trial(profile, reach, compact)
    forms = list(rewritings(profile, compact=compact, bounded=trial.centre.is_finite))
    scored = [(trial.error(form), form) for form in forms]
    if min(error for error, _ in scored) > _GOOD:
        scored += [(trial.error(form), form) for form in trial.split_forms(forms)]
    enough = max(_GOOD, 1.2 * min(error for error, _ in scored))
    return trial.guarded(min((form for error, form in scored if error <= enough), key=_cost))


def in_chord(form: Form) -> Form:
    """A profile's form as a function of s, for ρ = r."""
    program = Program()
    return program.form(program.include(form, {sigma: s, rho: program.let("r", sp.sqrt(s))}))


class _Trial:
    """A profile with its true values at sample points."""

    def __init__(self, profile: sp.Expr, reach: float, compact: bool) -> None:
        self.profile, self.reach, self.compact = profile, reach, compact
        formula = tidy(profile).subs(rho, sp.sqrt(s))
        self.centre = at_centre(formula)
        spans = [reach / 2] if reach < math.inf else [0.5, 4.0, 24.0, 200.0]
        radii = [*np.unique([span * measure.chords(count=96)[1:] for span in spans])]
        if compact and profile.subs(rho, 1) == 0:
            radii += [1.5, 1e10]
        self.s = np.square(radii)
        self.true = measure.true_values(formula, self.s, sp.S.One if compact else sp.oo)
        if self.centre.is_finite:
            self.size = np.maximum(measure.running_size(self.true, self.s > 0), abs(float(self.centre)))
        elif compact or reach == math.inf:
            self.size = measure.running_size(self.true, self.s >= 0.25)
        else:
            self.size = np.full(len(radii), abs(float(self.true[-1])))

    def error(self, form: Form, start: float = 0.0) -> float:
        """The peak error of a form from ρ = `start` on."""
        first = int(np.searchsorted(self.s, start * start))
        return measure.peak_error(_run(form, self.s[first:]), self.true[first:], self.size[first:])

    def guarded(self, form: Form) -> Form:
        """The form, with a branch for the centre if it does not give the limit there by itself."""
        (value,) = _run(form, np.zeros(1))
        if self.centre.is_finite and math.isclose(value, self.centre, rel_tol=4 * measure.UNIT):
            return form
        program = Program(form.steps)
        uses_rho = form.result.has(rho) or any(step.has(rho) for _, step in form.steps)
        return program.form(
            at_zero(rho if uses_rho else sigma, self.centre, program.let("regular", form.result))
        )

    def split_forms(self, algebraic: list[Form]) -> Iterator[Form]:
        """Forms with a fitted polynomial below some ρ, and an algebraic form or a second fit above it."""
        for split in (split for split in _SPLITS if split < self.reach):
            fars = [min(algebraic, key=lambda form: self.error(form, float(split)))]
            if self.reach < math.inf:
                with suppress(AccuracyError):
                    fars.append(self._far(split))
            with suppress(AccuracyError):
                near = self._near(split)
                for far in fars:
                    program = Program()
                    below = program.let("near", program.include(near, {}))
                    above = program.let("far", program.include(far, {}))
                    yield program.form(sp.Piecewise((below, rho < sp.Rational(split)), (above, True)))

    def _near(self, split: Fraction) -> Form:
        """φ(0) + ρᵏ P + Q log(ρ / split), where Q is exact and P is fitted, in σ if it is even."""
        writer = Writer(Program(), compact=self.compact, bounded=self.centre.is_finite)
        marker, end = sp.Dummy(), sp.Rational(split)
        marked = split_logs(self.profile).xreplace({sp.log(rho): marker + sp.log(end)})
        anchor = self.centre if self.centre.is_finite else sp.S.Zero
        regular, singular = marked.subs(marker, 0) - anchor, marked.diff(marker)
        power = _order_of_zero(regular, 0)
        quotient = regular / rho**power
        if vanishes(quotient - quotient.subs(rho, -rho)):
            fitted = fit_polynomial(Evaluator(quotient.subs(rho, sp.sqrt(sigma)), [sigma]), 0, split**2)(
                sigma
            )
        else:
            fitted = fit_polynomial(Evaluator(quotient, [rho]), 0, split)(rho)
        result = anchor + writer(rho**power) * fitted
        if singular != 0:
            result += writer(singular / 2) * writer.log(sigma / end**2)
        return writer.program.form(result)

    def _far(self, split: Fraction) -> Form:
        """A fitted polynomial, with the zero at the edge of a compact profile as a factor."""
        if not (self.compact or self.centre.is_finite):
            return self._far_from_pole(split)
        if not self.compact:
            return Form((), fit_polynomial(Evaluator(self.profile, [rho]), split, self.reach)(rho))
        writer, anchor = Writer(Program(), compact=True, bounded=True), self.profile.subs(rho, 1)
        power = _order_of_zero(self.profile - anchor, 1)
        fitted = fit_polynomial(Evaluator((self.profile - anchor) / (1 - rho) ** power, [rho]), split, 1)
        return writer.program.form(anchor + writer.edge() ** power * fitted(sp.Min(rho, 1)))

    def _far_from_pole(self, split: Fraction) -> Form:
        """ρᵏ P(log σ), which stays relatively accurate where the profile falls steeply."""
        function, writer = Evaluator(self.profile, [rho]), Writer(Program(), compact=False, bounded=False)
        with working(64):
            ends = [2 * mp.log(float(radius)) for radius in (split, self.reach)]
            power = int(
                mp.nint(2 * mp.log(abs(function(self.reach) / function(split))) / (ends[1] - ends[0]))
            )
            start, stop = int(mp.floor(8 * ends[0])) / 8, int(mp.ceil(8 * ends[1])) / 8
        fitted = fit_polynomial(lambda x: function(mp.exp(x / 2)) * mp.exp(-power * x / 2), start, stop)
        return writer.program.form(writer(rho**power) * fitted(writer.log(sigma)))


def _run(form: Form, points: Floats) -> Floats:
    return measure.portable_numpy(Routine("trial", in_chord(form)))(points)


def _order_of_zero(expr: sp.Expr, at: int) -> int:
    """The k for which the expression behaves as |ρ − at|ᵏ."""
    function, step = Evaluator(expr, [rho]), Fraction(1, 2**60)
    with working(64):
        return int(mp.nint(mp.log(abs(function(abs(at - 2 * step)) / function(abs(at - step))), 2)))


def _cost(form: Form) -> int:
    """The size of a form, as a stand-in for its running time."""
    parts = (form.result, *(value for _, value in form.steps))
    return sum(1 for part in parts for _ in sp.preorder_traversal(part))
