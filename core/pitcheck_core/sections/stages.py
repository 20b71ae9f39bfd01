"""The construction sequence, followed step by step and refused where it cannot be built."""

from dataclasses import replace
from functools import lru_cache

from ..model.bounds import TOLERANCE
from ..model.face import OVERDIG, nail_rows
from ..model.messages import InputError, KeyPath, Message, nearest
from ..model.section import StageState
from ..model.shoring import Shoring, Stage
from ..model.support import Support
from ..model.works import Berm

DEWATERING = 0.5
"""How far below the floor the water inside is kept, in metres."""


def default_stages(shoring: Shoring) -> tuple[Stage, ...]:
    """Dig to just below each level of supports or nails, install it, and go on to the floor; then cast any seal."""
    stages: list[Stage] = []
    waiting: tuple[str, ...] = ()
    floor = shoring.ground_level
    nails = nail_rows(shoring) if shoring.wall.type == "soil_nail" else ()
    for level in sorted(
        {*(row.level for row in nails), *(support.level for support in shoring.supports)}, reverse=True
    ):
        dig_to = max(round(level - OVERDIG, 9), shoring.floor_level)
        if dig_to < floor:
            stages.append(Stage(install=waiting, dig_to=dig_to))
            waiting, floor = (), dig_to
        waiting += tuple(support.name for support in shoring.supports if support.level == level)
    if waiting or floor > shoring.floor_level:
        stages.append(Stage(install=waiting, dig_to=shoring.floor_level))
    return (*stages, Stage(seal=True)) if shoring.seal else tuple(stages)


@lru_cache(maxsize=64)
def stage_states(shoring: Shoring, water_level: float | None) -> tuple[StageState, ...]:
    """The state at the end of each stage, given the water level outside."""
    state = StageState(name="", floor_level=shoring.ground_level, water_level=water_level)
    states = []
    for index, stage in enumerate(shoring.stages or default_stages(shoring)):
        for step in _steps(stage, state):
            state = _advance(shoring, state, step, index, water_level)
            states.append(state)
    if state.floor_level > shoring.floor_level + TOLERANCE:
        raise InputError("input.stages_end_high", at=("stages",), last=state.floor_level, floor=shoring.floor_level)
    return _with_lower_tier(shoring, states) if shoring.lower_tier else tuple(states)


def _with_lower_tier(shoring: Shoring, states: list[StageState]) -> tuple[StageState, ...]:
    """It is dug in a stage of its own: after all the others, but before any that takes a support out at the bench."""
    bench = next(i for i, state in enumerate(states) if state.floor_level <= shoring.floor_level + TOLERANCE)
    at = next((i for i, state in enumerate(states) if i > bench and state.removed), len(states))
    name = Message("stage.lower_tier", level=shoring.lowest_floor)
    dug = replace(states[at - 1], name=name, installed=(), removed=(), berm=None)
    return *states[:at], *(replace(state, lower_dug=True) for state in (dug, *states[at:]))


def _steps(stage: Stage, before: StageState) -> tuple[Stage, ...]:
    """What a stage digs or removes must stand before its seal is cast, so that moment is a stage of its own."""
    digs = stage.dig_to is not None and stage.dig_to < _at_wall(before) - TOLERANCE
    if stage.seal and not before.sealed and (digs or stage.remove):
        return replace(stage, seal=False), Stage(seal=True, water_level=stage.water_level)
    return (stage,)


