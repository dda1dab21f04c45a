"""The steady state: the fertility and the lifespan at which families choose just those."""

import math
import warnings
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cache
from itertools import pairwise

from olgbook.core import ArtefactWarning, NoEquilibrium, Range, find_root
from olgbook.fertility.cohort import (
    MIXED_CAREER,
    Cohort,
    cohort_at,
    interest_rate,
    school_comes_first,
)
from olgbook.fertility.family import (
    Family,
    before_bequests,
    family_at,
    fertility_gap,
    health_gap,
    household_wealth,
    longest_life,
    second_order_holds,
    stretch,
)
from olgbook.fertility.lifespans import TIE, better_with_debts, gain_without_debts
from olgbook.fertility.numerics import nearest_root, within_floating_point
from olgbook.fertility.params import Params
from olgbook.fertility.results import Solution, describe

FERTILITY_SEARCHED = (0.1, 15.0)
LOWEST_INTEREST = 0.001
TOLERANCE = 1e-7
# `solve` warns of these two failures, and raises for any other.
PRINTED_CONDITION = (
    "the printed health condition does not give the family's best lifespan; "
    "health_condition='corrected' does"
)
UNPROVED = (
    "this lifespan is not proved to be the family's best: parents who could leave debts would "
    "choose another, though none of the plans without debts that we tried is better"
)


def solve(params: Params, *, strict: bool = True) -> Solution:
    """Find the steady state, searching outwards from two children per woman.

    A solution of the first-order conditions need not be an equilibrium. If it fails a check, as
    when the family would prefer some other lifespan, we look for one that passes and otherwise
    raise `NoEquilibrium`. We return it with an `ArtefactWarning` if it rests on the printed health
    condition, or if its lifespan can be neither bettered nor proved best.

    With `strict=False` we return the first solution found, with all of this listed in `failures`.
    """
    family = first_solution(params)
    with within_floating_point():
        failures = _failures(params, family)
        if strict and _refused(failures):
            others = ((each, _failures(params, each)) for each in _every_solution(params))
            passed = [(each, found) for each, found in others if not _refused(found)]
            if not passed:
                raise NoEquilibrium("; ".join(failures))
            family, failures = min(passed, key=lambda pair: len(pair[1]))
        state = describe(params, family, failures)
    if strict and failures:
        warnings.warn(failures[0], ArtefactWarning, stacklevel=2)
    return state


def first_solution(params: Params) -> Family:
    """Solve the first-order conditions, and check nothing else."""
    Params.require(params)
    if params.altruism_elasticity + params.risk_aversion <= 1:
        raise NoEquilibrium(
            "altruism_elasticity + risk_aversion must exceed 1, or parents would rather have "
            "ever fewer and richer children"
        )
    with within_floating_point():
        if params.child_cost == "health":
            return _with_chosen_lifespan(params)
        return _with_lifespan(params, stretch(params, params.fixed_lifespan))


def unchecked(params: Params) -> Solution:
    """`solve(params, strict=False)` without its list of failures, which takes most of the time."""
    return describe(params, first_solution(params), ())


def impose(params: Params, fertility: float, life_expectancy: float) -> Solution:
    """Clear the markets at a given demography, whether or not families would choose it.

    The conditions that then fail are listed in `failures`.
    """
    with within_floating_point():
        family = candidate(params, fertility, life_expectancy)
        return describe(params, family, _failures(params, family))


def residuals(params: Params, solution: Solution) -> dict[str, float]:
    """Return the equilibrium conditions, each zero in a steady state.

    The search never uses the capital market, which clears by Walras' law.
    """
    with within_floating_point():
        implied = candidate(params, solution.fertility, solution.life_expectancy)
        family = implied._replace(consumption=solution.consumption, bequest=solution.bequest)
        cohort = family.cohort
        return {
            **_choice_gaps(params, family),
            "schooling": solution.schooling - cohort.career.schooling,
            "resources": solution.consumption / implied.consumption - 1,
            "capital_market": household_wealth(params, family) / cohort.capital - 1,
        }


def candidate(p: Params, fertility: float, lifespan: float) -> Family:
    """Return the accounts at any fertility and lifespan at which they make sense."""
    low, high = (2 * math.exp(f) for f in _fertility_bounds(p))
    fertility = Range(at_least=low, at_most=high).check("fertility", fertility)
    longest = None if p.child_cost == "time" else longest_life(p)
    lifespan = Range(above=p.childbearing_age, below=longest).check("life_expectancy", lifespan)
    cohort = cohort_at(p, math.log(fertility / 2), min(p.retirement_age, lifespan))
    return family_at(p, cohort, lifespan)


def at_fertility(p: Params, f: float) -> Family:
    """Return the accounts at f, with the lifespan that is fixed or, from R upwards, chosen."""
    low, high = _fertility_bounds(p)
    if not low <= f <= high:
        raise NoEquilibrium("this fertility rate lies outside the range that is searched")
    if p.child_cost == "health":
        return _retiring(p, cohort_at(p, f, p.retirement_age))
    return candidate(p, 2 * math.exp(f), stretch(p, p.fixed_lifespan))


def _fertility_bounds(p: Params) -> tuple[float, float]:
    """The range of f in which interest is positive and the dynasty's utility is finite."""
    low, high = (math.log(children / 2) for children in FERTILITY_SEARCHED)
    slope = (1 - p.altruism_elasticity) / p.childbearing_age
    finite = (p.time_preference * p.childbearing_age + p.selfishness) / p.altruism_elasticity
    low, high = max(low, (LOWEST_INTEREST - interest_rate(p, 0)) / slope), min(high, 0.999 * finite)
    if low >= high:
        raise NoEquilibrium("no fertility rate keeps interest positive and utility finite")
    return low, high


