"""Tables, grids and saved models."""
