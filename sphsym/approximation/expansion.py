"""A kernel sum plus a series of harmonics: the form that every fitted function has."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from sphsym._arrays import Floats
from sphsym._errors import InputError
from sphsym.kernels import Kernel
from sphsym.solvers import evaluation
from sphsym.solvers.system import Solution
from sphsym.sphere import harmonics

if TYPE_CHECKING:
    from sphsym.approximation.domains import WholeSphere
    from sphsym.regions import Region


@dataclass(frozen=True, eq=False)
class Expansion:
    """Σⱼ weights[j] ψ(x · centres[j]) + Σₖ trend[k] Yₖ(x), for F fields at once.

    `centres` is (N, d), `weights` (N, F) and `trend` (M, F), for the harmonics up to `degree`. Either sum may
    be empty. The methods take finite (T, d) unit vectors and validate nothing.
    """

    kernel: Kernel
    centres: Floats
    weights: Floats
    degree: int
    trend: Floats

    @classmethod
    def from_solution(cls, kernel: Kernel, sites: Floats, solution: Solution) -> Expansion:
        """The function that a solver found for these sites."""
        degree = harmonics.degree_of(len(solution.trend), sites.shape[1])
        weights, trend = np.ascontiguousarray(solution.weights), np.ascontiguousarray(solution.trend)
        return cls(kernel, sites[: len(weights)], weights, degree, trend)

    @property
    def _degrees(self) -> Floats:
        return harmonics.degrees(self.degree, self.kernel.dimension).astype(float)

    def value(self, points: Floats) -> Floats:
        """The values, as (T, F)."""
        kernels = evaluation.apply(self.kernel, "value", points, self.centres, self.weights)
        return kernels + evaluation.synthesis(self.trend, points)

    def gradient(self, points: Floats) -> Floats:
        """The tangent gradient, as (T, F, d)."""
        self._need_derivatives(1, "gradient")
        kernels = evaluation.apply_gradient(self.kernel, points, self.centres, self.weights)
        return kernels + harmonics.synthesis_gradient(self.trend, points)

    def laplacian(self, points: Floats) -> Floats:
        """The Laplace–Beltrami image, as (T, F)."""
        self._need_derivatives(2, "Laplacian")
        eigenvalues = -self._degrees * (self._degrees + self.kernel.dimension - 2)
        kernels = evaluation.apply(self.kernel, "laplacian", points, self.centres, self.weights)
        return kernels + evaluation.synthesis(eigenvalues[:, None] * self.trend, points)

    def _need_derivatives(self, count: int, name: str) -> None:
        """ψ̂ₗ decays as l^{−2τ}, so the kernel has n continuous derivatives if 2τ > d − 1 + n."""
        d = self.kernel.dimension
        if not 2 * self.kernel.sobolev_index > d - 1 + count:
            valid = f"thin_plate(m={(d + count + 1) // 2}{f', d={d}' * (d != 3)})"
            raise InputError(
                f"{self.kernel!r} is too rough for a {name}, which would be undefined at the sites; "
                f"fit with a smoother kernel such as {valid}"
            )

    def integral(self, domain: Region | WholeSphere) -> Floats:
        """The integral of each field."""
        total = np.zeros(self.weights.shape[1])
        if len(self.centres):
            total += domain._kernel_integrals(self.kernel, self.centres) @ self.weights
        if self.degree >= 0:
            total += domain._harmonic_integrals(self.degree) @ self.trend
        return total

    def harmonics(self, lmax: int) -> Floats:
        """The harmonic coefficients up to `lmax`, as (M, F), by the Funk–Hecke formula."""
        degrees = harmonics.degrees(lmax, self.kernel.dimension)
        spectrum = self.kernel.coefficients(lmax)[degrees, None]
        coefficients = spectrum * evaluation.analysis(self.weights, self.centres, lmax)
        coefficients[: len(self.trend)] += self.trend[: len(coefficients)]
        return coefficients

    def native_norm(self, degree: int) -> Floats:
        """Each field's norm in the native space, in which harmonics up to `degree` count for nothing."""
        sums = evaluation.apply(self.kernel, "value", self.centres, self.centres, self.weights)
        square = np.einsum("nf,nf->f", self.weights, sums)
        if self.degree > degree:  # a flat fit, whose kernel sum is held as a series
            spectrum = self.kernel.coefficients(self.degree)[self._degrees.astype(int)]
            counted = (self._degrees > degree) & (spectrum > 0)
            square += (self.trend[counted] ** 2 / spectrum[counted, None]).sum(axis=0)
        norm: Floats = np.sqrt(np.maximum(square, 0.0))
        return norm
