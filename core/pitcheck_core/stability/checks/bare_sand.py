"""Sand in a steep, bare face runs out and undermines what lies on it. No circle shows that."""

from collections.abc import Iterator
from functools import partial

from ...codes import code_of
from ...judging.registry import exhibit
from ...model.bounds import TOLERANCE
from ...model.exhibits import Note
from ...model.face import bare_faces
from ...model.messages import Message
from ...model.section import Case, Stratum, between
from ...sections.beds import beds

THINNEST = 0.5
"""The soil above bridges a thinner bed, in metres."""


@exhibit
def sand_in_a_bare_face(case: Case) -> Iterator[Note]:
    """On faces without nails that are steeper than 1:1, and than the sand's angle of friction."""
    steep = code_of(case.pit).slip.cracked_from
    for top, foot, angle in bare_faces(case.shoring) if case.is_last else ():
        strata = between(case.section.strata, top, foot) if angle > steep + TOLERANCE else ()
        for upper, lower in beds(strata, partial(_runs_out, angle)):
            if upper - lower > THINNEST - TOLERANCE:
                soil = between(strata, upper, lower)[0].soil
                yield Note("warning", Message("note.sand_in_bare_face", soil=soil.name, angle=angle))


def _runs_out(angle: float, stratum: Stratum) -> bool:
    return stratum.soil.kind in ("sand", "gravel") and angle > stratum.soil.friction_angle + TOLERANCE
