"""Kernel sums and linear systems: dense, sparse, iterative and flat-limit."""
