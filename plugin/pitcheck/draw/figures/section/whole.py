"""The section of a segment, to scale: the part that is the same at every stage, and the part that changes."""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from pitcheck_core.model.face import benches, nails_in_place
from pitcheck_core.model.results import StageResult

from ....text import Text
from ....text.numbers import value_and_limit
from ...model.figure import Box, Figure, Label, Mark, Placed
from ...model.lettered import caption
from ...model.lettering import LEADING, SMALL, shorten, wrap
from ...model.numerals import fixed, level_text
from ...model.pens import FAINT, GREY, GROUND, HEAD, SLIP, STRATUM, TEXT, WATER, Pen
from ...model.placing import spread
from ...model.shapes import broken, lines
from ...model.symbols import height_chain, level_mark, scale_bar, water_mark
from ..wording import check_words, nail_words, stage_words, support_words, wall_words
from . import ground, structure, works
from .view import PIT_SIDE, View, shared

STUB = 11.0
LINE = SMALL * LEADING


class _Note(NamedTuple):
    """A level in the column in front of the wall. Its leader starts at `start`; water has its own line and sign."""

    level: float
    words: tuple[str, ...]
    start: float
    pen: Pen = TEXT


def section_figure(view: View, stage: int, text: Text) -> Figure:
    """The whole section at one stage."""
    return Figure(Placed(ground_figure(view, text), 0.0, 0.0), Placed(stage_figure(view, stage, text), 0.0, 0.0))


@shared
def unnamed_section_figure(view: View, stage: int, text: Text) -> Figure:
    """The same for a page that names the segment itself."""
    title = text("draw.section.unnamed", borehole=view.result.borehole, scale=view.scale)
    return Figure(Placed(ground_figure(view, text), 0.0, 0.0), Placed(_titled(view, stage, title, text), 0.0, 0.0))


@shared
def ground_figure(view: View, text: Text) -> Figure:
    """The retained ground with its layers, water and loads, and the wall."""
    water, windows = ground.groundwater(view, text)
    loads, taken = ground.loads(view, windows)
    figure = Figure(*ground.layers(view, ground.retained_shape(view), view.section.strata, windows))
    figure.add(*structure.open_water(view, taken), *water)
    for part in (ground.soil_notes(view, text), loads, structure.wall(view)):
        figure.place(part)
    return figure


def stage_figure(view: View, stage: int, text: Text) -> Figure:
    """The inside of the pit at a stage, with the supports and their forces, the critical circle and the caption."""
    title = text("draw.section.title", segment=view.segment.name, borehole=view.result.borehole, scale=view.scale)
    return _titled(view, stage, title, text)


def _titled(view: View, stage: int, title: str, text: Text) -> Figure:
    figure, box = Figure(Placed(_inside(view, stage, text), 0.0, 0.0)), view.box
    remarks = [wall_words(view.shoring, text), stage_words(stage, view.result.stages[stage].state, text)]
    for check, _ in view.circles(stage)[:1]:
        remarks.append(text("draw.section.circle", check=check_words(check, text), value=value_and_limit(check)[0]))
    below = figure.box.bottom
    bar = figure.hang(scale_bar(view.scale), box.left, below - 2)
    caption(figure, (bar.right + box.right) / 2, title, *remarks, width=box.right - bar.right - 2, top=below)
    return figure


@shared
def _inside(view: View, stage: int, text: Text) -> Figure:
    result, box = view.result.stages[stage], view.box
    floor = result.state.floor_level
    notes, windows = _column(view, sorted(_notes(view, result, text), key=lambda note: -note.level), floor)
    left = works.reshaped(view, result.state, ground.inside_shape(view, floor))
    figure = Figure(*ground.layers(view, left, view.section.inside_strata, windows))
    figure.add(*works.in_ground(view, result.state, left, windows))
    figure.add(*broken(_works(view, stage, windows), windows + ground.groundwater(view, text)[1]))
    figure.line(STRATUM, (box.left, 0.0), (box.left, box.bottom), (box.right, box.bottom))
    figure.place(notes)
    levels = [view.shoring.ground_level, floor, *([view.shoring.toe_level] if view.has_wall else [])]
    names = [f"{1000 * (upper - lower):.0f}" for upper, lower in pairwise(levels)]
    figure.add(*height_chain(box.right + 4, [view.y(level) for level in levels], names))
    return figure


def _works(view: View, stage: int, windows: list[Box]) -> Iterator[Mark]:
    state = view.section.stages[stage]
    yield from structure.pit_filling(view, state, windows)
    yield from structure.surface_lines(view, state.floor_level, GROUND, state)
    for member in view.shoring.supports:
        yield from structure.support(view, member, STUB, member in state.supports)
    yield from structure.nails(view, state.floor_level)
    yield from _face_angles(view, state.floor_level)
    for _, curve in view.circles(stage)[:1]:
        yield from lines(view.trace(curve), SLIP)
    for curve in view.curves(stage, "water_surface"):
        yield from lines(view.trace(curve), WATER._replace(dashes=()))


