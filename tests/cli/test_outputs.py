"""Files that are open, files that are not ours, and what a killed run leaves."""

import gzip
import json
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

import pitcheck
import pits
from open_files import held_open
from pitcheck import api
from pitcheck.cli import main
from pitcheck.text import Text
from pitcheck.write import formats
from pitcheck.write.atomic import PartlyWrittenError, save, staged
from pitcheck.write.authorship import RECORD, Record

STORED = Path(__file__).parents[1] / "compatibility" / "format-1"


def put(folder, divert=None, **files):
    with staged(folder, divert=divert) as scratch:
        for stem, content in files.items():
            (scratch / f"{stem}.csv").write_text(content)


def contents(folder):
    return {file.name: file.read_text("utf-8-sig") for file in folder.iterdir() if file.name != RECORD}


def check(folder, toe_level=-15.0):
    project = pits.save(pits.document(wall={"toe_level": toe_level}), folder / "job.toml")
    return main(["check", str(project), "--out", str(folder), "--formats", "json,html", "--jobs", "1"])


def test_our_own_files_are_replaced(tmp_path):
    for content in ("first", "second", "third"):
        put(tmp_path, a=content)
    assert contents(tmp_path) == {"a.csv": "third"}


def test_an_open_file_is_named_and_leaves_every_old_file_in_place(tmp_path):
    put(tmp_path, a="old", b="old", c="old")
    with held_open(tmp_path / "b.csv"), pytest.raises(pitcheck.InputError) as refusal:
        put(tmp_path, a="new", b="new", c="new")
    assert (refusal.value.file, refusal.value.message.key) == (str(tmp_path / "b.csv"), "file.open")
    assert contents(tmp_path) == dict.fromkeys(("a.csv", "b.csv", "c.csv"), "old")
    put(tmp_path, a="new", b="new", c="new")
    assert set(contents(tmp_path).values()) == {"new"}


def test_an_open_file_that_would_not_change_is_in_nobodys_way(tmp_path):
    put(tmp_path, a="old", b="same")
    with held_open(tmp_path / "b.csv"):
        put(tmp_path, a="new", b="same")
    assert contents(tmp_path) == {"a.csv": "new", "b.csv": "same"}


def test_a_diverted_output_leaves_a_note_until_it_has_its_place_again(tmp_path):
    put(tmp_path, a="1", b="1")
    with held_open(tmp_path / "b.csv"):
        for run in "23":
            with pytest.raises(PartlyWrittenError) as partly:
                put(tmp_path, Text("zh"), a=run, b=run)
            found = contents(tmp_path)
            assert "b.new.csv" in found.pop("b.csv 不是最新成果.txt")
            assert found == {"a.csv": run, "b.csv": "1", "b.new.csv": run}
        assert partly.value.files == (tmp_path / "a.csv", tmp_path / "b.new.csv")
        with held_open(tmp_path / "b.new.csv"), pytest.raises(PartlyWrittenError):
            put(tmp_path, Text("en"), a="4", b="4")
        assert contents(tmp_path)["b.new2.csv"] == "4"
    put(tmp_path, a="5", b="5")
    assert contents(tmp_path) == {"a.csv": "5", "b.csv": "5"}


@pytest.mark.parametrize(
    "record", [None, "", "[]", '{"sha256": 3}', '{"sha256": {}, "standing_in": {"../x": "a.csv"}}']
)
def test_another_persons_file_is_never_replaced_whatever_the_record_holds(tmp_path, record):
    (tmp_path / "a.csv").write_text("mine")
    if record is not None:
        (tmp_path / RECORD).write_text(record)
    with pytest.raises(pitcheck.InputError, match="not_ours"):
        put(tmp_path, a="new", b="new")
    assert contents(tmp_path) == {"a.csv": "mine"}


def test_an_edited_output_or_stand_in_is_the_users(tmp_path):
    put(tmp_path, a="1")
    for name in ("a.csv", "a.new.csv"):
        (tmp_path / name).write_text("edited")
        with pytest.raises(PartlyWrittenError):
            put(tmp_path, Text("en"), a="2")
    assert [contents(tmp_path)[f"a{part}.csv"] for part in ("", ".new", ".new2")] == ["edited", "edited", "2"]


def test_check_keeps_a_users_report_and_says_so(tmp_path, capsys):
    (tmp_path / "report.html").write_text("my own report")
    assert check(tmp_path) == 2
    said = capsys.readouterr()
    assert (tmp_path / "report.html").read_text() == "my own report"
    assert "Verdict" in said.out and "earlier run" not in said.out and "report.new.html" in said.err
    assert (tmp_path / "report.html IS NOT CURRENT.txt").is_file()


