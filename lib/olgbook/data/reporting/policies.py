"""The policies on women's time, ranked, unless the ranking would only repeat Benin's."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

import pandas as pd

from olgbook import NoEquilibrium, gender
from olgbook.core.equilibrium import noting_artefacts
from olgbook.data.calibration import ASSUMED, calibrate_gender, gender_facts
from olgbook.data.facts import GENDER_FACTS, in_usual_unit
from olgbook.data.reporting.dollars import RICH
from olgbook.data.reporting.life import STEP
from olgbook.data.reporting.section import Section, Tables, listed, no_finding
from olgbook.data.reporting.subject import Subject
from olgbook.data.sheet import Country

PER_WORKER, TOTAL = "Per worker", "Total"

_WASTE = ("infrastructure_efficiency", "education_efficiency", "health_efficiency")
# The facts that say how far behind a country starts, and so decide what a policy gains.
DECISIVE = (*_WASTE, "pay_ratio", "infrastructure_share")
_DECIDED_BY = {
    "More infrastructure": ("infrastructure_share",),
    "Efficient infrastructure": ("infrastructure_efficiency",),
    "Efficient education": ("education_efficiency",),
    "Efficient health care": ("health_efficiency",),
    "All spending efficient": _WASTE,
    "Half the pay gap": ("pay_ratio",),
    "Equal pay": ("pay_ratio",),
}
_PACKAGES = ("All spending efficient", "Composite reform")

# The assumptions of `gender` that no fact pins and that can move both ways.
_ASSUMPTIONS = (
    *("discount_rate", "earned_power_share", "power_sensitivity", "sons_share", "home_curvature"),
    *("output_from_infrastructure", "output_from_labour", "productivity_from_health"),
    *("skill_from_spending", "skill_from_infrastructure", "skill_from_rearing"),
    *("health_persistence", "health_from_rearing", "health_from_services"),
    *("health_from_relative_skill", "services_from_spending"),
)
_ONE_WAY = ("time_saving", "infrastructure_from_spending")  # The paper's are at their maximum.


def policies(subject: Subject) -> Section:
    """Rank the policies, if the sheet has any of the facts that decide their order."""
    sheet, benins = dict(subject.sheet), vars(gender.Targets())
    elsewhere = subject.place is not None and subject.place.code != "BEN"
    copied = elsewhere and all(sheet.get(name) == benins[name] for name in DECISIVE)
    if any(name in sheet for name in DECISIVE) and not copied:
        return _ranking(subject)

    def kept() -> Tables:
        """Programs look for these tables whenever their sheet has a fact about families."""
        try:
            with noting_artefacts():
                given = any(name in subject.sheet for name in GENDER_FACTS)
                return _ranking(subject).tables if given else {}
        except NoEquilibrium:
            return {}

    if subject.place and not elsewhere:
        return no_finding(
            "the book's tables lack the facts that decide a ranking. The paper's are on Benin's "
            'sheet, which is data.shipped_sheet("benin").',
            kept,
        )
    return no_finding(
        "a ranking would only repeat Benin's. It turns on women's pay against men's, the share of "
        "public spending that is on infrastructure, and how much of the spending on "
        "infrastructure, education and health is wasted. "
        + (
            "On your sheet those are still Benin's." if copied else "Give those on a country sheet."
        ),
        kept,
    )


def _ranking(subject: Subject) -> Section:
    country, benin = subject.facts, gender.corrected()
    calibration, facts = calibrate_gender(country, benin), gender_facts(country, benin)
    ranking, impossible = _ranked(calibration.params)
    with noting_artefacts():  # One variation is the published family, whose faults are the point.
        ranges, solved, tried = _sensitivity(facts, benin, ranking)
    complete = all(name in country for name in DECISIVE)
    gains = ranking[PER_WORKER]
    findings = _winners(gains, ranges, solved, tried) if complete else _decided(gains, country)
    notes = [
        *_cautions(subject, facts),
        *calibration.notes,
        *(f"“{name}” is not possible here: {why}." for name, why in impossible.items()),
        *_at_floor(calibration.params, list(ranking.index)),
    ]
    blank = [name for name in facts if name not in country]
    basis = (
        "The table of facts has each one's source and year, and no prices enter. Borrowed from "
        f"Benin: {listed([*blank, 'every elasticity'])}. The model traces how a reform works, "
        "and is a poor forecast."
    )
    ranking["What it does"] = [gender.POLICIES[name].description for name in ranking.index]
    origins = calibration.origins.replace({"Origin": {ASSUMED: "The chapter's reading"}})
    details = {"policies": ranking, "policy_sensitivity": ranges, "policy_inputs": origins}
    plotted = {"policies": ranking} if complete else {}
    return Section(findings, notes, basis, plotted, details.copy)


def _winners(gains: "pd.Series[float]", ranges: pd.DataFrame, solved: int, tried: int) -> list[str]:
    single = gains.drop(list(_PACKAGES), errors="ignore").index[0]
    low, high, _, worst, _ = ranges.loc[single]
    leader = f"“{gains.index[0]}”, which is a package, adds {gains.iloc[0]:.2f}. "
    return [
        f"Of the single reforms, “{single}” adds most to long-run growth per worker: "
        f"{gains[single]:.2f} points a year. {leader * (gains.index[0] != single)}The policies "
        "differ in size and cost, so this is not a ranking by value for money.",
        f"Moving one input at a time by {STEP:.0%} puts that reform's gain between {low:.2f} and "
        f"{high:.2f}, and its rank among all {len(gains)} policies as low as {worst}."
        + f" We could solve only {solved} of the {tried} variations."
        * (solved < tried),
    ]


def _decided(gains: "pd.Series[float]", country: Country) -> list[str]:
    """Give only the gains that the sheet decides, since a winner would be Benin's."""
    own = [
        f"“{policy}” adds {gains[policy]:z.2f}"
        for policy, needs in _DECIDED_BY.items()
        if policy in gains and set(needs) <= set(country)
    ]
    return [f"In points of long-run growth per worker a year, {listed(own)}."] if own else []


