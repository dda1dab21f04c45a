"""Deciding whether a notebook needs to be run, and making the record of a run."""

from dataclasses import dataclass
from functools import cached_property

from coursework import CourseError
from coursework.course import Course
from coursework.inbox import Upload
from coursework.issued import Issued
from coursework.master import Master
from coursework.model import parameters_source
from coursework.records import Record, Records, digest
from coursework.script import read_script
from coursework.statements import meanings, statements
from coursework.submission import Submission, read_submission
from coursework.work import Work, own_work


@dataclass
class Examiner:
    course: Course
    master: Master
    timeout: int
    again: bool

    @cached_property
    def master_digest(self) -> str:
        return digest(self.master.text.encode())

    def is_due(self, notebook: Upload, last: Record | None) -> bool:
        return (
            last is None
            or self.again
            or last.notebook_digest != digest(notebook.content)
            or last.master_digest != self.master_digest
            or (last.timed_out_after or self.timeout) < self.timeout
        )

    def examine(
        self, student_id: str, notebook: Upload, issued: Issued, records: Records
    ) -> Record:
        """Run a notebook, and add the result to the student's records."""
        try:  # Imported late, so that issuing problem sets does not need nbgrader.
            from coursework.scoring import score
        except ModuleNotFoundError as error:
            raise CourseError(f"{error}. Delete the book's .venv folder and try again.") from error

        submission, issue = read_submission(notebook.content), self.course.issues[self.master.name]
        matches = list(issued.matches(submission))
        work, script = own_work(matches, issued), read_script(matches, issued)
        outcome = score(work, self.master, issue, student_id, self.timeout)
        record = Record(
            file=str(notebook.path),
            notebook_digest=digest(notebook.content),
            master_digest=self.master_digest,
            timed_out_after=self.timeout if outcome.timed_out else None,
            scores=outcome.scores,
            written={cell.id: script.text_of(cell.id) for cell in self.master.of_kind("written")},
            notes=[
                *work.on_checks,
                *self._on_parameters(work, student_id),
                *work.repairs,
                *outcome.notes,
            ],
            private_notes=self._on_ownership(submission, student_id),
        )
        records.add(record, notebook.content, outcome.drawn)
        return record

    def _on_parameters(self, work: Work, student_id: str) -> list[str]:
        numbers = self.course.issues[self.master.name].numbers[student_id]
        issued = meanings(parameters_source(self.master, numbers))
        for source in work.parameters:
            chosen = {s.meaning for s in statements(source) if "mine" in s.names}
            if not chosen <= issued <= meanings(source):
                return ["The parameters in this notebook are not the ones issued to this student."]
        return []

    def _on_ownership(self, submission: Submission, student_id: str) -> list[str]:
        if submission.issued_to is None:
            return ["This is the practice copy."] if submission.problem_set else []
        other = self.course.students.get(submission.issued_to, submission.issued_to[:80])
        return [] if submission.issued_to == student_id else [f"It was issued to {other}."]
