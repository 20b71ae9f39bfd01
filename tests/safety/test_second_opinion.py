"""Sections on which the code's checks and strength reduction disagreed, and the campaign that looks for them."""

from pathlib import Path

import pytest

import pitcheck
import pits
import verification
from pitcheck_core.continuum.analysis.stages import safety_of

SQUARE = [[0, 0], [30, 0], [30, 30], [0, 30]]
NO_WALL = {"toe_level": None, "thickness": None, "concrete": None}


def soil(kind, weight, c, phi, bond=55.0, **more):
    return {"kind": kind, "unit_weight": weight, "cohesion": c, "friction_angle": phi, "bond_strength": bond, **more}


def nails(levels, length, spacing):
    row = {"length": length, "spacing": spacing, "angle": 8.6, "diameter": 0.12, "bar_area": 491.0}
    return [{"name": f"N{index}", "level": level, **row} for index, level in enumerate(levels)]


def crust_on_sand(length, **methods):
    return pits.pit(
        pit={"outline": SQUARE, "floor_level": -4.11},
        water={"dry": True},
        **pits.ground((1.22, soil("clay", 19.4, 42, 18.6)), (40, soil("sand", 19.9, 1.65, 33.2, 80))),
        wall={"type": "soil_nail", **NO_WALL},
        slope={"angle": 79.5, "nails": nails((-0.9, -1.97, -3.04), length, 1.07)},
        supports=[],
        methods=methods,
    )


def crack_warnings(pit):
    return [message for message in pitcheck.check(pit).warnings if message.key == "note.crust_in_tension"]


def test_short_nails_that_pass_on_a_crust_in_tension_are_warned_of():
    pit = crust_on_sand(2.4)
    assert pits.result(pit, "overall_slip").verdict == "pass"
    (warning,) = crack_warnings(pit)
    modelled = safety_of(pits.section(pit)).factor
    assert modelled < 1.1 and warning.values["factor"] == pytest.approx(modelled, rel=0.1)


def test_so_is_a_thick_crust_that_lends_a_third_of_the_factor():
    pit = pits.pit(
        pit={"outline": SQUARE, "floor_level": -4.17},
        water={"dry": True},
        **pits.ground((2.25, soil("clay", 19.4, 39.4, 21.9)), (40, soil("sand", 19.1, 1.13, 29.9, 80))),
        wall={"type": "soil_nail", **NO_WALL},
        slope={"angle": 84.4, "nails": [n | {"angle": 18.9} for n in nails((-0.9, -1.99, -3.08), 2.74, 1.09)]},
        supports=[],
    )
    assert pits.result(pit, "overall_slip").value > 1.4 and crack_warnings(pit)
    assert safety_of(pits.section(pit)).factor < 1.1


def bare(floor, slope, *layers, water=None):
    return pits.pit(
        pit={"outline": SQUARE, "floor_level": floor, "grade": 3},
        water=water or {"dry": True},
        **pits.ground(*layers),
        wall={"type": "slope", **NO_WALL},
        slope=slope,
        supports=[],
    )


def test_so_is_a_steep_bare_face_that_only_just_passes_with_its_crack():
    layers = (1.46, soil("clay", 19.63, 24.3, 13.18)), (40, soil("muck", 16.71, 13.97, 11.21))
    pit = bare(-3.51, {"angle": 60.0}, *layers)
    assert {pits.result(pit, name).verdict for name in ("overall_slip", "overall_slip_cracked")} == {"pass"}
    assert crack_warnings(pit) and safety_of(pits.section(pit)).factor < 1.15


def test_a_crust_deeper_than_half_the_face_is_cracked_through_and_the_warning_has_its_working():
    pit = pits.pit(
        pit={"outline": SQUARE, "floor_level": -4.11, "grade": 3},
        water={"dry": True},
        **pits.ground((3.0, soil("clay", 19.48, 44.48, 14.69)), (40, soil("silt", 19.14, 6.58, 23.6, 60))),
        wall={"type": "soil_nail", **NO_WALL},
        slope={"angle": 89.1, "nails": nails((-0.9, -1.94, -2.98), 2.06, 1.04)},
        supports=[],
    )
    (warning,), advice = crack_warnings(pit), pitcheck.check(pit).segments[0].worst_of_each()["overall_slip_crust"]
    assert (advice.role, advice.verdict, advice.value) == ("advisory", "fail", pytest.approx(warning.values["factor"]))
    assert advice.working.values["z_crack"] == pytest.approx(3.0)
    assert pits.result(pit, "overall_slip").value > 1.5 and safety_of(pits.section(pit)).factor < 1.1


