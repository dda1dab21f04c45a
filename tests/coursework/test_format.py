"""A course folder opens whole in every later release.

format-1.zip was written by the first release. Never write it again: a new format gets a new file.
"""

import json
import zipfile
from pathlib import Path

import pytest

from coursework import CourseError
from coursework.assign import assign
from coursework.grade import grade
from coursework.records import digest


@pytest.fixture
def folder(tmp_path):
    with zipfile.ZipFile(Path(__file__).with_name("format-1.zip")) as archive:
        archive.extractall(tmp_path / "course")
    return tmp_path / "course"


def totals(results):
    return {result.student.id: result.total for result in results}


def test_a_first_format_folder_gives_back_its_gradebook_from_the_records_alone(folder):
    gradebook = (folder / "grades.csv").read_bytes()
    for derived in ("grades.csv", "marking/toy.csv", "submitted/toy-007.ipynb"):
        (folder / derived).unlink()
    assert totals(grade(folder)) == {"007": 8.5, "a/1": 2, "9": None}
    assert (folder / "grades.csv").read_bytes() == gradebook
    assert "Très bien" in (folder / "feedback/007/toy-007.html").read_text(encoding="utf-8")


def test_its_notebooks_earn_the_same_marks_when_they_are_run_again(folder, nbgrader):
    assert totals(grade(folder, again=True)) == {"007": 8.5, "a/1": 2, "9": None}


def test_it_can_take_another_student(folder, tmp_path):
    (tmp_path / "roster.csv").write_text("id\n10")
    assign(tmp_path / "roster.csv", folder)
    assert (folder / "handouts/10/toy-10.ipynb").exists()
    assert totals(grade(folder)) == {"007": 8.5, "a/1": 2, "9": None, "10": None}


@pytest.mark.parametrize(
    ("file", "content", "message"),
    [
        ("course.json", json.dumps({"format": 2}), "made by a later release.*format is 2"),
        ("course.json", "{", "course.json is damaged"),
        ("course.json", "[]", "course.json is damaged"),
        ("records/007/toy-1.json", "{}", "toy-1.json is damaged"),
    ],
)
def test_a_newer_or_damaged_folder_is_refused_untouched(folder, file, content, message):
    (folder / file).write_text(content)
    before = {f: f.read_bytes() for f in folder.rglob("*") if f.is_file()}
    with pytest.raises(CourseError, match=message):
        grade(folder)
    assert {f: f.read_bytes() for f in folder.rglob("*") if f.is_file()} == before


def test_a_zero_that_the_first_release_gave_an_untouched_handout_stands_and_is_reported(folder):
    blank = (folder / "handouts/9/toy-9.ipynb").read_bytes()
    record = json.loads((folder / "records/007/toy-1.json").read_bytes())
    record |= {"notebook_digest": digest(blank), "scores": {}, "written": {"why": ""}}
    (folder / "records/9").mkdir()
    (folder / "records/9/toy-1.json").write_text(json.dumps(record))
    for file in ("records/9/toy-1.ipynb", "submitted/toy-9.ipynb"):
        (folder / file).write_bytes(blank)
    assert totals(grade(folder))["9"] == 0
    assert "delete records/9/toy-*" in (folder / "report.txt").read_text(encoding="utf-8")
    for file in folder.glob("records/9/toy-*"):
        file.unlink()
    assert totals(grade(folder))["9"] is None
