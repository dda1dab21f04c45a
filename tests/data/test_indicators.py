"""World Bank downloads, in miniature and with made-up figures."""

import numpy as np
import pytest

from olgbook.data import DataError, read_indicator

HEAD = ["Country Name", "Country Code", "Indicator Name", "Indicator Code"]
SERIES = ["Things, total", "XX.THING"]
ROWS = [
    [*HEAD, "2000", "2001", "2002", "2003", "2004", ""],
    ["Côte d'Ivoire", "CIV", *SERIES, 1.234, 1234567.5, "", "", -0.25, ""],
    ["Korea, Rep.", "KOR", *SERIES, 2.5, 3.5, 4.5, "", "", ""],
    ["Niger", "NER", *SERIES, "", "", "", "", "", ""],
    ["Nigeria", "NGA", *SERIES, 0, 7, 8, 9, 10, ""],
]


def test_however_it_was_saved(save, way):
    path = save(ROWS, way=way)
    figures = [read_indicator(path, "CIV", year) for year in (2000, 2001, 2004)]
    assert figures == [1.234, 1234567.5, -0.25]


@pytest.mark.parametrize("name", ["Korea, Rep.", " korea rep ", "kor", "KR", 410, "South Korea"])
def test_a_country_by_name_or_code(save, name):
    assert read_indicator(save(ROWS), name, np.int64(2001)) == 3.5


def test_accents_do_not_matter_and_zero_is_a_figure(save):
    assert read_indicator(save(ROWS), "Cote d’Ivoire", "2000") == 1.234
    assert read_indicator(save(ROWS), "Nigeria", 2000) == 0


@pytest.mark.parametrize(
    ("country", "year", "message"),
    [
        ("Nigera", 2000, r"nearest names are: Nigeria \(NGA\); Niger \(NER\)"),
        ("Korea", 2000, "nearest names are: Korea, Rep."),
        ("CIV", 2003, "row 2.*no figure for 2003.*2000, 2001, 2004"),
        ("NGA", 2030, "2002, 2003, 2004"),
        ("Niger", 2001, "none for any year"),
        ("", 2001, "Give the name"),
    ],
)
def test_what_is_absent_gets_the_nearest(save, country, year, message):
    with pytest.raises(DataError, match=message):
        read_indicator(save(ROWS), country, year)


@pytest.mark.parametrize(("country", "year"), [(None, 2000), ("NGA", 2000.5), ("NGA", True)])
def test_arguments_of_the_wrong_type(save, country, year):
    with pytest.raises(TypeError, match="must be"):
        read_indicator(save(ROWS), country, year)


def test_a_databank_download_with_several_indicators(save):
    path = save(
        "Series Name,Series Code,Country Name,Country Code,2000 [YR2000],2001 [YR2001]\n"
        "Apples,A.1,Chad,TCD,1.5,..\nPears,P.1,Chad,TCD,2.5,3\n,,,,,\nLast Updated: today\n"
    )
    assert read_indicator(path, "Chad", 2000, indicator="p.1") == 2.5
    assert read_indicator(path, "Chad", 2000, indicator="apples") == 1.5
    with pytest.raises(DataError, match="2 indicators"):
        read_indicator(path, "Chad", 2000)
    with pytest.raises(DataError, match="nearest are: 'Pears"):
        read_indicator(path, "Chad", 2000, indicator="Peas")
    with pytest.raises(DataError, match="no figure for 2001"):
        read_indicator(path, "Chad", 2001, indicator="A.1")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("name;2000;2001\nChad;1.234;5,5", 1234),
        ("name;2000;2001\nChad;1.234;5.5", 1.234),
        ("name;2000\nChad;1,234", 1.234),
        ('name,2000,2001\nChad,"1,234","1,234,567"', 1234),
        ('name,2000\nChad,"12,34,567"', 1234567),
        ("name;2000\nChad;1\u202f234,5", 1234.5),
        ("name;2000\nChad;−1,5E+03", -1500),
    ],
)
def test_other_numbers_settle_a_doubtful_mark(save, text, expected):
    assert read_indicator(save(text), "Chad", 2000) == expected


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("name;2000\nChad;1.234", "row 2, year 2000: '1.234' could mean 1.234 or 1234"),
        ('name,2000\nChad,"1,234"', "could mean"),
        ("name;2000;2001\nChad;1.234.567;15.25", "point between thousands"),
        ("name,1999,2000\nChad,1,inf", "'inf' is not a number"),
        ("name,2000\nChad,1e999", "not a number"),
        ("name,2000\nChad,1,5", "row 2 has more cells"),
        ("name,Series Name,1999,2000,2001\nChad,Things, total,1,2", "under 1999"),
        ("name,2000\nChad,1\nChad,2", "row 3 has the same country"),
        ("name,2000,2000\nChad,1,2", "two columns are headed 2000"),
        ("Country Code,Region\nTCD,Africa", "no column of years"),
        ("name,age,2000\nChad,0-4,1\nChad,5-9,2", "read_pyramids"),
    ],
)
def test_nothing_doubtful_is_guessed(save, text, message):
    with pytest.raises(DataError, match=message):
        read_indicator(save(text), "Chad", 2000)
