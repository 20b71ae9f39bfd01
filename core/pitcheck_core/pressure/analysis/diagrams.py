"""Earth and water pressure on both faces of the wall, by the design code or one of Chen and Wen's formulas.

All share one form, (σv − u)·K ∓ 2c√K + u, and differ in the strength and in u. Hydrostatic diagrams are exact between
their levels; a flow's curved pore pressure is followed in straight pieces.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from ...codes import CODES, NATIONAL, Code, code_of
from ...model.ground import Soil
from ...model.methods import DRAINAGE_CASES, Methods
from ...model.section import Case, Section, Strata, Stratum, between, per_case, per_section, stratum_below
from ...numerics.arrays import Bools, Floats
from ...numerics.diagram import cut, distinct, ends, thrust, zero_crossings
from ...sections.works import formation
from ...stress.analysis import floor_load, overburden, retained_top, slabs, wall_bands, water_pressure
from ...water.analysis.seepage import flow_of
from ...water.mechanics.seepage.flow import Flow
from ..mechanics.coefficients import active_pressure, passive_pressure
from .seepage_path import SeepagePath, seepage_path
from .strength import FREE_WATER, Terms, reduced_friction, require_strengths, takes_flow, terms_of
from .treated import added_cohesion

LEAST_ACTIVE = 5.0
"""kPa per metre of depth, in stiff clay (Chen and Wen, section 7)."""
_NO_HEAD = -1e9
_FLOW_STEPS = np.linspace(0, 1, 13) ** 2
"""Pore pressure varies as the root of the distance from the curtain's toe, so these follow it evenly."""
_LOAD_STEPS = np.linspace(0, 1, 25) ** 2
"""An elastic load's pressure changes fastest just under its base."""


@dataclass(frozen=True, eq=False)
class Face:
    """One face of the wall, at the ends of each interval. Where there is no soil, `soils` holds None.

    `stress` is the total vertical stress. `water` is the pressure counted apart from the soil's: free water, and pore
    water where the two are separate. `grain` is the vertical stress that the coefficients multiply.
    `pore` is the pore pressure before suction is cut off, and `least` a lower bound on the active pressure.
    `kph` is the passive coefficient of the cohesion, and `lateral` what local loads put straight on the wall.
    """

    soils: tuple[Soil | None, ...]
    in_soil: Bools
    stress: Floats
    water: Floats
    grain: Floats
    cohesion: Floats
    ka: Floats
    kp: Floats
    pore: Floats
    least: Floats
    kph: Floats
    lateral: Floats | float = 0.0

    @property
    def tension(self) -> Floats:
        """The soil's share of the active pressure before tension is cut off."""
        return active_pressure(np.maximum(self.grain, 0), self.ka, self.cohesion)

    @property
    def active(self) -> Floats:
        """pak, water included."""
        return np.maximum(np.maximum(self.tension, 0) + self.water + self.lateral, self.least)

    @property
    def passive(self) -> Floats:
        """ppk, water included."""
        return passive_pressure(np.maximum(self.grain, 0), self.kp, self.cohesion, self.kph) + self.water

    @property
    def initial(self) -> Floats:
        """ps0 of 4.1.4, water included: the active coefficient without cohesion."""
        return np.maximum(self.grain, 0) * self.ka + self.water


@dataclass(frozen=True, eq=False)
class Pressures:
    """Both faces from the top of the wall to its toe. `level` holds each interval's top and bottom in turn."""

    level: Floats
    outside: Face
    inside: Face
    active: Floats
    passive: Floats


@per_case
def pressures(case: Case) -> Pressures:
    """The pressures at this stage, on a wall that has a toe, by the method that drives the checks."""
    return pressures_by(case, _driving(case.section))


@per_case
def national_pressures(case: Case) -> Pressures:
    """The same by the national code, for a check that the pit's own code leaves to that."""
    if case.pit.methods.code == NATIONAL:
        return pressures(case)
    return pressures_by(case, replace(_driving(case.section), code=NATIONAL))


def level_active(case: Case, earth: Pressures) -> Floats:
    """The active pressure if the soil's own weight added nothing to it below the floor."""
    added = sum(band.at(earth.level) for band in wall_bands(case.section, code_of(case.pit)))
    own, below = earth.outside.grain - added, earth.level[::2] < case.stage.floor_level + 1e-6
    if not below.any():
        return earth.active
    held = np.where(np.repeat(below, 2), np.minimum(own, own[2 * below.argmax()]), own)
    return replace(earth.outside, grain=held + added).active


def opposed(earth: Pressures, code: Code) -> tuple[Floats, Floats]:
    """The pressure that drives the wall and that which resists, as this code counts them in its balance."""
    water = earth.inside.water if code.pressure.net_water else 0.0
    return earth.active - water, earth.passive - water


