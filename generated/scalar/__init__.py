"""The scalar twins for compiled loops, written by ``sphsym derive``."""
