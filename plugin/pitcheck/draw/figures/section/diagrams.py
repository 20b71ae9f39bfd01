"""Diagrams down the wall, level with its section: pressures, displacement, moment and shear."""

from collections.abc import Iterable
from functools import lru_cache

import numpy as np

from pitcheck_core.model.exhibits import Floats, Quantity
from pitcheck_core.model.results import Profile, SectionResult, only

from ....text import Text
from ...model.figure import Area, Figure, Label, Line, Points, row
from ...model.lettered import caption
from ...model.lettering import SMALL, text_width
from ...model.numerals import fixed
from ...model.pens import AXIS, BLUE, DASHED, GREEN, GREY, GRID, RED, RULED, TEAL, VIOLET, Ink, Pen
from ...model.placing import Room
from ...model.shapes import broken, lines, simplified
from .view import View, shared

RESPONSES = (("displacement", 1000.0, 1, TEAL), ("moment", 1.0, 0, VIOLET), ("shear", 1.0, 0, GREEN))
"""Each diagram's array, the factor and the decimals that it is printed with, and its ink."""
ENVELOPE = Pen("DIAGRAM", GREY, 0.25, DASHED)
STEP = 1e-6


class _Plot:
    """Values across against levels down. `reach` is the paper to a unit of value."""

    def __init__(self, view: View, stage: int, reach: float, name: str) -> None:
        self.view, self.reach = view, reach
        self.figure, self.room = Figure(diagram=name, reach=f"{reach:.6g}"), Room()
        self.stage = view.result.stages[stage]

    def curve(self, level: Floats, values: Floats, pen: Pen) -> Points:
        """Draw a line, and give its points."""
        points = np.column_stack([values * self.reach, (level - self.view.shoring.ground_level) * self.view.k])
        line = lines(simplified(points), pen)[0]
        self.figure.add(line)
        return line.points

    def filled(self, level: Floats, values: Floats, ink: Ink) -> None:
        """Draw a line, ruled across to the axis."""
        shown = np.flatnonzero(values)
        if shown.size:
            part = slice(max(shown[0] - 1, 0), shown[-1] + 2)
            closed = np.pad(level[part], 1, "edge"), np.pad(values[part], 1)
            ring = self.curve(*closed, Pen("DIAGRAM", ink, 0.35))
            if len(ring) > 2:
                self.figure.items.insert(0, Area((ring,), Pen("DIAGRAM", ink, 0.09), RULED, 0.08))

    def value(self, words: str, x: float, level: float, rises: Iterable[float], pen: Pen) -> None:
        """Write a value beyond x, at the first of these rises above its level that is free."""
        y, side = self.view.y(level), 1 if x >= 0 else -1
        places = (Label(words, x + side, y + rise, "left" if side > 0 else "right", SMALL, pen) for rise in rises)
        if label := self.room.first_free(places):
            self.figure.add(label)

    def finish(self, left: float, right: float, title: str, *notes: str) -> Figure:
        """Add the axis, the floor, the supports and the caption."""
        view, figure = self.view, self.figure
        top, floor = view.y(view.shoring.top_level), view.y(self.stage.state.floor_level)
        toe = view.y(view.shoring.toe_level)
        figure.add(*broken([Line(((left, floor), (right, floor)), GRID)], self.room.boxes))
        figure.add(Line(((0, top), (0, toe)), AXIS._replace(width=0.35)))
        for y in (view.y(support.level) for support in self.stage.supports or self.stage.state.supports):
            figure.shape(((0, y), (1.8, y + 0.8), (1.8, y - 0.8)), AXIS, wash=1.0)
        below = min(figure.box.bottom, view.box.bottom)
        caption(figure, (left + right) / 2, title, *notes, width=right - left, top=below)
        return figure


@shared
def pressure_figure(view: View, stage: int, text: Text, width: float = 100.0) -> Figure:
    """Active pressure to the left and passive to the right, each with the water that it includes."""
    profile = view.result.stages[stage].profile
    if not profile.level.size:
        return Figure()
    active, passive = max(float(profile.active.max()), 1.0), max(float(profile.passive.max()), 1.0)
    plot = _Plot(view, stage, (width - 24) / (active + passive), "pressure")
    sides = ((-profile.active, -profile.water_outside, RED), (profile.passive, profile.water_inside, GREEN))
    levels = _telling_levels(view, stage)
    for total, water, ink in sides:
        plot.filled(profile.level, total, ink)
        _pressure_values(plot, profile.level, total, levels, Pen("DIAGRAM", ink))
        if water.any():
            pen = Pen("DIAGRAM", BLUE, 0.35, DASHED)
            plot.curve(profile.level, water, pen)
            deepest = np.flatnonzero(water)[-1]
            words, x = f"u={fixed(abs(water[deepest]), 1)}", float(water[deepest]) * plot.reach
            if deepest == len(water) - 1:
                inward = np.sign(x) * max(abs(x) - text_width(words, SMALL) / 2, 0.5)
                plot.value(words, float(inward), profile.level[-1], (-3.4, -6.6), pen)
    thrusts = {q.name: fixed(q.value) for q in only(view.result.stages[stage].exhibits, Quantity)}
    notes = [text("draw.pressure.key")]
    if profile.water_outside.any() or profile.water_inside.any():
        notes.append(text("draw.pressure.water", left=profile.water_outside.max(), right=profile.water_inside.max()))
    if "active_thrust" in thrusts:
        notes.append(f"Eak={thrusts['active_thrust']} kN/m   Epk={thrusts['passive_thrust']} kN/m")
    return plot.finish(-active * plot.reach - 12, passive * plot.reach + 12, text("draw.pressure.title"), *notes)


