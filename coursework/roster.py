"""A class list, as a registry or a learning platform exports it."""

import hashlib
import re
import unicodedata
import warnings
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from coursework import CourseError, platforms
from coursework.headings import (
    EMAILS,
    FIRST_NAMES,
    LAST_NAMES,
    LOGINS,
    NAMES,
    NUMBERS,
    first_of,
    plain,
    words,
)
from coursework.platforms import Enrolment
from olgbook.data.files import read_rows

_ROUNDED = re.compile(r"\d([.,]\d+)?E\+\d+", re.IGNORECASE)
_SAFE = re.compile(r"[A-Za-z0-9]([A-Za-z0-9._@-]{0,62}[A-Za-z0-9])?")
_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?", re.IGNORECASE)


@dataclass(frozen=True)
class Student:
    """`folder` stands for the id in the names of files."""

    id: str
    name: str
    email: str
    folder: str

    def __str__(self) -> str:
        return f"{self.id} ({self.name})" if self.name else self.id


@dataclass(frozen=True)
class Roster:
    students: list[Student]
    enrolment: Enrolment


def folder_name(student_id: str) -> str:
    """Return the id if every system can use it as a file name, and otherwise a stand-in."""
    if _SAFE.fullmatch(student_id) and not _DEVICE.fullmatch(student_id):
        return student_id
    readable = re.sub(r"[^a-z0-9]+", "-", "-".join(words(student_id)))[:40].strip("-") or "id"
    return f"{readable}-{hashlib.sha256(student_id.encode()).hexdigest()[:8]}"


def read_table(file: Path) -> list[list[str]]:
    """Return a spreadsheet's rows, and print any doubt about its encoding."""
    with warnings.catch_warnings(record=True) as doubts:
        warnings.simplefilter("always", UnicodeWarning)
        rows = read_rows(file)
    for doubt in doubts:
        print(f"Note: {doubt.message}")
    return rows


def read_roster(
    file: Path, id_column: str | None = None, enrolled: Mapping[str, Student] = {}
) -> Roster:
    """Return the students in the file's order, or refuse it with every problem named.

    If a course has `enrolled` ids already, the column that holds them is the one that is used.
    """
    rows = read_table(file)
    wanted = (plain(id_column),) if id_column else (*NUMBERS, *LOGINS, *EMAILS)
    top = _header_row(rows, wanted, file, id_column)
    below = {n: row for n, row in enumerate(rows[top + 1 :], top + 2) if row and row != rows[top]}
    platform = platforms.recognise(rows[top], list(below.values()))
    headings = [plain(cell) for cell in rows[top]]
    body = _students_rows(below, headings, platform)
    columns = [heading for heading in wanted if any(row.get(heading) for row in body.values())]
    if not columns:
        raise CourseError(f"{file.name} has no student ids under its headings in row {top + 1}.")
    column = max(
        columns, key=lambda h: sum(_is_enrolled(row, h, enrolled) for row in body.values())
    )
    # A platform leaves out the student number of anybody whom the registry has not sent.
    sources = (column, *(c for c in columns if c not in NUMBERS)) if platform else (column,)
    students = {number: _student(row, first_of(row, sources)) for number, row in body.items()}
    if problems := [*_unusable(students, rows, top), *_duplicates(students)]:
        raise CourseError("\n  ".join([f"{file.name} cannot be used as it is:", *problems]))

    heading = rows[top][headings.index(column)]
    kind = f", a class list from {platforms.TITLES[platform]}" if platform else ""
    print(f"{file.name}{kind}: ids are from the column {heading!r}.")
    for student in (students[number] for number, row in body.items() if not row.get(column)):
        print(f"Note: {student.name} has no {heading!r}, and so has the id {student.id}.")
    cells = {students[n].id: platforms.identifying(platform, row) for n, row in body.items()}
    layout = (rows[top], cells, list(cells)) if platform else ([], cells, [])
    return Roster(list(students.values()), Enrolment(platform, *layout))


