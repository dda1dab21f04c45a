"""The facts exam: each bold figure, found again from the question's primitives."""

import numpy as np
from scipy.optimize import brentq


def test_the_malthusian_trap(prints, best):
    def history(A, L, p=1):
        for _ in range(50):
            y = A / np.sqrt(L)
            yield y, L
            L *= best(lambda n, y=y: np.log(y - 2 * n / p) + 0.25 * np.log(n), 0, p * y / 2)

    y, L = list(history(100, 1))[-1]
    at_once, next_period, *_, at_last = history(121, L)
    frail, vaccinated = (list(history(100, 1, p))[-1][0] for p in (0.8, 1))
    prints(1, y, L, at_once[0], *next_period[::-1], *at_last, frail, vaccinated)


def test_her_wage_and_his(prints, best):
    def couple(w, v, p=0.8):
        def utility(n, e):
            hours = 0.04 * n / p + 0.05 * n
            return np.log(v + w * (1 - hours) - e * n) + 0.25 * np.log(n * (5 + e) ** 0.5)

        def children(e):
            return best(lambda n: utility(n, e), 0, (v + w) / (0.1 * w + e))

        e = best(lambda e: utility(children(e), e), 0, 100)
        return e, children(e), children(e) / p

    threshold = brentq(lambda w: couple(w, w)[0] - 1e-3, 50, 300, xtol=0.01)
    prints(
        2,
        0.04 / 0.8 + 0.05,
        threshold,
        *couple(50, 50),
        *couple(300, 300),
        couple(50, 100)[1],
        couple(100, 50)[1],
        couple(50, 50, 1)[2],
    )


def test_from_a_pyramid_to_a_column(prints):
    per_worker, people, rows = 2.5 * (1 - 200 / 1000) / 2, (400, 200, 100), []
    for _ in range(3):
        children, workers, old = people
        rows += [sum(people), 100 * (children + old) / workers]
        people = per_worker * children, children, workers
    prints(3, per_worker, *rows)
