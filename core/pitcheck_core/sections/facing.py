"""What each segment faces: the other segments that lines from it meet, across the pit or behind the wall."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import lru_cache

import numpy as np
import shapely
from numpy.typing import NDArray

from ..model.exhibits import Floats
from ..model.outline import Run
from ..model.pit import Pit, Segment
from .widths import batches, samples_along

BEHIND = 180.0
_CLEAR = 1e-4
_SLIVER = 0.01
_TINY = 1e-7


@dataclass(frozen=True, eq=False)
class Sight:
    """Lines from along a segment: the length of wall that each stands for, how far it goes, and to which segment.

    A line that meets nothing has an infinite `distance` and the `segment` −1.
    """

    stretch: Floats
    distance: Floats
    segment: NDArray[np.intp]
    _met: dict[float, Mapping[int, tuple[float, float]]] = field(default_factory=dict)

    def met(self, within: float = math.inf) -> Mapping[int, tuple[float, float]]:
        """By index, each segment that is met nearer than this: the length of wall that faces it, and the least gap."""
        if within not in self._met:
            self._met[within] = self._meeting(within)
        return self._met[within]

    def _meeting(self, within: float) -> dict[int, tuple[float, float]]:
        near = self.distance < within
        masks = {int(index): near & (self.segment == index) for index in np.unique(self.segment[near])}
        return {i: (float(self.stretch[mask].sum()), float(self.distance[mask].min())) for i, mask in masks.items()}


def sight(pit: Pit, segment: Segment, skew: float = 0.0) -> Sight:
    """Looking square across the pit, or turned from that by `skew` degrees."""
    if (plan := pit.memo.get(sight)) is None:
        plan = pit.memo[sight] = _plan(tuple(each.run for each in pit.segments), pit.outline.counter_clockwise)
    found: Sight = plan.sight(segment.run, skew)
    return found


def strip_behind(pit: Pit, segment: Segment, width: float) -> shapely.Polygon:
    """The ground that lies square behind a segment."""
    return segment.run.line.buffer(-width if pit.outline.counter_clockwise else width, single_sided=True)


def footprint_behind(
    pit: Pit, segment: Segment, footprint: shapely.Polygon, reach: float
) -> tuple[float, float] | None:
    """The least and greatest distance of the part of a footprint that lies square behind a segment, within reach."""
    line = segment.run.line
    if footprint.distance(line) >= reach:
        return None
    part = footprint.intersection(strip_behind(pit, segment, reach))
    if part.area < _SLIVER:
        return None
    return part.distance(line), float(shapely.distance(shapely.points(shapely.get_coordinates(part)), line).max())


class _Plan:
    """The runs as straight pieces. It outlives a pit, since most edits leave the plan as it is."""

    def __init__(self, runs: tuple[Run, ...], counter_clockwise: bool) -> None:
        self._side = 1.0 if counter_clockwise else -1.0
        self._origin = np.array(runs[0].points[0])
        lines = [np.array(run.points) - self._origin for run in runs]
        self._starts = np.vstack([line[:-1] for line in lines])
        self._pieces = np.vstack([np.diff(line, axis=0) for line in lines])
        self._owner = np.repeat(np.arange(len(runs)), [len(line) - 1 for line in lines])
        self._known: dict[tuple[str, float], Sight] = {}

    def sight(self, run: Run, skew: float) -> Sight:
        if (run.name, skew) not in self._known:
            self._known[run.name, skew] = self._look(run, math.radians(skew))
        return self._known[run.name, skew]

    def _look(self, run: Run, skew: float) -> Sight:
        points, inward, stretch = samples_along(np.array(run.points) - self._origin, self._side)
        rays = inward @ np.array([[math.cos(skew), math.sin(skew)], [-math.sin(skew), math.cos(skew)]])
        hits = [self._hits(points[part], rays[part]) for part in batches(len(points), len(self._starts))]
        distance, piece = (np.concatenate(column) for column in zip(*hits, strict=True))
        return Sight(stretch, distance, np.where(np.isfinite(distance), self._owner[piece], -1))

    def _hits(self, points: Floats, rays: Floats) -> tuple[Floats, NDArray[np.intp]]:
        """How far each ray goes, and to which piece."""
        x, y = self._starts[:, 0] - points[:, :1], self._starts[:, 1] - points[:, 1:]
        dx, dy = self._pieces.T
        with np.errstate(divide="ignore", invalid="ignore"):
            crossing = rays[:, :1] * dy - rays[:, 1:] * dx
            reach, fraction = (x * dy - y * dx) / crossing, (x * rays[:, 1:] - y * rays[:, :1]) / crossing
            reach = np.where((fraction >= -_TINY) & (fraction <= 1 + _TINY) & (reach > _CLEAR), reach, np.inf)
        return reach.min(axis=1).round(6), reach.argmin(axis=1)


_plan = lru_cache(maxsize=4)(_Plan)
