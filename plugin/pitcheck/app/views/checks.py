"""Verdicts, the working of a check, the results of the site, proposals and outputs."""

from pitcheck_core.model.results import CheckResult, SegmentResult

from ... import api
from ...draw.figures.grading import grade_of
from ...draw.figures.wording import check_words, utilisation_words, wall_words
from ...read.draft import Document
from ...text import Text, find_entry
from ...text.citations import cited
from ...text.numbers import value_and_limit
from ...text.remedies import remedy_after_reason
from ...text.verdicts import verdict_of, waiver_sentences
from ...write.formats import WRITERS, usual_formats
from ...write.html.page import Page
from ...write.report.bracing import bracing_chapter
from ...write.report.calculation import check_part
from ...write.report.continuum import continuum_chapter
from ...write.report.marks import merged, worst_made
from ...write.report.paper import Paper
from ...write.report.places import Places
from ...write.report.records import Records
from ...write.report.site import site_chapter
from ..forms import fault_words, in_form_words, message_words
from ..tasks import TASKS, Proposal
from .inputs import open_faults, title_of
from .scene import Scene, view


@view
def summary(scene: Scene, asked: Document) -> Document:
    """The project's name, the verdicts, and how much is still to be answered."""
    reading, results, text = scene.reading, scene.results, scene.text
    faults = open_faults(scene)
    found = {
        "name": str(reading.assembly.site["name"]),
        "file": reading.project.name,
        "path": str(reading.project),
        "saved": reading.project.is_file(),
        "faults": [
            {**address._asdict(), "title": title_of(address, text), "words": fault_words(error, "", text)}
            for error, address in faults
        ],
        "unread": len(reading.assembly.ledger.unread),
        "segments": [
            {"name": run.name, "length": run.length, **_verdict(scene.segment(run.name), text)}
            for run in reading.assembly.runs
        ],
    }
    if results is None:
        return found
    if scene.partial and results.verdict == "pass":
        return found | {"verdict": "incomplete", "words": text("app.continuum_due")}
    return found | {
        "verdict": results.verdict,
        "words": verdict_of(results, text),
        "uncovered": len(results.not_covered),
        "warnings": len(results.warnings),
    }


def _verdict(segment: SegmentResult | None, text: Text) -> Document:
    if segment is None:
        return {}
    return {
        "verdict": segment.verdict,
        "words": verdict_of(segment, text),
        "colour": grade_of(segment).ink.colour,
        "utilisation": utilisation_words(segment.governing),
        "wall": wall_words(segment.segment.shoring, text),
    }


def _check(check: CheckResult, text: Text) -> Document:
    value, limit = value_and_limit(check)
    return {
        "id": check.id,
        "title": check_words(check, text),
        "verdict": check.verdict,
        "words": text(f"verdict.{check.verdict}"),
        "advisory": check.role == "advisory" and not check.waiver,
        "waived": bool(check.waiver),
        "value": value,
        "limit": limit,
        "utilisation": utilisation_words(check),
    }


@view
def segment_checks(scene: Scene, asked: Document) -> Document | None:
    """The worst case of each check of a segment: those that count first, and the worst of them first."""
    if (segment := scene.segment(asked["segment"])) is None:
        return None
    made = sorted(worst_made(segment), key=lambda c: (c.role == "required" or bool(c.waiver), c.severity), reverse=True)
    return {"segment": segment.name, "checks": [_check(check, scene.text) for check in made]}


@view
def matrix(scene: Scene, asked: Document) -> Document | None:
    """Every check against every segment, with all that is printed beside the verdict."""
    if (results := scene.results) is None:
        return None
    text = scene.text
    worst = [{check.id: check for check in worst_made(segment)} for segment in results.segments]
    rows = [
        {
            "id": name,
            "title": text(f"check.{name}"),
            "source": cited(next(own[name].source for own in worst if name in own), text),
            "cells": [_check(own[name], text) if name in own else None for own in worst],
        }
        for name in merged(worst)
    ]
    notes = {
        text("waiver.title"): waiver_sentences(results.segments, text),
        text("scope.title"): [*map(text, results.not_covered)],
        text("word.warnings"): [*map(text, results.warnings)],
        text("word.assumptions"): [*map(text, results.assumptions)],
    }
    return {
        "segments": [segment.name for segment in results.segments],
        "rows": rows,
        "notes": [[title, [in_form_words(line, text) for line in lines]] for title, lines in notes.items() if lines],
        "tasks": list(TASKS),
    }


@view
def working(scene: Scene, asked: Document) -> Document | None:
    """A check as the report prints it, with what would mend it and whether it may be waived."""
    segment, text = scene.segment(asked["segment"]), scene.text
    if segment is None or (check := segment.worst_of_each().get(asked["check"])) is None:
        return None
    is_open = check.verdict in ("fail", "not_checked")
    mandatory = check.force == "mandatory" and check.verdict == "fail"
    alike = (one for one in scene.results.segments) if scene.results else ()
    return _check(check, text) | {
        "segment": segment.name,
        "borehole": check.borehole,
        "stage": check.stage,
        "html": Page(text).fragment(check_part(segment, check, "", Paper(text), text).blocks),
        "reason": in_form_words(text(check.reason), text) if check.reason and is_open else "",
        "remedy": in_form_words(remedy_after_reason(check, text), text),
        "waiver": check.waiver,
        "subject": check.subject,
        "waivable": is_open and check.role == "required" and not mandatory,
        "mandatory": mandatory,
        "alike": [one.name for one in alike if any(other.id == check.id for other in one.unpassed())],
    }


@view
def site_results(scene: Scene, asked: Document) -> Document | None:
    """The report's chapters on the finite-element models, the bracing and the site as a whole."""
    if (results := scene.results) is None:
        return None
    text, records = scene.text, Records(results.pit.provenance, scene.text)
    parts = [*bracing_chapter(results, records, Places(results), text), *site_chapter(results, text)]
    parts[:0] = continuum_chapter(results, records, text)
    return {"html": Page(text).fragment(parts)}


@view
def job(scene: Scene, asked: Document) -> Document | None:
    """What the long task came to."""
    if (done := scene.desk.job) is None or done.is_running:
        return None
    if done.error:
        return {"error": message_words(done.error, scene.text)}
    if isinstance(done.outcome, Proposal):
        return {**done.outcome.words[scene.text.language], "changes": len(done.outcome.changes)}
    return {}


@view
def outputs(scene: Scene, asked: Document) -> Document:
    """The formats on offer, and the files that were written last."""
    desk, text = scene.desk, scene.text
    formats = []
    for name in WRITERS:
        words = text(key) if find_entry(key := f"app.format.{name}") else name.upper()
        title, _, about = words.partition(" | ")
        formats.append(
            {"name": name, "title": title, "about": about, "usual": name in usual_formats(scene.reading.drawing)}
        )
    files = [{"name": name, "size": file.stat().st_size} for name, file in desk.outputs.items() if file.is_file()]
    folder = api.default_folder(scene.reading.source)
    return {"formats": formats, "files": files, "folder": str(folder), "stamp": desk.outputs_stamp}
