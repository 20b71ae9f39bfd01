"""The search for the critical circle: a grid over each family, then a pattern search from its best hollows.

Where the factor has creases or narrow hollows, the search looks closer round its best circles and follows each rival.

The factor has a crease, or a jump, wherever a circle passes the end of a tie, the point at which a tie enters another
layer, the corner of a load or the heel of a wall. Where one runs aslant the grid, every step of a pattern search leads
uphill. Each probe then tries a cloud of places that is drawn out along its best recent moves, as in covariance matrix
adaptation. The clouds are fixed, so a section always gives the same circle.
"""

import math
from collections.abc import Sequence
from functools import cache
from itertools import product
from typing import NamedTuple

import numpy as np

from ....numerics.arrays import Bools, Floats
from .circles import BISHOP, SWEDISH, Arcs, bishop_terms, cut, factors
from .families import Family
from .ground import Ground
from .seeds import first_seeds, rivals
from .space import Probe, Space
from .trail import Trail

_PATTERN = np.array(sorted(product((-1.0, 0.0, 1.0), repeat=3), key=np.linalg.norm))
_FLAT_PATTERN = _PATTERN @ np.array([(0, 1 / 3, 0), (0, 1, 0), (0, 0, 1)])  # for a creased family of two parameters
_PATTERNS = np.array([_PATTERN, _FLAT_PATTERN])
_MOST_PASSES = 30


class Critical(NamedTuple):
    """The lowest factor that a method gives, and its one arc."""

    factor: float
    arc: Arcs


def search(ground: Ground, families: Sequence[Family], trail: Trail | None = None) -> tuple[Critical, Critical] | None:
    """The critical circles by Swedish slices and by Bishop's method, or None if no circle can slide."""
    if not families or not (probes := first_seeds(space := Space(ground, families, trail))):
        return None
    if any(family.creased for family in families):
        probes = _descend(space, probes, last_step=1 / 4, margin=1.03)
    else:
        probes = _descend(space, probes, last_step=1 / 16, margin=1.005)
        found = lowest(ground, np.array([probe.arc for probe in probes]).T)
        if not (any(_among_thin_layers(ground, arc) for _, arc in found) or _near_pole(ground, found[BISHOP])):
            return found
    return lowest(ground, follow(space, rivals(space, probes)))


def lowest(ground: Ground, columns: Floats) -> tuple[Critical, Critical]:
    """Of these arcs, finely sliced, by each method."""
    arcs = Arcs(*columns)
    found = factors(ground, arcs)
    swedish, bishop = (Critical(float(row.min()), arcs.where(np.arange(len(row)) == row.argmin())) for row in found)
    return swedish, bishop


def _near_pole(ground: Ground, bishop: Critical) -> bool:
    """Where an arc rises so steeply that a denominator of Bishop's sum nears zero, his factor has a crease."""
    limit = 0.8 * bishop.factor
    if -math.tan(bishop.arc.exit[0]) * ground.cells.table[1].max() < limit:
        return False
    return bool(-bishop_terms(cut(ground, bishop.arc, 2))[1].min() > limit)


def _among_thin_layers(ground: Ground, arc: Arcs) -> bool:
    """Each layer near the bottom of a circle, or just under it, may hold a hollow too narrow for the grid."""
    bottom, radius = float(arc.z[0] - arc.radius[0]), float(arc.radius[0])
    gaps = [(bottom - level) / radius for level in ground.boundaries]
    return sum(abs(gap) < 0.06 for gap in gaps) > 1 or any(1e-6 < gap < 0.012 for gap in gaps)


def _descend(space: Space, probes: list[Probe], last_step: float, margin: float) -> list[Probe]:
    """A pattern search. A probe is dropped once it is `margin` times the lowest, or more while its steps are long."""
    for _ in range(_MOST_PASSES):
        least = [min(probe.factor for probe in probes if probe.method == method) for method in (SWEDISH, BISHOP)]
        probes = [probe for probe in probes if probe.factor <= least[probe.method] * (margin + 0.25 * probe.step)]
        moving = [probe for probe in probes if probe.step >= last_step]
        if not moving:
            break
        probes = [probe for probe in probes if probe.step < last_step] + _advance(space, moving)
    return probes


