"""Slip searches, kept by the ground that they were made on.

Sections that differ often have the same ground: two sides in one borehole, a side before and after its wall is
thickened, or a nailed face before the row that a trial has changed goes in.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import Any, Concatenate, ParamSpec

from ...model.section import Section
from ..mechanics.slip import families
from ..mechanics.slip.circles import SWEDISH
from ..mechanics.slip.families import Family
from ..mechanics.slip.ground import Ground, Tie
from ..mechanics.slip.search import Critical, lowest, search
from ..mechanics.slip.trail import Trail

P = ParamSpec("P")
Families = tuple[Family, ...]
Found = tuple[Critical, Critical] | None

_KEPT = 512
"""Some 20 kB each."""
_TRAILS = 64
"""Up to some megabytes each."""


@lru_cache(maxsize=_KEPT)
def _slot(*key: object) -> list[Any]:
    return []


def _kept(ground: Ground, *key: object) -> list[Any]:
    """Empty, or what was put there under this key. Ground with a flow in it equals no other, so nothing is kept."""
    return [] if ground.pore_pressure else _slot(ground, *key)


def _slack(ground: Ground) -> Ground:
    """With its ties in place, but without what they hold."""
    return replace(ground, ties=tuple(Tie(tie.head, tie.dip, (), (), 0.0) for tie in ground.ties))


def _frozen(make: Callable[Concatenate[Ground, P], Sequence[Family]]) -> Callable[Concatenate[Ground, P], Families]:
    """Families that can be part of a key. They are kept too, since their functions equal only themselves."""

    def made(ground: Ground, /, *values: P.args, **named: P.kwargs) -> Families:
        if not (kept := _kept(_slack(ground), make, values, *named.items())):
            kept += (
                Family((tuple(a), tuple(b), tuple(c)), arcs, creased)
                for (a, b, c), arcs, creased in make(ground, *values, **named)
            )
        return tuple(kept)

    return made


below_wall = _frozen(families.below_wall)
through_faces = _frozen(families.through_faces)
forget = _slot.cache_clear


def critical_circles(section: Section, ground: Ground, families: Families) -> Found:
    """The lowest circles of these families. Only a section that `Estimates.lend` has made may get an estimate."""
    if ground.ties and not ground.pore_pressure and (lent := section.memo.get(Estimates)):
        estimates: Estimates = lent[0]
        return estimates.circles(ground, families, lent[1])
    if not (kept := _kept(ground, families)):
        kept.append(search(ground, families))
    found: Found = kept[0]
    return found


class Estimates:
    """For trial designs that differ in what their ties hold: the lowest of the circles that earlier searches tried.

    That is a real circle's factor, so it is never under the true minimum, but it may be over it.
    """

    def __init__(self) -> None:
        self._trail = lru_cache(maxsize=_TRAILS)(lambda *_: (Trail(), dict[Ground, Found]()))

    def lend(self, section: Section, searched_under: float = 0.0) -> Section:
        """A copy of the section whose circles are estimated, except where the estimate is under this factor."""
        copy = replace(section)
        copy.memo[Estimates] = self, searched_under
        return copy

    def circles(self, ground: Ground, families: Families, searched_under: float) -> Found:
        """Searched, if that has been done or is called for."""
        trail, searched = self._trail(_slack(ground), families)
        if ground not in searched:
            arcs = trail.lowest(ground) if searched_under < math.inf else None
            if arcs is not None and (found := lowest(ground, arcs))[SWEDISH].factor >= searched_under:
                return found
            searched[ground] = search(ground, families, trail)
            _kept(ground, families)[:] = [searched[ground]]
        return searched[ground]
