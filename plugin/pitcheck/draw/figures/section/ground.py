"""The ground of a section: its shape, hatched layers with their parameters, groundwater and loads."""

from collections.abc import Iterator, Sequence
from itertools import chain, pairwise

import numpy as np
import shapely

from pitcheck_core.model.ground import Soil
from pitcheck_core.model.section import Strata, Stratum, between

from ....text import Text
from ...model.figure import Box, Figure, Label, Line, Mark, Placed
from ...model.lettering import LEADING, SIZE, SMALL, shorten, text_width
from ...model.numerals import fixed, level_text
from ...model.pens import FAINT, HEAD, LOAD, SOILS, SQUARED, STRATUM, TEXT, WATER, Pattern, Pen
from ...model.placing import Room, spread
from ...model.shapes import areas, broken, without
from ...model.symbols import down_arrow, water_mark
from ..wording import water_words
from .view import View, shared

NOTES = 50.0
"""The width of the column of soil names and parameters."""
LEVELS = 14.0


@shared
def retained_shape(view: View) -> shapely.Polygon:
    """The ground behind the wall or face, on paper."""
    box = view.box
    surface = [view.point(*point) for point in view.face]
    return shapely.make_valid(
        shapely.Polygon([(0.0, box.bottom), *surface, (box.left, 0.0), (box.left, box.bottom)]), method="structure"
    )


def inside_shape(view: View, floor: float) -> shapely.Geometry:
    """The ground that is still in the pit when it is dug to this level, on paper."""
    box, shoring = view.box, view.shoring
    wall = shapely.box(0.0, view.y(shoring.toe_level), view.wall_width, view.y(shoring.top_level))
    shape = shapely.box(box.left, box.bottom, box.right, view.y(floor)).difference(retained_shape(view))
    return shape.difference(wall) if view.has_wall else shape


def layers(view: View, shape: shapely.Geometry, strata: Strata, windows: Sequence[Box]) -> Iterator[Mark]:
    """The part of each stratum that is in a shape, hatched by its kind, with windows left for text."""
    box, shape = view.box, without(shape, windows)
    highest = shape.bounds[3]
    for stratum in between(strata, view.shoring.ground_level, view.bottom):
        top, bottom = view.y(stratum.top), view.y(stratum.bottom)
        if bottom > highest:
            continue
        part = shape.intersection(shapely.box(box.left, bottom, box.right, top))
        hatched = areas(part, Pen("SOIL", SOILS[stratum.soil.kind][1]), _pattern(view, stratum.soil), 0.07)
        yield from hatched
        if stratum.bottom > view.bottom:
            edges = (edge for area in hatched for edge in pairwise([*area.rings[0], area.rings[0][0]]))
            yield from (Line(edge, STRATUM) for edge in edges if all(abs(y - bottom) < 1e-9 for _, y in edge))


def _pattern(view: View, soil: Soil) -> Pattern:
    """Soils of one kind are hatched coarsely and finely in turn, and treated ground like cement-soil."""
    alike = list(dict.fromkeys(stratum.soil.name for stratum in view.section.strata if stratum.soil.kind == soil.kind))
    if soil.name not in alike:
        return SQUARED
    pattern = SOILS[soil.kind][0]
    return pattern.scaled(0.6) if alike.index(soil.name) % 2 else pattern


def soil_notes(view: View, text: Text) -> Figure:
    """Each layer's name and parameters beside it, and the level of its bottom."""
    strata = between(view.section.strata, view.shoring.ground_level, view.bottom)
    edge = view.box.left
    figure, room = Figure(), Room()
    brief = len(strata) * 8.5 > view.box.height + 30
    notes = [_soil_note(stratum, text, brief) for stratum in strata]
    middles = [view.y((stratum.top + stratum.bottom) / 2) for stratum in strata]
    heights = [note.box.height + 1.2 for note in notes]
    tops = spread([middle + height / 2 for middle, height in zip(middles, heights, strict=True)], heights)
    for note, middle, top, height in zip(notes, middles, tops, heights, strict=True):
        figure.place(note, edge - LEVELS - 4, top - 0.6 - note.box.top)
        if abs(top - height / 2 - middle) > 1.5:
            figure.line(
                FAINT, (edge - LEVELS - 3.4, top - height / 2), (edge - LEVELS, middle), (edge - LEVELS + 1, middle)
            )
    for level in (strata[0].top, *(s.bottom for s in view.section.strata if s.bottom >= view.bottom)):
        y = view.y(level)
        figure.line(STRATUM, (edge - LEVELS, y), (edge, y))
        if label := room.first_free([Label(fixed(level, 2), edge - 1.4, y + 0.7, "right", SMALL)]):
            figure.add(label)
    return figure


