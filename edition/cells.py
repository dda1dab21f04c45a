"""The cells that the edition adds or folds."""

from functools import cache
from importlib.resources import files

from nbformat import NotebookNode
from nbformat.v4 import new_code_cell

from edition import wheel

INSTALLER = "install-olgbook"
KERNEL = {"name": "python3", "display_name": "Python 3", "language": "python"}


def folded(source: str, **fields: str) -> NotebookNode:
    """Return a cell that JupyterLab and Colab show as its first line, a `# @title` comment."""
    metadata = {"jupyter": {"source_hidden": True}, "cellView": "form"}
    return new_code_cell(source, metadata=metadata, **fields)


def installer(site: str) -> NotebookNode:
    """Return the cell that makes a notebook work where the library is missing."""
    return folded(
        f"{_installer_code()}\n\nget_olgbook({wheel.version()!r}, {site!r})", id=INSTALLER
    )


@cache
def _installer_code() -> str:
    return (files("edition") / "installer.py").read_text(encoding="utf-8")
