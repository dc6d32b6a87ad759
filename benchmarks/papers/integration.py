"""Tables 6.1 to 6.4 of Sommariva and Womersley, "Integration by RBF over the sphere"."""

import functools
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from scipy import linalg
from scipy.spatial.transform import Rotation

import sphsym
from benchmarks.functions import FRANKE_1_INTEGRAL, FRANKE_2_INTEGRAL, franke_1, franke_2
from sphsym import kernels, nodes
from sphsym._arrays import Floats

ROTATIONS = 25
COUNTS = (200, 400, 600, 800, 1000)

Function = Callable[[Floats], Floats]


class Accuracy(NamedTuple):
    """A row of table 6.1 or 6.2: relative errors, and the 2-norms of κ(V) = ‖V‖ ‖V⁻¹‖ and of V⁻¹."""

    l2: float
    uniform: float
    integral: float
    condition: float
    inverse_norm: float


class Step(NamedTuple):
    """A row of table 6.3, and the largest integration error among the rotations."""

    scale: float
    condition: float
    nonzero_fraction: float
    integral: float
    worst_integral: float | None = None


class Weights(NamedTuple):
    """A row of table 6.4, with the keys of `Rule.diagnostics`."""

    min: float
    max: float
    positive_fraction: float
    positive_sum: float
    negative_sum: float


TABLE_6_1 = {
    kernels.multiquadric(0.2): Accuracy(6e-4, 1e-2, 1e-6, 2e7, 2e7),
    kernels.gaussian(0.25): Accuracy(7e-4, 9e-3, 7e-5, 8e7, 2e7),
    kernels.inverse_multiquadric(0.25): Accuracy(8e-4, 1e-2, 2e-5, 5e5, 2e7),
    kernels.wendland(1, 1.35): Accuracy(7e-4, 1e-2, 8e-6, 6e4, 2e7),
    kernels.polyharmonic(2): Accuracy(7e-4, 1e-2, 9e-4, 3e5, 2e7),
    kernels.poisson(0.675): Accuracy(8e-4, 9e-3, 5e-5, 1e6, 1e3),
    kernels.log_spline(0.825): Accuracy(7e-4, 1e-2, 5e-6, 2e6, 2e3),
    kernels.legendre(0.775): Accuracy(6e-4, 9e-3, 2e-5, 1e6, 5e2),
}
TABLE_6_2 = {
    kernels.multiquadric(0.775): Accuracy(1e-1, 2e-2, 1e-4, 2e15, 1e12),
    kernels.gaussian(0.225): Accuracy(2e-1, 3e-2, 8e-6, 3e10, 2e10),
    kernels.inverse_multiquadric(0.925): Accuracy(2e-1, 2e-2, 9e-5, 5e15, 4e12),
    kernels.wendland(1, 1.6): Accuracy(9e-2, 7e-3, 5e-4, 1e5, 2e3),
    kernels.polyharmonic(2): Accuracy(9e-2, 9e-3, 4e-4, 3e5, 4e2),
    kernels.poisson(0.35): Accuracy(2e-2, 2e-1, 5e-5, 5e15, 5e12),
    kernels.log_spline(0.45): Accuracy(2e-2, 1e-2, 2e-4, 3e15, 3e12),
    kernels.legendre(0.4): Accuracy(2e-2, 2e-2, 9e-5, 5e15, 5e12),
}
TABLE_6_3_FIXED = [
    Step(1, 3e2, 0.25, 8e-3),
    Step(1, 1e3, 0.25, 3e-3),
    Step(1, 4e3, 0.25, 2e-3),
    Step(1, 8e3, 0.25, 1e-3),
    Step(1, 1e4, 0.25, 6e-4),
]
TABLE_6_3_STATIONARY = [
    Step(1.06, 3e2, 0.28, 8e-3),
    Step(0.70, 2e2, 0.13, 3e-3),
    Step(0.61, 4e2, 0.09, 2e-3),
    Step(0.53, 3e2, 0.07, 1e-3),
    Step(0.43, 4e2, 0.06, 5e-4),
]
# For the kernels of table 6.2. NaN marks an entry that is illegible in the scan.
TABLE_6_4 = [
    Weights(-2e-2, 5e-2, np.nan, 13.5, -0.9),
    Weights(-2e-2, 5e-2, 0.88, 13.3, -0.7),
    Weights(-3e-2, 6e-2, 0.86, 13.7, -1.1),
    Weights(1e-3, 3e-2, 1.00, 12.6, 0.0),
    Weights(4e-3, 3e-2, 1.00, 12.6, 0.0),
    Weights(-4e-2, 7e-2, 0.84, 13.9, -1.3),
    Weights(-3e-2, 5e-2, 0.87, 13.5, -1.0),
    Weights(-3e-2, 6e-2, 0.85, 13.8, -1.2),
]


