"""The arcs that searches have tried, kept to judge the same ground when its ties hold more or less."""

import numpy as np

from ....numerics.arrays import Floats
from .circles import Arcs, Sums, crossings, tie_forces
from .ground import Ground

_BEST = 6
_SAFE = 2.0
"""An arc to which the soil alone gives this factor decides no design, and is not kept."""


class Trail:
    """For each arc, the part of its Swedish factor that the soil gives, and what a unit of each tie's force adds."""

    def __init__(self) -> None:
        self._new: list[Floats] = []
        self._known: Floats | None = None

    def add(self, arcs: Arcs, sums: Sums) -> None:
        """Arcs that were just tried."""
        self._new.append(np.array([*arcs, sums.cohesion + sums.friction + sums.props, sums.driving]))

    def lowest(self, ground: Ground) -> Floats | None:
        """The few arcs with the lowest factor under these ties, as columns; None if no arc is kept."""
        if self._new:
            self._take_in(ground)
        if self._known is None or not self._known.size:
            return None
        arcs, (soil, driving), (distance, lever) = self._known[:5], self._known[5:7], np.split(self._known[7:], 2)
        factor = (soil + np.maximum(np.einsum("tn,tn->n", tie_forces(ground, distance), lever), 0.0)) / driving
        return arcs[:, factor.argpartition(_BEST)[:_BEST]] if len(factor) > _BEST else arcs

    def _take_in(self, ground: Ground) -> None:
        new = np.concatenate(self._new, axis=1)
        new = new[:, _SAFE * new[6] > new[5]]
        met = crossings(ground, Arcs(*new[:5]))
        new = np.concatenate([new, met.distance, met.lever])
        self._new, self._known = [], new if self._known is None else np.concatenate([self._known, new], axis=1)
