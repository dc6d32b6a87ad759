import pickle

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

import sphsym
from sphsym import kernels, nodes, regions

X, Y = nodes.random(600, seed=1), nodes.random(300, seed=2)
WENDLAND = kernels.wendland(k=1, scale=1.0)
OPTIONS = [
    {},
    {"degree": 4},
    {"kernel": WENDLAND, "levels": [50, 200, 600]},
    {"kernel": kernels.matern(1.5, 1.0), "scale_ratio": 0.7, "degree": 0},
    {"kernel": [WENDLAND, kernels.polyharmonic(2), kernels.buhmann(1.0)], "levels": [30, 100, 300, 600]},
    {"levels": [np.arange(100), np.arange(50, 350), np.arange(600)]},
]


def f(x):
    return np.exp(x[..., 0]) * np.sin(3 * x[..., 1]) + x[..., 2] ** 2


@pytest.mark.parametrize("options", OPTIONS)
def test_the_fit_interpolates_and_the_rule_integrates_it(options):
    model = sphsym.fit_multilevel(X, f(X), **options)
    np.testing.assert_allclose(model(X), f(X), atol=1e-7)
    assert model.residual <= 1e-8
    assert np.abs(model(Y) - f(Y)).max() < 0.1
    assert sphsym.multilevel_cubature(X, **options)(f(X)) == pytest.approx(model.integral(), abs=1e-8)


def test_the_rule_integrates_the_fit_over_a_region():
    cap = regions.cap(lon=20, lat=40, radius=0.7)
    rule = sphsym.multilevel_cubature(X, region=cap)
    assert rule(f(X)) == pytest.approx(sphsym.fit_multilevel(X, f(X)).integral(cap), abs=1e-8)
    assert rule.weights.sum() == pytest.approx(cap.area)


def test_the_model_is_the_sum_of_fits_to_successive_residuals():
    hierarchy = nodes.hierarchy(X, [40, 150, 600], method="separation")
    model = sphsym.fit_multilevel(X, f(X), WENDLAND, levels=hierarchy, scale_ratio=3)
    left, fits = f(X), []
    for count, (rows, level) in enumerate(zip(hierarchy, model.levels, strict=True), 1):
        fits.append(sphsym.fit(X[rows], left[rows], level.kernel))
        left = left - fits[-1](X)
        assert level.mesh_norm == pytest.approx(sphsym.mesh_norm(X[rows]))
        assert level.residual == pytest.approx(np.linalg.norm(left) / np.linalg.norm(f(X)), abs=1e-10)
        matrix = level.kernel.matrix(level.sites)
        assert level.nonzero_fraction == pytest.approx(np.mean(matrix != 0))
        assert level.condition() == pytest.approx(np.linalg.cond(matrix), rel=0.3)
        np.testing.assert_allclose(model.truncated(count)(Y), sum(fit(Y) for fit in fits), atol=1e-9)
    np.testing.assert_allclose(model.gradient(Y), sum(fit.gradient(Y) for fit in fits), atol=1e-8)
    np.testing.assert_allclose(model.harmonics(5), sum(fit.harmonics(5) for fit in fits), atol=1e-9)


def test_stationary_scales_follow_the_mesh_norm_and_fixed_ones_stay():
    x = nodes.fibonacci(1000)
    for level in sphsym.fit_multilevel(x, f(x), WENDLAND, scale_ratio=3).levels:
        assert level.kernel == kernels.wendland(1, level.kernel.support)
        assert level.kernel.support == pytest.approx(6 * np.sin(level.mesh_norm / 2))
    assert level.solver == "sparse"
    assert {level.kernel for level in sphsym.fit_multilevel(x, f(x), WENDLAND).levels} == {WENDLAND}


def test_scales_shrink_also_where_sites_leave_most_of_the_sphere_empty():
    x, y = nodes.random(40_000), nodes.fibonacci(6000)
    x, inside = x[x[:, 2] > 0.9], y[y[:, 2] > 0.92]
    model = sphsym.fit_multilevel(x, f(x))
    assert model.levels[-1].nonzero_fraction < 0.1
    assert np.abs(model(inside) - f(inside)).max() < 1e-3


def test_the_error_falls_with_each_level():
    x = nodes.fibonacci(3000)
    model = sphsym.fit_multilevel(x, f(x))
    errors = [np.abs(model.truncated(count)(Y) - f(Y)).max() for count in range(1, len(model.levels) + 1)]
    assert len(errors) >= 3 and (np.diff(np.log2(errors)) < -1.5).all()


def test_fitting_stops_at_the_first_level_that_meets_the_tolerance():
    full = sphsym.fit_multilevel(X, f(X), levels=[20, 80, 300, 600])
    early = sphsym.fit_multilevel(
        X, f(X), levels=[20, 80, 300, 600], tolerance=1.01 * full.levels[1].residual
    )
    assert len(early.levels) == 2 and len(early.sites) == 80
    np.testing.assert_allclose(early(Y), full.truncated(2)(Y), atol=1e-12)


