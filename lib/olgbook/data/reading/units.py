"""Units as people write them, and the factor that takes each to a plain number."""

import re
from collections.abc import Callable
from decimal import Decimal
from typing import NamedTuple

from olgbook.world.names import key

_SCALES = {
    3: ("thousand", "thousands", "k"),
    6: ("million", "millions", "m", "mn", "mil", "mln", "mio"),
    9: ("billion", "billions", "bn"),
    12: ("trillion", "trillions", "tn", "trn"),
}
_POWERS = {word: power for power, words in _SCALES.items() for word in words}
_DOLLARS = {"dollar", "dollars", "usd"}
_PEOPLE = {"people", "persons", "person", "inhabitants"}
_PRICES = {"current", "constant", "international", "ppp", "market", "prices", "year"}
_FRACTIONS = {"share", "fraction", "proportion", "ratio", "probability", "decimal"}


class Kind(NamedTuple):
    """A kind of quantity. `factor` returns None for a unit that is not of this kind."""

    factor: Callable[[str], Decimal | None]
    examples: str


def _words(unit: str) -> list[str]:
    spelled = unit.replace("%", " percent ").replace("‰", " per 1000 ").replace("$", " dollars ")
    text = key(spelled).replace("per cent", "percent")
    text = re.sub(r"(?<=[0-9]) (?=000)", "", text)
    text = re.sub(r"(?<=[0-9])(?=us)", " ", text)  # The Penn World Table's "mil. 2017US$".
    return re.sub(r"\b(a|per) (year|annum)\b|\b(of|in|annual)\b", "", text).split()


def is_of_gdp(unit: str) -> bool:
    """Say whether a unit, such as "% of GDP", names GDP as the whole."""
    return "gdp" in _words(unit)


class Prices(NamedTuple):
    """What dollars are measured in. Either part is empty or None if nothing says."""

    conversion: str  # "market exchange rates" or "purchasing-power parity"
    year: int | None

    def __str__(self) -> str:
        dollars = f"dollars of {self.year}" if self.year else "dollars of an unstated year"
        return f"{dollars}, at {self.conversion or 'an unstated rate of exchange'}"


def prices(unit: str, source: str, year: int | None) -> Prices:
    """Tell a sum's prices from its unit and source. Current prices are those of its `year`."""
    said, conversion = key(f"{unit} {source[:150]}"), ""
    parity = r"\b(ppps?|purchasing power|penn world|pwt[0-9]*)\b"
    if "international" in _words(unit) or re.search(parity, said):
        conversion = "purchasing-power parity"
    elif re.search(r"\b(current|constant( [0-9]{4})?) (us|usd)\b|\bmarket\b", said):
        conversion = "market exchange rates"
    return Prices(conversion, base_year(unit) or (year if "current" in _words(unit) else None))


def base_year(*texts: str) -> int | None:
    """Return the year in a name such as "GDP (constant 2015 US$)"."""
    found = re.search(r"(?<![0-9])(19|20)[0-9]{2}(?![0-9])", " ".join(texts))
    return int(found[0]) if found else None


def people_in(*texts: str) -> float | None:
    """Return how many people a 1 stands for, by the first of some texts that says."""
    for text in texts:
        if re.search(r"(?i)(?<![a-z])(thousands?|ths)(?![a-z])|['’(]1?,?000s?\b|\b000s", text):
            return 1e3
        if re.search(r"(?i)(?<![a-z])(millions|mio)(?![a-z])|million\)|^million", text):
            return 1e6
        if re.search(r"(?i)(^|[,;(] ?)(number|nr|ps|persons|people|units)($|[,;)])", text):
            return 1.0
    return None


def _proportion(unit: str) -> Decimal | None:
    words = _words(unit)
    if {"percent", "percentage", "pct"} & set(words):
        return None if "per" in words else Decimal("0.01")
    if per := re.search(r"\bper (\w+)", " ".join(words)):
        powers = {"100": 2, "hundred": 2, "1000": 3, "thousand": 3, "mille": 3, "100000": 5}
        return Decimal(10) ** -powers[per[1]] if per[1] in powers else None
    return Decimal(1) if _FRACTIONS & set(words) else None


def _scaled(words: list[str], allowed: set[str]) -> Decimal | None:
    powers = [_POWERS[word] for word in words if word in _POWERS]
    if not words or len(powers) > 1 or set(words) - _POWERS.keys() - allowed:
        return None
    return Decimal(10) ** sum(powers)


def _money(unit: str) -> Decimal | None:
    words = [word for word in _words(unit) if not re.fullmatch("(19|20)[0-9]{2}", word)]
    return _scaled(words, _DOLLARS | _PRICES | {"us", "u", "s"}) if _DOLLARS & set(words) else None


def _births(unit: str) -> Decimal | None:
    known = {"births", "children", "live", "per", "a", "woman", "women", "total", "number"}
    return Decimal(1) if set(_words(unit)) <= known else None


PROPORTION = Kind(_proportion, "'%', 'share' or 'per 1,000'")
MONEY = Kind(_money, "'US$', 'US$ million', 'US$ billion' or 'US$ trillion'")
PEOPLE = Kind(lambda unit: _scaled(_words(unit), _PEOPLE), "'people', 'thousand' or 'million'")
BIRTHS = Kind(_births, "'births per woman'")
