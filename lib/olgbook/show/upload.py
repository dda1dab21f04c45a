"""Uploading a country sheet. That needs a kernel, so the site says how to get one instead."""

import io
from functools import cached_property
from typing import Any

import ipywidgets as widgets

from olgbook import data
from olgbook.data.sheet import country_in
from olgbook.show.country_report import show_report
from olgbook.show.output import building_site, text, widget_bundle, with_style

__all__ = ["Upload"]

_ON_THE_SITE = (
    "In Jupyter, a button appears here for uploading your sheet. "
    "To use it, download this page as a notebook, or open it from your copy of the book."
)


def _note(message: str, role: str = "status") -> str:
    return with_style(f'<p class="olg-note" role="{role}">{text(message)}</p>')


class Upload:
    """Make one a cell's last line to display it. `country` is the latest sheet, if it was read."""

    def __init__(self) -> None:
        self.country: data.Country | None = None

    @cached_property
    def _widget(self) -> widgets.VBox:
        button = widgets.FileUpload(
            accept=".csv,.tsv,.txt,.xlsx,.xls,.ods,.zip,.gz",
            description="Upload a sheet",
            layout={"width": "15em"},
        )
        result = widgets.HTML(
            _note("Choose a country sheet, or the World Bank's download for one country.")
        )

        def received(change: Any) -> None:
            files = change["new"]
            if isinstance(files, dict):  # As Colab's ipywidgets 7 gives them.
                files = [{"name": name, **file} for name, file in files.items()]
            for file in files:
                result.value = _note(f"Reading {file['name']}…")
                result.value = self._report(bytes(file["content"]), file["name"])

        button.observe(received, "value")
        return widgets.VBox([button, result], layout={"max_width": "780px"})

    def _report(self, content: bytes, name: str) -> str:
        self.country = None  # An earlier sheet must not pass for one that failed.
        try:
            self.country = country_in(io.BytesIO(content), name)
            return with_style(show_report(data.country_report(self.country)).html)
        except data.DataError as error:
            return _note(str(error), "alert")
        except Exception as error:  # A callback's traceback goes to a log that few readers open.
            return _note(f"{type(error).__name__}: {error}", "alert")

    def __repr__(self) -> str:
        return "Upload a country sheet (needs a running notebook)"

    def _repr_mimebundle_(self, **options: Any) -> dict[str, Any]:
        if building_site():
            return {"text/html": _note(_ON_THE_SITE, "note"), "text/plain": repr(self)}
        return widget_bundle(self._widget, repr(self))
