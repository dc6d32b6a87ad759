"""The formula book: the catalogue page of the documentation."""

import re
import textwrap
from collections.abc import Mapping, Sequence

import sympy as sp

from sphsym import derivations
from sphsym.codegen.forms import Built, expm1
from sphsym.symbolic.calculus import sphere_integral
from sphsym.symbolic.display import latex, natural
from sphsym.symbolic.monomials import monomial_integral, monomial_proofs
from sphsym.symbolic.records import Derivation, Family, Spectrum
from sphsym.symbolic.symbols import h, l, scale

_SYMBOLS = {"value": r"\psi", "first": r"\psi'", "second": r"\psi''", "laplacian": r"\Delta\psi", "cap": "C"}
_HEADINGS = {"value": "ψ", "first": "ψ′", "second": "ψ″", "laplacian": "Δψ", "cap": "C"}

_INTRODUCTION = """\
<!-- Written by `sphsym derive`. Do not edit. -->

# The formula book

Every formula on this page was derived from the kernel's definition by `sphsym derive`, which also wrote the
code in `generated/`. [Deriving](derive.md) explains the proofs, the checks and the measure of error, and
[Kernels](kernels.md) how to use them.

| Symbol | Meaning |
|---|---|
| t, r | the cosine x·y, and the chord √(2 − 2t) |
| σ, ρ | the `scale`, and r / σ |
| q | 1 + h² − 2ht |
| ψ′, ψ″, Δψ | derivatives in t, and the Laplace–Beltrami image |
| C | the integral over the cap of chord r; on S², C / 2π = ∫ ψ sin θ dθ and C / πσ² = ∫ ψ d(ρ²) |
| ψ̂ₗ | the coefficients in ψ(x·y) = Σ ψ̂ₗ Σₘ Yₗₘ(x) Yₗₘ(y), with orthonormal harmonics |
| ψ̂₀ | also the integral over the sphere |
| order | the degree from which ψ̂ₗ > 0 |
| τ | the index of the Sobolev space that equals the native space |

"Proved" marks an exact identity. "Checked" marks a comparison to 50 digits. Errors are in units of 2⁻⁵².
"""


def call(family: Family, case: Mapping[str, float]) -> str:
    """How the kernel is made, such as ``wendland(k=1, scale)``."""
    arguments = [f"{key}={value}" for key, value in case.items()] + list(map(str, family.parameters))
    return f"{family.name}({', '.join(arguments)})"


def entry(
    label: str,
    derivation: Derivation,
    proofs: Sequence[str],
    checks: Sequence[str],
    errors: Mapping[str, float],
) -> str:
    """The Markdown for a kernel that has closed forms."""
    definition, spectrum = derivation.definition, derivation.spectrum
    lines = [
        f"{_SYMBOLS[name]} &= {latex(natural(formula))}" for name, formula in derivation.formulas.items()
    ]
    lines.append(rf"\hat\psi_0 &= {latex(sphere_integral(definition, derivation.formulas['cap']))}")
    index = "∞" if derivation.sobolev_index is sp.oo else derivation.sobolev_index
    facts = f"Order {derivation.order}, τ = {index}."
    if definition.support is not sp.oo:
        facts += " The formulas hold for ρ ≤ 1; beyond that ψ is zero."
    notes = [f"Peak error: {', '.join(f'{name} {errors[q]:.1f}' for q, name in _HEADINGS.items())}."]
    if spectrum.recurrence is not None:
        notes.append(
            "The code runs the recurrence from first values that are integrated exactly. The order is "
            "checked, not proved: the coefficients are positive up to degree 10,000 at each measured scale."
        )
    return layout(label, facts, [*lines, *_coefficients(spectrum)], proofs, checks, notes)


def layout(
    label: str,
    facts: str,
    formulas: list[str],
    proofs: Sequence[str],
    checks: Sequence[str],
    notes: list[str],
) -> str:
    """A heading, a sentence, aligned formulas, and a list of how they were verified."""
    aligned = " \\\\\n".join(formulas)
    verdicts = [f"Proved: {'; '.join(proofs)}.", f"Checked: {'; '.join(checks)}." if checks else "", *notes]
    bullets = "\n".join(textwrap.fill(f"- {line}", 110, subsequent_indent="  ") for line in verdicts if line)
    block = f"```math\n\\begin{{aligned}}\n{aligned}\n\\end{{aligned}}\n```"
    return f"### `{label}`\n\n{textwrap.fill(facts, 110)}\n\n{block}\n\n{bullets}\n"


def chapter(family: Family, cases: Sequence[Built]) -> str:
    """The Markdown for one family."""
    head = f"## {family.name}\n\n{family.title}. Source: {family.source}.\n"
    return "\n".join([head, *(built.book for built in cases)])


def page(chapters: Mapping[str, str], old: str = "") -> str:
    """The whole page. A family that is not among the chapters keeps the one that it has in the `old` page."""
    kept = {part.split()[1]: part.rstrip() + "\n" for part in re.split(r"(?m)^(?=## )", old)[1:]}
    merged = kept | dict(chapters)
    names = [name for name in derivations.NAMES if name in merged]
    contents = textwrap.fill(" · ".join(f"[{name}](#{name})" for name in names), 110) + "\n"
    return "\n".join([_INTRODUCTION, contents, *(merged[name] for name in names), _monomials()])


def _monomials() -> str:
    i, j, k = sp.symbols("i j k", integer=True, nonnegative=True)
    formula = rf"\int_{{S^2}} x^{{2i}} y^{{2j}} z^{{2k}} &= {latex(monomial_integral((2 * i, 2 * j, 2 * k)))}"
    facts = "The integral of a monomial over the sphere is zero unless every power is even."
    return "## Monomials\n\n" + layout("x, y, z", facts, [formula], monomial_proofs(), (), [])


def _coefficients(spectrum: Spectrum) -> list[str]:
    lines = [rf"\hat\psi_{k} &= {latex(value)}" for k, value in enumerate(spectrum.first) if k]
    if spectrum.general is not None:
        general = spectrum.general.subs(spectrum.lets[::-1]).replace(expm1, lambda x: sp.exp(x) - 1)
        where = rf" \quad (l \ge {len(spectrum.first)})" if spectrum.first else ""
        if general.has(sp.asinh):
            general = general.subs(sp.asinh(scale / 2), -sp.log(h) / 2).subs(sp.exp(l * sp.log(h)), h**l)
            where = rf", \quad h = {latex(4 / (scale + sp.sqrt(scale**2 + 4)) ** 2)}"
        lines.append(rf"\hat\psi_l &= {latex(general)}{where}")
    if spectrum.recurrence is not None:
        row, start = spectrum.recurrence.row, spectrum.recurrence.start
        terms = [
            rf"\left[{latex(weight.subs(spectrum.lets[::-1]))}\right] \hat\psi_{{{latex(l + i)}}}"
            for i, weight in enumerate(row)
        ]
        lowest = len(start) + 1 - len(row)
        joint = " + " if len(row) == 3 else " \\\\\n&\\quad + "
        lines.append(f"0 &= {joint.join(terms)}" + (rf" \quad (l \ge {lowest})" if lowest else ""))
    return lines
