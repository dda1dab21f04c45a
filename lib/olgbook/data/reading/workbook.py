"""Excel workbooks, with each cell as the text that its owner meant."""

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import closing, contextmanager
from decimal import Decimal
from functools import lru_cache
from typing import Any

from olgbook.core.errors import DataError


class Stored(str):
    """A number that a workbook stored as one, so that its point is surely a decimal point."""


def unpacked_size(content: bytes, name: str) -> int:
    """Return a workbook's size once unpacked. `zipfile` reads no more than is declared here."""
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            parts = archive.infolist()
    except (zipfile.BadZipFile, NotImplementedError, ValueError):
        raise DataError(f"{name} is damaged or cut short. Download or save it again.") from None
    names = {part.filename for part in parts}
    if "[Content_Types].xml" not in names:
        if "content.xml" in names:
            raise DataError(f"{name} is an OpenDocument file. Save it as CSV or .xlsx.")
        raise DataError(f"{name} is a zip archive. Unpack it, and give the data file inside.")
    return sum(part.file_size for part in parts)


def titles(content: bytes, name: str) -> list[str]:
    """Return the names of the visible worksheets."""
    with _opened(content, name, values=True) as sheets:
        return [sheet.title for sheet in sheets]


def rows(content: bytes, name: str, position: int = 0) -> Iterator[list[str]]:
    """Yield the rows of one visible worksheet."""
    formulas = enumerate(_cells(content, name, position, values=False))  # Read only if needed.
    for index, cells in enumerate(_cells(content, name, position, values=True)):
        row = ["" if cell.value is None else _text(cell, name) for cell in cells]
        if any(map(_may_be_formula, cells)):
            # A formula that no spreadsheet has yet computed must not pass for an empty cell.
            written = next(found for at, found in formulas if at == index)
            for column, cell in enumerate(written):
                if cell.data_type == "f" and _may_be_formula(cells[column]):
                    row[column] = str(getattr(cell.value, "text", cell.value))
        yield row


def _may_be_formula(cell: Any) -> bool:
    return cell.value is None and cell.data_type == "n" and hasattr(cell, "row")


def _cells(content: bytes, name: str, position: int, values: bool) -> Iterator[tuple[Any, ...]]:
    with _opened(content, name, values) as sheets:
        sheets[position].reset_dimensions()  # Some programs record them wrongly.
        yield from sheets[position].iter_rows()


@contextmanager
def _opened(content: bytes, name: str, values: bool) -> Iterator[list[Any]]:
    from openpyxl import load_workbook  # Slow to import, and most files are text.

    try:
        with warnings.catch_warnings(action="ignore"):  # About styles, which we do not use.
            book = load_workbook(io.BytesIO(content), read_only=True, data_only=values)
        with closing(book):
            yield [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
    except Exception as error:  # openpyxl passes on whatever its parsers raise.
        raise _unreadable(name) from error


def _unreadable(name: str) -> DataError:
    return DataError(f"{name} cannot be read as a workbook. Save it again as .xlsx or CSV.")


def _text(cell: Any, name: str) -> str:
    value = cell.value
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, datetime.datetime):
        return value.isoformat(" ").removesuffix(" 00:00:00")
    if not isinstance(value, int | float):
        return str(value)
    try:
        pattern = _digit_pattern(cell.number_format)
    except IndexError:
        raise _unreadable(name) from None
    if "%" in pattern:
        return Stored(f"{Decimal(repr(value)).scaleb(2):f}%")
    if isinstance(value, float) and not (value.is_integer() and abs(value) < 1e16):
        return Stored(repr(value))
    padded = re.fullmatch(r"0[0 -]*", pattern)
    return Stored(str(int(value)).zfill(pattern.count("0") + (value < 0) if padded else 1))


@lru_cache(maxsize=256)
def _digit_pattern(number_format: str) -> str:
    """Return a cell format's first section, less its literal text, colours and spacing."""
    return re.sub(r'"[^"]*"|\[[^\[\]]*\]|[\\_*].', "", number_format[:255]).split(";")[0]
