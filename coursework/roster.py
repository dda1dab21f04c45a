"""A class list, as a registry or a learning platform exports it."""

import hashlib
import re
import unicodedata
import warnings
from dataclasses import dataclass
from pathlib import Path

from coursework import CourseError
from olgbook.data.files import read_rows

# Headings without case, accents, spaces or punctuation. The earlier in its list, the better.
_IDS = (
    *("studentid", "studentidnumber", "studentnumber", "studentno", "studentnr", "idnumber"),
    *("sisuserid", "orgdefinedid", "matriculationnumber", "matrikelnummer", "matrikelnr"),
    *("numeroetudiant", "matricule", "matricula", "registrationnumber", "regno", "rollnumber"),
    *("rollno", "candidatenumber", "sid", "id", "userid", "netid", "username", "login"),
)
_EMAILS = ("email", "emailaddress", "mail")
_NAMES = ("fullname", "studentname", "name", "student", "nom", "nombre")
_FIRST = ("firstname", "givenname", "givennames", "forename", "first", "vorname", "prenom")
_LAST = ("lastname", "surname", "familyname", "last", "nachname", "nom", "name")
_NOT_STUDENTS = ("pointspossible", "studenttest")  # Canvas adds these rows to its exports.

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


def words(text: str) -> list[str]:
    """Return the runs of letters and digits in `text`, without case or accents."""
    letters = unicodedata.normalize("NFKD", text).casefold()
    return re.findall(r"[^\W_]+", "".join(c for c in letters if not unicodedata.combining(c)))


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


def read_roster(file: Path, id_column: str | None = None) -> list[Student]:
    """Return the students in the file's order, or refuse it with every problem named."""
    rows = read_table(file)
    wanted = (_heading(id_column),) if id_column else (*_IDS, *_EMAILS)
    top = _header_row(rows, wanted, file, id_column)
    headings = [_heading(cell) for cell in rows[top]]
    body = {
        number: dict(reversed(list(zip(headings, map(_tidy, row), strict=False))))
        for number, row in enumerate(rows[top + 1 :], top + 2)
        if row and row != rows[top] and _heading(row[0]) not in _NOT_STUDENTS
    }
    column = next((h for h in wanted if any(row.get(h) for row in body.values())), None)
    if column is None:
        raise CourseError(f"{file.name} has no student ids under its headings in row {top + 1}.")
    students = {number: _student(row, column) for number, row in body.items()}
    if problems := [*_unusable(students, rows, top), *_duplicates(students)]:
        raise CourseError("\n  ".join([f"{file.name} cannot be used as it is:", *problems]))
    print(f"{file.name}: ids are from the column {rows[top][headings.index(column)]!r}.")
    return list(students.values())


def _heading(text: str) -> str:
    return "".join(words(text))


def _tidy(cell: str) -> str:
    """Undo the ways of making a spreadsheet keep leading zeros, and put the cell on one line."""
    cell = re.sub(r"""^="(.*)"$|^'(\d+)$""", r"\1\2", unicodedata.normalize("NFC", cell))
    return "".join(c for c in " ".join(cell.split()) if unicodedata.category(c) != "Cc")


def _header_row(
    rows: list[list[str]], wanted: tuple[str, ...], file: Path, asked: str | None
) -> int:
    for index, row in enumerate(rows):
        if any(_heading(cell) in wanted for cell in row):
            return index
    widest = max(rows[:10], key=len)
    raise CourseError(
        f"{file.name} has no column headed {asked or 'id'!r} among {widest}.\n"
        "Put a row of headings above the students, or name the column with --id-column."
    )


def _student(row: dict[str, str], id_column: str) -> Student:
    def first_of(headings: tuple[str, ...]) -> str:
        return next((row[heading] for heading in headings if row.get(heading)), "")

    first, last = first_of(_FIRST), first_of(_LAST)
    if first and last:
        name = last if first in last.replace(",", " ").split() else f"{first} {last}"
    else:
        name = first_of(_NAMES) or first or last
    student_id = row.get(id_column, "")
    return Student(student_id, name, first_of(_EMAILS), folder_name(student_id))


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
