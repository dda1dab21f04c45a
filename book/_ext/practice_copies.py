"""A Sphinx extension that puts the practice copies of the problem sets into the site."""

from pathlib import Path
from typing import Any

from sphinx.application import Sphinx
from sphinx.errors import ExtensionError

from coursework.assign import practice_copies

_PAGE = "book/problem-sets"


def _refuse_masters(app: Sphinx, environment: object, pages: list[str]) -> None:
    if masters := sorted(page for page in pages if page.startswith("assignments/")):
        raise ExtensionError(f"{masters[0]} holds solutions, so it cannot be a page of the site.")


def _write_copies(app: Sphinx, error: Exception | None) -> None:
    if error or _PAGE not in app.env.found_docs:
        return
    folder = Path(app.outdir, _PAGE).with_name("practice")
    folder.mkdir(parents=True, exist_ok=True)
    for name, content in practice_copies().items():
        (folder / name).write_bytes(content)


def setup(app: Sphinx) -> dict[str, Any]:
    app.connect("env-before-read-docs", _refuse_masters)
    app.connect("build-finished", _write_copies)
    return {"parallel_read_safe": True, "parallel_write_safe": True}
