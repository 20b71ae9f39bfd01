"""report.docx: the report for a design office to edit, sign and hand in.

The XML is written as text, since building the tens of thousands of cells of a large pit as objects takes many seconds.
"""

from functools import cache
from importlib.resources import files
from pathlib import Path
from string import Template
from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipFile, ZipInfo

from pitcheck_core.model.results import Results

from ...text import Text
from ...version import __version__
from ..report import outline
from ..report.blocks import Report
from ..report.short import short_outline
from .body import Body
from .front import contents, cover
from .pictures import Pictures
from .runs import paragraph, run, safe
from .sections import COVER, page_number, section

_WORD_PARTS = ("document", "styles", "numbering", "settings", "fontTable", "theme", "header")
_PARTS = {
    "[Content_Types].xml": "types.xml",
    "_rels/.rels": "package-relationships.xml",
    "docProps/core.xml": "core.xml",
    "word/_rels/document.xml.rels": "document-relationships.xml",
    **{f"word/{name}.xml": f"{name}.xml" for name in _WORD_PARTS},
}
"""Each part of the package, with its template."""
_CHAPTERS = "<chapters/>"
_FOOTER = "application/vnd.openxmlformats-officedocument.wordprocessingml.footer+xml"
_RELATION = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"


def write_docx(results: Results, folder: Path, stem: str, text: Text) -> None:
    """Write report.docx: the same bytes for the same results."""
    _write(outline(results, text), folder / "report.docx", text.in_words())


def write_short(results: Results, folder: Path, stem: str, text: Text) -> None:
    """Write report.short.docx, the form for submission."""
    _write(short_outline(results, text), folder / "report.short.docx", text.in_words())


def _write(report: Report, file: Path, text: Text) -> None:
    pictures = Pictures(text)
    body = Body(pictures, text)
    front = "".join(cover(report, pictures, body, text))
    *others, last = report.chapters
    # A large pit's text is hundreds of megabytes, so it is encoded by chapters and never joined.
    chapters = [_closed("".join(body.blocks([each])), section(n)).encode() for n, each in enumerate(others, start=1)]
    chapters.append(("".join(body.blocks([last])) + section(len(report.chapters))).encode())
    notice = paragraph(run(text("report.cover.no_font")), "Result") if pictures.lacks_font else ""
    front = _closed(front, COVER) + _closed("".join(contents(report, text)) + notice, section(0))
    footers = [f"footer{number}" for number in range(len(chapters) + 1)]
    related = [(name, "image", f"media/{name}.png") for name in pictures.files.values()]
    related += [(name, "footer", f"{name}.xml") for name in footers]
    blanks = {
        "body": front + _CHAPTERS,
        "related": "".join(
            f'<Relationship Id="{n}" Type="{_RELATION}/{kind}" Target="{to}"/>' for n, kind, to in related
        ),
        "footers": "".join(f'<Override PartName="/word/{name}.xml" ContentType="{_FOOTER}"/>' for name in footers),
        "name": safe(report.name),
        "title": safe(report.title),
        "office": safe(f"{report.office.name} · " if report.office.name else ""),
        "version": __version__,
        "language": "zh-CN" if text.language == "zh" else "en-GB",
    }
    with ZipFile(file, "w", ZIP_DEFLATED, compresslevel=3) as package:
        for name, template in _PARTS.items():
            before, holds_chapters, after = _template(template).substitute(blanks).partition(_CHAPTERS)
            with package.open(name, "w") as part:  # dated 1980, like the others
                part.writelines([before.encode(), *(chapters if holds_chapters else ()), after.encode()])
        for number, name in enumerate(footers):
            footer = _template("footer.xml").substitute(blanks, page=page_number(number))
            package.writestr(ZipInfo(f"word/{name}.xml"), footer, ZIP_DEFLATED)
        for png, name in pictures.files.items():
            package.writestr(ZipInfo(f"word/media/{name}.png"), png, ZIP_STORED)


def _closed(content: str, properties: str) -> str:
    """A section's properties go in its last paragraph, since an empty one of their own might begin a page."""
    before, end, after = content.rpartition("</w:pPr>")
    return before + properties + end + after


@cache
def _template(name: str) -> Template:
    return Template((files(__name__) / "parts" / name).read_text(encoding="utf-8"))
