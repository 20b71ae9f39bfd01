"""Figures as PNG and PDF, through matplotlib's renderers and without its global state."""

import io
import warnings
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import cache, lru_cache
from itertools import chain, groupby, pairwise
from typing import Any, cast

import matplotlib
import numpy as np
from matplotlib.artist import Artist
from matplotlib.backend_bases import GraphicsContextBase, RendererBase
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.colors import to_rgba
from matplotlib.font_manager import FontProperties
from matplotlib.path import Path
from matplotlib.textpath import text_to_path
from matplotlib.transforms import Affine2D, TransformedPath
from numpy.typing import NDArray
from PIL import Image

from ..model.figure import SHARE, Area, Box, Circle, Figure, Label, Line, Points
from ..model.lettering import EM, text_width
from ..model.pens import Pen
from .fonts import families_for
from .hatching import strokes_across

MARGIN = 2.0
INCH = 25.4
POINTS = 72 / INCH
LONGEST_SIDE = 12000
"""In pixels; a larger figure gets a lower resolution."""
_WHITE = 0xFFFFFFFF
_MOVE, _LINE, _CLOSE = (bytes([code]) for code in (Path.MOVETO, Path.LINETO, Path.CLOSEPOLY))
_rgba = cache(to_rgba)


def to_png(figure: Figure, dpi: float = 200, box: Box | None = None, *, small: bool = False) -> bytes:
    """The figure, or the part of it in `box`, on white. A `small` file has 256 colours, and is quicker to make."""
    box = box or figure.box.grown(MARGIN)
    dpi = min(dpi, LONGEST_SIDE * INCH / max(box.width, box.height))
    width, height = (max(int(side / INCH * dpi + 1e-8), 1) for side in (box.width, box.height))
    renderer = RendererAgg(width, height, dpi)
    pixels = np.asarray(renderer.buffer_rgba())
    pixels.fill(255)
    with _any_letters():
        _Painter(figure, box).draw(renderer)
    file = io.BytesIO()
    picture = _with_palette(pixels) if small else Image.fromarray(pixels).convert("RGB")
    picture.save(file, "PNG", dpi=(dpi, dpi), compress_level=2 if small else 6)
    return file.getvalue()


def _with_palette(pixels: NDArray[np.uint8]) -> Image.Image:
    """Each run of one colour is quantized once. The paper is left out, or it would be blended with its palest marks."""
    packed = pixels.view(np.uint32).ravel()
    ends = np.append(np.flatnonzero(packed[1:] != packed[:-1]), packed.size - 1)
    runs = packed[ends]
    inked = np.flatnonzero(runs != _WHITE)
    indices, colours = np.zeros(len(runs), np.uint8), [255, 255, 255]
    if len(inked):
        strip = Image.frombytes("RGB", (len(inked), 1), runs[inked].tobytes(), "raw", "RGBX")
        strip = strip.quantize(255, Image.Quantize.FASTOCTREE)
        indices[inked] = np.frombuffer(strip.tobytes(), np.uint8) + 1
        colours += (strip.getpalette() or [])[: 3 * 255]
    picture = Image.fromarray(indices.repeat(np.diff(ends, prepend=-1)).reshape(pixels.shape[:2]))
    picture.putpalette(colours)
    return picture


def to_pdf(figures: Iterable[Figure], title: str = "") -> bytes:
    """One page for each figure, exactly its size, so that it prints to scale. The text can be searched."""
    from matplotlib.backends.backend_pdf import PdfPages
    from matplotlib.figure import Figure as Page

    file = io.BytesIO()
    with _settings(), PdfPages(file, metadata={"Title": title, "Creator": "pitcheck", "CreationDate": None}) as pages:
        for figure in figures:
            page = Page(figsize=(figure.box.width / INCH, figure.box.height / INCH), facecolor="white")
            page.add_artist(_Painter(figure, figure.box))
            pages.savefig(page)
    return file.getvalue()


@contextmanager
def _settings() -> Iterator[None]:
    settings = matplotlib.rc_context({"pdf.fonttype": 42, "text.hinting": "none", "savefig.bbox": None})
    with settings, _any_letters():
        yield


@contextmanager
def _any_letters() -> Iterator[None]:
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        yield


def _pixels(renderer: RendererBase) -> float:
    """To a millimetre."""
    return cast(float, renderer.points_to_pixels(POINTS))


def _path(lines: Iterable[tuple[Points, bool]]) -> Path:
    """Of polylines, each with whether it is closed."""
    vertices: list[Sequence[float]] = []
    codes = bytearray()
    for points, closed in lines:
        vertices += (*points, points[0]) if closed else points
        codes += _MOVE + _LINE * (len(points) - 1) + _CLOSE * closed
    return Path(np.fromiter(chain.from_iterable(vertices), float).reshape(-1, 2), np.frombuffer(codes, Path.code_type))


def _context(renderer: RendererBase, pen: Pen, stroked: bool) -> GraphicsContextBase:
    """The pixel renderer's are kept, since it changes nothing in them. They may not be clipped."""
    return _kept_context(pen, stroked) if isinstance(renderer, RendererAgg) else _new_context(renderer, pen, stroked)


@cache
def _kept_context(pen: Pen, stroked: bool) -> GraphicsContextBase:
    return _new_context(RendererBase(), pen, stroked)


def _new_context(renderer: RendererBase, pen: Pen, stroked: bool) -> GraphicsContextBase:
    context = renderer.new_gc()
    context.set_foreground(pen.ink.colour)
    context.set_linewidth(pen.width * POINTS * stroked)
    context.set_snap(False)
    if pen.dashes:
        context.set_dashes(0, [dash * POINTS for dash in pen.dashes])
    return context


