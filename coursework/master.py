"""A problem set's master: its cells, what each is for, and which parts students may see."""

import ast
import re
import textwrap
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

import jupytext
from nbformat import NotebookNode

from coursework import CourseError

MASTERS = Path(__file__).resolve().parents[1] / "assignments"

# The markers and the stubs are nbgrader's.
SOLUTION, HIDDEN = "SOLUTION", "HIDDEN TESTS"
CODE_STUB = "# YOUR CODE HERE\nraise NotImplementedError()"
TEXT_STUB = "YOUR ANSWER HERE"
ADJUSTMENT = "adjustment"

_LIKE_A_MARKER = re.compile(r"#\s*(begin|end)[\s_-]*(solution|hidden)", re.IGNORECASE)
_INCLUDE = re.compile(r"^%run (\w+\.py)$", re.MULTILINE)
_NAME = re.compile(r"[a-z][a-z0-9_]*")
_ROLES = ("setup", "parameters", "figure", "private")
_KEYS = {"role", "check", "written", "points", "title", "hint", "tolerance"}


@dataclass(frozen=True)
class Cell:
    """`kind` is a role, or one of text, answer, check and written. `public` is what is issued."""

    id: str
    kind: str
    source: str
    public: str
    hidden: str = ""
    title: str = ""
    points: float = 0
    hint: str = ""
    tolerance: float = 1e-4


@dataclass(frozen=True)
class Master:
    """`text` is the whole master, with the files that it runs written into it."""

    name: str
    text: str
    title: str
    week: float
    cells: tuple[Cell, ...]

    def of_kind(self, *kinds: str) -> list[Cell]:
        return [cell for cell in self.cells if cell.kind in kinds]

    @cached_property
    def parameters(self) -> Cell:
        return self.of_kind("parameters")[0]

    @cached_property
    def points(self) -> float:
        return sum(cell.points for cell in self.cells)


def load_masters(folder: Path | None = None, only: str | None = None) -> list[Master]:
    """Return a folder's masters in the order of teaching. `only` is names, with commas between."""
    folder = folder or MASTERS
    files = {file.stem: file for file in folder.glob("*.md") if file.stem != "README"}
    if not files:
        raise CourseError(f"There are no masters in {folder}. Name their folder with --masters.")
    names = re.findall(r"[^,\s]+", only or "") or list(files)
    if unknown := [name for name in names if name not in files]:
        known = ", ".join(sorted(files))
        raise CourseError(f"No problem set is called {unknown[0]}. Choose from {known}.")
    return sorted((load_master(files[name]) for name in set(names)), key=teaching_order)


def teaching_order(master: Master) -> tuple[float, str]:
    return master.week, master.name


def load_master(file: Path) -> Master:
    def read(name: str) -> str:
        return file.with_name(name).read_text(encoding="utf-8-sig")

    try:
        return _parse(file.stem, _INCLUDE.sub(lambda m: read(m[1]).strip(), read(file.name)))
    except (OSError, ValueError, SyntaxError) as error:
        raise CourseError(f"The master {file} cannot be used: {error}") from error


def _parse(name: str, text: str) -> Master:
    if not _NAME.fullmatch(name):
        raise ValueError("name the file with small letters, digits and underscores")
    notebook = jupytext.reads(text, fmt="md:myst")
    cells = tuple(_cell(name, number, cell) for number, cell in enumerate(notebook.cells, 1))
    ids = [cell.id for cell in cells]
    if repeated := [one for one in ids if ids.count(one) > 1]:
        raise ValueError(f"two questions are called {repeated[0]}")
    if [cell.kind for cell in cells].count("parameters") != 1:
        raise ValueError("it needs exactly one cell with the role `parameters`")
    heading = re.search(r"^# (.+)", cells[0].source, re.MULTILINE)
    if cells[0].kind != "text" or not heading:
        raise ValueError("it must open with a title")
    return Master(name, text, heading[1], float(notebook.metadata.get("week", 0)), cells)


def _cell(name: str, number: int, cell: NotebookNode) -> Cell:
    """Read one cell. Anything doubtful is refused, since a slip could publish a solution."""
    options, source = dict(cell.metadata), cell.source
    where = f"cell {number} ({source.strip().partition(chr(10))[0][:40]!r})"
    if unknown := set(options) - _KEYS:
        raise ValueError(f"{where} has the unknown option {unknown.pop()!r}")
    if "written" in options:
        return Cell(kind="written", source=source, public=TEXT_STUB, **_question(options, where))
    if cell.cell_type == "code":
        ast.parse(source, where)
    kind, public, hidden = "text", source, ""
    if "check" in options:
        public, hidden = _without(source, HIDDEN, "")
        if not hidden or not options.get("hint"):
            raise ValueError(f"{where} needs hidden tests and a hint")
        ast.parse(hidden, f"the hidden tests of {where}, which must be one expression", "eval")
    elif cell.cell_type == "code":
        public, solution = _without(source, SOLUTION, CODE_STUB)
        kind = options.get("role", "answer")
        if not (kind in _ROLES and not solution or kind == "answer" and solution):
            raise ValueError(f"{where} needs either a solution or a role: {', '.join(_ROLES)}")
    elif options:
        raise ValueError(f"{where} has options, but is not marked `written`")
    if marker := _LIKE_A_MARKER.search(public):
        raise ValueError(f"{where} has a misspelt, unpaired or misplaced {marker[0]!r}")
    if hidden:
        question = _question(options, where)
        return Cell(kind="check", source=source, public=public, hidden=hidden, **question)
    return Cell(f"{name}-{number}", kind, source, public)


def _question(options: dict[str, Any], where: str) -> dict[str, Any]:
    label, points = str(options.get("check", options.get("written"))), options.get("points")
    if not _NAME.fullmatch(label) or label == ADJUSTMENT:
        raise ValueError(f"{where} cannot be called {label!r}")
    if not (isinstance(points, int | float) and points > 0 and options.get("title")):
        raise ValueError(f"{where} needs a title and a positive number of points")
    return {
        "id": label,
        "title": str(options["title"]),
        "points": points,
        "hint": str(options.get("hint", "")),
        "tolerance": float(options.get("tolerance", Cell.tolerance)),
    }


def _without(source: str, marker: str, stub: str) -> tuple[str, str]:
    """Return the source with a stub for each marked region, and what the regions held."""
    region = re.compile(rf"^( *)### BEGIN {marker}\n(.*?)^ *### END {marker}$", re.M | re.S)
    held = "".join(textwrap.dedent(body) for _, body in region.findall(source))
    return region.sub(lambda m: textwrap.indent(stub, m[1]), source).rstrip(), held.strip()
