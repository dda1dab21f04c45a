"""The model solutions against the primitives, and the visible checks against typical mistakes."""

from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import pytest
from scipy.integrate import quad
from scipy.optimize import minimize, minimize_scalar

from coursework import drawing, model
from coursework.master import load_masters
from coursework.model import agrees
from olgbook import gender

MASTERS = {master.name: master for master in load_masters()}


def solution(name, student):
    master = MASTERS[name]
    return SimpleNamespace(**model.solve(master, drawing.draw_for_student(master, "s", student)))


def best(function, low, high):
    options = {"method": "bounded", "options": {"xatol": 1e-10}}
    return minimize_scalar(lambda x: -function(x), bounds=(low, high), **options).x


a_few = pytest.mark.parametrize("student", ["1", "2", "3"])


@pytest.mark.parametrize("name", MASTERS)
def test_a_large_class_all_pass_the_visible_checks_with_answers_of_their_own(name):
    master, answers = MASTERS[name], []
    for student in range(60):
        variables = vars(solution(name, str(student)))
        for check in master.of_kind("check"):
            exec(check.public, variables)
        answers.append(model.flatten(eval(check.hidden, variables)))
    assert sum(agrees(a, b, check.tolerance) for a in answers for b in answers) == len(answers)


@a_few
def test_vsl_cohorts_own_the_capital_and_a_newborn_gets_her_utility(student):
    s = solution("vsl", student)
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


@a_few
def test_roads_choice_and_responses_match_direct_maximisation(student):
    s = solution("roads", student)
    p, b2 = s.mine, s.my_b2

    def direct(g=0, T=0):
        return best(lambda e: s.utility(p, b2, e, g, T), 0, p.ceiling)

    assert direct() == pytest.approx(p.observed, abs=1e-6)
    for g, T in [(0.7, 0.2), (4, 0), (0, -6)]:
        assert s.schooling(p, b2, g, T) == pytest.approx(direct(g, T), abs=1e-6)
    slopes = (direct(T=0.01) - direct(T=-0.01)) / 0.02, (direct(0.01) - direct(-0.01)) / 0.02
    assert s.responses(p, b2) == pytest.approx(slopes, rel=1e-3)
    assert s.equivalent_cash(p, b2, 1e-4) == pytest.approx(1e-4 * p.observed, rel=1e-3)


@a_few
def test_kenya_transmission_matches_a_simulated_cohort_and_growth_an_eigenvalue(student):
    s = solution("kenya", student)
    p, theta, random = s.mine, s.my_theta, np.random.default_rng(int(student))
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


@a_few
def test_gender_family_matches_direct_maximisation(student):
    s = solution("gender", student)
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


def test_gender_growth_equation_holds_in_the_library_when_fertility_moves():
    s, chapter = solution("gender", "1"), gender.corrected()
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


@a_few
def test_fertility_steady_state_is_unique_and_meets_walras_law(student):
    s = solution("fertility", student)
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


@a_few
def test_fertility_responds_to_tfp_as_to_a_lower_cost_in_goods(student):
    s = solution("fertility", student)
    p, (epsilon, g0, chi) = s.mine, s.my_fit
    cheaper = epsilon, g0 / 1.2 ** (1 / (1 - p.alpha)), chi
    assert s.steady_state(p, cheaper)[0] == pytest.approx(s.my_growth)


