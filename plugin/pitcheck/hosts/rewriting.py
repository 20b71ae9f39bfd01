"""A project file with other values in it. Only what differs is written, so it keeps its order and its comments."""

import re
import tomllib
from contextlib import suppress
from copy import deepcopy
from pathlib import Path
from typing import Any

import tomli_w
import tomlkit
from tomlkit.exceptions import TOMLKitError
from tomlkit.items import AoT, InlineTable

from pitcheck_core.model.messages import InputError, KeyPath

from ..read.draft import Document, look_up
from ..read.project import FORMAT, parse_project

_DEEPEST_HEADER = 3
"""A table is written under a header down to [segments.AB.wall], and inline below that."""
_AHEAD: dict[str, tomlkit.TOMLDocument] = {}
"""One text with its document, which a rewriting takes away, since it changes it."""


def put(document: Any, at: KeyPath, value: object) -> None:
    """Set a value, making tables as needed; None takes the key away."""
    for key in at[:-1]:
        if isinstance(document, dict) and not isinstance(document.get(key), dict | list):
            if value is None:
                return
            document[key] = {}
        document = document[key]
    if value is not None:
        document[at[-1]] = deepcopy(value)
    elif isinstance(document, dict):
        document.pop(at[-1], None)


def prune(document: Document, at: KeyPath) -> None:
    """Take away a table that has been emptied, and those that held nothing else."""
    while at and look_up(document, at) == {}:
        put(document, at, None)
        at = at[:-1]


def project_content(source: Path, project: Path, document: Document) -> bytes:
    """What a project file is to hold, with its line endings kept. A new one names its drawing."""
    if not project.is_file():
        named = {"drawing": {"file": source.name, **document.get("drawing", {})}} if source != project else {}
        return rewritten("", {"format": FORMAT, **named, **document, **named}).encode("utf-8")
    before = parse_project(project).source
    after = rewritten(
        before, {key: value for key, value in tomllib.loads(before).items() if key == "format"} | document
    )
    return (after.replace("\n", "\r\n") if b"\r\n" in project.read_bytes() else after).encode("utf-8")


def parse_ahead(project: Path) -> None:
    """Do the slow part of the file's next rewriting now, while nobody waits."""
    with suppress(OSError, InputError, TOMLKitError):
        source = parse_project(project).source
        _AHEAD.clear()
        _AHEAD[source] = tomlkit.parse(source)


def rewritten(before: str, data: Document) -> str:
    """The text of a file that says `data`, and is as much like `before` as can be."""
    with suppress(TOMLKitError, tomllib.TOMLDecodeError):
        document = _AHEAD.pop(before, None) or tomlkit.parse(before)
        _bring(document, tomllib.loads(before), data, 0)
        after = _spaced(tomlkit.dumps(document), before)
        if tomllib.loads(after) == data:
            return after
    # tomlkit misplaces keys in some tables that are written in scattered pieces. The values come first, then.
    comments = re.findall(r"""(?m)^(?:[^#"'\n]|"(?:[^"\\\n]|\\.)*"|'[^'\n]*')*(#.*)$""", before)
    return "".join(f"{comment}\n" for comment in comments) + tomli_w.dumps(data)


def _bring(table: Any, old: Document, new: Document, depth: int) -> None:
    inline = isinstance(table, InlineTable)
    for key in old.keys() - new.keys():
        del table[key]
    for key, value in new.items():
        was = old.get(key)
        if was == value and type(was) is type(value):
            continue
        if isinstance(was, dict) and isinstance(value, dict):
            _bring(table[key], was, value, depth + 1)
        elif _are_tables(was) and _are_tables(value):
            _bring_items(table[key], old[key], value)
        else:
            if isinstance(was, dict | list) and _are_tables(was) != _are_tables(value):
                del table[key]
            table[key] = _item(value, _DEEPEST_HEADER if inline else depth)


def _bring_items(items: Any, old: list[Document], new: list[Document]) -> None:
    """Items that are alike at the end stay, so that one added or removed moves no comment to its neighbour."""
    tail = 0
    while tail < min(len(old), len(new)) and old[-1 - tail] == new[-1 - tail]:
        tail += 1
    old, new = old[: len(old) - tail], new[: len(new) - tail]
    for index, (was, now) in enumerate(zip(old, new, strict=False)):
        _bring(items[index], was, now, _DEEPEST_HEADER)
    for index in reversed(range(len(new), len(old))):
        del items[index]
    for index in range(len(old), len(new)):
        items.insert(index, _table(new[index], _DEEPEST_HEADER) if isinstance(items, AoT) else _inline(new[index]))


def _are_tables(value: object) -> bool:
    return isinstance(value, list) and bool(value) and all(isinstance(item, dict) for item in value)


def _item(value: Any, depth: int) -> Any:
    if isinstance(value, dict):
        return _table(value, depth + 1) if depth < _DEEPEST_HEADER else _inline(value)
    if _are_tables(value) and depth < _DEEPEST_HEADER:
        return AoT([_table(item, _DEEPEST_HEADER) for item in value])
    if isinstance(value, list) and value and isinstance(value[0], dict | list):
        array = tomlkit.array()
        array.extend(_inline(item) if isinstance(item, dict) else item for item in value)
        return array.multiline(True)
    return value


def _table(values: Document, depth: int) -> Any:
    table = tomlkit.table()
    for key, value in values.items():
        table[key] = _item(value, depth)
    return table


def _inline(values: Document) -> Any:
    table = tomlkit.inline_table()
    table.update({key: _item(value, _DEEPEST_HEADER) for key, value in values.items()})
    return table


def _spaced(after: str, before: str) -> str:
    """A blank line before each new table, where tomlkit leaves none."""
    return re.sub(
        r"(?m)^([^#\n].*\n)(\[\[?[\w.]+\]\]?)$", lambda m: m[0] if m[0] in before else f"{m[1]}\n{m[2]}", after
    )
