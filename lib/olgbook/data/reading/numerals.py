"""Numbers as people write them: 1,234.5 and 1.234,5 and 1 234,5."""

import re
from collections.abc import Callable, Iterable
from decimal import Decimal
from functools import cached_property

from olgbook.core.errors import DataError, shown
from olgbook.data.reading.workbook import Stored

_MISSING = {"", ".", "..", "...", "…", "-", "–", "—", "na", "n/a", "n.a.", "#n/a", "nan", "null"}
_MISSING |= {":", "n.d.", "#n/d", "#nv", "#n/b"}  # Eurostat's mark, and #N/A in other languages.
_MISSING |= {"--", "no data"}
_NAMES = {".": "point", ",": "comma"}


def _grammar(decimal: str, grouping: str) -> re.Pattern[str]:
    grouped = rf"[1-9]\d{{0,2}}(?:[{grouping} '’]\d{{2,3}})*[{grouping} '’]\d{{3}}"  # India's too.
    digits = rf"(?:{grouped}|\d+)(?:[{decimal}]\d*)?|[{decimal}]\d+"
    return re.compile(rf"[+-]?(?:{digits})(?:[eE][+-]?\d{{1,3}})?", re.ASCII)


_GRAMMARS = {".": _grammar(".", ","), ",": _grammar(",", ".")}
_TIDY = str.maketrans("−–\xa0\u202f\u2009", "--   ")


def is_missing(cell: str) -> bool:
    """Say whether a cell is empty, or holds one of the usual marks for "no data"."""
    return cell.lower() in _MISSING


def is_number(cell: str) -> bool:
    """Say whether a cell is a number under either decimal mark."""
    text = cell.translate(_TIDY)
    return len(text) <= 60 and any(grammar.fullmatch(text) for grammar in _GRAMMARS.values())


def _readings(cell: str) -> dict[str, Decimal]:
    """Return what a cell means with each decimal mark under which it is a number."""
    text = cell.translate(_TIDY).removeprefix("'")
    if text.startswith("(") and text.endswith(")"):
        text = "-" + text[1:-1]
    return {
        mark: Decimal(re.sub(rf"[^\deE+\-{mark}]", "", text).replace(",", "."))
        for mark, grammar in _GRAMMARS.items()
        if len(text) <= 60 and grammar.fullmatch(text)
    }


class Numerals:
    """Reads one file's numbers. Where "1.234" could mean two things, its other numbers decide."""

    def __init__(self, cells: Callable[[], Iterable[str]] = tuple, separator: str = ",") -> None:
        self._cells = cells
        self._usual = "," if separator == ";" else "."

    @cached_property
    def _marks(self) -> set[str]:
        """The decimal marks that the file's unambiguous numbers show."""
        found: set[str] = set()
        for cell in self._cells():
            if ("." in cell or "," in cell) and not isinstance(cell, Stored) and len(cell) <= 60:
                possible = [m for m, grammar in _GRAMMARS.items() if grammar.fullmatch(cell)]
                found.update(possible if len(possible) == 1 else ())
        return found

    def read(self, cell: str, where: str) -> Decimal:
        """Return a cell's number, exactly. `where` names the cell in any message."""
        readings = _readings(cell)
        if isinstance(cell, Stored) and "." in readings:
            readings = {".": readings["."]}
        if not readings or any(len(f"{number:f}") > 60 for number in readings.values()):
            raise DataError(f"{where}: {shown(cell)} is not a number.")
        if len(set(readings.values())) == 2:
            return self._settle(cell, readings, where)
        mark, number = next(iter(readings.items()))
        other = "," if mark == "." else "."
        if other in cell and mark not in cell and other in self._marks:
            # This is what 1234.567 becomes in a spreadsheet that expects decimal commas.
            raise DataError(
                f"{where}: {shown(cell)} has a {_NAMES[other]} between thousands, but other "
                f"numbers here have a decimal {_NAMES[other]}. Write them all in one way, or "
                "download the file again."
            )
        return number

    def _settle(self, cell: str, readings: dict[str, Decimal], where: str) -> Decimal:
        if len(self._marks) == 1:
            return readings[next(iter(self._marks))]
        if not self._marks and self._usual in cell:
            return readings[self._usual]
        small, large = sorted(readings.values(), key=abs)
        raise DataError(
            f"{where}: {shown(cell)} could mean {small} or {large}. "
            f"Write {large} with no separator, or {cell}0 for the smaller number."
        )