MISTAKES = [
    ("vsl", "w * labour / (r + p.nu + phi)", "w * labour / (r + phi)", "survivor earn"),
    ("vsl", "(p.n + phi) / p.n * np.exp", "np.exp", "only the average wage"),
    ("vsl", "labour / (r + p.nu + phi)", "labour / (r + p.nu)", "their decline"),
    ("vsl", "(p.alpha - 1) - p.delta", "(p.alpha - 1)", "net of depreciation"),
    ("vsl", "c - (p.n + phi) * (p.rho", "c - p.n * (p.rho", "term in φ is missing"),
    ("vsl", "return r, k, (x", "return k, r, (x", "order r, k, c"),
    ("vsl", "    return r, k, (x", "    r, k, (x", "`return` missing"),
    ("vsl", "m * human_wealth(p, phi, 0, r, w)", "steady_state(p, phi)[2]", "average consumption"),
    ("vsl", "B=(1 - tau) * p.B", "B=(1 - tau) ** (1 - p.alpha) * p.B", "capital respond"),
    ("vsl", "my_phi = calibrate(mine)", "my_phi = [calibrate(mine)]", "Take its element"),
    ("roads", "best(0, T) - best(g, 0)", "T - g * schooling(p, b2, g)", "too large"),
    ("roads", "best(0, T) - best(g, 0)", "T - g * schooling(p, b2)", "too small"),
    ("roads", "b2 * (1 - p.q) * np.log", "b2 * (1 - p.q_next) * np.log", "Which risk is hers"),
    ("roads", "    if gain(0) <= 0:\n        return 0.0\n", "", "chooses no schooling"),
    ("roads", "p.b1 * (p.Q - g) / (p.Y", "p.b1 * p.Q / (p.Y", "corner"),
    ("roads", "steepness + e * to_cash", "steepness", "Where does g appear"),
    ("roads", "p.Q * e) - altruism", "p.Q * e)", "only motive"),
    ("roads", "g * schooling(p, b2, g) - p", "g * schooling(p, b2) - p", "overspends"),
    (
        "kenya",
        "(1 - q) * (1 + theta * q)",
        "(1 - q) * (1 - q + q * (1 + theta) / 2)",
        "how many ways",
    ),
    ("kenya", "p.w * youth + (1 - p.w) * adults", "(1 - p.w) * youth + p.w * adults", "weights"),
    ("kenya", "taught + spread) / 2", "taught - spread) / 2", "larger root"),
    ("kenya", "(2 * from_a_parent + 1) - 1)", "(2 * from_a_parent))", "growing up"),
    ("kenya", "min(1, places / q**2)", "places / q**2", "No more than all"),
    ("kenya", "min(1, places / q**2)", "min(1, places)", "share of those who lose both"),
    ("kenya", "** -10", "** -1", "period is ten years"),
    ("kenya", "share)] + [usual] * 9", "share)] * 10", "one decade"),
    ("gender", "p.zeta * k - p.xi * n_S) / (work", "p.zeta * k) / (work", "fixed needs"),
    ("gender", "work = b / (1 + b)", "work = p.b0 / (1 + p.b0)", "come from b"),
    ("gender", "* n_S) - time_cost", "* n_S)", "whole cost in time"),
    ("gender", "p.R0 - p.xi * p.n_S0", "p.R0", "left for P"),
    ("gender", "return infrastructure(n_S), n_S", "return boost * p.k0, n_S", "One round"),
    ("gender", "return n_S - p.n_S0, W", "return more_children, W", "not a hat"),
    ("gender", "5 * (growth - more", "100 * (growth - more", "points a year"),
    ("gender", " + 0.1208 * more_saving", "", "g_K"),
    ("fertility", "epsilon * flow(r, 0, p.R - 6 - s) -", "epsilon / r -", "never retired"),
    ("fertility", " if gain(0) > 0 else 0.0", "", "missed the corner"),
    ("fertility", "(p.delta_k + eta) * kappa", "p.delta_k * kappa", "wear and growth"),
    ("fertility", "/ (1 + joy * crowded_out)", "", "E itself depends on g"),
    ("fertility", "return 2 * np.exp(f), years", "return f, years", "not f"),
    (
        "fertility",
        "steady_state(richer, my_fit)[0]",
        "steady_state(richer, calibrate(richer))[0]",
        "undo",
    ),
]


@pytest.mark.parametrize(("name", "right", "wrong", "advice"), MISTAKES)
def test_a_visible_check_names_a_typical_mistake(name, right, wrong, advice):
    master, variables = MASTERS[name], vars(solution(name, "1"))
    assert sum(cell.source.count(right) for cell in master.of_kind("answer")) == 1
    variables = {**variables}
    with pytest.raises(AssertionError, match=advice):
        for cell in master.of_kind("answer", "check"):
            exec(
                cell.source.replace(right, wrong) if cell.kind == "answer" else cell.public,
                variables,
            )


MAXIMISE = "minimize_scalar(lambda x: -{}, bounds=(0, {}), method='bounded').x"
OTHER_METHODS = [
    (
        "vsl",
        "calibration",
        "def calibrate(p):\n    return brentq(lambda phi: steady_state(p, phi)[1] ** (1 - p.alpha)"
        " / p.B - p.capital_output, 0, 0.2)",
    ),
    (
        "roads",
        "choice",
        "def schooling(p, b2, g=0, T=0):\n    return "
        + MAXIMISE.format("utility(p, b2, x, g, T)", "p.ceiling"),
    ),
    (
        "kenya",
        "split",
        "def best_share(p, theta):\n"
        "    return max(np.linspace(0, 1, 10001), key=lambda x: with_grant(p, theta, x))",
    ),
    (
        "gender",
        "path",
        "def balanced_path(p, weights, boost, b):\n    n = p.n_S0\n    for _ in range(30):\n"
        "        k = boost * p.k0 * (1 - p.theta * p.n_S0) / (1 - p.theta * n)\n"
        "        n = children(p, weights, k, b)\n    return [k, n]",
    ),
    (
        "fertility",
        "schooling",
        "def schooling(p, epsilon, r):\n    return "
        + MAXIMISE.format("(1 + x) ** epsilon * flow(r, 6 + x, p.R)", 40),
    ),
]


@pytest.mark.parametrize(("name", "question", "code"), OTHER_METHODS)
def test_a_right_answer_by_another_method_passes_both_checks(name, question, code):
    master = MASTERS[name]
    (check,) = [cell for cell in master.cells if cell.id == question]
    numbers, others = drawing.draw_for_practice(master), drawing.draw_others(master, "s")
    variables = model.solve(master, numbers) | {"minimize_scalar": minimize_scalar}
    for source in (code, check.public, model.others_source(master, others)):
        exec(source, variables)
    found = model.flatten(eval(check.hidden, variables))
    assert agrees(found, model.expected(master, numbers, others)[question], check.tolerance)
