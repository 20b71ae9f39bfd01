"""The critical slip circles of a section: through the whole side, and within the faces above or on it."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from ...codes import code_of
from ...model.bounds import TOLERANCE
from ...model.face import benches, lift_level, nail_rows, nails_in_place, set_back
from ...model.section import Case, Stratum, per_case
from ...model.slope import Nail
from ...model.wall import WITH_TOE
from ..mechanics.slip.circles import SWEDISH, factors, is_composite
from ..mechanics.slip.families import Family, faces
from ..mechanics.slip.ground import Crack, Ground
from ..mechanics.slip.search import Critical
from .curtain import credited_width
from .propping import propped
from .searches import below_wall, critical_circles, through_faces
from .slip_ground import ground_of, wall_width, without_local_loads
from .ties import Row, anchor_rows, nail_row
from .weak_planes import weak_layers


class Lift(NamedTuple):
    """A moment in a stage: the level dug to, the nails that stand, and the row that is to go in next, if any."""

    floor: float
    nails: tuple[Nail, ...]
    awaited: str | None = None


@dataclass(frozen=True)
class Slip:
    """A search and what it was made on. `critical` is by Swedish slices and by Bishop; None if nothing can slide.

    `composites` are the searches along each weak layer, and `layer` is the one that such a search follows.
    """

    lift: Lift
    rows: tuple[Row, ...]
    ground: Ground
    critical: tuple[Critical, Critical] | None
    families: Sequence[Family]
    unloaded: bool = False
    composites: tuple["Slip", ...] = ()
    layer: Stratum | None = None

    def lowest(self, method: int) -> "Slip":
        """This, or the search along a weak layer whose composite surface is worse than its circle."""
        if self.critical is None:
            return self
        rivals = [(self.critical[method].factor, self)]
        for slip in self.composites:
            if slip.critical and is_composite(slip.ground, slip.critical[method].arc):
                rivals.append((slip.critical[method].factor, slip))
        return min(rivals, key=lambda rival: rival[0])[1]


@per_case
def overall_slips(case: Case) -> tuple[Slip, ...]:
    """Under the wall's toe; or where there is no wall, from the crest to the floor at each lift."""
    shoring = case.shoring
    if shoring.wall.type not in WITH_TOE:
        return tuple(_on_faces(case, overall=True))
    lift = Lift(case.stage.floor_level, nails_in_place(shoring, case.stage.floor_level))
    rows, ground = _held(case, lift)
    ground = propped(case, ground)

    def under_wall(ground: Ground) -> Slip:
        families = below_wall(ground, shoring.toe_level, -wall_width(shoring))
        if set_back(shoring) > 0 and lift.floor < shoring.top_level:
            families += below_wall(ground, shoring.toe_level, -wall_width(shoring), shoring.top_level)
        return _searched(case, lift, rows, ground, families)

    # A wide base that just reaches the bottom of a weak layer stands on the next one.
    highest = shoring.toe_level + (-TOLERANCE if wall_width(shoring) else TOLERANCE)
    layers = (layer for layer in weak_layers(case.section) if layer.bottom < highest)
    soles = ((layer, min(layer.bottom, shoring.toe_level)) for layer in layers)
    composites = tuple(replace(under_wall(ground.sliding_on(sole)), layer=layer) for layer, sole in soles)
    return (replace(under_wall(ground), composites=composites),)


@per_case
def local_slips(case: Case) -> tuple[Slip, ...]:
    """In the slope above a wall, while it is dug or under water; or in some of the faces of a benched side."""
    shoring, water = case.shoring, case.stage.water_level
    if shoring.slope is None or shoring.top_level > shoring.ground_level - TOLERANCE:
        return ()
    finished = _floor_before(case) < shoring.top_level + TOLERANCE
    if shoring.wall.type in WITH_TOE and finished and (water is None or water <= shoring.top_level):
        return ()
    return tuple(_on_faces(case, overall=False))


def cracked(case: Case, slip: Slip, crack: Crack) -> Slip:
    """The same searches, of slips that start from the bottom of a tension crack."""
    whole = ground_of(case, slip.lift.floor, slip.rows)
    whole = propped(case, whole) if slip.ground.props else whole
    found = _searched(case, slip.lift, slip.rows, replace(slip.ground, loads=whole.loads, crack=crack), slip.families)
    return replace(found, layer=slip.layer, composites=tuple(cracked(case, each, crack) for each in slip.composites))


def with_crack(slip: Slip, crack: Crack) -> float:
    """The lowest Swedish factor of the surfaces that govern without a crack, behind one. No search is made."""
    own = (slip, *slip.composites)
    found = (factors(replace(s.ground, crack=crack), s.critical[SWEDISH].arc) for s in own if s.critical)
    return min((float(each[SWEDISH, 0]) for each in found), default=math.inf)


