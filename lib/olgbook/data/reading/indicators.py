"""One number from a download of the World Bank's World Development Indicators."""

import re
from pathlib import Path

from olgbook.core.errors import DataError, shown
from olgbook.data.reading.files import FilePath, Grid
from olgbook.data.reading.folded import read_table
from olgbook.data.reading.layout import COUNTRY_HEADINGS, Table, country_table, whole_year
from olgbook.data.reading.numerals import is_missing
from olgbook.data.reading.paths import one_file
from olgbook.world.names import key, matching, nearest, only

_HEADINGS = {
    **COUNTRY_HEADINGS,
    "series": ("indicator name", "series name"),
    "series code": ("indicator code", "series code"),
    "age": ("age",),
}


def read_indicator(
    path: FilePath, country: str | int, year: int | str, *, indicator: str | None = None
) -> float:
    """Return a country's figure for a year, in the indicator's own unit.

    `path` is the file, or its folder, or a pattern that matches it. `country` is a name or a code.
    If a file holds several indicators, `indicator` is the name or the code of the one wanted,
    and a code also picks among the downloads in a folder.
    No other year ever stands in for an empty one.
    """
    year = whole_year("year", year)
    table = _table(one_file(path, lambda files: _downloads(files, indicator)))
    name = table.grid.name
    identity = only(country, found := matching(country, table.places, name), name)
    rows = [i for place in found if place.identity == identity for i in table.places[place]]
    index = _one_row(table, rows, indicator)
    _check_alignment(table, index)
    cell = table.cell(index, year)
    if is_missing(cell):
        filled = [y for y in table.years if not is_missing(table.cell(index, y))]
        near = sorted(sorted(filled, key=lambda y: (abs(y - year), -y))[:3])
        advice = f"The nearest years with data are {', '.join(map(str, near))}."
        raise DataError(
            f"{table.grid.at(index)}: {str(found[0])[:80]} has no figure for {year}. "
            + (advice if near else "It has none for any year.")
        )
    return float(table.numerals.read(cell, f"{table.grid.at(index)}, year {year}"))


def _downloads(files: list[Path], indicator: str | None) -> list[Path]:
    """Pass over the metadata that comes with a download, and the downloads of other indicators."""
    files = [file for file in files if "metadata" not in file.name.lower()]
    files = [file for file in files if file.name.upper().startswith("API_")] or files
    return [file for file in files if f"_{indicator}_".upper() in file.name.upper()] or files


def _find(grid: Grid) -> Table | None:
    return country_table(grid, _HEADINGS)


def _table(path: FilePath) -> Table:
    grid = read_table(path, _find)
    if (table := _find(grid)) is None:
        raise DataError(
            f"{grid.name} has no row of headings with 'Country Name' or 'Country Code' and a "
            "column for each year. In a World Bank download, use the file that starts with API_."
        )
    if "age" in table.columns:
        raise DataError(f"{grid.name} counts people by age. Use read_pyramids for it.")
    return table


def _one_row(table: Table, rows: list[int], indicator: str | None) -> int:
    labels = {i: (table.cell(i, "series"), table.cell(i, "series code")) for i in rows}
    names = {f"{name} [{code}]" if code else name for name, code in labels.values()}
    if indicator is not None:
        if not isinstance(indicator, str):
            raise TypeError(f"indicator must be a name or a code, not {indicator!r}")
        rows = [i for i in rows if key(indicator) in map(key, filter(None, labels[i]))]
        if not rows:
            near = "; ".join(shown(name, 120) for name in nearest(indicator, sorted(names)))
            raise DataError(
                f"{table.grid.name} has no indicator {shown(indicator)}. The nearest are: {near}."
            )
    elif len(names) > 1:
        raise DataError(
            f"{table.grid.name} has {len(names):,} indicators for this country, such as "
            f"{shown(min(names), 120)}. Choose one by its name or code, with indicator=."
        )
    for index in rows[1:]:
        if table.grid.rows[index] != table.grid.rows[rows[0]]:
            raise DataError(
                f"{table.grid.at(index)} has the same country and indicator as row {rows[0] + 1}, "
                "with other figures. Delete one of them."
            )
    return rows[0]


def _check_alignment(table: Table, index: int) -> None:
    """An unquoted comma in "Korea, Rep." would move every figure on by a year."""
    table.check_width(index)
    first = min(table.years, key=table.years.__getitem__)
    if not is_missing(cell := table.cell(index, first)) and re.search("[A-Za-z]{2}", cell):
        raise DataError(
            f"{table.grid.at(index)} has {shown(cell)} under {first}, where a number belongs. "
            "If the row has slipped, put names that contain a comma in quotation marks."
        )
