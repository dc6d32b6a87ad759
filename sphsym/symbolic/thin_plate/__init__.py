"""The thin-plate splines of the sphere, k_{d,m,ℓ}, derived and proved in exact arithmetic."""

from sphsym.symbolic.thin_plate.expressions import expression
from sphsym.symbolic.thin_plate.numeric import closed_form, poisson_integral
from sphsym.symbolic.thin_plate.recurrence import coefficient

__all__ = ["closed_form", "coefficient", "expression", "poisson_integral"]
