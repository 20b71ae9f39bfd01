"""The ground that a slip circle cuts. x grows toward the pit, z is the level, and the soil slides toward +x."""

import math
from bisect import bisect_right
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ....numerics.arrays import Floats, Indices

Point = tuple[float, float]
Normal = Callable[[Floats, Floats, Floats, Floats], Floats]
"""The stress on a slice's base, from σv, u, cos θ and tan φ."""

FAR = 1e4
"""How far the ground runs on, level, beyond its first and last points (m)."""


class Stratum(NamedTuple):
    """A horizontal layer. Pore pressure counts only if it is `drained`, from its own `head` if it has one."""

    bottom: float
    unit_weight: float
    saturated_unit_weight: float
    cohesion: float
    friction_angle: float
    drained: bool = False
    head: float | None = None


class Zone(NamedTuple):
    """The layers and the water from x = `start` to the next zone.

    Water stands at `pond_level` wherever the surface is lower. Elsewhere the water table is at `water_level`, or at
    the surface where that is lower.
    """

    strata: tuple[Stratum, ...]
    water_level: float = -math.inf
    start: float = -math.inf
    pond_level: float = -math.inf


class Load(NamedTuple):
    """A vertical pressure between two x, on the soil below `level`."""

    pressure: float
    start: float
    end: float
    level: float = math.inf


class Tie(NamedTuple):
    """A row of anchors or nails that dips away from the pit. Forces are per metre of wall.

    `pullout[i]` is what the bond beyond `distances[i]` from the head can hold.
    """

    head: Point
    dip: float
    distances: tuple[float, ...]
    pullout: tuple[float, ...]
    strength: float


class Prop(NamedTuple):
    """A strut's horizontal push on the wall, per metre."""

    name: str
    level: float
    force: float


class Crack(NamedTuple):
    """How deep the ground cracks where a slip enters it at each of these levels, upward. It may be full of water.

    It takes no more than this `share` of a slip's height.
    """

    levels: tuple[float, ...]
    depths: tuple[float, ...]
    flooded: bool = False
    share: float = 0.5


class Cells(NamedTuple):
    """A grid, cut at `xs` and `levels`, in each cell of which strength is constant and stresses are linear.

    The rows of `table` are c, tan φ, then the total vertical stress and the pore pressure, each as the three
    coefficients of a + b·x − g·z.
    """

    xs: Floats
    levels: Floats
    table: Floats

    def at(self, x: Floats, z: Floats) -> Floats:
        """The columns of `table` for the cells that hold these points."""
        return self.table.take(self._holding(x, z), axis=1)

    def friction_at(self, x: Floats, z: Floats) -> Floats:
        """The row of tan φ alone."""
        return np.asarray(self.table[1].take(self._holding(x, z)))

    def _holding(self, x: Floats, z: Floats) -> Indices:
        return self.xs.searchsorted(x) * (len(self.levels) + 1) + self.levels.searchsorted(z)


