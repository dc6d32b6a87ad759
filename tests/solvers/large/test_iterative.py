"""The iterative route against the dense one, and on data too large for that."""

import numpy as np
import pytest

import sphsym
from sphsym import kernels, nodes
from sphsym.solvers import sums
from sphsym.solvers.large import evaluate, iterative, neighbours, preconditioner
from sphsym.solvers.system import System
from sphsym.sphere import harmonics

SPLINE = kernels.polyharmonic(2)


def wave(x):
    return np.sin(3 * x[:, 0]) * np.exp(x[:, 1]) + x[:, 2] ** 3


def disagreement(x, values, y, **options):
    fast, dense = (sphsym.fit(x, values, solver=solver, **options) for solver in ("iterative", "dense"))
    assert fast.solver == "iterative"
    assert fast.residual <= 1e-8
    return np.abs(fast(y) - dense(y)).max()


@pytest.mark.parametrize("smoothing", [0.0, 1e-3])
def test_it_agrees_with_the_dense_solve_however_the_sites_cluster(layout, smoothing):
    x = layout(1500)
    y = x[::5] + 1e-4 * nodes.random(len(x[::5]))
    y /= np.linalg.norm(y, axis=1, keepdims=True)
    assert disagreement(x, wave(x), y, kernel=SPLINE, smoothing=smoothing) < 1e-7


@pytest.mark.parametrize(
    ("kernel", "degree"),
    [
        (kernels.thin_plate(), None),
        (kernels.thin_plate(m=3), 2),
        (SPLINE, 20),
        (kernels.wendland(1, 0.05), -1),
        (kernels.wendland(1, 1.35), 3),
        (kernels.matern(1.5, 0.3), None),
    ],
    ids=repr,
)
def test_it_agrees_with_the_dense_solve_for_each_kind_of_kernel_and_trend(kernel, degree):
    x = nodes.random(1500)
    assert disagreement(x, wave(x), nodes.fibonacci(300), kernel=kernel, degree=degree) < 2e-7


def test_it_agrees_for_many_fields_with_errors_of_which_some_are_zero(rng):
    x = nodes.random(1200)
    values = np.column_stack([wave(x), np.zeros(len(x)), 1 + x[:, 0], rng.normal(size=(len(x), 15))])
    sigma = rng.random(len(x)) * (rng.random(len(x)) < 0.8)
    assert disagreement(x, values, x, kernel=SPLINE, smoothing=0.01, sigma=sigma) < 1e-6


