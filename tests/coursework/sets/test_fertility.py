"""The fertility set: its solution against the primitives, and its checks against slips."""

import numpy as np
import pytest
from scipy.integrate import quad


def test_steady_state_is_unique_and_meets_walras_law(s, best):
    p, (epsilon, g0, chi) = s.mine, s.my_fit

    def life(f, minimum):
        r, eta, kappa, w = s.prices(p, f)
        years = max(minimum, best(lambda x: (1 + x) ** epsilon * s.flow(r, 6 + x, p.R), 0, 40))
        h = (1 + years) ** epsilon
        g = g0 + chi * w * h
        return r, eta, kappa, w, years, h, g, *s.accounts(p, epsilon, f, years, g)

    joy = (p.alpha1 + p.theta - 1) / (1 - p.theta)
    for minimum, children in [(0, p.children), (p.law, s.my_law)]:
        grid = np.linspace(-0.5, 1.5, 41)
        gains = [joy * E + W - g for *_, g, E, W in (life(f, minimum) for f in grid)]
        assert np.count_nonzero(np.diff(np.sign(gains))) == 1
        r, eta, kappa, w, years, h, g, E, W = life(np.log(children / 2), minimum)
        assert joy * E + W == pytest.approx(g)
        # Households' own budgets: wages and the income from capital pay for all that they buy.
        growth = (r - p.rho) / p.theta
        c0 = E / quad(lambda a, x=growth - r: np.exp(x * a), 0, p.T)[0]
        consumed = c0 * quad(lambda a, x=growth - eta: np.exp(x * a), 0, p.T)[0]
        labour = h * quad(lambda a, x=eta: np.exp(-x * a), 6 + years, p.R)[0]
        assert consumed + g == pytest.approx((w + (r - eta) * kappa) * labour)


def test_responds_to_tfp_as_to_a_lower_cost_in_goods(s):
    p, (epsilon, g0, chi) = s.mine, s.my_fit
    cheaper = epsilon, g0 / 1.2 ** (1 / (1 - p.alpha)), chi
    assert s.steady_state(p, cheaper)[0] == pytest.approx(s.my_growth)


MISTAKES = [
    ("epsilon * flow(r, 0, p.R - 6 - s) -", "epsilon / r -", "never retired"),
    (" if gain(0) > 0 else 0.0", "", "missed the corner"),
    ("(p.delta_k + eta) * kappa", "p.delta_k * kappa", "wear and growth"),
    ("/ (1 + joy * crowded_out)", "", "E itself depends on g"),
    ("return 2 * np.exp(f), years", "return f, years", "not f"),
    ("steady_state(richer, my_fit)[0]", "steady_state(richer, calibrate(richer))[0]", "undo"),
]


@pytest.mark.parametrize(("right", "wrong", "advice"), MISTAKES)
def test_a_visible_check_names_a_typical_mistake(complaint, right, wrong, advice):
    assert advice in complaint(right, wrong)


ANOTHER_METHOD = """
def schooling(p, epsilon, r):
    return minimize_scalar(
        lambda x: -(1 + x) ** epsilon * flow(r, 6 + x, p.R), bounds=(0, 40), method='bounded'
    ).x
"""


def test_a_right_answer_by_another_method_passes_both_checks(earns_the_marks):
    assert earns_the_marks("schooling", ANOTHER_METHOD)
