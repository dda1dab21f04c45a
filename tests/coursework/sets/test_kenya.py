"""The kenya set: its solution against the primitives, and its checks against slips."""

from dataclasses import replace

import numpy as np
import pytest


def next_decade(p, e, youth, adult, q):
    taught = p.a1 * np.log(1 + e / (1 + p.a2 * e))
    return p.z * (1 - q + p.theta * q) * (youth + adult) + 1, 2 * p.z * taught * adult + youth


def utility(p, e, youth, adult, q):
    soon = next_decade(p, e, youth, adult, q[0])
    _, child = next_decade(p, e, *soon, q[1])
    return (
        p.b1 * np.log(p.alpha * ((1 - e) * youth + adult) - p.sigma2 * e)
        + p.b2 * (1 - q[0]) * np.log(soon[1] + child)
        + p.n * (1 - q[2]) * (1 - child**-p.eta / p.eta)
    )


@pytest.mark.parametrize("b1", [0.5, 3, 12, 50])
def test_every_family_has_one_peak_of_utility_and_chooses_it(s, b1):
    p, q, grid = replace(s.mine, b1=b1), s.mortality("ZWE"), np.linspace(0, 1, 2001)
    stocks = p.youth, p.adult
    for t, (e, adult, _) in enumerate(s.simulate(p, q).T):
        values = utility(p, grid, *stocks, q[t:])
        assert np.count_nonzero(np.diff(np.diff(values) > 0)) <= 1
        assert (e, adult) == pytest.approx((grid[values.argmax()], stocks[1]), abs=5e-4)
        stocks = next_decade(p, e, *stocks, q[t])


def test_the_rubrics_equation_for_growth_holds_when_schools_are_full(s):
    p, q = replace(s.mine, b1=1e-3), 0.2
    e, adult, _ = s.simulate(p, [q] * 300)
    x, raised = adult[-1] / adult[-2], p.z * (1 - q + p.theta * q)
    taught = 2 * p.z * p.a1 * np.log(1 + 1 / (1 + p.a2))
    assert e.min() == 1 and (x - raised) * (x - taught) == pytest.approx(raised)


def test_earnings_match_a_sum_over_single_years(s):
    p, adults = s.mine, [3, 5, 4]
    by_year = [
        p.alpha * adult / (1 + p.discount) ** (10 * (year // 10))
        for j, adult in enumerate(adults)
        for year in range(10 * j, 10 * j + 40)
    ]
    assert s.earnings(p, adults) == pytest.approx(sum(by_year))


def test_the_data_are_as_the_rubric_says(solution):
    s = solution("1")
    risks = [s.mortality(country)[0] for country in s.AFRICA]
    model, data = np.transpose([s.growth(s.fitted, country) for country in s.AFRICA])
    assert np.ptp(model) < 1.5 and np.corrcoef(risks, model)[0, 1] < -0.9
    assert np.ptp(data) > 7 and abs(np.corrcoef(risks, data)[0, 1]) < 0.1


MISTAKES = [
    ("then[40] / then[30]", "now[40] / now[30]", "a decade in each"),
    ("now[30] / now[20] *", "now[30] *", "already reached 20"),
    ("(1 - q[2]) * p.n", "(1 - q[1]) * p.n", "wrong decade's mortality"),
    ("(1 - q[2]) * p.n", "(1 - q[0]) * p.n", "wrong decade's mortality"),
    ("(1 - q[0]) * p.b2", "(1 - q[2]) * p.b2", "today's q"),
    ("(1 - p.theta) * q[0])", "(1 - p.theta) * q[2])", "Today's Ω"),
    ("taught * d_soon + slope * soon", "taught * d_soon", "expects to be copied"),
    ("taught * d_soon + slope * soon", "slope * soon", "teachers'"),
    (" - p.sigma2 * e\n", "\n", "net of the fee"),
    ("if net_benefit(0, *facts) <= 0", "if False", "corner e = 0"),
    ("elif net_benefit(1, *facts) >= 0", "elif False", "corner e = 1"),
    ("adult, q[t:]", "adult, q", "its own decade's"),
    ("(1 - p.theta) * q[t],", "(1 - p.theta) * q[t + 1],", "Each Ω"),
    ("risks) - p.alpha * youth", "risks)", "lost earnings"),
    ("youth - p.sigma2\n", "youth\n", "the fee plus"),
    ("f * adult + youth\n", "f * adult + p.z * omega * (youth + adult) + 1\n", "old values"),
    ("((1 - e) * youth + adult) / 2", "(youth + adult) / 2", "Pupils do not work"),
    ("return p.b1 * would_pay", "return would_pay", "already divided"),
    (" * people.sum() / people.loc[15:60].sum()", "", "growth per head"),
    ("loc[15:60]", "loc[15:65]", "labelled 60"),
    ("for t in range(4)", "for t in range(1)", "four decades, not one"),
    ("sum(decade**t for t in range(4))", "4", "decades separately"),
    ("** -10", "** -1", "period is ten years"),
    ("[simulate(fitted, q)[0][0]", "[simulate(mine, q)[0][0]", "`fitted`"),
    ('plt.plot(risks, data, "o"', 'plt.plot(risks, model, "o"', "and the data"),
    ("mortality(country)[0] for", "mortality(country)[-1] for", "against q in 2000"),
    ("return np.array(rows).T", "return np.array(rows)", "three arrays"),
    ("plt.legend()", "plt.legend([])", "label each series"),
]


@pytest.mark.parametrize(("right", "wrong", "advice"), MISTAKES)
def test_a_visible_check_names_a_typical_mistake(complaint, right, wrong, advice):
    assert advice in complaint(right, wrong)


ANOTHER_METHOD = """
def simulate(p, q):
    def step(e, youth, adult, q):
        f = p.a1 * np.log(1 + e / (1 + p.a2 * e))
        return p.z * (1 - (1 - p.theta) * q) * (youth + adult) + 1, 2 * p.z * f * adult + youth

    def loss(e, youth, adult, t):
        soon = step(e, youth, adult, q[t])
        child = step(e, *soon, q[t + 1])[1]
        return -(p.b1 * np.log(p.alpha * ((1 - e) * youth + adult) - p.sigma2 * e)
                 + p.b2 * (1 - q[t]) * np.log(soon[1] + child)
                 - p.n * (1 - q[t + 2]) * child**-p.eta / p.eta)

    youth, adult, es, adults, ys = p.youth, p.adult, [], [], []
    for t in range(len(q) - 2):
        e = minimize_scalar(loss, bounds=(0, 1), args=(youth, adult, t), method="bounded").x
        es.append(e), adults.append(adult), ys.append(p.alpha * ((1 - e) * youth + adult) / 2)
        youth, adult = step(e, youth, adult, q[t])
    return es, adults, ys
"""


def test_a_right_answer_by_another_method_passes_both_checks(earns_the_marks):
    assert earns_the_marks("path", ANOTHER_METHOD)


ANOTHER_PLOT = """
def plot_growth(p, countries):
    figure, panels = plt.subplots(1, 2)
    for country in countries:
        for panel, rate in zip(panels, growth(p, country)):
            panel.scatter(100 * mortality(country)[0], rate, label=country)
    figure.supxlabel("q, %"), figure.supylabel("Growth, %"), figure.legend()
"""


def test_a_plot_may_be_drawn_a_point_at_a_time_in_two_panels(earns_the_marks):
    assert earns_the_marks("advice", ANOTHER_PLOT)
