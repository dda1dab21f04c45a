import json
import re

import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure

from olgbook import NoEquilibrium, vsl
from olgbook.show import (
    Area,
    Bars,
    Choice,
    Line,
    Panel,
    Points,
    Slider,
    Toggle,
    View,
    beside_paper,
    explore,
    figure,
    quoted,
    source,
    table,
)
from olgbook.show.tables import label_html

X = np.linspace(0, 1, 50)
MARKUP = '<img src=x onerror="alert(1)"> $a$'


def drawn(*series, **options):
    return figure(Panel(series=series, **options), caption="c", alt="a")


def corners(shown, kind):
    """Return the points of the first plotted path of a kind, in the image's coordinates."""
    path = re.search(rf'olg-marks.*?class="olg-{kind}[^"]*" d="([^"z]*)', shown.html)[1]
    return np.cumsum(np.array(re.findall(r"-?\d+", path), float).reshape(-1, 2), axis=0) / 10


def power_view(power=1.0, doubled=False, shift=0):
    if power > 2:
        raise NoEquilibrium("the power is too high")
    y = X**power * (1 + doubled) + shift
    return View([Panel(series=[Line("y", X, y)], ylim=(0, 3))], {"Mean": f"{y.mean():.3f}"})


def power_explorer():
    return explore(
        power_view,
        title="Powers",
        alt="A curve",
        power=Slider("Power", [0.5, 1, 2, 3], 1),
        doubled=Toggle("Double it"),
        shift=Choice("Shift", {"None": 0, "Up": 1}),
    )


@pytest.mark.parametrize("log", [False, True])
def test_a_line_lands_on_the_grid_where_matplotlib_would_put_it(log):
    scales = {"xlim": (10, 0), "ylim": (1, 400), "ylog": log}
    shown = drawn(Line("", [10, 0, 7], [1, 400, 30]), xticks=[7], yticks=[30], **scales)
    grid = re.search(r'"olg-grid" d="M([\d.]+) [^M]*M[\d.]+ ([\d.]+)h', shown.html)
    origin, far_corner, point = corners(shown, "line")
    assert point == pytest.approx([float(grid[1]), float(grid[2])], abs=0.11)
    axes = Figure().add_subplot(xlim=(10, 0), ylim=(1, 400), yscale="log" if log else "linear")
    expected = (axes.transScale + axes.transLimits).transform((7, 30))
    assert (point - origin) / (far_corner - origin) == pytest.approx(expected, abs=1e-3)


def test_bars_are_in_proportion_and_stack():
    one, three = (drawn(Bars("", [v], ["a"]), xlim=(0, 4)) for v in (1, 3))
    width = [np.ptp(corners(shown, "bars")[:, 0]) for shown in (one, three)]
    assert width[1] == pytest.approx(3 * width[0], abs=0.3)
    both = drawn(*(Bars("", [v], ["a"], stacked=True) for v in (1, 3)), xlim=(0, 4))
    second = re.findall(r'class="olg-bars[^"]*" d="M(\d+)', both.html)[1]
    assert int(second) / 10 == pytest.approx(corners(one, "bars")[:, 0].max())


def test_nan_leaves_a_gap():
    shown = drawn(Line("", [0, 1, 2, 3, 4], [0, 1, np.nan, 1, 0]))
    assert re.search(r'olg-line[^"]*" d="([^"]*)', shown.html)[1].count("M") == 2


@pytest.mark.parametrize("kind", [Line, Points, Area])
@pytest.mark.parametrize("changed", [X * 1.001, X[::-1], np.where(X[20] == X, 0.42, X)])
def test_a_changed_series_changes_the_text_that_nbval_compares(kind, changed):
    assert repr(drawn(kind("y", X, changed))) != repr(drawn(kind("y", X, X)))


def test_rounding_noise_does_not():
    assert repr(drawn(Line("y", X, X + 1e-15))) == repr(drawn(Line("y", X, X - 1e-15)))


