"""Country sheets: reading, units, saving, and the stored format."""

from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl import load_workbook

from olgbook.data import Country, DataError, read_country, shipped_sheet
from olgbook.data.reading.files import parse_grid
from olgbook.data.sheet import parse_country

HEAD = "fact,value,unit,source\n"
ROWS = [
    ["Fact", "Value", "Unit", "Source"],
    ["sheet_format", "version 1"],
    ["country", "São Tomé"],
    ["population", 1234.5, "thousand", "Made up, for a test"],
    ["GDP", 2.125, "US$ billion"],
    ["Birth rate", 31.5, "per 1,000 people"],
    ["home-time", 0.45, "share"],
    ["growth", -1.5, "% a year"],
    ["capital", "", "US$"],
]
VERSION_1 = {
    **{"population": 2.5e6, "output": 12.5e9, "capital": 4e10, "birth_rate": 0.0215},
    **{"death_rate": 0.007, "depreciation": 0.045, "capital_share": 0.35, "time_preference": 0.03},
    **{"fertility": 2.75, "child_survival": 0.96, "male_survival": 0.8, "female_survival": 0.87},
    **{"child_cost": 0.12, "home_time": 0.35, "market_time": 0.5, "bargaining_power": 0.48},
    **{"pay_ratio": 0.75, "saving_rate": 0.15, "growth": 0.032, "tax_rate": 0.28},
    **{"infrastructure_share": 0.08, "education_share": 0.16, "health_share": 0.11},
    **{"infrastructure_efficiency": 0.6, "education_efficiency": 0.55, "health_efficiency": 0.5},
}


def test_however_it_was_saved(save, way):
    country = read_country(save(ROWS, way=way))
    assert country.name.title() == "São Tomé"
    assert dict(country) == {
        **{"population": 1234500, "output": 2.125e9, "birth_rate": 0.0315},
        **{"home_time": 0.45, "growth": -0.015},
    }


@pytest.mark.parametrize("name", ["version-1.csv", "version-1.xlsx"])
def test_a_stored_version_1_sheet_opens_whole(name):
    """Users hold files like these. Never edit or regenerate them."""
    country = read_country(Path(__file__).parent / "fixtures" / name)
    assert (country.name, dict(country)) == ("Île d'Exemple", VERSION_1)
    assert country.to_frame().at["output", "Unit"] == "US$ billion"
    sources = country.to_frame()["Source"]
    assert sources["output"] == '=Made up; "for a test"'
    assert set(sources.drop("output")) == {"Made up"}


@pytest.mark.parametrize("version", ["version 1", "Version 1", "1", "1.0", '"1,00"'])
def test_the_version_survives_a_spreadsheet(save, version):
    assert read_country(save(f"{HEAD}sheet_format,{version}\nfertility,3"))["fertility"] == 3


def test_a_newer_format_is_refused_before_anything_else(save):
    with pytest.raises(DataError, match="row 3.*version 2.*up to version 1. Upgrade"):
        read_country(save("item,amount\nnew_fact,3\nsheet_format,version 2\n"))


@pytest.mark.parametrize(
    ("row", "value"),
    [
        ("home_time,45,per cent", 0.45),
        ("home_time,45%,", 0.45),
        ("home_time,45 %,%", 0.45),
        ("home_time,45%,share", 0.45),
        ("saving_rate,0.5%,%", 0.005),
        ("growth,0,annual %", 0),
        ("saving_rate,20,% of GDP", 0.2),
        ("death_rate,8,‰", 0.008),
        ('death_rate,800,"per 100,000"', 0.008),
        ("output,$5,trillion", 5e12),
        ("output,7,constant 2015 US$ millions", 7e6),
        ('output,"1,234,567",USD', 1234567),
        ("population,1.2e8,persons", 1.2e8),
        ("fertility,5,", 5),
    ],
)
def test_units(save, tmp_path, row, value):
    country = read_country(save(HEAD + row))
    assert dict(country) == {row.split(",")[0]: value}
    assert read_country(country.save(tmp_path / "again.csv")) == country


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("home_time,45,", "no unit, so it could mean 45% or 4500%"),
        ("home_time,0.45,", "no unit, so it could mean 0.45% or 45%"),
        ("home_time,0.45,%", "very small. If you mean 45%"),
        ("growth,0.045,%", "very small"),
        ("home_time,45,share", r"needs a number in \[0.001, 1\]"),
        ("saving_rate,-3,%", "needs a number in"),
        ("population,120,", "no unit"),
        ("output,5,trillion yen", "the unit 'trillion yen'"),
        ("output,5000,US$ per head", "the unit"),
        ("output,5,billion", "the unit"),
        ('birth_rate,1%,"per 1,000"', "does not go with"),
        ("fertility,5,2,births per woman", "'5,2' was split at its comma"),
        ("fertility,five,", "'five' is not a number"),
        ("fertility,,5", "under unit, not value"),
        ("fertilty,5,", "nearest names are fertility"),
        ("sheet_format,one,", "should be 'version 1'"),
    ],
)
def test_a_doubtful_row_is_named(save, row, message):
    with pytest.raises(DataError, match=f"file.csv, row 4.*{message}"):
        read_country(save(f"Title\n{HEAD}\n{row}"))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (HEAD + "fertility,5\nFertility,4", "row 3: fertility has another value in .*row 2"),
        (HEAD + "country,A\ncountry,B", "row 3 names a second country"),
        ("fact,value,value\nfertility,4,5", "two columns"),
        ("a,b\n1,2", "not a country sheet"),
    ],
)
def test_contradictions(save, text, message):
    with pytest.raises(DataError, match=message):
        read_country(save(text))


