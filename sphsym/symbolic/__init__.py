"""Exact mathematics: the records that derivations fill in, and the tools that derive and prove formulas."""
