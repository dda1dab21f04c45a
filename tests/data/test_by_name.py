"""A report from a name alone: every country, and each figure against a separate calculation."""

import math
import pickle
import re
from dataclasses import replace

import numpy as np
import pytest
from scipy.integrate import quad

from olgbook import NoEquilibrium, data, gender, kenya, vsl, world
from olgbook.data.place import Place
from olgbook.data.reporting.subject import gather
from olgbook.show import country_panels
from olgbook.show.country_picker import country_picker
from olgbook.show.country_report import show_report

PANEL = world.panel()
OWN, TRANSFER, PAPERS = "From its life table", "By transfer", "The paper's measure"


@pytest.fixture(scope="module")
def reports():
    return {code: data.country_report(code) for code in world.countries().index}


def part(report, name):
    return " ".join(report._sections[name].lines)


def dollars(report):
    return report._sections["life"].plotted["value_measures"]["Dollars"]


def ghana(output, unit, source=""):
    sheet = data.Country("Ghana").with_fact("population", 32, "million")
    return sheet.with_fact("output", output, unit, source)


def test_every_country_has_a_report_in_words_and_rounded_numbers(reports):
    assert len(reports) == 187
    for report in reports.values():
        words = re.sub(r"data\.\w+", "", repr(report))
        assert not re.search(r"\b(nan|inf|None)\b|_|\de[+-]\d|\d\.\d{3}| -\d", words), report.name
        for section in report._sections.values():
            assert section.findings or section.notes[0].startswith("No finding: ")
            assert not any(frame.isna().any(axis=None) for frame in section.plotted.values())
        if report._sections["life"].findings:
            assert re.search(r"for 20\d\d.*of 2015, at market.*Borrowed", part(report, "life"))


def test_every_country_stays_within_the_pickers_axes(reports):
    for report in reports.values():
        for name, section in report._sections.items():
            for panel in country_panels.of_section(name, section.plotted, shared=True):
                for series in panel.series:
                    for values, (low, high) in ((series.x, panel.xlim), (series.y, panel.ylim)):
                        assert not ((values < low) | (values > high)).any(), (report.name, name)


@pytest.mark.parametrize("code", ["GHA", "QAT", "BDI", "PRK", "SSD"])
def test_a_report_is_shown_and_saved_without_nan(reports, code, tmp_path):
    assert not re.search(r"\b(nan|inf)\b", repr(show_report(reports[code])))
    assert not any(frame.isna().any(axis=None) for frame in reports[code].tables.values())
    assert len(reports[code].save(tmp_path)) == 1 + 2 * len(reports[code].tables)


def test_a_report_can_be_pickled(reports):
    again = pickle.loads(pickle.dumps(reports["GHA"]))
    assert repr(show_report(again)) == repr(show_report(reports["GHA"]))


def test_a_country_is_found_by_any_name_and_a_slip_gets_the_nearest(reports):
    for name in ("ivory coast", "CI", 384):
        assert repr(data.country_report(name)) == repr(reports["CIV"])
    with pytest.raises(data.DataError, match="nearest names are: Ghana"):
        data.country_report("Gahna")
    with pytest.raises(TypeError, match="read_country makes one"):
        data.country_report(None)
    with pytest.raises(ValueError, match="parts are people, life"):
        show_report(reports["GHA"], "pensions")


@pytest.mark.parametrize(
    ("name", "reason"),
    [
        ("Somalia", "no figures for 'Somalia'"),
        ("Gahna", "names are: Ghana"),
        ("Samoa, American", "no figures"),
    ],
)
def test_a_name_that_the_tables_lack_gets_its_reason_on_a_sheet_too(name, reason):
    with pytest.raises(data.DataError, match=reason) as refusal:
        data.country_report(name)
    report = data.country_report(replace(ghana(8, "US$ billion"), name=name))
    assert str(refusal.value) in part(report, "people") and TRANSFER in dollars(report)


def test_a_sheet_may_add_a_year_to_its_name_or_have_none(reports):
    dated = data.country_report(data.Country("Ghana, 2023"))
    assert part(dated, "people") == part(reports["GHA"], "people")
    assert "name no country" in part(data.country_report(data.Country()), "people")