def _students_rows(
    rows: dict[int, list[str]], headings: list[str], platform: str
) -> dict[int, dict[str, str]]:
    """Return each student's cells by their headings, without the rows that a platform adds."""
    body = {}
    for number, row in rows.items():
        cells = dict(reversed(list(zip(headings, map(_tidy, row), strict=False))))
        name = _student(cells, "").name
        if platforms.is_test_student(platform, name, cells):
            print(f"Note: row {number} ({name}) is the platform's test student, and is left out.")
        elif platforms.is_extra_row(platform, row, cells):
            print(f"Note: row {number} ({next(filter(None, row))}) is not a student.")
        else:
            body[number] = cells
    return body


def _is_enrolled(row: dict[str, str], heading: str, enrolled: Mapping[str, Student]) -> bool:
    """The names must not disagree, since a platform's own number may equal somebody else's id."""
    if not (student := enrolled.get(row.get(heading, ""))):
        return False
    before, now = set(words(student.name)), set(words(_student(row, "").name))
    return bool(before & now or not before or not now)


def _tidy(cell: str) -> str:
    """Undo the ways of making a spreadsheet keep leading zeros, and put the cell on one line."""
    cell = re.sub(r"""^="(.*)"$|^'(\d+)$""", r"\1\2", unicodedata.normalize("NFC", cell))
    return "".join(c for c in " ".join(cell.split()) if unicodedata.category(c) != "Cc")


def _header_row(
    rows: list[list[str]], wanted: tuple[str, ...], file: Path, asked: str | None
) -> int:
    for index, row in enumerate(rows):
        if any(plain(cell) in wanted for cell in row):
            return index
    widest = max(rows[:10], key=len)
    raise CourseError(
        f"{file.name} has no column headed {asked or 'id'!r} among {widest}.\n"
        "Put a row of headings above the students, or name the column with --id-column."
    )


def _student(row: dict[str, str], student_id: str) -> Student:
    first, last = first_of(row, FIRST_NAMES), first_of(row, LAST_NAMES)
    if first and last:
        name = last if first in last.replace(",", " ").split() else f"{first} {last}"
    else:
        name = first_of(row, NAMES) or first or last
    return Student(student_id, name, first_of(row, EMAILS), folder_name(student_id))


def _unusable(students: dict[int, Student], rows: list[list[str]], top: int) -> list[str]:
    problems, named = [], any(student.name for student in students.values())
    for number, student in students.items():
        row = rows[number - 1]
        label = f"Row {number} ({', '.join(filter(None, row))[:60]})"
        if not student.id:
            problems.append(f"{label} has no id. Give it one, or delete the row.")
        elif _ROUNDED.fullmatch(student.id):
            problems.append(f"{label} has an id that a spreadsheet rounded. Export ids as text.")
        elif named and _is_a_note(student):
            problems.append(f"{label} looks like a note. Delete it, or give the student a name.")
        elif len(row) > len(rows[top]):
            problems.append(f"{label} has more cells than there are headings.")
    return problems


def _is_a_note(student: Student) -> bool:
    """Tell a total, a footer or a ruled line from a student whose name was left out."""
    is_one_word = " " not in student.id and bool(words(student.id))
    return student.id.lower() == "total" or not (student.name or is_one_word)


def _duplicates(students: dict[int, Student]) -> list[str]:
    # Ids that differ only in case would share a folder on Windows and macOS.
    sharing: dict[str, list[int]] = {}
    for number, student in students.items():
        if student.id:
            sharing.setdefault(student.folder.casefold(), []).append(number)
    return [
        f"The id {students[numbers[0]].id} is a duplicate: "
        + " and ".join(f"{students[n].name or students[n].id} in row {n}" for n in numbers)
        + "."
        for numbers in sharing.values()
        if len(numbers) > 1
    ]
