"""Boreholes that no segment uses. A report covers more than one pit, and a fault in such a hole harms no check."""

from collections.abc import Mapping, Sequence
from functools import cache
from pathlib import Path

import numpy as np
import shapely

from pitcheck_core.model.messages import InputError, KeyPath, Message
from pitcheck_core.model.outline import Outline
from pitcheck_core.model.provenance import Origin, origin_of

from .draft import Document, look_up
from .siting import is_number, is_project_file
from .soil_names import matching_soils, soil_key, soil_kind
from .soils import ESSENTIAL

_STEP = 0.5
"""The wall is walked in steps of this length, in m, and a hole within it of being the nearest counts as used."""


def left_out(name: str, error: InputError) -> Message:
    return Message(
        "siting.faulty", hole=name, source=Path(error.file or "").name, where=error.place or "", why=error.message
    )


def settle_faulty_holes(
    site: Document,
    faults: Mapping[str, InputError],
    outline: Outline | None,
    segments: Sequence[Document],
    origins: Mapping[KeyPath, Origin],
    warnings: list[Message],
) -> list[InputError]:
    """Drop the holes that a reader found faulty, and the unused ones that lack a level or a soil's parameters.

    Returns the faults of the holes that a segment would use, or that have no known place.
    """
    holes = site.get("boreholes")
    if not isinstance(holes, list) or not all(isinstance(look_up(hole, ("name",)), str) for hole in holes):
        return list(faults.values())
    spare = cache(lambda: _spare(holes, outline, segments) if outline else set())
    by_key = {soil_key(name): error for name, error in faults.items()}
    errors, kept = [], []
    for hole in holes:
        name, origin = hole["name"], origin_of(origins, ("boreholes", hole["name"])) or Origin("")
        if error := by_key.get(soil_key(name)):
            if name in spare():
                warnings.append(left_out(name, error))
            else:
                error.at = ("boreholes", name)
                errors.append(error)
        elif not is_project_file(origin.file) and (why := _lack(hole, site)) and name in spare():
            warnings.append(Message("siting.lacking", hole=name, why=why))
        else:
            kept.append(hole)
    holes[:] = kept
    return errors


def _spare(holes: list[Document], outline: Outline, segments: Sequence[Document]) -> set[str]:
    """Those outside the pit that no segment names and that are nowhere the nearest to the wall."""
    placed = [hole for hole in holes if is_number(hole.get("x")) and is_number(hole.get("y"))]
    places = shapely.points([(hole["x"], hole["y"]) for hole in placed]) if placed else np.array([])
    logged = [place for place, hole in zip(places, placed, strict=True) if "layers" in hole]
    if not logged:
        return set()
    wall = shapely.points(shapely.get_coordinates(outline.polygon.exterior.segmentize(_STEP)))
    least = shapely.distance(wall, shapely.multipoints(logged))
    used = set(shapely.STRtree(places).query(wall, predicate="dwithin", distance=least + _STEP)[1].tolist())
    used.update(np.flatnonzero(shapely.intersects(outline.polygon, places)).tolist())
    lists = (names for table in segments if isinstance(names := table.get("boreholes"), list))
    named = {str(name) for names in lists for name in names}
    return {hole["name"] for index, hole in enumerate(placed) if index not in used} - named


def _lack(hole: Document, site: Document) -> Message | None:
    """A log that passes through an aquifer is kept, since it may be the only one to show its top."""
    soils = {str(soil.get("name")): soil for soil in _tables(site.get("soils"))}
    names = [str(layer.get("soil")) for layer in _tables(hole.get("layers"))]
    if any(matching_soils(str(aquifer.get("soil")), names) for aquifer in _tables(site.get("aquifers"))):
        return None
    if "level" not in hole:
        return Message("siting.lacks_level")
    for name in names:
        found = matching_soils(name, soils)
        if len(found) != 1 or ESSENTIAL - soils[found[0]].keys() - ({"kind"} if soil_kind(found[0]) else set()):
            return Message("siting.lacks_soil", soil=name)
    return None


def _tables(items: object) -> list[Document]:
    return [item for item in items if isinstance(item, dict)] if isinstance(items, list) else []
