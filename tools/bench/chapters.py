"""Each chapter under a kernel, against a bare notebook and against the first release's chapter."""

import os
import statistics
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import nbformat
from nbclient import NotebookClient

from tools.bench.measurement import Measurement, seconds
from tools.bench.release import RELEASE, copy_of
from tools.kernels import encrypt_kernels
from tools.pages import ROOT, cell_sources

IMPORTS = "import numpy, scipy.optimize, matplotlib.pyplot"
ROUNDS = 3


def _seconds(sources: list[str], book: Path = ROOT) -> float:
    notebook = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, sources)))
    client = NotebookClient(notebook, timeout=300)
    return seconds(partial(client.execute, env={**os.environ, "PYTHONPATH": str(book / "lib")}), 1)


def measure() -> Iterator[Measurement]:
    encrypt_kernels()
    bare_times = []
    with copy_of(RELEASE) as release:
        _seconds(["import olgbook.data, olgbook.ledger, olgbook.show"], release)  # To compile it.
        for page in sorted(ROOT.glob("chapters/*.md")):
            earlier, to_bare, to_release = release / "chapters" / page.name, [], []
            for _ in range(ROUNDS):
                now = _seconds(cell_sources(page))
                bare_times.append(_seconds([IMPORTS]))
                to_bare.append(now / bare_times[-1])
                if earlier.exists():
                    to_release.append(now / _seconds(cell_sources(earlier), release))
            yield Measurement(
                f"`{page.stem}` ÷ a bare notebook", statistics.median(to_bare), "×", 2.5
            )
            if to_release:
                yield Measurement(
                    f"`{page.stem}` ÷ its release", statistics.median(to_release), "×"
                )
    yield Measurement("A notebook that only imports", statistics.median(bare_times), "s")
