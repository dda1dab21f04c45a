"""Adding a roster to a course. A student who is in it already keeps their id and their numbers."""

from collections import defaultdict
from dataclasses import replace

from coursework import CourseError
from coursework.course import Course
from coursework.headings import LOGINS
from coursework.platforms import Enrolment
from coursework.roster import Roster, Student


def enrol(course: Course, roster: Roster) -> None:
    listed = {student.id for student in roster.students}
    absent = {s.id: s for s in course.students.values() if s.id not in listed}
    _refuse_lookalikes(course, roster, list(absent.values()))
    earlier: dict[str, set[str]] = defaultdict(set)
    for student in absent.values():
        for sign in _signs(student, course.enrolment):
            earlier[sign].add(student.id)
    ids = {}
    for student in roster.students:
        same = {old for sign in _signs(student, roster.enrolment) for old in earlier[sign]}
        old = course.students.get(student.id)
        if old is None and len(same) == 1 and (old := absent.pop(same.pop(), None)):
            print(f"Note: {student} is in the course as {old.id}, and keeps that id.")
        old = old or student
        ids[student.id] = old.id
        name, email = student.name or old.name, student.email or old.email
        course.students[old.id] = replace(old, name=name, email=email)
    for student in absent.values():
        print(f"Note: {student} is no longer on the roster, but stays in the course.")
    given = roster.enrolment
    cells = {ids[student_id]: row for student_id, row in given.cells.items()}
    course.enrolment.add(
        replace(given, cells=cells, on_platform=[ids[s] for s in given.on_platform])
    )


def _signs(student: Student, enrolment: Enrolment) -> set[str]:
    """Return what shows two rows to be one person. Brightspace puts # in front of an id."""
    cells = enrolment.cells.get(student.id, {})
    signs = [student.id, student.email if "@" in student.email else ""]
    signs += [cells.get(heading, "") for heading in LOGINS if heading != "userid"]
    return {sign.lstrip("#").casefold() for sign in signs if sign}


def _refuse_lookalikes(course: Course, roster: Roster, absent: list[Student]) -> None:
    lookalikes = {student.id.lstrip("0").casefold(): student for student in absent}
    folders = {student.folder.casefold(): student for student in course.students.values()}
    for new in (student for student in roster.students if student.id not in course.students):
        old = lookalikes.get(new.id.lstrip("0").casefold()) or folders.get(new.folder.casefold())
        if old:
            raise CourseError(
                f"The roster has {new}, but the course has {old}. A spreadsheet may have changed "
                "the id, by dropping its zeros for instance. Put it back as it was."
            )
