"""Figures as DXF group codes: the same lists go into a file and, through AutoLISP's entmake, into an open drawing."""

import re
from collections.abc import Iterable, Iterator
from functools import cache, cached_property, lru_cache

from ...draw.figures.layout import Part
from ...draw.model.figure import SHARE, Area, Circle, Label, Line, Mark, Points
from ...draw.model.lettering import text_width
from ...draw.model.pens import BLACK, Dashes, Pattern, Pen
from ...draw.render.hatching import period

Value = str | int | float | tuple[float, ...]
Tags = list[tuple[int, Value]]

PREFIX = "PITCHECK-"
STYLE = "PITCHECK-TEXT"
FONT, BIG_FONT = "gbenor.shx", "gbcbig.shx"
_ANSI31_SPACING = 3.175
_WEIGHTS = (9, 13, 18, 25, 35, 50, 70, 100)
"""Line weights that DXF knows, in hundredths of a millimetre."""
# The Chinese stroke fonts hold GB 2312, which has no superscripts and only the long dash.
_PLAINER = str.maketrans("²³⁴–−", "234--")
_CODES = re.compile(r"%(?=%)|(?<=%)%|\^|\\(?=[UuMm]\+)")
_ESCAPES = {"%": "%%%", "^": "^ ", "\\": "\\U+005C"}


@lru_cache(maxsize=4096)
def literal(text: str) -> str:
    """Text that CAD shows as it stands, without reading control codes in it."""
    return _CODES.sub(lambda found: _ESCAPES[found[0]], text.translate(_PLAINER))


def _linetype_name(dashes: Dashes) -> str:
    return PREFIX + "-".join(f"{round(10 * dash)}" for dash in dashes)


@cache
def _start(kind: str, pen: Pen, dash_scale: float) -> Tags:
    """What an entity's pen sets. Black is left to the layer, so that it can be changed there."""
    tags: Tags = [(0, kind), (100, "AcDbEntity"), (8, PREFIX + pen.layer)]
    if pen.ink != BLACK:
        tags.append((62, pen.ink.cad_index))
    if kind != "TEXT":
        tags.append((370, min(_WEIGHTS, key=lambda weight: abs(weight - 100 * pen.width))))
        if pen.dashes:
            tags += [(6, _linetype_name(pen.dashes)), (48, dash_scale)]
    return tags


@cache
def _stand_in(pattern: Pattern) -> tuple[str, float, float]:
    """The name, angle and scale of the standard pattern nearest to ours.

    LibreCAD ignores the lines in a hatch, and draws nothing for a name that it does not know.
    """
    unbroken = [stroke for stroke in pattern.strokes if stroke.length is None]
    if not unbroken:
        return PREFIX + pattern.name, 0.0, 1.0
    spacing = pattern.size**2 / period(pattern, unbroken[0]) / len(unbroken)
    return "ANSI31", (unbroken[0].angle - 45.0) % 180, spacing / _ANSI31_SPACING


class Additions:
    """Our entities in world coordinates, and the table entries that they need, each as (group code, value) pairs.

    `unit` is the drawing's unit in metres, and `linetype_scale` its LTSCALE, which our dashes must undo.
    """

    def __init__(self, parts: Iterable[Part], unit: float, linetype_scale: float = 1.0) -> None:
        self._parts, self._unit, self._linetype_scale = list(parts), unit, linetype_scale
        self.pens = {mark.pen for part in self._parts for mark, _, _ in part.figure.marks() if _is_kept(mark)}

    def __iter__(self) -> Iterator[Tags]:
        """The entities one by one, since those of a large pit take hundreds of megabytes in this form."""
        for part in self._parts:
            size = part.size / self._unit
            writer = _Entities(size, size / self._linetype_scale)
            for mark, x, y in part.figure.marks(part.x / part.size, part.y / part.size):
                if _is_kept(mark):
                    yield writer.entity(mark, x * size, y * size)

    @cached_property
    def entities(self) -> list[Tags]:
        """All of them."""
        return list(self)

    @property
    def layers(self) -> list[str]:
        """The names of the layers in use."""
        return sorted({PREFIX + pen.layer for pen in self.pens})

    @property
    def linetypes(self) -> dict[str, list[float]]:
        """Each line type's strokes, and its gaps as negative lengths."""
        used = sorted({pen.dashes for pen in self.pens if pen.dashes})
        return {_linetype_name(dashes): [dash * (-1) ** i for i, dash in enumerate(dashes)] for dashes in used}

    @property
    def tables(self) -> list[Tags]:
        """The line types, the text style and the layers, in the order in which they must be made."""
        tables = []
        for name, dashes in self.linetypes.items():
            lengths: Tags = [tag for dash in dashes for tag in ((49, dash), (74, 0))]
            counts: Tags = [(3, ""), (72, 65), (73, len(dashes)), (40, sum(map(abs, dashes)))]
            tables.append([*_record("LTYPE", "Linetype", name), *counts, *lengths])
        font: Tags = [(40, 0.0), (41, 1.0), (50, 0.0), (71, 0), (42, 2.5), (3, FONT), (4, BIG_FONT)]
        tables.append([*_record("STYLE", "TextStyle", STYLE), *font])
        return tables + [[*_record("LAYER", "Layer", name), (62, 7), (6, "Continuous")] for name in self.layers]


