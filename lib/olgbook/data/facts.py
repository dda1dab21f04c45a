"""The facts that a country sheet can hold, and the checks on each.

Saved sheets depend on these names and meanings. Add facts, but never rename or redefine one.
"""

import re
from dataclasses import dataclass, field, fields, replace
from decimal import Decimal
from typing import NamedTuple

from olgbook import gender, vsl
from olgbook.core import Range
from olgbook.core.errors import DataError, shown
from olgbook.data.reading.numerals import Numerals
from olgbook.data.reading.units import (
    BIRTHS,
    MONEY,
    PEOPLE,
    PROPORTION,
    Kind,
    Prices,
    is_of_gdp,
    prices,
)
from olgbook.world.names import key, nearest


class Definition(NamedTuple):
    """What a fact means, the unit that the blank sheet suggests, and its usual range in that unit.

    The usual range is our own rough judgement. It catches slips, and never changes a value.
    """

    meaning: str
    unit: str
    usual: tuple[float, float]
    kind: Kind = PROPORTION


VSL_FACTS = {
    "population": Definition("People alive today", "people", (1e4, 1e10), PEOPLE),
    "output": Definition("GDP in one year", "US$", (1e7, 2e14), MONEY),
    "capital": Definition("Capital stock, at the same prices as GDP", "US$", (1e7, 1e15), MONEY),
    "birth_rate": Definition("Births in a year (crude birth rate)", "per 1,000", (3, 60)),
    "death_rate": Definition("Deaths in a year (crude death rate)", "per 1,000", (0.5, 40)),
    "depreciation": Definition("Capital that wears out in a year", "%", (1, 15)),
    "capital_share": Definition("Capital's share of GDP", "%", (15, 75)),
    "time_preference": Definition("Rate of time preference, a year", "%", (0.1, 10)),
}
GENDER_FACTS = {
    "fertility": Definition("Total fertility rate", "births per woman", (0.7, 9), BIRTHS),
    "child_survival": Definition("Children who live to age 5", "%", (50, 100)),
    "male_survival": Definition("Men of 15 who live to 60", "%", (25, 100)),
    "female_survival": Definition("Women of 15 who live to 60", "%", (25, 100)),
    "child_cost": Definition("Family income spent on each surviving child", "%", (2, 40)),
    "home_time": Definition("A woman's working day spent on chores", "%", (5, 80)),
    "market_time": Definition("A woman's working day spent in paid work", "%", (5, 85)),
    "bargaining_power": Definition("Women's literacy over the sum of both sexes'", "%", (10, 60)),
    "pay_ratio": Definition("Women's pay as a share of men's", "%", (25, 100)),
    "saving_rate": Definition("Private saving rate", "%", (1, 60)),
    "growth": Definition("Long-run growth of total real GDP, a year", "%", (-5, 12)),
    "tax_rate": Definition("Tax revenue as a share of labour income", "%", (2, 80)),
    "infrastructure_share": Definition("Public spending that is on infrastructure", "%", (1, 40)),
    "education_share": Definition("Public spending that is on education", "%", (2, 40)),
    "health_share": Definition("Public spending that is on health", "%", (1, 40)),
    "infrastructure_efficiency": Definition("Infrastructure spending not wasted", "%", (5, 100)),
    "education_efficiency": Definition("Education spending not wasted", "%", (5, 100)),
    "health_efficiency": Definition("Health spending not wasted", "%", (5, 100)),
}
DEFINITIONS = VSL_FACTS | GENDER_FACTS

_OTHER_NAMES = {"gdp": "output", "capital_stock": "capital", "fertility_rate": "fertility"}
# Often published as a share of GDP, which is not what the model needs.
_DIVISORS = {
    "tax_rate": "labour's share of GDP",
    **dict.fromkeys(
        ("infrastructure_share", "education_share", "health_share"),
        "public spending's share of GDP",
    ),
}
_VALID: dict[str, Range] = {
    **{spec.name: spec.metadata["valid"] for spec in fields(vsl.Params) + fields(gender.Targets)},
    **dict.fromkeys(("output", "capital"), Range(at_least=1, at_most=1e16)),
}


@dataclass(frozen=True)
class Fact:
    """One row of a sheet. `value` is `number` in plain units: a share, dollars or people."""

    value: float
    number: Decimal = field(compare=False)
    unit: str = field(compare=False)
    source: str
    where: str = field(compare=False)

    @property
    def year(self) -> int | None:
        """The year that ends the source, as in "UN, 2010", or the last of "UN, 2008-10"."""
        found = re.search(r"(?:^|, |for )((?:19|20)[0-9]{2})(?:[-–]([0-9]{2,4}))?$", self.source)
        if not found:
            return None
        first, last = int(found[1]), int(found[2] or found[1])
        return last if last >= first else first + (last - first) % 100

    @property
    def prices(self) -> Prices | None:
        """What a sum of money is measured in. Other facts have no prices."""
        return prices(self.unit, self.source, self.year) if MONEY.factor(self.unit) else None

    @property
    def digits(self) -> str:
        """The number as it was typed or, if it came from a division, to six digits."""
        if len(self.number.as_tuple().digits) < 15:
            return f"{self.number:,f}"
        return f"{self.number:,.{max(0, 5 - self.number.adjusted())}f}"

    def __str__(self) -> str:
        return f"{self.digits}{'' if self.unit.startswith('%') else ' '}{self.unit}"


