"""A picture file with one map for each gridded quantity."""

from collections.abc import Sequence

from matplotlib.figure import Figure

from sphsym._arrays import Floats
from sphsym.io.atomic import PathLike, replacing
from sphsym.io.lattice import Lattice
from sphsym.io.netcdf_output import Layer
from sphsym.plot.canvas import Map
from sphsym.plot.maps import MOST_SITES, mark_sites


def write_maps(path: PathLike, nodes: Lattice, layers: Sequence[Layer], sites: Floats) -> None:
    """Write the maps one above another, in the format of the path's extension."""
    panels = []
    for layer in layers:
        name = layer.name if layer.unit in layer.name else f"{layer.name} ({layer.unit})"
        label = name.replace("$", r"\$")  # a header is not Matplotlib's mathematical text
        panels.append((layer.values, label, "viridis"))
        if layer.std is not None:
            panels.append((layer.std, f"standard error of {label}", "magma_r"))
    figure = Figure(figsize=(10, 4.8 * len(panels)), layout="constrained")
    for ax, (values, label, colours) in zip(
        figure.subplots(len(panels), squeeze=False).flat, panels, strict=True
    ):
        chart = Map(ax, (nodes.lon[0], nodes.lon[-1], nodes.lat[0], nodes.lat[-1]))
        chart.paint(nodes.lon, nodes.lat, values, label, {"cmap": colours})
        if len(sites) <= MOST_SITES:
            mark_sites(chart, sites)
    with replacing(path) as temporary:
        figure.savefig(temporary, dpi=150)
