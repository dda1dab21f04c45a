# Tools for showing and checking your plot. Run this cell; you need not read it.
from collections.abc import Callable
from typing import Any
from unittest.mock import patch

import matplotlib.pyplot as plt
import numpy as np
from IPython import get_ipython


def show_plot(plot: Callable[..., Any], *arguments: Any) -> None:
    if get_ipython():  # Outside a notebook there is nobody to see it.
        plot(*arguments)


def heights_in(plot: Callable[..., Any], *arguments: Any) -> list[Any]:
    """Return the heights of each line, set of points or set of bars in a labelled plot."""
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
    assert any(ax.get_xlabel() for ax in axes) and any(ax.get_ylabel() for ax in axes), (
        "Label both axes, with their units."
    )
    assert any(ax.get_legend() or ax.figure.legends for ax in axes), "Add a legend."
    series = [line.get_ydata() for ax in axes for line in ax.lines]
    for marks in (marks for ax in axes for marks in ax.collections):
        parts = marks.get_segments() if hasattr(marks, "get_segments") else [marks.get_offsets()]
        series += [part[:, 1] for part in parts]
    series += [getattr(bars, "datavalues", []) for ax in axes for bars in ax.containers]
    return [np.asarray(heights, dtype=float) for heights in series]


def is_drawn(wanted: Any, series: list[Any]) -> bool:
    """Say whether one series has these heights. A single number stands for a level line."""
    return any(
        heights.size
        and np.shape(wanted) in ((), heights.shape)
        and np.allclose(heights, wanted, rtol=1e-3, atol=1e-6)
        for heights in series
    )
