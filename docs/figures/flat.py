"""Draw docs/images/flat.png."""

from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np

import sphsym
from sphsym import kernels, nodes


def f(x):
    return np.exp(x[:, 0]) * np.sin(3 * x[:, 1])


x, y = nodes.fibonacci(400), nodes.random(2000)
scales = np.geomspace(0.1, 1000, 41)
figure, axes = plt.subplots(1, 3, figsize=(10, 2.9), sharey=True, layout="constrained")
for ax, family in zip(
    axes, (kernels.gaussian, kernels.inverse_multiquadric, kernels.multiquadric), strict=True
):
    fits = [sphsym.fit(x, f(x), family(scale)) for scale in scales]
    errors = np.array([np.abs(s(y) - f(y)).max() for s in fits])
    plain = [s.kernel.matrix(y, x) @ np.linalg.solve(s.kernel.matrix(x), f(x)) for s in fits]
    ax.loglog(scales, np.abs(plain - f(y)).max(axis=1), color="0.6", label="plain solve")
    for route, colour in (("dense", "C0"), ("flat", "C1")):
        taken = np.array([s.solver == route for s in fits])
        ax.loglog(scales[taken], errors[taken], "o", markersize=3, color=colour, label=f"{route} route")
    ax.set_title(family.__name__, fontsize=10)
    ax.set_xlabel("scale")
axes[0].set_ylabel("largest error")
axes[0].legend(frameon=False, loc="center right")
figure.savefig(Path(__file__).parents[1] / "images/flat.png", dpi=90)
