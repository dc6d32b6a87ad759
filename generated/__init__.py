"""One NumPy module for each kernel family, written by ``sphsym derive``."""