def _advance(space: Space, probes: list[Probe]) -> list[Probe]:
    """Move each probe to the lowest of its 27 neighbours, and halve its step unless that still gained much."""
    patterns = sorted({(probe.family, probe.place, probe.step) for probe in probes})
    family = np.array([owner for owner, _, _ in patterns])
    start = np.array([(*place, step) for _, place, step in patterns])[:, None]
    moves = _PATTERNS[[int(space.flat[owner]) for owner, _, _ in patterns]]
    tried = space.within(family, start[..., :3] + start[..., 3:] * moves).reshape(-1, 3)
    arcs, values = space.evaluate(family.repeat(len(_PATTERN)), tried)
    moved, best = {}, values.reshape(2, -1, len(_PATTERN)).argmin(axis=2).tolist()
    for probe in probes:
        pattern = patterns.index((probe.family, probe.place, probe.step))
        at = pattern * len(_PATTERN) + best[probe.method][pattern]
        factor, place = values.item(probe.method, at), tuple(tried[at].tolist())
        step = probe.step if factor < probe.factor * (1 - 0.005 * probe.step) else probe.step / 2
        moved[probe.method, probe.family, place] = Probe(factor, probe.method, probe.family, place, step, arcs[:, at])
    return list(moved.values())


_MOST_CLOUDS = 20
_TRIES = 24
_FIRST_SPREAD = 0.25  # grid cells
_WEIGHTS = np.array([0.46, 0.27, 0.16, 0.08, 0.03])  # of the best moves of a pass, in the next cloud
_LEVEL = 0.002  # the relief, as a share of the factor, at which a probe has arrived


def follow(space: Space, probes: Sequence[Probe]) -> Floats:
    """The lowest arc that each probe reaches, as columns."""
    factor, method, family, place, _, arc = (np.array(values) for values in zip(*probes, strict=True))
    covariance = _FIRST_SPREAD**2 * np.eye(3) * (space.shapes[family, None] > 1)
    live = np.arange(len(probes))
    for turn, (cloud, snaps) in enumerate(_clouds()):
        tried = space.within(family[live], _scatter(place[live], covariance[live], cloud, snaps))
        arcs, values = space.evaluate(family[live].repeat(_TRIES), tried.reshape(-1, 3))
        rows = np.arange(len(live))
        values = values.reshape(2, -1, _TRIES)[method[live], rows]
        ranked = rows[:, None], values.argsort(axis=1)
        values, tried, arcs = values[ranked], tried[ranked], arcs.T.reshape(len(live), _TRIES, -1)[ranked]
        gain = factor[live] - values[:, 0]
        better = gain > 0
        covariance[live] = _adapt(covariance[live], tried[:, : len(_WEIGHTS)] - place[live, None], better)
        moved = live[better]
        factor[moved], place[moved], arc[moved] = values[better, 0], tried[better, 0], arcs[better, 0]

        # The rise to the best third of a cloud shows how much may still lie hidden between its places.
        relief = np.maximum(values[:, _TRIES // 3] - factor[live], gain)
        least = np.array([factor[method == row].min() for row in (SWEDISH, BISHOP)])[method[live]]
        live = live[((relief > _LEVEL * least) | (turn == 0)) & (factor[live] - 2 * relief < 1.005 * least)]
        if not len(live):
            break
    return arc.T


def _scatter(place: Floats, covariance: Floats, cloud: Floats, snaps: Bools) -> Floats:
    """A cloud round each place. Grid planes are creases too, so some tries that could reach one are put on it."""
    moves = cloud @ np.linalg.cholesky(covariance + 1e-12 * np.eye(3)).swapaxes(1, 2)
    here = place[:, None]
    return np.where(snaps & (np.abs(here.round() - here) <= np.abs(moves)), here.round(), here + moves)


def _adapt(covariance: Floats, best_moves: Floats, better: Bools) -> Floats:
    """The next cloud leans toward the best moves. It is wider after a gain, and narrower after none."""
    leaning = 0.3 * covariance + 0.7 * np.einsum("k,nki,nkj->nij", _WEIGHTS, best_moves, best_moves)
    return np.asarray(leaning * np.where(better, 1.5, 0.7)[:, None, None])


@cache
def _clouds() -> list[tuple[Floats, Bools]]:
    """For each pass, normal moves in opposite pairs, and which of their coordinates may snap to a grid plane."""
    stream = np.random.RandomState(0)  # the one generator whose numbers numpy promises not to change
    halves = stream.normal(size=(_MOST_CLOUDS, _TRIES // 2, 3))
    return [(np.concatenate([half, -half]), stream.random((_TRIES, 3)) < 0.5) for half in halves]
