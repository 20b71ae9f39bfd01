"""Plain tables into the model's classes. A field of a class is a key of the project file, with no list to keep."""

import json
from collections.abc import Iterable, Mapping
from dataclasses import fields, is_dataclass
from functools import cache, lru_cache
from typing import Any, TypeVar, cast, get_args, get_type_hints

from pydantic import ConfigDict, TypeAdapter, ValidationError

from pitcheck_core.model.messages import InputError, KeyPath, Message, nearest
from pitcheck_core.model.shoring import Shoring

from .draft import item_key, look_up

T = TypeVar("T")

_STRICT = ConfigDict(extra="forbid", strict=True, allow_inf_nan=False)
_EXPECTED = {
    **dict.fromkeys(("float_type", "finite_number"), "expected.number"),
    **dict.fromkeys(("dataclass_type", "dict_type"), "expected.table"),
    "int_type": "expected.whole_number",
    "string_type": "expected.text",
    "bool_type": "expected.switch",
}


class RefusalError(Exception):
    """Every fault of one table, so that `inspect` can list them all."""

    def __init__(self, errors: list[InputError]) -> None:
        self.errors = errors

    def first(self) -> InputError:
        """The first fault, carrying the rest."""
        self.errors[0].others = tuple(self.errors[1:])
        return self.errors[0]


@cache
def _adapter(kind: Any) -> TypeAdapter[Any]:
    # Wrapped in a tuple, because only then does pydantic apply a configuration to plain dataclasses.
    return TypeAdapter(tuple[kind], config=_STRICT)


def _built(kind: Any, text: str) -> object:
    return _adapter(kind).validate_json(text)[0]


_shared = lru_cache(maxsize=64)(_built)


def validated(kind: type[T], data: object, at: KeyPath) -> T:
    """`data` as an instance of `kind`. Going through JSON lets lists stand for tuples while types stay strict.

    Equal designs are one object, in which nothing can be changed. They then compare at a glance.
    """
    try:
        return cast(T, (_shared if kind is Shoring else _built)(cast(Any, kind), json.dumps([data], default=str)))
    except ValidationError as error:
        raise RefusalError([_translated(fault, kind, data, at) for fault in error.errors()]) from None


def unknown_keys(table: Mapping[str, Any], known: Iterable[str], at: KeyPath) -> list[InputError]:
    """An error for each key that is not known."""
    known = set(known)
    return [_unknown_key(key, known, at) for key in table if key not in known]


def _unknown_key(key: str, known: set[str], at: KeyPath) -> InputError:
    """A line that is added at the end of a file falls into the last table."""
    if at and key in ("format", "borehole_files", "monitoring_files"):
        return InputError("project.belongs_at_top", at=(*at, key), name=key)
    if key in ("outline", "ground_level", "floor_level", "grade", "surcharge") and at in ((), ("water",), ("wall",)):
        return InputError("project.belongs_in_pit", at=(*at, key), name=key)
    return InputError("input.unknown_key", at=(*at, key), name=key, nearest=nearest(key, known))


def field_names(kind: Any) -> tuple[str, ...]:
    """The keys that a class takes."""
    return tuple(field.name for field in fields(kind))


def _translated(fault: Mapping[str, Any], kind: Any, data: object, root: KeyPath) -> InputError:
    inner = tuple(fault["loc"][1:])
    named = (item_key(look_up(data, inner[: i + 1]), k) if isinstance(k, int) else k for i, k in enumerate(inner))
    at, cause, given = (*root, *named), fault["type"], fault["input"]
    if isinstance(own := fault.get("ctx", {}).get("error"), InputError):
        own.at = (*at, *own.at)
        return own
    if cause == "missing" and isinstance(at[-1], str):
        return InputError("input.missing", at=at, name=at[-1])
    if cause == "unexpected_keyword_argument":
        return unknown_keys({inner[-1]: given}, field_names(_class_at(kind, inner[:-1])), at[:-1])[0]
    shown = json.dumps(given, ensure_ascii=False)[:60]
    if at and isinstance(at[-1], str):
        if cause == "tuple_type" and isinstance(given, dict):
            return InputError("project.double_brackets", at=at, name=at[-1])
        if cause == "tuple_type" and isinstance(given, str) and not given.startswith("["):
            return InputError("project.not_in_list", at=at, value=shown)
        if (
            _EXPECTED.get(cause) == "expected.table"
            and isinstance(given, list)
            and isinstance(look_up(given, (0,)), dict)
        ):
            return InputError("project.single_brackets", at=at, name=at[-1])
    if cause == "literal_error":
        return InputError(
            "input.not_a_choice", at=at, value=shown, choices=fault["ctx"]["expected"].replace(" or", ",")
        )
    return InputError("input.wrong_type", at=at, value=shown, expected=Message(_EXPECTED.get(cause, "expected.list")))


def _class_at(kind: Any, at: KeyPath) -> Any:
    while not is_dataclass(kind):
        kind = next(argument for argument in get_args(kind) if argument is not str)
    names = [key for key in at if isinstance(key, str) and key in field_names(kind)]
    return _class_at(get_type_hints(kind)[names[0]], at[at.index(names[0]) + 1 :]) if names else kind
