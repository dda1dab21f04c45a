"""What the site offers beyond its pages: search, the launch buttons and the ledger."""

import os
import subprocess
import sys

import pytest
from playwright.sync_api import expect

from olgbook import ledger
from tools.pages import ROOT


def test_search_finds_a_chapter(visit, site, tab):
    visit("search")
    tab.goto(f"{site}/search.html?q=annuity")
    tab.locator("#search-results a[href*='chapters/vsl']").first.wait_for()


def test_a_setting_with_no_equilibrium_says_so_and_keeps_the_baseline(visit):
    form = visit("chapters/vsl").get_by_role("form", name="Patience, births")
    form.get_by_role("slider", name="Birth rate").press("End")
    expect(form.get_by_role("status")).to_contain_text("present value is infinite")
    expect(form.locator(".olg-baseline path").first).to_be_visible()


@pytest.mark.parametrize("address", ["", "https://github.com/Example/book.git"])
def test_the_launch_buttons_appear_once_the_repository_is_named(address, built_site):
    page, built = "book/replication/vsl", built_site
    if address != os.environ.get("BOOK_REPO_URL", ""):
        command = [sys.executable, ROOT / "tasks.py", "preview", ROOT / f"{page}.md"]
        settings = {**os.environ, "BOOK_REPO_URL": address, "BOOK_SITE_URL": ""}
        run = subprocess.run(
            command, env=settings, check=True, capture_output=True, encoding="utf-8"
        )
        assert "without encryption" not in run.stderr
        built = ROOT / "_build/preview/book-replication-vsl/_build/html"
    html = (built / f"{page}.html").read_text(encoding="utf-8")
    if not address:
        assert "mybinder.org" not in html and "colab.research" not in html
        return
    notebook = "notebooks/replication/vsl.ipynb"
    assert f'mybinder.org/v2/gh/Example/book/main?urlpath=lab/tree/{notebook}"' in html
    assert f'colab.research.google.com/github/Example/book/blob/{notebook}"' in html
    download = (built / "_sources" / f"{page}.ipynb").read_text(encoding="utf-8")
    assert "(https://example.github.io/book/chapters/vsl.html)" in download


def test_the_report_offers_the_ledger_as_csv(visit):
    tab = visit("book/replication/index")
    address = tab.get_by_role("link", name="Download the ledger").evaluate("link => link.href")
    assert tab.request.get(address).body().decode("utf-8-sig") == ledger.to_csv()
