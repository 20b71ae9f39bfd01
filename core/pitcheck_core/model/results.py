"""The results of checking a pit: one structure that feeds every writer."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, fields
from functools import cached_property
from operator import attrgetter
from typing import Any, Literal, TypeVar

from .exhibits import Curve, Exhibit, Floats, SupportForce, Verdict
from .fields import ContinuumResult
from .frames import LevelResult
from .messages import Message
from .pit import Pit, Segment
from .section import Section, StageState
from .working import Working

Role = Literal["required", "advisory"]
Relation = Literal[">=", "<="]
Force = Literal["mandatory", "shall", "should"]
"""How binding a clause is: 强制性条文, 应 and 宜."""
Summary = Literal["pass", "fail", "incomplete"]
T = TypeVar("T")

_SEVERITY = {"not_applicable": 0, "pass": 1, "not_checked": 2, "fail": 3}


@dataclass(frozen=True, kw_only=True, eq=False, slots=True)
class CheckResult:
    """One check in one borehole at one stage; `subject` names the support, aquifer or neighbour it is about.

    `confirmed` is off where the formula has not been checked against a source for the printed standard. `waiver` is the
    user's reason for setting the check aside, which makes it advisory and leaves its value and verdict true.
    """

    id: str
    borehole: str
    stage: int
    role: Role
    verdict: Verdict
    relation: Relation
    source: str
    confirmed: bool
    force: Force | None = None
    mandate: str = ""
    provision: bool = False
    unit: str = ""
    subject: str | None = None
    reason: Message | None = None
    value: float | None = None
    limit: float | None = None
    working: Working | None = None
    curves: tuple[Curve, ...] = ()
    waiver: str | None = None

    def __reduce__(self) -> tuple[Any, ...]:
        """Several times as quick as a dataclass's own way, for the thousands that go to another process."""
        return _restored, _values(self)

    def in_borehole(self, borehole: str) -> "CheckResult":
        """The same result, named after a borehole."""
        object.__setattr__(copy := _restored(*_values(self)), "borehole", borehole)
        return copy

    @property
    def utilisation(self) -> float | None:
        """Demand over capacity, so that above 1 fails; None where there is no number or no capacity at all."""
        if self.value is None or self.limit is None:
            return None
        demand, capacity = (self.limit, self.value) if self.relation == ">=" else (self.value, self.limit)
        return demand / capacity if capacity > 0 else None

    @property
    def severity(self) -> tuple[int, float]:
        """Sorts the worst last. A failure without a number is worse than any with one.

        A `provision` that is met, such as the least grade of concrete, tells no margin, so it sorts before any pass.
        """
        utilisation = self.utilisation
        if utilisation is None:
            utilisation = math.inf if self.verdict == "fail" else 0.0
        return _SEVERITY[self.verdict], utilisation - (self.provision and self.verdict == "pass")


_NAMES = tuple(field.name for field in fields(CheckResult))
_values, _SETTERS = attrgetter(*_NAMES), tuple(vars(CheckResult)[name].__set__ for name in _NAMES)


def _restored(*values: object) -> CheckResult:
    result = object.__new__(CheckResult)
    for put, value in zip(_SETTERS, values, strict=True):
        put(result, value)
    return result


def worst(checks: Iterable[CheckResult]) -> CheckResult | None:
    """The most severe of these results; the first among equals."""
    return max(checks, key=lambda check: check.severity, default=None)


def _standing(check: CheckResult) -> tuple[bool, bool, tuple[int, float], int]:
    """Of cases that do not apply, the last stage's reason is the one that describes the finished pit."""
    idle = check.verdict == "not_applicable"
    return not idle, check.role == "required", check.severity, check.stage if idle else 0


def only(exhibits: Iterable[Exhibit], kind: type[T]) -> tuple[T, ...]:
    """The exhibits of one kind."""
    return tuple([exhibit for exhibit in exhibits if isinstance(exhibit, kind)])


@dataclass(frozen=True, kw_only=True, eq=False)
class Profile:
    """Values down the wall on one set of levels, which repeat where a value jumps.

    `active` and `passive` include the water that `water_outside` and `water_inside` show alone. The wall's own four
    arrays are empty where it was not solved, and all are empty where there is no wall.
    """

    level: Floats
    active: Floats
    passive: Floats
    water_outside: Floats
    water_inside: Floats
    displacement: Floats
    moment: Floats
    shear: Floats
    reaction: Floats


