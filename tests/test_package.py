import ast
import doctest
import graphlib
import importlib
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[1]
MODULES = {
    ".".join(("sphsym", *path.relative_to(base).with_suffix("").parts)).removesuffix(".__init__"): path
    for base, folder in ((ROOT / "sphsym", "."), (ROOT, "generated"), (ROOT, "derivations"))
    for path in (base / folder).rglob("*.py")
    if path.resolve() == path
}


def test_the_wheel_lists_every_package():
    listed = tomllib.loads((ROOT / "pyproject.toml").read_text())["tool"]["setuptools"]["packages"]
    found = {
        name if path.name == "__init__.py" else name.rpartition(".")[0] for name, path in MODULES.items()
    }
    assert sorted(listed) == sorted(found)


def test_a_small_fit_loads_no_heavy_library():
    script = (
        "import sys, sphsym\n"
        "x = sphsym.nodes.fibonacci(200)\n"
        "s = sphsym.fit(x, x[:, 0] ** 2, smoothing='gcv')\n"
        "s(x), s.mean(), s.gradient(x), s.std(x), s.harmonics(5), sphsym.cubature(x).worst_case_error\n"
        "from sphsym import kernels\n"
        "for k in kernels.gaussian(5), kernels.wendland(1, 0.5), kernels.polyharmonic(2):\n"
        "    sphsym.fit(x, x[:, 0] ** 2, k).integral()\n"
        "print(*{'sympy', 'mpmath', 'numba', 'matplotlib', 'ducc0', 'click'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == ""


def eager_imports(path):
    for node in ast.parse(path.read_text(encoding="utf-8")).body:
        if isinstance(node, ast.ImportFrom):
            for alias in node.names:
                full = f"{node.module}.{alias.name}"
                yield full if full in MODULES else node.module
        elif isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)


def test_imports_flow_one_way():
    graph = {name: {m for m in eager_imports(path) if m in MODULES} for name, path in MODULES.items()}
    graphlib.TopologicalSorter(graph).prepare()  # raises on a cycle
    stages = ["symbolic", "derivations", "reference", "codegen", "cli"]
    numerical = ["generated", "kernels", "solvers", "approximation", "io", "cli"]
    for name, imported in graph.items():
        here, used = name.split(".")[1:2], {part for m in imported for part in m.split(".")[1:2]}
        for order in (stages, numerical):
            if here and here[0] in order:
                assert not used & set(order[order.index(here[0]) + 1 :]), name
        if here and here[0] in numerical[:-1]:
            assert not used & set(stages[:-1]), name


@pytest.mark.parametrize(
    "name", [n for n, path in sorted(MODULES.items()) if ">>> " in path.read_text("utf-8")]
)
def test_docstring_examples_run(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    result = doctest.testmod(importlib.import_module(name), optionflags=doctest.ELLIPSIS)
    assert result.attempted > 0
    assert result.failed == 0
