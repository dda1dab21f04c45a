"""A country report on the page, with links that save its tables even where no kernel runs."""

import math
from base64 import b64encode
from html import escape
from pathlib import Path
from tempfile import TemporaryDirectory

import pandas as pd

from olgbook import data
from olgbook.data.export import written
from olgbook.data.reporting.life import STEP
from olgbook.data.reporting.report import TITLES
from olgbook.data.reporting.section import Section, in_words, rounded
from olgbook.show import country_panels
from olgbook.show.figures import figure
from olgbook.show.output import Shown, text
from olgbook.show.tables import folded, table

__all__ = ["sheet_links", "show_report"]

_MOVED = f"{STEP:.0%} lower or higher"
_CAPTIONS = {
    "transition": "The population, by year",
    "pyramid": "Per cent of all people in each five-year age group",
    "value_measures": "The value of a life, by each measure",
    "value_by_age": "The value of a life from the life table, by age",
    "value_of_life": "The paper's measure at other rates of time preference, $",
    "value_sensitivity": f"The paper's measure with each fact {_MOVED}, $",
    "value_inputs": "Where each input to the paper's measure comes from",
    "pension": "The contribution for a pension of half the wage, % of wages",
    "schooling_paths": "Those aged 15 to 24 who are in education, %",
    "schooling": "The schooling model's paths",
    "schooling_inputs": "Where each input to the schooling model comes from",
    "policies": "Gain in long-run growth, percentage points a year",
    "policy_sensitivity": f"Gain per worker and rank, with each input {_MOVED}",
    "policy_inputs": "Where each input to the ranking comes from",
    "facts": "Each fact and its source",
}
_DECIMALS = {
    **dict.fromkeys(("pyramid", "pension", "schooling_paths", "schooling"), 1),
    **dict.fromkeys(("policies", "policy_sensitivity"), 2),
}
_TYPES = {
    ".csv": "text/csv",
    ".tex": "application/x-tex",
    ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}


def _link(label: str, name: str, content: bytes) -> str:
    address = f"data:{_TYPES[Path(name).suffix]};base64,{b64encode(content).decode()}"
    return f'<a download="{escape(name)}" href="{address}">{text(label)}</a>'


def sheet_links() -> Shown:
    """Offer each shipped sheet as CSV and as an Excel workbook."""
    items = []
    with TemporaryDirectory() as folder:
        for name in ("blank", "japan", "benin"):
            country = data.read_country(data.shipped_sheet(name))
            files = (country.save(Path(folder, name + suffix)) for suffix in (".xlsx", ".csv"))
            items.append(" or ".join(_link(f.name, f.name, f.read_bytes()) for f in files))
    listed = "".join(f"<li>{item}</li>" for item in items)
    return Shown(f"<p>Download a sheet:</p><ul>{listed}</ul>", "Download: blank, japan, benin")


def _cell(name: str, value: object) -> str:
    if not isinstance(value, float) or name.endswith("inputs"):
        return written(value)
    if name in _DECIMALS:
        return f"{value:z.{_DECIMALS[name]}f}".replace("-", "−")
    return rounded(value, 3) if 0 < value < math.inf else written(value)


def _table(name: str, frame: pd.DataFrame) -> Shown:
    cells = frame.map(lambda value: _cell(name, value))
    if name == "value_sensitivity":  # The other tables of facts show a sheet's own row names.
        cells = cells.rename(index=in_words)
    shown = table(cells, _CAPTIONS[name])
    csv = _link("CSV", f"{name}.csv", data.to_csv(frame).encode("utf-8-sig"))
    latex = _link("LaTeX", f"{name}.tex", data.to_latex(frame).encode())
    html = f'{shown.html}<p class="olg-hint">Save this table as {csv} or {latex}.</p>'
    return Shown(folded(_CAPTIONS[name], html), shown.plain)


def _section(key: str, section: Section) -> Shown:
    drawn = []
    if panels := country_panels.of_section(key, section.plotted):
        caption, alt = country_panels.DESCRIPTIONS[key]
        drawn.append(figure(*panels, caption=caption, alt=alt))
    tables = [_table(*pair) for pair in section.tables.items()] if section.findings else []
    html = [
        f'<p class="olg-part">{text(TITLES[key])}</p>',
        *(f"<p>{text(line)}</p>" for line in section.findings),
        *(f'<p class="olg-note">{text(note)}</p>' for note in section.notes),
        *(shown.html for shown in drawn),
        f'<p class="olg-hint">{text(section.basis)}</p>' if section.basis else "",
        *(shown.html for shown in tables),
    ]
    plain = [TITLES[key], *section.lines, *(shown.plain for shown in (*drawn, *tables))]
    return Shown("".join(html), "\n".join(plain))


def show_report(report: data.Report, *parts: str) -> Shown:
    """Lay out what `olgbook.data.country_report` found, or only the `parts` named.

    The parts are "people", "life", "pension", "schooling", "policies" and "data".
    """
    if not isinstance(report, data.Report):
        raise TypeError(f"report must come from country_report, not be a {type(report).__name__}")
    if unknown := [part for part in parts if part not in report._sections]:
        raise ValueError(
            f"this report's parts are {', '.join(report._sections)}, not {unknown[0]!r}"
        )
    title = f"Country report: {report.name}"
    sections = [_section(key, report._sections[key]) for key in parts or report._sections]
    body = "".join(section.html for section in sections)
    html = (
        f'<div class="olg-explorer olg-report"><div class="olg-heading">{text(title)}</div>'
        f"{body}</div>"
    )
    return Shown(html, "\n\n".join([title, *(section.plain for section in sections)]))
