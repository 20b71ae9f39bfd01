"""What users run, beside release 1 in the same run: `python benchmarks/commands.py [--small] [--rounds N] [JOB ...]`.

Each job is one command, start-up included, with its default outputs and processes. Release 1 is taken from git and runs
on the same libraries and the same input. It makes fewer checks, so the table counts the results of each. The two
take turns, and each figure is the median of the rounds.
"""

import argparse
import io
import json
import math
import os
import statistics
import subprocess
import sys
import tarfile
import tempfile
import tomllib
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import tomli_w
from whole_pit import Usage, make_pit, timed

ROOT = Path(__file__).resolve().parents[1]
RELEASE_1 = "0f41320"
SAMPLE = ROOT / "tests" / "compatibility" / "format-1" / "mixed_supports.toml"


def one_side(side: str, outline: list[list[float]]) -> dict[str, Any]:
    """The mixed sample's ground, with one of its walls all the way round this outline: one distinct section."""
    project: dict[str, Any] = tomllib.loads(SAMPLE.read_text(encoding="utf-8"))
    project |= project.pop("segments")[side]
    project["pit"]["outline"] = outline
    return project


def saved(folder: Path, project: dict[str, Any]) -> Path:
    (folder / "pit.toml").write_text(tomli_w.dumps(project), encoding="utf-8")
    return folder / "pit.toml"


def round_pit(folder: Path, vertices: int) -> Path:
    """Anchored piles round a circle of 80 m radius."""
    angles = (math.tau * index / vertices for index in range(vertices))
    return saved(folder, one_side("AB", [[30 + 80 * math.cos(turn), 18 + 80 * math.sin(turn)] for turn in angles]))


def saw_toothed(folder: Path, corners: int) -> Path:
    """A shallow pit with one strut level and one borehole, and so few distinct sections among its many sides."""
    reach = ((200 + index % 2 * 4, math.tau * index / corners) for index in range(corners))
    outline = [[round(radius * math.cos(turn), 4), round(radius * math.sin(turn), 4)] for radius, turn in reach]
    clay = {"name": "clay", "unit_weight": 18.5, "cohesion": 24.0, "friction_angle": 16.0}
    hole = {"name": "ZK1", "x": 0.0, "y": 190.0, "level": 0.0, "layers": [{"soil": "clay", "bottom_depth": 45.0}]}
    strut = {"name": "S1", "level": -1.5, "spacing": 3.0, "section": "609x16", "length": 20.0, "buckling_length": 10.0}
    project = {
        "pit": {"outline": outline, "ground_level": 0.0, "floor_level": -6.0, "grade": 2, "surcharge": 20.0},
        "water": {"level": -2.0},
        "soils": [clay | {"compression_modulus": 5500.0, "permeability": 4e-8}],
        "boreholes": [hole],
        "wall": {"type": "diaphragm", "toe_level": -14.0, "thickness": 0.8, "concrete": "C30"},
        "supports": [strut],
    }
    return saved(folder, project)


def nail_wall(folder: Path, rows: int) -> Path:
    """A dry, square pit with a row of nails in each 1.4 m of its depth."""
    project = one_side("CD", [[0, 0], [50, 0], [50, 50], [0, 50]])
    nail, depth = project["slope"]["nails"][0] | {"bar_area": 490.0}, round(1.4 * rows + 0.4, 1)
    project["pit"]["floor_level"], project["water"]["level"] = -depth, -depth - 1.5
    project["slope"]["nails"] = [
        nail | {"name": f"N{row + 1}", "level": round(-1.2 - 1.4 * row, 1), "length": round(1.2 * depth)}
        for row in range(rows)
    ]
    return saved(folder, project)


class Job(NamedTuple):
    title: str
    command: str
    make: Callable[[Path], Path]
    goal: str
    large: bool = False


JOBS = {
    "small": Job("4 segments", "check", partial(make_pit, segments=4), ""),
    "24": Job("24 segments", "check", partial(make_pit, segments=24), "Half of release 1"),
    "nails": Job("`design`, 4 rows of nails", "design", partial(nail_wall, rows=4), "1.5 s"),
    "deep": Job("`design`, 7 rows of nails", "design", partial(nail_wall, rows=7), "1.5 s"),
    "round": Job("Round, 1,250 vertices", "check", partial(round_pit, vertices=1250), ""),
    "5000": Job("Round, 5,000 vertices", "check", partial(round_pit, vertices=5000), "300 MB", large=True),
    "240": Job("240 corners", "check", partial(saw_toothed, corners=240), "20 s of CPU, 600 MB", large=True),
    "holes": Job("240 corners and boreholes", "check", partial(make_pit, segments=240), "", large=True),
}


def release_1(folder: Path) -> Path:
    archive = subprocess.run(["git", "archive", RELEASE_1, "core", "plugin"], cwd=ROOT, capture_output=True, check=True)
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
        files.extractall(folder, filter="data")
    subprocess.run([sys.executable, "-m", "compileall", "-q", folder], check=True)
    return folder


def run(tree: Path, job: Job, source: Path, out: Path) -> tuple[Usage, str]:
    """What one version takes, and the number of results that it gives."""
    paths = os.pathsep.join(str(tree / package) for package in ("core", "plugin"))
    usage = timed("-m", "pitcheck", job.command, source, "--out", out, environment={**os.environ, "PYTHONPATH": paths})
    if job.command == "design":
        (out / "pit.designed.toml").stat()
        return usage, ""
    segments = json.loads((out / "results.json").read_text(encoding="utf-8"))["segments"]
    return usage, f", {sum(len(segment['checks']) for segment in segments):,} results"


def median(runs: Sequence[tuple[Usage, str]]) -> tuple[Usage, str]:
    return Usage(*map(statistics.median, zip(*(usage for usage, _ in runs), strict=True))), runs[0][1]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("jobs", nargs="*", metavar="JOB", help=", ".join(JOBS))
    parser.add_argument("--small", action="store_true", help="leave out the largest jobs")
    parser.add_argument("--rounds", type=int, default=3, metavar="N", help="of each job; the largest have one")
    arguments = parser.parse_args()
    jobs = [JOBS[name] for name in arguments.jobs] or [j for j in JOBS.values() if not (j.large and arguments.small)]
    subprocess.run([sys.executable, "-m", "compileall", "-q", ROOT / "core", ROOT / "plugin"], check=True)
    print("| Job | Release 1 | Now | Now ÷ release 1: wait, CPU, memory | Goal |\n|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as name:
        old = release_1(Path(name, "release"))
        for number, job in enumerate(jobs):
            (folder := Path(name, str(number))).mkdir()
            source = job.make(folder)
            rounds = [
                [run(tree, job, source, folder / f"{out}{turn}") for tree, out in ((old, "old"), (ROOT, "new"))]
                for turn in range(1 if job.large else arguments.rounds)
            ]
            runs = [median(one) for one in zip(*rounds, strict=True)]
            cells = [f"{u.seconds:.1f} s, {u.cpu:.1f} s of CPU, {u.megabytes:,.0f} MB{count}" for u, count in runs]
            ratios = ", ".join(f"{now / then:.2f}" for then, now in zip(runs[0][0], runs[1][0], strict=True))
            print("|", " | ".join([job.title, *cells, ratios, job.goal]), "|", flush=True)


if __name__ == "__main__":
    main()
