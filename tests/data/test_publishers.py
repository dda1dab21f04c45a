"""One made-up population, and one made-up indicator, as each publisher would lay them out."""

import gzip
import io
import zipfile
from itertools import product
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl import Workbook

from olgbook.data import DataError, read_indicator, read_pyramids
from olgbook.data.files import read_rows
from olgbook.data.reading import delimited, limits, tables

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

FIXTURES = Path(__file__).parent / "fixtures"
PLACES = [("Ghana", "GHA", 288, "GH"), ("Greece", "GRC", 300, "EL")]
YEARS, STARTS = (2015, 2020), range(0, 101, 5)


def people(start, sex="T", year=2020, place="Greece"):
    """Greece has about its true number of people, so that the unit can be told from it."""
    if sex == "T":
        return people(start, "M", year, place) + people(start, "F", year, place)
    return 350_123 - 2000 * start + 7000 * (sex == "F") + 11 * year + 10**6 * (place != "Greece")


def band(start, span="{}-{}", oldest="{}+"):
    return oldest.format(start) if start == 100 else span.format(start, start + 4)


def every(sexes="MFT"):
    for place, year, sex, start in product(PLACES, YEARS, sexes, STARTS):
        yield *place, year, sex, start, people(start, sex, year, place[0])


def across(sex, year, place, scale=1):
    return [people(start, sex, year, place) / scale for start in STARTS]


def headed(headings, rows):
    return [headings.split(","), *rows]


