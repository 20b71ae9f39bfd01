"""Judging trial designs by the checks themselves, lazily and with the likeliest fault first."""

import math
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from functools import cache
from typing import NamedTuple

from ..bracing.analysis.coupling import coupling
from ..codes import code_of
from ..judging.premise import Side
from ..judging.registry import SiteCheck, make_check, registry
from ..judging.vetting import Trials, Vetting
from ..judging.waivers import waiver_of
from ..model.face import nail_rows
from ..model.frames import Place
from ..model.messages import InputError, nearest
from ..model.pit import Pit
from ..model.results import CheckResult, SectionResult, SegmentResult, worst
from ..model.section import Case, Section
from ..sections.boreholes import adjacent_boreholes
from ..sections.build import section_in
from ..sections.widths import measure_widths
from ..stability.analysis.searches import Estimates
from ..water.checks.uplift_plan import uplift_in_plan

_DEARER = ("passive", "wall", "strut", "anchor", "ground", "dewatering", "slope", "overall")
"""The families that need a wall analysis, a flow or a search, from the cheapest."""
_SEARCHING = ("slope", "overall")
_REMEMBERED = 4

Known = dict[tuple[str, int], list[CheckResult]]
"""A section's results, by check and stage, before the site's premises have their say."""


class Fault(NamedTuple):
    """A check that a segment fails, or that could not be made."""

    segment: str
    result: CheckResult


