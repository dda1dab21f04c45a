"""The June 2006 draft on fertility: its tables beside the refitted model's."""

from dataclasses import replace

import pandas as pd

from olgbook import printed
from olgbook.fertility import Params, Solution, calibrate, match_output, moments, solve
from olgbook.fertility.equilibrium import unchecked
from olgbook.ledger.cell import Cell, compare, inputs

PAPER = "fertility"
DATA = "Data that the draft reports."
REFIT = "Nine parameters are refitted to US moments, and this is one of the moments."
WRONG_SIGN = (
    "In the model as written, fertility rises with TFP and lifespan barely moves. So a poor "
    "country has few children, a low interest rate and long schooling, and needs far lower TFP."
)
TAXED_REFIT = (
    "We refit nine parameters at taxes of 40% on labour and 30% on capital, since the draft "
    "does not print its own refit. "
)
NOT_A_MAXIMUM = (
    " These cells solve the first-order conditions, and none is shown to be an equilibrium. The "
    "family would rather have a shorter lifespan in all but the last row of Table 5, and in every "
    "row utility would be unbounded if parents could leave debts."
)

PARAMETERS = {
    "Selfishness α₀": "selfishness",
    "Depreciation of skill δₕ": "skill_depreciation",
    "Learning ability zₕ": "learning_ability",
    "Time elasticity γ₁": "time_elasticity",
    "Goods elasticity γ₂": "goods_elasticity",
    "Early elasticity v": "early_elasticity",
    "Altruism elasticity α₁": "altruism_elasticity",
    "Curvature θ": "risk_aversion",
    "Health productivity μ": "health_productivity",
}
MOMENTS = {
    "Earnings at retirement over those at 55": "late_earnings",
    "Earnings at 50 over those at 25": "earnings_growth",
    "Years of school": "schooling",
    "Spending per pupil over output per head": "pupil_spending",
    "Pre-school spending over output per head": "preschool_spending",
    "Fertility": "fertility",
    "Bequests, % of output": "bequest_share",
    "Capital over output": "capital_output_ratio",
    "Health spending, % of output": "health_share",
    "Life expectancy": "life_expectancy",
}


def _at_relative_output(relative_output: float) -> tuple[float, Solution]:
    params = match_output(Params(), relative_output * unchecked(Params()).output_per_worker)
    return params.productivity, unchecked(params)  # match_output has checked it.


def _model_columns(table: str) -> pd.DataFrame:
    """Solve the model at the relative output of each row of Table 2 or Table 6."""
    rows = {}
    for row, relative_output in printed.values(PAPER, table)["Relative output"].items():
        productivity, state = _at_relative_output(relative_output)
        rows[row] = {
            "TFP": productivity,
            "Schooling: model": state.schooling,
            "School spending, %: model": 100 * state.school_share,
            "Health share: model": state.health_share,
            "Fertility: model": state.fertility,
            "Lifespan: model": state.life_expectancy,
        }
    computed = pd.DataFrame.from_dict(rows, orient="index")
    return computed.filter(printed.digits(PAPER, table).columns)


def _data_columns(table: str, model: pd.DataFrame) -> list[Cell]:
    return inputs(PAPER, table, columns=printed.digits(PAPER, table).columns.drop(model), note=DATA)


def _world() -> list[Cell]:
    return inputs(PAPER, "1", note=DATA)


def _deciles() -> list[Cell]:
    model = _model_columns("2")
    fitted = "Nine parameters are refitted to US moments, and TFP to the decile's output."
    return _data_columns("2", model) + compare(PAPER, "2", model, fitted=fitted, gap=WRONG_SIGN)


def _rich_countries() -> list[Cell]:
    table, cells = printed.values(PAPER, "3"), []
    note = "Computed from the two printed levels, allowing for their rounding to two decimals."
    for name in ("Labour tax", "Fertility", "Output per worker"):
        levels = [f"{name}: 1975", f"{name}: 1995"]
        cells += inputs(PAPER, "3", columns=levels, note=DATA)
        for country, (before, after) in table[levels].iterrows():
            change = pd.DataFrame({f"{name}: % change": {country: 100 * (after / before - 1)}})
            # Each level may be 0.005 from its printed value, and the change itself is rounded.
            slack = 100 * ((after + 0.005) / (before - 0.005) - after / before) + 0.5
            cells += compare(PAPER, "3", change, tolerance=slack, note=note, kind="arithmetic")
    return cells


