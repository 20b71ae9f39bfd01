"""The logs that a side is checked in speak for all the ground that it relies on."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np
import shapely

from ...codes import code_of
from ...model.bounds import TOLERANCE
from ...model.face import nail_rows, set_back
from ...model.ground import Borehole, Layer
from ...model.messages import InputError, Message
from ...model.section import Section, Strata, between
from ...sections.boreholes import adjacent_boreholes, distances_to
from ...sections.build import section_in
from ...sections.inner_pits import passive_reach
from ...sections.stages import stage_states
from ...sections.strata import log_bottom, outside_strata
from ..premise import Breach, Side, Trial, site_premise

WEAKER = 0.9
"""A log is tried where a part of it has less than this share of the strength of the side's weakest."""
MORE_PERVIOUS = 0.3
"""Or where it has this much more pervious soil, in metres."""
REACH = 1.5
"""A log speaks for the ground up to a third of the way back toward the wall, so it counts this much further off."""
HIGHER_WATER = 0.5
_STRESS = 15.0
"""For comparing logs only: the stress that a metre of soil adds, in kPa."""


def _has_other_logs(section: Section) -> bool:
    return len(section.pit.boreholes) > 1


@site_premise(_has_other_logs)
def no_weaker_log_is_near(side: Side) -> Iterator[Trial]:
    """No log within reach of the passive wedge, the slip circles or the anchors is weaker in a way that matters."""
    shoring = side.section.shoring
    ground, floor, toe = shoring.ground_level, shoring.floor_level, shoring.toe_level
    parts = [(ground, floor), (floor, toe), (toe, toe - shoring.depth)]
    ties = [
        *(s.anchor_lengths[1] for s in shoring.supports if s.anchor_lengths),
        *(n.length for n in nail_rows(shoring)),
    ]
    front = REACH * max(passive_reach(shoring, side.section.strata), ground - toe)
    back = set_back(shoring) + REACH * max([ground - toe, *ties])

    def strengths(strata: Strata) -> list[float]:
        return [math.log(_strength(between(strata, top, bottom), ground)) for top, bottom in parts]

    for hole, distance, section in _worse_logs(side, front, back, strengths, -math.log(WEAKER)):
        yield Trial(Message("reason.weaker_log", name=hole.name, distance=distance), section)


def _strength(strata: Strata, ground: float) -> float:
    """The harmonic mean of the shear strength, which a weak seam pulls down."""
    weakness = 0.0
    for stratum in strata:
        soil, stress = stratum.soil, _STRESS * (ground - (stratum.top + stratum.bottom) / 2)
        weakness += stratum.thickness / (1 + soil.cohesion + stress * math.tan(math.radians(soil.friction_angle)))
    return (strata[0].top - strata[-1].bottom) / weakness if strata else 1.0


@site_premise(lambda section: _has_other_logs(section) and section.water_level is not None)
def tight_soil_is_continuous(side: Side) -> Iterator[Trial]:
    """No log anywhere in the pit shows a window in the soil that seals the floor or that the curtain ends in."""
    shoring, key = side.section.shoring, code_of(side.pit).groundwater.least_key
    toe = min(shoring.curtain_toe_level, shoring.floor_level - key)
    parts = [(toe + key, toe - MORE_PERVIOUS), (shoring.floor_level, toe)]

    def tightness(strata: Strata) -> list[float]:
        return [-sum(s.thickness for s in between(strata, *part) if s.soil.pervious) for part in parts]

    for hole, _, section in _worse_logs(side, math.inf, 0.0, tightness, MORE_PERVIOUS):
        yield Trial(Message("reason.window_in_log", name=hole.name), section)


def _worse_logs(
    side: Side, front: float, back: float, measures: Callable[[Strata], list[float]], margin: float
) -> Iterator[tuple[Borehole, float, Section]]:
    """For each measure, the log within reach that has least of it, if that is less than in all of the side's own.

    They are tried once for a segment, with the first of its own logs.
    """
    pit, segment, shoring = side.pit, side.segment, side.section.shoring
    near = list(_within(side, front, back))
    own = adjacent_boreholes(segment, pit.boreholes) if near else ()
    if not own or side.borehole != own[0].name:
        return
    if not (others := [(_continued(hole, own[0]), far) for hole, far in near if hole not in own]):
        return
    least = np.min([measures(outside_strata(pit, hole, shoring)) for hole in own], axis=0)
    found = np.array([measures(outside_strata(pit, hole, shoring)) for hole, _ in others])
    for index in dict.fromkeys(found.argmin(axis=0)[found.min(axis=0) < least - margin].tolist()):
        hole, distance = others[index]
        yield hole, distance, section_in(pit, segment, hole, side.section.widths)


def _within(side: Side, front: float, back: float) -> Iterator[tuple[Borehole, float]]:
    """The logs in the pit, and those that lie behind this side unless it names its own."""
    pit, names_none = side.pit, not side.segment.shoring.boreholes
    if (known := pit.memo.get(_within)) is None:
        places, plan = shapely.points([(hole.x, hole.y) for hole in pit.boreholes]), pit.outline.polygon
        known = pit.memo[_within] = shapely.distance(places, plan).tolist(), shapely.contains(plan, places).tolist()
    distances = distances_to(side.segment.run, pit.boreholes)
    for hole, distance, clear, inside in zip(pit.boreholes, distances, *known, strict=True):
        if distance < front if inside else names_none and distance < back and distance < clear + TOLERANCE:
            yield hole, distance


def _continued(hole: Borehole, own: Borehole) -> Borehole:
    """A log with the side's own below its end, and with the side's own water unless it shows higher."""
    deeper = (
        Layer(soil=layer.soil, bottom_depth=layer.bottom_depth + hole.level - own.level)
        for layer in own.layers
        if own.level - layer.bottom_depth < log_bottom(hole) - TOLERANCE
    )
    water = max((level for level in (hole.water_level, own.water_level) if level is not None), default=None)
    return replace(hole, layers=(*hole.layers, *deeper), water_level=water)


@site_premise(lambda section: any(hole.water_level is not None for hole in section.pit.boreholes))
def water_is_as_logged(side: Side) -> Iterator[Breach | Trial]:
    """The project's water level is not far below that of the side's own log, unless an aquifer's head explains that."""
    section, logged = side.section, side.log.water_level
    given = section.strata[-1].bottom if section.water_level is None else section.water_level
    heads = (aquifer.head_level for aquifer in side.pit.aquifers)
    if logged is None or logged < max([given, section.shoring.toe_level, *heads]) + HIGHER_WATER:
        return
    level = min(logged, section.shoring.ground_level)
    reason = Message("reason.water_logged_higher", name=side.borehole, level=logged)
    try:
        yield Trial(reason, replace(section, water_level=level, stages=stage_states(section.shoring, level)))
    except InputError:
        yield Breach(reason)
