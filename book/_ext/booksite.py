"""The book's own Sphinx extension: static explorers, the ledger's download and small repairs."""

import os
import re
from importlib.resources import files
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.config import Config

from olgbook import ledger
from tools.kernels import encrypt_kernels

_ASSETS = ("olgbook.css", "explorer.js")
_REPORT = "book/replication/index"


def _configure(app: Sphinx, config: Config) -> None:
    # The kernels that run the chapters inherit this.
    os.environ["BOOK_STATIC"] = "1"
    config.html_static_path += [str(files("olgbook.show") / name) for name in _ASSETS]
    encrypt_kernels()


def _prepare_page(app: Sphinx, page: str, _: str, context: dict[str, Any], __: object) -> None:
    if "body" in context:
        # Docutils gives references an obsolete role, which hides them from their list.
        context["body"] = context["body"].replace('role="doc-biblioentry"', 'role="listitem"')


def _drop_thebe(app: Sphinx, page: str, _: str, context: dict[str, Any], __: object) -> None:
    """Thebe is unused, and its script is added twice, which throws on every page."""

    def wanted(script: Any) -> bool:
        return "thebe" not in f"{script.filename} {script.attributes.get('body', '')}".lower()

    context["script_files"][:] = filter(wanted, context["script_files"])


def _keep_punctuation_with_maths(app: Sphinx, page: nodes.document, _: str) -> None:
    """A browser may break the line after a formula, which would strand its full stop."""
    for formula in list(page.findall(nodes.math)):
        parent = formula.parent
        at = parent.index(formula)
        following = parent[at + 1] if at + 1 < len(parent) else None
        if isinstance(following, nodes.Text) and (stop := re.match(r"[.,;:?)]+", following)):
            together = nodes.inline("", "", formula, nodes.Text(stop[0]), classes=["unbroken"])
            parent[at : at + 2] = [together, nodes.Text(following[stop.end() :])]


def _write_ledger(app: Sphinx, error: Exception | None) -> None:
    if not error and _REPORT in app.env.found_docs:
        target = Path(app.outdir, _REPORT).with_name("ledger.csv")
        # The byte-order mark makes Excel read the Greek correctly.
        target.write_bytes(ledger.to_csv().encode("utf-8-sig"))


def setup(app: Sphinx) -> dict[str, Any]:
    app.connect("config-inited", _configure)
    app.connect("html-page-context", _prepare_page, priority=400)
    app.connect("html-page-context", _drop_thebe, priority=900)
    app.connect("doctree-resolved", _keep_punctuation_with_maths)
    app.connect("build-finished", _write_ledger)
    app.add_css_file("olgbook.css")
    app.add_css_file("book.css")
    app.add_js_file("explorer.js")
    app.add_js_file("scrollers.js")
    return {"parallel_read_safe": True, "parallel_write_safe": True}
