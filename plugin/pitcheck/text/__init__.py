"""Every text that a user reads, in Chinese and English, from the TOML catalogues beside this file.

An entry is a table with `en` and `zh`. Its blanks are `str.format` fields. An error's entry holds a pair in each
language: the cause, then the remedy.
"""

import locale
import os
import re
import tomllib
from collections.abc import Iterator, Mapping
from functools import cache
from pathlib import Path
from typing import Any, Literal

from pitcheck_core.model.messages import InputError, KeyPath, Message
from pitcheck_core.model.provenance import Origin

from .keys import KEY_BLANKS, name_keys

Language = Literal["zh", "en"]
LANGUAGES: tuple[Language, ...] = ("zh", "en")

_FOLDER = Path(__file__).parent
_APART = bytes.maketrans(b'[].="{},', b" " * 8)
_SHARED_SYMBOLS = (
    dict.fromkeys(("strut", "waling", "post", "bracing"), "members")
    | {"raker": "raker"}
    | {
        "wall_rear_bending": "wall_bending",
        **dict.fromkeys(("wall_rear_shear", "wall_beam_shear"), "wall_shear"),
        **dict.fromkeys(("nail_facing_punching", "nail_facing_bending", "nail_anchor_free_length"), "nail_pullout"),
        "overall_slip_crust": "overall_slip_cracked",
        "wall_ring_buckling": "wall_hoop",
    }
)
"""Checks and tables that share their symbols, by their ids or the first word of them."""
_VERBATIM = ("cli.", "template.", "field.", "form.", "key.", "symbol.", "choice.")
"""Texts that are labels themselves, or that show what to type."""


def default_language() -> Language:
    """PITCHECK_LANG, else Chinese on a Chinese system, else English."""
    variables = ("PITCHECK_LANG", "LC_ALL", "LC_MESSAGES", "LANG")
    name = next((os.environ[variable] for variable in variables if os.environ.get(variable)), None)
    return "zh" if (name or locale.getlocale()[0] or "").lower().startswith(("zh", "chinese")) else "en"


def entries(table: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, Mapping[str, Any]]]:
    """A catalogue's entries under their dotted keys."""
    if "en" in table:
        yield prefix[:-1], {language: table[language] for language in LANGUAGES}
    for name, child in table.items():
        if isinstance(child, dict):
            yield from entries(child, f"{prefix}{name}.")


@cache
def catalogue(name: str) -> dict[str, Mapping[str, Any]]:
    """The entries of one catalogue."""
    return dict(entries(tomllib.loads(_source(name).decode())))


@cache
def _source(name: str) -> bytes:
    return b"\n" + (_FOLDER / f"{name}.toml").read_bytes()


@cache
def _holding(word: str) -> tuple[str, ...]:
    """The catalogues with a table that begins with this word, found without parsing them; first the one so named."""
    starts = (f"\n[{word}]".encode(), f"\n[{word}.".encode())
    names = sorted(catalogue_names(), key=lambda name: name != word)
    return tuple(name for name in names if any(start in _source(name) for start in starts))


@cache
def _holding_both(first: str, last: str) -> tuple[str, ...]:
    return tuple(name for name in _holding(first) if last.encode() in _words(name))


@cache
def _words(name: str) -> frozenset[bytes]:
    return frozenset(_source(name).translate(_APART).split())


@cache
def catalogue_names() -> tuple[str, ...]:
    """Every catalogue."""
    return tuple(sorted(file.stem for file in _FOLDER.glob("*.toml")))


@cache
def find_entry(key: str) -> Mapping[str, Any] | None:
    """A key's entry. Only the catalogues that could hold it are parsed."""
    names = _holding_both(key.partition(".")[0], key.rpartition(".")[2])
    return next((catalogue(name)[key] for name in names if key in catalogue(name)), None)


@cache
def field_labels() -> dict[str, list[Mapping[str, Any]]]:
    """The labels of each key of the project file, one for each class that has its own."""
    labels: dict[str, list[Mapping[str, Any]]] = {}
    for name in _holding("field"):
        for key, entry in catalogue(name).items():
            if key.startswith("field."):
                labels.setdefault(key.rpartition(".")[2], []).append(entry)
    return labels


@cache
def _chinese_labels(key: str) -> tuple[str, ...]:
    """What the trade calls a key, a table, a check under [limits], or one of a key's choices: `wall_model.jgj`."""
    tables = ("field", "form", "key", "choice", "form.DrawingOptions", "form.Stage", "form.Plan", "check", "method")
    general = [find_entry(f"{table}.{key}") for table in tables]
    found = (*filter(None, general[:4]), *field_labels().get(key, ()), *filter(None, general[4:]))
    return tuple(entry["zh"].partition(" | ")[0] for entry in found)


