"""The catalogue against published figures, independent references and its own exact formulas."""

import json
import math
from fractions import Fraction

import mpmath
import numpy as np
import pytest

from sphsym import derivations, kernels
from sphsym.codegen import accuracy
from sphsym.kernels.text import NAMES
from sphsym.solvers.sums import elementwise

UNIT = 2.0**-52

CLOSED = [
    (name, case)
    for name in NAMES
    if name not in ("thin_plate", "sobolev")
    for case in derivations.family(name).cases
]
# None of these is among the parameters that `sphsym derive` measures.
UNSEEN = {"scale": (1e-5, 0.013, 1.9, 50.0), "h": (1e-12, 0.4999, 0.9999)}


def choices(name):
    symbols = derivations.family(name).parameters
    return [{symbol: value} for symbol in symbols for value in UNSEEN[symbol.name]] or [{}]


def make(name, case, numbers):
    return getattr(kernels, name)(**case, **{symbol.name: value for symbol, value in numbers.items()})


def test_every_family_has_a_function_and_a_derivation():
    assert sorted(NAMES) == sorted(derivations.NAMES)


def test_all_73_reference_kernels_are_met(shared):
    entries = json.loads((shared / "reference" / "kernels.json").read_text())
    assert len(entries) == 73
    for entry in entries:
        k = getattr(kernels, entry["name"])(**entry["params"])
        chords, values = zip(*entry["radial"], strict=True)
        true = [Fraction(value) for value in values]
        size = max(map(abs, true)) if chords[0] == 0 else abs(true[-1])
        for computed, value in zip(k.radial(chords), true, strict=True):
            assert abs(Fraction(computed) - value) <= 8 * UNIT * max(abs(value), size), k
        for degree, value in entry.get("coefficients", ()):
            assert k.coefficients(12)[degree] == pytest.approx(float(value), rel=1e-14, abs=0), k
        for angle, value in entry.get("cap_integral", ()):
            assert k.cap_integral(angle) == pytest.approx(float(value), rel=8 * UNIT, abs=0), k


@pytest.mark.parametrize(("name", "case"), CLOSED, ids=str)
def test_every_quantity_is_within_8_units_at_unseen_parameters(name, case):
    derivation = derivations.derivation(name, case)
    for numbers in choices(name):
        k = make(name, case, numbers)
        for quantity, sample in accuracy.samples(derivation, numbers, count=7).items():
            assert sample.error(k._evaluate(quantity, sample.points)) <= 8, (k, quantity)
            assert np.isnan(k._evaluate(quantity, np.array([np.nan]))), (k, quantity)
        rounding = 8 * UNIT * 4 * math.pi * abs(k(-1))  # what the measure allows for the rounding of r²
        assert k.cap_integral(math.pi) == pytest.approx(k.integral(), rel=16 * UNIT, abs=rounding)


@pytest.mark.parametrize(
    ("k", "quantity"),
    [
        (kernels.polyharmonic(2), "value"),
        (kernels.polyharmonic(2), "first"),
        (kernels.wendland(0, 0.6), "laplacian"),
        (kernels.matern(2.5, 0.3), "value"),
        (kernels.bessel(0.05), "first"),
        (kernels.wahba(3), "value"),
        (kernels.sobolev(1.2), "value"),
    ],
    ids=str,
)
def test_the_compiled_twin_agrees_with_numpy(k, quantity):
    s = np.concatenate([[0.0, np.nan, 4 + 4 * UNIT], np.geomspace(1e-50, 4, 200), np.linspace(0.01, 4, 200)])
    expected = k._evaluate(quantity, s)
    size = np.abs(expected[-200:]).max()
    np.testing.assert_allclose(elementwise(k, quantity, s), expected, rtol=8 * UNIT, atol=8 * UNIT * size)


