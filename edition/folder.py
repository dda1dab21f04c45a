"""A reader's own folder of notebooks. One that they have changed is never written to."""

import hashlib
import json
from contextlib import suppress
from pathlib import Path

import nbformat

from edition.contents import contents, notebook_name
from edition.notebook import notebook

_RECORD = ".as-issued.json"


def as_bytes(page: str, site: str) -> bytes:
    return f"{nbformat.writes(notebook(page, site))}\n".encode()


def fill(folder: Path, site: str) -> list[Path]:
    """Write what is missing, and renew what is untouched.

    Return the notebooks that hold a reader's work, and whose page has changed since.
    """
    issued: dict[str, str] = {}
    with suppress(OSError, ValueError, TypeError):  # With no record, every file counts as work.
        issued = dict(json.loads((folder / _RECORD).read_bytes()))
    behind = []
    for page in contents().notebooks():
        name, content = notebook_name(page), as_bytes(page, site)
        file, fresh = folder / name, _digest(content)
        present = _digest(file.read_bytes()) if file.exists() else None
        if present in (None, fresh, issued.get(name)):
            if present != fresh:
                file.parent.mkdir(parents=True, exist_ok=True)
                file.write_bytes(content)
            issued[name] = fresh
        elif issued.get(name) != fresh:
            behind.append(file)
    (folder / _RECORD).write_text(json.dumps(issued, indent=1), encoding="utf-8")
    return behind


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()
