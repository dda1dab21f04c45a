"""A student's feedback: marks, the checks' messages and comments, and nothing of the master's."""

import re
from html import escape

from coursework.master import ADJUSTMENT, Cell
from coursework.pages import page
from coursework.results import Result


def feedback_page(result: Result) -> bytes:
    master, record = result.master, result.record
    parts = [f"<p>Feedback for {escape(str(result.student))}</p>"]
    if record is None:
        parts.append(f"<p>{_why_no_notebook(result)} Please speak to your instructor.</p>")
    if result.total is not None:
        so_far = " so far" if result.unmarked or result.to_confirm else ""
        rows = [_feedback_row(result, cell) for cell in master.of_kind("check", "written")]
        if (change := result.marks[ADJUSTMENT]).points or change.comment:
            rows.append(_row("Adjustment", change.comment, f"{change.points or 0:+g}"))
        parts += [
            f"<h2>{result.total:g} out of {master.points:g}{so_far}</h2>",
            '<table><tr><th>Question</th><th class="mark">Mark</th></tr>',
            *(*rows, "</table>"),
        ]
    if record and record.notes:
        notes = "".join(f"<li>{_with_code(note)}</li>" for note in record.notes)
        parts.append(f"<h2>When your notebook was run</h2><ul>{notes}</ul>")
    if names := ", ".join(escape(file.name) for file in result.files if not file.problem):
        parts.append(f"<p>These files were passed to your marker too: {names}.</p>")
    return page(master.title, parts)


def _why_no_notebook(result: Result) -> str:
    if result.unreadable:
        return "Your work could not be read as a notebook."
    if result.is_untouched:
        return "The notebook that you handed in has no answers in it. Was it an unsaved copy?"
    return "Your notebook was not found." if result.files else "Your work was not found."


def _feedback_row(result: Result, cell: Cell) -> str:
    scores = result.record.scores if result.record else {}
    if cell.kind == "check":
        score = scores.get(cell.id)
        points, remark = (score.points, score.message or "Right.") if score else (0, "Not run.")
    elif (mark := result.marks[cell.id]).points is not None:
        points, remark = mark.points, mark.comment
    elif cell.id in result.unmarked:
        return _row(cell.title, mark.comment or "Not marked yet.", f"– / {cell.points:g}")
    else:
        points, remark = 0, mark.comment or "Not answered."
    return _row(cell.title, remark, f"{points:g} / {cell.points:g}")


def _row(title: str, remark: str, mark: str) -> str:
    words = f"<b>{escape(title)}</b><p>{_with_code(remark)}</p>"
    return f'<tr><td>{words}</td><td class="mark">{mark}</td></tr>'


def _with_code(text: str) -> str:
    return re.sub(r"`([^`]+)`", r"<code>\1</code>", escape(text))
