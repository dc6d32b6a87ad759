"""Geometry of the sphere: coordinates, harmonics, mesh measures and thinning."""
