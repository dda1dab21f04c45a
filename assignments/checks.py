# Tools for the checks. Run this cell; you need not read it.
from collections.abc import Callable
from dataclasses import make_dataclass
from types import CodeType
from typing import Any

import numpy as np


def economy(**numbers: float) -> Any:
    """Bundle parameters, to be read as `p.name` and varied with `replace(p, name=…)`."""
    return make_dataclass("Economy", numbers, frozen=True)(**numbers)


def is_near(a: Any, b: Any, tolerance: float = 1e-4) -> bool:
    return np.shape(a) == np.shape(b) and np.allclose(a, b, rtol=tolerance, atol=tolerance / 100)


def slope_at(function: Callable[[float], float], x: float, step: float = 1e-5) -> float:
    return (function(x + step) - function(x - step)) / (2 * step)


def as_numbers(value: Any, how_many: int = 1) -> Any:
    """Return an answer, once we know that it is the right number of finite numbers."""
    assert value is not None, "The answer is None. Is a `return` missing?"
    wanted = "one number" if how_many == 1 else f"{how_many} numbers"
    assert how_many > 1 or np.shape(value) != (1,), (
        "We expected a number, and not a list or an array that holds it. Take its element [0]."
    )
    assert np.shape(value) == (() if how_many == 1 else (how_many,)), f"We expected {wanted}."
    assert np.isrealobj(value) and np.isfinite(value).all(), (
        "The answer is not a finite number. Look for a logarithm or a power of something negative."
    )
    return value


def _names_in(code: CodeType) -> set[str]:
    return set(code.co_names).union(*(_names_in(c) for c in code.co_consts if type(c) is CodeType))


def check(test: Callable[[], None], ours: object = economy) -> None:
    # A chapter has a function of this name, and a copy of it would work until it was marked.
    assert economy is ours, (
        "Marking would replace your own `economy` with ours. Rename it, and restart the kernel."
    )
    test()
    print("No mistake found.")
    for name in sorted(_names_in(test.__code__)):
        code = getattr(globals().get(name), "__code__", None)
        if code and code.co_varnames[:1] == ("p",) and "mine" in _names_in(code):
            print(f"But `{name}` uses `mine`. It is marked with other numbers, so use `p` alone.")
