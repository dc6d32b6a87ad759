"""Written by ``sphsym derive``: the scalar twins for compiled loops. Do not edit."""
