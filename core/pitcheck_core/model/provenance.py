"""Where a pit's values came from."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Literal

from .messages import KeyPath, Message


@dataclass(frozen=True)
class Origin:
    """A file's name and a place in it."""

    file: str
    place: str | Message | None = None


@dataclass(frozen=True)
class SourceFile:
    """A file that was read. `drawing` is the one that results are written back into: a DXF, DWG or IFC."""

    role: Literal["project", "drawing", "data"]
    path: str
    sha256: str


@dataclass(frozen=True, kw_only=True)
class Unread:
    """A text, object or cell that a reader saw and could not use, and that could change a side's design.

    `handle` is how its file knows it: a DXF handle, a GlobalId, a cell. `point` is in plan, in metres. Items of one
    `kind`, such as "layer:NOTES", are one question. A reader that gives no `segments` means the side nearest to
    `point`, or else every side. `about` are the keys that it could change, as a segment's table or the top level has
    them: a project file that gives them all has answered it. `ignore` knows it by its `aliases` too.
    """

    text: str
    origin: Origin
    why: Message
    handle: str = ""
    point: tuple[float, float] | None = None
    kind: str = ""
    segments: tuple[str, ...] = ()
    about: tuple[KeyPath, ...] = ()
    aliases: tuple[str, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Provenance:
    """What the readers know beyond the values themselves.

    A segment's own values have their origins under ("segments", name), whichever table they were written in.
    `scale` is the drawing's unit in metres. `options` are the project file's tables that say how the drawing is read.
    Each of `unread` leaves its segments incomplete. The user `ignored` others, or `answered` them with values.
    """

    files: tuple[SourceFile, ...] = ()
    origins: Mapping[KeyPath, Origin] = field(default_factory=dict)
    scale: float = 1.0
    options: Mapping[str, Mapping[str, object]] = field(default_factory=dict)
    warnings: tuple[Message, ...] = ()
    assumptions: tuple[Message, ...] = ()
    unread: tuple[Unread, ...] = ()
    ignored: tuple[Unread, ...] = ()
    answered: tuple[Unread, ...] = ()

    @property
    def drawing(self) -> SourceFile | None:
        """The drawing or model that was read, if any."""
        return next((file for file in self.files if file.role == "drawing"), None)


def origin_of(origins: Mapping[KeyPath, Origin], at: KeyPath) -> Origin | None:
    """The origin of a value, or else of the nearest table that holds it."""
    while (origin := origins.get(at)) is None and at:
        at = at[:-1]
    return origin


def by_kind(items: Iterable[Unread]) -> list[list[Unread]]:
    """Unread items as questions: those of one kind together, and each that has no kind alone."""
    groups: dict[object, list[Unread]] = {}
    for item in items:
        groups.setdefault(item.kind or item, []).append(item)
    return list(groups.values())


def name_of(question: list[Unread]) -> str:
    """What `ignore` takes to dismiss the items of one question, and no more of their kind than need be."""
    return question[0].kind if len(question) > 1 else question[0].handle or question[0].text
