"""The library works from a wheel, away from the checkout, and tasks.py explains its failures."""

import io
import os
import subprocess
import sys
import zipfile

import pytest

from edition import wheel
from olgbook import ledger
from tools.pages import ROOT

USE_IT = """
import olgbook, olgbook.ledger, olgbook.show
print(olgbook.__file__, len(olgbook.ledger.cells()))
assert "olg-panels" in olgbook.show.beside_paper("vsl", "1")._repr_html_()
"""


def test_an_installed_wheel_has_the_models_the_tables_and_the_ledger(tmp_path):
    target = tmp_path / "installed"
    zipfile.ZipFile(io.BytesIO(wheel.build().content)).extractall(target)
    output = subprocess.check_output(
        [sys.executable, "-c", USE_IT],
        cwd=tmp_path,
        env={**os.environ, "PYTHONPATH": str(target)},
        text=True,
    )
    assert output.strip() == f"{target / 'olgbook' / '__init__.py'} {len(ledger.cells())}"

    def shipped(folder):
        return {f.relative_to(folder) for f in folder.rglob("*.*") if f.suffix != ".pyc"}

    assert shipped(target / "olgbook") == shipped(ROOT / "lib" / "olgbook")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["bok"], "choose from"),
        (["book", "extra"], "unrecognised arguments: extra"),
        (["preview", "nowhere.md"], "nowhere.md is not a page of the book"),
        (["snapshots", "nowhere"], "No page is called nowhere"),
    ],
)
def test_a_mistyped_command_says_what_is_wrong(arguments, message):
    command = [sys.executable, ROOT / "tasks.py", *arguments]
    run = subprocess.run(command, capture_output=True, text=True)
    assert run.returncode and message in run.stderr and "Traceback" not in run.stderr
