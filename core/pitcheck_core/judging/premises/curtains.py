"""Water goes round the end of a curtain, and comes in wherever the pit is deepest."""

from collections.abc import Iterator
from dataclasses import replace

from ...model.bounds import TOLERANCE
from ...model.messages import Message
from ...model.outline import Outline
from ...model.pit import Pit, Segment
from ...model.section import Section, between, stratum_below
from ...model.shoring import Shoring
from ...sections.boreholes import distances_to
from ...sections.stages import DEWATERING
from ..premise import Breach, Side, Trial, site_premise
from .floors import LEAST_STEP


def _sealed_to(shoring: Shoring) -> float:
    return shoring.ground_level if shoring.wall.leaks else shoring.curtain_toe_level


def _cut_off(section: Section) -> set[str]:
    """The wet, pervious soils that the curtain passes right through."""
    toe, water = _sealed_to(section.shoring), section.water_level
    if stratum_below(section.strata, toe).soil.pervious:
        return set()
    wet = (s for s in section.strata if s.aquifer or (water is not None and s.bottom < water - LEAST_STEP))
    return {s.soil.name for s in wet if s.bottom > toe and (s.aquifer or s.soil.pervious) and s.soil.kind != "fill"}


@site_premise(_cut_off)
def curtain_is_closed(side: Side) -> Iterator[Trial]:
    """What this side's curtain cuts off, every other side's does too; or the side passes with the shortest of them."""
    section, shoring, soils = side.section, side.section.shoring, _cut_off(side.section)
    if _sealed_to not in (memo := side.pit.memo):
        memo[_sealed_to] = [(each, _sealed_to(each.shoring)) for each in side.pit.segments]
    own = shoring.curtain_toe_level + TOLERANCE
    shorter = (each for each, level in memo[_sealed_to] if level > own)
    gaps = [(each, name) for each in shorter for name in _left_open(side.pit, each) if name in soils]
    if gaps:
        other, name = max(gaps, key=lambda gap: _sealed_to(gap[0].shoring))
        wall = replace(shoring.wall, curtain_toe_level=min(_sealed_to(other.shoring), shoring.ground_level))
        reason = Message("reason.curtain_open", side=other.name, name=name)
        yield Trial(reason, replace(section, shoring=replace(shoring, wall=wall)))


def _left_open(pit: Pit, segment: Segment) -> list[str]:
    """The soils of a side's nearest log that lie wholly below its curtain, or that the curtain ends in."""
    if (key := (_left_open, segment.name)) not in pit.memo:
        named = [hole for hole in pit.boreholes if hole.name in segment.shoring.boreholes] or pit.boreholes
        distances = distances_to(segment.run, named)
        hole = named[distances.index(min(distances))]
        depth = hole.level - _sealed_to(segment.shoring)
        above = {layer.soil for layer in hole.layers if layer.bottom_depth < depth}
        below = [layer.soil for layer in hole.layers if layer.bottom_depth >= depth]
        pit.memo[key] = below[:1] + [name for name in below[1:] if name not in above]
    found: list[str] = pit.memo[key]
    return found


def _is_pumped(section: Section) -> bool:
    last = section.stages[-1]
    wet = section.water_level is not None and last.water_level is not None
    return wet and not last.sealed and (last.water_level or 0.0) <= last.floor_level


@site_premise(_is_pumped)
def pit_is_pumped_evenly(side: Side) -> Iterator[Breach | Trial]:
    """Draining the deepest part of the pit lowers the water along every curtain, and must not go under one.

    Wells that draw on the ground outside are checked against the deepest floor themselves.
    """
    pit, section, shoring, last = side.pit, side.section, side.section.shoring, side.section.stages[-1]
    inner = (each for each in pit.inner_pits if Outline(each.outline).polygon.intersects(pit.outline.polygon))
    floor = min([*(each.floor_level for each in inner), *(each.shoring.floor_level for each in pit.segments)])
    assert last.water_level is not None and section.water_level is not None
    if floor - DEWATERING > last.water_level - LEAST_STEP or (shoring.wall.leaks and pit.surroundings.wells):
        return
    under = between(section.inside_strata, min(_sealed_to(shoring), shoring.floor_level, section.water_level), floor)
    if running := next((stratum.soil.name for stratum in under if stratum.soil.pervious), None):
        reason = Message("reason.dug_under_curtain", floor=floor, name=running)
        yield Breach(reason, voids=("pass", "not_applicable"), stages=(len(section.stages) - 1,))
    else:
        stages = (*section.stages[:-1], replace(last, water_level=floor - DEWATERING))
        yield Trial(Message("reason.pumped_deeper", floor=floor), replace(section, stages=stages))
