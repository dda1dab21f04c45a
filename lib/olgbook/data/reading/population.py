"""The Kenya model's age groups, from files that count people by age."""

import re
from collections import defaultdict
from collections.abc import Iterable
from pathlib import Path

import pandas as pd

from olgbook.core.errors import DataError, shown
from olgbook.data.reading import cohorts
from olgbook.data.reading.ages import age_within
from olgbook.data.reading.figures import Figure, Indicator, chosen, figures, in_total
from olgbook.data.reading.files import FilePath, opened
from olgbook.data.reading.labels import (
    BOTH,
    MEN,
    WOMEN,
    is_central,
    is_estimate,
    read_sex,
    sex_within,
    words,
)
from olgbook.data.reading.limits import MAX_UNPACKED
from olgbook.data.reading.numerals import is_missing
from olgbook.data.reading.paths import files_at
from olgbook.data.reading.sizes import Count, check_total, is_everyone, known_sizes, unit_of
from olgbook.data.reading.tables import Search, Table, layouts
from olgbook.data.reading.units import PEOPLE
from olgbook.kenya import AGE_GROUPS

_NOT_PEOPLE = re.compile(
    r"\b(percent(age)?|per cent|pc|pct|rates?|ratio|share|density|deaths?|births|expectancy)\b"
)
_NUMBERED = {"0": BOTH, "1": MEN, "2": WOMEN}  # As the US Census Bureau has them.


def read_pyramids(
    paths: FilePath | Iterable[FilePath],
    country: str | int,
    *,
    unit: str | None = None,
    indicator: Indicator = None,
) -> pd.DataFrame:
    """Return thousands of people: a row for each of `kenya.AGE_GROUPS`, a column for each decade.

    `paths` is one file, or several for men and women, estimates and projections, in any order:
    a list of them, their folder, or a pattern such as "pop*.txt". If a message asks for them,
    `unit` says what the files count in, such as "people", and `indicator` picks by a label.
    The figures are as published. `run_kenya` adapts them to the model, and says how.
    """
    search, scale = Search.of(country), PEOPLE.factor(unit) if isinstance(unit, str) else None
    if unit is not None and scale is None:
        raise DataError(f"unit must be {PEOPLE.examples}, not {shown(unit)}.")
    given = paths if isinstance(paths, Iterable) and not isinstance(paths, str) else [paths]
    files = [file for path in given for file in files_at(path, _population_files)]
    if not files:
        raise DataError("No population files were given. If you used glob, check its folder.")
    for file in files:
        with opened(file, MAX_UNPACKED) as (stream, name):
            search.add(stream, name)
    tables = search.tables()
    counted, faults = [], []
    for table in tables:
        try:
            counted.append((table, _people_by_age(table, indicator)))
        except DataError as fault:
            if not table.part:  # A workbook may have deaths or totals beside its people.
                raise
            faults.append(fault)
    if not counted:
        raise faults[0]
    _check_one_variant(counted)
    known = known_sizes(tables[0])
    counts = []
    for table, found in counted:
        counts += _counts(table, found, known, float(scale or 0))
    if not counts:
        years = sorted({figure.year for _, found in counted for figure in found})
        span = f"{years[0]} to {years[-1]}" if years[1:] else f"{years[0]}"
        raise DataError(
            f"The model needs years that end in 0, such as 1990. The files cover {span}, and "
            "have no figures by age for such a year."
        )
    if is_everyone(counts, known):
        counts = [count._replace(sex=BOTH) for count in counts]
    years = sorted({count.year for count in counts})
    columns = {year: _add_sexes([c for c in counts if c.year == year]) for year in years}
    if unit is None:
        check_total({year: sum(people) for year, people in columns.items()}, known, tables[0])
    return pd.DataFrame(columns, index=pd.Index(AGE_GROUPS, name="Age"))


def _population_files(files: list[Path]) -> list[Path]:
    """Pick from a folder, which may also hold other projections, or death rates laid out alike."""
    named = [file for file in files if re.match(r"pop[mfb](proj|[^a-z])", file.name, re.I)]
    if any("projmed" in file.name.lower() for file in named):
        return [file for file in named if not re.search("proj(?!med)", file.name, re.I)]
    return named or [file for file in files if _has_ages(file)]