WORDS = {"M": "Male", "F": "Female", "T": "Both sexes"}
BANDS = [band(start) for start in STARTS]
LAYOUTS = {
    "UN bulk": headed(
        "SortOrder,LocID,Notes,ISO3_code,LocTypeName,ParentID,Location,VarID,Variant,Time,"
        "MidPeriod,AgeGrp,AgeGrpStart,AgeGrpSpan,PopMale,PopFemale,PopTotal",
        [
            [1, m49, "", iso, "Country/Area", 925, name, 2, "Medium", y, y + 0.5, band(a), a, 5]
            + [people(a, sex, y, name) / 1000 for sex in "MFT"]
            for name, iso, m49, _, y, _, a, _ in every("T")
        ],
    ),
    "UN workbook": [
        ["File POP/02-1: Total population (both sexes combined) by five-year age group"],
        ["Estimates, 1950 - 2023"],
        [""] * 7 + ["Total population by five-year age group, both sexes combined (thousands)"],
        ["Index", "Variant", "Region, subregion, country or area *", "Notes", "Location code"]
        + ["Type", "Year", *BANDS],
        [1, "Estimates", "Regions", "", 1803, "Label/Separator", "", *["..."] * 21],
        *(
            [2, "Estimates", name, 4, m49, "Country/Area", y, *across("T", y, name, 1000)]
            for (name, _, m49, _), y in product(PLACES, YEARS)
        ),
    ],
    "UN Data Portal, pivoted": [
        ["", "", *["Population by 5-year age groups and sex"] * 42],
        ["", "", *["Male"] * 21, *["Female"] * 21],
        ["", "", *BANDS * 2],
        ["", "", *["Median"] * 42],
        *(
            [name, str(y), *across("M", y, name, 1000), *across("F", y, name, 1000)]
            for (name, *_), y in product(PLACES, YEARS)
        ),
    ],
    "UN Data Portal, long": headed(
        "IndicatorId,IndicatorName,Source,SourceYear,LocationId,Location,Iso2,Iso3,TimeId,Time,"
        "Variant,SexId,Sex,AgeStart,AgeEnd,Age,Category,Value",
        [
            [46, "Population by age", "WPP", 2024, m49, name, iso2, iso, y - 1949, y, variant]
            + ["MFT".index(sex) + 1, WORDS[sex], a, a + 5, band(a), "Not applicable", n * factor]
            for name, iso, m49, iso2, y, sex, a, n in every()
            for variant, factor in (("95% lower bound", 0.5), ("Median", 1))
        ],
    ),
    "UNdata": headed(
        "Country or Area,Year,Area,Sex,Age,Record Type,Source Year,Value,Value Footnotes",
        [
            [name, y, area, WORDS[sex], band(a, "{} - {}", "{} +"), "Census", 2022, n // part]
            for name, _, _, _, y, sex, a, n in every()
            for area, part in (("Urban", 2), ("Total", 1))
        ],
    ),
    "Eurostat SDMX": headed(
        "DATAFLOW,LAST UPDATE,freq,unit,sex,age,geo,TIME_PERIOD,OBS_VALUE,OBS_FLAG",
        [
            ["ESTAT:X(1.0)", "01/02/25 23:00:00", "A", "NR", sex, age, geo, y, n, "p"]
            for _, _, _, geo, y, sex, a, n in every()
            for age in ["Y_LT5" if a == 0 else band(a, "Y{}-{}", "Y_GE{}")]
        ]
        + [
            ["", "", "A", "NR", "T", age, "EL", 2020, n]
            for age, n in [("TOTAL", 1), ("UNK", 9), ("Y_GE95", people(95) + people(100))]
        ],
    ),
    "Eurostat workbook": [
        ["Dataset:", "Population on 1 January by age group"],
        ["Sex", "", "Total"],
        ["Unit of measure", "", "Number"],
        [],
        ["TIME", "", 2015, "", 2020],
        ["GEO (Labels)", "AGE (Labels)"],
        *(
            [name, band(a, "From {} to {} years", "{} years or over"), ":", "", n, "p"]
            for name, _, _, _, y, _, a, n in every("T")
            if y == 2020
        ),
    ],
    "OECD": headed(
        "STRUCTURE,REF_AREA,Reference area,MEASURE,Measure,UNIT_MEASURE,Unit of measure,SEX,Sex,"
        "AGE,Age,TIME_PERIOD,Time period,OBS_VALUE,Observation value,UNIT_MULT,Unit multiplier",
        [
            ["DATAFLOW", iso, name, "POP", "Population", *unit, sex.replace("T", "_T"), WORDS[sex]]
            + [band(a, "Y{}T{}", "Y_GE{}"), band(a), y, "", value, "", *power]
            for name, iso, _, _, y, sex, a, n in every()
            for unit, value, power in (
                (("PS", "Persons"), n / 1000, (3, "Thousands")),
                (("PT_POP", "Percentage of population"), 4.5, (0, "Units")),
            )
        ],
    ),
    "ILO": headed(
        "ref_area.label,source.label,indicator.label,sex.label,classif1.label,time,obs_value",
        [
            [name, "ILO", "Population by sex and age (thousands)", f"Sex: {WORDS[sex]}"]
            + [f"Age (5-year bands): {band(a)}", y, n / 1000]
            for name, _, _, _, y, sex, a, n in every("MF")
        ],
    ),
    "US Census Bureau": headed(
        "Name,GENC,Year,GROUP,Population,% of Population,Male Population,% of Males,"
        "Female Population,Sex Ratio",
        [
            [name, iso[:2], y, band(a, "{} - {}"), n, 4.5, people(a, "M", y, name)]
            + [4.5, people(a, "F", y, name), 0.98]
            for name, iso, _, _, y, _, a, n in every("T")
        ]
        + [["Greece", "GR", 2020, "TOTAL", "1,000,000"]],
    ),
    "numbered sexes, and ages by their first year": headed(
        "NAME,YR,SEX,AGE,POP",
        [[name, y, "TMF".index(sex), a, n] for name, _, _, _, y, sex, a, n in every()],
    ),
    "Our World in Data": [
        ["Entity", "Code", "Year"]
        + [
            f"Population - Sex: all - Age: {b} - Variant: {v}"
            for v in ("estimates", "medium")
            for b in BANDS
        ],
        *([p[0], p[1], y, *across("T", y, p[0]), *[""] * 21] for p, y in product(PLACES, YEARS)),
    ],
    "no word of sex": [
        ["Entity", "Year", *(f"{label} years" for label in reversed(BANDS))],
        *([p[0], y, *across("T", y, p[0], 1e3)[::-1]] for p, y in product(PLACES, YEARS)),
    ],
    "DataBank": headed(
        "Country Name,Country Code,Series Name,Series Code,2020 [YR2020]",
        [
            [name, iso, f"Population ages {ages}, {WORDS[sex].lower()}{share}", f"SP.{a}{sex}", n]
            for name, iso, _, _, y, sex, a, n in every("MF")
            for ages, share in product([band(a, "{:02}-{:02}", "{} and above")], ["", " (%)"])
            if y == 2020
        ],
    ),
    "Greece-2020": headed("Age,M,F", [[band(a), people(a, "M"), people(a, "F")] for a in STARTS]),
    "years within headings": headed(
        "Country,Age,M2020,F2020",
        [["Greece", band(a), people(a, "M"), people(a, "F")] for a in STARTS],
    ),
    "ages within headings": [
        ["NAME", "YR", *(sex + band(a, "POP{}_{}", "POP{}_") for sex in "MF" for a in STARTS)],
        ["Greece", 2020, *across("M", 2020, "Greece"), *across("F", 2020, "Greece")],
    ],
    "merged headings": [
        ["Country", "Age", 2015, "", 2020],
        ["", "", "Men", "Women", "Men", "Women"],
        *(
            [name, band(a), *(people(a, sex, y, name) for y in YEARS for sex in "MF")]
            for (name, *_), a in product(PLACES, STARTS)
        ),
    ],
    "labels only on their first row": headed(
        "Country,Year,Sex,Age,Value",
        [
            [name * (y == 2015 and sex == "M" and not a), str(y) * (sex == "M" and not a)]
            + [WORDS[sex] * (not a), band(a, "{}--{}"), n]
            for name, _, _, _, y, sex, a, n in every("MF")
        ],
    ),
    "headings in French": headed(
        "Effectif,Tranche,Sexe,Année,Pays",
        [
            [
                n,
                band(a, "{} à {} ans", "{} ans et plus"),
                {"M": "Hommes", "F": "Femmes"}[sex],
                y,
                iso,
            ]
            for _, iso, _, _, y, sex, a, n in every("MF")
        ],
    ),
}
GROUPS = [[0], *([age, age + 5] for age in range(5, 65, 10)), range(65, 101, 5)]
EXPECTED = [sum(map(people, group)) / 1000 for group in GROUPS]


def is_right(path, **options):
    frame = read_pyramids(path, "Greece", **options)
    return list(frame) == [2020] and np.allclose(frame[2020], EXPECTED, rtol=1e-12)


@pytest.mark.parametrize("how", ["upper case", "a workbook", "decimal commas in a code page"])
@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_layout_gives_the_same_pyramid(save, layout, how):
    name = f"{layout}.csv" if "Greece" in layout else "download.csv"
    assert is_right(save(LAYOUTS[layout], name, how))


@settings(max_examples=15)
@given(
    st.sampled_from(["UN bulk", "OECD", "ILO", "headings in French"]),
    st.randoms(use_true_random=True),
)
def test_the_order_of_rows_and_columns_does_not_matter(tmp_path_factory, layout, random):
    headings, *rows = LAYOUTS[layout]
    order = random.sample(range(len(headings)), len(headings))
    lines = [
        "\t".join(str(row[c]) for c in order) for row in [headings, *random.sample(rows, len(rows))]
    ]
    (path := tmp_path_factory.mktemp("shuffled") / "file.txt").write_text("\n".join(lines), "utf-8")
    assert is_right(path)


@pytest.mark.parametrize(("title", "separator"), [("", "\t"), ("My copy\n", ";")])
def test_eurostat_with_single_years_flags_and_an_open_class(tmp_path, title, separator):
    lines = ["freq,unit,age,sex,geo\\TIME_PERIOD\t2010 \t2020 "]
    for age in ["Y_LT1", *(f"Y{age}" for age in range(1, 100)), "Y_OPEN", "UNK", "TOTAL"]:
        count = ": " if age[1:].isdecimal() and int(age[1:]) > 89 else "100000 ep"
        lines += [f"A,NR,{age},T,{geo}\t: \t{count}" for geo in ("EL", "ES")]
    text = title + "\n".join(lines).replace("\t", separator)
    (tmp_path / "estat.tsv.gz").write_bytes(gzip.compress(text.encode()))
    assert read_pyramids(tmp_path, "Greece").to_dict("list") == {2020: [500, *[1000] * 6, 2600]}
    assert read_indicator(tmp_path, "GRC", 2020, indicator="Y7") == 100_000


def test_a_workbook_joins_its_estimates_to_its_medium_variant(tmp_path):
    book = Workbook()
    for title, year, scale in (
        ("Estimates", 2020, 1),
        ("High", 2030, 2),
        ("Medium variant", 2030, 1),
    ):
        sheet = book.create_sheet(title)
        sheet.append(["Country", "Year", *BANDS])
        sheet.append(["Greece", year, *across("T", 2020, "Greece", scale)])
    book.save(tmp_path / "both.xlsx")
    assert np.allclose(read_pyramids(tmp_path, "Greece")[[2020, 2030]].T, EXPECTED)


def test_columns_lined_up_with_spaces(save):
    lines = ["{}, Population size (abridged)\tLast modified: 1 May 2024;  Protocol: v6 (2017)", ""]
    rows = [["2020", band(a), *(f"{people(a, sex):.2f}" for sex in "FMT")] for a in STARTS]
    headings = ["Year", "Age", "Female", "Male", "Total"]
    text = "\n".join(lines + ["".join(c.rjust(12) for c in row) for row in [headings, *rows]])
    assert is_right(save(text.format("Greece"), "Population5.txt"))
    with pytest.raises(DataError, match="no column of countries"):
        read_pyramids(save(text.format("Northern Greece"), "Population5.txt"), "Greece")


def workbook(path, sheets):
    book = Workbook()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(path)
    return path


def test_the_first_worksheet_does_not_pass_for_the_workbook(tmp_path):
    def sheets(*titles):
        tables = {title: [["Country", 2020], ["Chad", n]] for n, title in enumerate(titles)}
        return workbook(
            tmp_path / "book.xlsx", {"Editions": [["Year", "Pages"], [2020, 9]], **tables}
        )

    with pytest.raises(DataError, match="2 indicators for this country, such as 'GDP' and 'Pop"):
        read_indicator(sheets("GDP", "Population"), "Chad", 2020)
    assert (
        read_indicator(
            sheets(*(f"Sheet {n}" for n in range(15))), "Chad", 2020, indicator="Sheet 14"
        )
        == 14
    )
    assert read_indicator(sheets("Males", "Females", "Total"), "Chad", 2020) == 2
    both = {"Deaths": one_place(scale=2), "Totals": [["Country", 2020], ["Greece", 1]]}
    assert is_right(workbook(tmp_path / "book.xlsx", {**both, "People": one_place()}))


def one_place(heading="Value", place="Greece", scale=1):
    rows = [[place, 2020, "Total", band(a), people(a) / scale] for a in STARTS]
    return [["Country", "Year", "Sex", "Age", heading], *rows]


def test_a_unit_is_never_guessed_in_silence(save):
    region = save(one_place(place="Attica"))
    with pytest.raises(DataError, match="people or thousands, and adds up to 11,"):
        read_pyramids(region, "Attica")
    assert np.allclose(read_pyramids(region, "Attica", unit="people")[2020], EXPECTED)
    with pytest.warns(UserWarning, match="We took it to count thousands"):
        read_pyramids(save(one_place(place="Attica", scale=1000)), "Attica")
    everyone = read_pyramids(save(one_place(place="World", scale=0.001)), "World")
    assert np.allclose(everyone[2020] / 1000, EXPECTED)
    stated = save(one_place("Population (thousands)", "Attica", 1000))
    assert np.allclose(read_pyramids(stated, "Attica")[2020], EXPECTED)
    assert is_right(save(one_place("Population (millions)", scale=1e6)))
    wrong = save(one_place("Population (thousands)"))
    with pytest.raises(DataError, match="says that it counts thousands.*looks like people"):
        read_pyramids(wrong, "Greece")
    assert is_right(wrong, unit="people")
    with pytest.raises(DataError, match="unit must be"):
        read_pyramids(wrong, "Greece", unit="%")
    with pytest.warns(UserWarning, match="far from the country's population of about 10,"):
        read_pyramids(save(one_place("Urban population", scale=2)), "Greece")


@pytest.mark.parametrize(
    ("rows", "name", "message"),
    [
        (one_place("Deaths"), "file.csv", "'Deaths', not numbers of people"),
        (one_place("Share of population"), "file.csv", "not numbers of people"),
        (one_place(scale=10 * sum(EXPECTED)), "file.csv", "seems to hold percentages"),
        (one_place(scale=100), "file.csv", "far from the country's population.*such as deaths"),
        (
            [
                ["LocID", "Year", *BANDS],
                [300, 2020, *across("T", 2020, "Greece", 10 * sum(EXPECTED))],
            ],
            "both.csv",
            "seems to hold percentages",
        ),
        (LAYOUTS["Greece-2020"], "Ghana-2020.csv", "no column of countries"),
        (LAYOUTS["Greece-2020"], "Greece.csv", "which year"),
        (LAYOUTS["Greece-2020"], "Greece-2019.csv", "years that end in 0.*cover 2019"),
        ([row[:2] for row in LAYOUTS["Greece-2020"]], "Greece-2020.csv", r"have: .* \(men\)"),
        (headed("Country,Year,Value", [["Greece", 2020, 1]]), "file.csv", "has no ages"),
    ],
)
def test_what_is_not_a_pyramid_says_why(save, rows, name, message):
    with pytest.raises(DataError, match=message):
        read_pyramids(save(rows, name), "Greece")


INDICATORS = {
    "long": "Country Name,Country Code,Year,Value\nChad,TCD,2019,1\nChad,TCD,2020,2.5",
    "named": "Entity,Code,Year,Fertility rate\nAfrica,,2020,4\nChad,TCD,2020,2.5",
    "DataBank": "Series Name,Country Name,Time,Time Code,Value\nA,Chad,2020,YR2020,2.5",
    "years down": "Year,Benin,Chad\n2019,1,1\n2020,4,2.5",
    "a title": "Births in Chad\n\nDATE,SPDYNTFRT\n2019-01-01,1\n2020-01-01,2.5",
    "no heading for countries": ",2019,2020\nWorld,2,2\nChad,1,2.5",
    "unknown headings": "Land;Jahr;Wert\nBenin;2020;4,5\nChad;2020;2,5",
    "its own codes": "Area Code,Code,Area,Year,Value\n39,39,Chad,2020,2.5",
    "years with a space": "Country,Year,Value\nChad,2\xa0020,2.5",
    "years within headings": "Rank,Country,2019 Births,2020 Births\n1,Chad,1,2.5",
    "Data360": "STRUCTURE,FREQ,REF_AREA,REF_AREA_LABEL,INDICATOR,INDICATOR_LABEL,SEX,AGE,"
    "TIME_PERIOD,OBS_VALUE,UNIT_MULT,UNIT_MULT_LABEL\nx,A,TCD,Chad,WB_WDI_A,A,_T,_T,2020,2.5,0,Units",
    "Gapminder": "country,2019,2020\nBenin,12.3M,1.2B\nChad,2k,0.0025k",
    "a range beside the figure": ",Ratio,Ratio\nCountry,2020,2019\nChad,2.5 [1-9],3 [1-9]",
    "a per cent sign and a footnote": "Country,2020\nBenin¹,1%\nChad (2),2.5%",
    "UNICEF": "REF_AREA:Geographic area,SEX:Sex,TIME_PERIOD:Time period,OBS_VALUE:Value\n"
    "TCD: Chad,F: Female,2020,3\nTCD: Chad,_T: Total,2020,2.5",
    "UN goals": "GeoAreaCode,GeoAreaName,TimePeriod,Value,Location,Sex\n"
    "148,Chad,2020,3,URBAN,BOTHSEX\n148,Chad,2020,2.5,ALLAREA,BOTHSEX\n148,Chad,2020,1,ALLAREA,MALE",
    "UN yearbook": "Region/Country/Area,,Year,Value,Source\n148,Chad,2020,2.5,UN\n1,All,2020,1,UN",
    "pipes": "#YR|GEO_ID|NAME|TFR\n2020|W1TD|Chad|2.5",
    "a multiplier": "REF_AREA,TIME_PERIOD,OBS_VALUE,UNIT_MULT\nTCD,2020,0.0025,3",
    "codes with labels": "geo: Place,TIME_PERIOD: Time,OBS_VALUE\nTD: Tchad,2020,2.5",
    "old OECD": "LOCATION,Country,TIME,Time,Unit,PowerCode Code,PowerCode,Value,Flags\n"
    "TCD,Tchad,2020,2020,Births,0,Units,2.5,",
    "WHO observatory": "IndicatorCode,Indicator,ParentLocation,Location type,SpatialDimValueCode,"
    "Location,Period type,Period,IsLatestYear,Dim1 type,Dim1,Dim1ValueCode,FactValueNumeric,"
    "FactValueNumericLow,Value\n"
    + "\n".join(
        f"A_1,A,Africa,Country,TCD,Chad,Year,2020,true,Sex,{sex},SEX_{code},{n},1,{n} [1-9]"
        for sex, code, n in (("Male", "MLE", 2), ("Both sexes", "BTSX", 2.5), ("Female", "FMLE", 3))
    ),
    "WHO data": "IND_ID,DIM_TIME,DIM_GEO_CODE_M49,IND_NAME,GEO_NAME_SHORT,DIM_SEX,AMOUNT_N,"
    "AMOUNT_NL,AMOUNT_NU\n9A,2020,148,A,Chad,TOTAL,2.5,1,9\n9A,2020,148,A,Chad,FEMALE,3,1,9",
    "IMF": "WEO Country Code,ISO,WEO Subject Code,Country,Subject Descriptor,Units,Scale,2019,2020,"
    "Estimates Start After\n628,TCD,LP,Chad,Population,Persons,Millions,n/a,2.5,2019",
}


@pytest.mark.parametrize("layout", INDICATORS)
def test_every_layout_gives_the_same_figure(save, layout):
    path = save(INDICATORS[layout])
    assert read_indicator(path, "Chad", 2020) == read_indicator(path, "TCD", 2020) == 2.5


def test_columns_and_labels_are_chosen_by_name(save):
    path = save("country,isocode,year,currency,pop,cn\nChad,TCD,2019,Franc,15.9,60000.5")
    assert read_indicator(path, "Chad", 2019, indicator="cn") == 60000.5
    with pytest.raises(DataError, match="2 indicators for this country, such as 'cn' and 'pop'"):
        read_indicator(path, "Chad", 2019)
    assert read_indicator(save("Country,Year,Income\nChad,2019,1990"), "Chad", 2019) == 1990
    path = save("Country,Time,Apples [A.1],Pears [P.1]\nChad,2019,1,2")
    assert [read_indicator(path, "Chad", 2019, indicator=one) for one in ("apples", "P.1")] == [
        1,
        2,
    ]
    path = save(INDICATORS["WHO data"])
    assert read_indicator(path, "Chad", 2020, indicator=["A", "women"]) == 3


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Country,Year,Sex,Value\nChad,2020,F,1\nChad,2020,M,2", "sex is 'F' or 'M'"),
        ("Country,Year,Survey,Value\nChad,2020,A,1\nChad,2020,B,2", "Survey is 'A' or 'B'"),
        ("Country,Year,Sex,Value\nChad,2019,Total,1\nChad,2020,Male,2", "no figure for 2020"),
        ("Country,Year,Series,Value\nChad,2019,A,1\nChad,2020,B,2", "2 indicators"),
        ("Country,Date,Value\nChad,2020-01-01,1\nChad,2020-02-01,2", "one figure for each year"),
        ("Country,Period,Value\nChad,2015-2020,1", "'2015-2020' is not a single year"),
        ("Country,GDP at prices of 2020\nChad,1", "no column of years"),
        ("Country,2010-2015,2015-2020,Census\nChad,1,2,2020", "periods such as 2010-2015"),
        (
            "Country,Year,Sex,Value\nChad,2019,F,1\nChad,2019,M,2\nChad,2020,M,2",
            "sex is 'F' or 'M'",
        ),
        ("Country,Indicator,Series Code,2020\nChad,A,B,1\nChad,A,C,2", r"'A' \('B'\) and 'A' \('C"),
        ('[{"page": 1}, [{"country": "Chad"}]]', "is JSON"),
        ('<?xml version="1.0"?>\n<Root/>', "is XML"),
        ("Year,Benin,Togo\n2020,1,2", "no country 'Chad'"),
        ("Year,Value\n2020,1", "no column of countries"),
        ("Country,Year,Grade\nChad,2020,good", "no column of numbers"),
    ],
)
def test_an_ambiguous_figure_names_its_cause(save, text, message):
    with pytest.raises(DataError, match=message):
        read_indicator(save(text), "Chad", 2020)


