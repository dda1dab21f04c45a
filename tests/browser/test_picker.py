"""The country picker on the static site: no kernel, no outside request, and Python's findings."""

import pytest
from playwright.sync_api import expect

from olgbook import data

DRAWN = "form => [...form.querySelectorAll('.olg-now path')].map(path => path.getAttribute('d'))"
EVERY_COUNTRY = """form => [...form.querySelector('select').options].map(option => {
  option.selected = true;
  form.dispatchEvent(new Event('input'));
  return form.querySelector('.olg-report').innerText;
})"""


@pytest.fixture
def picker(visit):
    return visit("chapters/country").get_by_role("form", name="Choose a country")


def test_a_choice_shows_that_countrys_findings_in_their_places(picker):
    first, menu = picker.evaluate(DRAWN), picker.get_by_role("combobox", name="Country")
    for name in ("Germany", "North Korea", "Burundi", "Côte d'Ivoire"):
        menu.select_option(label=name)
        expect(picker.get_by_role("status")).to_contain_text(name)
        written = repr(data.country_report(name)).split("\n\n")[1:-1]
        shown = picker.locator(".olg-part, .olg-value").all_text_contents()
        assert " ".join(shown).split() == " ".join(written).split()
        drawn = picker.evaluate(DRAWN)
        assert drawn != first and all(path == "" or path.startswith("M") for path in drawn)
    picker.get_by_role("button", name="Reset").click()
    expect(picker.get_by_role("status")).to_contain_text("Nigeria")
    assert picker.evaluate(DRAWN) == first


def test_typing_a_name_chooses_it(picker):
    picker.get_by_role("combobox", name="Country").press_sequentially("Qat")
    expect(picker.get_by_text("Migration shapes this population")).to_be_visible()


def test_every_country_has_findings_of_its_own(picker):
    reports = picker.evaluate(EVERY_COUNTRY)
    assert len(set(reports)) == 187
    assert not any("undefined" in report or "NaN" in report for report in reports)
