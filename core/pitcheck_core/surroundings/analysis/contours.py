"""Lines of equal settlement round the pit."""

import math
from collections.abc import Iterator, Sequence
from functools import lru_cache

import numpy as np
import shapely

from ...model.outline import Run
from ...numerics.arrays import Bools, Floats
from .settlement_field import Side, Spots

LEVELS = tuple(millimetres / 1000 for millimetres in (1, 2, 5, 10, 20, 30, 50, 100, 150, 200, 300, 500, 1000))
MOST_LEVELS = 7
MOST_CELLS = 240
"""Along each axis of the grid, over the pit and its troughs."""
ACCURACY = 0.02
"""How far a line may be moved to save vertices, in metres."""


def contours(sides: Sequence[Side], pit: shapely.Polygon) -> Iterator[tuple[float, Floats]]:
    """Each line outside the pit, with its settlement."""
    by_distance = not any(side.sinkings or any(t.shape != "normal" for t in side.troughs) for side in sides)
    found = offsets(sides) if by_distance else gridded(sides, pit)
    for level, lines in found:
        outside = shapely.line_merge(lines.difference(pit)).simplify(ACCURACY, preserve_topology=False)
        for line in shapely.get_parts(outside):
            if line.length > 10 * ACCURACY:
                yield level, shapely.get_coordinates(line)


def offsets(sides: Sequence[Side]) -> Iterator[tuple[float, shapely.Geometry]]:
    """Normal troughs alone depend only on the distance from each segment, so their contours are exact offsets."""
    for level in _levels(max((trough.peak for side in sides for trough in side.troughs), default=0.0)):
        bands = []
        for side in sides:
            deeper = [
                t.start + t.width * math.sqrt(2 * math.log(t.peak / level)) for t in side.troughs if t.peak > level
            ]
            if deeper:
                bands.append(side.segment.run.line.buffer(max(deeper), quad_segs=12))
        yield level, shapely.union_all(bands).boundary


def gridded(sides: Sequence[Side], pit: shapely.Polygon) -> Iterator[tuple[float, shapely.Geometry]]:
    """Traced on a grid that is even over the pit and its troughs, and widens from there to the end of the drawdown."""
    from contourpy import contour_generator

    troughs = [trough for side in sides for trough in side.troughs]
    margin = max((trough.start + 2.5 * trough.width for trough in troughs), default=15.0)
    reach = max(1.7 * margin, *(1.05 * side.reach for side in sides))
    x, y, wanted, spots = _grid(pit, tuple(side.segment.run for side in sides), _stepped(margin), _stepped(reach))
    settlement, moved = np.zeros_like(x), spots.movement(sides)
    settlement[wanted] = moved.dug + moved.drained
    tracer = contour_generator(x, y, np.ma.array(settlement, mask=~wanted), line_type="Separate")
    for level in _levels(settlement.max()):
        yield level, shapely.MultiLineString([line for line in tracer.lines(level) if len(line) > 1])


def _stepped(length: float) -> float:
    """Rounded up by no more than a tenth, so that a small change to one side leaves the grid as it is."""
    return float(1.1 ** math.ceil(math.log(length, 1.1)))


@lru_cache(maxsize=1)
def _grid(
    pit: shapely.Polygon, runs: tuple[Run, ...], margin: float, reach: float
) -> tuple[Floats, Floats, Bools, Spots]:
    left, bottom, right, top = pit.bounds
    step = max(margin / 27, (max(right - left, top - bottom) + 2 * margin) / MOST_CELLS)
    x, y = np.meshgrid(_axis(left, right, margin, reach, step), _axis(bottom, top, margin, reach, step))
    wanted = ~shapely.contains_xy(pit.buffer(-2 * step), x, y)
    return x, y, wanted, Spots(np.column_stack([x[wanted], y[wanted]]), runs)


def _axis(low: float, high: float, margin: float, reach: float, step: float) -> Floats:
    core = np.linspace(low - margin, high + margin, math.ceil((high - low + 2 * margin) / step) + 1)
    beyond = np.geomspace(margin, reach, 31)[1:]
    return np.concatenate([low - beyond[::-1], core, high + beyond])


def _levels(peak: float) -> tuple[float, ...]:
    return tuple(level for level in LEVELS if level < peak)[-MOST_LEVELS:]
