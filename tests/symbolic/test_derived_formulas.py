"""Derived formulas equal those of the literature, and false claims are not proved."""

import pytest
import sympy as sp

from sphsym import SphsymError, derivations
from sphsym.symbolic import recurrences, spectra
from sphsym.symbolic.calculus import sphere_integral
from sphsym.symbolic.proof import prove, vanishes
from sphsym.symbolic.symbols import h, l, rho, s, scale

HALF = sp.S.Half


def profile(name, quantity="value", **case):
    return derivations.derivation(name, case).formulas[quantity].subs({scale: 1, s: rho**2})


@pytest.mark.parametrize(
    ("name", "case", "published"),
    [
        ("wendland", {"k": 1}, (1 - rho) ** 4 * (4 * rho + 1)),
        ("wendland", {"k": 2}, (1 - rho) ** 6 * (35 * rho**2 + 18 * rho + 3) / 3),
        ("wendland", {"k": 3}, (1 - rho) ** 8 * (32 * rho**3 + 25 * rho**2 + 8 * rho + 1)),
        ("matern", {"nu": 3.5}, sp.exp(-rho) * (15 + 15 * rho + 6 * rho**2 + rho**3) / 15),
        ("wahba", {"m": 1}, 1 - rho + rho**2 / 2 * sp.log((rho + 2) / rho)),
    ],
)
def test_derived_kernels_are_the_published_ones(name, case, published):
    assert vanishes(profile(name, **case) - published)


@pytest.mark.parametrize(
    ("name", "case", "published"),
    [
        ("legendre", {}, 2 * sp.pi * h**l / (l + HALF)),
        ("poisson", {}, 4 * sp.pi * h**l),
        ("wahba", {"m": 1}, 2 * sp.pi / ((l + HALF) * (l + 1) * (l + 2))),
        ("polyharmonic", {"power": 2}, 8 * sp.pi / sp.rf(l - 1, 4)),
        ("polyharmonic", {"power": 3}, 18 * sp.pi / sp.rf(l - 3 * HALF, 5)),
    ],
)
def test_derived_coefficients_are_wrights(name, case, published):
    assert vanishes(derivations.derivation(name, case).spectrum.general - published)


def test_the_thin_plate_antiderivative_is_that_of_table_2_1():
    assert vanishes(profile("polyharmonic", "cap", power=2) / sp.pi - rho**4 * (sp.log(rho**2) / 4 - HALF**3))


def test_the_log_splines_long_antiderivative_gives_4_pi_on_the_sphere():
    derivation = derivations.derivation("log_spline", {})
    assert sphere_integral(derivation.definition, derivation.formulas["cap"]) == 4 * sp.pi


def test_false_claims_are_refused():
    with pytest.raises(SphsymError, match="cannot prove that it is so"):
        prove("it is so", sp.sqrt((h - 1) ** 2) - (h - 1))
    spectrum = derivations.derivation("gaussian", {}).spectrum
    with pytest.raises(SphsymError, match="cannot prove"):
        recurrences.identify(spectrum, 2 * spectrum.general)  # the factor that Wright's table has too many
    with pytest.raises(SphsymError, match="signs"):
        spectra.order_from_signs((h - HALF) / (l + 1))
