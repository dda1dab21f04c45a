"""Whether a file counts people or thousands, checked against the size of the country."""

import statistics
import warnings
from contextlib import suppress
from typing import NamedTuple

from olgbook import world
from olgbook.core.errors import DataError
from olgbook.data.reading.figures import Figure
from olgbook.data.reading.labels import MEN, WOMEN, words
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
    if _are_percentages(counts):
        raise DataError(
            f"{name} adds up to 100 for {table.place}, so it seems to hold percentages and not "
            "numbers of people. If it does count people, say in what, with unit='thousands'."
        )
    if fitting:
        return fitting
    headings = {words(layout.heading(column)) for column in layout.columns("code")}
    if headings & _UN_HEADINGS and table.place.code.isdecimal():
        return stated or 1e3
    wide = bool(layout.columns("years across"))
    if shares:
        if wide and not stated:
            return 1e3  # As in the UN's popM.txt. `check_total` warns.
        raise DataError(
            f"{name} {total}, which is far from the country's population in people or in "
            "thousands. It may count something else, such as deaths. If it does count people, "
            "say in what, with unit='people', 'thousands' or 'millions'."
        )
    if stated or sum(counts[0].people) > 2e7:  # In thousands, that is more people than there are.
        return stated or 1.0
    if not (wide or any(n % 1 for n in counts[0].people)):
        raise DataError(
            f"{name} does not say whether it counts people or thousands, and {total}. "
            "Say which, with unit='people' or unit='thousands'."
        )
    warnings.warn(
        f"{name} {total}. We took it to count thousands. If it does not, say so with unit=.",
        stacklevel=4,
    )
    return 1e3


def _are_percentages(counts: list[Count]) -> bool:
    """Say whether, in every year, each sex adds up to 100 or the two together do."""
    totals = ([sum(c.people) for c in counts if c.year == y] for y in {c.year for c in counts})
    return all(any(abs(n - 100) < 0.5 for n in (*year, sum(year))) for year in totals)


def check_total(totals: dict[int, float], known: dict[int, float], table: Table) -> None:
    """Warn if the thousands that were read are not about the whole of the country's people."""
    shares = {year: total / known[year] for year, total in totals.items() if year in known}
    if shares and not 0.75 < (share := statistics.median_low(shares.values())) < 1.33:
        year = next(year for year in shares if shares[year] == share)
        warnings.warn(
            f"The figures for {table.place} come to {1000 * totals[year]:,.0f} people in {year}, "
            f"far from the country's population of about {1000 * round(known[year]):,}. Check that "
            "they count everyone, and confirm or change their unit with unit=.",
            stacklevel=3,
        )


def is_everyone(counts: list[Count], known: dict[int, float]) -> bool:
    """Say whether figures of no stated sex come, in every year, to the whole population."""
    shares = [sum(count.people) / known[count.year] for count in counts if count.year in known]
    unstated = not any(count.sex for count in counts)
    return unstated and bool(shares) and all(0.85 < share < 1.25 for share in shares)
