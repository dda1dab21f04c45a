"""The two sections that need only the UN's figures: the transition, and the cost of a pension."""

from functools import cache

import numpy as np
import pandas as pd

from olgbook import world
from olgbook.core import Array
from olgbook.data.place import TODAY, Place
from olgbook.data.reporting.section import Section, rounded

LATER = 2060
FIRST_JOB, RETIREMENT, LATE_RETIREMENT, REPLACEMENT = 20, 65, 70, 0.5
HEAVY_MIGRATION = 0.2  # The share of young adults who arrived or left in twenty years.

BIRTHS, DEATHS = "Births per 1,000", "Deaths per 1,000"
_EDGES = np.arange(0, 106, 5)
_UN = "The UN's estimates to 2020, and its medium projection from 2030."


def _younger_than(age: float, people: Array) -> Array:
    """Count those below an age in each year, spreading every five-year group evenly."""
    return np.clip((age - _EDGES[:-1]) / 5, 0, 1) @ people


def contribution(people: Array, retirement: float) -> Array:
    """Return the share of wages that pays for each year's pensions."""
    children, not_retired = _younger_than(FIRST_JOB, people), _younger_than(retirement, people)
    return REPLACEMENT * (people.sum(axis=0) - not_retired) / (not_retired - children)


def age_that_costs(rate: float, people: Array) -> float:
    """Return the age of retirement at which one year's `people` pay this contribution."""
    below = np.r_[0, np.cumsum(people)]
    children = np.interp(FIRST_JOB, _EDGES, below)
    workers = (below[-1] - children) * REPLACEMENT / (REPLACEMENT + rate)
    return float(np.interp(children + workers, below, _EDGES))


def transition(place: Place) -> Section:
    """Describe a country's births, deaths and ages."""
    record, people = place.record, world.pyramids(place.code).to_numpy()
    working = _younger_than(RETIREMENT, people) - _younger_than(FIRST_JOB, people)
    columns = {
        "People, million": record["population"] / 1000,
        BIRTHS: record["birth_rate"],
        DEATHS: record["death_rate"],
        "Life expectancy": record["life_expectancy"],
        "Dependency ratio": 100 * (people.sum(axis=0) / working - 1),
    }
    history = pd.DataFrame(columns).rename_axis("Year")
    size, births, deaths, life, dependency = (history[column] for column in columns)
    start = 1960 if life[1960] - life[1950] > 15 else 1950  # Korea was at war in 1950.
    findings = [
        f"There were {rounded(1e6 * size[TODAY], 3)} people in {TODAY}, and the UN projects "
        f"{rounded(1e6 * size[LATER], 3)} in {LATER}. From {start} to {TODAY}, life expectancy "
        f"went from {life[start]:.0f} to {life[TODAY]:.0f}, and births from {births[start]:.0f} to "
        f"{births[TODAY]:.0f} per 1,000 people.",
        f"{_crossing(births - deaths)} For every 100 people aged 20 to 64 there were "
        f"{dependency[TODAY]:.0f} younger or older in {TODAY}. {_dividend(dependency)}",
    ]
    plotted = {"transition": history, "pyramid": _pyramid(place)}
    basis = f"{_UN} Each figure is for a single year, with any war or epidemic in it."
    return Section(findings, _migration(place), basis, plotted)


def _crossing(increase: "pd.Series[float]") -> str:
    ahead = increase.loc[TODAY:]
    if ahead.min() >= 0:
        return "Births outnumber deaths until at least 2100."
    if ahead[TODAY] < 0:
        return f"Deaths already outnumbered births in {TODAY}."
    return f"Deaths overtake births by {(ahead < 0).idxmax()}."


def _dividend(dependency: "pd.Series[float]") -> str:
    # The baby boom came after 1950, so a low ratio before then is no dividend.
    year = int(dependency.loc[1970:].idxmin())
    if year == world.YEARS[-1]:
        return f"That ratio is still falling in {year}, at {dependency[year]:.0f}."
    if year == TODAY:
        return f"That was its low point, and it reaches {dependency[LATER]:.0f} by {LATER}."
    if year > TODAY:
        return f"That ratio reaches its low point of {dependency[year]:.0f} around {year}."
    return f"That ratio passed its low point of {dependency[year]:.0f} around {year}."


def _pyramid(place: Place) -> pd.DataFrame:
    men, women = (world.pyramids(place.code, sex) for sex in ("male", "female"))
    shares = {}
    for year in (TODAY, LATER):
        both = np.array([men[year], women[year]])
        shares[f"Men, {year}"], shares[f"Women, {year}"] = 100 * both / both.sum()
    return pd.DataFrame(shares, men.index.rename("First age"))


@cache
def _net_migration(place: Place) -> float:
    """Return the share by which twenty years of migration changed the number of young adults."""
    people, start = place.age_groups(), TODAY - 20
    survivors = people[start]["15-24"] * (1 - place.early_deaths(start))
    return float(people[TODAY]["35-44"] / survivors - 1)


def _migration(place: Place) -> list[str]:
    change, start = _net_migration(place), TODAY - 20
    if abs(change) < HEAVY_MIGRATION:
        return []
    size = f"{abs(change):.0%} {'more' if change > 0 else 'fewer'} people aged 35 to 44 than"
    if change > 1:
        size = f"{1 + change:.1f} times as many people aged 35 to 44 as"
    return [
        f"Migration shapes this population. In {TODAY} it had {size} if nobody had moved since "
        f"{start}. The projections rest on the UN's guess about who will come and go."
    ]


def pension(place: Place) -> Section:
    """Find what a pay-as-you-go pension would cost as the country ages."""
    people = world.pyramids(place.code)
    ages = RETIREMENT, LATE_RETIREMENT
    rates = {f"Retiring at {age}": 100 * contribution(people.to_numpy(), age) for age in ages}
    costs = pd.DataFrame(rates, index=pd.Index(world.YEARS, name="Year"))
    usual, late = (costs[column] for column in rates)
    age = age_that_costs(usual[TODAY] / 100, people[LATER].to_numpy())
    finding = (
        f"A pension of half the wage from age {RETIREMENT} would have taken "
        f"{rounded(usual[TODAY])}% of wages in {TODAY}, and would take {rounded(usual[LATER])}% in "
        f"{LATER}, or {rounded(late[LATER])}% from age {LATE_RETIREMENT}. To keep the rate of "
        f"{TODAY} in {LATER}, people would have to retire at {age:.0f}."
    )
    moving = "Migration is heavy here, so many who pay in one country will grow old in another."
    basis = (
        f"{_UN} We suppose that everyone works from {FIRST_JOB} and that all the old draw the "
        "pension, so this is not the rate of any actual scheme."
    )
    return Section([finding], [moving] if _migration(place) else [], basis, {"pension": costs})
