"""Fitting the model to the United States around 2000, and to other countries' output."""

import math
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from typing import Any

import numpy as np
from scipy.optimize import least_squares, root

from olgbook.core import Array, NoEquilibrium, Parameters, Range, find_root, number
from olgbook.fertility.equilibrium import at_fertility, candidate, solve, unchecked
from olgbook.fertility.family import Family, fertility_gap, health_gap
from olgbook.fertility.learning import schooling_gap
from olgbook.fertility.numerics import annuity, nearest_root, within_floating_point
from olgbook.fertility.params import MOST_RETURNS_TO_SCALE, SCHOOL_AGE, Params
from olgbook.fertility.results import Solution, describe, earnings


@dataclass(frozen=True, kw_only=True)
class Targets(Parameters):
    """The ten moments of the paper's Section 3, in its order."""

    late_earnings: float = number(0.8, "", "Earnings at retirement over those at 55", above=0)
    earnings_growth: float = number(2.17, "", "Earnings at 50 over those at 25", above=0)
    schooling: float = number(12.08, "s", "Years of school", above=0, at_most=18)
    pupil_spending: float = number(0.214, "", "Spending per pupil over output per head", above=0)
    preschool_spending: float = number(
        0.14, "", "Yearly spending per child under six over output per head", above=0
    )
    fertility: float = number(2.1, "", "Children per woman", at_least=0.5, at_most=10)
    bequest_share: float = number(0.045, "", "Bequests over output", above=0, below=1)
    capital_output_ratio: float = number(2.52, "", "Capital over output", at_least=1, at_most=5)
    health_share: float = number(0.10, "", "Health spending over output", above=0, below=1)
    life_expectancy: float = number(78.0, "T", "Lifespan, years", at_least=56, at_most=100)


US = Targets()
PRINTED = Params(
    selfishness=0.24,
    skill_depreciation=0.018,
    learning_ability=0.361,
    time_elasticity=0.63,
    goods_elasticity=0.3,
    early_elasticity=0.55,
    altruism_elasticity=0.65,
    risk_aversion=0.62,
    max_lifespan=101.2,
    health_productivity=0.71,
)
LEARNING_MOMENTS = (
    "late_earnings",
    "earnings_growth",
    "schooling",
    "pupil_spending",
    "preschool_spending",
)


@within_floating_point()
def moments(params: Params, solution: Solution | Targets) -> dict[str, float]:
    """Return the model's value of each field of `Targets`, at this fertility and lifespan."""
    family = _at(params, solution)
    state, career = describe(params, family, ()), family.cohort.career
    ages = np.array([25, 50, 55, career.me.retirement])
    at_25, at_50, at_55, at_end = earnings(career, ages).tolist()
    if at_25 == 0 or at_55 == 0:
        raise NoEquilibrium("the earnings moments need people to be at work from 25 to 55")
    growth = state.population_growth
    pupils = annuity(growth, SCHOOL_AGE, SCHOOL_AGE + state.schooling)
    people = annuity(growth, 0, state.life_expectancy)
    return {
        "late_earnings": at_end / at_55,
        "earnings_growth": at_50 / at_25,
        "schooling": state.schooling,
        "pupil_spending": state.school_share * people / pupils if pupils else 0.0,
        "preschool_spending": career.early_spending / SCHOOL_AGE / state.output_per_head,
        "fertility": state.fertility,
        "bequest_share": state.bequest_share,
        "capital_output_ratio": state.capital_output_ratio,
        "health_share": state.health_share,
        "life_expectancy": state.life_expectancy,
    }


