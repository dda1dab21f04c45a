"""Finding a table among a file's rows: its headings, and the rows beneath them."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from numbers import Real

from olgbook.core.errors import DataError
from olgbook.data.reading.files import Grid
from olgbook.data.reading.numerals import Numerals
from olgbook.world.names import Place, key

# 1990 as the World Bank's DataBank, R and a spreadsheet may each write it.
_YEAR = re.compile(r"(?:X|YR)?([12])[,. ]?([0-9]{3})(?:[.,]0+)?(?: ?\[YR[0-9]{4}\])?", re.I)
_SEARCHED = 200  # rows that are not blank

COUNTRY_HEADINGS = {
    "name": ("country name", "name", "country", "location", "economy", "country or area"),
    "code": ("country code", "code", "locid", "iso3", "iso3 code"),
}


@dataclass(frozen=True)
class Table:
    """A grid, with the row of its headings, and the column of each heading and each year."""

    grid: Grid
    top: int
    columns: dict[str, int]
    years: dict[int, int]

    def body(self) -> Iterator[int]:
        """Yield the index of each row below the headings, unless it is blank or repeats them."""
        rows = self.grid.rows
        headings = rows[self.top]
        return (i for i in range(self.top + 1, len(rows)) if rows[i] and rows[i] != headings)

    def cell(self, index: int, column: str | int) -> str:
        """Return a row's cell under a heading or a year. It is empty if there is none."""
        row = self.grid.rows[index]
        at = self.columns.get(column) if isinstance(column, str) else self.years.get(column)
        return row[at] if at is not None and at < len(row) else ""

    @cached_property
    def places(self) -> dict[Place, list[int]]:
        """The rows that belong to each country. A footnote, in a row of one cell, has none."""
        found: dict[Place, list[int]] = {}
        for index in self.body():
            place = Place(self.cell(index, "name"), self.cell(index, "code"))
            if any(place) and len(self.grid.rows[index]) > 1:
                found.setdefault(place, []).append(index)
        return found

    @cached_property
    def numerals(self) -> Numerals:
        """The reader for the numbers under the years."""
        rows, first, mark = self.grid.rows, min(self.years.values()), self.grid.separator
        return Numerals(lambda: (c for i in self.body() for c in rows[i][first:]), mark)

    def check_width(self, index: int) -> None:
        """Refuse a row whose cells have slipped to the right of their headings."""
        if len(self.grid.rows[index]) > len(self.grid.rows[self.top]):
            raise DataError(
                f"{self.grid.at(index)} has more cells than there are headings. A name or a "
                "number that contains the separator must be in quotation marks."
            )


def tables(grid: Grid, headings: Mapping[str, Sequence[str]]) -> Iterator[Table]:
    """Yield the table that would start at each early row with one of `headings` in it."""
    meanings = {
        spelling.replace(" ", ""): name for name, known in headings.items() for spelling in known
    }
    filled = (index for index, row in enumerate(grid.rows) if row)
    for _, top in zip(range(_SEARCHED), filled, strict=False):
        found = [meanings.get(key(cell).replace(" ", "")) for cell in grid.rows[top]]
        columns = {name: found.index(name) for name in headings if name in found}
        if columns:
            yield Table(grid, top, columns, _years(grid, top))


def country_table(grid: Grid, headings: Mapping[str, Sequence[str]], *needed: str) -> Table | None:
    """Return the first table with countries, years and each of the `needed` headings."""
    candidates = (t for t in tables(grid, headings) if t.years and t.columns.keys() >= set(needed))
    return next((t for t in candidates if t.columns.keys() & COUNTRY_HEADINGS.keys()), None)


def whole_year(name: str, year: object) -> int:
    """Return a year that was given as a number or as text."""
    if isinstance(year, Real | str) and re.fullmatch(r"[0-9]{1,9}(\.0)?", str(year).strip()):
        return int(float(year))
    raise TypeError(f"{name} must be a whole number such as 2010, not {year!r}")


def _years(grid: Grid, top: int) -> dict[int, int]:
    years: dict[int, int] = {}
    for column, cell in enumerate(grid.rows[top]):
        if match := _YEAR.fullmatch(cell):
            year = int(match[1] + match[2])
            if years.setdefault(year, column) != column:
                raise DataError(f"{grid.at(top)}: two columns are headed {year}. Delete one.")
    return years
