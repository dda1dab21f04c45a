"""One class in which everything that can go wrong does, and then regrading."""

import sys

import pytest
from nbformat.v4 import new_code_cell

pytestmark = pytest.mark.usefixtures("nbgrader")

RIGHT = "return quantity * p.price"
FIRST_CELLS = {
    "loops": "while True:\n    pass",
    "floods": "while True:\n    print('again and again')",
    "stubborn": "import signal as s, time\ns.signal(s.SIGINT, s.SIG_IGN)\ntime.sleep(999)",
    "crashes": "import os\nos._exit(1)",
    "quits": "exit()",
    "asks": "input('Your name?')",
    "markup": "raise ValueError('<b>bold</b>')",
    "greedy": "import sys\nif sys.platform == 'linux':\n    bytes(5 * 2**30)",
}
FUNCTIONS = {
    "warns": f"import warnings; warnings.warn('careful'); print(3); {RIGHT}",
    "wrong": "return p.price",
    "own": "return quantity * mine.price",
    "endless": "while True: pass",
    "tells": f"assert quantity == 0, quantity; {RIGHT}",
    "words": "return 'a lot' if quantity else 0",
}
OTHERS = ["missing", "corrupt", "empty", "renamed", "deleted", "changed", "renumbered"]


@pytest.fixture(scope="module")
def room(classroom, nbgrader):
    students = dict.fromkeys([*FIRST_CELLS, *FUNCTIONS, *OTHERS], "A Student")
    room = classroom({**students, "007": '=HYPERLINK("x") <i>Zoë'})
    for student, source in FIRST_CELLS.items():
        notebook = room.solved(student)
        notebook.cells.insert(0, new_code_cell(source))
        room.hand_in(student, notebook)
    for student, source in FUNCTIONS.items():
        room.hand_in(student, room.solved(student, (RIGHT, source)))
    room.hand_in("corrupt", room.handout("corrupt").read_bytes()[:900])
    room.hand_in("empty", b"")
    room.hand_in("renamed", name="Untitled3.ipynb")
    notebook = room.solved("deleted", (RIGHT, "return 0"))
    notebook.cells = [cell for cell in notebook.cells if cell.id not in ("cost", "square")]
    room.hand_in("deleted", notebook)
    room.hand_in("changed", room.solved("changed", (RIGHT, "return 1"), ("0) == 0", "0) == 1")))
    room.hand_in("renumbered", room.solved("renumbered", ("    price=", "    price=1+")))
    room.hand_in("007", room.solved("007", words="<script>x</script> $<b>$ [y](javascript:z)"))
    room.before = room.files("submitted")
    room.grade(timeout=3)
    return room


@pytest.mark.parametrize(
    ("student", "total", "line"),
    [
        ("007", 6, "6/10, 1 to mark by hand"),
        ("missing", None, ": missing"),
        ("corrupt", None, "unreadable | toy-corrupt.ipynb is corrupt"),
        ("empty", None, "unreadable | toy-empty.ipynb is empty"),
        ("renamed", 6, "Renamed: Untitled3.ipynb"),
        ("deleted", 2, "Checks were deleted, and the originals were used: The cost; The square"),
        ("changed", 2, "Checks were changed"),
        ("renumbered", 4, "not the ones issued"),
        ("loops", 6, "Cell 1 failed. It timed out after 3 seconds"),
        ("floods", 6, "Cell 1 failed. It timed out"),
        ("stubborn", 6, "Cell 1 failed. It timed out"),
        ("endless", 2, "A function timed out"),
        ("crashes", 6, "Cell 1 failed. It crashed Python"),
        ("quits", 6, "6/10"),
        ("asks", 6, "Cell 1 failed. It raised StdinNotImplementedError"),
        ("greedy", 6, "MemoryError" if sys.platform == "linux" else "6/10"),
        ("warns", 6, "6/10"),
        ("own", 2, "2/10"),
        ("words", 2, "2/10"),
    ],
)
def test_each_mishap_gets_its_mark_and_a_clear_line(room, student, total, line):
    assert room.results[student].total == total
    assert line in room.report_on(student)


def test_submissions_are_untouched(room):
    assert room.files("submitted") == room.before


def test_feedback_says_what_kind_of_mistake_and_nothing_hidden(room):
    assert "Nothing should cost nothing." in room.feedback("wrong")
    assert "It tries other prices." in room.feedback("tells")
    everything = b"".join(room.files("feedback").values()).decode()
    assert not any(secret in everything for secret in ("31337", "substitution", "p.price"))


