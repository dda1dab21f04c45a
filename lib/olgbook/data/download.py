"""A country's facts, from the World Bank's World Development Indicators."""

from collections.abc import Callable
from decimal import Decimal
from typing import NamedTuple

from olgbook.core.errors import DataError
from olgbook.data.facts import Fact, make_fact
from olgbook.data.reading.figures import Figure, figures, in_total
from olgbook.data.reading.indicators import agreed
from olgbook.data.reading.numerals import Numerals, is_missing
from olgbook.data.reading.tables import Table
from olgbook.data.reading.units import base_year
from olgbook.data.reading.workbook import Stored

GROWTH_YEARS = 20
LABOUR_SHARE = Decimal("0.68")  # The Bank has no figure for it. This is the paper's, for Benin.


class Recipe(NamedTuple):
    """How a fact is made from some indicators. In `method`, each {} is one of their codes."""

    fact: str
    unit: str
    codes: tuple[str, ...]
    formula: Callable[..., Decimal] = Decimal
    method: str = "{}"


def _survival(fact: str, code: str) -> Recipe:
    return Recipe(fact, "per 1,000", (code,), lambda deaths: 1000 - deaths, "1,000 less {}")


# If a fact has several, the first that the file allows is used.
RECIPES = (
    Recipe("output", "current US$", ("NY.GDP.MKTP.CD",)),
    Recipe("output", "constant {} US$", ("NY.GDP.MKTP.KD",)),
    Recipe("output", "current international $ (PPP)", ("NY.GDP.MKTP.PP.CD",)),
    Recipe("output", "constant {} international $ (PPP)", ("NY.GDP.MKTP.PP.KD",)),
    Recipe("population", "people", ("SP.POP.TOTL",)),
    Recipe("birth_rate", "per 1,000", ("SP.DYN.CBRT.IN",)),
    Recipe("death_rate", "per 1,000", ("SP.DYN.CDRT.IN",)),
    Recipe("fertility", "births per woman", ("SP.DYN.TFRT.IN",)),
    _survival("child_survival", "SH.DYN.MORT"),
    _survival("male_survival", "SP.DYN.AMRT.MA"),
    _survival("female_survival", "SP.DYN.AMRT.FE"),
    Recipe(
        "bargaining_power",
        "%",
        ("SE.ADT.LITR.FE.ZS", "SE.ADT.LITR.MA.ZS"),
        lambda hers, his: 100 * hers / (hers + his or 1),
        "{} over its sum with {}",
    ),
    Recipe("growth", "%", ("NY.GDP.MKTP.KD.ZG",), method="the compound average of {}"),
    Recipe(
        "tax_rate",
        "%",
        ("GC.TAX.TOTL.GD.ZS",),
        lambda of_gdp: of_gdp / LABOUR_SHARE,
        f"{{}} over an assumed labour share of {LABOUR_SHARE}",
    ),
    Recipe("education_share", "%", ("SE.XPD.TOTL.GB.ZS",)),
    Recipe("health_share", "%", ("SH.XPD.GHED.GE.ZS",)),
)
_CODES = {code for recipe in RECIPES for code in recipe.codes}

Series = dict[int, list[Figure]]


def facts_in(tables: list[Table]) -> tuple[dict[str, Fact], list[str]]:
    """Return every fact that a country's indicators give, and a note on any that is unusable."""
    series, facts, notes = _series(tables), dict[str, Fact](), []
    for recipe in RECIPES:
        given = [series.get(code, {}) for code in recipe.codes]
        years = set(given[0]).intersection(*given)
        if recipe.fact in facts or not years:
            continue
        year = max(years)
        if recipe.fact == "population" and "output" in facts and facts["output"].year in years:
            year = facts["output"].year or year  # So that GDP per head is that of one year.
        used = [agreed(one[year]) for one in given]
        value, when = recipe.formula(*(figure.number() for figure in used)), str(year)
        if recipe.fact == "growth":
            value, when = _long_run(given[0], year)
        unit = recipe.unit.replace(
            "{} ", f"{base} " if (base := base_year(*used[0].series)) else ""
        )
        source = f"World Bank, {recipe.method.format(*recipe.codes)}, {when}"
        cell, where = Stored(f"{value.normalize():f}"), used[0].row.where
        try:
            facts[recipe.fact] = make_fact(
                recipe.fact, cell, unit, source, where, Numerals(), False
            )
        except DataError:
            notes.append(
                f"We left out {recipe.fact}: for {when} it comes to {float(value):,.4g} {unit}, "
                "which the model cannot use.".replace(" %", "%")
            )
    if not facts and not notes:
        raise DataError(
            f"{tables[0].layout.grid.name} is not a country sheet, and has none of the World "
            "Bank's indicators that would fill one, such as SP.POP.TOTL. Take a figure from it "
            "with read_indicator, and add that to a country with with_fact."
        )
    dated = {name: fact.year for name, fact in facts.items() if fact.year}
    if old := [f"{name} ({y})" for name, y in dated.items() if y < max(dated.values()) - 10]:
        notes.append(f"Some facts are over ten years older than the latest: {', '.join(old)}.")
    return facts, notes


def _series(tables: list[Table]) -> dict[str, Series]:
    by_code: dict[str, list[Figure]] = {}
    for figure in (figure for table in tables for figure in figures(table)):
        for name in figure.series:  # Data360 writes SP.POP.TOTL as WB_WDI_SP_POP_TOTL.
            if (code := name.upper().removeprefix("WB_WDI_").replace("_", ".")) in _CODES:
                by_code.setdefault(code, []).append(figure)
    series: dict[str, Series] = {code: {} for code in by_code}
    for code, found in by_code.items():
        for figure in in_total(found):
            if not is_missing(figure.cell):
                series[code].setdefault(figure.year, []).append(figure)
    return series


def _long_run(rates: Series, last: int) -> tuple[Decimal, str]:
    """Return the steady growth that would match the latest unbroken run of years."""
    first, factor = last + 1, 1.0
    while first - 1 in rates and last - first + 1 < GROWTH_YEARS:
        first -= 1
        factor *= max(0.0, 1 + float(agreed(rates[first]).number()) / 100)
    rate = 100 * (factor ** (1 / (last - first + 1)) - 1)
    return Decimal(repr(rate)), f"{first}-{last}" if first < last else str(last)
