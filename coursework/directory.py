"""Whose file is this?

The sender counts for more than the name that we gave the file, or the stamp inside it. Otherwise
a student who handed in a friend's notebook would replace the friend's work.
"""

import re
from collections import defaultdict
from pathlib import PurePosixPath

from coursework.course import Course
from coursework.envelope import Envelope, envelope_of
from coursework.headings import IDENTIFIERS, PARTICIPANTS, plain, words
from coursework.platforms import CANVAS_ID, PARTICIPANT

_LONGEST_RUN = 8  # Words in a name or an id.
_SHORTEST_ID = 4  # A shorter one could be a copy's number, as in "vsl (2)".
_DATE = re.compile(r"\d{4}-\d\d-\d\d(-\d\d)*|\b[A-Z][a-z]{2} \d\d?, \d{4} \d+ [AP]M")


class Directory:
    """Looks students up by the words in a path, in a time that does not grow with the class."""

    def __init__(self, course: Course) -> None:
        self.course = course
        self.by_folder = {s.folder.casefold(): s.id for s in course.students.values()}
        self.by_id: dict[str, set[str]] = defaultdict(set)
        self.by_name: dict[str, set[str]] = defaultdict(set)
        self.by_mailbox: dict[str, set[str]] = defaultdict(set)
        # A platform's own number for one student may equal the id of another.
        self.by_number: dict[tuple[str, str], str] = {}
        for student in course.students.values():
            cells = course.enrolment.cells.get(student.id, {})
            for heading, cell in cells.items():
                if heading == CANVAS_ID:
                    self.by_number["canvas", cell] = student.id
                elif heading in (*PARTICIPANTS, "id") and (found := PARTICIPANT.fullmatch(cell)):
                    self.by_number["moodle", found[1]] = student.id
            others = (cell for heading, cell in cells.items() if heading in IDENTIFIERS)
            for label in filter(None, (student.id, student.folder, student.email, *others)):
                self.by_id[plain(label)].add(student.id)
            self.by_mailbox[plain(student.email.partition("@")[0])].add(student.id)
            name = words(student.name)
            for turn in range(len(name) if len(name) > 1 else 0):
                self.by_name["".join(name[turn:] + name[:turn])].add(student.id)

    def owner(self, path: PurePosixPath, issued_to: str | None) -> str | None:
        envelope = envelope_of(path)
        senders = self.senders(envelope) if envelope else set()
        # What is inside a platform's envelope was named by the student, and may be a friend's.
        parts = envelope.folders if envelope and senders else (*path.parts[:-1], path.stem)
        for part in parts:
            if filed_under := self.by_folder.get(part.casefold()):
                return filed_under
        outside, named_for = self._split(path)
        if envelope and envelope.platform != "canvas":
            outside = outside.replace(f"_{envelope.number}_assignsubmission", " ")
            outside = re.sub(r"(^|/)\d+-\d+ - ", " ", outside)
        issued_to = issued_to if issued_to in self.course.students else None
        senders = senders or self._mentioned(outside)
        if len(senders) > 1:
            return next((s for s in (issued_to, named_for) if s in senders), None)
        return next(iter(senders)) if senders else named_for or issued_to

    def senders(self, envelope: Envelope) -> set[str]:
        """Return the students whom a platform's label fits."""
        if numbered := self.by_number.get((envelope.platform, envelope.number)):
            return {numbered}
        if envelope.platform == "blackboard":
            # The username comes last, but it and the title may both hold underscores.
            parts = envelope.sender.split("_")
            endings = [plain("".join(parts[start:])) for start in range(len(parts))]
            tables = (self.by_id, self.by_mailbox)
            return next((t[end] for t in tables for end in endings if end and t.get(end)), set())
        return self.by_name.get(plain(envelope.sender)) or self._mentioned(envelope.sender)

    def _mentioned(self, text: str) -> set[str]:
        found = runs(text)
        names = {s for run in found for s in self.by_name.get(run, ())}
        ids = {s for run in found if len(run) >= _SHORTEST_ID for s in self.by_id.get(run, ())}
        return names & ids or names or ids

    def _split(self, path: PurePosixPath) -> tuple[str, str | None]:
        """Return the path without the name that we gave the file, and the id in that name."""
        text = _DATE.sub(" ", str(path.with_suffix("")))
        start = len(text) - len(_DATE.sub(" ", path.stem))
        for name in self.course.issues:
            for found in re.finditer(f"{name}-", text[start:], re.IGNORECASE):
                before, rest = text[: start + found.start()], text[start + found.end() :]
                for end in range(len(rest), 0, -1):
                    student = self.by_folder.get(rest[:end].casefold())
                    if student and not rest[end : end + 1].isalnum():
                        return f"{before} {rest[end:]}", student
        return text, None


def runs(text: str) -> set[str]:
    """Return every run of neighbouring words, with nothing between them."""
    found = words(text)
    spans = ((i, i + n) for i in range(len(found)) for n in range(1, _LONGEST_RUN + 1))
    return {"".join(found[start:end]) for start, end in spans}
