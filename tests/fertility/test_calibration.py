from dataclasses import asdict, replace

import pytest

from olgbook import NoEquilibrium, printed
from olgbook.fertility import (
    Params,
    Targets,
    as_printed,
    calibrate,
    corrected,
    impose,
    match_output,
    moments,
    solve,
    time_cost,
)
from olgbook.ledger.fertility import MOMENTS, PARAMETERS, TABLES


def test_the_defaults_are_what_calibrate_finds_from_the_printed_values():
    for name in PARAMETERS.values():
        assert getattr(calibrate(), name) == pytest.approx(getattr(Params(), name), rel=1e-7)
    assert corrected() == Params()


def test_printed_inputs_agree_with_the_transcription():
    text = printed.values("fertility", "text")["Value"]
    for row, name in PARAMETERS.items():
        assert getattr(as_printed(), name) == text[row]
    for row, name in MOMENTS.items():
        assert getattr(Targets(), name) * (100 if "%" in row else 1) == pytest.approx(text[row])


@pytest.mark.parametrize(
    ("base", "targets"),
    [
        (Params(), Targets()),
        (Params(labour_tax=0.4, capital_tax=0.3), Targets()),
        (Params(independence_age=21), Targets(fertility=1.7, schooling=11, life_expectancy=81)),
        (Params(productivity=2, health_condition="printed"), Targets(health_share=0.12)),
    ],
)
def test_solving_a_refit_gives_back_nine_targets(base, targets):
    params = calibrate(base, targets)
    found, wanted = moments(params, solve(params, strict=False)), asdict(targets)
    assert found.pop("bequest_share") != pytest.approx(wanted.pop("bequest_share"), rel=0.01)
    assert found == pytest.approx(wanted, rel=1e-6)


def test_units_do_not_matter_once_refitted():
    other = calibrate(Params(productivity=1.5, early_productivity=0.7))
    poorer = solve(replace(other, productivity=0.75))
    assert poorer.fertility == pytest.approx(solve(Params(productivity=0.5)).fertility, rel=1e-6)


@pytest.mark.parametrize(
    ("targets", "cause"),
    [
        (Targets(capital_output_ratio=4), "selfishness"),
        (Targets(late_earnings=1.5), "learning technology"),
        (Targets(health_share=0.002), "risk_aversion"),
        (Targets(health_share=0.005, life_expectancy=99), "altruism_elasticity"),
    ],
)
def test_impossible_targets_are_named(targets, cause):
    with pytest.raises(NoEquilibrium, match=cause):
        calibrate(Params(), targets)


def test_calibrate_refuses_a_model_without_a_health_choice():
    with pytest.raises(ValueError, match="child_cost"):
        calibrate(time_cost())


def test_printed_parameters_meet_only_the_two_fitted_moments():
    state = impose(as_printed(), 2.1, 78)
    assert (state.schooling, state.health_share) == pytest.approx((12.08, 0.1))
    assert any("health condition" in failure for failure in state.failures)


def test_the_time_cost_variant_meets_its_two_targets():
    state = solve(time_cost())
    assert (state.fertility, state.schooling) == pytest.approx((2.1, 12.08))


def test_match_output_inverts_solve():
    target = solve(Params(productivity=0.63)).output_per_worker
    assert match_output(Params(), target).productivity == pytest.approx(0.63)
    with pytest.raises(ValueError, match="output_per_worker"):
        match_output(Params(), 0)


@pytest.mark.parametrize("target", [0.002154434690031882, 0.21544346900318823])
def test_match_output_refuses_an_economy_too_poor_to_exist(target):
    with pytest.raises(NoEquilibrium):
        match_output(Params(), target)


@pytest.mark.parametrize(
    "params",
    [Params(), Params(max_lifespan=70), replace(time_cost(), fixed_lifespan=50)],
    ids=["chosen lifespan", "death before retirement", "time cost"],
)
@pytest.mark.parametrize("share", [0.6, 0.9, 1.05])
def test_match_output_agrees_with_a_plain_search_over_solve(params, share):
    target = share * solve(params).output_per_worker
    plain = match_output(params, target, lambda each: solve(each, strict=False))
    assert match_output(params, target).productivity == pytest.approx(plain.productivity, rel=1e-8)


@pytest.mark.parametrize("table", ["4", "5"])
def test_only_the_calibrated_tax_rate_is_an_input_and_none_counts_as_matched(table):
    cells = TABLES[table][1]()
    assert [cell.row for cell in cells if cell.kind == "input"] == ["0.40"]
    assert "matched" not in {cell.status for cell in cells}


def test_the_taxed_refit_cannot_be_as_poor_as_1900():
    """The reason that the ledger gives for computing Table 6 from the untaxed refit."""
    taxed = calibrate(Params(labour_tax=0.4, capital_tax=0.3))
    output_2000 = solve(taxed, strict=False).output_per_worker
    untaxed = replace(taxed, labour_tax=0, capital_tax=0)
    poorest = solve(replace(untaxed, productivity=0.26))
    assert poorest.interest_rate < 0.003
    assert poorest.output_per_worker > 0.3 * output_2000
