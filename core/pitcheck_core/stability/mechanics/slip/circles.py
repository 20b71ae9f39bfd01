"""Factors of safety of slip circles, many at once, by Swedish slices and by Bishop's simplified method.

θ is the angle from the downward vertical through the centre, positive on the retained side. Each arc is cut wherever
the soil, the water, the surface or a load changes, and every piece gives two slices, read at its Gauss points. So a
few slices are enough, and the factor does not jump as a circle moves.

A composite surface is an arc cut off by a level plane. Moments are still taken about the centre: on the plane a slice's
weight and its normal force cancel, and its strength has an arm shorter than the radius (Fredlund and Krahn, 1977).
"""

from functools import cache
from typing import NamedTuple

import numpy as np

from ....numerics.arrays import Bools, Floats
from .ground import Ground, Normal

SWEDISH, BISHOP = 0, 1
"""The rows of `factors`."""

FINE = 32
"""Pieces per arc for a reported factor."""

SLIVER = 1e-6
"""A slice shorter than this (m) comes of rounding, where an arc ends on the boundary of a layer."""

_GAUSS = np.array([-1.0, 1.0]).reshape(2, 1, 1) / np.sqrt(3.0)
_HALF_ROOT_3 = 3**0.5 / 2
_BISHOP_ITERATIONS = 30
_BISHOP_TOLERANCE = 5e-3  # of Newton's last step, which leaves an error of about its square


class Arcs(NamedTuple):
    """Slip surfaces: centres, radii, and θ (radians) where each enters the ground and where it leaves."""

    x: Floats
    z: Floats
    radius: Floats
    entry: Floats
    exit: Floats

    def where(self, keep: Bools) -> "Arcs":
        """Some of the arcs."""
        return Arcs(*(values[keep] for values in self))

    def point(self, angle: Floats) -> tuple[Floats, Floats]:
        """x and z on each arc at θ."""
        return self.x - self.radius * np.sin(angle), self.z - self.radius * np.cos(angle)


class Slices(NamedTuple):
    """The slices of each arc. Every array broadcasts to (2, arcs, pieces); `stress` is (q·b + ΔG)/b.

    `arm` is that of a slice's strength about the centre, over the radius.
    """

    sin: Floats
    cos: Floats
    length: Floats
    cohesion: Floats
    friction: Floats
    stress: Floats
    pore_pressure: Floats
    arm: Floats | float = 1.0


class Sums(NamedTuple):
    """The terms of the Swedish factor of each arc: moments about the centre over the radius (kN/m)."""

    cohesion: Floats
    friction: Floats
    ties: Floats
    weight: Floats
    pond: Floats
    crack: Floats | float = 0.0
    props: Floats | float = 0.0

    @property
    def driving(self) -> Floats:
        """The denominator."""
        return self.weight + self.crack - self.pond


class Crossings(NamedTuple):
    """θ, the distance from the head, tan φ, R′, and cos(θ + α) + 0.5·sin(θ + α)·tan φ of ties on arcs."""

    angle: Floats
    distance: Floats
    friction: Floats
    force: Floats
    lever: Floats

    @property
    def term(self) -> Floats:
        """What each adds to the resisting sum."""
        return self.force * self.lever


def circles(ground: Ground, x: Floats, z: Floats, radius: Floats, under: Floats | float) -> Arcs:
    """The part of each circle that lies in the ground on both sides of x = `under`; θ is NaN if there is none."""
    x0, z0, dx, dz, length = ground.sides
    along, across = (x - x0) * dx + (z - z0) * dz, (x - x0) * dz - (z - z0) * dx
    with np.errstate(invalid="ignore"):
        half = np.sqrt(radius * radius - across * across)
    distance = np.array([along - half, along + half])
    offset = x0 + distance * dx - under
    found = (distance > -1e-9) & (distance < length + 1e-9) & (z0 + distance * dz < z + 1e-9)
    entry = np.fmax.reduce(np.where(found[0] & (offset[0] < 1e-9), offset[0], np.nan))
    leave = np.fmin.reduce(np.where(found[1] & (offset[1] > -1e-9), offset[1], np.nan))
    return Arcs(x, z, radius, *np.arcsin(_clip((x - under - np.array([entry, leave])) / radius, -1.0, 1.0)))