class FaultFinder:
    """Finds the faults of pits that differ from one another only in their design, and remembers them by section.

    `also` are advisory checks that count as required. Where a section differs from an earlier one in what its nails or
    anchors hold, its slips are judged by the circles that were tried there, until `confirm` has searched for them.
    """

    def __init__(self, pit: Pit, also: Collection[str] = ()) -> None:
        known = registry(code_of(pit))
        checks, rules = known.checks, known.rules
        for name in also:
            if name not in checks:
                raise InputError("design.unknown_check", name=name, nearest=nearest(name, checks))
        self._also = frozenset(also)
        counted = (name for name in checks if rules[name].role == "required" or name in also or name in pit.limits)
        self.checks = tuple(sorted(counted, key=_cost))
        self._sites = [(adjacent_boreholes(s, pit.boreholes), measure_widths(pit.outline, s.run)) for s in pit.segments]
        self._known: dict[object, Known] = {}
        self._trials: dict[object, Trials] = {}
        self._estimates = Estimates()
        self._suspects: list[tuple[str, int]] = []
        self._places: dict[int, tuple[Place, ...]] = {}
        self.couple(pit)

    def couple(self, pit: Pit) -> None:
        """Hold the walls as this pit's frames do, until further notice: solving them for each trial is too dear.

        A design that a round of trials leaves unchanged has therefore been judged on its own frames.
        """
        self._places = coupling(pit).places

    def counts(self, result: CheckResult) -> bool:
        """Whether this result stands in the way of a design."""
        return result.verdict in ("fail", "not_checked") and (result.role == "required" or result.id in self._also)

    def sections(self, pit: Pit, index: int) -> dict[str, Section]:
        """One segment's sections, by borehole. Raises `InputError` where the design is impossible."""
        (holes, widths), places = self._sites[index], self._places.get(index, ())
        return {hole.name: section_in(pit, pit.segments[index], hole, widths).held_at(places) for hole in holes}

    def faults(self, pit: Pit, scope: Sequence[int], checks: Collection[str] | None = None) -> Iterator[Fault]:
        """The faults of these segments, some of them twice: the known ones, then the likely ones, then the rest."""
        return (fault for fault in self._faults(pit, scope, checks) if not waiver_of(pit, *fault))

    def _faults(self, pit: Pit, scope: Sequence[int], checks: Collection[str] | None) -> Iterator[Fault]:
        names = dict.fromkeys(name for name in self.checks if checks is None or name in checks)
        trials = self._trials.setdefault(pit.aquifers, {})
        sides = [
            (
                Vetting(Side(pit, pit.segments[index], hole, section), trials),
                self._known.setdefault((section, pit.aquifers), {}),
            )
            for index in scope
            for hole, section in self.sections(pit, index).items()
        ]
        for vetting, known in sides:
            recalled = [one for place, results in known.items() if results and place[0] in names for one in results]
            yield from self._standing(vetting, recalled)
        stages = range(max(len(vetting.side.section.stages) for vetting, _ in sides))
        likely = [place for place in self._suspects if place[0] in names]
        lent = cache(self._estimates.lend)
        try:
            for place in (*likely, *((name, stage) for name in names for stage in reversed(stages))):
                for vetting, known in sides:
                    section = vetting.side.section
                    if place not in known and place[1] < len(section.stages):
                        known[place] = _results(lent(section) if _is_estimated(section, place[0]) else section, *place)
                        yield from self._standing(vetting, known[place]) if known[place] else ()
            for name in names:
                for vetting, _ in sides:
                    yield from (Fault(vetting.side.segment.name, doubt) for doubt in vetting.doubts(name))
        finally:
            for vetting, _ in sides:
                vetting.side.section.memo.clear()
        if pit.aquifers and len(scope) == len(pit.segments) and "uplift" in names:
            yield from self._mid_floor(pit)

    def confirm(self, pit: Pit) -> bool:
        """Search for every slip of this design that was estimated. True if that changes no verdict."""
        same = True
        for section in {one: None for index in range(len(pit.segments)) for one in self.sections(pit, index).values()}:
            known, searched = self._known.get((section, pit.aquifers), {}), self._estimates.lend(section, math.inf)
            for name, stage in [place for place in known if _is_estimated(section, place[0])]:
                before, known[name, stage] = known[name, stage], _results(searched, name, stage)
                same &= [one.verdict for one in before] == [one.verdict for one in known[name, stage]]
        return same

    def exact(self, pit: Pit, fault: Fault) -> Fault:
        """One of its faults, with the value that a check of the pit gives."""
        index = [segment.name for segment in pit.segments].index(fault.segment)
        found, section = fault.result, self.sections(pit, index).get(fault.result.borehole)
        if section is None or found.value is None or not _is_estimated(section, found.id):
            return fault
        results = _results(self._estimates.lend(section, 1.02 * found.value), found.id, found.stage)
        lowest = worst(filter(self.counts, results))
        return Fault(fault.segment, replace(lowest, borehole=found.borehole)) if lowest else fault

    def _standing(self, vetting: Vetting, results: Sequence[CheckResult]) -> Iterator[Fault]:
        side, found = vetting.side, filter(self.counts, vetting.all_vetted(results))
        return (Fault(side.segment.name, replace(result, borehole=side.borehole)) for result in found)

    def suspect(self, fault: Fault) -> None:
        """Try this check at this stage first from now on."""
        place = fault.result.id, fault.result.stage
        self._suspects = list(dict.fromkeys([place, *self._suspects]))[:_REMEMBERED]

    def _mid_floor(self, pit: Pit) -> Iterator[Fault]:
        """Uplift in the boreholes and inner pits that no wall's section shows."""
        segments = tuple(
            SegmentResult(
                segment=segment,
                sections=tuple(
                    SectionResult(borehole=h, section=s, stages=()) for h, s in self.sections(pit, i).items()
                ),
                checks=(),
            )
            for i, segment in enumerate(pit.segments)
        )
        for item in uplift_in_plan(pit, segments):
            if isinstance(item, SiteCheck) and self.counts(item.result):
                yield Fault(*item)


def _is_estimated(section: Section, name: str) -> bool:
    tied = nail_rows(section.shoring) or any(support.kind == "anchor" for support in section.shoring.supports)
    return name.startswith(_SEARCHING) and bool(tied)


def _results(section: Section, name: str, stage: int) -> list[CheckResult]:
    return [_lean(result) for result in make_check(name, Case(section, stage))]


def _lean(result: CheckResult) -> CheckResult:
    """Thousands of passes are remembered, and nobody reads their working."""
    return replace(result, working=None, curves=()) if result.verdict == "pass" else result


def _cost(name: str) -> int:
    family = name.partition("_")[0]
    return _DEARER.index(family) if family in _DEARER else -1