def test_one_country_does_not_pass_for_another(save):
    with pytest.raises(DataError, match="no country 'Gambia'"):  # GM is Germany's FIPS code.
        read_indicator(
            save("country_code,country_name,year,tfr\nGM,Germany,2020,1"), "Gambia", 2020
        )
    with pytest.raises(DataError, match="no column of countries"):
        read_indicator(save("Year,Value\n2020,1.5", "GDP per head.csv"), "Peru", 2020)
    both = save("Country,2020\nMicronesia,1\nMicronesia (Fed. States of),2")
    assert read_indicator(both, "Micronesia (Fed. States of)", 2020) == 2
    path = save("Year,Value\n2020,1.5", "South Sudan.csv")
    assert read_indicator(path, "SSD", 2020) == 1.5
    with pytest.raises(DataError, match="no column of countries"):
        read_indicator(path, "Sudan", 2020)


@pytest.mark.parametrize(
    ("name", "code"),
    [
        ("Korea, Dem. People's Rep.", "PRK"),
        ("Dem. People’s Republic of Korea", "PRK"),
        ("Korea, Republic of", "KOR"),
        ("Korea, South", "KOR"),
        ("Congo, Dem. Rep.", "COD"),
        ("Congo, Rep.", "COG"),
        ("Micronesia, Fed. Sts.", "FSM"),
        ("Iran (Islamic Republic of)", "IRN"),
        ("China, Hong Kong SAR", "HKG"),
        ("China, Taiwan Province of China", "TWN"),
        ("China, People's Republic of", "CHN"),
        ("Virgin Islands (U.S.)", "VIR"),
        ("Kosovo", "XKX"),
    ],
)
def test_publishers_spellings_meet_their_codes(save, name, code):
    for written, asked in ((name, code), (code, name)):
        path = save([["Country", 2020], ["Chad", 1], [written, 2]])
        assert read_indicator(path, asked, 2020) == 2


