"""The options that the commands on data files share."""

from collections.abc import Callable
from typing import Any, TypeVar

import click

from sphsym.regions.text import HELP as REGION_FORMS

Command = TypeVar("Command", bound=Callable[..., Any])


def _together(*options: Callable[[Command], Command]) -> Callable[[Command], Command]:
    def decorate(command: Command) -> Command:
        for option in reversed(options):
            command = option(command)
        return command

    return decorate


def _smoothing(_context: click.Context, _option: click.Parameter, text: str) -> float | str:
    if text.lower() == "gcv":
        return "gcv"
    try:
        return float(text)
    except ValueError:
        raise click.BadParameter(f"{text!r} is neither a number nor gcv") from None


site_options = _together(
    click.option("--lon", metavar="COLUMN", help="Longitudes, by header or by number from 1."),
    click.option("--lat", metavar="COLUMN", help="Latitudes."),
    click.option("--colat", metavar="COLUMN", help="Colatitudes, in place of latitudes."),
    click.option(
        "--missing", metavar="FILL", multiple=True, help="A value that marks a gap; may be repeated."
    ),
    click.option("--encoding", metavar="NAME", help="The code page of a file that is not Unicode."),
)

data_options = _together(
    click.option("--value", metavar="COLUMN", multiple=True, help="Values; repeat it for several fields."),
    click.option("--sigma", metavar="COLUMN", help="Standard errors of the values."),
    site_options,
    click.option("--decimal", metavar="MARK", help="The decimal mark, . or , where 1,234 is ambiguous."),
    click.option(
        "--kernel", metavar="KERNEL", help="Such as wendland:k=1,scale=0.5.  [default: thin_plate:m=2]"
    ),
    click.option("--degree", type=int, help="Of the trend.  [default: the least that the kernel needs]"),
    click.option(
        "--smoothing",
        metavar="MU",
        default="gcv",
        show_default=True,
        callback=_smoothing,
        help="0 interpolates; gcv chooses by cross-validation.",
    ),
    click.option(
        "--centres", type=click.IntRange(min=1), metavar="N", help="Least squares on N of the sites."
    ),
    click.option("--solver", metavar="NAME", default="auto", help="auto, dense, sparse or iterative."),
)

json_option = click.option("--json", "as_json", is_flag=True, help="Print the result as JSON.")
std_option = click.option("--std", is_flag=True, help="Add standard errors.")


def region_option(purpose: str) -> Callable[[Command], Command]:
    """The option that names a region."""
    return click.option("--region", metavar="REGION", help=f"{purpose}: {REGION_FORMS}")
