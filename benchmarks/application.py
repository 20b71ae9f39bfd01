"""The application in Chromium: an edit to one segment of 24, and panning a 20 MB drawing.

An edit is timed in the page, from the entry until the verdict, the checks and the section are current and painted.
Fifteen edits come a second apart. The yardstick is a whole check of the same pit. Panning is timed frame by frame,
and its yardstick is a bare outline. Chromium runs without a graphics card.
"""

import math
import random
import shutil
import statistics
import sys
import tempfile
import time
from pathlib import Path

import ezdxf
from whole_pit import make_pit

import pitcheck

ROOT = Path(__file__).parents[1]
sys.path.insert(0, str(ROOT / "tests/support"))
import browsing as app  # noqa: E402

EDIT = """async (text) => {
  const input = document.querySelector('[name="wall.toe_level"]'), frame = () => new Promise(requestAnimationFrame);
  const began = performance.now(), changed = () => new Promise((told) => {
    const observer = new MutationObserver(() => (observer.disconnect(), told()));
    observer.observe(document.body, { subtree: true, attributes: true });
  });
  input.value = text;
  input.dispatchEvent(new Event("change"));
  do await changed(); while (document.querySelector(".stale, .status.busy"));
  await frame();
  await new Promise((painted) => setTimeout(painted));
  if (!document.querySelector(".section").textContent.includes(Number(text).toFixed(3))) throw Error("not drawn");
  return (performance.now() - began) / 1000;
}"""
PAN = """async () => {
  const plan = document.querySelector(".plan"), frame = () => new Promise(requestAnimationFrame), gaps = [];
  for (let count = 0, last = await frame(); count < 300; count++) {
    // It rests now and then, so that repainting starts and has to give way.
    const turn = count * 0.05, moves = count % 60 < 45;
    if (moves) plan.onpointermove({ clientX: 500 + 200 * Math.sin(turn), clientY: 200 + 200 * Math.cos(turn) });
    const now = await frame();
    gaps.push(now - last), (last = now);
  }
  return gaps;
}"""


def large_drawing(file: Path) -> None:
    """A town's worth of walls, trees and notes round a pit."""
    rng, drawing = random.Random(1), ezdxf.new("R2013", units=ezdxf.units.M)
    space = drawing.modelspace()
    space.add_lwpolyline([(0, 0), (240, 0), (240, 160), (0, 160)], close=True, dxfattribs={"layer": "PIT-OUTLINE"})
    for index in range(72_000):
        x, y = rng.uniform(-150, 390), rng.uniform(-100, 260)
        space.add_lwpolyline([(x + 1.5 * math.cos(k), y + rng.uniform(-1.5, 1.5)) for k in range(4)])
        if index % 20 == 0:
            space.add_circle((x, y), 1.0)
            space.add_text("砖", height=1.0).set_placement((x, y))
    drawing.saveas(file)


def edits(browser: object, folder: Path) -> bool:
    project = make_pit(folder, 24)
    pit, began = pitcheck.read(project), time.perf_counter()
    pitcheck.check(pit)
    whole = time.perf_counter() - began
    with app.served(folder, project) as (address, _), app.visiting(browser, address) as page:
        app.go(page, "design")
        page.click(".segment-chip[name=BC]")
        app.verdict(page)
        times = []
        for step in range(15):
            time.sleep(1.0)
            times.append(page.evaluate(EDIT, f"{-31.5 - step / 4}"))
    median = statistics.median(times)
    print(f"An edit to one segment of 24: {median:.2f} s, at most {max(times):.2f} s (goal 0.3 s);", end=" ")
    print(f"{median / whole:.2f} of a whole check, {whole:.2f} s")
    return median <= 0.3


def frames(browser: object, drawing: Path) -> list[float]:
    with app.served(drawing.parent, drawing) as (address, _), app.visiting(browser, address) as page:
        page.wait_for_selector(".plan canvas", timeout=300_000)
        page.mouse.move(500, 400)
        page.mouse.down()
        return page.evaluate(PAN)


def panning(browser: object, folder: Path) -> bool:
    large_drawing(drawing := folder / "town.dxf")
    large, bare = (
        frames(browser, drawing),
        frames(browser, Path(shutil.copy(ROOT / "sample_models/outline.dxf", folder))),
    )
    rate, worst = 1000 / statistics.mean(large), statistics.quantiles(large, n=100)[98]
    print(f"Panning {drawing.stat().st_size / 1e6:.0f} MB: {rate:.0f} frames a second (goal 30),", end=" ")
    print(f"99% within {worst:.0f} ms;", end=" ")
    print(f"{statistics.mean(large) / statistics.mean(bare):.2f} times a bare outline's frame")
    return rate >= 30


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name, app.chromium() as browser:
        met = [measure(browser, Path(name)) for measure in (edits, panning)]
    sys.exit(not all(met))
