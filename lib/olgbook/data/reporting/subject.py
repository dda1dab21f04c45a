"""What is known of a country: the reader's own facts first, and the book's tables for the rest."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from olgbook import world
from olgbook.data.calibration import TABLES
from olgbook.data.facts import DEFINITIONS
from olgbook.data.place import TODAY, Place
from olgbook.data.reporting.section import Section, in_words, listed
from olgbook.data.sheet import Country

_UN = f"UN, World Population Prospects 2024, for {TODAY}"


@dataclass(frozen=True)
class Subject:
    """The reader's `sheet`, which may be empty, and the `facts` once its gaps are filled."""

    place: Place | None
    sheet: Country
    facts: Country


def gather(place: Place | None, sheet: Country) -> Subject:
    """Fill a sheet's gaps from the book's tables."""
    filled = Country()
    for name, value, unit, source in _from_tables(place, sheet) if place else ():
        filled = filled.with_fact(name, value, unit, source)
    facts = {name: replace(fact, where=TABLES) for name, fact in filled._facts.items()}
    return Subject(place, sheet, replace(sheet, _facts={**facts, **sheet._facts}))


def _from_tables(place: Place, sheet: Country) -> Iterator[tuple[str, float, str, str]]:
    today = place.record.loc[TODAY].to_dict()
    people = float(f"{1000 * today['population']:.4g}")
    yield "population", people, "people", _UN
    for name in ("birth_rate", "death_rate"):
        yield name, round(today[name], 2), "per 1,000", _UN
    if income := place.latest("income"):
        output = income.value * dict(sheet).get("population", people)
        source = f"The population times the World Bank's GDP per head, for {income.year}"
        yield "output", float(f"{output:.6g}"), "constant 2015 US$", source
    if births := place.latest("fertility"):
        yield "fertility", births.value, "births per woman", f"Gapminder, for {births.year}"
    yield "child_survival", round(100 - today["child_mortality"] / 10, 2), "%", _UN
    for sex in ("male", "female"):
        survival = world.life_table(place.code, TODAY, sex)["survival"]
        yield f"{sex}_survival", round(100 * survival[60] / survival[15], 2), "%", _UN


def sources(subject: Subject) -> Section:
    """Say which facts are the reader's, and which are the book's."""
    place, sheet, facts = subject.place, subject.sheet, subject.facts
    findings, notes = [], [in_words(note) for note in sheet.notes]
    if sheet.keys() or not place:
        findings.append(f"Your data give {len(sheet.keys())} of {len(DEFINITIONS)} facts.")
    if place:
        filled = [name for name in facts if name not in sheet]
        given = listed(["pyramids", "life tables", *filled])
        findings.append(f"The book's tables for {place.name} give the {given}.")
    if unsourced := [name for name in sheet if not sheet.fact(name).source]:
        notes.append(f"No source is given for {listed(unsourced)}.")
    origins = ["Your data" if name in sheet else TABLES for name in facts]
    tables = {"facts": facts.to_frame().assign(Origin=origins)} if origins else {}
    return Section(findings, notes, details=tables.copy)
