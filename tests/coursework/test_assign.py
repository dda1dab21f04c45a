"""Issuing problem sets, and issuing them again."""

import json
import re

import pytest

from coursework import CourseError
from coursework.assign import assign, practice
from coursework.master import load_master

CLASS = {"001": "Ann Lee", "002": "Bo Chen"}


def edit(file, old, new):
    text = file.read_text(encoding="utf-8")
    assert old in text
    file.write_text(text.replace(old, new), encoding="utf-8")


def test_the_same_inputs_give_the_same_bytes_in_any_order(classroom):
    first, second = classroom(CLASS), classroom(dict(reversed(CLASS.items())))
    assert first.files("handouts") == second.files("handouts") != {}


def test_numbers_depend_on_the_id_and_the_secret_and_are_well_behaved(classroom, tmp_path):
    room = classroom({str(n): "" for n in range(40)})
    prices = [numbers["price"] for numbers in room.course.issues["toy"].numbers.values()]
    assert len(set(prices)) == 40 and min(prices) > 2
    assert prices[0] == 7.263  # The draw is part of the promise: it must never change.
    for name in "ab":
        assign(room.home / "roster.csv", tmp_path / name, masters=room.masters)
    copies = [next((tmp_path / name).rglob("toy-0.ipynb")).read_bytes() for name in "ab"]
    assert len({*copies, room.handout("0").read_bytes()}) == 3


def test_a_late_student_changes_nothing_for_the_others_and_a_dropped_one_stays(classroom, capsys):
    room = classroom(CLASS)
    edit(room.handout("001"), "A toy", "A toy, due on Friday")
    before = room.files("handouts")
    room.assign({"003": "Cy Diaz", "001": "Ann Lee-Obi"})
    assert before.items() < room.files("handouts").items()
    assert [s.name for s in room.course.students.values()] == ["Ann Lee-Obi", "Bo Chen", "Cy Diaz"]
    assert "002 (Bo Chen) is no longer on the roster" in capsys.readouterr().out


def test_a_changed_master_is_used_only_on_request_and_keeps_the_numbers(classroom, capsys):
    room = classroom(CLASS)
    before, numbers = room.files(), room.course.issues["toy"]
    edit(room.masters / "toy.md", "between(1, 9,", "between(10, 90,")
    edit(room.masters / "toy.md", "# A toy", "# A better toy")
    room.assign(CLASS)
    assert room.files() == before and "Add --update" in capsys.readouterr().out
    room.assign(CLASS, update=True)
    assert "A better toy" in room.blank("001").cells[2].source
    assert room.course.issues["toy"] == numbers
    kept = [content for file, content in before.items() if file.suffix in (".md", ".ipynb")]
    assert sorted(room.files("history").values()) == sorted(kept)


def test_a_course_keeps_to_its_problem_sets_until_another_is_named(classroom):
    room = classroom(CLASS)
    (room.masters / "extra.md").write_bytes((room.masters / "toy.md").read_bytes())
    room.assign(CLASS)
    assert list(room.course.issues) == ["toy"]
    room.assign(CLASS, only="extra")
    assert sorted(file.suffix for file in room.files("handouts")) == [".ipynb"] * 4 + [".whl"] * 2


@pytest.mark.parametrize(
    ("students", "options", "change", "message"),
    [
        ({"1": "Ann Lee"}, {}, None, "dropping its zeros"),
        (CLASS, {"secret": "another"}, None, "already has a different secret"),
        (CLASS, {"only": "tyo"}, None, "No problem set is called tyo. Choose from toy"),
        (
            CLASS,
            {"update": True},
            ("price", "fee"),
            "does not work with the numbers already issued",
        ),
        ({"9": "New"}, {"update": True}, ("between(1, 9,", "between(0, 1,"), "None of 100 draws"),
    ],
)
def test_a_refusal_changes_nothing(classroom, students, options, change, message):
    room = classroom(CLASS)
    before = room.files()
    if change:
        edit(room.masters / "toy.md", *change)
    with pytest.raises(CourseError, match=message):
        room.assign(students, **options)
    assert room.files() == before


def test_a_folder_that_lost_its_register_is_not_started_afresh(classroom):
    room = classroom(CLASS)
    (room.folder / "course.json").unlink()
    with pytest.raises(CourseError, match="restore its course.json"):
        room.assign(CLASS)


def test_no_id_writes_outside_the_course_or_into_the_code(classroom):
    ids = ["../../out", "..", "a/b", 'x"); raise SystemExit #']
    room = classroom(dict.fromkeys(ids, "Someone"))
    assert {file.name for file in room.home.iterdir()} == {"course", "masters", "roster.csv"}
    assert [len(file.parts) for file in room.files("handouts")] == [2, 2] * len(ids)
    (cell,) = [cell for cell in room.blank(ids[-1]).cells if "mine =" in cell.source]
    assert cell.source.splitlines()[0].endswith(f"{json.dumps(ids[-1])}.")
    assert (room.folder / ".gitignore").read_text() == "*\n"


def test_a_practice_copy_that_was_worked_on_is_kept(tmp_path):
    practice(tmp_path, only="vsl")
    edit(tmp_path / "vsl.ipynb", "YOUR ANSWER HERE", "My own work")
    practice(tmp_path, only="vsl,roads")
    assert "My own work" in (tmp_path / "vsl.ipynb").read_text(encoding="utf-8")
    assert "the numbers for practice" in (tmp_path / "roads.ipynb").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("    ### END SOLUTION\n", "", "needs either a solution or a role"),
        ("### BEGIN SOLUTION\nmy", "## Begin solution\nmy", "needs either a solution or a role"),
        ("my_square\n### END HIDDEN TESTS", "my_square", "needs hidden tests"),
        ("# Set my_square.", "# BEGIN HIDDEN TESTS", "misspelt, unpaired or misplaced"),
        ("Why does", "### BEGIN SOLUTION\nWhy does", "misspelt, unpaired or misplaced"),
        ('"written"', '"writen"', "unknown option 'writen'"),
        ('"written": "why", ', "", "is not marked `written`"),
        (":role: private", ":role: privat", "needs either a solution or a role"),
        ("check: square", "check: cost", "two questions are called cost"),
        ("points: 2", "points: two", "positive number of points"),
        ("[cost(p, 31337) for p in others]", "assert True", "must be one expression"),
        (":role: parameters", ":role: setup", "exactly one cell"),
    ],
)
def test_a_slip_in_a_master_is_refused_rather_than_issued(classroom, old, new, message):
    file = classroom(CLASS).masters / "toy.md"
    edit(file, old, new)
    with pytest.raises(CourseError, match=re.escape(message)):
        load_master(file)
