"""The small signs of a drawing: levels, water, arrows, dimensions and the scale bar."""

from functools import lru_cache
from itertools import pairwise

from .figure import Area, Figure, Label, Line, Mark
from .lettering import SMALL, text_width
from .numerals import round_up
from .pens import RULE, TEXT, Pen


def level_mark(x: float, y: float, pen: Pen) -> Line:
    """A triangle standing on its point."""
    return Line(((x, y), (x + 1.6, y + 1.8), (x - 1.6, y + 1.8)), Pen(pen.layer, pen.ink), closed=True)


def water_mark(x: float, y: float, pen: Pen) -> list[Mark]:
    """A solid triangle over shortening lines."""
    thin = Pen(pen.layer, pen.ink)
    ripples = (Line(((x - half, y - drop), (x + half, y - drop)), thin) for half, drop in ((1.4, 0.6), (0.7, 1.2)))
    return [Area((level_mark(x, y, pen).points,), thin, wash=1.0), *ripples]


def down_arrow(x: float, y: float, length: float, pen: Pen) -> Line:
    """An arrow with its point at (x, y), in one stroke."""
    return Line(((x, y + length), (x, y), (x - 0.5, y + 1.4), (x + 0.5, y + 1.4), (x, y)), pen)


def height_chain(x: float, ys: list[float], names: list[str]) -> list[Mark]:
    """A chain of vertical dimensions between these heights. A name that does not fit is left out."""
    marks: list[Mark] = [Line(((x, ys[0] + 1), (x, ys[-1] - 1)), TEXT)]
    for y in ys:
        marks.append(Line(((x - 2.5, y), (x + 1, y), (x, y), (x - 0.7, y - 0.7), (x + 0.7, y + 0.7)), TEXT))
    for (top, bottom), name in zip(pairwise(ys), names, strict=True):
        if text_width(name, SMALL) < top - bottom:
            marks.append(Label(name, x + 3.4, (top + bottom) / 2, "centre", SMALL, turned=True))
    return marks


@lru_cache(maxsize=32)
def scale_bar(scale: float) -> Figure:
    """A bar of a round length, which stays true however the figure is enlarged."""
    metres = round_up(scale * 0.018)
    length = 1000 * metres / scale
    figure = Figure(Label("0", 0, 2.2, "centre", SMALL), Label(f"{metres:g} m", length, 2.2, "centre", SMALL))
    figure.shape(((0, 0), (length / 2, 0), (length / 2, 1), (0, 1)), RULE, wash=1.0)
    figure.shape(((length / 2, 0), (length, 0), (length, 1), (length / 2, 1)), RULE)
    return figure
