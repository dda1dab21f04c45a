"""Files as people save them: any table, as rows of text."""

import io
import os
import warnings
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import IO

from olgbook.core.errors import DataError, shown
from olgbook.data.reading import archives, delimited, limits, workbook
from olgbook.data.reading.limits import MAX_BYTES

FilePath = str | os.PathLike[str]

_PADDING = " \t\r\n\v\f\xa0\u2007\u2009\u202f\u3000\u200b\u200e\u200f\ufeff"


@dataclass(frozen=True)
class Grid:
    """A file's cells. `separator` is empty for a workbook; `doubt` reports a guessed encoding.

    If the file is streamed, `rows` are only its first, and `rest` gives the others, untrimmed.
    """

    name: str
    rows: list[list[str]]
    separator: str = ""
    doubt: str = ""
    rest: Iterable[list[str]] = ()
    title: str = ""  # A worksheet's.
    text: delimited.Text | None = None  # What `rest` comes from, if it can be skimmed.

    def at(self, index: int) -> str:
        """Name a row as the file's owner would."""
        return f"{self.name}, row {index + 1}"


def read_rows(path: FilePath) -> list[list[str]]:
    """Return the rows of a CSV file, or of a workbook's first filled sheet, as text.

    Every row is kept, so `rows[0]` is the spreadsheet's row 1. Cells are trimmed, and empty
    ones at the end of a row are dropped: rows differ in length, and a blank row is `[]`.
    A file that cannot be read raises `DataError`, a `ValueError`. A file that does not say
    what its encoding is gives a `UnicodeWarning`, with a cell by which to check our guess.
    """
    with opened(path, MAX_BYTES) as (stream, name):
        grid = parse_grid(stream.read(), name)
    if grid.doubt:
        warnings.warn(grid.doubt, UnicodeWarning, stacklevel=2)
    return grid.rows


@contextmanager
def opened(path: FilePath, limit: int) -> Iterator[tuple[IO[bytes], str]]:
    """Give a file's bytes and its name, refusing one that is too large before reading any of it."""
    file = Path(path).expanduser()
    try:
        limits.check_size(file.stat().st_size, file.name, limit)
        if file.is_dir():
            raise DataError(f"{file} is a folder. Give the name of a file in it.")
        with file.open("rb") as stream:
            if file.is_file():
                yield stream, file.name
            else:  # A pipe has no size to check beforehand, and cannot be read twice.
                content = stream.read(MAX_BYTES + 1)
                limits.check_size(len(content), file.name, MAX_BYTES)
                yield io.BytesIO(content), file.name
    except OSError as error:
        raise DataError(f"{file} cannot be opened: {error.strerror}.") from error


def parse_grid(content: bytes, name: str, wanted: Callable[[Grid], object] = bool) -> Grid:
    """Read a small file whole.

    From a workbook, take the first visible sheet that is `wanted`, or else the first with cells.
    """
    limits.check_size(len(content), name, MAX_BYTES)
    fallback = None
    for grid in grids(io.BytesIO(content), name):
        if wanted(grid):
            return grid
        fallback = fallback or grid
    if fallback is None:
        raise DataError(f"{name} is empty.")
    return fallback


def grids(
    stream: IO[bytes], name: str, first: int | None = None, read: Callable[[str], object] = bool
) -> Iterator[Grid]:
    """Yield a text's grid, or those of the worksheets whose titles are to be `read`, unless empty.

    With `first`, only so many filled rows are held, and the rest are streamed.
    """
    kind = archives.kind(stream, name, limits.MAX_UNPACKED if first else MAX_BYTES)
    if kind in ("zip", "gz"):
        raise DataError(f"{name} is an archive. Unpack it, and give the data file inside.")
    if kind == "text":
        text = delimited.Text(stream, name)
        if any(rows := _held(text.rows, name, first)):
            doubt = _doubt(rows, name, text.code_page) if text.code_page else ""
            yield Grid(name, rows, text.separator, doubt, text.rows, text=text)
        return
    typed = kind == "xlsx" and not first
    sheets = (workbook.formatted_sheets if typed else workbook.quick_sheets)(stream, name)
    for position, title in enumerate(list(sheets)[: None if first else limits.MAX_SHEETS]):
        label, lines = f"{name}, sheet {shown(title)}" if position else name, sheets[title]()
        if read(title) and any(rows := _held(lines, label, first)):
            yield Grid(label, rows, rest=lines, title=title)


def trimmed(line: Iterable[str]) -> list[str]:
    """Return a row without the spaces around its cells, or the empty cells at its end."""
    row = [cell if type(cell) is workbook.Stored else cell.strip(_PADDING) for cell in line]
    while row and not row[-1]:
        row.pop()
    return row


def _held(lines: Iterable[list[str]], name: str, first: int | None) -> list[list[str]]:
    rows, cells, filled = [], 0, 0
    for line in lines:
        rows.append(trimmed(line))
        cells += len(line)  # A small workbook can place its cells very far apart.
        limits.check_count(len(rows), name, limits.MAX_ROWS, "rows")
        limits.check_count(cells, name, MAX_BYTES, "cells, counting empty ones")
        if (filled := filled + bool(rows[-1])) == first:
            break
    return rows


def _doubt(rows: list[list[str]], name: str, code_page: str) -> str:
    for number, row in enumerate(rows, start=1):
        for cell in row:
            if not cell.isascii():
                return (
                    f"{name} does not say how its letters are encoded. We took it as {code_page}, "
                    f"so row {number} has {shown(cell)}. If that is wrong, save it as CSV UTF-8."
                )
    return ""
