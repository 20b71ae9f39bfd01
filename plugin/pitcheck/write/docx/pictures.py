"""Figures as PNG pictures in the text."""

from weakref import WeakKeyDictionary

from pitcheck_core.model.messages import InputError

from ...draw.model.figure import Figure, Label, Placed
from ...draw.render.raster import MARGIN, to_png
from ...text import Text
from ..report.blocks import WIDTH, Picture
from .runs import safe

DPI = 170
TALLEST = 215.0
_EMU = 36000
"""To the millimetre."""


class Pictures:
    """Draws figures, and keeps each different file once. Without a Chinese font it letters them in English."""

    def __init__(self, text: Text) -> None:
        self._text, self._count = text, 0
        self.files: dict[bytes, str] = {}
        """The name of each file, which is also the id of the document's relationship to it."""
        self.lacks_font = False
        self._painted: WeakKeyDictionary[Figure, bytes] = WeakKeyDictionary()

    def run(self, picture: Picture) -> str:
        """The picture at its own size, or as large as fits the page; nothing where the figure is empty."""
        figure = _latin(picture.draw(Text("en"))) if self.lacks_font else picture.draw(self._text)
        if not figure.items:
            return ""
        box = figure.box.grown(MARGIN)
        scale = min(WIDTH / box.width, TALLEST / box.height, 1.0)
        try:
            png = self._painted[figure] = self._painted.get(figure) or to_png(figure, DPI * scale, small=True)
        except InputError:
            if self.lacks_font:
                raise
            self.lacks_font = True
            return self.run(picture)
        return self.inline(png, box.width * scale, box.height * scale, picture.caption)

    def inline(self, png: bytes, width: float, height: float, description: str) -> str:
        """A picture of this size, in millimetres."""
        self._count += 1
        name = self.files.setdefault(png, f"image{len(self.files) + 1}")
        size = f'cx="{round(width * _EMU)}" cy="{round(height * _EMU)}"'
        return (
            f'<w:r><w:drawing><wp:inline distT="0" distB="0" distL="0" distR="0"><wp:extent {size}/>'
            f'<wp:docPr id="{self._count}" name="Figure {self._count}" descr="{safe(description)}"/>'
            '<a:graphic><a:graphicData uri="http://schemas.openxmlformats.org/drawingml/2006/picture"><pic:pic>'
            f'<pic:nvPicPr><pic:cNvPr id="{self._count}" name="{name}.png"/><pic:cNvPicPr/></pic:nvPicPr>'
            f'<pic:blipFill><a:blip r:embed="{name}"/><a:stretch><a:fillRect/></a:stretch></pic:blipFill>'
            f'<pic:spPr><a:xfrm><a:off x="0" y="0"/><a:ext {size}/></a:xfrm>'
            '<a:prstGeom prst="rect"><a:avLst/></a:prstGeom></pic:spPr>'
            "</pic:pic></a:graphicData></a:graphic></wp:inline></w:drawing></w:r>"
        )


def _latin(figure: Figure) -> Figure:
    """The figure with ? for each Chinese character of the user's names."""
    plain = Figure()
    for mark, x, y in figure.marks():
        if isinstance(mark, Label):
            mark = mark._replace(text="".join("?" if letter >= "\u2e80" else letter for letter in mark.text))
        plain.add(Placed(Figure(mark), x, y))
    return plain
