"""Grading a course: run what is new, add the marks given by hand, and write everything out."""

from collections import Counter
from pathlib import Path

from coursework import CourseError, pages, storage
from coursework.course import Course, open_course
from coursework.examiner import Examiner
from coursework.marks import Mark, collect_marks, key
from coursework.master import ADJUSTMENT, Master
from coursework.records import Records
from coursework.results import Result, gradebook, printable, report
from coursework.sorting import Pile, sort_uploads


def grade(folder: Path, timeout: int = 30, again: bool = False) -> list[Result]:
    """Grade every problem set for which anyone has handed anything in."""
    if timeout < 1:
        raise CourseError(f"--timeout must be at least 1 second, not {timeout}.")
    course = open_course(folder)
    masters = course.masters()
    piles, problems = sort_uploads(course)
    results = []
    for master in masters:
        own = {student: piles.get((master.name, student), Pile()) for student in course.students}
        records = {s.id: Records(course, s, master.name) for s in course.students.values()}
        if any(pile != Pile() for pile in own.values()) or any(r.all for r in records.values()):
            _run(Examiner(course, master, timeout, again), own, records)
            marks, trouble = collect_marks(course, master)
            standing = _results(course, master, own, records, marks)
            _write_pages(course, master, standing)
            results += standing
            problems += trouble

    lines = report(results, problems)
    storage.write_keeping(folder / "report.txt", lines.encode(), course.history)
    table = gradebook(course, [master.name for master in masters], results)
    storage.write_keeping(folder / "grades.csv", table, course.history)
    print(f"\n{lines}")
    print(_summary(course, results))
    return results


def _run(examiner: Examiner, piles: dict[str, Pile], records: dict[str, Records]) -> None:
    due = {s: job for s in piles if (job := examiner.due(piles[s], records[s]))}
    for number, (student_id, (file, notebook)) in enumerate(due.items(), 1):
        student = printable(str(examiner.course.students[student_id]))
        print(f"{examiner.master.name} [{number}/{len(due)}] {student}: ", end="", flush=True)
        record = examiner.examine(student_id, file, notebook)
        records[student_id].add(record, notebook)
        possible = sum(check.points for check in examiner.master.of_kind("check"))
        print(f"{record.points:g} of {possible:g} automatic marks")


def _results(
    course: Course,
    master: Master,
    piles: dict[str, Pile],
    records: dict[str, Records],
    marks: dict[str, Mark],
) -> list[Result]:
    questions = [*(cell.id for cell in master.of_kind("written")), ADJUSTMENT]
    results = []
    for student in course.students.values():
        pile, kept = piles[student.id], records[student.id]
        own = {question: marks.get(key(question, student.id), Mark()) for question in questions}
        issued_as = course.handout_file(student, master.name).name
        remarks = [*pile.problems, *_on_files(pile, kept, issued_as), *_on_versions(kept, own)]
        results.append(Result(student, master, kept.latest, own, bool(pile.problems), remarks))
    return results


def _on_files(pile: Pile, records: Records, issued_as: str) -> list[str]:
    if not pile.notebooks:
        stands = "No readable notebook is in submitted now, so the grade of {} stands."
        return [stands.format(records.latest.file)] if records.latest else []
    newest, remarks = pile.notebooks[-1], []
    if Path(issued_as).stem.casefold() not in newest.path.name.casefold():
        remarks.append(f"Renamed: {newest.path} was graded as {issued_as}.")
    if older := [str(u.path) for u in pile.notebooks if u.content != newest.content]:
        remarks.append(f"The newest version, {newest.path}, counts, and not {', '.join(older)}.")
    return remarks


def _on_versions(records: Records, marks: dict[str, Mark]) -> list[str]:
    if len(records.all) < 2:
        return []
    *earlier, latest = records.all
    remarks = []
    if any(record.points != latest.points for record in earlier):
        points = ", ".join(f"{record.points:g}" for record in earlier)
        remarks.append(f"Earlier automatic marks, which are kept in records: {points}.")
    for question, answer in latest.written.items():
        changed = any(record.written.get(question, "") not in ("", answer) for record in earlier)
        if changed and marks.get(question, Mark()).points is not None:
            remarks.append(f"The answer to {question} differs between versions. Check your mark.")
    return remarks


def _write_pages(course: Course, master: Master, results: list[Result]) -> None:
    marking = course.folder / "marking"
    storage.write(marking / pages.MATHJAX, pages.mathjax())
    answers = pages.marking_page(master, course.issues[master.name], results)
    storage.write(marking / f"{master.name}.html", answers)
    for result in results:
        storage.write(
            course.feedback_file(result.student, master.name), pages.feedback_page(result)
        )


def _summary(course: Course, results: list[Result]) -> str:
    if not results:
        return f"Nothing to grade yet. Put the students' notebooks into {course.submitted}"
    counts = Counter("graded" if result.record else result.status for result in results)
    lines = [
        ", ".join(f"{number} {status}" for status, number in sorted(counts.items())) + ".",
        f"The gradebook is {course.folder / 'grades.csv'}, beside report.txt and feedback.",
    ]
    if waiting := sum(len(result.unmarked) for result in results):
        lines.append(
            f"Written answers still to mark: {waiting}. Read them in {course.folder / 'marking'}, "
            "fill in the CSV file there, and run this again."
        )
    return "\n".join(lines)
