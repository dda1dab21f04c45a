"""A course folder: where everything is kept, and the register of who was issued what."""

from dataclasses import asdict, dataclass, field
from pathlib import Path

from coursework import CourseError, storage
from coursework.master import Master, load_master, teaching_order
from coursework.model import Numbers
from coursework.platforms import Enrolment
from coursework.roster import Student

FORMAT = 1
REGISTER = "course.json"
ENROLMENT = "enrolment.json"
CONTENTS = (
    *("masters", "handouts", "marking", "feedback", "records", "history"),
    *("grades.csv", "report.txt", ENROLMENT),
)


@dataclass
class Issue:
    """One problem set's parameters: each student's, by id, and those of the hidden checks."""

    others: list[Numbers]
    numbers: dict[str, Numbers] = field(default_factory=dict)


@dataclass
class Course:
    folder: Path
    secret: str
    students: dict[str, Student] = field(default_factory=dict)
    issues: dict[str, Issue] = field(default_factory=dict)
    enrolment: Enrolment = field(default_factory=Enrolment)

    @property
    def submitted(self) -> Path:
        return self.folder / "submitted"

    @property
    def history(self) -> Path:
        return self.folder / "history"

    def master_file(self, name: str) -> Path:
        return self.folder / "masters" / f"{name}.md"

    def handout_file(self, student: Student, name: str) -> Path:
        return self.folder / "handouts" / student.folder / f"{name}-{student.folder}.ipynb"

    def feedback_file(self, student: Student, name: str) -> Path:
        return self.folder / "feedback" / student.folder / f"{name}-{student.folder}.html"

    def masters(self) -> list[Master]:
        """Return the course's own copies of its masters, in the order of teaching."""
        masters = [load_master(self.master_file(name)) for name in self.issues]
        return sorted(masters, key=teaching_order)

    def save(self) -> None:
        register = {
            "format": FORMAT,
            "secret": self.secret,
            "students": [asdict(student) for student in self.students.values()],
            "problem_sets": {name: asdict(issue) for name, issue in self.issues.items()},
        }
        storage.write_json(self.folder / REGISTER, register)
        if self.enrolment != Enrolment():
            storage.write_json(self.folder / ENROLMENT, asdict(self.enrolment))


def open_course(folder: Path) -> Course:
    file = folder / REGISTER
    if not file.is_file():
        raise CourseError(f"{folder} is not a course folder. `python tasks.py assign` makes one.")
    register = storage.read_json(file)
    try:
        if register["format"] > FORMAT:
            raise CourseError(
                f"{folder} was made by a later release of the book: its format is "
                f"{register['format']}, and this release reads up to {FORMAT}. Update your copy "
                "of the book. Nothing was changed."
            )
        students = {entry["id"]: Student(**entry) for entry in register["students"]}
        issues = {name: Issue(**entry) for name, entry in register["problem_sets"].items()}
        secret, file = register["secret"], folder / ENROLMENT
        enrolment = Enrolment(**storage.read_json(file)) if file.exists() else Enrolment()
        return Course(folder, secret, students, issues, enrolment)
    except (KeyError, TypeError, AttributeError) as error:
        raise CourseError(f"{file} is damaged ({error!r}). Restore it from a backup.") from error
