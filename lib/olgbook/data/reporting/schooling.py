"""What the schooling model says of a country, unless it does not fit or only repeats Kenya."""

from dataclasses import replace
from functools import partial
from typing import TypeAlias

import numpy as np
import pandas as pd

from olgbook import NoEquilibrium, kenya
from olgbook.core.errors import DataError
from olgbook.data.calibration import ASSUMED, CALIBRATED, TABLES
from olgbook.data.place import TODAY, Place
from olgbook.data.projection import SERIOUS, Projection, run_kenya, starts_as_kenya
from olgbook.data.reporting.section import Section, Tables, no_finding
from olgbook.data.schooling import KENYA, OWN_SCHOOLS, SCHOOLING_RANGE, calibrate_kenya, kenyas_path

LIKE_KENYA = 0.05  # A path this close to Kenya's in every decade adds nothing to it.
OURS, HALVED, KENYAS = "This country", "With half the losses", "Kenya"
Pyramids: TypeAlias = pd.DataFrame | kenya.Pyramids | Projection | None

_BASIS = (
    "Human capital at the start is inferred from the book's figure for GDP per adult against "
    "Kenya's, both in dollars of 2015 at market exchange rates. All youths are taken to have "
    "finished primary school. Borrowed from Kenya: schools, fees, productivity and tastes. The "
    "model is a poor forecast of growth."
)


def schooling(place: Place | None, pyramids: Pyramids) -> Section:
    """Run the model from the country's own state, or report on the reader's own run."""
    if isinstance(pyramids, Projection):
        own_state = (pyramids.origins["Origin"] == CALIBRATED).any()
        return _from_own_state(place, pyramids) if own_state else _readers_run(pyramids)
    # Programs look for the table of the pyramids that they pass, whether or not it is a finding.
    kept = dict if pyramids is None else partial(_kenyas_economy, pyramids)
    if place is None:
        return no_finding(f"the book's tables lack this country's income. {OWN_SCHOOLS}", kept)
    try:
        return _from_own_state(place, calibrate_kenya(place.code, pyramids, first_year=TODAY))
    except (DataError, NoEquilibrium) as reason:
        return no_finding(reason, kept)


def _tables(projection: Projection) -> Tables:
    return {"schooling": projection.to_frame(), "schooling_inputs": projection.origins}


def _kenyas_economy(pyramids: pd.DataFrame | kenya.Pyramids) -> Tables:
    try:
        return _tables(run_kenya(pyramids, kenya.corrected()))
    except (DataError, NoEquilibrium):
        return {}


def _from_own_state(place: Place | None, projection: Projection) -> Section:
    s, tables = projection.solution, partial(_tables, projection)
    kenyas = kenyas_path(int(s.years[0])).secondary_schooling
    fitted = projection.params.consumption_weight != kenya.Params.consumption_weight
    if place != KENYA and not fitted and np.abs(s.secondary_schooling - kenyas).max() < LIKE_KENYA:
        return no_finding(
            "with people and income so like Kenya's, the model would only repeat Kenya's path. "
            "The share of those aged 15 to 24 in education would set it apart: give that to "
            "data.calibrate_kenya, as its enrolment.",
            tables,
        )
    # A path that is fitted to an enrolment may reach the corner within twenty years.
    later = 2 if s.secondary_schooling[2] <= SCHOOLING_RANGE[1] else 1
    if s.secondary_schooling[later] > SCHOOLING_RANGE[1]:
        return no_finding(
            f"the model does not fit, as from this start it has nearly every youth in education by "
            f"{s.years[later]}. {OWN_SCHOOLS}",
            tables,
        )
    safer = kenya.solve(replace(projection.params, mortality_scale=0.5))
    paths = {OURS: s.secondary_schooling, HALVED: safer.secondary_schooling, KENYAS: kenyas}
    shares = 100 * pd.DataFrame(paths, index=pd.Index(s.years, name="Year"))
    ours, halved = shares[OURS].to_numpy(), shares[HALVED].to_numpy()
    richer = safer.gdp_per_adult[-1] / s.gdp_per_adult[-1] - 1
    deaths = (
        f" (the life tables give {place.early_deaths(s.years[0]):.0%} for death)" if place else ""
    )
    findings = [
        f"The model has {ours[0]:.0f}% of those aged 15 to 24 in education in {s.years[0]}"
        f"{', as you gave it' * fitted}, and {ours[later]:.0f}% in {s.years[later]}.",
        f"Death and net emigration take {s.expected_mortality[0]:.0%} of them between 20 and 40"
        f"{deaths}. With half the losses among adults, the share in {s.years[later]} would be "
        f"{halved[later]:.0f}%, and GDP per adult in {s.years[-1]} would be {abs(richer):.0%} "
        f"{'higher' if richer >= 0 else 'lower'}.",
    ]
    notes = list(projection.notes) if projection.left_out.max() > SERIOUS else []
    if not fitted:
        notes.append(
            "That first share is the model's own, and not a statistic. If you know the true one, "
            "give it to data.calibrate_kenya, as its enrolment."
        )
    if ours.max() == 100:
        notes.append(
            f"By {s.years[ours.argmax()]} every youth is in education, which is a corner of the "
            "model and not a forecast. It also limits the gain in GDP."
        )
    shipped = projection.origins.at["pyramids", "Origin"] == TABLES
    basis = f"The pyramids are {'the projections of the UN' if shipped else 'yours'}. {_BASIS}"
    return Section(findings, notes, basis, {"schooling_paths": shares}, tables)


def _readers_run(projection: Projection) -> Section:
    s, tables = projection.solution, partial(_tables, projection)
    if not (projection.origins["Origin"] == ASSUMED).any():
        return no_finding(
            "this run is Kenya's economy of 1990 with other people, so it would only repeat "
            "Kenya. To start from the country's own state, use data.calibrate_kenya.",
            tables,
        )
    economy = "Kenya's economy" if starts_as_kenya(projection.params) else "the economy"
    finding = (
        f"With your assumptions, {economy} has {s.secondary_schooling[-1]:.0%} secondary schooling "
        f"by {s.years[-1]}, and GDP per adult {s.gdp_per_adult[-1] / s.gdp_per_adult[0]:.2f} times "
        f"that of {s.years[0]}."
    )
    return Section([finding], list(projection.notes), details=tables)