def is_composite(ground: Ground, arc: Arcs) -> bool:
    """Whether this one arc is cut off by the ground's sole."""
    return bool(arc.exit[0] < 0 and arc.z[0] - arc.radius[0] < ground.sole - 1e-6)


def below_crack(ground: Ground, arcs: Arcs) -> Arcs:
    """The part of each arc that is not cracked open."""
    if ground.crack is None:
        return arcs
    _, (top, foot) = arcs.point(np.array([arcs.entry, arcs.exit]))
    levels, depths, _, share = ground.crack
    depth = np.minimum(np.interp(top, levels, depths), np.maximum(top - foot, 0.0) * share)
    return arcs._replace(entry=np.arccos(_clip((arcs.z - top + depth) / arcs.radius, -1.0, 1.0)))


def crack_ends(ground: Ground, arcs: Arcs) -> tuple[Floats, Floats, Floats]:
    """x of the crack behind each arc, and the levels of its top and bottom."""
    x, bottom = arcs.point(below_crack(ground, arcs).entry)
    return x, np.maximum(np.interp(x, *ground.corners.T), bottom), bottom


def cut(ground: Ground, arcs: Arcs, pieces: int = FINE) -> Slices:
    """Slice each arc: into `pieces`, and again at every edge of the ground's cells."""
    cells = ground.cells
    x, z, radius, entry, leave = (values[:, None] for values in below_crack(ground, arcs))
    levels = cells.levels[cells.levels > (arcs.z - arcs.radius).min()]
    at_levels = np.arccos(_clip((z - levels) / radius, -1.0, 1.0))
    rising = levels.searchsorted((arcs.z - arcs.radius * np.cos(arcs.exit)).max() - 1e-9)
    edges = np.concatenate(
        [
            leave + (entry - leave) * _shares(pieces),
            np.arcsin(_clip((x - cells.xs) / radius, -1.0, 1.0)),
            at_levels,
            -at_levels[:, :rising],
        ],
        axis=1,
    )
    # Cuts that miss an arc gather at its entry, and are dropped as far as every arc of the batch allows.
    inner = edges[:, 1:]
    np.copyto(inner, entry, where=(inner <= leave) | (inner > entry))
    edges.sort(axis=1)
    edges = edges[:, : np.count_nonzero((edges < entry).any(axis=0)) + 1]
    half = (edges[:, 1:] - edges[:, :-1]) / 2
    sin = np.sin(edges[:, :-1] + half + _GAUSS * half)
    cos = np.sqrt(1.0 - sin * sin)
    base_x, base_z = x - radius * sin, z - radius * cos
    length = radius * half
    arm: Floats | float = 1.0
    if ground.sole > ground.base:
        flat, ends = base_z[0] < ground.sole, np.minimum(x - radius * np.sin(edges), ground.daylight)
        length = np.where(flat, (ends[:, :-1] - ends[:, 1:]) / 2, length)
        base_x = np.where(flat, ends[:, :-1] - length - _GAUSS * length, base_x)
        base_z, arm = np.where(flat, ground.sole + 1e-9, base_z), np.where(flat, (z - ground.sole) / radius, 1.0)
        sin, cos = np.where(flat, 0.0, sin), np.where(flat, 1.0, cos)
    cohesion, friction, a, b, weight, ua, ub, water = cells.at(base_x[0], base_z[0])
    pore_pressure = ua + ub * base_x - water * base_z
    if ground.pore_pressure:
        pore_pressure = ground.pore_pressure(base_x, base_z, pore_pressure) * (water > 0)
    stress = a + b * base_x - weight * base_z
    return Slices(sin, cos, length, cohesion, friction, stress, np.maximum(pore_pressure, 0.0), arm)


