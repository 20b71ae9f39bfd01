"""results.json: strict JSON, the same bytes for the same input and language."""

import math
from collections.abc import Iterable
from functools import lru_cache
from pathlib import Path
from typing import Any

import numpy as np
from pydantic_core import to_json  # five times as fast as the standard library on so many numbers

from pitcheck_core.codes import code_of
from pitcheck_core.model.exhibits import Cell, Chart, Curve, Exhibit, Floats, Neighbour, Quantity, Table
from pitcheck_core.model.fields import ContinuumStage
from pitcheck_core.model.frames import LevelResult
from pitcheck_core.model.messages import Message
from pitcheck_core.model.results import CheckResult, Results, SectionResult, SegmentResult, StageResult, only
from pitcheck_core.model.working import Working

from ..text import Text
from ..text.remedies import remedy
from ..version import __version__

FORMAT = 1
_DECIMALS = {"displacement": 9, "level": 6}
_SEGMENTS = b'"segments":['
"""No text can hold this, since its quotation marks would be escaped."""

Json = dict[str, Any]


def write_json(results: Results, folder: Path, stem: str, text: Text) -> None:
    """Write results.json a segment at a time: as tables and lists, a large pit takes many times its file's size."""
    before, _, after = to_json(_document(results, [], text)).partition(_SEGMENTS)
    with (folder / "results.json").open("wb") as file:
        file.write(before + _SEGMENTS)
        for index, segment in enumerate(results.segments):
            file.write(b"," * bool(index) + to_json(_segment(segment, text)))
        file.write(after + b"\n")


def results_document(results: Results, text: Text) -> Json:
    """The results as plain tables and lists."""
    return _document(results, [_segment(segment, text) for segment in results.segments], text)


def _document(results: Results, segments: list[Json], text: Text) -> Json:
    pit = results.pit
    return {
        "format": FORMAT,
        "version": __version__,
        "name": pit.name,
        "code": code_of(pit).name,
        "verdict": results.verdict,
        "warnings": [text(message) for message in results.warnings],
        "assumptions": [text(message) for message in results.assumptions],
        "not_covered": [text(message) for message in results.not_covered],
        "inputs": [{"name": Path(file.path).name, "sha256": file.sha256} for file in pit.provenance.files],
        "segments": segments,
        "bracing": [_level(level) for level in results.bracing],
        **_exhibits(results.exhibits, text, in_full=True),
    }


def _segment(result: SegmentResult, text: Text) -> Json:
    """The tables behind a sum are given for the governing case of each check, and a stage's for the last stage."""
    governing = set(result.worst_of_each().values())
    return {
        "name": result.name,
        "length": _number(result.segment.run.length),
        "verdict": result.verdict,
        "points": _array(np.array(result.segment.run.points), 4),
        "sections": [_section(section, text) for section in result.sections],
        "checks": [_check(check, text, check in governing) for check in result.checks],
    }


def _level(level: LevelResult) -> Json:
    """A frame that was not solved has no forces."""
    members = [
        {
            "name": member.name,
            "kind": member.kind,
            "line": _array(np.array(member.line), 4),
            "section": member.make.section,
            **{key: _number(getattr(member, key) if level.solved else None) for key in ("axial", "moment", "shear")},
        }
        for member in level.members
    ]
    return {"support": level.support, "level": level.level, "members": members}


def _section(result: SectionResult, text: Text) -> Json:
    stages = [_stage(stage, text, stage is result.stages[-1]) for stage in result.stages]
    if (model := result.continuum) is None:
        return {"borehole": result.borehole, "stages": stages}
    for stage, solved in zip(stages, model.stages, strict=False):
        stage["continuum"] = _continuum(solved, text)
    inferred = [
        {**value._asdict(), "value": _number(value.value), "source": text(value.source)} for value in model.inferred
    ]
    about = {"description": model.description and text(model.description), "inferred": inferred}
    return {"borehole": result.borehole, "stages": stages, "continuum": about}


def _continuum(stage: ContinuumStage, text: Text) -> Json:
    return {
        **{
            name: _number(getattr(stage, name)) for name in ("wall_displacement", "settlement", "floor_heave", "moment")
        },
        "supports": [{"name": text.name(support.name), "force": _number(support.force)} for support in stage.supports],
        **{name: _array(getattr(stage, name), 6) for name in ("deflection", "moments", "trough", "heave")},
    }


