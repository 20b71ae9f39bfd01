"""An open model: its elements' words, properties and solids, each worked out only when asked for."""

import math
import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cached_property, partial
from pathlib import Path
from typing import Any

import ifcopenshell
from ifcopenshell.util.element import get_materials

from pitcheck_core.model.messages import InputError, Message
from pitcheck_core.model.provenance import Origin

from ..draft import Document, look_up
from .frame import Frame, map_frame
from .mesher import Mesher, moved
from .properties import BOREHOLE, EXCAVATION, FORMAT, NAIL, SLOPE, SOIL, SUPPORT, WALL, nested, value_of
from .solids import Array, Solid
from .step import Entity, blaming, open_ifc
from .units import declared_units

_NOT_BODIES = {"axis", "box", "footprint", "profile", "annotation", "clearance", "cog", "lighting", "reference"}
_MOST_NAMED = 12


class Model:
    """`warnings` grows as elements are read. `faulty` has the numbers of those that were meshed with an error, and a
    reader adds to `used` those that it takes beyond the walls, supports and excavation."""

    def __init__(self, path: Path, source: str | None = None) -> None:
        opened = open_ifc(path, source)
        self.path, self.file, self.source, self.warnings = path, opened.file, opened.source, opened.warnings
        with blaming(self.file, path):
            self.units = declared_units(self.file)
        if "LENGTHUNIT" not in self.units:
            raise InputError("ifc.no_length_unit", file=path)
        self.unit = self.units["LENGTHUNIT"]
        self.used: set[int] = set()
        self.faulty: set[int] = set()
        self._frame: Frame | None = None
        self._solids: dict[int, list[Solid]] = {}
        self._values: dict[int, dict[str, Any]] = {}
        self._words: dict[int, str] = {}
        self._holders: dict[str, set[int]] = {}
        self._mesher = Mesher(self.unit)

    def instances(self, name: str) -> list[Entity]:
        """Those of a class, and those that give it as their ObjectType, in the order written."""
        found = {item.id(): item for item in self._stand_ins.get(name.lower(), ())}
        with suppress(RuntimeError):  # the schema lacks the class
            found |= {item.id(): item for item in self.file.by_type(name)}
        return [found[number] for number in sorted(found)]

    @cached_property
    def elements(self) -> list[Entity]:
        """Everything physical. IfcProxy is no IfcElement, but some programs export nothing else."""
        found = list(self.file.by_type("IfcElement"))
        with suppress(RuntimeError):  # IFC4X3 has dropped it
            found += self.file.by_type("IfcProxy")
        return sorted(found, key=lambda element: element.id())

    @cached_property
    def _stand_ins(self) -> dict[str, list[Entity]]:
        found: dict[str, list[Entity]] = {}
        for element in self.elements:
            found.setdefault((element.ObjectType or "").lower(), []).append(element)
        return found

    @cached_property
    def types(self) -> dict[int, Entity]:
        """Each object's type, by its number."""
        relations = self.file.by_type("IfcRelDefinesByType")
        return {item.id(): relation.RelatingType for relation in relations for item in relation.RelatedObjects or ()}

    @cached_property
    def _assemblies(self) -> dict[int, Entity]:
        relations = self.file.by_type("IfcRelAggregates")
        return {item.id(): relation.RelatingObject for relation in relations for item in relation.RelatedObjects or ()}

    def words(self, element: Entity) -> str:
        """All that names the element, its type and the assembly that it is part of."""
        number = element.id()
        if number not in self._words:
            owners = (self.types.get(number), self._assemblies.get(number))
            named = (element.Name, element.ObjectType, element.Description, *(item.Name for item in owners if item))
            self._words[number] = " | ".join(text for text in named if isinstance(text, str))
        return self._words[number]

    def predefined_type(self, element: Entity) -> str:
        """The element's own, else its type's."""
        given = (getattr(item, "PredefinedType", None) for item in (element, self.types.get(element.id())))
        return next((name for name in given if name and name != "NOTDEFINED"), "")

    def property_sets(self, element: Entity) -> list[Entity]:
        """Those of the element's type, then its own, which override them."""
        found = list(getattr(self.types.get(element.id()), "HasPropertySets", None) or ())
        for relation in element.IsDefinedBy:
            if relation.is_a("IfcRelDefinesByProperties") and (sets := relation.RelatingPropertyDefinition):
                found += sets if isinstance(sets, tuple) else getattr(sets, "wrappedValue", [sets])
        return [definition for definition in found if definition.is_a("IfcPropertySet")]

    def origin(self, element: Entity) -> Origin:
        return Origin(self.path.name, label(element))

    def values(self, property_set: Entity) -> dict[str, Any]:
        """The properties of a set that have a value."""
        if property_set.id() not in self._values:
            found = {item.Name: value_of(item, self.units) for item in property_set.HasProperties or ()}
            self._values[property_set.id()] = {k: v for k, v in found.items() if k and v is not None and v != ""}
        return self._values[property_set.id()]

    def holders(self, name: str) -> set[int]:
        """The numbers of the objects that have a property set of this name, themselves or through their type."""
        if not self._holders:
            self._holders[""] = set()
            for found in self.file.by_type("IfcPropertySet"):
                if (found.Name or "").startswith("Pitcheck_"):
                    self._holders.setdefault(found.Name, set()).update(self._described_by(found))
        return self._holders.get(name, set())

    @property
    def described(self) -> set[int]:
        """The numbers of the objects that have one of our property sets for input."""
        return set().union(*map(self.holders, (WALL, SUPPORT, SOIL, BOREHOLE, EXCAVATION, SLOPE, NAIL)))

    def _described_by(self, definition: Entity) -> Iterator[int]:
        for user in self.file.get_inverse(definition):
            if user.is_a("IfcTypeObject"):
                yield from self._described_by(user)
            elif user.is_a("IfcRelDefinesByProperties") or user.is_a("IfcRelDefinesByType"):
                yield from (item.id() for item in user.RelatedObjects)

    def stated(self, element: Entity, name: str) -> Document:
        """One of our property sets, as a table of the project file."""
        values: dict[str, Any] = {}
        for found in self.property_sets(element) if element.id() in self.holders(name) else ():
            if found.Name == name:
                values |= self.values(found)
        if (version := values.pop("FormatVersion", FORMAT)) != FORMAT:
            raise InputError("ifc.format", file=self.path, place=label(element), name=name, version=version)
        return nested(values)

    def named_in(self, element: Entity, pattern: re.Pattern[str]) -> list[str]:
        """What a pattern finds in the element's names and materials, else in the text of its properties."""
        found = pattern.findall(" | ".join([self.words(element), *(item.Name or "" for item in materials(element))]))
        others = (item for item in self.property_sets(element) if not (item.Name or "").startswith("Pitcheck_"))
        values = (value for item in others for value in self.values(item).values() if isinstance(value, str))
        return found or [match for value in values for match in pattern.findall(value)]

    def solids(self, element: Entity, *, openings: bool = True, quietly: bool = False) -> list[Solid]:
        """The element's unconnected pieces, on the map. Where it has none, a warning names it.

        With `quietly` nothing is said and nothing is kept, for the many elements that are only glanced at.
        """
        if quietly and element.id() not in self._solids:
            return self._meshed(element, self._mesher.glanced, [])
        if element.id() not in self._solids:
            pieces = partial(self._mesher.pieces, openings=openings)
            self._solids[element.id()] = self._meshed(element, pieces, self.warnings)
        return self._solids[element.id()]

    def position(self, element: Entity) -> Array | None:
        """Where the element's own origin lies on the map, if that is known without meshing it."""
        with suppress(RuntimeError):
            if (matrix := self._mesher.placement(element.ObjectPlacement)) is not None and self._frame:
                return moved(matrix[:3, 3], self._frame.matrix)
        return None

    def shift(self, element: Entity, stated: Document) -> float | None:
        """How far an element that pitcheck drew has been raised since; None if its shape has changed."""
        area, top = (look_up(stated, ("body", key)) for key in ("area", "top_level"))
        solids = self.solids(element)
        if not solids or not isinstance(area, float) or not isinstance(top, float):
            return None
        if not math.isclose(sum(solid.area for solid in solids), area, rel_tol=1e-3):
            return None
        return round(max(solid.top for solid in solids) - top, 3)

    def _meshed(
        self, element: Entity, pieces: Callable[[Entity, Entity], list[Array]], warnings: list[Message]
    ) -> list[Solid]:
        try:
            found = [piece for body in bodies(element)[:1] for piece in pieces(element, body)]
        except RuntimeError:
            found = []
        faulty = "[error]" in ifcopenshell.get_log()
        if not found:
            warnings.append(Message("ifc.geometry_failed", name=label(element)))
        elif faulty:
            warnings.append(Message("ifc.geometry_faulty", name=label(element)))
            self.faulty.add(element.id())
        return [Solid(moved(piece, self.map_from(piece[0, 0]))) for piece in found]

    @property
    def map_height(self) -> float:
        """What the map conversion has added to levels."""
        return float(self._frame.matrix[2, 3]) if self._frame else 0.0

    def map_from(self, sample: Array) -> Array:
        """The matrix from the model's metres to the map, settled by the first point that is met."""
        if self._frame is None:
            self._frame = map_frame(self.file, self.unit, sample)
            self.warnings += self._frame.notes
        return self._frame.matrix


