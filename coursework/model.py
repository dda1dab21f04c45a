"""The master's own solution, run in this process. Its answers never enter a student's kernel."""

import math
import re
import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any

import matplotlib
import numpy as np

from coursework.master import Master

Numbers = dict[str, float]

BETWEEN = re.compile(r"(\w+)=between\(([-\d.]+), *([-\d.]+), *([\d.]+)\)")
_SMALL = 0.01  # Below this size the tolerance is absolute, so that a corner at zero can be met.


def parameters_source(master: Master, numbers: Numbers) -> str:
    """Return the cell of parameters, with a number in place of each range."""
    return BETWEEN.sub(lambda m: f"{m[1]}={numbers[m[1]]!r}", master.parameters.source)


def others_source(master: Master, others: list[Numbers]) -> str:
    """Return code that defines `others`, the economies at which hidden checks call functions."""
    cells = [f"{parameters_source(master, numbers)}\nothers.append(mine)" for numbers in others]
    return "\n".join(["others = []", *cells])


def solve(master: Master, numbers: Numbers) -> dict[str, Any]:
    """Return the model solution's variables. Its private cells assert that they are sensible."""
    variables: dict[str, Any] = {"__name__": "__main__"}
    for cell in master.of_kind("setup", "parameters", "answer", "private"):
        source = parameters_source(master, numbers) if cell.kind == "parameters" else cell.source
        with _as_a_cell():
            exec(compile(source, cell.id, "exec"), variables)
    return variables


@contextmanager
def _as_a_cell() -> Iterator[None]:
    """Open no window for a figure, and close it at the end, as a notebook's cell does."""
    matplotlib.use("agg")
    try:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", ".*non-interactive")
            yield
    finally:
        if pyplot := sys.modules.get("matplotlib.pyplot"):
            pyplot.close("all")


def expected(master: Master, numbers: Numbers, others: list[Numbers]) -> dict[str, list[float]]:
    """Return what each hidden check should find in the notebook issued with `numbers`."""
    variables = solve(master, numbers)
    exec(others_source(master, others), variables)
    exec(parameters_source(master, numbers), variables)
    found = {}
    for check in master.of_kind("check"):
        with _as_a_cell():
            found[check.id] = flatten(eval(check.hidden, variables))
    return found


def own_numbers(master: Master, numbers: Numbers) -> dict[str, list[float]]:
    """Return the right value of each variable that a student was asked to set."""
    variables = solve(master, numbers)
    names = [
        name
        for check in master.of_kind("check")
        for name in compile(check.hidden, check.id, "eval").co_names
        if isinstance(variables.get(name), int | float | tuple | list | np.ndarray)
    ]
    right = {}
    for name in names:
        with suppress(TypeError, ValueError):  # A list may hold a figure's axes, or labels.
            right[name] = flatten(variables[name])
    return right


def agrees(found: list[float], expected: list[float], tolerance: float) -> bool:
    return len(found) == len(expected) and all(
        math.isfinite(x) and abs(x - y) <= tolerance * max(abs(y), _SMALL)
        for x, y in zip(found, expected, strict=True)
    )


def flatten(value: Any) -> list[float]:
    """Return the numbers in a number, tuple, list or array. This also runs in the kernel."""
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, list | tuple):
        return [number for part in value for number in flatten(part)]
    return [float(value)]