def zipped(parts):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in parts.items():
            archive.writestr(name, text)
    return content.getvalue()


def test_archives_are_opened_whatever_they_are_called(tmp_path):
    text, book = INDICATORS["long"], (FIXTURES / "download.xls").read_bytes()
    beside = {"Metadata_API.csv": "\0", "__MACOSX/._API.csv": "\0", "readme.txt": "Hello"}
    for content in (
        *(gzip.compress(text.encode("utf-16")), zipped({**beside, "in/API.csv": text})),
        *(book, zipped({"API.xls": book})),
    ):
        (tmp_path / "file.bin").write_bytes(content)
        assert read_indicator(tmp_path / "file.bin", "Chad", 2020) == 2.5


def test_the_notes_in_a_bulk_archive_are_passed_over(tmp_path):
    parts = {
        "Country.csv": "Country Code,Short Name,Base year,Latest census\nTCD,Chad,2017,2009",
        "Data.csv": "Country Name,Country Code,Indicator Code,2020\nChad,TCD,A,2.5\nChad,TCD,B,1",
        "footnote.csv": "CountryCode,SeriesCode,Year,DESCRIPTION\nTCD,A,YR2020,A guess",
        "series-time.csv": "SeriesCode,Year,DESCRIPTION\nA,YR2020,Revised",
    }
    (tmp_path / "all.zip").write_bytes(zipped(parts))
    assert read_indicator(tmp_path, "Chad", 2020, indicator="A") == 2.5


