"""Words, paragraphs and fields as WordprocessingML. Every text is escaped here."""

import zlib
from functools import lru_cache
from html import escape

from ...draw.model.lettering import printable
from ..report.blocks import Below, Link, Status, Words
from ..report.formula import Name

TAB = "<w:r><w:tab/></w:r>"
_STATUS_STYLES = {"pass": "Pass", "fail": "Fail", "not_checked": "Open", "incomplete": "Open"}


def safe(words: str) -> str:
    """Text that stays text, without the control characters that XML forbids."""
    return escape(printable(words))


def run(words: str, properties: str = "") -> str:
    """Words in one style."""
    if not words:
        return ""
    start = f"<w:r><w:rPr>{properties}</w:rPr>" if properties else "<w:r>"
    return f'{start}<w:t xml:space="preserve">{safe(words)}</w:t></w:r>'


@lru_cache(maxsize=4096)
def runs(words: Words) -> str:
    """Words with their styles and links."""
    match words:
        case str():
            return run(words)
        case tuple():
            return "".join(map(runs, words))
        case Name():
            return (
                run(words.prefix) + run(words.letter, "<w:i/>") + run(words.index, '<w:vertAlign w:val="subscript"/>')
            )
        case Below():
            return "<w:r><w:br/></w:r>" + run(words.words, '<w:rStyle w:val="Lesser"/>')
        case Link():
            return link(run(words.words), words.target)
        case Status():
            style = None if words.advisory else _STATUS_STYLES.get(words.verdict)
            shown = run(words.words.replace(" ", "\u00a0", 1), f'<w:rStyle w:val="{style}"/>' if style else "")
            return link(shown, words.target) if words.target else shown


def bookmark_name(anchor: str) -> str:
    """Word allows forty letters, digits and underscores, and hides a name that begins with one."""
    return f"_Ref{zlib.crc32(anchor.encode())}"


def link(content: str, anchor: str) -> str:
    """Runs that lead to a part."""
    return f'<w:hyperlink w:anchor="{bookmark_name(anchor)}">{content}</w:hyperlink>'


def paragraph(content: str, style: str, properties: str = "") -> str:
    """Runs in a paragraph of a style."""
    return f'<w:p><w:pPr><w:pStyle w:val="{style}"/>{properties}</w:pPr>{content}</w:p>'


def field_start(code: str) -> str:
    """A field's code, to be followed by what it shows until Word updates it, and then by `FIELD_END`."""
    return (
        '<w:r><w:fldChar w:fldCharType="begin"/></w:r>'
        f'<w:r><w:instrText xml:space="preserve"> {code} </w:instrText></w:r>'
        '<w:r><w:fldChar w:fldCharType="separate"/></w:r>'
    )


FIELD_END = '<w:r><w:fldChar w:fldCharType="end"/></w:r>'


def field(code: str, shown: str = "") -> str:
    """A whole field."""
    return field_start(code) + run(shown) + FIELD_END
