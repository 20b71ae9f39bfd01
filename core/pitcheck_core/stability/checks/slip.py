"""The ground slides on a circle: under the wall, through a nailed or open face, or about the lowest support."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ...codes import code_of
from ...codes.rule import Rule
from ...judging.outcome import Outcome, limit_for, not_applicable, not_checked
from ...judging.premises import SLIP, WALL
from ...judging.premises.works import nothing_is_dug_lower
from ...judging.registry import check, exhibit
from ...model.bounds import TOLERANCE
from ...model.exhibits import Note
from ...model.face import bare_faces, nail_rows
from ...model.messages import Message
from ...model.section import Case, between
from ...model.wall import EMBEDDED, WITHOUT_TOE
from ...wall.analysis.working_supports import working_levels
from ..analysis.propping import credits_struts
from ..analysis.slip import Slip, cracked, local_slips, overall_slips
from ..analysis.slip_ground import ground_of, wall_width
from ..analysis.weak_planes import crack_of
from ..mechanics.slip.circles import BISHOP, SWEDISH, Arcs, cut, swedish_sums
from ..mechanics.slip.ground import Ground
from .doubts import advised, far_side_holds
from .slip_working import circle_curve, circle_working


@check("overall_slip", premises=(*SLIP, far_side_holds))
def overall_slip(case: Case) -> Iterator[Outcome]:
    """The lowest factor by Swedish slices."""
    yield from _overall(case, _cited(case), SWEDISH)


@check("overall_slip_bishop", premises=(*SLIP, far_side_holds))
def overall_slip_bishop(case: Case) -> Iterator[Outcome]:
    """The lowest by Bishop's simplified method, against the same limit."""
    yield from _overall(case, replace(code_of(case.pit).slip.bishop_slip, limits=_cited(case).limits), BISHOP)


@check("slope_local_slip", premises=SLIP)
def slope_local_slip(case: Case) -> Iterator[Outcome]:
    """The slope above a wall, or part of a benched side."""
    code = code_of(case.pit).slip
    if case.depth > 0:
        rule = replace(code.nail_slip if nail_rows(case.shoring) else code.slope_slip, id=code.local_slip.id)
        yield from (slip_outcome(case, slip, rule, SWEDISH) for slip in local_slips(case))


@check("overall_slip_cracked", premises=SLIP)
def overall_slip_cracked(case: Case) -> Iterator[Outcome]:
    """The same slips behind a tension crack: on steep faces that nothing holds, or if asked for, on every side."""
    if not _is_tried_cracked(case) or _obstacle(case):
        return
    code, shoring, steepest = code_of(case.pit).slip, case.shoring, _steepest_bare_face(case)
    everywhere = case.pit.methods.tension_cracks == "everywhere"
    limits = (code.nail_slip if nail_rows(shoring) else code.slope_slip).limits
    searches = [(slip, limits) for slip in local_slips(case)]
    if everywhere or shoring.wall.type == "slope":
        searches += [(slip, _cited(case).limits) for slip in overall_slips(case)]
    for slip, limits in searches:
        rule = (
            replace(code.cracked_slip, limits=limits)
            if everywhere or steepest > code.upright_from
            else code.cracked_slip
        )
        crack = crack_of(case, limit_for(rule, case) or 1.0)
        yield (
            slip_outcome(case, cracked(case, slip, crack), rule, SWEDISH)
            if crack
            else not_applicable(Message("reason.no_tension_zone"))
        )


def _is_tried_cracked(case: Case) -> bool:
    choice, steep = case.pit.methods.tension_cracks, code_of(case.pit).slip.cracked_from + TOLERANCE
    return choice == "everywhere" or (choice == "steep" and _steepest_bare_face(case) > steep)


def _steepest_bare_face(case: Case) -> float:
    return max((angle for _, _, angle in bare_faces(case.shoring)), default=0.0)


@check("heave_circle", premises=(*WALL, nothing_is_dug_lower))
def heave_circle(case: Case) -> Outcome:
    """The circle through the toe, centred on the lowest support. It is advisory in clay that is not soft."""
    code = code_of(case.pit).slip
    floor, toe = case.stage.floor_level, case.shoring.toe_level
    if case.depth <= 0:
        return not_applicable(Message("reason.nothing_dug"))
    if not (levels := working_levels(case)):
        return not_applicable(Message("reason.no_support_to_turn_about"))
    soils = [stratum.soil for stratum in between(case.section.strata, floor, toe - 1e-3)]
    soft = code.heaves_in_any_soil or any(map(code.is_soft, soils))
    if not soft and all(soil.kind != "clay" for soil in soils):
        return not_applicable(Message("reason.no_soft_soil"))
    centre = levels[-1]
    radius = centre - toe
    arc = Arcs(*np.array([[0.0, centre, radius, math.pi / 2, -math.acos((centre - floor) / radius)]]).T)
    ground = replace(_total_stress(ground_of(case, floor)), normal=code.heave_slices.normal)
    if swedish_sums(ground, arc, cut(ground, arc, 4)).weight[0] <= 0:
        return not_applicable(Message("reason.nothing_slides"))
    working = circle_working(ground, arc, 0.0, (), None, code.heave_slices.symbol)
    factor = working.values["Ks"]
    rule = code.heave_circle if soft else replace(code.heave_circle, role="advisory")
    curve = circle_curve("heave_circle", ground, arc, 0.0, factor)
    reach, width = -float(curve.x.min()), case.section.widths.circle
    doubt = Message("reason.circle_too_wide", distance=reach, width=width) if reach > width else None
    outcome = Outcome(value=factor, working=working, rule=rule, curves=(curve,))
    return advised(outcome, case, doubt or Message("reason.heave_circle_remedy")) if soft else outcome


