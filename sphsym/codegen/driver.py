"""``sphsym derive``: from the definitions in ``derivations`` to the text of every generated file.

For each case of each family, in a process of its own:

1. derive (`sphsym.derivations`): a `Definition` becomes a `Derivation`, with exact formulas and proofs;
2. verify (`verify`): those formulas are compared with the definition in mpmath, to 50 digits;
3. stabilise (`arrange`): each becomes a `Form`, a straight-line program that rounds well;
4. print (`printers`, `coefficients`): each form becomes NumPy and a scalar twin;
5. measure (`accuracy`): the printed code is run against the exact formulas, and the result is a `Built`.

This module joins the cases into modules and chapters. It writes nothing.
"""

import multiprocessing
from collections.abc import Iterator, Mapping, Sequence
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from importlib import import_module

from sphsym import derivations
from sphsym._errors import AccuracyError
from sphsym._runtime import progress, thread_count
from sphsym.codegen import book, modules
from sphsym.codegen.build import build
from sphsym.codegen.forms import Built

# These families are evaluated in ways of their own. Each has a module here, with a `build` and a `PREAMBLE`.
_SPECIAL = ("thin_plate", "sobolev")

_PACKAGES = {
    "__init__.py": '"""One NumPy module for each kernel family, written by ``sphsym derive``."""\n',
    "scalar/__init__.py": '"""The scalar twins for compiled loops, written by ``sphsym derive``."""\n',
}
_NUMPY = (
    "Each function takes s = |x − y|² for unit vectors x and y, and does not check its arguments. The module "
    "stands alone and can be copied into another project under sphsym's BSD 3-Clause licence."
)
_SCALAR = (
    "These are inlined into compiled loops, where division by zero does not raise and log(0) is finite. "
    "The p of a function comes from the one whose name ends in _constants."
)


@dataclass(frozen=True)
class Output:
    """Files by their path in ``generated``, chapters of the formula book by family, and every case."""

    files: dict[str, str]
    chapters: dict[str, str]
    cases: list[Built]


def generate(names: Sequence[str] = derivations.NAMES) -> Output:
    """Derive the named families. `AccuracyError` reports the first proof or check that fails."""
    families = [derivations.family(name) for name in dict.fromkeys(names)]
    built = _run([(family.name, case) for family in families for case in family.cases])
    output = Output(dict(_PACKAGES), {}, list(built))
    remaining = iter(output.cases)
    for family in families:
        name, cases = family.name, [next(remaining) for _ in family.cases]
        preamble = (
            getattr(import_module(f"sphsym.codegen.{name}"), "PREAMBLE", "") if name in _SPECIAL else ""
        )
        banner = (
            f"{family.title}.\n\nWritten by ``sphsym derive`` from derivations/{name}.py. Do not edit.\n\n"
        )
        body = "\n\n".join(filter(None, [preamble, *(case.numpy for case in cases)]))
        output.files[f"{name}.py"] = modules.numpy_module(banner + _NUMPY, body)
        twins = "\n\n".join(case.scalar for case in cases if case.scalar)
        output.files[f"scalar/{name}.py"] = modules.scalar_module(banner + _SCALAR, twins)
        output.chapters[name] = book.chapter(family, cases)
    return output


def _run(jobs: list[tuple[str, Mapping[str, float]]]) -> Iterator[Built]:
    workers = min(thread_count(), len(jobs))
    pool = ProcessPoolExecutor(workers, multiprocessing.get_context("spawn")) if workers > 1 else None
    try:
        with progress("deriving", len(jobs)) as advance:
            for built in (pool.map if pool else map)(_build, jobs):
                advance(1)
                yield built
    finally:
        if pool:
            pool.shutdown(cancel_futures=True)


def _build(job: tuple[str, Mapping[str, float]]) -> Built:
    name, case = job
    family = derivations.family(name)
    try:
        if name in _SPECIAL:
            built: Built = import_module(f"sphsym.codegen.{name}").build(**case)
            return built
        return build(family, case)
    except AccuracyError as error:
        raise AccuracyError(f"{book.call(family, case)}: {error}") from error
