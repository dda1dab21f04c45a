"""Imports run one way: pages, show, ledger and data, the models and world, core."""

import ast

import pytest

import olgbook
from olgbook.printed import PAPERS
from tools.pages import ROOT, cell_sources, notebook_pages, page_name

LIBRARY = ROOT / "lib" / "olgbook"
MAY_IMPORT = {
    "core": set(),
    "printed": set(),
    **{model: {"core"} for model in PAPERS},
    "world": {"core"},
    "ledger": {"core", "printed", *PAPERS},
    "data": {"core", "world", *PAPERS},
    "show": {"core", "printed", "ledger", "data", "world", *PAPERS},
}
PROJECT = {"coursework", "edition", "tools", "tests", "tasks"}


def imported(code):
    for node in ast.walk(ast.parse(code)):
        if isinstance(node, ast.Import):
            yield from (alias.name.split(".") for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert not node.level, "a relative import would escape this test"
            yield from ([*node.module.split("."), alias.name] for alias in node.names)


@pytest.mark.parametrize("package", sorted(p.parent.name for p in LIBRARY.glob("*/__init__.py")))
def test_a_package_imports_only_from_the_layers_below_it(package):
    files = (LIBRARY / package).rglob("*.py")
    names = [name for file in files for name in imported(file.read_text(encoding="utf-8"))]
    ours = {"core" if n[1] in olgbook.__all__ else n[1] for n in names if n[0] == "olgbook"}
    assert ours - {package} <= MAY_IMPORT[package]
    barred = PROJECT if package == "show" else PROJECT | {"matplotlib", "ipywidgets"}
    assert not {name[0] for name in names} & barred


@pytest.mark.parametrize("page", notebook_pages(), ids=page_name)
def test_a_page_needs_nothing_from_the_checkout_but_the_library(page):
    assert not {name[0] for name in imported("\n".join(cell_sources(page)))} & PROJECT
