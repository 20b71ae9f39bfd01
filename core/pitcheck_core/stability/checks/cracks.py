"""A face that passes on the cohesion of its crust, which is in tension and would crack instead."""

import math
from collections.abc import Iterator

from ...codes import code_of
from ...judging.outcome import Outcome, limit_for
from ...judging.premises import SLIP
from ...judging.registry import check, exhibit
from ...model.exhibits import Note
from ...model.face import nail_rows
from ...model.messages import Message
from ...model.section import Case, per_case
from ...model.wall import WITHOUT_TOE
from ..analysis.slip import Slip, cracked, local_slips, overall_slips, with_crack
from ..analysis.weak_planes import crack_of
from ..mechanics.slip.circles import SWEDISH
from .slip import slip_outcome

SEARCHED_BELOW, SEARCHED_SHARE = 1.35, 0.92
"""The crack is put on the circle that governs without it. A search follows only if that falls below both of these."""


@check("overall_slip_crust", premises=SLIP)
def overall_slip_crust(case: Case) -> Iterator[Outcome]:
    """Behind a crack that may go right through a thick crust, on the faces whose factor leans on that crust."""
    rule = code_of(case.pit).slip.crust_slip
    yield from (slip_outcome(case, slip, rule, SWEDISH) for slip in _cracked_through(case))


@exhibit
def crust_in_tension(case: Case) -> Iterator[Note]:
    """Of the worst stage, where the faces pass without the crack and barely stand with it."""
    code, cases = code_of(case.pit).slip, case.section.cases
    found = [_factor(slip) for each in cases for slip in _cracked_through(each)] if case.is_last else []
    if found and min(found) < (limit_for(code.crust_slip, case) or 1.0):
        whole = min(_factor(slip) for each in cases for slip in _of_faces(each))
        if whole >= (limit_for(code.nail_slip if nail_rows(case.shoring) else code.slope_slip, case) or 1.0):
            yield Note("warning", Message("note.crust_in_tension", factor=min(found), whole=whole))


@per_case
def _cracked_through(case: Case) -> tuple[Slip, ...]:
    if not case.shoring.slope or case.pit.methods.tension_cracks != "steep":
        return ()
    code = code_of(case.pit).slip
    if not (crack := crack_of(case, limit_for(code.crust_slip, case) or 1.0, code.crust_share)):
        return ()
    leaning = (s for s in _of_faces(case) if with_crack(s, crack) < min(SEARCHED_BELOW, SEARCHED_SHARE * _factor(s)))
    return tuple(cracked(case, slip, crack) for slip in leaning)


def _of_faces(case: Case) -> tuple[Slip, ...]:
    if case.depth <= 0:
        return ()
    return *local_slips(case), *(overall_slips(case) if case.shoring.wall.type in WITHOUT_TOE else ())


def _factor(slip: Slip) -> float:
    critical = slip.lowest(SWEDISH).critical
    return critical[SWEDISH].factor if critical else math.inf
