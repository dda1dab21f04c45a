"""The snapshots really compare: each kind of change to a small page turns nbval red."""

import os
import shutil
import subprocess
import sys

import pytest

from tools.pages import ROOT
from tools.snapshots import record_page

MODEL = "CONSTANT = 10.0\nSERIES = [1, 2, 3, 4, 5, 6, 7, 8]\ndef check(): pass\n"
CELLS = [
    "import tiny_model as model\nfrom olgbook.show import Line, Panel, figure",
    "print(f'{model.CONSTANT:.2f}')",
    "figure(Panel(series=[Line('y', range(8), model.SERIES)]), caption='c', alt='a')",
    "model.check()",
]


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("page")
    (folder / "tiny_model.py").write_text(MODEL)
    page = folder / "page.md"
    header = (ROOT / "chapters" / "vsl.md").read_text(encoding="utf-8").partition("(vsl)=")[0]
    page.write_text(header + "".join(f"```{{code-cell}}\n{cell}\n```\n" for cell in CELLS))
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("PYTHONPATH", str(folder))
        patch.setenv("PYTHONDONTWRITEBYTECODE", "1")
        record_page(page, folder / "page.ipynb")
    shutil.copy(ROOT / "tests" / "conftest.py", folder)
    return folder


@pytest.mark.parametrize(
    ("old", "new", "verdict"),
    [
        ("", "", "4 passed"),
        ("10.0", "10.01", "FAILED page.ipynb::Cell 1"),
        ("4, 5", "4, 5.01", "FAILED page.ipynb::Cell 2"),
        ("pass", "1 / 0", "FAILED page.ipynb::Cell 3"),
    ],
    ids=["unchanged", "a constant", "a plotted series", "an exception"],
)
def test_nbval_notices(folder, old, new, verdict):
    (folder / "tiny_model.py").write_text(MODEL.replace(old, new))
    command = [sys.executable, "-m", "pytest", "--nbval", "--nbval-current-env", "page.ipynb"]
    environment = {**os.environ, "PYTHONDONTWRITEBYTECODE": "1", "PYTHONPATH": str(ROOT)}
    run = subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True)
    assert verdict in run.stdout
    assert run.returncode == (1 if old else 0)
