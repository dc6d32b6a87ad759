import numpy as np
import pytest

import sphsym
from benchmarks import functions
from benchmarks.papers import hybrid, integration, rates


def within(factor, ours, published):
    ratios = np.divide(ours, published)
    return bool(((ratios > 1 / factor) & (ratios < factor)).all())


def test_the_integrals_of_frankes_functions_are_as_published():
    z, weights = np.polynomial.legendre.leggauss(200)
    lon, lat = np.meshgrid(np.arange(400) * 0.9, np.degrees(np.arcsin(z)))
    x = sphsym.from_lonlat(lon=lon, lat=lat)
    integrals = [2 * np.pi * weights @ f(x).mean(axis=1) for f in (functions.franke_1, functions.franke_2)]
    assert integrals == pytest.approx([functions.FRANKE_1_INTEGRAL, functions.FRANKE_2_INTEGRAL], rel=1e-13)


@pytest.mark.parametrize("kernel", integration.TABLE_6_1, ids=repr)
def test_table_6_1_has_the_published_orders_of_magnitude(kernel):
    ours, published = integration.accuracy(kernel, 1), integration.TABLE_6_1[kernel]
    assert within(
        3, [ours.l2, ours.uniform, ours.condition], [published.l2, published.uniform, published.condition]
    )
    assert within(3, ours.integral, 1e-5)  # the published ones scatter from 1e-6 to 9e-4


@pytest.mark.parametrize("row", [3, 4])
def test_tables_6_2_and_6_4_hold_for_the_kernels_with_positive_weights(row):
    kernel, published = list(integration.TABLE_6_2.items())[row]
    assert within(4, integration.accuracy(kernel, 2)[2:], published[2:])
    ours = integration.weights(kernel)
    assert within(5, ours[:2], integration.TABLE_6_4[row][:2])
    assert ours[2:] == pytest.approx((1, 4 * np.pi, 0), abs=1e-3)


def test_the_stationary_multilevel_method_stays_sparse_and_well_conditioned():
    steps = integration.multilevel(4.0)
    assert all(50 < step.condition < 400 for step in steps)
    assert steps[-1].condition > 200
    assert steps[-1].nonzero_fraction == pytest.approx(0.06, abs=0.005)
    assert within(1.5, steps[-1].worst_integral, 6e-4) and within(5, steps[-1].integral, 6e-4)


def test_the_multilevel_method_with_a_fixed_scale_has_the_published_conditions():
    ours, published = (
        np.array([step[:3] for step in steps])
        for steps in (integration.multilevel(None), integration.TABLE_6_3_FIXED)
    )
    assert within(2, ours, published)


@pytest.mark.parametrize(
    ("degree", "scale"), [(-1, 0.1), (-1, 2.0), (3, 0.5), (5, 0.1), (10, 0.1), (10, 2.0)]
)
def test_table_7_1_has_the_published_orders_of_magnitude(degree, scale):
    assert within(
        5, hybrid.uniform_error(degree, scale), hybrid.TABLE_7_1[degree][hybrid.SCALES.index(scale)]
    )


def test_the_rate_is_the_targets_smoothness_up_to_twice_the_kernels():
    measured = rates.algebraic((200, 400, 800, 1600)).rates()
    np.testing.assert_allclose(measured, [(1.5, 0.5), (2.5, 1.5), (5, 4), (5, 5)], atol=0.3)


def test_a_smooth_kernel_converges_faster_than_any_power():
    errors = rates.spectral((200, 400, 800, 1600), trials=4)
    slopes = np.diff(np.log(errors.uniform[:, 0])) / np.diff(np.log(errors.mesh_norms))
    assert (np.diff(slopes) > 1).all() and errors.decay() > rates.ALPHA / 2
