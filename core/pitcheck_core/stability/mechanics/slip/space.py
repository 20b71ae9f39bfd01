"""All the circles of a search as one space. A place in it is a family and three fractional indices into its grid."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ....numerics.arrays import Floats, Indices
from .circles import Arcs, cut, factors_from, swedish_sums
from .families import Family
from .ground import Ground
from .trail import Trail

COARSE = 6
"""Pieces per arc while searching, and two more in ground with pore pressure."""

_BATCH = 256  # arcs whose slices fit the processor's cache


class Probe(NamedTuple):
    """A place from which one method's minimum is being sought, in steps of this many grid cells."""

    factor: float
    method: int
    family: int
    place: tuple[float, ...]
    step: float
    arc: Floats


class Space:
    """The families laid end to end, so that places in any of them are tried in one batch. A `trail` keeps them."""

    def __init__(self, ground: Ground, families: Sequence[Family], trail: Trail | None = None) -> None:
        self.ground, self._trail = ground, trail
        self._pieces = COARSE + 2 * any(stratum.drained for zone in ground.zones for stratum in zone.strata)
        self.shapes = np.array([[len(axis) for axis in family.axes] for family in families])
        self.flat = [family.creased and len(family.axes[0]) == 1 for family in families]
        self._values = np.array([value for family in families for axis in family.axes for value in axis])
        self._indices = np.arange(len(self._values), dtype=float)
        self._starts = self.shapes.cumsum().reshape(-1, 3) - self.shapes
        self._makers = list(dict.fromkeys(family.arcs for family in families))
        self._maker_of = np.array([self._makers.index(family.arcs) for family in families])

    def within(self, family: Indices, places: Floats) -> Floats:
        """Places, shaped (probes, tries, 3), brought back into the grid of each probe's family."""
        return np.asarray(np.minimum(np.maximum(places, 0.0), self.shapes[family, None] - 1))

    def evaluate(self, family: Indices, places: Floats) -> tuple[Floats, Floats]:
        """The arc at each place, as a column, and both its factors; infinity where the family has no arc."""
        parameters = np.interp(places + self._starts[family], self._indices, self._values).T
        arcs, maker_of = np.empty((len(Arcs._fields), len(places))), self._maker_of[family]
        for number, maker in enumerate(self._makers):
            if len(made := np.flatnonzero(maker_of == number)):
                arcs[:, made] = maker(self.ground, *parameters[:, made])
        real = np.flatnonzero(np.isfinite(arcs).all(axis=0) & (arcs[3] > arcs[4]))
        values = np.full((2, len(places)), np.inf)
        if len(real):
            values[:, real] = self._factors(arcs[:, real])
        return arcs, values

    def _factors(self, columns: Floats) -> Floats:
        """Many places give one arc, so each is sliced once, in a batch with others that reach about as deep."""
        x, z, radius, entry, leave = columns
        key = z - radius * np.cos(np.maximum(leave, 0.0)) + 1e-3 * (x + 0.73 * z + 0.37 * entry + 0.19 * leave)
        _, distinct, repeats = np.unique(key, return_index=True, return_inverse=True)
        size = math.ceil(len(distinct) / math.ceil(len(distinct) / _BATCH))
        batches = (Arcs(*columns[:, distinct[start : start + size]]) for start in range(0, len(distinct), size))
        return np.concatenate([self._batch(arcs) for arcs in batches], axis=1)[:, repeats]

    def _batch(self, arcs: Arcs) -> Floats:
        slices = cut(self.ground, arcs, self._pieces)
        sums = swedish_sums(self.ground, arcs, slices)
        if self._trail:
            self._trail.add(arcs, sums)
        return factors_from(slices, sums)
