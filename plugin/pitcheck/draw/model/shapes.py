"""Between shapely's geometry and a figure's marks."""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import combinations

import numpy as np
import shapely

from .figure import Area, Box, Line, Mark, Points
from .pens import Pattern, Pen

FINEST = 0.04
"""Detail smaller than this, in millimetres, does not show on paper."""


def _parts(geometry: shapely.Geometry, kind: type[shapely.Geometry]) -> Iterator[shapely.Geometry]:
    if isinstance(geometry, kind):
        yield from () if geometry.is_empty else (geometry,)
    else:
        for part in getattr(geometry, "geoms", ()):
            yield from _parts(part, kind)


def rings(geometry: shapely.Geometry) -> Iterator[list[Points]]:
    """Each polygon's outer ring and holes, not closed."""
    for polygon in _parts(geometry, shapely.Polygon):
        parts = shapely.get_rings(polygon) if shapely.get_num_interior_rings(polygon) else (polygon,)
        yield [shapely.get_coordinates(part)[:-1].tolist() for part in parts]


def areas(geometry: shapely.Geometry, pen: Pen, pattern: Pattern | None, wash: float = 0.0) -> list[Area]:
    """The geometry's polygons, hatched with thin lines."""
    return [Area(part, Pen(pen.layer, pen.ink, 0.13), pattern, wash) for part in rings(geometry)]


def outlines(geometry: shapely.Geometry, pen: Pen) -> list[Line]:
    """The edges of the geometry's polygons."""
    return [Line(ring, pen, closed=True) for part in rings(geometry) for ring in part]


def lines(geometry: shapely.Geometry, pen: Pen) -> list[Line]:
    """The geometry's lines."""
    return [Line(shapely.get_coordinates(part).tolist(), pen) for part in _parts(geometry, shapely.LineString)]


def simplified(points: object) -> shapely.LineString:
    """A line through these points, without those that make no difference."""
    return shapely.simplify(shapely.linestrings(points), FINEST, preserve_topology=False)


@lru_cache(maxsize=256)
def _windows(boxes: tuple[Box, ...]) -> shapely.Geometry:
    rectangles = shapely.box(*np.array(boxes).T)
    if any(one.grown(1e-6).meets(other) for one, other in combinations(boxes, 2)):
        return shapely.union_all(rectangles)
    return shapely.multipolygons(rectangles)


def without(geometry: shapely.Geometry, boxes: Iterable[Box]) -> shapely.Geometry:
    """The geometry with windows cut out of it, so that text there stands on clear paper."""
    extent = Box(*geometry.bounds).grown(0.01)
    met = tuple(filter(extent.meets, boxes))
    return shapely.difference(geometry, _windows(met)) if met else geometry


def broken(marks: Iterable[Mark], boxes: Sequence[Box]) -> Iterator[Mark]:
    """The marks, with gaps in their open lines where those would run through one of these boxes."""
    for mark in marks:
        if isinstance(mark, Line) and not mark.closed and any(map(mark.box.meets, boxes)):
            yield from lines(without(shapely.LineString(mark.points), boxes), mark.pen)
        else:
            yield mark
