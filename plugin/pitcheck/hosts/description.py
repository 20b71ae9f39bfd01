"""The project file described for forms. It is made from the model's classes, so a new key needs no form code."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import MISSING, dataclass, fields, is_dataclass, replace
from functools import cache
from typing import Any, Literal, get_args, get_origin, get_type_hints

from pitcheck_core.model.catalogue import BARS, CONCRETES, STEELS, TENDONS
from pitcheck_core.model.messages import InputError, KeyPath
from pitcheck_core.model.shoring import Shoring
from pitcheck_core.model.surroundings import Surroundings

from ..read.assemble import FILE_KEYS, Plan, Site
from ..read.drawing.wording.attributes import required, typed_value
from ..read.drawing.wording.tags import TAGS
from ..read.options import DrawingOptions
from ..text import Language, Text, find_entry

Shape = Literal["number", "text", "switch", "choice", "names", "points", "table", "list"]

USUAL = {
    "Shoring": "grade surcharge supports stages loads slope",
    "Water": "level dry",
    "Wall": "top_level toe_level curtain_toe_level thickness diameter spacing section concrete bars stirrups "
    "unit_weight strength row_spacing beam lagging lagging_thickness",
    "Slope": "berm benches nails facing_thickness facing_concrete facing_mesh",
    "Support": "kind spacing section concrete thickness preload buckling_length angle free_length "
    "bond_length diameter tendon_area footing_stiffness footing_capacity",
    "Stage": "dig_to install remove",
    "Soil": "water m compression_modulus permeability bond_strength",
    "Borehole": "water_level",
    "DrawingOptions": "units datum",
    "Building": "pressure storeys foundation_depth settlement_limit tilt_limit structure",
    "Plan": "",
}
"""The optional keys that a form shows at first. A class that is not named here shows them all."""
USUAL_ONLY_FOR = dict.fromkeys(("lagging", "lagging_thickness"), "soldier_pile")
"""Those of them that other types of wall may have, but seldom do."""

REFERS = {"soil": "soils", "install": "supports", "remove": "supports", "support": "supports", "point": "points"}
"""Keys whose values are the names of a list's items."""

_SUGGESTED: dict[str, Iterable[str]] = {"concrete": CONCRETES, "steel": STEELS, "bar_grade": BARS, "tendon": TENDONS}
_CHOICE_WORDS = {
    "Wall.type": "wall_type",
    "Wall.lagging": "lagging",
    "Support.kind": "support_kind",
    "Soil.kind": "soil_kind",
    "Methods.pressure_method": "method",
}


@dataclass(frozen=True)
class Field:
    """A key of the project file. A table or a list has the `fields` of its class.

    `default` is what holds where the key is absent. `only_for` are the choices of the table's first field of choices,
    such as a wall's type, for which the key means something; it is empty where that is all of them.
    """

    key: str
    shape: Shape
    label: str
    unit: str = ""
    hint: Any = None
    required: bool = False
    usual: bool = True
    default: object = None
    choices: tuple[tuple[str, str], ...] = ()
    suggestions: tuple[str, ...] = ()
    only_for: tuple[str, ...] = ()
    fields: tuple["Field", ...] = ()

    @property
    def caption(self) -> str:
        """The label with its unit."""
        return f"{self.label} ({self.unit})" if self.unit else self.label

    @property
    def selector(self) -> "Field | None":
        """The field whose choice decides which others this table has."""
        return next((field for field in self.fields if field.shape == "choice"), None)

    @property
    def is_optional_table(self) -> bool:
        """Such as a seal: its mere presence says something."""
        return self.shape == "table" and not self.required and self.default is None


@cache
def fields_in(model: type, language: Language) -> tuple[Field, ...]:
    """The keys of one class of the model."""
    hints, text = get_type_hints(model), Text(language)
    found = []
    for declared in (field for field in fields(model) if field.init):
        default = declared.default if declared.default_factory is MISSING else declared.default_factory()
        field = _field(model.__name__, declared.name, hints[declared.name], text)
        usual = default is MISSING or declared.name in USUAL.get(model.__name__, declared.name).split()
        found.append(
            replace(field, required=default is MISSING, usual=usual, default=None if default is MISSING else default)
        )
    return tuple(replace(field, only_for=_only_for(model, found, field)) for field in found)


@cache
def site_fields(language: Language) -> tuple[Field, ...]:
    """The top of the project file, less the keys that a segment may have of its own."""
    text = Text(language)
    files = [_field("", key, DrawingOptions if key == "drawing" else tuple[str, ...], text) for key in FILE_KEYS]
    tables = [*(replace(field, default=()) for field in files), replace(_field("", "pit", Plan, text), required=True)]
    own = (*fields_in(Site, language), *fields_in(Surroundings, language))
    return (*tables, *(_with_checks(field, text) for field in own))


def segment_fields(language: Language) -> tuple[Field, ...]:
    """The keys of a segment."""
    return fields_in(Shoring, language)


def field_at(among: Sequence[Field], at: KeyPath) -> list[Field]:
    """The field of each part of a path, as far as they are known. An item has the field of its list."""
    found: list[Field] = []
    in_list = False
    for key in at:
        field = found[-1] if in_list else next((field for field in among if field.key == key), None)
        if field is None:
            break
        found.append(field)
        among, in_list = field.fields, field.shape == "list" and not in_list
    return found


