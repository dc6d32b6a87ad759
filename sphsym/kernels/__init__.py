"""The catalogue of kernels, and the means to add one's own. Each function returns a `Kernel`."""

from sphsym.kernels.catalogue import (
    bessel,
    buhmann,
    gaussian,
    inverse_multiquadric,
    inverse_quadratic,
    legendre,
    log_spline,
    matern,
    multiquadric,
    poisson,
    polyharmonic,
    sobolev,
    spherical_multiquadric,
    spherical_multiquadric_2,
    truncated_power,
    wahba,
    wendland,
)
from sphsym.kernels.custom import CustomKernel, Positivity, from_expr
from sphsym.kernels.kernel import Kernel
from sphsym.kernels.series import from_coefficients
from sphsym.kernels.thin_plate_kernel import thin_plate

__all__ = [
    "CustomKernel",
    "Kernel",
    "Positivity",
    "bessel",
    "buhmann",
    "from_coefficients",
    "from_expr",
    "gaussian",
    "inverse_multiquadric",
    "inverse_quadratic",
    "legendre",
    "log_spline",
    "matern",
    "multiquadric",
    "poisson",
    "polyharmonic",
    "sobolev",
    "spherical_multiquadric",
    "spherical_multiquadric_2",
    "thin_plate",
    "truncated_power",
    "wahba",
    "wendland",
]