def _cautions(subject: Subject, facts: Mapping[str, float]) -> Iterator[str]:
    country = subject.facts
    if blank := [name for name in DECISIVE if name not in country]:
        borrowed = listed(f"{name} ({in_usual_unit(name, facts[name])})" for name in blank)
        yield (
            f"Take care: the order of the policies turns on facts that you lack, so we name no "
            f"winner. We used Benin's {borrowed}. Yours may differ by far more than {STEP:.0%}."
        )
    known = "output" in country and "population" in country
    if known and country["output"] / country["population"] > RICH:
        yield (
            "The model is of a low-income economy, where women's chores depend on wells and roads. "
            "Its elasticities may say little about a country as rich as this one."
        )


def _at_floor(params: gender.Params, policies: list[str]) -> list[str]:
    after = {name: gender.solve(gender.POLICIES[name].apply(params)) for name in policies}
    names = [f"“{name}”" for name, solution in after.items() if solution.at_floor]
    return (
        [f"Chores fall to nothing under {listed(names)}. Treat those with care."] if names else []
    )


def _ranked(params: gender.Params) -> tuple[pd.DataFrame, dict[str, str]]:
    """Rank policies by their gain in growth per worker, in points. Say why any is impossible."""
    gains, impossible = {}, {}
    for name, policy in gender.POLICIES.items():
        try:
            change = gender.effects(params, policy.apply(params))
            gains[name] = (100 * change.growth_per_worker, 100 * change.growth)
        except ValueError as error:
            impossible[name] = str(error)
    frame = pd.DataFrame.from_dict(gains, orient="index", columns=[PER_WORKER, TOTAL])
    # Rounding lets policies with the same effect share a rank.
    rank = frame[PER_WORKER].round(9).rank(ascending=False, method="min").astype(int)
    frame.insert(0, "Rank", rank)
    return frame.sort_values("Rank", kind="stable").rename_axis("Policy"), impossible


def _variations(
    facts: Mapping[str, float], assumed: gender.Params
) -> Iterator[tuple[str, dict[str, float], dict[str, Any]]]:
    for factor in (1 - STEP, 1 + STEP):
        for name, value in facts.items():
            # A chance of survival is near 1, so it is the chance of death that moves.
            moved = 1 - (1 - value) * factor if name.endswith("survival") else value * factor
            yield name, {name: moved}, {}
        for name in _ASSUMPTIONS + (_ONE_WAY if factor < 1 else ()):
            yield name, {}, {name: getattr(assumed, name) * factor}
    switches = ("wages_given", "both_children_count", "bargained_survival")
    yield "the published family", {}, dict.fromkeys(switches, False)


def _sensitivity(
    facts: Mapping[str, float], assumed: gender.Params, base: pd.DataFrame
) -> tuple[pd.DataFrame, int, int]:
    """Return each policy's range of gains and ranks, and the variations solved and tried."""
    variations = list(_variations(facts, assumed))
    runs = [("nothing", base)]
    for name, new_facts, changes in variations:
        try:
            targets = gender.Targets(**{**facts, **new_facts})
            runs.append((name, _ranked(gender.calibrate(targets, replace(assumed, **changes)))[0]))
        except ValueError:
            continue  # The caller reports how many were lost.
    names, frames = zip(*runs, strict=True)
    gains, ranks = (
        pd.concat([frame[column] for frame in frames], axis=1, ignore_index=True).loc[base.index]
        for column in (PER_WORKER, "Rank")
    )
    moves = gains.sub(base[PER_WORKER], axis=0).abs().round(9)
    ranges = {
        "Lowest gain": gains.min(axis=1),
        "Highest gain": gains.max(axis=1),
        "Best rank": ranks.min(axis=1).astype(int),
        "Worst rank": ranks.max(axis=1).astype(int),
        "Moved most by": [names[run].replace("_", " ") for run in moves.idxmax(axis=1)],
    }
    return pd.DataFrame(ranges).rename_axis("Policy"), len(runs) - 1, len(variations)