def test_no_value_of_a_life_that_is_quoted_is_absurd(reports):
    for report in reports.values():
        quoted = re.findall(r"([\d,]+) years of (?:that )?income", part(report, "life"))
        assert all(10 <= int(years.replace(",", "")) <= 300 for years in quoted), report.name
    words = [part(report, "life") for report in reports.values()]
    signs = "gives no value", "too unstable", "no finite value"
    assert [sum(sign in line for line in words) for sign in signs] == [25, 43, 46]
    assert "oil state" in part(reports["IRL"], "life")
    assert "oil state" not in part(reports["USA"], "life")


def test_a_year_of_war_does_not_start_a_transition(reports):
    assert "From 1960 to 2020" in part(reports["PRK"], "people")
    assert "From 1950 to 2020" in part(reports["CHN"], "people")


def test_gaps_in_the_tables_are_named(reports):
    without = [code for code, report in reports.items() if not report._sections["life"].findings]
    assert without == ["PRK", "TWN", "VEN"]
    assert "no GDP for this country" in part(reports["PRK"], "life")
    assert "for 2015, and may be out of date" in part(reports["SSD"], "life")
    assert "life table gives no value" in part(reports["BDI"], "life")
    assert OWN not in dollars(reports["BDI"])
    assert "times as many people aged 35 to 44" in part(reports["QAT"], "people")
    assert "Migration" in part(reports["QAT"], "pension")
    assert "Migration" not in repr(reports["JPN"])


@pytest.mark.parametrize("code", ["GHA", "DEU", "JPN", "QAT", "TON"])
def test_a_pension_balances_its_budget_person_by_person(reports, code):
    people, costs = world.pyramids(code), reports[code].tables["pension"]
    ages = (np.arange(105 * 100) + 0.5) / 100

    def rate(year, retirement):
        heads = np.repeat(people[year].to_numpy(), 500)
        return 50 * heads[ages > retirement].sum() / heads[(ages > 20) & (ages < retirement)].sum()

    for age in (65, 70):
        assert costs[f"Retiring at {age}"].tolist() == pytest.approx([rate(y, age) for y in people])
    age = int(re.search(r"retire at (\d+)", part(reports[code], "pension"))[1])
    assert rate(2060, age + 0.5) < rate(2020, 65) < rate(2060, age - 0.5)


@pytest.mark.parametrize("code", ["GHA", "NGA", "DEU", "QAT"])
def test_the_value_from_a_life_table_is_a_sum_over_the_weeks_of_a_life(reports, code):
    step, rho, r = 1 / 50, 0.02, vsl.solve(vsl.corrected()).interest_rate
    ages, table = np.arange(step / 2, 130, step), world.life_table(code, 2020)
    hazard = table.death_rate.to_numpy()[np.searchsorted(table.index, ages) - 1]
    alive, wage = np.exp(-step * (np.cumsum(hazard) - hazard / 2)), 0.7 * PANEL.income[code, 2020]
    price, shape = alive * np.exp(-r * ages), np.exp((r - rho) * ages)
    c = shape * wage * price.sum() / (price @ shape)
    now = round(40 / step)
    weights = step * alive[now:] / alive[now]
    utility = weights * np.exp(-rho * (ages[now:] - 40)) @ np.log(c[now:] / 365)
    assets = weights * np.exp(-r * (ages[now:] - 40)) @ (c[now:] - wage)
    assert dollars(reports[code])[OWN] == pytest.approx(c[now] * utility - assets, rel=1e-3)


@pytest.mark.parametrize("code", ["DEU", "JPN", "MEX"])
def test_the_papers_measure_is_the_extra_consumption_from_a_small_fall_in_deaths(reports, code):
    row, fall = PANEL.loc[code, 2020], 1e-6
    gdp = row.income * row.population / 1e9
    rates = {"birth_rate": row.birth_rate / 1000, "population": 1000 * row.population}
    before, after = (
        vsl.calibrate(gdp, 3.6 * gdp, death_rate=row.death_rate / 1000 - cut, **rates)
        for cut in (0, fall)
    )

    def consumed(p):
        discounted = quad(lambda t: math.exp((p.population_growth - 0.02) * t), 0, math.inf)[0]
        return vsl.solve(p).consumption * p.dollars_per_head * discounted

    # Jumping between steady states leaves out the path, which is worth under 1% of the value.
    direct = 0.02 * (consumed(after) - consumed(before)) / fall
    assert dollars(reports[code])[PAPERS] == pytest.approx(direct, rel=0.01)


