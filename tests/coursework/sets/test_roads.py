"""The roads set: its solution against the primitives, and its checks against slips."""

from dataclasses import replace

import numpy as np
import pytest

from olgbook import roads


def test_the_village_is_the_chapters_with_no_illness_and_no_change_of_family(s):
    p, family, well = s.mine, (3, 2, 0.75), (0, 0, 0)
    village = replace(
        roads.corrected(),
        farm_price=1,
        productivity=p.w,
        child_productivity=p.gamma,
        travel_time=p.tau,
        attendance=p.s,
        school_quality=p.z,
        first_human_capital=(p.lam, p.lam_o),
        fertility=(p.n, p.n),
        mortality=(p.q, p.q),
        young_weight=p.b1,
        old_weight=p.b2,
        first_family=family,
        later_family=family,
        first_sickness=well,
        later_sickness=well,
    )
    assert s.foresight(p, [0] * 8)[:4] == pytest.approx(roads.solve(village).schooling, abs=1e-6)


def test_every_generation_chooses_its_best_reply_to_what_follows(s, best):
    p, g = s.mine, s.bursaries(0.2, 0.3)
    e, lam, lam_o = s.foresight(p, g, 0.1), p.lam, p.lam_o
    for t in range(5):
        facts = e[t + 1], g[t], g[t + 1], 0 if t else 0.1
        _, _, k, ceiling = s.terms(p, lam, lam_o)

        def utility(x, adults=(lam, lam_o), facts=facts):
            return s.utility(p, *adults, x, *facts)

        assert best(utility, 0, ceiling) == pytest.approx(e[t], abs=1e-6)
        lam, lam_o = 1 + k * e[t], lam


def test_the_rubrics_envelope_formula_gives_the_slope_of_her_utility(s):
    p, step = s.mine, 1e-4
    (e, e_next), moved = (s.foresight(p, s.bursaries(later=g))[:2] for g in (0, step))
    _, Q, k, _ = s.terms(p, p.lam, p.lam_o)
    Z_next = s.terms(p, 1 + k * e, p.lam)[0] - Q * e_next
    formula = p.b2 * (1 - p.q) / Z_next * (e_next - Q * (moved[1] - e_next) / step)
    change = s.utility(p, p.lam, p.lam_o, *moved, 0, step) - s.utility(p, p.lam, p.lam_o, e, e_next)
    assert change / step == pytest.approx(formula, rel=1e-3)
    assert formula < 0 < moved[0] - e


def test_the_road_raises_no_earnings_in_period_1_as_the_rubric_says(s):
    earnings = []
    for p in (s.mine, s.with_road(s.mine)):
        Y, Q, _, _ = s.terms(p, p.lam, p.lam_o)
        earnings.append(Y - Q * s.foresight(p, s.bursaries())[0] / 1.15)
    assert np.diff(earnings) < 0


MISTAKES = [
    ("    if net_benefit(0) <= 0:\n        return 0.0\n", "", "chooses no schooling"),
    ("e_bar if net_benefit(e_bar) >= 0 else ", "", "chooses the ceiling"),
    (" - (Q - g_next) * e_next", "", "forecast should matter"),
    ("1 + k * e, lam)[0] - (Q - g_next)", "1 + k * e, lam_o)[0] - (Q - g_next)", "next old"),
    ("p.b1 * (Q - g) /", "p.b1 * Q /", "both places"),
    ("(Q - g_next) * e_next", "Q * e_next", "in her pension"),
    ("forecasts).max() < 1e-9", "forecasts).max() < 1", "until the forecasts settle"),
    ("np.array(chosen[1:] + chosen[-1:])", "np.array(chosen)", "knew what follows"),
    ("[*g[1:], g[-1]]", "g", "the next one's"),
    ("0 if chosen else T", "T", "nobody else"),
    ("x * foresight(p, g)", "x * foresight(p, bursaries())", "overspends"),
    ("foresight(p, g, T)[:2]", "foresight(p, g)[:2]", "choose again"),
    (
        "foresight(p, g, T)[:2]",
        "foresight(p, g, T)[0], foresight(p, bursaries())[1]",
        "choose again",
    ),
    ("V(p, [0] * len(g), T) - target", "V(p, [0] * 6, 0) - V(aided, g, -T)", "with no help"),
    ("e_next, g[0], g[1], T)", "e_next, 0, 0, T)", "rich family"),
    ("with_road(p), bursaries())}", "p, bursaries())}", "variation of the road"),
    ("in policies(mine).values()]", "in policies(mine).values()][::-1]", "of the bursary now"),
    ("foresight(*case), style", "100 * foresight(*case), style", "not percentages"),
    ("[0] - Q * e[1] / 1.15) / (Y - Q * e[0] / 1.15)", "[0]) / Y", "full income"),
    ("e[1] / 1.15) / (Y - Q * e[0] / 1.15)", "e[1]) / (Y - Q * e[0])", "the fees as well"),
    ("e[0], p.lam)[0]", "e[0], p.lam_o)[0]", "old of period 2"),
    ("income[2000] < p.poor", "income[2020] < p.poor", "income in 2000"),
]
OTHER_METHODS = {
    # Updating each forecast as soon as it can be, from the last generation to the first.
    "foresight": """
def foresight(p, g, T=0):
    e, last = [terms(p, 1, 1)[3]] * len(g), len(g) - 1
    for _ in range(60):
        adults = [(p.lam, p.lam_o)]
        for x in e:
            adults.append((1 + terms(p, *adults[-1])[2] * x, adults[-1][0]))
        for t in range(last, -1, -1):
            later = min(t + 1, last)
            e[t] = best_schooling(p, *adults[t], e[later], g[t], g[later], T * (t == 0))
    return e
""",
}


@pytest.mark.parametrize(("right", "wrong", "advice"), MISTAKES)
def test_a_visible_check_names_a_typical_mistake(complaint, right, wrong, advice):
    assert advice in complaint(right, wrong)


@pytest.mark.parametrize("question", OTHER_METHODS)
def test_a_right_answer_by_another_method_passes_both_checks(earns_the_marks, question):
    assert earns_the_marks(question, OTHER_METHODS[question])
