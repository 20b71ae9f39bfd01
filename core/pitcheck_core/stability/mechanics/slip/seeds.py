"""Where to seek the critical circle from: the hollows of each family's grid, and of closer grids round the best."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ....numerics.arrays import Bools, Floats
from .circles import BISHOP, SWEDISH, Arcs
from .space import Probe, Space

_SEEDS = 3  # for each grid and method
_RIVAL = 1.06  # times the lowest factor
_ALIKE = 0.01  # of an arc's length


class _Grid(NamedTuple):
    """Places in a family: the indices along each of its three axes."""

    family: int
    axes: Sequence[Floats]


def first_seeds(space: Space) -> list[Probe]:
    """The hollows of every family's own grid."""
    grids = [_Grid(family, [np.arange(float(size)) for size in shape]) for family, shape in enumerate(space.shapes)]
    return _seeds(space, grids)


def rivals(space: Space, probes: list[Probe]) -> list[Probe]:
    """The lowest of these probes and of the narrow hollows round each method's best, with no circle twice."""
    probes = sorted(probes, key=lambda probe: probe.factor)
    leaders = (next(probe for probe in probes if probe.method == method) for method in (SWEDISH, BISHOP))
    probes += _seeds(space, [grid for probe in leaders for grid in _around(space, probe)])
    probes.sort(key=lambda probe: probe.factor)
    arcs = Arcs(*np.array([probe.arc for probe in probes]).T)
    points = np.concatenate(arcs.point(np.array([arcs.entry, (arcs.entry + arcs.exit) / 2, arcs.exit]))).T
    alike = np.abs(points[:, None] - points).max(axis=2) < _ALIKE * arcs.radius * (arcs.entry - arcs.exit)
    flat = np.array([space.flat[probe.family] for probe in probes])
    alike &= flat[:, None] >= flat  # a probe held to two parameters cannot stand in for one that has three
    kept: list[int] = []
    for at, probe in enumerate(probes):
        lower = [other for other in kept if probes[other].method == probe.method]
        if not lower or (probe.factor <= _RIVAL * probes[lower[0]].factor and not alike[at, lower].any()):
            kept.append(at)
    return [probes[at] for at in kept]


def _around(space: Space, probe: Probe) -> Iterator[_Grid]:
    """Thirds of a cell round the probe, and eighths along a line through it in the direction of each axis."""
    ends = space.shapes[probe.family] - 1
    thirds = [(round(3 * index) + np.arange(-2, 3)) / 3 for index in probe.place]
    yield _Grid(probe.family, [row[(row >= 0) & (row <= end)] for row, end in zip(thirds, ends, strict=True)])
    for axis in np.flatnonzero(ends):
        axes, eighths = list(np.array(probe.place)[:, None]), np.arange(8 * ends[axis] + 1) / 8
        axes[axis] = eighths[np.abs(eighths - probe.place[axis]) < 3]
        yield _Grid(probe.family, axes)


def _seeds(space: Space, grids: Sequence[_Grid]) -> list[Probe]:
    """For each grid and method, the lowest places that are no higher than their six neighbours."""
    blocks = [_places(*grid.axes) for grid in grids]
    sizes = [block.size // 3 for block in blocks]
    places = np.concatenate([block.reshape(-1, 3) for block in blocks])
    arcs, found = space.evaluate(np.repeat([grid.family for grid in grids], sizes), places)
    seeds, first = [], 0
    for grid, block, size in zip(grids, blocks, sizes, strict=True):
        marks = _hollows(found[:, first : first + size].reshape(2, *block.shape[:3]))
        for method, values in enumerate(found):
            hollows = first + np.flatnonzero(marks[method])[::-1]
            distinct = dict(zip(values[hollows].round(9).tolist(), hollows, strict=True))
            seeds += [
                Probe(factor, method, grid.family, tuple(places[at].tolist()), 0.5, arcs[:, at])
                for factor, at in sorted(distinct.items())[:_SEEDS]
            ]
        first += size
    return seeds


def _places(first: Floats, second: Floats, third: Floats) -> Floats:
    places = np.empty((len(first), len(second), len(third), 3))
    places[..., 0], places[..., 1], places[..., 2] = first[:, None, None], second[:, None], third
    return places


def _hollows(values: Floats) -> Bools:
    hollow = np.isfinite(values)
    for axis in (1, 2, 3):
        along, marks = values.swapaxes(0, axis), hollow.swapaxes(0, axis)
        marks[1:] &= along[1:] <= along[:-1]
        marks[:-1] &= along[:-1] <= along[1:]
    return hollow
