"""The gender set: its solution against the primitives, and its checks against slips."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.optimize import minimize

from olgbook import gender


def test_family_matches_direct_maximisation(s):
    p, (H, Q, eta_N) = s.mine, s.my_weights

    def direct(k, b):
        def loss(choice):
            n, R, W = choice
            amounts = np.array([1 - p.theta * n, n, W, R, 1 - R - W - p.xi * n + p.zeta * k])
            weights = [p.A, eta_N - H, p.A * b / (1 + b), H, Q]
            return -np.log(amounts) @ weights if amounts.min() > 0 else np.inf

        options = {"xatol": 1e-9, "fatol": 1e-14}
        return minimize(loss, [3, 0.1, 0.3], method="Nelder-Mead", options=options).x

    assert direct(p.k0, p.b0) == pytest.approx([p.n_S0, p.R0, p.W0], rel=1e-5)
    k, n = s.balanced_path(p, s.my_weights, p.boost, 1)
    assert direct(k, 1) == pytest.approx([n, *s.her_day(p, s.my_weights, k, 1, n)[1:]], rel=1e-5)


def test_growth_equation_holds_in_the_library_when_fertility_moves(solution):
    s, chapter = solution("1"), gender.corrected()
    keener = replace(chapter, children_weight=1.3 * chapter.children_weight, pay_ratio=0.9)
    before, after = gender.solve(chapter), gender.solve(keener)
    n0, n = (path.fertility * chapter.child_survival for path in (before, after))
    benin = replace(s.mine, xi=0, zeta=1, b0=0.6, theta=chapter.child_cost, n_S0=n0)
    benin = replace(benin, k0=before.public_capital_ratio, W0=0.428, R0=0.122)
    k = benin.k0 * (1 - benin.theta * n0) / (1 - benin.theta * n)
    s.effects.__globals__["balanced_path"] = lambda *_: (k, n)
    per_worker = np.log((1 + after.growth_per_worker) / (1 + before.growth_per_worker))
    assert n > 1.1 * n0 and k == pytest.approx(after.public_capital_ratio)
    assert s.effects(benin, 1, 0.9)[2] == pytest.approx(100 * per_worker)


MISTAKES = [
    ("p.zeta * k - p.xi * n_S) / (work", "p.zeta * k) / (work", "fixed needs"),
    ("work = b / (1 + b)", "work = p.b0 / (1 + p.b0)", "come from b"),
    ("* n_S) - time_cost", "* n_S)", "whole cost in time"),
    ("p.R0 - p.xi * p.n_S0", "p.R0", "left for P"),
    ("return infrastructure(n_S), n_S", "return boost * p.k0, n_S", "One round"),
    ("return n_S - p.n_S0, W", "return more_children, W", "not a hat"),
    ("5 * (growth - more", "100 * (growth - more", "points a year"),
    (" + 0.1208 * more_saving", "", "g_K"),
]


@pytest.mark.parametrize(("right", "wrong", "advice"), MISTAKES)
def test_a_visible_check_names_a_typical_mistake(complaint, right, wrong, advice):
    assert advice in complaint(right, wrong)


ANOTHER_METHOD = """
def balanced_path(p, weights, boost, b):
    n = p.n_S0
    for _ in range(30):
        k = boost * p.k0 * (1 - p.theta * p.n_S0) / (1 - p.theta * n)
        n = children(p, weights, k, b)
    return [k, n]
"""


def test_a_right_answer_by_another_method_passes_both_checks(earns_the_marks):
    assert earns_the_marks("path", ANOTHER_METHOD)