def test_a_folder_may_hold_a_download_both_packed_and_unpacked(save, tmp_path):
    (tmp_path / "API_A.zip").write_bytes(zipped({"API_A.csv": INDICATORS["long"]}))
    assert read_indicator(tmp_path, "Chad", 2020) == 2.5
    save(INDICATORS["long"], "API_A.csv")
    assert read_indicator(tmp_path, "Chad", 2020) == 2.5


def test_an_xls_gives_rows_and_so_does_text_that_is_called_one(save):
    assert read_rows(FIXTURES / "download.xls") == [
        [],
        ["", "Country Name", "Country Code", "2019", "2020"],
        ["", "Chad", "TCD", "", "2.5"],
    ]
    rows = [["Last Name", "Student ID"], ["Müller", "007"]]
    assert read_rows(save(rows, "class.xls", "UTF-16 and tabs")) == rows


LONG = INDICATORS["long"] + "".join(f"\nBenin,BEN,2020,{number}" for number in range(3000))


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (gzip.compress(LONG.encode())[:-500], "cut short"),
        (gzip.compress(LONG.encode())[:-500] + bytes(4), "damaged or cut short"),
        (zipped({"a.csv": LONG})[:-500], "damaged or cut short"),
        (zipped({"a.pdf": "x"}), "no CSV file or workbook"),
        (gzip.compress(zipped({"a.csv": LONG})), "Unpack it"),
        (gzip.compress(b""), "is empty"),
        (gzip.compress(b"a")[:-4] + b"\xff" * 4, "limit of 2,000 MB"),
    ],
    ids=range(7),
)
def test_a_bad_archive_says_why(tmp_path, content, message):
    (tmp_path / "file.gz").write_bytes(content)
    with pytest.raises(DataError, match=message):
        read_indicator(tmp_path / "file.gz", "Chad", 2020)


