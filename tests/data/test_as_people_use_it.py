"""Folders and patterns, European spreadsheets, and the slips that a first sheet invites."""

import cProfile
import csv
import io
import pstats

import pytest
from openpyxl import Workbook

from olgbook import data, kenya
from olgbook.show.upload import Upload

JAPAN, BENIN = (data.read_country(data.shipped_sheet(name)) for name in ("japan", "benin"))
AGES = [f"{age}-{age + 4}" for age in range(0, 100, 5)] + ["100+"]
DOWNLOAD = (
    '"Data Source","Made up",\n\n"Country Name","Country Code","Indicator Code","2000","2001",\n'
    '"Chad","TCD","{code}","{value}","",\n"United States","USA","{code}","9","",\n'
)


def population(count, year, places=1):
    body = [[900 + i, f"Place {i}", age, count] for i in range(places) for age in AGES]
    return [["country_code", "name", "age", str(year)], *body]


@pytest.fixture
def downloads(save, tmp_path):
    save(population(1, 2020), "popM.txt")
    save(population(2, 2020), "popF.txt")
    save(population(3, 2030), "popMprojMed.txt")
    save(population(4, 2030), "popFprojMed.txt")
    for code, value in (("A.B", 1.5), ("A.B.C", 2.5)):
        save(DOWNLOAD.format(code=code, value=value), f"API_{code}_DS2.csv")
        save("Country Code,Region\nTCD,Africa", f"Metadata_Country_API_{code}_DS2.csv")
    return tmp_path


def infants(paths):
    return data.read_pyramids(paths, "Place 0").loc["0-4"].to_dict()


def test_pyramids_from_a_folder_or_a_pattern(downloads, save, monkeypatch):
    monkeypatch.chdir(downloads)
    for paths in (downloads, str(downloads), ".", "pop*.txt", ["popM*", downloads / "popF*"]):
        assert infants(paths) == {2020: 3, 2030: 7}
    for other in ("popMprojHigh.txt", "popproj80l.txt", "mxM.txt", "~$popM.txt"):
        save(population(50, 2030), other)
    assert infants(downloads) == {2020: 3, 2030: 7}


def test_a_folder_of_renamed_files_is_searched_by_layout(save, tmp_path):
    save(population(1, 2020), "men.csv")
    save(population(2, 2020), "women.xlsx", "a workbook")
    save("", "empty.txt")
    JAPAN.save(tmp_path / "sheet.csv")
    assert infants(tmp_path) == {2020: 3}


def test_an_indicator_from_a_folder_or_a_pattern(downloads):
    assert data.read_indicator(downloads, "Chad", "2000", indicator="a.b") == 1.5
    assert data.read_indicator(f"{downloads}/API_A.B.C*", "Chad", 2000) == 2.5
    with pytest.raises(data.DataError, match="could mean 2 files: API_A.B.C_DS2.csv, API_A.B_"):
        data.read_indicator(downloads, "Chad", 2000)
    (downloads / "API_A.B_DS2.csv").unlink()
    assert data.read_indicator(downloads, "Chad", 2000) == 2.5
    with pytest.raises(data.DataError, match="no indicator 'A.B'"):
        data.read_indicator(downloads, "Chad", 2000, indicator="A.B")


def test_a_file_that_is_not_there(tmp_path):
    with pytest.raises(data.DataError, match="has no file of the kind"):
        data.read_pyramids(tmp_path, "Chad")
    assert data.read_country(JAPAN.save(tmp_path / "japan[1].csv")) == JAPAN
    with pytest.raises(data.DataError, match=r"no file japan.csv in .*nearest names are: japan\["):
        data.read_country(tmp_path / "japan.csv")
    with pytest.raises(TypeError, match="by its name or its path"):
        data.read_pyramids(None, "Chad")


@pytest.mark.parametrize("name", ["U.S.A.", "u.s.", "usa", "US", "United States of America"])
def test_initials_with_full_stops(downloads, name):
    assert data.read_indicator(downloads / "API_A.B_DS2.csv", name, 2000) == 9


def folded(text, how):
    """What is saved after a file with commas is opened where semicolons are expected."""
    lines = text.splitlines()
    rows = [line.split(";") if "cut" in how else [line] for line in lines]
    if "workbook" in how:
        book, content = Workbook(), io.BytesIO()
        for row in rows:
            book.active.append(row)
        book.save(content)
        return content.getvalue()
    width, saved = max(map(len, rows)), io.StringIO()
    writer = csv.writer(saved, delimiter="," if "commas" in how else ";")
    writer.writerows(row + [""] * (width - len(row)) for row in rows)
    return saved.getvalue().encode("utf-8-sig")


