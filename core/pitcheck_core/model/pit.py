"""The whole pit, ready to be checked."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import Any

import shapely

from .bounds import require_levels, require_unique
from .bracing import Bracing
from .continuum import Continuum
from .ground import Aquifer, Borehole, Soil, Water
from .messages import InputError, KeyPath, nearest
from .methods import Methods
from .office import Office
from .outline import Outline, Run, Vertex
from .provenance import Provenance
from .shoring import Shoring
from .support import Support
from .surroundings import Surroundings
from .waiver import Waiver

OFF_OUTLINE = 0.1
"""How far a segment may lie from the outline, in metres: the chords of an arc differ where it is divided."""


@dataclass(frozen=True, kw_only=True)
class InnerPit:
    """A part of the floor that is dug deeper (坑中坑). With `own_drainage`, it is pumped separately."""

    outline: tuple[Vertex, ...]
    floor_level: float
    own_drainage: bool = False

    def __post_init__(self) -> None:
        require_levels(self, "floor_level")
        Outline(self.outline)


@dataclass(frozen=True)
class Segment:
    """One side of the pit: where it runs, and how it is held."""

    run: Run
    shoring: Shoring

    @property
    def name(self) -> str:
        """AB, BC, …"""
        return self.run.name


@dataclass(frozen=True, kw_only=True, eq=False)
class Pit:
    """A foundation pit with its ground. Each segment holds its own complete design."""

    name: str
    outline: Outline
    segments: tuple[Segment, ...]
    soils: tuple[Soil, ...]
    boreholes: tuple[Borehole, ...]
    water: Water
    aquifers: tuple[Aquifer, ...] = ()
    inner_pits: tuple[InnerPit, ...] = ()
    surroundings: Surroundings = field(default_factory=Surroundings)
    methods: Methods = field(default_factory=Methods)
    continuum: Continuum | None = None
    limits: Mapping[str, float] = field(default_factory=dict)
    waivers: tuple[Waiver, ...] = ()
    provenance: Provenance = field(default_factory=Provenance)
    bracing: tuple[Bracing, ...] = ()
    office: Office = field(default_factory=Office)

    def __post_init__(self) -> None:
        for key in ("segments", "soils", "boreholes"):
            if not getattr(self, key):
                raise InputError("input.missing", at=(key,), name=key)
            require_unique((item.name for item in getattr(self, key)), key)
        require_unique((aquifer.soil for aquifer in self.aquifers), "aquifers")
        for at, name in self._soil_references():
            if name not in self.soil:
                raise InputError("input.unknown_soil", at=at, name=name, nearest=nearest(name, self.soil))
        self._require_logged_aquifers()
        self._require_framed_supports()
        holes = {borehole.name for borehole in self.boreholes}
        for segment in self.segments:
            for name in segment.shoring.boreholes:
                if name not in holes:
                    at = ("segments", segment.name, "boreholes")
                    raise InputError("input.unknown_borehole", at=at, name=name, nearest=nearest(name, holes))
        sides = [segment.name for segment in self.segments]
        for index, milestone in enumerate(self.surroundings.progress):
            for name in (name for name in milestone.segments if name not in sides):
                raise InputError(
                    "input.progress_segment", at=("progress", index, "segments"), name=name, names=tuple(sides)
                )
        for check, limit in self.limits.items():
            if not limit > 0:
                raise InputError("input.limit_not_positive", at=("limits", check))

    def _soil_references(self) -> Iterator[tuple[KeyPath, str]]:
        for borehole in self.boreholes:
            for index, layer in enumerate(borehole.layers):
                yield ("boreholes", borehole.name, "layers", index, "soil"), layer.soil
        for index, aquifer in enumerate(self.aquifers):
            yield ("aquifers", index, "soil"), aquifer.soil
        for segment in self.segments:
            for index, zone in enumerate(segment.shoring.treated_soil):
                yield ("segments", segment.name, "treated_soil", index, "soil"), zone.soil
            for index, fitted in enumerate(segment.shoring.calibration.soils if segment.shoring.calibration else ()):
                yield ("segments", segment.name, "calibration", "soils", index, "soil"), fitted.soil

    def is_framed(self, support: Support) -> bool:
        """Whether this support is a level of `bracing`."""
        return support.kind == "strut" and any(level.support == support.name for level in self.bracing)

    def _require_framed_supports(self) -> None:
        require_unique((level.support for level in self.bracing), "bracing")
        struts = [(side.name, s) for side in self.segments for s in side.shoring.supports if s.kind == "strut"]
        for index, name in enumerate(level.support for level in self.bracing):
            if name not in (names := {strut.name for _, strut in struts}):
                at: KeyPath = ("bracing", index, "support")
                raise InputError("bracing.unknown_support", at=at, name=name, nearest=nearest(name, names) or "S1")
            for side in (side for side, strut in struts if strut.name == name and strut.waling is None):
                at = ("segments", side, "supports", name, "waling")
                raise InputError("bracing.needs_waling", at=at, name=name, segment=side)

    def _require_logged_aquifers(self) -> None:
        logged = {layer.soil for borehole in self.boreholes for layer in borehole.layers}
        for index, aquifer in enumerate(self.aquifers):
            if aquifer.soil not in logged:
                raise InputError("input.aquifer_not_logged", at=("aquifers", index, "soil"), name=aquifer.soil)

    @cached_property
    def memo(self) -> dict[Any, Any]:
        """What has been worked out for this very pit. A variant made by `replace` starts with none."""
        return {}

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "memo"}

    @cached_property
    def is_closed(self) -> bool:
        """Whether the segments go all the way round the outline."""
        return _go_round(tuple(segment.run for segment in self.segments), self.outline)

    @cached_property
    def soil(self) -> Mapping[str, Soil]:
        """The soils by name."""
        return {soil.name: soil for soil in self.soils}


@lru_cache(maxsize=4)
def _go_round(runs: tuple[Run, ...], outline: Outline) -> bool:
    held = shapely.multilinestrings([run.line for run in runs]).buffer(OFF_OUTLINE)
    return bool(held.covers(outline.polygon.exterior))