def test_text_stays_text():
    panel = Panel(series=[Bars(MARKUP, [1], [MARKUP])], title=MARKUP, xlabel=MARKUP)
    page = explore(
        lambda x: View([panel], {MARKUP: MARKUP}, "</script>" + MARKUP),
        title=MARKUP,
        alt=MARKUP,
        x=Choice(MARKUP, {MARKUP: 0, "b": 1}),
    ).to_html()
    assert page.count("</script>") == 1
    frame = pd.DataFrame({MARKUP: [MARKUP]}, index=[MARKUP])
    for html in (page, figure(panel, caption=MARKUP, alt=MARKUP).html, table(frame, MARKUP).html):
        assert "<img" not in html


def test_widgets_redraw_report_no_equilibrium_and_reset():
    _, power, doubled, shift, reset, picture = power_explorer().widget.children
    baseline = picture.value
    power.index, doubled.value, shift.index = 2, True, 1
    assert f'olg-value">{power_view(2, True, 1).table["Mean"]}<' in picture.value
    assert "<td>0.500</td>" in picture.value
    power.index = 3
    assert "No equilibrium at this setting: the power is too high." in picture.value
    reset.click()
    assert picture.value == baseline and power.index == 1 and not doubled.value


def test_the_page_stores_every_setting():
    data = json.loads(re.search(r'json">(.*)</script>', power_explorer().to_html())[1])
    means = [data["pool"][state[-1]] for state in data["states"]]
    settings = [(p, d, s) for p in (0.5, 1, 2) for d in (False, True) for s in (0, 1)]
    assert means == [power_view(*setting).table["Mean"] for setting in settings] + ["–"] * 4


def test_a_later_cell_cannot_change_an_earlier_explorer():
    notebook = {"__name__": "__main__", "View": View}
    exec(
        "scale, offsets = 2, [1]\n"
        "def helper(x): return scale * x + offsets[0]\n"
        "def view(x): return View([], {'y': str(helper(x))})",
        notebook,
    )
    explorer = explore(notebook["view"], title="t", alt="a", x=Slider("x", [1, 5], 1))
    exec("scale = None; offsets[0] = 100; del helper", notebook)
    assert explorer.view(x=5).table == {"y": "11"}


def test_mistakes_in_a_declaration_are_named():
    hundred = Slider("Power", range(100), 1)
    with pytest.raises(ValueError, match="100 × 100 = 10,000 settings.*fewer values"):
        explore(power_view, title="t", alt="a", power=hundred, shift=hundred)
    with pytest.raises(ValueError, match="default of 'Power', 7, is not among"):
        Slider("Power", [1, 2], 7)
    with pytest.raises(ValueError, match="read differently"):
        Slider("Power", [1.01, 1.02], 1.01, "{:.1f}")
    with pytest.raises(ValueError, match="2 x values and 3 y values"):
        Line("y", [1, 2], [1, 2, 3])
    shifting = explore(lambda x: View([], {str(x): ""}), title="t", alt="a", x=Toggle("x"))
    with pytest.raises(ValueError, match="same series labels and table rows"):
        shifting.to_html()


def test_a_comparison_shows_both_numbers_the_status_and_the_reason():
    html = beside_paper("vsl", "text").html
    assert re.search(r'olg-differs">6\.0 .*?"differs".*?<td>5\.4</td>', html)
    assert "covers falls in mortality up to 0.001" in html
    with pytest.raises(ValueError, match="no row 'Wages'"):
        beside_paper("vsl", "1", rows=["Wages"])


def test_symbols_in_labels_are_typeset_and_field_names_are_not():
    typeset = "η<sub>C</sub><sup>m</sup> = 5, enforce_floor &lt;b&gt;"
    assert label_html("η_C^m = 5, enforce_floor <b>") == typeset


def test_a_listing_is_the_librarys_code_without_its_docstring():
    listing = repr(source(vsl.capital_change))
    assert listing.startswith("def capital_change") and "upkeep" in listing and '"""' not in listing


def test_a_quoted_number_must_be_the_rounded_result():
    quoted("−1,234.5", -1234.54)
    for wrong in (1.96, float("nan")):
        with pytest.raises(AssertionError, match="the text says 1.9"):
            quoted("1.9", wrong)
