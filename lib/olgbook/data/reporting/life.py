"""The value of a life in three ways: from a life table, by transfer, and by the paper's measure."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace

import pandas as pd

from olgbook import NoEquilibrium, vsl, world
from olgbook.core.errors import DataError
from olgbook.data.calibration import (
    ASSUMED,
    MARKET,
    PARITY,
    calibrate_vsl,
    doubts,
    prices_of,
    vsl_facts,
    vsl_params,
)
from olgbook.data.facts import in_usual_unit
from olgbook.data.place import TODAY, Dated, Place
from olgbook.data.reporting.section import Section, Tables, listed, rounded
from olgbook.data.reporting.subject import Subject
from olgbook.data.sheet import Country

STEP = 0.2
AGE, FLOOR = 40, 365  # As in the chapter on Japan, life is worth living above a dollar a day.
AMERICAN_YEARS, ELASTICITY, FEWEST_YEARS = 160, 1.5, 20  # The agencies' rule of transfer.
NEAR_THE_POLE = 0.005  # Here one more birth per 1,000 raises the paper's measure by over half.

OWN, TRANSFER = "From its life table", "By transfer"
PAPERS, ALIVE = "The paper's measure", "People alive today"
DOLLARS, YEARS = "Dollars", "Years of GDP per head"
_AMERICA, _JAPAN = Place("USA"), vsl.corrected()
_JAPANS = {
    "capital": "the ratio of capital to output",
    "capital_share": "capital's share",
    "depreciation": "depreciation",
    "time_preference": "time preference",
}
_ALWAYS_BORROWED = ("logarithmic utility", "the dollar a day", "the rule of transfer")


def value_of_life(subject: Subject) -> Section:
    """Value a life in each way that the facts allow."""
    place, (country, notes) = subject.place, _at_one_set_of_prices(subject)
    if place and "output" not in country:
        raise DataError(
            "the book's tables have no GDP for this country. Give its output on a sheet."
        )
    facts = vsl_facts(country, _JAPAN)
    params, income = vsl_params(facts, _JAPAN), facts["output"] / facts["population"]
    values, plotted = {}, {}
    findings = [f"GDP per head is ${rounded(income, 3)}."]
    if place:
        by_age, dearer = (_by_age(place, params, income, floor) for floor in (FLOOR, 2 * FLOOR))
        findings.append(_willingness(by_age[AGE], dearer[AGE], income))
        if by_age[AGE] > 0:
            values[OWN], adults = by_age[AGE], by_age.loc[15:].rename_axis("Age")
            plotted["value_by_age"] = pd.DataFrame({DOLLARS: adults, YEARS: adults / income})
    years = _transfer(subject, income, notes)
    values |= {TRANSFER: years * income, **life_values(params)}
    findings += [
        f"Transferring the American value gives ${rounded(years * income)} ({years:.0f} years"
        f"{', the least that the rule allows' * (years == FEWEST_YEARS)}).",
        _papers_measure(values, params, income),
    ]
    dollars = pd.Series(values).rename_axis("Measure")
    plotted["value_measures"] = pd.DataFrame({DOLLARS: dollars, YEARS: dollars / income})
    notes += [*doubts(country, facts), *_cautions(subject, facts, income)]

    def details() -> Tables:
        origins = calibrate_vsl(country, _JAPAN).origins
        return {
            "value_of_life": _by_time_preference(params),
            "value_sensitivity": _sensitivity(facts),
            "value_inputs": origins.replace({"Origin": {ASSUMED: "The chapter's reading"}}),
        }

    findings[:2] = [" ".join(findings[:2])]
    return Section(findings, notes, _basis(subject, country), plotted, details)


def _at_one_set_of_prices(subject: Subject) -> tuple[Country, list[str]]:
    """Set aside a capital stock that may not be in the same dollars as output."""
    country = subject.facts
    if "capital" not in country or "output" not in country:
        return country, []
    at_parity = [n for n in ("capital", "output") if prices_of(country, n).conversion == PARITY]
    if "output" not in subject.sheet:
        reason = "your data give no output"
    elif len(at_parity) == 1:
        reason = f"only {at_parity[0]} is marked as at {PARITY}"
    else:
        return country, []
    note = f"Capital and output must be at the same prices, but {reason}. We left your capital out."
    others = {name: fact for name, fact in country._facts.items() if name != "capital"}
    return replace(country, _facts=others), [note]


def _by_age(place: Place, params: vsl.Params, income: float, floor: float) -> "pd.Series[float]":
    # The life table replaces the crude rates, so Japan's only set the rate of interest.
    economy = replace(params, birth_rate=_JAPAN.birth_rate, death_rate=_JAPAN.death_rate)
    wage = max((1 - params.capital_share) * income, 1e-6)
    return vsl.value_by_age(economy, world.life_table(place.code, TODAY), floor, min(wage, 1e12))


def _willingness(value: float, with_dearer_floor: float, income: float) -> str:
    if value <= 0:
        return (
            "The life table gives no value, because the wage is too low beside the dollar a day "
            "that we assume a life needs. Output at purchasing-power parity would suit it better."
        )
    dearer = f"${rounded(with_dearer_floor)}" if with_dearer_floor > 0 else "nothing"
    return (
        f"From the life table, a {AGE}-year-old values a statistical life at ${rounded(value)}, "
        f"or {value / income:.0f} years of that income. If a life needs two dollars a day and "
        f"not one, that falls to {dearer}."
    )


def _income_in_tables(place: Place | None) -> Dated | None:
    return place.latest("income") if place else None


def _near(income: float, ours: Dated) -> bool:
    """Say whether some years' growth and inflation could explain a gap from the book's figure."""
    return 1 / 2 < income / ours.value < 2


def _transfer(subject: Subject, income: float, notes: list[str]) -> float:
    """Return the rule's value in years of income, which turns on income relative to America's."""
    ours = _income_in_tables(subject.place)
    prices = prices_of(subject.facts, "output")
    if not (ours and prices.conversion == MARKET and _near(income, ours)):
        ours = Dated(income, TODAY)
        if prices.year != 2015:
            notes.append(
                f"The transfer sets your GDP per head against America's of {TODAY}, in dollars of "
                "2015. If yours is in later dollars, each 10% of inflation since then makes the "
                "value up to 5% too high."
            )
    elif "output" in subject.sheet:
        notes.append(
            "So as not to mix prices, the transfer takes its years of income from the book's "
            f"figures for this country and America in {ours.year}."
        )
    american = _AMERICA.latest("income", ours.year)
    assert american is not None
    years = AMERICAN_YEARS * (ours.value / american.value) ** (ELASTICITY - 1)
    return float(max(years, FEWEST_YEARS))


def _papers_measure(values: Mapping[str, float], params: vsl.Params, income: float) -> str:
    value, rho, growth = values[PAPERS], params.time_preference, params.population_growth
    if rho - growth >= NEAR_THE_POLE:
        return (
            "The paper's measure, which adds up the consumption of those saved and their "
            f"descendants, is ${rounded(value)} ({value / income:,.0f} years)."
        )
    verdict, how = ("has no finite value", "not below")
    if math.isfinite(value):
        verdict, how = "is too unstable to use", "barely below"
    return (
        f"The paper's measure {verdict}, as births less deaths ({growth:.1%} a year) are {how} "
        f"time preference ({100 * rho:g}%). Counting only people alive today, it is "
        f"${rounded(values[ALIVE])}."
    )


def _cautions(subject: Subject, facts: Mapping[str, float], income: float) -> Iterator[str]:
    place, sheet, ours = subject.place, subject.sheet, _income_in_tables(subject.place)
    if blank := [name for name in ("birth_rate", "death_rate") if name not in subject.facts]:
        rates = listed(f"{name} ({in_usual_unit(name, facts[name])})" for name in blank)
        yield f"Take care: the paper's measure turns on facts you lack. We used Japan's {rates}."
    if "output" not in sheet:
        if ours and ours.year < TODAY:
            yield f"The latest GDP in the book's tables is for {ours.year}, and may be out of date."
        return
    output, people = (subject.facts.fact(name).year for name in ("output", "population"))
    if output != people and (place and "population" not in sheet or None not in (output, people)):
        yield f"Your output is divided by the population of {people}. Give that of its own year."
    parity = prices_of(sheet, "output").conversion == PARITY
    if ours and (parity or not _near(income, ours)):
        gap = (
            f"Your GDP per head is {rounded(income / ours.value)} times the book's figure, which "
            f"is for {ours.year} in dollars of 2015 at {MARKET}."
        )
        if parity:
            yield f"{gap} Compare these values only with costs that are also at {PARITY}."
        else:
            yield f"{gap} Check its unit and year, and whether it is at {PARITY}."


def _basis(subject: Subject, country: Country) -> str:
    def dated(name: str) -> str:
        year, whose = country.fact(name).year, "your" if name in subject.sheet else "the book's"
        return f"{whose} figure" + (f" for {year}" if year else ", undated")

    prices = prices_of(country, "output")
    parts = [f"GDP is {dated('output')}. All sums are in {prices}."]
    if prices.conversion == MARKET:
        parts.append("Those rates understate what a poor country's income buys, and so its values.")
    if rates := [name for name in ("birth_rate", "death_rate") if name in country]:
        dates = [dated(name) for name in rates]
        both = len(rates) == 2 and dates[0] == dates[1]
        said = (
            f"The {name.replace('_', ' ')} is {d}." for name, d in zip(rates, dates, strict=True)
        )
        parts += [f"The birth and death rates are each {dates[0]}."] if both else said
    if subject.place:
        parts.append(f"The life table is for {TODAY}, and includes COVID-19.")
    borrowed = [words for name, words in _JAPANS.items() if name not in country]
    parts.append(f"Borrowed from the chapter on Japan: {listed([*borrowed, *_ALWAYS_BORROWED])}.")
    return " ".join(parts)


def life_values(params: vsl.Params) -> dict[str, float]:
    """Return the paper's measure, which may be infinite, and the part that is always finite."""
    consumption = vsl.solve(params).consumption * params.dollars_per_head
    rho = params.time_preference
    alive = rho * consumption / (rho + params.death_rate) ** 2
    try:
        return {PAPERS: vsl.value_of_life(params), ALIVE: alive}
    except NoEquilibrium:  # The steady state exists, so it is the present value that fails.
        return {PAPERS: math.inf, ALIVE: alive}


def _by_time_preference(params: vsl.Params) -> pd.DataFrame:
    rates = sorted({params.time_preference, 0.01, 0.02, 0.03, 0.04, 0.05})
    rows = {f"{100 * rho:g}%": life_values(replace(params, time_preference=rho)) for rho in rates}
    return pd.DataFrame.from_dict(rows, orient="index").rename_axis("Time preference")


def _sensitivity(facts: Mapping[str, float]) -> pd.DataFrame:
    """Return both values with each fact lower and higher by `STEP`, recalibrating each time."""
    rows: dict[str, dict[str, object]] = {name: {} for name in facts}
    for name, row in rows.items():
        for side, factor in (("lower", 1 - STEP), ("higher", 1 + STEP)):
            values: Mapping[str, object]
            try:
                values = life_values(vsl_params({**facts, name: facts[name] * factor}, _JAPAN))
            except ValueError:
                values = dict.fromkeys((PAPERS, ALIVE), "out of range")
            row.update({f"{measure}: {side}": value for measure, value in values.items()})
    columns = [f"{measure}: {side}" for measure in (PAPERS, ALIVE) for side in ("lower", "higher")]
    return pd.DataFrame.from_dict(rows, orient="index")[columns].rename_axis("Fact")