def test_a_cell_formatted_as_a_percentage(tmp_path):
    path = Country().save(tmp_path / "mine.xlsx")
    book = load_workbook(path)
    cell = next(row[1] for row in book.active.rows if row[0].value == "growth")
    cell.value, cell.number_format = 0.04125, "0.0%"
    book.save(path)
    assert dict(read_country(path)) == {"growth": 0.04125}


@pytest.mark.parametrize("name", ["japan", "benin", "blank"])
def test_shipped_sheets_are_what_save_writes(tmp_path, name):
    country = read_country(shipped_sheet(name))
    again = country.save(tmp_path / "again.csv")
    assert again.read_text("utf-8") == shipped_sheet(name).read_text("utf-8")
    assert read_country(country.save(tmp_path / "again.xlsx")) == country
    assert all(country.to_frame()["Source"])


@pytest.mark.parametrize("suffix", [".csv", ".xlsx"])
@pytest.mark.parametrize("text", ["=1+1", "@x;=y", 'a, "b"\nc', "'quoted'", "-5", "日本"])
def test_text_is_saved_and_read_back_as_it_was(tmp_path, suffix, text):
    country = Country(text).with_fact("fertility", 1.234, "births per woman", text)
    assert read_country(country.save(tmp_path / f"mine{suffix}")) == country
    if suffix == ".xlsx":
        cells = (cell for row in load_workbook(tmp_path / "mine.xlsx").active for cell in row)
        assert all(cell.data_type != "f" for cell in cells)


def test_nothing_is_overwritten(save, tmp_path):
    path = save("mine")
    with pytest.raises(DataError, match="exists already"):
        Country().save(path)
    assert path.read_text() == "mine"
    with pytest.raises(DataError, match="must end in"):
        Country().save(tmp_path / "mine.ods")


def test_with_fact_checks_and_copies():
    japan = read_country(shipped_sheet("Japan"))
    assert japan.with_fact("birth rate", 1.4, "%")["birth_rate"] == 0.014
    assert japan["birth_rate"] == 0.01 and "fertility" not in japan
    with pytest.raises(DataError, match="not a number"):
        japan.with_fact("fertility", float("nan"), "")
    with pytest.raises(TypeError, match="must be a number"):
        japan.with_fact("fertility", "5", "")


@pytest.mark.parametrize(
    ("unit", "source", "year", "prices"),
    [
        ("current US$", "World Bank, 2024", 2024, "dollars of 2024, at market exchange rates"),
        ("constant 2015 US$", "Bank, 1998-04", 2004, "dollars of 2015, at market exchange rates"),
        ("current international $", "2020", 2020, "dollars of 2020, at purchasing-power parity"),
        ("mil. 2017US$", "Penn World Table", None, "dollars of 2017, at purchasing-power parity"),
        ("US$", "Ito (2013)", None, "dollars of an unstated year, at an unstated rate of exchange"),
    ],
)
def test_a_fact_keeps_its_year_and_prices(tmp_path, unit, source, year, prices):
    saved = Country().with_fact("output", 5e9, unit, source).save(tmp_path / "sheet.csv")
    fact = read_country(saved).fact("output")
    assert (fact.year, str(fact.prices)) == (year, prices)


def test_mixed_prices_are_pointed_out():
    country = Country().with_fact("output", 5e9, "current US$", "World Bank, 2019")
    assert not country.with_fact("capital", 15, "current US$ billion", "Mine, 2019").notes
    mixed = country.with_fact("capital", 5e4, "mil. 2017US$", "PWT 10.01, 2019")
    assert "market exchange rates, but capital is in dollars of 2017, at purchasing" in repr(mixed)
    assert country.with_fact("fertility", 2, "").fact("fertility").prices is None


CELLS = ["growth", "output", "country", "sheet_format", "%", "$", "US$", "share", "", "1.234"]
CELLS += ["1,234", "0", "-1", "5%", "(2)", "1e-999", "²", "٣", "'"]


@settings(max_examples=300)
@given(st.lists(st.lists(st.sampled_from(CELLS), max_size=4), max_size=3))
def test_any_rows_give_a_country_or_a_row_number(rows):
    text = "\n".join(["fact;value;unit;source", *map(";".join, rows)])
    try:
        assert "nan" not in repr(parse_country(parse_grid(text.encode(), "file.csv")))
    except DataError as error:
        assert "file.csv" in str(error)