def _search_fertility(p: Params, family_with: Callable[[float], Family]) -> Family:
    family_with = cache(family_with)
    low, high = bounds = _fertility_bounds(p)
    failure = (
        f"the fertility condition has no solution between {2 * math.exp(low):.3g} "
        f"and {2 * math.exp(high):.3g} children per woman"
    )
    f = nearest_root(lambda f: fertility_gap(p, family_with(f)), 0.0, 0.2, bounds, failure)
    return family_with(f)


def _with_lifespan(p: Params, lifespan: float) -> Family:
    if lifespan <= p.childbearing_age:
        raise NoEquilibrium(f"people die at {lifespan:.3g}, before they can have children")
    retirement = min(p.retirement_age, lifespan)
    return _search_fertility(p, lambda f: family_at(p, cohort_at(p, f, retirement), lifespan))


def _with_chosen_lifespan(p: Params) -> Family:
    """Try lives that outlast retirement first, since careers then do not depend on lifespan."""
    if longest_life(p) > p.retirement_age + 0.01:
        family = _search_fertility(p, lambda f: at_fertility(p, f))
        if abs(health_gap(p, family)) < TOLERANCE:
            return family
    shortest = p.childbearing_age + p.independence_age
    longest = min(p.retirement_age, longest_life(p)) - 1e-6
    failure = (
        f"the health condition has no solution with a lifespan of {shortest:g} or more, "
        "which parents need to see their children leave home"
    )
    if longest <= shortest:
        raise NoEquilibrium(failure)
    lifespan = nearest_root(
        lambda age: health_gap(p, _with_lifespan(p, age)), longest, 3, (shortest, longest), failure
    )
    return _with_lifespan(p, lifespan)


def _retiring(p: Params, cohort: Cohort) -> Family:
    """Meet the health condition with a lifespan of R or more, or else stop at R."""
    # Bequests are slow to work out, and enter this condition only through the tax on them.
    accounts = family_at if p.inheritance_tax > 0 else before_bequests

    def gap(lifespan: float) -> float:
        return health_gap(p, accounts(p, cohort, lifespan))

    low, high = p.retirement_age + 1e-9, longest_life(p) - 1e-9
    if gap(low) <= 0:
        return family_at(p, cohort, low if p.pension_tax > 0 else p.retirement_age)
    if gap(high) >= 0:
        return family_at(p, cohort, high)
    return family_at(p, cohort, find_root(gap, low, high, "the health condition"))


def _every_solution(p: Params) -> Iterator[Family]:
    """Search all lifespans, two years at a time, for solutions of the first-order conditions."""
    if p.child_cost != "health":
        return

    @cache
    def gap(lifespan: float) -> float:
        try:
            return health_gap(p, _with_lifespan(p, lifespan))
        except (NoEquilibrium, ArithmeticError):
            return math.nan

    shortest, longest = p.childbearing_age + p.independence_age, longest_life(p) - 1e-6
    # The gap jumps at R, so we look at R itself and on each side of it.
    ages = [p.retirement_age + years for years in (-1e-6, 1e-6, *range(-50, 250, 2))]
    ages = [shortest, *sorted(age for age in ages if shortest < age < longest), longest]
    for low, high in pairwise(ages if shortest < longest else []):
        with suppress(NoEquilibrium):
            yield _with_lifespan(p, find_root(gap, low, high, "the health condition"))


def _choice_gaps(p: Params, family: Family) -> dict[str, float]:
    gaps = {"fertility": fertility_gap(p, family)}
    if p.child_cost == "health":
        gaps["health"] = health_gap(p, family)
    return gaps


def _failures(p: Params, family: Family) -> tuple[str, ...]:
    checks = {
        f"the {name} condition is out by {gap:.3g}": abs(gap) < TOLERANCE
        for name, gap in _choice_gaps(p, family).items()
    }
    checks["consumption is not positive"] = family.consumption > 0
    checks["bequests are not positive, and parents cannot leave debts"] = family.bequest > 0
    leaving_home = p.childbearing_age + p.independence_age
    checks["parents die before their children leave home"] = family.lifespan >= leaving_home
    checks[MIXED_CAREER] = school_comes_first(family.cohort.career, family.cohort.flows)
    if p.child_cost == "health":
        checks["the second-order condition for lifespan fails"] = second_order_holds(p, family)
    failures = tuple(message for message, holds in checks.items() if not holds)
    if failures or p.child_cost != "health":
        # With lifespan fixed the family's problem is concave, so there is no more to check.
        return failures
    return (PRINTED_CONDITION,) if p.health_condition == "printed" else _not_the_best(p, family)


def _not_the_best(p: Params, family: Family) -> tuple[str, ...]:
    """Compare a local maximum with every other lifespan."""
    gains = {age: gain_without_debts(p, family, age) for age in better_with_debts(p, family)}
    if not gains:
        return ()
    age = max(gains, key=lambda age: gains[age])
    if gains[age] == math.inf:
        cause = "would earn more than it cost before leaving home"
        return (f"utility is unbounded, since a child with a lifespan of {age:.0f} {cause}",)
    if gains[age] > TIE:
        return (f"the family would rather have a lifespan of {age:.1f} than {family.lifespan:.1f}",)
    return (UNPROVED,)


def _refused(failures: tuple[str, ...]) -> bool:
    return any(failure not in (PRINTED_CONDITION, UNPROVED) for failure in failures)
