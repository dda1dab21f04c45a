"""Files that came with a notebook. Each is copied to where the marking page can link to it."""

import re
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from pathlib import Path

from coursework import storage
from coursework.envelope import envelope_of
from coursework.headings import words
from coursework.inbox import Upload
from coursework.records import digest
from coursework.roster import folder_name

_DIGITS = 12


@dataclass(frozen=True)
class Enclosure:
    """`copy` is None for a file that could not be opened, and `problem` then says why."""

    name: str
    digest: str
    copy: Path | None
    problem: str = ""


def short_digest(upload: Upload) -> str:
    return digest(upload.content or f"{upload.path} {upload.problem}".encode(errors="replace"))[
        :_DIGITS
    ]


def keep(folder: Path, uploads: Iterable[Upload], in_inbox: Collection[str]) -> list[Enclosure]:
    """Copy `uploads` into `folder`, and return them with any copies whose originals have gone.

    A copy is dropped if its original is still `in_inbox`, but has been moved to another pile.
    """
    found = {}
    for upload in uploads:
        short, name = short_digest(upload), _name(upload)
        copy = None if upload.problem else folder / short / _safe(name)
        if copy:
            storage.write(copy, upload.content)
        found[short] = Enclosure(name, short, copy, upload.problem)
    for copy in copies_in(folder):
        if (short := copy.parent.name) not in in_inbox:
            found.setdefault(short, Enclosure(copy.name, short, copy))
        elif short not in found:
            copy.unlink()
    return list(found.values())


def copies_in(folder: Path) -> list[Path]:
    return sorted(folder.glob("*/[!.]*"))


def _name(upload: Upload) -> str:
    """Return the name that the student gave a file, without the platform's part."""
    envelope = envelope_of(upload.path)
    name = envelope.inside.rpartition("/")[2] if envelope else upload.path.name
    return name if name.partition(".")[0] else upload.path.name


def _safe(name: str) -> str:
    """Return a name that every system allows, with the ending that says how to open the file."""
    stem, *suffix = re.split(r"(\.[A-Za-z0-9]{1,8})$", name)
    return folder_name("-".join(words(stem))[:60]) + "".join(suffix).lower()
