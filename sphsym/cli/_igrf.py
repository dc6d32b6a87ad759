"""The Earth's radial magnetic field at epoch 2025.0, for the demonstration.

The coefficients are those of the International Geomagnetic Reference Field, 14th generation, by the
International Association of Geomagnetism and Aeronomy (doi:10.5281/zenodo.14012302).
"""

import numpy as np

from sphsym._arrays import Floats
from sphsym.sphere import harmonics

REFERENCE_RADIUS = 6371.2  # km

# Schmidt semi-normalised, in nT. Row l = 1 … 13 is h(l, l) … h(l, 1), g(l, 0) … g(l, l).
_GAUSS = (
    (4545.5, -29350, -1410.3),
    (-814.2, -3133.6, -2556.2, 2950.9, 1648.7),
    (-549.6, 237.6, -56.9, 1360.9, -2404.2, 1243.8, 453.4),
    (-375.4, 212, -134, 278.6, 894.7, 799.6, 55.8, -281.1, 12),
    (106.2, 42.9, -122.9, 220, 45.3, -232.9, 369, 187.2, -138.7, -141.9, 20.9),
    (72.8, 10.9, -59.8, 48.9, 16.8, -18.4, 64.3, 63.8, 76.7, -115.7, -40.9, 14.9, -60.8),
    (-2.2, -25.1, -7.4, 23.5, -1, -14.4, -48.9, 79.6, -76.9, -8.8, 59.3, 15.8, 2.5, -11.2, 14.3),
    (3.9, -5.2, 0.7, 12.7, -9.7, 11.5, -12.6, 7.2, 23.1, 10.9, -17.5, 2, -21.8, 16.9, 14.9, -16.8, 1),
    (9.8, 0.8, -0.6, 7.2, -5.3, -3.4, 8.3, 12.1, -24.8, 4.7, 8, 3, -0.2, -2.5, -13.1, 2.4, 8.6, -8.7,
     -12.8),
    (-9, 0.9, -3.8, -4.2, 0.4, -9, 5.4, 2.5, 0.1, 3.3, -1.3, -6.4, 0.2, 2, -1, -0.5, -0.9, 1.5, 0.9, -2.6,
     -3.9),
    (-2.3, -1.8, -2.9, -1.7, -1.2, -0.3, 0.5, 0.1, -0.6, 2.8, 0, 3, -1.4, -2.5, 2.4, -0.6, 0, -0.6, -0.1,
     1.1, -1, -0.1, 2.6),
    (0.2, 0.1, -0.9, 0.1, 0.8, -0.2, 0.6, 0, -1.5, 1, 0.6, -1.2, -2, -0.1, 0.4, 1.2, -1.2, 0.6, 0.5, 0.5,
     -0.1, -0.5, -0.2, -1.2, -0.7),
    (-0.5, -0.3, -0.6, 0.6, 0.5, -0.2, 0.2, -0.1, -1.3, -0.3, 1.2, 0.7, -0.9, 0.2, -0.9, 0.6, 0.7, -0.2,
     0.5, 0.1, 0.7, 0, 0.3, 0.2, 0.4, -0.5, -0.4),
)  # fmt: skip


def radial_field(altitude: float) -> Floats:
    """The coefficients of Br in orthonormal harmonics, in nT, on the sphere `altitude` km high."""
    l = harmonics.degrees(len(_GAUSS))
    gain = (l + 1) * (REFERENCE_RADIUS / (REFERENCE_RADIUS + altitude)) ** (l + 2)
    coefficients: Floats = gain * np.sqrt(4 * np.pi / (2 * l + 1)) * np.concatenate([[0.0], *_GAUSS])
    return coefficients
