"""A table of any shape as a list of figures, each with its year and all that labels it."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from typing import NamedTuple

from olgbook.core.errors import DataError, shown
from olgbook.data.reading import labels as meanings
from olgbook.data.reading import limits
from olgbook.data.reading.ages import read_ages
from olgbook.data.reading.labels import read_sex, read_year, words
from olgbook.data.reading.layout import Layout, cell_at
from olgbook.data.reading.numerals import Numerals, is_missing, is_number
from olgbook.data.reading.tables import Table
from olgbook.world.names import nearest

Indicator = str | Sequence[str] | None

# Gapminder writes 10.4M, and the WHO follows a figure with its range, as in 4.5 [3-6].
_SUFFIXES = {"k": 3, "M": 6, "B": 9, "TR": 12}
_MARKED = re.compile(r"(.{0,60}[0-9])(k|M|B|TR|\s?%| \[[^]]*\])")


@dataclass
class _Column:
    """What a column's headings say about the figures in it."""

    at: int
    year: int | None = None
    series: tuple[str, ...] = ()
    labels: dict[str, str] = field(default_factory=dict)


class Row(NamedTuple):
    """What a row's figures share. `power` is that of the ten by which they are to be multiplied."""

    where: str
    number: int
    fault: str
    unit: str
    power: int | None
    numerals: Numerals


class Figure(NamedTuple):
    """One cell. `series` has its indicator's names, and `labels` its sex, age and the like."""

    cell: str
    year: int
    series: tuple[str, ...]
    labels: dict[str, str]
    row: Row

    @property
    def where(self) -> str:
        """The cell's place, for a message."""
        return f"{self.row.where}, year {self.year}"

    def number(self) -> Decimal:
        """Return the figure as it is printed, times any multiplier that its row gives."""
        if self.row.fault:
            raise DataError(f"{self.row.where} {self.row.fault}")
        cell, power = self.cell, self.row.power or 0
        if marked := _MARKED.fullmatch(cell):
            cell, power = marked[1], power + _SUFFIXES.get(marked[2], 0)
        return self.row.numerals.read(cell, self.where).scaleb(power)


def figures(table: Table) -> list[Figure]:
    """Return every figure of a table, with those that are missing."""
    layout, grid = table.layout, table.layout.grid
    columns = _figure_columns(table)
    limits.check_count(len(columns) * len(table.rows), grid.name, limits.MAX_FIGURES, "figures")
    shown_rows = [*grid.rows[layout.start :], *table.rows.values()]
    numerals = Numerals(
        lambda: (cell_at(r, c.at) for r in shown_rows for c in columns), grid.separator
    )
    named, years = _label_columns(table, columns), layout.columns("year")[:1]
    series_at, units_at, powers_at = map(layout.columns, ("series", "unit", "power"))
    implied = None if years or columns[0].year else _implied_year(layout)
    part, found = _column(0, [table.part] if table.part else []), []
    for index, cells in table.rows.items():
        year = read_year(cell_at(cells, years[0])) if years else implied
        series = tuple(filter(None, (cell_at(cells, c) for c in series_at)))
        labels = part.labels | {name: cell_at(cells, c) for name, c in named.items()}
        unit = ", ".join(filter(None, (cell_at(cells, c) for c in units_at)))
        power = re.match(r"-?[0-9]{1,2}\b", cell_at(cells, powers_at[0])) if powers_at else None
        fault = _slip(layout, cells, columns[0])
        row = Row(
            grid.at(index), index + 1, fault, unit, int(power[0]) if power else None, numerals
        )
        for c in columns:
            if when := c.year or year:
                both = labels | c.labels if c.labels else labels
                names = series + c.series + part.series
                found.append(Figure(cell_at(cells, c.at), when, names, both, row))
    if not found:
        raise DataError(
            f"{row.where}: {shown(cell_at(cells, years[0]))} is not a single year, such as 2010, "
            f"and no other row for {table.place} has one."
        )
    return found


def _figure_columns(table: Table) -> list[_Column]:
    layout = table.layout
    if table.column is not None:
        return [_Column(table.column)]
    if across := sorted(layout.columns("years across") + layout.columns("ages across")):
        first: dict[tuple[str, ...], int] = {}
        for c in across:
            if first.setdefault(tuple(layout.headings[c]), c) != c:
                where, heading = layout.grid.at(layout.start - 1), layout.heading(c)
                raise DataError(f"{where}: two columns are headed {heading}. Delete one.")
        return [_column(c, layout.headings[c]) for c in across]
    if values := layout.columns("value"):
        return [_Column(values[0])]
    if numeric := [c for c in layout.columns("") if _is_numeric(table, c)]:
        return [_column(c, layout.headings[c]) for c in numeric]
    raise DataError(f"{layout.grid.name} has no column of numbers. Head that column 'Value'.")


def _is_numeric(table: Table, column: int) -> bool:
    rows = [*table.layout.grid.rows[table.layout.start :][:100], *list(table.rows.values())[:300]]
    given = [cell for row in rows if not is_missing(cell := cell_at(row, column))]
    return 2 * sum(map(is_number, given)) >= len(given) > 0