@pytest.mark.parametrize(
    ("angle", "thickness", "is_warned"), [(67.5, 1.0, True), (67.5, 0.2, False), (40.0, 1.0, False)]
)
def test_a_sand_bed_in_a_steep_bare_face_is_warned_of(angle, thickness, is_warned):
    crust, sand, clay = soil("clay", 18.5, 36.3, 14.2), soil("sand", 19.3, 1.7, 31.1), soil("clay", 19.0, 20.4, 19.0)
    pit = bare(-4.0, {"angle": angle}, (2.0, crust), (2.0 + thickness, sand), (40, clay))
    assert ("note.sand_in_bare_face" in {message.key for message in pitcheck.check(pit).warnings}) == is_warned
    if is_warned:
        assert safety_of(pits.section(pit)).factor < 1.1 < pits.result(pit, "overall_slip").value


@pytest.mark.parametrize("lower", [soil("sand", 19.3, 1.7, 31.1), soil("gravel", 20.0, 0.0, 35.0)])
def test_so_is_one_that_is_logged_as_two_thin_layers(lower):
    crust, sand, clay = soil("clay", 18.5, 36.3, 14.2), soil("sand", 19.3, 1.7, 31.1), soil("clay", 19.0, 20.4, 19.0)
    pit = bare(-4.0, {"angle": 67.5}, (2.0, crust), (2.4, sand), (2.8, lower), (40, clay))
    assert [message.key for message in pitcheck.check(pit).warnings].count("note.sand_in_bare_face") == 1


def test_longer_nails_are_not():
    pit = crust_on_sand(4.0)
    assert not crack_warnings(pit) and safety_of(pits.section(pit)).factor > 1.2


@pytest.mark.parametrize(("length", "methods"), [(1.5, {}), (2.4, {"tension_cracks": "everywhere"})])
def test_nor_is_a_face_that_a_check_already_fails(length, methods):
    results = pitcheck.check(crust_on_sand(length, **methods))
    assert results.verdict == "fail" and "note.crust_in_tension" not in {m.key for m in results.warnings}


def test_a_sand_bed_does_not_burst_the_curtain_of_a_nail_wall():
    """Soil-cement is tight. With the bed's water pressure inside it, the model gave 0.97."""
    clay, sand = soil("clay", 19.2, 21, 17, permeability=2e-8), soil("sand", 20.4, 2, 30, permeability=1e-4)
    curtain = {"curtain_toe_level": -8.6, "curtain_thickness": 0.7, "curtain_cohesion": 36.0}
    pit = pits.pit(
        pit={"outline": SQUARE, "floor_level": -4.95},
        water={"level": -0.5},
        **pits.ground((4.93, clay), (5.55, sand), (40, clay)),
        wall={"type": "soil_nail", **NO_WALL, **curtain},
        slope={"angle": 90, "nails": nails((-0.9, -2.0, -3.1, -4.2), 5.0, 1.1)},
        supports=[],
    )
    assert safety_of(pits.section(pit)).factor == pytest.approx(pits.result(pit, "overall_slip").value, rel=0.15)


def test_a_wall_that_parts_from_its_clay_has_a_factor():
    """The gap behind it makes the balance come slowly, which is no stall. The circle under it bounds F from above."""
    pit = pits.pit(
        pit={"outline": [[0, 0], [50, 0], [50, 50], [0, 50]], "floor_level": -4.12},
        water={"level": -0.69},
        **pits.ground((3.91, soil("clay", 19.4, 33.17, 17.62)), (90, soil("clay", 19.19, 33.27, 16.08))),
        wall={"type": "gravity", "toe_level": -5.56, "thickness": 1.38, "concrete": None}
        | {"unit_weight": 19.0, "strength": 800.0},
        loads=[{"pressure": 88.74, "distance": 2.09, "width": 8.62, "depth": 1.9}],
        supports=[],
    )
    assert 0.85 < safety_of(pits.section(pit)).factor / pits.result(pit, "overall_slip_bishop").value < 1.02


def test_the_campaign_writes_its_counts_and_the_suite_keeps_them(tmp_path, monkeypatch):
    monkeypatch.syspath_prepend(Path(__file__).parents[2] / "benchmarks")
    import second_opinion

    page = tmp_path / "page.md"
    verification.rewrite(page, ["old rows\n"])
    for _ in range(2):
        words = ["--each", "1", "--kinds", "cantilever", "--page", str(page), "--cache", str(tmp_path)]
        assert not second_opinion.main(words)
    verification.rewrite(page, ["new rows\n"])
    text = page.read_text("utf-8")
    assert text.startswith("new rows") and text.count("| Cantilever | 1 | 1 | 0 |") == 1
