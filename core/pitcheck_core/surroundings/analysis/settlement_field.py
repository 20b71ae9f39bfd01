"""Settlement anywhere in plan, continuous round the pit.

The troughs of two segments describe the same lost ground where they overlap, so the deeper one holds and they are never
added. Settlement from drawdown belongs to the ground under the point: the nearest segments' values are blended.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache, reduce
from typing import NamedTuple

import numpy as np
import shapely

from ...model.face import set_back
from ...model.messages import Message
from ...model.outline import Run
from ...model.pit import Segment
from ...numerics.arrays import Floats, Indices
from ..mechanics.settlement import offsets_from_line
from ..mechanics.trough_shapes import SHAPES

INFLUENCE = 4.0
"""A side whose trough is unknown may move the ground within this many depths of its crest."""
_LEAST_WEIGHT = 0.01
_MOST_PAIRS = 2_000_000
"""Of a point and a side, whose offsets are held at one time."""


class Trough(NamedTuple):
    """One of `SHAPES` with this peak and width, beginning `start` behind the outline.

    The ground also moves toward the pit, in the same shape, with the peak `lateral`.
    """

    peak: float
    width: float
    start: float
    lateral: float = 0.0
    shape: str = "normal"

    def share(self, distance: Floats) -> Floats:
        """Of the peak, at distances from the outline. Before its start the ground sinks as it does there."""
        return SHAPES[self.shape].share(np.maximum(distance - self.start, 0.0) / self.width)

    def at(self, distance: Floats) -> Floats:
        """The settlement at distances from the outline."""
        return self.peak * self.share(distance)

    @property
    def stations(self) -> Floats:
        """Distances from the outline at which to draw it, to its end."""
        return self.start + self.width * SHAPES[self.shape].stations

    def share_in_plan(self, distance: Floats, behind: Floats, from_pit: Floats) -> Floats:
        """At points this far from its segment, this far behind that segment's line, and this far from the pit.

        A trough that reaches four depths would cross the pit and settle the far side. So it holds in full behind its
        own wall, follows the outline round a corner, and fades over one depth where another wall is nearer.
        """
        if self.shape == "normal":
            return self.share(distance)
        squarely = (np.maximum(behind, 0.0) / np.maximum(distance, 1e-9)) ** 2
        beside = np.maximum(1 - (distance - from_pit) / self.width, 0.0)
        return np.maximum(self.share(distance) * squarely, self.share(from_pit) * beside)


class Movement(NamedTuple):
    """At points in plan: their distance from the pit, their settlement from two causes, and their move toward it."""

    distance: Floats
    dug: Floats
    drained: Floats
    lateral: Floats


@dataclass(frozen=True)
class Side:
    """One segment's part in the field, for all its boreholes and stages, and why any of it is not known.

    `sinkings` give the settlement from drawdown at points and their distances; it ends within `reach`.
    """

    segment: Segment
    troughs: tuple[Trough, ...]
    no_trough: Message | None = None
    sinkings: tuple[Callable[[Floats, Floats], Floats], ...] = ()
    no_sinking: Message | None = None
    reach: float = 0.0
    counter_clockwise: bool = True


@lru_cache(maxsize=512)
def outermost(troughs: tuple[Trough, ...]) -> tuple[Trough, ...]:
    """Without those that lie wholly within another."""

    def within(inner: Trough, outer: Trough) -> bool:
        """A concave trough moves outward as it widens, so only the ground tells whether it covers a narrower one."""
        if any(wide < narrow for wide, narrow in zip(outer[:4], inner[:4], strict=True)):
            return False
        x = np.concatenate([inner.stations, outer.stations])
        gain = min(outer.peak / max(inner.peak, 1e-12), outer.lateral / max(inner.lateral, 1e-12))
        return bool((gain * outer.share(x) >= inner.share(x)).all())

    kept: list[Trough] = []
    for trough in sorted(set(troughs), reverse=True):
        if not any(within(trough, other) for other in kept):
            kept.append(trough)
    return tuple(kept)


def settlement_at(sides: Sequence[Side], points: Floats) -> tuple[Floats, Floats]:
    """The settlement from digging and that from drawdown."""
    moved = movement_at(sides, points)
    return moved.dug, moved.drained


def movement_at(sides: Sequence[Side], points: Floats) -> Movement:
    """How the ground's surface moves at these points."""
    return Spots(points, tuple(side.segment.run for side in sides)).movement(sides)


