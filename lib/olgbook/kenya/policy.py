"""What the epidemic costs, and what a grant from abroad can buy back."""

from collections.abc import Iterable
from dataclasses import replace
from functools import lru_cache

import numpy as np
import pandas as pd
from scipy.optimize import minimize_scalar

from olgbook.core import NoEquilibrium, Range
from olgbook.kenya.economy import Solution, equilibrium_path, simulate, solve, warn_if_fitted
from olgbook.kenya.params import Params, without_policy

MEASURES = ("gdp", "gdp_over_population", "gdp_per_head")
_remembered_path = lru_cache(maxsize=128)(equilibrium_path)


def _appraised(params: Params) -> Solution:
    """`solve`, for appraisals, which share their benchmark and often their policy too."""
    path = _remembered_path(params)
    warn_if_fitted(params)
    return path


def programmes(params: Params, subsidy: float = 400.0) -> dict[str, Params]:
    """Return the paper's three programmes: Tables 9, 10 and 11.

    "Health" spends what the subsidy would cost; "Combined" halves that sum and the subsidy.
    """
    benchmark = without_policy(params)
    schooling = replace(benchmark, secondary_subsidy=subsidy)
    grant = equilibrium_path(schooling).subsidy_cost[1:4]
    return {
        "Subsidy": schooling,
        "Health": replace(benchmark, health_spending=tuple(grant)),
        "Combined": replace(
            benchmark, secondary_subsidy=subsidy / 2, health_spending=tuple(grant / 2)
        ),
    }


def present_values(
    policy: Solution, benchmark: Solution, rate: float, measure: str, tail: bool
) -> tuple[float, float]:
    """Return the present values of a policy's benefit and of its cost, discounted to 2000."""
    rate = Range(at_least=0, at_most=1).check("rate", rate)
    if measure not in MEASURES:
        raise ValueError(f"measure must be one of {', '.join(MEASURES)}, not {measure!r}")
    new, old, cost = policy.gdp, benchmark.gdp, policy.subsidy_cost + policy.health_cost
    gain = new - old
    if measure != "gdp":
        new, old = new / policy.population, old / benchmark.population
        gain = new - old if measure == "gdp_per_head" else gain / policy.population
        cost = cost / policy.population
    # The gain is linear between decades, and the cost is level within each.
    years = np.arange(41)
    gains = np.interp(years, years[::10], gain[1:]) / (1 + rate) ** years
    costs = np.repeat(cost[1:4], 10) / (1 + rate) ** years[:30]
    # After 2040 the gain grows for ever, at the difference between the growth rates of the 2030s.
    shrink = (new[-1] / new[-2] / (old[-1] / old[-2])) ** 0.1 / (1 + rate) if tail else 0.0
    if shrink >= 1:
        raise NoEquilibrium(
            f"the gain grows faster than the discount rate of {rate:.2%}, so its present value "
            "is infinite: raise rate, or pass tail=False"
        )
    return float(gains.sum() + gains[-1] * shrink / (1 - shrink)), float(costs.sum())


def benefit_cost(
    params: Params, rate: float = 0.04, *, measure: str = "gdp", tail: bool = True
) -> float:
    """Return the benefit-cost ratio of the policy in `params`, as in Table 12.

    The benefit is the rise in "gdp", that rise shared over the population
    ("gdp_over_population"), or the rise in "gdp_per_head". `tail=False` stops in 2040.
    """
    Params.require(params)
    benefit, cost = present_values(
        _appraised(params), _appraised(without_policy(params)), rate, measure, tail
    )
    if cost == 0:
        raise ValueError("the policy costs nothing, so it has no benefit-cost ratio")
    return benefit / cost


def split_grant(params: Params, grant: Iterable[float], health_share: float) -> Params:
    """Spend `health_share` of a grant on health, and share the rest among secondary pupils.

    `grant` is billions a year in 2000, 2010 and 2020. It replaces any policy in `params`.
    """
    share = Range(at_least=0, at_most=1).check("health_share", health_share)
    whole = replace(without_policy(params), schooling_grant=grant)  # type: ignore[arg-type]
    return replace(
        whole,
        health_spending=tuple(share * sum_ for sum_ in whole.schooling_grant),
        schooling_grant=tuple((1 - share) * sum_ for sum_ in whole.schooling_grant),
    )


def best_split(
    params: Params,
    grant: Iterable[float],
    rate: float = 0.04,
    *,
    measure: str = "gdp",
    tail: bool = True,
) -> float:
    """Return the share of `grant` to spend on health that has the largest present benefit."""
    sums = split_grant(params, grant, 0).schooling_grant
    if not any(sums):
        raise ValueError("grant is zero in every decade, so there is nothing to split")
    benchmark = _appraised(without_policy(params))

    def loss(share: float) -> float:
        policy = _appraised(split_grant(params, sums, share))
        return -present_values(policy, benchmark, rate, measure, tail)[0]

    # The health curve is not concave everywhere, so we scan before refining.
    coarse = min((tenth / 10 for tenth in range(11)), key=loss)
    near = (max(coarse - 0.1, 0.0), min(coarse + 0.1, 1.0))
    fine = minimize_scalar(loss, bounds=near, method="bounded", options={"xatol": 1e-5})
    return min(coarse, float(fine.x), key=loss)


def epidemic_cost(params: Params) -> pd.DataFrame:
    """Split the GDP lost to the epidemic, in billions a year, into people and schooling.

    Each part depends on which is taken away first, so we average the two orders.
    """
    sick, healthy = replace(params, aids=True), replace(params, aids=False)
    actual, ideal = solve(sick), solve(healthy)
    fewer_people = simulate(sick, ideal.primary_schooling, ideal.secondary_schooling)
    less_schooling = simulate(healthy, actual.primary_schooling, actual.secondary_schooling)
    people = (ideal.gdp - fewer_people.gdp + less_schooling.gdp - actual.gdp) / 2
    schooling = (ideal.gdp - less_schooling.gdp + fewer_people.gdp - actual.gdp) / 2
    parts = {"Lost people": people, "Lost schooling": schooling, "Total": ideal.gdp - actual.gdp}
    return pd.DataFrame(parts, index=actual.years).T
