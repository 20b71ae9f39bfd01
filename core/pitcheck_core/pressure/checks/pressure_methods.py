"""The code's pressures beside those of Chen and Wen's five formulas."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from ...codes import CODES, code_of
from ...judging.outcome import limit_for
from ...judging.registry import exhibit, site
from ...judging.unavailable import UnavailableError
from ...model.exhibits import Cell, Chart, Exhibit, Note, Series, Table
from ...model.messages import Message
from ...model.methods import Methods, PressureMethod
from ...model.pit import Pit
from ...model.results import SegmentResult, only
from ...model.section import Case
from ...model.wall import EMBEDDED, WITH_TOE
from ...numerics.diagram import compact, thrust
from ..analysis.diagrams import Pressures, embedment_factor, pressures_by

LABELS: dict[PressureMethod, Message] = {
    "chen_6": Message("method.chen_6"),
    "chen_6a": Message("method.chen_6a"),
    "chen_7": Message("method.chen_7"),
    "chen_8": Message("method.chen_8"),
    "chen_9": Message("method.chen_9"),
    "chen_worse": Message("method.chen_worse"),
}
FORMULAS: tuple[PressureMethod, ...] = ("chen_6", "chen_6a", "chen_7", "chen_8", "chen_9")
RECOMMENDED = (LABELS["chen_6"], LABELS["chen_9"])
_COLUMNS = (("method", ""), ("Eak", "kN/m"), ("Epk", "kN/m"), ("Ke", ""), ("remark", ""))
_NOTICEABLE = 0.995


@dataclass(frozen=True)
class _Answer:
    """One method's pressures, or why there are none."""

    label: Message
    earth: Pressures | None = None
    factor: float | None = None
    reason: Message | None = None


@exhibit
def pressure_comparison(case: Case) -> Iterator[Exhibit]:
    """At the last stage: thrust, passive resistance and embedment factor under each method."""
    if case.shoring.wall.type not in WITH_TOE or case.index < len(case.section.stages) - 1:
        return
    chosen = case.pit.methods
    answers = [_answer(case, _label("jgj", case.pit), Methods(code=chosen.code))]
    if chosen.pressure_method == "jgj" and _departs(chosen):
        answers.append(_answer(case, Message("method.jgj_as_chosen", code=code_of(case.pit).short_name), chosen))
    for method in FORMULAS:
        answers.append(
            _answer(case, LABELS[method], replace(chosen, pressure_method=method, pore_pressure="hydrostatic"))
        )
    code = answers[0].factor
    yield Table("pressure_comparison", _COLUMNS, [_row(answer, code) for answer in answers])
    solved = [(answer.label, answer.earth) for answer in answers if answer.earth]
    for name, side in (("active_comparison", "active"), ("passive_comparison", "passive")):
        diagrams = ((label, compact(earth.level, getattr(earth, side))) for label, earth in solved)
        yield Chart(name, ("p", "kPa"), ("level", "m"), tuple(Series(label, p, z) for label, (z, p) in diagrams))
    yield from _disagreements(case, answers)


def _answer(case: Case, label: Message, methods: Methods) -> _Answer:
    try:
        earth = pressures_by(case, methods)
    except UnavailableError as error:
        return _Answer(label, reason=Message("reason.method_not_checked", reason=error.reason))
    embedded = _is_plane(case)
    return _Answer(label, earth, embedment_factor(case, earth, CODES[methods.code]) if embedded else None)


def _label(method: PressureMethod, pit: Pit) -> Message:
    return LABELS.get(method) or Message("method.of_code", code=code_of(pit).short_name)


def _row(answer: _Answer, code: float | None) -> tuple[Cell, ...]:
    if answer.earth is None:
        return answer.label, None, None, None, answer.reason
    forces = (thrust(answer.earth.level, side).force for side in (answer.earth.active, answer.earth.passive))
    lower = answer.factor is not None and (code is None or answer.factor < _NOTICEABLE * code)
    return answer.label, *forces, answer.factor, Message("reason.code_less_safe") if lower else None


def _disagreements(case: Case, answers: list[_Answer]) -> Iterator[Note]:
    """Warn where the verdict on embedment hangs on the method: between the code's and one that the paper recommends."""
    rules = code_of(case.pit).stability
    limit = limit_for(rules.one_support if case.support_levels else rules.cantilever, case) or 0.0
    code = answers[0].factor
    if code is not None and code < limit:
        if _departs(case.pit.methods):
            yield Note("warning", Message("note.code_pressure_fails"))
        return
    for answer in answers:
        if answer.label in RECOMMENDED and answer.factor is not None and answer.factor < limit:
            yield Note("warning", Message("note.code_pressure_less_safe", method=answer.label))


def _departs(methods: Methods) -> bool:
    return methods.pressure_method != "jgj" or methods.pore_pressure == "seepage" or any(_options(methods))


def _options(methods: Methods) -> Iterator[Message]:
    if methods.wall_friction:
        yield Message("option.wall_friction", share=methods.wall_friction)
    if methods.strength_reduction < 1:
        yield Message("option.strength_reduction", share=methods.strength_reduction)
    if methods.minimum_active:
        yield Message("option.minimum_active")
    if methods.softened_clay:
        yield Message("option.softened_clay")
    if methods.flooded_cracks:
        yield Message("option.flooded_cracks")


@site()
def methods_by_segment(pit: Pit, segments: tuple[SegmentResult, ...]) -> Iterator[Exhibit]:
    """What drives the checks where it is not the code's, and each segment's least embedment factor by every method."""
    methods = pit.methods
    if methods.pressure_method != "jgj":
        yield Note("warning", Message("note.pressure_method", method=LABELS[methods.pressure_method]))
    if methods.pore_pressure == "seepage":
        yield Note("assumption", Message("note.seepage_drives"))
    if options := tuple(_options(methods)):
        yield Note(
            "warning" if methods.wall_friction else "assumption", Message("note.pressure_options", options=options)
        )
    shown: tuple[PressureMethod, ...] = ("jgj", *FORMULAS)
    labels = [_label(method, pit) for method in shown]
    rows = [(segment.name, *_least_factors(segment, labels)) for segment in segments]
    if rows := [row for row in rows if any(factor is not None for factor in row[1:])]:
        symbols = (f"Ke_{method.removeprefix('chen_')}" for method in shown)
        yield Table("embedment_by_method", (("segment", ""), *((symbol, "") for symbol in symbols)), rows)


def _least_factors(segment: SegmentResult, labels: list[Message]) -> Iterator[float | None]:
    """Each method's, over the segment's boreholes; none unless it could be used in them all."""
    tables = (table for section in segment.sections for table in only(section.stages[-1].exhibits, Table))
    compared = [row for table in tables if table.name == "pressure_comparison" for row in table.rows]
    for rows in ([row for row in compared if row[0] == label] for label in labels):
        factors = [row[3] for row in rows if isinstance(row[3], float)]
        yield min(factors) if factors and all(row[1] is not None for row in rows) else None


def _is_plane(case: Case) -> bool:
    """Whether the two moments alone decide its embedment."""
    wall = case.shoring.wall
    return wall.type in EMBEDDED and not (wall.rear or wall.is_ring or wall.is_lagged)