def _has_ages(file: Path) -> bool:
    try:
        with opened(file, MAX_UNPACKED) as (stream, name):
            return any({"age", "ages across"} & set(one.roles) for one in layouts(stream, name))
    except DataError:
        return False


def _people_by_age(table: Table, indicator: Indicator) -> list[Figure]:
    name, found = table.layout.grid.name, []
    for figure in chosen(figures(table), indicator, name):
        if "age" in figure.labels:
            found.append(figure)
        elif age := next(filter(None, map(age_within, figure.series)), ""):
            found.append(figure._replace(labels={**figure.labels, "age": age}))
    found = [figure for figure in found if cohorts.is_an_age(figure.labels["age"])]
    if not found:
        raise DataError(f"{name} has no ages for this country. For a total, use read_indicator.")
    people = [figure for figure in found if not _NOT_PEOPLE.search(words(_measure(figure)))]
    if not people:
        raise DataError(f"{name} has {shown(_measure(found[0]), 90)}, not numbers of people.")
    people = [figure for figure in people if "pop" in _measure(figure).lower()] or people
    return in_total(people, but=("sex", "age"))


def _measure(figure: Figure) -> str:
    return ", ".join(filter(None, (*figure.series, figure.row.unit)))


def _check_one_variant(counted: list[tuple[Table, list[Figure]]]) -> None:
    variants = {}
    for table, found in counted:
        name = table.layout.grid.name
        said = {f.labels.get("variant", "") for f in found} | {
            *re.findall("(?i)proj(med|high|low)", name)
        }
        for variant in said:
            if not is_estimate(variant):
                variants["med" if is_central(variant) else words(variant)] = (
                    f"{shown(variant)} in {name}"
                )
    if len(variants) > 1:
        listed = " and ".join(sorted(variants.values())[:3])
        raise DataError(f"{listed} are different projections. Use one file, or one indicator=.")


def _counts(
    table: Table, found: list[Figure], known: dict[int, float], scale: float
) -> list[Count]:
    grid, sets = table.layout.grid, defaultdict[tuple[str, int], list[Figure]](list)
    said = sex_within(grid.title) or sex_within(grid.name) or sex_within(table.layout.titles)
    numbered = {figure.labels.get("sex") for figure in found} >= {"1", "2"}
    for figure in found:
        if figure.year % 10 == 0:
            sets[_sex(figure, numbered) or said, figure.year].append(figure)
    counts = [
        Count(grid.name, sex, year, cohorts.grouped(ages))
        for (sex, year), ages in sets.items()
        if not all(is_missing(figure.cell) for figure in ages)
        and (sex or not {(MEN, year), (WOMEN, year)} <= sets.keys())  # Beside those, it is a total.
    ]
    scale = (scale or unit_of(table, found[0], counts, known)) if counts else 1
    return [c._replace(people=tuple(n / (1000 / scale) for n in c.people)) for c in counts]


def _sex(figure: Figure, numbered: bool) -> str:
    label = figure.labels.get("sex")
    if label is None:
        initial = re.match(r"[mf](?= )", words(series := " ".join(figure.series)))
        return sex_within(series) or (read_sex(initial[0]) if initial else "")
    if sex := read_sex(label) or (numbered and _NUMBERED.get(label)):
        return sex
    raise DataError(f"{figure.row.where}: the sex {shown(label)} is not male, female or both.")


def _add_sexes(counts: list[Count]) -> list[float]:
    """Add men to women. A year in both the estimates and the projections counts once."""
    distinct = list({(count.sex, count.people): count for count in counts}.values())
    sexes = [count.sex for count in distinct]
    if sexes.count(BOTH) == 1 and len(set(sexes)) == len(sexes) and "" not in sexes:
        return list(distinct[sexes.index(BOTH)].people)
    if len(sexes) == 2 and BOTH not in sexes and (sexes[0] != sexes[1] or not sexes[0]):
        one, other = distinct
        if one.people != other.people or all(sexes):
            return [a + b for a, b in zip(one.people, other.people, strict=True)]
    listed = ", ".join(f"{count.file} ({count.sex or 'sex not stated'})" for count in counts[:6])
    raise DataError(
        f"For {counts[0].year} we need one set of figures for men and one for women, or one for "
        f"both, but have: {listed}. Add any file that is missing, leave out any that repeats "
        "another, or put 'male', 'female' or 'both' in a file's name to say what it counts."
    )
