"""Any country's main findings, from a menu. It is an explorer, so it needs no kernel."""

from dataclasses import dataclass

from olgbook import data, world
from olgbook.data.place import find
from olgbook.data.reporting.report import TITLES
from olgbook.show import country_panels
from olgbook.show.controls import Choice
from olgbook.show.explorer import Explorer
from olgbook.show.figures import marks_html, panel_html, panels_html
from olgbook.show.output import text
from olgbook.show.view import Stage, State, View
from olgbook.world.names import key

__all__ = ["country_picker"]

# Each part of the report, and the places of its panels among all those of the view.
_PARTS = {"people": (0, 1), "life": (2,), "pension": (3,), "schooling": (), "policies": ()}
_STYLES = {"findings": "", "notes": " olg-caveat", "basis": " olg-hint"}


def _view(code: str) -> View:
    report, panels, words = data.country_report(code), [], dict[str, str]()
    for name in _PARTS:
        part = report._sections[name]
        panels += country_panels.of_section(name, part.plotted, shared=True)
        written = "\n".join(part.findings), "\n".join(part.notes), part.basis
        words |= {f"{name}, {kind}": line for kind, line in zip(_STYLES, written, strict=True)}
    return View(panels, words, f'In Python, this is data.country_report("{report.name}").')


@dataclass(frozen=True)
class _ByPart(State):
    def strings(self) -> list[str]:
        cells, ordered = iter(self.cells), []
        for places in _PARTS.values():
            findings, notes, basis = (next(cells) for _ in _STYLES)
            ordered += [findings, notes, *(d for i in places for d in self.paths[i]), basis]
        return [*ordered, self.note]


class _Findings(Stage):
    """Lays out each part's words around its panels, with no baseline to compare."""

    def state(self, view: View) -> State:
        state = super().state(view)
        return _ByPart(state.paths, state.cells, state.note)

    def html(self, state: State) -> str:
        cells, parts = iter(state.cells), []
        for name, places in _PARTS.items():
            findings, notes, basis = (
                f'<p class="olg-value{style}">{text(next(cells))}</p>' for style in _STYLES.values()
            )
            drawn = panels_html([self._panel(name, i, state) for i in places]) if places else ""
            parts.append(
                f'<p class="olg-part">{text(TITLES[name])}</p>{findings}{notes}{drawn}{basis}'
            )
        status = f'<p class="olg-note" role="status">{text(state.note)}</p>'
        return f'<div class="olg-report">{"".join(parts)}{status}</div>'

    def _panel(self, name: str, place: int, state: State) -> str:
        panel, (_, alt) = self.view.panels[place], country_panels.DESCRIPTIONS[name]
        marks = marks_html(panel, state.paths[place], "olg-now")
        return panel_html(panel, self.frames[place], marks, alt, direct=False)


def country_picker(country: str = "Ghana") -> Explorer:
    """Let a reader choose any country in `olgbook.world`, starting from this one."""
    names = world.countries()["name"].sort_values(key=lambda names: names.map(key))
    menu = Choice("Country", {name: code for code, name in names.items()}, find(country).name)
    return Explorer(_view, {"code": menu}, "Choose a country", "A country's findings", _Findings)
