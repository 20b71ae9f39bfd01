"""Workers that lose their parent or are lost to it, and streams as Windows shells leave them."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

import pits
from pitcheck.cli import build_parser
from pitcheck.text import Text

SHARING = """
import multiprocessing, os, signal, sys, time
from pitcheck_core.workers import shared_map

def square(number):
    helping = multiprocessing.parent_process() is not None
    if helping and sys.argv[1] == "die":
        os.kill(os.getpid(), signal.SIGTERM)
    if helping and sys.argv[1] == "raise":
        raise ValueError
    if helping and sys.argv[1] == "stay":
        print("working", flush=True)
        time.sleep(300)
    time.sleep(0.1)
    return number**2, helping

if __name__ == "__main__":
    squares, helped = zip(*shared_map(square, range(5), 2, long=True))
    print(*squares, any(helped))
"""
KEEPING = """
import os, time
from pitcheck_core.workers import kept_helpers, shared_map

def named(number):
    time.sleep(0.05)
    return number, os.getpid()

if __name__ == "__main__":
    with kept_helpers() as crew:
        first = list(shared_map(named, range(4), 2, long=True))
        next(abandoned := shared_map(named, range(10, 20), 2))
        abandoned.close()
        second = list(shared_map(named, range(20, 30), 2))
        os.kill(first[-1][1], 9)
        third = list(shared_map(named, range(30, 33), 2))
    print(*(number for number, _ in second + third), first[-1][1] == second[-1][1] != os.getpid(), crew.idle)
"""
PRINTING = """
import sys
from pitcheck.cli.status import guarded, set_up_streams
from pitcheck.text import Text
set_up_streams()
sys.stdin.read()
sys.exit(guarded(lambda: print(sys.argv[1] * int(sys.argv[2])) or 0, Text()))
"""


def start(folder, script, *arguments):
    Path(folder, "script.py").write_text(script)
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    environment = {**os.environ, "PYTHONIOENCODING": "gbk"}
    return subprocess.Popen([sys.executable, str(folder / "script.py"), *arguments], env=environment, **pipes)


@pytest.mark.parametrize(("helper", "has_helped"), [("deliver", True), ("die", False), ("raise", False)])
def test_what_a_worker_does_not_deliver_is_done_by_its_parent_in_silence(tmp_path, helper, has_helped):
    out, err = start(tmp_path, SHARING, helper).communicate(timeout=120)
    assert (out.decode().strip(), err) == (f"0 1 4 9 16 {has_helped}", b"")


def test_a_kept_worker_serves_the_next_map_though_one_is_abandoned_or_it_is_killed(tmp_path):
    out, err = start(tmp_path, KEEPING).communicate(timeout=120)
    assert (out.decode().split(), err) == ([*map(str, range(20, 33)), "True", "[]"], b"")


@pytest.mark.slow
def test_the_command_with_its_early_helper_writes_what_one_process_does(tmp_path):
    file = pits.save(pits.document(segments={"BC": {"surcharge": 30.0}}), tmp_path / "job.toml")
    for jobs in "12":
        command = [sys.executable, "-m", "pitcheck", "check", file, "--jobs", jobs, "--out", tmp_path / jobs]
        assert subprocess.run(command, capture_output=True, timeout=300).stderr == b""
    for name in ("results.json", "report.html", "report.docx"):
        assert (tmp_path / "1" / name).read_bytes() == (tmp_path / "2" / name).read_bytes()


def test_a_worker_ends_when_its_parent_is_killed(tmp_path):
    parent = start(tmp_path, SHARING, "stay")
    assert parent.stdout.readline().strip() == b"working"
    parent.kill()
    # The pipes close only when every process that inherited them has ended.
    assert parent.communicate(timeout=60) == (b"", b"")


@pytest.mark.parametrize("length", ["1", "100000"])
def test_a_closed_pipe_is_no_defect(tmp_path, length):
    with start(tmp_path, PRINTING, "x", length) as process:
        process.stdout.close()
        process.stdin.close()
        assert (process.stderr.read(), process.wait(60)) == (b"", 1)


def test_signs_that_code_page_936_lacks_are_printed_plainly(tmp_path):
    out, _ = start(tmp_path, PRINTING, "面积 m² kN/m³ m⁴ −2 ≥", "1").communicate(timeout=60)
    assert out.decode("gbk").strip() == "面积 m2 kN/m3 m4 -2 ≥"


@pytest.mark.parametrize("command", ["check", "inspect", "init", "design"])
def test_wildcards_name_borehole_files_too(tmp_path, command):
    for name in ("[北]1.csv", "[北]2.csv", "[北]3.txt"):
        (tmp_path / name).touch()
    given = [command, "a.dxf", "--boreholes", str(tmp_path / "[北]*.csv"), "--boreholes", "none*.xls"]
    found = build_parser(Text()).parse_args(given).boreholes
    assert [file.name for file in found] == ["[北]1.csv", "[北]2.csv", "none*.xls"]
