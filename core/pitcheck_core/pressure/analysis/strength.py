"""The strength and the pore pressure that each pressure method takes in each soil.

Chen and Wen's formulas differ only in cohesive soil. Other soil drains as it is dug, so it always takes effective
strength: with hydrostatic water in eq. 6a and 8, and with the flow's in the others.
"""

import math
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from ...judging.unavailable import require_parameters
from ...model.ground import Soil
from ...model.methods import Methods
from ..mechanics.coefficients import rough_coefficients

_GIVEN = ("cohesion", "friction_angle")
_EFFECTIVE = ("effective_cohesion", "effective_friction_angle")
_UNDRAINED = ("undrained_cohesion", "undrained_friction_angle")
_IN_CLAY = {"chen_6": _EFFECTIVE, "chen_6a": _EFFECTIVE, "chen_7": _EFFECTIVE, "chen_8": _GIVEN, "chen_9": _UNDRAINED}


class Terms(NamedTuple):
    """How one soil enters (σv − u)·K ∓ 2c√K + u."""

    cohesion: float
    ka: float
    kp: float
    separate: bool  # whether there is a u at all
    flows: bool  # whether it is the flow's, not hydrostatic
    drop: float  # Δu, by which it falls short of that
    bounded: bool  # whether the active pressure has a lower bound
    kph: float  # the passive coefficient of the cohesion


FREE_WATER = Terms(0.0, 1.0, 1.0, True, False, 0.0, False, 1.0)


def _strength_set(soil: Soil, methods: Methods) -> tuple[str, str]:
    if methods.pressure_method == "jgj":
        return _GIVEN
    if soil.cohesive:
        return _IN_CLAY[methods.pressure_method]
    # The code asks for effective strength in such soil, so its ordinary parameters serve where no others are given.
    return (
        "cohesion" if soil.effective_cohesion is None else "effective_cohesion",
        "friction_angle" if soil.effective_friction_angle is None else "effective_friction_angle",
    )


def _separate(soil: Soil, methods: Methods) -> bool:
    method = methods.pressure_method
    return soil.separate if method == "jgj" else not (soil.cohesive and method == "chen_9")


def takes_flow(soil: Soil, methods: Methods) -> bool:
    """Whether this soil's pore pressure comes from the seepage analysis."""
    method = methods.pressure_method
    if method == "jgj":
        return soil.separate and methods.pore_pressure == "seepage"
    return method == "chen_6" or (method in ("chen_7", "chen_9") and not soil.cohesive)


def require_strengths(soils: Iterable[Soil], methods: Methods) -> None:
    """Name all that the method lacks in these soils."""
    if methods.pressure_method == "jgj":
        return  # every soil has the ordinary pair
    extra = ("pore_pressure_drop",) if methods.pressure_method == "chen_7" else ()
    cohesive = (soil for soil in soils if soil.cohesive)
    require_parameters((soil, name) for soil in cohesive for name in (*_strength_set(soil, methods), *extra))


def reduced_friction(friction_angle: float, methods: Methods) -> float:
    """φ after `strength_reduction`."""
    return math.degrees(math.atan(methods.strength_reduction * math.tan(math.radians(friction_angle))))


@lru_cache(maxsize=2048)
def terms_of(soil: Soil, methods: Methods, retained: bool) -> Terms:
    """The soil's terms behind the wall, or with `retained` off in front of it, after the options."""
    names, share, method = _strength_set(soil, methods), methods.strength_reduction, methods.pressure_method
    cohesion, friction_angle = (getattr(soil, name) for name in names)
    stiff, separate = retained and soil.kind == "clay", _separate(soil, methods)
    if methods.softened_clay and stiff and method in ("chen_6", "chen_6a"):
        cohesion = 0.0
    phi = reduced_friction(friction_angle, methods)
    ka, kp = rough_coefficients(phi, methods.wall_friction * phi)
    drop = (soil.pore_pressure_drop or 0.0) if method == "chen_7" and soil.cohesive else 0.0
    bounded = methods.minimum_active and stiff
    return Terms(share * cohesion, ka, kp, separate, takes_flow(soil, methods), drop, bounded, kp)
