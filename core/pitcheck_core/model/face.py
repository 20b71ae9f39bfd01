"""The shape of the ground above the wall, or of a side that has none. Points are (x, level), x as in a section."""

import math
from itertools import pairwise

from .bounds import TOLERANCE
from .outline import Point
from .shoring import Shoring
from .slope import Bench, Nail
from .wall import WITH_TOE

OVERDIG = 0.5
"""Room to work: how far below a support or a row of nails the pit is dug before it goes in, in metres."""


def benches(shoring: Shoring) -> tuple[Bench, ...]:
    """The benches that lie on this segment's face, from the lowest up."""
    given = shoring.slope.benches if shoring.slope else ()
    inside = (b for b in given if shoring.top_level + TOLERANCE < b.level < shoring.ground_level - TOLERANCE)
    return tuple(sorted(inside, key=lambda bench: bench.level))


def face_points(shoring: Shoring) -> tuple[Point, ...]:
    """The foot and the top of each face in turn, from the lowest to the crest; none where the wall reaches the ground.

    Soil above a wall's top that has no slope stands upright.
    """
    slope, level = shoring.slope, shoring.top_level
    if level > shoring.ground_level - TOLERANCE:
        return ()
    if slope is None:
        return (0.0, level), (0.0, shoring.ground_level)
    x, angle = slope.berm if shoring.wall.type in WITH_TOE else 0.0, slope.angle
    points = []
    for bench in (*benches(shoring), None):
        top = bench.level if bench else shoring.ground_level
        run = round((top - level) / math.tan(math.radians(angle)), 9)
        points += [(x, level), (x + run, top)]
        if bench:
            x, level, angle = x + run + bench.width, top, bench.angle or slope.angle
    return tuple(points)


def set_back(shoring: Shoring) -> float:
    """From the outline to the crest."""
    points = face_points(shoring)
    return points[-1][0] if points else 0.0


def face_x(shoring: Shoring, level: float) -> float:
    """Where the face is at a level: at the back of a bench, and zero on the wall."""
    for (x0, foot), (x1, top) in reversed(list(pairwise(face_points(shoring)))[::2]):
        if level > foot - TOLERANCE:
            return x0 + (x1 - x0) * (min(level, top) - foot) / (top - foot)
    return 0.0


def nail_rows(shoring: Shoring) -> tuple[Nail, ...]:
    """The rows of nails that lie on this segment's face, highest first. An open slope has none."""
    given = shoring.slope.nails if shoring.slope and shoring.wall.type != "slope" else ()
    inside = (nail for nail in given if shoring.top_level + TOLERANCE < nail.level < shoring.ground_level - TOLERANCE)
    return tuple(sorted(inside, key=lambda nail: -nail.level))


def bare_faces(shoring: Shoring) -> list[tuple[float, float, float]]:
    """The top, foot and angle in degrees of each face of a slope that has no nails."""
    faces = list(pairwise(face_points(shoring)))[::2] if shoring.slope and not nail_rows(shoring) else []
    return [(top, foot, math.degrees(math.atan2(top - foot, x1 - x0))) for (x0, foot), (x1, top) in faces]


def lift_level(shoring: Shoring, nail: Nail) -> float:
    """The level to which the face is dug before this row goes in."""
    return max(round(nail.level - OVERDIG, 9), shoring.top_level)


def nails_in_place(shoring: Shoring, floor_level: float) -> tuple[Nail, ...]:
    """The rows that stand at the end of a stage with this floor."""
    return tuple(nail for nail in nail_rows(shoring) if lift_level(shoring, nail) > floor_level - TOLERANCE)
