"""``sphsym nodes``: write a family of nodes."""

import inspect
import json
import math
from pathlib import Path

import click

from sphsym._errors import InputError

_FAMILIES = (
    "fibonacci",
    "equal_area",
    "icosahedral",
    "random",
    "orbit",
    "minimum_energy",
    "maximal_determinant",
)


@click.command(epilog="\b\nExample:\n  sphsym nodes minimum_energy 100 --s 2 -o nodes.csv")
@click.argument("family", metavar="FAMILY", type=click.Choice(_FAMILIES))
@click.argument("n", type=click.IntRange(min=1))
@click.option(
    "-o",
    "--output",
    type=click.Path(path_type=Path),
    help="Write the CSV table here, and print its measures.",
)
@click.option(
    "--seed",
    type=click.IntRange(min=0),
    help="For random, minimum_energy and maximal_determinant.  [default: 0]",
)
@click.option("--s", type=float, help="The Riesz exponent of minimum_energy.  [default: 1]")
@click.option("--revolutions", type=float, help="Of the orbit, in one turn of the sphere.  [default: 160]")
@click.option(
    "--inclination", type=click.FloatRange(0, 180), help="Of the orbit, in degrees.  [default: 96.8]"
)
@click.option(
    "--json",
    "as_json",
    is_flag=True,
    help="Print the measures as JSON, and the nodes too unless they go to a file.",
)
def command(family: str, n: int, output: Path | None, as_json: bool, **options: float | None) -> None:
    """Write N nodes of a FAMILY as CSV, with columns lon, lat, x, y and z.

    The families are fibonacci, equal_area, icosahedral (N = 10k² + 2), random, orbit, minimum_energy and
    maximal_determinant (N a square).
    """
    from sphsym import nodes
    from sphsym.io.atomic import check_output
    from sphsym.io.csv_output import write_csv
    from sphsym.sphere.coordinates import to_lonlat
    from sphsym.sphere.mesh import mesh_norm, separation_radius

    make = getattr(nodes, family)
    given = {name: value for name, value in options.items() if value is not None}
    for name in given:
        if name not in inspect.signature(make).parameters:
            raise InputError(f"--{name} does not apply to {family} nodes")
    if "inclination" in given:
        given["inclination"] = math.radians(given["inclination"])
    if output == Path("-"):
        output = None
    if output is not None:
        check_output(output)

    points = make(n, **given)
    columns = dict(zip(("lon", "lat", "x", "y", "z"), (*to_lonlat(points), *points.T), strict=True))
    if output is not None or not as_json:
        write_csv(output, columns)
    if output is None and not as_json:
        return
    hole, gap = mesh_norm(points), separation_radius(points)
    if as_json:
        measures = {
            "family": family,
            "n": n,
            "mesh_norm": hole,
            "separation_radius": gap,
            "mesh_ratio": hole / gap,
        }
        table = {name: column.tolist() for name, column in columns.items()} if output is None else {}
        click.echo(json.dumps(measures | table))
    else:
        click.echo(
            f"{n:,} nodes: mesh norm {hole:.4g} rad, separation radius {gap:.4g} rad, ratio {hole / gap:.4g}"
        )