def bodies(element: Entity) -> list[Entity]:
    """The representations that give the element's volume, the likeliest first."""
    found = element.Representation.Representations if element.Representation else ()
    solid = (item for item in found or () if (item.RepresentationIdentifier or "").lower() not in _NOT_BODIES)
    return sorted(solid, key=lambda item: item.RepresentationIdentifier != "Body")


def parts(element: Entity) -> list[Entity]:
    """What the element aggregates or nests."""
    relations = (*element.IsDecomposedBy, *getattr(element, "IsNestedBy", ()))
    return [part for relation in relations for part in relation.RelatedObjects if is_element(part)]


def is_element(item: Entity) -> bool:
    return bool(item.is_a("IfcElement") or item.is_a("IfcProxy"))


def leaves(element: Entity) -> list[Entity]:
    """The element, or its parts where only they have geometry."""
    inner = [] if element.Representation else parts(element)
    fittings = ("IfcReinforcingBar", "IfcReinforcingMesh", "IfcDiscreteAccessory", "IfcFastener")
    return [leaf for part in inner if not any(map(part.is_a, fittings)) for leaf in leaves(part)] or [element]


def materials(element: Entity) -> list[Entity]:
    """The element's materials, or its type's."""
    return [material for material in get_materials(element) if material]


def label(element: Entity) -> str:
    """Enough to find the element in a viewer."""
    return " ".join(filter(None, (element.is_a(), element.Name and f'"{element.Name}"', element.GlobalId)))


def listed(names: list[str]) -> tuple[str, ...]:
    """The first few of many names."""
    unique = list(dict.fromkeys(names))
    return (*unique[:_MOST_NAMED], *(["…"] if len(unique) > _MOST_NAMED else []))
