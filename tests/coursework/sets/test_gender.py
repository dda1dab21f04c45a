"""The gender set: its solution against the primitives, and its checks against slips."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.optimize import brentq, minimize

from olgbook import gender


@pytest.mark.parametrize(("k", "m"), [(0.15, 0.7), (2, 0.5), (0.05, 5)])
def test_family_matches_direct_maximisation(s, k, m):
    p = s.fitted

    def day(choice):
        P, W, n = choice
        return P, 1 - P - W - p.xi * n, W, n

    def loss(choice):
        P, R, W, n = day(choice)
        amounts = np.array([m + W, 1 - p.theta * n, n, R, P + p.zeta * k])
        weights = [p.A, p.A, p.a_N - p.a_R, p.a_R, p.a_P]
        return -np.log(amounts) @ weights if amounts.min() > 0 else 1e3

    bounds = [(0, 1), (0, 1), (0.1, 8)]
    found = minimize(loss, [0.2, 0.2, 3], method="SLSQP", bounds=bounds, tol=1e-14).x
    assert day(found) == pytest.approx(s.family(p, k, m), abs=1e-3)


def test_the_equilibrium_gives_back_the_facts_and_the_rubrics_multiplier(s):
    p = s.fitted
    assert s.family(p, *s.equilibrium(p))[1:] == pytest.approx((p.R0, p.W0, p.n0))
    p = replace(p, b=0.9, v_I=0.08)
    k, m = s.equilibrium(p)
    _, R, _, n = s.family(p, k, m)
    day, rest = 1 + p.zeta * k - p.xi * n, p.a_R + p.a_P
    assert p.a_R / R == pytest.approx((p.b / (1 + p.b) * p.A + rest) / day)
    assert p.a_R / R == pytest.approx((p.A + rest) / (m + day))


def test_a_well_raises_fertility_less_in_one_village_than_in_all(s):
    p = s.fitted
    k, m = s.equilibrium(p)
    adjusted = brentq(lambda x: s.family(p, k + 0.05, x)[2] - p.b * x, 0, 1 / p.b)
    assert p.n0 < s.family(p, k + 0.05, m)[3] < s.family(p, k + 0.05, adjusted)[3]


@pytest.mark.parametrize(
    ("ours", "theirs"),
    [
        ({}, {}),
        ({"v_I": 0.6}, {"infrastructure_share": 0.6}),
        ({"theta": 0.085, "b": 0.8}, {"child_cost": 0.085, "pay_ratio": 0.8}),
    ],
)
def test_growth_is_the_librarys_when_children_take_no_time(solution, ours, theirs):
    s = solution("1")
    facts = {"zeta": 1, "b": 0.6, "theta": 0.105, "sigma": 0.082, "W0": 0.428, "R0": 0.122}
    benin = replace(s.mine, xi=0, n0=5 * 0.854, **facts)
    benin = s.with_weights(benin, s.calibrate(benin))
    library = gender.solve(replace(gender.corrected(), **theirs))
    assert s.growth(replace(benin, **ours)) == pytest.approx(
        (100 * library.growth, 100 * library.growth_per_worker), abs=1e-4
    )


def test_the_data_are_as_the_rubric_says(solution):
    assert round(np.polyfit(*solution("1").evidence(3000), 1)[0], 1) == -0.8


MISTAKES = [
    ("1 - P - R - W - p.xi * n", "1 - P - R - W", "had ξn"),
    ("lam * p.xi\n        middle", "0\n        middle", "price λ"),
    ("lam * p.xi\n        middle", "p.xi / 2\n        middle", "price λ"),
    ("time = p.a_N - p.a_R,", "time = p.a_N,", "net of a_R"),
    ("max(0, p.A / lam - m)", "p.b / (1 + p.b) * p.A / lam", "takes m as given"),
    ("max(0, p.A / lam - m)", "p.A / lam - m", "corner W = 0"),
    ("max(0, p.a_P / lam - p.zeta * k)", "p.a_P / lam - p.zeta * k", "corner P = 0"),
    ("lam = p.A / (p.W0 / p.b + p.W0)", "lam = p.A / p.W0", "m = W/b"),
    ("p.R0 - p.xi * p.n0", "p.R0", "left for P"),
    ("p.n0) + lam * p.xi", "p.n0)", "both goods and time"),
    ("return k, wage(k)", "return k, p.W0 / p.b", "so does m"),
    ("next_k(family(p, k, wage(k))[3])", "next_k(p.n0)", "move together"),
    ("(G / (n / 2)) ** 0.05", "G ** 0.05", "total growth twice"),
    ("(G / (n / 2)) ** 0.05", "(G / n) ** 0.05", "two parents"),
    ("(G / (n / 2)) ** 0.05", "(G / (p.n0 / 2)) ** 0.05", "observed ones"),
    ("range(60)", "range(3)", "stopped changing"),
    ("100 * (G**0.05 - 1)", "5 * (G - 1)", "20 years"),
    (" * (1 - rows.child_mortality / 1000)", "", "These are births"),
    ("100 * (rows.rise.to_numpy() ** 0.05 - 1)", "5 * (rows.rise.to_numpy() - 1)", "compounded"),
    ("W, growth(p)[1]])", "W, growth(p)[0]])", "not in total growth"),
    ("b=1)) - outcome(fitted)", "b=1))", "new less old"),
    ("plt.plot(n, per_worker", "plt.plot(n, per_worker + 3.9", "show growth per worker"),
    ("plt.plot(n, per_worker", "plt.plot(factors, per_worker", "against n"),
    ("plt.plot(*evidence(3000)", "plt.plot(*evidence(3000)[::-1]", "against their children"),
    ("h**0.5 * (R / n)", "h**0.5 * (R / n + p.xi)", "Only R helps"),
    ("fitted, v_I=0.08)) - outcome(fitted)", "mine, v_I=0.08)) - outcome(mine)", "`fitted`"),
]


@pytest.mark.parametrize(("right", "wrong", "advice"), MISTAKES)
def test_a_visible_check_names_a_typical_mistake(complaint, right, wrong, advice):
    assert advice in complaint(right, wrong)


ANOTHER_METHOD = """
def equilibrium(p):
    n = 3
    for _ in range(30):
        k = p.phi * p.v_I * p.tau / (p.sigma * (1 - p.theta * n) * (1 - p.tau))
        m = brentq(lambda m: family(p, k, m)[2] / p.b - m, 0.01, 5)
        n = family(p, k, m)[3]
    return [k, m]
"""


def test_a_right_answer_by_another_method_passes_both_checks(earns_the_marks):
    assert earns_the_marks("equilibrium", ANOTHER_METHOD)
