import numpy as np
import pytest

from sphsym.solvers import cholesky


@pytest.mark.parametrize("count", [64, 75])
def test_panels_give_the_factor_and_never_read_above_the_diagonal(rng, monkeypatch, count):
    monkeypatch.setattr(cholesky, "_WHOLE", 10)
    monkeypatch.setattr(cholesky, "_PANEL", 16)
    matrix = np.cov(rng.normal(size=(count, 200)))
    work = np.asfortranarray(np.where(np.tri(count), matrix, np.inf))
    assert cholesky.factorise(work)
    np.testing.assert_allclose(np.tril(work), np.linalg.cholesky(matrix), atol=1e-14)
    matrix[50, 50] = 0.0
    assert not cholesky.factorise(np.asfortranarray(matrix))


@pytest.mark.parametrize("whole", [10, 100])
def test_a_square_is_added_in_place_by_either_route(rng, monkeypatch, whole):
    monkeypatch.setattr(cholesky, "_WHOLE", whole)
    total, columns = np.ones((20, 20), order="F"), rng.normal(size=(20, 7))
    cholesky.add_square(total, columns)
    np.testing.assert_allclose(np.tril(total), np.tril(1 + columns @ columns.T), atol=1e-14)
