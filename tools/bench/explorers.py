"""From a moved control to the redrawn output, and the cost of storing more settings."""

import statistics
from functools import partial
from itertools import cycle
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from edition.folder import as_bytes
from olgbook import vsl
from olgbook.show import Explorer, Line, Panel, Slider, View, explore
from tools.bench.measurement import Measurement, ratio, seconds
from tools.browser import chromium, open_typeset, serving
from tools.lab import jupyterlab, run_notebook, scroll_to
from tools.pages import SITE, explorer_pages, page_name, require_site, run_page

# Each explorer's median time for the script, styles and layout after its first control moves.
_ON_THE_SITE = """() => [...document.querySelectorAll("form.olg-explorer")].map(form => {
  const control = form.querySelector("input[type=range], select"), times = [];
  for (let i = 0; i < 21; i++) {
    const start = performance.now();
    if (control.options) control.selectedIndex = i % control.options.length;
    else control.value = i % (Number(control.max) + 1);
    control.dispatchEvent(new Event("input", {bubbles: true}));
    form.getBoundingClientRect();
    times.push(performance.now() - start);
  }
  return times.sort((a, b) => a - b)[10];
})"""

# The time from a key press to the first frame that holds the kernel's answer.
_IN_THE_LAB = """box => { window.redrawn = new Promise(resolve => {
  let start;
  box.addEventListener("keydown", () => start = performance.now(), {capture: true, once: true});
  const watcher = new MutationObserver(() => {
    watcher.disconnect();
    requestAnimationFrame(() => resolve(performance.now() - start));
  });
  watcher.observe(box.lastElementChild, {childList: true, subtree: true});
})}"""


def _in_the_kernel(explorer: Explorer) -> float:
    """Return the median time, in ms, to recompute and redraw at settings not yet seen."""
    widget = next(child for child in explorer.widget.children if hasattr(child, "options"))
    others = [i for i in range(len(widget.options)) if i != widget.index]
    positions = cycle(others)
    return 1000 * seconds(lambda: setattr(widget, "index", next(positions)), len(others))


def _in_browsers() -> list[Measurement]:
    with chromium() as browser, serving(SITE) as site, TemporaryDirectory() as folder:
        tab, on_site, in_lab = browser.new_page(), [], []
        for page in explorer_pages():
            open_typeset(tab, f"{site}/{page_name(page)}.html")
            on_site += tab.evaluate(_ON_THE_SITE)
        Path(folder, "vsl.ipynb").write_bytes(as_bytes("chapters/vsl", ""))
        with jupyterlab(Path(folder)) as address:
            run_notebook(tab, address.format("vsl.ipynb"))
            scroll_to(tab, "def phase_view")
            box = tab.locator(".widget-vbox", has_text="The phase diagram")
            for key in ["ArrowRight", "ArrowLeft"] * 6:
                tab.wait_for_timeout(500)
                box.evaluate(_IN_THE_LAB)
                box.locator(".noUi-handle").first.press(key)
                in_lab.append(tab.evaluate("window.redrawn"))
    return [
        Measurement("Slider to redraw on the site, slowest explorer", max(on_site), "ms", 16),
        Measurement("Key press to redraw in JupyterLab", statistics.median(in_lab), "ms", 100),
    ]


def _sized(states: int) -> Explorer:
    def view(fall: float) -> View:
        years = np.arange(60)
        benefit = vsl.annual_benefit(vsl.Params(), fall, years)
        panel = Panel(series=[Line("", years, benefit)], ylim=(-0.2, 3))
        return View([panel], {"Last year": f"{benefit[-1]:.5f}"})

    falls = np.linspace(0.001, 0.008, states)
    return explore(view, title="", alt="", fall=Slider("Fall", falls, falls[-1]))


def measure() -> list[Measurement]:
    require_site()
    slowest = max(
        _in_the_kernel(explorer) for page in explorer_pages() for explorer in run_page(page)
    )

    def stored(states: int) -> str:
        return _sized(states).to_html()

    time_ratio = ratio(partial(stored, 2000), partial(stored, 200))
    size_ratio = len(stored(2000)) / len(stored(200))
    return [
        *_in_browsers(),
        Measurement("Recompute and redraw in the kernel, slowest explorer", slowest, "ms", 100),
        Measurement("2,000 settings ÷ 200, time", time_ratio, "×", at_most=10),
        Measurement("2,000 settings ÷ 200, bytes", size_ratio, "×", at_most=10),
    ]
