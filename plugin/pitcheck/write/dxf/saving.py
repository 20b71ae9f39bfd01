"""Put our additions into a DXF document, in place of any earlier ones, and save it."""

import codecs
import io
from functools import lru_cache
from itertools import chain
from pathlib import Path

from ezdxf.document import Drawing
from ezdxf.lldxf.const import DXF2000, DXF2010
from ezdxf.sections.table import Table

from .entities import BIG_FONT, FONT, PREFIX, STYLE, Additions, Tags, Value

ESCAPE = "pitcheck-cad"
"""The error handler that writes what a code page lacks as CAD does. ezdxf's own writes ³ as a Python escape."""
_END_OF_ENTITIES = "  0\nENDSEC\n"
_FORMS = {
    (code, size): f"{code}\n%.13g\n{code + 10}\n%.13g\n" + f"{code + 20}\n%s\n" * (size - 2)
    for code in (10, 11, 210)
    for size in (2, 3)
}
"""Of a point, by its group code and its number of coordinates."""


def escaped(characters: str) -> str:
    r"""As the \U+57FA that CAD shows as the character."""
    digits = characters.encode("utf-16-be", "surrogatepass").hex().upper()
    return "".join(f"\\U+{digits[start : start + 4]}" for start in range(0, len(digits), 4))


def _escape(error: UnicodeError) -> tuple[str | bytes, int]:
    """A byte that could not be decoded when the drawing was read goes back as it came."""
    assert isinstance(error, UnicodeEncodeError)
    character = error.object[error.start]
    is_byte = "\udc80" <= character <= "\udcff"
    return character.encode("ascii", "surrogateescape") if is_byte else escaped(character), error.start + 1


codecs.register_error(ESCAPE, _escape)


def entity_texts(additions: Additions) -> list[tuple[str, str]]:
    """Each entity's type, and its text after the handles. ezdxf's entity objects take several times as long."""
    return [(str(tags[0][1]), _text(tags[1:])) for tags in additions]


def _text(tags: Tags) -> str:
    return "".join(
        [_FORMS[code, len(value)] % value if type(value) is tuple else _tag(code, value) for code, value in tags]
    )


@lru_cache(maxsize=4096, typed=True)
def _tag(code: int, value: Value) -> str:
    return f"{code}\n{value:.13g}\n" if isinstance(value, float) else f"{code}\n{value}\n"


def remove_additions(document: Drawing) -> None:
    """Delete what lies on our layers in model space."""
    space = document.modelspace()
    for entity in space:
        if entity.dxf.is_supported("layer") and entity.dxf.layer.upper().startswith(PREFIX):
            document.entitydb.delete_entity(entity)
    space.purge()


def save(document: Drawing, additions: Additions, entities: list[tuple[str, str]], path: Path) -> None:
    """Save with our entities last, in the drawing's own version and code page: ezdxf cannot convert its objects.

    R12 has no objects to convert, and no hatches, so it becomes R2010.
    """
    if document.dxfversion < DXF2000:
        document.dxfversion = DXF2010
    _add_tables(document, additions)
    _mend(document)
    owner, handles = document.modelspace().layout_key, [document.entitydb.next_handle() for _ in entities]
    ours = (f"0\n{kind}\n5\n{n}\n330\n{owner}\n{rest}" for n, (kind, rest) in zip(handles, entities, strict=True))
    stream = io.StringIO()
    document.write(stream)
    whole = stream.getvalue()
    end = whole.index("\n" + _END_OF_ENTITIES, whole.index("  0\nSECTION\n  2\nENTITIES\n")) + 1
    with path.open("w", encoding=document.output_encoding, errors=ESCAPE, newline="\r\n") as file:
        file.writelines(chain([whole[:end]], ours, [whole[end:]]))


def _add_tables(document: Drawing, additions: Additions) -> None:
    """A layer or style that is there already keeps what the user has made of it."""
    for name, dashes in additions.linetypes.items():
        if name not in document.linetypes:
            document.linetypes.add(name, [sum(map(abs, dashes)), *dashes])
    if STYLE not in document.styles:
        document.styles.add(STYLE, font=FONT).dxf.bigfont = BIG_FONT
    for name in additions.layers:
        if name not in document.layers:
            document.layers.add(name)


def _mend(document: Drawing) -> None:
    """Give handles to the tables of an R12 file, and write as ^J the line breaks that a binary file's values hold."""
    for table in vars(document.tables).values():
        if isinstance(table, Table) and not table.head.dxf.handle:
            table.set_handle(document.entitydb.next_handle())
    for entity in document.entitydb.values():
        if entity.is_alive:
            values = vars(entity.dxf)
            for name, value in values.items():
                if isinstance(value, str) and ("\n" in value or "\r" in value):
                    values[name] = value.replace("\r", "^M").replace("\n", "^J")
