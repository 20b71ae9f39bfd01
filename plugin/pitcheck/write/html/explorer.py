"""Every borehole and stage of a segment, packed for the page's script to show one at a time."""

import base64
import zlib
from typing import Any

import numpy as np
from pydantic_core import to_json

from pitcheck_core.model.results import Profile, SectionResult, SegmentResult

from ...draw.figures.section.diagrams import RESPONSES
from ...draw.figures.section.view import View
from ...draw.figures.section.whole import ground_figure, stage_figure
from ...draw.figures.wording import stage_words
from ...draw.model.figure import union
from ...draw.model.pens import BLUE, GREEN, RED
from ...draw.render.svg import MARGIN, to_svg
from ...text import Text
from ..report.blocks import Explorer
from ..report.segment import SECTION_HEIGHT, case_grids
from .markup import safe, table_html

STEPS = 1000
"""A profile is sent as whole thousandths of the unit that it is read in, each as its change from the one before."""
_UNITS = {name: unit for name, unit, _, _ in RESPONSES}


def explorer_words(text: Text) -> dict[str, Any]:
    """What the script needs to letter and colour the diagrams as the sheets do."""
    responses = [
        {"name": name, "title": text(f"draw.response.{name}"), "colour": ink.colour, "decimals": decimals + 1}
        for name, _, decimals, ink in RESPONSES
    ]
    pressures = [
        {"name": name, "title": text(f"report.screen.{name}"), "colour": ink.colour, "decimals": 1, "water": water}
        for name, water, ink in (("active", "water_outside", RED), ("passive", "water_inside", GREEN))
    ]
    return {
        "steps": STEPS,
        "pressures": pressures,
        "responses": responses,
        "pressureTitle": text("draw.pressure.title"),
        "waterColour": BLUE.colour,
        "unsolved": text("report.screen.unsolved"),
    }


def explorer_html(explorer: Explorer, name: str, text: Text) -> str:
    """The controls, hidden until the script has unpacked the sections. `name` begins the ids."""
    segment = explorer.segment
    sections = [_section(segment, section, f"{name}-{n}", text) for n, section in enumerate(segment.sections)]
    packed = zlib.compress(to_json(sections), 2)
    holes = "".join(
        f"<option{' selected' * (section.borehole == explorer.borehole)}>{safe(section.borehole)}</option>"
        for section in segment.sections
    )
    before, after = (safe(text(f"report.screen.{word}")) for word in ("previous", "next"))
    return (
        f'<div class=explorer hidden data-stage={explorer.stage} data-packed="{base64.b64encode(packed).decode()}">'
        f"<div class=controls><label>{safe(text('word.borehole'))} <select name=borehole>{holes}</select></label>"
        f'<span><button type=button name=previous aria-label="{before}" title="{before}">‹</button>'
        f'<select name=stage aria-label="{safe(text("word.stage"))}"></select>'
        f'<button type=button name=next aria-label="{after}" title="{after}">›</button></span></div>'
        "<div class=views><div class=section></div><div class=diagrams></div></div>"
        f"<div class=reading><label>{safe(text('report.screen.level'))} <input name=level type=number step=any></label>"
        f'<output></output></div><p class="note hint">{safe(text("report.screen.hint"))}</p>'
        f"<details class=aside><summary>{safe(text('report.screen.tables'))}</summary>"
        "<div class=tables></div></details></div>"
    )


def _section(segment: SegmentResult, section: SectionResult, name: str, text: Text) -> dict[str, Any]:
    """The ground is sent once, and each stage is laid over it in the same window."""
    view = View(segment, section, SECTION_HEIGHT)
    ground = ground_figure(view, text)
    figures = [stage_figure(view, index, text) for index in range(len(section.stages))]
    box = union(figure.box for figure in (ground, *figures)).grown(MARGIN)
    stages = [
        {
            "name": stage_words(index, stage.state, text),
            "svg": to_svg(figure, f"{name}-{index}", box),
            "floor": stage.state.floor_level,
            "supports": [support.level for support in stage.supports],
            "profile": _profile(stage.profile),
            "tables": "".join(map(table_html, case_grids(segment, section, index, text))),
        }
        for index, (stage, figure) in enumerate(zip(section.stages, figures, strict=True))
    ]
    window = {"top": box.top, "width": box.width, "height": box.height}
    scale = {"datum": view.shoring.ground_level, "k": view.k}
    return {"ground": to_svg(ground, f"{name}-ground", box), "stages": stages, **window, **scale}


def _profile(profile: Profile) -> dict[str, list[int]]:
    return {
        name: np.diff(np.rint(values * _UNITS.get(name, 1.0) * STEPS).astype(np.int64), prepend=0).tolist()
        for name, values in vars(profile).items()
        if name != "reaction"
    }
