"""The pensions set: its solution against the primitives, and its checks against slips."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.optimize import minimize


@pytest.mark.parametrize(("wage", "benefit"), [(10_000, 0), (10_000, 200), (500, 4)])
def test_the_couple_matches_direct_maximisation(s, wage, benefit):
    p = replace(s.mine, w=wage, v=1.3 * wage)

    def loss(choice):
        n, e = choice
        c = p.v + p.w - (p.tau0 * n / p.survival + p.tau1 * n) * p.w + benefit * n - e * n
        return -np.log(c) - p.gamma * np.log(n * (p.theta + e) ** p.eta)

    options = {"xatol": 1e-7, "fatol": 1e-15}
    bounds = [(0.1, 10), (0, wage / 5)]
    found = minimize(loss, [2, wage / 20], method="Nelder-Mead", bounds=bounds, options=options)
    assert found.x == pytest.approx(s.family(p, benefit), rel=1e-4, abs=1e-6)


@pytest.mark.parametrize("fixed", [False, True])
def test_each_generation_saves_its_best_and_that_saving_is_the_next_capital(s, best, fixed):
    p, N = s.mine, s.my_N_new
    k = s.simulate(p, N, fixed)[0]
    w, R = (1 - p.alpha) * k**p.alpha, p.alpha * k ** (p.alpha - 1)
    workers = np.r_[p.N, [N] * 7]
    pension = np.full(8, p.N * p.tau * w[0]) if fixed else workers * p.tau * w
    _, _, young_before, old_before = s.old_steady_state(p)
    for t, gain in enumerate(1 + s.gains(p, N, fixed) / 100):
        income = w[t] - pension[t] / workers[t]

        def utility(saved, t=t, income=income):
            return np.log(income - saved) + p.beta * np.log(R[t + 1] * saved + pension[t + 1])

        assert best(utility, 0, income) == pytest.approx(N * k[t + 1], rel=1e-5)
        matched = np.log(gain * young_before) + p.beta * np.log(gain * old_before)
        assert utility(N * k[t + 1]) == pytest.approx(matched)


@pytest.mark.parametrize("fixed", [False, True])
def test_with_no_bust_the_given_steady_state_lasts(s, fixed):
    assert s.gains(s.mine, s.mine.N, fixed) == pytest.approx(np.zeros(7), abs=1e-6)


def test_every_country_ages_and_by_less_than_predicted_as_the_rubric_says(solution):
    s = solution("1")
    for code in s.COUNTRIES:
        figures = np.array([s.old_per_worker(code, year) for year in (1990, 2020, 2040)])
        assert (np.diff(figures, axis=0) > 0).all() and (figures[:, 0] > figures[:, 1]).all()


MISTAKES = [
    (
        "e = max(0, (p.eta * price - p.theta) / (1 - p.eta))",
        "e = (p.eta * price - p.theta) / (1 - p.eta)",
        "corner",
    ),
    ("/ (price + e), e", "/ (price + e) / p.survival, e", "returned births"),
    ("(p.eta * price - p.theta)", "(p.eta * (price + m) - p.theta)", "change a child's price"),
    ("family(p, m)[0] - 2", "family(p, m)[0] / p.survival - 2", "some children die"),
    ("n * (p.theta + e) ** p.eta", "n", "schooling afresh"),
    ("[p.N] + [N_new] * 7", "[N_new] * 8", "old of period 0"),
    (
        "promised if fixed_pension else",
        "p.N * p.tau * w if fixed_pension else",
        "that the rule gives",
    ),
    ("income = w - pension(w, N) / N", "income = (1 - p.tau) * w", "taxes cover"),
    (" - pension(w, N_new) / R)", ")", "foresee"),
    ("pension(w, N_new) / R", "pension(w, p.N) / R", "foresee"),
    ("p.beta * np.log(old[1:] /", "p.beta * np.log(old[:-1] /", "When is generation t old"),
    (
        "100 * (np.exp(utility /",
        "np.full(7, 100) * (np.exp(utility[-1] /",
        "hides the one that pays",
    ),
    ("= simulate(p, N_new, fixed_pension)", "= simulate(p, N_new, False)", "fixed_pension=True"),
    ("np.exp(utility /", "np.exp(np.r_[0, utility] /", "starts with −1"),
    ("utility / (1 + p.beta)", "utility", "both ages"),
    ("family(mine)[0] / 2", "family(mine)[0] / 2 / mine.survival", "surviving children per parent"),
    ("gains(p, N_new, True), ", "gains(p, N_new, False), ", "each of the two rules"),
    ('plt.xlabel("Generation")', "", "Label both axes"),
    ("plt.legend()", "", "legend"),
    (" * (1 - then.child_mortality / 1000)", "", "not survivors"),
    ("code, year - 30]", "code, year]", "1970's children"),
    ("loc[20:45]", "loc[20:50]", "both ends"),
]
OTHER_METHODS = {
    "benefit": """
def replacing_benefit(p):
    price = p.gamma / (1 + p.gamma) * (p.v + p.w) / 2
    m = (p.tau0 / p.survival + p.tau1) * p.w - p.theta - (1 - p.eta) * price
    return [m, (2 / family(p)[0]) ** (1 - p.eta)]
""",
    "advice": """
def plot_gains(p, N_new):
    figure, panels = plt.subplots(1, 2)
    for ax, fixed in zip(panels, (True, False)):
        ax.bar(range(7), gains(p, N_new, fixed), label=str(fixed))
        ax.set(xlabel="Generation", ylabel="%")
    figure.legend()
    plt.show()
""",
}


@pytest.mark.parametrize(("right", "wrong", "advice"), MISTAKES)
def test_a_visible_check_names_a_typical_mistake(complaint, right, wrong, advice):
    assert advice in complaint(right, wrong)


@pytest.mark.parametrize("question", OTHER_METHODS)
def test_a_right_answer_by_another_method_passes_both_checks(earns_the_marks, question):
    assert earns_the_marks(question, OTHER_METHODS[question])


def test_a_function_that_takes_p_and_uses_mine_gets_a_warning(complaint, capsys):
    complaint("return (p.beta * income - pension(", "return (mine.beta * income - pension(")
    assert "But `simulate` uses `mine`." in capsys.readouterr().out