def _notes(view: View, result: StageResult, text: Text) -> Iterator[_Note]:
    shoring, state, front = view.shoring, result.state, view.wall_width
    floor, seal = state.floor_level, shoring.seal
    if floor < shoring.ground_level:
        yield _Note(shoring.ground_level, (text("draw.level.ground"),), view.face_at(shoring.ground_level) + front)
    yield _Note(floor, (text("draw.level.floor"),), view.box.right)
    if view.has_wall:
        yield _Note(shoring.toe_level, (text("draw.level.toe"),), front)
        if shoring.top_level != shoring.ground_level:
            yield _Note(shoring.top_level, (text("draw.level.top"),), front)
    if shoring.curtain_toe_level != shoring.toe_level:
        yield _Note(shoring.curtain_toe_level, (text("draw.level.curtain"),), 0.0)
    if seal and state.sealed:
        words = (text("draw.level.seal", thickness=seal.thickness), *_force(view, result, None, text))
        yield _Note(floor + seal.thickness, words, view.box.right)
    water = None if works.is_drained_lower(view, state) else state.water_level
    if water is not None and water >= view.bottom and not (seal and state.sealed and water <= floor + seal.thickness):
        yield _Note(water, (text("draw.level.water"),), view.box.right, WATER)
    for aquifer in dict.fromkeys(s.aquifer for s in view.section.strata if s.aquifer and s.aquifer.drawdown):
        if view.bottom < (head := aquifer.head_level - aquifer.drawdown) < view.top:
            yield _Note(head, (text("draw.level.relieved", soil=aquifer.soil),), front, HEAD)
    for zone in shoring.treated_soil:
        if view.bottom <= zone.bottom_level < floor:
            key = "draw.level.zone" if zone.width else "draw.level.treated"
            yield _Note(zone.bottom_level, (text(key, soil=zone.soil, width=zone.width),), view.box.right)
    yield from (_Note(level, (words,), view.box.right) for level, words in works.levels(view, state, text))
    yield from _member_notes(view, result, text)


def _member_notes(view: View, result: StageResult, text: Text) -> Iterator[_Note]:
    shoring, state = view.shoring, result.state
    for member in shoring.supports:
        start = view.face_at(member.level) + view.wall_width + (1.4 if member.kind == "anchor" else STUB)
        words = (support_words(member, text), *_force(view, result, member.name, text))
        yield _Note(member.level, words, start, TEXT if member in state.supports else Pen("TEXT", GREY))
    for nail in nails_in_place(shoring, state.floor_level):
        yield _Note(nail.level, (nail_words(nail),), view.face_at(nail.level))
    for bench in benches(shoring):
        yield _Note(bench.level, (text("draw.level.bench", width=bench.width),), view.face_at(bench.level))


def _force(view: View, result: StageResult, name: str | None, text: Text) -> Iterator[str]:
    """A support's force now, and its greatest at any stage. The seal is the support without a name of the user's."""

    def forces(stage: StageResult) -> list[float]:
        return [one.force for one in stage.supports if (one.name if isinstance(one.name, str) else None) == name]

    now, ever = forces(result), [force for stage in view.result.stages for force in forces(stage)]
    if ever:
        greatest = fixed(max(ever, key=abs))
        if any(stage.state.supports and not stage.supports for stage in view.result.stages):
            greatest = text("draw.force_so_far", most=greatest)
        yield text("draw.force", now=fixed(now[0]), most=greatest) if now else text("draw.other_force", most=greatest)


def _column(view: View, notes: list[_Note], floor: float) -> tuple[Figure, list[Box]]:
    """Levels and their words, each standing on its own line unless they are crowded; and the room that they take."""
    figure, windows = Figure(), []
    mark = view.wall_width + STUB + 4
    left, width = mark + 4.5, PIT_SIDE - STUB - 9.5
    blocks = [_block(note, width) for note in notes]
    heights = [len(block) * LINE + 0.7 for block in blocks]
    ceilings = [view.y(floor) - 0.3 if note.level < floor else math.inf for note in notes]
    wanted = [min(view.y(note.level) + LINE + 0.4, top) for note, top in zip(notes, ceilings, strict=True)]
    tops = spread(wanted, heights)
    for note, block, top in zip(notes, blocks, tops, strict=True):
        y, base = view.y(note.level), top - LINE - 0.4
        ys = [base + 0.9, *(base - 3.0 - index * LINE for index in range(len(block) - 1))]
        labels = [Label(line, left, at, "left", SMALL, note.pen) for line, at in zip(block, ys, strict=True)]
        figure.add(*(water_mark(mark, y, note.pen) if note.pen in (WATER, HEAD) else [level_mark(mark, y, note.pen)]))
        start = min(note.start, mark - 1.6)
        figure.line(FAINT, (start, y), (mark + 2, y), (left - 0.5, base), (labels[0].box.right, base))
        figure.add(*labels)
        windows += [label.box.grown(0.2) for label in labels]
    return figure, windows


def _block(note: _Note, width: float) -> list[str]:
    first, *others = wrap(f"{level_text(note.level)} {note.words[0]}", width, SMALL)
    return [first, *([shorten(" ".join(others), width, SMALL)] if others else []), *note.words[1:]]


def _face_angles(view: View, floor: float) -> Iterator[Label]:
    """The batter of each face that has been dug, where there is room beside it."""
    for (x0, low), (x1, high) in pairwise(view.face):
        if high > low and x1 - x0 > 0.01 and low >= floor and (high - low) * view.k > 8:
            x, y = view.point(x1, high)
            words = f"1:{(x1 - x0) / (high - low):.2f} ({math.degrees(math.atan2(high - low, x1 - x0)):.0f}°)"
            loaded = any(load.distance < x1 and load.distance + load.width > x0 for load in view.shoring.loads)
            label = Label(words, x + (3.2 + 3.4 * loaded) * (x1 - x0) / (high - low) + 1.5, y - 3.2, "left", SMALL)
            if label.box.right < view.wall_width + STUB + 2:
                yield label
