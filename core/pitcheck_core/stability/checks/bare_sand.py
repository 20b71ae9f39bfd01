"""Sand in a steep, bare face runs out and undermines what lies on it. No circle shows that."""

import math
from collections.abc import Iterator

from ...codes import code_of
from ...judging.registry import exhibit
from ...model.bounds import TOLERANCE
from ...model.exhibits import Note
from ...model.face import face_points, nail_rows
from ...model.messages import Message
from ...model.section import Case, between

THINNEST = 0.5
"""The soil above bridges a thinner bed, in metres."""


@exhibit
def sand_in_a_bare_face(case: Case) -> Iterator[Note]:
    """On faces without nails that are steeper than 1:1, and than the sand's angle of friction."""
    shoring = case.shoring
    if not case.is_last or not shoring.slope or nail_rows(shoring):
        return
    points, steep = face_points(shoring), code_of(case.pit).slip.cracked_from
    for (x0, foot), (x1, top) in zip(points[::2], points[1::2], strict=True):
        angle = math.degrees(math.atan2(top - foot, x1 - x0))
        for bed in between(case.section.strata, top, foot):
            is_loose = bed.soil.kind in ("sand", "gravel") and bed.thickness > THINNEST - TOLERANCE
            if is_loose and angle > max(steep, bed.soil.friction_angle) + TOLERANCE:
                yield Note("warning", Message("note.sand_in_bare_face", soil=bed.soil.name, angle=angle))
