"""Whether a file counts people or thousands, checked against the size of the country."""

import statistics
import warnings
from contextlib import suppress
from typing import NamedTuple

from olgbook import world
from olgbook.core.errors import DataError
from olgbook.data.reading.figures import Figure
from olgbook.data.reading.labels import (
    MEN,
    WOMEN,
    words,
)
from olgbook.data.reading.tables import Table
from olgbook.data.reading.units import people_in

_UNITS = {1.0: "people", 1e3: "thousands", 1e6: "millions"}
_UN_HEADINGS = {"country code", "loc id", "location code"}


class Count(NamedTuple):
    """One file's eight age groups in one year. `sex` is empty if nothing says which it is."""

    file: str
    sex: str
    year: int
    people: tuple[float, ...]


def known_sizes(table: Table) -> dict[int, float]:
    """Return the book's own count of the country's people, in thousands, if it has one."""
    for text in filter(None, table.place):
        with suppress(DataError):
            return dict(world.pyramids(text).sum())
    return {}


def unit_of(table: Table, figure: Figure, counts: list[Count], known: dict[int, float]) -> float:
    """Return how many people a 1 stands for: as the file says, or as the country's size shows."""
    layout, name = table.layout, table.layout.grid.name
    stated = people_in(
        figure.row.unit,
        *figure.series,
        layout.titles,
        *map(layout.heading, layout.columns("value")),
        name,
    )
    stated = 1.0 if figure.row.power else stated  # Its multiplier has been applied already.
    shares = [
        sum(count.people) * (2 if count.sex in (MEN, WOMEN) else 1) / (1000 * known[count.year])
        for count in counts
        if count.year in known
    ]
    scales = (1.0, 1e3, 1e6) if stated == 1e6 else (1.0, 1e3)
    fitting = next((s for s in scales if shares and 0.25 < s * statistics.median(shares) < 4), None)
    total = f"adds up to {sum(counts[0].people):,.0f} for {table.place} in {counts[0].year}"
    if stated and fitting and stated != fitting:
        raise DataError(
            f"{name} says that it counts {_UNITS[stated]}, but {total}, which looks like "
            f"{_UNITS[fitting]}. Say which is right, with unit='{_UNITS[fitting]}' or the like."
        )
    headings = {words(layout.heading(column)) for column in layout.columns("code")}
    usual = headings & _UN_HEADINGS and table.place.code.isdecimal()
    first_year = [sum(count.people) for count in counts if count.year == counts[0].year]
    if not usual and any(abs(whole - 100) < 0.5 for whole in (first_year[0], sum(first_year))):
        raise DataError(
            f"{name} adds up to 100 for {table.place}, so it seems to hold percentages and not "
            "numbers of people. If it does count people, say in what, with unit='thousands'."
        )
    if scale := fitting or (None if shares else stated or (1e3 if usual else None)):
        return scale
    if not stated and max(first_year) > 2e7:  # In thousands, that is more people than there are.
        return 1.0
    fractions = any(n % 1 for n in counts[0].people)
    if not (stated or usual or fractions or layout.columns("years across")):
        raise DataError(
            f"{name} does not say whether it counts people or thousands, and {total}. "
            "Say which, with unit='people' or unit='thousands'."
        )
    size = ", which is far from the country's population" if shares else ""
    warnings.warn(
        f"{name} {total}{size}. We took it to count {_UNITS[stated or 1e3]}. If it counts in "
        "another unit, say so with unit=.",
        stacklevel=4,
    )
    return stated or 1e3


def is_everyone(counts: list[Count], known: dict[int, float]) -> bool:
    """Say whether figures of no stated sex come, in every year, to the whole population."""
    shares = [sum(count.people) / known[count.year] for count in counts if count.year in known]
    unstated = not any(count.sex for count in counts)
    return unstated and bool(shares) and all(0.85 < share < 1.25 for share in shares)
