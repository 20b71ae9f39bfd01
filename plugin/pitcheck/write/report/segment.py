"""A segment's chapter: its results, its design, its section, its stages and its checks."""

from collections.abc import Iterator
from functools import partial

from pitcheck_core.model.exhibits import Chart, Table
from pitcheck_core.model.results import CheckResult, SectionResult, SegmentResult, only

from ...draw.figures.section.diagrams import pressure_figure, response_figure
from ...draw.figures.section.insets import flow_figure, slip_figure, trough_figure
from ...draw.figures.section.view import View
from ...draw.figures.section.whole import unnamed_section_figure
from ...draw.figures.sheets import governing_view
from ...draw.figures.wording import check_words, wall_words
from ...draw.model.figure import Figure, flow
from ...text import Text
from .blocks import WIDTH, Below, Block, Explorer, Grid, Link, Paragraph, Part, Picture, Words
from .calculation import check_part, result_words
from .exhibits import chart_pictures, table_grids
from .inputs import design_blocks
from .marks import (
    OUTCOME_ALIGNS,
    clause_words,
    judged_status,
    key_words,
    outcome_cells,
    outcome_headings,
    worst_made,
)
from .paper import Paper
from .places import Places
from .records import Records
from .stages import stage_blocks

SECTION_HEIGHT = 100.0
DIAGRAM_HEIGHT = 75.0
_IN_DIAGRAMS = ("displacement_envelope", "moment_envelope", "shear_envelope")
"""The charts that the wall's diagrams already show."""


def segment_chapter(segment: SegmentResult, records: Records, places: Places, paper: Paper, text: Text) -> Part:
    """The governing borehole and stage are drawn; the others are tabulated."""
    view, stage = governing_view(segment, SECTION_HEIGHT)
    made = worst_made(segment)
    twin = segment.name in places.twins
    own = (check for check in made if not places.is_shared(segment.name, check))
    parts: list[tuple[str, list[Block], bool]] = [
        ("section", [Explorer(segment, view.result.borehole, stage, list(_pictures(view, stage, text)))], False),
        ("results", list(results_grid(segment, made, places, text)), False),
        ("design", list(design_blocks(segment.segment, records, text)), True),
        ("stages", [] if twin else list(stage_blocks(view, paper, text)), True),
        ("analysis", [] if twin else list(_analysis(view, stage, paper, text)), True),
        (
            "checks",
            [check_part(segment, check, places.anchor(segment.name, check), paper, text) for check in own],
            False,
        ),
    ]
    blocks = [
        *_overview(segment, places, text),
        *(Part(text(f"report.segment.{name}"), inner, folded=folded) for name, inner, folded in parts if inner),
    ]
    title = text("report.segment.title", name=segment.name)
    return Part(title, blocks, places.anchor(segment.name), judged_status(segment, text))


def about_words(segment: SegmentResult, text: Text) -> str:
    """Its sizes, grade, wall and boreholes."""
    shoring, holes = segment.segment.shoring, tuple(section.borehole for section in segment.sections)
    grade = min(result.section.shoring.grade for result in segment.sections)
    sizes = {"length": segment.segment.run.length, "depth": shoring.depth, "grade": grade}
    return text("report.segment.about", wall=wall_words(shoring, text), boreholes=holes, **sizes)


def _overview(segment: SegmentResult, places: Places, text: Text) -> Iterator[Block]:
    yield Paragraph(about_words(segment, text))
    if (check := segment.governing) and check.verdict != "not_applicable":
        name = Link(check_words(check, text), places.anchor(segment.name, check))
        yield Paragraph(
            (text("report.segment.governing"), name, text("report.stop"), result_words(check, text)), "result"
        )
    if twin := places.twins.get(segment.name):
        yield Paragraph(Link(text("report.segment.twin", name=twin), places.anchor(twin)))


def results_grid(segment: SegmentResult, checks: list[CheckResult], places: Places, text: Text) -> Iterator[Block]:
    """The worst case of these checks, each with its clause."""
    rows: list[list[Words]] = []
    for check in checks:
        name = Link(check_words(check, text), places.anchor(segment.name, check))
        rows.append([(name, Below(clause_words(check, text))), *outcome_cells(check, text)])
    if rows:
        caption, headings = text("report.segment.worst", name=segment.name), outcome_headings(text)
        yield Grid(caption, [text("word.check"), *headings], rows, "l" + OUTCOME_ALIGNS, key_words(checks, text))


def case_words(section: SectionResult, stage: int, text: Text) -> str:
    """A borehole and stage, to follow a caption."""
    return text("report.segment.case", borehole=section.borehole, number=stage + 1)


def _pictures(view: View, stage: int, text: Text) -> Iterator[Picture]:
    case, lower = case_words(view.result, stage, text), View(view.segment, view.result, DIAGRAM_HEIGHT)
    caption = text("report.picture.section", name=view.segment.name) + case
    yield Picture(caption, partial(unnamed_section_figure, view, stage))
    yield Picture(text("report.picture.pressure") + case, partial(pressure_figure, lower, stage, width=120.0))
    yield Picture(text("report.picture.response") + case, partial(response_figure, lower, stage, width=WIDTH - 4))


def _analysis(view: View, shown: int, paper: Paper, text: Text) -> Iterator[Block]:
    """Each table and chart of the stage that is drawn, and of the last stage to have it where that one has none."""
    stages = view.result.stages
    first: dict[tuple[type, str], int] = {}
    charts: dict[bool, list[Chart]] = {True: [], False: []}
    for index in dict.fromkeys([shown, *reversed(range(len(stages)))]):
        for item in stages[index].exhibits:
            if isinstance(item, Table | Chart) and first.setdefault((type(item), item.name), index) == index:
                if isinstance(item, Table):
                    yield from table_grids(item, text, case_words(view.result, index, text))
                elif item.name not in _IN_DIAGRAMS:
                    charts[paper.claim(view.segment, item.name)].append(item)
    yield from chart_pictures(charts[True], text)
    if pictures := list(chart_pictures(charts[False], text)):
        yield paper.aside(text("report.then").join(picture.caption for picture in pictures), pictures)
    yield Picture(text("report.picture.insets", borehole=view.result.borehole), partial(_insets, view))


def _insets(view: View, text: Text) -> Figure:
    width = (WIDTH - 12) / 2
    return flow((draw(view, text, width, 45.0) for draw in (slip_figure, flow_figure, trough_figure)), WIDTH)


def case_grids(segment: SegmentResult, section: SectionResult, stage: int, text: Text) -> Iterator[Grid]:
    """The checks and tables of any one borehole and stage, for a screen to show when it is picked."""
    case = case_words(section, stage, text)
    rows: list[list[Words]] = [
        [check_words(check, text), *outcome_cells(check, text)[2:]]
        for check in segment.checks
        if check.stage == stage and check.borehole == section.borehole and check.verdict != "not_applicable"
    ]
    if rows:
        headings = [text("word.check"), *outcome_headings(text)[2:]]
        yield Grid(text("report.segment.case_checks") + case, headings, rows, "l" + OUTCOME_ALIGNS[2:])
    for table in only(section.stages[stage].exhibits, Table):
        yield from table_grids(table, text, case)
