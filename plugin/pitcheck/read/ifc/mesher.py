"""Meshes from ifcopenshell, made once for all the piles, struts and cores that differ only in place and length."""

from contextlib import suppress
from typing import Any

import ifcopenshell.geom
import numpy as np

from .solids import Array, connected
from .step import Entity

_FACETED = ("IfcFacetedBrep", "IfcPolygonalFaceSet", "IfcTriangulatedFaceSet")


class Mesher:
    """Raises RuntimeError where the library cannot make a shape."""

    def __init__(self, unit: float) -> None:
        self._unit = unit
        self._settings = {openings: _settings(openings) for openings in (False, True)}
        self._templates: dict[tuple[object, ...], list[Array]] = {}
        self._placements: dict[int, Array | None] = {}

    def pieces(self, element: Entity, body: Entity, openings: bool) -> list[Array]:
        """The triangles of each unconnected piece, in the model's coordinates in metres."""
        placement = self.placement(element.ObjectPlacement)
        items = body.Items or ()
        if placement is None or (openings and _is_voided(element)) or not all(map(_repeats, items)):
            return self._whole(element, body, openings, "opencascade")
        return [piece for item in items for piece in self._instance(item, placement)]

    def glanced(self, element: Entity, body: Entity) -> list[Array]:
        """The same without openings. Flat faces go to a kernel that is six times as quick, unless it complains."""
        if body.Items and all(item.is_a() in _FACETED for item in body.Items):
            with suppress(RuntimeError):
                found = self._whole(element, body, False, "cgal-simple")
                if found and "[error]" not in ifcopenshell.get_log():
                    return found
            ifcopenshell.get_log()
        return self.pieces(element, body, False)

    def _whole(self, element: Entity, body: Entity, openings: bool, kernel: Any) -> list[Array]:
        shape = ifcopenshell.geom.create_shape(self._settings[openings], element, body, kernel)
        matrix = np.array(shape.transformation.matrix).reshape(4, 4).T
        return [moved(piece, matrix) for piece in _pieces(shape.geometry)]

    def _instance(self, item: Entity, placement: Array) -> list[Array]:
        key: tuple[object, ...]
        if item.is_a("IfcMappedItem"):
            key, position = (item.MappingSource.id(), item.MappingTarget.id()), np.eye(4)
        else:
            x, y, z = item.ExtrudedDirection.DirectionRatios
            key, stretch = (item.SweptArea.id(), x, y, z), np.eye(4)
            stretch[:3, 2] = (item.Depth - 1) * x / z, (item.Depth - 1) * y / z, item.Depth
            position = self._axes(item.Position) @ stretch
        if key not in self._templates:
            found = _pieces(ifcopenshell.geom.create_shape(self._settings[False], item))
            self._templates[key] = [moved(piece, np.asarray(np.linalg.inv(position), float)) for piece in found]
        return [moved(piece, placement @ position) for piece in self._templates[key]]

    def placement(self, placement: Entity, below: tuple[int, ...] = ()) -> Array | None:
        """None for those that are left to the library: on grids or alignments, or plane."""
        if placement is None:
            return np.eye(4)
        if (number := placement.id()) in below:
            raise RuntimeError("a placement is relative to itself")
        if number not in self._placements:
            local = placement.is_a("IfcLocalPlacement")
            parent = self.placement(placement.PlacementRelTo, (*below, number)) if local else None
            axes = placement.RelativePlacement if local else None
            self._placements[number] = parent @ self._axes(axes) if parent is not None and _is_plain(axes) else None
        return self._placements[number]

    def _axes(self, axes: Entity) -> Array:
        matrix = np.eye(4)
        if axes is not None:
            if axes.Axis:
                z, x = np.array(axes.Axis.DirectionRatios), np.array(axes.RefDirection.DirectionRatios)
                z /= np.linalg.norm(z)
                x -= (x @ z) * z
                x /= np.linalg.norm(x)
                matrix[:3, :3] = np.array([x, np.cross(z, x), z]).T
            matrix[:3, 3] = np.array(axes.Location.Coordinates) * self._unit
        return matrix


def _is_voided(element: Entity) -> bool:
    """An opening in a wall goes through its parts as well."""
    wholes = (relation.RelatingObject for relation in element.Decomposes)
    return bool(getattr(element, "HasOpenings", ())) or any(map(_is_voided, wholes))


def _is_plain(axes: Entity) -> bool:
    """Whether it is a point in space with no directions, or with two that are not parallel."""
    if axes is None or not axes.is_a("IfcAxis2Placement3D") or len(getattr(axes.Location, "Coordinates", ())) != 3:
        return False
    z, x = (direction.DirectionRatios if direction else () for direction in (axes.Axis, axes.RefDirection))
    return not (z or x) or (len(z) == len(x) == 3 and np.dot(z, x) ** 2 < 0.99 * np.dot(z, z) * np.dot(x, x))


def _repeats(item: Entity) -> bool:
    if item.is_a("IfcMappedItem"):
        return bool(item.MappingSource and item.MappingTarget)
    if item.is_a() != "IfcExtrudedAreaSolid" or not (item.SweptArea and item.ExtrudedDirection and item.Depth):
        return False
    direction = item.ExtrudedDirection.DirectionRatios
    sound = item.Depth > 0 and len(direction) == 3 and abs(direction[2]) > 1e-3
    return sound and (item.Position is None or _is_plain(item.Position))


def _settings(openings: bool) -> Any:
    settings = ifcopenshell.geom.settings()
    settings.set("disable-opening-subtractions", not openings)
    settings.set("no-normals", True)
    return settings


def _pieces(geometry: Any) -> list[Array]:
    vertices, faces = np.array(geometry.verts).reshape(-1, 3), np.array(geometry.faces, dtype=np.int32).reshape(-1, 3)
    return [vertices[part] for part in connected(faces)] if len(faces) else []


def moved(points: Array, matrix: Array) -> Array:
    return np.asarray(points @ matrix[:3, :3].T + matrix[:3, 3])
