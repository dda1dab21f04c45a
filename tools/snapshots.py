"""Record what every page prints, the ledger's verdicts and the public names, for the tests."""

import os
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

import nbformat
import pandas as pd
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError

from olgbook import ledger
from olgbook.ledger.cell import with_repeats
from tools import public_names
from tools.kernels import encrypt_kernels
from tools.pages import SNAPSHOTS, cell_sources, notebook_pages, page_name, snapshot_of


def record_page(page: Path, target: Path) -> None:
    """Run a page's code in an empty folder, and keep only the plain text of each output."""
    sources = enumerate(cell_sources(page))
    cells = [nbformat.v4.new_code_cell(source, id=f"cell-{i}") for i, source in sources]
    notebook = nbformat.v4.new_notebook(cells=cells)
    with TemporaryDirectory() as folder:
        client = NotebookClient(notebook, timeout=300, record_timing=False, coalesce_streams=True)
        client.execute(cwd=folder)
    notebook.metadata = {"language_info": {"name": "python"}}
    for cell in notebook.cells:
        for output in cell.outputs:
            if "data" in output:
                output.data, output.metadata = {"text/plain": output.data["text/plain"]}, {}
    nbformat.write(notebook, target)


def verdicts(paper: str) -> pd.DataFrame:
    """Return each cell's status, kind and tolerance and, where it differs, its computed value."""
    rows = [
        (c.table, c.row, c.column, c.printed, c.status, c.kind, c.tolerance)
        + (c.computed if c.status == "differs" else None,)
        for c in with_repeats(ledger.cells(paper))
    ]
    columns = ["table", "row", "column", "printed", "status", "kind", "tolerance", "computed"]
    return pd.DataFrame(rows, columns=columns).astype({"computed": float})


def main(names: list[str]) -> None:
    os.environ.pop("BOOK_STATIC", None)
    encrypt_kernels()
    pages = notebook_pages()
    if unknown := set(names) - {page.stem for page in pages}:
        known = ", ".join(sorted({page.stem for page in pages}))
        sys.exit(f"No page is called {', '.join(unknown)}. The pages are: {known}.")
    for page in pages:
        if not names or {page.stem, page.stem.removesuffix("-further")} & set(names):
            print(f"Running {page_name(page)}", flush=True)
            try:
                record_page(page, snapshot_of(page))
            except CellExecutionError as error:
                sys.exit(f"{error}\n{page_name(page)}.md failed, so its snapshot is unchanged.")
    for paper in ledger.PAPERS:
        if not names or paper in names:
            target = SNAPSHOTS / "ledger" / f"{paper}.csv"
            verdicts(paper).to_csv(target, index=False, float_format="%.8g", lineterminator="\n")
    public_names.record()


if __name__ == "__main__":
    main(sys.argv[1:])
