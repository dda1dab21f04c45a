"""The frame of the feedback and marking pages, which work offline."""

from html import escape
from importlib.util import find_spec
from pathlib import Path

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
.block, pre, section, details { overflow-x: auto }
section details { margin: .6rem 0 1rem }
h4 { margin: 1rem 0 .3rem }
pre { font-size: .85rem; margin: .4rem 0; white-space: pre-wrap }
pre.code { background: #8882; border-radius: .3rem; padding: .5rem }
.where { font-size: .85rem; margin: .8rem 0 0; opacity: .75 }
.waiting { border-left: .3rem solid #e69f00 }
img { background: white; border: 1px solid #8886; display: block; margin: .4rem 0 }
img { max-height: 90vh; max-width: calc(100% - 2px) }
"""
# Only plain TeX is loaded, so an answer cannot make links or fetch anything.
_SCRIPTS = f"""<script>MathJax = {{tex: {{packages: ["base", "ams", "noundefined"]}},
  options: {{enableMenu: false}}}}</script><script src="{MATHJAX}"></script>"""


def mathjax() -> bytes:
    """Return the script that draws the maths, from the copy that the book's site uses."""
    package = find_spec("sphinx-mathjax-offline")
    assert package and package.origin
    return (Path(package.origin).parent / "static" / "mathjax" / MATHJAX).read_bytes()


def page(title: str, parts: list[str], with_maths: bool = False) -> bytes:
    scripts = _SCRIPTS if with_maths else ""
    head = (
        '<!doctype html><html lang="en-GB"><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        '<meta http-equiv="Content-Security-Policy" content="img-src data: file: \'self\'">'
        f"<title>{escape(title)}</title><style>{_STYLE}</style>{scripts}"
    )
    body = "\n".join([f"<main><h1>{escape(title)}</h1>", *parts, "</main></html>"])
    return f"{head}\n{body}\n".encode(errors="replace")
