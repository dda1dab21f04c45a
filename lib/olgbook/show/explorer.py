"""One declaration, two explorers: widgets under a kernel, and stored states on the site."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any

import cloudpickle

from olgbook.core import NoEquilibrium
from olgbook.core.equilibrium import noting_artefacts
from olgbook.show.controls import Control
from olgbook.show.explorer_page import page_html
from olgbook.show.output import building_site, widget_bundle, with_style
from olgbook.show.view import Stage, State, View

MAX_STATES = 2000


class Explorer:
    """What `explore` returns. Make it a cell's last line to display it."""

    def __init__(
        self,
        show: Callable[..., View],
        controls: dict[str, Control],
        title: str,
        alt: str,
        stage: Callable[[View, str], Stage] = Stage,
    ) -> None:
        _check(controls)
        # A copy carries the notebook variables it uses, so a later cell cannot change them.
        self._show = cloudpickle.loads(cloudpickle.dumps(show))
        self.controls, self.title = controls, title
        self._stage = stage(self.view(), alt)

    def view(self, **setting: Any) -> View:
        """Compute one setting. A control that is not named stays at its baseline."""
        baseline = {name: c.values[c.baseline] for name, c in self.controls.items()}
        with noting_artefacts() as notes:  # A warning from a slider would reach nobody.
            view = self._show(**{**baseline, **setting})
        return replace(view, note=" ".join([view.note, *notes]).strip())

    def _state(self, positions: Sequence[int]) -> State:
        controls = zip(self.controls.items(), positions, strict=True)
        try:
            view = self.view(**{name: control.values[i] for (name, control), i in controls})
        except NoEquilibrium as reason:
            return self._stage.failure(str(reason))
        return self._stage.state(view)

    @cached_property
    def widget(self) -> Any:
        """The ipywidgets version, which needs a running kernel."""
        from olgbook.show.explorer_widgets import build_widget  # The site never needs it.

        return build_widget(self.title, list(self.controls.values()), self._stage, self._state)

    def to_html(self) -> str:
        """Compute every setting, and return the version that the site's script drives."""
        return page_html(self.title, list(self.controls.values()), self._stage, self._state)

    def __repr__(self) -> str:
        view = self._stage.view
        lines = [f"Explorer: {self.title}", *(panel.describe() for panel in view.panels)]
        lines += [f"{name}: {value}" for name, value in view.table.items()]
        return "\n".join([*lines, view.note]).strip()

    def _repr_mimebundle_(self, **options: Any) -> dict[str, Any]:
        if building_site():
            return {"text/html": with_style(self.to_html()), "text/plain": repr(self)}
        return widget_bundle(self.widget, repr(self))


def _check(controls: dict[str, Control]) -> None:
    if not controls:
        raise ValueError("an explorer needs at least one Slider, Choice or Toggle")
    for name, control in controls.items():
        if not isinstance(control, Control):
            raise TypeError(f"{name} must be a Slider, a Choice or a Toggle, not {control!r}")
    sizes = [len(control.values) for control in controls.values()]
    if math.prod(sizes) > MAX_STATES:
        raise ValueError(
            f"these controls make {' × '.join(map(str, sizes))} = {math.prod(sizes):,} settings, "
            f"and a page stores at most {MAX_STATES:,}. "
            "Give the sliders fewer values, or split the explorer in two."
        )


def explore(show: Callable[..., View], /, *, title: str, alt: str, **controls: Control) -> Explorer:
    """Let a reader vary the arguments of `show`, with one control for each.

    If `show` raises `NoEquilibrium`, the explorer gives the reason in place of the result. If it
    warns, the warning is shown with the result.
    """
    return Explorer(show, controls, title, alt)
