"""Vertical stress on each side of the wall: the weight of soil and water, and what loads add (JGJ 120 3.4.5–3.4.8)."""

import math
from dataclasses import dataclass, replace
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from ..codes import Code
from ..model.face import face_points
from ..model.ground import Soil
from ..model.section import Case, Section, Strata, between, per_section
from ..model.shoring import Load
from ..numerics.arrays import Floats
from .mechanics import slope_stress, spread_load


class Slab(NamedTuple):
    """Soil of one unit weight between two levels."""

    soil: Soil
    top: float
    bottom: float
    unit_weight: float

    @property
    def weight(self) -> float:
        """The vertical stress that it adds."""
        return self.unit_weight * (self.top - self.bottom)


@dataclass(frozen=True)
class Band:
    """A vertical stress that a load adds at the wall, varying linearly between two levels."""

    top: float
    bottom: float
    upper: float
    lower: float

    def at(self, intervals: Floats) -> Floats:
        """The stress at the ends of intervals that do not cross the band's edges."""
        middle = ((intervals[::2] + intervals[1::2]) / 2).repeat(2)
        share = (self.top - intervals) / (self.top - self.bottom)
        return np.where((middle < self.top) & (middle > self.bottom), self.upper + share * (self.lower - self.upper), 0)


def slabs(strata: Strata, top: float, bottom: float, water_level: float | None) -> list[Slab]:
    """The soil between two levels, saturated below the water."""
    water = -math.inf if water_level is None else water_level
    dry = [Slab(s.soil, s.top, s.bottom, s.soil.unit_weight) for s in between(strata, top, max(water, bottom))]
    wet = [Slab(s.soil, s.top, s.bottom, s.soil.wet_unit_weight) for s in between(strata, min(water, top), bottom)]
    return dry + wet


def continued(strata: Strata, level: float) -> Strata:
    """The strata with the last one going on at least down to a level."""
    return (*strata[:-1], replace(strata[-1], bottom=min(strata[-1].bottom, level)))


def overburden(column: list[Slab], levels: Floats) -> Floats:
    """The weight of a column of slabs above each level."""
    if not column:
        return np.zeros_like(levels)
    depths = [-column[0].top, *[-slab.bottom for slab in column]]
    return np.asarray(np.interp(-levels, depths, list(accumulate([slab.weight for slab in column], initial=0.0))))


def water_pressure(case: Case, water_level: float | None, level: float) -> float:
    """The hydrostatic pressure at a level."""
    return 0.0 if water_level is None else case.pit.water.unit_weight * max(water_level - level, 0.0)


def floor_load(case: Case) -> float:
    """What lies on the floor: the seal, and standing water."""
    seal = case.shoring.seal
    concrete = seal.unit_weight * (case.seal_top - case.stage.floor_level) if seal else 0.0
    return concrete + water_pressure(case, case.stage.water_level, case.seal_top)


def retained_top(section: Section) -> float:
    """The level from which soil presses on the wall."""
    return min(section.shoring.top_level, section.shoring.ground_level)


def load_band(section: Section, load: Load) -> Band:
    """3.4.7: a local load acts between the 45° lines from its near edge and from beyond its far edge."""
    base = section.shoring.ground_level - load.depth
    near = max(load.distance - section.shoring.wall.rear, 0.0)
    stress = spread_load(load.pressure, near, load.width, load.length)
    return Band(base - near, base - 3 * near - load.width, stress, stress)


@per_section
def added_stress(section: Section) -> tuple[Band, ...]:
    """Everything beside the soil's own weight below the wall's top: surcharge, local loads and any slope above."""
    shoring = section.shoring
    uniform = Band(retained_top(section), section.strata[-1].bottom, shoring.surcharge, shoring.surcharge)
    return (uniform, *(load_band(section, load) for load in shoring.loads), *_slope_bands(section))


def wall_bands(section: Section, code: Code) -> tuple[Band, ...]:
    """The same, less the local loads where the code puts them on the wall in another way."""
    bands = added_stress(section)
    return bands if code.pressure.spreads_loads else (bands[0], *bands[1 + len(section.shoring.loads) :])


def _slope_bands(section: Section) -> tuple[Band, ...]:
    """3.4.8. Soil above the wall's top without a slope's shape weighs in full from the top down."""
    shoring, top, bottom = section.shoring, retained_top(section), section.strata[-1].bottom
    above = slabs(section.strata, shoring.ground_level, top, section.water_level)
    if not above:
        return ()
    height, weight = shoring.ground_level - top, sum(slab.weight for slab in above)
    points = face_points(shoring)
    berm, run = max(points[0][0] - shoring.wall.rear, 0.0), points[-1][0] - points[0][0]
    full = (Band(top - berm - run, bottom, weight, weight),) if top - berm - run > bottom else ()
    if run < 1e-3:
        return full
    gamma = weight / height
    c = sum(slab.soil.cohesion * (slab.top - slab.bottom) for slab in above) / height
    ka = sum(math.tan(math.radians(45 - s.soil.friction_angle / 2)) ** 2 * (s.top - s.bottom) for s in above) / height
    eak1 = 0.5 * gamma * ka * max(height - 2 * c / (gamma * math.sqrt(ka)), 0.0) ** 2
    upper, lower = slope_stress(np.array([berm, berm + run]), berm, run, weight, eak1 / ka)
    return Band(top - berm, top - berm - run, upper, lower), *full
