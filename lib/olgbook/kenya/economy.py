"""The economy from 1990 to 2040: one family's choice after another."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from olgbook.core import Array, NoEquilibrium, Range, Result, output
from olgbook.core.equilibrium import warn_of_artefact
from olgbook.core.parameters import declared_fields
from olgbook.kenya.choice import choose, violations
from olgbook.kenya.demography import MILLION, project
from olgbook.kenya.family import Family, Plan, consumption, gdp, next_decade, subsidy_per_pupil
from olgbook.kenya.params import POLICY_DECADES, Params
from olgbook.kenya.pyramids import Pyramids

PERIODS = 6  # the family of 2040 looks thirty years ahead, to the last pyramid
Rule = Callable[[int, Family], Plan]


@dataclass(frozen=True, kw_only=True, repr=False, eq=False)
class Solution(Result):
    """Paths over six decades, 1990 to 2040. Flows are yearly."""

    years: NDArray[np.int64]
    primary_schooling: Array = output("Primary schooling e¹")
    secondary_schooling: Array = output("Secondary schooling e²")
    youth_capital: Array = output("Human capital at 15-24, λ²")
    adult_capital: Array = output("Human capital at 25-34, λ³")
    gdp: Array = output("GDP, $bn")
    gdp_per_adult: Array = output("GDP per adult aged 15-64, $")
    consumption: Array = output("Consumption, $bn")
    population: Array = output("Population, thousands")
    expected_mortality: Array = output("Expected premature mortality q")
    subsidy_cost: Array = output("Paid to secondary pupils, $bn")
    health_cost: Array = output("Spent on health, $bn")
    final_capital: Array  # λ² and λ³ in 2050
    pyramids: Pyramids  # after the epidemic and any health spending

    def to_frame(self) -> pd.DataFrame:
        """Return one row a path and one column a decade."""
        paths = {
            spec.metadata["meaning"]: getattr(self, spec.name) for spec in declared_fields(self)
        }
        return pd.DataFrame(paths, index=self.years).T


def walk(params: Params, rule: Rule) -> tuple[Pyramids, list[tuple[Family, Plan]]]:
    """Go through the decades, asking `rule` for each family's plan."""
    pyramids, q = project(params)
    people = pyramids.people.T.tolist()
    youth, adults = params.initial_youth_capital, params.initial_adult_capital
    primary, steps = params.initial_primary_schooling, []
    for t in range(PERIODS):
        aided = t in POLICY_DECADES
        family = Family(
            p=params,
            people=people[t],
            people_next=people[t + 1],
            people_later=people[t + 2],
            youth=youth,
            adults=adults,
            finished_primary=primary == 1,
            productivity=params.productivity if t else params.initial_productivity,
            next_transmission=params.transmission,
            children=params.children[t],
            mortality=q[t],
            mortality_later=q[t + 2],
            subsidy=params.secondary_subsidy if aided else 0.0,
            grant=params.schooling_grant[t - 1] * MILLION if aided else 0.0,
        )
        plan = rule(t, family)
        steps.append((family, plan))
        youth, adult = next_decade(family, plan)
        adults, primary = (adult, *adults[:3]), plan.primary
    return pyramids, steps


def _record(params: Params, rule: Rule) -> Solution:
    pyramids, steps = walk(params, rule)
    output_ = np.array([gdp(f, plan) for f, plan in steps])
    paid = [subsidy_per_pupil(f, plan) * f.people[2] * plan.secondary for f, plan in steps]
    return Solution(
        years=np.array(pyramids.years[:PERIODS]),
        primary_schooling=np.array([plan.primary for _, plan in steps]),
        secondary_schooling=np.array([plan.secondary for _, plan in steps]),
        youth_capital=np.array([f.youth for f, _ in steps]),
        adult_capital=np.array([f.adults[0] for f, _ in steps]),
        gdp=output_ / MILLION,
        gdp_per_adult=output_ / pyramids.people[2:7, :PERIODS].sum(axis=0),
        consumption=np.array([consumption(f, plan) / MILLION for f, plan in steps]),
        population=pyramids.people[:, :PERIODS].sum(axis=0),
        expected_mortality=np.array([f.mortality for f, _ in steps]),
        subsidy_cost=np.array(paid) / MILLION,
        health_cost=np.array([0.0, *params.health_spending, 0.0, 0.0]),
        final_capital=np.array(next_decade(*steps[-1])),
        pyramids=pyramids,
    )