def _stage(stage: StageResult, text: Text, in_full: bool) -> Json:
    return {
        "name": text.name(stage.state.name),
        "floor_level": stage.state.floor_level,
        "water_level": stage.state.water_level,
        "profile": {name: _array(values, _DECIMALS.get(name, 4)) for name, values in vars(stage.profile).items()},
        "supports": [{"name": text.name(support.name), "force": _number(support.force)} for support in stage.supports],
        **_exhibits(stage.exhibits, text, in_full),
    }


def _check(check: CheckResult, text: Text, in_full: bool) -> Json:
    return {
        "id": check.id,
        "borehole": check.borehole,
        "stage": check.stage,
        "subject": check.subject,
        "role": check.role,
        "verdict": check.verdict,
        **({"waiver": check.waiver} if check.waiver else {}),
        "reason": _reason(check, text),
        "value": _number(check.value),
        "relation": check.relation,
        "limit": _number(check.limit),
        "unit": check.unit,
        "utilisation": _number(check.utilisation),
        "source": check.source,
        "confirmed": check.confirmed,
        "force": check.force,
        "working": _working(check.working, text, in_full) if check.working else {},
    }


def _working(working: Working, text: Text, in_full: bool) -> Json:
    steps = working.steps
    return {
        "values": {step.symbol: _number(step.value) for step in steps},
        "units": {step.symbol: step.unit for step in steps if step.unit},
        "formulas": {step.symbol: step.formula for step in steps if step.formula},
        **({"tables": [_table(table, text) for table in working.tables]} if in_full else {}),
    }


def _reason(check: CheckResult, text: Text) -> str | None:
    """A failure that needs no explaining says what to change."""
    if check.reason:
        return text(check.reason)
    return (check.verdict == "fail" and remedy(check.id, text)) or None


def _exhibits(exhibits: tuple[Exhibit, ...], text: Text, in_full: bool) -> Json:
    shown: Json = {"quantities": _quantities(only(exhibits, Quantity))}
    if in_full:
        shown["tables"] = [_table(table, text) for table in only(exhibits, Table)]
        shown["curves"] = [_curve(curve) for curve in only(exhibits, Curve)]
        shown["charts"] = [_chart(chart, text) for chart in only(exhibits, Chart)]
        shown["neighbours"] = [_neighbour(neighbour) for neighbour in only(exhibits, Neighbour)]
    return {key: value for key, value in shown.items() if value}


def _quantities(quantities: Iterable[Quantity]) -> Json:
    return {quantity.name: _number(quantity.value) for quantity in quantities}


def _table(table: Table, text: Text) -> Json:
    def cell(value: Cell) -> object:
        return text.name(value) if isinstance(value, str | Message) else _number(value)

    rows = _array(table.rows, 6) if isinstance(table.rows, np.ndarray) else [list(map(cell, row)) for row in table.rows]
    symbols, units = zip(*table.columns, strict=True)
    return {"name": table.name, "columns": symbols, "units": units, "rows": rows}


def _curve(curve: Curve) -> Json:
    return {"name": curve.name, "value": _number(curve.value), "x": _array(curve.x, 4), "y": _array(curve.y, 6)}


def _chart(chart: Chart, text: Text) -> Json:
    series = [{"label": text.name(s.label), "x": _array(s.x, 6), "y": _array(s.y, 6)} for s in chart.series]
    return {"name": chart.name, "subject": chart.subject, "x": chart.x, "y": chart.y, "series": series}


def _neighbour(neighbour: Neighbour) -> Json:
    quantities = _quantities(neighbour.quantities)
    shown = {"name": neighbour.name, "kind": neighbour.kind, "verdict": neighbour.verdict, "quantities": quantities}
    return shown if neighbour.damage is None else {**shown, "damage": neighbour.damage}


@lru_cache(maxsize=4096)
def _number(value: float | None) -> float | None:
    """Ten figures: more than any input has, and fewer than differ between machines."""
    if value is not None and not math.isfinite(value):
        raise ValueError(f"{value} has no form in strict JSON")
    return None if value is None else float(f"{value:.10g}") + 0.0


def _array(values: Floats, decimals: int) -> Any:
    return (np.round(np.asarray_chkfinite(values), decimals) + 0.0).tolist()
