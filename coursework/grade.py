"""Grading a course: run what is new, add the marks given by hand, and write everything out."""

from collections import Counter
from pathlib import Path

from coursework import CourseError, pages, platforms, storage
from coursework.case import Case
from coursework.course import Course, open_course
from coursework.enclosures import short_digest
from coursework.examiner import Examiner
from coursework.feedback_page import feedback_page
from coursework.marking_page import marking_page
from coursework.marks import collect_marks
from coursework.master import Master
from coursework.results import Result, gradebook, platform_gradebook, printable, report
from coursework.sorting import Pile, sort_uploads
from coursework.unseen import flag_unseen


def grade(folder: Path, timeout: int = 30, again: bool = False) -> list[Result]:
    """Grade every problem set for which anyone has handed in any work."""
    if timeout < 1:
        raise CourseError(f"--timeout must be at least 1 second, not {timeout}.")
    course = open_course(folder)
    masters = course.masters()
    piles, problems = sort_uploads(course, masters)
    in_inbox = {short_digest(upload) for pile in piles.values() for upload in pile.uploads}
    results = []
    for master in masters:
        cases = [
            Case(course, master, student, piles.get((master.name, student.id), Pile()))
            for student in course.students.values()
        ]
        if not any(case.has_work for case in cases):
            results += [case.result({}, in_inbox) for case in cases if case.pile.untouched]
            continue
        _run(Examiner(course, master, timeout, again), cases)
        marks, trouble = collect_marks(course, master)
        standing = flag_unseen(course, master, [c.result(marks, in_inbox) for c in cases], marks)
        _write_pages(course, master, standing)
        results += standing
        problems += trouble

    lines = report(results, problems)
    storage.write_keeping(folder / "report.txt", lines.encode(), course.history)
    table = gradebook(course, [master.name for master in masters], results)
    storage.write_keeping(folder / "grades.csv", table, course.history)
    print(f"\n{lines}")
    print(_summary(course, results))
    if course.enrolment.platform and any(result.total is not None for result in results):
        _write_for_platform(course, results)
    return results


def _run(examiner: Examiner, cases: list[Case]) -> None:
    chosen = [(case, case.choice.counts.upload) for case in cases if case.choice]
    due = [(case, file) for case, file in chosen if examiner.is_due(file, case.records.latest)]
    for number, (case, notebook) in enumerate(due, 1):
        student = printable(str(case.student))
        print(f"{examiner.master.name} [{number}/{len(due)}] {student}: ", end="", flush=True)
        record = examiner.examine(case.student.id, notebook, case.issued, case.records)
        possible = sum(check.points for check in examiner.master.of_kind("check"))
        print(f"{record.points:g} of {possible:g} automatic marks")


def _write_pages(course: Course, master: Master, results: list[Result]) -> None:
    marking = course.folder / "marking"
    storage.write(marking / pages.MATHJAX, pages.mathjax())
    answers = marking_page(master, course.issues[master.name], results, marking)
    storage.write(marking / f"{master.name}.html", answers)
    for result in results:
        storage.write(course.feedback_file(result.student, master.name), feedback_page(result))


def _write_for_platform(course: Course, results: list[Result]) -> None:
    enrolment = course.enrolment
    file, title = (
        course.folder / f"grades-{enrolment.platform}.csv",
        platforms.TITLES[enrolment.platform],
    )
    storage.write_keeping(file, platform_gradebook(course, results), course.history)
    print(f"The same marks, laid out for {title}, are in {file}")
    if any(result.unmarked or result.to_confirm for result in results):
        print("They are not final until the marking by hand is done.")
    marked = {result.student.id for result in results if result.total is not None}
    if left_out := sorted(marked - set(enrolment.on_platform)):
        print(
            printable(f"It leaves out {', '.join(left_out)}, who were on no roster from {title}.")
        )


def _summary(course: Course, results: list[Result]) -> str:
    if not results:
        return f"Nothing to grade yet. Put the students' notebooks into {course.submitted}"
    counts = Counter("graded" if r.record else r.status.partition(",")[0] for r in results)
    labels = {"no notebook": "with no notebook"}
    lines = [
        ", ".join(f"{n} {labels.get(status, status)}" for status, n in sorted(counts.items()))
        + ".",
        f"The gradebook is {course.folder / 'grades.csv'}, beside report.txt and feedback.",
    ]
    if waiting := sum(len(result.unmarked) + bool(result.to_confirm) for result in results):
        lines.append(
            f"Written answers still to mark: {waiting}. Read them in {course.folder / 'marking'}, "
            "fill in the CSV file there, and run this again."
        )
    return "\n".join(lines)
