"""The vsl exam: each bold figure, found again from the question's primitives."""

import numpy as np
import sympy as sp
from scipy.integrate import quad, solve_ivp


def worth(flow, rate):
    return quad(lambda t: np.exp(-rate * t) * flow(t), 0, 2000)[0]


def test_one_persons_plan(prints, best):
    def first(growth, payout):
        return worth(lambda t: 30, payout) / worth(lambda t: np.exp(growth * t), payout)

    def best_growth(payout):
        def utility(growth):
            start = np.log(first(growth, payout))
            return worth(lambda t: start + growth * t, 0.03 + 0.02)

        return best(utility, -0.03, 0.03)

    growth = best_growth(0.04 + 0.02)
    c = first(growth, 0.06)
    budget = solve_ivp(lambda t, a: 0.06 * a + 30 - c * np.exp(growth * t), (0, 40), [0], rtol=1e-8)
    prints(
        1,
        growth,
        worth(lambda t: 30, 0.06),
        c,
        c * np.exp(40 * growth),
        budget.y[0, -1],
        best_growth(0.04),
    )


def test_the_saddle_path(prints):
    k, c = sp.symbols("k c")
    f = 0.275 * k**0.4  # B sets only the units, and this one puts the steady state at k = 1.
    r = f.diff(k) - 0.07
    motion = sp.Matrix([f - (0.02 - 0.015 + 0.07) * k - c, (r - 0.035) * c - 0.02 * 0.05 * k])
    rest = dict(zip((k, c), sp.nsolve(motion, (k, c), (1.2, 0.25)), strict=True))
    assert abs(r.subs(rest) - 0.04) < 1e-9
    J = np.array(motion.jacobian([k, c]).subs(rest), dtype=float)
    assert np.allclose(np.poly(J), [1, -0.04, -0.014025])
    roots, vectors = np.linalg.eig(J)
    along = vectors[:, roots.argmin()]
    prints(
        2,
        (f / k).subs(rest),
        (c / k).subs(rest),
        (f.diff(k, 2) * c).subs(rest),
        *J.flat,
        *np.sort(roots),
        along[1] / along[0],
        -np.log(2) / roots.min(),
    )


def test_two_values_of_a_life(prints):
    def papers(n, fall=1e-7):
        gain = worth(lambda t: 30 * np.exp((n - 0.01) * t) * np.expm1(fall * t) / fall, 0.03)
        return 0.03 * gain

    V = worth(lambda t: np.log(30 / 3), 0.03 + 0.01)
    prints(
        3,
        12 * 250_000 / 1e6,
        0.03 - (0.02 - 0.01),
        papers(0.02),
        papers(0.025),
        0.03 + 0.01,
        V,
        30 * V - 100,
    )
