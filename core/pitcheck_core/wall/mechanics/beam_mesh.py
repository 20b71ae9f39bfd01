"""The points down a beam at which its loads are sampled, with both sides of every jump."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ...numerics.arrays import Floats, Indices

SAME_LEVEL = 1e-6
"""Breaks closer than this, in metres, share a node."""


@dataclass(frozen=True)
class Mesh:
    """Nodes from the top down. A node has one point, or two where a load or the shear may jump."""

    levels: Floats
    """Of each point."""
    inside: Floats
    """Each point moved a hair into its own stretch of beam, to look up what holds on its side of a jump."""
    node: Indices
    """Of each point."""
    weights: Floats
    """The length of beam that each point stands for, by the trapezoidal rule."""
    node_levels: Floats

    def node_at(self, level: float) -> int:
        return int(np.abs(self.node_levels - level).argmin())

    def lumped(self, pressure: Floats) -> Floats:
        """The nodal forces of a pressure given at the points."""
        return np.bincount(self.node, pressure * self.weights).astype(np.float64, copy=False)

    def shear(self, pressure: Floats, nodes: Indices, forces: Floats) -> Floats:
        """dM/dz at the points, under a pressure and under forces at nodes that were breaks, all toward the pit."""
        steps = np.zeros(len(pressure))
        steps[1:] = 0.5 * (pressure[1:] + pressure[:-1]) * (self.levels[:-1] - self.levels[1:])
        # A force acts between the two points of its node; one on the toe leaves the beam above it alone.
        steps += np.bincount(self.node.searchsorted(nodes) + (nodes > 0), forces, len(steps) + 1)[:-1]
        return -steps.cumsum()


def mesh_between(top: float, toe: float, breaks: ArrayLike, element_size: float) -> Mesh:
    """Elements no longer than `element_size`, with a doubled point at each break that lies between the ends."""
    inner = np.sort(np.asarray(breaks, dtype=np.float64))[::-1]
    edges = np.concatenate(([top], inner[(inner < top) & (inner > toe + SAME_LEVEL)], [toe]))
    edges = edges[np.concatenate(([True], edges[:-1] - edges[1:] > SAME_LEVEL))]
    spans = edges[:-1] - edges[1:]
    counts = np.ceil(spans / element_size - 1e-9).astype(np.intp)

    stretch = np.repeat(np.arange(len(spans)), counts + 1)
    last = (counts + 1).cumsum() - 1
    first = last - counts
    point = np.arange(len(stretch))
    weights = (spans / counts)[stretch]
    levels = edges[stretch] - (point - first[stretch]) * weights
    levels[last] = edges[1:]
    inside = levels.copy()
    weights[first] *= 0.5
    weights[last] *= 0.5
    hair = np.minimum(weights[first], 2 * SAME_LEVEL)
    inside[first] -= hair
    inside[last] += hair
    return Mesh(levels, inside, point - stretch, weights, np.delete(levels, first[1:]))