@pytest.mark.parametrize("size", [0.0, 1e-200, 1e200])
def test_the_trend_is_reproduced_by_the_first_level_at_any_magnitude(size):
    model = sphsym.fit_multilevel(X, size * (3 + X[:, 0] * X[:, 1]), degree=2)
    assert len(model.levels) == 1
    np.testing.assert_allclose(model(Y), size * (3 + Y[:, 0] * Y[:, 1]), rtol=1e-11)


def test_default_weights_sum_to_the_area_and_are_no_better_than_the_optimal_ones():
    rule = sphsym.multilevel_cubature(X)
    assert rule.weights.sum() == pytest.approx(4 * np.pi, rel=1e-12)
    assert rule.worst_case_error >= sphsym.cubature(X, rule.kernel, rule.degree).worst_case_error


def test_rotating_the_sites_rotates_the_fit():
    rotation = Rotation.from_rotvec([0.3, -1.1, 0.7])
    turned = sphsym.fit_multilevel(rotation.apply(X), f(X))
    np.testing.assert_allclose(turned(rotation.apply(Y)), sphsym.fit_multilevel(X, f(X))(Y), atol=1e-9)


def test_a_gap_in_one_field_costs_the_others_nothing():
    values = np.stack([f(X), X[:, 0] ** 3, -f(X)], axis=1)
    values[:7, 1] = np.nan
    with pytest.warns(sphsym.SphsymWarning, match="dropped 7 of 600"):
        model = sphsym.fit_multilevel(X, values, levels=[100, 600])
    whole = sphsym.fit_multilevel(X, f(X), levels=[100, 600])(Y)
    holed = sphsym.fit_multilevel(X[7:], values[7:, 1], levels=[100, 593])(Y)
    np.testing.assert_allclose(model(Y), np.stack([whole, holed, -whole], axis=1), atol=1e-9)
    np.testing.assert_array_equal(pickle.loads(pickle.dumps(model))(Y), model(Y))


def test_repeated_sites_merge_and_share_their_weight_and_missing_ones_have_none():
    x = np.vstack([X, X[:3], [[np.nan] * 3]])
    with pytest.warns(sphsym.SphsymWarning, match="dropped 1 of 604"):
        rule = sphsym.multilevel_cubature(x)
    plain = sphsym.multilevel_cubature(X).weights
    np.testing.assert_allclose(rule.weights, [*plain[:3] / 2, *plain[3:], *plain[:3] / 2, 0], atol=1e-12)
    with pytest.warns(sphsym.SphsymWarning, match="averaged the differing values at 3"):
        model = sphsym.fit_multilevel(
            x[:-1], np.append(f(X), f(X[:3]) + 1), levels=[np.arange(50), np.arange(603)]
        )
    np.testing.assert_allclose(model(X[:3]), f(X[:3]) + 0.5, atol=1e-8)


@pytest.mark.parametrize("count", [1, 2, 5, 50])
def test_a_few_sites_are_enough(count):
    np.testing.assert_allclose(sphsym.fit_multilevel(X[:count], f(X[:count]))(X[:count]), f(X[:count]))
    assert sphsym.multilevel_cubature(X[:count]).weights.sum() == pytest.approx(4 * np.pi)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"levels": 3}, "must list each level's"),
        ({"levels": []}, "empty"),
        ({"levels": [200, 100]}, "coarse to fine"),
        ({"levels": [100, 601]}, "only 600"),
        ({"levels": [0, 100]}, "at least 1"),
        ({"levels": [[0, 1], [0, 1, 600]]}, "row 600"),
        ({"levels": [[0.5, 1], [0, 1, 2]]}, "whole numbers"),
        ({"levels": [[0, [1]], 3]}, "rectangular"),
        ({"levels": [X[:, 0] > 0, X[:, 0] > -2]}, "not a mask"),
        ({"levels": [X[:50], X]}, "or points"),
        ({"levels": [5, 100], "degree": 3}, "cannot determine a trend"),
        ({"kernel": [WENDLAND] * 3, "levels": [100, 600]}, "3 kernels for 2 levels"),
        ({"kernel": [WENDLAND] * 9}, "9 kernels"),
        ({"kernel": []}, "one kernel"),
        ({"kernel": "wendland"}, "sphsym.kernels"),
        ({"kernel": [WENDLAND, kernels.polyharmonic(2)], "degree": 0}, "degree=1"),
        ({"kernel": kernels.thin_plate(2), "scale_ratio": 4}, "has none"),
        ({"scale_ratio": 0}, "positive"),
    ],
)
def test_bad_options_are_named(options, message):
    with pytest.raises(sphsym.SphsymError, match=message):
        sphsym.fit_multilevel(X, f(X), **options)
    with pytest.raises(sphsym.SphsymError, match=message):
        sphsym.multilevel_cubature(X, **options)


@pytest.mark.parametrize("options", [OPTIONS[0], {"levels": [50, 400]}])
def test_a_rule_fills_the_gaps_of_a_field_from_its_other_rows(options):
    values = np.c_[f(X), f(X)]
    values[0, 1] = np.nan
    rule = sphsym.multilevel_cubature(X, **options)
    with pytest.warns(sphsym.SphsymWarning, match="dropped 1 of"):
        whole, gappy = rule(values)
    assert whole == pytest.approx(rule(f(X)), abs=1e-13)
    assert gappy == pytest.approx(whole, abs=1e-3)
