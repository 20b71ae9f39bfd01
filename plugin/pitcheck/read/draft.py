"""What one file says about a pit, before it is merged with the other files and validated."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from pitcheck_core.model.messages import InputError, KeyPath, Message
from pitcheck_core.model.outline import Point, Vertex
from pitcheck_core.model.provenance import Origin, Unread

Document = dict[str, Any]
"""Plain tables and lists, shaped like the project file and in its units."""


@dataclass(frozen=True)
class Candidate:
    """A ring that could be the pit's outline, in metres, and where it was found."""

    vertices: tuple[Vertex, ...]
    label: str | Message


@dataclass(frozen=True)
class Placed:
    """The keys of a `[segments.X]` table, for whichever segment is nearest to a point."""

    point: Point
    values: Document
    origin: Origin


@dataclass(frozen=True)
class WallSeen:
    """A wall element or label that a file holds, for `inspect` to list."""

    name: str
    top_level: float | None
    toe_level: float | None


@dataclass
class Draft:
    """A partial document with the origin of its values.

    The chosen outline is `data["pit"]["outline"]`; `outlines` lists all candidates, the likeliest first. `origins` are
    keyed by path, where a list item goes by its name if it has one; a table's origin serves for all that it holds.
    Each of `questions` stops a check unless a later file gives the value at its `at`. Each of `unread` lets the check
    run, and leaves the sides that it could bear on incomplete. `scale` is the file's length unit in metres.
    `faults` are those of boreholes, by name; each stops a check only if a segment uses its hole.
    """

    data: Document = field(default_factory=dict)
    origins: dict[KeyPath, Origin] = field(default_factory=dict)
    placed: list[Placed] = field(default_factory=list)
    outlines: list[Candidate] = field(default_factory=list)
    walls: list[WallSeen] = field(default_factory=list)
    warnings: list[Message] = field(default_factory=list)
    assumptions: list[Message] = field(default_factory=list)
    questions: list[InputError] = field(default_factory=list)
    unread: list[Unread] = field(default_factory=list)
    faults: dict[str, InputError] = field(default_factory=dict)
    scale: float = 1.0
    measured_frames: set[str] = field(default_factory=set)
    """The supports whose frames were taken from lines or solids, and not stated."""

    def put(self, at: tuple[str, ...], value: Any, origin: Origin) -> None:
        """Set a value in nested tables, making them as needed."""
        table = self.data
        for key in at[:-1]:
            table = table.setdefault(key, {})
        table[at[-1]] = value
        self.origins[at] = origin

    def append(self, key: str, item: Document, origin: Origin) -> None:
        """Add an item to a top-level list, such as the boreholes."""
        items = self.data.setdefault(key, [])
        self.origins[key, item_key(item, len(items))] = origin
        items.append(item)


def item_key(item: object, index: int) -> str | int:
    """How a list item is known in a path."""
    name = item.get("name") if isinstance(item, Mapping) else None
    return name if isinstance(name, str) and name else index


def look_up(data: Any, at: KeyPath) -> Any:
    """The value at a path, or None."""
    for key in at:
        if data is None:
            break
        if isinstance(data, list | tuple):
            data = next((item for index, item in enumerate(data) if key in (item_key(item, index), index)), None)
        else:
            data = data.get(key) if isinstance(data, Mapping) else None
    return data
