"""The schooling model, started from a country's own people and income, where it fits."""

from dataclasses import replace
from functools import cache

import numpy as np
import pandas as pd

from olgbook import NoEquilibrium, kenya
from olgbook.core import Range, find_root
from olgbook.core.errors import DataError
from olgbook.data.calibration import ASSUMED, CALIBRATED, TABLES
from olgbook.data.place import TODAY, Place, find
from olgbook.data.projection import Projection, capped, project
from olgbook.kenya.choice import choose
from olgbook.kenya.economy import walk
from olgbook.kenya.family import Plan

# These limits are our own judgement. docs/country-report.md gives the reasons.
INCOME_RANGE = (0.5, 2.0)  # GDP per adult, as a multiple of Kenya's
MOST_MIGRATION = 0.05  # The share of young adults who may arrive or leave in twenty years.
SCHOOLING_RANGE = (0.06, 0.95)  # The share of youths in education, for the first twenty years.

KENYA = Place("KEN")
_OWN = ("children", "initial_youth_capital", "initial_adult_capital")
OWN_SCHOOLS = (
    "The model would need the country's own human capital by age, school fees and returns to "
    "schooling, which data.run_kenya takes as parameters."
)


@cache
def _kenya() -> tuple[kenya.Params, kenya.Solution]:
    """Kenya on the UN's pyramids, with its schools anchored again as in its chapter."""
    pyramids = kenya.Pyramids.from_frame(KENYA.age_groups())
    params = kenya.recalibrate(replace(kenya.corrected(), pyramids=pyramids))
    return params, kenya.solve(params)


@cache
def kenyas_path(first_year: int) -> kenya.Solution:
    """Return what `calibrate_kenya` makes of Kenya itself, to set beside another country."""
    return kenya.solve(_starting_from(capped(KENYA.age_groups(), first_year)[1], richer=1.0))


def calibrate_kenya(
    country: str | int,
    pyramids: pd.DataFrame | kenya.Pyramids | None = None,
    *,
    enrolment: float | None = None,
    first_year: int = TODAY,
) -> Projection:
    """Start the schooling model in `first_year` from a country's own people and income.

    `enrolment` is the share of those aged 15 to 24 who are then in education, if you know it.
    `pyramids` replaces the book's own. If the model does not fit, `NoEquilibrium` says why.
    """
    if first_year not in (2000, 2010, 2020):
        raise ValueError(f"first_year must be 2000, 2010 or 2020, not {first_year!r}")
    if enrolment is not None:
        enrolment = Range(above=0, below=1).check("enrolment", enrolment)
    place, year = find(country), int(first_year)
    richer = _income_against_kenya(place, year)
    given, people = capped(place.age_groups() if pyramids is None else pyramids, year)
    _check_migration(place, given, year)
    params = _starting_from(people, richer)
    if enrolment is not None:
        params = _fitted_to(params, enrolment)
    projection = project(params, given)
    if enrolment is None:
        _check_corners(projection.solution)
    origins = projection.origins.replace({"Origin": {ASSUMED: "Borrowed from Kenya"}})
    origins.loc[list(_OWN), "Origin"] = CALIBRATED
    if enrolment is not None:
        origins.loc["consumption_weight", "Origin"] = "Fitted to your enrolment"
    if pyramids is None:
        origins.loc["pyramids", "Origin"] = TABLES
    return replace(projection, origins=origins)


def _income_against_kenya(place: Place, year: int) -> float:
    ours, theirs = place.income_per_adult(year), KENYA.income_per_adult(year)
    if ours is None or theirs is None:
        raise DataError(
            f"the model starts from GDP in {year}, which the book's tables lack. {OWN_SCHOOLS}"
        )
    low, high = INCOME_RANGE
    if not low <= (richer := ours / theirs) <= high:
        # A ratio just outside the range must not be rounded on to its edge.
        digits = 2 if richer < 2.05 else 1 if richer < 10 else 0
        raise NoEquilibrium(
            f"the model does not fit. GDP per adult in {year} was {richer:.{digits}f} times "
            f"Kenya's, and we lend Kenya's schools only from half to twice. {OWN_SCHOOLS}"
        )
    return richer


def _check_migration(place: Place, people: pd.DataFrame, year: int) -> None:
    remaining = people[year + 20]["35-44"] / people[year]["15-24"]
    leaving = 1 - remaining - place.early_deaths(year)
    if abs(leaving) > MOST_MIGRATION:
        raise NoEquilibrium(
            f"the model does not fit, as it has no migration. By the UN's figures, net "
            f"{'immigration adds' if leaving < 0 else 'emigration takes'} {abs(leaving):.0%} "
            f"{'to' if leaving < 0 else 'of'} those aged 15 to 24 in {year} within twenty years. "
            "It would need pyramids without migration, which data.calibrate_kenya accepts."
        )


def _check_corners(solution: kenya.Solution) -> None:
    low, high = SCHOOLING_RANGE
    for year, share in zip(solution.years[:3], solution.secondary_schooling[:3], strict=True):
        if not low <= share <= high:
            raise NoEquilibrium(
                f"the model does not fit, as it has an implausible {share:.0%} of those aged 15 to "
                f"24 in education in {year}. Give their true share in {solution.years[0]} to "
                "data.calibrate_kenya, as its enrolment."
            )


def _starting_from(people: kenya.Pyramids, richer: float) -> kenya.Params:
    """Labour is the model's only input, so higher income per adult means more human capital."""
    params, path = _kenya()
    t = list(path.years).index(people.first_year)
    adults = [*path.adult_capital[t::-1], *params.initial_adult_capital[1:]][:4]
    ours, papers = (p.people[1] / p.people[2:4].sum(axis=0) for p in (people, kenya.WITH_AIDS))
    return replace(
        params,
        pyramids=people,
        children=tuple(params.children[0] * ours[:6] / papers[0]),
        initial_youth_capital=richer * path.youth_capital[t],
        initial_adult_capital=tuple(richer * np.array(adults)),
        initial_primary_schooling=1,
        initial_productivity=params.productivity,  # Kenya's fall in the 1990s is over.
    )


def _fitted_to(params: kenya.Params, enrolment: float) -> kenya.Params:
    """Choose the weight on consumption now, which leaves the schools as they are."""
    first, _ = walk(params, lambda t, family: Plan(1.0, 0.0))[1][0]

    def excess(weight: float) -> float:
        plan = choose(replace(first, p=replace(params, consumption_weight=weight)))
        return plan.secondary - enrolment

    weight = find_root(excess, 0.1, 20, "the condition for this enrolment, as a taste for spending")
    if abs(excess(weight)) > 1e-6:
        raise NoEquilibrium(f"families' choice jumps past an enrolment of {enrolment:.0%}.")
    return replace(params, consumption_weight=weight)
