"""``sphsym fit``: from a data file to a saved model."""

from typing import Any

import click

from sphsym.cli.options import data_options, json_option


@click.command(epilog="\b\nExample:\n  sphsym fit stations.csv --value temperature -o model.npz")
@click.argument("file")
@click.option("-o", "--output", metavar="MODEL", required=True, help="Where to save the model.")
@data_options
@json_option
def command(file: str, output: str, as_json: bool, **options: Any) -> None:
    """Fit the data in FILE and save the model.

    FILE is a text table or NetCDF, or - for standard input. The model serves predict, grid, integrate and
    sphsym.load.
    """
    from sphsym._errors import InputError
    from sphsym.cli.fitted import from_data, listed, print_json, report
    from sphsym.io.atomic import check_output
    from sphsym.io.saved import save
    from sphsym.kernels.text import spell

    if output == "-":
        raise InputError("a model cannot go to standard output; give -o a name such as model.npz")
    check_output(output, [file])
    fitted = from_data(file, **options)
    model = fitted.model
    result = {"sites": len(fitted.sites), "kernel": spell(model.kernel), "degree": model.degree}
    result |= {"smoothing": model.smoothing, "solver": model.solver, "residual": model.residual}
    if options["smoothing"] == "gcv":  # otherwise these would cost a dense factorisation
        result |= {"degrees_of_freedom": model.degrees_of_freedom, "noise": model.noise}
    save(model, output, fitted.names, fitted.units)
    report(f"wrote {output}")
    if as_json:
        print_json(result)
        return
    for key, value in result.items():
        click.echo(
            f"{key.replace('_', ' '):<20}{value if isinstance(value, str | int) else listed(value, '.4g')}"
        )
