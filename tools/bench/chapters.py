"""Each chapter under a kernel, against a bare notebook and against the first release's chapter."""

import os
from collections import defaultdict
from collections.abc import Iterator
from functools import partial
from itertools import product
from pathlib import Path
from statistics import median

import nbformat
from nbclient import NotebookClient

from tools.bench.measurement import Measurement, seconds
from tools.bench.release import RELEASE, copy_of
from tools.kernels import encrypt_kernels
from tools.pages import ROOT, cell_sources

IMPORTS = "import numpy, scipy.optimize, matplotlib.pyplot"
ROUNDS = 5


def _seconds(sources: list[str], book: Path = ROOT) -> float:
    notebook = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, sources)))
    client = NotebookClient(notebook, timeout=300)
    return seconds(partial(client.execute, env={**os.environ, "PYTHONPATH": str(book / "lib")}), 1)


def measure() -> Iterator[Measurement]:
    encrypt_kernels()
    bare: list[float] = []
    now: dict[str, list[float]] = defaultdict(list)
    then: dict[str, list[float]] = defaultdict(list)
    with copy_of(RELEASE) as release:
        _seconds(["import olgbook.data, olgbook.ledger, olgbook.show"], release)  # To compile it.
        # A round visits every chapter, so that a slow minute cannot spoil all of one's times.
        for _, page in product(range(ROUNDS), sorted(ROOT.glob("chapters/*.md"))):
            now[page.stem].append(_seconds(cell_sources(page)))
            bare.append(_seconds([IMPORTS]))
            if (earlier := release / "chapters" / page.name).exists():
                then[page.stem].append(_seconds(cell_sources(earlier), release))
    for name, times in now.items():
        yield Measurement(f"`{name}` ÷ a bare notebook", median(times) / median(bare), "×", 2.5)
        if name in then:
            yield Measurement(f"`{name}` ÷ its release", median(times) / median(then[name]), "×")
    yield Measurement("A notebook that only imports", median(bare), "s")
