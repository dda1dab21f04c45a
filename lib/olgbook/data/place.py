"""One country's figures from `olgbook.world`, in the forms that the models need."""

import re
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

import numpy as np
import pandas as pd

from olgbook import kenya, world
from olgbook.core import Array
from olgbook.core.errors import DataError, shown
from olgbook.world import names

TODAY = 2020  # The last year of the tables that is not a projection.
_panel, _countries = cache(world.panel), cache(world.countries)


@cache
def _by_country(column: str) -> dict[str, dict[int, float]]:
    figures: dict[str, dict[int, float]] = {}
    known = _panel(annual=True)[column].dropna()
    for (code, year), value in zip(known.index, known, strict=True):
        figures.setdefault(code, {})[year] = value
    return figures


@cache
def _people(code: str, year: int) -> Array:
    return world.pyramids(code)[year].to_numpy()


@cache
def _early_deaths(code: str, year: int) -> float:
    survival = world.life_table(code, year)["survival"]
    return float(1 - survival[40] / survival[20])


class Dated(NamedTuple):
    """A figure, and the year that it is for."""

    value: float
    year: int


@dataclass(frozen=True)
class Place:
    """A country in the book's tables."""

    code: str

    @property
    def name(self) -> str:
        return str(_countries().at[self.code, "name"])

    @property
    def record(self) -> pd.DataFrame:
        """Its rows of `world.panel()`."""
        return pd.DataFrame(_panel().loc[self.code])

    def latest(self, column: str, year: int = TODAY) -> Dated | None:
        """Return the last figure up to `year` in a column of the annual panel, if it has any."""
        known = _by_country(column).get(self.code, {})
        last = max((at for at in known if at <= year), default=None)
        return None if last is None else Dated(known[last], last)

    def age_groups(self) -> pd.DataFrame:
        """Return its pyramids in the schooling model's eight groups."""
        people = world.pyramids(self.code)
        groups = np.add.reduceat(people.to_numpy(), [0, *range(1, 14, 2)])
        return pd.DataFrame(groups, index=list(kenya.AGE_GROUPS), columns=list(world.YEARS))

    def income_per_adult(self, year: int) -> float | None:
        """Return GDP over the number aged 15 to 64, if that year's income is known."""
        income, people = self.latest("income", year), _people(self.code, year)
        if income is None or income.year != year:
            return None
        return float(income.value * people.sum() / people[3:13].sum())

    def early_deaths(self, year: int) -> float:
        """Return the chance that someone of 20 in `year` dies before 40, by the life tables."""
        # Each table is a single year's, so the middle of three leaves out a war or an earthquake.
        return float(np.median([_early_deaths(self.code, year + t) for t in (0, 10, 20)]))


def find(country: str | int) -> Place:
    """Return the country with this name or code, or raise a `DataError` with the nearest names."""
    if isinstance(country, str) and country in _exact():
        return _exact()[country]
    where = "the book's table of countries"
    places = (names.Place(name, str(code)) for code, name in _countries()["name"].items())
    if isinstance(country, str) and (iso := names.iso_code(country)) and iso not in _two_letters():
        raise DataError(
            f"The book's tables have no figures for {shown(country)}. A sheet or a World Bank "
            "download with its population and output is enough to value a life there."
        )
    return Place(names.only(country, names.matching(country, places, where), where))


@cache
def _exact() -> dict[str, Place]:
    """The tables' own names and codes, which spare a loop over countries the search."""
    pairs = _countries()["name"].items()
    return {str(label): Place(str(code)) for code, name in pairs for label in (code, name)}


@cache
def _two_letters() -> set[str | None]:
    return {names.iso_code(code) for code in _countries().index}


def recognise(name: str) -> Place:
    """Return the country that a sheet names, as in "Ghana" or "Ghana, 2023"."""
    return find(re.sub(r",[^,]*[0-9]{4}[^,]*$", "", name[:200]))
