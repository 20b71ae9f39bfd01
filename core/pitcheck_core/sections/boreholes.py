"""Which boreholes a segment is checked against."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np
import shapely

from ..model.exhibits import Floats
from ..model.ground import Borehole
from ..model.outline import Point, Run
from ..model.pit import Segment

SHORTEST_STRETCH = 1e-3
_TIE = 1e-6


def adjacent_boreholes(segment: Segment, boreholes: Sequence[Borehole]) -> tuple[Borehole, ...]:
    """Those the segment names, or else every one that is the nearest to some stretch of it. Ties all count."""
    if segment.shoring.boreholes:
        return tuple(borehole for borehole in boreholes if borehole.name in segment.shoring.boreholes)
    return tuple(boreholes[index] for index in _nearest(segment.run, tuple((hole.x, hole.y) for hole in boreholes)))


def distances_to(run: Run, boreholes: Sequence[Borehole]) -> tuple[float, ...]:
    """From each borehole."""
    return _distances(run, tuple([(hole.x, hole.y) for hole in boreholes]))


@lru_cache(maxsize=128)  # most edits leave the plan as it is
def _distances(run: Run, points: tuple[Point, ...]) -> tuple[float, ...]:
    return tuple(shapely.distance(shapely.points(points), run.line).tolist())


@lru_cache(maxsize=128)
def _nearest(run: Run, points: tuple[Point, ...]) -> tuple[int, ...]:
    places, line = np.array(points), np.array(run.points)
    farthest = np.linalg.norm(places[:, None] - line, axis=2).max(axis=1)
    candidates = np.flatnonzero(np.array(_distances(run, points)) <= farthest.min() + _TIE)
    if len(candidates) == 1:
        return (int(candidates[0]),)
    stretch = sum(_nearest_stretch(places[candidates] - line[i], line[i + 1] - line[i]) for i in range(len(line) - 1))
    return tuple(candidates[stretch >= min(SHORTEST_STRETCH, np.max(stretch))].tolist())


def _nearest_stretch(places: Floats, piece: Floats) -> Floats:
    """For each place, the length of the piece (which starts at the origin) that no other place is nearer to.

    Squared distances to the point t·piece differ linearly in t, so each rival cuts the interval at one end.
    """
    squares, slopes = (places**2).sum(axis=1), -2 * places @ piece
    excess, growth = squares[:, None] - squares - _TIE, slopes[:, None] - slopes
    with np.errstate(divide="ignore", invalid="ignore"):
        crossing = -excess / growth
    first = np.where(growth < 0, crossing, 0.0).max(axis=1, initial=0.0)
    last = np.where(growth > 0, crossing, 1.0).min(axis=1, initial=1.0)
    never = ((growth == 0) & (excess > 0)).any(axis=1)
    stretch: Floats = np.where(never, 0.0, np.maximum(last - first, 0.0)) * np.hypot(*piece)
    return stretch
