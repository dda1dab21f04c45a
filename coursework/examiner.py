"""Deciding whether a notebook needs to be run, and making the record of a run."""

import ast
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property

from coursework import CourseError, storage
from coursework.course import Course
from coursework.master import Master
from coursework.model import parameters_source
from coursework.records import Record, Records, digest
from coursework.sorting import Pile
from coursework.submission import Submission, Unreadable, Work, own_work, read_submission


@dataclass
class Examiner:
    course: Course
    master: Master
    timeout: int
    again: bool

    @cached_property
    def master_digest(self) -> str:
        return digest(self.master.text.encode())

    def due(self, pile: Pile, records: Records) -> tuple[str, bytes] | None:
        """Return the name and content of the notebook to run, unless its grade is up to date."""
        last = records.latest
        current = (
            last is not None
            and not self.again
            and last.master_digest == self.master_digest
            and (last.timed_out_after or self.timeout) >= self.timeout
        )
        if not pile.notebooks:
            return None if current or last is None else (last.file, records.latest_notebook())
        newest = pile.notebooks[-1]
        if last and current and last.notebook_digest == digest(newest.content):
            return None
        return str(newest.path), newest.content

    def examine(self, student_id: str, file: str, notebook: bytes) -> Record:
        try:  # Imported late, so that issuing problem sets does not need nbgrader.
            from coursework.scoring import score
        except ModuleNotFoundError as error:
            raise CourseError(f"{error}. Delete the book's .venv folder and try again.") from error

        submission, issue = read_submission(notebook), self.course.issues[self.master.name]
        work = own_work(submission, self.master, self._handouts(student_id))
        outcome = score(work, self.master, issue, student_id, self.timeout)
        return Record(
            file=file,
            notebook_digest=digest(notebook),
            master_digest=self.master_digest,
            timed_out_after=self.timeout if outcome.timed_out else None,
            scores=outcome.scores,
            written=work.written,
            notes=[*self._on_tampering(work, student_id), *outcome.notes],
            private_notes=self._on_ownership(submission, student_id),
        )

    def _handouts(self, student_id: str) -> list[Submission]:
        """A student may have worked on any version, and is not to blame for later corrections."""
        file = self.course.handout_file(self.course.students[student_id], self.master.name)
        handouts = []
        for content in storage.versions(file, self.course.history):
            with suppress(Unreadable):
                handouts.append(read_submission(content))
        return handouts

    def _on_tampering(self, work: Work, student_id: str) -> list[str]:
        notes = [
            f"Checks were {how}, and the originals were used: {'; '.join(titles)}."
            for how, titles in (("deleted", work.deleted_checks), ("changed", work.changed_checks))
            if titles
        ]
        numbers = self.course.issues[self.master.name].numbers[student_id]
        issued = _meaning(parameters_source(self.master, numbers))
        if any(_meaning(source) != issued for source in work.parameters):
            notes.append("The parameters in this notebook are not the ones issued to this student.")
        return notes

    def _on_ownership(self, submission: Submission, student_id: str) -> list[str]:
        if submission.issued_to is None:
            return ["This is the practice copy."] if submission.problem_set else []
        other = self.course.students.get(submission.issued_to, submission.issued_to[:80])
        return [] if submission.issued_to == student_id else [f"It was issued to {other}."]


def _meaning(source: str) -> str:
    """Return code without its comments and layout, which an editor may change."""
    try:
        return ast.dump(ast.parse(source))
    except (SyntaxError, ValueError, RecursionError):
        return source
