"""A country's report: first what its own figures decide, and then what the models can add."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from numbers import Integral
from pathlib import Path
from typing import cast

import pandas as pd

from olgbook import NoEquilibrium, kenya
from olgbook.core.equilibrium import noting_artefacts
from olgbook.core.errors import DataError, shown
from olgbook.data import export
from olgbook.data.calibration import checked
from olgbook.data.place import find, recognise
from olgbook.data.projection import Projection
from olgbook.data.reading.files import FilePath
from olgbook.data.reporting import people
from olgbook.data.reporting.life import value_of_life
from olgbook.data.reporting.policies import policies
from olgbook.data.reporting.schooling import schooling
from olgbook.data.reporting.section import Section, in_words, no_finding
from olgbook.data.reporting.subject import gather, sources
from olgbook.data.sheet import Country

TITLES = {
    "people": "Its people",
    "life": "The value of a life",
    "pension": "The cost of a pension",
    "schooling": "Schooling",
    "policies": "Policies on women's time",
    "data": "The data",
}
_FILES = (".csv", ".tsv", ".txt", ".xls", ".xlsx", ".ods", ".zip", ".gz")
_NEEDS_TABLES = "the pyramids, the life table and the pension come from the book's tables."


@dataclass(frozen=True, repr=False, eq=False)
class Report:
    """What `country_report` returns. Print it for its findings, and see `tables` for the rest."""

    name: str
    _sections: dict[str, Section]

    @property
    def tables(self) -> dict[str, pd.DataFrame]:
        """Every table, by name. A model that could not be run has none."""
        return {name: t for part in self._sections.values() for name, t in part.tables.items()}

    def save(self, folder: FilePath) -> list[Path]:
        """Write the findings, and each table as CSV and LaTeX. Nothing is overwritten."""
        folder = Path(folder).expanduser()
        files = {folder / "report.txt": f"{self}\n".encode()}
        for name, frame in self.tables.items():
            files[folder / f"{name}.csv"] = export.to_csv(frame).encode("utf-8-sig")
            files[folder / f"{name}.tex"] = export.to_latex(frame).encode()
        if taken := [path for path in files if path.exists()]:
            raise DataError(f"{taken[0]} exists already. Choose another folder.")
        try:
            folder.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise DataError(f"The folder {folder} cannot be made: {error.strerror}.") from error
        return [export.write_new(path, content) for path, content in files.items()]

    def __repr__(self) -> str:
        parts = ("\n".join([TITLES[key], *part.lines]) for key, part in self._sections.items())
        return "\n\n".join([f"Country report: {self.name}", *parts])


def country_report(
    country: Country | str | int, pyramids: pd.DataFrame | kenya.Pyramids | Projection | None = None
) -> Report:
    """Report on a country, given by its name or code, or as `read_country` returns it.

    `olgbook.world` supplies whatever a sheet lacks. Where a model does not fit, or would only
    repeat its paper's country, the report says so in place of a finding. `pyramids` is for the
    schooling model, and comes from `read_pyramids`, `calibrate_kenya` or `run_kenya`.
    """
    sheet = _as_sheet(country)
    if not isinstance(pyramids, kenya.Pyramids | Projection | None):
        checked("pyramids", pyramids, pd.DataFrame)
    try:
        place = recognise(sheet.name)
        opening = people.transition(place)
    except DataError as error:
        why = "Your data name no country." if sheet.name == Country().name else error
        place, opening = None, no_finding(f"{_NEEDS_TABLES} {why}")
    subject = gather(place, sheet)
    sections = {
        "people": opening,
        "life": _attempt(partial(value_of_life, subject)),
        "pension": people.pension(place) if place else None,
        "schooling": schooling(place, pyramids) if place or pyramids is not None else None,
        "policies": _attempt(partial(policies, subject)),
        "data": sources(subject),
    }
    return Report(sheet.name, {key: section for key, section in sections.items() if section})


def _as_sheet(country: object) -> Country:
    if isinstance(country, str) and country.lower().endswith(_FILES):
        raise DataError(f"{shown(country)} is a file. Read it first, with read_country.")
    if isinstance(country, str | Integral):
        return Country(find(cast("str | int", country)).name)
    return cast(Country, checked("country", country, Country))


def _attempt(write: Callable[[], Section]) -> Section:
    try:
        with noting_artefacts() as artefacts:
            section = write()
    except (DataError, NoEquilibrium) as reason:
        return no_finding(reason)
    return replace(section, notes=[*map(in_words, section.notes), *artefacts])
