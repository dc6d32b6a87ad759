"""Families of nodes on the sphere, and the thinning of given sites to well-spread subsets."""

from sphsym.nodes.families import equal_area, fibonacci, icosahedral, orbit, random
from sphsym.nodes.optimised import maximal_determinant, minimum_energy
from sphsym.nodes.subsets import hierarchy, thin

__all__ = [
    "equal_area",
    "fibonacci",
    "hierarchy",
    "icosahedral",
    "maximal_determinant",
    "minimum_energy",
    "orbit",
    "random",
    "thin",
]
