"""Whose file is this, and for which problem set?

A platform puts the sender's name or id in front of the file's own name, or on its folder:

    Moodle       Ada Obi_48213_assignsubmission_file/vsl-0042.ipynb
    Canvas       obiada_LATE_5512_90817_vsl-0042-1.ipynb
    Blackboard   Week 2_0042_attempt_2027-01-18-09-30-12_vsl-0042.ipynb

The sender counts for more than the name that we gave the file, or the stamp inside it. Otherwise
a student who handed in a friend's notebook would replace the friend's work.
"""

import re
from collections import defaultdict
from dataclasses import dataclass, field
from pathlib import PurePosixPath

from coursework.course import Course
from coursework.inbox import Upload, uploads
from coursework.roster import words
from coursework.submission import Submission, Unreadable, read_submission

_LONGEST_RUN = 8  # Words in a name or an id.
_SHORTEST_ID = 4  # A shorter one could be a copy's number, as in "vsl (2)".
_DATE = re.compile(r"\d{4}-\d\d-\d\d(-\d\d)*|\b[A-Z][a-z]{2} \d\d?, \d{4} \d+ [AP]M")
_MOODLES_NUMBER = re.compile(r"_\d+_assignsubmission")  # It may equal somebody else's id.


@dataclass
class Pile:
    """One student's files for one problem set: notebooks oldest first, and the unreadable."""

    notebooks: list[Upload] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)


class Directory:
    """Looks students up by the words in a path, in a time that does not grow with the class."""

    def __init__(self, course: Course) -> None:
        self.course = course
        self.by_folder = {s.folder.casefold(): s.id for s in course.students.values()}
        self.by_id: dict[str, set[str]] = defaultdict(set)
        self.by_name: dict[str, set[str]] = defaultdict(set)
        for student in course.students.values():
            for label in (student.id, student.folder, student.email):
                self.by_id["".join(words(label))].add(student.id)
            name = words(student.name)
            for turn in range(len(name) if len(name) > 1 else 0):
                self.by_name["".join(name[turn:] + name[:turn])].add(student.id)

    def owner(self, path: PurePosixPath, issued_to: str | None) -> str | None:
        for part in (*path.parts[:-1], path.stem):
            if filed_under := self.by_folder.get(part.casefold()):
                return filed_under
        outside, named_for = self._split(path)
        issued_to = issued_to if issued_to in self.course.students else None
        runs = _runs(_MOODLES_NUMBER.sub(" ", outside))
        names = {s for run in runs for s in self.by_name.get(run, ())}
        ids = {s for run in runs if len(run) >= _SHORTEST_ID for s in self.by_id.get(run, ())}
        senders = names & ids or names or ids
        if len(senders) > 1:
            return next((s for s in (issued_to, named_for) if s in senders), None)
        return senders.pop() if senders else named_for or issued_to

    def problem_set(self, path: PurePosixPath, submission: Submission | None) -> str | None:
        if submission and submission.problem_set:
            return submission.problem_set
        for part in reversed(path.parts):
            runs = _runs(part)
            found = [name for name in self.course.issues if "".join(words(name)) in runs]
            if found:
                return max(found, key=len)
        return next(iter(self.course.issues)) if len(self.course.issues) == 1 else None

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


def _runs(text: str) -> set[str]:
    """Return every run of neighbouring words, with nothing between them."""
    found = words(text)
    spans = ((i, i + n) for i in range(len(found)) for n in range(1, _LONGEST_RUN + 1))
    return {"".join(found[start:end]) for start, end in spans}


def sort_uploads(course: Course) -> tuple[dict[tuple[str, str], Pile], list[str]]:
    """Return a pile for each problem set and student id, and a line on each file left over."""
    directory, strays = Directory(course), []
    piles: dict[tuple[str, str], Pile] = defaultdict(Pile)
    for upload in sorted(uploads(course.submitted), key=_age):
        submission, problem = _read(upload)
        owner = directory.owner(upload.path, submission.issued_to if submission else None)
        name = directory.problem_set(upload.path, submission)
        if owner is None or name is None or name not in course.issues:
            whose = f" It seems to be from {course.students[owner]}." if owner else ""
            strays.append(f"{upload.path} {problem or _unplaced(owner, name)}.{whose}")
        elif problem:
            piles[name, owner].problems.append(f"{upload.path} {problem}.")
        else:
            piles[name, owner].notebooks.append(upload)
    return dict(piles), strays


def _age(upload: Upload) -> tuple[float, str]:
    """Files unpacked together have one date. Then "vsl (1)" and "vsl-1" are later than "vsl"."""
    return upload.saved, str(upload.path.with_suffix(""))


def _read(upload: Upload) -> tuple[Submission | None, str]:
    if upload.problem:
        return None, upload.problem
    try:
        return read_submission(upload.content), ""
    except Unreadable as reason:
        # Platforms add receipts and indexes of their own, which are not damaged.
        meant_as_one = ".ipynb" in upload.path.name.lower()
        return None, str(reason) if meant_as_one else "is not a Jupyter notebook"


def _unplaced(owner: str | None, name: str | None) -> str:
    if owner is None:
        return "does not point to one student of this course. Move it into submitted/THEIR-ID/"
    if name is None:
        return "does not say which problem set it is. Put that in its name"
    return f"is for the problem set {name!r}, which this course has not issued"
