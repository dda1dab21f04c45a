"""Where each student stands, and the gradebook and report that say so."""

from dataclasses import dataclass, field

from coursework import platforms, storage
from coursework.course import Course
from coursework.enclosures import Enclosure
from coursework.marks import Mark
from coursework.master import ADJUSTMENT, Master
from coursework.records import Record
from coursework.roster import Student
from coursework.script import Script


@dataclass(frozen=True)
class Result:
    """One student and one problem set. `remarks` are on the files now in `submitted`.

    `to_confirm` is the key of a row to fill in, if work has arrived since its marks were given.
    """

    student: Student
    master: Master
    record: Record | None
    marks: dict[str, Mark]
    remarks: list[str]
    script: Script = field(default_factory=Script)
    files: list[Enclosure] = field(default_factory=list)
    is_untouched: bool = False
    to_confirm: str = ""

    def to_read(self, question: str) -> set[str]:
        """Return a digest of each thing that may answer a question. Any file may."""
        return self.script.to_read(question) | {file.digest for file in self.files}

    @property
    def unreadable(self) -> bool:
        return bool(self.files) and all(file.problem for file in self.files)

    @property
    def unmarked(self) -> list[str]:
        """The written questions that wait for a mark. One with nothing to read needs none."""
        questions = [cell.id for cell in self.master.of_kind("written")]
        return [q for q in questions if self.to_read(q) and self.marks[q].points is None]

    @property
    def total(self) -> float | None:
        """None if nothing was graded or marked: whether that is a zero is not for us to say."""
        by_hand = [mark.points for mark in self.marks.values() if mark.points is not None]
        if self.record is None and not by_hand:
            return None
        points = sum(by_hand) + (self.record.points if self.record else 0)
        return round(min(max(points, 0), self.master.points), 2)

    @property
    def status(self) -> str:
        if self.record is None and self.unreadable:
            return "unreadable"
        if self.record is None and not self.files:
            return "not handed in" if self.is_untouched else "missing"
        states = [] if self.record else ["no notebook"]
        states += [f"{len(self.unmarked)} to mark by hand"] if self.unmarked else []
        states += ["new work to look at"] if self.to_confirm else []
        return ", ".join(states) or "complete"


def gradebook(course: Course, names: list[str], results: list[Result]) -> bytes:
    """Return one row a student, and one column a problem set."""
    found = {(result.student.id, result.master.name): result for result in results}
    rows: list[list[object]] = [["id", "name", "email", *names, "total", "notes"]]
    for student in course.students.values():
        own = {name: found[student.id, name] for name in names if (student.id, name) in found}
        totals = [own[name].total if name in own else None for name in names]
        given = [total for total in totals if total is not None]
        notes = "; ".join(
            f"{name}: {r.status}" for name, r in own.items() if r.status != "complete"
        )
        marks = map(_number, [*totals, sum(given) if given else None])
        rows.append([student.id, student.name, student.email, *marks, notes])
    return storage.as_csv(rows)


def platform_gradebook(course: Course, results: list[Result]) -> bytes:
    """Return the sets that have marks, laid out for the platform that the roster came from."""
    points = {r.master.name: r.master.points for r in results if r.total is not None}
    totals = {(r.student.id, r.master.name): _number(r.total) for r in results}
    return platforms.grades_file(course.enrolment, points, totals)


def report(results: list[Result], problems: list[str]) -> str:
    """Return a line for each student and problem set, with whatever needs a look beneath it."""
    lines = []
    for result in results:
        record, total = result.record, _number(result.total)
        mark = f"{total}/{result.master.points:g}, " if total else ""
        lines.append(f"{result.master.name}  {result.student}: {mark}{result.status}")
        notes = [*result.remarks, *((*record.private_notes, *record.notes) if record else ())]
        if cells := [str(piece.number) for piece in result.script.loose if not piece.entry.is_code]:
            notes.append(f"There is text outside the answers' places, in cell {', '.join(cells)}.")
        if names := [file.name for file in result.files if not file.problem]:
            notes.append(f"The marking page has these files too: {', '.join(names)}.")
        if result.to_confirm:
            notes.append(
                "Some of this work is newer than your marks. Read it on the marking page, then "
                f"enter 0 in the row {result.to_confirm} of marking/{result.master.name}.csv."
            )
        if adjustment := result.marks[ADJUSTMENT].points:
            notes.append(f"This includes your adjustment of {adjustment:+g}.")
        lines += [f"    {note}" for note in notes]
    if problems:
        lines += ["", "Not counted:", *(f"    {problem}" for problem in problems)]
    return "".join(f"{printable(line)}\n" for line in lines)


def printable(text: str) -> str:
    """Keep a file's name or an error's text from moving the cursor or starting a new line."""
    return "".join(character if character.isprintable() else "?" for character in text)


def _number(value: float | None) -> str:
    return "" if value is None else f"{round(value, 2):g}"
