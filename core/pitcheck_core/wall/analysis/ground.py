"""What the ground does to the wall at a stage, as a fixed pressure and springs: the two wall models."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Protocol

import numpy as np

from ...codes import code_of
from ...model.exhibits import WallResponse
from ...model.ground import Soil
from ...model.pit import Pit
from ...model.section import Case
from ...numerics.arrays import Floats
from ...pressure.analysis.diagrams import Face, Pressures, level_active, pressures
from ...pressure.mechanics.coefficients import active_pressure, passive_pressure
from ...sections.works import formation
from ...stress.analysis import retained_top
from ...water.analysis.uplift import at_rest
from ..mechanics.beam import Springs
from ..mechanics.beam_mesh import Mesh
from ..mechanics.portal import PortalState
from .stiffness import m_value
from .treated import spring_factors


@dataclass(frozen=True, eq=False)
class Contact:
    """Pressures at the mesh's points, water included, per metre of wall. `passive` is the most that `inside` can be.

    `hoop` is the pressure that a ring carries round itself, and `portal` and `rear` the rest of a double row.
    """

    outside: Floats
    inside: Floats
    passive: Floats
    hoop: Floats | float = 0.0
    portal: PortalState | None = None
    rear: WallResponse | None = None


class Ground(Protocol):
    """A model of the soil, taken through the stages in order."""

    def enter(self, case: Case) -> None:
        """Change to the stresses of a stage, with the wall where it stands."""

    def loading(self) -> tuple[Floats, Springs]:
        """The nodal forces that do not depend on the wall's movement, and the springs for those that do."""

    def settle(self, displacement: Floats) -> Contact:
        """Take this nodal displacement as the one at which the wall came to rest."""


@dataclass(frozen=True, eq=False)
class _Bed:
    """One face's springs. Their modulus is `given + default / vb`, from soils with and without an m of their own."""

    given: Floats
    default: Floats


@dataclass(frozen=True, eq=False)
class _Laid:
    """A stage's ground at the mesh's points. `reserve` is what the soil behind can add to its active pressure."""

    rest: Contact
    load: Floats
    front: _Bed
    behind: _Bed | None
    reserve: Floats


class ElasticGround:
    """JGJ 120 4.1.3–4.1.5: active pressure behind, and in front ps = m·(z − h)·v + ps0. It has no memory.

    Once a support is preloaded or framed, the soil above the floor also resists the wall wherever that stands behind
    its first position, up to the passive pressure. `vb` may be changed between passes through the stages.
    """

    def __init__(self, mesh: Mesh, share: float, vb: float, ground_factor: float = 1.0) -> None:
        self._mesh, self._share, self.vb, self._ground_factor = mesh, share, vb, ground_factor
        self._stages: dict[int, _Laid] = {}
        self._none, self._free = np.zeros(len(mesh.node)), np.full(len(mesh.node), np.inf)

    @property
    def uses_vb(self) -> bool:
        """Whether a soil in front of the wall has had the default m."""
        return any(laid.front.default.any() for laid in self._stages.values())

    def enter(self, case: Case) -> None:
        if case.index not in self._stages:
            self._stages[case.index] = self._lay(case)
        laid = self._laid = self._stages[case.index]
        self._front = laid.front.given + laid.front.default / self.vb
        self._behind = laid.behind.given + laid.behind.default / self.vb if laid.behind else self._none

    def loading(self) -> tuple[Floats, Springs]:
        node, weights, none, laid = self._mesh.node, self._mesh.weights, self._none, self._laid
        springs = Springs(node, self._front * weights, none, -self._free, self._free)
        if laid.behind:
            springs += Springs(node, self._behind * weights, none, none, laid.reserve * weights)
        return laid.load, springs

    def settle(self, displacement: Floats) -> Contact:
        rest, moved = self._laid.rest, displacement[self._mesh.node]
        resisting = np.minimum(np.maximum(-self._behind * moved, 0), self._laid.reserve)
        return Contact(rest.outside + resisting, rest.inside + self._front * moved, rest.passive)

    def _lay(self, case: Case) -> _Laid:
        earth, mesh, pit, floor = pressures(case), self._mesh, case.pit, formation(case)
        points, code = Points(mesh, earth.level), code_of(pit).springs

        def bed(face: Face, scale: Floats, default_m: Callable[[Soil], float]) -> _Bed:
            given = _by_soil(face, lambda soil: soil.m or 0.0)
            default = _by_soil(face, lambda soil: default_m(soil) if soil.m is None else 0.0)
            return _Bed(*(scale * points.of(np.array([given, default]))))

        width = np.where(points.of(earth.inside.in_soil.astype(float)) > 0, self._share, 1.0)
        behind_wall = level_active(case, earth) if code.level_below_floor and case.shoring.supports else earth.active
        in_front = earth.inside.initial if code.initial_pressure else earth.inside.water
        active, initial, passive = points.of(np.array([behind_wall, in_front, earth.passive]))
        rest = Contact(active, width * initial, width * passive)
        growth = code.growth(floor - mesh.levels, pit.methods) * spring_factors(case, mesh.inside)
        front = bed(earth.inside, width * growth, lambda soil: m_value(soil, pit, 1.0))
        behind, reserve = None, self._none
        if pushes_back(case):
            # Below the floor the springs in front already act both ways.
            growth = code.growth(retained_top(case.section) - mesh.levels, pit.methods)
            depth = self._ground_factor * growth * (mesh.inside > floor)
            behind = bed(earth.outside, self._share * depth, lambda soil: max(code.default_m(soil, 1.0), 0.0))
            reserve = self._share * np.maximum(points.of(earth.outside.passive) - rest.outside, 0)
        return _Laid(rest, mesh.lumped(rest.outside - rest.inside), front, behind, reserve)


