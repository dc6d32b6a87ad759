"""References to any precision."""
