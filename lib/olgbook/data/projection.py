"""The Kenya model on another country's population."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import pandas as pd

from olgbook import NoEquilibrium, kenya
from olgbook.core.equilibrium import noting_artefacts
from olgbook.core.errors import DataError
from olgbook.core.parameters import format_value
from olgbook.data import export
from olgbook.data.calibration import Calibration, checked, origin_table, unobserved
from olgbook.data.reading.layout import whole_year

SERIOUS = 0.1  # With more than this share of people left out, we warn against the result.
_ADVICE = (
    " Read the UN's projections as well as its estimates, and choose a first_year that ends in 0, "
    "from 1950 to 2020."
)

# Experiments to run on a population, which are not facts borrowed from Kenya.
_EXPERIMENTS = (
    *("aids", "epidemic_size", "epidemic_delay", "mortality_scale", "counterfactual"),
    *("secondary_subsidy", "schooling_grant", "health_spending"),
)


@dataclass(frozen=True, repr=False, eq=False)
class Projection(Calibration[kenya.Params]):
    """A calibration, its `solution`, and the share of people `left_out` in each decade."""

    solution: kenya.Solution
    left_out: pd.Series

    def to_frame(self) -> pd.DataFrame:
        """Return the main paths. Output is an index, since its level in dollars is Kenya's."""
        s = self.solution
        paths = {
            "Primary schooling, %": 100 * s.primary_schooling,
            "Secondary schooling, %": 100 * s.secondary_schooling,
            "GDP per adult, first year = 100": 100 * s.gdp_per_adult / s.gdp_per_adult[0],
            "Lost between 20 and 40, %": 100 * s.expected_mortality,
            "People left out, %": 100 * self.left_out[s.years].to_numpy(),
        }
        return pd.DataFrame(paths, index=s.years).T

    def __repr__(self) -> str:
        return "\n".join([self.to_frame().round(1).to_string(), *self.notes])

    def _repr_html_(self) -> str:
        return export.to_html(self.to_frame().round(1), " ".join(self.notes))


def run_kenya(
    pyramids: pd.DataFrame | kenya.Pyramids,
    assumed: kenya.Params | None = None,
    *,
    first_year: int | str = 1990,
) -> Projection:
    """Solve the schooling model on nine decades of `pyramids`, as `read_pyramids` returns them.

    Everything but the population comes from `assumed`, or else from the Kenya of 1990. To start
    from a country's own state, use `calibrate_kenya`. A cohort that grows is held at its earlier
    size, since the model has no migration.
    """
    base = checked("assumed", assumed, kenya.Params, kenya.Params())
    given, people = capped(pyramids, whole_year("first_year", first_year))
    projection = project(replace(base, pyramids=people), given)
    return replace(projection, notes=(_borrowing(projection.params), *projection.notes))


def capped(
    pyramids: pd.DataFrame | kenya.Pyramids, first_year: int
) -> tuple[pd.DataFrame, kenya.Pyramids]:
    """Return nine decades of people as they were given, and with no cohort growing."""
    if isinstance(pyramids, kenya.Pyramids):
        pyramids = pyramids.to_frame()
    checked("pyramids", pyramids, pd.DataFrame)
    try:
        people = kenya.Pyramids.from_frame(pyramids, first_year, cap_cohorts=True)
    except ValueError as error:
        advice = _ADVICE if "year" in str(error) and "missing" in str(error) else ""
        raise DataError(f"these pyramids cannot be used: {error}.{advice}") from error
    given = pyramids.rename(index=_label, columns=_label)
    given = given.loc[list(kenya.AGE_GROUPS), list(map(str, people.years))]
    return given.astype(float).rename(columns=int), people


def _label(label: object) -> str:
    return str(label).strip().removesuffix(".0")


def project(params: kenya.Params, given: pd.DataFrame) -> Projection:
    """Solve the model, and note how far its pyramids fall short of those `given`."""
    try:
        with noting_artefacts() as artefacts:
            solution = kenya.solve(params)
    except NoEquilibrium as error:
        raise NoEquilibrium(f"with these pyramids and the other parameters, {error}.") from error
    excess = given.to_numpy() - params.pyramids.to_frame()
    left_out = excess.sum() / given.sum()
    notes = (*_notes(excess, left_out, solution), *artefacts)
    return Projection(params, _origins(params), notes, solution, left_out)


def _origins(params: kenya.Params) -> pd.DataFrame:
    rows = {
        name: (format_value(value) if isinstance(value, tuple) else value, origin, meaning)
        for name, (value, origin, meaning) in unobserved(params, "Kenya").items()
        if name not in _EXPERIMENTS or not origin.startswith("Borrowed")
    }
    rows["pyramids"] = (repr(params.pyramids), "Your files", "The population, by age and decade")
    return origin_table(rows)


def starts_as_kenya(params: kenya.Params) -> bool:
    """Say whether the human capital at the start is still that of Kenya in 1990."""
    start = "initial_youth_capital", "initial_adult_capital", "initial_primary_schooling"
    return all(getattr(params, name) == getattr(kenya.Params, name) for name in start)


def _borrowing(params: kenya.Params) -> str:
    if not starts_as_kenya(params):
        return "The table of inputs shows which parameters are still Kenya's."
    fall, paper = params.productivity / params.initial_productivity, kenya.Params()
    falls = fall == paper.productivity / paper.initial_productivity
    return (
        "This is Kenya's economy of 1990 with these people, and describes no other country. It "
        "starts with no secondary schooling"
        + (f", and its productivity then falls by {1 - fall:.0%}" if falls else "")
        + ". To start from a country's own state, use data.calibrate_kenya."
    )


def _notes(excess: pd.DataFrame, left_out: pd.Series, solution: kenya.Solution) -> Iterator[str]:
    yield "The model reads every fall in a cohort as death, including emigration."
    if left_out.max() > 1e-12:
        age, year = excess.stack().idxmax()
        share = f"{left_out.max():.1%}" if left_out.max() >= 0.001 else "under 0.1%"
        yield (
            "Some cohorts grow, and the model has no immigration, so each is held at its earlier "
            f"size. The largest cut is to those aged {age} in {year}. At most, in "
            f"{left_out.idxmax()}, this leaves out {share} of the population."
        )
    if left_out.max() > SERIOUS:
        yield "That is too many for the result to describe this country."
    first, last = solution.population[[0, -1]]
    if last < first:
        yield (
            f"The population in the model shrinks by {1 - last / first:.0%} from "
            f"{solution.years[0]} to {solution.years[-1]}. The model takes that as given."
        )
