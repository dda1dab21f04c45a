"""One number from a download: a country's figure for a year."""

from collections import Counter
from pathlib import Path

from olgbook.core.errors import DataError, shown
from olgbook.data.reading.figures import Figure, Indicator, chosen, differences, figures, in_total
from olgbook.data.reading.files import FilePath, opened
from olgbook.data.reading.layout import whole_year
from olgbook.data.reading.limits import MAX_UNPACKED
from olgbook.data.reading.numerals import is_missing
from olgbook.data.reading.paths import one_file
from olgbook.data.reading.tables import Search


def read_indicator(
    path: FilePath, country: str | int, year: int | str, *, indicator: Indicator = None
) -> float:
    """Return a country's figure for a year, in the indicator's own unit.

    `path` is the file, or its folder, or a pattern that matches it. `country` is a name or a code.
    If a file holds several indicators, `indicator` is the name or the code of the one wanted,
    and a code also picks among the downloads in a folder. A list picks by other labels too, as in
    `["Life expectancy", "Female"]`. No other year ever stands in for an empty one.
    """
    year, search = whole_year("year", year), Search.of(country)
    file = one_file(path, lambda files: _downloads(files, indicator))
    with opened(file, MAX_UNPACKED) as (stream, name):
        search.add(stream, name)
    tables = search.tables()
    found = chosen([figure for table in tables for figure in figures(table)], indicator, name)
    if len(series := sorted({figure.series for figure in found})) > 1:
        examples = " and ".join(map(_described, filter(None, series[:2])))
        raise DataError(
            f"{name} has {len(series):,} indicators for this country, such as {examples}. "
            "Choose one by its name or code, with indicator=."
        )
    found = in_total(found)
    filled = [figure for figure in found if not is_missing(figure.cell)]
    if asked := [figure for figure in filled if figure.year == year]:
        # If other years have both sexes, say, and this has one, it must not pass for the whole.
        fullest, count = Counter(figure.year for figure in filled).most_common(1)[0]
        if count > len(asked):
            agreed([figure for figure in filled if figure.year == fullest])
        return float(agreed(asked).number())
    near = sorted(sorted({f.year for f in filled}, key=lambda y: (abs(y - year), -y))[:3])
    advice = f"The nearest years with data are {', '.join(map(str, near))}."
    where = next((figure.row.where for figure in found if figure.year == year), name)
    raise DataError(
        f"{where}: {str(tables[0].place)[:80]} has no figure for {year}. "
        + (advice if near else "It has none for any year.")
    )


def _described(names: tuple[str, ...]) -> str:
    """Give an indicator's first name and its last, which is often its code."""
    return shown(names[0], 120) + (f" ({shown(names[-1])})" if names[1:] else "")


def _downloads(files: list[Path], indicator: Indicator) -> list[Path]:
    """In a folder, prefer the World Bank's downloads, and among them the indicator's own."""
    files = [file for file in files if file.name.upper().startswith("API_")] or files
    return [file for file in files if f"_{indicator}_".upper() in file.name.upper()] or files


def agreed(rivals: list[Figure]) -> Figure:
    """Return one of the figures for a year, if they are all the same."""
    first = rivals[0]
    other = next((figure for figure in rivals if figure.number() != first.number()), None)
    if other is None:
        return first
    if apart := list(differences(rivals)):
        ages = ", or use read_pyramids" if any(one.startswith("age is") for one in apart) else ""
        raise DataError(
            f"{other.row.where}: there are {len(rivals):,} figures for {first.year}, where "
            f"{'; and '.join(apart[:3])}. Choose by those labels, with indicator={ages}."
        )
    raise DataError(
        f"{other.row.where} has the same country and indicator as row {first.row.number}, with "
        f"another figure for {first.year}. Keep one figure for each year."
    )
