"""``sphsym integrate``: the integral and mean of data or of a saved model."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import click

from sphsym._errors import InputError
from sphsym.cli.options import data_options, json_option, region_option

if TYPE_CHECKING:
    from sphsym.cli.fitted import Fitted
    from sphsym.io.csv_output import Column
    from sphsym.regions import Region

_NO_WEIGHTS = "--weights needs a fit with one kernel at every site, not a least-squares or multilevel one"


def _weights(fitted: Fitted, region: Region | None, scale: float, solver: str) -> dict[str, Column]:
    """For each row of the data, its site and the weights that give each field's integral."""
    import numpy as np

    from sphsym.approximation.cubature import cubature
    from sphsym.approximation.model import Model
    from sphsym.approximation.part import LEAST_SQUARES
    from sphsym.cli.fitted import as_columns
    from sphsym.sphere.coordinates import to_lonlat

    model = fitted.model
    if not isinstance(model, Model) or model.solver == LEAST_SQUARES:
        raise InputError(_NO_WEIGHTS)
    count = len(model._parts[0].observations.rows)
    points, weights = np.full((count, 3), np.nan), np.zeros((len(fitted.names), count))
    for part in model._parts:
        # The observations, unlike the rows, have the gaps and the merged sites that the fit had.
        data = part.observations
        sigma = data.variances if part.smoothing else None
        if sigma is not None and sigma.ndim == 1:
            sigma = np.sqrt(sigma)
        rule = cubature(
            data.sites,
            model.kernel,
            model.degree,
            region=region,
            smoothing=part.smoothing,
            sigma=sigma,
            solver=solver,
        )
        used = np.flatnonzero(data.rows >= 0)
        site = data.rows[used]
        points[used] = data.sites[site]
        weights[np.ix_(data.fields, used)] = scale * rule.weights[site] / np.bincount(site)[site]
    lon, lat = to_lonlat(points) if fitted.table is None else (fitted.table.lon, fitted.table.lat)
    names = [f"weight_{name}" for name in fitted.names] if len(weights) > 1 else ["weight"]
    return as_columns([("lon", lon), ("lat", lat), *zip(names, weights, strict=True)])


@click.command(
    epilog="\b\nExamples:\n  sphsym integrate stations.csv\n"
    "  sphsym integrate stations.csv --region band:south=60 --radius 6371 --json"
)
@click.argument("file")
@region_option("Integrate over this alone")
@click.option("--radius", type=float, default=1.0, show_default=True, help="Of the sphere, in any unit.")
@click.option("--weights", metavar="CSV", help="Write each row's weight in the integral here.")
@data_options
@json_option
def command(
    file: str, region: str | None, radius: float, weights: str | None, as_json: bool, **options: Any
) -> None:
    """Integrate the data or the saved model in FILE.

    Prints the integral, the mean and the largest hole: the widest cap without a site, where the fit has
    least support.
    """
    import math

    from sphsym._arrays import as_positive
    from sphsym.cli.fitted import from_either, listed, print_json, read_region, report
    from sphsym.io.atomic import check_output
    from sphsym.io.csv_output import check_csv_name, write_csv
    from sphsym.sphere.coordinates import to_lonlat
    from sphsym.sphere.mesh import largest_hole

    scale = as_positive(radius, "--radius") * radius
    domain, region_file = read_region(region)
    if weights is not None:
        if weights == "-":
            raise InputError("standard output carries the integral; give --weights a file name")
        if options["centres"] is not None:
            raise InputError(_NO_WEIGHTS)
        check_output(weights, [file, region_file])
        check_csv_name(weights)
    fitted = from_either(file, options)
    if not hasattr(fitted.model, "integral"):
        raise InputError(f"{file} is a vector field, which has no single integral")
    integral, sites = fitted.model.integral(domain), fitted.sites
    area = 4 * math.pi if domain is None else domain.area
    centre, angle = largest_hole(sites)
    lon, lat = map(float, to_lonlat(centre))
    if weights is not None:
        write_csv(weights, _weights(fitted, domain, scale, options["solver"]))
        report(f"wrote {weights}")

    if as_json:
        hole = {"degrees": math.degrees(angle), "lon": lon, "lat": lat}
        result = {"integral": scale * integral, "mean": integral / area, "area": scale * area}
        print_json(result | {"sites": len(sites), "largest_hole": hole, "fields": list(fitted.names)})
        return
    click.echo(f"integral      {listed(scale * integral, '.10g')}")
    click.echo(f"mean          {listed(integral / area, '.10g')}")
    click.echo(f"area          {scale * area:.10g}")
    click.echo(f"sites         {len(sites)}")
    click.echo(f"largest hole  {math.degrees(angle):.3g} degrees in radius, at lon {lon:.1f}, lat {lat:.1f}")
