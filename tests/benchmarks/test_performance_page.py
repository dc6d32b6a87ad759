"""The command that writes the performance page, on cases that time nothing."""

from pathlib import Path

import pytest
from click.testing import CliRunner


@pytest.fixture
def run(monkeypatch, tmp_path):
    monkeypatch.syspath_prepend(Path(__file__).parents[2])
    from benchmarks import __main__ as command
    from benchmarks.harness import faster, within

    def run(*names, seconds=1.0, error=0.0):
        def case():
            yield faster("A |case|", seconds, "peer", 4.0, 3, within("error", error, 1e-9))

        monkeypatch.setattr(command, "CASES", {"peak": case, "cold-start": case})
        result = CliRunner().invoke(command.main, ["--page", str(tmp_path / "page.md"), *names])
        return result.exit_code, (tmp_path / "page.md").read_text("utf-8")

    return run


def test_a_named_case_renews_its_own_section_only(run):
    _, whole = run()
    assert run("peak") == run("cold-start") == (0, whole)
    _, page = run("peak", seconds=2.0)
    assert page.count("**missed**") == page.count(", met") == 1
    assert page.split("## cold-start")[1] == whole.split("## cold-start")[1]


def test_figures_from_another_machine_are_dropped(run, tmp_path):
    (tmp_path / "page.md").write_text(run()[1].replace("Measured on ", "Measured on 9"), "utf-8")
    assert "## cold-start" not in run("peak")[1]


def test_a_wrong_answer_stops_the_run_and_leaves_the_page(run):
    _, whole = run()
    assert run(seconds=0.1, error=1.0) == (1, whole)
