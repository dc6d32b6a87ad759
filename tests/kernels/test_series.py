import numpy as np
import pytest

from sphsym import SphsymError, kernels, reference
from sphsym.solvers.sums import elementwise

COSINES = np.r_[1, 1 - np.geomspace(1e-15, 1.9, 12), -1 + 1e-9, -1]


def test_a_long_series_keeps_its_digits_at_the_poles():
    k = kernels.from_coefficients(1 / (1.0 + np.arange(301)) ** 2)
    pairs = [
        (k(COSINES), reference.value(k, COSINES)),
        (elementwise(k, "value", 2 - 2 * COSINES), reference.value(k, COSINES)),
        (k.derivative(COSINES, n=2), reference.derivative(k, COSINES, n=2)),
        (k.laplacian(COSINES), reference.laplacian(k, COSINES)),
        (k.cap_integral([0.01, 1, 3]), reference.cap_integral(k, [0.01, 1, 3])),
    ]
    for found, expected in pairs:
        np.testing.assert_allclose(found, expected.astype(float), rtol=0, atol=4e-15 * np.abs(found).max())


def test_the_series_of_a_smooth_kernel_is_that_kernel():
    whole = kernels.gaussian(1)
    k = kernels.from_coefficients(whole.coefficients(30))
    for quantity in ("value", "first", "second", "laplacian", "laplacian_first", "cap"):
        s = 2 - 2 * COSINES
        np.testing.assert_allclose(k._evaluate(quantity, s), whole._evaluate(quantity, s), rtol=1e-12)
    assert float(k.expr.subs(*k.expr.free_symbols, 0.5)) == pytest.approx(np.exp(-1))


def test_the_order_follows_from_the_signs():
    lists = ([1, 2, 0], [0, 1], [-1, -1, 3], [1, 0, 1])
    assert [kernels.from_coefficients(values).order for values in lists] == [0, 1, 2, 2]
    assert kernels.from_coefficients([1, 2, 0]).coefficients(3).tolist() == [1, 2, 0, 0]


@pytest.mark.parametrize("values", [[], [0, 0], [1, np.nan], [[1, 2]], 3.0, "12"])
def test_bad_coefficients_are_refused(values):
    with pytest.raises(SphsymError, match="coefficients must"):
        kernels.from_coefficients(values)