def solve(params: Params) -> Solution:
    """Return the path on which every decade's family chooses its schooling.

    Outside the paper's own cases, the fitted derivative brings an `ArtefactWarning`.
    """
    solution = equilibrium_path(params)
    warn_if_fitted(params)
    return solution


def warn_if_fitted(params: Params) -> None:
    from olgbook.kenya.calibration import papers_cases  # here, as it builds on this module

    if params.derivative == "fitted" and params not in papers_cases():
        warn_of_artefact(
            "The fitted derivative is only meant to reproduce the paper's tables. The schooling "
            "that it gives does not in general maximise the family's utility. Start from "
            "kenya.corrected() instead."
        )


def equilibrium_path(params: Params) -> Solution:
    """`solve` without its warning, for functions that return parameters and not results."""
    Params.require(params)

    def rule(t: int, family: Family) -> Plan:
        year = params.pyramids.years[t]
        if family.subsidy >= family.productivity * family.youth + params.secondary_fee:
            raise NoEquilibrium(
                f"in {year} secondary_subsidy exceeds the fee and the earnings that a pupil "
                "gives up, so schooling has no price"
            )
        try:
            plan = choose(family)
        except NoEquilibrium as error:
            raise NoEquilibrium(f"in {year} {error}") from None
        # Below full primary, e² can jump as e¹ varies, and the search may stop at the jump.
        if plan.primary < 1 and max(map(abs, violations(family, plan))) > 1e-7:
            raise NoEquilibrium(f"no plan in {year} meets the conditions for both schools at once")
        return plan

    return _record(params, rule)


def simulate(params: Params, primary: Iterable[float], secondary: Iterable[float]) -> Solution:
    """Return the path that follows from given schooling, 1990 to 2040: accounting, no choice."""
    shares = Range(at_least=0, at_most=1).check_each
    first, second = shares("primary", primary, PERIODS), shares("secondary", secondary, PERIODS)
    plans = list(map(Plan, first, second))

    def rule(t: int, family: Family) -> Plan:
        year = params.pyramids.years[t]
        if plans[t].secondary > 0 and not family.finished_primary:
            raise ValueError(f"secondary must be 0 in {year}: its youths did not finish primary")
        if consumption(family, plans[t]) <= 0:
            raise NoEquilibrium(f"the schooling given for {year} costs more than full income")
        return plans[t]

    return _record(params, rule)


def residuals(params: Params, solution: Solution) -> dict[str, float]:
    """Return the largest violation, over the decades, of each equilibrium condition."""
    s = solution
    plans = list(map(Plan, s.primary_schooling.tolist(), s.secondary_schooling.tolist()))
    pyramids, steps = walk(params, lambda t, _: plans[t])
    primary, secondary = zip(*(violations(f, plan) for f, plan in steps), strict=True)
    children, youths = pyramids.people[1:3, :PERIODS]
    fees = params.primary_fee * children * s.primary_schooling
    fees += params.secondary_fee * youths * s.secondary_schooling
    gaps = {
        "primary schooling": np.array(primary),
        "secondary schooling": np.array(secondary),
        "youths' human capital": s.youth_capital / [f.youth for f, _ in steps] - 1,
        "adults' human capital": s.adult_capital / [f.adults[0] for f, _ in steps] - 1,
        "output": s.gdp * MILLION / [gdp(f, plan) for f, plan in steps] - 1,
        "budget": (s.consumption + fees / MILLION) / (s.gdp + s.subsidy_cost) - 1,
    }
    return {name: float(np.abs(gap).max()) for name, gap in gaps.items()}
