import numpy as np
import pytest

import sphsym
from sphsym import kernels, nodes
from sphsym.solvers import sums

KERNELS = [kernels.thin_plate(m=2), kernels.wendland(k=1, scale=0.7)]


@pytest.mark.parametrize("kernel", KERNELS, ids=repr)
def test_compiled_loops_agree_with_numpy(kernel, rng, monkeypatch):
    x = nodes.random(1100)  # more than one tile
    y, w = np.vstack([nodes.random(30, seed=1), x[:3], -x[:3]]), rng.normal(size=(1100, 30))

    def everything():
        return [
            sums.matrix(kernel, y, x),
            np.triu(sums.matrix(kernel, x, x, upper=True)),
            *(sums.apply(kernel, "value", y, x, w[:, :fields]) for fields in (1, 3, 30)),
            sums.apply_gradient(kernel, y, x, w[:, :2]),
        ]

    expected = everything()
    monkeypatch.setattr(sums, "_COMPILED_PAIRS", 1)
    for found, wanted in zip(everything(), expected, strict=True):
        np.testing.assert_allclose(found, wanted, rtol=0, atol=1e-14 * np.abs(wanted).max())


def test_close_pairs_keep_their_digits():
    x = np.array([[1.0, 0, 0], [1.0, 1e-12, 0]])
    assert kernels.polyharmonic(1).matrix(x, x)[0, 1] == pytest.approx(-1e-12, rel=1e-15, abs=0)


def test_the_thread_limit_changes_no_bit(rng):
    x, w = nodes.random(2100), rng.normal(size=(2100, 1))
    y = nodes.random(9000, seed=1)
    with sphsym.thread_limit(1):
        alone = sums.apply(KERNELS[0], "value", y, x, w)
    with sphsym.thread_limit(3):
        assert np.array_equal(sums.apply(KERNELS[0], "value", y, x, w), alone)