@pytest.mark.parametrize(
    ("k", "order", "index"),
    [
        *((kernels.polyharmonic(p), p // 2 + 1, p / 2 + 1) for p in range(1, 7)),
        *((kernels.matern(n + 0.5, 1), 0, n + 1.5) for n in range(4)),
        *((kernels.wendland(n, 1), 0, n + 1.5) for n in range(4)),
        *((kernels.truncated_power(p, 1), 0, 1.5) for p in (2, 3, 4)),
        *((kernels.wahba(m), 0, m / 2 + 1) for m in range(1, 5)),
        (kernels.buhmann(1), 0, 2.5),
        (kernels.sobolev(2.25), 0, 2.25),
        (kernels.gaussian(1), 0, math.inf),
        (kernels.multiquadric(1), 1, math.inf),
        (kernels.spherical_multiquadric(0.5), 1, math.inf),
        (kernels.spherical_multiquadric_2(0.5), 2, math.inf),
    ],
    ids=str,
)
def test_derived_orders_and_indices_are_those_of_the_literature(k, order, index):
    assert (k.order, k.sobolev_index) == (order, index)


@pytest.mark.parametrize(
    "k",
    [kernels.polyharmonic(5), kernels.wendland(2, 1.3), kernels.log_spline(0.6), kernels.sobolev(3.5)],
    ids=str,
)
def test_the_laplacian_has_its_derivative_for_vector_fields(k):
    t, step = np.linspace(-0.9, 0.9, 7), 1e-6
    expected = (k.laplacian(t + step) - k.laplacian(t - step)) / (2 * step)
    np.testing.assert_allclose(k._evaluate("laplacian_first", 2 - 2 * t), expected, rtol=1e-6, atol=1e-8)


def test_sobolev_of_index_2_is_the_derivative_of_a_legendre_function():
    def green(mass, t):
        """Σ (2l + 1) Pₗ / 4π(l(l + 1) + mass)."""
        degree = -0.5 + mpmath.sqrt(0.25 - mass)
        return (-mpmath.legenp(degree, 0, -t) / (4 * mpmath.sin(mpmath.pi * degree))).real

    k = kernels.sobolev(2)
    with mpmath.workdps(30):
        for t in (-0.875, 0.25, 0.75):
            true = -mpmath.diff(lambda mass, t=t: green(mass, t), 1)
            assert abs(k(t) - true) <= 8 * UNIT * k(1)


@pytest.mark.parametrize("tau", [1.001, 1.3, 2.0, 3.02, 7.99, 40.0])
def test_sobolev_has_the_exact_limits_at_the_centre(tau):
    def total(weight):
        """The series at t = 1, by Euler and Maclaurin: a binomial series of Hurwitz zeta functions."""
        terms = (
            mpmath.binomial(-weight, n) * 0.75**n * mpmath.zeta(2 * weight + 2 * n - 1, 10.5)
            for n in range(14)
        )
        head = mpmath.fsum((l + 0.5) * mpmath.mpf(1 + l * (l + 1)) ** -weight for l in range(1, 10))
        return (head + mpmath.fsum(terms)) / (2 * mpmath.pi)

    k = kernels.sobolev(tau)
    with mpmath.workdps(40):
        index = mpmath.mpf(tau)
        assert k(1) == pytest.approx(float(total(index) + 1 / (4 * mpmath.pi)), rel=8 * UNIT, abs=0)
        laplacian = float(total(index) - total(index - 1)) if tau > 2 else -math.inf
    assert k.laplacian(1) == pytest.approx(laplacian, rel=32 * UNIT, abs=0)
    assert k.cap_integral(math.pi) == pytest.approx(1, rel=8 * UNIT, abs=0)


def test_sobolev_continues_below_its_table_as_a_power():
    k = kernels.sobolev(1.05)
    drops = k(1) - k.radial([1e-15, 1e-30, 1e-45])
    np.testing.assert_allclose(drops[1:] / drops[:-1], 10**-1.5, rtol=1e-9)
