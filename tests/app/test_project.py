"""Results follow the files, whoever saves them, and are the command line's."""

import json
import tomllib
from dataclasses import replace

import ezdxf
import pytest

import pitcheck
import pits
from pitcheck.app.commands import take_file
from pitcheck.app.edits import Editor
from pitcheck.app.tasks import changes_between
from pitcheck.cli import main
from pitcheck.write.json import results_document
from pitcheck_core.design.edits import with_shoring, with_wall
from pitcheck_core.model.messages import InputError

SOILS = "土层名称\t重度(kN/m³)\t黏聚力(kPa)\t内摩擦角(°)\n粉质黏土\t18.8\t22\t16\n"


@pytest.fixture
def file(tmp_path):
    return pits.save(pits.document(), tmp_path / "job.toml")


def test_the_command_line_gives_the_same_results_after_edits(user, file, tmp_path):
    user.open(file)
    user.results()
    user.type("wall.toe_level", "-7", "BC")
    user.type("soils.0.cohesion", "20")
    user.results()
    user.type("surcharge", "35", "CD")
    assert user.results().verdict == "fail"
    user.do("write", formats=["json"])
    assert main(["check", str(file), "--formats", "json", "--out", str(tmp_path / "cli"), "--lang", "en"]) == 1
    ours, theirs = (
        json.loads((tmp_path / name / "results.json").read_text("utf-8")) for name in ("job-pitcheck", "cli")
    )
    assert ours == theirs


@pytest.mark.slow
def test_a_large_pit_follows_a_burst_of_edits_with_its_helper_as_a_fresh_check_does(user, tmp_path):
    outline = [[0, 0], [30, 0], [30, 10], [50, 10], [50, 35], [20, 35], [20, 25], [0, 25]]
    user.open(file := pits.save(pits.document(pit={"outline": outline}), tmp_path / "job.toml"))
    for step in range(12):
        user.type("wall.toe_level", str(-15.5 - step / 4), "all" if step % 4 == 0 else "BC DE")
        if step % 3 == 2:
            fresh = pitcheck.check(pitcheck.read(file))
            assert results_document(user.results(), user.text) == results_document(fresh, user.text)


def test_a_project_changed_outside_is_picked_up_and_never_overwritten(editor, file):
    editor.open(file)
    editor.type("surcharge", "25", "all")
    seen = editor.project.reading.stamp
    file.write_text(theirs := file.read_text("utf-8").replace("-15.0", "-16.0") + "# mine\n", "utf-8")
    with pytest.raises(InputError, match="changed_meanwhile"):
        editor.do("edit", stamp=seen, changes=[{"do": "type", "at": ["water", "level"], "text": "-1"}])
    editor.do("undo")
    assert (file.read_text("utf-8"), editor.pit.segments[0].shoring.toe_level) == (theirs, -16.0)


def test_a_broken_project_file_has_no_results_and_is_left_alone(user, file):
    user.open(file)
    user.results()
    file.write_text(broken := file.read_text("utf-8") + "[[[", "utf-8")
    with pytest.raises(InputError, match="not_current"):
        user.do("write", formats=["json"])
    with pytest.raises(InputError, match="project"):
        user.type("water.level", "-1")
    assert (user.project.status, file.read_text("utf-8")) == ("blocked", broken)
    assert "job.toml" in user.see("questions")["open"][0]["place"]


def rings(path, *widths):
    drawing = ezdxf.new(units=ezdxf.units.M)
    for index, width in enumerate(widths):
        x = 100 * index
        drawing.modelspace().add_lwpolyline([(x, 0), (x + width, 0), (x + width, 20), (x, 20)], close=True)
    drawing.saveas(path)
    return path


def test_the_chosen_outline_follows_the_drawing_when_cad_saves_it(editor, tmp_path):
    editor.open(rings(tmp_path / "plan.dxf", 50, 30))
    assert editor.see("questions")["open"][0]["at"] == ("pit", "outline")
    smaller = next(one for one in editor.see("site")["candidates"] if one["points"][0][0] >= 100)
    editor.do("outline", index=smaller["index"])
    assert editor.project.reading.assembly.outline.area == pytest.approx(600)
    rings(tmp_path / "plan.dxf", 50, 35)
    editor.wait(lambda: getattr(editor.project.reading.assembly.outline, "area", 0) == pytest.approx(700))


def test_a_table_that_is_refused_leaves_nothing_behind_and_a_good_one_replaces_no_file(editor, file, tmp_path):
    editor.open(file)
    (upload := tmp_path / "upload").write_text("nothing\tof use\n", "utf-8")
    before = {one: one.read_bytes() for one in tmp_path.iterdir() if one.is_file()}
    with pytest.raises(InputError):
        take_file(editor.desk, upload, {"name": "a.txt", "as": "borehole_files"}, editor.text)
    assert {one: one.read_bytes() for one in tmp_path.iterdir() if one.is_file()} == before
    upload.write_text(SOILS, "utf-8")
    (tmp_path / "soils.txt").write_text("mine")
    take_file(editor.desk, upload, {"name": "../..\\soils.txt", "as": "borehole_files"}, editor.text)
    assert tomllib.loads(file.read_text("utf-8"))["borehole_files"] == ["soils-2.txt"]
    assert ((tmp_path / "soils.txt").read_text(), editor.pit.soil["粉质黏土"].cohesion) == ("mine", 22.0)


def test_a_project_that_asks_for_the_continuum_shows_no_pass_without_it(user, file):
    user.open(file)
    user.type("supports.0.buckling_length", "10", "all")
    assert user.results().verdict == "pass"
    user.change("add", "continuum")
    with pytest.raises(InputError, match="not_current"):
        user.results()
    assert user.see("summary")["verdict"] == "incomplete"


@pytest.mark.slow
def test_a_task_can_be_cancelled_and_its_proposal_is_only_for_the_files_that_it_saw(user, file):
    user.open(file)
    user.do("start", name="design")
    job = user.desk.job
    user.do("dismiss")
    user.wait(lambda: not job.is_running)
    assert job.outcome is None
    user.do("start", name="design")
    user.wait(lambda: not user.desk.job.is_running)
    assert user.see("job")["changes"] > 0
    user.type("surcharge", "60", "BC")
    with pytest.raises(InputError, match="changed_meanwhile"):
        user.do("apply")


@pytest.mark.parametrize("name", ["l_basement.dxf", "mixed_supports.toml"])
def test_a_proposal_written_into_the_file_reads_back_as_the_proposed_pit(editor, name):
    file = editor.open(name)
    pit = editor.pit
    proposed = with_shoring(with_wall(pit, 0, toe_level=-19.5), 1, surcharge=0.0, loads=())
    proposed = replace(proposed, soils=(replace(pit.soils[0], m=1234.0), *pit.soils[1:]))

    def change(reading):
        one = Editor(reading, editor.text)
        for address, value in changes_between(pit, proposed):
            one.set(address, value)
        return one.document

    editor.project.edit(editor.project.reading.stamp, change)
    read = pitcheck.read(file)
    assert (read.segments, read.soils) == (proposed.segments, proposed.soils)
