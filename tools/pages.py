"""Which of the book's pages are notebooks, and where their snapshots are kept."""

import ast
import io
import re
import subprocess
import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout
from pathlib import Path
from types import SimpleNamespace
from typing import Any

import jupytext
import matplotlib.pyplot as plt
from filelock import FileLock

from edition.contents import contents
from olgbook.show import Explorer

ROOT = Path(__file__).resolve().parent.parent
SNAPSHOTS = ROOT / "tests" / "snapshots"
SITE = ROOT / "_build" / "html"


def notebook_pages() -> list[Path]:
    """Return every page that runs code."""
    pages = sorted([*ROOT.glob("chapters/*.md"), *ROOT.glob("book/**/*.md")])
    pages = [page for page in pages if ".ipynb_checkpoints" not in page.parts]
    return [page for page in pages if "\nkernelspec:" in page.read_text(encoding="utf-8")]


def explorer_pages() -> list[Path]:
    calls = re.compile(r"\b(explore|live_table)\(")
    return [page for page in notebook_pages() if calls.search(page.read_text(encoding="utf-8"))]


def page_name(page: Path) -> str:
    """Return a page's name in the table of contents, such as "chapters/vsl"."""
    return page.relative_to(ROOT).with_suffix("").as_posix()


def snapshot_of(page: Path) -> Path:
    return SNAPSHOTS / f"{page_name(page).replace('/', '-')}.ipynb"


def cell_sources(notebook: Path, kind: str = "code") -> list[str]:
    """Return the text of each cell of one kind, from a page or a snapshot."""
    return [cell.source for cell in jupytext.read(notebook).cells if cell.cell_type == kind]


def build_cells(page: Path) -> list[str]:
    """Return the code with which a student builds the page's model."""
    cells = jupytext.read(page).cells
    return [cell.source for cell in cells if "build" in cell.metadata.get("tags", [])]


def main_path_words(page: Path) -> int:
    """Count a chapter's words, leaving out maths, code, tables, folds and exercises."""
    words = "\n".join(cell_sources(page, "markdown")).replace("\\$", "")
    for left_out in (
        r"^## Exercises$.*?(?=^## |\Z)",
        r"^(`{3,})\{dropdown\}.*?^\1$",
        r"\$\$.*?\$\$( \([\w-]+\))?|\$[^$]*\$",
        r"^\|[^\n]*|\]\([^)]*\)|^\([\w-]+\)=",
    ):
        words = re.sub(left_out, "", words, flags=re.DOTALL | re.MULTILINE)
    return sum(any(map(str.isalnum, word)) for word in words.split())


def site_pages() -> list[str]:
    """Return the name of every page, in reading order."""
    return list(contents().pages)


def site_is_current() -> bool:
    """Say whether a build finished after the last change to anything that goes into the site."""
    finished = SITE / ".nojekyll"
    folders = ("book", "chapters", "lib/olgbook", "assignments", "coursework", "edition")
    sources = [*ROOT.glob("_*.yml"), *(f for name in folders for f in (ROOT / name).rglob("*.*"))]
    changed = max(f.stat().st_mtime for f in sources if f.suffix != ".pyc")
    return finished.exists() and finished.stat().st_mtime > changed


def run_page(page: Path) -> list[Explorer]:
    """Run a page's code silently in this process, and return its explorers."""
    with without_a_screen():
        return [output for output in _last_values(page) if isinstance(output, Explorer)]


@contextmanager
def without_a_screen() -> Iterator[None]:
    """Let a page's code print and plot, and leave no window, figure or setting behind."""
    plt.switch_backend("agg")
    with redirect_stdout(io.StringIO()), plt.rc_context(), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "FigureCanvasAgg is non-interactive")
        yield
    plt.close("all")


def built(page: str) -> SimpleNamespace:
    """Run a chapter's build cells alone, and return what they define, for a test to check."""
    variables: dict[str, Any] = {}
    with without_a_screen():
        exec("\n".join(build_cells(ROOT / "chapters" / f"{page}.md")), variables)
    return SimpleNamespace(**variables)


def _last_values(page: Path) -> list[object]:
    shown, variables = [], {"__name__": "__main__"}
    for source in cell_sources(page):
        body = ast.parse(source).body
        last = body.pop() if isinstance(body[-1], ast.Expr) else None
        exec(compile(ast.Module(body, []), page.name, "exec"), variables)
        if isinstance(last, ast.Expr):
            shown.append(eval(compile(ast.Expression(last.value), page.name, "eval"), variables))
    return shown


def require_site() -> None:
    """Build the site, unless it is current. Of several processes, the first builds it."""
    SITE.parent.mkdir(exist_ok=True)
    with FileLock(SITE.parent / "building.lock"):
        if site_is_current():
            return
        command = [sys.executable, str(ROOT / "tasks.py"), "book"]
        build = subprocess.run(command, capture_output=True, encoding="utf-8")
        if build.returncode:
            raise RuntimeError(f"The site did not build:\n{build.stdout[-2000:]}{build.stderr}")
