"""What is done only for speed gives what the plain way gives."""

import json
import math
import pickle
from dataclasses import fields, replace

import numpy as np
import pytest
import shapely

import pitcheck
import pits
from pitcheck.draw.figures.section.view import View
from pitcheck.draw.figures.section.whole import section_figure, unnamed_section_figure
from pitcheck.draw.model.figure import Box, Label
from pitcheck.draw.model.pens import CROSSED, DENSE, SOILS, SQUARED
from pitcheck.draw.render.hatching import hatch_lines, strokes_across
from pitcheck.hosts import rewriting
from pitcheck.text import Text
from pitcheck.write import docx, formats
from pitcheck.write.json import results_document, write_json
from pitcheck_core.model.outline import Outline
from pitcheck_core.sections.widths import measure_widths
from pitcheck_core.stability.analysis import searches
from pitcheck_core.stability.analysis.slip import overall_slips
from pitcheck_core.surroundings.analysis import contours
from pitcheck_core.surroundings.mechanics.settlement import offsets_from_line


def test_distances_from_a_long_line_are_those_of_geos():
    rng = np.random.default_rng(3)
    line, points = rng.normal(size=(400, 2)).cumsum(axis=0), rng.uniform(-40, 40, (2000, 2))
    expected = shapely.distance(shapely.points(points), shapely.LineString(line))
    assert offsets_from_line(points, line)[0] == pytest.approx(expected, abs=1e-9)


def test_a_ring_measured_in_batches_is_as_wide_as_its_diameter():
    ring = tuple((50 * math.cos(angle), 50 * math.sin(angle)) for angle in np.arange(600) * math.tau / 600)
    outline = Outline(ring)
    widths = measure_widths(outline, replace(pits.pit().segments[0].run, edges=outline.edges[:300]))
    across_flats = 100 * math.cos(math.pi / 600)
    assert (widths.least, widths.greatest, widths.circle) == pytest.approx((across_flats,) * 3, abs=1e-3)


def test_a_kept_search_serves_only_the_same_ground_and_toe():
    def critical(**wall):
        return overall_slips(pits.section(pits.pit(wall=wall)).cases[-1])[0].critical

    searches.forget()
    first = critical(toe_level=-18.0, thickness=0.8)
    assert critical(toe_level=-18.0, thickness=1.0) is first
    deeper = critical(toe_level=-20.0, thickness=0.8)
    searches.forget()
    assert deeper[0].factor == critical(toe_level=-20.0, thickness=0.8)[0].factor != first[0].factor


def test_a_section_leaves_its_hash_behind_when_it_goes_to_another_process():
    section = pits.section(pits.pit())
    vars(section)["_hash"] = 1  # as where text hashes differently
    assert hash(pickle.loads(pickle.dumps(section))) == hash(replace(section)) != hash(section)


def test_a_name_cannot_pass_for_the_place_of_the_segments(tmp_path):
    results, text = pitcheck.check(pits.pit(name='"segments":[')), Text("en")
    write_json(results, tmp_path, "pit", text)
    written = json.loads((tmp_path / "results.json").read_bytes())
    assert written == json.loads(json.dumps(results_document(results, text)))


def test_reports_that_other_processes_write_are_the_same(tmp_path, monkeypatch):
    results, text, names = pitcheck.check(pits.pit()), Text("zh"), ["json", "html", "docx"]
    alone = formats.write_all(results, tmp_path / "alone", names, text)
    monkeypatch.setattr(formats, "_WORTH_SHARING", 1)
    monkeypatch.setattr(docx, "write_docx", None)  # only another process still has it
    shared = formats.write_all(results, tmp_path / "shared", names, text, workers=2)
    assert [file.read_bytes() for file in shared] == [file.read_bytes() for file in alone]


def test_sides_share_a_figure_only_where_it_shows_the_same_and_keep_their_own_names():
    results, text = pitcheck.check(pits.pit(segments={"BC": {"surcharge": 30.0}})), Text("en")
    ab, bc, cd, da = (View(segment, segment.sections[0]) for segment in results.segments)
    assert unnamed_section_figure(ab, 1, text) is unnamed_section_figure(cd, 1, text)
    assert unnamed_section_figure(ab, 1, text) is not unnamed_section_figure(ab, 1, Text("zh"))
    for view, name, load in ((ab, "AB", 20), (bc, "BC", 30), (cd, "CD", 20), (da, "DA", 20)):
        words = [mark.text for mark, _, _ in section_figure(view, 1, text).marks() if isinstance(mark, Label)]
        assert [one.split(",")[0] for one in words if one.startswith("Section")] == [f"Section {name}"]
        assert f"q={load} kPa" in words


@pytest.mark.parametrize("pattern", [CROSSED, DENSE, SQUARED, *(pattern for pattern, _ in SOILS.values())])
def test_whole_strokes_lie_where_the_tiles_pieces_do(pattern):
    box = Box(-17.31, -41.73, 9.17, -22.96)
    whole, tiled = (
        shapely.clip_by_rect(shapely.multilinestrings(make(pattern, box)), *box)
        for make in (strokes_across, hatch_lines)
    )
    assert whole.length == pytest.approx(tiled.length)
    assert shapely.hausdorff_distance(whole, tiled) < 1e-9


def test_contours_after_an_edit_are_those_of_a_fresh_run():
    def lines(**changes):
        return results_document(pitcheck.check(pits.pit(**changes)), Text("en"))["curves"]

    edit = {"segments": {"BC": {"wall": {"thickness": 0.6}}}}
    before, hits = lines(), contours._grid.cache_info().hits
    after = lines(**edit)
    assert contours._grid.cache_info().hits > hits
    contours._grid.cache_clear()
    assert before != after == lines(**edit)


def test_a_result_goes_to_another_process_whole():
    for check in pitcheck.check(pits.pit()).segments[0].checks:
        copy = pickle.loads(pickle.dumps(check))
        plain = [field.name for field in fields(check) if field.name not in ("working", "curves")]
        assert [getattr(copy, name) for name in plain] == [getattr(check, name) for name in plain]
        if check.working:
            assert [step._asdict() for step in copy.working.steps] == [step._asdict() for step in check.working.steps]
            assert (copy.working.values, len(copy.working.tables)) == (check.working.values, len(check.working.tables))


def test_a_file_parsed_ahead_serves_one_edit_and_only_while_it_says_the_same(tmp_path):
    def saved(level):
        return rewriting.project_content(file, file, {"water": {"level": level}}).decode()

    (file := tmp_path / "job.toml").write_bytes(b"[water]\nlevel = -1.0  # mine\n")
    rewriting.parse_ahead(file)
    assert [saved(-2.0), saved(-1.0)] == [f"[water]\nlevel = {level}  # mine\n" for level in (-2.0, -1.0)]
    rewriting.parse_ahead(file)
    file.write_bytes(b"[water]\nlevel = -1.0  # theirs\n")
    assert saved(-3.0) == "[water]\nlevel = -3.0  # theirs\n"
