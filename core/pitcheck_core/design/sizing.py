"""Sizing a pit for one construction sequence: each quantity in turn, until none of them moves."""

from collections.abc import Callable, Collection, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from ..codes import code_of
from ..engine import Progress, Solved, check_pit
from ..judging.registry import registry
from ..model.face import nail_rows
from ..model.pit import Pit
from ..model.results import Results
from ..model.section import Section
from . import choices
from .fault_finder import Fault, FaultFinder
from .search import Choice, Search

MOST_ROUNDS = 8
SEAL_CHECKS = ("seal_uplift", "seal_bending", "seal_pile_bond")
UPLIFT_CHECKS = ("uplift", "uplift_cohesion", "uplift_shear")
_ALWAYS_SHOWN = ("toe_level", "width", "nail_length", "seal_thickness", "aquifer_drawdown", "flooding_height")

Maker = Callable[[Pit], Iterator[Choice]]
"""The choice of one quantity in a pit as it stands, if it has that quantity."""


@dataclass(frozen=True, kw_only=True)
class Finding:
    """A quantity as it was given and as designed, in one segment or with None in all.

    `governing` is what fails one step short of it; None where nothing does, or where it is at the end of its range.
    """

    name: str
    segment: str | None
    subject: str | None
    given: float | None
    designed: float | None
    governing: Fault | None


@dataclass(frozen=True)
class Sized:
    """The check of the sized pit, which is `results.pit`."""

    results: Results
    findings: tuple[Finding, ...]


def size(given: Pit, finder: FaultFinder, progress: Progress | None = None) -> Sized:
    """The leanest design.

    Where that harms a neighbour beyond what longer walls mend, or fails where the given one did not, the pit is sized
    again and nothing is made leaner.
    """
    sizing = _Sizing(given, finder, progress, trim=True)
    results = sizing.settle()
    if _site_faults(results):
        results = sizing.spare_neighbours(results)
    if _site_faults(results) or (results.verdict == "fail" and not failures(given, finder)):
        sizing = _Sizing(given, finder, progress, trim=False)
        results = sizing.settle()
    return Sized(results, tuple(sizing.findings(results.pit)))


def by_own_checks(pit: Pit, finder: FaultFinder, make: Maker, checks: Collection[str]) -> Pit:
    """The pit with one quantity as lean as these checks allow, whatever the others say."""
    for choice in make(pit):
        pit = choice.apply(choice.values[Search(finder, choice, checks).leanest()])
    return pit


def with_longest_walls(pit: Pit, given: Pit, finder: FaultFinder, indices: Iterable[int]) -> Pit:
    """The pit with the curtains, toes and nails of these segments at the far end of their ranges."""
    for index in indices:
        for make in (choices.curtain, choices.toe, choices.all_nails):
            for choice in make(pit, given, index):
                pit = Search(finder, choice).at_strongest()
    return pit


def failures(pit: Pit, finder: FaultFinder) -> set[tuple[str, str]]:
    """The segment and id of each check that fails."""
    finder.couple(pit)
    faults = list(finder.faults(pit, range(len(pit.segments))))
    if not finder.confirm(pit):
        faults = list(finder.faults(pit, range(len(pit.segments))))
    return {(fault.segment, fault.result.id) for fault in faults if fault.result.verdict == "fail"}


def _makers(given: Pit) -> Iterator[Maker]:
    """Each segment's own quantities, then those of the whole pit."""
    for index, segment in enumerate(given.segments):
        # Blocks come first, or the wall would be lengthened to relieve one that is too small.
        for raker in (s for s in segment.shoring.supports if s.kind == "raker"):
            yield partial(choices.whole_block, given=given, index=index, name=raker.name)
            for key in choices.BLOCK:
                yield partial(choices.block_size, given=given, index=index, name=raker.name, key=key)
        for make in (choices.curtain, choices.gravity_size, choices.toe, choices.gravity_width, choices.all_nails):
            yield partial(make, given=given, index=index)
        for nail in reversed(nail_rows(segment.shoring)):
            yield partial(choices.one_nail, index=index, name=nail.name)
        for anchor in (s for s in segment.shoring.supports if s.kind == "anchor" and s.anchor_lengths):
            for part in ("free_length", "bond_length"):
                yield partial(choices.anchor_part, given=given, index=index, name=anchor.name, part=part)
        yield partial(choices.slope_angle, given=given, index=index)
        yield partial(choices.berm_width, given=given, index=index)
        for number in range(len(segment.shoring.treated_soil)):
            yield partial(choices.skirt_width, given=given, index=index, number=number)
    yield choices.seal_thickness
    yield from _reliefs(given)
    yield choices.flooding


def _reliefs(pit: Pit) -> Iterator[Maker]:
    return (partial(choices.aquifer_drawdown, number=number) for number in range(len(pit.aquifers)))


