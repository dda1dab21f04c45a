"""Telling what a student was given from what they wrote."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import lru_cache

from coursework import storage
from coursework.course import Course
from coursework.handout import STAMP, as_bytes, handout
from coursework.master import SOLUTION, TEXT_STUB, Cell, Master
from coursework.model import BETWEEN
from coursework.statements import meanings, prose_in, statements
from coursework.submission import Entry, Submission, Unreadable, read_submission

INSTALLER = "install-olgbook"


@dataclass(frozen=True)
class Match:
    """One cell of a hand-in, and the issued `cell` that it is, if any.

    `place` is the position in the master of the last issued cell so far. `own` is the entry less
    any issued paragraphs, or None if the student added nothing to it.
    """

    number: int
    entry: Entry
    cell: Cell | None
    place: int
    own: Entry | None

    @property
    def kind(self) -> str:
        return self.cell.kind if self.cell else "added"


class Issued:
    """A master, and each version of the handout: a student is not to blame for a correction."""

    def __init__(self, master: Master, handouts: Sequence[Submission] = ()) -> None:
        self.master, self.handouts = master, handouts
        self.cells = [cell for cell in master.cells if cell.kind != "private"]
        entries = [e for version in (*_fresh_copies(master), *handouts) for e in version.entries]
        code = [entry for entry in entries if entry.is_code]
        self.installers = {entry.source for entry in entries if entry.id == INSTALLER}
        texts = (entry.source.replace(TEXT_STUB, "") for entry in entries)
        self.paragraphs = {_flat(part) for text in texts for part in _paragraphs(text)}
        self.meanings = {meaning for entry in code for meaning in meanings(entry.source)}
        self.prose = {words for entry in code for words in prose_in(entry.source)}
        self.prose |= {f"BEGIN {SOLUTION}", f"END {SOLUTION}"}
        # Of the master's cells, only the questions have names. The rest are numbered.
        self.checks = [
            (entry.id, meanings(entry.source))
            for entry in code
            if entry.id != INSTALLER and not entry.id.startswith(f"{master.name}-")
        ]

    @classmethod
    def to(cls, student_id: str, course: Course, master: Master) -> "Issued":
        file, handouts = course.handout_file(course.students[student_id], master.name), []
        for content in storage.versions(file, course.history):
            with suppress(Unreadable):
                handouts.append(read_submission(content))
        return cls(master, handouts)

    def matches(self, submission: Submission) -> Iterator[Match]:
        place = 0
        for number, entry in enumerate(submission.entries, 1):
            if entry.id == INSTALLER or _flat(entry.source) in map(_flat, self.installers):
                cell = Cell(INSTALLER, "installer", "", "")
                yield Match(number, entry, cell, place, self._added_to_installer(entry))
                continue
            known = self._recognise(entry)
            place = self.cells.index(known) if known else place
            yield Match(number, entry, known, place, self._own(entry, known))

    def own_words(self, source: str) -> str:
        """Return the comments and sentences that a student put into some code."""
        prose = prose_in(STAMP.sub("", source))
        return "\n".join(text for words, text in prose.items() if words not in self.prose)

    def _recognise(self, entry: Entry) -> Cell | None:
        """Know a cell by its text or, failing that, by its id."""
        for cell in self.cells:
            if cell.kind != "written" and entry.source.strip() == cell.public.strip():
                return cell
        if entry.is_code and STAMP.search(entry.source):
            return self.master.parameters
        return next((cell for cell in self.cells if cell.id == entry.id), None)

    def _own(self, entry: Entry, cell: Cell | None) -> Entry | None:
        kind = cell.kind if cell else "added"
        if entry.is_code and kind not in ("written", "text"):
            new = [s for s in statements(entry.source) if s.meaning not in self.meanings]
            if kind == "parameters":  # Another copy's numbers are not the student's work.
                new = [statement for statement in new if "mine" not in statement.names]
            shows_more = kind == "added" and entry.pictures and not entry.source.strip()
            return entry if new or shows_more or self.own_words(entry.source) else None
        text = entry.source.replace(TEXT_STUB, "")
        new_parts = [part for part in _paragraphs(text) if _flat(part) not in self.paragraphs]
        # In a cell of the student's own, a paragraph that quotes the question is kept.
        if not new_parts or kind not in ("written", "added"):
            text = "\n\n".join(new_parts)
        own = replace(entry, source=text.strip("\n").rstrip())
        return None if own.is_empty else own

    def _added_to_installer(self, entry: Entry) -> Entry | None:
        lines = [line for line in entry.source.splitlines() if line.strip()]
        for source in self.installers:
            given = {line for line in source.splitlines() if line.strip()}
            # If some of our lines are missing, this is another release's cell.
            if given < set(lines) and entry.source not in self.installers:
                return Entry("code", "\n".join(line for line in lines if line not in given))
        return None


@lru_cache(maxsize=32)
def asked_for(master: Master) -> dict[str, str]:
    """Return each name that the student must define for a check, with the id of its cell."""
    used = set(re.findall(r"\w+", "\n".join(check.source for check in master.of_kind("check"))))
    return {
        name: cell.id
        for cell in reversed(master.of_kind("answer"))
        for statement in statements(cell.source)
        if statement.meaning not in meanings(cell.public)
        for name in statement.names & used
    }


@lru_cache(maxsize=32)
def _fresh_copies(master: Master) -> list[Submission]:
    numbers = {name: 1.0 for name, *_ in BETWEEN.findall(master.parameters.source)}
    return [read_submission(as_bytes(handout(master, numbers, who))) for who in ("0", None)]


def _paragraphs(text: str) -> list[str]:
    return [part for part in re.split(r"\n\s*\n", text) if part.strip()]


def _flat(text: str) -> str:
    return " ".join(text.split())
