"""The ``sphsym`` command: finds the subcommand, and turns errors and warnings into sentences."""

import gc
import importlib
import os
import sys
import warnings
from collections.abc import Sequence

import click

from sphsym import __version__
from sphsym._errors import SphsymError, SphsymWarning
from sphsym._runtime import thread_limit

COMMANDS = ("demo", "derive", "formula", "reference", "nodes", "fit", "predict", "grid", "integrate")


class _Commands(click.Group):
    """Imports a command's module only when that command is asked for."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        command: click.Command = importlib.import_module(f"sphsym.cli.{cmd_name}").command
        return command


@click.group(
    cls=_Commands,
    context_settings={"help_option_names": ["-h", "--help"]},
    epilog="\b\nExample:\n  sphsym grid stations.csv --spacing 0.5 -o map.png",
)
@click.version_option(__version__, prog_name="sphsym")
@click.option("--threads", type=click.IntRange(min=1), help="Use at most this many threads.")
@click.pass_context
def group(context: click.Context, threads: int | None) -> None:
    """Verified kernels on the sphere, and interpolation, smoothing and integration with them."""
    if threads is not None:
        context.with_resource(thread_limit(threads))


def _show_warning(message: Warning | str, *_: object, **__: object) -> None:
    click.echo(f"warning: {message}", err=True)


def _fail(message: str, status: int) -> int:
    click.echo(f"error: {message}", err=True)
    return status


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a command and return its exit status: 0, 1 for a failed check, or 2 for bad input."""
    with warnings.catch_warnings():
        warnings.simplefilter("default", SphsymWarning)
        warnings.showwarning = _show_warning
        try:
            return int(group.main(arguments, prog_name="sphsym", standalone_mode=False) or 0)
        except click.exceptions.NoArgsIsHelpError as error:
            error.show()
            return 2
        except click.ClickException as error:
            return _fail(error.format_message(), error.exit_code)
        except click.Abort:
            return _fail("interrupted", 130)
        except BrokenPipeError:  # the reader has seen enough; keep the exit from flushing again
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            return 0
        except (SphsymError, OSError, MemoryError) as error:
            return _fail(str(error) or "out of memory", 2)


def run() -> None:
    """Run a command as the whole life of a process."""
    # Importing SciPy and Numba makes millions of objects that live to the end. Searching them for garbage,
    # as they load and again at exit, would take a tenth of a short command's time.
    gc.set_threshold(200_000)
    status = main()
    gc.freeze()
    sys.exit(status)
