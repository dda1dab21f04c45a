"""Finding a table among a file's first rows, and what each of its columns holds."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from numbers import Real

from olgbook.core.errors import DataError
from olgbook.data.reading.ages import read_ages
from olgbook.data.reading.files import Grid
from olgbook.data.reading.labels import is_total, name_and_year, read_sex, read_year, role
from olgbook.data.reading.numerals import is_missing, is_number
from olgbook.world.names import iso_code

SEARCHED = 200  # rows that are not blank
_SAMPLED = 60  # rows below the headings
_PERIOD = re.compile(r"[12][0-9]{3} ?([-–/][0-9]{2,4}|-?[QM][0-9]{1,2})")


class NoTable(DataError):
    """Nothing here is laid out as a table of figures, though another worksheet may be."""


@dataclass(frozen=True)
class Layout:
    """A grid's table. Its `headings` are a list for each column, since they may be stacked.

    `roles` has those of `labels.role`, and also "years across" and "ages across" for a column of
    one year or age, "label" for other text, and nothing for other numbers.
    """

    grid: Grid
    top: int
    start: int  # The first row below the headings.
    headings: list[list[str]]
    roles: list[str]

    def columns(self, wanted: str) -> list[int]:
        """Return the columns that have a role, with the best heading first."""
        found = [column for column, has in enumerate(self.roles) if has == wanted]
        return sorted(found, key=lambda column: role(self.heading(column))[1])

    def heading(self, column: int) -> str:
        """Return a column's lowest heading."""
        return self.headings[column][-1] if self.headings[column] else ""

    @property
    def titles(self) -> str:
        """The text above the headings."""
        return "; ".join(cell for row in self.grid.rows[: self.top] for cell in row if cell)


def cell_at(row: list[str], column: int) -> str:
    """Return a row's cell, which is empty if the row is too short."""
    return row[column] if column < len(row) else ""


def find_layout(grid: Grid) -> Layout:
    """Return the first table that has figures by year or by age."""
    fault = "no headings"
    for top in _candidates(grid.rows):
        layout = _layout(grid, top)
        periods = list(filter(_PERIOD.fullmatch, grid.rows[top]))
        if periods[1:] and not layout.columns("years across"):
            raise NoTable(
                f"{grid.at(top)} has periods such as {periods[0]}, not single years. Download "
                "annual figures, or head each column with the year that it stands for."
            )
        if not {"year", "age", "years across", "ages across"} & set(layout.roles):
            fault = "no column of years or of ages, and no column for each"
        elif not {"", "value", "years across", "ages across"} & set(layout.roles):
            fault = "no column of numbers"
        else:
            return layout
    raise NoTable(
        f"{grid.name} is not a table of figures by country and year: it has {fault}. If your "
        "download came with other files, the figures may be in one of those."
    )


def _candidates(rows: list[list[str]]) -> Iterator[int]:
    """Yield the rows that might be headings, with the likeliest first."""
    filled = [index for index, row in enumerate(rows) if row][:SEARCHED]
    roles = {index: {role(cell)[0] for cell in rows[index]} for index in filled}
    yield from (index for index in filled if roles[index] & {"name", "code"})
    for index, below in zip(filled, filled[1:], strict=False):
        headed = roles[index] & {"year", "age"} or not _has_figures(rows[index][1:])
        if headed and len(rows[index]) > 1 and _has_figures(rows[below]):
            yield index


def _has_figures(row: list[str]) -> bool:
    return any(is_number(cell) and not _is_year(cell) for cell in row)


def _is_year(cell: str) -> bool:
    return 1800 <= (read_year(cell) or 0) <= 2200


def _spans_columns(row: list[str]) -> bool:
    """Say whether a row beside the headings is more of them, as when "Male" lies over the ages."""
    first = cell_at(row, 0)
    over = not first or (
        role(first)[0] in ("year", "age", "sex") and len(list(filter(None, row))) > 2
    )
    return bool(row) and over