def pressures_by(case: Case, methods: Methods) -> Pressures:
    """The pressures by these methods. Raises `UnavailableError` where the input lacks what they need."""
    section, toe = case.section, case.shoring.toe_level
    touched = (
        *between(section.strata, retained_top(section), toe),
        *between(section.inside_strata, formation(case), toe),
    )
    soils = [stratum.soil for stratum in touched]
    require_strengths(soils, methods)
    flow = flow_of(case) if any(takes_flow(soil, methods) for soil in soils) else None
    code = CODES[methods.code]
    by_path = code.pressure.water_along_path and methods.pressure_method == "jgj" and methods.pore_pressure == "worse"
    path = seepage_path(case) if by_path else None
    levels = _breaks(case, flow, code, path)
    for _ in range(4):
        level = ends(levels)
        outside, inside = _outside(case, level, methods, flow), _inside(case, level, methods, flow)
        tension = outside.tension
        terms = [tension, outside.grain, inside.grain, outside.pore, inside.pore]
        if methods.minimum_active:
            terms.append(np.maximum(tension, 0) + outside.water - outside.least)
        kinks = zero_crossings(np.concatenate([level] * len(terms)), np.concatenate(terms))
        if len(refined := distinct(np.concatenate([levels, kinks]))) == len(levels):
            break
        levels = refined
    if path:
        outside = _with_head(case, outside, level, path.behind(level), section.strata)
        inside = _with_head(case, inside, level, path.in_front(level), section.inside_strata)
    if not code.pressure.spreads_loads and case.shoring.loads:
        outside = replace(outside, lateral=_load_pressures(case, level, code) * outside.in_soil)
    if methods.flooded_cracks:
        outside = _with_flooded_cracks(case, level, outside)
    return Pressures(level, outside, inside, outside.active, inside.passive)


def embedment_factor(case: Case, earth: Pressures, code: Code) -> float | None:
    """Passive over active moment, taken as the embedment check takes it; None where nothing drives."""
    supports, toe = case.support_tiers, case.shoring.toe_level
    pivot, sign = (supports[-1], 1.0) if supports else (toe, -1.0)
    top = pivot if len(supports) > code.stability.whole_wall_up_to else case.shoring.top_level
    driving, resisting = (thrust(*cut(earth.level, p, top, toe), pivot).moment for p in opposed(earth, code))
    return resisting / driving if sign * driving > 1e-9 else None


@per_section
def _driving(section: Section) -> Methods:
    """Checks are made in both drainage cases; what shows only one takes that with the lower final embedment factor."""
    methods, last = section.pit.methods, section.cases[-1]
    if methods.pressure_method != "chen_worse":
        return methods
    both = [replace(methods, pressure_method=method) for method in DRAINAGE_CASES]
    factors = [embedment_factor(last, pressures_by(last, each), code_of(section.pit)) for each in both]
    return both[int(np.argmin([np.inf if factor is None else factor for factor in factors]))]


def _breaks(case: Case, flow: Flow | None, code: Code, path: SeepagePath | None) -> Floats:
    """Every level at which a diagram may bend or jump."""
    section, shoring, stage = case.section, case.shoring, case.stage
    strata = (*section.strata, *section.inside_strata)
    aquifers = [stratum.aquifer for stratum in strata if stratum.aquifer]
    candidates = [
        *(shoring.ground_level, stage.floor_level, case.seal_top, section.water_level, stage.water_level),
        *(stratum.bottom for stratum in strata),
        formation(case),
        *(edge for zone in shoring.partial_zones for edge in (zone.top_level, zone.bottom_level)),
        *(head for aquifer in aquifers for head in (aquifer.head_level, aquifer.head_level - aquifer.drawdown)),
        *(edge for band in wall_bands(section, code) for edge in (band.top, band.bottom)),
    ]
    top, toe = shoring.top_level, shoring.toe_level
    if path:
        candidates.append(path.tip)
    for load in () if code.pressure.spreads_loads else shoring.loads:
        base = shoring.ground_level - load.depth
        candidates += (base + (toe - base) * _LOAD_STEPS).tolist()
    if flow is not None:
        tip = shoring.curtain_toe_level
        candidates += [x for end in (top, toe) for x in (tip + (end - tip) * _FLOW_STEPS).tolist()]
    return distinct(np.array([top, toe, *(x for x in candidates if x is not None and toe + 1e-6 < x < top - 1e-6)]))


def _outside(case: Case, level: Floats, methods: Methods, flow: Flow | None) -> Face:
    section, top = case.section, retained_top(case.section)
    column = slabs(section.strata, top, case.shoring.toe_level, section.water_level)
    stress = overburden(column, level) + water_pressure(case, section.water_level, case.shoring.ground_level)
    stress += sum(band.at(level) for band in wall_bands(section, CODES[methods.code]))

    def head(stratum: Stratum | None, _: float) -> float | None:
        return stratum.aquifer.head_level if stratum and stratum.aquifer else section.water_level

    flowing = None
    if flow:
        # An aquifer above the water table lies outside the flow, and keeps its own head.
        flowing = np.where(np.repeat(level[1::2], 2) < flow.levels[-1] - 1e-6, flow.head_behind(level), np.nan)
    return _face(case, level, section.strata, top, stress, lambda soil: terms_of(soil, methods, True), head, flowing)


