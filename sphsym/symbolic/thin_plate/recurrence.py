"""The operator T_λ and the recurrence of Beatson and zu Castell, SIGMA 14 (2018), 083, sections 4 and 5.

The operators take the dimension d in place of λ = (d − 2)/2. The weight of the inner product is sin^(d−3) θ.
"""

from functools import cache
from math import comb

import sympy

from sphsym._errors import AccuracyError
from sphsym.symbolic.proof import prove
from sphsym.symbolic.thin_plate.even import Trigonometric
from sphsym.symbolic.thin_plate.odd import Polylogarithmic
from sphsym.symbolic.thin_plate.space import Function
from sphsym.symbolic.thin_plate.words import CONSTANTS, Constant


def one(d: int) -> Function:
    """The constant 1, in the function space that T_λ keeps closed."""
    return (Polylogarithmic if d % 2 else Trigonometric).constant(1)


def laplacian(f: Function, d: int) -> Function:
    """D_λ f, the Laplace–Beltrami operator of S^(d−1) on a zonal function."""
    return f.derivative().times_sine(d - 1).derivative().times_sine(3 - d)


def _invert_laplacian(f: Function, d: int, end: int) -> Function:
    return -f.times_sine(d - 3).integral_from(end).times_sine(1 - d).integral_from(end)


def t_lambda(f: Function, d: int) -> Function:
    """T_λ f, which inverts −D_λ by integrating twice from t = −1."""
    return _invert_laplacian(f, d, -1)


def t_lambda_adjoint(f: Function, d: int) -> Function:
    """T*_λ f, which inverts −D_λ by integrating twice from t = 1."""
    return _invert_laplacian(f, d, 1)


def weighted_integral(f: Function, d: int) -> Constant:
    """[f, 1]_λ, the integral of f (1 − t²)^(λ−½) over [−1, 1]."""
    return CONSTANTS(f.times_sine(d - 3).integral_from(-1).limit(1))


@cache
def kernel(m: int, d: int) -> Function:
    """k_{d,m} by theorem 5.1, whose first step is the general one applied to k_{d,0} = −1."""
    if m == 0:
        return -one(d)
    image = t_lambda(kernel(m - 1, d), d)
    mean = weighted_integral(image, d).exquo(weighted_integral(one(d), d))
    return image - image.constant(mean)


def identities(k: Function, m: int, d: int) -> dict[str, bool]:
    """Whether `k` meets each of three exact conditions which, given k_{d,m−1}, only k_{d,m} meets.

    The integrator is not trusted: the antiderivative behind the mean is differentiated back.
    """
    weighted = k.times_sine(d - 3)
    primitive = weighted.antiderivative()
    return {
        "it solves D_λ k_{d,m} = −k_{d,m−1}": laplacian(k, d) == -kernel(m - 1, d),
        "it is regular at t = −1": bool(k.limit(-1).is_finite and k.derivative().limit(-1).is_finite),
        "its mean is zero": primitive.derivative() == weighted
        and primitive.limit(1) - primitive.limit(-1) == 0,
    }


def proofs(m: int, d: int) -> tuple[str, ...]:
    """Prove k_{d,1} … k_{d,m} in turn, and name the identities. Raise `AccuracyError` if one fails."""
    for j in range(1, m + 1):
        results = identities(kernel(j, d), j, d)
        if failed := [name for name, holds in results.items() if not holds]:
            raise AccuracyError(f"cannot prove of the derived k_{{{d},{j}}} that {' or '.join(failed)}")
    errors = (funk_hecke(kernel(m, d), n, d) - coefficient(n, m=m, d=d) for n in (1, 2))
    return (*results, prove("its coefficients of degrees 1 and 2 integrate to those of the series", *errors))


def exact_data(m: int, d: int) -> tuple[dict[int, tuple[int, int]], ...]:
    """The limit of (1 − t²)^(λ+½) k′_{d,1} at t = 1, then k_{d,1}(−1) … k_{d,m}(−1).

    With the differential equations these determine k_{d,m}. Each is Σ (p/q) πⁿ, given as {n: (p, q)}.
    """
    source = kernel(1, d).derivative().times_sine(d - 1).limit(1)
    numbers = [source, *(kernel(j, d).limit(-1) for j in range(1, m + 1))]
    polynomials = [sympy.Poly(number, sympy.pi, domain=sympy.QQ) for number in numbers]
    return tuple({n: (int(c.p), int(c.q)) for (n,), c in sorted(p.terms())} for p in polynomials)


def area(d: int | sympy.Expr) -> sympy.Expr:
    """The surface measure of S^(d−1)."""
    return 2 * sympy.pi ** (sympy.S.Half * d) / sympy.gamma(sympy.S.Half * d)


def zonal(n: int, d: int, x: sympy.Symbol) -> sympy.Poly:
    """The Gegenbauer polynomial Wₙ of S^(d−1), with Wₙ(1) = 1."""
    jacobi = sympy.jacobi_poly(n, sympy.Rational(d - 3, 2), sympy.Rational(d - 3, 2), x, polys=True)
    return jacobi * (1 / jacobi.eval(1))


def funk_hecke(f: Function, n: int, d: int) -> sympy.Expr:
    """The coefficient ψ̂ₙ of f, by exact integration."""
    product = f * 0
    for c in zonal(n, d, sympy.Dummy()).all_coeffs():
        product = product.times_cosine() + f * CONSTANTS(c)
    return area(d - 1) * weighted_integral(product, d).as_expr()


def series_term(n: int, m: int, d: int) -> sympy.Rational:
    """N_{d,n} / (n(n + d − 2))^m: the coefficient in (3.11) of the zonal polynomial with Wₙ(1) = 1."""
    return sympy.Rational(comb(n + d - 1, n) - comb(n + d - 3, d - 1), (n * (n + d - 2)) ** m)


def coefficient(l: int | sympy.Expr, *, m: int | sympy.Expr, d: int | sympy.Expr, ell: int = 0) -> sympy.Expr:
    """ψ̂ₗ, for harmonics that are orthonormal in the surface measure."""
    degree = sympy.sympify(l, strict=True)
    return sympy.Piecewise((area(d) / (degree * (degree + d - 2)) ** m, degree > ell), (0, True))
