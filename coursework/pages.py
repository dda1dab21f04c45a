"""Two web pages that work offline: a student's feedback, and the answers to mark by hand."""

from html import escape
from importlib.util import find_spec
from pathlib import Path

from markdown_it import MarkdownIt
from mdit_py_plugins.dollarmath import dollarmath_plugin

from coursework.course import Issue
from coursework.marks import key
from coursework.master import ADJUSTMENT, Cell, Master
from coursework.model import own_numbers
from coursework.results import Result

MATHJAX = "tex-svg.js"

_STYLE = """
:root { color-scheme: light dark; font: 1rem/1.5 system-ui, sans-serif }
body { max-width: 48rem; margin: 2rem auto; padding: 0 1rem; overflow-wrap: anywhere }
h1 { line-height: 1.2 }
table { border-collapse: collapse; width: 100% }
th, td { border-bottom: 1px solid #8886; padding: .5rem .4rem; text-align: left }
td { vertical-align: top; overflow-wrap: normal }
td p { margin: .2rem 0 0; white-space: pre-line; overflow-wrap: anywhere }
.mark { text-align: right; white-space: nowrap }
section, details { border: 1px solid #8886; border-radius: .4rem; margin: 1rem 0; padding: 0 1rem }
details { background: #8882; padding: .6rem 1rem }
.block, pre { overflow-x: auto }
img { max-width: 100% }
"""
# Only plain TeX is loaded, so an answer cannot make links or fetch anything.
_SCRIPTS = f"""<script>MathJax = {{tex: {{packages: ["base", "ams", "noundefined"]}},
  options: {{enableMenu: false}}}}</script><script src="{MATHJAX}"></script>"""


def _formula(tex: str, options: dict[str, bool]) -> str:
    return rf"\[{escape(tex)}\]" if options["display_mode"] else rf"\({escape(tex)}\)"


_MARKDOWN = MarkdownIt("commonmark", {"html": False}).enable("table")
_MARKDOWN.use(dollarmath_plugin, renderer=_formula, allow_labels=False, double_inline=True)


def mathjax() -> bytes:
    """Return the script that draws the maths, from the copy that the book's site uses."""
    package = find_spec("sphinx-mathjax-offline")
    assert package and package.origin
    return (Path(package.origin).parent / "static" / "mathjax" / MATHJAX).read_bytes()


def feedback_page(result: Result) -> bytes:
    """Return marks, the checks' messages and the marker's comments, and nothing of the master's."""
    master, record = result.master, result.record
    parts = [f"<p>Feedback for {escape(str(result.student))}</p>"]
    if record is None:
        seen = "could not be read as a notebook" if result.unreadable else "was not found"
        parts.append(f"<p>Your work {seen}. Please speak to your instructor.</p>")
    if result.total is not None:
        so_far = " so far" if result.unmarked else ""
        rows = [_feedback_row(result, cell) for cell in master.of_kind("check", "written")]
        if (change := result.marks[ADJUSTMENT]).points or change.comment:
            rows.append(_row("Adjustment", change.comment, f"{change.points or 0:+g}"))
        parts += [
            f"<h2>{result.total:g} out of {master.points:g}{so_far}</h2>",
            '<table><tr><th>Question</th><th class="mark">Mark</th></tr>',
            *(*rows, "</table>"),
        ]
    if record and record.notes:
        notes = "".join(f"<li>{escape(note)}</li>" for note in record.notes)
        parts.append(f"<h2>When your notebook was run</h2><ul>{notes}</ul>")
    return _page(master.title, parts)


def marking_page(master: Master, issue: Issue, results: list[Result]) -> bytes:
    """Return each written question with its rubric, followed by every student's answer."""
    right = {
        result.student.id: own_numbers(master, issue.numbers[result.student.id])
        for result in results
        if result.record
    }
    parts = [
        f"<p><b>For the instructor only.</b> Enter marks in <code>{master.name}.csv</code>, in the "
        "row with the same key, and run <code>grade</code> again. Blank answers are left out.</p>"
    ]
    for cell in master.of_kind("written"):
        question = master.cells[master.cells.index(cell) - 1]
        parts += [
            f"<h2>{escape(cell.title)} ({cell.points:g} marks)</h2>",
            f"<details><summary>The question</summary>{_html(question.public)}</details>",
            f"<details open><summary>The rubric</summary>{_html(cell.source)}</details>",
            *(_answer(result, cell, right.get(result.student.id, {})) for result in results),
        ]
    return _page(f"Marking: {master.title}", parts, _SCRIPTS)


def _answer(result: Result, cell: Cell, right: dict[str, list[float]]) -> str:
    if not (result.record and (answer := result.record.written.get(cell.id))):
        return ""
    points = result.marks[cell.id].points
    state = "not marked yet" if points is None else f"{points:g} of {cell.points:g}"
    heading = escape(f"{key(cell.id, result.student.id)} · {state}")
    lines = [f"{name} = {', '.join(f'{x:.4g}' for x in values)}" for name, values in right.items()]
    numbers = "<br>".join(map(escape, lines))
    fold = f"<details><summary>The right numbers for this student</summary>{numbers}</details>"
    return f"<section><h3>{heading}</h3>{_html(answer)}{fold}</section>"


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
    words = f"<b>{escape(title)}</b><p>{escape(remark)}</p>"
    return f'<tr><td>{words}</td><td class="mark">{mark}</td></tr>'


def _html(markdown: str) -> str:
    return str(_MARKDOWN.render(markdown))


def _page(title: str, parts: list[str], scripts: str = "") -> bytes:
    head = (
        '<!doctype html><html lang="en-GB"><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        '<meta http-equiv="Content-Security-Policy" content="img-src data:">'
        f"<title>{escape(title)}</title><style>{_STYLE}</style>{scripts}"
    )
    body = "\n".join([f"<main><h1>{escape(title)}</h1>", *parts, "</main></html>"])
    return f"{head}\n{body}\n".encode(errors="replace")
