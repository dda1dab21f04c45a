"""Writing files so that nothing is lost, even if the program is stopped half way."""

import json
import os
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import count, takewhile
from pathlib import Path
from typing import Any

from coursework import CourseError
from olgbook.data.export import csv_rows


def write(file: Path, content: bytes) -> None:
    """Replace a file in one step, unless it already holds `content`."""
    if file.exists() and file.read_bytes() == content:
        return
    file.parent.mkdir(parents=True, exist_ok=True)
    draft = file.with_name(f".{file.name}.{os.getpid()}")
    try:
        draft.write_bytes(content)
        draft.replace(file)
    finally:
        draft.unlink(missing_ok=True)


def write_each(files: Sequence[Path], content: bytes) -> None:
    """Write the same content to many files, which share their disk space where they can."""
    for file in files:
        with suppress(OSError):
            os.link(files[0], file)
        write(file, content)


def write_keeping(file: Path, content: bytes, history: Path) -> None:
    """Write a file, after copying any different version of it to the folder `history`."""
    if file.exists() and (earlier := file.read_bytes()) != content:
        write(next(copy for copy in _copies(file, history) if not copy.exists()), earlier)
    write(file, content)


def versions(file: Path, history: Path) -> list[bytes]:
    """Return all that `write_keeping` has written to a file, oldest first."""
    files = [*takewhile(Path.exists, _copies(file, history)), file]
    return [version.read_bytes() for version in files if version.exists()]


def _copies(file: Path, history: Path) -> Iterator[Path]:
    return (history / f"{file.stem}-{number}{file.suffix}" for number in count(1))


def write_json(file: Path, value: object) -> None:
    write(file, as_json(value))


def as_json(value: object) -> bytes:
    return f"{json.dumps(value, indent=1)}\n".encode()


def read_json(file: Path) -> Any:
    try:
        return json.loads(file.read_bytes())
    except ValueError as error:
        raise CourseError(f"{file} is damaged ({error}). Restore it from a backup.") from error


def as_csv(rows: Iterable[Iterable[object]]) -> bytes:
    """Return CSV in which text stays text. The byte-order mark makes Excel read accents."""
    return csv_rows(rows).encode("utf-8-sig", errors="replace")
