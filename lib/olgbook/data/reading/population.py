"""The Kenya model's age groups, from the United Nations' population files."""

import math
import re
from bisect import bisect_right
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

import pandas as pd

from olgbook.core.errors import DataError, shown
from olgbook.data.reading.ages import Ages, read_ages
from olgbook.data.reading.files import FilePath, Grid
from olgbook.data.reading.folded import read_table
from olgbook.data.reading.layout import COUNTRY_HEADINGS, Table, country_table
from olgbook.data.reading.numerals import is_missing
from olgbook.data.reading.paths import files_at
from olgbook.kenya import AGE_GROUPS
from olgbook.world.names import key, matching, only

_HEADINGS = {**COUNTRY_HEADINGS, "age": ("age", "age group", "agegrp"), "sex": ("sex",)}
_STARTS = [int(re.split("[-+]", group)[0]) for group in AGE_GROUPS]
_SEXES = {
    "men": ("m", "male", "males", "men"),
    "women": ("f", "female", "females", "women"),
    "both sexes": ("b", "both", "both sexes", "total"),
}


class Count(NamedTuple):
    """One file's eight age groups in one year. `sex` is empty if nothing says which it is."""

    file: str
    sex: str
    year: int
    people: tuple[float, ...]


def read_pyramids(paths: FilePath | Iterable[FilePath], country: str | int) -> pd.DataFrame:
    """Return thousands of people: a row for each of `kenya.AGE_GROUPS`, a column for each decade.

    `paths` are the files for men and for women, of estimates and of projections, in any order:
    a list of them, their folder, or a pattern such as "pop*.txt". The figures are as published.
    `run_kenya` adapts them to the model, and says how.
    """
    given = paths if isinstance(paths, Iterable) and not isinstance(paths, str) else [paths]
    files = [file for path in given for file in files_at(path, _population_files)]
    if not files:
        raise DataError("No population files were given. If you used glob, check its folder.")
    found = [_table(path) for path in files]
    _check_one_variant([table.grid.name for table in found])
    identity = _identity(found, country)
    by_year: dict[int, list[Count]] = {}
    for table in found:
        for count in _counts(table, identity):
            by_year.setdefault(count.year, []).append(count)
    if not by_year:
        raise DataError("The files have no column for a year that ends in 0, such as 1990.")
    columns = {year: _add_sexes(by_year[year]) for year in sorted(by_year)}
    return pd.DataFrame(columns, index=pd.Index(AGE_GROUPS, name="Age"))


def _population_files(files: list[Path]) -> list[Path]:
    """Pick from a folder, which may also hold other projections, or death rates laid out alike."""
    named = [file for file in files if re.match(r"pop[mfb](proj|[^a-z])", file.name, re.I)]
    if any("projmed" in file.name.lower() for file in named):
        return [file for file in named if not re.search("proj(?!med)", file.name, re.I)]
    return named or [file for file in files if _has_ages(file)]


def _has_ages(file: Path) -> bool:
    try:
        return _find(read_table(file, _find)) is not None
    except DataError:
        return False


def _find(grid: Grid) -> Table | None:
    return country_table(grid, _HEADINGS, "age")


def _table(path: FilePath) -> Table:
    grid = read_table(path, _find)
    if (table := _find(grid)) is None:
        raise DataError(
            f"{grid.name} has no row of headings with 'name' or 'country_code', 'age', and a "
            "column for each year, as in the UN file popM.txt."
        )
    return table


def _check_one_variant(names: list[str]) -> None:
    variants = {m[1].lower(): n for n in names if (m := re.search("proj(med|high|low)", n, re.I))}
    if len(variants) > 1:
        raise DataError(f"{' and '.join(variants.values())} are different projections. Use one.")


def _identity(found: list[Table], country: str | int) -> str:
    """Return the one place that `country` means and that every file has."""
    everywhere = dict.fromkeys(place for table in found for place in table.places)
    meant = matching(country, everywhere, "these files")
    for table in found:
        held = {place.identity for place in table.places}
        if not any(place.identity in held for place in meant):
            raise DataError(f"{table.grid.name} has no rows for {str(meant[0])[:80]}.")
        meant = [place for place in meant if place.identity in held]
    return only(country, meant, "these files")


