"""A notebook as the marker reads it: all that the student added, by question where we can tell."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from coursework.issued import Issued, Match, asked_for
from coursework.records import digest
from coursework.statements import statements
from coursework.submission import Entry

Drawn = Mapping[str, Sequence[str]]  # The grader's pictures, by a cell's number or a check's id.


@dataclass(frozen=True)
class Piece:
    """The student's own part of one cell."""

    number: int
    entry: Entry

    @property
    def digest(self) -> str:
        pictures = [*self.entry.attachments.values(), *self.entry.pictures]
        return digest(" ".join([*self.entry.source.split(), *pictures]).encode())


@dataclass(frozen=True)
class Figure:
    """`is_saved` is false for a picture that only the grader's run drew."""

    number: int
    source: str
    pictures: Sequence[str]
    is_saved: bool


@dataclass(frozen=True)
class Script:
    """`loose` work is in no question's place, so it may answer any of them.

    Of an answer in code, which the checks mark, only the comments are loose. `answered` has the
    ids of the cells that the notebook answers, rightly or not. `is_copy` is true if the notebook
    is a copy of the problem set, and false for one that was started afresh.
    """

    answers: dict[str, list[Piece]] = field(default_factory=dict)
    figures: dict[str, list[Figure]] = field(default_factory=dict)
    loose: list[Piece] = field(default_factory=list)
    code: list[Piece] = field(default_factory=list)
    answered: set[str] = field(default_factory=set)
    is_copy: bool = False

    @property
    def pieces(self) -> list[Piece]:
        """Everything that is the student's own, in the notebook's order."""
        every = [*self.loose, *self.code, *(p for parts in self.answers.values() for p in parts)]
        return sorted({piece.number: piece for piece in every}.values(), key=lambda p: p.number)

    def text_of(self, question: str) -> str:
        return "\n\n".join(piece.entry.source for piece in self.answers.get(question, []))

    def to_read(self, question: str) -> set[str]:
        """Return a digest of each thing that the marker of a question must see."""
        pieces = [*self.answers.get(question, []), *self.loose]
        plots = (digest(figure.source.encode()) for figure in self.figures.get(question, []))
        return {*(piece.digest for piece in pieces), *plots}


def read_script(matches: list[Match], issued: Issued, drawn: Drawn | None = None) -> Script:
    recognised = {match.cell.id for match in matches if match.cell}
    script = Script(is_copy=2 * len(recognised) >= len(issued.cells))
    for match in matches:
        if match.own is None:
            continue
        piece, question = Piece(match.number, match.own), _question_at(match, issued)
        if question:
            script.answers.setdefault(question, []).append(piece)
        else:
            script.code.extend([piece] if match.entry.is_code else [])
            if not (match.entry.is_code and match.kind == "answer"):
                script.loose.append(piece)
            elif words := issued.own_words(match.own.source):
                script.loose.append(Piece(match.number, Entry("code", words)))
        script.answered.update(_answers_in(match, question, issued))
    _add_figures(script, matches, issued, drawn or {})
    return script


def _question_at(match: Match, issued: Issued) -> str | None:
    """What is in or next to the place for a written answer is part of that answer."""
    if match.kind not in ("written", "text", "added"):
        return None
    nearby = issued.cells[match.place : match.place + 2]
    return next((cell.id for cell in nearby if cell.kind == "written"), None)


def _answers_in(match: Match, question: str | None, issued: Issued) -> set[str]:
    found = (
        {question} if question and (match.kind == "written" or not match.entry.is_code) else set()
    )
    if match.entry.is_code:
        asked = asked_for(issued.master)
        for statement in statements(match.entry.source):
            if not statement.is_stub and statement.meaning not in issued.meanings:
                found |= {asked[name] for name in statement.names if name in asked}
                found |= {match.cell.id} if match.cell and match.kind == "answer" else set()
    return found


def _add_figures(script: Script, matches: list[Match], issued: Issued, drawn: Drawn) -> None:
    """Give each of the student's figures to the next written question, or else to the last."""
    written = [(place, c.id) for place, c in enumerate(issued.cells) if c.kind == "written"]
    undrawn = None  # The student's last cell, if it drew nothing: an issued cell may call it.
    for match in matches:
        if not (written and match.entry.is_code) or match.kind == "figure" and not match.own:
            continue
        author, saved = match.own or undrawn, match.entry.pictures
        pictures = saved or drawn.get(str(match.number)) or drawn.get(match.entry.id)
        undrawn = None if pictures or match.kind == "check" else author
        here = _question_at(match, issued)
        if author and pictures and not (here and saved):  # That one is part of the answer.
            question = here or next((q for at, q in written if at > match.place), written[-1][1])
            figure = Figure(match.number, author.source, pictures, bool(saved))
            script.figures.setdefault(question, []).append(figure)
