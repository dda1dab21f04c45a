"""An output with two faces: HTML for the reader, and plain text for the regression tests."""

import html
import os
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from typing import Any


def building_site() -> bool:
    """Say whether this kernel is making the static site, where no kernel will be running."""
    return os.environ.get("BOOK_STATIC") == "1"


@cache
def asset(name: str) -> str:
    """Return the text of the style sheet or the script that ships with this package."""
    return (files("olgbook.show") / name).read_text(encoding="utf-8")


def with_style(body: str) -> str:
    """Wrap HTML for display. A notebook has no shared style sheet, so it gets a copy."""
    style = "" if building_site() else f"<style>{asset('olgbook.css')}</style>"
    return f'{style}<div class="olg">{body}</div>'


def text(value: object) -> str:
    """Escape a value for the body of an HTML element."""
    # Jupyter would typeset whatever lies between two dollar signs in one run of text.
    escaped = html.escape(str(value)).replace("$", "<span>$</span>")
    return escaped.replace("\\", "<span>\\</span>")


def widget_bundle(widget: Any, plain: str) -> dict[str, Any]:
    """Return what displays a widget. Colab's ipywidgets 7 has no method for this, unlike 8."""
    view = {"version_major": 2, "version_minor": 0, "model_id": widget.model_id}
    return {"application/vnd.jupyter.widget-view+json": view, "text/plain": plain}


@dataclass(frozen=True, repr=False)
class Shown:
    """What `figure`, `table` and their like return. Make it a cell's last line to display it."""

    html: str
    plain: str

    def __repr__(self) -> str:
        return self.plain

    def _repr_html_(self) -> str:
        return with_style(self.html)
