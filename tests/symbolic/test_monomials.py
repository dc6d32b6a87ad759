from itertools import product

import numpy as np
import pytest
import sympy as sp
from scipy.integrate import lebedev_rule

from sphsym.symbolic.monomials import monomial_integral, monomial_proofs


def test_the_general_formula_is_proved():
    assert len(monomial_proofs()) == 3


def test_integrals_agree_with_a_lebedev_rule():
    points, weights = lebedev_rule(13)
    for powers in product(range(5), repeat=3):
        expected = weights @ np.prod(points.T**powers, axis=1)
        assert float(monomial_integral(powers)) == pytest.approx(expected, abs=1e-14)


def test_other_dimensions_are_covered():
    assert monomial_integral((2, 0)) == sp.pi
    assert monomial_integral((0, 0, 0, 0)) == 2 * sp.pi**2
