"""From a sheet to parameters, a report and exported tables."""

import csv
import io
import math
import re
from dataclasses import fields, replace

import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.integrate import quad

from olgbook import NoEquilibrium, data, gender, kenya, printed, vsl
from olgbook.data.facts import DEFINITIONS, GENDER_FACTS
from olgbook.ledger.gender import ROWS
from olgbook.show.country_report import show_report
from olgbook.show.upload import Upload

JAPAN, BENIN = (data.read_country(data.shipped_sheet(name)) for name in ("japan", "benin"))
HOSTILE = r"=<img src=x onerror=alert(1)> $a$ \input{x} 5% & #_^~"


def small():
    country = data.Country("Small").with_fact("population", 2, "million")
    return country.with_fact("output", 10, "US$ billion")


def assert_printed(paper, table, row, column, value):
    digits = printed.digits(paper, table).at[row, column]
    assert abs(value - float(digits)) <= printed.rounding_error(digits) * 1.001


@pytest.mark.parametrize("rho", [0.01, 0.02, 0.03])
def test_japans_sheet_gives_the_papers_tables(rho):
    params = data.calibrate_vsl(JAPAN.with_fact("time_preference", rho, "share")).params
    assert params == vsl.Params(time_preference=rho)
    for row in ("Consumption", "Output", "Capital"):
        assert_printed("vsl", "1", row, f"ρ = {rho}", getattr(vsl.solve(params), row.lower()))
    for fall in printed.digits("vsl", "2"):
        value = vsl.value_of_life(params, float(fall))
        assert_printed("vsl", "2", f"ρ = {rho}: value of a life, $", fall, value)


@pytest.mark.parametrize(
    ("table", "policy"),
    [
        ("2", "More infrastructure"),
        ("4", "Child-care subsidy"),
        ("6", "More bargaining power"),
        ("7", "Equal time for daughters"),
    ],
)
def test_benins_sheet_gives_the_papers_tables(table, policy):
    params = data.calibrate_gender(BENIN).params
    assert vars(params) == pytest.approx(vars(gender.Params()))
    effects = gender.policy_effects(params).loc[policy]
    for row, name in zip(printed.digits("gender", table).index, ROWS.values(), strict=False):
        assert_printed("gender", table, row, "Benchmark", effects[name])


def test_the_sheet_has_a_row_for_every_target():
    assert set(GENDER_FACTS) == {spec.name for spec in fields(gender.Targets)}


def test_what_is_borrowed_is_listed():
    assert data.calibrate_vsl(JAPAN).borrowed == ["risk_aversion", "transition"]
    calibration = data.calibrate_vsl(small(), vsl.Params(time_preference=0.04))
    assert {"capital", "birth_rate", "depreciation"} <= set(calibration.borrowed)
    assert calibration.origins.at["time_preference", "Origin"] == "Your assumption"
    assert calibration.params.time_preference == 0.04
    assert calibration.params.productivity * 0.036**0.3 == pytest.approx(0.01)


def test_whatever_is_called_borrowed_has_benins_value():
    calibration = data.calibrate_gender(small().with_fact("fertility", 2.2, ""))
    assert gender.solve(calibration.params).fertility == pytest.approx(2.2)
    assert {"home_time", "tax_rate", "health_weight_ratio"} <= set(calibration.borrowed)
    assert set(calibration.params.to_frame().index) <= set(calibration.origins.index)
    for name in set(calibration.borrowed) & set(vars(calibration.params)):
        assert getattr(calibration.params, name) == getattr(gender.Params(), name)
    assert "each generation is smaller" in calibration.notes[0]
    assert data.calibrate_gender(BENIN, gender.corrected()).params.wages_given


def test_a_model_is_not_run_on_another_countrys_facts_alone():
    with pytest.raises(data.DataError, match="population and output"):
        data.calibrate_vsl(BENIN)
    with pytest.raises(data.DataError, match="Benin's under another name"):
        data.calibrate_gender(JAPAN)
    with pytest.raises(data.DataError, match="is a file. Read it first, with read_country"):
        data.country_report("japan.csv")


def test_a_shrinking_population_has_a_lower_value_and_a_note():
    calibration = data.calibrate_vsl(JAPAN.with_fact("birth_rate", 6, "per 1000"))
    assert "shrinks by 0.20%" in calibration.notes[0]
    assert 0 < vsl.value_of_life(calibration.params) < vsl.value_of_life(vsl.Params())


@pytest.mark.parametrize("births", [28, 33])
def test_fast_growth_gives_an_infinite_value_and_names_the_rows(births):
    sheet = JAPAN.with_fact("birth_rate", births, "per 1000")
    assert "time_preference is 2% (japan.csv, row 11)" in data.calibrate_vsl(sheet).notes[0]
    report = data.country_report(sheet)
    assert re.search(r"no finite value.*not below time preference \(2%\)", repr(report))
    papers, alive = report.tables["value_of_life"].to_numpy().T
    assert list(papers == math.inf) == [True, True, False, False, False]
    assert (alive < papers).all()


def test_the_value_to_people_alive_today_is_their_extra_consumption():
    p = vsl.Params()
    years = quad(lambda t: t * math.exp(-(p.time_preference + p.death_rate) * t), 0, math.inf)[0]
    direct = p.time_preference * years * vsl.solve(p).consumption * p.dollars_per_head
    alive = data.country_report(JAPAN).tables["value_of_life"].at["2%", "People alive today"]
    assert alive == pytest.approx(direct) == vsl.value_parts(p)["survivors"]


