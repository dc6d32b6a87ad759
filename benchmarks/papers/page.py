"""The text of docs/reproduction.md. Every figure in it is computed, or quoted from a paper."""

import math
import textwrap
from collections.abc import Iterable, Iterator, Sequence

import sphsym
from benchmarks.papers import hybrid, integration, rates
from sphsym.kernels import Kernel


def _power(number: float, digits: int = 0) -> str:
    mantissa, exponent = f"{number:.{digits}e}".split("e")
    return f"{mantissa}e{int(exponent)}".replace("-", "−")


def _fixed(number: float, layout: str) -> str:
    return "?" if math.isnan(number) else format(number, layout).replace("-", "−")


def _pairs(published: Iterable[float | None], ours: Iterable[float], layouts: Sequence[str]) -> list[str]:
    """Cells of the form "published / **ours**". The layout "e" is a power of ten with one digit."""

    def spell(number: float, layout: str) -> str:
        return _power(number) if layout == "e" else _fixed(number, layout)

    return [
        ("" if theirs is None else f"{spell(theirs, layout)} / ") + f"**{spell(mine, layout)}**"
        for theirs, mine, layout in zip(published, ours, layouts, strict=True)
    ]


def _table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    return "\n".join(f"| {' | '.join(row)} |" for row in [header, ["---"] * len(header), *rows])


def _introduction() -> str:
    x = integration.stand_in()
    return f"""\
# The papers' experiments, reproduced

`python -m benchmarks.papers` recomputes this page in a few minutes; run it in the checkout, with the `plot`
extra. Each cell reads published / **sphsym**.

**The nodes are stand-ins.** The papers' MAGSAT sites are not available. In their place, the 30,000 points of
`nodes.orbit(30000)` are thinned farthest point first to 1,000. These have a mesh norm of
{sphsym.mesh_norm(x):.3f} and a separation radius of {sphsym.separation_radius(x):.3f}; the originals had 0.11
and 0.037, so these are the more even. Expect the same orders of magnitude, and not the same digits.
"""


def _accuracy_table(published: dict[Kernel, integration.Accuracy], number: int) -> str:
    return _table(
        ["Kernel", "e₂", "e∞", "Integral", "κ(V)", "‖V⁻¹‖"],
        (
            [f"`{k!r}`", *_pairs(row, integration.accuracy(k, number), "eeeee")]
            for k, row in published.items()
        ),
    )


def _multilevel_table(published: list[integration.Step], scale_ratio: float | None) -> str:
    steps = zip(integration.COUNTS, published, integration.multilevel(scale_ratio), strict=True)
    return _table(
        ["Sites", "Scale", "κ(V)", "Non-zeros", "Integral", "Integral, worst rotation"],
        ([str(count), *_pairs(theirs, ours, [".2f", "e", ".0%", "e", "e"])] for count, theirs, ours in steps),
    )


def _cubature() -> str:
    weights = _table(
        ["Kernel", "Least", "Greatest", "Positive", "Positive sum", "Negative sum"],
        (
            [f"`{k!r}`", *_pairs(row, integration.weights(k), ["e", "e", ".0%", ".1f", ".1f"])]
            for k, row in zip(integration.TABLE_6_2, integration.TABLE_6_4, strict=True)
        ),
    )
    return f"""\
## Sommariva and Womersley: integration

Errors are relative: e₂ and e∞ at 3,000 random points, and that of the integral. A single integration error
changes tenfold and more when the nodes are turned, so each of ours is the median over {integration.ROTATIONS}
random rotations. V is the interpolation matrix, bordered by the trend's monomials, and κ its condition number
in the 2-norm.

### Table 6.1: Franke's f₁

{_accuracy_table(integration.TABLE_6_1, 1)}

Where it differs: the paper's single integration errors scatter about our medians, most of all for
`polyharmonic(2)`. Its ‖V⁻¹‖ is 2e7 in each of the first five rows, which cannot all be right: its own table
6.2 gives 4e2 for the same thin-plate matrix.

### Table 6.2: Franke's f₂

{_accuracy_table(integration.TABLE_6_2, 2)}

Where it differs: in the first five rows the published e₂ and e∞ match ours only if they are exchanged, and in
the last two the published e∞ is five to ten times smaller. The Gaussian's published condition does not suit
its scale: it should be below that of the wider Gaussian in table 6.1. Conditions near 1e15 are at the limit
of double precision, in both columns; sphsym fits those kernels by its [stable route](flat.md).

### Table 6.3: multilevel integration of f₂

`wendland(k=1)` on the first 200, 400, … sites, with a fixed scale:

{_multilevel_table(integration.TABLE_6_3_FIXED, None)}

Stationary, with a scale of four mesh norms:

{_multilevel_table(integration.TABLE_6_3_STATIONARY, 4.0)}

The paper's conclusion holds: the stationary method stays sparse and well conditioned, at little cost in
accuracy. Where it differs: our coarse levels have smaller mesh norms, and so smaller scales and conditions.
The published errors are near those of our worst rotation, and above our medians.

### Table 6.4: the weights for the kernels of table 6.2

{weights}

Wendland's kernel and the thin-plate spline have only positive weights, as published. Where it differs: the
smooth kernels have fewer and smaller negative weights on the stand-ins. One entry is illegible in our copy.
"""


