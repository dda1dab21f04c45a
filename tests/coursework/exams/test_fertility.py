"""The fertility exam: each bold figure, found again from the question's primitives."""

import numpy as np
import sympy as sp
from scipy.integrate import quad


def value(rate, start, end):
    return quad(lambda a: np.exp(-rate * a), start, end)[0]


def test_how_much_to_learn(prints, best):
    def school(r):
        return best(lambda s: np.exp(0.14 * s - 0.004 * s**2) * value(r, s, np.inf), 0, 20)

    u, x, q, w = sp.symbols("u x q w", positive=True)
    gain, printed = q * sp.sqrt(u) * sp.root(x, 4) - w * u - x, w / 32 * (q / w) ** 4
    plan = {u: printed, x: w * printed / 2}
    assert [sp.simplify(gain.diff(choice).subs(plan)) for choice in (u, x)] == [0, 0]
    long, short = value(0.08, 0, 40), value(0.08, 0, 20)
    training = sp.lambdify((q, w), printed)
    ratio, richer = (training(*at) / training(long, 1) for at in [(short, 1), (1.1 * long, 1.1)])
    changes = 100 * (1 - ratio), 100 * (richer - 1)
    prints(1, school(0.06), school(0.08), long, short, short / long, ratio, *changes)


def test_a_dynasty(prints):
    f, r, gift, E, W, g, M, future = sp.symbols("f r gift E W g M future", positive=True)
    price, weight = sp.exp(f - 25 * r), sp.exp(-1 + 3 * f / 5)
    # One parent changes her plan, while her descendants keep the steady state's.
    own, child = W + M - price * (g + gift), E + gift - M
    welfare = 2 * sp.sqrt(own) + weight * (2 * sp.sqrt(child) + future)
    steady = {gift: M, W: E + price * (g + M) - M, future: 2 * sp.sqrt(E) * weight / (1 - weight)}
    giving, having = (sp.simplify(welfare.diff(choice).subs(steady)) for choice in (gift, f))
    rate = sp.Rational(3, 100) + (sp.Rational(1, 4) + 2 * f / 5) / 25
    assert sp.simplify(giving.subs(r, rate)) == 0
    received = (E + g - W) / (1 - weight) - g
    assert sp.simplify(having.subs(r, rate).subs(M, received).subs(g, E / 5 + W)) == 0
    rates = [100 * rate.subs(f, sp.log(children / 2)) for children in (2, 4)]
    prints(2, *rates, *((200 / 5 + 80) / cost for cost in (60, 120, 150)))


def test_longer_lives(prints):
    def wealth(a, T):
        return min(a, 60) - 60 / T * a

    lives, eta = (70, 80), 0.5 / 25
    peaks = [wealth(60, T) for T in lives]
    ratios = [quad(wealth, 0, T, args=(T,), points=[60])[0] / 60 for T in lives]
    old = [100 * value(rate, 60, 80) / value(rate, 0, 80) for rate in (eta, 0)]
    prints(3, *(60 / T for T in lives), *peaks, *ratios, 2 * np.exp(0.5), eta, *old)
