"""Whole designs that a reviewing engineer would refuse or accept, each with what must be said of it."""

import tomllib
from functools import cache
from pathlib import Path

import pytest

import pitcheck
import pits
from pitcheck.text import Text
from pitcheck.write.report.blocks import Paragraph
from pitcheck.write.report.calculation import governing_blocks

DESIGNS = Path(__file__).parent / "designs"


def document(name):
    data = tomllib.loads((DESIGNS / f"{name}.toml").read_text("utf-8"))
    return {key: value for key, value in data.items() if key != "format"}


@cache
def checked(name):
    return pitcheck.check(pitcheck.read(DESIGNS / f"{name}.toml"))


def segment(results, name):
    return next(each for each in results.segments if each.name == name)


@pytest.mark.parametrize(
    ("name", "side", "check", "verdict", "words"),
    [
        ("anchors_bonded_in_the_open_pit", "DE", "anchor_pullout", "not_checked", "side FG of the pit is 8.0 m"),
        ("strut_bears_on_open_slope", "AB", "wall_bending", "not_checked", "side CD (open slope)"),
        ("strut_ends_disagree", "AB", "wall_bending", "not_checked", "7.0 m above the ground"),
        ("default_stages_build_slabs_top_down", "AB", "wall_bending", "not_checked", "Give the stages"),
        ("groundwater_pours_over_wall_top", "AB", "boiling", "not_checked", "above the wall's top"),
        ("idle_strut_lifts_embedment_check", "AB", "embedment_stability", "fail", "no load falls on S0"),
        ("muddy_sand_taken_as_tight_clay", "AB", "boiling", "not_checked", "Nothing cuts off the water"),
        ("piles_far_apart_in_sand", "AB", "wall_bending", "not_checked", "3.5 m gaps"),
        ("silt_cover_over_gravel_lifts", "AB", "uplift", "not_checked", "give its head_level"),
        ("silt_cover_over_gravel_lifts", "AB", "boiling", "not_checked", "most is lost in"),
        ("soft_clay_skips_heave_circle", "AB", "heave_circle", "fail", "Lengthen the wall"),
        ("deep_thin_lens_fails_heave", "AB", "weak_layer_heave", "fail", "doubtful here: the layer is 0.5 m thick"),
        # The circle about -3 through -12 meets the floor at -5 after sqrt(9² - 2²) m.
        ("narrow_trench_fails_heave_circle", "AB", "heave_circle", "fail", "comes up 8.8 m from the wall"),
        ("round_shaft_taken_as_cantilever", "A", "wall_bending", "not_checked", "ring action is not counted"),
        ("strutted_box_fails_overall_slip", "AB", "overall_slip", "fail", "struts_in_slip"),
    ],
)
def test_a_design_that_is_not_shown_to_be_safe_says_why(name, side, check, verdict, words):
    result = segment(checked(name), side).worst_of_each()[check]
    assert (result.role, result.verdict) == ("required", verdict)
    assert words in Text("en")(result.reason)
    assert Text("zh")(result.reason)
    assert checked(name).verdict != "pass"


@pytest.mark.parametrize(
    ("name", "check"),
    [
        ("soft_clay_skips_heave_circle", "heave_circle"),
        ("strutted_box_fails_overall_slip", "overall_slip"),
        ("narrow_trench_fails_heave_circle", "heave_circle"),
        ("idle_strut_lifts_embedment_check", "embedment_stability"),
    ],
)
@pytest.mark.parametrize(("language", "advice"), [("en", "Lengthen the wall"), ("zh", "加长围护墙")])
def test_the_working_of_a_failure_gives_its_advice_once(name, check, language, advice):
    side = segment(checked(name), "AB")
    blocks = governing_blocks(side, side.worst_of_each()[check], Text(language))
    assert repr([block for block in blocks if isinstance(block, Paragraph)]).count(advice) == 1


@pytest.mark.parametrize("name", ["concrete_strut_without_own_weight", "vertical_unsupported_cut"])
def test_an_unsafe_design_does_not_pass(name):
    assert checked(name).verdict != "pass"


