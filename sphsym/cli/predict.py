"""``sphsym predict``: a saved model at the sites of a file."""

from typing import Any

import click

from sphsym.cli.options import json_option, site_options, std_option


@click.command(epilog="\b\nExample:\n  sphsym predict model.npz --at cities.csv --std -o result.csv")
@click.argument("model")
@click.option("--at", "sites", metavar="FILE", required=True, help="The sites; - for standard input.")
@click.option("-o", "--output", metavar="CSV", help="Write here instead of to standard output.")
@std_option
@site_options
@json_option
def command(model: str, sites: str, output: str | None, std: bool, as_json: bool, **columns: Any) -> None:
    """Evaluate a saved MODEL at the sites in a file.

    The result is CSV with a row for each row of the file: lon, lat, its other columns, and the prediction.
    """
    import numpy as np

    from sphsym._errors import InputError, warn
    from sphsym.cli.fitted import as_columns, counted, from_saved, print_json, report
    from sphsym.io.atomic import check_output
    from sphsym.io.csv_output import check_csv_name, write_csv
    from sphsym.io.table import read_table

    if output not in (None, "-"):
        if as_json:
            raise InputError("--json prints to standard output; omit -o")
        check_output(output, [model, sites])
        check_csv_name(output)
    fitted = from_saved(model)
    table = read_table(sites, value=[], **columns)
    report(f"read {table._summary()}")
    if gaps := int(np.isnan(table.points[:, 0]).sum()):
        warn(f"the prediction is nan in {counted(gaps, 'row')} without coordinates")
    layers = fitted.layers(table.points, std)
    result = as_columns([("lon", table.lon), ("lat", table.lat), *table._other_columns()], layers)
    if as_json:
        print_json(result)
    else:
        write_csv(output, result)
