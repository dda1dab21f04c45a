"""What a class of 30 costs to issue and to grade, and how that grows with the class."""

import io
import os
import time
from collections.abc import Callable
from contextlib import redirect_stdout
from importlib import import_module
from pathlib import Path
from tempfile import TemporaryDirectory

from coursework.assign import assign
from coursework.course import open_course
from coursework.grade import grade
from coursework.handout import as_bytes
from coursework.master import load_master
from coursework.records import Records
from coursework.sample import solved
from tools.bench.measurement import Measurement


def _cost(call: Callable[[], object]) -> tuple[float, float]:
    """Return seconds on the clock, and of CPU with the kernels' included (except on Windows)."""
    clock, cpu = time.perf_counter(), sum(os.times()[:4])
    with redirect_stdout(io.StringIO()):
        call()
    return time.perf_counter() - clock, sum(os.times()[:4]) - cpu


def _issue(folder: Path, size: int) -> float:
    roster = folder.with_suffix(".csv")
    roster.write_text("id,name\n" + "".join(f"{n:05},Student {n}\n" for n in range(size)))
    return _cost(lambda: assign(roster, folder, secret="benchmark"))[1]


def _hand_in(folder: Path) -> None:
    course = open_course(folder)
    master = load_master(course.master_file("vsl"))
    for student in course.students.values():
        file = course.handout_file(student, master.name)
        (course.submitted / file.name).write_bytes(as_bytes(solved(file, master)))


def _grade(folder: Path) -> tuple[float, float]:
    cost = _cost(lambda: grade(folder))
    course = open_course(folder)
    for student in course.students.values():
        record = Records(course, student, "vsl").latest
        assert record and all(score.points for score in record.scores.values())
    return cost


def measure() -> list[Measurement]:
    import_module("coursework.scoring")  # So that no time below counts importing nbgrader.
    with TemporaryDirectory() as name:
        three, thirty, large = (Path(name, size) for size in ("three", "thirty", "large"))
        _issue(three, 3)  # This also pays for the imports.
        issued, issued_large = _issue(thirty, 30), _issue(large, 300)
        _hand_in(three)
        _hand_in(thirty)
        (_, small), (clock, cpu) = _grade(three), _grade(thirty)
        _, again = _grade(thirty)
    return [
        Measurement("`assign`, every problem set for 30 students, CPU", issued, "s"),
        Measurement("The same for 300 ÷ for 30", issued_large / issued, "×", at_most=13),
        Measurement("`grade`, one problem set from 30 students, on the clock", clock, "s"),
        Measurement("The same, CPU", cpu, "s"),
        Measurement("That ÷ the CPU for 3 students", cpu / small, "×", at_most=13),
        Measurement("`grade` again with nothing new, 30 students, CPU", again, "s"),
    ]