def shown(value: object) -> str:
    """A value as the text of its field."""
    if isinstance(value, dict):
        return "; ".join(f"{key}: {shown(part)}" for key, part in value.items())
    if isinstance(value, list | tuple):
        return ("; " if value and isinstance(value[0], list | tuple) else ", ").join(map(shown, value))
    if isinstance(value, bool):
        return str(value).lower()
    return "" if value is None else f"{value:z.12g}" if isinstance(value, float) else str(value)


def parsed(field: Field, cell: str) -> Any:
    """The value of what was typed into a field; None for a blank. A number may carry a unit."""
    if not (cell := cell.strip()):
        return None
    if field.shape == "points":
        return _points(field, field.hint, cell)
    cell = next((value for value, words in field.choices if cell == words), cell)
    value = _typed(field, field.hint, cell)
    if field.shape in ("choice", "switch") and shown(value) not in dict(field.choices):
        raise InputError("input.not_a_choice", value=cell, choices=tuple(dict(field.choices).values()))
    return value


def _typed(field: Field, hint: Any, cell: str) -> Any:
    value = typed_value(hint, cell, field.label, field.unit)
    if isinstance(value, float) and not math.isfinite(value):
        raise InputError("drawing.not_a_number", tag=field.label, text=cell, unit=field.unit or "-")
    return value


def _points(field: Field, hint: Any, cell: str) -> Any:
    """Such as "0, 0; 40, 0", or with names "A: 0, 0; B: 40, 0"."""
    parts = [part.strip() for part in cell.replace("；", ";").replace("\n", ";").split(";") if part.strip()]
    if get_origin(hint) is dict:
        pairs = (part.replace("：", ":").partition(":") for part in parts)
        return {name.strip(): _points(field, get_args(hint)[1], value) for name, _, value in pairs}
    if get_origin(hint) is not tuple:
        return _typed(field, hint, cell)
    if get_origin(inner := get_args(hint)[0]) is tuple:
        return [_points(field, inner, part) for part in parts]
    return [_points(field, inner, word) for word in cell.replace("，", " ").replace(",", " ").split()]


def _field(owner: str, key: str, hint: Any, text: Text) -> Field:
    hint, (label, unit) = required(hint), _label(owner, key, text)
    item = get_args(hint)[0] if get_origin(hint) is tuple else None
    field = Field(key, "text", label, unit, hint, suggestions=tuple(_SUGGESTED.get(key, ())))
    if isinstance(model := item or hint, type) and is_dataclass(model):
        return replace(field, shape="list" if item else "table", fields=fields_in(model, text.language))
    if hint is bool:
        return replace(field, shape="switch", choices=(("true", text("hosts.yes")), ("false", text("hosts.no"))))
    if get_origin(hint) is Literal:
        choices = tuple((str(value), _choice(owner, key, value, text)) for value in get_args(hint))
        return replace(field, shape="choice", choices=choices)
    if get_origin(hint) in (tuple, dict):
        return replace(field, shape="names" if item is str else "points")
    return replace(field, shape="number" if hint in (float, int) else "text")


def _label(owner: str, key: str, text: Text) -> tuple[str, str]:
    """The report's label, else the block's tag, else the key itself."""
    keys = (f"form.{owner}.{key}", f"field.{owner}.{key}", f"form.{key}", f"field.{key}")
    if found := next(filter(find_entry, keys), None):
        label, _, unit = text(found).partition(" | ")
        return label, unit
    tag = TAGS.get(key)
    words = tag.chinese if tag and text.language == "zh" else key.replace("_", " ").capitalize()
    return words, tag.unit if tag else ""


def _choice(owner: str, key: str, value: object, text: Text) -> str:
    tables = (f"form.choice.{key}", _CHOICE_WORDS.get(f"{owner}.{key}", f"choice.{key}"))
    return next((text(entry) for table in tables if find_entry(entry := f"{table}.{value}")), str(value))


def _only_for(model: type, siblings: list[Field], field: Field) -> tuple[str, ...]:
    """Asks the model's own `idle_keys`, of a bare instance that has this key and nothing else."""
    selector = next((one for one in siblings if one.shape == "choice"), None)
    if selector is None or not hasattr(model, "idle_keys") or field is selector:
        return ()
    used = []
    for choice in get_args(selector.hint):
        probe: Any = object.__new__(model)
        given = {field.key: 0.123 if field.shape == "number" else "?", selector.key: choice}
        vars(probe).update({one.key: one.default for one in siblings} | given)
        used += [] if field.key in probe.idle_keys else [str(choice)]
    return () if len(used) == len(selector.choices) else tuple(used)


def _with_checks(field: Field, text: Text) -> Field:
    """The keys of [limits] and the `check` of a waiver are the ids of checks."""
    if field.key != "limits" and not any(inner.key == "check" for inner in field.fields):
        return field
    from pitcheck_core.codes import CODES
    from pitcheck_core.judging.registry import registry

    rules = {name: rule for code in CODES.values() for name, rule in registry(code).rules.items()}
    if field.key == "limits":
        inner = (
            Field(name, "number", text(f"check.{name}"), rule.unit, float, usual=bool(rule.limits))
            for name, rule in rules.items()
        )
        return replace(field, shape="table", fields=tuple(inner))
    choices = tuple((name, text(f"check.{name}")) for name in rules)
    inner = (replace(one, shape="choice", choices=choices) if one.key == "check" else one for one in field.fields)
    return replace(field, fields=tuple(inner))
