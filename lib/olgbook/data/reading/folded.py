"""Tables that a spreadsheet has folded into their first column.

Excel set to a European language expects semicolons. It opens a CSV with commas as one long cell
to a line, and saves it that way, with some or all of the lines in quotation marks.
"""

import csv
import re
from collections.abc import Callable
from dataclasses import replace

from olgbook.core.errors import DataError
from olgbook.data.reading.files import FilePath, Grid, parse_grid, read_bytes

# Three cells or more. A comma before a space is prose, and one between digits is a number's.
_LINE = re.compile(r"[^,]*+(?!(?<=[0-9]),[0-9]),(?! )[^,]*+,")


def read_table(path: FilePath, wanted: Callable[[Grid], object]) -> Grid:
    """Read the `wanted` table from a file, whether or not it is folded."""
    return parse_table(*read_bytes(path), wanted)


def parse_table(content: bytes, name: str, wanted: Callable[[Grid], object]) -> Grid:
    """Do the same for a file's bytes."""
    grid = parse_grid(content, name, wanted)
    if not any(row and _LINE.match(row[0]) for row in grid.rows):
        return grid
    if not wanted(grid):
        rows = [_unfolded(grid, index) for index in range(len(grid.rows))]
        return replace(grid, rows=rows, separator=",")
    if grid.separator != ",":
        return grid
    # The lines that needed no quotation marks, such as the headings, were read as they should be.
    rows = [_unfolded(grid, i) if len(row) == 1 else row for i, row in enumerate(grid.rows)]
    return replace(grid, rows=rows)


def _unfolded(grid: Grid, index: int) -> list[str]:
    row = grid.rows[index]
    if not row or not _LINE.match(row[0]):
        return row
    parts, quotes = row[:1], row[0].count('"')
    for cell in row[1:]:
        if quotes % 2 == 0:  # Otherwise the line was cut at a semicolon in a quoted cell.
            raise DataError(
                f"{grid.at(index)} has a whole line in its first cell, and more beside it. Split "
                "the lines at their commas with Data > Text to Columns, or start from an .xlsx."
            )
        parts.append(cell)
        quotes += cell.count('"')
    try:
        cells = [cell.strip() for cell in next(csv.reader(["; ".join(parts)]))]
    except csv.Error:
        return row
    while cells and not cells[-1]:
        cells.pop()
    return cells
