"""Where a slip may leave its circle: along the bottom of a weak layer, or down a tension crack."""

import math
from itertools import pairwise

from ...codes import code_of
from ...model.face import face_points
from ...model.ground import Soil
from ...model.section import Case, Section, Stratum, between, per_section
from ...stress.analysis import slabs
from ..mechanics.slip.ground import Crack

DEEPEST = 4.0
"""Layers further below the ground than this many times the toe's depth are left to circles."""


@per_section
def weak_layers(section: Section) -> tuple[Stratum, ...]:
    """Each that lies on a stronger layer, and is soft or much weaker than one above it, under its own overburden."""
    code, shoring, found = code_of(section.pit).slip, section.shoring, []
    deepest = shoring.ground_level - DEEPEST * (shoring.ground_level - shoring.toe_level)
    for index, (layer, under) in enumerate(pairwise(section.strata)):
        stress = sum(slab.weight for slab in slabs(section.strata, shoring.ground_level, layer.bottom, None))
        own = _strength(layer.soil, stress)
        over = max((_strength(above.soil, stress) for above in section.strata[:index]), default=0.0)
        weak = code.is_soft(layer.soil) or own < code.weak_share * over
        if weak and own < 0.9 * _strength(under.soil, stress) and layer.bottom > deepest:
            found.append(layer)
    return tuple(found)


def _strength(soil: Soil, stress: float) -> float:
    return soil.cohesion + stress * math.tan(math.radians(soil.friction_angle))


def crack_of(case: Case, factor: float, share: float = 0.5) -> Crack | None:
    """The tension zone under the top of each face, within this share of its height; None where there is none.

    A dry crack does most harm at the depth that the strength mobilised at this `factor` gives. A flooded one does more
    the deeper it is, so it takes the full strength.
    """
    shoring, flooded = case.shoring, case.pit.methods.flooded_cracks
    tops = sorted({shoring.ground_level, *(level for _, level in face_points(shoring)[1::2])})
    depths = tuple(_tension_depth(case.section, top, 1.0 if flooded else factor, share) for top in tops)
    return Crack(tuple(tops), depths, flooded, share) if any(depths) else None


def _tension_depth(section: Section, top: float, factor: float, share: float) -> float:
    """To the bottom of the lowest tension in the upper part of the side: where σ = 2c/√Ka, or a layer ends.

    A cohesionless layer over it does not keep it shut.
    """
    shoring, depth = section.shoring, 0.0
    stress = shoring.surcharge if top == shoring.ground_level else 0.0
    lowest = top - share * (top - shoring.floor_level)
    for slab in slabs(between(section.strata, top, lowest), top, lowest, section.water_level):
        phi = math.atan(math.tan(math.radians(slab.soil.friction_angle)) / factor)
        closing = 2 * slab.soil.cohesion / factor * math.tan(math.pi / 4 + phi / 2)
        if closing > stress:
            depth = top - max(slab.top - (closing - stress) / slab.unit_weight, slab.bottom)
        stress += slab.weight
    return depth