def _inside(case: Case, level: Floats, methods: Methods, flow: Flow | None) -> Face:
    """Under a seal the flow has stopped: the pore water is back at the outside level, and the seal holds it down."""
    section, stage = case.section, case.stage
    pore_level = section.water_level if stage.sealed else stage.water_level
    column = slabs(section.inside_strata, formation(case), case.shoring.toe_level, pore_level)
    load = floor_load(case)
    held_down = max(water_pressure(case, pore_level, stage.floor_level) - load, 0.0)

    def head(stratum: Stratum | None, middle: float) -> float | None:
        if stratum is None:
            return stage.water_level if middle > case.seal_top else None
        if stratum.aquifer is None:
            return pore_level
        confined = stratum.aquifer.head_level - stratum.aquifer.drawdown
        if stratum.top < stage.floor_level or pore_level is None:
            return confined
        return pore_level

    def terms(soil: Soil) -> Terms:
        own = terms_of(soil, methods, False)
        if methods.pressure_method != "jgj" or methods.wall_friction:
            return own
        phi = reduced_friction(soil.friction_angle, methods)
        rough = CODES[methods.code].pressure.passive_coefficients(case, soil, phi)
        return own._replace(kp=rough[0], kph=rough[1]) if rough else own

    stress, flowing = overburden(column, level) + load, flow.head_in_front(level) if flow else None
    face = _face(case, level, section.inside_strata, formation(case), stress, terms, head, flowing, held_down)
    if case.shoring.partial_zones:
        added = methods.strength_reduction * added_cohesion(case, level)
        return replace(face, cohesion=np.maximum(face.cohesion + added, 0.0))
    return face


def _face(
    case: Case,
    level: Floats,
    strata: Strata,
    surface: float,
    stress: Floats,
    terms: Callable[[Soil], Terms],
    head: Callable[[Stratum | None, float], float | None],
    flowing: Floats | None,
    held_down: float = 0.0,
) -> Face:
    """`head` gives the hydrostatic head in a stratum, and `flowing` the flow's head wherever it has one."""
    soils: list[Soil | None] = []
    rows, own = [], FREE_WATER
    for middle in ((level[::2] + level[1::2]) / 2).tolist():
        stratum = stratum_below(strata, middle + 1e-6) if middle < surface else None
        soil = stratum.soil if stratum else None
        if not soils or soil is not soils[-1]:
            own = terms(soil) if soil else FREE_WATER
        water_level = head(stratum, middle) if own.separate else None
        rows.append((soil is not None, _NO_HEAD if water_level is None else water_level, *own))
        soils += [soil, soil]
    columns = np.array(rows, float).T.repeat(2, axis=1)
    in_soil, heads, cohesion, ka, kp, separate, flows, drop, bounded, kph = columns
    if flowing is not None:
        heads = np.where((flows > 0) & ~np.isnan(flowing), flowing, heads)
    pore = case.pit.water.unit_weight * (heads - level) - drop
    water = np.maximum(pore, 0.0)
    stress = stress + held_down * separate
    return Face(
        soils=tuple(soils),
        in_soil=in_soil > 0,
        stress=stress * in_soil,
        water=water,
        grain=(stress - water) * in_soil,
        cohesion=cohesion,
        ka=ka,
        kp=kp,
        pore=pore,
        least=bounded * LEAST_ACTIVE * (case.shoring.ground_level - level),
        kph=kph,
    )


def _with_head(case: Case, face: Face, level: Floats, change: Floats, strata: Strata) -> Face:
    """The soil keeps its buoyant weight, and an aquifer its own head."""
    free = [stratum_below(strata, middle).aquifer is None for middle in ((level[::2] + level[1::2]) / 2).tolist()]
    return replace(face, water=face.water + case.pit.water.unit_weight * change * np.repeat(free, 2))


def _load_pressures(case: Case, level: Floats, code: Code) -> Floats:
    shoring, total = case.shoring, np.zeros_like(level)
    for load in shoring.loads:
        base = shoring.ground_level - load.depth
        if base > shoring.toe_level + 1e-6:
            under = np.repeat(level[1::2] < base - 1e-6, 2)
            total += under * code.pressure.load_pressure(load, np.maximum(base - level, 1e-9), base - shoring.toe_level)
    return total


def _with_flooded_cracks(case: Case, level: Floats, face: Face) -> Face:
    """Wherever cohesive soil would be in tension, a crack stands full of water up to the ground."""
    tension = face.tension
    cracked = np.repeat(tension[::2] + tension[1::2] < -1e-9, 2) & [bool(s and s.cohesive) for s in face.soils]
    ground = case.shoring.ground_level
    crack = case.pit.water.unit_weight * (ground - level) + water_pressure(case, case.section.water_level, ground)
    return replace(face, water=np.where(cracked, np.maximum(crack, face.water), face.water))
