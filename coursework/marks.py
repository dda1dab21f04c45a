"""Marks given by hand, in one spreadsheet for each problem set.

The sheet belongs to the instructor: we only add rows to it. Its good entries are copied to the
records, so a slip of the hand or a deleted file loses nothing.
"""

import re
from contextlib import suppress
from dataclasses import asdict, dataclass
from pathlib import Path

from coursework import storage
from coursework.course import Course
from coursework.master import ADJUSTMENT, Master
from coursework.roster import read_table
from olgbook.data.files import DataError

HEADINGS = ["key", "name", "out of", "mark", "comment"]
SEEN = "seen-"  # How the key starts of a row in which the marker says that new work was read.
_NUMBER = re.compile(r"[+-]?(\d+([.,]\d{0,2})?|[.,]\d{1,2})")


@dataclass(frozen=True)
class Mark:
    points: float | None = None
    comment: str = ""


@dataclass(frozen=True)
class _Slot:
    name: str
    lowest: float
    highest: float


def key(question: str, student_id: str) -> str:
    """Name a row. The id is inside a word, where no spreadsheet will drop its zeros."""
    return f"{question}/{student_id}"


def collect_marks(course: Course, master: Master) -> tuple[dict[str, Mark], list[str]]:
    """Return the marks by key, and a line on each problem. Add the rows that the sheet lacks."""
    sheet = _sheet(course, master)
    copy = course.folder / "records" / f"marks of {master.name}.json"
    stored = storage.read_json(copy) if copy.exists() else {}
    marks, slots = {name: Mark(**mark) for name, mark in stored.items()}, _slots(course, master)
    where = f"marking/{sheet.name}"
    try:
        rows = read_table(sheet) if sheet.exists() else [HEADINGS]
        _, entries = _entries(rows)
    except DataError as error:
        return marks, [f"{where} cannot be read, so the marks last read from it stand. {error}"]
    problems = [f"{where}, {problem}" for problem in _take(entries, slots, marks)]
    if sheet.with_suffix(".xlsx").exists():
        problems.append(f"marking/{master.name}.xlsx is not read. Save your marks as {where}.")
    kept = {name: asdict(mark) for name, mark in marks.items() if mark != Mark()}
    storage.write_keeping(copy, storage.as_json(kept), course.history)
    _add_rows(course, sheet, rows, slots, marks)
    return marks, problems


def ask_to_confirm(course: Course, master: Master, names: dict[str, str]) -> None:
    """Add a row, out of 0, for each key in `names`. Its value is the student's name."""
    sheet = _sheet(course, master)
    with suppress(DataError):  # `collect_marks` has reported it.
        slots = {row: _Slot(name, 0, 0) for row, name in names.items()}
        _add_rows(course, sheet, read_table(sheet), slots, {})


def _sheet(course: Course, master: Master) -> Path:
    return course.folder / "marking" / f"{master.name}.csv"


def _add_rows(
    course: Course,
    sheet: Path,
    rows: list[list[str]],
    slots: dict[str, _Slot],
    marks: dict[str, Mark],
) -> None:
    top, entries = _entries(rows)
    present = {entry["key"] for entry in entries.values()}
    if absent := [name for name in slots if name not in present]:
        added = [_row(rows[top], name, slots[name], marks.get(name, Mark())) for name in absent]
        storage.write_keeping(sheet, storage.as_csv([*rows, *added]), course.history)


def _slots(course: Course, master: Master) -> dict[str, _Slot]:
    limits = {cell.id: (0.0, cell.points) for cell in master.of_kind("written")}
    limits[ADJUSTMENT] = (-master.points, master.points)
    return {
        key(question, student.id): _Slot(student.name, *limit)
        for question, limit in limits.items()
        for student in course.students.values()
    }


def _entries(rows: list[list[str]]) -> tuple[int, dict[int, dict[str, str]]]:
    """Return where the headings are, and each row below them by its number in the sheet."""
    for top, row in enumerate(rows):
        headings = [cell.lower() for cell in row]
        if {"key", "mark", "comment"} <= set(headings):
            empty = dict.fromkeys(headings, "")
            below = enumerate(rows[top + 1 :], top + 2)
            return top, {n: empty | _cells(headings, cells) for n, cells in below if cells}
    raise DataError("It needs the headings key, mark and comment.")


def _cells(headings: list[str], cells: list[str]) -> dict[str, str]:
    # A comma typed into the last column by hand splits it, so put the pieces back.
    last = len(headings) - 1
    cells = [*cells[:last], ", ".join(cells[last:])]
    plain = [re.sub(r"(^|[;\t])'(?=[ \"]*[=+\-@])", r"\1", cell) for cell in cells]
    return dict(zip(headings, plain, strict=False))


def _take(
    entries: dict[int, dict[str, str]], slots: dict[str, _Slot], marks: dict[str, Mark]
) -> list[str]:
    """Put each good entry into `marks`, and return what is wrong with the others."""
    problems, first_seen = [], dict[str, int]()
    for number, entry in entries.items():
        name, text = entry["key"], entry["mark"].replace("−", "-")
        points = float(text.replace(",", ".")) if _NUMBER.fullmatch(text) else None
        slot = _Slot("", 0, 0) if name.startswith(SEEN) else slots.get(name)
        if slot is None:
            if text or entry["comment"]:
                problems.append(f"row {number}: {name!r} is no question and student. Not counted.")
        elif first_seen.setdefault(name, number) != number:
            problems.append(
                f"row {number}: {name} is also in row {first_seen[name]}, which counts."
            )
        elif text and (points is None or not slot.lowest <= points <= slot.highest):
            problems.append(
                f"row {number}: the mark for {name} must be a number from {slot.lowest:g} to "
                f"{slot.highest:g}, not {text!r}. Any earlier mark stands."
            )
        else:
            # An old copy of the sheet, saved over the new one, looks just like this.
            if points is None and (earlier := marks.get(name, Mark()).points) is not None:
                problems.append(
                    f"row {number}: the mark for {name} was {earlier:g}, and is now blank. "
                    "The earlier marks and comments are in history."
                )
            marks[name] = Mark(points, entry["comment"])
    return problems


def _row(headings: list[str], name: str, slot: _Slot, mark: Mark) -> list[str]:
    values = {
        "key": name,
        "name": slot.name,
        "out of": "" if slot.lowest else f"{slot.highest:g}",
        "mark": "" if mark.points is None else f"{mark.points:g}",
        "comment": mark.comment,
    }
    return [values.get(heading.lower(), "") for heading in headings]
