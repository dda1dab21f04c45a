"""Marks given by hand, as a spreadsheet saves them."""

import copy
import shutil

import pytest

from coursework.course import open_course


@pytest.fixture(scope="module")
def graded_once(classroom, nbgrader):
    room = classroom({"001": "Ann", "002": "Bo"})
    room.hand_in("001")
    room.grade()
    return room


@pytest.fixture
def room(graded_once, tmp_path):
    room = copy.copy(graded_once)
    room.home, room.folder = tmp_path, shutil.copytree(room.folder, tmp_path / "course")
    room.course = open_course(room.folder)
    room.sheet = room.folder / "marking" / "toy.csv"
    return room


def test_marks_and_comments_survive_every_kind_of_regrade(room):
    room.sheet.write_bytes(
        "Key;Name;Mark;Comment;Marker\r\nwhy/001;Ann;3,5;- très bien <b>;JK\r\n"
        "adjustment/001;Ann;-1;Late\r\n".encode("cp1252")
    )
    assert room.grade() == room.grade(again=True) == {"001": 8.5, "002": None}
    assert "<p>- très bien &lt;b&gt;" in room.feedback("001") and "Late" in room.feedback("001")
    room.assign({"001": "Ann", "002": "Bo", "003": "Cy"})
    assert room.grade()["001"] == 8.5
    rows = room.table("marking/toy.csv")
    assert rows[0]["Marker"] == "JK" and "why/003" in [row["Key"] for row in rows]
    room.sheet.unlink()
    assert room.grade()["001"] == room.grade()["001"] == 8.5
    room.hand_in("001", room.solved("001", words="Second thoughts."))
    assert room.grade()["001"] == 8.5 and "Check your mark" in room.report_on("001")
    assert room.table("grades.csv")[0]["toy"] == "8.5"


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        (["why/001,40,"], "row 2: the mark for why/001 must be a number from 0 to 4, not '40'"),
        (["why/001,3/4,"], "not '3/4'"),
        (["why/001,nan,"], "not 'nan'"),
        (["why/001,-1,"], "not '-1'"),
        (["why/1,2,"], "'why/1' is no question and student"),
        (["why/001,3,", "why/001,1,"], "row 3: why/001 is also in row 2"),
    ],
)
def test_a_slip_is_reported_and_the_earlier_mark_stands(room, rows, message):
    room.mark("why/001,3,")
    room.grade()
    room.mark(*rows)
    assert room.grade()["001"] == 9
    assert message in (room.folder / "report.txt").read_text(encoding="utf-8")


def test_an_unreadable_sheet_is_left_alone(room):
    room.mark("why/001,3,")
    room.grade()
    room.sheet.write_text("my notes")
    assert room.grade()["001"] == 9 and room.sheet.read_text() == "my notes"
    assert "cannot be read" in (room.folder / "report.txt").read_text(encoding="utf-8")


def test_a_mark_can_be_cleared_or_given_for_work_on_paper(room):
    room.mark("why/001,3,", "why/002,4,Good, though late")
    assert room.grade() == {"001": 9, "002": 4}
    assert "Good, though late" in room.feedback("002")
    room.mark("why/001,,", "adjustment/002,-9,")
    assert room.grade() == {"001": 6, "002": 0}
    assert room.results["001"].status == "1 to mark by hand"


def test_an_old_sheet_saved_over_a_marked_one_is_reported_and_loses_nothing(room):
    unmarked = room.sheet.read_bytes()
    room.mark("why/001,3,Nicely argued")
    room.grade()
    room.sheet.write_bytes(unmarked)
    room.grade()
    assert "why/001 was 3, and is now blank" in (room.folder / "report.txt").read_text("utf-8")
    assert any(b"Nicely argued" in content for content in room.files("history").values())


def test_work_that_arrives_after_its_mark_waits_until_the_marker_has_seen_it(room):
    room.mark("why/001,3,")
    room.hand_in("001", b"%PDF", "001/forgotten page.pdf")
    for _ in range(2):
        assert room.grade()["001"] == 9 and room.results["001"].status == "new work to look at"
    (row,) = [row["key"] for row in room.table("marking/toy.csv") if "seen" in row["key"]]
    assert row in room.report_on("001") and row in room.marking("why/001")
    room.mark("why/001,4,", f"{row},0,")
    assert room.grade()["001"] == 10 and room.results["001"].status == "complete"
    assert "Not counted" not in (room.folder / "report.txt").read_text(encoding="utf-8")
    room.hand_in("001", b"%PDF 2", "001/and another.pdf")
    room.grade()
    assert room.results["001"].status == "new work to look at"


def test_a_file_outlives_the_download_and_follows_a_move_to_its_owner(room):
    def files():
        room.grade()
        return {student: len(result.files) for student, result in room.results.items()}

    file = room.hand_in("001", b"%PDF", "001/scan.pdf")
    assert files() == {"001": 1, "002": 0}
    file.parent.rename(file.parent.with_name("002"))
    assert files() == {"001": 0, "002": 1}
    shutil.rmtree(room.course.submitted)
    assert files()["002"] == 1 and room.results["002"].status == "no notebook, 1 to mark by hand"
    assert room.results["002"].total is None and room.results["001"].files == []