@pytest.mark.parametrize(
    ("fact", "value", "message"),
    [
        ("child_cost", 25, r"too high.*fertility is 5 births per woman \(benin.csv, row 12\)"),
        ("market_time", 60, r"no time for children.*home_time is 45% \(benin.csv, row 17\)"),
        ("health_share", 90, "sum to at most 1.*education_share is 17.1%"),
    ],
)
def test_facts_that_cannot_all_hold_name_their_rows(fact, value, message):
    country = BENIN.with_fact(fact, value, "%")
    with pytest.raises(NoEquilibrium, match=message):
        data.calibrate_gender(country)
    assert re.search(message.replace("_", " "), repr(data.country_report(country)))


def test_a_borrowed_fact_at_fault_is_called_borrowed():
    with pytest.raises(NoEquilibrium, match="child_cost is 10.5% .not on the sheet"):
        data.calibrate_gender(small().with_fact("fertility", 12, ""))


def test_slips_of_scale_are_pointed_out():
    notes = data.calibrate_vsl(JAPAN.with_fact("output", 5, "US$ billion")).notes
    assert "output per head" in notes[0] and "times output" in notes[1]
    assert "unusual" in data.calibrate_vsl(JAPAN.with_fact("death_rate", 8, "%")).notes[0]


def test_sensitivity_is_what_editing_the_sheet_gives():
    varied = data.country_report(JAPAN).tables["value_sensitivity"]
    edited = data.calibrate_vsl(JAPAN.with_fact("capital", 21.6, "US$ trillion")).params
    edited = replace(edited, transition=True)
    higher = varied.at["capital", "The paper's measure: higher"]
    assert higher == pytest.approx(vsl.value_of_life(edited))

    tables = data.country_report(BENIN).tables
    ranking, ranges = tables["policies"], tables["policy_sensitivity"]
    assert ranking["Per worker"].is_monotonic_decreasing
    assert ranking["Rank"].between(ranges["Best rank"], ranges["Worst rank"]).all()
    poorer = data.calibrate_gender(BENIN.with_fact("pay_ratio", 48, "%"), gender.corrected()).params
    gain = 100 * gender.effects(poorer, replace(poorer, pay_ratio=1)).growth_per_worker
    assert ranges.at["Equal pay", "Highest gain"] == pytest.approx(gain)
    assert ranges.at["Equal pay", "Moved most by"] == "pay ratio"


def test_an_impossible_policy_is_explained_and_the_rest_are_ranked():
    report = data.country_report(BENIN.with_fact("education_share", 2.5, "%"))
    assert "“Infrastructure, less education” is not possible here: education share" in repr(report)
    assert len(report.tables["policies"]) == len(gender.POLICIES) - 1


@settings(max_examples=12)
@given(st.fixed_dictionaries({}, optional={n: st.floats(0, 1) for n in DEFINITIONS}))
def test_any_usual_sheet_gives_a_report_without_nan(positions):
    country = small()
    for name, position in positions.items():
        _, unit, (low, high), kind = DEFINITIONS[name]
        value = round((low + position * (high - low)) * float(kind.factor(unit)), 4)
        country = country.with_fact(name, value, unit if kind.factor(unit) == 1 else "share")
    report = data.country_report(country)
    assert not any(frame.isna().any(axis=None) for frame in report.tables.values())
    assert not re.search(r"\b(nan|inf)\b", repr(show_report(report)))


def test_a_report_is_saved_whole_or_not_at_all(tmp_path):
    report = data.country_report(JAPAN, kenya.WITH_AIDS.to_frame())
    saved = report.save(tmp_path / "new")
    assert len(saved) == 1 + 2 * len(report.tables) and "schooling" in report.tables
    again = pd.read_csv(tmp_path / "new" / "value_of_life.csv", index_col=0)
    pd.testing.assert_frame_equal(again, report.tables["value_of_life"])
    saved[0].unlink()
    with pytest.raises(data.DataError, match="exists already"):
        report.save(tmp_path / "new")
    assert not saved[0].exists()


def test_text_stays_text_in_csv_and_latex():
    frame = pd.DataFrame({HOSTILE: [HOSTILE, -1.5, math.inf]}, index=[HOSTILE, "[1]", "a\n\nb"])
    header, first, second, third = csv.reader(io.StringIO(data.to_csv(frame)))
    assert header[1] == first[0] == first[1] == "'" + HOSTILE
    assert (second[1], third[1]) == ("-1.5", "infinite")
    unwrapped = re.sub(r"\\raggedright |\\allowbreak\{\}", "", data.to_latex(frame))
    lines = unwrapped.replace(r"\tabularnewline", r"\\").splitlines()
    assert lines[5:7] == [r"{[}1{]} & $-$1.5 \\", r"a b & infinite \\"]
    assert lines[4].endswith(
        r"\$a\$ \textbackslash{}input\{x\} 5\% \& \#\_\textasciicircum{}\textasciitilde{} \\"
    )


def test_text_stays_text_in_html(save):
    rows = [["fact", "value", "unit", "source"], ["country", HOSTILE]]
    rows += [["population", 1, "people", HOSTILE], ["output", 1, "US$"]]
    path = save(rows, "$a$ &img.csv")
    country, upload = data.read_country(path), Upload()
    pages = [
        country._repr_html_(),
        data.calibrate_vsl(country)._repr_html_(),
        upload._report(path.read_bytes(), "<img>.csv"),
        upload._report(f"fact,value\n{HOSTILE},1".encode(), "<img>.csv"),
    ]
    assert all("<img" not in page and "$a$" not in page for page in pages)
    assert "&lt;img src=x" in pages[2] and upload.country is None


def test_the_site_gets_a_sentence_and_no_control(monkeypatch):
    monkeypatch.setenv("BOOK_STATIC", "1")
    bundle = Upload()._repr_mimebundle_()
    assert set(bundle) == {"text/html", "text/plain"}
    assert not re.search("<(input|button)", bundle["text/html"])