def normal_stress(slices: Slices, normal: Normal | None = None) -> Floats:
    """The mean of (W·cos θ − u·l)/l over each piece, counting nothing for the part of it where that is negative."""
    if normal:
        first, second = normal(slices.stress, slices.pore_pressure, slices.cos, slices.friction)
    else:
        first, second = slices.stress * slices.cos**2 - slices.pore_pressure
    mean = (first + second) / 2
    if not slices.pore_pressure.any():
        return np.asarray(np.maximum(mean, 0.0))
    spread = np.abs(first - second) * _HALF_ROOT_3 + 1e-12
    straddle = np.maximum(spread - np.abs(mean), 0.0) * (slices.pore_pressure[0] > 0)
    return np.asarray(np.maximum(mean, 0.0) + straddle**2 / (4 * spread))


def swedish_sums(ground: Ground, arcs: Arcs, slices: Slices) -> Sums:
    """Σc·l, Σ(W·cos θ − u·l)·tan φ with no negative normal force, the ties, ΣW·sin θ, and the water's thrusts."""
    vertical, resisting = slices.stress * slices.cos, slices.length * slices.arm
    return Sums(
        2 * np.einsum("np,np->n", slices.cohesion, resisting),
        2 * np.einsum("np,np->n", normal_stress(slices, ground.normal), slices.friction * resisting),
        np.maximum(crossings(ground, arcs).term.sum(axis=0), 0.0) if ground.ties else np.zeros(len(arcs.x)),
        np.einsum("gnp,np->n", vertical * slices.sin, slices.length),
        _pond_thrust(ground, below_crack(ground, arcs)),
        _crack_thrust(ground, arcs),
        prop_terms(ground, arcs).sum(axis=0) if ground.props else 0.0,
    )


def factors(ground: Ground, arcs: Arcs, pieces: int = FINE) -> Floats:
    """The Swedish and Bishop factors, as two rows. An arc that nothing drives toward the pit gets infinity."""
    slices = cut(ground, arcs, pieces)
    return factors_from(slices, swedish_sums(ground, arcs, slices))


def factors_from(slices: Slices, sums: Sums) -> Floats:
    """The same, of arcs that are sliced and summed."""
    held = sums.ties + sums.props
    resisting, driving = sums.cohesion + sums.friction + held, sums.driving
    driven = driving > 1e-4 * resisting + 1e-9
    driving = np.where(driven, driving, resisting + 1.0)
    swedish = resisting / driving
    return np.where(driven, [swedish, _bishop(slices, held, driving, swedish)], np.inf)


def crossings(ground: Ground, arcs: Arcs) -> Crossings:
    """Where each tie (rows) passes through each arc. It holds nothing unless its head is on the sliding mass."""
    head_x, head_z, cos, sin, _ = ground.tie_columns
    dx, dz = arcs.x - head_x, arcs.z - head_z
    arm = dz * cos - dx * sin
    half = np.sqrt(np.maximum(arcs.radius**2 - arm**2, 0.0))
    distance = half - dx * cos - dz * sin
    x, z = head_x - distance * cos, head_z - distance * sin
    angle = np.arctan2(arcs.x - x, arcs.z - z)
    crossed = (dx * dx + dz * dz < arcs.radius**2) & (angle <= arcs.entry) & (angle >= arcs.exit)
    if ground.sole > ground.base:
        flat, crossed = z < ground.sole, crossed & (head_z > ground.sole)
        distance = np.where(flat, (head_z - ground.sole) / np.maximum(sin, 1e-9), distance)
        x, z = head_x - distance * cos, np.maximum(z, ground.sole + 1e-9)
        angle, half = np.where(flat, 0.0, angle), np.where(flat, sin * (arcs.z - ground.sole), half)
    force, friction = tie_forces(ground, distance) * crossed, ground.cells.friction_at(x, z)
    # cos(θ + α) is the tie's lever arm about the centre over the radius, and sin(θ + α) its half chord over the radius.
    return Crossings(angle, distance, friction, force, (arm + 0.5 * half * friction) * (crossed / arcs.radius))


def tie_forces(ground: Ground, distance: Floats) -> Floats:
    """R′ of each tie (rows) where it is cut at these distances from its head."""
    beyond = [np.interp(row, tie.distances, tie.pullout) for row, tie in zip(distance, ground.ties, strict=True)]
    return np.asarray(np.minimum(beyond, ground.tie_columns[4]))


