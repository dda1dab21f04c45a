"""The roads exam: each bold figure, found again from the question's primitives."""

import numpy as np
import sympy as sp
from scipy.optimize import brentq


def test_a_choice_with_two_corners(prints, best):
    e, Y = sp.symbols("e Y")
    U = 2 * sp.log(Y - 4 * e) + sp.log(1 + 2 * e)
    assert sp.solve(U.diff(e), e) == [(Y - 4) / 12]
    utility = sp.lambdify((e, Y), U)

    def chosen(income, ceiling=0.8):
        return best(lambda x: utility(x, income), 0, min(ceiling, income / 4))

    def V(income, ceiling=0.8):
        return utility(chosen(income, ceiling), income)

    def multipliers(income, step=1e-3):
        nu = (V(income, 0.8 + step) - V(income, 0.8 - step)) / (2 * step)
        return nu, (V(income + step) - V(income - step)) / (2 * step)

    edges = [sp.solve(U.diff(e).subs(e, bound), Y)[0] for bound in (0, 0.8)]
    nu, mu = multipliers(20)
    prints(1, *map(chosen, (3, 10, 20)), *edges, multipliers(10)[0], nu, mu, 0.05 * nu / mu)


def test_foresight_and_a_conflict(prints, best):
    def utility(e, e_next):
        return 2 * np.log(10 - 4 * e) + np.log(6 + 8 * e - 4 * e_next)

    def rounds(ceiling):
        e_next = ceiling
        for _ in range(30):
            e = best(lambda x, forecast=e_next: utility(x, forecast), 0, ceiling)
            e_next = min(ceiling, 0.2 + e)
            yield e, e_next

    (first, second, *_, present), (*_, absent) = rounds(0.9), rounds(0.7)
    prints(
        2,
        *first,
        *second,
        *present,
        *absent,
        10 - 4 * absent[0],
        10 - 4 * present[0],
        utility(*present) - utility(*absent),
    )


def test_scaling_up_an_appraisal(prints):
    def payment(price, risk, floor):
        def utility(c, p2, q):
            return (2 + 1 - q) * np.log(c / (floor * np.sqrt(p2)))

        return brentq(lambda T: utility(110 + T, 1.21, 0.2) - utility(110, price, risk), 0, 100)

    prices, whole, low = payment(1, 0.2, 10), payment(1, 0.1, 10), payment(1, 0.1, 1)
    prints(3, prices, 55 / 1.21 * 0.21, whole, whole / prices, low, low / payment(1, 0.2, 1))
