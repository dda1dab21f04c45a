"""The vsl set: its solution against the primitives, and its checks against slips."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.integrate import quad, simpson
from scipy.interpolate import CubicSpline

from olgbook import vsl, world


def test_the_cohorts_own_the_capital(s):
    p = s.mine
    k, c, r = s.steady_state(p)
    w = p.B * k**p.alpha - (r + p.delta) * k

    def earnings(age):
        return w * (p.n + p.phi) / p.n * np.exp(-p.phi * age)

    def value(flow, rate, start=0):
        return quad(lambda age: np.exp(-rate * (age - start)) * flow(age), start, start + 2000)[0]

    # Her first consumption is whatever the Euler equation and her lifetime budget allow.
    first = value(earnings, r + p.nu) / value(lambda age: np.exp((r - p.rho) * age), r + p.nu)

    def consumption(age):
        return first * np.exp((r - p.rho) * age)

    def assets(age):
        return value(lambda later: consumption(later) - earnings(later), r + p.nu, age)

    assert p.n * value(consumption, p.n) == pytest.approx(c)
    assert p.n * value(assets, p.n) == pytest.approx(k, rel=1e-5)


def test_consumption_on_the_path_is_the_share_of_wealth_that_people_choose(s):
    p = s.mine
    k, c = s.programme_path(p)
    nu, end, t = p.nu - p.fall, int(p.years), np.arange(101)
    discount, human_wealth = 1, 0
    for dates, B in [(t[: end + 1], (1 - p.cost) * p.B), (t[end:], p.B)]:
        output = B * k[dates] ** p.alpha
        rate = p.alpha * output / k[dates] - p.delta + nu + p.phi
        factors = discount * np.exp(-CubicSpline(dates, rate).antiderivative()(dates))
        human_wealth += simpson(factors * (1 - p.alpha) * output, x=dates)
        discount = factors[-1]
    human_wealth += discount * (1 - p.alpha) * output[-1] / rate[-1]
    assert c[0] == pytest.approx((p.rho + nu) * (k[0] + human_wealth), rel=1e-5)

    # The rubric says this of every student.
    assert 0 < s.steady_state(p)[1] - c[0] < p.cost * p.B * k[0] ** p.alpha and k.argmin() == end


def test_with_no_retirement_her_value_is_the_librarys_for_a_real_life_table(s):
    p, table = replace(s.mine, phi=0), world.life_table("Italy", 2020)
    wage = (1 - p.alpha) * p.B * s.steady_state(p)[0] ** p.alpha
    theirs = vsl.value_by_age(s.in_chapter(p), table, p.floor, wage)
    # The library holds each death rate for five years, and does not stop at 100.
    for age in (20, 40, 60):
        assert s.willingness_to_pay(p, table.survival, age) == pytest.approx(theirs[age], rel=0.01)


MISTAKES = [
    ("output / k - p.delta", "output / k", "net of depreciation"),
    ("c - (p.n + p.phi) * (p.rho", "c - p.n * (p.rho", "term in φ is missing"),
    (" - (p.n + p.phi) * (p.rho + p.nu) * k", "", "pull the average down"),
    (
        "p.phi) * c - (p.n + p.phi) * (p.rho",
        "p.phi / p.n) * c - (p.n + p.phi / p.n) * (p.rho",
        "rate at which newborns arrive",
    ),
    ("return k, (g / p.alpha + b) * k, r", "return r, k, (g / p.alpha + b) * k", "order k, c, r"),
    ("    return k, (g /", "    k, (g /", "`return` missing"),
    ("steady_state(p), steady_state(safer)", "steady_state(p), steady_state(p)", "new death rate"),
    ("leg(paying, [k_0, c]", "leg(paying, [target, c]", "inherited"),
    ("first.y[:, -1], p.years", "first.y[:, -1] * [1, 1 + p.cost], p.years", "jumps when"),
    ("paying = replace(safer,", "paying = replace(p,", "cost has begun"),
    (" - on_the_way", "", "leaves out who pays"),
    ("c_1 / (d - p.fall) -", "c_1 / d -", "extra people"),
    ("d, t = p.rho - (p.n - p.nu),", "d, t = p.rho,", "net of population growth"),
    ("worth(earnings, r, 0) / worth(growth, r, 0)", "steady_state(p)[1]", "average person's"),
    ("worth(earnings, r, 0)", "worth(earnings / alive, r, 0)", "risk of death"),
    (" * (p.n + p.phi) / p.n * np.exp", " * np.exp", "earnings w ℓ(s)"),
    (" - worth(c - earnings, r, age)", "", "insurer loses"),
    ("alive / S[s]", "alive", "divide by S(s)"),
    (", x=x[x >= s])", ")", "skips ages"),
    ("/ worth(growth, r, 0)", "* (p.rho + p.nu)", "only under perpetual youth"),
    ("my_papers_value = mine.rho", "my_papers_value = 1000 * mine.rho", "already in thousands"),
    ("present_value(replace(mine, cost=0))", "my_present_value", "should not"),
    ("plt.axhline(papers_value,", "plt.axhline(papers_value / 1000,", "level line"),
]
OTHER_METHODS = {
    # The chapter's way of shooting, with its wide bracket and its single stopping rule.
    "path": """
def programme_path(p):
    safer = replace(p, nu=p.nu - p.fall)
    k0, target = steady_state(p)[0], steady_state(safer)[0]

    def runs_out(t, state):
        return state[0] - 1

    runs_out.terminal = True

    def change(t, state):
        return motion(replace(safer, B=p.B * (1 - p.cost)) if t < p.years else safer, *state)

    def shoot(c):
        return solve_ivp(change, (0, 100), [k0, c], events=runs_out, method="DOP853",
                         rtol=1e-10, atol=1e-12, dense_output=True)

    with np.errstate(invalid="ignore"):
        c = brentq(lambda c: shoot(c).y[0, -1] - target, 0, p.B * k0**p.alpha + k0)
    return tuple(shoot(c).sol(range(101)))
""",
    "advice": """
def plot_values(p, S, papers_value):
    ages = np.arange(20, 85, 5)
    for curve in (S, perpetual_youth(p)):
        plt.scatter(ages, [willingness_to_pay(p, curve, age) for age in ages], label="Hers")
    plt.hlines(papers_value, 20, 80)
    plt.gca().set(xlabel="Age", ylabel="Value")
    plt.legend()
""",
    "value": """
def present_value(p):
    t, d = np.arange(0, 2000), p.rho - p.n + p.nu
    c = np.interp(t, range(101), programme_path(p)[1])
    return np.trapezoid(np.exp(-d * t) * (c * np.exp(p.fall * t) - steady_state(p)[1]), t)
""",
}


@pytest.mark.parametrize(("right", "wrong", "advice"), MISTAKES)
def test_a_visible_check_names_a_typical_mistake(complaint, right, wrong, advice):
    assert advice in complaint(right, wrong)


@pytest.mark.parametrize("question", OTHER_METHODS)
def test_a_right_answer_by_another_method_passes_both_checks(earns_the_marks, question):
    assert earns_the_marks(question, OTHER_METHODS[question])


def test_a_visible_check_notices_scipys_default_tolerances(complaint):
    with np.errstate(invalid="ignore"):  # A long step can try out negative capital.
        assert "not accurate" in complaint('method="DOP853", rtol=1e-10, atol=1e-12, ', "")
