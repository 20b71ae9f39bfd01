"""A whole pit through the command line: DXF in, every check, JSON and DXF out; and the time of `pitcheck --help`.

The pit has as many boreholes as segments, all different, and five stages with four strut levels. Its soils have what
the seepage, uplift and settlement checks need. No peer does this job, so the yardstick is ezdxf loading and saving the
drawing that comes out. Memory is the sum over the run's processes, read from /proc, so this runs on Linux.
"""

import argparse
import json
import math
import os
import random
import statistics
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import ezdxf
import tomli_w

SOILS = [
    ("fill", 18.0, 8, 12, 5e-6, 2.0),
    ("silty clay", 19.0, 24, 16, 4e-8, 5.0),
    ("muck", 17.6, 14, 11, 2e-8, 11.0),
    ("silt", 19.0, 8, 26, 2e-6, 19.0),
    ("clay", 19.8, 42, 19, 5e-9, 38.0),
    ("sand", 19.6, 0, 33, 5e-5, 60.0),
]
SEGMENT = 25.0
RESAVE = "import ezdxf, sys; ezdxf.readfile(sys.argv[1]).saveas(sys.argv[1] + '.copy')"


def outline(segments: int) -> list[tuple[float, float]]:
    """A star whose sides are about as long at any size."""
    radius = SEGMENT * segments / math.tau
    angles = [math.tau * index / segments for index in range(segments)]
    reach = [radius + (9 if index % 2 else 0) + index % 5 * 0.3 for index in range(segments)]
    return [(r * math.cos(angle), r * math.sin(angle)) for r, angle in zip(reach, angles, strict=True)]


def make_pit(folder: Path, segments: int) -> Path:
    """The drawing holds the outline and the boreholes; the project file beside it holds the design."""
    rng, corners = random.Random(1), outline(segments)
    drawing = ezdxf.new("R2013", units=ezdxf.units.MM)
    space = drawing.modelspace()
    space.add_lwpolyline([(1000 * x, 1000 * y) for x, y in corners], close=True, dxfattribs={"layer": "PIT-OUTLINE"})
    block = drawing.blocks.new("PIT_钻孔")
    for tag in ("孔号", "孔口标高", "分层"):
        block.add_attdef(tag)
    for index, (x, y) in enumerate(corners):
        log = "; ".join(f"{name} {depth + rng.uniform(-0.8, 0.8):.2f}" for name, *_, depth in SOILS)
        scale = 1000 * (1 + 3 / math.hypot(x, y))
        values = {"孔号": f"ZK{index + 1}", "孔口标高": f"{rng.uniform(-0.2, 0.2):.2f}", "分层": log}
        space.add_blockref(block.name, (scale * x, scale * y)).add_auto_attribs(values)
    drawing.saveas(folder / "pit.dxf")
    keys = ("name", "unit_weight", "cohesion", "friction_angle", "permeability")
    strut = {"spacing": 6.0, "section": "900x900", "concrete": "C30", "length": 60.0, "buckling_length": 12.0}
    project = {
        "drawing": {"file": "pit.dxf", "units": "mm"},
        "pit": {"ground_level": 0.0, "floor_level": -15.0, "grade": 1, "surcharge": 20.0},
        "water": {"level": -1.5, "drawdown": 1.0},
        "soils": [{**dict(zip(keys, soil, strict=False)), "compression_modulus": 8000.0} for soil in SOILS],
        "aquifers": [{"soil": "sand", "head_level": -5.0}],
        "wall": {"type": "diaphragm", "toe_level": -31.0, "thickness": 1.0, "concrete": "C35"},
        "supports": [{"name": f"S{n}", "level": level, **strut} for n, level in enumerate((-1, -5, -8.5, -12), 1)],
    }
    (folder / "pit.toml").write_text(tomli_w.dumps(project), encoding="utf-8")
    return folder / "pit.toml"


def memory(process: int) -> int:
    """The resident kilobytes of a process and of all below it."""
    with suppress(OSError, IndexError):
        own = int(Path(f"/proc/{process}/status").read_text().split("VmRSS:")[1].split()[0])
        children = (file.read_text() for file in Path(f"/proc/{process}/task").glob("*/children"))
        return own + sum(memory(int(child)) for text in children for child in text.split())
    return 0


class Usage(NamedTuple):
    """The wait, and the CPU seconds and peak memory of all a run's processes together."""

    seconds: float
    cpu: float
    megabytes: float


def timed(*arguments: object, environment: Mapping[str, str] | None = None) -> Usage:
    """One run of Python."""
    start, before, peak = time.perf_counter(), os.times(), 0
    process = subprocess.Popen([sys.executable, *map(str, arguments)], stdout=subprocess.DEVNULL, env=environment)
    (waiting := threading.Thread(target=process.wait)).start()
    while waiting.is_alive():
        peak = max(peak, memory(process.pid))
        waiting.join(0.05)  # looking more often would take time from a run that uses every core
    if process.returncode not in (0, 1):
        raise SystemExit(f"{arguments} ended with status {process.returncode}")
    cpu = sum(os.times()[2:4]) - sum(before[2:4])
    return Usage(time.perf_counter() - start, cpu, peak / 1024)


def measure(segments: int, rounds: int) -> tuple[float, float]:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        command = ("-m", "pitcheck", "check", make_pit(folder, segments), "--formats", "json,dxf", "--out", folder)
        seconds, _, megabytes = map(statistics.median, zip(*(timed(*command) for _ in range(rounds)), strict=True))
        yardstick = timed("-c", RESAVE, folder / "pit.checked.dxf").seconds
        found = json.loads((folder / "results.json").read_text(encoding="utf-8"))["segments"]
    sections, checks = (sum(len(segment[key]) for segment in found) for key in ("sections", "checks"))
    print(
        f"{len(found)} segments, {sections} sections, {checks} results: {seconds:.2f} s, {megabytes:.0f} MB;"
        f" {seconds / yardstick:.1f} times ezdxf's load and save of the output"
    )
    return seconds, megabytes


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--small", action="store_true", help="leave out the pit of ten times the size")
    small = parser.parse_args().small
    start_up = statistics.median(timed("-m", "pitcheck", "--help")[0] for _ in range(9))
    print(f"pitcheck --help: {start_up:.2f} s (goal 0.3 s)")
    print("Goals: 20 segments in about 3 s and 400 MB; 24 in 5 s and 500 MB")
    measure(20, 3)
    seconds, megabytes = measure(24, 3)
    if not small:
        large = measure(240, 1)
        print(
            f"Ten times the pit: {large[0] / seconds:.1f} times the time, {large[1] / megabytes:.1f} times the memory"
        )


if __name__ == "__main__":
    main()
