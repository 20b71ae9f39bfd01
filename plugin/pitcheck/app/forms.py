"""Forms with their values, origins and faults, which the page shows without understanding them."""

import re
from collections.abc import Sequence
from typing import Any, get_args, get_origin

from pitcheck_core.model.messages import InputError, KeyPath, Message
from pitcheck_core.model.provenance import Origin, origin_of

from ..hosts.description import REFERS, USUAL_ONLY_FOR, Field, field_at, segment_fields, shown, site_fields
from ..read.draft import Document, item_key, look_up
from ..read.merge import BY_NAME
from ..text import Text, find_entry
from .edits import merged_value
from .reading import Address, Reading

MOST_ROWS = 500


def fault_words(error: InputError, label: str, text: Text) -> str:
    """A fault in the words of the forms, where the catalogue's own speak of keys and tables."""
    key, values = error.message.key, dict(error.message.values)
    if key == "input.out_of_range":
        values["name"] = label or getattr(_by_key(text).get(str(values["name"])), "label", values["name"])
    return message_words(Message(key, **values), text)


def message_words(message: Message, text: Text) -> str:
    """The application's own wording of a message, if it has one."""
    key = instead if find_entry(instead := f"app.instead.{message.key}") else message.key
    return in_form_words(text(Message(key, **message.values)), text)


def in_form_words(words: str, text: Text) -> str:
    """A sentence with the label of each key that it quotes."""

    def label(found: re.Match[str]) -> str:
        key = found[1] or found[2]
        field = _by_key(text).get(key)
        return text("app.quoted", words=field.label) if field else found[0].strip("`")

    return re.sub(r"`([^`]+)`|\[\[?([a-z_]+)\]\]?", label, words)


def _by_key(text: Text) -> dict[str, Field]:
    found: dict[str, Field] = {}
    queue = [*segment_fields(text.language), *site_fields(text.language)]
    for field in queue:
        found.setdefault(field.key, field)
        queue += field.fields
    return found


