"""A chapter in real JupyterLab, with no extension, in a folder far from the checkout."""

import shutil

from playwright.sync_api import expect

from edition.folder import as_bytes
from olgbook import vsl
from tools.lab import jupyterlab, open_notebook, run_notebook, scroll_to
from tools.pages import ROOT, cell_sources


def test_a_chapter_runs_answers_a_slider_and_keeps_its_folds(tab, tmp_path):
    (tmp_path / "vsl.ipynb").write_bytes(as_bytes("chapters/vsl", ""))
    source = shutil.copy(ROOT / "chapters" / "primer.md", tmp_path)
    with jupyterlab(tmp_path) as address:
        assert run_notebook(tab, address.format("vsl.ipynb")) == []

        scroll_to(tab, "def phase_view")
        explorer = tab.locator(".widget-vbox", has_text="The phase diagram")
        capital = explorer.locator(".olg-value").first
        expect(capital).to_have_text(f"{vsl.solve(vsl.Params()).capital:.2f}", timeout=30_000)
        curve = explorer.locator(".olg-now path").nth(1)
        before = curve.get_attribute("d")
        explorer.locator(".noUi-handle").first.press("ArrowRight")
        moved = vsl.solve(vsl.Params(time_preference=0.025))
        expect(capital).to_have_text(f"{moved.capital:.2f}", timeout=30_000)
        assert curve.get_attribute("d") != before
        cell = tab.locator(".jp-CodeCell", has=explorer)
        expect(cell.locator(".jp-InputPlaceholder")).to_contain_text(
            "Run this cell for the controls"
        )
        expect(cell.locator(".cm-editor")).to_be_hidden()

        scroll_to(tab, "A crash barrier")
        prices = tab.locator(".jp-RenderedMarkdown p", has_text="A crash barrier")
        expect(prices).to_contain_text("is worth $2 to each of them")
        expect(prices.locator("mjx-container")).to_have_count(0)

        scroll_to(tab, "<b>Solution</b>")
        solution = tab.locator(".jp-RenderedMarkdown details", has_text="Solution").first
        expect(solution.locator("pre")).to_be_hidden()
        solution.locator("summary").click()
        expect(solution.locator("pre")).to_be_visible()
        expect(solution.locator("mjx-container").first).to_be_visible(timeout=30_000)

        cells = open_notebook(tab, address.format("primer.md"))
        assert [c["source"] for c in cells if c["cell_type"] == "code"] == cell_sources(source)
