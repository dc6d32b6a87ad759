"""Cross-validation by iterative solves against the exact one."""

import numpy as np
import pytest

import sphsym
from sphsym import kernels, nodes
from sphsym.solvers import sums
from sphsym.solvers.large import gcv
from sphsym.solvers.system import System
from sphsym.sphere import harmonics

SPLINE = kernels.polyharmonic(2)


def exact(system, values, mu):
    """The score and the degrees of freedom from the inverse of the whole system."""
    count, trend = len(values), harmonics.basis(system.sites, system.degree)
    matrix = sums.matrix(system.kernel, system.sites, system.sites) + np.diag(mu * system.noise)
    inverse = np.linalg.inv(np.block([[matrix, trend], [trend.T, np.zeros((4, 4))]]))[:count, :count]
    spare = mu * system.noise @ inverse.diagonal()
    return count * mu**2 * system.noise @ (inverse @ values) ** 2 / spare**2, count - spare


def test_each_field_gets_the_least_score_with_repeated_and_exact_sites(rng):
    x = np.vstack([nodes.random(700), nodes.random(700)[100:200]])
    variances = np.where(np.arange(len(x)) < 20, 0.0, rng.uniform(0.3, 3, len(x)))
    noise = rng.normal(size=(len(x), 3)) * np.sqrt(variances)[:, None] * [0.01, 0.1, 1]
    values, system = np.sin(4 * x[:, :1]) + noise, System(SPLINE, x, 1, variances)
    choices = gcv.choose(system, values)
    assert choices == gcv.choose(system, values)
    for field, (mu, freedom, score) in zip(values.T, choices, strict=True):
        true_score, true_freedom = exact(system, field, mu)
        assert score == pytest.approx(true_score, rel=0.02)
        assert freedom == pytest.approx(true_freedom, abs=3 * np.sqrt(freedom / 32))  # three standard errors
        assert true_score < 1.001 * min(
            exact(system, field, mu * factor)[0] for factor in (0.1, 0.6, 1.7, 10)
        )


def test_exact_data_are_hardly_smoothed_and_a_mere_trend_does_no_harm():
    x = nodes.fibonacci(1000)
    values = np.column_stack([np.sin(4 * x[:, 0]), np.zeros(len(x)), 1 + x[:, 2]])
    choices = gcv.choose(System(SPLINE, x, 1, np.ones(len(x))), values)
    assert choices[0][1] > 0.95 * len(x)
    assert all(mu > 0 and 3 < freedom <= len(x) and score < 1e-20 for mu, freedom, score in choices[1:])


def test_the_simulated_soundings_give_back_the_true_field(shared):
    seen, truth = (
        sphsym.read_table(shared / "data" / f"fields_co2_simulated_{part}.csv", value="co2_ppm")
        for part in ("obs", "truth")
    )
    model = sphsym.fit(seen.points, seen.values, smoothing="gcv")
    assert np.sqrt(np.mean((model(truth.points) - truth.values) ** 2)) <= 0.130