@pytest.mark.parametrize("how", ["text", "cut text", "commas", "workbook", "cut workbook"])
def test_lines_folded_into_one_column(tmp_path, how):
    path = tmp_path / "saved.csv"
    for name, country in (("japan", JAPAN), ("benin", BENIN)):
        path.write_bytes(folded(data.shipped_sheet(name).read_text("utf-8-sig"), how))
        assert data.read_country(path) == country
        upload = Upload()
        upload._report(path.read_bytes(), path.name)
        assert upload.country == country
    path.write_bytes(folded(DOWNLOAD.format(code="A.B", value=1.234), how))
    assert data.read_indicator(path, "Chad", 2000) == 1.234


@pytest.mark.parametrize("how", ["cut text", "cut workbook"])
def test_a_value_typed_beside_a_folded_line_is_not_lost(tmp_path, how):
    blank = data.shipped_sheet("blank").read_text("utf-8-sig")
    (tmp_path / "saved.csv").write_bytes(folded(blank.replace("alive today", "alive;5"), how))
    with pytest.raises(data.DataError, match="row 4 has a whole line in its first cell"):
        data.read_country(tmp_path / "saved.csv")


def test_a_footnote_is_not_taken_for_a_folded_line(save):
    path = save('fact,value,unit\nfertility,2,\n"Saved, with care, in 2020"\n"Of 1,234,567"\n')
    assert dict(data.read_country(path)) == {"fertility": 2}


def test_european_marks_for_no_data_and_a_split_decimal(save):
    path = save("fact;value;unit\nfertility;1,35;\ngrowth;#N/D;%\ntax_rate;:;%\n")
    assert dict(data.read_country(path)) == {"fertility": 1.35}
    with pytest.raises(data.DataError, match="row 2.*'1,35' was split at its comma"):
        data.read_country(save("fact,value,unit\nfertility,1,35,births per woman\n"))


def test_units_as_the_sources_print_them():
    assert JAPAN.with_fact("capital", 2, "mil. 2017US$")["capital"] == 2e6
    assert BENIN.with_fact("saving_rate", 20, "% of GDP")["saving_rate"] == 0.2
    with pytest.raises(data.DataError, match="Convert any other currency"):
        JAPAN.with_fact("output", 2, "EUR billion")
    for fact, divisor in (("tax_rate", "labour's"), ("education_share", "public spending's")):
        with pytest.raises(data.DataError, match=f"not a share of GDP.*{divisor}"):
            BENIN.with_fact(fact, 12, "% of GDP")


def test_mortality_entered_as_survival_is_pointed_out():
    notes = data.calibrate_gender(BENIN.with_fact("male_survival", 300, "per 1,000")).notes
    assert "male_survival is 300" in notes[0] and "not those who die" in notes[0]


def test_a_computed_fact_is_shown_short_and_saved_whole(tmp_path):
    country = BENIN.with_fact("bargaining_power", 100 / 3, "%")
    assert country.to_frame().at["bargaining_power", "Value"] == "33.3333"
    assert data.read_country(country.save(tmp_path / "sheet.csv")) == country


def test_a_result_that_turns_on_borrowed_facts_says_so():
    country = data.Country().with_fact("population", 2, "million").with_fact("fertility", 1.4, "")
    country = country.with_fact("output", 60, "US$ billion").with_fact("pay_ratio", 90, "%")
    report = repr(data.country_report(country))
    assert "the birth rate, the death rate" in report
    assert "We used Benin's infrastructure efficiency (39%)" in report
    assert "pay ratio (" not in report
    assert "Take care" not in repr(data.country_report(JAPAN)) + repr(data.country_report(BENIN))


def test_results_pass_from_one_function_to_the_next():
    frame = kenya.WITH_AIDS.to_frame()
    assert data.run_kenya(kenya.WITH_AIDS).params == kenya.Params()
    later = data.run_kenya(frame.rename(columns=lambda year: year + 30), first_year="2020")
    assert data.country_report(JAPAN, later).tables["schooling"].columns[0] == 2020
    own = data.run_kenya(frame, kenya.Params(secondary_subsidy=400))
    assert "With your assumptions" in repr(data.country_report(JAPAN, own))
    assert data.to_csv(later) == data.to_csv(later.to_frame())
    assert data.to_latex(JAPAN) == data.to_latex(JAPAN.to_frame())
    with pytest.raises(data.DataError, match="2030 is missing.*projections as well"):
        data.run_kenya(frame.loc[:, :2020])
    with pytest.raises(TypeError, match="read_pyramids makes one"):
        data.run_kenya(["popM.txt"])


def test_ten_times_the_rows_take_at_most_ten_times_the_calls(save):
    def calls(places):
        path = save(population(1, 2020, places), "both.csv")
        with cProfile.Profile() as profile:
            data.read_pyramids(path, "Place 0")
        return pstats.Stats(profile).total_calls

    calls(1)  # Loads the list of countries.
    assert calls(1000) <= 10 * calls(100)
