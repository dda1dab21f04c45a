"""The gender exam: each bold figure, found again from the question's primitives."""

import numpy as np
import sympy as sp
from scipy.optimize import brentq, minimize


def test_a_well_in_one_village_and_in_all(prints):
    def day(m, saved, least_work=0):
        def loss(choice):  # Paid work, and the children's share of the rest.
            W, R = choice[0], (1 - choice[0]) * choice[1]
            return -np.log([m + W, R, 1 - W - R + saved]) @ [6, 1, 3]

        bounds = [(least_work, 0.9), (0.01, 0.9)]
        W, share = minimize(loss, [0.3, 0.3], bounds=bounds, tol=1e-13).x
        return (1 - W) * (1 - share), (1 - W) * share, W

    before, village, (P, R, W) = day(0.8, 0.2), day(0.8, 0.4), day(2, 0.2)
    m = brentq(lambda m: day(m, 0.4)[2] - m / 2, 0.5, 1.5, xtol=1e-6)
    saved, unbounded = before[0] - village[0], day(2, 0.2, least_work=-1)[2]
    prints(1, *before, *village, saved, *day(m, 0.4), m, unbounded, P, R, 1 / R)
    assert W < 1e-9


def test_cheaper_children(prints):
    sigma, n = sp.symbols("sigma n", positive=True)

    def chosen(theta):
        left = (1 - theta * n) * sp.Rational(4, 5)
        utility = 4 * sp.log((1 - sigma) * left) + sp.log(sigma * left) + 6 * sp.log(n) - sp.log(n)
        (plan,) = sp.solve([utility.diff(sigma), utility.diff(n)], [sigma, n], dict=True)
        return [x.subs(plan) for x in (sigma, theta * n, n, 0.5 * 0.1 * 0.2 / (sigma * left))]

    before, after = chosen(sp.Rational(1, 8)), chosen(sp.Rational(1, 10))
    total = np.array([3, 3.3])
    each = total / [float(plan[2] / 2) for plan in (before, after)]
    prints(2, *before, after[2], *100 * (total**0.05 - 1), *each, *100 * (each**0.05 - 1))
    assert abs(after[3] - before[3]) < 1e-12


def test_growth_through_her_time(prints, best):
    def path(v_I, tau=0.2, fixed=None):
        K = roads = 1
        for _ in range(3):
            k = roads / K
            W = fixed or 0.2 * (1 + 4 * k)
            Y = 50 * k**0.25 * W**0.5 * K
            G, K, roads = 0.2 * (1 - tau) * Y / K, 0.2 * (1 - tau) * Y, v_I * tau * Y
        return k, W, G, 100 * (G**0.05 - 1)

    before, after = path(0.05), path(0.1)
    direct, hers = np.diff(np.log([before[2], path(0.1, fixed=before[1])[2], after[2]]))
    tax = best(lambda tau: path(0.05, tau, before[1])[2], 0.01, 0.9)
    prints(3, *before, *after, direct, hers, 100 * hers / (direct + hers), tax)
    assert best(lambda tau: path(0.05, tau)[2], 0.01, 0.9) > tax + 0.01
