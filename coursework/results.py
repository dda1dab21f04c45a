"""Where each student stands, and the gradebook and report that say so."""

from dataclasses import dataclass

from coursework import storage
from coursework.course import Course
from coursework.marks import Mark
from coursework.master import ADJUSTMENT, Master
from coursework.records import Record
from coursework.roster import Student


@dataclass(frozen=True)
class Result:
    """One student and one problem set. `remarks` are on the files now in `submitted`."""

    student: Student
    master: Master
    record: Record | None
    marks: dict[str, Mark]
    unreadable: bool
    remarks: list[str]

    @property
    def unmarked(self) -> list[str]:
        """The written answers that wait for a mark. A blank one needs none."""
        written = self.record.written if self.record else {}
        questions = [cell.id for cell in self.master.of_kind("written")]
        return [q for q in questions if written.get(q) and self.marks[q].points is None]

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
        if self.record is None:
            return "unreadable" if self.unreadable else "missing"
        return f"{len(self.unmarked)} to mark by hand" if self.unmarked else "complete"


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


def report(results: list[Result], problems: list[str]) -> str:
    """Return a line for each student and problem set, with whatever needs a look beneath it."""
    lines = []
    for result in results:
        record, total = result.record, _number(result.total)
        mark = f"{total}/{result.master.points:g}, " if total else ""
        lines.append(f"{result.master.name}  {result.student}: {mark}{result.status}")
        notes = [*result.remarks, *((*record.private_notes, *record.notes) if record else ())]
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