def test_unpacked_bytes_are_counted_whatever_a_file_declares(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "MAX_UNPACKED", 20_000)
    understated = gzip.compress(LONG.encode()) + gzip.compress(b"\n")
    for content in (understated, zipped({"a.csv": LONG})):
        (tmp_path / "file").write_bytes(content)
        with pytest.raises(DataError, match="once unpacked, is larger than the limit"):
            read_indicator(tmp_path / "file", "Chad", 2020)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "cp1252"])
def test_a_row_far_down_a_stream_is_found_and_numbered(tmp_path, monkeypatch, encoding):
    monkeypatch.setattr(delimited, "_BLOCK", 1001)
    text = LONG + '\n"Côte\nd\'Ivoire",CIV,2020,4.5\nTogo,TGO,2020,many'
    (path := tmp_path / "file.csv").write_bytes(text.replace("\n", "\r\n").encode(encoding))
    assert read_indicator(path, "Côte d'Ivoire", 2020) == 4.5
    with pytest.raises(DataError, match="row 3005, year 2020: 'many' is not a number"):
        read_indicator(path, "Togo", 2020)


def test_skimming_loses_no_row_and_no_name(save, monkeypatch):
    monkeypatch.setattr(delimited, "_BLOCK", 200)
    monkeypatch.setattr(tables, "FIRST_ROWS", 5)
    odd = ["", "A footnote", '"Two\nlines",XXA,2020,1', '"Korea, Rep.",KOR,2020,1,', "NA,,2020,1"]
    lines = ["Country,Code,Year,Value"]
    for year in range(1900, 1940):
        lines += [
            *["Benin,BEN,2020,1"] * year.bit_count() * 5,
            odd[year % 5],
            f" Chad,TCD,{year},7",
        ]
    path = save("\n".join([*lines, *["Togo,0768,2020,1"] * 50, "Chad,TCD,2020,x"]))
    search = tables.Search("Chad")
    with path.open("rb") as stream:
        search.add(stream, path.name)
    whole = {i: row for i, row in enumerate(read_rows(path)) if row[:1] == ["Chad"]}
    assert search.tables()[0].rows == whole and len(whole) == 41
    with pytest.raises(DataError, match=r"nearest names are: Togo \(0768\)"):
        read_indicator(path, "Toga", 2020)


def test_a_stray_cell_in_a_far_corner_is_refused(tmp_path):
    book = Workbook()
    book.active["A1"] = book.active["XFD1048576"] = 1
    book.save(tmp_path / "book.xlsx")
    with pytest.raises(DataError, match="cells very far apart"):
        read_indicator(tmp_path, "Chad", 2020)


CELLS = [
    "Country",
    "Year",
    "Age",
    "Sex",
    "Value",
    "Chad",
    "2020",
    "0-4",
    "65+",
    "M",
    "1.5",
    "",
    "x",
]


@settings(max_examples=200)
@given(st.lists(st.lists(st.sampled_from(CELLS), max_size=5), max_size=4))
def test_any_rows_give_a_figure_or_a_message(tmp_path_factory, rows):
    path = tmp_path_factory.getbasetemp() / "any.csv"
    path.write_text("\n".join(map(",".join, rows)))
    for read in (lambda: read_indicator(path, "Chad", 2020), lambda: read_pyramids(path, "Chad")):
        try:
            assert read() in (1.5, 2020)
        except DataError as error:
            assert "any.csv" in str(error) or "years that end in 0" in str(error)
