"""Diagrams: values that vary linearly between levels. Levels run downward, and repeat where a value jumps."""

from typing import NamedTuple

import numpy as np

from .arrays import Floats


class Thrust(NamedTuple):
    """A diagram's area, and its moment about a level, positive for pressure below that level."""

    force: float
    moment: float


def ends(levels: Floats) -> Floats:
    """The top and bottom of each interval between distinct levels: a, b, b, c, c, d."""
    return levels.repeat(2)[1:-1]


def sample(level: Floats, values: Floats, intervals: Floats) -> Floats:
    """The diagram at the `ends` of intervals that cross none of its jumps, each end seen from inside its interval.

    Beyond its own levels a diagram is zero. `values` may have a row for each of several diagrams.
    """
    middle = ((intervals[::2] + intervals[1::2]) / 2).repeat(2)
    lower = np.minimum(np.maximum((-level).searchsorted(-middle), 1), len(level) - 1)
    height = level[lower - 1] - level[lower]
    share = (level[lower - 1] - intervals) / np.where(height > 0, height, 1.0)
    inside = (middle < level[0]) & (middle > level[-1])
    above = values.take(lower - 1, axis=-1)
    return np.where(inside, above + share * (values.take(lower, axis=-1) - above), 0.0)


def value_at(level: Floats, values: Floats, at: float) -> float:
    """The diagram just below a level, or at its very end."""
    return float(np.interp(-at, -level, values))


def distinct(levels: Floats) -> Floats:
    """These levels from the top down, without those within a micrometre of one another."""
    ordered = np.sort(levels)[::-1]
    kept: Floats = ordered[np.concatenate([[True], ordered[:-1] - ordered[1:] > 1e-6])]
    return kept


def cut(level: Floats, values: Floats, top: float, bottom: float) -> tuple[Floats, Floats]:
    """The part of a diagram between two levels, as the `ends` of its intervals."""
    inner = level[(level < top) & (level > bottom)]
    intervals = ends(distinct(np.concatenate([[top], inner, [bottom]])))
    return intervals, sample(level, values, intervals)


def trapezoids(level: Floats, values: Floats, about: float) -> tuple[Floats, Floats]:
    """The force of each piece between neighbouring levels, and its moment about a level."""
    upper, lower, height = values[:-1], values[1:], level[:-1] - level[1:]
    force = (upper + lower) * height / 2
    return force, force * (about - level[:-1]) + (upper + 2 * lower) * height**2 / 6


def thrust(level: Floats, values: Floats, about: float = 0.0) -> Thrust:
    """The exact area and moment of a diagram."""
    force, moment = trapezoids(level, values, about)
    return Thrust(float(force.sum()), float(moment.sum()))


def zero_crossings(intervals: Floats, values: Floats) -> Floats:
    """The levels inside intervals at which values given at their `ends` change sign."""
    upper, lower = values[::2], values[1::2]
    crossed = upper * lower < 0
    top, bottom = intervals[::2][crossed], intervals[1::2][crossed]
    return top + (bottom - top) * upper[crossed] / (upper[crossed] - lower[crossed])


def compact(intervals: Floats, *columns: Floats) -> tuple[Floats, ...]:
    """The levels and columns without the repeats at which nothing jumps."""
    table = np.array([intervals, *columns])
    keep = np.concatenate([[True], (np.abs(np.diff(table, axis=1)) > 1e-9).any(axis=0)])
    return tuple(table[:, keep])