def _sex_in_name(name: str) -> str:
    words = key(name).split()
    if code := re.search(r"(?<![a-z])pop ?([mfb])(?:proj|(?![a-z]))", " ".join(words)):
        words = [code[1]]
    else:
        words = [word for word in words if len(word) > 1 and word != "total"]
    found = [sex for sex, labels in _SEXES.items() if set(words) & set(labels)]
    return found[0] if len(found) == 1 else ""


def _sex(table: Table, index: int) -> str:
    if "sex" not in table.columns:
        return _sex_in_name(table.grid.name)
    label = table.cell(index, "sex")
    for sex, labels in _SEXES.items():
        if key(label) in labels:
            return sex
    raise DataError(f"{table.grid.at(index)}: the sex {shown(label)} is not male, female or both.")


def _counts(table: Table, identity: str) -> Iterator[Count]:
    by_sex: dict[str, list[int]] = {}
    for place, rows in table.places.items():
        for index in rows if place.identity == identity else ():
            if key(table.cell(index, "age")) not in ("total", "all", "all ages"):
                by_sex.setdefault(_sex(table, index), []).append(index)
    if not by_sex:
        raise DataError(f"{table.grid.name} has only a total for this country, and no ages.")
    for sex, rows in by_sex.items():
        groups = _age_groups(table, rows)
        for year in table.years:
            if year % 10 == 0:
                people = (math.fsum(_people(table, i, year) for i in group) for group in groups)
                yield Count(table.grid.name, sex, year, tuple(people))


def _people(table: Table, index: int, year: int) -> float:
    cell, where = table.cell(index, year), f"{table.grid.at(index)}, year {year}"
    if is_missing(cell):
        raise DataError(f"{where}: the number of people is missing.")
    number = float(table.numerals.read(cell, where))
    if not 0 <= number <= 1e12:
        raise DataError(f"{where}: {shown(cell)} cannot be a number of people.")
    return number


def _labelled(table: Table, rows: list[int]) -> dict[Ages, int]:
    found: dict[Ages, int] = {}
    for index in rows:
        table.check_width(index)
        label, where = table.cell(index, "age"), table.grid.at(index)
        if (ages := read_ages(label)) is None:
            raise DataError(f"{where}: {shown(label)} is not an age group such as 15-19 or 100+.")
        earlier = found.setdefault(ages, index)
        if table.grid.rows[earlier] != table.grid.rows[index]:
            raise DataError(f"{where}: the age {shown(label)} is also in row {earlier + 1}.")
    return found


def _age_groups(table: Table, rows: list[int]) -> list[list[int]]:
    """Sort rows into the eight groups, making sure that every age is counted exactly once."""
    groups: list[list[int]] = [[] for _ in AGE_GROUPS]
    expected = 0.0
    for (first, last), index in sorted(_labelled(table, rows).items()):
        where, label = table.grid.at(index), shown(table.cell(index, "age"))
        group = bisect_right(_STARTS, first) - 1
        if first > expected:
            raise DataError(
                f"{where}: no row has the ages {expected:g}-{first - 1}, below {label}."
            )
        if first < expected:
            raise DataError(f"{where}: the ages {label} overlap those of another row.")
        if bisect_right(_STARTS, last) - 1 != group:
            raise DataError(f"{where}: {label} does not fit in one of {', '.join(AGE_GROUPS)}.")
        groups[group].append(index)
        expected = last + 1
    if expected <= 100:
        raise DataError(f"{where}: no row has the ages from {expected:g} up, above {label}.")
    return groups


def _add_sexes(counts: list[Count]) -> list[float]:
    """Add men to women. A year in both the estimates and the projections counts once."""
    distinct = list({(count.sex, count.people): count for count in counts}.values())
    sexes = [count.sex for count in distinct]
    if sexes.count("both sexes") == 1 and len(set(sexes)) == len(sexes) and "" not in sexes:
        return list(distinct[sexes.index("both sexes")].people)
    if len(sexes) == 2 and "both sexes" not in sexes and (sexes[0] != sexes[1] or not sexes[0]):
        one, other = distinct
        if one.people != other.people or all(sexes):
            return [a + b for a, b in zip(one.people, other.people, strict=True)]
    listed = ", ".join(f"{count.file} ({count.sex or 'sex not stated'})" for count in counts[:6])
    raise DataError(
        f"For {counts[0].year} we need one set of figures for men and one for women, but have: "
        f"{listed}. Add any file that is missing, or put 'male', 'female' or 'both' in a file's "
        "name to say what it counts."
    )
