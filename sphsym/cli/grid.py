"""``sphsym grid``: from data or a saved model to NetCDF, CSV or a map."""

import re
from typing import Any

import click

from sphsym.cli.options import data_options, region_option, std_option

_FORMATS = {".nc": "netcdf", ".grd": "netcdf", ".csv": "csv", ".csv.gz": "csv", ".png": "map", ".pdf": "map"}


def _bounds(_context: click.Context, _option: click.Parameter, text: str | None) -> list[float] | None:
    try:
        return None if text is None else [float(edge) for edge in re.split("[/,]", text)]
    except ValueError:
        raise click.BadParameter(f"{text!r} is not west/east/south/north, such as -30/60/30/75") from None


@click.command(
    epilog="\b\nExamples:\n  sphsym grid stations.csv --spacing 0.5 -o field.nc\n"
    "  sphsym grid model.npz --bounds -30/60/30/75 --std -o europe.png"
)
@click.argument("file")
@click.option(
    "-o", "--output", metavar="OUT", required=True, help=f"{', '.join(_FORMATS)}, or - to print CSV."
)
@click.option(
    "--spacing", type=float, metavar="DEGREES", default=1.0, show_default=True, help="Between nodes."
)
@click.option("--bounds", metavar="W/E/S/N", callback=_bounds, help="In degrees.  [default: the globe]")
@region_option("Leave blank the nodes outside this")
@std_option
@data_options
def command(
    file: str,
    output: str,
    spacing: float,
    bounds: list[float] | None,
    region: str | None,
    std: bool,
    **options: Any,
) -> None:
    """Put the data or the saved model in FILE on a grid.

    The output's extension chooses CF-conforming NetCDF, CSV or an equal-area map.
    """
    import numpy as np

    from sphsym._errors import InputError, require
    from sphsym.cli.fitted import as_columns, from_either, read_region, report
    from sphsym.io.atomic import check_output
    from sphsym.io.csv_output import write_csv
    from sphsym.io.lattice import lattice
    from sphsym.io.netcdf_output import check_size, write_netcdf

    name = "-.csv" if output == "-" else output.lower()
    kind = next((kind for suffix, kind in _FORMATS.items() if name.endswith(suffix)), None)
    if kind is None:
        raise InputError(
            f"cannot tell the format of {output}; end its name with one of {', '.join(_FORMATS)}"
        )
    inside, region_file = read_region(region)
    if output != "-":
        check_output(output, [file, region_file])
    nodes = lattice(spacing, bounds)
    if kind == "netcdf":
        check_size(nodes)
    elif kind == "map":
        require("matplotlib", extra="plot", purpose="a map")
    points = nodes.points()
    if inside is not None:
        points[~inside.contains(points)] = np.nan
        if np.isnan(points).all():
            raise InputError(
                "no node of the grid lies in the region; use a finer --spacing or other --bounds"
            )

    fitted = from_either(file, options)
    layers = fitted.layers(points, std)
    if kind == "netcdf":
        title = ", ".join(fitted.names)
        write_netcdf(output, nodes, layers, {"title": title, "history": f"fitted to {fitted.description}"})
    elif kind == "csv":
        lon, lat = np.meshgrid(nodes.lon, nodes.lat)
        write_csv(output, as_columns([("lon", lon.ravel()), ("lat", lat.ravel())], layers))
    else:
        from sphsym.plot.sheet import write_maps

        write_maps(output, nodes, layers, fitted.sites)
    report(f"wrote {len(nodes.lon):,} by {len(nodes.lat):,} nodes{'' if output == '-' else f' to {output}'}")
