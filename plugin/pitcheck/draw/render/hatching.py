"""A pattern's strokes as plain lines, for renderers that have no patterns of their own."""

import math

import numpy as np

from pitcheck_core.model.exhibits import Floats

from ..model.figure import Box
from ..model.pens import Pattern, Stroke


def period(pattern: Pattern, stroke: Stroke) -> float:
    """The distance along a stroke at which its tile repeats."""
    return pattern.size * (math.sqrt(2) if stroke.angle % 90 else 1.0)


def hatch_lines(pattern: Pattern, box: Box) -> Floats:
    """The strokes of every tile that reaches into the box, as an array of (start, end) points."""
    size = pattern.size
    xs, ys = (np.arange(low // size - 1, high // size + 2) * size for low, high in (box[::2], box[1::2]))
    tiles = np.empty((len(ys), len(xs), 1, 1, 2))
    tiles[:, :, 0, 0, 0], tiles[:, :, 0, 0, 1] = xs, ys[:, None]
    strokes = []
    for stroke in pattern.strokes:
        length, angle = stroke.length or period(pattern, stroke), math.radians(stroke.angle)
        strokes.append([stroke[:2], (stroke.x + length * math.cos(angle), stroke.y + length * math.sin(angle))])
    lines: Floats = (tiles + np.array(strokes)).reshape(-1, 2, 2)
    return lines


def strokes_across(pattern: Pattern, box: Box) -> Floats:
    """Those that reach into the box. An unbroken stroke is one line, and not a piece for each tile."""
    short = pattern._replace(strokes=tuple(stroke for stroke in pattern.strokes if stroke.length))
    parts = [_unbroken(stroke, pattern.size, box) for stroke in pattern.strokes if not stroke.length]
    lines: Floats = np.concatenate([*parts, hatch_lines(short, box)] if short.strokes else parts)
    low, high = np.minimum(lines[:, 0], lines[:, 1]), np.maximum(lines[:, 0], lines[:, 1])
    return lines[(high[:, 0] > box.left) & (high[:, 1] > box.bottom) & (low[:, 0] < box.right) & (low[:, 1] < box.top)]


def _unbroken(stroke: Stroke, size: float, box: Box) -> Floats:
    """From the bottom of the box to its top; level ones from side to side."""
    if stroke.angle % 180 == 0:
        first, last = ((side - stroke.y) // size for side in (box.bottom, box.top))
        ys = stroke.y + size * np.arange(first, last + 1)
        return np.asarray(ys[:, None, None] * (0.0, 1.0) + np.array([(box.left, 0.0), (box.right, 0.0)]))
    lean = round(1 / math.tan(math.radians(stroke.angle)))
    foot, run = stroke.x + lean * (box.bottom - stroke.y), lean * box.height
    first, last = ((side - foot) // size for side in (box.left - max(run, 0), box.right - min(run, 0)))
    xs = foot + size * np.arange(first, last + 1)
    return np.asarray(xs[:, None, None] * (1.0, 0.0) + np.array([(0.0, box.bottom), (run, box.top)]))