def _column(at: int, headings: list[str]) -> _Column:
    column = _Column(at)
    for text in headings:
        if year := read_year(text):
            column.year = year
        elif read_sex(text) and "sex" not in column.labels:
            column.labels["sex"] = text
        elif read_ages(text, False):
            column.labels["age"] = text
        elif (
            meanings.is_central(text)
            or meanings.is_estimate(text)
            or "variant" in words(text).split()[-1:]
        ):
            column.labels["variant"] = text
        else:  # DataBank writes "Population, total [SP.POP.TOTL]".
            coded = re.fullmatch(r"(.+) \[([\w.]+)\]", text)
            column.series += (text, *coded.groups()) if coded else (text,)
    return column


def _label_columns(table: Table, columns: list[_Column]) -> dict[str, int]:
    """Return the columns that may tell one figure from another in the same year."""
    layout, taken = table.layout, {column.at for column in columns}
    others = [c for c in layout.columns("") if c not in taken and not _is_numeric(table, c)]
    others += layout.columns("label")
    named = {
        layout.heading(c): c for c in others + layout.columns("unit") + layout.columns("name")[1:]
    }
    return named | {role: c for role in ("sex", "age", "variant") for c in layout.columns(role)[:1]}


def _implied_year(layout: Layout) -> int:
    for text in (layout.grid.title, layout.titles, layout.grid.name):
        # A year that is joined to letters, as in WPP2019, is an edition's.
        years = set(re.findall(r"(?<![^\W_])(?:19|20|21)[0-9]{2}(?![^\W_])", text))
        if len(years) == 1:
            return int(years.pop())
    raise DataError(
        f"{layout.grid.name} does not say which year it is for. Add a column headed 'Year', or "
        "put the year in the file's name."
    )


def _slip(layout: Layout, cells: list[str], first: _Column) -> str:
    """An unquoted comma in "Korea, Rep." would move every figure on by a column."""
    advice = "A name or a number that contains the separator must be in quotation marks."
    if len(cells) > len(layout.headings) + (layout.start - layout.top > 1):
        return f"has more cells than there are headings. {advice}"
    cell = cell_at(cells, first.at)
    if first.year and not is_missing(cell) and re.match("[A-Za-z]{2}", cell):
        return f"has {shown(cell)} under {first.year}, where a number belongs. {advice}"
    return ""


def chosen(found: list[Figure], indicator: Indicator, where: str) -> list[Figure]:
    """Return the figures that have each of the names, codes or labels in `indicator`."""
    wanted = [] if indicator is None else [indicator] if isinstance(indicator, str) else indicator
    if not isinstance(wanted, list | tuple) or not all(isinstance(one, str) for one in wanted):
        raise TypeError(f"indicator must be a name or a code, or a list of them, not {indicator!r}")
    for one in wanted:
        names = {name for f in found for name in (*f.series, *f.labels.values()) if name}
        same = {
            name for name in names if _spelled(one) in map(_spelled, [name, *name.split(": ", 1)])
        }
        same = (
            same & {one}
            or same
            or {name for name in names if _meaning(one) and _meaning(name) == _meaning(one)}
        )
        if not same:
            if not names:
                raise DataError(f"{where} has no indicator {shown(one)}: it does not name its own.")
            near = "; ".join(shown(name, 120) for name in nearest(one, sorted(names)))
            raise DataError(f"{where} has no indicator {shown(one)}. The nearest are: {near}.")
        found = [f for f in found if not same.isdisjoint((*f.series, *f.labels.values()))]
    return found


def _spelled(name: str) -> str:
    return words(name.lower().replace("+", " plus"))


def _meaning(label: str) -> object:
    return read_sex(label) or read_ages(label, False)


def in_total(found: list[Figure], but: Iterable[str] = ()) -> list[Figure]:
    """Where a file has parts and their total, keep the total. Among projections, keep the main."""
    for name in sorted({name for figure in found for name in figure.labels} - set(but)):
        given = {figure.labels.get(name, "") for figure in found}
        usual = set(filter(meanings.is_central if name == "variant" else meanings.is_total, given))
        if usual:
            usual |= set(filter(meanings.is_estimate, given)) if name == "variant" else {""}
            found = [figure for figure in found if figure.labels.get(name, "") in usual]
    return found


def differences(rivals: list[Figure]) -> Iterator[str]:
    """Say what tells some figures apart, such as "sex is 'Female' or 'Male'"."""
    named = [{"the indicator": " ".join(f.series[-1:]), **f.labels} for f in rivals]
    for name in dict.fromkeys(name for labels in named for name in labels):
        if len(given := list(dict.fromkeys(labels.get(name, "") for labels in named))) > 1:
            more = f", or one of {len(given) - 3} more" if given[3:] else ""
            yield f"{name} is {' or '.join(map(shown, given[:3]))}{more}"
