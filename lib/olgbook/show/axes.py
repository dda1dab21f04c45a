"""A panel's axes, and the map from data to their coordinates."""

import textwrap
from html import escape

import numpy as np
from matplotlib.ticker import LogLocator, MaxNLocator
from numpy.typing import ArrayLike

from olgbook.show import svg
from olgbook.show.marks import Area, Bars, Panel

_CHARACTER_WIDTH = 6.6
_LINE_HEIGHT = 14


def _categories(panel: Panel, axis: str) -> list[str]:
    columns = [getattr(series, axis) for series in panel.series]
    return list(dict.fromkeys(str(v) for c in columns if c.dtype.kind == "U" for v in c))


def _extent(panel: Panel, axis: str) -> np.ndarray:
    """Return every value that the axis has to show, the ends of bars and areas included."""
    values = [getattr(series, axis) for series in panel.series]
    stack = [getattr(s, axis) for s in panel.series if isinstance(s, Bars) and s.stacked]
    if stack:
        values += [np.clip(stack, 0, None).sum(axis=0), np.clip(stack, None, 0).sum(axis=0)]
    if any(isinstance(series, Bars) for series in panel.series):
        values.append(np.zeros(1))
    if axis == "y":
        values += [np.atleast_1d(s.base) for s in panel.series if isinstance(s, Area)]
    joined = np.concatenate(values)
    return joined[np.isfinite(joined)]


def _limits(values: np.ndarray, log: bool) -> tuple[float, float]:
    scaled = np.log(values[values > 0]) if log else values
    low, high = (scaled.min(), scaled.max()) if scaled.size else (0.0, 1.0)
    margin = 0.05 * ((high - low) or abs(high) or 1.0)
    if log:
        return float(np.exp(low - margin)), float(np.exp(high + margin))
    return (0.0 if low == 0 else low - margin), high + margin


def _tick(value: float) -> str:
    value = round(value, 12) + 0.0
    written = f"{value:,.0f}" if abs(value) >= 1e4 else np.format_float_positional(value, trim="-")
    return written.replace("-", "−")


