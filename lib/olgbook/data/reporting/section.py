"""One part of a report, and the way in which it writes numbers and names."""

import math
import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import cached_property

import pandas as pd

from olgbook.data.facts import DEFINITIONS

Tables = dict[str, pd.DataFrame]
_FACT_NAMES = re.compile(rf"(?<![\w/\\])({'|'.join(DEFINITIONS)})(?!\w|\.\w)")


@dataclass(frozen=True, eq=False)
class Section:
    """What was found, what to beware of, and its `basis`: its year, prices and borrowings.

    A section with no findings gives the reason in its notes, and its tables are not shown.
    """

    findings: list[str]
    notes: list[str] = field(default_factory=list)
    basis: str = ""
    plotted: Tables = field(default_factory=dict)
    details: Callable[[], Tables] = dict  # Slow to make, and the picker never shows them.

    @cached_property
    def tables(self) -> Tables:
        return self.plotted | self.details()

    @property
    def lines(self) -> list[str]:
        return [line for line in (*self.findings, *self.notes, self.basis) if line]

    def __reduce__(self) -> tuple[type, tuple[object, ...]]:
        # A report can pass between processes, which `details` could not.
        return Section, (self.findings, self.notes, self.basis, self.plotted, self.tables.copy)


def no_finding(reason: object, kept: Callable[[], Tables] = dict) -> Section:
    """Give a reason in place of a result. Any tables `kept` for programs say that they are none."""

    def marked() -> Tables:
        return {name: table.rename_axis("Not a finding") for name, table in kept().items()}

    return Section([], [in_words(f"No finding: {reason}")], details=marked)


def in_words(text: str) -> str:
    """Write the names of a sheet's facts without their underscores."""
    return _FACT_NAMES.sub(lambda name: name[0].replace("_", " "), text)


def listed(names: Iterable[str]) -> str:
    """Join names as in "a, b and c"."""
    *others, last = (name.replace("_", " ") for name in names)
    return f"{', '.join(others)} and {last}" if others else last


def rounded(value: float, digits: int = 2) -> str:
    """Write a number to a few significant digits, with a word for millions and beyond."""
    if math.isinf(value):
        return "infinity"
    value = float(f"{value:.{digits}g}")
    for size, word in ((1e12, " trillion"), (1e9, " billion"), (1e6, " million")):
        if value >= size:
            return f"{value / size:,.{max(0, digits - len(str(int(value / size))))}f}{word}"
    return f"{value:,.{max(0, digits - 1 - math.floor(math.log10(abs(value) or 1)))}f}"
