"""A kernel's profile and its spectrum."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from sphsym._arrays import as_integer
from sphsym._errors import InputTypeError, require

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from sphsym.kernels import Kernel


def kernel(
    k: "Kernel", *, lmax: int = 100, ax: "Axes | Sequence[Axes] | None" = None, **style: Any
) -> "tuple[Axes, Axes]":
    """Plot a kernel against the angle, and the size of its coefficients against the degree.

    Parameters
    ----------
    k : Kernel
    lmax : int
        The highest degree shown. Negative coefficients are marked with crosses.
    ax : a pair of matplotlib.axes.Axes, or one, optional
        For the profile and the spectrum. One alone gets the spectrum as an inset. Pass the pair that this
        function returns to compare kernels.
    **style
        Passed to ``plot``.
    """
    if not hasattr(k, "coefficients"):
        raise InputTypeError(f"k must be a kernel, such as kernels.thin_plate(m=2), not {type(k).__name__}")
    coefficients = k.coefficients(as_integer(lmax, "lmax", least=1))
    if ax is None:
        pyplot = require("matplotlib.pyplot", extra="plot", purpose="plotting")
        ax = pyplot.subplots(1, 2, figsize=(8.0, 3.2), layout="constrained")[1]
    pair: list[Any] = list(np.ravel(np.array(ax, dtype=object)))
    if len(pair) not in (1, 2) or not all(hasattr(one, "plot") for one in pair):
        raise InputTypeError("ax must be one Matplotlib Axes or a pair of them")
    if len(pair) == 1:
        pair += pair[0].child_axes[:1] or [pair[0].inset_axes((0.58, 0.45, 0.39, 0.5))]
    profile, spectrum = pair

    angle = np.linspace(0, np.pi, 1441)
    (line,) = profile.plot(np.degrees(angle), k.radial(2 * np.sin(angle / 2)), **{"label": repr(k), **style})
    profile.set(xlabel="angle (degrees)", ylabel="ψ", xlim=(0, 180), xticks=range(0, 181, 45))
    above: dict[str, Any] = {"loc": "lower left", "bbox_to_anchor": (0, 1)} if profile.child_axes else {}
    profile.legend(fontsize="small", frameon=False, **above)

    degrees = np.arange(len(coefficients))
    # Smooth kernels fall through hundreds of decades, which would flatten every other curve.
    size = np.where(np.abs(coefficients) > 1e-20 * np.abs(coefficients).max(), np.abs(coefficients), np.nan)
    spectrum.plot(degrees, size, **{"marker": ".", "markersize": 3, **style, "color": line.get_color()})
    spectrum.plot(degrees[coefficients < 0], size[coefficients < 0], "x", color=line.get_color())
    spectrum.set(xlabel="degree", ylabel="|coefficient|", yscale="log")
    return profile, spectrum
