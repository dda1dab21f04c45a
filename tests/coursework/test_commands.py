"""The commands as an instructor types them, and what reaches the site."""

import json
import re
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest
from sphinx.errors import ExtensionError

import practice_copies as extension
from coursework.assign import practice_copies
from coursework.master import load_masters
from edition import wheel
from tools.pages import ROOT

TOY = Path(__file__).with_name("masters")


def tasks(folder, *arguments):
    command = [sys.executable, ROOT / "tasks.py", *arguments]
    return subprocess.run(command, cwd=folder, capture_output=True, encoding="utf-8")


def test_from_a_roster_to_a_gradebook_in_the_users_own_folder(tmp_path, nbgrader):
    (tmp_path / "class list.csv").write_text("id;name\n007;Zoë", encoding="utf-8")
    assert not tasks(tmp_path, "assign", "class list.csv", "my course", "--masters", TOY).returncode
    course = tmp_path / "my course"
    handout = (course / "handouts/007/toy-007.ipynb").read_bytes()
    (course / "submitted/toy-007.ipynb").write_bytes(handout.replace(b"YOUR ANSWER HERE", b"Why"))
    assert "toy [1/1] 007 (Zoë): 0 of 6" in tasks(tmp_path, "grade", "my course").stdout
    assert "007,Zoë,,0,0," in (course / "grades.csv").read_text(encoding="utf-8")


def test_without_a_roster_there_is_one_practice_copy(tmp_path):
    assert not tasks(tmp_path, "assign").returncode
    written = {file.name: file.read_bytes() for file in (tmp_path / "practice").glob("*.ipynb")}
    assert written == practice_copies() and len(written) == len(load_masters())
    assert (tmp_path / "practice" / wheel.build().name).read_bytes() == wheel.build().content


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["assign", "roster.csv"], "Name a folder for the course too"),
        (["assign", "roster.xls"], "Name a folder for the course too"),
        (["assign", "course", __file__], "Give the roster first"),
        (["assign", "nowhere.csv", "course"], "nowhere.csv cannot be opened"),
        (["assign", "--update"], "need a roster"),
        (["grade", "nowhere"], "is not a course folder"),
    ],
)
def test_a_mistyped_command_says_what_is_wrong(tmp_path, arguments, message):
    run = tasks(tmp_path, *arguments)
    assert run.returncode and message in run.stderr and "Traceback" not in run.stderr
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize(
    ("arguments", "message"),
    [(["course"], "give the roster first"), (["roster.csv", "course/handouts"], "is inside")],
)
def test_a_mistyped_command_puts_nothing_into_a_course(classroom, arguments, message):
    room = classroom({"1": "Ann"})
    before = room.files()
    assert message in tasks(room.home, "assign", *arguments).stderr
    assert room.files() == before


def test_the_site_gets_the_copies_that_its_page_links_to_without_nbgrader(tmp_path):
    build = f"""
import sys, types
sys.modules["nbgrader"] = None
sys.path.append("book/_ext")
import practice_copies
pages = types.SimpleNamespace(found_docs={{"book/problem-sets"}})
app = types.SimpleNamespace(env=pages, srcdir={str(ROOT)!r}, outdir={str(tmp_path)!r})
practice_copies._write_copies(app, None)
"""
    subprocess.run([sys.executable, "-c", build], cwd=ROOT, check=True)
    page = (ROOT / "book" / "problem-sets.md").read_text(encoding="utf-8")
    links = re.findall(r'href="(practice/[^"]+)"', page)
    assert {tmp_path / "book" / x for x in links} == set(tmp_path.rglob("*.*"))
    for master in load_masters():
        cells = json.loads((tmp_path / f"book/practice/{master.name}.ipynb").read_bytes())["cells"]
        issued = {cell["id"]: "".join(cell["source"]) for cell in cells}
        assert all(issued[c.id] == c.public for c in master.of_kind("answer", "check", "written"))
        assert not any(cell.id in issued for cell in master.of_kind("private"))
        assert master.title in page


def test_a_master_cannot_become_a_page():
    with pytest.raises(ExtensionError, match="holds solutions"):
        extension._refuse_masters(SimpleNamespace(), None, ["book/index", "assignments/vsl"])


@pytest.mark.parametrize("subset", ["requirements-grading.txt", "requirements-reader.txt"])
def test_a_smaller_environment_changes_no_pinned_version(subset):
    def pins(name):
        return set((ROOT / name).read_text().splitlines())

    def package(line):
        return line.partition("==")[0]

    book, grader = pins("requirements.txt"), pins(subset)
    versions = {line.partition(" ;")[0] for line in book}
    shared = [line for line in grader if package(line) in set(map(package, book))]
    assert shared and [line for line in shared if line.partition(" ;")[0] not in versions] == []


def test_nbgraders_extensions_stay_out_of_jupyterlab(nbgrader):
    from jupyter_server.extension.config import ExtensionConfigManager
    from jupyterlab_server.config import get_static_page_config

    settings = [str(Path(sys.prefix, "etc", "jupyter"))]
    servers = ExtensionConfigManager(read_config_path=settings).get_jpserver_extensions()
    assert {on for name, on in servers.items() if name.startswith("nbgrader")} == {False}
    assert get_static_page_config(level="sys_prefix")["disabledExtensions"]["@jupyter/nbgrader"]