@cache
def calibrate(params: Params = PRINTED, targets: Targets = US) -> Params:
    """Refit nine parameters to every target but bequests. The rest stay as in `params`.

    The system is recursive, so each step below leaves the moments before it undisturbed.
    The result meets the first-order conditions; `solve` says whether it is an equilibrium.
    """
    if params.child_cost != "health" or params.inheritance_tax > 0:
        raise ValueError("calibrate needs child_cost='health' and inheritance_tax=0")
    with within_floating_point():
        p = _fit_interest(params, targets, altruism_elasticity=0.01)
        p = _fit_learning(p, targets)
        share = _at(p, targets).birth_cost / _at(p, targets).cohort.output
        p = replace(p, health_productivity=p.health_productivity * share / targets.health_share)
        theta = find_root(
            lambda theta: health_gap(*_trial(p, targets, risk_aversion=theta)),
            0.1,
            1 - 1e-9,
            "the health condition, as an equation in risk_aversion,",
        )
        return _fit_altruism(replace(p, risk_aversion=theta), targets)


def _at(p: Params, given: Solution | Targets) -> Family:
    return candidate(p, given.fertility, given.life_expectancy)


def _trial(p: Params, targets: Targets, **changes: Any) -> tuple[Params, Family]:
    changed = replace(p, **changes)
    return changed, _at(changed, targets)


def _fit_interest(p: Params, targets: Targets, altruism_elasticity: float) -> Params:
    """The capital-output ratio gives r, and then equation (6) gives α₀."""
    rental = p.capital_share / targets.capital_output_ratio
    premium = (rental - p.depreciation) * (1 - p.capital_tax) - p.time_preference
    f = math.log(targets.fertility / 2)
    selfishness = premium * p.childbearing_age - (1 - altruism_elasticity) * f
    if selfishness < 0:
        raise NoEquilibrium("the capital-output target needs selfishness below zero")
    return replace(p, selfishness=selfishness, altruism_elasticity=altruism_elasticity)


def _fit_learning(p: Params, targets: Targets) -> Params:
    """Fit δ_h, γ₁, γ₂ and v to earnings and spending, with z_h always set to match schooling."""

    def fitted(x: Array) -> Params:
        depreciation, scale, goods_part, early = x.tolist()
        trial = replace(
            p,
            skill_depreciation=depreciation,
            time_elasticity=scale * (1 - goods_part),
            goods_elasticity=scale * goods_part,
            early_elasticity=early,
        )
        return _fit_schooling(trial, targets, "learning_ability", (0.01, 2))

    def gaps(x: Array) -> list[float]:
        found = moments(fitted(x), targets)
        return [getattr(targets, name) / found[name] - 1 for name in LEARNING_MOMENTS]

    bounds = ([0, 0.5, 0.1, 0.05], [0.1, MOST_RETURNS_TO_SCALE - 1e-9, 0.8, 0.9])
    start = [0.018, 0.93, 0.3 / 0.93, 0.55]  # The printed values.
    fit = least_squares(gaps, start, bounds=bounds, x_scale="jac", gtol=1e-13, max_nfev=40)
    if np.abs(fit.fun).max() > 1e-8:
        worst = LEARNING_MOMENTS[int(np.abs(fit.fun).argmax())]
        raise NoEquilibrium(f"no learning technology was found that meets the target {worst}")
    return fitted(fit.x)


def _fit_schooling(p: Params, targets: Targets, name: str, bounds: tuple[float, float]) -> Params:
    """Set one parameter so that the school-leaving condition holds at the target."""
    me = _at(p, targets).cohort.career.me

    def gap(log_value: float) -> float:
        changes: dict[str, Any] = {name: math.exp(log_value)}
        trial = me._replace(params=replace(p, **changes))
        return schooling_gap(trial, SCHOOL_AGE + targets.schooling)

    low, high = math.log(bounds[0]) + 1e-9, math.log(bounds[1]) - 1e-9
    found = find_root(gap, low, high, f"the schooling target, as an equation in log {name},")
    return _trial(p, targets, **{name: math.exp(found)})[0]


