"""From one year's figures by age to the Kenya model's groups, with everyone counted once."""

import math
import re
from bisect import bisect_right

from olgbook.core.errors import DataError, shown
from olgbook.data.reading.ages import Ages, read_ages
from olgbook.data.reading.figures import Figure, differences
from olgbook.data.reading.labels import is_total, words
from olgbook.data.reading.numerals import is_missing
from olgbook.kenya import AGE_GROUPS

_STARTS = [int(re.split("[-+]", group)[0]) for group in AGE_GROUPS]
_OPEN = ("y open", "open ended age class")  # Eurostat's oldest, who start where the others end.
_NO_AGE = ("unk", "unknown", "not stated", "age unknown", "median age", "average age")


def is_an_age(label: str) -> bool:
    """Say whether a label is for some ages, and not for a total or for people of unknown age."""
    return not is_total(label) and words(label) not in _NO_AGE


def grouped(figures: list[Figure]) -> tuple[float, ...]:
    """Add up the narrowest bands that cover every age. Wider ones must agree with them."""
    bands = _bands([figure for figure in figures if not is_missing(figure.cell)])
    groups, used, age = [0.0] * len(_STARTS), dict[Ages, float](), 0.0
    while starting := [ages for ages in bands if ages[0] == age]:
        # The narrowest band will not do if it leaves a gap that a wider one would cover.
        ages = min(starting, key=lambda one: (not _reaches_the_oldest(one, bands), one))
        group, figure = bisect_right(_STARTS, ages[0]) - 1, bands[ages]
        if bisect_right(_STARTS, ages[1]) - 1 != group:
            raise DataError(
                f"{figure.row.where}: {shown(figure.labels['age'])} does not fit in one of "
                f"{', '.join(AGE_GROUPS)}. The model needs narrower age groups."
            )
        used[ages], age = _people(figure), ages[1] + 1
        groups[group] += used[ages]
    if age <= 100 or any(first > age for first, _ in bands):
        raise _gap(figures, bands, age)
    for (first, last), figure in bands.items():
        parts = math.fsum(n for ages, n in used.items() if first <= ages[0] and ages[1] <= last)
        if (first, last) not in used and abs(_people(figure) - parts) > 0.02 * parts + 1:
            raise DataError(
                f"{figure.row.where}: the ages {shown(figure.labels['age'])} overlap those of "
                "other rows, and are not their sum."
            )
    return tuple(groups)


def _reaches_the_oldest(ages: Ages, bands: dict[Ages, Figure]) -> bool:
    reached = {ages[1] + 1}
    for first, last in bands:  # They are in order.
        reached |= {last + 1} if first in reached else set()
    return max(reached) > 100


def _bands(figures: list[Figure]) -> dict[Ages, Figure]:
    found: dict[Ages, Figure] = {}
    for figure in sorted(figures, key=lambda figure: words(figure.labels["age"]) in _OPEN):
        label = figure.labels["age"]
        ages = read_ages(label)
        if words(label) in _OPEN:
            ages = (
                int(max((last for _, last in found if last < math.inf), default=-1)) + 1,
                math.inf,
            )
        if ages is None:
            raise DataError(
                f"{figure.row.where}: {shown(label)} is not an age group such as 15-19 or 100+."
            )
        earlier = found.setdefault(ages, figure)
        if earlier is not figure and earlier.number() != figure.number():
            apart = "; and ".join(differences([earlier, figure]))
            advice = f" There {apart}. Choose one, with indicator=." if apart else ""
            raise DataError(
                f"{figure.row.where}: the age {shown(label)} is also in row {earlier.row.number}, "
                f"with another figure for {figure.year}.{advice}"
            )
    firsts = sorted(first for first, last in found if first == last)
    if len(firsts) == len(found) > 13 and all(age % 5 == 0 or age == 1 for age in firsts):
        lasts = [*(age - 1 for age in firsts[1:]), math.inf]  # Each is named by its first age.
        return {(a, b): found[a, a] for a, b in zip(firsts, lasts, strict=True)}
    return dict(sorted(found.items()))


def _people(figure: Figure) -> float:
    if not 0 <= (number := float(figure.number())) <= 1e12:
        raise DataError(f"{figure.where}: {shown(figure.cell)} cannot be a number of people.")
    return number


def _gap(figures: list[Figure], bands: dict[Ages, Figure], age: float) -> DataError:
    for figure in figures:
        if is_missing(figure.cell) and (read_ages(figure.labels["age"]) or [None])[0] == age:
            return DataError(f"{figure.where}: the number of people is missing.")
    above = [(ages, figure) for ages, figure in bands.items() if ages[0] > age]
    (first, _), figure = above[0] if above else list(bands.items())[-1]
    where, label = figure.row.where, shown(figure.labels["age"])
    if above:
        return DataError(f"{where}: no row has the ages {age:g}-{first - 1}, below {label}.")
    return DataError(f"{where}: no row has the ages from {age:g} up, above {label}.")