def _layout(grid: Grid, top: int) -> Layout:
    rows, start = grid.rows, top + 1
    named = [c for c, cell in enumerate(rows[top]) if role(cell)[0] in ("name", "code")]
    while named and start < len(rows) and _continues(rows[start], named):
        start += 1
    while top and _spans_columns(rows[top - 1]):
        top -= 1
    sample = [row for row in rows[start:] if len(row) > 1 and row not in rows[top:start]]
    sample = sample[:_SAMPLED]
    headings = _stacked([_undated(row) for row in rows[top:start]])
    roles = [
        _role(stack, [cell_at(row, c) for row in sample], bool(named))
        for c, stack in enumerate(headings)
    ]
    if roles.count("ages across") < 3:
        roles = ["" if has == "ages across" else has for has in roles]
    # Other columns of years may be those of a source, or of a census.
    dated = {"year", "years across"} & set(roles)
    within = "year" if not dated and roles.count("years within") == 1 else ""
    roles = [within if has == "years within" else has for has in roles]
    for column, stack in enumerate(headings):
        if (
            "year" not in roles
            and not dated
            and not roles[column]
            and (parts := name_and_year(stack[-1]))
        ):
            stack[-1:], roles[column] = parts, "years across"
    if not {"name", "code"} & set(roles):
        _find_countries(roles, sample)
    return Layout(grid, top, start, headings, roles)


def _continues(row: list[str], named: list[int]) -> bool:
    filled = [cell for cell in row if cell]
    labels = all(_is_year(c) or read_sex(c) or read_ages(c) or is_total(c) for c in filled)
    return len(filled) > 1 and labels and not any(cell_at(row, column) for column in named)


def _undated(row: list[str]) -> list[str]:
    """In a row of ages, put back the two that a spreadsheet may have made into dates."""
    if sum(bool(read_ages(cell, False)) for cell in row) < 3:
        return row
    dated = {
        c: ages for c in row if len(c) < 20 and not read_ages(c, False) and (ages := read_ages(c))
    }
    return [f"{dated[cell][0]}-{dated[cell][1]}" if cell in dated else cell for cell in row]


def _stacked(rows: list[list[str]]) -> list[list[str]]:
    """Return each column's headings. An upper one stands for the empty cells to its right."""
    stacks: list[list[str]] = [[] for _ in range(max(map(len, rows)))]
    headed = {column for row in rows for column, cell in enumerate(row) if cell}
    for row in rows:
        carried = ""
        for column in sorted(headed):
            cell = cell_at(row, column)
            if cell or carried:
                stacks[column].append(cell or carried)
            if cell and row is not rows[-1]:
                carried = "" if role(cell)[0] else cell
    return stacks


def _role(stack: list[str], cells: list[str], named: bool) -> str:
    """Tell what a column holds from its heading or, if that says nothing, from its cells."""
    known, given = role(stack[-1])[0] if stack else "", [c for c in cells if not is_missing(c)]

    def mostly(test: Callable[[str], object]) -> bool:
        return sum(bool(test(cell)) for cell in given) > 0.7 * len(given)

    if any(read_year(text) for text in stack):
        return "years across"
    if known in ("year", "age", "sex") and cells and not given:
        return "aside"  # The OECD follows TIME_PERIOD with an empty "Time period".
    if known in ("year", "age") and not (
        named or any(map(read_year if known == "year" else _is_age, given))
    ):
        return "label"  # The row is a title, such as "Age class: Total".
    if known == "name" and mostly(lambda cell: len(cell) <= 3 and cell.isupper()):
        return "code"
    if known and known != "aside":
        return known
    if any(read_ages(text, False) for text in stack):
        return "ages across"
    if mostly(_is_age) and any("-" in c or not is_number(c) for c in given if read_ages(c, False)):
        return "age"
    if mostly(read_sex) and not all(map(is_total, given)) and max(map(len, given)) > 1:
        return "sex"
    if not known and mostly(lambda cell: _is_year(cell) and (cell.isdecimal() or not stack)):
        return "years within"
    if known or not stack:
        return "aside"
    return "label" if 2 * sum(map(is_number, given)) < len(given) else ""


def _is_age(cell: str) -> bool:
    return bool(read_ages(cell, dates=not is_number(cell)) or is_total(cell))


def _find_countries(roles: list[str], sample: list[list[str]]) -> None:
    """Give the role of "name" to the column that names the most countries, if any does."""

    def countries(column: int) -> int:
        cells = [cell for row in sample if not is_number(cell := cell_at(row, column))]
        named = [cell for cell in cells if iso_code(cell) and (len(cell) > 3 or cell.isupper())]
        return len(named) if len(named) > 0.3 * len(sample) or len(set(named)) > 2 else 0

    free = [column for column, has in enumerate(roles) if has in ("label", "aside")]
    if free and countries(best := max(free, key=countries)):
        roles[best] = "name"


def whole_year(name: str, year: object) -> int:
    """Return a year that was given as a number or as text."""
    if isinstance(year, Real | str) and re.fullmatch(r"[0-9]{1,9}(\.0)?", str(year).strip()):
        return int(float(year))
    raise TypeError(f"{name} must be a whole number such as 2010, not {year!r}")
