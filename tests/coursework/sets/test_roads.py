"""The roads set: its solution against the primitives, and its checks against slips."""

import pytest


def test_choice_and_responses_match_direct_maximisation(s, best):
    p, b2 = s.mine, s.my_b2

    def direct(g=0, T=0):
        return best(lambda e: s.utility(p, b2, e, g, T), 0, p.ceiling)

    assert direct() == pytest.approx(p.observed, abs=1e-6)
    for g, T in [(0.7, 0.2), (4, 0), (0, -6)]:
        assert s.schooling(p, b2, g, T) == pytest.approx(direct(g, T), abs=1e-6)
    slopes = (direct(T=0.01) - direct(T=-0.01)) / 0.02, (direct(0.01) - direct(-0.01)) / 0.02
    assert s.responses(p, b2) == pytest.approx(slopes, rel=1e-3)
    assert s.equivalent_cash(p, b2, 1e-4) == pytest.approx(1e-4 * p.observed, rel=1e-3)


MISTAKES = [
    ("best(0, T) - best(g, 0)", "T - g * schooling(p, b2, g)", "too large"),
    ("best(0, T) - best(g, 0)", "T - g * schooling(p, b2)", "too small"),
    ("b2 * (1 - p.q) * np.log", "b2 * (1 - p.q_next) * np.log", "Which risk is hers"),
    ("    if gain(0) <= 0:\n        return 0.0\n", "", "chooses no schooling"),
    ("p.b1 * (p.Q - g) / (p.Y", "p.b1 * p.Q / (p.Y", "corner"),
    ("steepness + e * to_cash", "steepness", "Where does g appear"),
    ("p.Q * e) - altruism", "p.Q * e)", "only motive"),
    ("g * schooling(p, b2, g) - p", "g * schooling(p, b2) - p", "overspends"),
]


@pytest.mark.parametrize(("right", "wrong", "advice"), MISTAKES)
def test_a_visible_check_names_a_typical_mistake(complaint, right, wrong, advice):
    assert advice in complaint(right, wrong)


ANOTHER_METHOD = """
def schooling(p, b2, g=0, T=0):
    return minimize_scalar(
        lambda x: -utility(p, b2, x, g, T), bounds=(0, p.ceiling), method='bounded'
    ).x
"""


def test_a_right_answer_by_another_method_passes_both_checks(earns_the_marks):
    assert earns_the_marks("choice", ANOTHER_METHOD)
