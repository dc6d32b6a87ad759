"""``sphsym derive``: derive, verify and write the kernel code and the formula book."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

import click

import sphsym
from sphsym._errors import AccuracyError, InputError
from sphsym.io.atomic import replacing

if TYPE_CHECKING:
    from sphsym.codegen.forms import Built


@click.command(epilog="\b\nExample:\n  sphsym derive wendland gaussian --out kernels")
@click.argument("families", nargs=-1)
@click.option("--check", is_flag=True, help="Compare with the existing files and write nothing.")
@click.option(
    "--out",
    type=click.Path(file_okay=False, path_type=Path),
    metavar="DIR",
    help="Use this folder in place of generated/, and leave the formula book alone.",
)
def command(families: tuple[str, ...], check: bool, out: Path | None) -> None:
    """Derive, prove and check the kernels' formulas, and then write their code.

    FAMILIES selects some of them; the default is all. If any check fails, nothing is written and the exit
    status is 1.
    """
    from sphsym import derivations
    from sphsym.codegen import book, driver

    folder = out or (Path(sphsym.__file__).parent / "generated").resolve()
    in_checkout = out is None and (folder.parent / "pyproject.toml").is_file()
    if not (check or out or in_checkout):
        raise InputError("this is an installed copy of sphsym; give --out DIR to write the code elsewhere")
    try:
        output = driver.generate(families or derivations.NAMES)
    except AccuracyError as error:
        raise click.ClickException(f"{error}; nothing was written") from error

    texts = {folder / name: text for name, text in output.files.items()}
    if in_checkout:
        page = folder.parent / "docs" / "catalogue.md"
        texts[page] = book.page(output.chapters, _read(page))
    changed = [path for path, text in texts.items() if _read(path) != text]
    click.echo(_table(output.cases))
    if check:
        strays = [] if families else sorted(set(folder.rglob("*.py")) - set(texts))
        if differing := changed + strays:
            raise click.ClickException(f"not what the derivations give: {', '.join(map(str, differing))}")
        click.echo(f"All {len(texts)} files are up to date.")
        return
    for path in changed:
        path.parent.mkdir(parents=True, exist_ok=True)
        with replacing(path) as temporary:
            temporary.write_bytes(texts[path].encode())
    click.echo(f"Wrote {len(changed)} of {len(texts)} files; the others were up to date.")


def _read(path: Path) -> str:
    return path.read_text("utf-8", errors="replace") if path.is_file() else ""


def _table(cases: Sequence["Built"]) -> str:
    """For each kernel, the identities proved, the 50-digit checks passed, and each quantity's peak error."""
    from sphsym.symbolic.records import QUANTITIES

    rows = [["kernel", "proved", "checked", *QUANTITIES]]
    for case in cases:
        errors = [f"{case.errors[name]:.1f}" if name in case.errors else "-" for name in QUANTITIES]
        rows.append([case.label, str(len(case.proofs)), str(len(case.checks)), *errors])
    first, *widths = (max(map(len, column)) for column in zip(*rows, strict=True))
    lines = ["  ".join([label.ljust(first), *map(str.rjust, cells, widths)]) for label, *cells in rows]
    legend = "Exact identities proved, 50-digit checks passed, and peak errors in units of 2^-52:"
    return "\n".join([legend, *lines])
