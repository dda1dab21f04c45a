"""UN population files, in miniature and with made-up figures, and the model that runs on them."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from olgbook import kenya
from olgbook.data import DataError, read_pyramids, run_kenya

# The figures here are nothing like the real country's.
pytestmark = pytest.mark.filterwarnings("ignore:The figures for .* far from")

AGES = [f"{age}-{age + 4}" for age in range(0, 100, 5)] + ["100+"]
PAST, FUTURE = range(1990, 2021, 5), range(2025, 2071, 5)


def people(sex, band, year):
    return 1000.125 - 40 * band + (year - 1990) + 7 * (sex == "F")


def rows(sex, years, ages=AGES, places=((384, "Côte d'Ivoire"), (4, "Afghanistan"))):
    body = [
        [code, name, age, *(people(sex, band, year) + (code == 4) for year in years)]
        for code, name in places
        for band, age in enumerate(ages)
    ]
    return [["country_code", "name", "age", *map(str, years)], *body]


@pytest.fixture
def files(save):
    def write(way="plain", future=FUTURE, **options):
        return [
            save(rows(sex, years, **options), f"pop{sex}{part}.txt", way)
            for sex in "MF"
            for part, years in (("", PAST), ("projMed", future))
        ]

    return write


def expected():
    bands = [[0], [1, 2], [3, 4], [5, 6], [7, 8], [9, 10], [11, 12], range(13, 21)]
    columns = {
        year: [sum(people(sex, band, year) for band in group for sex in "MF") for group in bands]
        for year in range(1990, 2071, 10)
    }
    return pd.DataFrame(columns, index=pd.Index(kenya.AGE_GROUPS, name="Age"))


def test_sexes_are_added_and_projections_joined_however_saved(files, way):
    pd.testing.assert_frame_equal(read_pyramids(files(way), "cote d'ivoire"), expected())


@pytest.mark.parametrize("country", [384, "384", "CIV", "ci", "Ivory Coast"])
def test_any_code_and_any_order_of_files(files, country):
    assert read_pyramids(reversed(files()), country).equals(expected())


@pytest.mark.parametrize(
    "dates",
    [
        ("9-May", "Oct-14"),
        ("05-Sep", "14-Oct"),
        ("5/9/2024", "10/14/2024"),
        ("05.09.2014", "01.10.2014"),
        ("2009-05-09 00:00:00", "2009-10-14 00:00:00"),
        ("05. Sep", "Okt 14"),
        ("05.сен", "окт.14"),
        ("5月9日", "10月14日"),
        ("45421", "41913"),
        ("5–9", "'10-14"),
    ],
)
def test_ages_that_became_dates(files, dates):
    assert read_pyramids(files(ages=[AGES[0], *dates, *AGES[3:]]), 384).equals(expected())


def test_a_year_in_two_files_and_a_file_given_twice_count_once(files):
    paths = files(future=range(2020, 2071, 5))
    assert read_pyramids([*paths, paths[0]], 384).equals(expected())


@pytest.mark.filterwarnings("ignore:.*far from the country")
def test_files_need_not_be_named_for_their_sex(files):
    paths = [path.rename(path.with_name(f"{i}.txt")) for i, path in enumerate(files())]
    assert read_pyramids(paths, 384).equals(expected())


@pytest.mark.filterwarnings("ignore:.*far from the country")
def test_one_file_of_both_sexes_by_single_years(save):
    table = [["name", "age", "2000"], *(["Chad", str(age), 1] for age in range(101))]
    assert read_pyramids(save(table, "both.csv"), "TCD")[2000].tolist() == [5, *[10] * 6, 36]
    by_sex = [["sex", *table[0]], *([sex, *row] for sex in ("Male", "F") for row in table[1:])]
    assert read_pyramids(save(by_sex), "Chad")[2000].sum() == 202


def test_half_a_population_is_never_returned(files, save):
    men, men_later, women, women_later = files()
    for paths in ([men], [men, men], [men, women, men_later], [save(rows("M", PAST))]):
        with pytest.raises(DataError, match="one set of figures for men and one for women"):
            read_pyramids(paths, 384)
    with pytest.raises(DataError, match="one set of figures"):
        read_pyramids([men, women, save(rows("F", PAST), "males.csv")], 384)
    with pytest.raises(DataError, match="different projections"):
        read_pyramids([men_later, women_later.rename(women.with_name("popFprojHigh.txt"))], 384)
    with pytest.raises(DataError, match="No population files"):
        read_pyramids([], 384)


@pytest.mark.parametrize(
    ("ages", "message"),
    [
        (AGES[:3] + AGES[4:], "row 5: no row has the ages 15-19"),
        (AGES[:-3], "no row has the ages from 90 up"),
        ([*AGES, "80+"], "row 23: the ages '80\\+' overlap"),
        ([*AGES, "5-9"], "row 23: the age '5-9' is also in row 3"),
        (["0-9", *AGES[2:]], "row 2: '0-9' does not fit"),
        (["0-4", "3-Mar", *AGES[2:]], "row 3: '3-Mar' is not an age group"),
    ],
)
def test_every_age_is_counted_once(files, ages, message):
    with pytest.raises(DataError, match=message):
        read_pyramids(files(ages=ages), 384)


@pytest.mark.parametrize(("cell", "message"), [("", "missing"), (-1, "cannot be"), ("x", "not a")])
def test_a_bad_count_names_its_row_and_year(files, save, cell, message):
    paths, table = files(), rows("M", PAST)
    table[4][5] = cell
    save(table, "popM.txt")
    with pytest.raises(DataError, match=f"popM.txt, row 5, year 2000.*{message}"):
        read_pyramids(paths, 384)


def test_unknown_shared_and_missing_names(files, save):
    with pytest.raises(DataError, match=r"nearest names are: Afghanistan \(4\)"):
        read_pyramids(files(), "Afganistan")
    paths = files(places=[(901, "Twin"), (902, "Twin")])
    with pytest.raises(DataError, match=r"Twin \(901\) or Twin \(902\)"):
        read_pyramids(paths, "Twin")
    save(rows("M", PAST, places=[(902, "Twin")]), "popM.txt")
    assert read_pyramids(paths, "Twin").equals(expected())
    with pytest.raises(DataError, match="popM.txt has no rows for Twin"):
        read_pyramids(paths, 901)


def test_the_papers_pyramids_give_the_papers_model():
    projection = run_kenya(kenya.WITH_AIDS.to_frame())
    assert projection.params == kenya.Params()
    assert projection.left_out.max() == 0
    assert {"productivity", "children"} <= set(projection.borrowed)
    mine = run_kenya(kenya.WITH_AIDS.to_frame(), kenya.Params(productivity=732))
    assert "productivity" not in mine.borrowed and "fall of" not in mine.notes[0]


def test_immigrants_are_left_out_and_counted():
    frame = kenya.WITH_AIDS.to_frame()
    frame.loc["25-34", 2010] = frame.at["15-24", 2000] + 5000
    before = frame.copy()
    projection = run_kenya(frame)
    assert projection.left_out[2010] == pytest.approx(5000 / frame[2010].sum())
    assert "aged 25-34 in 2010" in repr(projection) and "too many" in repr(projection)
    assert frame.equals(before)


def test_unusable_pyramids_name_the_fault():
    frame = kenya.WITH_AIDS.to_frame()
    with pytest.raises(DataError, match="year 2070 is missing"):
        run_kenya(frame.drop(columns=2070))
    frame.loc["65+", 2000] = 0
    with pytest.raises(DataError, match=r"aged 65\+ in 2000"):
        run_kenya(frame)


@settings(max_examples=40)
@given(st.floats(-0.3, 0.4), st.floats(0.6, 1.3), st.floats(1e-2, 1e5))
def test_any_population_gives_an_equilibrium(births, cohort_growth, size):
    age, decade = np.ogrid[:8, :9]
    counts = size * (1 + births) ** (decade - age) * cohort_growth**age
    frame = pd.DataFrame(counts, index=kenya.AGE_GROUPS, columns=range(2020, 2101, 10))
    projection = run_kenya(frame, first_year=2020)
    assert np.isfinite(projection.to_frame().to_numpy()).all()
    assert max(kenya.residuals(projection.params, projection.solution).values()) < 1e-6
    first, last = projection.solution.population[[0, -1]]
    assert ("shrinks" in repr(projection)) == (last < first)