def prop_terms(ground: Ground, arcs: Arcs) -> Floats:
    """Each prop's (rows) moment about each centre, over the radius. Above the centre the wall draws away from it."""
    level, force = np.array([(prop.level, prop.force) for prop in ground.props]).T[:, :, None]
    return np.asarray(force * np.maximum(arcs.z - level, 0.0) / arcs.radius)


@cache
def _shares(pieces: int) -> Floats:
    """Cuts along an arc, from its exit: closer toward both ends, where Bishop's terms change fast.

    A few pieces are kept more even, since a long one blurs where the normal force falls to zero under water.
    """
    even, (at_exit, at_entry) = np.linspace(0.0, 1.0, pieces + 1), (1.5, 1.8) if pieces > 10 else (1.15, 1.5)
    return even**at_exit / (even**at_exit + (1 - even) ** at_entry)


def _pond_thrust(ground: Ground, arcs: Arcs) -> Floats:
    """The water standing over the two ends of an arc pushes sideways on the water that the slices carry."""
    if not ground.has_pond:
        return np.zeros(len(arcs.x))
    starts, ponds = zip(*((zone.start, zone.pond_level) for zone in ground.zones), strict=True)
    x, z = arcs.point(np.array([arcs.exit, arcs.entry]))
    depth, drop = np.maximum(np.take(ponds, np.searchsorted(starts, x) - 1) - z, 0.0), arcs.z - z
    moment = ground.water_unit_weight * depth**2 / 2 * (drop - depth / 3)
    return np.asarray((moment[0] - moment[1]) / arcs.radius)


def _crack_thrust(ground: Ground, arcs: Arcs) -> Floats | float:
    """Of the water in a crack. Where the ground is under water, the pond has filled it already."""
    if ground.crack is None or not ground.crack.flooded or ground.zones[0].pond_level >= ground.surface[0][1]:
        return 0.0
    _, top, bottom = crack_ends(ground, arcs)
    depth = top - bottom
    return np.asarray(ground.water_unit_weight * depth**2 / 2 * (arcs.z - bottom - depth / 3) / arcs.radius)


def bishop_terms(slices: Slices) -> tuple[Floats, Floats]:
    """Each slice's [c·b + (W − u·b)·tan φ]/cos θ, and its tan θ·tan φ. It resists with F·first/(F + second)."""
    effective = np.maximum(slices.stress - slices.pore_pressure, 0.0)
    strength = (slices.cohesion + effective * slices.friction) * (slices.length * slices.arm)
    return strength, slices.sin * (slices.friction * (slices.length > SLIVER)) / np.maximum(slices.cos, 1e-9)


def _bishop(slices: Slices, ties: Floats, driving: Floats, start: Floats) -> Floats:
    """Solve Σ[c·b + (W − u·b)·tan φ]/(F·cos θ + sin θ·tan φ) + ties/F = driving, with every denominator positive.

    The reciprocal of the left side is concave and nearly straight in F, so Newton's method needs two or three steps.
    """
    strength, shift = bishop_terms(slices)
    pole = np.maximum(-shift[0].min(axis=1), 0.0)
    factor = np.maximum(1.1 * start, 1.2 * pole + 1e-6)
    for _ in range(_BISHOP_ITERATIONS):
        inverse = 1.0 / (factor[:, None] + shift)
        terms = strength * inverse
        total = np.einsum("gnp->n", terms) + ties / factor
        slope = np.einsum("gnp,gnp->n", terms, inverse) + ties / factor**2
        step = (total / driving - 1.0) * total / (slope + 1e-300)
        factor = np.maximum(factor + step, pole + 0.1 * (factor - pole) + 1e-12)
        if ((np.abs(step) < _BISHOP_TOLERANCE * (factor - pole)) | (factor - pole < 1e-5)).all():
            break
    return np.where(total > 0, factor, 0.0)


def _clip(values: Floats, low: Floats | float, high: Floats | float) -> Floats:
    """np.clip without its overhead, which is larger than the work on these arrays."""
    return np.minimum(np.maximum(values, low), high)
