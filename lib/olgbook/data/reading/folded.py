"""Tables that have several columns folded into their first.

Excel set to a European language expects semicolons. It opens a CSV with commas as one long cell
to a line, and saves it that way, with some or all of the lines in quotation marks. Eurostat
writes its own .tsv files with all the labels in the first cell, and the Human Mortality Database
lines its columns up with spaces.
"""

import csv
import re
from collections.abc import Callable
from dataclasses import replace

from olgbook.core.errors import DataError
from olgbook.data.reading.files import Grid, trimmed

# Three cells or more. A comma before a space is prose, and one between digits is a number's.
_LINE = re.compile(r"[^,]*+(?!(?<=[0-9]),[0-9]),(?! )[^,]*+,")
_EUROSTAT = re.compile(r"\w+(,\w+)*\\\w+")  # Such as unit,sex,age,geo\time.
_FLAGS = re.compile(r" [a-z@A-Z]{1,4}$")  # Its "p" marks a provisional figure, and so on.
_GAP = re.compile(r" {2,}|(?<=[0-9]) (?=[0-9])")


def unfolded(grid: Grid, wanted: Callable[[Grid], object]) -> Grid:
    """Return a grid in which the `wanted` table, if there is one, has all its columns."""
    if any(row and _EUROSTAT.fullmatch(row[0]) for row in grid.rows[:20]):
        return _each_row(grid, lambda _, row: _eurostat(row))
    if 2 * sum(len(row) == 1 and "  " in row[0] for row in grid.rows) > sum(map(bool, grid.rows)):
        return _each_row(grid, lambda _, row: _GAP.split(row[0]) if len(row) == 1 else row)
    if not any(row and _LINE.match(row[0]) for row in grid.rows):
        return grid
    if not wanted(grid):
        return replace(_each_row(grid, _split), separator=",")
    if grid.separator != ",":
        return grid
    # The lines that needed no quotation marks, such as the headings, were read as they should be.
    return _each_row(grid, lambda where, row: _split(where, row) if len(row) == 1 else row)


def _each_row(grid: Grid, change: Callable[[str, list[str]], list[str]]) -> Grid:
    rows = [change(grid.at(i), row) for i, row in enumerate(grid.rows)]
    rest = (change(grid.at(i), trimmed(row)) for i, row in enumerate(grid.rest, len(rows)))
    return replace(grid, rows=rows, rest=rest, text=None)


def _eurostat(row: list[str]) -> list[str]:
    labels = row[0].partition("\\")[0].split(",") if row else []
    return labels + [_FLAGS.sub("", cell) if " " in cell else cell for cell in row[1:]]


def _split(where: str, row: list[str]) -> list[str]:
    if not row or not _LINE.match(row[0]):
        return row
    parts, quotes = row[:1], row[0].count('"')
    for cell in row[1:]:
        if quotes % 2 == 0:  # Otherwise the line was cut at a semicolon in a quoted cell.
            raise DataError(
                f"{where} has a whole line in its first cell, and more beside it. Split "
                "the lines at their commas with Data > Text to Columns, or start from an .xlsx."
            )
        parts.append(cell)
        quotes += cell.count('"')
    try:
        return trimmed(next(csv.reader(["; ".join(parts)])))
    except csv.Error:
        return row
