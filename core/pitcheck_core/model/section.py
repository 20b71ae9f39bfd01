"""One vertical section through the wall, and its state at each stage.

           x <─┐ ground_level
retained side  │▌─── supports          x is measured from the back of the wall into the retained ground;
  `strata`     │▌                      levels are elevations, upward;
               │▌______ floor_level    movement is positive toward the pit.
               │▌  `inside_strata`
                 toe_level
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property, wraps
from typing import Any, TypeVar, cast

from .bounds import TOLERANCE
from .frames import Place
from .ground import Aquifer, Soil
from .messages import Message
from .outline import Run
from .pit import Pit
from .shoring import Shoring
from .support import Support
from .works import Berm

T = TypeVar("T")

SAME_TIER = 1.0
"""Supports less than this far apart, in metres, cannot stop the wall turning about them."""


@dataclass(frozen=True)
class Stratum:
    """A soil between two levels; `aquifer` where it is under confined head."""

    top: float
    bottom: float
    soil: Soil
    aquifer: Aquifer | None = None

    @property
    def thickness(self) -> float:
        """From top to bottom."""
        return self.top - self.bottom


Strata = tuple[Stratum, ...]


def between(strata: Iterable[Stratum], top: float, bottom: float) -> Strata:
    """The strata cut to lie between two levels."""
    cut = []
    for stratum in strata:
        upper, lower = min(stratum.top, top), max(stratum.bottom, bottom)
        if upper - lower > TOLERANCE:
            whole = upper == stratum.top and lower == stratum.bottom
            cut.append(stratum if whole else Stratum(upper, lower, stratum.soil, stratum.aquifer))
    return tuple(cut)


def mean_friction_angle(strata: Strata) -> float:
    """φm: weighted by thickness."""
    return sum(s.soil.friction_angle * s.thickness for s in strata) / sum(s.thickness for s in strata)


def stratum_below(strata: Strata, level: float) -> Stratum:
    """The stratum just below a level; the last one, below the end of the log."""
    return next((stratum for stratum in strata if stratum.bottom < level - TOLERANCE), strata[-1])


@dataclass(frozen=True, kw_only=True)
class StageState:
    """How things stand at the end of a stage.

    `water_level` is inside the pit, and None on a dry site. `supports` are those in place, highest first; `installed`
    are the ones among them that were put in at the start of this stage. `floor_level` is that beyond any `berm`, and
    stays that of the bench once a lower tier is dug.
    """

    name: str | Message
    floor_level: float
    water_level: float | None
    supports: tuple[Support, ...] = ()
    installed: tuple[Support, ...] = ()
    removed: tuple[Support, ...] = ()
    sealed: bool = False
    berm: Berm | None = None
    lower_dug: bool = False


@dataclass(frozen=True, kw_only=True)
class Widths:
    """The pit as seen from a segment: its least and greatest width, and the largest circle that touches it."""

    least: float
    greatest: float
    circle: float


@dataclass(frozen=True, kw_only=True)
class Section:
    """A segment's shoring in one borehole's ground. It bears no names, so equal sections of a pit are solved once.

    Both sets of strata run from the original ground to the end of the log; those inside include treated soil.
    `water_level` is outside the wall, and None on a dry site. `run` is given only where wells or instruments make
    the section's place in plan matter. `places` are where drawn frames hold it hardest and least, once they are solved.
    A `lenient` section goes without the code's bounds whose figures are from memory.
    """

    shoring: Shoring
    strata: Strata
    inside_strata: Strata
    water_level: float | None
    stages: tuple[StageState, ...]
    widths: Widths
    run: Run | None = None
    places: tuple[Place, ...] = ()
    lenient: bool = False
    pit: Pit = field(compare=False, repr=False)
    memo: dict[Any, Any] = field(default_factory=dict, init=False, compare=False, repr=False)

    def __hash__(self) -> int:
        return self._hash

    @cached_property
    def _hash(self) -> int:
        """Sections are looked up many times, and the soils and stages that follow from these are slow to hash."""
        bottoms = [stratum.bottom for stratum in self.strata]
        return hash((self.shoring, *bottoms, self.water_level, self.widths, self.run, self.places))

    def __getstate__(self) -> dict[str, Any]:
        """Another process hashes text differently."""
        return {name: value for name, value in vars(self).items() if name != "_hash"}

    def held_at(self, places: tuple[Place, ...]) -> "Section":
        """The same section, held by the frames as they are at these places."""
        return replace(self, places=places) if places else self

    @property
    def cases(self) -> tuple["Case", ...]:
        """The section at each of its stages."""
        return tuple(Case(self, index) for index in range(len(self.stages)))


@dataclass(frozen=True, eq=False)
class Case:
    """A section at one stage: what a check is made on."""

    section: Section
    index: int

    @property
    def stage(self) -> StageState:
        """The state at the end of this stage."""
        return self.section.stages[self.index]

    @property
    def shoring(self) -> Shoring:
        """The section's design."""
        return self.section.shoring

    @property
    def pit(self) -> Pit:
        """The pit, for its methods, water and plan."""
        return self.section.pit

    @property
    def is_last(self) -> bool:
        """Whether this is the final stage, at which things that no stage changes are checked."""
        return self.index == len(self.section.stages) - 1

    @property
    def depth(self) -> float:
        """h: from the ground to this stage's floor. It is zero before the first dig."""
        return self.shoring.ground_level - self.stage.floor_level

    @property
    def embedment(self) -> float:
        """ld: from this stage's floor to the toe."""
        return self.stage.floor_level - self.shoring.toe_level

    @property
    def seal_top(self) -> float:
        """The top of the seal once it is cast, else the floor."""
        seal = self.shoring.seal
        return self.stage.floor_level + (seal.thickness if seal and self.stage.sealed else 0.0)

    @property
    def support_levels(self) -> tuple[float, ...]:
        """The levels at which the wall is held, highest first. A seal holds it at mid-thickness."""
        levels = {support.level for support in self.stage.supports}
        if self.stage.sealed:
            levels.add((self.stage.floor_level + self.seal_top) / 2)
        return tuple(sorted(levels, reverse=True))

    @property
    def support_tiers(self) -> tuple[float, ...]:
        """The same levels, with those close together counted as one, at the highest of them."""
        return tiers_of(self.support_levels)


def tiers_of(levels: Iterable[float]) -> tuple[float, ...]:
    """Falling levels, less each that is within `SAME_TIER` of the last that was kept."""
    tiers: list[float] = []
    for level in levels:
        if not tiers or tiers[-1] - level > SAME_TIER - TOLERANCE:
            tiers.append(level)
    return tuple(tiers)


def per_section(function: Callable[[Section], T]) -> Callable[[Section], T]:
    """Compute this once for each section."""

    @wraps(function)
    def remembered(section: Section) -> T:
        if function not in section.memo:
            section.memo[function] = function(section)
        return cast(T, section.memo[function])

    return remembered


def per_case(function: Callable[[Case], T]) -> Callable[[Case], T]:
    """Compute this once for each section and stage."""

    @wraps(function)
    def remembered(case: Case) -> T:
        memo, key = case.section.memo, (function, case.index)
        if key not in memo:
            memo[key] = function(case)
        return cast(T, memo[key])

    return remembered