@cache
def _template(key: str, language: Language, keyed: bool) -> str:
    if (found := find_entry(key)) is None:
        raise KeyError(key)
    template = (" " if language == "en" else "").join([entry] if isinstance(entry := found[language], str) else entry)
    return template if language == "en" or key.startswith(_VERBATIM) else name_keys(template, _chinese_labels, keyed)


@cache
def _symbol_key(scope: str, symbol: str) -> str:
    stem = re.sub(r"_?\d+$", "", symbol)
    family = _SHARED_SYMBOLS.get(scope) or _SHARED_SYMBOLS.get(scope.partition("_")[0], scope)
    keys = (f"symbol.{scope}.{symbol}", f"symbol.{family}.{symbol}", f"symbol.{symbol}", f"symbol.{scope}.{stem}")
    return next((key for key in keys if find_entry(key)), keys[0])


def _label_keys(at: KeyPath) -> Iterator[str]:
    """Where a key's label may be. A table is named after its class: `soils` holds `Soil`."""
    for table in reversed(at[:-1]):
        owner = str(table).title().replace("_", "")
        yield from (f"field.{name}.{at[-1]}" for name in (owner, owner.removesuffix("s"), owner.removesuffix("es")))
    yield from (f"{prefix}.{at[-1]}" for prefix in ("key", "field", "field.Shoring"))


def key_path(at: KeyPath) -> str:
    """A place in the project file, with list items counted from 1: `stages[2].dig_to`."""
    return "".join(f"[{part + 1}]" if isinstance(part, int) else f".{part}" for part in at).removeprefix(".")


class _Number(float):
    """A float that prints briefly unless its blank says how."""

    def __format__(self, spec: str) -> str:
        return format(float(self) + 0.0, spec or (".10g" if abs(self) >= 1e4 else ".6g"))


class Text:
    """The catalogue in one language: `text("verdict.pass")`, `text("stage.dig", level=-9.0)` or `text(message)`.

    Chinese names a key of the project file by its label, and while it is `keyed` gives the key after it.
    """

    def __init__(self, language: Language | None = None, *, keyed: bool = True) -> None:
        self.language = language or default_language()
        self.keyed = keyed

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Text) and (self.language, self.keyed) == (other.language, other.keyed)

    def __hash__(self) -> int:
        return hash((self.language, self.keyed))

    def in_words(self) -> "Text":
        """The same language for a report or a sheet, whose reader has no project file."""
        return Text(self.language, keyed=False)

    def __call__(self, message: str | Message, /, **values: object) -> str:
        key, values = (message, values) if isinstance(message, str) else (message.key, message.values)
        template = _template(key, self.language, self.keyed)
        if not values:
            return template.format() if "{" in template else template
        blanks = {name: self._value(value) for name, value in values.items()}
        if self.language == "zh" and not key.startswith(_VERBATIM):
            for name in (name for name in KEY_BLANKS if name in blanks and f"{{{name}}} =" not in template):
                if re.fullmatch(r"[a-z_0-9、]+", keys := str(blanks[name])):
                    blanks[name] = name_keys(keys, _chinese_labels, self.keyed)
        return template.format_map(blanks)

    def _value(self, value: object) -> object:
        if isinstance(value, str):
            return value
        if isinstance(value, Message):
            return self(value)
        if isinstance(value, (tuple, list)):
            return self("list.separator").join(format(self._value(item)) for item in value)
        return _Number(value) if isinstance(value, float) else value

    def name(self, name: str | Message) -> str:
        """A user's own name as it stands, or one of ours in this language."""
        return name if isinstance(name, str) else self(name)

    def symbol(self, scope: str, symbol: str) -> str:
        """What a symbol means in this check, table or chart, or else everywhere. Numbered symbols share an entry."""
        return self(_symbol_key(scope, symbol))

    def origin(self, origin: Origin) -> str:
        """A file and the place in it."""
        return origin.file if origin.place is None else f"{origin.file}: {self.name(origin.place)}"

    def key(self, at: KeyPath, shown: str) -> str:
        """A key of the project file, which in Chinese stands beside its label: 坑底标高（floor_level）."""
        if self.language == "en" or not at:
            return shown
        entry = next(filter(None, map(find_entry, _label_keys(at))), None) or field_labels().get(shown, [None])[0]
        return self("key.labelled", label=entry[self.language].partition(" | ")[0], key=shown) if entry else shown

    def error(self, error: InputError) -> str:
        """File, place, cause and remedy."""
        message = error.message
        if message.key in ("input.missing", "input.out_of_range"):
            message = Message(message.key, **message.values | {"name": self.key(error.at, str(message.values["name"]))})
        place = self.name(error.place) if error.place else ""
        where = [error.file or "", place, key_path(error.at)]
        return ": ".join([*dict.fromkeys(part for part in where if part), self(message)])
