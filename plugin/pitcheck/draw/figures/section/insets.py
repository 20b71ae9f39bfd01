"""The small figures of a section: slip circles, the flow net, the settlement trough and the pressure methods."""

import math

import numpy as np

from pitcheck_core.model.exhibits import Chart, Curve, Floats
from pitcheck_core.model.results import only

from ....text import Text
from ....text.numbers import value_and_limit
from ...model.figure import Area, Circle, Figure, Label, Line, flow
from ...model.lettering import SMALL, wrap
from ...model.numerals import ticks
from ...model.pens import AXIS, BLUE, DASHED, FAINT, GRID, RULED, SERIES, SETTLEMENT, SLIP, STRATUM, TEAL, Pen
from ...model.shapes import lines, simplified
from ..wording import check_words
from .sequence import bare_section
from .view import View, shared

FLOW = {
    "flow_line": Pen("WATER", BLUE, 0.25),
    "equipotential": Pen("WATER", TEAL, 0.18, DASHED),
    "water_surface": Pen("WATER", BLUE, 0.5),
}
TROUGH_DEPTH = 14.0


def _finish(figure: Figure, title: str, keys: list[tuple[Pen, str]], width: float) -> Figure:
    """Add a title above and a key below."""
    box, entries = figure.box, []
    for pen, words in keys:
        parts = wrap(words, width - 10, SMALL)
        entries.append(Figure(*(Label(part, 9.5, -1 - 3.4 * i, size=SMALL) for i, part in enumerate(parts))))
        entries[-1].line(pen, (0, 0), (8, 0))
    figure.hang(flow(entries, width, gap=1.0), box.left, box.bottom - 2)
    figure.add(*(Label(part, box.left, box.top + 2 + 4.2 * i) for i, part in enumerate(wrap(title, width)[::-1])))
    return figure


def _thin(index: int, layer: str) -> Pen:
    return SERIES[index % len(SERIES)]._replace(layer=layer, width=0.18)


def _base(view: View, stage: int, water: bool = True, but: str | None = None) -> Figure:
    state, box = view.section.stages[stage], view.box
    figure = bare_section(view, state, water, but)
    for level in (stratum.bottom for stratum in view.section.strata if stratum.bottom > view.bottom):
        end = box.right if level < state.floor_level else view.face_at(level)
        figure.line(STRATUM._replace(width=0.09), (box.left, view.y(level)), (end, view.y(level)))
    return figure


def _centre(curve: Curve) -> tuple[float, float, float]:
    """The centre and radius of the circle through an arc's points, less the top of any crack and any level run."""
    on_arc = curve.y[1:] > curve.y.min() + 1e-6
    xs, ys = curve.x[1:][on_arc], curve.y[1:][on_arc]
    terms = np.column_stack([2 * xs, 2 * ys, np.ones_like(xs)])
    x, y, rest = np.linalg.lstsq(terms, xs**2 + ys**2, rcond=None)[0].tolist()
    return x, y, math.sqrt(max(rest + x * x + y * y, 0.0))


@shared
def slip_figure(view: View, text: Text, width: float = 105.0, height: float = 55.0) -> Figure:
    """The critical circle of each slip check, whole, on the ground of the governing one's stage."""
    circles = view.circles()
    if not circles:
        return Figure()
    stage = circles[0][0].stage
    xs, ys = (np.concatenate([getattr(curve, axis) for _, curve in circles]) for axis in "xy")
    margin = 0.06 * float(np.ptp(xs))
    behind, inside = max(float(xs.max()), view.face[-1][0]) + margin, max(-float(xs.min()), margin) + margin
    small = view.framed(behind, inside, min(float(ys.min()), view.shoring.toe_level) - margin, width, height)
    figure, keys = _base(small, stage, but=circles[0][0].subject), []
    for index, (check, curve) in enumerate(circles):
        pen = _thin(index - 1, "SLIP") if index else SLIP
        figure.add(*lines(small.trace(curve), pen))
        x, y, radius = _centre(curve)
        value = value_and_limit(check)[0]
        words = text("draw.slip.key", check=check_words(check, text), value=value, radius=radius)
        keys.append((pen, words + ("" if check.stage == stage else text("draw.slip.stage", number=check.stage + 1))))
        centre = small.point(x, y)
        if not index and small.box.left < centre[0] < small.box.right and centre[1] < small.box.top + 8:
            ends = (small.point(float(curve.x[i]), float(curve.y[i])) for i in (0, -1))
            figure.add(Line((next(ends), centre, next(ends)), FAINT), Circle(*centre, 0.6, Pen("SLIP", SLIP.ink)))
    return _finish(figure, text("draw.slip.title", number=stage + 1, scale=small.scale), keys, width)


