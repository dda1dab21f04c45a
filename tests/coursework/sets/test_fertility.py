"""The fertility set: its solution against the primitives, and its checks against slips."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.integrate import quad


def value(rate, start, end):
    return quad(lambda a: np.exp(-rate * a), start, end)[0]


@pytest.mark.parametrize("change", [{}, {"minimum": 9}, {"pi": 0.94, "T": 71}])
def test_steady_state_is_unique_and_meets_walras_law(s, best, change):
    p = replace(s.fitted, **change)
    signs = np.sign([s.surplus(p, f) for f in np.linspace(-1, 2, 41)])
    assert np.count_nonzero(np.diff(signs)) == 1
    births, years = s.steady_state(p)
    f, R = np.log(p.pi * births / 2), min(64, p.T)
    r, eta, (E, W, g) = s.interest(p, f), f / p.B, s.accounts(p, f)
    chosen = best(lambda x: (1 + x) ** p.epsilon * value(r, 6 + x, R), p.minimum, 40)
    assert years == pytest.approx(chosen, abs=1e-4)
    # Households' own budgets: wages and the income from capital pay for all that they buy.
    earnings, rise = W / value(r, 6 + years, R), (r - p.rho) / p.theta
    wages = earnings * value(eta, 6 + years, R)
    capital = wages * p.alpha / (1 - p.alpha) / (r + p.delta_k)
    consumed = E / value(r - rise, 0, p.T) * value(eta - rise, 0, p.T)
    assert consumed + p.chi * earnings / p.pi == pytest.approx(wages + (r - eta) * capital)
    assert g == pytest.approx(p.chi * earnings)


def test_no_parent_gains_from_other_births_or_other_gifts(s):
    p = s.fitted
    f = np.log(p.pi * p.births / 2)
    r, (E, W, g) = s.interest(p, f), s.accounts(p, f)
    price = np.exp(f - r * p.B)
    gift = (E - W + price * g / p.pi) / (1 - price)

    def u(consumed):
        return consumed ** (1 - p.theta) / (1 - p.theta)

    def weight(survivors):
        return np.exp(-p.alpha0 - p.rho * p.B) * survivors**p.alpha1

    def welfare(births, given):
        child = u(E + given - gift) + weight(np.exp(f)) * u(E) / (1 - weight(np.exp(f)))
        spent = np.exp(-r * p.B) * births * (g + p.pi * given)
        return u(W + gift - spent) + weight(p.pi * births) * child

    for more, richer in [(1.001, 1), (0.999, 1), (1, 1.001), (1, 0.999)]:
        assert welfare(more * p.births / 2, richer * gift) < welfare(p.births / 2, gift)


def test_calibration_gives_back_the_facts_at_any_tfp(s):
    p = s.fitted
    assert s.steady_state(replace(p, z=1.3)) == pytest.approx((p.births, p.years))


MISTAKES = [
    ("p.epsilon * flow(r, 0, working_life - s) -", "p.epsilon / r -", "never retired"),
    ("working_life = min(64, p.T)", "working_life = 64", "With T = 50"),
    ("working_life = min(64, p.T)", "working_life = p.T", "With T = 80"),
    (" if gain(p.minimum) > 0 else p.minimum", "", "missed the corner"),
    ("h * flow(eta, 6 + s, R)", "h * flow(r, 6 + s, R)", "by η, and not by r"),
    ("consumed / flow(eta - rise", "consumed / flow(r - rise", "weight ages by η"),
    ("w * h * flow(r, 6 + s, R)", "w * h * flow(eta, 6 + s, R)", "own earnings at r"),
    ("(p.delta_k + eta) * kappa", "p.delta_k * kappa", "wear and growth"),
    ("* L - g / p.pi", "* L - g", "1/π births"),
    ("** p.epsilon, min(64, p.T)", "** p.epsilon, 64", "from 14 until R"),
    ("h * flow(eta, 6 + s, R)", "flow(eta, 6 + s, R)", "each worker's skill"),
    ("h * flow(eta, 6 + s, R)", "h * flow(eta, 6, R)", "at school"),
    ("def accounts(p, f):", "def economy(): ...\ndef accounts(p, f):", "Rename it"),
    ("replace(fitted, **case))[0]", "replace(mine, **case))[0]", "afresh from `fitted`"),
    ('{"T": 71}', '{"pi": 0.94, "T": 71}', "afresh from `fitted`"),
    ("fertility[country][years]", "fertility[country][years] / 2", "real figures"),
    ("return 2 * np.exp(f) / p.pi,", "return np.exp(f) / p.pi,", "children per parent"),
    ("return 2 * np.exp(f) / p.pi,", "return 2 * np.exp(f),", "Those are survivors"),
    ("return 2 * np.exp(f) / p.pi,", "return f,", "not f"),
    ("E + W - g / p.pi", "E + W - g", "and their care"),
    ("f = np.log(p.pi * p.births / 2)", "f = np.log(p.births / 2)", "count survivors"),
    ("epsilon=epsilon, chi=chi), f)", "chi=chi), f)", "your new ε"),
    ("T=5 + life", "T=life", "already lived five years"),
    (
        "steady_state(replace(fitted, **case))[0]",
        "steady_state(replace(p := replace(mine, **case), **dict(zip(('epsilon', 'chi'), "
        "calibrate(p)))))[0]",
        "undo it",
    ),
    ("predict(replace(p, minimum=p.law),", "predict(p,", "five predictions"),
]


@pytest.mark.parametrize(("right", "wrong", "advice"), MISTAKES)
def test_a_visible_check_names_a_typical_mistake(complaint, right, wrong, advice):
    assert advice in complaint(right, wrong)


ANOTHER_METHOD = """
def schooling(p, r):
    return minimize_scalar(
        lambda x: -(1 + x) ** p.epsilon * flow(r, 6 + x, min(64, p.T)),
        bounds=(p.minimum, 40), method='bounded',
    ).x
"""


@pytest.mark.parametrize("question", ["schooling", "accounts", "steady", "data"])
def test_a_right_answer_by_another_method_passes_both_checks(earns_the_marks, question):
    assert earns_the_marks(question, ANOTHER_METHOD)


def test_the_chapters_formula_for_a_present_value_never_divides_by_zero(earns_the_marks):
    code = "def flow(i, start, end): return (np.exp(-i * start) - np.exp(-i * end)) / i"
    assert earns_the_marks("accounts", code)


ANOTHER_PLOT = """
def plot_births(p, country):
    years = np.arange(1970, 2020, 10)
    for minimum in (0, p.law):
        plt.bar(years + minimum / 3, predict(replace(p, minimum=minimum), country, years))
    world.panel().fertility[country].plot(ylabel="Births", legend=True)
"""


def test_a_plot_may_use_bars_and_show_the_whole_record(earns_the_marks):
    assert earns_the_marks("advice", ANOTHER_PLOT)
