"""The vsl set: its solution against the primitives, and its checks against slips."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.integrate import quad


def test_cohorts_own_the_capital_and_a_newborn_gets_her_utility(s):
    p, phi = s.mine, s.my_phi
    r, k, c = s.steady_state(p, phi)
    w = p.B * k**p.alpha - (r + p.delta) * k

    def earnings(age):
        return w * (p.n + phi) / p.n * np.exp(-phi * age)

    def value(flow, rate, start=0):
        return quad(lambda age: np.exp(-rate * (age - start)) * flow(age), start, 4000, limit=200)[
            0
        ]

    # Her first consumption is whatever the Euler equation and her lifetime budget allow.
    first = value(earnings, r + p.nu) / value(lambda age: np.exp((r - p.rho) * age), r + p.nu)

    def consumption(age):
        return first * np.exp((r - p.rho) * age)

    def assets(age):
        return value(lambda later: consumption(later) - earnings(later), r + p.nu, age)

    assert p.n * value(consumption, p.n) == pytest.approx(c)
    assert p.n * value(assets, p.n) == pytest.approx(k, rel=1e-5)
    assert k / (p.B * k**p.alpha) == pytest.approx(p.capital_output)
    utility = value(lambda age: np.log(consumption(age) / p.floor), p.rho + p.nu)
    assert s.newborn_utility(p, phi) == pytest.approx(utility)
    safer = replace(p, nu=p.nu - p.fall, B=(1 - s.my_ceilings[0]) * p.B)
    totals = [
        s.steady_state(q, phi)[2] * value(lambda t, q=q: np.exp((q.n - q.nu) * t), q.rho)
        for q in (p, safer)
    ]
    assert totals[0] == pytest.approx(totals[1])


MISTAKES = [
    ("w * labour / (r + p.nu + phi)", "w * labour / (r + phi)", "survivor earn"),
    ("(p.n + phi) / p.n * np.exp", "np.exp", "only the average wage"),
    ("labour / (r + p.nu + phi)", "labour / (r + p.nu)", "their decline"),
    ("(p.alpha - 1) - p.delta", "(p.alpha - 1)", "net of depreciation"),
    ("c - (p.n + phi) * (p.rho", "c - p.n * (p.rho", "term in φ is missing"),
    ("return r, k, (x", "return k, r, (x", "order r, k, c"),
    ("    return r, k, (x", "    r, k, (x", "`return` missing"),
    ("m * human_wealth(p, phi, 0, r, w)", "steady_state(p, phi)[2]", "average consumption"),
    ("B=(1 - tau) * p.B", "B=(1 - tau) ** (1 - p.alpha) * p.B", "capital respond"),
    ("my_phi = calibrate(mine)", "my_phi = [calibrate(mine)]", "Take its element"),
]


@pytest.mark.parametrize(("right", "wrong", "advice"), MISTAKES)
def test_a_visible_check_names_a_typical_mistake(complaint, right, wrong, advice):
    assert advice in complaint(right, wrong)


ANOTHER_METHOD = """
def calibrate(p):
    return brentq(
        lambda phi: steady_state(p, phi)[1] ** (1 - p.alpha) / p.B - p.capital_output, 0, 0.2
    )
"""


def test_a_right_answer_by_another_method_passes_both_checks(earns_the_marks):
    assert earns_the_marks("calibration", ANOTHER_METHOD)
