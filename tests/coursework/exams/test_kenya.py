"""The kenya exam: each bold figure, found again from the question's primitives."""

import numpy as np
import pytest
import sympy as sp
from scipy.optimize import brentq


def test_fear_and_the_price_of_school(prints, best):
    e, p, q, r, beta = sp.symbols("e p q r beta")
    utility = sp.log(1 - p * e) + beta * (1 - q) * sp.log(1 + r * e)
    printed = (beta * (1 - q) * r - p) / (p * r * (1 + beta * (1 - q)))
    assert sp.simplify(utility.diff(e).subs(e, printed)) == 0
    utility = utility.subs({beta: sp.Rational(4, 5), r: 1})
    value = sp.lambdify((e, p, q), utility)

    def chosen(price, risk):
        return best(lambda x: value(x, price, risk), 0, 1)

    before, after = chosen(0.4, 0), chosen(0.4, 0.25)
    (empty,) = sp.solve(utility.diff(e).subs({e: 0, p: 0.4}), q)
    price = brentq(lambda x: chosen(x, 0.25) - before, 0.2, 0.4)
    paid, fall = 0.4 - price, 100 * (1 - after / before)
    prints(1, before, after, empty, price, paid, paid * before, fall)


def test_from_one_decade_to_the_next(prints):
    def run(plans, youth=4, adult=5):
        for e in plans:
            youth, adult = 0.8 * (youth + adult) / 2 + 1, 0.8 * e * adult + youth
        return youth, adult

    now, then = sp.symbols("now then")
    terms = [run([now, then])[1].diff(e).subs({now: 0.5, then: 0.5}) for e in (now, then)]
    stocks, settled = (*run([0.5]), run([0.5, 0.5])[1]), run([0] * 200)[1]
    x = run([1] * 101)[1] / run([1] * 100)[1]
    prints(2, *stocks, *terms, sum(terms), settled, x, 100 * (x**0.1 - 1))
    gaps = [run([0] + [1] * n)[1] / run([1] * (n + 1))[1] for n in (100, 101)]
    assert gaps[0] == pytest.approx(gaps[1]) and gaps[0] < 0.9


def test_marking_a_forecast(prints):
    def growth(*end):
        ratios = np.divide(end, [20, 0.5, 2000])
        return 5 * np.log([*ratios, ratios.prod(), ratios[1:].prod()])

    def ratio(rate, years):
        return sum(150 / (1 + rate) ** (year // 10) for year in years) / (100 * 10)

    table, decade = [*growth(25, 0.6, 2200), *growth(32, 0.55, 2400)], 1.04**10 - 1
    right = ratio(decade, range(20, 60))
    slips = ratio(0.04, range(20, 60)), ratio(decade, range(20, 30))
    prints(3, 1 - 680 / 1000, *table, 1 / (1 + decade), right / 1.5, right, *slips)