def _soil_note(stratum: Stratum, text: Text, brief: bool) -> Figure:
    soil = stratum.soil
    if brief:
        numbers = _parameters(soil)
        name = shorten(soil.name, max(NOTES + 12 - text_width(numbers, SMALL), 15), SMALL)
        return Figure(Label(f"{name} {numbers}", 0, 0, "right", SMALL))
    return Figure(
        Label(shorten(soil.name, NOTES), 0, 0, "right", SIZE),
        Label(f"{_parameters(soil)} {water_words(soil, text)}", 0, -SMALL * LEADING - 0.3, "right", SMALL, TEXT),
    )


def _parameters(soil: Soil) -> str:
    return f"γ={soil.unit_weight:.4g} c={soil.cohesion:.4g} φ={soil.friction_angle:.4g}°"


@shared
def groundwater(view: View, text: Text) -> tuple[list[Mark], list[Box]]:
    """Each confined head on a standpipe, and the water table; with the windows that their labels need."""
    box, room = view.box, Room()
    tops = {stratum.aquifer: stratum for stratum in reversed(view.section.strata) if stratum.aquifer}
    waters: list[tuple[float, str, Pen, Stratum | None]] = []
    for aquifer, stratum in tops.items():
        name = text("draw.water.head", soil=shorten(aquifer.soil, 22, SMALL), level=level_text(aquifer.head_level))
        waters.append((aquifer.head_level, name, HEAD, stratum))
    if (level := view.section.water_level) is not None:
        waters.append((level, text("draw.water.table", level=level_text(level)), WATER, None))
    marks: list[Mark] = []
    left = box.left + 3.5 * len(waters) + 2
    for index, (level, name, pen, source) in enumerate(waters):
        x, y = box.left + 3 + 3.5 * index, min(max(view.y(level), box.bottom), box.top + 15)
        rises = chain([1.2], [-3.2] if y > box.bottom + 4 else [], (4.4 + step for step in range(200)))
        marks += filter(None, [room.first_free(Label(name, left, y + rise, "left", SMALL, pen) for rise in rises)])
        if y == view.y(level):
            marks += [*water_mark(x, y, pen), Line(((box.left, y), (view.face_at(level), y)), pen)]
        if source is not None:
            foot = max(view.y(max(source.top - 1.5, source.bottom)), box.bottom)
            marks.append(Line(((x, y), (x, foot), (x - 1, foot), (x + 1, foot)), Pen(pen.layer, pen.ink, 0.35)))
    return list(broken(marks, room.boxes)), [taken.grown(0.3) for taken in room.boxes]


def loads(view: View, taken: Sequence[Box]) -> tuple[Figure, list[Box]]:
    """The surcharge and local loads as rows of arrows, one above the other where they meet; and all the room taken."""
    shoring, figure = view.shoring, Figure()
    room = Room()
    for box in taken:
        room.take(box)
    left, crest = view.box.left, -view.face[-1][0] * view.k
    rows = [(left, crest, f"q={shoring.surcharge:g} kPa")] if shoring.surcharge else []
    for load in shoring.loads:
        near, far = -load.distance * view.k, -(load.distance + load.width) * view.k
        words = f"{shorten(load.name or '', 24, SMALL)} {load.pressure:g} kPa  a={load.distance:g} b={load.width:g}"
        words += f" d={load.depth:g}" if load.depth else ""
        if near > crest:
            figure.place(on_face := _face_load(view, max(far, crest), near, words.strip() * (far >= crest)))
            for item in on_face.items:
                room.take(item.box)
        if far < crest:
            rows.append((max(far, left), max(min(near, crest), left), words.strip()))
    for far, near, words in rows:
        row = _load_row(far, near, words, left)
        figure.add(*filter(None, [room.first_free(Placed(row, 0.0, float(rise)) for rise in range(1000))]))
    return figure, room.boxes


def _face_load(view: View, far: float, near: float, words: str) -> Figure:
    """The part of a load that lies on the slope or its benches, with its arrows standing on them."""
    xs, ys = zip(*(view.point(*point) for point in reversed(view.face)), strict=True)
    arrows = np.linspace(far, near, max(round((near - far) / 7), 1) + 1).tolist()
    corners = sorted({far, near, *(x for x in xs if far < x < near)})
    row = Figure(*(down_arrow(x, float(np.interp(x, xs, ys)), 3.4, LOAD) for x in arrows))
    row.line(LOAD, *(tails := [(x, float(np.interp(x, xs, ys)) + 3.4) for x in corners]))
    if words:
        row.add(Label(words, far, tails[0][1] + 1.0, "left", SMALL, LOAD))
    return row


def _load_row(far: float, near: float, words: str, left: float) -> Figure:
    """A load that lies beyond the window keeps its words, and has no arrows."""
    half = text_width(words, SMALL) / 2
    row = Figure(Label(words, max((far + near) / 2, left + half), 4.4, "centre", SMALL, LOAD))
    if near > far:
        count = max(round((near - far) / 7), 1)
        row.add(*(down_arrow(far + (near - far) * i / count, 0.0, 3.4, LOAD) for i in range(count + 1)))
        row.line(LOAD, (far, 3.4), (near, 3.4))
    return row