def test_check_names_an_open_file_before_it_solves_and_writes_the_rest(tmp_path, capsys, monkeypatch):
    check(tmp_path)
    solve, early = api.recheck, []
    monkeypatch.setattr(api, "recheck", lambda *given: early.append(capsys.readouterr().err) or solve(*given))
    with held_open(tmp_path / "report.html"):
        assert check(tmp_path, toe_level=-7.0) == 2
    assert "report.html: This file is open" in early[0]
    assert json.loads((tmp_path / "results.json").read_bytes())["verdict"] == "fail"
    assert (tmp_path / "report.new.html").read_bytes() != (tmp_path / "report.html").read_bytes()


def test_outputs_from_before_there_was_a_record_are_known(tmp_path):
    for name in ("results.json", "basement.checked.dxf", "basement.checked.ifc"):
        (tmp_path / name).write_bytes(gzip.decompress((STORED / f"{name}.gz").read_bytes()))
        assert Record(tmp_path).is_ours(name)


def test_a_result_file_is_known_by_its_head_without_a_search_through_every_verdict(tmp_path):
    """Trying each verdict in turn would take hours here."""
    head, checks = b'{"format":1,"version":"0.2.0","verdict":"pass",', b'{"verdict":"pass"},' * 500_000
    for key, is_ours in ((b'"segments":[', True), (b'"sides":[', False)):
        (tmp_path / "results.json").write_bytes(head + key + checks)
        assert Record(tmp_path).is_ours("results.json") == is_ours


@pytest.mark.slow
def test_every_format_of_release_1_is_known_without_the_record_unless_word_has_saved_it(tmp_path):
    results = pitcheck.check(pits.pit(wall={"toe_level": -7.0}))
    chosen = ["html", "docx", "bcf", "png", "pdf"]
    files = pitcheck.write(results, tmp_path, formats=chosen)
    (tmp_path / RECORD).unlink()
    assert [file.name for file in files if not Record(tmp_path).is_ours(file.name)] == []
    with zipfile.ZipFile(tmp_path / "report.docx") as ours:
        core = ours.read("docProps/core.xml").replace(b"<dc:language>", b"<cp:revision>2</cp:revision><dc:language>")
    with zipfile.ZipFile(tmp_path / "report.docx", "w") as saved:
        saved.writestr("docProps/core.xml", core)
    assert not Record(tmp_path).is_ours("report.docx")


def test_a_file_that_we_are_asked_to_edit_is_replaced_and_not_recorded(tmp_path):
    (tmp_path / "job.toml").write_text("old")
    save(tmp_path / "job.toml", b"new")
    with held_open(tmp_path / "job.toml"), pytest.raises(pitcheck.InputError, match=r"file\.open"):
        save(tmp_path / "job.toml", b"newer")
    assert {file.name: file.read_text() for file in tmp_path.iterdir()} == {"job.toml": "new"}


def test_a_scratch_folder_is_cleared_once_its_process_has_been_killed_and_not_before(tmp_path):
    script = """if True:
        import pathlib, sys
        from pitcheck.write.atomic import staged
        with staged(pathlib.Path(sys.argv[1])) as scratch:
            (scratch / "half.csv").write_text("half")
            print(flush=True)
            sys.stdin.read()"""
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", script, str(tmp_path)], **pipes) as writer:
        writer.stdout.readline()
        put(tmp_path, a="1")
        assert len(list(tmp_path.glob(".pitcheck-*/new/half.csv"))) == 1
        writer.kill()
    put(tmp_path, a="2")
    assert contents(tmp_path) == {"a.csv": "2"}


def test_a_file_that_a_killed_run_had_set_aside_comes_back(tmp_path):
    (tmp_path / ".pitcheck-0123abcd" / "new").mkdir(parents=True)
    (tmp_path / ".pitcheck-0123abcd" / "old-job.toml").write_text("mine")
    (tmp_path / ".pitcheck-notes").mkdir()
    put(tmp_path, a="1")
    assert sorted(file.name for file in tmp_path.iterdir()) == [".pitcheck-notes", RECORD, "a.csv", "job.toml"]


def test_a_missing_cpp_runtime_is_named_and_is_no_defect(tmp_path, monkeypatch, capsys):
    hides = "try: raise ImportError('DLL load failed')\nexcept Exception: raise ImportError('x')"
    (tmp_path / "unloadable.py").write_text(hides)
    monkeypatch.setattr(sys.modules[formats.__package__], "__path__", [str(tmp_path)])
    monkeypatch.setitem(formats.WRITERS, "json", ("unloadable", "write"))
    assert check(tmp_path) == 2
    assert "Visual C++" in capsys.readouterr().err
