"""Run benchmarks beside their peers and write the performance page: ``python -m benchmarks [CASE...]``."""

import inspect
import platform
import re
from collections.abc import Iterable
from importlib import metadata
from pathlib import Path

import click
import psutil

from benchmarks import commands, geometry, kernels, machine, reference, solvers
from benchmarks.harness import Row
from sphsym._runtime import thread_count
from sphsym.io.atomic import replacing

CASES = solvers.CASES | machine.CASES | kernels.CASES | reference.CASES | geometry.CASES | commands.CASES
PAGE = Path(__file__).parents[1] / "docs" / "performance.md"
INTRODUCTION = """\
# Performance

`python -m benchmarks` writes this page, and `python -m benchmarks CASE...` renews the sections named. Run it
in the checkout, on an idle machine, after `pip install ".[bench]"`. Cases that read measurements find them
through `SPHSYM_TEST_DATA`, and one peer, mgcv, needs R.

Each row times sphsym and its peer in one run, with every core, and stops the run unless both answers pass the
check in its last column. Times are wall times after a warm-up: the least of a few calls, or one call where
that takes many seconds. Trust the ratios more than the seconds. Unless a section says otherwise, the kernel
is `polyharmonic(2)`, the sites are uniformly random and the data are Franke's f₁.
"""


def hardware() -> str:
    """The processor, memory and libraries, in one paragraph."""
    info = Path("/proc/cpuinfo").read_text() if Path("/proc/cpuinfo").exists() else ""
    model = re.search(r"model name\s*: (.*)", info)
    vectors = " with AVX-512" if "avx512f" in info else " with AVX2" if "avx2" in info else ""
    wanted = ["numpy", "scipy", "numba", "ducc0"]
    versions = [f"{name} {found.version}" for name in wanted for found in metadata.distributions(name=name)]
    return (
        f"Measured on {thread_count()} cores of {model[1] if model else platform.machine()}{vectors} and "
        f"{psutil.virtual_memory().total / 2**30:.0f} GiB, under {platform.system()} and Python "
        f"{platform.python_version()}, with {', '.join(dict.fromkeys(versions))}.\n"
    )


def section(name: str, rows: Iterable[Row]) -> str:
    """A case's heading, its method (the docstring) and its table. Rows are printed as they arrive."""
    lines = [f"## {name}", "", inspect.getdoc(CASES[name]) or "", ""]
    lines += ["| Case | sphsym | Peer | Result | Target | Check |", "|---" * 6 + "|"]
    for row in rows:
        target = row.target + {True: ", met", False: ", **missed**", None: ""}[row.met]
        entries = (row.case, row.ours, row.peer, row.result, target, row.check)
        lines.append("| " + " | ".join(entry.replace("|", r"\|") for entry in entries) + " |")
        click.echo(lines[-1])
    return "\n".join(lines) + "\n"


@click.command(epilog=f"Cases: {', '.join(CASES)}.")
@click.argument("cases", nargs=-1, type=click.Choice(list(CASES)), metavar="[CASE]...")
@click.option(
    "--page", type=click.Path(dir_okay=False, path_type=Path), default=PAGE, help="The page to write."
)
def main(cases: tuple[str, ...], page: Path) -> None:
    """Run the named cases, or all. Other sections are kept if they were measured on the same machine."""
    head = f"{INTRODUCTION}\n{hardware()}"
    old_head, *old = re.split(r"\n(?=## )", page.read_text("utf-8") if page.exists() else "")
    sections = {text.split()[1]: text for text in old} if hardware() in old_head + "\n" else {}
    for name in cases or CASES:
        sections[name] = section(name, CASES[name]())
        with replacing(page) as path:
            path.write_text("\n".join([head, *(sections[key] for key in CASES if key in sections)]), "utf-8")


if __name__ == "__main__":
    main()
