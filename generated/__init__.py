"""Written by ``sphsym derive``: one NumPy module for each kernel family. Do not edit."""
