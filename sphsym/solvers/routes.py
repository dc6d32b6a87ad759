"""The choice among the solvers, and the verdict on what they return."""

import math
from collections.abc import Callable

import numpy as np

from sphsym._arrays import Floats
from sphsym._errors import AccuracyError, InputError, TooLargeError, warn
from sphsym.solvers import dense
from sphsym.solvers.system import Solution, System

SOLVERS = ("auto", "dense", "sparse", "iterative")
_ALWAYS_DENSE = 1500  # sites that a dense solve finishes before another route has loaded
_DENSE_RESCUE = 20_000  # sites up to which a dense solve is worth its time after a stalled iteration
_USELESS = 0.5  # a relative residual that leaves the data unexplained

# Takes the factor and solution of a dense solve with a smooth kernel, and returns the better solution.
_Stabiliser = Callable[[dense.Factor, Solution], Solution]


def interpolate(system: System, values: Floats, solver: str, tolerance: float) -> Solution:
    """Fit (N, F) values."""

    def stabilise(factor: dense.Factor, direct: Solution) -> Solution:
        from sphsym.solvers import flat

        return flat.interpolate(factor, values, direct, tolerance)

    moments = np.zeros((system.trend_size, values.shape[1]))
    return judged(system, _solve(system, values, moments, solver, tolerance, stabilise), tolerance)


def integrate(
    system: System,
    kernel_integrals: Floats,
    harmonic_integrals: Callable[[int], Floats],
    solver: str,
    tolerance: float,
) -> Solution:
    """Find cubature weights from the integrals of the kernels (N,), and of the harmonics up to a degree."""

    def stabilise(factor: dense.Factor, direct: Solution) -> Solution:
        from sphsym.solvers import flat

        return flat.integrate(factor, harmonic_integrals, direct, tolerance)

    rhs = kernel_integrals[:, None]
    moments = harmonic_integrals(system.degree)[:, None] if system.degree >= 0 else np.zeros((0, 1))
    return judged(system, _solve(system, rhs, moments, solver, tolerance, stabilise), tolerance)


def _solve(
    system: System, rhs: Floats, moments: Floats, solver: str, tolerance: float, stabilise: _Stabiliser
) -> Solution:
    def direct() -> Solution:
        factor = dense.Factor(system)
        solution = factor.solution(rhs, moments, tolerance)
        return stabilise(factor, solution) if math.isinf(system.kernel.sobolev_index) else solution

    route = _fastest(system, rhs.shape[1]) if solver == "auto" else solver
    if route == "dense":
        return direct()
    if system.noise is not None and system.noise.ndim == 2:
        raise InputError(f"a full covariance needs solver='dense', not {route!r}")
    if route == "sparse":
        from sphsym.solvers import sparse

        solution = sparse.solve(system, rhs, moments, tolerance)
    else:
        from sphsym.solvers.large import iterative

        solution = iterative.solve(system, rhs, moments, tolerance)
    if solver == "auto" and not solution.residual <= tolerance and len(rhs) <= _DENSE_RESCUE:
        try:
            rescue = direct()
        except TooLargeError:
            return solution
        return solution if solution.residual < rescue.residual else rescue
    return solution


def _fastest(system: System, fields: int) -> str:
    if len(system.sites) <= _ALWAYS_DENSE or (system.noise is not None and system.noise.ndim == 2):
        return "dense"
    if system.kernel.support < 2:
        from sphsym.solvers import sparse

        if sparse.worthwhile(system):
            return "sparse"
    from sphsym.solvers.large import iterative

    return "iterative" if iterative.worthwhile(system, fields) else "dense"


def judged(system: System, solution: Solution, tolerance: float) -> Solution:
    """Pass a solution on, with a warning or an error if it does not solve the system."""
    if solution.residual <= tolerance and not solution.regularised:
        return solution
    if solution.regularised:
        fault = "the system is singular in double precision, so a slightly smoothed one was solved"
    elif solution.route == "iterative":
        fault = f"the iteration stalled, or met the limit of rounding, after {solution.iterations} steps"
    else:
        fault = "the system is too ill-conditioned for double precision"
    smooth = math.isinf(system.kernel.sobolev_index)
    message = (
        f"{fault}: the relative residual with {system.kernel!r} is {solution.residual:.1e} (tolerance "
        f"{tolerance:g}); use {'more ' * (system.noise is not None)}smoothing, thin sites that nearly "
        f"coincide, or choose a {'narrower or ' * smooth}less smooth kernel"
    )
    if not solution.residual < _USELESS:
        raise AccuracyError(message)
    warn(message if solution.regularised else f"{message}; a larger `tolerance` accepts this residual")
    return solution