@pytest.mark.parametrize("dimension", [2, 4])
def test_it_works_on_other_spheres(dimension, rng):
    x = rng.normal(size=(600, dimension))
    x /= np.linalg.norm(x, axis=1, keepdims=True)
    kernel = kernels.thin_plate(m=dimension // 2, d=dimension)
    assert disagreement(x, np.exp(x[:, 0]), -x, kernel=kernel) < 1e-6


@pytest.mark.parametrize("count", [4, 5, 37, 257])
def test_it_works_on_a_handful_of_sites(count):
    x = nodes.random(count)
    assert disagreement(x, wave(x), -x, kernel=SPLINE) < 1e-7


@pytest.mark.parametrize("kernel", [SPLINE, kernels.thin_plate(), kernels.wendland(1, 1.35)], ids=repr)
def test_cubature_weights_agree_with_the_dense_ones(kernel):
    x = nodes.orbit(1500, revolutions=30)
    fast, dense = (sphsym.cubature(x, kernel, solver=solver).weights for solver in ("iterative", "dense"))
    np.testing.assert_allclose(fast, dense, rtol=0, atol=1e-6 * dense.mean())


def test_few_iterations_serve_however_the_sites_cluster(layout):
    x = layout(20_000)
    model = sphsym.fit(x, wave(x), SPLINE)
    assert model.solver == "iterative"
    assert model.iterations <= 16
    assert np.abs(model(x[::100]) - wave(x[::100])).max() < 1e-6


def true_residual(system, rhs, found):
    fitted = sums.apply(system.kernel, "value", system.sites, system.sites, found.weights)
    rest = rhs - fitted - harmonics.synthesis(found.trend, system.sites)
    return np.linalg.norm(rest) / system.data_norm(rhs)[0]


@pytest.mark.parametrize("tolerance", [1e-3, 1e-8, 1e-12])
def test_the_recorded_residual_is_the_true_one(tolerance):
    system = System(SPLINE, nodes.random(6000), 1)
    rhs = wave(system.sites)[:, None]
    found = iterative.solve(system, rhs, np.zeros((4, 1)), tolerance)
    assert tolerance / 1000 < found.residual <= tolerance
    assert found.residual == pytest.approx(true_residual(system, rhs, found), rel=0.3)


def test_a_wrong_fast_sum_is_caught_by_the_direct_one(monkeypatch):
    prepare = evaluate.prepare

    def wrong(*arguments):
        right = prepare(*arguments)
        return lambda weights: 1.001 * right(weights)

    monkeypatch.setattr(evaluate, "prepare", wrong)
    x = nodes.random(1000)
    with pytest.warns(sphsym.SphsymWarning, match="stalled"):
        assert sphsym.fit(x, wave(x), SPLINE, solver="iterative").residual > 1e-4


def test_a_kernel_too_smooth_to_iterate_on_says_so(rng):
    x = nodes.random(1000)
    with pytest.raises(sphsym.SphsymError, match="less smooth kernel"):
        sphsym.fit(x, rng.normal(size=len(x)), kernels.matern(1.5, 1e6), solver="iterative")


def test_without_the_extra_it_solves_and_says_what_that_would_save(without_ducc0):
    x = nodes.random(40_000)
    with pytest.warns(sphsym.SphsymWarning, match="'large' extra"):
        assert sphsym.fit(x, wave(x), SPLINE).residual <= 1e-8


def test_work_beyond_the_memory_is_refused_before_it_starts():
    system = System(SPLINE, np.broadcast_to([0.0, 0.0, 1.0], (10**8, 3)), 300)
    with pytest.raises(MemoryError, match="lower the degree"):
        iterative.solve(system, np.broadcast_to(0.0, (10**8, 1)), np.zeros((301**2, 1)), 1e-8)


def test_predecessors_are_the_nearest_even_among_ties_and_repeats(layout):
    x = layout(1000)
    x = np.vstack([x, np.repeat(x[:1], 200, axis=0)])
    x = x[neighbours.spatial_order(x)]
    rank = np.argsort(neighbours.coarse_to_fine(x))
    late = np.flatnonzero(rank >= 40)
    lists = neighbours.predecessors(x, rank, 20, 40)[late]
    squares = np.where(rank < rank[late, None], sums.squared_chords(x[late], x), np.inf)
    assert np.array_equal(lists[:, -1], late)
    assert (np.diff(np.sort(lists)) > 0).all()
    found = np.sort(np.take_along_axis(squares, lists[:, :-1], axis=1))
    np.testing.assert_allclose(found, np.sort(squares)[:, :20], rtol=1e-12, atol=1e-18)


def read(shared, name, column):
    table = sphsym.read_table(shared / "data" / name, value=column)
    return table.points, table.values


@pytest.mark.parametrize("smoothing", [0.0, 1e-6])
def test_the_geoid_fits(shared, smoothing):
    x, heights = read(shared, "geoid_osu91a_1deg.csv", "geoid_m")
    model = sphsym.fit(x, heights, smoothing=smoothing)
    assert model.residual <= 1e-8
    assert np.std(model(x) - heights) < (0.2 if smoothing else 1e-6)


def test_argo_fits_as_far_as_its_closest_floats_allow(shared):
    x, temperatures = read(shared, "argo2016.csv", "temp100")
    assert sphsym.fit(x, temperatures, smoothing=1e-4).residual <= 1e-8
    with pytest.warns(sphsym.SphsymWarning):
        model = sphsym.fit(x, temperatures)
    assert np.median(np.abs(model(x) - temperatures)) < 1e-2


@pytest.mark.parametrize("smoothing", [0.1, 30.0])
def test_heavy_smoothing_of_a_crowd_takes_few_iterations(smoothing, rng):
    x = np.vstack([nodes.random(5000), [0, 0, 1] + 0.02 * nodes.random(25_000, seed=1)])
    x /= np.linalg.norm(x, axis=1, keepdims=True)
    model = sphsym.fit(x, wave(x) + rng.normal(size=len(x)), smoothing=smoothing)
    assert model.residual <= 1e-8
    assert model.iterations <= 35


def test_a_smooth_kernel_iterates_only_if_it_is_narrow_or_smoothed():
    x = nodes.fibonacci(10_000)
    assert iterative.worthwhile(System(kernels.gaussian(0.03), x, -1), 1)
    assert iterative.worthwhile(System(kernels.gaussian(0.3), x, -1, np.full(len(x), 0.1)), 1)
    assert not iterative.worthwhile(System(kernels.gaussian(0.3), x, -1), 1)


def test_the_factor_multiplies_alike_in_any_number_of_bands(monkeypatch):
    x = nodes.random(1000)
    whole = sphsym.fit(x, wave(x), SPLINE, solver="iterative")
    monkeypatch.setattr(preconditioner, "_BAND", 100)
    with sphsym.thread_limit(3):
        banded = sphsym.fit(x, wave(x), SPLINE, solver="iterative")
    assert banded.iterations == whole.iterations
    np.testing.assert_allclose(banded(-x), whole(-x), rtol=0, atol=1e-11)
