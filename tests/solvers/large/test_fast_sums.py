"""The fast sums against direct ones."""

import numpy as np
import pytest

from sphsym import kernels, nodes, thread_limit
from sphsym.solvers import sums
from sphsym.solvers.large import evaluate, proxies, split, transforms, treecode
from sphsym.sphere import harmonics

SPLINE = kernels.polyharmonic(2)


def slip(kernel, found, targets, centres, weights, quantity="value"):
    """The rms error at some targets, for weights of unit norm."""
    rows = slice(None, None, len(targets) // 100)
    if quantity == "first":
        expected = sums.apply_gradient(kernel, targets[rows], centres, weights)
    else:
        expected = sums.apply(kernel, quantity, targets[rows], centres, weights)
    return np.sqrt(np.mean((found[rows] - expected) ** 2)) / np.linalg.norm(weights[:, 0])


@pytest.mark.parametrize("accuracy", [1e-10, 1e-14])
def test_sums_at_the_centres_are_as_accurate_as_asked(layout, accuracy, rng):
    x = layout(20_000)
    weights = rng.normal(size=(len(x), 2))
    found = evaluate.prepare(SPLINE, "value", x, None, 2, accuracy)(weights)
    assert slip(SPLINE, found, x, x, weights) < accuracy * evaluate.largest(SPLINE, x)


def test_the_tree_alone_sums_at_other_targets(layout, without_ducc0, rng):
    x = layout(20_000)
    y = np.vstack([x[::2], nodes.random(5000, seed=3), np.eye(3), -np.eye(3)])[::-1]
    weights = rng.normal(size=(len(x), 1))
    assert slip(SPLINE, evaluate.apply(SPLINE, "value", y, x, weights), y, x, weights) < 1e-14


def test_work_on_the_tree_grows_linearly_however_the_sites_cluster(layout):
    def pairs(count):
        return treecode.TreeSum(SPLINE, "value", layout(count), None, reach=np.inf, error=1e-10).pairs

    assert pairs(160_000) < 6 * pairs(40_000)


@pytest.mark.parametrize(
    "kernel",
    [kernels.wendland(1, 0.05), kernels.wendland(1, 1.35), kernels.matern(1.5, 0.01), kernels.thin_plate()],
    ids=repr,
)
def test_narrow_compact_and_intrinsic_kernels_sum_accurately(kernel, rng):
    x = nodes.orbit(30_000)
    weights = rng.normal(size=(len(x), 1))
    assert slip(kernel, evaluate.prepare(kernel, "value", x, None, 1)(weights), x, x, weights) < 1e-14


def test_well_spread_sites_take_the_harmonic_split():
    pytest.importorskip("ducc0")
    assert isinstance(evaluate.prepare(SPLINE, "value", nodes.random(20_000), None, 1), split.SplitSum)


def test_a_kink_inside_the_support_is_never_interpolated_across():
    def kinked(s):
        return np.exp(-s) + np.maximum(0.7321 - s, 0) ** 2

    assert not proxies.orders(kinked, 14, np.inf, np.inf, 1e-14).any()
    assert proxies.orders(lambda s: np.exp(-s), 14, np.inf, np.inf, 1e-14)[2:15].all()


def test_a_kernel_with_a_distant_kink_is_not_split():
    assert split.split(kernels.wendland(0, 1.0), 256, 1e-12) is None


@pytest.mark.parametrize(
    ("kernel", "quantity"),
    [
        (kernels.polyharmonic(1), "first"),
        (kernels.thin_plate(), "first"),
        (kernels.thin_plate(3), "laplacian"),
    ],
    ids=repr,
)
def test_derivatives_sum_accurately_even_at_the_centres(kernel, quantity, rng):
    x = nodes.random(20_000)
    y, weights = np.vstack([x[:10_000], nodes.random(10_000, seed=1)]), rng.normal(size=(len(x), 2))
    if quantity == "first":
        found = evaluate.apply_gradient(kernel, y, x, weights)
    else:
        found = evaluate.apply(kernel, quantity, y, x, weights)
    assert slip(kernel, found, y, x, weights, quantity) < 2e-14


def test_a_laplacian_that_is_infinite_at_a_centre_spoils_no_other_target(rng):
    x = nodes.random(20_000)
    y, weights = np.vstack([x[:1], nodes.random(20_000, seed=1)]), rng.normal(size=(len(x), 1))
    found = evaluate.apply(SPLINE, "laplacian", y, x, weights)
    assert np.isinf(found[0, 0])
    assert slip(SPLINE, found[1:], y[1:], x, weights, "laplacian") < 1e-12


def test_a_sum_repeats_exactly_and_hardly_depends_on_the_threads(rng):
    x, weights = nodes.random(20_000), rng.normal(size=(20_000, 1))
    apply = evaluate.prepare(SPLINE, "value", x, None, 1)
    found = apply(weights)
    assert np.array_equal(found, apply(weights))
    with thread_limit(1):
        np.testing.assert_allclose(apply(weights), found, rtol=0, atol=1e-11)


def test_transforms_keep_the_convention_of_the_harmonics(rng):
    pytest.importorskip("ducc0")
    x = np.vstack([nodes.random(11_000), np.eye(3), -np.eye(3)])
    weights, coefficients = rng.normal(size=(len(x), 2)), rng.normal(size=(41**2, 2))
    assert transforms._transform(x, 40) is not None
    basis = harmonics.basis(x, 40)
    np.testing.assert_allclose(transforms.analysis(weights, x, 40), basis.T @ weights, rtol=0, atol=1e-10)
    np.testing.assert_allclose(
        transforms.synthesis(coefficients, x), basis @ coefficients, rtol=0, atol=1e-10
    )
