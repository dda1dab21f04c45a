"""The files in `submitted`, including those inside a platform's zip. They are only ever read."""

import io
import re
import time
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path, PurePosixPath

MAX_BYTES = 50_000_000
_NESTING = 2  # A platform's zip may hold a student's own.
_LITTER = ("__MACOSX", "__pycache__", "Thumbs.db", "desktop.ini")
# The book's own wheel goes out with the handouts. A platform may have added to any of these names.
_LITTER_AT_THE_END = re.compile(r"(olgbook[-_]\d[^/]*\.whl|\.DS_Store)$", re.IGNORECASE)


@dataclass(frozen=True)
class Upload:
    """`path` is from `submitted`, through any zips. A `problem` completes a sentence about it."""

    path: PurePosixPath
    saved: float
    content: bytes = b""
    problem: str = ""


def uploads(folder: Path) -> Iterator[Upload]:
    for file in sorted(folder.rglob("*")):
        path = PurePosixPath(file.relative_to(folder).as_posix())
        if file.is_dir() or _is_litter(path):
            continue
        try:
            status = file.stat()
            if not file.is_file():
                yield Upload(path, 0, problem="is not an ordinary file")
            elif path.suffix.lower() == ".zip":
                yield from _unzipped(file, path, status.st_mtime, _NESTING)
            elif status.st_size > MAX_BYTES:
                yield _too_large(path, status.st_mtime)
            else:
                yield Upload(path, status.st_mtime, file.read_bytes())
        except OSError as error:
            yield Upload(path, 0, problem=f"cannot be opened ({error.strerror})")


def _is_litter(path: PurePosixPath) -> bool:
    if _LITTER_AT_THE_END.search(path.name):
        return True
    return any(part in _LITTER or part.startswith(".") and part != ".." for part in path.parts)


def _too_large(path: PurePosixPath, saved: float) -> Upload:
    return Upload(path, saved, problem=f"is larger than the limit of {MAX_BYTES // 10**6} MB")


def _unzipped(
    source: Path | io.BytesIO, path: PurePosixPath, saved: float, depth: int
) -> Iterator[Upload]:
    try:
        archive = zipfile.ZipFile(source)
    except (zipfile.BadZipFile, ValueError, NotImplementedError):
        yield Upload(path, saved, problem="is a corrupt zip file")
        return
    with archive:
        for entry in archive.infolist():
            name = PurePosixPath(_name_of(entry).replace("\\", "/").lstrip("/"))
            if not entry.is_dir() and not _is_litter(name):
                yield from _member(archive, entry, path / name, depth)


def _name_of(entry: zipfile.ZipInfo) -> str:
    """Many programs write names in UTF-8 without saying so, and they are then read as DOS text."""
    try:
        return entry.filename.encode("cp437").decode()
    except UnicodeError:
        return entry.filename


def _member(
    archive: zipfile.ZipFile, entry: zipfile.ZipInfo, path: PurePosixPath, depth: int
) -> Iterator[Upload]:
    saved = time.mktime((*entry.date_time, 0, 0, -1))
    if entry.file_size > MAX_BYTES:
        yield _too_large(path, saved)
        return
    try:
        content = archive.read(entry)
    except Exception:  # Each method of compression has errors of its own.
        yield Upload(path, saved, problem="cannot be unpacked: it is corrupt, or has a password")
        return
    if path.suffix.lower() == ".zip" and depth > 1:
        yield from _unzipped(io.BytesIO(content), path, saved, depth - 1)
    else:
        yield Upload(path, saved, content)
