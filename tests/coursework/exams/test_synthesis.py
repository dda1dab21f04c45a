"""The synthesis exam: each bold figure, found again from the question's primitives."""

import numpy as np
import sympy as sp
from scipy.integrate import quad
from scipy.optimize import brentq


def years(rate, end=np.inf, start=0):
    return quad(lambda t: np.exp(-rate * t), start, end)[0]


def output(k, sigma, periods):
    for _ in range(periods):
        k = sigma * k ** (1 / 3)
    return k ** (1 / 3)


def test_the_same_shock_in_different_models(prints, best):
    def saving(p):
        return best(lambda s: np.log(1 - s) + p / 2 * np.log(s), 0, 1)

    def schooling(c, p):
        return best(lambda e: np.log(1 - c * e) + p / 2 * np.log(1 + e), 0, 1)

    rate, safer = brentq(lambda x: years(x) - years(0.02) - 0.5, 0.01, 0.02), 0.8 + 0.5 / 20
    added = years(0.018) - years(0.02), 20 * 0.2 / 10
    needed = 100 * (1 - rate / 0.02), safer, 100 * (1 - (1 - safer) / 0.2)
    rates = saving(0.8), saving(safer)
    gain = 100 * (output(1, rates[1], 60) / output(1, rates[0], 60) - 1)
    school = schooling(0.25, 0.8), schooling(0.25, safer), schooling(0.1, 0.8)
    prints(1, *added, *needed, *rates, gain, *school)


def test_three_values_of_one_life(prints):
    def would_pay(floor):
        """For each unit of a small rise in her chance of being alive at all."""
        alive, c = sp.symbols("alive c")
        utility = alive * sp.log(c / floor)
        return years(0.04, 40) * (utility.diff(alive) / utility.diff(c)).subs({alive: 1, c: 0.8})

    descendants = 0.8 * years(0.02), 100 * years(0.02, start=40) / years(0.02)
    prints(2, years(0.04, 30), *descendants, years(0.04, 40), would_pay(0.08), would_pay(0.4))


def test_level_growth_and_per_what(prints):
    steady = output(1, 0.2, 60)
    gains = [output(steady**3, 0.22, periods) / steady - 1 for periods in (1, 60)]
    before, after = (sigma**0.3 * (1 / sigma) ** 0.4 for sigma in (0.2, 0.22))
    losses = [1 - after / before, 1 - (after / before) ** 5, 1 - 1.12 / 1.15]
    prints(3, *100 * np.array(gains + losses))
