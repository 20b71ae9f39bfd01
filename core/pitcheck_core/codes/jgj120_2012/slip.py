"""Slip circles: 3.3.6, 4.2.3, 4.2.5, 5.1.1 and 6.1.3."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from ...model.ground import Soil
from ...model.shoring import Shoring
from ...model.wall import EMBEDDED
from ...numerics.arrays import Floats
from ..gb55003_2021 import mandated
from ..rule import Rule
from .edition import CODE


class SliceMethod(NamedTuple):
    """How Swedish slices are taken.

    `normal` gives the stress on a slice's base from σv, u, cos θ and tan φ, where it is not σv·cos²θ − u, and `symbol`
    heads its force in the table. Without `seepage`, the water stands everywhere at its level in the pit.
    """

    normal: Callable[[Floats, Floats, Floats, Floats], Floats] | None = None
    symbol: str = "N"
    seepage: bool = True
    anchors: bool = True


class Slip:
    """Its rules and factors."""

    wall_slip = mandated(
        Rule(id="overall_slip", source=f"{CODE} 4.2.3", confirmed=True, limits=(1.35, 1.3, 1.25)), "7.2.3"
    )
    anchored_slip = wall_slip
    strutted_slip = replace(wall_slip, source=f"{wall_slip.mandate}; {CODE} 4.2.3")
    """4.2.3 does not name strutted walls. The general code does, and gives no method or factor of its own."""
    nail_slip = replace(wall_slip, source=f"{CODE} 5.1.1")
    gravity_slip = replace(wall_slip, source=f"{CODE} 6.1.3", limits=(1.3, 1.3, 1.3))
    slope_slip = replace(wall_slip, source=f"{CODE} 3.3.6", limits=(1.2, 1.2, 1.2))

    bishop_slip = replace(
        wall_slip, id="overall_slip_bishop", source="Bishop 1955", role="advisory", force=None, mandate=""
    )
    local_slip = replace(slope_slip, id="slope_local_slip", force="shall", mandate="")

    heave_circle = Rule(
        id="heave_circle", source=f"{CODE} 4.2.5", confirmed=True, limits=(2.2, 1.9, 1.7), force="shall", walls=EMBEDDED
    )

    heave_slices = SliceMethod()
    heaves_in_any_soil = False

    weak_share = 0.75
    """A layer with less than this share of the strength of one above it is a 软弱下卧层. The figure is ours."""

    cracked_slip = Rule(id="overall_slip_cracked", source="Terzaghi 1943", confirmed=False, limits=(1.0, 1.0, 1.0))
    """The code has no crack, and its factors allow for that on a slope. A cracked face must at least stand."""
    cracked_from, upright_from = 45.0, 64.0
    """A bare face steeper than 1:1 is tried with a crack. One steeper than 1:0.5 must then keep the code's factor."""
    crust_slip = replace(cracked_slip, id="overall_slip_crust", limits=(1.05, 1.05, 1.05), role="advisory")
    crust_share = 0.75
    """Of a face's height, that a crack in a thick crust may take. It and the limit are ours, from finite elements."""

    def slices(self, shoring: Shoring) -> SliceMethod:
        """The method for overall and local slips of this side."""
        return SliceMethod()

    def is_soft(self, soil: Soil) -> bool:
        """软土, which the code does not define by number: muck, and any soil as weak or as loose as muck."""
        c, phi = soil.cohesion, soil.friction_angle
        if soil.kind == "muck" or (phi <= 10 and c <= 30):
            return True
        loose = soil.unit_weight < 17.8 if soil.void_ratio is None else soil.void_ratio >= 1
        return soil.kind == "clay" and c <= 16 and phi <= (18 if loose else 13)