def lifts(case: Case) -> Iterator[Lift]:
    """The moment before each row of nails goes in, and the end of the stage unless one of those is worse."""
    shoring, floor, before = case.shoring, case.stage.floor_level, _floor_before(case)
    standing = nails_in_place(shoring, floor)
    last = math.inf
    for nail in standing:
        level = lift_level(shoring, nail)
        if level < min(before, last) - TOLERANCE:
            yield Lift(level, standing[: standing.index(nail)], nail.name)
            last = level
    if last > floor + TOLERANCE or floor < shoring.top_level + TOLERANCE:
        yield Lift(floor, standing)


def _floor_before(case: Case) -> float:
    return case.section.stages[case.index - 1].floor_level if case.index else case.shoring.ground_level


def _held(case: Case, lift: Lift) -> tuple[tuple[Row, ...], Ground]:
    anchors = anchor_rows(case) if code_of(case.pit).slip.slices(case.shoring).anchors else ()
    rows = (*(nail_row(case, nail) for nail in lift.nails), *anchors)
    return rows, ground_of(case, lift.floor, rows)


def _searched(case: Case, lift: Lift, rows: tuple[Row, ...], ground: Ground, families: Sequence[Family]) -> Slip:
    """Near or in front of the centre a local load resists. It may be absent, so the lower Swedish factor counts."""
    loaded = Slip(lift, rows, ground, critical_circles(case.section, ground, tuple(families)), families)
    if not case.shoring.loads or loaded.critical is None:
        return loaded
    bare = without_local_loads(case, ground)
    critical = critical_circles(case.section, bare, tuple(families))
    lower = critical is not None and critical[SWEDISH].factor < loaded.critical[SWEDISH].factor
    return Slip(lift, rows, bare, critical, families, unloaded=True) if lower else loaded


def _on_faces(case: Case, *, overall: bool) -> Iterator[Slip]:
    moments = list(lifts(case))
    for lift in moments:
        rows, ground = _held(case, lift)
        if families := _face_families(case, lift, ground, overall):
            composites = tuple(_along_layers(case, lift, len(faces(ground)), overall, last=lift is moments[-1]))
            yield replace(_searched(case, lift, rows, ground, families), composites=composites)


def _along_layers(case: Case, lift: Lift, count: int, overall: bool, *, last: bool) -> Iterator[Slip]:
    """Over a layer that comes out in a face, the ground slides as if it were dug no lower.

    Digging on changes nothing there, so it is searched while a row above it is awaited, and at the end of the stage.
    A layer far under the floor is worst at the stage's deepest lift, and is searched only then.
    """
    shoring = case.shoring
    for layer in weak_layers(case.section):
        sole, own = layer.bottom, lift
        under_wall = shoring.wall.type in WITH_TOE and sole < shoring.top_level
        far = lift.floor - sole > (shoring.ground_level - lift.floor) / 2
        if sole > lift.floor + TOLERANCE and sole > shoring.top_level - TOLERANCE:
            above = tuple(nail for nail in nail_rows(shoring) if nail.level > sole)
            own = Lift(sole, tuple(nail for nail in above if nail in lift.nails), lift.awaited)
            benched = any(bench.level < sole + TOLERANCE for bench in benches(shoring))
            shotcreted = lift.nails and not above and not benched
            if shotcreted or (not last and own.nails == above):
                continue
        elif under_wall or (far and not last):
            continue
        rows, ground = _held(case, own)
        ground = ground.sliding_on(min(sole, own.floor))
        if families := _face_families(case, own, ground, overall, count):
            yield replace(_searched(case, own, rows, ground, families), layer=layer)


def _face_families(case: Case, lift: Lift, ground: Ground, overall: bool, dug: int | None = None) -> list[Family]:
    """A face with nails is shotcreted, so circles leave it at its foot, or on a layer below its top nail.

    `dug` is the number of faces in the side, where the ground ends on a weak layer above some of them.
    """
    shoring, walled = case.shoring, case.shoring.wall.type in WITH_TOE
    tops = [ground.surface[crest][1] for crest in faces(ground)]
    count = sum(top > shoring.top_level + TOLERANCE for top in tops)
    spans = [(first, last) for last in range(count) for first in range(last + 1)]
    spans = [span for span in spans if walled or (span == (0, (dug or count) - 1)) == overall]
    wall, feet = -wall_width(shoring) if walled and dug is None else math.inf, [*tops[1:], shoring.top_level]
    families: list[Family] = []
    for first, last in spans:
        nails = [nail for nail in nail_rows(shoring) if feet[last] <= nail.level < tops[last]]
        faced_above = (nails[0].level if nails[0] in lift.nails else math.inf) if nails else None
        families += through_faces(ground, first, last, faced_above=faced_above, wall=wall)
    if overall and ground.ties:
        # Circles that pass behind the nails lie in a valley that these parameters follow better.
        families += below_wall(ground, lift.floor, ground.surface[-1][0])
    if overall and dug is None and credited_width(shoring) and ground.base < shoring.curtain_toe_level < lift.floor:
        families += below_wall(ground, shoring.curtain_toe_level, -credited_width(shoring))
    return families
