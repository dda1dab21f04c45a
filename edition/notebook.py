"""One page of the book as a reader's notebook."""

import ast
import re
from collections.abc import Iterator

import jupytext
from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from edition import cells
from edition.checks import as_an_answer, is_check, is_quotation, without
from edition.contents import contents
from edition.prose import DOLLAR, Prose, fold

_SOLUTION_ENDS = re.compile(r"^```\{solution-(start|end)\}.*?^```$", re.MULTILINE | re.DOTALL)
_HEADING = re.compile(r"^(?=#{1,3} )", re.MULTILINE)
_TITLES = {
    r"\b(explore|live_table|\w*[pP]icker)\(": "Run this cell for the controls",
    r"\b(figure|diagram)\(": "Run this cell for the figure",
    r"\bsource\(": "Run this cell for the library's code",
    r"\b(\w*table|beside_paper|ledger_\w+|parameter_changes)\(": "Run this cell for the table",
}


def notebook(page: str, site: str) -> NotebookNode:
    """Return a page without outputs. `site` is the site's address, or empty if it has none."""
    prose = Prose(page, site)
    book = prose.link("*Lives and Generations*", page) if site else "*Lives and Generations*"
    advice = (
        f"This is a page of {book}. Run all its cells to see the figures and the tables. "
        "A cell that only draws is folded, and you can open it to read or change it."
    )
    made = [cells.installer(site), new_markdown_cell(advice), *_cells(page, prose)]
    for number, cell in enumerate(made[1:], 1):
        cell.id = f"cell-{number}"
    return new_notebook(
        cells=made, metadata={"kernelspec": cells.KERNEL, "language_info": {"name": "python"}}
    )


def _pieces(page: str) -> Iterator[tuple[str, str]]:
    """Yield (kind, source): text, a solution's start or end, or code under its tag."""
    for cell in jupytext.reads(contents().pages[page], fmt="md:myst").cells:
        if cell.cell_type == "code":
            yield next(iter(cell.metadata.get("tags", [])), "visible"), cell.source
            continue
        for at, part in enumerate(_SOLUTION_ENDS.split(cell.source)):
            yield (part, "") if at % 2 else ("text", part)


def _cells(page: str, prose: Prose) -> Iterator[NotebookNode]:
    pieces, caption = _pieces(page), ""
    for kind, source in pieces:
        if kind == "start":
            yield from _exercise(list(iter(pieces.__next__, ("end", ""))), prose)
        elif kind == "text":
            # A heading starts a cell, so that a viewer can list and fold the sections.
            parts = (part.strip() for part in _HEADING.split(prose(source)))
            yield from map(new_markdown_cell, filter(None, parts))
        elif kind == "remove-cell":
            caption = _caption(source)
        elif kind in ("hide-input", "remove-input"):
            if code := without(source, is_check):
                yield cells.folded(f"# @title {_title(code)}\n{code}")
        elif code := without(source, is_quotation):
            yield new_code_cell(code, metadata={"tags": ["build"]} if kind == "build" else {})
            if caption:
                yield new_markdown_cell(caption)
                caption = ""


def _exercise(solution: list[tuple[str, str]], prose: Prose) -> Iterator[NotebookNode]:
    """A solution is text, so "Run all" neither prints its answer nor replaces a student's names."""
    parts = [
        prose(source) if kind == "text" else f"```python\n{as_an_answer(source)}\n```"
        for kind, source in solution
        if kind != "remove-cell"
    ]
    if any(kind != "text" for kind, _ in solution):
        yield new_code_cell("")
    yield new_markdown_cell(fold("Solution", "\n\n".join(filter(None, parts))))


def _caption(source: str) -> str:
    """Return what a `next_plot` cell says of the figure after it, or nothing for another cell."""
    for call in ast.walk(ast.parse(source)):
        if isinstance(call, ast.Call) and ast.unparse(call.func) == "next_plot":
            words = " ".join(ast.literal_eval(keyword.value) for keyword in call.keywords)
            return f"*{words.replace('$', DOLLAR)}*"
    return ""


def _title(code: str) -> str:
    found = (title for pattern, title in _TITLES.items() if re.search(pattern, code))
    return next(found, "Run this cell before you go on")
