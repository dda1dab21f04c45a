"""The exam on another country: each bold figure, found again from the question's primitives."""

import numpy as np
from scipy.integrate import quad
from scipy.optimize import brentq


def test_a_value_from_abroad(prints):
    def value(income, elasticity=1.5):
        return 160 * 60_000 * (income / 60_000) ** elasticity

    cost = 6e6 / 50
    even = brentq(lambda e: value(2400, e) - cost, 1, 2)
    agreeing = brentq(lambda e: value(9600, e) / 4 - value(2400, e), 0.5, 2)
    ours, his = value(2400), value(9600)
    prints(1, ours / 2400, ours, ours / cost, even, his, his / cost, his / (4 * cost), agreeing)


def test_whose_lives_are_counted(prints):
    def measure(n, rho=0.03):
        # A unit fall in the death rate makes the population larger by the share t at time t.
        gain = quad(lambda t: 1500 * t * np.exp((n - 0.01 - rho) * t), 0, np.inf)[0]
        return gain / quad(lambda t: np.exp(-rho * t), 0, np.inf)[0]

    whole, alive = measure(0.03), measure(0)
    limit = 0.03 + 0.01
    prints(2, whole, alive, 100 * alive / whole, measure(0.035) / 1e6, limit, measure(0.03, 0.05))


def test_whether_the_result_belongs_to_the_country(prints):
    rates = [50 * old / paying for old, paying in ((1.2, 16), (5.2, 32), (5.2, 0.4 * 32))]
    prints(3, *rates, 100 * (1 - 1.5 / 2), 0.9 * 2 - 1.5)
