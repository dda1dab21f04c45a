"""Sorting what was handed in into one pile for each student and problem set."""

from collections import defaultdict
from dataclasses import dataclass, field, replace
from os.path import commonprefix

from coursework.attempts import Attempt
from coursework.course import Course
from coursework.directory import Directory, runs
from coursework.envelope import envelope_of, is_bare_receipt
from coursework.headings import plain
from coursework.inbox import Upload, uploads
from coursework.issued import Issued
from coursework.master import Master
from coursework.submission import Submission, Unreadable, read_submission


@dataclass
class Pile:
    """One student's files for one set. `files` are all that is not an attempt, readable or not."""

    attempts: list[Attempt] = field(default_factory=list)
    untouched: list[Upload] = field(default_factory=list)
    files: list[Upload] = field(default_factory=list)

    @property
    def uploads(self) -> list[Upload]:
        return [*(attempt.upload for attempt in self.attempts), *self.untouched, *self.files]


@dataclass
class _Item:
    upload: Upload
    notebook: Submission | None
    owner: str | None
    name: str | None = None
    is_attempt: bool = False

    @property
    def place(self) -> list[str]:
        """The folders that it came in, the last of them being the sender's if a platform says."""
        envelope = envelope_of(self.upload.path)
        if envelope:
            return [*envelope.folders, envelope.number or envelope.sender]
        return list(self.upload.path.parts[:-1])


def sort_uploads(
    course: Course, masters: list[Master]
) -> tuple[dict[tuple[str, str], Pile], list[str]]:
    """Return a pile for each problem set and student id, and a line on each file left over."""
    directory, by_name = Directory(course), {master.name: master for master in masters}
    piles: dict[tuple[str, str], Pile] = defaultdict(Pile)

    def file_notebook(item: _Item, name: str | None, owner: str | None) -> bool:
        """Put an attempt or an untouched handout on its pile, and return whether it was one."""
        if not (item.notebook and owner and name and name in by_name):
            return False
        issued = Issued.to(owner, course, by_name[name])
        attempt = Attempt.of(item.upload, item.notebook, issued, owner)
        if attempt.envelope and owner in directory.senders(attempt.envelope):
            attempt = replace(attempt, is_signed=True)
        item.is_attempt = attempt.is_real
        if attempt.is_real:
            piles[name, owner].attempts.append(attempt)
        elif attempt.script.is_copy:
            piles[name, owner].untouched.append(item.upload)
        return attempt.is_real or attempt.script.is_copy

    placed: list[_Item] = []
    rest: list[_Item] = []
    for upload in uploads(course.submitted):
        if not is_bare_receipt(envelope_of(upload.path), upload.content):
            item = _read(upload, directory)
            item.name = _name_in(item, masters)
            (placed if file_notebook(item, item.name, item.owner) else rest).append(item)

    neighbours, strays = _Neighbours(placed), []
    for item in rest:
        owner = item.owner or neighbours.owner(item)
        is_stamped = item.notebook and item.notebook.problem_set
        names = [item.name] if item.name and is_stamped else neighbours.names(item, owner)
        names = names or (list(by_name) if len(by_name) == 1 else [])
        if item.notebook and all(entry.is_empty for entry in item.notebook.entries):
            strays.append(f"{item.upload.path} is a notebook with nothing in it.")
        elif owner and names and names[0] in by_name:
            for name in names:
                if not file_notebook(item, name, owner):
                    piles[name, owner].files.append(item.upload)
        else:
            whose = f" It seems to be from {course.students[owner]}." if owner else ""
            strays.append(f"{item.upload.path} {_unplaced(item, owner)}.{whose}")
    return dict(piles), strays


