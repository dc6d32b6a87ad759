import pickle

import numpy as np
import pytest

import sphsym
from sphsym import SphsymError, kernels, nodes


@pytest.fixture
def sample(rng):
    """Longitudes and latitudes as columns, with noisy values."""
    pytest.importorskip("sklearn")
    x = nodes.random(150)
    return np.column_stack(sphsym.to_lonlat(x)), np.sin(3 * x[:, 0]) + rng.normal(0, 0.05, 150)


def test_the_regressor_works_in_a_pipeline_and_a_grid_search(sample):
    from sklearn.base import clone
    from sklearn.model_selection import GridSearchCV
    from sklearn.pipeline import Pipeline
    from sklearn.preprocessing import FunctionTransformer

    X, y = sample
    pipeline = Pipeline([("degrees", FunctionTransformer(np.degrees)), ("fit", sphsym.SphereRegressor())])
    choices = {
        "fit__kernel": [kernels.wendland(k=1, scale=0.05), "thin_plate:m=2"],
        "fit__smoothing": [1e3, "gcv"],
    }
    search = GridSearchCV(pipeline, choices, cv=3, error_score="raise").fit(np.radians(X), y)
    assert search.best_params_ == {"fit__kernel": "thin_plate:m=2", "fit__smoothing": "gcv"}
    assert search.best_score_ > 0.9
    assert not hasattr(clone(search.best_estimator_)["fit"], "model_")


def test_the_regressor_is_fit_with_weights_as_inverse_variances(sample, rng):
    X, y = sample
    weights = np.r_[0, rng.uniform(1, 9, 149)]
    regressor = pickle.loads(pickle.dumps(sphsym.SphereRegressor(smoothing=0.01).fit(X, y, weights)))
    x = sphsym.from_lonlat(lon=X[:, 0], lat=X[:, 1])
    model = sphsym.fit(x[1:], y[1:], smoothing=0.01, sigma=weights[1:] ** -0.5)
    np.testing.assert_allclose(regressor.predict(X, return_std=True), [model(x), model.std(x)], atol=1e-12)


def test_the_regressor_follows_column_names_and_refuses_other_shapes(sample):
    pandas = pytest.importorskip("pandas")
    X, y = sample
    frame = pandas.DataFrame({"Latitude": X[:, 1], "Longitude": X[:, 0]})
    expected = sphsym.SphereRegressor().fit(X, y).predict(X)
    np.testing.assert_array_equal(sphsym.SphereRegressor().fit(frame, y).predict(frame), expected)
    with pytest.raises(SphsymError, match="two columns"):
        sphsym.SphereRegressor().fit(np.c_[X, y], y)
    with pytest.raises(ValueError, match="not fitted"):
        sphsym.SphereRegressor().predict(X)


def test_evaluation_maps_lazily_over_a_cluster_of_processes():
    distributed = pytest.importorskip("distributed")
    import dask.array

    x, y = nodes.fibonacci(80), nodes.random(60).reshape(6, 10, 3)
    y[0, 0] = np.nan
    model = sphsym.fit(x, np.exp(x[:, :2]), kernel=kernels.thin_plate(m=3))
    points = dask.array.from_array(y, chunks=(4, 5, 2))
    options = {"n_workers": 2, "threads_per_worker": 1, "host": "127.0.0.1", "dashboard_address": None}
    with distributed.LocalCluster(**options) as cluster, distributed.Client(cluster):
        for method in (model, model.gradient, model.laplacian, model.std):
            lazy = method(points)
            assert isinstance(lazy, dask.array.Array)
            assert lazy.shape == method(y).shape
            np.testing.assert_allclose(lazy.compute(), method(y), atol=1e-9)
        grid = sphsym.grid(model, 30, chunks=5)
        assert grid.chunks[:2] == ((5, 2), (5, 5, 3))
        np.testing.assert_allclose(grid.compute(), sphsym.grid(model, 30), atol=1e-12)


def test_nothing_is_evaluated_until_it_is_computed():
    array = pytest.importorskip("dask.array")
    x = nodes.fibonacci(20)
    lazy = sphsym.fit(x, x[:, 0])(array.from_array(2 * x))
    with pytest.raises(SphsymError, match="unit sphere"):
        lazy.compute()
