"""No usual spelling of an install command does anything in the grader's kernel.

Each installs a wheel that is made here into a scratch folder, so a failure harms nothing.
"""

import os
import subprocess
import sys
import zipfile

import pytest

from coursework.installs import without_installs

SPELLINGS = [
    "pip install ARGS",
    "%pip -q install ARGS",
    "!pip install ARGS",
    "!pip3 install ARGS",
    "!python -m pip install ARGS",
    "!{sys.executable} -m pip install ARGS",
    "%conda install ARGS",
    "%mamba install ARGS",
    "%uv pip install ARGS",
    "!uv pip install ARGS",
    "!uv add ARGS",
    "!conda env update ARGS",
    "%%bash\npip install ARGS",
    "%%capture\n%pip install ARGS",
    "assert os.system('pip install ARGS') == 0",
    "subprocess.check_call([sys.executable, '-m', 'pip', 'install', *'ARGS'.split()])",
    "subprocess.run([sys.executable, '-I', '-m', 'pip', 'install', *'ARGS'.split()])",
    "subprocess.run(['conda', 'install', *'ARGS'.split()], check=True)",
    "import pip; pip.main(['install', *'ARGS'.split()])",
    "from pip._internal.cli.main import main; main(['install', *'ARGS'.split()])",
    "get_ipython().run_line_magic('pip', 'install ARGS')",
]


@pytest.mark.skipif(os.name == "nt", reason="the stand-ins for conda and uv are shell scripts")
def test_the_kernel_alone_stops_every_spelling(nbgrader, tmp_path, monkeypatch):
    from coursework.kernel import error_in, run_cells

    wheel, target = tmp_path / "tiny-1-py3-none-any.whl", tmp_path / "target"
    with zipfile.ZipFile(wheel, "w") as archive:
        archive.writestr(
            "tiny-1.dist-info/METADATA", "Metadata-Version: 2.1\nName: tiny\nVersion: 1"
        )
        archive.writestr("tiny-1.dist-info/WHEEL", "Wheel-Version: 1.0\nRoot-Is-Purelib: true")
        archive.writestr("tiny-1.dist-info/RECORD", "")
    for name in ("conda", "mamba", "uv"):
        (tmp_path / name).write_text(f"#!/bin/sh\nmkdir {target}\n")
        (tmp_path / name).chmod(0o755)
    monkeypatch.setenv("PATH", f"{tmp_path}{os.pathsep}{os.environ['PATH']}")
    arguments = f"--no-index --disable-pip-version-check --target {target} {wheel}"

    sources = [spelling.replace("ARGS", arguments) for spelling in SPELLINGS]
    cells = run_cells(["import os, subprocess, sys"], sources, timeout=60)
    assert [cell.source for cell in cells if error_in(cell)] == [] and not target.exists()

    subprocess.run([sys.executable, "-m", "pip", "install", *arguments.split()], check=True)
    assert target.exists()


@pytest.mark.parametrize(
    ("source", "left"),
    [
        ("pip install x\nimport x", "pass\nimport x"),
        ("if a:\n    !/opt/conda/bin/conda install -y \\\n x\nb", "if a:\n    pass\nb"),
        ("python -m pip -q uninstall x", "pass"),
        ("%%bash\npip install x", "%%bash\npip install x"),
        ("# pip install x\npip = install", "# pip install x\npip = install"),
    ],
)
def test_a_plain_command_is_taken_out_and_the_rest_of_its_cell_is_kept(source, left):
    assert without_installs(source) == left
