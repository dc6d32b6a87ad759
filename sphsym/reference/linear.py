"""Dense linear systems at the working precision, by python-flint if it is installed."""

from collections.abc import Sequence
from importlib.util import find_spec
from typing import Any

import numpy as np

from sphsym.reference.precision import Real, mp

Matrix = Sequence[Sequence[Real]]


def solve(matrix: Matrix, right: Matrix) -> list[list[Real]] | None:
    """The solution for each right-hand side in `right`, or None if the matrix is singular as rounded."""
    try:
        return (solve_with_flint if find_spec("flint") else solve_in_integers)(matrix, right)
    except ZeroDivisionError:
        return None


def solve_with_flint(matrix: Matrix, right: Matrix) -> list[list[Real]]:
    """Arb's floating-point solver. python-flint has only a global precision, which is put back."""
    import flint

    def converted(rows: Matrix) -> Any:
        return flint.arb_mat([[flint.arb(_parts(entry)) for entry in row] for row in rows])

    before, flint.ctx.prec = flint.ctx.prec, mp.prec
    try:
        solution = converted(matrix).solve(converted(right).transpose(), algorithm="approx")
        columns = [[entry.mid().man_exp() for entry in row] for row in solution.transpose().tolist()]
    finally:
        flint.ctx.prec = before
    return [[mp.mpf((int(mantissa), int(exponent))) for mantissa, exponent in row] for row in columns]


def _parts(number: Real) -> tuple[int, int]:
    sign, mantissa, exponent, _ = number._mpf_
    return int(-mantissa if sign else mantissa), int(exponent)


def solve_in_integers(matrix: Matrix, right: Matrix) -> list[list[Real]]:
    """Gaussian elimination with partial pivoting, in fixed point, on gmpy2's integers if mpmath has them."""
    size, shift = len(matrix), mp.prec + 16
    scales = [shift - _magnitude([entry for row in matrix for entry in row])]
    scales += [shift - _magnitude(row) for row in right]
    columns = [[entry.to_fixed(scales[0]) for entry in column] for column in zip(*matrix, strict=True)]
    columns += [[x.to_fixed(scale) for x in row] for row, scale in zip(right, scales[1:], strict=True)]
    table = np.array(columns, dtype=object).T.copy()
    for k in range(size):
        pivot = k + int(np.argmax(abs(table[k:, k])))
        table[[k, pivot]] = table[[pivot, k]]
        if not table[k, k]:
            raise ZeroDivisionError
        factors = (table[k + 1 :, k] << shift) // table[k, k]
        table[k + 1 :, k + 1 :] -= np.multiply.outer(factors, table[k, k + 1 :]) >> shift
    solution = table[:, size:] << shift
    for k in reversed(range(size)):
        solution[k] = (solution[k] - table[k, k + 1 : size] @ solution[k + 1 :]) // table[k, k]
    pairs = zip(solution.T, scales[1:], strict=True)
    return [[mp.ldexp(mp.mpf(x), scales[0] - scale - shift) for x in column] for column, scale in pairs]


def _magnitude(entries: Sequence[Real]) -> int:
    return max((int(mp.mag(entry)) for entry in entries if entry), default=0)