@exhibit
def slip_notes(case: Case) -> Iterator[Note]:
    """The conventions of the search, and a warning where the end of the log has stopped it."""
    if _obstacle(case):
        return
    slips = overall_slips(case)
    if credits_struts(case.section):
        yield Note("warning", Message("note.struts_in_slip"))
    yield Note("assumption", Message("note.slip_faces" if case.shoring.wall.type in WITHOUT_TOE else "note.slip_wall"))
    for slip in slips:
        arc = slip.critical[SWEDISH].arc if slip.critical else None
        if arc and arc.exit[0] < 0 and arc.z[0] - arc.radius[0] < slip.ground.base + 0.01:
            yield Note("warning", Message("note.slip_at_log_end", level=slip.ground.base))
        for each in slip.composites:
            assert each.layer
            yield Note("assumption", Message("note.composite_tried", soil=each.layer.soil.name))
        if needs := _needs(case, slip):
            yield Note("assumption", Message("note.ties_without_credit", needs=needs))


def _cited(case: Case) -> Rule:
    code = code_of(case.pit).slip
    by_type = {"gravity": code.gravity_slip, "soil_nail": code.nail_slip, "slope": code.slope_slip}
    tied = nail_rows(case.shoring) or any(support.kind == "anchor" for support in case.stage.supports)
    embedded = code.anchored_slip if tied else code.strutted_slip if case.stage.supports else code.wall_slip
    return by_type.get(case.shoring.wall.type, embedded)


def _obstacle(case: Case) -> Outcome | None:
    wall = case.shoring.wall
    if case.depth <= 0:
        return not_applicable(Message("reason.nothing_dug"))
    if wall.type == "gravity" and wall.thickness is None:
        return not_checked(Message("reason.gravity_needs", keys=("thickness",)))
    if wall.type == "soil_nail" and not nail_rows(case.shoring):
        return not_checked(Message("reason.no_nails"))
    return None


def _overall(case: Case, rule: Rule, method: int) -> Iterator[Outcome]:
    if obstacle := _obstacle(case):
        yield replace(obstacle, rule=rule)
    else:
        yield from (slip_outcome(case, slip, rule, method) for slip in overall_slips(case))


def slip_outcome(case: Case, slip: Slip, rule: Rule, method: int) -> Outcome:
    """Ties that lack data hold nothing, so a factor that passes stands, and one that does not is undecided."""
    awaited, width = slip.lift.awaited, wall_width(case.shoring)
    dug, slip = slip.lift.floor, slip.lowest(method)
    if slip.critical is None:
        return replace(not_checked(Message("reason.no_circle"), awaited), rule=rule)
    factor, arc = slip.critical[method]
    needs = _needs(case, slip)
    if needs and factor < (limit_for(rule, case) or math.inf):
        return replace(not_checked(Message("reason.slip_needs", factor=factor, needs=needs), awaited), rule=rule)
    symbol = code_of(case.pit).slip.slices(case.shoring).symbol
    working = circle_working(slip.ground, arc, width, slip.rows, factor if method == BISHOP else None, symbol)
    factor = working.values["Ks"]
    reason = Message("reason.before_nail", level=dug, name=awaited) if awaited else None
    if slip.layer:
        reason = Message(
            "reason.along_weak_layer", soil=slip.layer.soil.name, level=slip.ground.sole, also=reason or ""
        )
    outcome = Outcome(
        value=factor,
        working=working,
        rule=rule,
        subject=awaited,
        reason=Message("reason.without_local_loads", also=reason or "") if slip.unloaded else reason,
        curves=(circle_curve("slip_circle", slip.ground, arc, width, factor),),
    )
    return advised(outcome, case, _advice(case, slip, rule))


def _advice(case: Case, slip: Slip, rule: Rule) -> Message | None:
    if slip.lift.awaited and not slip.lift.nails:
        return Message("reason.first_lift_remedy")
    strutted = case.shoring.wall.type in EMBEDDED and any(s.kind in ("strut", "slab") for s in case.stage.supports)
    if strutted and rule.id == "overall_slip" and not credits_struts(case.section):
        return Message("reason.struts_not_credited")
    return None


def _needs(case: Case, slip: Slip) -> tuple[Message, ...]:
    return tuple(dict.fromkeys(need for row in slip.rows for need in row.needs(case.section.strata)))


def _total_stress(ground: Ground) -> Ground:
    """No pore pressure, and no credit for what stands on the floor. Water on the ground outside is a surcharge."""
    outside, crest = ground.zones[0], ground.surface[0][1]
    loads = [load for load in ground.loads if load.start < 0]
    water = ground.water_unit_weight * max(outside.pond_level - crest, 0.0)
    loads[0] = loads[0]._replace(pressure=loads[0].pressure + water)
    zones = tuple(
        zone._replace(
            strata=tuple(stratum._replace(drained=False) for stratum in zone.strata),
            water_level=max(zone.water_level, zone.pond_level),
            pond_level=-math.inf,
        )
        for zone in ground.zones
    )
    return replace(ground, zones=zones, loads=tuple(loads), pore_pressure=None)
