"""The country chapter in real JupyterLab: upload a sheet, read its report, save a table."""

import shutil

import pandas as pd
from playwright.sync_api import expect

from olgbook import data
from tools.lab import jupyterlab, run_notebook, scroll_to
from tools.pages import ROOT

NAME = "<b>Côte</b> $x$"


def test_an_uploaded_sheet_gives_its_report_and_a_bad_one_its_row(tab, tmp_path):
    shutil.copy(ROOT / "chapters" / "country.md", tmp_path)
    country = data.Country(NAME).with_fact("population", 3, "million")
    country = country.with_fact("output", 20, "US$ billion").with_fact("fertility", 2.5, "")
    good, bad = country.save(tmp_path / "good.xlsx"), tmp_path / "bad.csv"
    bad.write_text("fact;value;unit\nhome_time;45;\n", encoding="utf-16")

    with jupyterlab(tmp_path) as address:
        assert run_notebook(tab, address.format("country.md")) == []
        scroll_to(tab, "upload = Upload()")
        box = tab.locator(".widget-vbox", has=tab.locator(".widget-upload"))

        def upload(path):
            with tab.expect_file_chooser() as chooser:
                box.locator(".widget-upload").click()
            chooser.value.set_files(path)

        upload(good)
        expect(box.locator(".olg-heading")).to_have_text(f"Country report: {NAME}", timeout=60_000)
        box.locator("summary", has_text="by each measure").click()
        with tab.expect_download() as download:
            box.locator("a[download='value_measures.csv']").click()
        saved = pd.read_csv(download.value.path(), index_col=0)
        pd.testing.assert_frame_equal(saved, data.country_report(country).tables["value_measures"])

        upload(bad)
        expect(box.get_by_role("alert")).to_contain_text("bad.csv, row 2", timeout=60_000)
        expect(box.locator(".olg-report")).to_have_count(0)

        scroll_to(tab, "sheet_links()")
        with tab.expect_download() as download:
            tab.locator("a[download='japan.xlsx']").click()
        assert data.read_country(download.value.path()).name == "Japan"
