"""Every page of the built site, as a reader meets it. The tests share one load of each page."""

import random

import pytest
from axe_playwright_python.sync_playwright import Axe

from edition.contents import contents
from olgbook import NoEquilibrium
from olgbook.show import Toggle
from tools.pages import ROOT, explorer_pages, run_page

UNFOLD = """() => {
  document.querySelectorAll('article details').forEach(fold => fold.open = true);
  document.querySelectorAll('.toggle-hidden').forEach(e => e.classList.remove('toggle-hidden'));
}"""
# The insides of the formulas are most of a page's elements, all in the text's own colour.
HOLLOW_OUT_MATHS = """() => {
  const formulas = [...document.querySelectorAll('mjx-math')];
  const boxes = formulas.map(formula => formula.getBoundingClientRect());
  formulas.forEach((formula, i) => {
    formula.replaceChildren();
    Object.assign(formula.style, {width: `${boxes[i].width}px`, height: `${boxes[i].height}px`});
  });
  document.querySelectorAll('mjx-assistive-mml').forEach(copy => copy.remove());
}"""
# Highlighted code is most of the rest. Axe gets the longest token of each class in each setting.
KEEP_ONE_OF_EACH_TOKEN = """() => {
  const setting = e => e ? `${e.tagName}.${e.className} ${setting(e.parentElement)}` : '';
  const tokens = [...document.querySelectorAll('.highlight pre > span')];
  const letters = token => token.textContent.match(/\\w/g)?.length ?? 0;
  tokens.sort((a, b) => letters(b) - letters(a));
  const seen = new Set();
  for (const token of tokens) {
    if (seen.has(setting(token))) token.replaceWith(token.textContent);
    else seen.add(setting(token));
  }
  document.querySelectorAll('pre').forEach(block => block.normalize());
}"""
# Folds and colours fade, and contrast is only final afterwards.
SETTLE = "() => document.getAnimations().forEach(animation => animation.finish())"
ON_SHOW = """form => {
  const words = selector => [...form.querySelectorAll(selector)].map(e => e.textContent);
  return {
    table: words('.olg-value'), note: words('.olg-note')[0],
    baseline: words('.olg-readout tbody td:not(.olg-value)'),
    paths: [...form.querySelectorAll('.olg-now path')].map(path => path.getAttribute('d')),
  };
}"""


def test_it_is_under_one_and_a_half_megabytes(built_site, name):
    assert (built_site / f"{name}.html").stat().st_size < 1.5e6


def test_a_notebook_can_be_downloaded(loaded, site, name):
    links = loaded.evaluate(
        "[...document.querySelectorAll('.btn-download-notebook-button')].map(link => link.href)"
    )
    assert links == [f"{site}/_sources/{name}.ipynb"] * (name in contents().notebooks())


def test_it_fits_a_phone_and_its_maths_is_drawn(loaded):
    wide = loaded.viewport_size
    loaded.set_viewport_size({"width": 375, "height": 700})
    loaded.evaluate(UNFOLD)
    loaded.evaluate(SETTLE)
    width = loaded.evaluate("document.documentElement.scrollWidth")
    loaded.set_viewport_size(wide)
    assert width <= 375
    undrawn = "mjx-merror, article .math:not(:has(mjx-container))"
    assert (
        loaded.evaluate("s => [...document.querySelectorAll(s)].map(e => e.textContent)", undrawn)
        == []
    )


def serious_faults(loaded, theme):
    for step in (UNFOLD, HOLLOW_OUT_MATHS, KEEP_ONE_OF_EACH_TOKEN):
        loaded.evaluate(step)
    loaded.emulate_media(color_scheme=theme)
    loaded.wait_for_function("theme => document.documentElement.dataset.theme === theme", arg=theme)
    loaded.evaluate(SETTLE)
    options = {"resultTypes": ["violations"], "preload": False}
    if theme == "dark":  # The theme changes nothing but colours.
        options["runOnly"] = ["color-contrast", "link-in-text-block"]
    found = Axe().run(loaded, "article.bd-article", options).response["violations"]
    return {
        problem["id"]: [
            (node["html"][:200], node["failureSummary"]) for node in problem["nodes"][:3]
        ]
        for problem in found
        if problem["impact"] in ("serious", "critical")
    }


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_axe_finds_nothing_serious(loaded, theme):
    assert serious_faults(loaded, theme) == {}


