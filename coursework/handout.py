"""A student's copy of a problem set: no solution, no hidden check, and their own numbers."""

import json
import re

import nbformat
from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from coursework.master import Cell, Master
from coursework.model import Numbers, parameters_source
from edition import addresses
from edition.cells import KERNEL, installer

STAMP = re.compile(r'^# Problem set (\w+): the numbers (?:of student (".*")|for practice)\.$', re.M)

_REMINDER = """\
> **Binder does not keep your work.** If you leave it idle or close the tab, your changes are \
lost. Choose *File → Download* often, and always before you stop. To go on later, upload that file.
"""
_INSTRUCTIONS = """\
## How to answer

Run the cells in order. The first few hold some tools, and your own parameters, `mine`. \
Replace each `YOUR CODE HERE` and the `raise` line under it with your code. \
Replace each `YOUR ANSWER HERE` with your words, and put maths between dollar signs. You may add \
cells.

**Checks.** A check follows each piece of code. It looks for common mistakes, and passing it does \
not prove you right. {marking} So let a function use its argument `p`, never `mine`. Do not round \
your answers, or use their names again for something else.

**At the end,** choose *Kernel → Restart Kernel and Run All Cells*, and save.{handing_in}"""
_FOR_STUDENT = {
    "marking": "For marking, the whole notebook is run, and your functions are then called with "
    "other numbers.",
    "handing_in": " Hand in this `.ipynb` file.",
}
_FOR_PRACTICE = {
    "marking": "In a course, your functions would also be called with other numbers.",
    "handing_in": " This is a practice copy: if you are taking a course, use the copy that your "
    "instructor gave you, since its numbers are different.",
}


def handout(master: Master, numbers: Numbers, student_id: str | None) -> NotebookNode:
    """Return the notebook for one student, or for practice if there is no id."""
    whose = "for practice" if student_id is None else f"of student {_quoted(student_id)}"
    stamp = f"# Problem set {master.name}: the numbers {whose}.\n"
    issued = [
        _issued(cell, stamp + parameters_source(master, numbers))
        if cell.kind == "parameters"
        else _issued(cell, cell.public)
        for cell in master.cells
        if cell.kind != "private"
    ]
    advice = _INSTRUCTIONS.format(**(_FOR_PRACTICE if student_id is None else _FOR_STUDENT))
    reminder = _issued(Cell("binder-reminder", "text", "", ""), _REMINDER.strip())
    instructions = _issued(Cell("how-to-answer", "text", "", ""), advice)
    metadata = {
        "kernelspec": KERNEL,
        "language_info": {"name": "python"},
        "olgbook": {"problem_set": master.name, "student": student_id},
    }
    cells = [installer(addresses.site()), reminder, issued[0], instructions, *issued[1:]]
    return new_notebook(cells=cells, metadata=metadata)


def as_bytes(notebook: NotebookNode) -> bytes:
    return f"{nbformat.writes(notebook)}\n".encode()


def _quoted(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)


def _issued(cell: Cell, source: str) -> NotebookNode:
    theirs = cell.kind in ("answer", "written")
    marks = {"points": cell.points} if cell.points else {}
    nbgrader = {
        "schema_version": 3,
        "grade_id": cell.id,
        "grade": bool(marks),
        "solution": theirs,
        "locked": not theirs,
        "task": False,
        **marks,
    }
    metadata = {"deletable": False, "editable": theirs, "nbgrader": nbgrader}
    if cell.kind == "check":
        metadata["tags"] = ["raises-exception"]  # So that "Run All" goes on past a failed check.
    new = new_markdown_cell if cell.kind in ("text", "written") else new_code_cell
    return new(source, id=cell.id, metadata=metadata)
