"""The logarithmic spline, log(1 + 2h / (1 − h + √q)) / h with q = 1 + h² − 2ht.

Source: Sommariva and Womersley, Integration by RBF over the sphere, table 2.2.
"""

import sympy as sp
from sympy.codegen.cfunctions import log1p

from sphsym.symbolic import spectra
from sphsym.symbolic.families import q_formulas, root
from sphsym.symbolic.proof import prove, split_logs
from sphsym.symbolic.records import Definition, Derivation, Family, Spectrum
from sphsym.symbolic.symbols import h, l, rho, s

VALUE = sp.log(1 + 2 * h / (1 - h + root)) / h


def define() -> Definition:
    return Definition(VALUE.subs(root, sp.sqrt(spectra.Q)))


def derive() -> Derivation:
    in_root = q_formulas(VALUE)
    formulas = {quantity: formula.subs(root, sp.sqrt(spectra.Q)) for quantity, formula in in_root.items()}

    # hψ is the integral of the generating function in h, so hˡ becomes hˡ / (l + 1).
    product = h * formulas["value"]
    claim = prove("hψ = ∫₀ʰ Σ xˡ Pₗ dx", product.diff(h) - 1 / sp.sqrt(spectra.Q), product.subs(h, 0))
    general = spectra.GENERATING / (l + 1)
    order, signs = spectra.order_from_signs(general)

    arranged, lets = _arranged(in_root)
    return Derivation(
        define(), formulas, Spectrum(general), order, sp.oo, (claim, signs), None, arranged, lets
    )


def _arranged(
    in_root: dict[str, sp.Expr],
) -> tuple[dict[str, sp.Expr], tuple[tuple[sp.Symbol, sp.Expr], ...]]:
    """The same formulas in g = 1 − h and δ = (√q − g)/2, where nothing cancels as h → 0, h → 1 or r → 0."""
    g, delta, rest, first, second = sp.symbols("g delta rest first second", positive=True)

    def in_g(expr: sp.Expr) -> sp.Expr:
        def rewrite(total: sp.Expr) -> sp.Expr:
            terms = sp.Poly(total, root).terms()
            return sp.Add(*(sp.factor(c).subs(h - 1, -g).subs(1 - h, g) * root**k for (k,), c in terms))

        return sp.factor(expr).replace(lambda part: part.is_Add and part.has(root), rewrite)

    # By parts, the cap integral is π(sψ + rest/h), and the rest depends on δ alone.
    by_parts = h * (in_root["cap"] / sp.pi - (root**2 - (1 - h) ** 2) / h * VALUE)
    remainder = sp.expand(split_logs(sp.expand(by_parts.subs(root, 1 - h + 2 * rho))))
    lets = (
        (g, 1 - h),
        (root, sp.sqrt(g**2 + h * s)),
        (delta, h * s / (root + g) / 2),
        (rest, sp.Subs(remainder, rho, delta)),
        (first, in_g(in_root["first"])),
        (second, in_g(in_root["second"])),
    )
    value = log1p(2 * h / (g + root)) / h
    return {
        "value": value,
        "first": first,
        "second": second,
        "laplacian": s * (4 - s) * second / 4 + (s - 2) * first,
        "laplacian_first": in_g(-h / root * in_root["laplacian"].diff(root)),
        "cap": sp.pi * (s * value + rest / h),
    }, lets


FAMILY = Family(
    "log_spline", "Logarithmic spline", "Sommariva and Womersley, table 2.2", define, derive, parameters=(h,)
)
