import dataclasses
import io
import json
import zipfile
from pathlib import Path

import numpy as np
import pytest
import sympy

import sphsym
from sphsym import SphsymError, SphsymWarning, kernels, nodes, regions

FIXTURES = Path(__file__).parent / "fixtures"
X = nodes.fibonacci(16)
F = np.exp(X[:, 0]) * np.sin(3 * X[:, 1]) + X[:, 2]
SIGMA = np.linspace(0, 1, 16)
TRIANGLE = {"type": "Polygon", "coordinates": [[[170, 0], [-120, 10], [-170, 70], [170, 0]]]}


def with_gaps():
    values = np.stack([F, F**2, X[:, 0], X[:, 1] ** 3], axis=1)
    values[2, 1] = np.nan
    with pytest.warns(SphsymWarning, match="dropped 1"):
        return sphsym.fit(X, values.reshape(16, 2, 2), smoothing=0.1, sigma=np.eye(16) + 0.1)


def in_four_dimensions():
    x = np.c_[X, F] / np.linalg.norm(np.c_[X, F], axis=1, keepdims=True)
    return sphsym.fit(x, F, kernels.thin_plate(m=2, d=4))


EXAMPLES = {
    "smoothed": lambda: sphsym.fit(X, X[:, 2] + 0.3 * np.cos(99 * F), smoothing="gcv", sigma=1 + SIGMA),
    "fields": with_gaps,
    "flat": lambda: sphsym.fit(X, F, kernels.gaussian(scale=100)),
    "least_squares": lambda: sphsym.fit(X, F, kernels.polyharmonic(2), centres=9),
    "four_dimensions": in_four_dimensions,
    "expression": lambda: sphsym.fit(X, F, kernels.from_expr(sympy.exp(2 * sympy.Symbol("t")))),
    "series": lambda: sphsym.fit(X, F, kernels.from_coefficients(0.5 ** np.arange(12))),
    "multilevel": lambda: sphsym.fit_multilevel(X, F, levels=[6, 16]),
    "vector": lambda: sphsym.fit_vector(X, east=F, north=X[:, 0], kernel=kernels.matern(3.5, 1), radius=2),
    "rule": lambda: sphsym.cubature(X.reshape(4, 4, 3), smoothing=0.1, sigma=SIGMA),
    "regional_rule": lambda: sphsym.cubature(X, region=regions.from_geojson(TRIANGLE).complement()),
    "multilevel_rule": lambda: sphsym.multilevel_cubature(X, levels=[6, 16]),
}


def results(item):
    """What a model or a rule gives at fixed arguments."""
    if isinstance(item, sphsym.Rule):
        return {"weights": item.weights, "integral": item(F)}
    y = np.array([[2, 3, 6, 0], [-1, 4, -8, 0]])[:, : item.sites.shape[1]] / [[7], [9]]
    if isinstance(item, sphsym.VectorModel):
        return {"value": item(y), "curl_free": item.curl_free(y), "vorticity": item.vorticity(y)}
    found = {"value": item(y), "integral": item.integral(), "harmonics": item.harmonics(1)}
    if isinstance(item, sphsym.Model) and item.solver != "flat":
        found |= {"std": item.std(y), "leave_one_out": item.leave_one_out()[3]}
    return found


def assert_same(found, expected):
    """Compare every attribute, so that one added to a class but not to the format is noticed."""
    if dataclasses.is_dataclass(expected):
        assert type(found) is type(expected)
        for field in dataclasses.fields(expected):
            if field.init:
                assert_same(getattr(found, field.name), getattr(expected, field.name))
    elif isinstance(expected, tuple):
        for pair in zip(found, expected, strict=True):
            assert_same(*pair)
    elif isinstance(expected, np.ndarray):
        np.testing.assert_array_equal(found, expected, strict=True)
    else:
        assert found == expected


@pytest.mark.parametrize("name", EXAMPLES)
def test_a_loaded_model_is_the_original_and_saves_to_the_same_bytes(name, tmp_path):
    original = EXAMPLES[name]()
    original.save(tmp_path / "first")
    loaded = sphsym.load(tmp_path / "first")
    assert_same(loaded, original)
    np.testing.assert_equal(results(loaded), results(original))
    loaded.save(tmp_path / "second")
    assert (tmp_path / "first").read_bytes() == (tmp_path / "second").read_bytes()


@pytest.mark.parametrize("name", EXAMPLES)
def test_files_of_format_1_still_give_their_values(name):
    """These files are never written again: a later format adds a folder of its own."""
    expected = json.loads((FIXTURES / "format1/expected.json").read_text())[name]
    found = results(sphsym.load(FIXTURES / f"format1/{name}.npz"))
    for key, numbers in expected.items():
        np.testing.assert_allclose(found[key], numbers, rtol=1e-10, atol=1e-12)


def rewritten(path, name, change):
    """A copy of a fixture after `change(header, arrays)`."""
    arrays = dict(np.load(FIXTURES / f"format1/{name}.npz"))
    header = json.loads(arrays["sphsym"].tobytes())
    change(header, arrays)
    np.savez(path, **arrays | {"sphsym": np.frombuffer(json.dumps(header).encode(), np.uint8)})
    return path


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda h, a: h.update(format=2), "format 2.*upgrade"),
        (lambda h, a: h.update(kind="tensor"), "'tensor'.*upgrade"),
        (lambda h, a: h.update(shape=[2]), "damaged.*'parts'"),
        (lambda h, a: h["parts"][0].pop("variances"), "damaged.*'variances'"),
        (lambda h, a: h["parts"][0].update(smoothing=-1), "damaged.*'smoothing'"),
        (lambda h, a: h["parts"][0]["expansion"].update(degree=3), "damaged.*'trend'"),
        (lambda h, a: h["parts"][0]["expansion"].update(kernel={}), "damaged.*kernel"),
        (lambda h, a: a[h["parts"][0]["rows"]].fill(99), "damaged.*'rows'"),
        (lambda h, a: a[h["parts"][0]["sites"]].fill(1), "damaged.*'centres'"),
        (lambda h, a: a[h["parts"][0]["expansion"]["weights"]].fill(np.nan), "damaged.*'weights'"),
        (lambda h, a: a.update(array_0=np.array([{}])), "damaged"),  # NumPy pickles such an array
    ],
)
def test_a_newer_or_inconsistent_file_is_refused(change, message, tmp_path):
    with pytest.raises(SphsymError, match=message):
        sphsym.load(rewritten(tmp_path / "m.npz", "smoothed", change))


def test_a_truncated_or_altered_file_is_refused(tmp_path):
    whole = (FIXTURES / "format1/smoothed.npz").read_bytes()
    weights = zipfile.ZipFile(io.BytesIO(whole)).read("array_1.npy")
    altered = whole.replace(weights, weights[:-3] + bytes([weights[-3] ^ 1]) + weights[-2:])
    for content in [altered, *(whole[:size] for size in range(10, len(whole), 301))]:
        (tmp_path / "m.npz").write_bytes(content)
        with pytest.raises(SphsymError, match="cut short or its bytes have changed"):
            sphsym.load(tmp_path / "m.npz")


def test_a_foreign_or_absent_file_is_refused(tmp_path):
    np.savez(tmp_path / "other.npz", x=X)
    (tmp_path / "text").write_text("1 2 3")
    for name, message in [("other.npz", "not a model"), ("text", "not a model"), ("absent", "cannot read")]:
        with pytest.raises(SphsymError, match=message):
            sphsym.load(tmp_path / name)
