"""The choice of a kernel, or of its scale, by leave-one-out cross-validation."""

import math
import warnings
from collections.abc import Callable, Iterable

import numpy as np
from numpy.typing import ArrayLike

from sphsym._arrays import as_positive
from sphsym._errors import AccuracyError, InputError, InputTypeError, SphsymWarning, warn
from sphsym._runtime import progress
from sphsym.approximation import settings
from sphsym.approximation.fit import Method
from sphsym.approximation.model import Model
from sphsym.approximation.observations import Observations, gather, read_sites, read_values
from sphsym.approximation.part import build_system
from sphsym.approximation.posterior import KernelPosterior
from sphsym.kernels import Kernel
from sphsym.solvers.dense import Factor
from sphsym.solvers.system import DEFAULT_TOLERANCE

_SCAN, _HALVINGS = 13, 5
_TRUSTED_CONDITION = 1e14  # beyond it, leave-one-out residuals are mostly rounding error


def choose_kernel(
    x: ArrayLike,
    values: ArrayLike,
    candidates: Iterable[Kernel] | Callable[[float], Kernel],
    *,
    between: tuple[float, float] | None = None,
    degree: int | None = None,
    smoothing: settings.Smoothing = 0.0,
    sigma: ArrayLike | None = None,
) -> Model:
    """Fit with the kernel whose leave-one-out residuals are least, and return that model.

    Residuals are weighted by 1/sigma. Several fields share the kernel, and count equally whatever their
    units. Kernels that are too ill-conditioned to be cross-validated are passed over.

    Parameters
    ----------
    x, values, degree, smoothing, sigma
        As for `fit`. Each trial is a dense solve.
    candidates : kernels, or a function of one number
        The kernels to choose among; or a family whose parameter is to be chosen, such as
        ``kernels.gaussian`` or ``lambda scale: kernels.wendland(k=1, scale=scale)``.
    between : (low, high), optional
        The range of a family's parameter, searched on a logarithmic scale. By default (0.02, 5).

    Examples
    --------
    >>> import numpy as np, sphsym
    >>> from sphsym import kernels
    >>> x = sphsym.nodes.fibonacci(200)
    >>> sphsym.choose_kernel(x, np.exp(x[:, 0]), [kernels.polyharmonic(1), kernels.polyharmonic(3)]).kernel
    polyharmonic(power=3)
    """
    if isinstance(candidates, Kernel) or not (callable(candidates) or isinstance(candidates, Iterable)):
        raise InputTypeError("candidates must be a list of kernels, or a function such as kernels.gaussian")
    smoothing = settings.read_smoothing(smoothing)
    sites = read_sites(x, None, sigma, noisy=smoothing != 0)
    data, shape = read_values(values, sites.shape)
    groups = gather(sites, data)
    trials: dict[Kernel, tuple[float, Model | None]] = {}

    with progress("comparing kernels") as advance:

        def score(candidate: Kernel) -> float:
            kernel = settings.read_kernel(candidate)
            if kernel.dimension != sites.points.shape[1]:
                raise InputError(
                    f"{kernel!r} is for {kernel.dimension} coordinates, not {sites.points.shape[1]}"
                )
            if kernel not in trials:
                method = Method(kernel, settings.read_degree(degree, kernel), "dense", DEFAULT_TOLERANCE)
                trials[kernel] = _trial(method, groups, smoothing, shape)
                advance(1)
            return trials[kernel][0]

        if callable(candidates):
            _search(lambda parameter: score(candidates(parameter)), between or (0.02, 5.0))
        elif between is not None:
            raise InputError("`between` is the range of a family's parameter; it does not go with a list")
        else:
            for candidate in candidates:
                score(candidate)
    best = min(trials.values(), key=lambda trial: trial[0], default=(np.inf, None))[1]
    if not trials:
        raise InputError("candidates is empty")
    if best is None:
        raise AccuracyError(
            "every candidate is too ill-conditioned on these sites; use smoothing or smaller scales"
        )
    return best


def _trial(
    method: Method, groups: list[Observations], smoothing: settings.Smoothing, shape: tuple[int, ...]
) -> tuple[float, Model | None]:
    """The sum over fields of the logarithm of the mean square residual, and the model."""
    try:
        if smoothing != "gcv" and math.isinf(method.kernel.sobolev_index):  # spare a hopeless flat solve
            system = build_system(groups[0], method.kernel, method.degree, smoothing)
            if Factor(system).condition() > _TRUSTED_CONDITION:
                return np.inf, None
        with warnings.catch_warnings():
            warnings.simplefilter("error", SphsymWarning)
            parts = tuple(part for group in groups for part in method.solve(group, smoothing))
    except (AccuracyError, SphsymWarning):
        return np.inf, None
    total = 0.0
    for part in parts:
        posterior, variances = KernelPosterior(part), part.observations.variances
        if posterior.condition() > _TRUSTED_CONDITION:
            return np.inf, None
        squares = posterior.leave_one_out() ** 2
        if variances is not None:
            own = variances if variances.ndim == 1 else np.diag(variances)
            squares /= np.maximum(own, own[own > 0].min())[:, None]
        if np.isnan(squares).all():
            raise InputError("there are too few sites to leave one out and still determine the trend")
        total += float(np.log(np.nanmean(squares, axis=0) + np.finfo(float).tiny).sum())
    return total, Model(parts, shape)


def _search(score: Callable[[float], float], between: tuple[float, float]) -> None:
    """Scan the range, then halve the step around the best parameter so far."""
    ends = [as_positive(end, "each end of `between`") for end in np.ravel(between)]
    if len(ends) != 2 or not ends[0] < ends[1]:
        raise InputError(f"between must be (low, high), not {between!r}")
    low, high = ends
    best = min(map(float, np.geomspace(low, high, _SCAN)), key=score)
    step = (high / low) ** (1 / (_SCAN - 1))
    for _ in range(_HALVINGS):
        step **= 0.5
        best = min((p for p in (best, best / step, best * step) if low <= p <= high), key=score)
    if best in (low, high) and np.isfinite(score(best)):
        warn(f"the best parameter, {best:g}, is at the end of the range searched; widen `between`")