def test_the_transfer_follows_the_rule_down_to_its_floor(reports):
    income = PANEL.income.xs(2020, level="year").dropna()
    rule = np.maximum(160 * income["USA"] * (income / income["USA"]) ** 1.5, 20 * income)
    assert [dollars(reports[code])[TRANSFER] for code in income.index] == pytest.approx(
        rule.tolist(), rel=1e-4
    )


def test_a_measure_near_its_pole_is_not_quoted(reports):
    assert dollars(reports["GHA"])[PAPERS] > 1e9
    assert "too unstable" in part(reports["GHA"], "life") and "billion" not in repr(reports["GHA"])
    assert "no finite value" in part(reports["NGA"], "life")
    for code, quoted in (("GHA", False), ("BOL", False), ("IND", True)):
        tables = reports[code]._sections["life"].plotted
        [panel] = country_panels.of_section("life", tables)
        assert (PAPERS in [line.label for line in panel.series]) == quoted
        row = tables["value_measures"].loc[PAPERS]
        assert row["Status"] == ("Finding" if quoted else "Not a finding")
        assert row["Prices"] == "dollars of 2015, at market exchange rates"


def test_a_german_life_counts_for_nearly_four_times_the_years_of_a_nigerian(reports):
    german, nigerian = (dollars(reports[c])[OWN] / PANEL.income[c, 2020] for c in ("DEU", "NGA"))
    assert 3.5 < german / nigerian < 4


def test_purchasing_power_dollars_are_never_passed_off_as_market_ones():
    marked = ghana(190_000, "mil. 2017US$", "Penn World Table")
    words = part(data.country_report(marked), "life")
    assert "in dollars of 2017, at purchasing-power parity" in words and "3.0 times the" in words
    assert "purchasing-power parity" in data.calibrate_vsl(marked).notes[0]
    for billions in (190, 110):  # The second is within twice the book's figure.
        unmarked = part(data.country_report(ghana(billions, "US$ billion")), "life")
        assert "whether it is at purchasing-power parity" in unmarked and "unstated" in unmarked
    assert "exchange rate may" in repr(data.country_report(ghana(25, "current US$ billion")))


def test_capital_in_other_dollars_than_output_is_left_out():
    for sheet in (ghana(70, "current US$ billion"), data.Country("Ghana")):
        mixed = data.country_report(sheet.with_fact("capital", 900, "US$ billion PPP"))
        assert "We left your capital out" in part(mixed, "life")
        assert dollars(mixed).equals(dollars(data.country_report(sheet)))


def test_later_dollars_do_not_inflate_the_years_of_a_transfer(reports):
    later = data.country_report(ghana(80, "current US$ billion", "World Bank, 2023"))
    years = (r.tables["value_measures"].iloc[:, 1][TRANSFER] for r in (later, reports["GHA"]))
    assert next(years) == pytest.approx(next(years))
    assert re.search("GDP from your data, for 2023;.*in dollars of 2023", part(later, "life"))


def test_output_and_population_of_different_years_are_pointed_out():
    sheet = data.Country("Ghana").with_fact("output", 80, "US$ billion", "A bank, 2023")
    assert "divided by the population of 2020" in repr(data.country_report(sheet))
    sheet = sheet.with_fact("population", 34, "million", "A bank, 2023")
    assert "divided by" not in repr(data.country_report(sheet))


def test_a_sheets_own_facts_come_first_and_each_origin_is_shown():
    report = data.country_report(data.Country("Gambia, The").with_fact("birth_rate", 9, "per 1000"))
    inputs = report.tables["value_inputs"]
    assert inputs.at["birth_rate", "Value"] == 0.009
    origins = inputs.loc[["birth_rate", "death_rate", "depreciation"], "Origin"].tolist()
    assert origins == ["Sheet", "The book's tables", "Borrowed from Japan"]
    assert "Your assumption" not in set(inputs["Origin"])
    unknown = data.country_report(data.Country("Ruritania"))
    assert "no country 'Ruritania'" in repr(unknown) and unknown.tables == {}


