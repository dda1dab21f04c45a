"""The library as one file, which the site publishes and the handouts carry."""

import tomllib
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from edition import ROOT


class Wheel(NamedTuple):
    name: str
    content: bytes


@cache
def version() -> str:
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    return str(project["version"])


@cache
def build() -> Wheel:
    """Build the wheel, offline. The same source always gives the same bytes."""
    from hatchling.builders.wheel import WheelBuilder

    with TemporaryDirectory() as folder:
        (file,) = map(Path, WheelBuilder(str(ROOT)).build(directory=folder, versions=["standard"]))
        return Wheel(file.name, file.read_bytes())


def publish(site: Path) -> None:
    """Notebooks look the wheel up on this page, so they still find it after a new release."""
    wheel, folder = build(), site / "wheel"
    folder.mkdir(parents=True, exist_ok=True)
    (folder / wheel.name).write_bytes(wheel.content)
    (folder / "index.html").write_text(
        '<!doctype html><html lang="en"><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width"><title>The book\'s library</title>'
        f'<p>Save <a href="{wheel.name}">{wheel.name}</a> in the same folder as your notebook, '
        "and run the notebook's first cell.</p></html>\n",
        encoding="utf-8",
    )