def fact_name(text: str, where: str) -> str:
    """Return a fact's own name, however it is spaced or capitalised."""
    spelled = key(re.sub("(?<=[a-z])(?=[A-Z][a-z])", " ", text[:200])).replace(" ", "_")
    name = _OTHER_NAMES.get(spelled, spelled)
    if name not in DEFINITIONS:
        near = ", ".join(nearest(text, DEFINITIONS))
        raise DataError(f"{where}: there is no fact {shown(text)}. The nearest names are {near}.")
    return name


def without_sign(cell: str) -> tuple[str, str]:
    """Split a value from the % or $ that its cell's format may have added."""
    for sign in ("%", "US$", "$"):
        if cell.startswith(sign) or cell.endswith(sign):
            return type(cell)(cell.removeprefix(sign).removesuffix(sign).strip()), sign
    return cell, ""


def make_fact(
    name: str, cell: str, unit: str, source: str, where: str, read: Numerals, typed: bool = True
) -> Fact:
    """Check a value against its unit and its valid range and, if it was `typed`, for slips."""
    kind, at = DEFINITIONS[name].kind, f"{where} ({name})"
    digits, sign = without_sign(cell)
    number = read.read(digits, at)
    unit = _with_sign(kind, unit, sign, at)
    factor = kind.factor(unit)
    if factor is None and not unit:
        doubt = f", so it could mean {number}% or {number:%}" if kind is PROPORTION else ""
        raise DataError(f"{at}: {number} has no unit{doubt}. Put {kind.examples} as its unit.")
    if factor is None:
        raise DataError(f"{at}: {_wrong_unit(kind, cell, unit)}")
    if name in _DIVISORS and is_of_gdp(unit):
        raise DataError(
            f"{at}: this fact is not a share of GDP. Divide your figure by {_DIVISORS[name]}, "
            "and take GDP out of the unit."
        )
    fact = Fact(float(number * factor), number, unit or DEFINITIONS[name].unit, source, where)
    if fact.value not in _VALID[name]:
        raise DataError(
            f"{at}: {str(fact)[:60]} is {fact.value:.6g}, and the model needs a number in "
            f"{_VALID[name]}. Check the value and its unit."
        )
    if factor < 1 and number and is_usual(name, float(number)):  # 0.45 beside a printed "%".
        if typed and not sign:
            raise DataError(
                f"{at}: {fact} is very small. If you mean {number:%}, put 'share' as the unit. "
                f"If it is right, write {number * factor:f} with the unit 'share'."
            )
        return replace(fact, number=number * factor, unit="share")  # So that it can be saved.
    return fact


def _wrong_unit(kind: Kind, cell: str, unit: str) -> str:
    if unit.isdecimal():
        both = shown(f"{cell},{unit}")
        return f"the unit is a number. If {both} was split at its comma, put it in quotation marks."
    advice = " Convert any other currency to dollars first." if kind is MONEY else ""
    return f"the unit {shown(unit)} is not one for this fact: {kind.examples}.{advice}"


def _with_sign(kind: Kind, unit: str, sign: str, at: str) -> str:
    """Return the unit of a value. A cell that shows 45% means 45%, even if its unit is "share"."""
    if not sign:
        return unit
    if sign == "%" and kind is PROPORTION:
        if kind.factor(unit) == kind.factor("%"):
            return unit
        if not unit or kind.factor(unit) == 1:
            return "%"
    if sign != "%" and kind is MONEY:
        return unit if kind.factor(unit) else f"US$ {unit}".strip()
    raise DataError(f"{at}: the {sign} in the value does not go with the unit {shown(unit)}.")


def is_usual(name: str, value: float) -> bool:
    """Say whether a value, in plain units, is one that a country is likely to have."""
    _, unit, (low, high), kind = DEFINITIONS[name]
    return low <= round(value / float(kind.factor(unit) or 1), 9) <= high


def in_usual_unit(name: str, value: float) -> str:
    """Write a value, given in plain units, as the blank sheet would have it."""
    _, unit, _, kind = DEFINITIONS[name]
    return f"{value / float(kind.factor(unit) or 1):,.4g} {unit}".replace(" %", "%")
