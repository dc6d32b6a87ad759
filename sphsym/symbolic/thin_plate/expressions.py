"""The closed forms as SymPy expressions: log and Li₂ … Li₄ up to weight 4, harmonic polylogarithms beyond."""

from collections.abc import Iterator, Mapping
from functools import cache
from itertools import combinations_with_replacement, product
from typing import Any

import mpmath
import sympy
from sympy.polys.matrices import DomainMatrix

from sphsym._errors import InputError
from sphsym.symbolic.thin_plate.numeric import SOURCE, derivative
from sphsym.symbolic.thin_plate.odd import Polylogarithmic
from sphsym.symbolic.thin_plate.recurrence import area, series_term, zonal
from sphsym.symbolic.thin_plate.space import Function, accurate_sum, to_fraction
from sphsym.symbolic.thin_plate.words import CONSTANTS, Constant, Word, collect, reflection, shuffle

U, V, THETA = sympy.symbols("u v theta", positive=True)  # u = (1 − t)/2 and v = π − θ, with t = cos θ
_CLASSICAL_WEIGHT = 4
_Combination = Mapping[Word, Constant]  # of harmonic polylogarithms of 1 − u


class HarmonicPolylog(sympy.Function):  # type: ignore[misc]
    """H_w(x) for 0 ≤ x ≤ 1, called as ``HarmonicPolylog((0, 1, 1), x)``.

    H_{0w}′ = H_w / x and H_{1w}′ = H_w / (1 − x), with H_{0…0} = logⁿ x / n! and the others zero at 0.
    """

    nargs = 2

    @classmethod
    def eval(cls, word: Any, x: Any) -> Any:
        if not word:
            return sympy.S.One
        return _basis_function(word).limit(1 - 2 * int(x)) if x in (0, 1) else None

    def _eval_derivative(self, symbol: Any) -> Any:
        word, x = self.args
        return type(self)(word[1:], x) / (1 - x if word[0] else x) * x.diff(symbol)

    def _eval_evalf(self, prec: int) -> Any:
        word, x = self.args
        if not (x.is_comparable and 0 <= x <= 1):
            return None
        ctx = mpmath.MPContext()
        ctx.prec = prec
        exact = sympy.Rational(x if x.is_Number else x.evalf(2 * ctx.dps + 10))
        return sympy.Float(_value(ctx, word, exact), precision=prec)

    @staticmethod
    def _imp_(word: Word, x: Any) -> Any:
        """What `sympy.lambdify` calls."""
        if not 0 <= x <= 1:
            raise InputError(f"a harmonic polylogarithm needs an argument in [0, 1], not {x}")
        return _value(mpmath.mp, word, x)

    def _latex(self, printer: Any, exp: str | None = None) -> str:
        word, x = self.args
        power = "" if exp is None else f"^{{{exp}}}"
        return rf"H_{{{''.join(map(str, word))}}}{power}\left({printer._print(x)}\right)"


def _basis_function(word: Any) -> Function:
    return Polylogarithmic([((tuple(map(int, word)), 0, 0), CONSTANTS.one)])


def _value(ctx: Any, word: Any, x: Any) -> Any:
    f, u = _basis_function(word), to_fraction(x)
    return accurate_sum(ctx, lambda: f.summands(ctx, u), patience=len(word) * u.denominator.bit_length())


def _generators() -> list[tuple[sympy.Expr, int, _Combination]]:
    """The classical functions, with their weights. Those that are regular at t = −1 are preferred."""
    one = CONSTANTS.one
    polylogs = [(n, (0,) * (n - 1) + (1,)) for n in range(2, _CLASSICAL_WEIGHT + 1)]
    landen = {(*word, 1): -one for word in product((0, 1), repeat=3)}
    return [
        (sympy.log(U), 1, {(1,): -one}),
        *((sympy.polylog(n, 1 - U), n, {word: one}) for n, word in polylogs),
        *((sympy.polylog(n, U), n, reflection(word)) for n, word in polylogs),
        (sympy.polylog(4, 1 - 1 / U), 4, landen),
        (sympy.log(1 - U), 1, {(0,): one}),
    ]


