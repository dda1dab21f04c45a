"""The notebooks that readers downloaded from a release still run on today's library.

Each zip here is `git archive COMMIT chapters book/replication assignments`.
"""

import ast
import zipfile
from pathlib import Path

import pytest

from coursework import model
from coursework.drawing import draw_for_practice, draw_others
from coursework.master import load_master
from tools.pages import cell_sources

pytestmark = pytest.mark.filterwarnings("ignore::olgbook.ArtefactWarning")

# A page's own checks of results that were wrong and have been corrected. No other may fail.
CORRECTED = {
    "chapters/gender.md": ["assert [c.status for c in cells] == ['matched'] * 350"],
}


def members(*folders):
    return [
        pytest.param(archive, name, id=f"{archive.stem}/{name}")
        for archive in sorted(Path(__file__).parent.glob("*.zip"))
        for name in zipfile.ZipFile(archive).namelist()
        if name.startswith(folders) and name.endswith(".md")
    ]


def unpacked(archive, name, folder):
    zipfile.ZipFile(archive).extractall(folder)
    return folder / name


@pytest.mark.parametrize(("archive", "name"), members("chapters", "book"))
def test_a_released_page_runs(archive, name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    variables, failed = {"__name__": "__main__"}, []
    for source in cell_sources(unpacked(archive, name, tmp_path)):
        for statement in ast.parse(source).body:
            try:
                exec(compile(ast.Module([statement], []), name, "exec"), variables)
            except AssertionError:
                failed.append(ast.unparse(statement))
    assert failed == CORRECTED.get(name, [])


@pytest.mark.parametrize(("archive", "name"), members("assignments"))
def test_a_released_problem_set_is_solved_by_its_model_answer(archive, name, tmp_path):
    master = load_master(unpacked(archive, name, tmp_path))
    answers = model.expected(master, draw_for_practice(master), draw_others(master, "tests"))
    assert answers and all(answers.values())
