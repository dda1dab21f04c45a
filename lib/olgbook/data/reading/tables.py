"""One country's rows, taken from a download in a single pass."""

import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import chain, islice
from operator import itemgetter
from typing import IO, NamedTuple

from olgbook.core.errors import DataError, shown
from olgbook.data.reading import archives, limits
from olgbook.data.reading.files import Grid, grids, trimmed
from olgbook.data.reading.folded import unfolded
from olgbook.data.reading.labels import is_central, is_estimate, words
from olgbook.data.reading.layout import Layout, NoTable, cell_at, find_layout
from olgbook.world.names import Place, iso_code, matcher, matching, only

FIRST_ROWS = 1000  # These are held, to find the layout and the decimal mark.

Rows = dict[int, list[str]]


class Table(NamedTuple):
    """What a table has for one place. If it has a column for each place, `column` is this one's.

    If several worksheets or packed files have the place, `part` is the name of this one.
    """

    layout: Layout
    place: Place
    rows: Rows
    column: int | None = None
    part: str = ""


def layouts(stream: IO[bytes], name: str) -> Iterator[Layout]:
    """Yield each table of a file. Its rows can be read until the next is asked for."""
    faults: dict[int, DataError] = {0: DataError(f"{name} is empty.")}
    found: list[tuple[str, str]] = []

    def read(title: str) -> bool:
        """The UN follows its estimates with a dozen large projections, and one is enough."""
        projections = any(file == member and _is_main(sheet) for file, sheet in found)
        return _is_main(title) if projections else not archives.is_metadata(title)

    for unpacked, member in archives.members(stream, name):
        for grid in grids(unpacked, member, FIRST_ROWS, read):
            try:
                layout = find_layout(unfolded(grid, _has_table))
            except NoTable as fault:
                faults.setdefault(len(grid.rows), fault)
            else:
                found.append((member, grid.title))
                yield _filled_down(layout)
    if not found:
        raise faults[max(faults)]  # The longest is the likeliest to have been meant.


def _is_main(title: str) -> bool:
    return is_central(title) or is_estimate(title)


def _filled_down(layout: Layout) -> Layout:
    """Where a place is named only on the first of its rows, as in merged cells, repeat it."""
    grid, places = layout.grid, layout.columns("name") + layout.columns("code")
    body = [row for row in grid.rows[layout.start :] if any(row[1:])]
    named = [any(cell_at(row, column) for column in places) for row in body]
    if not any(named[:1]) or sum(named) > 0.6 * len(named):
        return layout
    across = layout.columns("years across") + layout.columns("ages across")
    labels = min([*across, *layout.columns("value"), *layout.columns(""), len(layout.roles)])
    above: list[str] = []

    def filled(row: list[str]) -> list[str]:
        if empty := next((at for at, cell in enumerate(row[:labels]) if cell), 0):
            row = above[:empty] + row[empty:]
        if len(row) > labels and any(row[:labels]):
            above[:] = row
        return row

    rows = grid.rows[: layout.start] + list(map(filled, grid.rows[layout.start :]))
    rest = map(filled, map(trimmed, grid.rest))
    return replace(layout, grid=replace(grid, rows=rows, rest=rest, text=None))


def _has_table(grid: Grid) -> bool:
    with suppress(NoTable):
        return bool(find_layout(grid))
    return False


