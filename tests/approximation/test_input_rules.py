import numpy as np
import pandas as pd
import pytest

import sphsym
from sphsym import SphsymWarning, kernels, nodes

X, Y = nodes.fibonacci(80), nodes.random(20, seed=1)
VALUES = np.exp(X[:, 0])


def same(a, b, atol=1e-11):
    np.testing.assert_allclose(a(Y), b(Y), rtol=0, atol=atol)


@pytest.mark.parametrize("smoothing", [0.0, 0.01])
@pytest.mark.parametrize("dtype", [np.float64, np.float32])
def test_one_site_written_in_several_ways_merges_silently(smoothing, dtype):
    lon, lat = np.radians(np.array([[-180, 180, 0, 77, 200], [10, 10, 90, 90, 90]], dtype=dtype))
    repeats = np.column_stack([np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)])
    x, values = np.vstack([X.astype(dtype), repeats]), np.r_[VALUES, 1, 1, 2, 2, 2]
    s, once = sphsym.fit(x, values, smoothing=smoothing), [*range(81), 82]
    assert len(s.sites) == 82
    same(s, sphsym.fit(x[once], values[once], smoothing=smoothing))


def test_differing_values_at_a_site_are_averaged_with_a_count():
    with pytest.warns(SphsymWarning, match="at 2 repeated sites") as caught:
        s = sphsym.fit(np.vstack([X, X[[0, 0, 5]]]), np.r_[VALUES, VALUES[[0, 0, 5]] + [1, 2, 4]])
    assert caught[0].filename == __file__
    assert s(X[[0, 5]]) == pytest.approx(VALUES[[0, 5]] + [1, 2])


def test_differing_values_all_count_when_smoothing():
    twice = sphsym.fit(np.vstack([X, X]), np.r_[VALUES + 0.1, VALUES - 0.1], smoothing=0.02)
    same(twice, sphsym.fit(X, VALUES, smoothing=0.01))


def test_incomplete_rows_are_dropped_with_a_count():
    x, values = X.copy(), np.ma.array(VALUES.copy(), mask=np.arange(80) == 0)
    values[1], values[2], x[3, 1] = np.nan, np.inf, np.nan
    with pytest.warns(SphsymWarning, match="dropped 4 of 80"):
        s = sphsym.fit(x, values)
    same(s, sphsym.fit(X[4:], VALUES[4:]))
    assert np.isnan(s.leave_one_out()).tolist() == [True] * 4 + [False] * 76


def test_a_gap_in_one_field_costs_the_others_nothing():
    values = np.column_stack([VALUES] * 3)
    values[:30, 1] = np.nan
    with pytest.warns(SphsymWarning, match="dropped 30"):
        s = sphsym.fit(X, values)
    whole, part = sphsym.fit(X, VALUES)(Y), sphsym.fit(X[30:], VALUES[30:])(Y)
    np.testing.assert_allclose(s(Y), np.column_stack([whole, part, whole]), atol=1e-11)


def test_a_nan_query_gives_nan_there_only():
    s, y = sphsym.fit(X, VALUES), np.array([X[0], [np.nan, 0, 0], X[1]])
    for method in (s, s.std, s.power_function, lambda y: s.gradient(y)[:, 0]):
        assert np.isnan(method(y)).tolist() == [False, True, False]
    assert np.isnan(s([np.inf, 0, 0]))


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"kernel": kernels.thin_plate(m=1)}, r"unbounded.*thin_plate\(m=2"),
        ({"kernel": kernels.polyharmonic(2), "degree": 0}, "use degree=1"),
        ({"kernel": "gaussian"}, "sphsym.kernels"),
        ({"kernel": kernels.gaussian}, "sphsym.kernels"),
        ({"degree": 1.5}, "whole number"),
        ({"degree": 10**400}, "whole number"),
        ({"degree": 9}, "80 distinct sites cannot determine"),
        ({"smoothing": -1}, "at least 0"),
        ({"smoothing": np.nan}, "finite"),
        ({"smoothing": "auto"}, "'gcv'"),
        ({"smoothing": 1, "sigma": -np.ones(80)}, "negative"),
        ({"smoothing": 1, "sigma": np.ones(5)}, "80 standard errors"),
        ({"smoothing": 1, "sigma": np.ones((80, 80))}, "positive definite"),
        ({"smoothing": 1, "sigma": np.tri(80)}, "symmetric"),
        ({"smoothing": 1, "sigma": np.eye(80), "solver": "iterative"}, "solver='dense'"),
        ({"solver": "lu"}, "'dense'"),
        ({"tolerance": 0}, "positive"),
        ({"centres": nodes.fibonacci(81)}, "fewer centres"),
        ({"centres": 10, "sigma": np.arange(80)}, "exact"),
        ({"values": VALUES[1:]}, "80 sites"),
        ({"values": np.ones((2, 80))}, "transposed"),
        ({"values": VALUES * np.nan}, "no row is left"),
        ({"values": VALUES * 1j}, "real numbers"),
        ({"x": [], "values": []}, "empty"),
        ({"x": 6371 * X}, "unit sphere"),
    ],
)
def test_bad_arguments_name_the_cause(options, message):
    with pytest.raises(sphsym.SphsymError, match=message) as caught:
        sphsym.fit(**{"x": X, "values": VALUES, **options})
    assert isinstance(caught.value, ValueError | TypeError)


