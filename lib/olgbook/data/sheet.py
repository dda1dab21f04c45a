"""A country sheet: one row a fact, with its value, unit and source."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from decimal import Decimal
from numbers import Real
from pathlib import Path
from typing import IO, NamedTuple

import pandas as pd

from olgbook.core.errors import DataError, shown
from olgbook.data import export
from olgbook.data.download import facts_in
from olgbook.data.facts import DEFINITIONS, Fact, fact_name, make_fact, without_sign
from olgbook.data.reading import archives, limits
from olgbook.data.reading.files import FilePath, Grid, grids, opened, parse_grid
from olgbook.data.reading.folded import unfolded
from olgbook.data.reading.layout import SEARCHED, NoTable, cell_at
from olgbook.data.reading.numerals import Numerals, is_missing
from olgbook.data.reading.paths import one_file
from olgbook.data.reading.tables import FIRST_ROWS, Search
from olgbook.data.reading.workbook import Stored
from olgbook.world.names import Place, key, matcher

FORMAT = 1
SHIPPED = ("japan", "benin", "blank")

_HEADINGS = {
    "fact": ("fact", "facts", "parameter"),
    "value": ("value", "values"),
    "unit": ("unit", "units"),
    "source": ("source", "sources"),
}
_UNNAMED = "Unnamed country"


@dataclass(frozen=True, repr=False)
class Country:
    """What a sheet says. `country["growth"]` is a fact's value: a share, dollars or a count."""

    name: str = _UNNAMED
    _facts: Mapping[str, Fact] = field(default_factory=dict)
    _doubt: str = field(default="", compare=False)

    def __getitem__(self, fact: str) -> float:
        return self.fact(fact).value

    def fact(self, name: str) -> Fact:
        """Return a fact with its `value`, `unit`, `source`, `year` and, for money, `prices`."""
        if name not in self._facts:
            raise KeyError(f"the sheet gives no {name!r}")
        return self._facts[name]

    @property
    def notes(self) -> list[str]:
        """What a reader should know before using the facts, such as that their prices differ."""
        notes = [self._doubt] if self._doubt else []
        if "output" in self and "capital" in self:
            output, capital = self.fact("output").prices, self.fact("capital").prices
            if output != capital:
                notes.append(
                    f"GDP is in {output}, but capital is in {capital}. The model needs both "
                    "at the same prices."
                )
        return notes

    def keys(self) -> list[str]:
        """Return the names of the facts that are given, so that `dict(country)` has them all."""
        return [name for name in DEFINITIONS if name in self._facts]

    def __iter__(self) -> Iterator[str]:
        return iter(self.keys())

    def with_fact(self, fact: str, value: float, unit: str, source: str = "") -> "Country":
        """Return a copy with one fact added or changed, checked as a row of a sheet would be."""
        if isinstance(value, bool) or not isinstance(value, Real | Decimal):
            raise TypeError(f"value must be a number, not {value!r}")
        if not all(isinstance(text, str) for text in (fact, unit, source)):
            raise TypeError("fact, unit and source must be text")
        name = fact_name(fact, "with_fact")
        cell = Stored(str(value).removesuffix(".0"))
        made = make_fact(name, cell, unit.strip(), source.strip(), "set in code", Numerals())
        return replace(self, _facts={**self._facts, name: made})

    def to_frame(self) -> pd.DataFrame:
        """Return the facts that are given, as they were written."""
        facts = {name: self._facts[name] for name in self}
        rows = [(fact.digits, fact.unit, fact.source) for fact in facts.values()]
        index = pd.Index(list(facts), name="Fact")
        return pd.DataFrame(rows, index=index, columns=["Value", "Unit", "Source"])

    def save(self, path: FilePath) -> Path:
        """Write a new .csv or .xlsx sheet, with a row for every fact. Nothing is overwritten."""
        name = "" if self.name == _UNNAMED else self.name
        rows: list[list[str | Decimal]] = [
            ["fact", "value", "unit", "source", "meaning"],
            ["sheet_format", f"version {FORMAT}", "", "", "Leave this row as it is"],
            ["country", name, "", "", "The name for the report"],
        ]
        for name, definition in DEFINITIONS.items():
            fact = self._facts.get(name)
            cells = (fact.number, fact.unit, fact.source) if fact else ("", definition.unit, "")
            rows.append([name, *cells, definition.meaning])
        return export.save_rows(rows, path)

    def __repr__(self) -> str:
        facts = (f"  {name}: {self._facts[name]}" for name in self)
        return "\n".join([self.name, *facts, *self.notes])

    def _repr_html_(self) -> str:
        return export.to_html(self.to_frame(), ". ".join([self.name, *self.notes]))


def shipped_sheet(name: str) -> Path:
    """Return the path of a sheet that comes with the library: "japan", "benin" or "blank"."""
    if not isinstance(name, str) or name.lower() not in SHIPPED:
        raise ValueError(f"the shipped sheets are {', '.join(SHIPPED)}, not {name!r}")
    return Path(__file__).with_name("sheets") / f"{name.lower()}.csv"


def read_country(path: FilePath, country: str | int | None = None) -> Country:
    """Read a country sheet, or fill one from a World Bank download, zipped or not.

    From a sheet, a fact whose value is empty is left out. From a download, each fact comes from
    its latest year, and `country` picks among the places if there are several.
    """
    with opened(one_file(path), limits.MAX_UNPACKED) as (stream, name):
        return country_in(stream, name, country)


