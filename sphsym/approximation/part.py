"""The record of one solve: fields that share their sites and their smoothing parameter."""

from dataclasses import dataclass

from sphsym.approximation.expansion import Expansion
from sphsym.approximation.observations import Observations
from sphsym.kernels import Kernel
from sphsym.solvers.system import System

LEAST_SQUARES = "least squares"


@dataclass(frozen=True, eq=False)
class Part:
    """Observations, the function fitted to them, and how it was found.

    `degree` is the trend's, which a flat fit's expansion exceeds. `degrees_of_freedom` is recorded where
    choosing μ has already found it.
    """

    observations: Observations
    degree: int
    smoothing: float
    expansion: Expansion
    route: str
    iterations: int
    residual: float
    degrees_of_freedom: float | None = None

    def system(self, smoothing: float) -> System:
        """The linear system of these observations with the given μ."""
        return build_system(self.observations, self.expansion.kernel, self.degree, smoothing)


def build_system(data: Observations, kernel: Kernel, degree: int, smoothing: float) -> System:
    """The linear system for observations with the smoothing parameter μ."""
    noise = None if data.variances is None or smoothing == 0 else smoothing * data.variances
    return System(kernel, data.sites, degree, noise)
