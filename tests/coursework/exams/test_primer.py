"""The primer's exam: each bold figure, found again from the question's primitives."""

import numpy as np
import sympy as sp
from scipy.optimize import brentq


def test_saving_with_a_corner(prints, best):
    def saving(pension, payout=2 / 0.5):
        return best(lambda s: np.log(100 - s) + 0.25 * np.log(payout * s + pension), 0, 100)

    s, b = sp.symbols("s b")
    slope = (sp.log(100 - s) + sp.log(4 * s + b) / 4).diff(s)
    assert sp.solve(slope, s) == [20 - b / 5]
    (corner,) = sp.solve(slope.subs(s, 0), b)
    prints(1, saving(0), saving(40), saving(120), corner, saving(0, 2), 2 * saving(0, 2))


def test_a_steady_state_and_its_calibration(prints, best):
    def rate(beta=0.5, p=0.5):
        return best(lambda s: np.log(1 - s) + beta * p * np.log(s), 0, 1)

    def wage(k):
        return 10 * np.sqrt(k) - k * 5 / np.sqrt(k)

    def after(k, sigma):
        return sigma * wage(k) / 1.25

    def steady(sigma):
        return brentq(lambda k: after(k, sigma) - k, 1e-6, 100)

    sigma = rate()
    k, longer = steady(sigma), steady(rate(p=1))
    slope = (after(k + 1e-6, sigma) - k) / 1e-6
    beta = brentq(lambda beta: np.sqrt(steady(rate(beta))) / 10 - 0.1, 0.1, 2)
    first = after(0.16, sigma)
    prints(
        2,
        sigma,
        k,
        wage(k),
        first,
        after(first, sigma),
        slope,
        longer,
        wage(longer),
        rate(beta),
        beta,
    )


def test_the_worth_of_a_longer_life(prints, best):
    def V(w, p, floor=10):
        def utility(s):
            return np.log((w - s) / floor) + 0.5 * p * np.log(2 * s / p / floor)

        return utility(best(utility, 0, w))

    gift = brentq(lambda T: V(150 + T, 0.5) - V(150, 1), 0, 100)
    price = brentq(lambda C: V(150 - C, 1) - V(150, 0.5), 0, 100)
    floor = brentq(lambda x: V(150, 1, x) - V(150, 0.5, x), 1, 100)
    prints(3, V(150, 0.5), V(150, 1), gift, price, floor)
