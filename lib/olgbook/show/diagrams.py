"""Boxes and arrows, on a canvas narrow enough to read on a phone."""

from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass

from matplotlib.axes import Axes
from matplotlib.patches import FancyArrowPatch, FancyBboxPatch

from olgbook.show import svg
from olgbook.show.figures import captioned
from olgbook.show.output import Shown

_SMALL = 10.5


@dataclass(frozen=True)
class Box:
    """Words in a box centred on (x, y). The canvas is 340 wide, and y runs down from its top."""

    text: str
    x: float
    y: float
    _: KW_ONLY
    width: float = 100
    colour: str = "blue"

    @property
    def height(self) -> float:
        return 12 + 14 * len(self.text.splitlines())


@dataclass(frozen=True)
class Arrow:
    """An arrow between two named boxes. `bend` curves it; `nudge` moves its words."""

    start: str
    end: str
    text: str = ""
    _: KW_ONLY
    bend: float = 0.0
    nudge: tuple[float, float] = (0.0, 0.0)
    dashed: bool = False


def diagram(boxes: Mapping[str, Box], arrows: Sequence[Arrow], *, caption: str, alt: str) -> Shown:
    """Draw named boxes and the arrows between them."""
    height = max(box.y + box.height / 2 for box in boxes.values()) + 8
    with svg.canvas(height) as canvas:
        axes = canvas.add_axes((0, 0, 1, 1), xlim=(0, svg.WIDTH), ylim=(height, 0))
        axes.set_axis_off()
        outlines = {name: _draw_box(axes, box) for name, box in boxes.items()}
        for arrow in arrows:
            _draw_arrow(axes, arrow, boxes, outlines)
        picture = svg.image(svg.contents(canvas), height, alt)
    body = captioned(f'<div class="olg-diagram">{picture}</div>', caption)
    return Shown(body, f"Diagram: {caption}")


def _draw_box(axes: Axes, box: Box) -> FancyBboxPatch:
    paint = svg.PAINT[box.colour]
    outline = FancyBboxPatch(
        (box.x - box.width / 2, box.y - box.height / 2),
        box.width,
        box.height,
        boxstyle="round,pad=0,rounding_size=5",
        facecolor=(paint, 0.12),
        edgecolor=paint,
    )
    axes.add_patch(outline)
    axes.text(box.x, box.y, box.text, ha="center", va="center", fontsize=11)
    return outline


def _draw_arrow(
    axes: Axes, arrow: Arrow, boxes: Mapping[str, Box], outlines: Mapping[str, FancyBboxPatch]
) -> None:
    start, end = boxes[arrow.start], boxes[arrow.end]
    axes.add_artist(  # add_patch would trace the arrow a second time, to find its extent.
        FancyArrowPatch(
            (start.x, start.y),
            (end.x, end.y),
            patchA=outlines[arrow.start],
            patchB=outlines[arrow.end],
            connectionstyle=f"arc3,rad={arrow.bend}",
            arrowstyle="-|>",
            mutation_scale=11,
            color=svg.PAINT["grey"],
            linestyle="--" if arrow.dashed else "-",
        )
    )
    if arrow.text:
        # The midpoint of matplotlib's arc.
        x = (start.x + end.x - arrow.bend * (end.y - start.y)) / 2 + arrow.nudge[0]
        y = (start.y + end.y + arrow.bend * (end.x - start.x)) / 2 + arrow.nudge[1]
        backing = {"facecolor": svg.PAINT["paper"], "edgecolor": "none", "pad": 1}
        axes.text(x, y, arrow.text, ha="center", va="center", fontsize=_SMALL, bbox=backing)
