"""A user's expression in the form that the pipeline takes, and the search for its coefficients' recurrence.

SymPy's searches cannot be interrupted safely, so this one runs in a process of its own, which is this module
run as a program. Expressions pass between the two as trees.
"""

import json
import os
import random
import subprocess
import sys
from itertools import product
from typing import Any

import sympy as sp
from sympy.codegen.cfunctions import expm1, log1p

from sphsym._errors import InputError
from sphsym.symbolic.custom_trees import from_tree, to_tree
from sphsym.symbolic.records import Recurrence, Spectrum
from sphsym.symbolic.symbols import l, rho, s, scale


def in_squared_chord(expr: Any) -> Any:
    """An expression in t and r as an exact one in s, whose only kinks are the conditions of a `Piecewise`."""
    formula = from_tree(to_tree(expr), {"t": 1 - s / 2, "r": sp.sqrt(s)}, exact=True)
    if not isinstance(formula, sp.Expr):
        raise InputError(f"the kernel's expression must be a number at each point, not {expr}")
    # The angle in a form whose derivative does not cancel at the centre.
    formula = formula.xreplace({sp.acos(1 - s / 2): 2 * sp.asin(sp.sqrt(s) / 2)})
    formula = formula.xreplace({1 - (1 - s / 2) ** 2: s * (4 - s) / 4})  # likewise its squared sine
    for function, plain in _PLAIN.items():
        formula = formula.replace(function, plain)
    return _aligned(formula)


def _aligned(formula: Any) -> Any:
    """Move each condition that only rounding parts from the zero of a radicand onto that zero.

    Otherwise (1 − r/0.3)^2.5 for r < 0.3 would be complex on a sliver, since 1/0.3 is rounded.
    """
    radicands = {x.base for x in formula.atoms(sp.Pow) if x.base.is_Add and not x.exp.is_Integer}
    moved = {}
    for relation, radicand in product(formula.atoms(sp.Rel), sp.ordered(radicands)):
        gap, terms = (x.as_coefficients_dict() for x in (relation.gts - relation.lts, radicand))
        if set(gap) == set(terms):
            first, *ratios = (gap[key] / terms[key] for key in gap)
            if all(abs(ratio / first - 1) < 2.0**-50 for ratio in ratios):
                moved[relation] = sp.sign(first) * radicand > 0
    return formula.xreplace(moved)


def nudged(expr: Any) -> Any:
    """The expression with each float that looks rounded (0.1, but not 1.5) moved in its 13th digit."""
    sizes = sorted({abs(x) for x in expr.atoms(sp.Float) if x._mpf_[3] > 40})
    draw = random.Random(0).uniform
    moved = {size: size * (1 + draw(-(2.0**-40), 2.0**-40)) for size in sizes}
    return expr.xreplace({sign * old: sign * new for old, new in moved.items() for sign in (1, -1)})


def _extreme(better: Any) -> Any:
    def choose(first: Any, *others: Any) -> Any:
        for other in others:
            first = sp.Piecewise((other, better(other, first)), (first, True))
        return first

    return choose


# What happens at single points is dropped, since the limit there is the value.
_PLAIN = {
    sp.Eq: lambda *_: sp.false,
    sp.Ne: lambda *_: sp.true,
    sp.sinc: lambda x: sp.sin(x) / x,
    expm1: lambda x: sp.exp(x) - 1,
    log1p: lambda x: sp.log(1 + x),
    sp.Abs: lambda x: sp.Piecewise((x, x > 0), (-x, True)),
    sp.sign: lambda x: sp.Piecewise((1, x > 0), (-1, True)),
    sp.Heaviside: lambda x, *_: sp.Piecewise((1, x > 0), (0, True)),
    sp.Max: _extreme(sp.Gt),
    sp.Min: _extreme(sp.Lt),
}


def find_recurrence(formula: Any, support: Any, seconds: float) -> Spectrum | None:
    """The proved recurrence for the coefficients of a formula in s, if SymPy finds one in time.

    `support` is a rational chord beyond which the kernel is zero, or None.
    """
    question = json.dumps([to_tree(formula, {"s": s}), None if support is None else to_tree(support)])
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path))}
    command = [sys.executable, "-P", "-m", __name__]
    try:
        reply = subprocess.run(
            command,
            input=question,
            capture_output=True,
            text=True,
            timeout=seconds,
            env=environment,
            check=True,
        )
        row, start = (tuple(from_tree(tree, {"l": l}) for tree in part) for part in json.loads(reply.stdout))
    except (subprocess.SubprocessError, OSError, ValueError):
        return None
    return Spectrum(recurrence=Recurrence(row, start))


def _answer(formula: Any, support: Any) -> list[list[Any]]:
    from sphsym.symbolic.recurrences import recurrence_spectrum

    length = sp.S.One if support is None else from_tree(support)
    profile = from_tree(formula, {"s": (length * rho) ** 2})
    spectrum, _ = recurrence_spectrum(profile, compact=support is not None)
    assert spectrum.recurrence is not None
    parts = spectrum.recurrence.row, spectrum.recurrence.start
    return [
        [to_tree(x.subs(spectrum.lets[::-1]).subs(scale, length), {"l": l}) for x in part] for part in parts
    ]


if __name__ == "__main__":
    json.dump(_answer(*json.load(sys.stdin)), sys.stdout)
