# Tools for showing and checking your plot. Run this cell; you need not read it.
from collections.abc import Callable
from typing import Any
from unittest.mock import patch

import matplotlib.pyplot as plt
import numpy as np
from IPython import get_ipython
from matplotlib.legend import Legend


def show_plot(plot: Callable[..., Any], *arguments: Any) -> None:
    if get_ipython():  # Outside a notebook there is nobody to see it.
        plot(*arguments)


def points_in(plot: Callable[..., Any], *arguments: Any) -> list[Any]:
    """Return the rows (x, y) of each line, set of points or set of bars in a labelled plot."""
    earlier = set(plt.get_fignums())
    plt.figure()
    try:
        with patch.object(plt, "show"):
            plot(*arguments)
    finally:
        figures = [plt.figure(number) for number in set(plt.get_fignums()) - earlier]
        for figure in figures:
            plt.close(figure)
    axes = [ax for figure in figures for ax in figure.axes if ax.has_data()]
    assert axes, "Your function draws nothing. Put the plotting commands inside it."
    across = any(ax.get_xlabel() or ax.figure.get_supxlabel() for ax in axes)
    up = any(ax.get_ylabel() or ax.figure.get_supylabel() for ax in axes)
    assert across and up, "Label both axes, with their units."
    legends = [legend for figure in figures for legend in figure.findobj(Legend)]
    assert any(legend.get_texts() for legend in legends), "Add a legend, and label each series."
    series = [line.get_xydata() for ax in axes for line in ax.lines]
    for marks in (marks for ax in axes for marks in ax.collections):
        series += marks.get_segments() if hasattr(marks, "get_segments") else [marks.get_offsets()]
    for bars in (bars for ax in axes for bars in ax.containers if hasattr(bars, "datavalues")):
        series.append(np.c_[[bar.get_center()[0] for bar in bars], bars.datavalues])
    return [np.asarray(points, dtype=float).reshape(-1, 2) for points in series]


def heights_in(plot: Callable[..., Any], *arguments: Any) -> list[Any]:
    return [points[:, 1] for points in points_in(plot, *arguments)]


def has_points(x: Any, y: Any, series: list[Any]) -> bool:
    """Say whether all these points are drawn, together or one at a time."""
    drawn = np.concatenate(series)
    return all(np.isclose(drawn, point, 1e-3, 1e-6).all(axis=1).any() for point in np.c_[x, y])


def is_drawn(wanted: Any, series: list[Any]) -> bool:
    """Say whether one series has these heights. A single number stands for a level line."""
    return any(
        heights.size
        and np.shape(wanted) in ((), heights.shape)
        and np.allclose(heights, wanted, rtol=1e-3, atol=1e-6)
        for heights in series
    )
