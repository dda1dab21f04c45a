"""The value of a life in three ways: from a life table, by transfer, and by the paper's measure."""

import math
from collections.abc import Mapping
from dataclasses import replace

import pandas as pd

from olgbook import NoEquilibrium, vsl, world
from olgbook.core.errors import DataError
from olgbook.data.calibration import (
    ASSUMED,
    calibrate_vsl,
    doubts,
    naming_rows,
    prices_of,
    vsl_facts,
    vsl_params,
)
from olgbook.data.place import TODAY, Place
from olgbook.data.reporting import dollars
from olgbook.data.reporting.section import Section, Tables, listed, rounded
from olgbook.data.reporting.subject import Subject
from olgbook.data.sheet import Country

STEP = 0.2
AGE, FLOOR = 40, 365  # As in the chapter on Japan, life is worth living above a dollar a day.
AMERICAN_YEARS, ELASTICITY, FEWEST_YEARS = 160, 1.5, 20  # The agencies' rule of transfer.
# Past this share of time preference, growth makes the paper's measure hundreds of years of income.
MOST_GROWTH = 0.5

OWN, TRANSFER = "From its life table", "By transfer"
PAPERS, ALIVE = "The paper's measure", "People alive today"
DOLLARS, YEARS, FINDING = "Dollars", "Years of GDP per head", "Finding"
_JAPAN = vsl.corrected()
_WITHOUT_RATES = "Without the birth and death rates, the paper's measure would only repeat Japan's."
_JAPANS = {
    "capital": "the ratio of capital to output",
    "capital_share": "capital's share",
    "depreciation": "depreciation",
    "time_preference": "time preference",
    "birth_rate": "the birth rate",
    "death_rate": "the death rate",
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
    values, plotted, findings = {}, {}, [f"GDP per head is ${rounded(income, 3)}."]
    if place:
        by_age, dearer = (_by_age(place, params, income, floor) for floor in (FLOOR, 2 * FLOOR))
        findings[0] += f" {_willingness(by_age[AGE], dearer[AGE], income)}"
        if dearer[AGE] > 0:
            values[OWN], adults = by_age[AGE], by_age.loc[15:].rename_axis("Age")
            plotted["value_by_age"] = pd.DataFrame({DOLLARS: adults, YEARS: adults / income})
    share, compared = dollars.against_america(subject, income)
    years = max(AMERICAN_YEARS * share ** (ELASTICITY - 1), FEWEST_YEARS)
    values[TRANSFER], papers = years * income, _WITHOUT_RATES
    if "birth_rate" in country and "death_rate" in country:
        values |= life_values(params)
        papers = _papers_measure(values, params, income)
    findings += [
        f"Transferring the American value gives ${rounded(years * income)} ({years:.0f} years of "
        f"income{', the least that the rule allows' * (years == FEWEST_YEARS)}).",
        papers,
    ]
    # This is the table that people will save, so it carries its own prices and warning.
    prices = str(prices_of(country, "output"))
    status = {PAPERS: "Not a finding"} if _unstable(params) else {}
    plotted["value_measures"] = pd.DataFrame(
        [(v, v / income, prices, status.get(k, FINDING)) for k, v in values.items()],
        pd.Index(list(values), name="Measure"),
        [DOLLARS, YEARS, "Prices", "Status"],
    )
    notes += [*doubts(country, facts), *dollars.cautions(subject, income), *compared]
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
    if with_dearer_floor <= 0:
        return (
            "The life table gives no value, because the wage is so near the dollar a day that we "
            "assume a life needs that our assumption would decide it. Output at purchasing-power "
            "parity would suit this method better."
        )
    return (
        f"From the life table, a {AGE}-year-old values a statistical life at ${rounded(value)}, "
        f"or {value / income:.0f} years of that income. We assume that a life is just worth living "
        f"on a dollar a day. At two dollars, the value falls to ${rounded(with_dearer_floor)}."
    )


def _unstable(params: vsl.Params) -> bool:
    return params.population_growth > MOST_GROWTH * params.time_preference


def _papers_measure(values: Mapping[str, float], params: vsl.Params, income: float) -> str:
    value, rho, growth = values[PAPERS], params.time_preference, params.population_growth
    measure = "The paper's measure, which adds up what those saved and their descendants consume,"
    if not _unstable(params):
        return f"{measure} is ${rounded(value)} ({value / income:,.0f} years of income)."
    verdict, how = ("has no finite value", "not below")
    if math.isfinite(value):
        verdict, how = "is too unstable to use", "too near"
    return (
        f"{measure} {verdict}. Births less deaths ({growth:.1%} a year) are {how} time preference "
        f"({100 * rho:g}%). Counting only people alive today, it is ${rounded(values[ALIVE])}."
    )


def _borrowings(place: Place | None, country: Country) -> str:
    borrowed = [words for name, words in _JAPANS.items() if name not in country]
    borrowed += ["logarithmic utility", "the rule of transfer"]
    table = ""
    if place:
        borrowed += ["the birth and death rates behind the rate of interest"]
        table = (
            f"The floor of a dollar a day is in those dollars too. The life table is for {TODAY}, "
            "and includes COVID-19. "
        )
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
