import tracemalloc

import numpy as np
import pytest

import sphsym
from sphsym import _runtime, kernels, nodes
from sphsym.solvers import dense, search, sparse, sums
from sphsym.solvers.system import System

WENDLAND = kernels.wendland(k=1, scale=0.3)


def cluster(count, radius, seed=0):
    points = [0, 0, 1] + radius * nodes.random(count, seed=seed) * np.linspace(0.01, 1, count)[:, None] ** 0.5
    return points / np.linalg.norm(points, axis=1, keepdims=True)


@pytest.fixture(params=["band", "approximate inverse"])
def either_inverse(request, monkeypatch):
    monkeypatch.setattr(sparse, "_costs", lambda *_: (0, 1) if request.param == "band" else (1, 0))
    return request.param


@pytest.mark.parametrize(("degree", "noisy", "fields"), [(-1, False, 1), (0, True, 40), (4, False, 3)])
def test_the_solution_is_the_dense_one(either_inverse, rng, degree, noisy, fields):
    noise = rng.uniform(0, 1e-2, 800) * (np.arange(800) % 3 > 0) if noisy else None
    system = System(WENDLAND, nodes.random(800, seed=1), degree, noise)
    rhs, moments = rng.normal(size=(800, fields)), rng.normal(size=(system.trend_size, fields))
    found, expected = (
        sparse.solve(system, rhs, moments, 1e-11),
        dense.Factor(system).solution(rhs, moments, 1e-11),
    )
    assert found.route == "sparse" and found.residual <= 1e-11
    assert (found.iterations == 0) == (either_inverse == "band")
    assert np.abs(found.weights - expected.weights).max() < 1e-8 * np.abs(expected.weights).max()
    np.testing.assert_allclose(found.trend, expected.trend, atol=1e-8)


@pytest.mark.parametrize(
    "kernel",
    [
        kernels.wendland(0, 1e-4),
        kernels.wendland(3, 2.5),
        kernels.buhmann(0.7),
        kernels.truncated_power(3, 0.4),
    ],
    ids=repr,
)
@pytest.mark.parametrize("count", [1, 2, 150])
def test_any_support_and_size_fits_and_integrates_as_dense(rng, kernel, count):
    x, y = nodes.fibonacci(count), nodes.random(50)
    values = rng.normal(size=count)
    model, expected = (sphsym.fit(x, values, kernel, 0, solver=solver) for solver in ("sparse", "dense"))
    np.testing.assert_allclose(model(y), expected(y), atol=1e-8)
    assert sphsym.cubature(x, kernel, 0, solver="sparse")(values) == pytest.approx(model.integral(), abs=1e-8)


def test_a_large_fit_is_sparse_by_default_and_in_memory():
    x = nodes.fibonacci(20_000)
    kernel = kernels.wendland(1, 0.06)
    tracemalloc.start()
    model = sphsym.fit(x, x[:, 0], kernel)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert model.solver == "sparse" and peak < 8 * len(x) ** 2 / 15
    np.testing.assert_allclose(model(x), x[:, 0], atol=1e-7)


def test_wide_supports_and_clusters_are_not_worthwhile():
    x = nodes.fibonacci(50_000)
    assert sparse.worthwhile(System(kernels.wendland(1, 0.05), x, -1))
    assert not sparse.worthwhile(System(kernels.wendland(1, 1.0), x, -1))
    assert not sparse.worthwhile(System(kernels.wendland(1, 0.05), cluster(50_000, 0.05), -1))


def test_a_global_kernel_is_refused():
    with pytest.raises(ValueError, match=r"needs a kernel of compact support.*gaussian"):
        sphsym.fit(nodes.fibonacci(20), np.ones(20), kernels.gaussian(0.1), solver="sparse")


def test_a_cluster_that_would_exhaust_memory_is_refused_before_any_pair_is_listed(monkeypatch):
    monkeypatch.setattr(_runtime, "available_memory", lambda: 10**8)
    monkeypatch.setattr(sparse, "_Matrix", None)
    x = np.vstack([nodes.fibonacci(20_000), cluster(4000, 0.002)])
    with pytest.raises(MemoryError, match=r"24,000 sites with \d+ neighbours.*solver='iterative'"):
        sphsym.fit(x, x[:, 0], kernels.wendland(1, 0.01), solver="sparse")


def test_sites_too_close_for_doubles_are_never_fitted_silently(either_inverse, rng):
    x = nodes.fibonacci(400)
    x = np.vstack([x, x[:5] + 3e-8 * np.cross(x[:5], [1, 0, 0])])
    with pytest.raises((sphsym.SphsymWarning, ArithmeticError), match="relative residual"):
        sphsym.fit(x, rng.normal(size=len(x)), kernels.wendland(3, 0.8), solver="sparse")


def test_searched_sums_equal_direct_ones(rng):
    centres = np.vstack([nodes.random(500, seed=1), cluster(500, 0.1)])
    centres = centres[centres[:, 2] > -0.2]
    targets = np.vstack([nodes.random(2000, seed=2), centres[:50], np.tile(centres[0], (600, 1))])
    weights = rng.normal(size=(len(centres), 2))
    for quantity, fields in [("value", 1), ("laplacian", 2)]:
        arguments = WENDLAND, quantity, targets, centres, weights[:, :fields]
        expected = sums.apply(*arguments)
        np.testing.assert_allclose(search.apply(*arguments), expected, atol=1e-13 * np.abs(expected).max())
    arguments = WENDLAND, targets, centres, weights
    np.testing.assert_allclose(search.apply_gradient(*arguments), sums.apply_gradient(*arguments), atol=1e-11)
    assert search.apply(WENDLAND, "value", targets[:0], centres, weights).shape == (0, 2)


def test_searching_is_chosen_only_where_most_pairs_vanish():
    x, crowd = nodes.fibonacci(30_000), cluster(30_000, 0.1)
    assert search.worth_searching(WENDLAND, x, x)
    assert not search.worth_searching(WENDLAND, x[:100], x)
    assert not search.worth_searching(WENDLAND, crowd, crowd)
    assert search.nonzero_fraction(WENDLAND, x, x) == pytest.approx(0.3**2 / 4, rel=0.01)
