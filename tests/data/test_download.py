"""A country from one World Bank download, in miniature and with made-up figures."""

import zipfile

import pytest

from olgbook.data import DataError, read_country, shipped_sheet
from olgbook.show.upload import Upload

YEARS = range(2000, 2025)
SERIES = {
    "SP.POP.TOTL": {2023: 17e6, 2024: 18e6},
    "NY.GDP.MKTP.PP.CD": {2024: 5e10},
    "NY.GDP.MKTP.KD": {2024: 1.1e10},
    "NY.GDP.MKTP.CD": {2022: 1.2e10, 2023: 1.3e10},
    "SP.DYN.CBRT.IN": {2022: 43.5},
    "SP.DYN.CDRT.IN": {2022: 11.25},
    "SP.DYN.TFRT.IN": {2021: 6.5, 2022: 6.25},
    "SH.DYN.MORT": {2023: 101.1},
    "SP.DYN.AMRT.MA": {2023: 400},
    "SP.DYN.AMRT.FE": {2023: 300},
    "SE.ADT.LITR.FE.ZS": {2004: 20, 2022: 50},
    "SE.ADT.LITR.MA.ZS": {2004: 60},
    "NY.GDP.MKTP.KD.ZG": {year: 50 if year < 2005 else 21 * (year % 2) for year in YEARS},
    "GC.TAX.TOTL.GD.ZS": {2020: 17},
    "SE.XPD.TOTL.GB.ZS": {2024: 16.5},
    "SH.XPD.GHED.GE.ZS": {2022: 0.25},
    "AG.LND.TOTL.K2": {2024: 1},
}
FACTS = {
    **{"population": 17e6, "output": 1.3e10, "birth_rate": 0.0435, "death_rate": 0.01125},
    **{"fertility": 6.25, "child_survival": 0.8989, "male_survival": 0.6, "female_survival": 0.7},
    **{"bargaining_power": 0.25, "growth": 0.1, "tax_rate": 0.25, "education_share": 0.165},
    "health_share": 0.0025,
}


def download(series=SERIES, places=(("Chad", "TCD"),)):
    body = [
        [*place, "GDP (constant 2015 US$)", code, *(figures.get(year, "") for year in YEARS)]
        for place in places
        for code, figures in series.items()
    ]
    return [["Country Name", "Country Code", "Indicator Name", "Indicator Code", *YEARS], *body]


def test_every_fact_comes_from_its_latest_year(save, way):
    country = read_country(save(download(), way=way))
    assert country.name.title() == "Chad" and dict(country) == pytest.approx(FACTS)


def test_years_sources_and_prices_are_recorded_and_saved(save, tmp_path):
    country = read_country(save(download()))
    for one in (
        country,
        *(read_country(country.save(tmp_path / f"s.{x}")) for x in ("csv", "xlsx")),
    ):
        assert dict(one) == pytest.approx(FACTS)
        assert one.fact("fertility").source == "World Bank, SP.DYN.TFRT.IN, 2022"
        assert one.fact("growth").source.endswith("2005-2024")
        assert one.fact("population").year == one.fact("output").year == 2023
        assert str(one.fact("output").prices) == "dollars of 2023, at market exchange rates"
    assert "bargaining_power (2004)" in country.notes[0]


@pytest.mark.parametrize(
    ("code", "prices"),
    [
        ("NY.GDP.MKTP.KD", "dollars of 2015, at market exchange rates"),
        ("NY.GDP.MKTP.PP.CD", "dollars of 2024, at purchasing-power parity"),
        ("NY.GDP.MKTP.PP.KD", "dollars of 2015, at purchasing-power parity"),
    ],
)
def test_other_dollars_are_labelled(save, code, prices):
    assert str(read_country(save(download({code: {2024: 1e10}}))).fact("output").prices) == prices


def test_the_zip_its_folder_and_an_upload(save, tmp_path):
    save("Country Code,Region\nTCD,Africa", "Metadata_Country_API_TCD.csv")
    country = read_country(save(download(), "API_TCD.csv"))
    with zipfile.ZipFile(path := tmp_path / "API_TCD.zip", "w") as archive:
        for file in tmp_path.glob("*.csv"):
            archive.write(file, file.name)
    upload = Upload()
    upload._report(path.read_bytes(), path.name)
    assert read_country(path) == read_country(tmp_path) == upload.country == country


def test_several_countries_need_a_choice(save):
    path = save(download(places=[("Mali", "MLI"), ("Chad", "TCD")]))
    with pytest.raises(DataError, match="several places, such as Mali .* Chad .* with country="):
        read_country(path)
    assert read_country(path, "TD").name == "Chad"
    assert read_country(shipped_sheet("benin"), "BEN").name == "Benin"
    with pytest.raises(DataError, match="sheet of 'Benin', not of 'Chad'"):
        read_country(shipped_sheet("benin"), "Chad")


def test_an_unusable_figure_is_left_out_aloud(save):
    country = read_country(save(download({**SERIES, "GC.TAX.TOTL.GD.ZS": {2020: 136}})))
    assert "tax_rate" not in country and "tax_rate: for 2020 it comes to 200%" in country.notes[0]
    with pytest.raises(DataError, match="none of the World Bank's indicators"):
        read_country(save(download({"AG.LND.TOTL.K2": {2024: 1}})))