def _fit_altruism(p: Params, targets: Targets) -> Params:
    """The fertility condition is linear in α₁, so two values of it give the root."""
    family = _at(p, targets)
    at_low, at_high = (
        fertility_gap(replace(p, altruism_elasticity=a), family) for a in (0.25, 0.75)
    )
    elasticity = 0.25 - 0.5 * at_low / (at_high - at_low)
    if not 1 - p.risk_aversion < elasticity < 1:
        raise NoEquilibrium(
            f"the targets need altruism_elasticity = {elasticity:.3g}, "
            f"outside the range from 1 − risk_aversion = {1 - p.risk_aversion:.3g} to 1"
        )
    return _fit_interest(p, targets, elasticity)


def corrected() -> Params:
    """Return the parameters with the paper's slips put right. Here those are the defaults."""
    return Params()


@cache
def as_printed(*, labour_tax: float = 0.0, capital_tax: float = 0.0) -> Params:
    """Return the paper's ten parameters and its health condition.

    It does not print the units z and h_B. We fit them to US schooling and health spending.
    """
    base = replace(
        PRINTED, labour_tax=labour_tax, capital_tax=capital_tax, health_condition="printed"
    )

    def with_units(productivity: float) -> Params:
        return _fit_schooling(
            replace(base, productivity=productivity), US, "early_productivity", (0.001, 1000)
        )

    def gap(productivity: float) -> float:
        family = _at(with_units(productivity), US)
        return math.log(family.birth_cost / family.cohort.output / US.health_share)

    return with_units(nearest_root(gap, 0.2, 0.05, (0.1, 2), "no units give US health spending"))


@cache
def time_cost() -> Params:
    """Return the chapter's model, in which a birth costs hired time, and lifespan is fixed at 78.

    It keeps the printed parameters, with h_B fitted to US schooling and χ to US fertility.
    """
    p = _fit_schooling(replace(PRINTED, child_cost="time"), US, "early_productivity", (0.001, 1000))
    years = find_root(
        lambda years: fertility_gap(*_trial(p, US, care_years=years)),
        0.1,
        50,
        "the fertility condition, as an equation in care_years,",
    )
    return replace(p, care_years=years)


def match_output(
    params: Params, output_per_worker: float, model: Callable[[Params], Solution] = solve
) -> Params:
    """Return `params` with the TFP at which `model` gives this level of output per worker."""
    target = Range(above=0).check("output_per_worker", output_per_worker)
    Params.require(params)
    if model is not solve:
        return _with_output(params, target, model)
    matched = _unchecked_match(params, target)
    solve(matched)
    return matched


@lru_cache(maxsize=256)  # The chapter and the ledger match the same countries.
def _unchecked_match(params: Params, target: float) -> Params:
    """Only the answer need be an equilibrium, so the steps towards it skip the checks."""
    with suppress(ValueError, ArithmeticError):
        matched = _with_output_at_once(params, target)
        if math.isclose(unchecked(matched).output_per_worker, target, rel_tol=1e-10):
            return matched
    return _with_output(params, target, unchecked)


@within_floating_point()
def _with_output_at_once(params: Params, target: float) -> Params:
    """Seek TFP and fertility together. This is quicker than nested searches, but can go astray."""

    def gaps(x: Array) -> list[float]:
        p = replace(params, productivity=math.exp(x[0]))
        family = at_fertility(p, float(x[1]))
        output = describe(p, family, ()).output_per_worker
        return [math.log(output / target), fertility_gap(p, family)]

    found = root(gaps, [math.log(params.productivity), 0.0], tol=1e-12, options={"factor": 0.3})
    return replace(params, productivity=math.exp(found.x[0]))


def _with_output(params: Params, target: float, model: Callable[[Params], Solution]) -> Params:
    def gap(log_z: float) -> float:
        state = model(replace(params, productivity=math.exp(log_z)))
        return math.log(target / state.output_per_worker)

    bounds = (math.log(0.01) + 1e-9, math.log(10) - 1e-9)
    failure = f"no productivity from 0.01 to 10 gives output per worker of {target:.4g}"
    log_z = nearest_root(gap, math.log(params.productivity), 0.1, bounds, failure)
    return replace(params, productivity=math.exp(log_z))
