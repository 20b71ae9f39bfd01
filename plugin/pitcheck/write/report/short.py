"""The short form, for submission: every verdict and every reservation, and the governing working only."""

from collections.abc import Iterator, Sequence
from functools import partial

from pitcheck_core.model.results import CheckResult, Results, SegmentResult, worst

from ...draw.figures.continuum.models import models, safety_words
from ...draw.figures.section.diagrams import pressure_figure, response_figure
from ...draw.figures.section.insets import slip_figure
from ...draw.figures.section.view import View
from ...draw.figures.section.whole import section_figure
from ...draw.figures.sheets import governing_view
from ...draw.figures.wording import check_words, stage_words
from ...draw.model.figure import Figure, row
from ...text import Text
from .basis import brief_basis
from .blocks import WIDTH, Block, Items, Paragraph, Part, Picture, Report, part
from .bracing import bracing_chapter
from .calculation import governing_blocks
from .front import titled
from .inputs import design_blocks, site_inputs
from .marks import judged_status, worst_made
from .places import Places
from .quantities import quantities_chapter
from .records import Records
from .segment import about_words, case_words, results_grid
from .site import neighbours_grid
from .summary import overview_blocks, verdict_blocks

SECTION_HEIGHT, DIAGRAM_HEIGHT = 80.0, 50.0


def short_outline(results: Results, text: Text) -> Report:
    """Segments whose every result is the same share a chapter."""
    text = text.in_words()
    places, records = Places(results, brief=True), Records(results.pit.provenance, text, brief=True)
    alike: dict[str, list[SegmentResult]] = {}
    for segment in results.segments:
        alike.setdefault(places.stands_for(segment.name), []).append(segment)
    overview = [Paragraph(text("report.short.about")), *overview_blocks(results, places, text)]
    overview += [*_models(results, text), *neighbours_grid(results, text)]
    basis = [*site_inputs(results.pit, records, places, text), *brief_basis(results, places, text)]
    chapters = [
        Part(text("report.summary.title"), overview, "summary"),
        Part(text("report.short.basis"), basis, "inputs"),
        *(_segment_chapter(group, records, places, text) for group in alike.values()),
        *bracing_chapter(results, records, places, text),
        quantities_chapter(results, text),
    ]
    return titled(results, text("report.short.title"), chapters, text, list(verdict_blocks(results, text, brief=True)))


def _models(results: Results, text: Text) -> Iterator[Block]:
    found = [
        (m.title(text), safety_words(m.result, text) or text(m.result.obstacle or "report.none"))
        for m in models(results)
    ]
    if found:
        yield Paragraph(text("continuum.report.title"), "lead")
        yield Items([text("report.pair", name=name, value=words) for name, words in found])


def _segment_chapter(group: Sequence[SegmentResult], records: Records, places: Places, text: Text) -> Part:
    """One whose twin differs only in some results refers to it for the design and the figures."""
    segment, twin = group[0], places.twins.get(group[0].name)
    blocks: list[Block] = [Paragraph(about_words(segment, text))]
    if others := tuple(text("report.short.length", name=s.name, length=s.segment.run.length) for s in group[1:]):
        blocks.append(Paragraph(text("report.short.alike", others=others)))
    if twin:
        blocks.append(Paragraph(text("report.segment.twin", name=twin)))
    else:
        blocks += part(text("report.short.design"), _design(segment, records, text))
    blocks += part(text("report.segment.results"), _results(segment, places, text))
    check = _worked(segment)
    if check and not places.is_shared(segment.name, check):
        heading = "report.segment.governing" if check is segment.governing else "report.short.worst_made"
        title = text(heading) + check_words(check, text)
        blocks.append(Part(title, list(governing_blocks(segment, check, text))))
    title = text("report.segment.title", name=tuple(one.name for one in group))
    return Part(title, blocks, places.anchor(segment.name), judged_status(segment, text))


def _worked(segment: SegmentResult) -> CheckResult | None:
    """The governing check, or where that could not be made, the worst that was."""
    return worst(c for c in segment.checks if c.role == "required" and c.verdict in ("pass", "fail"))


def _design(segment: SegmentResult, records: Records, text: Text) -> Iterator[Block]:
    view, stage = governing_view(segment, SECTION_HEIGHT)
    case = case_words(view.result, stage, text)
    yield Picture(text("report.picture.section", name=view.segment.name) + case, partial(section_figure, view, stage))
    lower = View(segment, view.result, DIAGRAM_HEIGHT)
    title = "report.short.diagrams" if view.has_wall else "report.short.slip"
    yield Picture(text(title) + case * view.has_wall, partial(_diagrams, lower, stage))
    yield from design_blocks(segment.segment, records, text)
    steps = (stage_words(index, one.state, text) for index, one in enumerate(view.result.stages))
    yield Paragraph(text("report.stop").join(steps) + text("report.stop").rstrip())


def _diagrams(view: View, stage: int, text: Text) -> Figure:
    if not view.has_wall:
        return slip_figure(view, text, 0.6 * WIDTH, DIAGRAM_HEIGHT)
    return row([pressure_figure(view, stage, text, 0.42 * WIDTH), response_figure(view, stage, text, 0.75 * WIDTH)])


def _results(segment: SegmentResult, places: Places, text: Text) -> Iterator[Block]:
    """Of the advisory checks, those that fail or that were waived."""
    checks = [c for c in worst_made(segment) if c.role == "required" or c.waiver or c.verdict == "fail"]
    yield from results_grid(segment, checks, places, text)
    others = (check for check in segment.unpassed() if check.verdict == "fail" and check is not segment.governing)
    unpassed = [(check_words(check, text), text(check.reason)) for check in others if check.reason]
    if unpassed:
        yield Items([text("report.pair", name=name, value=why) for name, why in unpassed])
