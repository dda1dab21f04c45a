"""The page from which written questions are marked: each rubric, then every student's answer."""

from contextlib import suppress
from html import escape
from pathlib import Path

from coursework import rendering
from coursework.course import Issue
from coursework.enclosures import Enclosure
from coursework.marks import key
from coursework.master import Cell, Master
from coursework.model import own_numbers
from coursework.pages import page
from coursework.results import Result
from coursework.script import Figure, Piece
from coursework.submission import Unreadable, read_submission

_PICTURES = (".png", ".jpg", ".jpeg", ".gif", ".webp", ".bmp", ".svg")
_TEXTS = (".txt", ".md", ".py", ".tex")
_MOST_NUMBERS = 12
_MOST_TEXT = 20_000  # Bytes. A longer file is only linked to.


def marking_page(master: Master, issue: Issue, results: list[Result], folder: Path) -> bytes:
    """Return the page, which is to be written in `folder`."""
    scripts = [_Script(r, issue, folder) for r in results if r.script.pieces or r.files]
    parts = [
        f"<p><b>For the instructor only.</b> Enter marks in <code>{master.name}.csv</code>, in the "
        "row with the same key, and run <code>grade</code> again. A blank answer is left out, "
        "unless the student has other work that may answer it. Give it 0 if none does.</p>"
    ]
    for cell in master.of_kind("written"):
        question = master.cells[master.cells.index(cell) - 1]
        parts += [
            f"<h2>{escape(cell.title)} ({cell.points:g} marks)</h2>",
            _fold("The question", rendering.markdown(question.public)),
            _fold("The rubric", rendering.markdown(cell.source), is_open=True),
            *(script.answer(cell) for script in scripts if script.result.to_read(cell.id)),
        ]
    questions = [cell.id for cell in master.of_kind("written")]
    if rest := [s.alone() for s in scripts if not any(map(s.result.to_read, questions))]:
        parts += ["<h2>Students with no written answer</h2>", *rest]
    return page(f"Marking: {master.title}", parts, with_maths=True)


class _Script:
    """One student's part of the page."""

    def __init__(self, result: Result, issue: Issue, folder: Path) -> None:
        self.result, self.script, self.folder = result, result.script, folder
        self.numbers = _right_numbers(result, issue)
        self.beside = {
            name.casefold(): self._address(file.copy)
            for file in result.files
            if file.copy and file.copy.suffix in _PICTURES
            for name in (file.name, file.copy.name)
        }

    def answer(self, question: Cell) -> str:
        points, shown = self.result.marks[question.id].points, set[str]()
        state = "not marked yet" if points is None else f"{points:g} of {question.points:g}"
        pieces = self.script.answers.get(question.id, [])
        parts = [_figure(figure) for figure in self.script.figures.get(question.id, [])]
        parts += [rendering.cell(piece.entry, self.beside, shown) for piece in pieces]
        parts += [] if pieces else ["<p><i>The place for this answer is blank.</i></p>"]
        parts.append(self._the_rest(shown, is_blank=not pieces))
        return self._section(
            f"{key(question.id, self.result.student.id)} · {state}", parts, points is None
        )

    def alone(self) -> str:
        return self._section(str(self.result.student), [self._the_rest(set(), True)], False)

    def _section(self, heading: str, parts: list[str], is_waiting: bool) -> str:
        if row := self.result.to_confirm:
            notice = (
                f"Some of this is newer than your marks. Once you have read it, enter 0 for {row}."
            )
            parts = [f"<p><b>{escape(notice)}</b></p>", *parts]
        style = ' class="waiting"' if is_waiting or row else ""
        return f"<section{style}><h3>{escape(heading)}</h3>{''.join(parts)}</section>"

    def _the_rest(self, shown: set[str], is_blank: bool) -> str:
        """Return the work that may answer any question. Code is folded if there is an answer."""
        is_open = [p for p in self.script.loose if is_blank or not p.entry.is_code]
        cells = [self._piece(piece, shown) for piece in is_open]
        loose = [*(self._file(file, shown) for file in self.result.files), *cells]
        parts = ["<h4>Elsewhere in the hand-in</h4>", *loose] if loose else []
        if code := [self._piece(piece, shown) for piece in self.script.code]:
            more = sum(piece.entry.is_code for piece in self.script.loose)
            note = f", with comments or additions in {more} of its cells" if more else ""
            parts.append(_fold(f"The student's code{note}", "".join(code)))
        return "".join([*parts, self.numbers])

    def _piece(self, piece: Piece, shown: set[str]) -> str:
        plotted = {figure.number for figures in self.script.figures.values() for figure in figures}
        html = rendering.cell(piece.entry, self.beside, shown, piece.number not in plotted)
        where = (
            ", whose picture is with the next written question" if piece.number in plotted else ""
        )
        return f'<p class="where">Cell {piece.number}{where}</p>{html}'

    def _file(self, file: Enclosure, shown: set[str]) -> str:
        if file.copy is None:
            return f"<p>{escape(file.name)} {escape(file.problem)}. See the report.</p>"
        address = self._address(file.copy)
        link = f'<p>The file <a href="{escape(address)}">{escape(file.name)}</a></p>'
        if file.copy.suffix in _PICTURES:
            return link + ("" if address in shown else rendering.picture(address, file.name))
        content = file.copy.read_bytes()
        with suppress(Unreadable):
            entries = [entry for entry in read_submission(content).entries if not entry.is_empty]
            cells = "".join(rendering.cell(entry, self.beside, shown) for entry in entries)
            return link + _fold("That notebook, which was not run", cells, len(entries) < 6)
        if file.copy.suffix in _TEXTS and len(content) <= _MOST_TEXT:
            return f"{link}<pre>{escape(content.decode('utf-8-sig', errors='replace'))}</pre>"
        return link

    def _address(self, copy: Path) -> str:
        return copy.relative_to(self.folder).as_posix()


def _figure(figure: Figure) -> str:
    how = "as the student saved it" if figure.is_saved else "as the grader's run drew it"
    label = f"The figure from cell {figure.number}"
    pictures = "".join(rendering.picture(address, label) for address in figure.pictures)
    return f'<p class="where">{label}, {how}</p>{pictures}'


def _right_numbers(result: Result, issue: Issue) -> str:
    lines = []
    for name, values in own_numbers(result.master, issue.numbers[result.student.id]).items():
        more = ", …" if len(values) > _MOST_NUMBERS else ""
        lines.append(f"{name} = {', '.join(f'{x:.4g}' for x in values[:_MOST_NUMBERS])}{more}")
    return (
        _fold("The right numbers for this student", "<br>".join(map(escape, lines)))
        if lines
        else ""
    )


def _fold(summary: str, html: str, is_open: bool = False) -> str:
    return f"<details{' open' if is_open else ''}><summary>{summary}</summary>{html}</details>"