@cache
def _classical_basis(weight: int) -> tuple[list[tuple[sympy.Expr, _Combination]], dict[Word, list[Any]]]:
    """The shortest products of classical functions that span one weight, and each word in terms of them."""
    products = []
    for size in range(1, weight + 1):
        for factors in combinations_with_replacement(_generators(), size):
            if sum(n for _, n, _ in factors) == weight:
                total: _Combination = {(): CONSTANTS.one}
                for _, _, factor in factors:
                    pairs = product(total.items(), factor.items())
                    total = collect(
                        (w, x * y * n) for (a, x), (b, y) in pairs for w, n in shuffle(a, b).items()
                    )
                products.append((sympy.Mul(*(f for f, _, _ in factors)), total))
    words = list(product((0, 1), repeat=weight))
    rows = [[total.get(w, CONSTANTS.zero).LC for _, total in products] for w in words]
    matrix = DomainMatrix.from_list(rows, sympy.QQ)
    chosen = list(matrix.rref()[1])
    inverse = matrix.extract(list(range(len(words))), chosen).inv().transpose().to_list()
    return [products[i] for i in chosen], dict(zip(words, inverse, strict=True))


def _reduced(combination: _Combination) -> Iterator[tuple[sympy.Expr, Constant]]:
    """The same sum, with the words of weight 4 or less rewritten in classical functions."""
    yield from ((HarmonicPolylog(w, 1 - U), c) for w, c in combination.items() if len(w) > _CLASSICAL_WEIGHT)
    for weight in range(_CLASSICAL_WEIGHT, 0, -1):
        basis, coordinates = _classical_basis(weight)
        top = [(w, c) for w, c in combination.items() if len(w) == weight]
        for i, amount in collect((i, c * x) for w, c in top for i, x in enumerate(coordinates[w])).items():
            function, words = basis[i]
            combination = collect([*combination.items(), *((w, -amount * c) for w, c in words.items())])
            yield function, amount
    yield sympy.S.One, combination.get((), CONSTANTS.zero)


def to_sympy(f: Function) -> sympy.Expr:
    """A function of `U` (odd d), or of `V` and `THETA` (even d), collected by transcendental part."""
    if isinstance(f, Polylogarithmic):
        mirror = f.reflected().terms
        parts = [
            (function, c.as_expr() * (1 - U) ** i * U**j)
            for i, j in sorted({key[1:] for key in mirror})
            for function, c in _reduced({key[0]: c for key, c in mirror.items() if key[1:] == (i, j)})
        ]
    else:
        cos, sin = sympy.cos(THETA), sympy.sin(THETA)
        parts = [(V**j * cos**c, a.as_expr() * sin**e) for (j, c, e), a in f.terms.items()]
    return sympy.Add(*(function * factor for function, factor in collect(parts).items()))


def formula(quantity: str, *, m: int, d: int, ell: int = 0) -> sympy.Expr:
    """A quantity of k_{d,m,ℓ}, in the variables of `to_sympy`."""
    step, order = SOURCE[quantity]
    low = sum((zonal(n, d, U) * series_term(n, m + step, d) for n in range(1, ell + 1)), sympy.Poly(0, U))
    t, sine = (1 - 2 * U, 2 * sympy.sqrt(U * (1 - U))) if d % 2 else (sympy.cos(THETA), sympy.sin(THETA))
    total = to_sympy(derivative(order, m + step, d)) - low.diff((U, order)).as_expr(t)
    return total * {"laplacian": -1, "cap": area(d - 1) * sine ** (d - 1)}.get(quantity, 1)


def expression(t: sympy.Expr, quantity: str = "value", *, m: int, d: int, ell: int = 0) -> sympy.Expr:
    """A quantity of k_{d,m,ℓ} in the cosine t. Its singularity at t = −1, if it shows one, is removable."""
    in_t = {U: (1 - t) / 2, V: sympy.pi - sympy.acos(t), THETA: sympy.acos(t)}
    return formula(quantity, m=m, d=d, ell=ell).xreplace(in_t)
