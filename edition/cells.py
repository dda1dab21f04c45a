"""The cells that the edition adds or folds."""

from importlib.resources import files

from nbformat import NotebookNode
from nbformat.v4 import new_code_cell

from edition import wheel

INSTALLER = "install-olgbook"


def folded(source: str, **fields: str) -> NotebookNode:
    """Return a cell that JupyterLab and Colab show as its first line, a `# @title` comment."""
    metadata = {"jupyter": {"source_hidden": True}, "cellView": "form"}
    return new_code_cell(source, metadata=metadata, **fields)


def installer(site: str) -> NotebookNode:
    """Return the cell that makes a notebook work where the library is missing."""
    code = (files("edition") / "installer.py").read_text(encoding="utf-8")
    return folded(f"{code}\n\nget_olgbook({wheel.version()!r}, {site!r})", id=INSTALLER)
