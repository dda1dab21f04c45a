"""A country report's figures, on axes of their own or on ones that hold every country."""

from collections.abc import Callable

import numpy as np

from olgbook.data.place import TODAY
from olgbook.data.reporting import life, people, schooling
from olgbook.data.reporting.policies import PER_WORKER
from olgbook.data.reporting.section import Tables
from olgbook.show.marks import Bars, Label, Line, Panel

DESCRIPTIONS = {  # A caption, and the alternative text.
    "people": (
        "The gap between births and deaths is the growth of the population, apart from migration.",
        "Birth and death rates from 1950 to 2100, and the shares of men and women at each age in "
        "2020 and 2060.",
    ),
    "life": (
        "Only the life table gives a value that depends on age. A measure that the report does "
        "not quote is not drawn.",
        "The value of a life from the life table by age, beside level lines for the others.",
    ),
    "pension": (
        "The contribution that pays for a pension of half the wage.",
        "The contribution from 1950 to 2100. It is lower when people retire at 70 than at 65.",
    ),
    "schooling": (
        "The model's path, beside the one that it gives for Kenya when started in the same way.",
        "The share of youths in education over fifty years, with and without lower mortality.",
    ),
    "policies": ("Each policy's gain in long-run growth.", "Bars rank the policies by their gain."),
}
_AGES = (15, 100)
_BY_YEAR = "Year (projected from 2030)"


def _people(tables: Tables, shared: bool) -> list[Panel]:
    history, shares = tables["transition"], tables["pyramid"]
    rates = [
        Line(name.split()[0], history.index, history[name])
        for name in (people.BIRTHS, people.DEATHS)
    ]
    ages, widest = shares.index.to_numpy() + 2.5, 14 if shared else 1.15 * shares.to_numpy().max()

    def outline(year: int, colour: str) -> Line:
        men, women = (shares[f"{sex}, {year}"].to_numpy() for sex in ("Men", "Women"))
        return Line(str(year), np.r_[-men, women[::-1]], np.r_[ages, ages[::-1]], colour=colour)

    return [
        Panel(
            title="Births and deaths",
            series=rates,
            xlabel=_BY_YEAR,
            ylabel="Per 1,000 people a year",
            xlim=(1950, 2100),
            ylim=(0, 75 if shared else 1.1 * max(line.y.max() for line in rates)),
        ),
        Panel(
            title="People by age",
            series=[outline(TODAY, "green"), outline(people.LATER, "pink")],
            labels=[Label("Men", -0.7 * widest, 96), Label("Women", 0.7 * widest, 96)],
            xlabel="% of all people in each five-year group",
            ylabel="Age",
            xlim=(-widest, widest),
            xticks=range(0, 14, 4 if widest > 8 else 2),
            ylim=(0, 105),
        ),
    ]


def _life(tables: Tables, shared: bool) -> list[Panel]:
    if "value_by_age" not in tables and not shared:
        return []
    by_age = tables["value_by_age"][life.YEARS].to_dict() if "value_by_age" in tables else {}
    levels = {}
    if tables:
        rows = tables["value_measures"].itertuples()
        levels = {name: years for name, _, years, _, status in rows if status == life.FINDING}
    series = [
        Line(life.OWN, list(by_age), list(by_age.values()), colour="blue"),
        Line(
            life.TRANSFER, _AGES, levels.get(life.TRANSFER, np.nan), colour="grey", style="dashed"
        ),
        Line(life.PAPERS, _AGES, levels.get(life.PAPERS, np.nan), colour="orange"),
    ]
    if not shared:
        series = [line for line in series if np.isfinite(line.y).all()]
    panel = Panel(
        series=series,
        xlabel="Age",
        ylabel="Years of income, log scale" if shared else "Years of GDP per head",
        xlim=_AGES,
        ylim=(0.3, 300) if shared else (0, 1.1 * max(line.y.max() for line in series)),
        yticks=(1, 3, 10, 30, 100, 300) if shared else None,
        ylog=shared,
    )
    return [panel]


def _pension(tables: Tables, shared: bool) -> list[Panel]:
    costs = tables["pension"]
    panel = Panel(
        series=[Line(name, costs.index, costs[name]) for name in costs.columns],
        xlabel=_BY_YEAR,
        ylabel="% of wages, log scale" if shared else "Contribution, % of wages",
        xlim=(1950, 2100),
        ylim=(0.1, 100) if shared else (0, 1.1 * costs.to_numpy().max()),
        yticks=(0.3, 1, 3, 10, 30, 100) if shared else None,
        ylog=shared,
    )
    return [panel]


def _schooling(tables: Tables, shared: bool) -> list[Panel]:
    if shared or not tables:
        return []
    shares = tables["schooling_paths"]
    series = [
        Line(schooling.OURS, shares.index, shares[schooling.OURS], colour="blue"),
        Line(schooling.HALVED, shares.index, shares[schooling.HALVED], colour="orange"),
        Line(
            schooling.KENYAS, shares.index, shares[schooling.KENYAS], colour="grey", style="dashed"
        ),
    ]
    return [
        Panel(
            series=series,
            xlabel="Year",
            ylabel="Aged 15-24 in education, %",
            ylim=(0, 102),
            xticks=list(shares.index),
        )
    ]


def _policies(tables: Tables, shared: bool) -> list[Panel]:
    if shared or not tables:
        return []
    gains = tables["policies"][PER_WORKER]
    bars = Bars("", gains, list(gains.index))
    return [Panel(series=[bars], xlabel="Growth per worker, points a year")]


_DRAWN: dict[str, Callable[[Tables, bool], list[Panel]]] = {
    "people": _people,
    "life": _life,
    "pension": _pension,
    "schooling": _schooling,
    "policies": _policies,
}


def of_section(key: str, tables: Tables, *, shared: bool = False) -> list[Panel]:
    """Return a section's panels. If `shared`, every country gives the same series and axes."""
    return _DRAWN[key](tables, shared) if key in _DRAWN and (tables or shared) else []