class Search:
    """Gathers the tables that files have for a country or, given None, for their only place."""

    def __init__(self, country: str | int | None) -> None:
        self._country, self._name = country, ""
        self._is_meant = self._is_first if country is None else matcher(country)
        self._places: dict[Place, bool] = {}
        self._files: list[tuple[str, list[Table]]] = []

    @classmethod
    def of(cls, country: str | int) -> "Search":
        """Start a search for a country that must be named."""
        matcher(country)
        return cls(country)

    def add(self, stream: IO[bytes], name: str) -> None:
        """Read a file, keeping only the country's rows."""
        self._name = name
        each = [self._tables(layout) for layout in layouts(stream, name)]
        if all(tables is None for tables in each):
            asked = "the country" if self._country is None else shown(self._country)
            raise DataError(
                f"{name} has no column of countries, and neither its name nor its title mentions "
                f"{asked}. Head that column 'Country', or put the country in the file's name."
            )
        found = [table for tables in each for table in tables or ()]
        if len({table.layout.grid.name for table in found}) > 1:
            found = [t._replace(part=t.layout.grid.title or t.layout.grid.name) for t in found]
        self._files.append((name, self._closest(found)))

    def tables(self) -> list[Table]:
        """Return the tables of the one place that is meant and that every file has."""
        where = self._files[0][0] if len(self._files) == 1 else "these files"
        if self._country is None and not self._places:
            raise DataError(f"{where} has no rows below its headings.")
        country = str(next(iter(self._places))) if self._country is None else self._country
        meant = [table.place for _, tables in self._files for table in tables]
        meant = list(filter(self._is_meant, meant)) or meant
        meant = meant or matching(country, self._places, where)  # Raises, with the nearest names.
        for name, tables in self._files:
            held = {_identity(table.place) for table in tables}
            if not any(_identity(place) in held for place in meant):
                raise DataError(f"{name} has no rows for {str(meant[0])[:80]}.")
            meant = [place for place in meant if _identity(place) in held]
        distinct = {_identity(place): place for place in meant}
        only(country, list(distinct.values()), where)
        return [t for _, tables in self._files for t in tables if _identity(t.place) in distinct]

    def _closest(self, tables: list[Table]) -> list[Table]:
        """Without codes, only its exact name tells Micronesia the region from the country."""
        exact = any(t.place == (self._country, "") for t in tables)
        return [t for t in tables if not exact or t.place.name == self._country]

    def _is_first(self, place: Place) -> bool:
        if _identity(first := next(iter(self._places), place)) != _identity(place):
            raise DataError(
                f"{self._name} has figures for several places, such as {str(first)[:80]} and "
                f"{str(place)[:80]}. Choose one, with country=."
            )
        return True

    def _meant(self, place: Place) -> bool:
        if place not in self._places:
            # A publisher's own codes may hide a country, so its name is also tried alone.
            self._places[place] = self._is_meant(place) or (
                self._country is not None and self._is_meant(Place(place.name, ""))
            )
            limits.check_count(len(self._places), self._name, limits.MAX_PLACES, "places")
        return self._places[place]

    def _tables(self, layout: Layout) -> list[Table] | None:
        """Return the country's tables, or None if there is no telling whose the figures are."""
        names, codes = layout.columns("name")[:1], layout.columns("code")[:1]
        if not names + codes:
            return self._without_a_column_of_places(layout)
        kept: dict[Place, Rows] = {}

        def rows_of(row: list[str] | dict[int, str]) -> Rows | None:
            name, code = ("".join(trimmed(row[c] for c in one)) for one in (names, codes))
            if both := re.fullmatch(r"([A-Z0-9_]+): ?(.+)", name or code):  # As in "DE: Germany".
                code, name = both.groups()
            place = Place(name, code)
            return kept.setdefault(place, {}) if any(place) and self._meant(place) else None

        if layout.grid.text and self._country is not None:
            layout.grid.text.skim(names + codes, lambda cells: rows_of(cells) is not None)
        _sort_rows(layout, names + codes, rows_of)
        return [Table(layout, place, rows) for place, rows in kept.items() if rows]

    def _without_a_column_of_places(self, layout: Layout) -> list[Table] | None:
        """The countries may head the columns. Otherwise the file's name or title must say."""
        rows: Rows = {}
        _sort_rows(layout, [0], lambda _: rows)
        across = {c: Place(layout.heading(c), "") for c in layout.columns("")}
        several = sum(len(p.name) > 2 and bool(iso_code(p.name)) for p in across.values()) > 1
        if self._country is not None:
            if several or any(map(self._is_meant, across.values())):
                return [Table(layout, p, rows, c) for c, p in across.items() if self._meant(p)]
            for name in _countries_in(f"{layout.grid.name}; {layout.grid.title}; {layout.titles}"):
                if self._is_meant(place := Place(name.title(), "")):
                    return [Table(layout, place, rows)]
        return None


def _countries_in(text: str) -> Iterator[str]:
    """Yield the longest names in a text, so that "South Sudan" or "East Germany" is no other."""
    left = [word for part in text.split("; ")[:30] for word in [*words(part).split(), "|"]]
    before = ""
    while left:
        names = (" ".join(left[:count]) for count in range(6, 0, -1) if "|" not in left[:count])
        name = next((name for name in names if iso_code(name)), left[0])
        word = len(name) > 3 or (len(name) == 3 and name.upper() in text)  # "Per" is not Peru.
        if word and not re.fullmatch("(north|south|east|west)(ern)?", before):
            yield name
        before, left = name, left[len(name.split()) :]


def _identity(place: Place) -> str:
    return iso_code(place.code or place.name) or place.identity


def _sort_rows(
    layout: Layout, columns: list[int], rows_of: Callable[[list[str]], Rows | None]
) -> None:
    """Put each row where `rows_of` says, asking it only once about the cells in `columns`."""
    grid, cells, width = layout.grid, itemgetter(*columns), max(columns) + 1
    headings, known = grid.rows[layout.top : layout.start], dict[object, Rows | None]()
    lines = chain(grid.rows[layout.start :], islice(grid.rest, limits.MAX_STREAMED_ROWS))
    index = held = 0
    for index, line in enumerate(lines, layout.start):  # The time goes here, so do little.
        if len(line) < width:
            continue
        if (label := cells(line)) not in known:
            if len(row := trimmed(line)) < 2 or row in headings:  # A footnote, or a new page.
                continue
            known[label] = rows_of(line)
        if (rows := known[label]) is not None and len(row := trimmed(line)) > 1:
            rows[index], held = row, held + len(row)
            limits.check_count(held, grid.name, 4 * limits.MAX_FIGURES, "cells for one place")
    limits.check_count(index, grid.name, limits.MAX_STREAMED_ROWS, "rows")
