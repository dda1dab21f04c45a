"""Matplotlib's SVG, made fit to sit inside a page and follow its light or dark theme."""

import io
import re
from collections.abc import Iterator
from contextlib import contextmanager
from html import escape
from typing import Any

import matplotlib
from matplotlib.backends.backend_svg import FigureCanvasSVG
from matplotlib.figure import Figure

from olgbook.show.marks import COLOURS

WIDTH = 340
FONT_SIZE = 12

# Matplotlib draws in these stand-in colours, which then become the style sheet's variables.
PAINT = {name: f"#0000{i + 1:02x}" for i, name in enumerate([*COLOURS, "ink", "paper"])}

_STYLE: dict[Any, Any] = {
    "svg.fonttype": "none",
    "font.size": FONT_SIZE,
    "text.parse_math": False,
    "text.color": PAINT["ink"],
}


@contextmanager
def canvas(height: float) -> Iterator[Figure]:
    """Yield a figure whose units are the SVG's own, untouched by the reader's plot settings."""
    with matplotlib.rc_context():
        matplotlib.rcdefaults()
        matplotlib.rcParams.update(_STYLE)
        yield Figure(figsize=(WIDTH / 72, height / 72), dpi=72, frameon=False)


def contents(figure: Figure) -> str:
    """Return what a figure draws, without the ids and global styles that would clash on a page."""
    buffer = io.StringIO()
    FigureCanvasSVG(figure).print_svg(buffer)
    svg = buffer.getvalue()
    svg = svg[svg.index("<g ") : svg.rindex("</g>") + 4]
    svg = re.sub(r' (id|clip-path)="[^"]*"', "", svg)
    svg = re.sub(r"font-family: [^;\"]*;?|font-size: 12px;?", "", svg)
    for name, stand_in in PAINT.items():
        svg = svg.replace(stand_in, f"var(--olg-{name})")
    return re.sub(r"\s+", " ", svg).replace("> <", "><").replace("<g></g>", "")


def image(body: str, height: float, alt: str, width: float = WIDTH) -> str:
    """Wrap SVG elements as one image with alternative text."""
    label = escape(alt)
    return f'<svg viewBox="0 0 {width:g} {height:g}" role="img" aria-label="{label}">{body}</svg>'
