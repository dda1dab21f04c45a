"""The value of a life in three ways: from a life table, by transfer, and by the paper's measure."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace

import pandas as pd

from olgbook import NoEquilibrium, vsl, world
from olgbook.core.errors import DataError
from olgbook.data.calibration import (
    ASSUMED,
    calibrate_vsl,
    doubts,
    naming_rows,
    vsl_facts,
    vsl_params,
)
from olgbook.data.facts import in_usual_unit
from olgbook.data.place import TODAY, Place
from olgbook.data.reporting import dollars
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
_JAPAN = vsl.corrected()
_WITHOUT_RATES = "Without the birth and death rates, the paper's measure would only repeat Japan's."
_JAPANS = {
    "capital": "the ratio of capital to output",
    "capital_share": "capital's share",
    "depreciation": "depreciation",
    "time_preference": "time preference",
}


def value_of_life(subject: Subject) -> Section:
    """Value a life in each way that the facts allow."""
    place, (country, notes) = subject.place, dollars.at_one_set_of_prices(subject)
    if place and "output" not in country:
        raise DataError(
            "the book's tables have no GDP for this country. Give its output on a sheet."
        )
    facts = vsl_facts(country, _JAPAN)
    with naming_rows(country, facts):
        params, income = vsl_params(facts, _JAPAN), facts["output"] / facts["population"]
    values, plotted = {}, {}
    opening = f"GDP per head is ${rounded(income, 3)}."
    if place:
        by_age, dearer = (_by_age(place, params, income, floor) for floor in (FLOOR, 2 * FLOOR))
        opening += f" {_willingness(by_age[AGE], dearer[AGE], income)}"
        if by_age[AGE] > 0:
            values[OWN], adults = by_age[AGE], by_age.loc[15:].rename_axis("Age")
            plotted["value_by_age"] = pd.DataFrame({DOLLARS: adults, YEARS: adults / income})
    share, compared = dollars.against_america(subject, income)
    years = max(AMERICAN_YEARS * share ** (ELASTICITY - 1), FEWEST_YEARS)
    values[TRANSFER], papers = years * income, _WITHOUT_RATES
    if "birth_rate" in country and "death_rate" in country:
        values |= life_values(params)
        papers = _papers_measure(values, params, income)
    findings = [
        opening,
        f"Transferring the American value gives ${rounded(years * income)} ({years:.0f} years"
        f"{', the least that the rule allows' * (years == FEWEST_YEARS)}).",
        papers,
    ]
    sums = pd.Series(values).rename_axis("Measure")
    plotted["value_measures"] = pd.DataFrame({DOLLARS: sums, YEARS: sums / income})
    notes += [*doubts(country, facts), *dollars.cautions(subject, income), *compared]
    notes += _borrowed_rates(country, facts)
    basis = f"{dollars.years_and_prices(subject, income)} {_borrowings(place, country)}"

    def details() -> Tables:
        origins = calibrate_vsl(country, _JAPAN).origins
        return {
            "value_of_life": _by_time_preference(params),
            "value_sensitivity": _sensitivity(facts),
            "value_inputs": origins.replace({"Origin": {ASSUMED: "The chapter's reading"}}),
        }

    return Section(findings, notes, basis, plotted, details)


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


def _borrowed_rates(country: Country, facts: Mapping[str, float]) -> Iterator[str]:
    if blank := [name for name in ("birth_rate", "death_rate") if name not in country]:
        rates = listed(f"{name} ({in_usual_unit(name, facts[name])})" for name in blank)
        yield f"Take care with the tables of the paper's measure. We used Japan's {rates}."


def _borrowings(place: Place | None, country: Country) -> str:
    borrowed = [words for name, words in _JAPANS.items() if name not in country]
    borrowed += ["logarithmic utility", *["the dollar a day"] * bool(place), "the rule of transfer"]
    table = f"The life table is for {TODAY}, and includes COVID-19. " if place else ""
    return f"{table}Borrowed from the chapter on Japan: {listed(borrowed)}."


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
