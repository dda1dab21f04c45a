"""The automatic marks for one notebook, and what its owner may be told about them.

The student's cells run first, then the master's visible checks, then the hidden ones. A hidden
check only reports numbers, which we compare with the model solution's out here. Messages for the
student come only from cells that ran before any hidden check had reached the kernel.
"""

import inspect
import re
from dataclasses import dataclass
from textwrap import shorten

from nbformat import NotebookNode
from nbgrader.utils import determine_grade

from coursework import CourseError, kernel, model
from coursework.course import Issue
from coursework.master import Cell, Master
from coursework.records import Score
from coursework.script import Drawn
from coursework.submission import pictures_in
from coursework.work import Work

_REPORTER = f"""\
from typing import Any
{inspect.getsource(model.flatten)}
def _report(value):
    from IPython.display import display
    display({{"application/json": {{"found": [repr(x) for x in flatten(value)]}}}}, raw=True)
""".replace("flatten", "_flatten")
# Nobody sees a hidden check's figures, so no time is spent on drawing them.
_NO_PICTURES = 'get_ipython().display_formatter.active_types = ["text/plain"]'
_FOLLOWS = ("NotImplementedError", "NameError")


@dataclass(frozen=True)
class Outcome:
    scores: dict[str, Score]
    notes: list[str]
    timed_out: bool
    drawn: Drawn


def score(work: Work, master: Master, issue: Issue, student_id: str, timeout: int) -> Outcome:
    numbers, checks = issue.numbers[student_id], master.of_kind("check")
    try:
        expected = model.expected(master, numbers, issue.others)
        parameters = model.parameters_source(master, numbers)
    except Exception as error:
        raise CourseError(f"The model solution of {master.name} fails: {error!r}") from error
    setup = "\n".join([*(cell.source for cell in master.of_kind("setup")), parameters])
    others = model.others_source(master, issue.others)
    hidden_setup = "\n".join([others, parameters, _REPORTER, _NO_PICTURES])
    sources = [
        *(*work.code.values(), f"_passed = set()\n{setup}"),
        *(*(f"{check.public}\n_passed.add({check.id!r})" for check in checks), hidden_setup),
        # After a failed check there is no mark to win, and an endless loop would run twice.
        *(f"if {check.id!r} in _passed: _report((\n{check.hidden}\n))" for check in checks),
    ]
    ran = iter(kernel.run_cells([setup], sources, timeout))
    own, _, visible, _, hidden = (
        [next(ran) for _ in range(count)]
        for count in (len(work.code), 1, len(checks), 1, len(checks))
    )
    scores = {
        check.id: _score(check, seen, unseen, expected[check.id], timeout)
        for check, seen, unseen in zip(checks, visible, hidden, strict=True)
    }
    errors = [out.ename for cell in (*own, *visible, *hidden) if (out := kernel.error_in(cell))]
    notes = _notes(dict(zip(work.code, own, strict=True)), work, timeout)
    if kernel.TIMED_OUT in errors and not any("timed out" in note for note in notes):
        notes.append(f"A function timed out: it was stopped after {timeout} seconds in a check.")
    if not all(score.points for score in scores.values()):
        notes += work.doubts
    drawn = {str(n): pictures_in(cell.outputs) for n, cell in zip(work.code, own, strict=True)}
    drawn |= {c.id: pictures_in(cell.outputs)[:1] for c, cell in zip(checks, visible, strict=True)}
    drawn = {place: pictures for place, pictures in drawn.items() if pictures}
    return Outcome(scores, notes, kernel.TIMED_OUT in errors, drawn)


def _score(
    check: Cell, visible: NotebookNode, hidden: NotebookNode, expected: list[float], timeout: int
) -> Score:
    message = ""
    if error := kernel.error_in(visible):
        message = _explain(error, timeout)
    elif not model.agrees(_found(hidden), expected, check.tolerance):
        message = f"The visible check passed, but the hidden one did not. {check.hint}"
        visible.outputs.append(kernel.failure("AssertionError", message))
    visible.metadata.nbgrader = {"grade": True, "points": check.points}
    points, _ = determine_grade(visible)
    return Score(float(points or 0), message)


def _found(hidden: NotebookNode) -> list[float]:
    try:
        last = [out for out in hidden.outputs if not pictures_in([out])][-1]
        return [float(number) for number in last.data["application/json"]["found"]]
    except (LookupError, AttributeError, TypeError, ValueError):
        return []


def _explain(error: NotebookNode, timeout: int) -> str:
    ours = {
        kernel.TIMED_OUT: f"It timed out after {timeout} seconds. Does a loop never end?",
        kernel.CRASHED: "It crashed Python, or made it exit.",
        kernel.NOT_RUN: "It was not run, because Python had crashed or hung too many times.",
        "NotImplementedError": "Not answered, or it needs an earlier answer that is missing.",
    }
    said = re.sub(r"\s+", " ", error.evalue)[:400]
    if error.ename == "AssertionError" and said:
        return said
    if error.ename in ("FileNotFoundError", "ModuleNotFoundError"):
        said += ". The notebook is run with no other file, and with only the book's packages."
    return ours.get(error.ename, f"It raised {error.ename[:60]}: {said}")


def _notes(own: dict[int, NotebookNode], work: Work, timeout: int) -> list[str]:
    """Describe the student's failing cells, apart from those that only lack an answer."""
    errors = {number: error for number, cell in own.items() if (error := kernel.error_in(cell))}
    unfinished = any(error.ename == "NotImplementedError" for error in errors.values())
    return [
        f"Cell {number} failed. {_explain(error, timeout)} "
        f"(It starts: {shorten(work.code[number][:500], 50, placeholder='…')})"
        for number, error in errors.items()
        if not (unfinished and error.ename in _FOLLOWS)
    ][:10]
