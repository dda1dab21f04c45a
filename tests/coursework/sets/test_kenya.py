"""The kenya set: its solution against the primitives, and its checks against slips."""

import numpy as np
import pytest


def test_transmission_matches_a_simulated_cohort_and_growth_an_eigenvalue(s):
    p, theta, random = s.mine, s.my_theta, np.random.default_rng(1)
    lost = (random.random((2, 400_000)) < p.q).sum(axis=0)
    in_school = (lost < 2) | (random.random(lost.size) < 0.4)
    parents = p.w * p.youth + (1 - p.w) * p.adult
    youths = 1 + in_school * (2 - lost + theta * lost) * p.z * parents
    omega = s.passed_on(p.q, theta, 0.4)
    assert youths.mean() == pytest.approx(2 * p.z * omega * parents + 1, rel=2e-3)
    assert youths[lost == 1].mean() / youths[lost == 0].mean() == pytest.approx(p.orphan_ratio)
    raised, taught = 2 * p.z * omega, 2 * p.z * p.a1 * np.log(1 + p.e2 / (1 + p.a2 * p.e2))
    matrix = np.array([[raised * p.w, raised * (1 - p.w)], [1, taught]])
    assert s.growth_factor(p, omega) == pytest.approx(np.linalg.eigvals(matrix).max())

    usual = [s.passed_on(p.q, theta)] * 10
    gain = s.adult_path(p, [s.with_grant(p, theta, 1), *usual[1:]]) - s.adult_path(p, usual)
    by_decade = [
        gain[max(1, j - 3) : j + 1].sum() / (1 + p.discount) ** (10 * j) for j in range(14)
    ]
    assert s.my_ratios[1] == pytest.approx(p.alpha * sum(by_decade) / p.grant)


MISTAKES = [
    ("(1 - q) * (1 + theta * q)", "(1 - q) * (1 - q + q * (1 + theta) / 2)", "how many ways"),
    ("p.w * youth + (1 - p.w) * adults", "(1 - p.w) * youth + p.w * adults", "weights"),
    ("taught + spread) / 2", "taught - spread) / 2", "larger root"),
    ("(2 * from_a_parent + 1) - 1)", "(2 * from_a_parent))", "growing up"),
    ("min(1, places / q**2)", "places / q**2", "No more than all"),
    ("min(1, places / q**2)", "min(1, places)", "share of those who lose both"),
    ("** -10", "** -1", "period is ten years"),
    ("share)] + [usual] * 9", "share)] * 10", "one decade"),
]


@pytest.mark.parametrize(("right", "wrong", "advice"), MISTAKES)
def test_a_visible_check_names_a_typical_mistake(complaint, right, wrong, advice):
    assert advice in complaint(right, wrong)


ANOTHER_METHOD = """
def best_share(p, theta):
    return max(np.linspace(0, 1, 10001), key=lambda x: with_grant(p, theta, x))
"""


def test_a_right_answer_by_another_method_passes_both_checks(earns_the_marks):
    assert earns_the_marks("split", ANOTHER_METHOD)
