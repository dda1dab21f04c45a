"""Reading a notebook that was handed in, whatever an editor or its owner has done to it."""

import base64
import json
import re
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from coursework.handout import STAMP

PICTURES = ("image/png", "image/jpeg", "image/gif", "image/webp", "image/bmp", "image/svg+xml")
EMBEDDED_PICTURE = re.compile(r"data:image/[\w.+-]+;base64,[A-Za-z0-9+/=]+")
_MALFORMED = (ValueError, KeyError, TypeError, AttributeError, RecursionError, StopIteration)


class Unreadable(ValueError):
    """The message completes a sentence that starts with the file's name."""


@dataclass(frozen=True)
class Entry:
    """One cell as it was handed in. Its attachments and pictures are `data:` addresses."""

    type: str
    source: str
    id: str = ""
    attachments: dict[str, str] = field(default_factory=dict)
    printed: str = ""
    pictures: tuple[str, ...] = ()

    @property
    def is_code(self) -> bool:
        return self.type == "code"

    @property
    def is_empty(self) -> bool:
        return not (self.source.strip() or self.attachments or self.pictures)


@dataclass(frozen=True)
class Submission:
    """`problem_set` and `issued_to` are what the notebook says of itself, if anything."""

    entries: list[Entry]
    problem_set: str | None
    issued_to: str | None


def read_submission(content: bytes) -> Submission:
    if not content.strip():
        raise Unreadable("is empty")
    try:
        notebook = json.loads(content)
        entries = [_entry(cell) for cell in notebook["cells"]]
    except _MALFORMED as error:
        raise Unreadable("is corrupt, or is not a Jupyter notebook") from error
    stamp = _at(notebook, "metadata", "olgbook")
    name, student = _at(stamp, "problem_set"), _at(stamp, "student")
    # Some editors drop a notebook's metadata, so the stamp is in a comment too.
    if not name and (comment := STAMP.search("\n".join(entry.source for entry in entries))):
        name, student = comment[1], comment[2] and re.sub(r"\\(.)", r"\1", comment[2][1:-1])
    return Submission(entries, _text_or_none(name), _text_or_none(student))


def pictures_in(outputs: list[Any]) -> tuple[str, ...]:
    """Return the pictures among a cell's outputs."""
    pictures = []
    for output in outputs:
        with suppress(*_MALFORMED):
            formats = output["data"]
            if kind := next((kind for kind in PICTURES if kind in formats), None):
                pictures.append(_address(kind, formats[kind]))
            else:
                pictures += EMBEDDED_PICTURE.findall(_text(formats["text/html"]))
    return tuple(pictures)


def _entry(cell: dict[str, Any]) -> Entry:
    attachments = {}
    for name, formats in (cell.get("attachments") or {}).items():
        with suppress(*_MALFORMED):
            kind = next(kind for kind in (*PICTURES, *formats) if kind in formats)
            attachments[_text(name)] = _address(kind, formats[kind])
    outputs = cell["outputs"] if isinstance(cell.get("outputs"), list) else []
    return Entry(
        type=cell["cell_type"],
        source=_text(cell["source"]),
        id=str(_at(cell, "metadata", "nbgrader", "grade_id") or cell.get("id")),
        attachments=attachments,
        printed="\n".join(filter(None, map(_printed, outputs))),
        pictures=pictures_in(outputs),
    )


def _printed(output: Any) -> str:
    with suppress(*_MALFORMED):
        formats = output.get("data") or {"text/plain": output["text"]}
        if not any(kind in formats for kind in PICTURES):
            kind = next(k for k in ("text/markdown", "text/latex", "text/plain") if k in formats)
            return _text(formats[kind]).rstrip()
    return ""


def _address(kind: str, stored: Any) -> str:
    text = _text(stored)
    if text.lstrip().startswith("<") or kind == "text/plain" and " " in text:
        text = base64.b64encode(text.encode()).decode()  # Only binary formats come encoded.
    kind = kind if kind in PICTURES else "application/octet-stream"
    return f"data:{kind};base64,{re.sub(r'[^A-Za-z0-9+/=]', '', text)}"


def _text(lines: Any) -> str:
    # JSON can hold half of a character.
    return re.sub(r"\r\n?", "\n", "".join(lines)).encode(errors="replace").decode()


def _at(value: Any, *keys: str) -> Any:
    for key in keys:
        value = value.get(key) if isinstance(value, dict) else None
    return value


def _text_or_none(value: object) -> str | None:
    return value if isinstance(value, str) else None
