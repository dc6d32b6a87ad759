"""Recompute the papers' experiments, and write docs/reproduction.md and its figure."""

from pathlib import Path

import click

from benchmarks.papers import page, rates
from benchmarks.papers.figure import draw
from sphsym.io.atomic import replacing


@click.command(help=__doc__)
@click.option(
    "--docs",
    type=click.Path(file_okay=False, path_type=Path),
    default=Path(__file__).parents[2] / "docs",
    help="The folder to write to, in place of the checkout's docs.",
)
def main(docs: Path) -> None:
    (docs / "images").mkdir(parents=True, exist_ok=True)
    algebraic, spectral = rates.algebraic(), rates.spectral()
    sections = []
    for section in page.sections(algebraic, spectral):
        click.echo(section)
        sections.append(section)
    with replacing(docs / "images" / "reproduction.png") as temporary:
        draw(algebraic, spectral).savefig(temporary, dpi=90)
    with replacing(docs / "reproduction.md") as temporary:
        temporary.write_text("\n".join(sections), encoding="utf-8")


if __name__ == "__main__":
    main()
