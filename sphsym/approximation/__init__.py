"""Fits, smoothing, cubature, multilevel methods and vector fields."""