@functools.cache
def stand_in() -> Floats:
    """1,000 sites thinned from a satellite's orbit, in place of the MAGSAT sites."""
    track = nodes.orbit(30_000)
    return track[nodes.thin(track, 1000)]


def rotated(function: Function, points: Floats) -> Floats:
    """The function's values with the points in each of `ROTATIONS` orientations, one to a column."""
    matrices = Rotation.random(ROTATIONS, rng=np.random.default_rng(0)).as_matrix()
    return function(np.einsum("rij,nj->nri", matrices, points))


def _integration_errors(model: sphsym.Model | sphsym.MultilevelModel, exact: float) -> tuple[float, float]:
    """The median and the largest relative error among the rotations."""
    errors = np.abs(model.integral() / exact - 1)
    return float(np.median(errors)), float(errors.max())


def _conditioning(kernel: kernels.Kernel, x: Floats) -> tuple[float, float]:
    """κ(V) and ‖V⁻¹‖ for the paper's matrix (5.8), which is bordered by monomials."""
    border = np.column_stack([np.ones(len(x)), x])[:, : kernel.order**2]
    matrix = np.block([[kernel.matrix(x), border], [border.T, np.zeros((border.shape[1],) * 2)]])
    sizes = np.abs(linalg.eigvalsh(matrix))
    return sizes.max() / sizes.min(), 1 / sizes.min()


def accuracy(kernel: kernels.Kernel, table: int) -> Accuracy:
    """A row of table 6.1 or 6.2, as `table` is 1 or 2. Errors are medians over the rotations."""
    function, exact = {1: (franke_1, FRANKE_1_INTEGRAL), 2: (franke_2, FRANKE_2_INTEGRAL)}[table]
    x, y = stand_in(), nodes.random(3000, seed=1)
    model, truth = sphsym.fit(x, rotated(function, x), kernel), rotated(function, y)
    errors = model(y) - truth
    l2, uniform = (
        float(np.median(np.linalg.norm(errors, p, axis=0) / np.linalg.norm(truth, p, axis=0)))
        for p in (2, np.inf)
    )
    return Accuracy(l2, uniform, _integration_errors(model, exact)[0], *_conditioning(kernel, x))


def multilevel(scale_ratio: float | None) -> list[Step]:
    """One half of table 6.3: the scale is 1, or this multiple of the mesh norm."""
    x, kernel = stand_in(), kernels.wendland(1, 1.0)
    model = sphsym.fit_multilevel(x, rotated(franke_2, x), kernel, levels=COUNTS, scale_ratio=scale_ratio)
    return [
        Step(
            level.kernel.params["scale"],
            _conditioning(level.kernel, level.sites)[0],
            level.nonzero_fraction,
            *_integration_errors(model.truncated(count), FRANKE_2_INTEGRAL),
        )
        for count, level in enumerate(model.levels, 1)
    ]


def weights(kernel: kernels.Kernel) -> Weights:
    """A row of table 6.4."""
    return Weights(**sphsym.cubature(stand_in(), kernel).diagnostics())