class Forms:
    """The fields of the site, or of some segments together. A value on which they differ is shown as such."""

    def __init__(self, reading: Reading, errors: Sequence[InputError], segments: Sequence[str] | None, text: Text):
        self.reading, self.text = reading, text
        self.segments = None if segments is None else tuple(segments)
        self.fields = (site_fields if segments is None else segment_fields)(text.language)
        self._holders: tuple[str | None, ...] = self.segments or (None,)
        self._errors: dict[KeyPath, InputError] = {}
        for error in errors:
            names, at = reading.address_of(error)
            if (names is None) == (segments is None) and (names is None or set(names) & set(segments or ())):
                self._errors.setdefault(at, error)

    def at(self, at: KeyPath) -> Document | None:
        """The form of one key, table or list. A list item may go by its name."""
        path = field_at(self.fields, at)
        values, numbered = [merged_value(self.reading, name, at[:1]) for name in self._holders], at[:1]
        if not path:
            return None
        for key, before in zip(at[1 : len(path)], path, strict=False):
            if before.shape == "list" and not isinstance(numbered[-1], int):
                keys = [(index, item_key(item, index)) for index, item in enumerate(_items(values[0]))]
                if (index := next((pair[0] for pair in keys if key in pair), None)) is None or key == at[-1]:
                    break
                key = index
            values, numbered = [look_up(value, (key,)) for value in values], (*numbered, key)
        return self._node(path[len(numbered) - 1], numbered, at[: len(numbered)], values)

    def _node(self, field: Field, at: KeyPath, named: KeyPath, values: list[Any]) -> Document:
        node: Document = {
            "key": field.key,
            "at": at,
            "segments": self.segments,
            "shape": field.shape,
            "label": field.label,
            "unit": field.unit,
            "required": field.required,
            "usual": field.usual or any(value not in (None, []) for value in values),
        }
        is_leaf = field.shape not in ("table", "list")
        if error := self._error(at, named, is_leaf):
            node |= {"error": fault_words(error, field.label, self.text), "usual": True}
            node["missing"] = error.message.key in ("input.missing", "input.no_water")
        if field.shape == "table":
            absent = field.is_optional_table and all(value is None for value in values)
            inner = [] if absent else self._children(field, at, named, values)
            return node | {"fields": inner, "optional": field.is_optional_table, "absent": absent}
        return node | (self._cell(field, named, values) if is_leaf else self._list(field, at, named, values))

    def _error(self, at: KeyPath, named: KeyPath, deeper: bool) -> InputError | None:
        for path, error in self._errors.items():
            fits = len(path) == len(at) or (deeper and len(path) > len(at))
            if fits and all(key in pair for key, *pair in zip(path, at, named, strict=False)):
                return error
        return None

    def _children(self, field: Field, at: KeyPath, named: KeyPath, values: list[Any]) -> list[Document]:
        selector, nodes = field.selector, []
        chosen = {shown(look_up(value, (selector.key,)) or selector.default) for value in values} if selector else {""}
        for child in field.fields:
            inner = [look_up(value, (child.key,)) for value in values]
            node = self._node(child, (*at, child.key), (*named, child.key), inner)
            is_blank = all(value is None for value in inner)
            if child.key in USUAL_ONLY_FOR and USUAL_ONLY_FOR[child.key] not in chosen and is_blank:
                node["usual"] = "error" in node
            is_idle = child.only_for and not chosen & set(child.only_for) and is_blank
            nodes.append(node | {"idle": True} if is_idle else node)
        return nodes

    def _list(self, field: Field, at: KeyPath, named: KeyPath, values: list[Any]) -> Document:
        lists = [_items(value) for value in values]
        keys = [[item_key(item, index) for index, item in enumerate(items)] for items in lists]
        if any(other != keys[0] for other in keys):
            return {"rows": [], "varies": True, "columns": []}
        rows = []
        for index, key in enumerate(keys[0][:MOST_ROWS]):
            place, name = (*at, index), (*named, key)
            error = self._error(place, name, False)
            fields = self._children(field, place, name, [items[index] for items in lists])
            rows.append({"at": place, "fields": fields, "error": error and fault_words(error, "", self.text)})
        columns = [
            {"key": one.key, "label": one.label, "unit": one.unit, "usual": one.usual, "shape": one.shape}
            for one in field.fields
        ]
        ordered = not (self.segments is None and len(at) == 1 and at[0] in BY_NAME)
        return {
            "rows": rows,
            "columns": columns,
            "more": max(len(keys[0]) - MOST_ROWS, 0),
            "ordered": ordered,
            "implied": at == ("stages",) and not rows and self.reading.assembly.pit is not None,
        }

    def _cell(self, field: Field, named: KeyPath, values: list[Any]) -> Document:
        texts = {shown(value) for value in values}
        cell: Document = {"text": "", "default": shown(field.default), "source": "default"}
        if field.choices:
            cell["choices"] = field.choices
        if suggestions := field.suggestions or self._names(field):
            cell["suggestions"] = suggestions
        if field.shape == "points":
            cell["pairs"] = get_origin(get_args(field.hint)[0]) is tuple
        if field.shape == "names":
            cell["names"] = [str(name) for name in values[0]] if isinstance(values[0], list) else []
        if len(texts) > 1:
            return cell | {"source": "varies"}
        if values[0] is None:
            return cell
        first = self._holders[0]
        origin = origin_of(self.reading.assembly.origins, ("segments", first, *named) if first else named)
        origin = origin or Origin(self.reading.project.name)
        source = "own" if origin.file in ("", self.reading.project.name) else "read"
        point = self.reading.point_of(origin.place)
        return cell | {"text": texts.pop(), "source": source, "origin": self.text.origin(origin), "point": point}

    def _names(self, field: Field) -> list[str]:
        """The names that a field may refer to."""
        if field.key == "segments":
            return list(self.reading.names)
        if (key := REFERS.get(field.key, field.key)) == field.key and field.shape != "names":
            return []
        assembly = self.reading.assembly
        tables = [assembly.site, *(assembly.segments[name] for name in self.segments or self.reading.names)]
        items = (item for table in tables for item in _items(table.get(key)))
        return list(dict.fromkeys(item["name"] for item in items if isinstance(item.get("name"), str)))


def form_at(reading: Reading, errors: Sequence[InputError], address: Address, text: Text) -> Document | None:
    """The form that mends a fault at this address."""
    return Forms(reading, errors, address.segments, text).at(address.at) if address.at else None


def _items(value: object) -> list[Document]:
    return [item if isinstance(item, dict) else {} for item in value] if isinstance(value, list) else []