def country_in(stream: IO[bytes], name: str, country: str | int | None = None) -> Country:
    """Return the country in a file's bytes, as `read_country` does."""
    starts = (g for part in archives.members(stream, name) for g in grids(*part, FIRST_ROWS))
    if any(is_sheet(grid) or _is_folded_sheet(grid) for grid in starts):
        stream.seek(0)
        grid = parse_grid(stream.read(limits.MAX_BYTES + 1), name, is_sheet)
        sheet = parse_country(unfolded(grid, is_sheet))
        if country is not None and not matcher(country)(Place(sheet.name, "")):
            raise DataError(f"{name} is the sheet of {shown(sheet.name)}, not of {shown(country)}.")
        return sheet
    search = Search(country)
    try:
        search.add(stream, name)
    except NoTable:
        raise DataError(
            f"{name} is not a country sheet, which has a row with the headings fact, value, unit "
            "and source, nor a download with figures by year. Start from the blank sheet."
        ) from None
    tables = search.tables()
    facts, notes = facts_in(tables)
    return Country(tables[0].place.name or tables[0].place.code, facts, " ".join(notes))


def _is_folded_sheet(grid: Grid) -> bool:
    return is_sheet(replace(grid, rows=[row[0].split(",") for row in grid.rows if row]))


class Table(NamedTuple):
    """A sheet's grid, with the row of its headings and the column of each."""

    grid: Grid
    top: int
    columns: dict[str, int]

    def body(self) -> Iterator[int]:
        """Yield the index of each row below the headings, unless it is blank or repeats them."""
        rows = self.grid.rows
        return (i for i in range(self.top + 1, len(rows)) if rows[i] and rows[i] != rows[self.top])

    def cell(self, index: int, heading: str) -> str:
        """Return a row's cell under a heading. It is empty if there is none."""
        at = self.columns.get(heading)
        return "" if at is None else cell_at(self.grid.rows[index], at)


def parse_country(grid: Grid) -> Country:
    """Read a sheet's cells, wherever they came from."""
    _check_format(grid)
    table = _table(grid)
    filled = [index for index in table.body() if not is_missing(table.cell(index, "value"))]
    values = [without_sign(table.cell(index, "value"))[0] for index in filled]
    numerals = Numerals(lambda: values, grid.separator)
    _check_stray_values(table)
    name, facts = "", dict[str, Fact]()
    for index in filled:
        label, cell, unit, source = (table.cell(index, heading) for heading in _HEADINGS)
        where = grid.at(index)
        if key(label) == "country":
            if name not in ("", _as_typed(cell)):
                raise DataError(f"{where} names a second country. Use one sheet for each.")
            name = _as_typed(cell)
        elif not _names_format(label):
            fact = fact_name(label, where)
            made = make_fact(fact, cell, _as_typed(unit), _as_typed(source), where, numerals)
            if facts.setdefault(fact, made).value != made.value:
                raise DataError(f"{where}: {fact} has another value in {facts[fact].where}.")
    return Country(name or _UNNAMED, facts, grid.doubt)


def _find(grid: Grid) -> Table | None:
    meanings = {spelling: name for name, known in _HEADINGS.items() for spelling in known}
    for top in [index for index, row in enumerate(grid.rows) if row][:SEARCHED]:
        found = [meanings.get(key(cell).replace(" ", "")) for cell in grid.rows[top]]
        if "fact" in found and "value" in found:
            return Table(
                grid, top, {name: found.index(name) for name in _HEADINGS if name in found}
            )
    return None


def is_sheet(grid: Grid) -> bool:
    """Say whether a worksheet is a country sheet, of this format or a later one."""
    return bool(_find(grid)) or any(_names_format(cell) for row in grid.rows for cell in row)


def _table(grid: Grid) -> Table:
    if (table := _find(grid)) is None:
        raise DataError(
            f"{grid.name} is not a country sheet: it has no row with the headings fact, value, "
            "unit and source. Start from the blank sheet."
        )
    if sum(key(cell) in _HEADINGS["value"] for cell in grid.rows[table.top]) > 1:
        raise DataError(f"{grid.at(table.top)}: two columns are headed 'value'. Keep one.")
    return table


def _check_stray_values(table: Table) -> None:
    """A number typed one cell to the right must not leave its fact to be borrowed in silence."""
    for index in table.body():
        unit = table.cell(index, "unit")
        if not table.cell(index, "value") and re.fullmatch(r"-?[0-9][0-9., ]*%?", unit):
            raise DataError(f"{table.grid.at(index)}: {shown(unit)} is under unit, not value.")


def _names_format(cell: str) -> bool:
    return "format" in cell.lower() and key(cell).replace(" ", "") == "sheetformat"


def _check_format(grid: Grid) -> None:
    """Look for the version before anything else, since a later format may differ in any way."""
    for index, row in enumerate(grid.rows):
        if not any(map(_names_format, row)):
            continue
        versions = (re.fullmatch(r"(?:version|v)? ?([0-9]{1,9})(?:[.,]0+)?", c, re.I) for c in row)
        found = [match for match in versions if match]
        # A bare number counts only if no cell says "version": it may be a row's own number.
        version = int(max(found, key=lambda m: m[0][0].isalpha())[1]) if found else 0
        if version > FORMAT:
            raise DataError(
                f"{grid.at(index)}: this sheet is in format version {version}, and this release "
                f"of olgbook reads up to version {FORMAT}. Upgrade olgbook to open it."
            )
        if version < 1:
            raise DataError(f"{grid.at(index)}: sheet_format should be 'version {FORMAT}'.")


def _as_typed(cell: str) -> str:
    """Remove the apostrophes that `csv_text` adds, so that saving and reading changes nothing."""
    return re.sub(r"""(?<![^;\t])'(?=[ "]*+[=+\-@＝＋－＠])""", "", cell)
