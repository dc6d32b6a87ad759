"""The convergence plots."""

import numpy as np
from matplotlib.figure import Figure

from benchmarks.papers.rates import ALPHA, KERNEL, SMOOTH_KERNEL, TARGETS, Errors


def draw(algebraic: Errors, spectral: Errors) -> Figure:
    """Measured errors as dots, and the theory's slopes as dashed lines."""
    figure = Figure(figsize=(11, 3.9), layout="constrained")
    *panels, last = figure.subplots(1, 3)
    h = algebraic.mesh_norms
    for norm, (axes, name, errors) in enumerate(zip(panels, ("L₂", "L∞"), algebraic[1:], strict=True)):
        for target, error in zip(TARGETS, errors.T, strict=True):
            rate = target.expected[norm]
            (dots,) = axes.loglog(h, error, "o", markersize=5, label=f"{target.name}, slope {rate:g}")
            axes.loglog(h, error[-1] * (h / h[-1]) ** rate, "--", color=dots.get_color(), linewidth=1)
        axes.set(title=f"{KERNEL!r}, error in {name}", xlabel="mesh norm h", ylim=(1e-9, 1))
        axes.set_xticks([0.04, 0.06, 0.1, 0.2], ["0.04", "0.06", "0.1", "0.2"])
        axes.set_xticks([], minor=True)
        axes.legend(fontsize="small", loc="lower right")
    inverse, error = 1 / spectral.mesh_norms, spectral.uniform[:, 0]
    bound = inverse * np.exp(-ALPHA * inverse / 2)
    last.semilogy(inverse, error, "o-", markersize=5, linewidth=1, label="measured")
    last.semilogy(inverse, bound * error[0] / bound[0], "--", linewidth=1, label="C exp(−α/2h) / h")
    last.set(title=f"{SMOOTH_KERNEL!r}, error in L∞", xlabel="1 / h")
    last.legend(fontsize="small")
    return figure