def _hybrid() -> str:
    def row(degree: int) -> Iterator[str]:
        yield "none" if degree < 0 else str(degree)
        for scale, published in zip(hybrid.SCALES, hybrid.TABLE_7_1[degree], strict=True):
            yield f"{_power(published, 1)} / **{_power(hybrid.uniform_error(degree, scale), 1)}**"

    header = ["Degree", *(f"Scale {scale:g}" for scale in hybrid.SCALES)]
    return f"""\
## Sloan and Sommariva: kernels plus harmonics

Table 7.1 gives the largest error of `wendland(k=1)` with a trend, for exp(x + y + z) plus a bump on an island
of radius 0.1 about the north pole. The sites are the 1,000 stand-ins and 1,000 more on the island, thinned
from random ones. The error is taken at 4,000 random points on the island and 4,000 off it.

{_table(header, (list(row(degree)) for degree in hybrid.TABLE_7_1))}

The paper's conclusion holds: a trend of degree 10 makes the scale all but irrelevant, and degree 30 does
harm. Where it differs: most of our errors are smaller, by up to about twenty times at degree 30, and degree
20 is here as good as degree 10.
"""


def _convergence(algebraic: rates.Errors, spectral: rates.Errors) -> str:
    table = _table(
        ["Target", "f", "β", "Rate in L₂", "Rate in L∞", "Expected"],
        (
            [
                target.name,
                target.formula,
                "∞" if math.isinf(target.beta) else f"{target.beta:g}",
                *_pairs(target.printed, measured, [".1f", ".1f"]),
                "{:g} and {:g}".format(*target.expected),
            ]
            for target, measured in zip(rates.TARGETS, algebraic.rates(), strict=True)
        ),
    )
    return f"""\
## Wright: rates of convergence

The lecture states theorems, and no experiment. Here `{rates.KERNEL!r}`, whose native space is H^τ with τ =
{rates.TAU:g}, interpolates on {rates.COUNTS[0]} to {rates.COUNTS[-1]:,} Fibonacci nodes. Each target is a
function of the chord r from a centre, and lies in Hˢ exactly for s < β. Errors are root mean squares over
{rates.CENTRES} random centres, and a rate is the least-squares slope of log error against log h, without the
coarsest set.

![Errors against the mesh norm](images/reproduction.png)

{table}

Where it differs: for a rough target the lecture prints the rate τ. The rate is β in L₂ and β − 1 in L∞. For a
target in H^{{2τ}} it prints 2τ in every norm. That holds in L₂, but the rate in L∞ is 2τ − 1, and only a
smoother target reaches 2τ.

For spectral convergence, `{rates.SMOOTH_KERNEL!r}` interpolates `{rates.SMOOTH_TARGET!r}`, which lies in its
native space. The error in L∞ falls as exp(−c/h) with c = **{spectral.decay():.2f}**. For coefficients that
fall as exp(−α(2l + 1)) the theorem guarantees c = α/2 = {rates.ALPHA / 2:.2f}, so it holds with much to
spare.
"""


def sections(algebraic: rates.Errors, spectral: rates.Errors) -> Iterator[str]:
    """The page's sections, each as soon as it is computed."""
    for compose in (_introduction, _cubature, _hybrid, lambda: _convergence(algebraic, spectral)):
        yield "\n\n".join(map(_refill, compose().strip().split("\n\n"))) + "\n"


def _refill(block: str) -> str:
    """Break a paragraph's lines anew, now that its figures are in."""
    return block if block.startswith("|") else textwrap.fill(block, 110, break_on_hyphens=False)
