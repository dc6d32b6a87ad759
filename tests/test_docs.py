import re
from pathlib import Path

import matplotlib.pyplot as plt
import pytest

ROOT = Path(__file__).resolve().parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def snippets(page):
    return re.findall(r"^```python\n(.*?)^```", page.read_text(encoding="utf-8"), re.DOTALL | re.MULTILINE)


@pytest.mark.parametrize("page", list(filter(snippets, PAGES)), ids=lambda page: page.name)
def test_the_snippets_of_a_page_run_in_order(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.syspath_prepend(tmp_path)
    plt.switch_backend("agg")
    names = {}
    for number, snippet in enumerate(snippets(page), 1):
        exec(compile(snippet, f"{page.name}, snippet {number}", "exec"), names)
    plt.close("all")
    assert len(names) > 1


def test_links_lead_to_files_and_the_readme_lists_every_page():
    linked = {}
    for page in PAGES:
        prose = re.sub(
            r"```.*?```|\$\$.*?\$\$|`[^`]*`", "", page.read_text(encoding="utf-8"), flags=re.DOTALL
        )
        targets = re.findall(r"\]\((?!https?:)([\w./-]+\.\w+)(?:#[^)]*)?\)", prose)
        linked[page] = {(page.parent / target).resolve() for target in targets}
        assert [target for target in linked[page] if not target.exists()] == [], page.name
    assert set(PAGES[1:]) <= linked[PAGES[0]]
