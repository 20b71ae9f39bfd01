"""The leanest value of one quantity at which a design passes."""

from bisect import bisect_left
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from ..model.messages import InputError
from ..model.pit import Pit
from .fault_finder import Fault, FaultFinder


@dataclass(frozen=True, kw_only=True)
class Choice:
    """A quantity to be designed: its possible `values` from the leanest to the strongest, and the pit with each.

    `scope` are the segments that it bears on, and `present` indexes the value that it has now. A `stride` above one
    suits a quantity that is safer the further it goes: then only the gap before the first passing stride is tried in
    full. A choice without a `name` moves several quantities at once, and is not reported; `lane` sorts its values into
    groups, within each of which the later ones are the safer.
    """

    name: str | None
    scope: tuple[int, ...]
    values: Sequence[Any]
    present: int
    apply: Callable[[Any], Pit]
    subject: str | None = None
    stride: int = 1
    lane: Callable[[Any], object] | None = None


class Search:
    """Goes up through the values, since factors do not rise steadily with depth in layered ground.

    A fault is out of this quantity's reach if the check is unpassed both now and at the strongest value. Missing data
    of that kind never holds a value back. A failure of that kind does, unless no value passes: then the quantity is
    made strong enough for the other checks, and never leaner than it was given.
    """

    def __init__(self, finder: FaultFinder, choice: Choice, checks: Collection[str] | None = None) -> None:
        self.choice, self._finder, self._checks = choice, finder, checks
        self._out_of_reach: dict[str, set[tuple[str, str | None, str]]] = {}
        self._lenient = False

    def leanest(self, least: int | None = None) -> int:
        """The index of the value to take. Where none passes, it is not before `least`, or else the present one."""
        found = self.first_from(0)
        if found is None:
            self._lenient = True
            found = self.first_from(self.choice.present if least is None else least)
        return self.choice.present if found is None else found

    def first_from(self, start: int) -> int | None:
        """The first index, not before this one, that nothing stands against."""
        if self.choice.lane:
            return self._first_in_lanes(start, self.choice.lane)
        present = self.choice.present
        if self.choice.stride > 1 and start < present and self._passes(present) and not self._passes(present - 1):
            return present
        strides = {*range(start, self.strongest, self.choice.stride), present, self.strongest}
        failed = start - 1
        for index in sorted(index for index in strides if index >= start):
            if self._passes(index):
                return next((finer for finer in range(failed + 1, index) if self._passes(finer)), index)
            failed = index
        return None

    def at_strongest(self) -> Pit:
        """The pit with the strongest value."""
        return self.choice.apply(self.choice.values[self.strongest])

    def governing(self, index: int) -> Fault | None:
        """The worst fault one step short of this value; None where that step passes, or is out of bounds."""
        pit = self._trial(index - 1) if index else None
        faults = self._finder.faults(pit, self.choice.scope, self._checks) if pit else ()
        worst = max(filter(self._stands, faults), key=lambda fault: fault.result.severity, default=None)
        return self._finder.exact(pit, worst) if pit and worst else None

    @cached_property
    def strongest(self) -> int:
        """The last index that can be built: a toe cannot pass the end of a log."""
        indices = range(len(self.choice.values) - 1, self.choice.present, -1)
        return next((index for index in indices if self._trial(index)), self.choice.present)

    def _first_in_lanes(self, start: int, lane_of: Callable[[Any], object]) -> int | None:
        """Only the part of each lane that would beat the best so far is tried: its end, and then by bisection."""
        lanes: dict[object, list[int]] = {}
        for index in range(start, self.strongest + 1):
            lanes.setdefault(lane_of(self.choice.values[index]), []).append(index)
        best = self.choice.present if self._passes(self.choice.present) else None
        for lane in lanes.values():
            better = [index for index in lane if best is None or index < best]
            if better and self._passes(better[-1]):
                best = better[bisect_left(better, True, hi=len(better) - 1, key=self._passes)]
        return best

    def _trial(self, index: int) -> Pit | None:
        try:
            pit = self.choice.apply(self.choice.values[index])
            for segment in self.choice.scope:
                self._finder.sections(pit, segment)
        except InputError:
            return None
        return pit

    def _passes(self, index: int) -> bool:
        try:
            pit = self.choice.apply(self.choice.values[index])
            fault = next(filter(self._stands, self._finder.faults(pit, self.choice.scope, self._checks)), None)
        except InputError:  # the value is impossible; input that is bad at any value stops the final check
            return False
        if fault:
            self._finder.suspect(fault)
        return fault is None

    def _stands(self, fault: Fault) -> bool:
        return (fault.result.verdict == "fail" and not self._lenient) or self._within_reach(fault)

    def _within_reach(self, fault: Fault) -> bool:
        name = fault.result.id
        if name not in self._out_of_reach:
            now, best = (self._faults_of(name, index) for index in (self.choice.present, self.strongest))
            unpassed = {other.segment for other in now}
            self._out_of_reach[name] = {_kind(other) for other in best if other.segment in unpassed}
        return _kind(fault) not in self._out_of_reach[name]

    def _faults_of(self, name: str, index: int) -> list[Fault]:
        return list(self._finder.faults(self.choice.apply(self.choice.values[index]), self.choice.scope, (name,)))


def _kind(fault: Fault) -> tuple[str, str | None, str]:
    return fault.segment, fault.result.subject, fault.result.verdict