@dataclass(frozen=True)
class Ground:
    """A cross-section. `surface` runs from behind the crest to the pit floor and never rises.

    `pore_pressure(x, z, hydrostatic)`, if given, replaces the hydrostatic pressure in drained layers. A circle that
    dips below the `sole` runs along that level instead, and with a `crack` it starts from the bottom of one.
    `normal`, if given, takes the place of σv·cos²θ − u in Swedish slices.
    """

    surface: tuple[Point, ...]
    zones: tuple[Zone, ...]
    loads: tuple[Load, ...] = ()
    ties: tuple[Tie, ...] = ()
    water_unit_weight: float = 10.0
    pore_pressure: Callable[[Floats, Floats, Floats], Floats] | None = None
    sole: float = -math.inf
    crack: Crack | None = None
    props: tuple[Prop, ...] = ()
    normal: Normal | None = None

    def sliding_on(self, sole: float) -> "Ground":
        """This ground with its slips cut off at a level. What lies lower is only room for their circles."""
        base = sole - (self.surface[0][1] - sole)

        def cut_off(zone: Zone) -> Zone:
            above = [stratum for stratum in zone.strata if stratum.bottom > sole + 1e-6]
            last = zone.strata[len(above)]
            return zone._replace(strata=(*above, last._replace(bottom=sole), last._replace(bottom=base)))

        return replace(self, zones=tuple(map(cut_off, self.zones)), sole=sole)

    @property
    def daylight(self) -> float:
        """The x beyond which no soil lies on the sole."""
        x, floor = self.surface[-1]
        return x if floor < self.sole + 1e-6 else math.inf

    @cached_property
    def has_pond(self) -> bool:
        """Whether water stands anywhere above the floor."""
        return any(zone.pond_level > self.surface[-1][1] for zone in self.zones)

    @cached_property
    def outline(self) -> tuple[Point, ...]:
        """The surface, run on to either side."""
        (left, top), (right, floor) = self.surface[0], self.surface[-1]
        return ((left - FAR, top), *self.surface, (right + FAR, floor))

    @cached_property
    def corners(self) -> Floats:
        """The outline as rows of x and z."""
        return np.array(self.outline)

    @cached_property
    def sides(self) -> Floats:
        """Columns of x and z at the start of each side of the outline, of its direction's, and of its length."""
        points = self.corners[:, :, None]
        (x, z), (dx, dz) = points[:-1].swapaxes(0, 1), np.diff(points, axis=0).swapaxes(0, 1)
        length = np.hypot(dx, dz)
        return np.array([x, z, dx / length, dz / length, length])

    @cached_property
    def tie_columns(self) -> Floats:
        """Columns of x and z of each tie's head, the cosine and sine of its dip, and its strength."""
        x, z, dip, strength = np.array([(*tie.head, tie.dip, tie.strength) for tie in self.ties]).T[:, :, None]
        return np.array([x, z, np.cos(np.radians(dip)), np.sin(np.radians(dip)), strength])

    @cached_property
    def stations(self) -> Floats:
        """The distance along the ground to each point of the outline."""
        return np.cumsum([0.0, *(math.dist(a, b) for a, b in pairwise(self.outline))])

    @cached_property
    def base(self) -> float:
        """The lowest level at which the soil is known."""
        return max(zone.strata[-1].bottom for zone in self.zones)

    @cached_property
    def boundaries(self) -> list[float]:
        """The levels at which the soil changes, upward."""
        return sorted({stratum.bottom for zone in self.zones for stratum in zone.strata[:-1]})

    @cached_property
    def cells(self) -> Cells:
        """The section as a grid of cells."""
        marks = set(self.boundaries)
        marks.update(level for zone in self.zones for level in (zone.water_level, zone.pond_level))
        marks.update(load.level for load in self.loads)
        levels = sorted(level for level in marks if self.base < level < self.surface[0][1])
        edges = {x for x, _ in self.surface} | {zone.start for zone in self.zones} | set(self._outcrops(levels))
        edges.update(x for load in self.loads for x in (load.start, load.end))
        xs = sorted(x for x in edges if self.outline[0][0] < x < self.outline[-1][0])
        middles = [(left + right) / 2 for left, right in pairwise([xs[0] - 1, *xs, xs[-1] + 1])]
        rows = [row for x in middles for row in self._column(x, levels)]
        return Cells(np.array(xs), np.array(levels), np.array(rows).T.copy())

    def _outcrops(self, levels: list[float]) -> Iterator[float]:
        for (x0, z0), (x1, z1) in pairwise(self.surface):
            yield from (x0 + (x1 - x0) * (z0 - level) / (z0 - z1) for level in levels if z1 < level < z0)

    def _column(self, x: float, levels: list[float]) -> list[tuple[float, ...]]:
        """The cells of the strip that holds x, upward. Those in the air repeat the one at the surface."""
        (x0, z0), (x1, z1) = next(edge for edge in pairwise(self.outline) if x < edge[1][0])
        slope = (z1 - z0) / (x1 - x0)
        intercept, surface = z1 - slope * x1, z1 + slope * (x - x1)
        zone = next(zone for zone in reversed(self.zones) if zone.start <= x)
        gw, flooded = self.water_unit_weight, zone.pond_level > surface
        if flooded:
            water = (zone.pond_level, 0.0)
        else:
            water = (intercept, slope) if zone.water_level >= surface else (zone.water_level, 0.0)
        loads = [load for load in self.loads if load.start < x < load.end]

        # Going down, each change of unit weight keeps the stress continuous. The first is from water or air to soil.
        above = gw if flooded else 0.0
        a, b = (gw * zone.pond_level if flooded else 0.0), 0.0
        top, tilt = intercept, slope
        bottoms = [self.base, *levels][: bisect_right(levels, surface - 1e-9) + 1]
        rows: list[tuple[float, ...]] = []
        for bottom in reversed(bottoms):
            stratum = next(stratum for stratum in zone.strata if stratum.bottom <= bottom)
            wet = water[0] + water[1] * x > bottom
            weight = stratum.saturated_unit_weight if wet else stratum.unit_weight
            a, b = a + (weight - above) * top, b + (weight - above) * tilt
            head = water if stratum.head is None else (stratum.head, 0.0)
            pore = (gw * max(head[0], -FAR * FAR), gw * head[1], gw) if stratum.drained else (0.0, 0.0, 0.0)
            surcharge = sum(load.pressure for load in loads if load.level > bottom)
            friction = math.tan(math.radians(stratum.friction_angle))
            rows.append((stratum.cohesion, friction, a + surcharge, b, weight, *pore))
            above, top, tilt = weight, bottom, 0.0
        return rows[::-1] + rows[:1] * (len(levels) + 1 - len(rows))
