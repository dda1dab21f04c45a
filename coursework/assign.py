"""Issuing problem sets: to a class, or as one practice copy. Running it again is safe."""

import secrets
from pathlib import Path

from coursework import CourseError, drawing, model, storage
from coursework.course import CONTENTS, REGISTER, Course, Issue, open_course
from coursework.enrolling import enrol
from coursework.handout import as_bytes, handout
from coursework.master import Master, load_masters
from coursework.roster import read_roster
from edition import wheel


def assign(
    roster: Path,
    folder: Path,
    only: str | None = None,
    masters: Path | None = None,
    secret: str | None = None,
    id_column: str | None = None,
    update: bool = False,
) -> None:
    """Make or extend a course. Nothing is written until every input has been checked."""
    course = _open_or_start(folder, secret)
    listed = read_roster(roster, id_column, course.students)
    offered = _offered(course, masters, only)
    enrol(course, listed)
    in_use = {master.name: master for master in course.masters()}
    adopted = [m for m in offered if _adopts(course, m, in_use.get(m.name), update)]
    in_use.update({master.name: master for master in adopted})
    for master in in_use.values():
        _draw(course, master)

    _keep_out_of_git(folder)
    if not (folder / REGISTER).exists():
        Course(folder, course.secret).save()  # So that an interrupted run can be taken up again.
    for master in adopted:
        storage.write_keeping(course.master_file(master.name), master.text.encode(), course.history)
    course.save()
    course.submitted.mkdir(exist_ok=True)
    for master in in_use.values():
        written = _write_handouts(course, master, update and master in offered)
        notebooks = "1 notebook" if written == 1 else f"{written} notebooks"
        print(f"{master.name}: {notebooks} written, for a class of {len(course.students)}.")
    folders = (course.handout_file(s, "any").parent for s in course.students.values())
    storage.write_each([place / wheel.build().name for place in folders], wheel.build().content)
    print(f"Give each student their own folder from {folder / 'handouts'}")
    print(f"Put what they hand in into {course.submitted}, and run `python tasks.py grade`.")


def practice_copies(masters: Path | None = None, only: str | None = None) -> dict[str, bytes]:
    """Return each practice notebook, by its file name."""
    return {
        f"{master.name}.ipynb": as_bytes(handout(master, drawing.draw_for_practice(master), None))
        for master in load_masters(masters, only)
    }


def practice(folder: Path, only: str | None = None, masters: Path | None = None) -> None:
    """Write the practice copies, leaving alone any that someone has worked on."""
    if course := _course_around(folder):
        raise CourseError(
            f"{course} is a course. To add to it, give the roster first: "
            f"`python tasks.py assign ROSTER {course.name}`."
        )
    copies = practice_copies(masters, only)
    _keep_out_of_git(folder)
    storage.write(folder / wheel.build().name, wheel.build().content)
    for name, content in copies.items():
        file = folder / name
        if file.exists() and file.read_bytes() != content:
            print(f"Kept {file}, which differs from a fresh copy. Rename it to get a new one.")
        else:
            storage.write(file, content)
            print(f"Wrote {file}")


def _open_or_start(folder: Path, secret: str | None) -> Course:
    if secret is not None and not secret.strip():
        raise CourseError("The secret is empty. Leave --secret out, and one is made for you.")
    if (folder / REGISTER).exists():
        course = open_course(folder)
        if secret not in (None, course.secret):
            raise CourseError(f"{folder} already has a different secret. Leave --secret out.")
        return course
    if folder.is_file():
        raise CourseError(f"{folder} is a file. Give the roster first, and then a folder.")
    if outer := _course_around(folder):
        # A course's secret and masters must not end up among the handouts of another.
        raise CourseError(f"{folder} is inside the course {outer}. Name that, or a new folder.")
    if taken := [name for name in CONTENTS if (folder / name).exists()]:
        raise CourseError(
            f"{folder} has no {REGISTER}, but already holds {taken[0]}. Choose a new folder or, "
            f"if this was a course, restore its {REGISTER}."
        )
    return Course(folder, secret or secrets.token_hex(16))


def _course_around(folder: Path) -> Path | None:
    courses = (place for place in (folder, *folder.parents) if (place / REGISTER).is_file())
    return next((course for course in courses if (course / "masters").is_dir()), None)


def _offered(course: Course, masters: Path | None, only: str | None) -> list[Master]:
    """A course keeps to the problem sets that it has, unless others are asked for by name."""
    if course.issues and not only:
        return [master for master in load_masters(masters) if master.name in course.issues]
    return load_masters(masters, only)


def _keep_out_of_git(folder: Path) -> None:
    if not folder.exists() or not any(folder.iterdir()):
        storage.write(folder / ".gitignore", b"*\n")


def _adopts(course: Course, offered: Master, issued: Master | None, update: bool) -> bool:
    if issued is None or issued.text == offered.text:
        return issued is None
    if not update:
        print(
            f"Note: the master of {offered.name} differs from the one that was issued, which the "
            "course goes on using. Add --update to replace it."
        )
        return False
    issue = course.issues[offered.name]
    for numbers in (*issue.others, *issue.numbers.values()):
        try:
            model.expected(offered, numbers, issue.others)
        except Exception as error:
            raise CourseError(
                f"The new master of {offered.name} does not work with the numbers already issued "
                f"({error!r}). Give it a new file name, and issue that with --only."
            ) from error
    return True


def _draw(course: Course, master: Master) -> None:
    if master.name not in course.issues:
        course.issues[master.name] = Issue(drawing.draw_others(master, course.secret))
    numbers = course.issues[master.name].numbers
    if new := [student_id for student_id in course.students if student_id not in numbers]:
        print(f"Drawing each student's numbers for {master.name}, and solving them.", flush=True)
    for student_id in new:
        numbers[student_id] = drawing.draw_for_student(master, course.secret, student_id)


def _write_handouts(course: Course, master: Master, replace: bool) -> int:
    written = 0
    for student in course.students.values():
        file = course.handout_file(student, master.name)
        if replace or not file.exists():
            numbers = course.issues[master.name].numbers[student.id]
            content = as_bytes(handout(master, numbers, student.id))
            written += not file.exists() or file.read_bytes() != content
            storage.write_keeping(file, content, course.history)
    return written