def _telling_levels(view: View, stage: int) -> list[float]:
    """Where a pressure is worth printing, the most telling first."""
    shoring, state = view.shoring, view.section.stages[stage]
    waters = (level for level in (view.section.water_level, state.water_level) if level is not None)
    layers = (stratum.bottom for stratum in (*view.section.strata, *view.section.inside_strata))
    return list(dict.fromkeys([shoring.toe_level, state.floor_level, shoring.top_level, *layers, *waters]))


def _pressure_values(plot: _Plot, level: Floats, values: Floats, levels: list[float], pen: Pen) -> None:
    """Both values of a jump, one above its level and one below. Each stands clear of the curve beside it."""
    wanted = np.array([one for one in levels if level[-1] - STEP <= one <= level[0] + STEP])
    clear = 3.2 / plot.view.k
    samples = np.interp(-(wanted[:, None] + [clear, STEP, -STEP, -clear]), -level, np.abs(values)).tolist()
    side = -plot.reach if values.sum() < 0 else plot.reach
    for at, (higher, above, below, lower) in zip(wanted.tolist(), samples, strict=True):
        spots: list[tuple[float, float, tuple[float, ...]]]
        if abs(above - below) < 0.05:
            spots = [(above, max(above, (higher + above) / 2, (lower + below) / 2), (-0.9, 0.7))]
        else:
            spots = [(above, max(above, higher), (0.7,)), (below, max(below, lower), (-2.6,))]
        for value, reach, rises in spots:
            if value >= 0.05:
                plot.value(fixed(value, 1), reach * side, at, rises, pen)


@shared
def response_figure(view: View, stage: int, text: Text, width: float = 180.0) -> Figure:
    """Displacement, moment and shear at a stage, within their envelopes over all stages. Positive is to the right."""
    if not any(one.profile.moment.size for one in view.result.stages):
        return Figure()
    return row(_response(view, stage, text, (width - 12) / 3, *kind) for kind in RESPONSES)


def _response(
    view: View, stage: int, text: Text, width: float, name: str, unit: float, places: int, ink: Ink
) -> Figure:
    level, least, greatest = _envelope(view.result, name)
    low, high = min(float(least.min()), 0.0) * unit, max(float(greatest.max()), 0.0) * unit
    plot = _Plot(view, stage, (width - 22) / max(high - low, 1e-3), name)
    profile = view.result.stages[stage].profile
    values = getattr(profile, name) * unit
    for bound in (least, greatest):
        plot.curve(level, bound * unit, ENVELOPE)
    plot.filled(profile.level, values, ink)
    for extreme, bound, pick in ((high, greatest, np.argmax), (low, least, np.argmin)):
        shown = fixed(extreme, places)
        if values.size and float(own := fixed(values[pick(values)], places)) * extreme > 0:
            at = float(profile.level[pick(values)])
            beside = bound[np.abs(level - at) < 2.5 / view.k] * unit
            plot.value(own, float(beside[pick(beside)]) * plot.reach, at, (-1.0,), Pen("DIAGRAM", ink))
            shown = "0" if own == shown else shown
        if float(shown):
            plot.value(f"({shown})", extreme * plot.reach, float(level[pick(bound)]), (-1, 2.3, -4.3), ENVELOPE)
    notes = [text("draw.envelope", low=fixed(low, places), high=fixed(high, places))]
    if not all(one.profile.moment.size for one in view.result.stages):
        notes.append(text("draw.not_solved"))
    return plot.finish(low * plot.reach - 11, low * plot.reach - 11 + width, text(f"draw.response.{name}"), *notes)


@lru_cache(maxsize=6)
def _envelope(result: SectionResult, name: str) -> tuple[Floats, Floats, Floats]:
    """Levels, with the least and the greatest value of any stage just above and just below each."""
    solved: list[Profile] = [stage.profile for stage in result.stages if stage.profile.moment.size]
    depths = np.unique(-np.concatenate([profile.level for profile in solved]))
    depths = np.sort(np.concatenate([depths - 1e-9, depths + 1e-9]))[1:-1]
    values = np.array([np.interp(depths, -profile.level, getattr(profile, name)) for profile in solved])
    return -depths, values.min(axis=0), values.max(axis=0)
