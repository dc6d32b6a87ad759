import mpmath
import numpy as np
import pytest

import sphsym
from sphsym import kernels, nodes, reference

OCTAHEDRON = np.vstack([np.eye(3), -np.eye(3)])


def test_a_well_conditioned_problem_agrees_with_the_numerical_layer(rng):
    x, y, values = nodes.random(14), nodes.fibonacci(6).reshape(2, 3, 3), rng.normal(size=(14, 2))
    k = kernels.polyharmonic(3)
    found = reference.interpolate(x, values, y, k, degree=2, digits=17).astype(float)
    np.testing.assert_allclose(found, sphsym.fit(x, values, k, degree=2)(y), atol=1e-10)
    weights = reference.cubature_weights(x, k, degree=2, digits=17).astype(float)
    np.testing.assert_allclose(weights, sphsym.cubature(x, k, degree=2).weights, atol=1e-10)


def test_the_precision_rises_until_a_flat_kernel_reaches_its_polynomial_limit(rng):
    x, y, values = nodes.random(16), nodes.fibonacci(5), rng.normal(size=16)
    limit = sphsym.spherical_harmonics(y, 3) @ np.linalg.solve(sphsym.spherical_harmonics(x, 3), values)
    found = reference.interpolate(x, values, y, kernels.gaussian(1e10), digits=15)
    np.testing.assert_allclose(found.astype(float), limit, rtol=1e-10)


def test_symmetric_sites_give_equal_weights_and_exact_zeros():
    with mpmath.workdps(70):
        assert all(
            abs(w - 2 * mpmath.pi / 3) < 1e-60 for w in reference.cubature_weights(OCTAHEDRON, digits=60)
        )
    found = reference.interpolate(
        OCTAHEDRON, ["1/3", 0, 0, "-1/3", 0, 0], [[0, "3/5", "4/5"], [1, 0, 0]], digits=20
    )
    assert list(map(str, found)) == ["0.0", "0.33333333333333333333"]


@pytest.mark.parametrize(
    ("x", "options", "message"),
    [
        (OCTAHEDRON[[0, 1, 0]], {}, "distinct"),
        (OCTAHEDRON[[0, 1, 3, 4]], {"degree": 1}, "do not determine"),
        (2 * OCTAHEDRON, {}, "unit sphere"),
        (OCTAHEDRON, {"kernel": kernels.thin_plate(m=1)}, "unbounded"),
        (OCTAHEDRON, {"kernel": kernels.from_coefficients([1, 1])}, "singular"),
        (np.empty((0, 3)), {}, "at least one"),
    ],
)
def test_an_impossible_system_is_explained(x, options, message):
    with pytest.raises(sphsym.SphsymError, match=message):
        reference.cubature_weights(x, **options)
