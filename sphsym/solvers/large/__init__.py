"""Kernel sums and solves in near-linear time and memory.

`evaluate` chooses between two fast sums on S²: harmonic transforms plus a short-range rest (`split`), and
interpolation on a tree of cells (`treecode`). `iterative` runs conjugate gradients on either, with a sparse
inverse Cholesky `preconditioner`, and `gcv` chooses the smoothing. Numba and ducc0 load on first use.
"""