def test_sigma_without_smoothing_is_not_ignored_silently():
    with pytest.warns(SphsymWarning, match="sigma has no effect"):
        sphsym.fit(X, VALUES, sigma=np.ones(80))


@pytest.mark.parametrize("solver", ["dense", "iterative"])
def test_sites_on_a_circle_do_not_determine_a_linear_trend(solver):
    equator = sphsym.from_lonlat(lon=np.arange(8) * 45, lat=0)
    with pytest.raises(ValueError, match="do not determine a trend of degree 1"):
        sphsym.fit(equator, np.arange(8), degree=1, solver=solver)


def test_an_ill_conditioned_system_reports_its_residual():
    close = X[0] + 3e-8 * np.cross(X[0], X[40])
    with pytest.warns(SphsymWarning, match=r"residual with .* is \d\.\de-\d+"):
        sphsym.fit(np.vstack([X, close]), np.r_[VALUES, VALUES[0] + 0.1], kernels.thin_plate(m=3))


def test_a_dense_solve_too_large_for_memory_is_refused_with_the_way_out():
    x = nodes.fibonacci(400_000)
    with pytest.raises(MemoryError, match=r"1,280\.\d GB.*iterative"):
        sphsym.fit(x, x[:, 0], solver="dense")


def test_an_empty_hemisphere_and_a_single_point_work():
    north = X[X[:, 2] > 0]
    assert sphsym.fit(north, north[:, 0], degree=1).integral() == pytest.approx(0, abs=1e-12)
    for smoothing in (0, "gcv"):
        assert sphsym.fit([[0, 0, 1]], [7], smoothing=smoothing)(Y) == pytest.approx(7)
    assert sphsym.cubature([[0, 0, 1]]).weights == pytest.approx([4 * np.pi])


def test_any_container_gives_the_same_fit():
    counts = np.arange(80)
    expected = sphsym.fit(X, counts.astype(float))
    same(sphsym.fit(X.tolist(), counts.tolist()), expected, 0)
    same(sphsym.fit(pd.DataFrame(X), pd.Series(counts, index=counts[::-1], dtype="Int64")), expected, 0)
    same(sphsym.fit(np.repeat(X, 2, axis=1)[:, ::2], np.repeat(counts, 2)[::2]), expected, 0)


def test_inputs_are_neither_changed_nor_aliased():
    x, values, sigma = X * (1 + 1e-7), VALUES.copy(), np.ones(80)
    s, rule = sphsym.fit(x, values, smoothing=0.01, sigma=sigma), sphsym.cubature(x)
    assert np.array_equal(x, X * (1 + 1e-7))
    assert np.array_equal(values, VALUES)
    before = s(Y)
    x[:] = values[:] = sigma[:] = s.sites[:] = 0
    assert np.array_equal(s(Y), before)
    np.testing.assert_allclose(s.std(Y), sphsym.fit(X, VALUES, smoothing=0.01).std(Y))
    np.testing.assert_allclose(rule.sites, X)