def pushes_back(case: Case) -> bool:
    """Whether the elastic support method has springs behind the wall at this stage."""
    pushed = any(s.preload or case.pit.is_framed(s) for s in case.stage.supports)
    return case.pit.methods.soil_behind and pushed and not case.shoring.wall.rear


class PlasticGround:
    """Springs on both faces that start at rest, yield at the active and passive limits and remember their state.

    Arrays have a row for the retained face and one for the pit's. A fall in vertical stress lowers a spring's pressure
    in proportion; a rise adds K0 times as much.
    """

    _TOWARD_PIT = np.array([[1.0], [-1.0]])

    def __init__(self, mesh: Mesh, share: float) -> None:
        self._mesh, self._share = mesh, share
        self._node = np.concatenate((mesh.node, mesh.node))
        self._pressure, self._grain = np.zeros((2, 2, len(mesh.node)))
        self._displacement = np.zeros(len(mesh.node))

    def enter(self, case: Case) -> None:
        earth = pressures(case)
        table = _plastic_table(case, earth, self._share)
        grain, k0, self._active, self._passive, self._modulus, self._water = Points(self._mesh, earth.level).of(table)
        kept = np.divide(grain, self._grain, out=np.ones_like(grain), where=grain < self._grain)
        self._pressure = self._within_limits(self._pressure * kept + k0 * np.maximum(grain - self._grain, 0))
        self._grain = grain

    def loading(self) -> tuple[Floats, Springs]:
        weights = self._mesh.weights
        force = self._TOWARD_PIT * self._pressure + self._modulus * self._displacement
        least, most = (self._active[0], -self._passive[1]), (self._passive[0], -self._active[1])
        columns = (np.array([self._modulus, force, least, most]) * weights).reshape(4, -1)
        return self._mesh.lumped(self._water[0] - self._water[1]), Springs(self._node, *columns)

    def settle(self, displacement: Floats) -> Contact:
        moved = displacement[self._mesh.node]
        change = self._TOWARD_PIT * self._modulus * (self._displacement - moved)
        self._pressure, self._displacement = self._within_limits(self._pressure + change), moved
        outside, inside = self._pressure + self._water
        return Contact(outside, inside, self._passive[1] + self._water[1])

    def _within_limits(self, pressure: Floats) -> Floats:
        limited: Floats = np.minimum(np.maximum(pressure, self._active), self._passive)
        return limited


def _plastic_table(case: Case, earth: Pressures, share: float) -> Floats:
    """For both faces: vertical stress, K0, the limits of the soil's own pressure, its modulus, and the water."""
    outside, inside = earth.outside, earth.inside
    soils = (*outside.soils[::2], *inside.soils[::2])
    known = {key: _plastic_constants(soil, case.pit) for key, soil in {id(soil): soil for soil in soils}.items()}
    constants = [known[id(soil)] for soil in soils]
    k0, ka, kp, k, m = np.array(constants).T.repeat(2, axis=1).reshape(5, 2, -1)
    grain, water = np.maximum((outside.grain, inside.grain), 0), np.array((outside.water, inside.water))
    water[0] += outside.lateral  # like water, an elastic load presses however the wall moves
    active = (earth.active, inside.active) - water
    passive = (outside.passive + outside.lateral, earth.passive) - water
    if any(row[1] or row[2] for row in known.values()):
        cohesion = np.array((outside.cohesion, inside.cohesion))
        active = np.where(ka > 0, np.maximum(active_pressure(grain, ka, cohesion), 0), active)
        passive = np.where(kp > 0, passive_pressure(grain, kp, cohesion), passive)
    depth = np.subtract.outer((retained_top(case.section), formation(case)), earth.level)
    modulus = k + m * code_of(case.pit).springs.growth(depth, case.pit.methods)
    table = np.array([grain, k0, active, np.maximum(passive, active), modulus, water])
    if case.shoring.treated_soil:
        table[4, 1] *= spring_factors(case, np.repeat((earth.level[::2] + earth.level[1::2]) / 2, 2))
    if share < 1:
        table[1:, 1, inside.in_soil] *= share
    return table


def _plastic_constants(soil: Soil | None, pit: Pit) -> tuple[float, float, float, float, float]:
    """K0, then the soil's own Ka and Kp or zero, then its constant modulus or else m."""
    if soil is None:
        return 0.0, 0.0, 0.0, 0.0, 0.0
    modulus = (soil.subgrade_modulus, 0.0) if soil.subgrade_modulus else (0.0, m_value(soil, pit))
    return at_rest(soil), soil.ka or 0.0, soil.kp or 0.0, *modulus


def _by_soil(face: Face, value: Callable[[Soil], float]) -> Floats:
    return np.array([value(soil) if soil else 0.0 for soil in face.soils])


class Points:
    """Carries diagrams, along their last axis, from the ends of their intervals to a mesh's points."""

    def __init__(self, mesh: Mesh, level: Floats) -> None:
        self._upper = 2 * (-level[1:-1:2]).searchsorted(-mesh.inside)
        top, height = level[self._upper], (level[:-1] - level[1:])[self._upper]
        self._share = np.minimum(np.maximum((top - mesh.levels) / height, 0), 1)

    def of(self, values: Floats) -> Floats:
        change = (values[..., 1:] - values[..., :-1]).take(self._upper, axis=-1)
        change *= self._share
        change += values.take(self._upper, axis=-1)
        return change