def _advance(shoring: Shoring, before: StageState, stage: Stage, index: int, outside: float | None) -> StageState:
    at: KeyPath = ("stages", stage.name or index)
    installed = _named(shoring, stage.install, (*at, "install"))
    removed = _named(shoring, stage.remove, (*at, "remove"))
    for support in installed:
        if support in before.supports:
            raise InputError("input.installed_twice", at=(*at, "install"), name=support.name)
        if support.level < _at_wall(before) - TOLERANCE:
            raise InputError("input.install_buried", at=(*at, "install"), name=support.name, floor=_at_wall(before))
    for support in removed:
        if support not in before.supports:
            raise InputError("input.remove_absent", at=(*at, "remove"), name=support.name)
    floor = _floor_after(shoring, before, stage, at)
    berm = before.berm if stage.dig_to is None else _berm(shoring, before, stage, floor, at)
    if berm and stage.seal:
        raise InputError("input.seal_before_floor", at=(*at, "seal"), floor=shoring.floor_level)
    water = stage.water_level
    if water is None and outside is not None:
        water = min(outside, round(floor - DEWATERING, 9))
    brim = max(level for level in (shoring.top_level, shoring.ground_level, outside) if level is not None)
    if water is not None and water > brim + TOLERANCE:
        raise InputError("input.flooded_over_wall", at=(*at, "water_level"), level=water)
    in_place = (support for support in (*before.supports, *installed) if support not in removed)
    return StageState(
        name=stage.name or _describe(stage, floor < before.floor_level or berm != before.berm, floor),
        floor_level=floor,
        water_level=water,
        supports=tuple(sorted(in_place, key=lambda support: -support.level)),
        installed=installed,
        removed=removed,
        sealed=before.sealed or stage.seal,
        berm=berm,
    )


def _at_wall(state: StageState) -> float:
    return state.berm.level if state.berm else state.floor_level


def _berm(shoring: Shoring, before: StageState, stage: Stage, floor: float, at: KeyPath) -> Berm | None:
    """The berm that a dig leaves. It can only be cut from the soil that was there."""
    if stage.berm_width is None or stage.berm_angle is None:
        return None
    highest = min(_at_wall(before), shoring.top_level)
    berm = Berm(highest if stage.berm_level is None else stage.berm_level, floor, stage.berm_width, stage.berm_angle)
    if not floor + TOLERANCE < berm.level <= highest + TOLERANCE:
        raise InputError("input.berm_level", at=(*at, "berm_level"), level=berm.level, floor=floor, highest=highest)
    if (old := before.berm) and berm.level > old.foot:
        for level in (berm.level, old.foot):
            if berm.width_at(level) > old.width_at(level) + TOLERANCE:
                raise InputError("input.berm_grows", at=(*at, "berm_width"), level=level)
    return berm


def _named(shoring: Shoring, names: tuple[str, ...], at: KeyPath) -> tuple[Support, ...]:
    supports = {support.name: support for support in shoring.supports}
    for name in names:
        if name not in supports:
            raise InputError("input.unknown_support", at=at, name=name, nearest=nearest(name, supports) or "–")
    return tuple(supports[name] for name in dict.fromkeys(names))


def _floor_after(shoring: Shoring, before: StageState, stage: Stage, at: KeyPath) -> float:
    floor = before.floor_level if stage.dig_to is None else stage.dig_to
    if floor > before.floor_level + TOLERANCE:
        raise InputError("input.dig_upward", at=(*at, "dig_to"), level=floor, floor=before.floor_level)
    if floor < shoring.floor_level - TOLERANCE:
        if floor <= shoring.toe_level < shoring.floor_level:
            raise InputError("input.dig_below_toe", at=(*at, "dig_to"), level=floor, toe=shoring.toe_level)
        raise InputError("input.dig_below_floor", at=(*at, "dig_to"), level=floor, floor=shoring.floor_level)
    if stage.seal and shoring.seal is None:
        raise InputError("input.seal_undefined", at=(*at, "seal"))
    if stage.seal and floor > shoring.floor_level + TOLERANCE:
        raise InputError("input.seal_before_floor", at=(*at, "seal"), floor=shoring.floor_level)
    return floor


def _describe(stage: Stage, digs: bool, floor: float) -> Message:
    steps = (
        Message("stage.install", names=stage.install) if stage.install else None,
        Message("stage.remove", names=stage.remove) if stage.remove else None,
        Message("stage.water", level=stage.water_level) if stage.water_level is not None else None,
        Message("stage.dig", level=floor) if digs else None,
        Message("stage.berm", width=stage.berm_width) if stage.berm_width is not None else None,
        Message("stage.seal") if stage.seal else None,
    )
    done = tuple(step for step in steps if step)
    return Message("stage.steps", steps=done) if done else Message("stage.pump")
