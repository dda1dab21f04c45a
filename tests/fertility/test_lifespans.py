"""Solutions of the first-order conditions that are, or may not be, the family's best."""

import math
from dataclasses import replace

import numpy as np
import pytest
from scipy.optimize import minimize_scalar

from olgbook import ArtefactWarning, NoEquilibrium
from olgbook.fertility import Params, calibrate, impose, match_output, solve
from olgbook.fertility.equilibrium import PRINTED_CONDITION, UNPROVED, candidate, unchecked
from olgbook.fertility.family import dynasty_value
from olgbook.fertility.lifespans import better_with_debts, gain_without_debts, lifespans_tried
from tools.direct import fertility as direct

pytestmark = pytest.mark.filterwarnings("error::olgbook.ArtefactWarning")
TAXED = calibrate(Params(labour_tax=0.4, capital_tax=0.3))


def first_solution(params):
    state = solve(params, strict=False)
    return state, candidate(params, state.fertility, state.life_expectancy)


def test_a_child_who_pays_for_itself_at_home_makes_utility_unbounded():
    params = Params(health_productivity=0.1)
    with pytest.raises(NoEquilibrium, match="utility is unbounded"):
        solve(params)
    state, family = first_solution(params)
    assert direct.best_gain(params, state, 30) == math.inf
    # A lifespan of 50 is better too, but only for parents who can leave debts.
    assert 50 in better_with_debts(params, family)
    assert direct.best_gain(params, state, 50) < 0


def test_a_lifespan_that_only_the_ban_on_debts_protects_comes_with_a_warning():
    params = Params(risk_aversion=0.92)
    with pytest.warns(ArtefactWarning, match="not proved to be the family's best"):
        state = solve(params)
    assert state.failures == (UNPROVED,)
    assert dynasty_value(params, first_solution(params)[1], 55) == math.inf
    assert max(direct.best_gain(params, state, age) for age in range(26, 101, 3)) < 0


def test_a_local_maximum_with_a_better_lifespan_elsewhere_is_refused():
    params = replace(TAXED, pension_tax=0.1)
    with pytest.raises(NoEquilibrium, match="would rather have a lifespan of 73.0 than 79.2"):
        solve(params)
    state, _ = first_solution(params)
    assert direct.best_gain(params, state, 73) > 1e-5
    assert impose(params, state.fertility, state.life_expectancy).failures == state.failures


@pytest.mark.parametrize("tax", ["labour_tax", "pension_tax"])
@pytest.mark.parametrize("rise", [0, 0.05, 0.1, 0.15, 0.2])
def test_tables_4_and_5_rest_on_no_proved_equilibrium(tax, rise):
    params = replace(TAXED, **{tax: getattr(TAXED, tax) + rise})
    state, _ = first_solution(params)
    gain = max(direct.best_gain(params, state, age) for age in range(68, 77))
    assert state.failures
    assert (gain < 0) == (state.failures == (UNPROVED,)) == ((tax, rise) == ("pension_tax", 0.2))
    # The same cut in pay, starting from no taxes, is an equilibrium.
    assert solve(Params(**{tax: rise / 0.6})).failures == ()


@pytest.mark.parametrize(
    "params",
    [
        Params(),
        Params(risk_aversion=0.92),
        Params(inheritance_tax=0.1),
        replace(TAXED, pension_tax=0.1),
    ],
)
@pytest.mark.parametrize("lifespan", [50, 64, 73, 90])
def test_the_gain_without_debts_equals_the_direct_one(params, lifespan, monkeypatch):
    # The direct search takes the career that maximises income, so we try only that one.
    monkeypatch.setattr("olgbook.fertility.lifespans.IMPATIENCE", (1,))
    state, family = first_solution(params)
    gain, found = (
        gain_without_debts(params, family, lifespan),
        direct.best_gain(params, state, lifespan),
    )
    # Ours is a gain in the utility from children, before the founder spends more or less on them.
    dynasty = direct.Dynasty(params, state)
    steady = dynasty.steady_choice()
    spent = state.fertility / 2 * dynasty.child_cost(steady)
    eaten = dynasty.wealth(state.bequest, state.life_expectancy) - spent
    alpha_1, power = params.altruism_elasticity, 1 - params.risk_aversion

    def utility(gain, share):
        own = eaten / power * ((eaten + spent * (1 - share)) / eaten) ** power
        return own + math.exp(gain) * spent / alpha_1 * share**alpha_1

    best = minimize_scalar(lambda share: -utility(gain, share), bounds=(0.01, 1 + eaten / spent))
    assert -best.fun / utility(0, 1) - 1 == pytest.approx(found, abs=1e-8)


@pytest.mark.parametrize("params", [Params(risk_aversion=0.92), replace(TAXED, pension_tax=0.2)])
def test_reusing_longer_careers_misses_no_better_lifespan(params):
    state, family = first_solution(params)
    own = dynasty_value(params, family, state.life_expectancy)
    values = {age: dynasty_value(params, family, age) for age in lifespans_tried(params)}
    better = {age: value for age, value in values.items() if value > own}
    assert better_with_debts(params, family) == pytest.approx(better)


def test_without_strict_a_doubt_is_listed_and_not_warned_of():
    assert solve(Params(risk_aversion=0.92), strict=False).failures == (UNPROVED,)
    assert solve(Params(health_condition="printed"), strict=False).failures == (PRINTED_CONDITION,)


def test_match_output_checks_its_answer_and_not_its_starting_point():
    american = solve(Params()).output_per_worker
    assert match_output(Params(productivity=1.9), american).productivity == pytest.approx(1)
    with pytest.raises(NoEquilibrium, match="second-order condition"):
        match_output(TAXED, solve(TAXED, strict=False).output_per_worker)


@pytest.mark.parametrize(("longest", "after_retiring"), [(101.2, 1), (72.4, 0), (70, -1)])
def test_solve_looks_further_if_its_first_solution_fails(longest, after_retiring, monkeypatch):
    """We know of no economy in which that succeeds, so we plant a wrong first solution."""
    params = Params(max_lifespan=longest)
    right = solve(params)
    assert np.sign(right.life_expectancy - params.retirement_age) == after_retiring
    wrong = candidate(params, right.fertility, right.life_expectancy + 5)
    monkeypatch.setattr("olgbook.fertility.equilibrium.first_solution", lambda _: wrong)
    assert solve(params, strict=False).failures
    assert solve(params).life_expectancy == pytest.approx(right.life_expectancy, rel=1e-9)


@pytest.mark.parametrize("rise", [0, 0.05, 0.1, 0.15, 0.2])
@pytest.mark.parametrize("tax", ["labour_tax", "pension_tax"])
def test_no_economy_of_tables_4_and_5_passes_every_check(tax, rise):
    params = replace(TAXED, **{tax: getattr(TAXED, tax) + rise})
    state = solve(params, strict=False)
    assert state.failures and unchecked(params).fertility == state.fertility