class _Neighbours:
    """Places a file that says nothing of itself by the notebooks that came with it."""

    def __init__(self, notebooks: list[_Item]) -> None:
        self.owners: dict[tuple[str, ...], set[str | None]] = defaultdict(set)
        self.sets: dict[tuple[str, ...], set[str | None]] = defaultdict(set)
        self.own: dict[str | None, list[_Item]] = defaultdict(list)
        self.attempted = {item.name for item in notebooks if item.is_attempt}
        for item in notebooks:
            self.own[item.owner].append(item)
            for place in self._outwards(item):
                self.owners[place].add(item.owner)
                self.sets[place] |= {item.name} if item.is_attempt else set()

    def owner(self, item: _Item) -> str | None:
        envelope = envelope_of(item.upload.path)
        if item.notebook and item.notebook.problem_set and not envelope:
            return None  # A classmate's practice copy could displace the neighbour's own work.
        # Outside a platform's envelope are the files of other senders.
        places = self._outwards(item)[: 1 if envelope else None]
        owners = next((self.owners[place] for place in places if self.owners[place]), set())
        return next(iter(owners)) if len(owners) == 1 and not _is_index(item) else None

    def names(self, item: _Item, owner: str | None) -> list[str]:
        """Return the sets that the owner attempted nearest to it, or else that the class did."""
        own = [other for other in self.own[owner] if other.is_attempt]
        shared = [self._nearness(item, other) for other in own]
        nearest = {other.name for other, n in zip(own, shared, strict=True) if n == max(shared)}
        around = next((self.sets[p] for p in self._outwards(item) if self.sets[p]), set())
        untouched = {other.name for other in self.own[owner]}
        if item.name and (item.name in nearest or not any(shared)):
            return [item.name]
        if item.name in self.attempted:
            nearest.add(item.name)  # But "kenya.png" may be part of the notebook beside it, too.
        elif not any(shared) and len(around) == 1:
            nearest = around
        return sorted(filter(None, nearest or (untouched if len(untouched) == 1 else ())))

    def _nearness(self, item: _Item, notebook: _Item) -> int:
        """Count the folders that both are in, unless all that they share is the class's folder."""
        common = tuple(commonprefix([item.place, notebook.place]))
        return len(common) if len(common) == len(item.place) or len(self.owners[common]) == 1 else 0

    @staticmethod
    def _outwards(item: _Item) -> list[tuple[str, ...]]:
        place = item.place
        return [tuple(place[:depth]) for depth in range(len(place), 0, -1)]


def _read(upload: Upload, directory: Directory) -> _Item:
    notebook = None
    try:
        notebook = None if upload.problem else read_submission(upload.content)
    except Unreadable as reason:
        if ".ipynb" in upload.path.name.lower():
            upload = replace(upload, problem=str(reason))
    issued_to = notebook.issued_to if notebook else None
    return _Item(upload, notebook, directory.owner(upload.path, issued_to))


def _name_in(item: _Item, masters: list[Master]) -> str | None:
    """Return the set that a file names: by its stamp, by its title or in its path."""
    if item.notebook and item.notebook.problem_set:
        return item.notebook.problem_set
    openings = (
        {entry.source.partition("\n")[0] for entry in item.notebook.entries}
        if item.notebook
        else ()
    )
    if len(titled := [m.name for m in masters if f"# {m.title}" in openings]) == 1:
        return titled[0]
    for part in reversed(item.upload.path.parts):
        found = runs(part)
        if named := [master.name for master in masters if plain(master.name) in found]:
            return max(named, key=len)
    return None


def _is_index(item: _Item) -> bool:
    return item.upload.path.name == "index.html" and not envelope_of(item.upload.path)


def _unplaced(item: _Item, owner: str | None) -> str:
    if item.upload.problem:
        return item.upload.problem
    if _is_index(item) and owner is None:
        return "seems to be the platform's own list. Open it for any comments that students typed"
    if owner is None:
        return "does not point to one student of this course. Move it into submitted/THEIR-ID/"
    if item.name is None:
        return "does not say which problem set it is. Put that in its name"
    return f"is for the problem set {item.name!r}, which this course has not issued"
