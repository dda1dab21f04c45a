"""Which dollars, and which year's, a report's sums are in, and where its facts mix them."""

from collections.abc import Iterator
from dataclasses import replace

from olgbook.data.calibration import MARKET, PARITY, prices_of
from olgbook.data.place import TODAY, Dated, Place
from olgbook.data.reporting.section import listed, rounded
from olgbook.data.reporting.subject import Subject
from olgbook.data.sheet import Country

RICH = 10_000  # GDP per head, in dollars, above which we do not treat a country as poor.
_AMERICA = Place("USA")
_DATED = {"output": "GDP", "birth_rate": "births", "death_rate": "deaths"}
_ADVICE = {
    PARITY: f"Compare these values only with costs that are also at {PARITY}.",
    MARKET: "Check its unit. If that is right, the exchange rate may have moved a long way.",
    "": f"Its unit does not say whether it is at {PARITY}: write 'current US$', or add 'PPP'.",
}


def at_one_set_of_prices(subject: Subject) -> tuple[Country, list[str]]:
    """Set aside a capital stock that may not be in the same dollars as output."""
    country = subject.facts
    if "capital" not in country or "output" not in country:
        return country, []
    at_parity = [n for n in ("capital", "output") if prices_of(country, n).conversion == PARITY]
    if "output" not in subject.sheet:
        reason = "your data give no output"
    elif len(at_parity) == 1:
        reason = f"only {at_parity[0]} is marked as at {PARITY}"
    else:
        return country, []
    note = (
        f"Capital and output must be at the same prices, but {reason}. We left your capital out. "
        "To use it, take output from the same source."
    )
    others = {name: fact for name, fact in country._facts.items() if name != "capital"}
    return replace(country, _facts=others), [note]


def _income_in_tables(subject: Subject) -> Dated | None:
    return subject.place.latest("income") if subject.place else None


def _like_the_books(subject: Subject, income: float) -> bool:
    """Say whether GDP is at market rates, and as near the book's as growth and inflation allow."""
    ours, prices = _income_in_tables(subject), prices_of(subject.facts, "output")
    return ours is not None and prices.conversion == MARKET and 1 / 2 < income / ours.value < 2


def against_america(subject: Subject, income: float) -> tuple[float, list[str]]:
    """Return GDP per head as a share of America's, and notes on how the two were compared."""
    ours, year, notes = _income_in_tables(subject), prices_of(subject.facts, "output").year, []
    if not (ours and _like_the_books(subject, income)):
        ours = Dated(income, TODAY)
        if year != 2015:
            notes.append(
                f"The transfer sets your GDP per head against America's of {TODAY}, in dollars of "
                f"2015. Each 10% of inflation between 2015 and {year or 'the year of your dollars'}"
                " moves that value by up to 5%."
            )
    elif "output" in subject.sheet:
        notes.append(
            "So as not to mix prices, the transfer takes its years of income from the book's "
            f"figures for this country and America in {ours.year}."
        )
    american = _AMERICA.latest("income", ours.year)
    assert american is not None
    if (share := ours.value / american.value) > 1:
        notes.append(
            "GDP per head is above America's. If much of it goes to the state or to foreigners, "
            "as in an oil state or a financial centre, all of these values are too high."
        )
    return share, notes


def cautions(subject: Subject, income: float) -> Iterator[str]:
    """Point out a GDP per head that is old, is made from two years, or is unlike the book's."""
    sheet, ours = subject.sheet, _income_in_tables(subject)
    if "output" not in sheet:
        if ours and ours.year < TODAY:
            yield f"The latest GDP in the book's tables is for {ours.year}, and may be out of date."
        return
    output, people = (subject.facts.fact(name).year for name in ("output", "population"))
    if people and output != people and (output or "population" not in sheet):
        yield f"Your output is divided by the population of {people}. Give that of its own year."
    if ours and not _like_the_books(subject, income):
        yield (
            f"Your GDP per head is {rounded(income / ours.value)} times the book's figure, which "
            f"is for {ours.year} in dollars of 2015 at {MARKET}. "
            + _ADVICE[prices_of(sheet, "output").conversion]
        )


def years_and_prices(subject: Subject, income: float) -> str:
    """Say whose figures GDP and the crude rates are, for which year, and in which dollars."""
    groups: dict[str, list[str]] = {}
    for name in (name for name in _DATED if name in subject.facts):
        year = subject.facts.fact(name).year
        whose = "your data" if name in subject.sheet else "the book's tables"
        when = f"for {year}" if year else "with no year"
        groups.setdefault(f"{whose}, {when}", []).append(_DATED[name])
    origins = "; ".join(f"{listed(names)} from {origin}" for origin, names in groups.items())
    prices = prices_of(subject.facts, "output")
    low = prices.conversion == MARKET and income < RICH
    return f"We take {origins}. All sums are in {prices}" + (
        ", which understate what a poor country's income buys, and so the values." if low else "."
    )
