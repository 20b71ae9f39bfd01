"""A free-ended elastic beam on springs that may yield or act one way only.

Forces and displacements are positive toward the pit. A positive moment stretches the pit-side face.

The unknowns are the displacement and the moment at each node, tied by nodal equilibrium and the three-moment
equation. For nodal loads this is exact, as cubic elements are; but its terms grow as 1/L and not 1/L³, so a layer
boundary a millimetre from a strut costs no precision.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...numerics.arrays import Floats, Indices
from ...numerics.line_search import least_energy

MAX_ITERATIONS = 200
_USUAL_ITERATIONS = 8
"""An equilibrium proves that there is no mechanism, so one is looked for only when this many have found none."""
_ROUNDING = 1e-10
_BELOW, _ABOVE = 2, 3
_DIAGONAL = _BELOW + _ABOVE
"""The band's extent, and the row of the main diagonal in LAPACK's storage of it."""


class MechanismError(ArithmeticError):
    """The springs at their limits cannot stop the beam from moving as a rigid body."""


class ConvergenceError(ArithmeticError):
    """No equilibrium was found, though the springs are strong enough for one."""


@dataclass(frozen=True)
class Springs:
    """Each exerts `force - stiffness * displacement` on its node, kept between `least` and `most` (may be ±inf)."""

    node: Indices
    stiffness: Floats
    force: Floats
    least: Floats
    most: Floats

    def forces(self, displacement: Floats) -> Floats:
        trial = self.force - self.stiffness * displacement[self.node]
        return np.minimum(np.maximum(trial, self.least), self.most)

    def __add__(self, other: "Springs") -> "Springs":
        return Springs(
            np.concatenate((self.node, other.node)),
            np.concatenate((self.stiffness, other.stiffness)),
            np.concatenate((self.force, other.force)),
            np.concatenate((self.least, other.least)),
            np.concatenate((self.most, other.most)),
        )


class Deflection(NamedTuple):
    """Values at the nodes."""

    displacement: Floats
    moment: Floats


class Beam:
    """Assembled once, then solved for any number of loads and springs."""

    def __init__(self, node_levels: Floats, bending_stiffness: float) -> None:
        from scipy.linalg.lapack import dgbsv

        self._banded_solver = dgbsv
        self._lengths = node_levels[:-1] - node_levels[1:]
        self._count = len(node_levels)
        # Moments are solved for in this unit, which brings both kinds of equation to a like size.
        self._moment_unit = bending_stiffness / float(self._lengths.sum())
        self._band = _assemble(self._lengths, self._moment_unit / bending_stiffness)

    def solve(self, load: Floats, springs: Springs, start: Floats | None = None) -> Deflection:
        """Equilibrium under nodal forces. A displacement near the answer, as `start`, saves iterations.

        The potential energy is convex, so Newton's method with a line search reaches its one minimum; it is
        piecewise quadratic, so a full step that changes the state of no spring is exact.
        """
        displacement = np.zeros(self._count) if start is None else start
        forces = springs.forces(displacement)
        applied, carried = load + self._at_nodes(springs, forces), None
        # A support given as all but rigid turns the rounding of its displacement into a force.
        tolerance = 1e-8 * math.sqrt(load @ load + forces @ forces + 1.0) + 1e-14 * springs.stiffness.max()
        # A spring that an earlier solve left at its limit is there still, whatever the rounding.
        least, most = springs.least + _ROUNDING, springs.most - _ROUNDING
        for iteration in range(MAX_ITERATIONS):
            tangent = self._at_nodes(springs, springs.stiffness * ((forces > least) & (forces < most)))
            loose = np.count_nonzero(tangent) < 2
            if (loose or iteration == _USUAL_ITERATIONS) and self.is_mechanism(load, springs):
                raise MechanismError
            if loose:
                # This iterate has yielded nearly everywhere. A trace of stiffness gives the next step a direction.
                tangent += 1e-6 * self._at_nodes(springs, springs.stiffness)
            target = self._solve_linear(tangent, applied + tangent * displacement)
            step = target.displacement - displacement
            forces = springs.forces(target.displacement)
            target_applied, target_carried = load + self._at_nodes(springs, forces), applied - tangent * step
            excess = target_applied - target_carried
            if excess @ excess <= tolerance**2:
                return target
            end_slope = float(step @ excess)
            if carried is not None and end_slope < 0 < (slope := float(step @ (applied - carried))):
                share = _line_search(springs, displacement, step, slope, end_slope)
                displacement, carried = displacement + share * step, carried + share * (target_carried - carried)
                forces = springs.forces(displacement)
                applied = load + self._at_nodes(springs, forces)
            else:
                displacement, applied, carried = target.displacement, target_applied, target_carried
        raise ConvergenceError

    def is_mechanism(self, load: Floats, springs: Springs) -> bool:
        """Whether some rigid rotation goes on releasing energy once every spring has reached its limit.

        The work done is linear in the pivot's position between nodes, so trying each node, both ways, is exhaustive.
        """
        idle = springs.stiffness == 0
        fixed = np.minimum(np.maximum(springs.force, springs.least), springs.most)
        forward = load + self._at_nodes(springs, np.where(idle, fixed, springs.least))
        backward = load + self._at_nodes(springs, np.where(idle, fixed, springs.most))
        work = np.zeros((2, self._count))
        pushes = np.array([forward, -backward])
        work[:, 1:] = (pushes[:, :-1].cumsum(axis=1) * self._lengths).cumsum(axis=1)
        work[::-1, -2::-1] += (pushes[:, :0:-1].cumsum(axis=1) * self._lengths[::-1]).cumsum(axis=1)
        return bool(work.max() >= 0)

    def _at_nodes(self, springs: Springs, values: Floats) -> Floats:
        return np.bincount(springs.node, values, self._count).astype(np.float64, copy=False)

    def _solve_linear(self, stiffness: Floats, load: Floats) -> Deflection:
        band = self._band.copy(order="F")
        np.divide(stiffness, -self._moment_unit, out=band[_DIAGONAL + 1, ::2])
        right = np.zeros(2 * self._count)
        np.divide(load, -self._moment_unit, out=right[1::2])
        _, _, unknowns, failed = self._banded_solver(_BELOW, _ABOVE, band, right, overwrite_ab=True, overwrite_b=True)
        if failed:
            raise ConvergenceError
        return Deflection(unknowns[::2], unknowns[1::2] * self._moment_unit)


def _assemble(lengths: Floats, flexibility: float) -> Floats:
    """Column 2i is node i's displacement and 2i + 1 its moment; row 2i its continuity and 2i + 1 its equilibrium."""
    band = np.zeros((_DIAGONAL + _BELOW + 1, 2 * len(lengths) + 2), order="F")
    inverse, bending = 1 / lengths, lengths * flexibility / 6
    # Equilibrium: the change in dM/dz across a node. `_solve_linear` adds the springs.
    band[_DIAGONAL + 2, 1:-2:2] = inverse
    band[_DIAGONAL - 2, 3::2] = inverse
    band[_DIAGONAL, 1:-2:2] -= inverse
    band[_DIAGONAL, 3::2] -= inverse
    # Continuity of slope at the inner nodes.
    band[_DIAGONAL + 2, :-4:2] = inverse[:-1]
    band[_DIAGONAL, 2:-2:2] = -(inverse[:-1] + inverse[1:])
    band[_DIAGONAL - 2, 4::2] = inverse[1:]
    band[_DIAGONAL + 1, 1:-4:2] = bending[:-1]
    band[_DIAGONAL - 1, 3:-2:2] = 2 * (bending[:-1] + bending[1:])
    band[_DIAGONAL - 3, 5::2] = bending[1:]
    # No moment at the ends.
    band[_DIAGONAL - 1, [1, -1]] = 1.0
    return band


def _line_search(springs: Springs, displacement: Floats, step: Floats, slope: float, end_slope: float) -> float:
    """The share of a step at which the energy is least, from the rate of its release at the step's two ends.

    That rate falls linearly by the beam's bending, and piecewise linearly by the springs.
    """
    along = step[springs.node]
    at_start = along @ springs.forces(displacement)
    bending = slope - end_slope + along @ springs.forces(displacement + step) - at_start

    def rate(share: float) -> float:
        return float(slope - share * bending + along @ springs.forces(displacement + share * step) - at_start)

    return least_energy(rate, slope, end_slope, lambda here: 0 <= here <= 0.1 * slope)
