"""A few points that stand in for a detailed stretch of boundary, as seen from afar.

Seen from a distant centre, the integrand is a polynomial over the patch that holds the stretch. It can
then be sampled on a Chebyshev grid, whose weights are the boundary integrals of the Lagrange polynomials.
"""

from dataclasses import dataclass

import numpy as np
from numpy.polynomial import chebyshev

from sphsym._arrays import Floats
from sphsym.regions.boundary import Boundary
from sphsym.sphere.coordinates import east_north

_WIDEST = 0.8  # diameter; the projection of a wider patch is too distorted


@dataclass(frozen=True)
class Proxy:
    """Points within `radius` of `middle`, and the vector weights that take the place of n dl."""

    middle: Floats
    radius: float
    points: Floats
    normals: Floats


def proxy(boundary: Boundary, size: int) -> Proxy | None:
    """The proxy on a `size` × `size` grid, or None for a stretch that is too wide."""
    points, normals = (part.reshape(-1, 3) for part in boundary.quadrature(max(size, 16)))
    if np.linalg.norm(np.ptp(points, axis=0)) > _WIDEST:
        return None
    middle = (points.min(axis=0) + points.max(axis=0)) / 2
    middle /= np.linalg.norm(middle)
    axes = np.stack(east_north(middle))
    plane = points @ axes.T / (points @ middle)[:, None]  # the gnomonic projection
    low, high = plane.min(axis=0), plane.max(axis=0)
    centre, half = (low + high) / 2, np.maximum((high - low) / 2, 1e-15)

    nodes = chebyshev.chebpts1(size)
    to_lagrange = np.linalg.inv(chebyshev.chebvander(nodes, size - 1))
    across, up = chebyshev.chebvander(((plane - centre) / half).T, size - 1) @ to_lagrange
    weights = np.stack([across.T @ (up * normal[:, None]) for normal in normals.T], axis=-1)
    grid = middle + (centre + half * np.stack(np.meshgrid(nodes, nodes, indexing="ij"), axis=-1)) @ axes
    grid = (grid / np.linalg.norm(grid, axis=-1, keepdims=True)).reshape(-1, 3)
    return Proxy(middle, float(np.linalg.norm(np.abs(centre) + half)), grid, weights.reshape(-1, 3))