def _is_kept(mark: Mark) -> bool:
    """CAD files leave out blank text and thin washes."""
    if isinstance(mark, Label):
        return bool(mark.text.strip())
    return not isinstance(mark, Area) or bool(mark.pattern) or mark.wash == 1


def _record(kind: str, subclass: str, name: str) -> Tags:
    return [(0, kind), (100, "AcDbSymbolTableRecord"), (100, f"AcDb{subclass}TableRecord"), (2, name), (70, 0)]


class _Entities:
    """Marks as entities, where a millimetre of paper is `size` drawing units."""

    def __init__(self, size: float, dash_scale: float) -> None:
        self.size, self.dash_scale = size, dash_scale

    def entity(self, mark: Mark, x: float, y: float) -> Tags:
        """The entity for a mark whose paper has its origin at (x, y)."""
        if isinstance(mark, Label):
            return self._text(mark, x, y)
        if isinstance(mark, Line):
            start = _start("LWPOLYLINE", mark.pen, self.dash_scale)
            # Flag 128 runs the dashes on through the vertices, without which a curve of short chords looks solid.
            flags: Tags = [(100, "AcDbPolyline"), (90, len(mark.points)), (70, 128 + mark.closed)]
            return start + flags + self._vertices(mark.points, x, y)
        if isinstance(mark, Circle):
            centre = (x + mark.x * self.size, y + mark.y * self.size, 0.0)
            shape: Tags = [(100, "AcDbCircle"), (10, centre), (40, mark.radius * self.size)]
            return _start("CIRCLE", mark.pen, self.dash_scale) + shape
        return self._hatch(mark, x, y)

    def _vertices(self, points: Points, x: float, y: float) -> Tags:
        size = self.size
        return [(10, (x + a * size, y + b * size)) for a, b in points]

    def _text(self, label: Label, x: float, y: float) -> Tags:
        point = (x + label.x * self.size, y + label.y * self.size, 0.0)
        tags = [*_start("TEXT", label.pen, 1.0), (100, "AcDbText"), (10, point), (40, label.size * self.size)]
        tags += [(1, literal(label.text)), (7, STYLE)]
        if label.turned:
            tags.append((50, 90.0))
        if label.align != "left":
            # CAD draws from the first point until the text is edited, so that is set as well as we can tell.
            back = 0.8 * SHARE[label.align] * text_width(label.text, label.size) * self.size
            start = (point[0], point[1] - back, 0.0) if label.turned else (point[0] - back, point[1], 0.0)
            tags[tags.index((10, point))] = (10, start)
            tags += [(72, round(2 * SHARE[label.align])), (11, point)]
        tags.append((100, "AcDbText"))
        return tags

    def _hatch(self, area: Area, x: float, y: float) -> Tags:
        pattern = area.pattern
        tags = [*_start("HATCH", area.pen._replace(dashes=()), 1.0), (100, "AcDbHatch"), (10, (0.0, 0.0, 0.0))]
        tags += [(210, (0.0, 0.0, 1.0)), (2, _stand_in(pattern)[0] if pattern else "SOLID")]
        tags += [(70, 0 if pattern else 1), (71, 0), (91, len(area.rings))]
        for index, ring in enumerate(area.rings):
            tags += [(92, 2 if index else 3), (72, 0), (73, 1), (93, len(ring)), *self._vertices(ring, x, y), (97, 0)]
        is_custom = pattern is not None and _stand_in(pattern)[0].startswith(PREFIX)
        tags += [(75, 0), (76, 2 if is_custom else 1)]
        if pattern:
            tags += self._pattern(pattern, x, y)
        tags.append((98, 0))
        return tags

    def _pattern(self, pattern: Pattern, x: float, y: float) -> Tags:
        """The pattern's own lines, based near the hatch: one based at a survey origin far away breaks up in CAD."""
        size, (_, angle, scale) = self.size, _stand_in(pattern)
        tags: Tags = [(52, angle), (41, scale * size), (77, 0), (78, len(pattern.strokes))]
        for stroke in pattern.strokes:
            step = (pattern.size * size, 0.0) if stroke.angle == 90 else (0.0, pattern.size * size)
            tags += [(53, float(stroke.angle)), (43, x + stroke.x * size), (44, y + stroke.y * size)]
            tags += [(45, step[0]), (46, step[1]), (79, 2 if stroke.length else 0)]
            if stroke.length:
                tags += [(49, stroke.length * size), (49, (stroke.length - period(pattern, stroke)) * size)]
        return tags