def test_the_papers_measure_is_not_quoted_on_japans_birth_and_death_rates():
    sheet = replace(ghana(70, "US$ billion"), name="Ruritania")
    assert "would only repeat Japan's" in part(data.country_report(sheet), "life")
    assert list(dollars(data.country_report(sheet)).index) == [TRANSFER]


def test_facts_that_the_model_refuses_stop_only_their_own_part():
    report = data.country_report(ghana(1, "US$").with_fact("capital", 300, "US$ trillion"))
    assert re.match("No finding: .*capital is 300 US. trillion", part(report, "life"))
    assert report._sections["pension"].findings


def test_a_download_gives_its_own_years_and_the_tables_give_the_rest(tmp_path):
    rows = {"SP.POP.TOTL": "3e7", "NY.GDP.MKTP.CD": "7.5e10", "SP.DYN.TFRT.IN": "3.5"}
    lines = [f'Ghana,GHA,An indicator,{code},{value},""' for code, value in rows.items()]
    heading = "Country Name,Country Code,Indicator Name,Indicator Code,2023,2024"
    (tmp_path / "API_GHA.csv").write_text("\n".join([heading, *lines]))
    report = data.country_report(data.read_country(tmp_path / "API_GHA.csv"))
    words = part(report, "life")
    assert "GDP per head is $2,500" in words and "dollars of 2023, at market" in words
    assert "GDP from your data, for 2023; births and deaths from the book's tables" in words
    origins = report.tables["facts"]["Origin"]
    assert list(origins.index[origins == "Your data"]) == ["population", "output", "fertility"]
    assert "only repeat Benin's" in part(report, "policies")


def test_the_schooling_model_gives_a_finding_only_where_it_passes_its_tests(reports):
    assert sum(bool(report._sections["schooling"].findings) for report in reports.values()) == 17
    words = [part(report, "schooling") for report in reports.values()]
    signs = "tables lack", "times Kenya's", "no migration", "implausible", "only repeat"
    assert [sum(sign in line for line in words) for sign in signs] == [7, 129, 15, 18, 1]
    reasons = {
        "DEU": "23 times Kenya's",
        "BDI": "0.19 times Kenya's",
        "NPL": "net emigration takes",
        "ETH": "implausible 0%",
        "IND": "implausible 100%",
        "SEN": "only repeat Kenya",
        "YEM": "GDP in 2020, which the book's tables lack",
    }
    for code, reason in reasons.items():
        assert reason in part(reports[code], "schooling"), code
        assert "schooling_paths" not in reports[code].tables
    assert all(reports[code]._sections["schooling"].findings for code in ("GHA", "NGA", "KEN"))


def test_the_schooling_model_starts_from_the_countrys_own_people_and_income():
    nigeria, in_kenya = data.calibrate_kenya("Nigeria"), data.calibrate_kenya("Kenya")
    s, people = nigeria.solution, {c: world.pyramids(c)[2020] for c in ("NGA", "KEN")}
    ours, theirs = (PANEL.income[c, 2020] * p.sum() / p.loc[15:60].sum() for c, p in people.items())
    assert s.years[0] == 2020 and s.population[0] == pytest.approx(people["NGA"].sum())
    assert s.adult_capital[0] / in_kenya.solution.adult_capital[0] == pytest.approx(ours / theirs)
    assert s.gdp_per_adult[0] / in_kenya.solution.gdp_per_adult[0] == pytest.approx(
        ours / theirs, rel=0.05
    )
    assert nigeria.params.productivity == nigeria.params.initial_productivity
    assert nigeria.params.derivative == "total" and "transmission" in nigeria.borrowed
    assert max(kenya.residuals(nigeria.params, s).values()) < 1e-7


@pytest.mark.parametrize(("name", "year"), [("Senegal", 2020), ("Ethiopia", 2020), ("Kenya", 2000)])
def test_the_fact_that_a_refusal_names_does_give_a_finding(name, year):
    started = data.calibrate_kenya(name, enrolment=0.35, first_year=year)
    assert started.solution.secondary_schooling[0] == pytest.approx(0.35, abs=1e-6)
    words = part(data.country_report(name, started), "schooling")
    assert f"35% of those aged 15 to 24 in education in {year}, as you gave it" in words


