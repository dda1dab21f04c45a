"""The site's explorers: every control works from the keyboard, and shows Python's numbers."""

import random

import pytest
from playwright.sync_api import expect

from olgbook import NoEquilibrium
from olgbook.show import Toggle
from tools.pages import explorer_pages, page_name, run_page

PATHS = "form => [...form.querySelectorAll('.olg-now path')].map(path => path.getAttribute('d'))"


def press_to(form, index, control, position):
    field = form.locator("input, select").nth(index)
    if isinstance(control, Toggle):
        if field.is_checked() != bool(position):
            field.press("Space")
        return
    field.press("Home")
    forward = "ArrowRight" if field.get_attribute("type") == "range" else "ArrowDown"
    for _ in range(position):
        field.press(forward)


def shown(form):
    return [cell.replace("−", "-") for cell in form.locator(".olg-value").all_text_contents()]


def check_against_python(form, explorer, positions):
    controls = explorer.controls.items()
    setting = {name: c.values[i] for (name, c), i in zip(controls, positions, strict=True)}
    try:
        view = explorer.view(**setting)
    except NoEquilibrium as reason:
        expect(form.locator(".olg-note")).to_contain_text(str(reason).rstrip("."))
        assert set(shown(form)) == {"–"} and not any(form.evaluate(PATHS))
    else:
        assert shown(form) == [cell.replace("−", "-") for cell in view.table.values()]
        assert form.locator(".olg-note").text_content() == view.note


def check_each_control_matters(form, explorer):
    baseline = [control.baseline for control in explorer.controls.values()]
    table, paths = shown(form), form.evaluate(PATHS)
    at_first = form.locator(".olg-value").all_text_contents()
    if form.locator(".olg-readout").count():  # Live tables and the picker show no baseline.
        assert at_first == form.locator(".olg-readout tbody td:not(.olg-value)").all_text_contents()
    for index, control in enumerate(explorer.controls.values()):
        table_moved = figure_moved = False
        for position in {0, len(control.values) - 1} - {control.baseline}:
            press_to(form, index, control, position)
            check_against_python(
                form, explorer, [*baseline[:index], position, *baseline[index + 1 :]]
            )
            table_moved |= shown(form) != table
            figure_moved |= form.evaluate(PATHS) != paths
        assert table_moved and (figure_moved or not paths), f"{explorer.title}: {control.label}"
        form.get_by_role("button", name="Reset").press("Enter")
        expect(form.locator(".olg-value")).to_have_text(at_first)
        form.page.wait_for_function(
            f"([form, paths]) => ({PATHS})(form).join() === paths.join()",
            arg=[form.element_handle(), paths],
        )


@pytest.mark.parametrize("page", explorer_pages(), ids=page_name)
def test_every_control_changes_figure_and_table_to_pythons_numbers(visit, page):
    explorers = run_page(page)
    forms = visit(page_name(page)).locator("form.olg-explorer").all()
    assert len(forms) == len(explorers) > 0
    draw = random.Random(0)
    for form, explorer in zip(forms, explorers, strict=True):
        check_each_control_matters(form, explorer)
        for _ in range(3):
            positions = [draw.randrange(len(c.values)) for c in explorer.controls.values()]
            for index, control in enumerate(explorer.controls.values()):
                press_to(form, index, control, positions[index])
            check_against_python(form, explorer, positions)


def test_a_setting_with_no_equilibrium_says_so_and_keeps_the_baseline(visit):
    form = visit("chapters/vsl").get_by_role("form", name="Patience, births")
    form.get_by_role("slider", name="Birth rate").press("End")
    expect(form.get_by_role("status")).to_contain_text("present value is infinite")
    expect(form.locator(".olg-baseline path").first).to_be_visible()