class _Axis:
    """One axis's range, and its ticks with their labels."""

    def __init__(self, panel: Panel, name: str) -> None:
        self.categories = _categories(panel, name)
        self.log = not self.categories and getattr(panel, f"{name}log")
        if self.categories:
            ends = (-0.5, len(self.categories) - 0.5)
            self.limits = ends if name == "x" else ends[::-1]
            room = 20 if name == "y" else max(5, 42 // len(self.categories))
            self.ticks: list[float] = list(range(len(self.categories)))
            self.labels = [textwrap.fill(c, room, break_long_words=False) for c in self.categories]
            return
        self.limits = getattr(panel, f"{name}lim") or _limits(_extent(panel, name), self.log)
        low, high = sorted(self.limits)
        if low == high or self.log and low <= 0:
            raise ValueError(f"the {name} axis cannot run from {low:g} to {high:g}")
        ticks = getattr(panel, f"{name}ticks")
        if ticks is None:
            locator = MaxNLocator(4 if _categories(panel, "y") else 5, steps=[1, 2, 2.5, 5, 10])
            decades = LogLocator(subs=(1,) if high > 100 * low else (1, 2, 5), numticks=20)
            ticks = (decades if self.log and high > 5 * low else locator).tick_values(low, high)
        slack = 1e-9 * (high - low)
        self.ticks = [tick for tick in ticks if low - slack <= tick <= high + slack]
        self.labels = [_tick(tick) for tick in self.ticks]

    def share(self, values: ArrayLike) -> np.ndarray:
        """Return how far along the axis each value lies, from 0 to 1."""
        scaled = np.append(np.asarray(values, dtype=float), self.limits)
        if self.log:  # Zero and below lie far off the axis, so that a bar still reaches its edge.
            scaled = np.log(np.maximum(scaled, 1e-300))
        return (scaled[:-2] - scaled[-2]) / (scaled[-1] - scaled[-2])

    def rules(self) -> list[tuple[float, str]]:
        """Return where lines cross this axis, with their classes: the grid, and a line at zero."""
        grid = [] if self.categories else [(tick, "olg-grid") for tick in self.ticks]
        crosses_zero = not self.categories and min(self.limits) < 0 < max(self.limits)
        return grid + [(0, "olg-rule")] * bool(crosses_zero)


def _words(words: str, x: float, y: float, anchor: str, above: float, turn: bool = False) -> str:
    """Write lines of text, of which the share `above` lies above the point."""
    lines = words.splitlines()
    first = y + 11 - above * _LINE_HEIGHT * len(lines)
    turned = f' transform="rotate(-90 {x:.1f} {y:.1f})"' * turn
    return "".join(
        f'<text x="{x:.1f}" y="{first + _LINE_HEIGHT * i:.1f}" text-anchor="{anchor}"{turned}>'
        f"{escape(line)}</text>"
        for i, line in enumerate(lines)
    )


class Frame:
    """The fixed part of a panel. `svg` holds its grid, ticks and axis labels.

    Matplotlib chooses the ticks, but we write the SVG, since its axes take 50 ms a panel.
    """

    def __init__(self, panel: Panel) -> None:
        self._x, self._y = _Axis(panel, "x"), _Axis(panel, "y")
        self.categories = {"x": self._x.categories, "y": self._y.categories}
        ylabel = textwrap.fill(panel.ylabel, 32)
        xlabel = textwrap.fill(panel.xlabel, 28 if self.categories["y"] else 42)
        height = self._plot_height(panel)
        below = 26 + 15 * len(xlabel.splitlines()) + (14 if self.categories["x"] else 0)
        self.height = 10 + height + below
        widest = max((len(line) for t in self._y.labels for line in t.splitlines()), default=0)
        left = 12 + _CHARACTER_WIDTH * widest + 16 * len(ylabel.splitlines())
        self.box = (left, 10, svg.WIDTH - left - 16, height)
        titles = _words(ylabel, 1, 10 + height / 2, "middle", 0, turn=True)
        titles += _words(xlabel, left + self.box[2] / 2, self.height - 3, "middle", 1)
        self.svg = f'<g class="olg-axes">{self._lines()}{self._ticks()}{titles}</g>'

    def _plot_height(self, panel: Panel) -> float:
        rows = self.categories["y"]
        if not rows:
            return 195
        abreast = sum(isinstance(s, Bars) and not s.stacked for s in panel.series)
        lines = max(len(textwrap.wrap(row, 20)) for row in rows)
        return max(120, len(rows) * max(8 + 14 * lines, 8 + 9 * abreast))

    def _across(self, x: ArrayLike) -> np.ndarray:
        return self.box[0] + self.box[2] * self._x.share(x)

    def _down(self, y: ArrayLike) -> np.ndarray:
        return self.box[1] + self.box[3] * (1 - self._y.share(y))

    def _lines(self) -> str:
        left, top, width, height = self.box
        paths = {"olg-grid": "", "olg-rule": f"M{left:.1f} {top}v{height}h{width:.1f}"}
        for x, kind in self._x.rules():
            paths[kind] += f"M{self._across(x)[0]:.1f} {top}v{height}"
        for y, kind in self._y.rules():
            paths[kind] += f"M{left:.1f} {self._down(y)[0]:.1f}h{width:.1f}"
        return "".join(f'<path class="{kind}" d="{d}"/>' for kind, d in paths.items())

    def _ticks(self) -> str:
        left, top, _, height = self.box
        along = zip(self._x.labels, self._across(self._x.ticks), strict=True)
        beside = zip(self._y.labels, self._down(self._y.ticks), strict=True)
        words = [_words(label, x, top + height + 3, "middle", 0) for label, x in along]
        return "".join(words + [_words(label, left - 5, y, "end", 0.5) for label, y in beside])

    def position(self, values: np.ndarray, axis: str) -> np.ndarray:
        """Return values along an axis as numbers: a category becomes its place in the list."""
        if values.dtype.kind != "U":
            return values
        return np.array([self.categories[axis].index(value) for value in values], dtype=float)

    def to_svg(self, x: np.ndarray, y: np.ndarray) -> np.ndarray:
        """Return one row of SVG coordinates a point; NaN where a value is missing."""
        placed = np.column_stack([self._across(x), self._down(y)])
        placed[~(np.isfinite(x) & np.isfinite(y))] = np.nan
        return np.clip(placed, -1e5, 1e5)
