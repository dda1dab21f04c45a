"""Every grading of every notebook, with a copy of the notebook. Records are only ever added."""

import hashlib
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass
from itertools import count, takewhile
from pathlib import Path

from coursework import CourseError, storage
from coursework.course import Course
from coursework.roster import Student


@dataclass(frozen=True)
class Score:
    points: float
    message: str


@dataclass(frozen=True)
class Record:
    """`notes` are for the student too, and `private_notes` for the instructor alone."""

    file: str
    notebook_digest: str
    master_digest: str
    timed_out_after: int | None
    scores: dict[str, Score]
    written: dict[str, str]
    notes: list[str]
    private_notes: list[str]

    @property
    def points(self) -> float:
        return sum(score.points for score in self.scores.values())


def digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


class Records:
    """One student's records for one problem set. The last is the one that counts."""

    def __init__(self, course: Course, student: Student, name: str) -> None:
        self._stem = course.folder / "records" / student.folder / name
        files = takewhile(Path.exists, (self._file(number, ".json") for number in count(1)))
        self.all = [_read(file) for file in files]

    @property
    def latest(self) -> Record | None:
        return self.all[-1] if self.all else None

    def latest_notebook(self) -> bytes:
        return self._file(len(self.all), ".ipynb").read_bytes()

    def latest_figures(self) -> dict[str, list[str]] | None:
        """Return what the last run drew. The first release kept no figures, and so gives None."""
        file = self._file(len(self.all), ".figures.json")
        return dict(storage.read_json(file)) if file.exists() else None

    def add(self, record: Record, notebook: bytes, figures: Mapping[str, Sequence[str]]) -> None:
        number = len(self.all) + (record != self.latest)
        if self._file(number + 1, ".json").exists():
            raise CourseError(f"{self._file(number, '.json')} is lost. Restore it from a backup.")
        storage.write_json(self._file(number, ".figures.json"), figures)
        if record == self.latest:
            return
        storage.write(self._file(number, ".ipynb"), notebook)
        storage.write_json(self._file(number, ".json"), asdict(record))
        self.all.append(record)

    def _file(self, number: int, suffix: str) -> Path:
        return self._stem.with_name(f"{self._stem.name}-{number}{suffix}")


def _read(file: Path) -> Record:
    stored = storage.read_json(file)
    try:
        scores = {name: Score(**score) for name, score in stored["scores"].items()}
        return Record(**{**stored, "scores": scores})
    except (KeyError, TypeError, AttributeError) as error:
        raise CourseError(f"{file} is damaged ({error!r}). Restore it from a backup.") from error
