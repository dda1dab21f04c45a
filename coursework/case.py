"""One student's case for one problem set: the files that are there now, and the records so far."""

from collections.abc import Collection
from functools import cached_property
from pathlib import PurePosixPath

from coursework import enclosures
from coursework.attempts import Attempt, Choice, choose
from coursework.course import Course
from coursework.inbox import Upload
from coursework.issued import Issued
from coursework.marks import Mark, key
from coursework.master import ADJUSTMENT, Master
from coursework.records import Records, digest
from coursework.results import Result
from coursework.roster import Student
from coursework.script import Script, read_script
from coursework.sorting import Pile
from coursework.submission import read_submission
from coursework.work import own_work


class Case:
    def __init__(self, course: Course, master: Master, student: Student, pile: Pile) -> None:
        self.course, self.master, self.student, self.pile = course, master, student, pile
        self.records = Records(course, student, master.name)
        self.kept_files = course.folder / "marking" / "files" / student.folder / master.name

    @property
    def has_work(self) -> bool:
        now = self.pile.attempts or self.pile.files
        return bool(now or self.records.all or enclosures.copies_in(self.kept_files))

    @cached_property
    def issued(self) -> Issued:
        return Issued.to(self.student.id, self.course, self.master)

    @cached_property
    def choice(self) -> Choice | None:
        """The notebook that counts. The last that was graded is a candidate even if it is gone."""
        attempts, last = self.pile.attempts, self.records.latest
        if last and last.notebook_digest not in (digest(a.upload.content) for a in attempts):
            content = self.records.latest_notebook()
            upload = Upload(PurePosixPath(last.file), 0, content)
            graded = Attempt.of(upload, read_submission(content), self.issued, self.student.id)
            if all(a.standing < graded.standing and a.done <= graded.done for a in attempts):
                attempts = [graded, *attempts]
        return choose(attempts) if attempts else None

    def result(self, marks: dict[str, Mark], in_inbox: Collection[str]) -> Result:
        questions = [*(cell.id for cell in self.master.of_kind("written")), ADJUSTMENT]
        own = {
            question: marks.get(key(question, self.student.id), Mark()) for question in questions
        }
        beside = [*self.pile.files, *(self.choice.to_read if self.choice else ())]
        files = enclosures.keep(self.kept_files, beside, in_inbox)
        script, remarks = Script(), [*self._on_files(), *self._on_versions(own)]
        if self.choice:
            matches = list(self.issued.matches(read_submission(self.choice.counts.upload.content)))
            figures = self.records.latest_figures()
            script = read_script(matches, self.issued, figures)
            if figures is None and own_work(matches, self.issued).repairs:
                remarks.append(
                    "An earlier release graded this, and may have missed an answer that shares a "
                    "cell with a check or comes before its stub. `grade --again` would count it."
                )
        record, untouched = self.records.latest, bool(self.pile.untouched)
        return Result(self.student, self.master, record, own, remarks, script, files, untouched)

    def _on_files(self) -> list[str]:
        remarks = [f"{file.path} {file.problem}." for file in self.pile.files if file.problem]
        remarks += [f"{file.path} is the untouched handout." for file in self.pile.untouched]
        if self.choice is None:
            return remarks
        counts = self.choice.counts
        issued_as = self.course.handout_file(self.student, self.master.name)
        if not counts.is_real:
            remarks.append(
                f"An earlier release graded {counts.upload.path}, which answers nothing, and that "
                "grade stands. To leave it blank, delete "
                f"records/{self.student.folder}/{self.master.name}-*."
            )
        elif counts not in self.pile.attempts:
            remarks.append(
                f"The grade of {counts.upload.path} stands, though it has gone from submitted."
            )
        elif issued_as.stem.casefold() not in counts.upload.path.name.casefold():
            remarks.append(f"Renamed: {counts.upload.path} was graded as {issued_as.name}.")
        return [*remarks, *self.choice.remarks]

    def _on_versions(self, marks: dict[str, Mark]) -> list[str]:
        if len(self.records.all) < 2:
            return []
        *earlier, latest = self.records.all
        remarks = []
        if any(record.points != latest.points for record in earlier):
            points = ", ".join(f"{record.points:g}" for record in earlier)
            remarks.append(f"Earlier automatic marks, which are kept in records: {points}.")
        drafts = [record for record in earlier if record.notebook_digest != latest.notebook_digest]
        for question, answer in latest.written.items():
            changed = any(draft.written.get(question, "") not in ("", answer) for draft in drafts)
            if changed and marks.get(question, Mark()).points is not None:
                remarks.append(
                    f"The answer to {question} differs between versions. Check your mark."
                )
        return remarks
