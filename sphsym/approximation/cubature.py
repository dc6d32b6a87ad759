"""Weights that integrate the fit of any values."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from sphsym._arrays import Floats, Indices, as_floats
from sphsym._errors import InputError, warn
from sphsym.approximation import settings
from sphsym.approximation.domains import read_domain
from sphsym.approximation.observations import Sites, read_sites
from sphsym.approximation.rule import Rule
from sphsym.kernels import Kernel
from sphsym.solvers import routes
from sphsym.solvers.system import DEFAULT_TOLERANCE, System

if TYPE_CHECKING:
    from sphsym.regions import Region


def cubature(
    x: ArrayLike,
    kernel: Kernel | None = None,
    degree: int | None = None,
    *,
    region: Region | None = None,
    smoothing: float = 0.0,
    sigma: ArrayLike | None = None,
    solver: str = "auto",
    tolerance: float = DEFAULT_TOLERANCE,
) -> Rule:
    """Find weights for scattered sites, such that ``rule(values) == fit(x, values).integral()``.

    Without smoothing they have the least worst-case error in the kernel's native space (Sommariva and
    Womersley). They integrate the trend exactly, so they sum to the area if it holds the constants.

    Parameters
    ----------
    x, kernel, degree, sigma, solver, tolerance
        As for `fit`.
    region : Region, optional
        Integrate over this part of the sphere; see `sphsym.regions`.
    smoothing : float
        μ, as for `fit`. It steadies the weights of clustered sites.

    Examples
    --------
    >>> import sphsym
    >>> rule = sphsym.cubature(sphsym.nodes.fibonacci(500))
    >>> round(rule(rule.sites[:, 2] ** 2), 3)
    4.189
    """
    kernel = settings.read_kernel(kernel)
    degree = settings.read_degree(degree, kernel)
    solver, tolerance = settings.read_solver(solver, tolerance)
    mu = settings.read_smoothing(smoothing)
    if mu == "gcv":
        raise InputError("'gcv' needs values; pass smoothing=fit(x, values, smoothing='gcv').smoothing")
    domain = read_domain(region, kernel.dimension)
    sites = read_sites(x, kernel.dimension, sigma, noisy=mu > 0)
    rows = np.flatnonzero(sites.usable)
    if not len(rows):
        raise InputError("no site is left: each has a NaN, infinite or masked coordinate or sigma")
    if dropped := len(sites.points) - len(rows):
        warn(f"dropped {dropped:,} of {len(sites.points):,} rows with NaN, infinite or masked entries")
    kept, site, shares, variances = _merge(sites, rows)
    noise = None if variances is None or not variances.any() else mu * variances
    system = System(kernel, sites.points[kept], degree, noise)
    integrals = domain._kernel_integrals(kernel, system.sites)
    found = routes.integrate(system, integrals, domain._harmonic_integrals, solver, tolerance)
    weights = np.zeros(len(sites.points))
    weights[rows] = shares * found.weights[site, 0]
    errors = None if sigma is None or mu == 0 else as_floats(sigma, "sigma")
    if errors is not None and errors.shape == sites.shape:
        errors = errors.reshape(-1)
    report = found.route, found.iterations, found.residual
    return Rule(sites.points, weights, kernel, degree, region, mu, *report, errors, sites.shape)


def _merge(sites: Sites, rows: Indices) -> tuple[Indices, Indices, Floats, Floats | None]:
    """One row for each site; for each of `rows` its site and its share of that weight; and the sites' W.

    Independent observations at one site act as their mean weighted by precision, in which exact ones
    outweigh all others. Correlated observations stay apart.
    """
    if sites.variances is not None and sites.variances.ndim == 2:
        exact = np.diag(sites.variances)[rows] == 0
        labels = np.where(exact, sites.first[rows], len(sites.points) + rows)
        _, heads, site = np.unique(labels, return_index=True, return_inverse=True)
        return (
            rows[heads],
            site,
            1 / np.bincount(site)[site],
            sites.variances[np.ix_(rows[heads], rows[heads])],
        )
    kept, site = np.unique(sites.first[rows], return_inverse=True)
    variances = np.zeros(len(rows)) if sites.variances is None else sites.variances[rows]
    least = np.full(len(kept), np.inf)
    np.minimum.at(least, site, variances)
    precision = np.divide(least[site], variances, out=np.ones(len(rows)), where=variances > 0)
    total = np.bincount(site, precision)
    return kept, site, precision / total[site], least / total