def _tax_table(table: str, gap: str) -> list[Cell]:
    base = calibrate(Params(labour_tax=0.4, capital_tax=0.3))
    fertility = {}
    for row in printed.digits(PAPER, table).index:
        rise = float(row) - base.labour_tax
        taxed = (
            replace(base, labour_tax=float(row))
            if table == "4"
            else replace(base, pension_tax=rise)
        )
        fertility[row] = unchecked(taxed).fertility
    fitted = TAXED_REFIT + "Fertility at 40% is one of its targets." + NOT_A_MAXIMUM
    gap = TAXED_REFIT + gap + NOT_A_MAXIMUM
    note = TAXED_REFIT + "This rate is not a target, and agreement at one rate may be chance."
    target = {"0.40": fertility.pop("0.40")}
    return [
        *compare(PAPER, table, target, fitted=fitted, gap=gap, kind="input"),
        *compare(PAPER, table, fertility, fitted=note + NOT_A_MAXIMUM, gap=gap),
    ]


def _lump_sums() -> list[Cell]:
    return _tax_table("4", "Fertility falls, but by half as much as printed or less.")


def _pensions() -> list[Cell]:
    return _tax_table("5", "Fertility falls, and stays within 0.09 of print.")


def _century() -> list[Cell]:
    model = _model_columns("6")
    gap = (
        WRONG_SIGN + " We use the refit without taxes: with the taxed one, the interest rate "
        "falls to zero before output falls this low."
    )
    return (
        _data_columns("6", model)
        + inputs(PAPER, "6", rows=["2000"], columns=["TFP"], note="TFP in 2000 is set to one.")
        + compare(PAPER, "6", model.loc[["2000"]].drop(columns="TFP"), fitted=REFIT, kind="input")
        + compare(PAPER, "6", model.loc[["1900"]], gap=gap)
    )


def _text() -> list[Cell]:
    params = Params()
    found = moments(params, solve(params))
    targets = {row: found[name] * (100 if "%" in row else 1) for row, name in MOMENTS.items()}
    values = {row: getattr(params, name) for row, name in PARAMETERS.items()}
    no_match = "We found no parameters that meet all ten moments, and leave this one free."
    refit = (
        "The printed parameters do not give the US moments in any units that we tried. "
        "This is our refit, with both units set to one and the corrected health condition."
    )
    poorest = printed.values(PAPER, "1")["Relative output"].iloc[-1]
    tfp_1900 = _at_relative_output(printed.values(PAPER, "6").at["1900", "Relative output"])[0]
    cells = [
        *compare(PAPER, "text", targets, fitted=REFIT, gap=no_match, kind="input"),
        *compare(PAPER, "text", values, fitted=refit, gap=refit),
        *compare(
            PAPER,
            "text",
            {"US output per worker over the poorest decile's": 1 / poorest},
            note="From Table 1.",
            hedge="about",
            kind="arithmetic",
        ),
        *compare(
            PAPER,
            "text",
            {"Rise in US TFP from 1900 to 2000, %": 100 * (1 / tfp_1900 - 1)},
            gap=WRONG_SIGN,
        ),
    ]
    given = printed.digits(PAPER, "text").index.drop([cell.row for cell in cells])
    return cells + inputs(PAPER, "text", rows=given, note="Data, or a parameter set in advance.")


TABLES = {
    "1": ("The world by decile of output per worker", _world),
    "2": ("The model across the deciles", _deciles),
    "3": ("Taxes and fertility in seven rich countries", _rich_countries),
    "4": ("A labour tax, rebated as a lump sum", _lump_sums),
    "5": ("A labour tax that pays for pensions", _pensions),
    "6": ("The United States in 1900 and 2000", _century),
    "text": ("The calibration, and figures in the prose", _text),
}
