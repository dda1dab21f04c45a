"""The site's downloads, run under Colab's versions of the packages. Colab itself is not tried."""

import re
import shutil
from urllib.request import urlopen

import nbformat
import pytest
from jupyter_client.kernelspec import KernelSpec
from jupyter_client.manager import AsyncKernelManager
from nbclient import NotebookClient

from coursework.assign import assign
from coursework.master import load_masters
from coursework.sample import solved
from edition.cells import installer
from edition.contents import contents
from tools.pages import ROOT, cell_sources

WIDGET = "application/vnd.jupyter.widget-view+json"
VERSIONS = "import importlib.metadata as m; print(*(f'{n}=={m.version(n)}' for n in %r))"
MOVE_EVERY_CONTROL = """
import ipywidgets
every = list(ipywidgets.Widget.widgets.values())
pictures = [w for w in every if isinstance(w, ipywidgets.HTML)]
for control in [w for w in every if isinstance(w, ipywidgets.SelectionSlider)]:
    before, start = [picture.value for picture in pictures], control.index
    control.index = 0 if control.index else len(control.options) - 1
    changed = [p.value for p, old in zip(pictures, before) if p.value != old]
    assert changed and "Error:" not in changed[0], (control.description, changed)
    control.index = start
"""
UPLOAD = """
from olgbook import data
from olgbook.show.upload import Upload
button, result = Upload()._widget.children
sheet = data.shipped_sheet("japan").read_bytes()
button.metadata, button.data = [{"name": "japan.csv"}], [sheet]  # As the browser sends a file.
button._counter += 1
print(result.value)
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


@pytest.mark.parametrize("master", load_masters(), ids=lambda master: master.name)
def test_a_solved_practice_copy_passes_its_checks(colab, site, master, tmp_path):
    copy = tmp_path / "copy.ipynb"
    nbformat.write(downloaded(f"{site}/book/practice/{master.name}.ipynb"), copy)
    outputs = run_on(colab, solved(copy, master))
    assert [output for output in outputs if output.output_type == "error"] == []
    assert str(outputs).count("No mistake found") == len(master.of_kind("check"))


def test_a_handout_installs_the_wheel_that_came_with_it(new_machine, tmp_path):
    machine, (master,) = new_machine(), load_masters(only="vsl")
    (tmp_path / "roster.csv").write_text("id,name\n1,Ann\n2,Bo\n")
    assign(tmp_path / "roster.csv", tmp_path / "course", only="vsl")
    last = max((tmp_path / "course" / "handouts").iterdir())
    shutil.copytree(last, machine.work, dirs_exist_ok=True)
    outputs = run_on(machine, solved(next(machine.work.glob("*.ipynb")), master))
    assert [output for output in outputs if output.output_type == "error"] == []
    assert machine.added() == ["olgbook"]


def test_an_upload_reaches_its_report(colab):
    run = colab.run(installer("").source + UPLOAD)
    assert "Japan" in run.stdout and 'role="alert"' not in run.stdout, run.stderr
