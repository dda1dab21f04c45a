"""Files as people save them: any table, as rows of text."""

import os
import warnings
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path

from olgbook.core.errors import DataError, shown
from olgbook.data.reading import delimited, workbook

MAX_BYTES = 20_000_000
MAX_ROWS = 1_048_576  # A worksheet's own limit.
MAX_SHEETS = 10  # How many worksheets are searched for a table.

FilePath = str | os.PathLike[str]

_PADDING = " \t\r\n\v\f\xa0\u2007\u2009\u202f\u3000\u200b\u200e\u200f\ufeff"


@dataclass(frozen=True)
class Grid:
    """A file's cells. `separator` is empty for a workbook; `doubt` reports a guessed encoding."""

    name: str
    rows: list[list[str]]
    separator: str = ""
    doubt: str = ""

    def at(self, index: int) -> str:
        """Name `rows[index]` as the file's owner would."""
        return f"{self.name}, row {index + 1}"


def read_rows(path: FilePath) -> list[list[str]]:
    """Return the rows of a CSV file, or of an Excel workbook's first filled sheet, as text.

    Every row is kept, so `rows[0]` is the spreadsheet's row 1. Cells are trimmed, and empty
    ones at the end of a row are dropped: rows differ in length, and a blank row is `[]`.
    A file that cannot be read raises `DataError`, a `ValueError`. A file that does not say
    what its encoding is gives a `UnicodeWarning`, with a cell by which to check our guess.
    """
    grid = parse_grid(*read_bytes(path))
    if grid.doubt:
        warnings.warn(grid.doubt, UnicodeWarning, stacklevel=2)
    return grid.rows


def read_bytes(path: FilePath) -> tuple[bytes, str]:
    """Return a file's content and name, refusing one that is too large before reading any of it."""
    file = Path(path).expanduser()
    try:
        check_size(file.stat().st_size, file.name)
        if file.is_dir():
            raise DataError(f"{file} is a folder. Give the name of a file in it.")
        with file.open("rb") as stream:
            content = stream.read(MAX_BYTES + 1)  # A pipe has no size to check beforehand.
    except OSError as error:
        raise DataError(f"{file} cannot be opened: {error.strerror}.") from error
    return content, file.name


def parse_grid(content: bytes, name: str, wanted: Callable[[Grid], object] = bool) -> Grid:
    """Read a file's bytes. Its kind is told from them, since names often mislead.

    From a workbook, take the first visible sheet that is `wanted`, or else the first with cells.
    """
    check_size(len(content), name)
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise DataError(
            f"{name} is an old Excel file (.xls), or has a password. Save it as .xlsx or CSV."
        )
    if content.startswith(b"PK\x03\x04"):
        check_size(workbook.unpacked_size(content, name), f"{name}, once unpacked,")
        return _worksheet(content, name, wanted)
    text, code_page = delimited.decode(content, name)
    lines, separator = delimited.split(text, name)
    if not any(rows := _trimmed(lines, name)):
        raise DataError(f"{name} is empty.")
    return Grid(name, rows, separator, _doubt(rows, name, code_page) if code_page else "")


def _worksheet(content: bytes, name: str, wanted: Callable[[Grid], object]) -> Grid:
    fallback = None
    for position, title in enumerate(workbook.titles(content, name)[:MAX_SHEETS]):
        label = f"{name}, sheet {shown(title)}" if position else name
        grid = Grid(label, _trimmed(workbook.rows(content, name, position), label))
        if any(grid.rows):
            if wanted(grid):
                return grid
            fallback = fallback or grid
    if fallback is None:
        raise DataError(f"{name} is empty.")
    return fallback


def check_size(size: int, name: str) -> None:
    """Refuse a file that is over the limit."""
    if size > MAX_BYTES:
        raise DataError(
            f"{name} is larger than the limit of {MAX_BYTES // 10**6} MB ({size:,} bytes). "
            "Keep only the rows that you need, and save them as CSV."
        )


def _trimmed(lines: Iterable[list[str]], name: str) -> list[list[str]]:
    rows, cells = [], 0
    for line in lines:
        row = [cell if type(cell) is workbook.Stored else cell.strip(_PADDING) for cell in line]
        while row and not row[-1]:
            row.pop()
        rows.append(row)
        cells += len(line)  # A small workbook can place its cells very far apart.
        if len(rows) > MAX_ROWS or cells > MAX_BYTES:
            raise DataError(
                f"{name} has more than {MAX_ROWS:,} rows or {MAX_BYTES:,} cells, counting "
                "empty ones. Copy the table into a new file."
            )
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
