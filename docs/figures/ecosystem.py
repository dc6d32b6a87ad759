"""Draw docs/images/ecosystem.png."""

from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np

import sphsym
from sphsym import kernels, nodes, plot

x = nodes.random(300)
east, north = 1 - 2 * x[:, 2] ** 2, 2 * x[:, 0] * x[:, 1]
taper = np.hypot(x[:, 0], x[:, 1])

figure = plt.figure(figsize=(10, 5), layout="constrained")
axes = figure.subplot_mosaic("ab;cd")
plot.field(sphsym.fit(x, np.exp(x[:, 0]) * np.sin(3 * x[:, 1])), ax=axes["a"])
plot.nodes(x, sphsym.cubature(x).weights, ax=axes["b"])
plot.vectors(sphsym.fit_vector(x, east=taper * east, north=north), arrows=400, ax=axes["c"])
plot.kernel(kernels.wendland(k=1, scale=1), lmax=60, ax=axes["d"])
figure.savefig(Path(__file__).parents[1] / "images" / "ecosystem.png", dpi=90)