def test_axe_still_sees_a_faint_kind_of_token(visit):
    tab = visit("chapters/primer")
    tab.add_style_tag(content=".highlight .nf { color: #444 !important }")
    assert list(serious_faults(tab, "dark")) == ["color-contrast"]


class Form:
    """An explorer on the page, worked from the keyboard and compared with Python's."""

    def __init__(self, tab, element, explorer):
        self.tab, self.element, self.explorer = tab, element, explorer
        self.controls = list(explorer.controls.values())
        self.fields = element.query_selector_all("input, select")
        self.positions = [control.baseline for control in self.controls]

    def on_show(self):
        return self.element.evaluate(ON_SHOW)

    def press_to(self, index, position):
        field, control = self.fields[index], self.controls[index]
        now, last = self.positions[index], len(control.values) - 1
        if isinstance(control, Toggle):
            keys = ["Space"] * (position != now)
        else:
            slider = field.get_attribute("type") == "range"
            back, forth = ("ArrowLeft", "ArrowRight") if slider else ("ArrowUp", "ArrowDown")
            from_here = [forth] * (position - now) + [back] * (now - position)
            from_ends = ["Home", *[forth] * position], ["End", *[back] * (last - position)]
            keys = min(from_here, *from_ends, key=len)
        field.focus()
        for key in keys:
            self.tab.keyboard.press(key)
        self.positions[index] = position

    def reset(self, at_first):
        self.element.query_selector("button[type=reset]").press("Enter")
        self.element.evaluate("() => new Promise(done => setTimeout(done))")
        self.positions = [control.baseline for control in self.controls]
        assert self.on_show() == at_first

    def checked_against_python(self):
        shown, controls = (
            self.on_show(),
            zip(self.explorer.controls.items(), self.positions, strict=True),
        )
        try:
            view = self.explorer.view(**{name: c.values[i] for (name, c), i in controls})
        except NoEquilibrium as reason:
            assert str(reason).rstrip(".") in shown["note"]
            assert set(shown["table"]) == {"–"} and not any(shown["paths"])
        else:
            assert hyphenated(shown["table"]) == hyphenated(view.table.values())
            assert shown["note"] == view.note
        return shown


def hyphenated(cells):
    return [cell.replace("−", "-") for cell in cells]


def check_each_control_matters(form):
    at_first = form.on_show()
    if form.element.query_selector(".olg-readout"):  # Live tables and the picker have no baseline.
        assert at_first["table"] == at_first["baseline"]
    for index, control in enumerate(form.controls):
        seen = []
        for position in {0, len(control.values) - 1} - {control.baseline}:
            form.press_to(index, position)
            seen.append(form.checked_against_python())
        for part in ("table", "paths") if at_first["paths"] else ("table",):
            moved = any(shown[part] != at_first[part] for shown in seen)
            assert moved, f"{form.explorer.title}: {control.label} leaves the {part} as it was"
        form.reset(at_first)


def test_every_control_changes_figure_and_table_to_pythons_numbers(loaded, name):
    page = ROOT / f"{name}.md"
    explorers = run_page(page) if page in explorer_pages() else []
    elements, draw = loaded.query_selector_all("form.olg-explorer"), random.Random(0)
    for element, explorer in zip(elements, explorers, strict=True):
        form = Form(loaded, element, explorer)
        check_each_control_matters(form)
        for _ in range(3):
            for index, control in enumerate(form.controls):
                form.press_to(index, draw.randrange(len(control.values)))
            form.checked_against_python()