def _winding(ring: Points, counter_clockwise: bool) -> Points:
    area = sum(a[0] * b[1] - a[1] * b[0] for a, b in pairwise([*ring, ring[0]]))
    return ring if (area > 0) == counter_clockwise else ring[::-1]


@cache
def _font(families: tuple[str, ...], size: float) -> FontProperties:
    return FontProperties(family=list(families), size=size)


@cache
def _glyph(families: tuple[str, ...], letter: str) -> tuple[Path, float]:
    """A letter's outline and advance, in ems. The advance is how far it pushes the letter after it."""
    font, em = _font(families, text_to_path.FONT_SCALE), text_to_path.FONT_SCALE
    pushed, alone = (text_to_path.get_text_path(font, words)[0] for words in (f"{letter}|", "|"))
    vertices, codes = text_to_path.get_text_path(font, letter)
    outline = Path(np.reshape(vertices, (-1, 2)) / em, np.array(codes, Path.code_type))
    return outline, float(pushed[-2][0] - alone[-2][0]) / em


@lru_cache(maxsize=2048)
def _lettering(families: tuple[str, ...], words: str) -> tuple[Path, float]:
    """A line of text and its width, in ems, from outlines that are kept: many times quicker than setting it anew."""
    outlines, advances = zip(*(_glyph(families, letter) for letter in words), strict=True)
    vertices = np.concatenate([outline.vertices for outline in outlines])
    vertices[:, 0] += np.repeat(np.cumsum(advances) - advances, [len(outline) for outline in outlines])
    return Path(vertices, np.concatenate([outline.codes for outline in outlines])), sum(advances)


class _Painter(Artist):
    """One artist for a whole figure, which is many times quicker than one for each mark."""

    def __init__(self, figure: Figure, box: Box) -> None:
        super().__init__()
        self._marks = list(figure.marks(-box.left, -box.bottom))
        letters = {letter for mark, _, _ in self._marks if isinstance(mark, Label) for letter in mark.text}
        self._families = families_for(letters)
        self._clips: list[TransformedPath] = []

    def draw(self, renderer: RendererBase) -> None:
        """Paint every mark. Lines that follow each other with one pen are one path."""
        scale, pixels = _pixels(renderer), isinstance(renderer, RendererAgg)
        placed = cache(lambda x, y: Affine2D.from_values(scale, 0, 0, scale, x * scale, y * scale))
        for (kind, pen, x, y), run in groupby(self._marks, lambda one: (type(one[0]), one[0].pen, one[1], one[2])):
            marks: list[Any] = [mark for mark, _, _ in run]
            if kind is Area:
                for area in marks:
                    self._area(renderer, area, placed(x, y))
                continue
            context = _context(renderer, pen, stroked=not (pixels and kind is Label))
            if kind is Line:
                renderer.draw_path(context, _path((line.points, line.closed) for line in marks), placed(x, y))
            for mark in () if kind is Line else marks:
                if kind is Circle:
                    renderer.draw_path(context, Path.circle((mark.x, mark.y), mark.radius), placed(x, y))
                elif mark.text.strip():
                    letter = self._outline if pixels else self._write
                    letter(renderer, context, mark, (mark.x + x) * scale, (mark.y + y) * scale)
            context.restore()

    def _area(self, renderer: RendererBase, area: Area, transform: Affine2D) -> None:
        outline = _path((_winding(ring, index == 0), True) for index, ring in enumerate(area.rings))
        if area.wash:
            context = _context(renderer, area.pen, stroked=False)
            renderer.draw_path(context, outline, transform, _rgba(area.pen.ink.colour, area.wash))
            context.restore()
        if area.pattern:
            # Two pixels beyond the pen's width, a stroke leaves no trace, and painting it would still take time.
            lines = strokes_across(area.pattern, area.box.grown(area.pen.width + 2 / _pixels(renderer)))
            context = _new_context(renderer, area.pen, stroked=True)
            # The renderers know a clipping path by its address, so none may be freed while the page is drawn.
            self._clips.append(TransformedPath(outline, transform))
            context.set_clip_path(self._clips[-1])
            codes = np.full((len(lines), 2), (Path.MOVETO, Path.LINETO), Path.code_type)
            renderer.draw_path(context, Path(lines.reshape(-1, 2), codes.ravel()), transform)
            context.restore()

    def _outline(self, renderer: RendererBase, context: GraphicsContextBase, label: Label, x: float, y: float) -> None:
        """Text for a picture, where it need not be searched."""
        path, width = _lettering(self._families, label.text)
        size = _pixels(renderer) * min(label.size * EM, text_width(label.text, label.size) / max(width, 0.1))
        back = size * width * SHARE[label.align]
        rows = ((0, -size, x), (size, 0, y - back)) if label.turned else ((size, 0, x - back), (0, size, y))
        renderer.draw_path(context, path, Affine2D(np.array([*rows, (0, 0, 1.0)])), _rgba(label.pen.ink.colour))

    def _write(self, renderer: RendererBase, context: GraphicsContextBase, label: Label, x: float, y: float) -> None:
        """Text in a font that is wider than we allowed for is made smaller."""
        size = label.size * EM * POINTS
        width = renderer.get_text_width_height_descent(label.text, _font(self._families, size), False)[0]
        room = _pixels(renderer) * text_width(label.text, label.size)
        if width > 1.02 * room:
            size, width = round(size * room / width, 1), room
        back = width * SHARE[label.align]
        x, y = (x, y - back) if label.turned else (x - back, y)
        if renderer.flipy():
            y = renderer.get_canvas_width_height()[1] - y
        renderer.draw_text(context, x, y, label.text, _font(self._families, size), 90 if label.turned else 0)
