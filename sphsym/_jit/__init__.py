"""Compilation with Numba. Importing this package loads Numba, so only large problems do."""

from sphsym._jit.compiler import jit, specialise

__all__ = ["jit", "specialise"]
