"""Settlement contours for a pit 300 m across with 24 segments, with and without drawdown.

The baseline is the least that a plain grid method must do: shapely's distances from a 1 m grid to every segment.
"""

import math
import sys
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np
import shapely
from threadpoolctl import threadpool_limits

from pitcheck_core.model.results import Results
from pitcheck_core.surroundings.analysis.contours import _grid, contours
from pitcheck_core.surroundings.checks.surroundings import side_of

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests" / "support"))
import pits
from settling import CLAY, SAND, run

GOAL = 1.0


def circle(count: int, radius: float) -> list[list[float]]:
    return [[radius * math.cos(math.tau * i / count), radius * math.sin(math.tau * i / count)] for i in range(count)]


CASES = {
    "troughs alone": {},
    "with drawdown": {"water": {"level": -2.0, "drawdown": 3.0}},
    "with 60 wells": {"wells": [{"name": f"W{i}", "x": x, "y": y} for i, (x, y) in enumerate(circle(60, 154))]},
}


def trace(results: Results) -> int:
    _grid.cache_clear()
    sides = [side_of(segment) for segment in results.segments]
    return len(list(contours(sides, results.pit.outline.polygon)))


def baseline(results: Results) -> None:
    points = shapely.points(*np.meshgrid(*[np.arange(-180.0, 181.0)] * 2))
    for segment in results.pit.segments:
        shapely.distance(points, segment.run.line)


def seconds(job: Callable[[], object]) -> float:
    def once() -> float:
        start = time.process_time()
        job()
        return time.process_time() - start

    return min(once() for _ in range(3))


def main() -> None:
    site = {"pit": {"outline": circle(24, 150)}, **pits.ground((30, SAND), (45, CLAY))}
    with threadpool_limits(1):
        checked = {name: run(**site, **changes) for name, changes in CASES.items()}
        plain = seconds(partial(baseline, checked["troughs alone"]))
        print(f"Contours of a 300 m pit (goal {GOAL:g} s); the baseline takes {plain:.2f} s")
        for name, results in checked.items():
            taken = seconds(partial(trace, results))
            print(f"  {name}: {trace(results):>3} lines in {taken:.3f} s, {plain / taken:.1f} times as fast")


if __name__ == "__main__":
    main()
