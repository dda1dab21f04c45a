"""Workbooks, with each cell as the text that its owner meant.

Calamine reads every kind quickly, but cannot see how a cell is formatted. So an .xlsx that
someone typed, where 0.45 may be shown as 45% and 42 as 00042, is read with openpyxl.
"""

import datetime
import re
import warnings
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from decimal import Decimal
from functools import lru_cache, partial
from typing import IO, Any

from olgbook.core.errors import DataError


class Stored(str):
    """A number that a workbook stored as one, so that its point is surely a decimal point."""


Rows = Iterator[list[str]]
Sheets = dict[str, Callable[[], Rows]]  # Each visible worksheet's title, and how to read it.


def quick_sheets(stream: IO[bytes], name: str) -> Sheets:
    """Open an .xlsx, .xls or .ods for its values alone."""
    import python_calamine as calamine  # Here, since most files are text.

    with _readable(name):
        book = calamine.CalamineWorkbook.from_filelike(stream)

    def rows(title: str) -> Rows:
        with _readable(name):
            sheet = book.get_sheet_by_name(title)
        if sheet.start:
            margin = [""] * sheet.start[1]
            yield from ([*margin, *map(_text, row)] for row in sheet.iter_rows())

    shown = calamine.SheetTypeEnum.WorkSheet, calamine.SheetVisibleEnum.Visible
    titles = (sheet.name for sheet in book.sheets_metadata if (sheet.typ, sheet.visible) == shown)
    return {title: partial(rows, title) for title in titles}


def formatted_sheets(stream: IO[bytes], name: str) -> Sheets:
    """Open an .xlsx for its values as they are shown."""
    with _opened(stream, name, values=True) as sheets:
        return {s.title: partial(_formatted_rows, stream, name, i) for i, s in enumerate(sheets)}


def _formatted_rows(stream: IO[bytes], name: str, position: int) -> Rows:
    formulas = enumerate(_cells(stream, name, position, values=False))  # Read only if needed.
    for index, cells in enumerate(_cells(stream, name, position, values=True)):
        with _readable(name):
            row = ["" if c.value is None else _text(c.value, c.number_format) for c in cells]
        if any(map(_may_be_formula, cells)):
            # A formula that no spreadsheet has yet computed must not pass for an empty cell.
            written = next(found for at, found in formulas if at == index)
            for column, cell in enumerate(written):
                if cell.data_type == "f" and _may_be_formula(cells[column]):
                    row[column] = str(getattr(cell.value, "text", cell.value))
        yield row


def _may_be_formula(cell: Any) -> bool:
    return cell.value is None and cell.data_type == "n" and hasattr(cell, "row")


def _cells(stream: IO[bytes], name: str, position: int, values: bool) -> Iterator[tuple[Any, ...]]:
    with _opened(stream, name, values) as sheets:
        sheets[position].reset_dimensions()  # Some programs record them wrongly.
        yield from sheets[position].iter_rows()


@contextmanager
def _opened(stream: IO[bytes], name: str, values: bool) -> Iterator[list[Any]]:
    from openpyxl import load_workbook  # Slow to import.

    with _readable(name):
        with warnings.catch_warnings(action="ignore"):  # About styles, which we do not use.
            book = load_workbook(stream, read_only=True, data_only=values)
        with closing(book):
            yield [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]


@contextmanager
def _readable(name: str) -> Iterator[None]:
    try:
        yield
    except (KeyboardInterrupt, SystemExit, GeneratorExit):
        raise
    except BaseException as error:  # Both pass on whatever their parsers raise, even a Rust panic.
        fault = "has a password" if "password" in str(error).lower() else "may be damaged"
        fault = "has cells very far apart" if "Cell limit" in str(error) else fault
        raise DataError(
            f"{name} cannot be read as a workbook: it {fault}. Save the table again as CSV."
        ) from error


def _text(value: object, number_format: str = "") -> str:
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, datetime.datetime):
        return value.isoformat(" ").removesuffix(" 00:00:00")
    if not isinstance(value, int | float):
        return str(value)
    pattern = _digit_pattern(number_format)
    if "%" in pattern:
        return Stored(f"{Decimal(repr(value)).scaleb(2):f}%")
    if isinstance(value, float) and not (value.is_integer() and abs(value) < 1e16):
        return Stored(repr(value))
    padded = pattern and re.fullmatch(r"0[0 -]*", pattern)
    return Stored(str(int(value)).zfill(pattern.count("0") + (value < 0) if padded else 1))


@lru_cache(maxsize=256)
def _digit_pattern(number_format: str) -> str:
    """Return a cell format's first section, less its literal text, colours and spacing."""
    return re.sub(r'"[^"]*"|\[[^\[\]]*\]|[\\_*].', "", number_format[:255]).split(";")[0]