def test_a_fitted_path_is_not_quoted_at_its_corner():
    def schooling(enrolment):
        started = data.calibrate_kenya("India", enrolment=enrolment)
        return data.country_report("India", started)._sections["schooling"]

    assert re.search(r"as you gave it, and [6-9]\d% in 2030", schooling(0.45).findings[0])
    assert "nearly every youth in education by 2030" in schooling(0.9).notes[0]
    assert not schooling(0.9).findings


def test_the_schooling_model_refuses_bad_arguments():
    with pytest.raises(ValueError, match="enrolment"):
        data.calibrate_kenya("Ghana", enrolment=40)
    with pytest.raises(ValueError, match="2000, 2010 or 2020"):
        data.calibrate_kenya("Ghana", first_year=1990)
    with pytest.raises(NoEquilibrium, match="does not fit"):
        data.calibrate_kenya("Germany", enrolment=0.6)


def test_the_schooling_model_misses_most_of_the_growth_since_2000():
    growth = []
    for code in world.countries().index:
        try:
            model = data.calibrate_kenya(code, first_year=2000).solution.gdp_per_adult
        except ValueError:
            continue
        then, now = (Place(code).income_per_adult(year) for year in (2000, 2020))
        growth.append((5 * math.log(model[2] / model[0]), 5 * math.log(now / then)))
    assert len(growth) == 12 and np.mean(growth, axis=0).round(1).tolist() == [0.5, 2.0]


def test_germany_is_not_given_kenyas_past_even_with_its_own_pyramids():
    pyramids = Place("DEU").age_groups()
    for given in (pyramids, data.run_kenya(pyramids)):
        report = data.country_report(data.Country("Germany"), given)
        assert not report._sections["schooling"].findings
        assert "Secondary schooling" not in repr(show_report(report, "schooling"))
        assert report.tables["schooling"].index.name == "Not a finding"
    assert "describes no other country" in data.run_kenya(pyramids).notes[0]


def test_every_countrys_own_facts_would_only_repeat_benins_ranking(reports):
    benins = 100 * gender.policy_effects(gender.corrected()).growth_per_worker
    for code, report in reports.items():
        facts = gather(Place(code), data.Country(code)).facts
        params = data.calibrate_gender(facts, gender.corrected()).params
        ours = 100 * gender.policy_effects(params).growth_per_worker
        assert ours.nlargest(3).index.equals(benins.nlargest(3).index)
        assert (ours - benins).abs().max() < 0.1
        reason = "on Benin's sheet" if code == "BEN" else "only repeat Benin's"
        assert reason in part(report, "policies")


def test_benins_sheet_under_another_name_gives_no_ranking():
    benin = data.read_country(data.shipped_sheet("benin"))
    assert "adds most" in part(data.country_report(benin), "policies")
    assert "still Benin's" in part(data.country_report(replace(benin, name="Togo")), "policies")


def test_a_winner_is_named_only_with_all_five_facts_that_decide_it():
    sheet = data.Country("Germany").with_fact("fertility", 1.4, "")
    assert not data.country_report(sheet)._sections["policies"].findings
    sheet = sheet.with_fact("pay_ratio", 82, "%")
    [finding] = data.country_report(sheet)._sections["policies"].findings
    assert "“Equal pay” adds" in finding and "efficient" not in finding.lower()
    for kind in ("infrastructure", "education", "health"):
        sheet = sheet.with_fact(f"{kind}_efficiency", 90, "%")
    words = part(data.country_report(sheet.with_fact("infrastructure_share", 4, "%")), "policies")
    assert "single reforms, “More infrastructure”" in words and "as rich as this one" in words


def test_the_picker_shows_the_reports_own_words_under_a_kernel(reports):
    picker = country_picker()
    [menu] = [child for child in picker.widget.children if type(child).__name__ == "Dropdown"]
    assert menu.label == "Ghana" and len(menu.options) == 187
    for name, code in (("North Korea", "PRK"), ("Burundi", "BDI"), ("Qatar", "QAT")):
        menu.label = name
        html = picker.widget.children[-1].value
        assert reports[code]._sections["pension"].findings[0] in html and "Error" not in html