@shared
def flow_figure(view: View, text: Text, width: float = 105.0, height: float = 60.0) -> Figure:
    """The flow net of the last stage that has one, with the water surface behind the wall."""
    stage = view.last_stage_with(*FLOW)
    if stage is None:
        return Figure()
    curves = view.curves(stage, *FLOW)
    tall = view.top - min(view.shoring.toe_level, view.shoring.curtain_toe_level)
    behind = min(max(max(float(curve.x.max()) for curve in curves), view.face[-1][0] + 0.3 * tall), 1.6 * tall)
    inside = min(max(-min(float(curve.x.min()) for curve in curves), 0.15 * tall), tall)
    bottom = max(view.section.strata[-1].bottom, view.top - 1.6 * tall)
    small = view.framed(behind, inside, min(bottom, view.top - tall), width, height, share=0.0)
    figure = _base(small, stage)
    for curve in curves:
        figure.add(*lines(small.trace(curve), FLOW[curve.name]))
    heads = sorted({curve.value for curve in curves if curve.name == "equipotential" and curve.value is not None})
    keys = [(pen, text(f"curve.{name}")) for name, pen in FLOW.items() if any(c.name == name for c in curves)]
    if len(heads) > 1:
        step = min(np.diff(heads).tolist())
        words = text("draw.flow.heads", name=text("curve.equipotential"), high=heads[-1], low=heads[0], step=step)
        keys = [(pen, words if pen == FLOW["equipotential"] else name) for pen, name in keys]
    return _finish(figure, text("draw.flow.title", number=stage + 1, scale=small.scale), keys, width)


@shared
def trough_figure(view: View, text: Text, width: float = 105.0, height: float = 50.0) -> Figure:
    """The settlement of the ground and the movement of the wall, both enlarged alike, at the last stage."""
    stage = len(view.result.stages) - 1
    curves = [curve for curve in view.curves(stage, "settlement") if curve.y.size and curve.y.max() > 0]
    if not curves:
        return Figure()
    profile, tall = view.result.stages[stage].profile, view.top - view.shoring.toe_level
    reach = max(_reach(curve) for curve in curves if curve.name == curves[0].name)
    small = view.framed(
        max(1.1 * reach, view.face[-1][0] + tall), 0.6 * tall, view.top - 1.1 * tall, width, height, share=0.0
    )
    # A trough that is only there for comparison may be ten times deeper, and runs off the figure if so.
    scaled = [curve for curve in curves if curve.name not in ("settlement_printed", "settlement_conserving")]
    largest = max(float(np.abs(profile.displacement).max(initial=0.0)), *(float(c.y.max()) for c in scaled))
    gain = min(TROUGH_DEPTH, 0.45 * small.box.height, small.box.right - small.wall_width) / largest
    figure, keys = _base(small, stage, water=False), []
    for index, curve in enumerate(curves):
        pen = _thin(index, "SETTLEMENT") if index else SETTLEMENT
        shown = (curve.x <= small.behind) & (curve.y * gain <= -small.box.bottom)
        if shown.sum() > 1:
            line = _line(-curve.x[shown] * small.k, -curve.y[shown] * gain, pen)
            ring = [(line.points[0][0], 0.0), *line.points, (line.points[-1][0], 0.0)]
            figure.add(*([] if index else [Area((ring,), pen._replace(width=0.09), RULED, 0.15)]), line)
        peak = int(curve.y.argmax())
        words = text("draw.trough.key", name=text(f"curve.{curve.name}"), value=1000 * curve.y[peak], x=curve.x[peak])
        keys.append((pen, words))
    if profile.displacement.size:
        pen = Pen("DIAGRAM", TEAL, 0.25)
        ys = (profile.level - view.shoring.ground_level) * small.k
        figure.add(_line(small.wall_width + profile.displacement * gain, ys, pen))
        keys.append((pen, text("draw.trough.wall", value=1000 * float(profile.displacement.max()))))
    figure.add(Label(text("draw.trough.empirical"), small.box.left, small.box.bottom - 3.6, size=SMALL))
    return _finish(figure, text("draw.trough.title", number=stage + 1, scale=small.scale), keys, width)


@shared
def comparison_figure(view: View, text: Text, width: float = 105.0, height: float = 55.0) -> Figure:
    """The pressures by each method at the last stage, active to the left and passive to the right."""
    charts = {chart.name: chart for chart in only(view.result.stages[-1].exhibits, Chart)}
    sides = [charts[name].series for name in ("active_comparison", "passive_comparison") if name in charts]
    if len(sides) < 2 or len(sides[0]) < 2:
        return Figure()
    active, passive = (max(float(series.x.max(initial=1.0)) for series in side) for side in sides)
    values, shoring = ticks(-active, passive, int(width // 16)), view.shoring
    reach, k = (width - 6) / (values[-1] - values[0]), (height - 5) / (shoring.top_level - shoring.toe_level)
    figure, keys, floor = Figure(), [], (view.section.stages[-1].floor_level - shoring.toe_level) * k
    for value in values:
        figure.line(GRID if value else AXIS, (value * reach, 0.0), (value * reach, height - 5))
        figure.add(Label(f"{abs(value):g}", value * reach, -3.4, "centre", SMALL))
    figure.line(STRATUM, (0.0, floor), (values[-1] * reach, floor))
    for index, pair in enumerate(zip(*sides, strict=True)):
        pen = SERIES[index % len(SERIES)]._replace(width=0.25)
        for series, side in zip(pair, (-reach, reach), strict=True):
            figure.add(_line(series.x * side, (series.y - shoring.toe_level) * k, pen))
        keys.append((pen, text.name(pair[0].label)))
    return _finish(figure, text("draw.comparison.title"), keys, width)


def _reach(curve: Curve) -> float:
    """Where a trough has all but died away."""
    return float(curve.x[curve.y >= 0.02 * curve.y.max()].max())


def _line(x: Floats, y: Floats, pen: Pen) -> Line:
    return lines(simplified(np.column_stack([x, y])), pen)[0]
