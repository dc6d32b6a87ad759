"""The thin-plate splines of S^(d−1): Beatson and zu Castell, SIGMA 14 (2018), 083, equation (3.11).

k_{d,m,ℓ} is the zonal function with ψ̂ₗ = σ_d / (l(l + d − 2))^m above degree ℓ and 0 up to it, where σ_d is
the area of the sphere. The Laplace–Beltrami operator D_λ multiplies ψ̂ₗ by −l(l + d − 2). So, for ℓ = 0:

1. D_λ k_{d,m} = −k_{d,m−1} away from the centre, with k_{d,0} = −1. This is the Laplacian.
2. T_λ inverts −D_λ by two integrations from the antipode, so k_{d,m} is T_λ k_{d,m−1} less its mean
   (theorem 5.1). `sphsym.symbolic.thin_plate` does these integrals exactly.
3. The equation, regularity at the antipode and zero mean have one solution; all three are proved.
4. By the divergence theorem, the integral over a cap is σ_{d−1} sin^(d−1)θ · k′_{d,m+1}.

For ℓ > 0 the terms of degree 1 … ℓ, which are polynomials, are subtracted.
"""

import sympy as sp

from sphsym.symbolic.records import QUANTITIES, Definition, Derivation, Family, Spectrum
from sphsym.symbolic.symbols import l, s
from sphsym.symbolic.thin_plate import coefficient, expression
from sphsym.symbolic.thin_plate.recurrence import proofs

_PAIRS = sorted([*((d, m) for d in range(2, 9) for m in range(1, 5)), (9, 1), (11, 1), (3, 5), (3, 6)])


def define(m: int, d: int, ell: int = 0) -> Definition:
    return Definition(spectrum=coefficient(l, m=m, d=d, ell=ell), dimension=d)


def derive(m: int, d: int, ell: int = 0) -> Derivation:
    definition = define(m, d, ell)
    return Derivation(
        definition=definition,
        proofs=proofs(m, d),
        formulas={quantity: expression(1 - s / 2, quantity, m=m, d=d, ell=ell) for quantity in QUANTITIES},
        spectrum=Spectrum(general=coefficient(l, m=m, d=d, ell=-1), first=(sp.S.Zero,) * (ell + 1)),
        order=ell + 1,
        sobolev_index=sp.Integer(m),
    )


FAMILY = Family(
    name="thin_plate",
    title="Thin-plate splines of the sphere",
    source="Beatson and zu Castell (2018), equation (3.11) and theorem 5.1",
    define=define,
    derive=derive,
    cases=tuple({"m": m, "d": d} for d, m in _PAIRS),
)
