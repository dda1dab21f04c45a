"""What a student or a master wrote, as HTML. Any HTML in it stays text, and nothing is fetched."""

import re
from collections.abc import Mapping, Sequence
from html import escape
from typing import Any
from urllib.parse import unquote

from markdown_it import MarkdownIt
from markdown_it.token import Token
from mdit_py_plugins.amsmath import amsmath_plugin
from mdit_py_plugins.dollarmath import dollarmath_plugin

from coursework.submission import EMBEDDED_PICTURE, Entry

_IMAGE_TAG = re.compile(
    r"""<img\b[^>]*?\bsrc\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]+))[^>]*>""", re.I
)
# Markdown allows no bare space in an address, but Jupyter users type them.
_IMAGE_WITH_SPACES = re.compile(r"""(!\[[^\]\n]*\]\()([^<>"\n)]* [^<>"\n\[]*?\.\w{3,4})\)""")
_MOST_PRINTED = 5000  # Characters from one cell.


def _formula(tex: str, options: dict[str, bool]) -> str:
    return rf"\[{escape(tex)}\]" if options["display_mode"] else rf"\({escape(tex)}\)"


def _image(_: Any, tokens: Sequence[Token], index: int, __: Any, env: dict[str, Any]) -> str:
    address = unquote(str(tokens[index].attrs["src"]))
    name = re.split(r"[/\\]", address)[-1]
    found = env["pictures"].get(address) or env["pictures"].get(name.casefold())
    if not found:
        return f"<i>[No picture can be shown for {escape(address[:200])}]</i>"
    env["used"].add(found)
    return picture(found, tokens[index].content or "A picture in the answer")


# Without "reference", a line such as "[1]: Smith" is shown, and not taken for a link's address.
_MARKDOWN = MarkdownIt("commonmark", {"html": False}).enable("table").disable("reference")
_MARKDOWN.use(dollarmath_plugin, renderer=_formula, allow_labels=False, double_inline=True)
_MARKDOWN.use(amsmath_plugin, renderer=escape)
_MARKDOWN.add_render_rule("image", _image)


def markdown(text: str, pictures: Mapping[str, str] = {}, used: set[str] | None = None) -> str:
    """`pictures` gives the address for each name. Those that are shown are added to `used`."""
    known = dict(pictures)

    def set_aside(embedded: re.Match[str]) -> str:
        known[name := f"embedded-{len(known)}"] = embedded[0]
        return name

    text = EMBEDDED_PICTURE.sub(set_aside, text)
    text = _IMAGE_TAG.sub(lambda tag: f"![](<{''.join(tag.groups(''))}>)", text)
    text = _IMAGE_WITH_SPACES.sub(r"\1<\2>)", text)
    used = set() if used is None else used
    html = str(_MARKDOWN.render(text, {"pictures": known, "used": used}))
    missed = (known[name] for name in known if name not in pictures and known[name] not in used)
    return html + "".join(picture(address, "A picture in the answer") for address in missed)


def cell(
    entry: Entry, beside: Mapping[str, str], used: set[str], with_pictures: bool = True
) -> str:
    """Return a cell of any kind. `beside` has the pictures that came as files, by name."""
    if entry.is_code:
        parts = [f'<pre class="code">{escape(entry.source)}</pre>'] if entry.source.strip() else []
        cut = " […]" if len(entry.printed) > _MOST_PRINTED else ""
        parts += [f"<pre>{escape(entry.printed[:_MOST_PRINTED])}{cut}</pre>"] * bool(entry.printed)
        pictures = entry.pictures if with_pictures else ()
        parts += [picture(address, "What the cell shows") for address in pictures]
    else:
        attached = {
            f"attachment:{unquote(name)}": address
            for name, address in entry.attachments.items()
            if address.startswith("data:image/")
        }
        parts = [markdown(entry.source, {**beside, **attached}, used)]
    for name, address in entry.attachments.items():
        if not address.startswith("data:image/"):
            link = f'<a download="{escape(name)}" href="{address}">{escape(name)}</a>'
            parts.append(f"<p>Attached: {link}</p>")
        elif address not in used:
            parts.append(picture(address, name))
    return "".join(parts)


def picture(address: str, description: str) -> str:
    return f'<img src="{escape(address)}" alt="{escape(description)}">'
