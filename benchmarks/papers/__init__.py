"""The experiments of the source papers, recomputed: ``python -m benchmarks.papers``."""
