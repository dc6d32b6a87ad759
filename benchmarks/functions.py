"""Test functions of unit vectors of shape (..., 3), with their integrals over the sphere.

Franke's functions are in Renka's form for three variables, as Sommariva and Womersley use them.
"""

import math

import numpy as np

from sphsym._arrays import Floats

FRANKE_1_INTEGRAL = 6.6961822200736179523
FRANKE_2_INTEGRAL = 4 * math.pi / 9
ISLAND_CHORD = 0.1


def franke_1(points: Floats) -> Floats:
    """Three Gaussian hills and a pit."""
    x, y, z = np.moveaxis(9 * points, -1, 0)
    return (
        0.75 * np.exp(-((x - 2) ** 2 + (y - 2) ** 2 + (z - 2) ** 2) / 4)
        + 0.75 * np.exp(-((x + 1) ** 2) / 49 - (y + 1) / 10 - (z + 1) / 10)
        + 0.5 * np.exp(-((x - 7) ** 2 + (y - 3) ** 2 + (z - 5) ** 2) / 4)
        - 0.2 * np.exp(-((x - 4) ** 2) - (y - 7) ** 2 - (z - 5) ** 2)
    )


def franke_2(points: Floats) -> Floats:
    """A cliff along a great circle."""
    x, y, z = np.moveaxis(9 * points, -1, 0)
    return (1 + np.tanh(z - x - y)) / 9


def island(points: Floats) -> Floats:
    """Sloan and Sommariva's equation (7.2): a smooth global field, and a bump about the north pole."""
    squares = np.square(points - [0.0, 0.0, 1.0]).sum(axis=-1)
    return np.exp(points.sum(axis=-1)) + np.maximum(ISLAND_CHORD**2 - squares, 0.0) ** 2
