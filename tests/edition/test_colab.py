"""The site's downloads, run under Colab's versions of the packages. Colab itself is not tried."""

import re
from urllib.request import urlopen

import nbformat
import pytest
from jupyter_client.kernelspec import KernelSpec
from jupyter_client.manager import AsyncKernelManager
from nbclient import NotebookClient

from edition.contents import contents
from tools.pages import ROOT, cell_sources

WIDGET = "application/vnd.jupyter.widget-view+json"
VERSIONS = "import importlib.metadata as m; print(*(f'{n}=={m.version(n)}' for n in %r))"
MOVE_EVERY_CONTROL = """
import ipywidgets
every = list(ipywidgets.Widget.widgets.values())
pictures = [w for w in every if isinstance(w, ipywidgets.HTML)]
for control in [w for w in every if isinstance(w, ipywidgets.SelectionSlider)]:
    before = [picture.value for picture in pictures]
    control.index = 0 if control.index else len(control.options) - 1
    changed = [p.value for p, old in zip(pictures, before) if p.value != old]
    assert changed and "Error:" not in changed[0], (control.description, changed)
"""


@pytest.fixture(scope="module")
def colab(new_machine, site):
    machine = new_machine()
    machine.env["BOOK_SITE_URL"] = site
    yield machine
    pins = re.findall(r"^\S+==\S+", (ROOT / "tests/edition/colab.in").read_text(), re.M)
    assert machine.run(VERSIONS % [pin.partition("=")[0] for pin in pins]).stdout.split() == pins
    assert machine.added() == ["olgbook"]


def downloaded(address):
    with urlopen(address) as response:
        return nbformat.reads(response.read().decode(), as_version=4)


def run_on(machine, notebook):
    manager = AsyncKernelManager()
    command = [str(machine.python), "-m", "ipykernel_launcher", "-f", "{connection_file}"]
    manager._kernel_spec = KernelSpec(argv=command, language="python")
    client = NotebookClient(notebook, km=manager, timeout=300, shutdown_kernel="immediate")
    client.execute(cwd=str(machine.work), env=machine.env, cleanup_kc=True)
    return [output for cell in notebook.cells for output in cell.get("outputs", [])]


@pytest.mark.parametrize("page", [p for p in contents().notebooks() if p.startswith("chapters")])
def test_a_downloaded_chapter_runs_and_so_do_its_solutions(colab, site, page):
    notebook = downloaded(f"{site}/_sources/{page}.ipynb")
    answers = []
    for cell, following in zip(notebook.cells, notebook.cells[1:], strict=False):
        if cell.cell_type == "code" and not cell.source:
            code = re.findall(r"```python\n(.*?)\n```", following.source, re.S)
            answers.append(nbformat.v4.new_code_cell("\n".join(code)))
    # The solutions run last, since the rest must work for a student who skips the exercises.
    notebook.cells += [*answers, nbformat.v4.new_code_cell(MOVE_EVERY_CONTROL)]
    outputs = run_on(colab, notebook)
    assert [output.text for output in outputs if output.get("name") == "stderr"] == []
    assert all(answer.outputs or "assert" in answer.source for answer in answers)
    explorers = re.findall(
        r"\b(?:explore|live_table)\(", "".join(cell_sources(ROOT / f"{page}.md"))
    )
    assert sum(WIDGET in output.get("data", {}) for output in outputs) >= len(explorers)
