"""Made-up submissions, for the tests and the benchmark."""

from pathlib import Path

import nbformat
from nbformat import NotebookNode

from coursework.master import Master


def solved(handout: Path, master: Master, words: str = "An answer in words.") -> NotebookNode:
    """Return a handout with the model solution's code in it, and `words` for each written part."""
    answers = {cell.id: cell.source for cell in master.of_kind("answer")}
    answers |= {cell.id: words for cell in master.of_kind("written")}
    notebook = nbformat.read(handout, as_version=4)
    for cell in notebook.cells:
        cell.source = answers.get(cell.id, cell.source)
    return notebook
