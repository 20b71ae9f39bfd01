"""A designed pit passes, and one step less fails."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

import pitcheck
import pits
from cofferdams import SAND, qianjiang, qianjiang_document
from pitcheck_core.design import fault_finder
from pitcheck_core.design.designer import design_pit
from pitcheck_core.design.drawdown import BY_THE_CODE, BY_THE_PAPER, safe_drawdown
from pitcheck_core.design.edits import flood_level, flooded_to, with_wall
from pitcheck_core.design.sequence import dug_under_water
from pitcheck_core.design.vary import varied
from pitcheck_core.model.messages import InputError
from pitcheck_core.stability.analysis import searches
from pitcheck_core.stability.mechanics.slip import trail

SAMPLES = Path(__file__).parents[2] / "sample_models"
SQUARE = [[0, 0], [20, 0], [20, 20], [0, 20]]
FIRM = {"unit_weight": 19.0, "cohesion": 30.0, "friction_angle": 20.0}
SOFT = {"kind": "muck", "unit_weight": 17.0, "cohesion": 12.0, "friction_angle": 5.0, "m": 2000.0}
KEYS = {
    "toe_level": ("segments.{segment}.wall.toe_level", 0.5),
    "curtain_toe_level": ("segments.{segment}.wall.curtain_toe_level", 0.5),
    "width": ("segments.{segment}.wall.thickness", -0.1),
    "nail_length": ("segments.{segment}.slope.nails.{subject}.length", -0.5),
    "free_length": ("segments.{segment}.supports.{subject}.free_length", -0.5),
    "bond_length": ("segments.{segment}.supports.{subject}.bond_length", -0.5),
    "slope_angle": ("segments.{segment}.slope.angle", 1.0),
    "seal_thickness": ("seal.thickness", -0.1),
    "aquifer_drawdown": ("aquifers.{subject}.drawdown", -0.5),
    "flooding_height": ("flooding_height", -0.5),
}


def square(*layers, pit=(), **changes):
    """Its four sides are alike, and so are solved once."""
    return pits.pit(pit={"outline": SQUARE, **dict(pit)}, **(pits.ground(*layers) if layers else {}), **changes)


def found(design, name):
    return next(finding for finding in design.findings if finding.name == name)


def assert_lean(design, segments=("AB",)):
    """By `check` itself: the pit passes, and fails the named check with any one quantity a step short."""
    pit = design.results.pit
    assert pitcheck.check(pit).verdict == "pass"
    governed = [f for f in design.findings if f.governing and f.segment in (None, *segments)]
    assert governed
    for finding in governed:
        key, step = KEYS[finding.name]
        short = pitcheck.check(varied(pit, key.format(**vars(finding)), round(finding.designed + step, 6)))
        side = next(side for side in short.segments if side.name == finding.governing.segment)
        assert finding.governing.result.id in {c.id for c in side.checks if c.verdict in ("fail", "not_checked")}
        assert short.verdict != "pass"


@pytest.mark.parametrize("seed", range(12))
def test_random_layered_ground(seed):
    rng = np.random.default_rng(seed)

    def soil():
        if rng.random() < 0.4:
            return {**SAND, "friction_angle": round(rng.uniform(26, 35), 1)}
        return {**FIRM, "cohesion": round(rng.uniform(12, 35), 1), "friction_angle": round(rng.uniform(10, 20), 1)}

    layers = [(depth, soil()) for depth in (*np.cumsum(rng.uniform(2, 6, 3)).round(1).tolist(), 50.0)]
    floor, water = -round(rng.uniform(5, 8), 1), -round(rng.uniform(1, 6), 1)
    if seed % 2:  # with water, no sand lies under clay: it would need a head of its own
        depths, soils = zip(*layers, strict=True)
        layers = list(zip(depths, sorted(soils, key=lambda soil: soil["cohesion"]), strict=True))
    wall = {"toe_level": floor - round(rng.uniform(0.5, 15), 1)}
    design = design_pit(
        square(*layers, pit={"floor_level": floor}, water={"level": water} if seed % 2 else {"dry": True}, wall=wall)
    )
    assert_lean(design)
    toe = found(design, "toe_level")
    assert toe.designed % 0.5 == 0 or toe.designed == toe.given
    for level in np.arange(toe.designed + 1, floor - 0.4, 2.0):
        assert pitcheck.check(varied(design.results.pit, "wall.toe_level", level)).verdict == "fail"


def test_the_shortest_curtain_is_found_above_a_band_of_failing_ones():
    """One that ends 1.5 m inside the clay seam is sealed; one that pierces the seam boils, until it is far longer."""
    light = {**SAND, "unit_weight": 15.0, "friction_angle": 36.0}
    layers = (7.5, light), (9.4, {**FIRM, "unit_weight": 15.0}), (50, light)
    wall, aquifers = {"toe_level": -24.0, "curtain_toe_level": -24.0}, [{"soil": "L2", "head_level": -6.0}]
    pit = square(*layers, water={"level": 0.0}, wall=wall, aquifers=aquifers)
    levels = np.arange(-6.5, -20, -0.5).tolist()
    boils = [pits.result(varied(pit, "wall.curtain_toe_level", z), "boiling").verdict == "fail" for z in levels]
    assert boils == [True] * 5 + [False] + [True] * 8 + [False] * 13
    assert found(design_pit(pit), "curtain_toe_level").designed == -9.0


def test_a_cantilever_in_sand_meets_its_closed_form():
    """Kp·d³ = 1.2·Ka·(h + d)³, rounded up to half a metre."""
    pit = square(
        (40, {**SAND, "m": 1e5}), pit={"floor_level": -4.0, "surcharge": 0.0}, water={"dry": True}, supports=[]
    )
    ratio = (1.2 / 9) ** (1 / 3)
    toe = found(design_pit(pit), "toe_level")
    assert toe.designed == -np.ceil(2 * (4 + 4 * ratio / (1 - ratio))) / 2
    assert toe.governing.result.id == "embedment_stability"


@pytest.mark.slow
def test_every_type_of_wall():
    design = design_pit(pitcheck.read(SAMPLES / "mixed_supports.toml"))
    assert {finding.name for finding in design.findings} >= {"toe_level", "width", "nail_length", "slope_angle"}
    assert_lean(design, ("AB", "BC", "CD", "DA"))


def nailed():
    nail = {"spacing": 1.4, "angle": 15.0, "diameter": 0.1, "bar_area": 490.0, "length": 8.0}
    slope = {"angle": 75.0, "nails": [{"name": f"N{n}", "level": 0.3 - 1.4 * n, **nail} for n in (1, 2, 3)]}
    wall = {**dict.fromkeys(pits.BASE["wall"]), "type": "soil_nail"}
    soil = {**FIRM, "cohesion": 14.0, "bond_strength": 45.0}
    return square((30, soil), pit={"floor_level": -4.8}, water={"dry": True}, wall=wall, supports=[], slope=slope)


def test_estimated_slips_give_the_design_and_the_factors_that_searching_every_trial_gives(monkeypatch):
    def lengths_and_faults():
        findings = design_pit(nailed()).findings
        return [(f.designed, f.governing and (f.governing.result.id, f.governing.result.value)) for f in findings]

    estimated = lengths_and_faults()
    monkeypatch.setattr(fault_finder, "_is_estimated", lambda section, name: False)
    assert estimated == lengths_and_faults()
    assert any(fault and fault[0] == "overall_slip" for _, fault in estimated)


def test_a_design_does_not_rest_on_an_estimate_however_hopeful(monkeypatch):
    """Here it takes every nail to hold a great deal, and so picks only circles that miss them."""
    monkeypatch.setattr(trail, "tie_forces", lambda ground, distance: np.full_like(distance, 1e4))
    confirmed, confirm = [], fault_finder.FaultFinder.confirm
    monkeypatch.setattr(
        fault_finder.FaultFinder, "confirm", lambda *given: confirmed.append(confirm(*given)) or confirmed[-1]
    )
    design = design_pit(nailed())
    assert not all(confirmed)
    searches.forget()
    assert design.results.verdict == pitcheck.check(design.results.pit).verdict == "pass"


def test_a_leaking_wall_gets_the_shortest_curtain():
    """(2·ld + 0.8·5)·10 / (5.5·10) ≥ 1.5 needs ld = 2.125."""
    wall = {"type": "bored_pile", "thickness": None, "diameter": 1.0, "spacing": 1.2}
    design = design_pit(square((40, SAND), water={"level": -1.0}, wall=wall))
    curtain = found(design, "curtain_toe_level")
    assert (curtain.given, curtain.designed, curtain.governing.result.id) == (None, -8.5, "boiling")
    assert_lean(design)


def test_short_anchors_are_lengthened():
    anchor = {"name": "A1", "kind": "anchor", "level": -1.5, "spacing": 1.5, "angle": 20.0, "diameter": 0.15}
    anchor |= {"free_length": 3.0, "bond_length": 2.0, "tendon_area": 560.0}
    design = design_pit(square((40, {**SAND, "bond_strength": 60.0}), water={"dry": True}, supports=[anchor]))
    assert found(design, "free_length").governing.result.id == "anchor_free_length"
    assert found(design, "bond_length").governing.result.id == "anchor_pullout"
    assert_lean(design)


@pytest.mark.parametrize("given", [0.0, 9.0])
def test_the_aquifer_is_relieved_for_the_worst_borehole_even_in_mid_floor(given):
    """There the cover is 4 m: the head of 10 m must fall by 10 − 4·19/11 = 3.09 m."""
    ground = pits.ground((14, {**FIRM, "compression_modulus": 4e4}), (50, {**SAND, "compression_modulus": 9e4}))
    hole = ground["boreholes"][0]
    middle = {
        **hole,
        "name": "M",
        "x": 10.0,
        "y": 10.0,
        "layers": [{**hole["layers"][0], "bottom_depth": 10.0}, hole["layers"][1]],
    }
    ground["boreholes"].append(middle)
    pit = square(aquifers=[{"soil": "L1", "head_level": 0.0, "drawdown": given}], **ground)
    pit = replace(pit, segments=tuple(replace(s, shoring=replace(s.shoring, boreholes=("ZK1",))) for s in pit.segments))
    design = design_pit(pit)
    relief = found(design, "aquifer_drawdown")
    assert (relief.designed, relief.governing.result.borehole) == (3.5, "M")
    assert_lean(design)


@pytest.mark.slow
def test_the_cofferdam():
    design = design_pit(qianjiang())
    needed = pits.result(qianjiang(), "seal_bending").working.values["x_req"]
    assert found(design, "seal_thickness").designed == np.ceil(10 * needed) / 10
    assert flood_level(design.results.pit) == 14 + found(design, "flooding_height").designed < 27
    assert_lean(design)


def test_advisory_checks_count_when_asked_for():
    design = design_pit(qianjiang(), also=["equivalent_beam"])
    assert found(design, "toe_level").governing.result.id == "equivalent_beam"
    assert {c.verdict for c in design.results.segments[0].checks if c.id == "equivalent_beam"} == {"pass"}
    with pytest.raises(InputError) as refusal:
        design_pit(qianjiang(), also=["equivalent"])
    assert refusal.value.message.values["nearest"] == "equivalent_beam"


def test_the_largest_drawdown_is_the_last_safe_step():
    """With the toe 8 m under the water, the code asks (2·(8.5 − d) + 0.8·(d − 0.5)) / d ≥ 1.5, so d ≤ 6.15.

    The paper asks (16 − d) / d ≥ 2, so d ≤ 5.33.
    """
    pit = square((40, SAND), pit={"floor_level": -7.0}, water={"level": -1.0}, wall={"toe_level": -9.0})
    sections = [("ZK1", pits.section(pit))]
    by_code, by_paper = safe_drawdown(sections, BY_THE_CODE), safe_drawdown(sections, BY_THE_PAPER)
    assert (by_code.depth, by_code.level, by_code.governing.id) == (6.1, -7.1, "boiling")
    assert (by_paper.depth, by_paper.governing.id) == (5.3, "boiling_path")
    assert design_pit(pit).drawdowns["AB"][0] == (6.5, -7.5, None)


@pytest.mark.slow
def test_a_pit_that_cannot_be_dug_dry_gets_the_papers_sequence():
    document = qianjiang_document()
    del document["stages"], document["seal"]
    design = design_pit(pits.build(document))
    stages = design.results.segments[0].sections[0].section.stages
    assert design.not_dry is not None
    assert [(s.floor_level, s.water_level > s.floor_level, s.sealed) for s in stages[2:]] == [
        (22.5, False, False),
        (14.0, True, False),
        (14.0, True, True),
        (14.0, False, True),
    ]
    # Without a bond, 24·x ≥ 1.1·130.
    assert found(design, "seal_thickness").designed == 6.0
    assert "note.installed_under_water" not in [warning.key for warning in design.results.warnings]
    assert_lean(design)


@pytest.mark.slow
def test_supports_below_the_safe_level_go_in_as_the_pit_is_pumped_out():
    levels = (-1.0, -4.0, -7.0, -10.0, -13.0)
    supports = [{"name": f"S{i}", "level": z, "spacing": 3.0, "section": "φ800x16"} for i, z in enumerate(levels, 1)]
    pit = pits.pit(
        pit={"outline": [[0, 0], [12, 0], [12, 12], [0, 12]], "floor_level": -15.0},
        water={"level": -0.5},
        wall={"toe_level": -18.0, "thickness": 1.0},
        supports=supports,
        seal={"thickness": 1.0, "bond_strength": 150.0},
        **pits.ground((21.5, {**SAND, "unit_weight": 19.0, "friction_angle": 34.0})),
    )
    design = design_pit(pit)
    shoring = design.results.pit.segments[0].shoring
    assert design.not_dry.result.id == "boiling"
    assert [(stage.install, stage.water_level) for stage in shoring.stages[-2:]] == [((), -10.5), (("S4",), None)]
    assert [support.name for support in shoring.supports] == ["S1", "S2", "S3", "S4"]
    assert "note.installed_under_water" not in [warning.key for warning in design.results.warnings]
    assert "boiling" not in {fault.result.id for fault in design.faults}


def test_the_stages_after_the_dig_survive_a_new_sequence():
    strut, slab = pits.BASE["supports"][0], {"name": "B1", "kind": "slab", "level": -4.0, "stiffness": 1e6}
    stages = [
        {"dig_to": -2.0},
        {"install": ["S1"], "dig_to": -6.0},
        {"name": "swap", "install": ["B1"], "remove": ["S1"]},
    ]
    pit = square(supports=[strut, slab], stages=stages, seal={"thickness": 1.0, "bond_strength": 150.0})
    states = pits.section(dug_under_water(pit, safe_level=-4.0, flood_level=-2.0)).stages
    assert [(state.water_level, state.sealed) for state in states] == [
        *((-2.5, False), (-2.0, False), (-2.0, True), (-6.5, True), (-6.5, True))
    ]
    assert (states[-1].name, [support.name for support in states[-1].supports]) == ("swap", ["B1"])


def test_what_no_toe_mends_is_named_and_the_rest_is_still_designed():
    weak = [{**pits.BASE["supports"][0], "capacity": 50.0}]
    short, long = (design_pit(square(supports=weak, wall={"toe_level": toe})) for toe in (-6.5, -20.0))
    for design in (short, long):
        assert {fault.result.id for fault in design.faults} == {"strut_capacity"}
    assert found(short, "toe_level").designed == found(design_pit(square()), "toe_level").designed
    assert found(long, "toe_level").designed == -20.0


def test_missing_data_does_not_stop_the_search_and_is_no_pass():
    unsized = [{"name": "S1", "level": -1.5, "spacing": 3.0, "stiffness": 2e5}]
    design = design_pit(square(supports=unsized))
    assert found(design, "toe_level").designed > -15
    assert design.results.verdict == "incomplete"
    assert {(fault.result.id, fault.result.verdict) for fault in design.faults} == {("strut_capacity", "not_checked")}


def test_no_toe_goes_below_the_log():
    design = design_pit(square((9.2, SOFT), wall={"toe_level": -8.0}))
    assert design.results.verdict == "fail"
    assert found(design, "toe_level").designed >= -9.0


def test_a_wall_is_not_shortened_at_a_neighbours_cost():
    def beside(limit):
        house = {"name": "H", "outline": [[5, -2], [15, -2], [15, -10], [5, -10]], "pressure": 0.0}
        return square(water={"dry": True}, supports=[], pit={"floor_level": -4.0}, buildings=[house], limits=limit)

    def settlement(results):
        return max(c.value for c in results.segments[0].checks if c.id == "building_settlement")

    lax = {"building_settlement": 0.9, "building_tilt": 0.04}
    free = design_pit(beside(lax))
    limit = (settlement(free.results) + 3 * settlement(pitcheck.check(beside(lax)))) / 4
    design = design_pit(beside({**lax, "building_settlement": limit}))
    toe = found(design, "toe_level")
    assert toe.designed < found(free, "toe_level").designed
    assert toe.governing.result.id == "building_settlement"
    assert_lean(design)


def test_designing_twice_changes_nothing():
    once = design_pit(square()).results.pit
    assert design_pit(once).results.pit.segments == once.segments
    assert design_pit(with_wall(once, 0, toe_level=-19.0)).results.pit.segments == once.segments


def test_water_that_is_only_pumped_down_is_not_flooding():
    stages = qianjiang_document()["stages"]
    stages.insert(-1, {"water_level": 20.0})
    lowered = flooded_to(qianjiang(stages=stages), 23.0)
    assert [stage.water_level for stage in lowered.segments[0].shoring.stages] == [26, 23, 21, 23, 23, 20, None]


def test_progress_runs_to_its_end():
    seen = []
    design_pit(square(), progress=lambda done, total: seen.append((done, total)))
    assert all(done <= total for done, total in seen) and seen[-1][0] == seen[-1][1]
