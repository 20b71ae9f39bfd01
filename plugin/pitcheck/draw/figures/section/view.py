"""The window on a section that its figures share. The retained ground is on the left, and the pit on the right."""

import copy
import math
from collections.abc import Iterator
from functools import cached_property, lru_cache

import numpy as np
import shapely

from pitcheck_core.model.exhibits import Curve
from pitcheck_core.model.face import face_points, face_x, nail_rows
from pitcheck_core.model.results import CheckResult, SectionResult, SegmentResult, only, worst
from pitcheck_core.model.wall import WITH_TOE

from ...model.figure import Box, Point
from ...model.numerals import drawing_scale
from ...model.shapes import simplified

PIT_SIDE = 74.0
"""The paper in front of the wall, which holds the labels of supports and levels."""
THINNEST_WALL = 0.8

shared = lru_cache(maxsize=32)
"""Draws a figure once for equal views. It may not name the segment, and nobody may add to it afterwards."""


class View:
    """A section of a segment at the largest usual scale that fits a height on paper.

    The paper's origin is at the back of the wall and the ground level. `behind` and `inside` are the metres shown on
    either side of it, down to the level `bottom`. Views of two segments are equal if they show the same.
    """

    def __init__(self, segment: SegmentResult, result: SectionResult, height: float = 120.0) -> None:
        self.segment, self.result = segment, result
        self.section = result.section
        self.shoring = result.section.shoring
        own = [check for check in segment.checks if check.borehole == result.borehole]
        drawn = {check.id for check in own if check.curves}
        self._slips = tuple(check for check in own if check.id in drawn)
        foot = min(self.shoring.top_level, self.shoring.ground_level)
        self.face = [(0.0, foot), *(face_points(self.shoring) or [(0.0, self.shoring.ground_level)])]
        self.has_wall = self.shoring.wall.type in WITH_TOE
        self.bottom = self._lowest_level()
        tall = self.top - self.bottom
        self.behind = max(0.5 * tall, *(reach + 0.08 * tall for reach in self._reaches(tall)))
        self.scale = max(
            drawing_scale(tall, height),
            drawing_scale(self.behind + self.shoring.wall.breadth, min(height, 140) if self.has_wall else 200),
        )
        self.behind = max(self.behind, 55 / self.k)
        self.inside = (self.wall_width + PIT_SIDE) / self.k

    def __eq__(self, other: object) -> bool:
        return isinstance(other, View) and self._shown() == other._shown()

    def __hash__(self) -> int:
        return hash(self._shown())

    def _shown(self) -> tuple[object, ...]:
        window = self.scale, self.behind, self.inside, self.bottom
        return *window, self.result.borehole, self.result.stages, self._slips, self.section

    def framed(
        self, behind: float, inside: float, bottom: float, width: float, height: float, share: float = 0.5
    ) -> "View":
        """Another window on the same section, at the largest usual scale that fits this much paper.

        It is widened to fill the width, with this `share` of the gain inside the pit.
        """
        view = copy.copy(self)
        view.behind, view.inside, view.bottom = behind, inside, bottom
        view.scale = max(drawing_scale(behind + inside, width), drawing_scale(self.top - bottom, height))
        spare = width / view.k - behind - inside
        view.behind, view.inside = behind + spare * (1 - share), inside + spare * share
        return view

    def _lowest_level(self) -> float:
        """Somewhat below the wall, and into an aquifer that is near; never below the log."""
        shoring, strata = self.shoring, self.section.strata
        toe = min(shoring.toe_level, shoring.curtain_toe_level, shoring.lowest_floor)
        if shoring.lower_tier and shoring.lower_tier.toe_level is not None:
            toe = min(toe, shoring.lower_tier.toe_level)
        tall = shoring.ground_level - toe
        levels = [toe, *(s.top for s in strata if s.aquifer and s.top > toe - tall), *(y for _, y in self.bar_ends())]
        levels += [float(curve.y.min()) for _, curve in (() if self.has_wall else self.circles())]
        return max(min(levels) - (0.12 if self.has_wall else 0.25) * tall, min(strata[-1].bottom, toe))

    def _reaches(self, tall: float) -> Iterator[float]:
        yield max(self.face[-1][0], self.shoring.wall.rear) + 0.25 * tall
        yield from (x for x, _ in self.bar_ends())
        yield from (min(load.distance + load.width, 0.8 * tall) for load in self.shoring.loads)
        yield from (float(curve.x.max()) for _, curve in (() if self.has_wall else self.circles()))

    @cached_property
    def top(self) -> float:
        """The highest level of ground, wall and free water."""
        waters = (self.section.water_level, *(stage.water_level for stage in self.section.stages))
        return max(self.shoring.ground_level, self.shoring.top_level, *(w for w in waters if w is not None))

    @property
    def k(self) -> float:
        """Millimetres of paper to the metre."""
        return 1000 / self.scale

    @property
    def wall_width(self) -> float:
        """On paper."""
        return max(self.shoring.wall.breadth * self.k, THINNEST_WALL) if self.has_wall else 0.0

    @property
    def box(self) -> Box:
        """The window on paper."""
        return Box(-self.behind * self.k, self.y(self.bottom), self.inside * self.k, self.y(self.top))

    def y(self, level: float) -> float:
        """The height on paper of a level."""
        return (level - self.shoring.ground_level) * 1000 / self.scale

    def point(self, x: float, level: float) -> Point:
        """A point of the section on paper."""
        return -x * self.k, self.y(level)

    def face_at(self, level: float) -> float:
        """Where a level meets the face or the back of the wall, on paper."""
        return -face_x(self.shoring, level) * self.k

    def bar_ends(self) -> Iterator[Point]:
        """The far end of each anchor and nail, as (x, level)."""
        anchors = (s for s in self.shoring.supports if s.kind == "anchor")
        bars = [(s.level, s.angle or 0.0, (s.anchor_lengths or (0, s.length or 0.0))[1]) for s in anchors]
        for level, angle, length in (*bars, *((n.level, n.angle, n.length) for n in nail_rows(self.shoring))):
            dip = math.radians(angle)
            yield face_x(self.shoring, level) + length * math.cos(dip), level - length * math.sin(dip)

    def trace(self, curve: Curve) -> shapely.Geometry:
        """The part of a curve that is in the window, on paper."""
        points = np.column_stack([-curve.x, curve.y - self.shoring.ground_level]) * self.k
        points = points[np.isfinite(points).all(axis=1)]
        if len(points) < 2:
            return shapely.LineString()
        return shapely.clip_by_rect(simplified(points), *self.box._replace(top=self.box.top + 1))

    def circles(self, stage: int | None = None) -> list[tuple[CheckResult, Curve]]:
        """The critical circle of each check in this borehole, at one stage or over all; the governing one first.

        A check whose worst case has no circle gives none, since a milder case's would be taken for the critical one.
        """
        groups: dict[str, list[CheckResult]] = {}
        for check in self._slips:
            if stage in (None, check.stage):
                groups.setdefault(check.id, []).append(check)
        checks = sorted(filter(None, map(worst, groups.values())), key=lambda c: (c.role == "required", c.severity))
        return [(check, check.curves[0]) for check in reversed(checks) if check.curves]

    def curves(self, stage: int, *names: str) -> list[Curve]:
        """The stage's curves whose names begin with one of these."""
        return [curve for curve in only(self.result.stages[stage].exhibits, Curve) if curve.name.startswith(names)]

    def last_stage_with(self, *names: str) -> int | None:
        """The last stage that has such curves."""
        return next((i for i in reversed(range(len(self.result.stages))) if self.curves(i, *names)), None)