@dataclass(frozen=True, kw_only=True, eq=False)
class StageResult:
    """A section at one stage."""

    state: StageState
    profile: Profile
    supports: tuple[SupportForce, ...]
    exhibits: tuple[Exhibit, ...]


@dataclass(frozen=True, kw_only=True, eq=False)
class SectionResult:
    """A segment in one borehole's ground, with its finite-element model if it has one."""

    borehole: str
    section: Section
    stages: tuple[StageResult, ...]
    continuum: ContinuumResult | None = None


@dataclass(frozen=True, kw_only=True, eq=False)
class SegmentResult:
    """Every check of a segment, for every adjacent borehole and stage."""

    segment: Segment
    sections: tuple[SectionResult, ...]
    checks: tuple[CheckResult, ...]

    @property
    def name(self) -> str:
        """The segment's name."""
        return self.segment.name

    @cached_property
    def governing(self) -> CheckResult | None:
        """The worst of the required checks."""
        return worst(check for check in self.checks if check.role == "required")

    @property
    def verdict(self) -> Summary:
        """Nothing checked is not a pass, and advisory checks change nothing."""
        governing = self.governing
        if governing is not None and governing.verdict == "fail":
            return "fail"
        return "pass" if governing is not None and governing.verdict == "pass" else "incomplete"

    @property
    def contradicted(self) -> bool:
        """Whether its finite-element model does not stand, though no required check fails."""
        found = (section.continuum.safety for section in self.sections if section.continuum)
        return any(safety and safety.unsafe for safety in found) and self.verdict != "fail"

    def worst_of_each(self) -> dict[str, CheckResult]:
        """The governing case of each check, by id. Where a check is required in some stages, those speak for it."""
        groups: dict[str, list[CheckResult]] = {}
        for check in self.checks:
            groups.setdefault(check.id, []).append(check)
        return {name: max(group, key=_standing) for name, group in groups.items()}

    def unpassed(self) -> list[CheckResult]:
        """The governing case of each required check that fails or could not be made, the worst first."""
        found = (
            c for c in self.worst_of_each().values() if c.role == "required" and c.verdict in ("fail", "not_checked")
        )
        return sorted(found, key=lambda check: check.severity, reverse=True)

    def waived(self) -> list[CheckResult]:
        """The worst case under each waiver."""
        groups: dict[tuple[str, str], list[CheckResult]] = {}
        for check in self.checks:
            if check.waiver:
                groups.setdefault((check.id, check.waiver), []).append(check)
        return [max(group, key=_standing) for group in groups.values()]

    def section(self, borehole: str) -> SectionResult:
        """The section in this borehole; the first one, for a borehole in the middle of the pit that has none."""
        return next((section for section in self.sections if section.borehole == borehole), self.sections[0])


@dataclass(frozen=True, kw_only=True, eq=False)
class Results:
    """A checked pit. `exhibits` are those of the site as a whole."""

    pit: Pit
    segments: tuple[SegmentResult, ...]
    exhibits: tuple[Exhibit, ...] = ()
    warnings: tuple[Message, ...] = ()
    assumptions: tuple[Message, ...] = ()
    not_covered: tuple[Message, ...] = ()

    @property
    def verdict(self) -> Summary:
        """The worst of the segments' verdicts. A pit whose segments do not go all the way round does not pass."""
        verdicts = {segment.verdict for segment in self.segments}
        return "fail" if "fail" in verdicts else "pass" if verdicts == {"pass"} and self.pit.is_closed else "incomplete"

    @property
    def bracing(self) -> tuple[LevelResult, ...]:
        """The drawn frames, highest first."""
        return only(self.exhibits, LevelResult)

    def by_subject(self) -> dict[str, list[CheckResult]]:
        """The checks of each support, member or neighbour, over all segments."""
        found: dict[str, list[CheckResult]] = {}
        for check in (check for segment in self.segments for check in segment.checks):
            if check.subject:
                found.setdefault(check.subject, []).append(check)
        return found

    def governing_by_subject(self) -> dict[str, CheckResult]:
        """The worst check of each that is required, or would be without a waiver."""
        binding = (
            (name, [c for c in own if c.role == "required" or c.waiver]) for name, own in self.by_subject().items()
        )
        return {name: check for name, own in binding if (check := worst(own))}
