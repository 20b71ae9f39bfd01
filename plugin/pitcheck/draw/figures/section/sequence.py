"""The construction sequence as a strip of small sections."""

from pitcheck_core.model.section import StageState

from ....text import Text
from ...model.figure import Area, Figure, Label, Line, flow
from ...model.lettered import paragraph
from ...model.lettering import SMALL
from ...model.pens import BROWN, GROUND, HAIRLINE, WATER, Pen
from ..wording import stage_words
from . import structure
from .view import View, shared
from .works import floor_line

NARROWEST, WIDEST, HEIGHT = 36.0, 52.0, 36.0
GAP = 4.0


def bare_section(view: View, state: StageState, water: bool = True, but: str | None = None) -> Figure:
    """Ground, wall, supports and water in a thin frame, as the base of a small figure; `but` names a nail to omit."""
    box = view.box
    *behind, foot, end = structure.surface(view, state.floor_level)
    toe, front = view.y(view.shoring.toe_level), view.wall_width
    floor = floor_line(view, state) if state.berm or state.lower_dug else [(front, end[1]), end]
    round_wall = [(0.0, toe), (front, toe), floor[0]] if view.has_wall and not foot[0] else []
    ring = [*behind, foot, *round_wall, *floor[1:], (box.right, box.bottom), (box.left, box.bottom)]
    figure = Figure(Area((ring,), Pen("SOIL", BROWN), wash=0.08), *structure.open_water(view, []))
    figure.add(Line(box._replace(top=box.top + 2).corners, HAIRLINE, closed=True))
    figure.add(*structure.surface_lines(view, state.floor_level, GROUND._replace(width=0.25), state))
    figure.add(*structure.pit_filling(view, state, [], hatched=False))
    figure.add(*structure.wall(view, hatched=False, floor=state.floor_level).items)
    if water and (level := view.section.water_level) is not None and level > view.bottom:
        figure.add(Line(((box.left, view.y(level)), (view.face_at(level), view.y(level))), WATER))
    for member in state.supports:
        figure.add(*structure.support(view, member, min(box.right - view.wall_width, 10.0)))
    figure.add(*structure.nails(view, state.floor_level, but))
    return figure


@shared
def sequence_figure(view: View, text: Text, width: float = 170.0) -> Figure:
    """Every stage, in rows no wider than this; nothing where there is only one."""
    stages = view.section.stages
    if len(stages) < 2:
        return Figure()
    each = min(max((width + GAP) / len(stages) - GAP - 0.1, NARROWEST), WIDEST)
    toe = min(view.shoring.toe_level, view.shoring.curtain_toe_level, view.shoring.lowest_floor)
    tall = view.top - toe
    ends = [(view.face[-1][0] + 0.2 * tall, toe), *view.bar_ends()]
    behind, bottom = max(x for x, _ in ends) + 0.05 * tall, min(level for _, level in ends) - 0.08 * tall
    inside = max([0.3 * tall, *(1.1 * state.berm.base for state in stages if state.berm)])
    small = view.framed(behind, inside + view.shoring.wall.breadth, bottom, each, HEIGHT)
    tiles = []
    for index, state in enumerate(stages):
        tile, box = bare_section(small, state), small.box
        words = paragraph([stage_words(index, state, text)], each, SMALL, "centre")
        tile.place(words, (box.left + box.right) / 2, box.bottom - 3.6)
        tile.tags["stage"] = str(index)
        tiles.append(tile)
    figure = flow(tiles, width, GAP)
    figure.add(Label(text("draw.sequence.title"), 0.0, 2.0))
    return figure
