"""Each chapter under a kernel, against a notebook that only imports the usual libraries."""

from functools import partial

import nbformat
from nbclient import NotebookClient

from tools.bench.measurement import Measurement, ratio, seconds
from tools.pages import cell_sources, notebook_pages

IMPORTS = "import numpy, scipy.optimize, matplotlib.pyplot"


def _run(sources: list[str]) -> None:
    notebook = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, sources)))
    NotebookClient(notebook, timeout=300).execute()


def measure() -> list[Measurement]:
    bare = partial(_run, [IMPORTS])
    found = [Measurement("A notebook that only imports", seconds(bare), "s")]
    for page in notebook_pages():
        if page.parent.name == "chapters":
            times = ratio(partial(_run, cell_sources(page)), bare, fast_repeats=1)
            found.append(Measurement(f"Chapter `{page.stem}` ÷ that", times, "×", at_most=2.5))
    return found