def test_what_people_typed_stays_text(room):
    row = room.table("grades.csv")[-1]
    assert (row["id"], row["name"], row["toy"]) == ("007", '\'=HYPERLINK("x") <i>Zoë', "6")
    assert room.table("marking/toy.csv")[-1]["name"].startswith("'=")
    assert "<i>" not in room.feedback("007") and "&lt;b&gt;bold" in room.feedback("markup")
    page = (room.folder / "marking" / "toy.html").read_text(encoding="utf-8")
    assert "Give 4 for substitution" in page and "&lt;script&gt;x" in page
    assert "<script>x" not in page and "<b>\\)" not in page and "href" not in page


def test_the_marker_is_shown_each_students_right_numbers(room):
    price = room.course.issues["toy"].numbers["007"]["price"]
    page = (room.folder / "marking" / "toy.html").read_text(encoding="utf-8")
    assert f"my_square = {price**2:.4g}<" in page.partition("why/007")[2]


def test_missing_work_is_blank_in_the_gradebook_and_not_zero(room):
    row = next(row for row in room.table("grades.csv") if row["id"] == "missing")
    assert (row["toy"], row["total"], row["notes"]) == ("", "", "toy: missing")


def test_grading_again_runs_nothing_and_changes_nothing(room, capsys):
    before = room.files()
    room.grade(timeout=3)
    assert room.files() == before and "automatic marks" not in capsys.readouterr().out


def test_a_grade_outlives_its_file_and_a_new_version_keeps_the_old(classroom, capsys):
    room = classroom({"1": "Ann"})
    file = room.hand_in("1")
    first = file.read_bytes()
    assert room.grade() == {"1": 6} and "toy [1/1] 1 (Ann): 6 of 6" in capsys.readouterr().out
    gradebook = (room.folder / "grades.csv").read_bytes()
    file.write_text("{ broken")
    assert room.grade() == {"1": 6} and "The grade of toy-1.ipynb stands" in room.report_on("1")
    file.unlink()
    assert room.grade() == {"1": 6}
    room.hand_in("1", room.blank("1"))
    assert room.grade() == {"1": 6} and "is the untouched handout" in room.report_on("1")
    room.hand_in("1", room.solved("1", (RIGHT, "return 1")))
    assert room.grade() == {"1": 2} and "kept in records: 6" in room.report_on("1")
    assert first in room.files("records").values() and gradebook in room.files("history").values()


def test_a_corrected_master_regrades_even_a_notebook_that_is_gone(classroom):
    room = classroom({"1": "Ann"})
    file = room.hand_in("1")
    room.grade()
    file.unlink()
    master = room.course.master_file("toy")
    master.write_text(master.read_text().replace("points: 2", "points: 3"))
    assert room.grade() == {"1": 7}


def test_a_longer_limit_reruns_only_what_timed_out(classroom, capsys):
    room = classroom({"1": "Ann", "2": "Bo"})
    room.hand_in("1", room.solved("1", ("my_square =", "import time; time.sleep(5); my_square =")))
    room.hand_in("2")
    assert room.grade(timeout=3) == {"1": 4, "2": 6}
    capsys.readouterr()
    assert room.grade(timeout=60) == {"1": 6, "2": 6} and "[1/1]" in capsys.readouterr().out


def test_a_notebook_that_keeps_crashing_is_given_up_on(classroom):
    room = classroom({"1": "Ann"})
    notebook = room.solved("1")
    notebook.cells += [new_code_cell("import os; os._exit(1)") for _ in range(6)]
    room.hand_in("1", notebook)
    assert room.grade() == {"1": 0} and "too many times" in room.feedback("1")


def test_a_hidden_check_is_not_run_after_its_visible_one_fails(classroom, nbgrader, tmp_path):
    room, calls = classroom({"1": "Ann"}), tmp_path / "calls"
    wrong = f"open({str(calls)!r}, 'a').write(f'{{quantity}} '); return 1"
    room.hand_in("1", room.solved("1", ("return quantity * p.price", wrong)))
    assert room.grade() == {"1": 2} and calls.read_text().split() == ["0"]


def test_a_corrected_master_is_not_taken_for_the_students_doing(classroom, nbgrader):
    room = classroom({"1": "Ann"})
    room.hand_in("1", room.solved("1", words="Substitution."))
    master = room.masters / "toy.md"
    text = master.read_text().replace("Nothing should cost nothing", "Free")
    master.write_text(text.replace("slope down", "fall").replace("check: square", "check: power"))
    room.assign({"1": "Ann"}, update=True)
    room.grade()
    record = room.results["1"].record
    assert (record.points, record.notes, record.written) == (6, [], {"why": "Substitution."})
