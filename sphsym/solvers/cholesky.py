"""Cholesky factorisation and symmetric products in place, for matrices of any size."""

import numpy as np
from scipy.linalg import blas, lapack

from sphsym._arrays import Floats
from sphsym._runtime import progress

# OpenBLAS's threaded rank-k update overruns its buffer and crashes the process on large matrices: from about
# 16,000 rows with two threads and AVX-512 (NumPy's issue 19685). Panels avoid it, and can be interrupted.
_WHOLE = 10_000
_PANEL = 1024


def add_square(a: Floats, columns: Floats) -> None:
    """Add columns · columnsᵀ to the lower triangle of `a`, in Fortran order, and perhaps to the rest."""
    assert a.flags.f_contiguous
    if len(a) <= _WHOLE:
        blas.dsyrk(1.0, columns, beta=1.0, c=a, lower=1, overwrite_c=1)
    else:
        blas.dgemm(1.0, columns, columns, beta=1.0, c=a, trans_b=1, overwrite_c=1)


def factorise(a: Floats) -> bool:
    """Overwrite the lower triangle of `a`, in Fortran order, by its factor; False if there is none."""
    assert a.flags.f_contiguous
    count = len(a)
    if count <= _WHOLE:
        return bool(lapack.dpotrf(a, lower=1, clean=0, overwrite_a=1)[1] == 0)
    with progress("factorising", 1.0) as advance:
        for start in range(0, count, _PANEL):
            stop = min(start + _PANEL, count)
            corner = a[start:stop, start:stop]
            corner[:] = np.tril(corner)  # what lies above the diagonal may be undefined
            a[start:, start:stop] -= (a[start:stop, :start] @ a[start:, :start].T).T
            corner[:], info = lapack.dpotrf(corner, lower=1)
            if info:
                return False
            if stop < count:
                below = a[stop:, start:stop]
                below[:] = blas.dtrsm(1.0, corner, below, side=1, lower=1, trans_a=1)
            low, high = start / count, stop / count
            advance(high**2 * (3 - 2 * high) - low**2 * (3 - 2 * low))
    return True