class _Part(NamedTuple):
    """What one side gives: at the points `near` it a trough, and at those `close` to it a weighted sinking."""

    near: Indices
    dug: Floats
    lateral: Floats
    close: Indices
    weight: Floats
    drained: Floats


class Spots:
    """Points round these runs. Unless they are very many, it keeps each side's part for as long as that is the same."""

    def __init__(self, points: Floats, runs: tuple[Run, ...]) -> None:
        self._points, self._runs = points, runs
        self._parts: dict[int, tuple[object, _Part]] = {}

    @cached_property
    def _offsets(self) -> list[tuple[Floats, Floats]]:
        return [offsets_from_line(self._points, np.array(run.points)) for run in self._runs]

    @cached_property
    def _nearest(self) -> Floats:
        return reduce(np.minimum, (distance for distance, _ in self._offsets))

    def movement(self, sides: Sequence[Side]) -> Movement:
        """Given the side of each run."""
        if (count := 1 + len(self._points) * len(sides) // _MOST_PAIRS) > 1:
            batches = (Spots(batch, self._runs)._summed(sides) for batch in np.array_split(self._points, count))
            return Movement(*map(np.concatenate, zip(*batches, strict=True)))
        return self._summed(sides)

    def _summed(self, sides: Sequence[Side]) -> Movement:
        dug, drained, lateral, total = np.zeros((4, len(self._points)))
        for index, side in enumerate(sides):
            key, kept = (side.troughs, side.sinkings, side.counter_clockwise), self._parts.get(index)
            part = kept[1] if kept and kept[0] == key else self._part(side, *self._offsets[index])
            self._parts[index] = key, part
            dug[part.near] = np.maximum(dug[part.near], part.dug)
            lateral[part.near] = np.maximum(lateral[part.near], part.lateral)
            total[part.close] += part.weight
            drained[part.close] += part.drained
        return Movement(self._nearest, dug, drained / total, lateral)

    def _part(self, side: Side, distance: Floats, right: Floats) -> _Part:
        nearest = self._nearest
        near = np.flatnonzero(distance < max((one.start + 8 * one.width for one in side.troughs), default=0.0))
        place = distance[near], right[near] if side.counter_clockwise else -right[near], nearest[near]
        dug, lateral = np.zeros((2, len(near)))
        for one in side.troughs:
            share = one.share_in_plan(*place)
            dug, lateral = np.maximum(dug, one.peak * share), np.maximum(lateral, one.lateral * share)
        moved = np.flatnonzero(dug + lateral)
        closeness = (1 + nearest**2) / (1 + distance**2)
        close = np.flatnonzero(closeness > _LEAST_WEIGHT**0.25)
        weight = np.maximum(closeness[close] ** 4 - _LEAST_WEIGHT, 0.0)
        sunk = [sink(self._points[close], nearest[close]) for sink in side.sinkings] or [np.zeros(len(close))]
        return _Part(near[moved], dug[moved], lateral[moved], close, weight, weight * np.max(sunk, axis=0))


def unknown_at(sides: Sequence[Side], shape: shapely.Geometry) -> Message | None:
    """Why the settlement of this shape cannot be told, if so."""
    for side in sides:
        shoring, reason = side.segment.shoring, side.no_sinking
        if side.no_trough and shape.distance(side.segment.run.line) < set_back(shoring) + INFLUENCE * shoring.depth:
            reason = side.no_trough
        if reason:
            return Message("reason.side_unknown", segment=side.segment.name, reason=reason)
    return None
