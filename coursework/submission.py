"""Reading a notebook that was handed in, whatever an editor or its owner has done to it."""

import dis
import json
import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from coursework.handout import STAMP
from coursework.master import TEXT_STUB, Cell, Master

_PICTURES = ("image/png", "image/jpeg", "image/gif", "image/webp")
# Installing would change the grader's own environment.
_INSTALLS = re.compile(r"^([ \t]*)[%!].*\b(pip3?|conda|mamba|uv) +(un)?install\b.*$", re.MULTILINE)


class Unreadable(ValueError):
    """The message completes a sentence that starts with the file's name."""


@dataclass(frozen=True)
class Entry:
    """One cell as it was handed in."""

    is_code: bool
    source: str
    id: str


@dataclass(frozen=True)
class Submission:
    """`problem_set` and `issued_to` are what the notebook says of itself, if anything."""

    entries: list[Entry]
    problem_set: str | None
    issued_to: str | None


@dataclass(frozen=True)
class Work:
    """The student's own part: code by the number of its cell, and written answers by question."""

    code: dict[int, str]
    written: dict[str, str]
    parameters: list[str]
    deleted_checks: list[str]
    changed_checks: list[str]


def read_submission(content: bytes) -> Submission:
    if not content.strip():
        raise Unreadable("is empty")
    try:
        notebook = json.loads(content)
        entries = [_entry(cell) for cell in notebook["cells"] if cell["cell_type"] != "raw"]
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError) as error:
        raise Unreadable("is corrupt, or is not a Jupyter notebook") from error
    stamp = _at(notebook, "metadata", "olgbook")
    name, student = _at(stamp, "problem_set"), _at(stamp, "student")
    # Some editors drop a notebook's metadata, so the stamp is in a comment too.
    if not name and (comment := STAMP.search("\n".join(entry.source for entry in entries))):
        name, student = comment[1], comment[2] and re.sub(r"\\(.)", r"\1", comment[2][1:-1])
    return Submission(entries, _text_or_none(name), _text_or_none(student))


def own_work(submission: Submission, master: Master, handouts: Sequence[Submission] = ()) -> Work:
    """Separate what the student wrote from the master, and from each version that was issued."""
    ours = [cell.public.split() for cell in master.cells]
    ours += [entry.source.split() for handout in handouts for entry in handout.entries]
    issued = [cell for cell in master.cells if cell.kind != "private"]
    work = Work({}, {cell.id: "" for cell in master.of_kind("written")}, [], [], [])
    checks_seen, place, figures = set(), 0, []
    for number, entry in enumerate(submission.entries, 1):
        cell = _recognise(entry, issued)
        kind, place = (cell.kind, issued.index(cell)) if cell else ("added", place)
        edited = cell is None or entry.source.split() not in ours
        if kind == "parameters":
            work.parameters.append(entry.source)
        if cell and kind == "check":
            checks_seen.add(cell.id)
            work.changed_checks.extend([cell.title] if edited else [])
        elif kind == "written" or edited and not entry.is_code:
            _add_words(work, issued[place : place + 2], entry.source)
        elif entry.is_code:
            work.code[number] = _INSTALLS.sub(r"\1pass", entry.source)
            figures.extend([number] if cell and kind == "figure" and not edited else [])
    _skip_unused(work.code, figures)
    for check in master.of_kind("check"):
        always_there = all(check.id in (e.id for e in handout.entries) for handout in handouts)
        if always_there and check.id not in checks_seen:
            work.deleted_checks.append(check.title)
    return work


def _skip_unused(code: dict[int, str], figures: list[int]) -> None:
    """Leave out each figure, to save time, unless other code may use its names, such as `plt`."""
    rest = "\n".join(source for number, source in code.items() if number not in figures)
    mentioned = set(re.findall(r"\w+", rest))
    for number in figures:
        try:
            # Not symtable: from Python 3.12 it also lists a comprehension's own variables.
            steps = dis.get_instructions(compile(code[number], "figure", "exec"))
        except SyntaxError:
            continue
        if not any(step.opname == "STORE_NAME" and step.argval in mentioned for step in steps):
            del code[number]


def _recognise(entry: Entry, issued: list[Cell]) -> Cell | None:
    """Know a cell by its text or, failing that, by its id."""
    for cell in issued:
        if cell.kind != "written" and entry.source.strip() == cell.public.strip():
            return cell
    if entry.is_code and STAMP.search(entry.source):
        return next(cell for cell in issued if cell.kind == "parameters")
    return next((cell for cell in issued if cell.id == entry.id), None)


def _add_words(work: Work, nearby: list[Cell], text: str) -> None:
    """Text in or next to the place for a written answer is part of that answer."""
    for cell in nearby:
        if cell.kind == "written":
            joined = f"{work.written[cell.id]}\n\n{text.replace(TEXT_STUB, '')}"
            work.written[cell.id] = joined.strip()
            return


def _entry(cell: dict[str, Any]) -> Entry:
    source = "".join(cell["source"]).replace("\r\n", "\n")
    source = source.encode(errors="replace").decode()  # JSON can hold half of a character.
    for name, formats in (cell.get("attachments") or {}).items():
        for kind in _PICTURES:
            if kind in formats:
                picture = "".join("".join(formats[kind]).split())
                source = source.replace(f"attachment:{name}", f"data:{kind};base64,{picture}")
    label = _at(cell, "metadata", "nbgrader", "grade_id") or cell.get("id")
    return Entry(cell["cell_type"] == "code", source, str(label))


def _at(value: Any, *keys: str) -> Any:
    for key in keys:
        value = value.get(key) if isinstance(value, dict) else None
    return value


def _text_or_none(value: object) -> str | None:
    return value if isinstance(value, str) else None
