"""Whole modules: printed functions with the imports and helpers that they use, as text or in memory."""

import ast
import hashlib
import linecache
from collections.abc import Iterator
from functools import cache
from importlib import resources
from itertools import groupby
from types import ModuleType

from sphsym.codegen.printers import docstring

# Their top-level definitions are copied into the modules that name them.
_LIBRARIES = ("support.py", "support_recurrence.py", "support_sobolev.py")

_STANDARD = {
    "decimal": None,
    "functools": None,
    "itertools": None,
    "math": None,
    "operator": None,
    **dict.fromkeys(["Callable", "Iterator", "Sequence"], "collections.abc"),
    "Decimal": "decimal",
    **dict.fromkeys(["atan2", "cos", "exp", "expm1", "frexp", "log", "log1p", "sin", "sqrt"], "math"),
    **dict.fromkeys(["Concatenate", "ParamSpec"], "typing"),
}
_THIRD_PARTY = {
    "np": None,
    "Legendre": "numpy.polynomial",
    "ArrayLike": "numpy.typing",
    "NDArray": "numpy.typing",
    "special": "scipy",
}


def numpy_module(doc: str, body: str) -> str:
    """The text of a module that needs only NumPy, from its docstring and its functions."""
    needed, helpers = _free_names(body), []
    for name, source in reversed(_helpers()):
        if name in needed:
            needed |= _free_names(source)
            helpers.append(source)
    helpers.reverse()
    aliases = "".join(source for source in helpers if not source.startswith(("def ", "@")))
    functions = [source for source in helpers if source.startswith(("def ", "@"))]
    return _module(doc, needed, aliases, [*functions, body])


def scalar_module(doc: str, body: str) -> str:
    """The text of a module of scalar twins, from its docstring and its functions."""
    needed, aliases = _free_names(body), ""
    if "Constants" in needed:
        aliases += "Constants = tuple[float, ...]\n"
    if "Floats" in needed:
        aliases += "Floats = NDArray[np.float64]\n"
    return _module(doc, needed | _free_names(aliases), aliases, [body])


def load(text: str) -> ModuleType:
    """Run the text of a generated module in memory. `inspect` can read the source of its functions."""
    module = ModuleType(f"sphsym_generated_{hashlib.sha256(text.encode()).hexdigest()[:16]}")
    filename = f"<{module.__name__}>"
    linecache.cache[filename] = (len(text), None, text.splitlines(keepends=True), filename)
    exec(compile(text, filename, "exec"), vars(module))
    return module


def _module(doc: str, names: set[str], aliases: str, blocks: list[str]) -> str:
    head = [docstring(doc) + "\n", _imports(names, _STANDARD), _imports(names, _THIRD_PARTY), aliases]
    gap = "\n\n" if blocks[0].startswith(("def ", "@")) else "\n"
    return "\n".join(filter(None, head)) + gap + "\n\n".join(blocks)


def _imports(names: set[str], homes: dict[str, str | None]) -> str:
    used = [name for name in homes if name in names]
    lines = [f"import {'numpy as np' if name == 'np' else name}" for name in used if homes[name] is None]
    for home, group in groupby(used, key=homes.get):
        if home is not None:
            lines.append(f"from {home} import {', '.join(group)}")
    return "".join(f"{line}\n" for line in lines)


def _free_names(source: str) -> set[str]:
    """The names that the source reads and never assigns."""
    nodes = list(ast.walk(ast.parse(source)))
    names = [node for node in nodes if isinstance(node, ast.Name)]
    bound = {node.id for node in names if isinstance(node.ctx, ast.Store)}
    bound |= {node.name for node in nodes if isinstance(node, ast.FunctionDef)}
    return {node.id for node in names} - bound


@cache
def _helpers() -> list[tuple[str, str]]:
    """The name and source of each helper, each after those that it uses."""
    texts = (resources.files("sphsym.codegen").joinpath(name).read_text("utf-8") for name in _LIBRARIES)
    return [helper for text in texts for helper in _definitions(text)]


def _definitions(text: str) -> Iterator[tuple[str, str]]:
    lines = text.splitlines(keepends=True)
    for node in ast.parse(text).body:
        if isinstance(node, ast.FunctionDef):
            start = min([node.lineno, *(decorator.lineno for decorator in node.decorator_list)])
            yield node.name, "".join(lines[start - 1 : node.end_lineno])
        elif isinstance(node, ast.Assign):
            yield ast.unparse(node.targets[0]), "".join(lines[node.lineno - 1 : node.end_lineno])
