"""Data moves one way, and imports point the other."""

import ast
import sys

import pytest

from tests.helpers import ROOT

# Each may import only from its own layer and those before it.
LAYERS = [
    {"messages", "version"},
    {"stats"},
    {"model"},
    *(
        {name}
        for name in ("readers", "examples", "study", "answers", "figures", "findings", "records", "exports")
    ),
    {"cli", "public", "__init__"},
]
RANK = {name: rank for rank, layer in enumerate(LAYERS) for name in layer}
MODULES = sorted(path.relative_to(ROOT / "analysis") for path in (ROOT / "analysis").rglob("*.py"))


def imports_of(module):
    for node in ast.walk(ast.parse((ROOT / "analysis" / module).read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from ((False, alias.name.partition(".")[0]) for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and node.level in (0, len(module.parts)):
            names = [node.module] if node.module else [alias.name for alias in node.names]
            yield from ((node.level > 0, name.partition(".")[0]) for name in names)


@pytest.mark.parametrize("part", sorted(RANK))
def test_imports_point_one_way(part):
    found = {
        x for module in MODULES if module.parts[0].removesuffix(".py") == part for x in imports_of(module)
    }
    outside = {name for own, name in found if not own} - sys.stdlib_module_names
    assert all(RANK[name] <= RANK[part] for own, name in found if own)
    assert not outside & {"streamlit", "pages", "analysis"}
    assert part != "stats" or outside <= {"numpy", "scipy"}


def test_every_module_has_a_layer():
    assert {module.parts[0].removesuffix(".py") for module in MODULES} == RANK.keys()


def test_no_page_shadows_a_module():
    assert not {path.stem for path in (ROOT / "pages").iterdir()} & {*sys.stdlib_module_names, "analysis"}
