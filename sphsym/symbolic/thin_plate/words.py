"""Words over the letters {0, 1}, the harmonic polylogarithms that they name, and their values at 1.

H_() = 1, H_{0w}′ = H_w / x and H_{1w}′ = H_w / (1 − x). Each vanishes at 0, except H_{0…0} = logⁿ x / n!
(Remiddi and Vermaseren, 2000). So H_1 = −log(1 − x) and H_{0…01} = Liₙ.
"""

from collections import Counter
from collections.abc import Iterable, Mapping
from fractions import Fraction
from functools import cache
from itertools import product
from typing import Any, TypeAlias, TypeVar

import sympy
from sympy.polys.matrices import DomainMatrix

K = TypeVar("K")
Word: TypeAlias = tuple[int, ...]
Constant: TypeAlias = Any  # an element of CONSTANTS

# From weight 8 on, multiple zeta values are no longer all polynomials in these numbers.
MAX_WEIGHT = 7
CONSTANTS = sympy.QQ[sympy.pi, sympy.zeta(3), sympy.zeta(5), sympy.zeta(7)].ring
PI = CONSTANTS.gens[0]


def collect(terms: Iterable[tuple[K, Any]]) -> dict[K, Any]:
    """Add up the coefficients of equal keys, and drop those that cancel."""
    total: dict[K, Any] = {}
    for key, value in terms:
        total[key] = total[key] + value if key in total else value
    return {key: value for key, value in total.items() if value}


def rational(number: Fraction | int) -> Any:
    """The same number in the ground field of CONSTANTS."""
    return sympy.QQ(number.numerator, number.denominator)


@cache
def shuffle(a: Word, b: Word) -> Mapping[Word, int]:
    """H_a H_b as a sum of harmonic polylogarithms."""
    if not a or not b:
        return {a + b: 1}
    return collect(((x[0], *w), n) for x, y in ((a, b), (b, a)) for w, n in shuffle(x[1:], y).items())


def _stuffle(a: Word, b: Word) -> Counter[Word]:
    """The product of two nested sums, by the order of their outermost indices."""
    if not a or not b:
        return Counter([a + b])
    i, j = a.index(1) + 1, b.index(1) + 1
    cases = ((a[:i], a[i:], b), (b[:j], a, b[j:]), ((0,) * (i + j - 1) + (1,), a[i:], b[j:]))
    return Counter(head + w for head, x, y in cases for w in _stuffle(x, y).elements())


@cache
def split_logarithms(word: Word) -> Mapping[tuple[int, Word], Fraction]:
    """H_word as Σ c logᵏ x H_w(x), keyed by (k, w), with every H_w a power series: no w ends in 0."""
    if not word or word[-1] == 1:
        return {(0, word): Fraction(1)}
    others = dict(shuffle(word[:-1], (0,)))
    count = others.pop(word)
    terms = [((k + 1, w), c) for (k, w), c in split_logarithms(word[:-1]).items()]
    terms += [(key, -n * c) for other, n in others.items() for key, c in split_logarithms(other).items()]
    return collect((key, c / count) for key, c in terms)


@cache
def taylor_coefficient(word: Word, n: int) -> Fraction:
    """The coefficient of xⁿ in H_word, for a word that does not end in 0."""
    if not word or n == 0:
        return Fraction(not word and n == 0)
    return sum((taylor_coefficient(word[1:], k) for k in (range(n) if word[0] else [n])), Fraction()) / n


def _convergent(weight: int) -> list[Word]:
    return [(0, *middle, 1) for middle in product((0, 1), repeat=weight - 2)]


@cache
def _multiple_zeta_values(weight: int) -> Mapping[Word, Constant]:
    """Solve the double shuffle relations, with Hoffman's, for every convergent H_w(1) of one weight."""
    if weight > MAX_WEIGHT:
        raise ArithmeticError(f"zeta values of weight {weight} are not all polynomials in π and ζ(n)")
    words = _convergent(weight)
    relations: list[tuple[Mapping[Word, int], Constant]] = [({words[0]: 1}, CONSTANTS(sympy.zeta(weight)))]
    for part in range(2, weight // 2 + 1):
        for a, b in product(_convergent(part), _convergent(weight - part)):
            value = at_one(a) * at_one(b)
            relations += [(shuffle(a, b), value), (_stuffle(a, b), value)]
    for b in _convergent(weight - 1) if weight > 2 else []:
        difference = Counter(shuffle((1,), b))
        difference.subtract(_stuffle((1,), b))
        relations.append((difference, CONSTANTS.zero))
    monomials = sorted({monomial for _, value in relations for monomial in value})
    rows = [[row.get(w, 0) for w in words] + [value.get(k, 0) for k in monomials] for row, value in relations]
    solved, pivots = DomainMatrix.from_list(rows, sympy.QQ).rref()
    if pivots != tuple(range(len(words))):
        raise ArithmeticError(f"the double shuffle relations of weight {weight} have no unique solution")
    return {
        word: CONSTANTS(dict(zip(monomials, row[len(words) :], strict=True)))
        for word, row in zip(words, solved.to_list(), strict=False)
    }


@cache
def at_one(word: Word) -> Constant:
    """H_word(1), without the powers of log(1 − x) if it diverges."""
    if not word:
        return CONSTANTS.one
    if word[-1] == 0:
        series = [(w, c) for (k, w), c in split_logarithms(word).items() if k == 0]
        return sum((at_one(w) * rational(c) for w, c in series), CONSTANTS.zero)
    if word[0] == 1:  # substituting 1 − x for x reverses the word and exchanges its letters
        return at_one(tuple(1 - letter for letter in reversed(word)))
    return _multiple_zeta_values(len(word))[word]


@cache
def reflection(word: Word) -> Mapping[Word, Constant]:
    """H_word(1 − x) as a sum of harmonic polylogarithms of x."""
    inner = reflection(word[1:]).items() if word else {}.items()
    return collect([((), at_one(word)), *(((1 - word[0], *w), -c) for w, c in inner)])


def fixed_point_values(words: Iterable[Word], x: Fraction, bits: int) -> dict[Word, int]:
    """2^bits H_w(x), within a few units for each bit, for 0 < x ≤ ½ and words that do not end in 0."""
    p, q = x.numerator, x.denominator
    count = bits // max(1, q.bit_length() - p.bit_length() - 1) + 2

    @cache
    def terms(word: Word) -> list[int]:
        """The terms of the power series, from the first power on."""
        if word[:1] == (0,):
            return [term // n for n, term in enumerate(terms(word[1:]), 1)]
        inner = [0, *terms(word[1:])] if word[1:] else [1 << bits] + [0] * count
        partial, series = 0, []
        for n in range(1, count + 1):
            partial = (partial + inner[n - 1]) * p // q
            series.append(partial // n)
        return series

    return {word: sum(terms(word)) if word else 1 << bits for word in words}
