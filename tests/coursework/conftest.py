import csv
import importlib.util
import io
import shutil
import zipfile
from pathlib import Path

import nbformat
import pytest

from coursework.assign import assign
from coursework.course import open_course
from coursework.grade import grade
from coursework.issued import Issued
from coursework.sample import solved
from coursework.sorting import sort_uploads
from coursework.submission import read_submission

TOY = Path(__file__).with_name("masters")


@pytest.fixture(scope="session")
def nbgrader():
    if importlib.util.find_spec("nbgrader") is None:
        pytest.fail("nbgrader is not installed; `python tasks.py test` installs it")


class Classroom:
    """A course in a scratch folder, with the moves that an instructor and students make."""

    def __init__(self, home, students, masters=TOY, **options):
        self.home, self.folder = home, home / "course"
        self.masters = shutil.copytree(masters, home / "masters") if masters else None
        self.assign(students, secret="tests", **options)

    def assign(self, students, **options):
        with (self.home / "roster.csv").open("w", encoding="utf-8", newline="") as file:
            csv.writer(file).writerows([("id", "name"), *students.items()])
        assign(self.home / "roster.csv", self.folder, masters=self.masters, **options)
        self.course = open_course(self.folder)
        self.master = self.course.masters()[0]

    def handout(self, student):
        return self.course.handout_file(self.course.students[student], self.master.name)

    def blank(self, student):
        return nbformat.read(self.handout(student), as_version=4)

    def solved(self, student, *replacements, **options):
        notebook = solved(self.handout(student), self.master, **options)
        for old, new in replacements:
            (cell,) = [cell for cell in notebook.cells if old in cell.source]
            cell.source = cell.source.replace(old, new)
        return notebook

    def hand_in(self, student, notebook=None, name=None):
        file = self.course.submitted / (name or self.handout(student).name)
        file.parent.mkdir(parents=True, exist_ok=True)
        notebook = self.solved(student) if notebook is None else notebook
        file.write_bytes(
            notebook if isinstance(notebook, bytes) else nbformat.writes(notebook).encode()
        )
        return file

    def zipped(self, files):
        content = io.BytesIO()
        with zipfile.ZipFile(content, "w") as archive:
            for name, data in files.items():
                data = nbformat.writes(data) if isinstance(data, dict) else data
                archive.writestr(zipfile.ZipInfo(name, (2027, 1, 20, 9, 0, 0)), data)
        return content.getvalue()

    def sorted(self):
        return sort_uploads(self.course, self.course.masters())

    def matched(self, student, notebook):
        """A notebook's cells beside the issued ones, with no kernel started."""
        issued = Issued.to(student, self.course, self.master)
        return list(issued.matches(read_submission(nbformat.writes(notebook).encode()))), issued

    def mark(self, *rows):
        sheet = self.folder / "marking" / f"{self.master.name}.csv"
        sheet.write_text("\n".join(["key,mark,comment", *rows]), encoding="utf-8")

    def marking(self, key):
        """The section of the marking page for one question and student."""
        page = (self.folder / "marking" / f"{self.master.name}.html").read_text(encoding="utf-8")
        return page.partition(f"<h3>{key} ")[2].partition("</section>")[0]

    def grade(self, **options):
        self.results = {result.student.id: result for result in grade(self.folder, **options)}
        return {student: result.total for student, result in self.results.items()}

    def table(self, name):
        with (self.folder / name).open(encoding="utf-8-sig", newline="") as file:
            return list(csv.DictReader(file))

    def report_on(self, student):
        """The student's line of the report, with the notes under it."""
        text = (self.folder / "report.txt").read_text(encoding="utf-8").replace("\n    ", " | ")
        return next(line for line in text.splitlines() if f"  {student} " in line)

    def feedback(self, student):
        file = self.course.feedback_file(self.course.students[student], self.master.name)
        return file.read_text(encoding="utf-8")

    def files(self, under=""):
        top = self.folder / under
        return {f.relative_to(top): f.read_bytes() for f in top.rglob("*") if f.is_file()}


@pytest.fixture(scope="session")
def curves():
    """The folder of a master with a plot and two written questions."""
    return TOY.with_name("more_masters")


@pytest.fixture(scope="session")
def classroom(tmp_path_factory):
    return lambda *args, **options: Classroom(tmp_path_factory.mktemp("class"), *args, **options)
