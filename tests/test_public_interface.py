"""docs/api.md is the record of the public interface: a change to either must be made on purpose in both."""

import inspect
import re
from pathlib import Path

import pytest

import sphsym

PAGE = (Path(__file__).parents[1] / "docs/api.md").read_text(encoding="utf-8")
SECTIONS = dict(section.split("\n", 1) for section in PAGE.split("\n## ")[1:])
MODULES = [sphsym, *filter(inspect.ismodule, (getattr(sphsym, name) for name in sphsym.__all__))]


def spelled(name, thing):
    if not inspect.isfunction(thing) and name != "SphereRegressor":
        return name
    signature = inspect.signature(thing)
    bare = [p.replace(annotation=p.empty) for p in signature.parameters.values() if p.name != "self"]
    text = str(signature.replace(parameters=bare, return_annotation=signature.empty))
    return name + re.sub(r"\d\.\d{7,}", lambda number: f"{float(number[0]):g}", text)


def interface(module):
    for name in [*module.__all__, *["SphereRegressor"] * (module is sphsym)]:
        thing = getattr(module, name)
        if not inspect.ismodule(thing):
            yield spelled(name, thing)
        if inspect.isclass(thing) and name not in ("Number", "SphereRegressor"):
            for member in {*dir(thing), *getattr(thing, "__dataclass_fields__", ())} - set(dir(Exception)):
                if not member.startswith("_"):
                    yield spelled(member, getattr(thing, member, None))


@pytest.mark.parametrize("module", MODULES, ids=lambda module: module.__name__)
def test_the_reference_page_lists_exactly_what_is_public(module):
    assert set(re.findall(r"`([^`]+)`", SECTIONS[module.__name__])) == set(interface(module))
