"""The symbols that every formula shares."""

import sympy as sp

t = sp.Symbol("t", real=True)  # the cosine x·y
r = sp.Symbol("r", positive=True)  # the chord |x − y|
s = sp.Symbol("s", positive=True)  # its square, 2 − 2t
l = sp.Symbol("l", integer=True, nonnegative=True)  # the degree of a harmonic

scale = sp.Symbol("scale", positive=True)
h = sp.Symbol("h", positive=True)  # also below 1
tau = sp.Symbol("tau", positive=True)  # also above 1

rho = sp.Symbol("rho", positive=True)  # the argument of a radial profile, such as r / scale