@pytest.mark.parametrize(
    "name",
    [
        "base_slab_fails_as_slender",
        "curtain_keyed_above_floor_fails",
        "damp_fill_demands_curtain",
        "rock_socket_fails_embedment_ratio",
        "thin_muck_lens_fails_gravity_wall",
        "wells_without_curtain_never_pass",
    ],
)
def test_a_sound_design_passes(name):
    assert checked(name).verdict == "pass"


def test_a_premise_that_fails_on_one_side_leaves_the_others_their_pass():
    results = checked("anchors_bonded_in_the_open_pit")
    assert [each.name for each in results.segments if each.worst_of_each()["anchor_pullout"].verdict != "pass"] == [
        "DE",
        "FG",
    ]


def test_damp_fill_is_passed_with_a_warning_to_drain_it():
    assert any("drain it" in Text("en")(warning) for warning in checked("damp_fill_demands_curtain").warnings)


def test_a_round_shaft_is_not_failed_as_a_plane_wall():
    assert checked("round_shaft_taken_as_cantilever").verdict == "incomplete"


def test_a_slack_strut_leaves_the_factor_of_the_wall_without_it():
    data = document("idle_strut_lifts_embedment_check")
    both, alone = (pits.build({**data, "supports": data["supports"][first:]}) for first in (0, 1))
    assert pits.result(both, "embedment_stability").value == pits.result(alone, "embedment_stability").value


@pytest.mark.parametrize("name", ["deep_thin_lens_fails_heave", "narrow_trench_fails_heave_circle"])
def test_a_doubtful_failure_can_be_waived(name):
    waiver = {"check": checked(name).segments[0].governing.id, "reason": "The mechanism has no room."}
    assert pitcheck.check(pits.build({**document(name), "waivers": [waiver]})).verdict == "pass"


def test_struts_in_slip_adds_each_struts_moment_and_is_shown_as_a_departure():
    data = {**document("strutted_box_fails_overall_slip"), "methods": {"struts_in_slip": True}}
    results = pitcheck.check(pits.build(data))
    slip = results.segments[0].worst_of_each()["overall_slip"]
    values, forces = slip.working.values, results.segments[0].sections[0].stages[slip.stage].supports
    moment = sum(strut.force * max(values["zc"] - strut.level, 0) for strut in forces)
    assert values["Rp"] == pytest.approx(moment / values["radius"])
    assert results.verdict == "pass"
    assert any("Departure from the code" in Text("en")(warning) for warning in results.warnings)


def test_struts_in_slip_takes_no_credit_from_a_far_side_that_is_lower():
    data = {**document("strutted_box_fails_overall_slip"), "methods": {"struts_in_slip": True}}
    lower = {"CD": {"ground_level": -1.2, "wall": {"top_level": 0.0}}}
    slip = pitcheck.check(pits.build({**data, "segments": lower})).segments[0].worst_of_each()["overall_slip"]
    assert (slip.verdict, slip.reason.key) == ("not_checked", "reason.far_side_lower")


def test_wells_that_pump_too_little_do_not_stand_in_for_a_curtain():
    data = document("wells_without_curtain_never_pass")
    result = pits.result(pits.build({**data, "wells": [{**w, "daily_flow": 50} for w in data["wells"]]}), "boiling")
    assert (result.verdict, result.reason.key) == ("not_checked", "reason.wells_fall_short")


def test_wells_do_not_drain_water_that_is_perched_on_clay():
    data = document("wells_without_curtain_never_pass")
    gravel, rock = data["soils"]
    clay = {**pits.CLAY, "cohesion": 40.0, "permeability": 1e-8}
    ground = pits.ground(
        (6.5, {**gravel, "kind": "gravel"}),
        (7.5, clay),
        (20, {**gravel, "name": "deep", "kind": "gravel"}),
        (40, {**rock, "kind": "rock"}),
    )
    result = pits.result(pits.build({**data, **ground}), "boiling")
    assert (result.verdict, result.reason.key) == ("not_checked", "reason.perched_water")


def test_wells_without_flows_are_checked_on_equal_shares_of_the_inflow():
    data = document("wells_without_curtain_never_pass")
    wells = [{key: well[key] for key in ("name", "x", "y")} for well in data["wells"]]
    results = pitcheck.check(pits.build({**data, "wells": wells}))
    assert [c.role for each in results.segments for c in each.checks if c.id == "dewatering_level"] == ["required"]
