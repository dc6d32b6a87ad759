"""Pictures of fields, nodes, kernels and vector fields. Each draws on the `ax` given, and returns it.

Maps use Mollweide's equal-area projection on ordinary Matplotlib axes, so those of ``plt.subplots`` serve.
"""

from sphsym.plot.maps import field, nodes, vectors
from sphsym.plot.profiles import kernel

__all__ = ["field", "kernel", "nodes", "vectors"]
