"""The files inside a .zip or a .gz, unpacked as they are read and never written to disk."""

import gzip
import lzma
import os
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import PurePosixPath
from typing import IO, cast

from olgbook.core.errors import DataError
from olgbook.data.reading import limits

_TABLES = (".csv", ".tsv", ".txt", ".xlsx", ".xls", ".ods")

_DAMAGE = (EOFError, OSError, zlib.error, lzma.LZMAError, zipfile.BadZipFile, UnicodeDecodeError)


@contextmanager
def whole(name: str) -> Iterator[None]:
    """Put what the unpacking libraries raise into words."""
    try:
        yield
    except _DAMAGE as error:
        raise DataError(f"{name} is damaged or cut short. Download or save it again.") from error
    except RuntimeError as error:  # A password, or a rare way of packing.
        raise DataError(f"{name} cannot be unpacked here. Unpack it yourself first.") from error


def kind(stream: IO[bytes], name: str, limit: int) -> str:
    """Tell "xlsx", "workbook", "zip", "gz" or "text" from the bytes, since names often mislead."""
    with whole(name):
        stream.seek(0)
        start = stream.read(4)
        found = "gz" if start.startswith(b"\x1f\x8b") else "text"
        if start == b"\xd0\xcf\x11\xe0":
            found = "workbook"
        elif start == b"PK\x03\x04":
            with zipfile.ZipFile(stream) as archive:
                parts = {part.filename for part in archive.infolist()}
                size = sum(part.file_size for part in archive.infolist())
            # `zipfile` unpacks no more than the size that is declared.
            limits.check_size(size, f"{name}, once unpacked,", limit)
            found = "xlsx" if "[Content_Types].xml" in parts else "zip"
            found = "workbook" if {"content.xml", "xl/workbook.bin"} & parts else found
        stream.seek(0)
    return found


def members(stream: IO[bytes], name: str) -> Iterator[tuple[IO[bytes], str]]:
    """Yield each table in an archive with its name, or else the file itself."""
    packing = kind(stream, name, limits.MAX_UNPACKED)
    if packing == "gz":
        # The last four bytes give the unpacked size. They may be wrong, so it is counted too.
        stream.seek(max(0, stream.seek(0, os.SEEK_END) - 4))
        declared = int.from_bytes(stream.read(), "little")
        limits.check_size(declared, f"{name} is cut short or, once unpacked,", limits.MAX_UNPACKED)
        stream.seek(0)
        with gzip.open(stream) as unpacked:
            yield cast(IO[bytes], unpacked), name
    elif packing == "zip":
        with whole(name), zipfile.ZipFile(stream) as archive:
            parts = [part for part in archive.namelist() if _is_table(PurePosixPath(part))]
            if not parts:
                raise DataError(f"{name} is a zip archive with no CSV file or workbook in it.")
            for part in parts:
                with archive.open(part) as member:
                    yield member, PurePosixPath(part).name
    else:
        yield stream, name


def _is_table(path: PurePosixPath) -> bool:
    hidden = path.name.startswith((".", "~$"))
    return path.suffix.lower() in _TABLES and not hidden and not is_metadata(path.name)


def is_metadata(name: str) -> bool:
    """Say whether a file or a worksheet only describes the download that it came with."""
    return "metadata" in name.lower()