def _site_faults(results: Results) -> dict[int, Fault]:
    """By segment, the worst failure among the checks that need the whole pit, such as a building's tilt.

    What has been measured is no matter of design.
    """
    faults, local = {}, registry(code_of(results.pit)).checks
    framed = {member.name for level in results.bracing for member in level.members}
    for index, segment in enumerate(results.segments):
        checks = (c for c in segment.checks if (c.id not in local or c.subject in framed) and c.role == "required")
        for check in sorted((c for c in checks if c.verdict == "fail"), key=lambda check: check.severity):
            if not check.id.startswith("monitored"):
                faults[index] = Fault(segment.name, check)
    return faults


class _Sizing:
    """Without `trim`, no quantity is made leaner than it is."""

    def __init__(self, given: Pit, finder: FaultFinder, progress: Progress | None, trim: bool) -> None:
        self._given, self._finder, self._progress, self._trim = given, finder, progress, trim
        self._makers = [make for make in _makers(given) if any(make(given))]
        self._solved: dict[Section, Solved] = {}
        self._for_neighbours: dict[int, Fault] = {}
        self._done = 0

    def settle(self) -> Results:
        """The seal and the relief start from what they alone need, so that no wall comes to rely on their excess."""
        pit = self._given
        if self._trim:
            pit = by_own_checks(pit, self._finder, choices.seal_thickness, SEAL_CHECKS)
            for make in _reliefs(pit):
                pit = by_own_checks(pit, self._finder, make, UPLIFT_CHECKS)
        lean = self._rounds(pit, pit)
        if failed := failures(lean, self._finder):
            # Two quantities may be needed together, such as a longer wall and a heavier seal.
            names = {segment for segment, _ in failed}
            indices = [index for index, segment in enumerate(pit.segments) if segment.name in names]
            strong = self._rounds(with_longest_walls(lean, self._given, self._finder, indices), pit)
            lean = strong if failures(strong, self._finder) < failed else lean
        return self._check(lean)

    def _rounds(self, pit: Pit, start: Pit) -> Pit:
        for _ in range(MOST_ROUNDS):
            before = pit
            self._finder.couple(pit)
            for make in self._makers:
                for choice, first in zip(make(pit), make(start), strict=True):
                    pit = self._chosen(choice, first)
                self._advance()
            if (pit.segments, pit.aquifers) == (before.segments, before.aquifers) and self._finder.confirm(pit):
                break
        return pit

    def _chosen(self, choice: Choice, first: Choice) -> Pit:
        """`first` is the same choice as it stood before the rounds."""
        no_leaner = first.values[first.present :] if choice.name else ()
        least = min([choice.present, *(i for i, value in enumerate(choice.values) if value in no_leaner)])
        if not self._trim:
            choice, least = replace(choice, values=choice.values[least:], present=choice.present - least), 0
        return choice.apply(choice.values[Search(self._finder, choice).leanest(least)])

    def spare_neighbours(self, results: Results) -> Results:
        """Lengthen the walls that answer for a neighbour's failure, step by step, if their longest would mend it."""
        longest = with_longest_walls(results.pit, self._given, self._finder, _site_faults(results))
        if _site_faults(self._check(longest)):
            return results
        while faults := _site_faults(results):
            pit = results.pit
            for index in faults:
                for choice in choices.toe(pit, self._given, index):
                    if (found := Search(self._finder, choice).first_from(choice.present + 1)) is not None:
                        pit = choice.apply(choice.values[found])
            if pit is results.pit:
                break
            self._for_neighbours |= faults
            results = self._check(pit)
        return results

    def findings(self, pit: Pit) -> Iterator[Finding]:
        """Each quantity with what governs it. Those that are only ever changed at need are shown only if they were."""
        self._finder.couple(pit)
        for make in self._makers:
            for first, choice in zip(make(self._given), make(pit), strict=False):
                was, now = _present(first), _present(choice)
                whole = choice.name in ("seal_thickness", "aquifer_drawdown", "flooding_height")
                wall = pit.segments[choice.scope[0]].shoring.wall
                designed = choice.name in _ALWAYS_SHOWN or (choice.name, wall.type) == ("slope_angle", "slope")
                if choice.name and (designed or was != now or (choice.name == "curtain_toe_level" and now is not None)):
                    segment = None if whole else pit.segments[choice.scope[0]].name
                    governing = self._governing(choice)
                    yield Finding(
                        name=choice.name,
                        segment=segment,
                        subject=choice.subject,
                        given=was,
                        designed=now,
                        governing=governing,
                    )
            self._advance()

    def _governing(self, choice: Choice) -> Fault | None:
        search = Search(self._finder, choice)
        search.leanest()
        neighbour = self._for_neighbours.get(choice.scope[0]) if choice.name == "toe_level" else None
        return search.governing(choice.present) or neighbour

    def _check(self, pit: Pit) -> Results:
        if pit.continuum and not any(name.startswith("continuum_") for name in pit.limits):
            pit = replace(pit, continuum=None)  # it costs seconds, and only advises
        return check_pit(pit, None, self._solved)

    def _advance(self) -> None:
        """There are two rounds at least, and the findings; a further round puts the end further off."""
        self._done += 1
        count = len(self._makers)
        if self._progress:
            self._progress(self._done, max(3, -(-self._done // count)) * count)


def _present(choice: Choice) -> Any:
    return choice.values[choice.present]
