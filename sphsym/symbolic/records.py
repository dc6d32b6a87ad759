"""The plain records that describe a kernel family, and what is derived from it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace

import sympy as sp

#: ψ, its two derivatives in t, its Laplace–Beltrami image, and its integral over the cap of squared chord s.
QUANTITIES = ("value", "first", "second", "laplacian", "cap")


@dataclass(frozen=True)
class Definition:
    """A kernel as its source defines it, before anything is derived.

    Attributes
    ----------
    radial
        ψ in ``s`` inside the support, possibly with special functions or an unevaluated ``Integral``;
        ``None`` if the coefficients define the kernel.
    spectrum
        ψ̂ in ``l``, for harmonics orthonormal in the surface measure; ``None`` if `radial` defines it.
    support
        The chord beyond which ψ is zero. It may exceed 2.
    dimension
        The d of S^{d−1}.
    """

    radial: sp.Expr | None = None
    spectrum: sp.Expr | None = None
    support: sp.Expr = sp.oo
    dimension: int = 3

    def at(self, values: Mapping[sp.Symbol, sp.Expr]) -> "Definition":
        """The definition with numbers in place of its parameters."""
        parts = {name: getattr(self, name) for name in ("radial", "spectrum", "support")}
        return replace(self, **{name: part.subs(values) for name, part in parts.items() if part is not None})


@dataclass(frozen=True)
class Recurrence:
    """Σᵢ ``row[i]``(l) · ψ̂(l + i) = 0 for every l that reaches past `start`, the first coefficients."""

    row: tuple[sp.Expr, ...]
    start: tuple[sp.Expr, ...]


@dataclass(frozen=True)
class Spectrum:
    """The coefficients for general degree: a closed form, a recurrence, or both.

    `general` is an expression in ``l`` that holds from degree ``len(first)``; `first` lists the lower ones.
    `lets` defines the named constants that they use, each in terms of the parameters and those before it.
    """

    general: sp.Expr | None = None
    first: tuple[sp.Expr, ...] = ()
    lets: tuple[tuple[sp.Symbol, sp.Expr], ...] = ()
    recurrence: Recurrence | None = None


@dataclass(frozen=True)
class Shape:
    """ψ = `amplitude` · `profile`(ρ) with ρ² = `rate` · s, where the profile has no parameter."""

    profile: sp.Expr
    rate: sp.Expr = sp.S.One
    amplitude: sp.Expr = sp.S.One


@dataclass(frozen=True)
class Derivation:
    """What follows from a definition.

    Attributes
    ----------
    formulas
        Each of `QUANTITIES` as an exact expression in ``s`` and the parameters, inside the support.
    proofs
        One line for each exact identity that was established.
    shape
        The kernel as a rescaled profile, if it is one; the generator then works on the profile alone.
    arranged
        For other kernels, `formulas` arranged without cancellation, in the variables of `lets`.
    """

    definition: Definition
    formulas: Mapping[str, sp.Expr]
    spectrum: Spectrum
    order: int
    sobolev_index: sp.Expr
    proofs: tuple[str, ...]
    shape: Shape | None = None
    arranged: Mapping[str, sp.Expr] = field(default_factory=dict)
    lets: tuple[tuple[sp.Symbol, sp.Expr], ...] = ()


@dataclass(frozen=True)
class Family:
    """A family of kernels: the ``FAMILY`` of one file in ``derivations``.

    Attributes
    ----------
    define, derive
        Take the discrete parameters, such as ``k=1``, as keywords. The continuous ones stay symbols.
    cases
        The discrete parameters for which code is generated.
    parameters
        The continuous parameters.
    """

    name: str
    title: str
    source: str
    define: Callable[..., Definition]
    derive: Callable[..., Derivation]
    cases: tuple[Mapping[str, float], ...] = ({},)
    parameters: tuple[sp.Symbol, ...] = ()
