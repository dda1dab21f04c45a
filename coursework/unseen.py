"""Noticing work that arrived after its marks were given, so that "complete" is never premature."""

from dataclasses import replace

from coursework import storage
from coursework.course import Course
from coursework.marks import SEEN, Mark, ask_to_confirm, key
from coursework.master import Master
from coursework.records import digest
from coursework.results import Result


def flag_unseen(
    course: Course, master: Master, results: list[Result], marks: dict[str, Mark]
) -> list[Result]:
    """Return the results, with a row `to_confirm` in each whose work is newer than its marks."""
    file = course.folder / "records" / f"shown of {master.name}.json"
    shown = storage.read_json(file) if file.exists() else {}
    flagged = [_flag(result, shown, marks) for result in results]
    storage.write_json(file, shown)
    if rows := {result.to_confirm: result.student.name for result in flagged if result.to_confirm}:
        ask_to_confirm(course, master, rows)
    return flagged


def _flag(result: Result, shown: dict[str, list[str]], marks: dict[str, Mark]) -> Result:
    """`shown` has, by key, what the marking page held when the question last had no mark."""
    student, questions = result.student.id, [cell.id for cell in result.master.of_kind("written")]
    # In a set with no written question, no mark can show that loose work was read.
    unseen = set() if questions else result.to_read("")
    for question in questions:
        name, now = key(question, student), result.to_read(question)
        if result.marks[question].points is None or name not in shown:
            shown[name] = sorted(now)
        unseen |= now - set(shown[name])
    if not unseen:
        return result
    row = key(SEEN + digest(" ".join(sorted(unseen)).encode())[:6], student)
    return replace(result, to_confirm=row) if marks.get(row, Mark()).points is None else result
