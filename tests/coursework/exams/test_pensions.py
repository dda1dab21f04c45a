"""The pensions exam: each bold figure, found again from the question's primitives."""

import numpy as np
import pytest
from scipy.optimize import brentq


@pytest.fixture(scope="module")
def saving(best):
    def choose(income, later, R=2, beta=0.5):
        def utility(s):
            return np.log(income - s) + beta * np.log(R * s + later)

        return best(utility, max(0, -later / R), income)

    return choose


def test_the_hidden_debt(prints, saving):
    pension = 1.25 * 20
    loss = 100 - (80 + pension / 2)
    debt = brentq(lambda d: 2 * d - 1.25 * d - loss, 0, 100)
    total = sum(loss * 1.25**t / 2**t for t in range(100))
    prints(1, pension, saving(80, pension), saving(100, 0), saving(80, 2 * 20), loss, debt, total)


def test_too_much_capital(prints, best, saving):
    def excess_saving(k, beta, tau):
        w = 0.75 * k**0.25
        return saving((1 - tau) * w, tau * w, 0.25 * k**-0.75, beta) - k

    golden = best(lambda k: k**0.25 - k, 0, 1)
    returns = [0.25 * brentq(excess_saving, 0.01, 1, (beta, 0)) ** -0.75 for beta in (1, 0.25)]
    rates = [brentq(lambda x, b=b: excess_saving(golden, b, x), -0.3, 0.3) for b in (1, 0.25)]
    prints(2, golden, golden**0.25 - golden, *returns, *rates)


def test_tax_cuts_and_ageing(prints, saving):
    hers, theirs = (saving(106, -tax) - saving(100, 0) for tax in (2 * 6, 0))
    now, then = 40 * 15 / 60, 40 * 25 / 50
    prints(
        3,
        hers,
        hers - 6,
        theirs,
        theirs - 6,
        now,
        then,
        now * 50 / 25,
        40 * (25 - 6) / (50 + 6),
        100 * 6 / 50,
        100 * 6 / 25,
        100 * (0.995 * 1.015 - 1),
    )
