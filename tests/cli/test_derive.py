"""``sphsym derive`` reproduces the committed code, and catches faults that are planted in it."""

import os
import shutil
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pytest
import sympy as sp

import sphsym
from sphsym import derivations
from sphsym.codegen import book, build
from sphsym.derivations import polyharmonic, wendland

PACKAGE = Path(sphsym.__file__).parent
GENERATED = (PACKAGE / "generated").resolve()


@pytest.fixture
def derive(cli):
    """Run the command in this process, where faults can be planted."""
    return lambda *arguments: cli("--threads", 1, "derive", *arguments)


def files(folder):
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*.py")}


def test_a_copy_without_generated_code_reproduces_it_with_other_seeds_and_integers(tmp_path):
    ignored = shutil.ignore_patterns("generated", "__pycache__")
    shutil.copytree(PACKAGE, tmp_path / "sphsym", ignore=ignored)
    settings = {"PYTHONHASHSEED": "17", "MPMATH_NOGMPY": "1", "SYMPY_GROUND_TYPES": "python"}
    command = [sys.executable, "-m", "sphsym", "derive", "gaussian", "legendre", "--out", "new"]
    environment = os.environ | settings | {"PYTHONPATH": str(tmp_path)}
    run = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True, check=False)
    assert run.returncode == 0, run.stderr
    assert "gaussian(scale)" in run.stdout
    written = files(tmp_path / "new")
    assert len(written) == 6 and written.items() <= files(GENERATED).items()


def test_a_wrong_digit_in_a_generated_file_is_caught(derive, tmp_path):
    shutil.copytree(GENERATED, tmp_path, dirs_exist_ok=True)
    assert derive("legendre", "--check", "--out", tmp_path)[0] == 0
    path = tmp_path / "legendre.py"
    path.write_text(path.read_text("utf-8").replace("4.0 * np.pi", "4.1 * np.pi"), "utf-8")
    before = files(tmp_path)
    status, _, error = derive("legendre", "--check", "--out", tmp_path)
    assert status == 1 and str(path) in error
    assert files(tmp_path) == before


def plant(monkeypatch, module, case, fault):
    faulty = replace(module.FAMILY, cases=(case,), derive=lambda **case: fault(module.derive(**case)))
    monkeypatch.setattr(module, "FAMILY", faulty)


def scaled(quantity):
    """A fault in the 45th digit of one formula."""
    factor = 1 + sp.Rational(1, 10**45)
    return lambda d: replace(d, formulas={**d.formulas, quantity: d.formulas[quantity] * factor})


def wrong_row(d):
    first, *rest = d.spectrum.recurrence.row
    recurrence = replace(d.spectrum.recurrence, row=(first + 1, *rest))
    return replace(d, spectrum=replace(d.spectrum, recurrence=recurrence))


@pytest.mark.parametrize(
    ("module", "fault", "message"),
    [
        *(
            (polyharmonic, scaled(q), "cannot prove")
            for q in ("value", "first", "second", "laplacian", "cap")
        ),
        (
            polyharmonic,
            lambda d: replace(d, formulas={q: 2 * f for q, f in d.formulas.items()}),
            "value formula",
        ),
        (
            polyharmonic,
            lambda d: replace(d, spectrum=replace(d.spectrum, general=d.spectrum.general / 2)),
            "degree 2",
        ),
        (polyharmonic, lambda d: replace(d, order=1), "not all positive from degree 1"),
        (wendland, wrong_row, "the recurrence at degree 4"),
        (
            wendland,
            lambda d: replace(d, shape=replace(d.shape, amplitude=1 + sp.S(2) ** -47)),
            "value is wrong by",
        ),
    ],
)
def test_a_wrong_constant_in_a_derived_form_is_caught_and_nothing_is_written(
    derive, monkeypatch, tmp_path, module, fault, message
):
    plant(monkeypatch, module, module.FAMILY.cases[1], fault)
    status, _, error = derive(module.FAMILY.name, "--out", tmp_path / "out")
    assert status == 1 and message in error and "nothing was written" in error
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize("quantity", ["first", "second", "laplacian", "cap"])
def test_the_50_digit_check_catches_a_fault_without_the_proofs(derive, monkeypatch, tmp_path, quantity):
    plant(monkeypatch, polyharmonic, {"power": 2}, scaled(quantity))
    monkeypatch.setattr(build, "prove_formulas", lambda _: ())
    status, _, error = derive("polyharmonic", "--out", tmp_path)
    assert status == 1 and quantity in error and "an independent route" in error


def test_an_unknown_family_is_bad_input(derive):
    status, _, error = derive("gauss", "--check")
    assert status == 2 and "gaussian" in error


def test_deriving_some_families_keeps_the_rest_of_the_formula_book():
    old = (Path(__file__).parents[2] / "docs" / "catalogue.md").read_text("utf-8")
    assert all(f"\n## {name}\n" in old for name in derivations.NAMES)
    assert book.page({}, old) == old
    new = book.page({"bessel": "## bessel\n\nChanged.\n"}, old)
    assert "Changed." in new and "`bessel(scale)`" not in new and "`gaussian(scale)`" in new


def test_generated_modules_stand_alone():
    for name in derivations.NAMES:
        lines = (GENERATED / f"{name}.py").read_text("utf-8").splitlines()
        imported = {
            line.split()[1].partition(".")[0] for line in lines if line.startswith(("import ", "from "))
        }
        assert "numpy" in imported and imported <= {"numpy", "scipy", *sys.stdlib_module_names}, name
