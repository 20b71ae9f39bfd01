"""The whole path in Chromium, as a user takes it."""

import re
import shutil
import tomllib
from pathlib import Path

import ezdxf
import numpy as np
import pytest

import browsing
import made_readings
import pitcheck
import pits
from browsing import enter, go, verdict

pytestmark = pytest.mark.slow

SAMPLES = Path(__file__).parents[2] / "sample_models"
DOCS = Path(__file__).parents[2] / "docs"
TABLES = {
    language: re.search(r"```text\n(.*?)```", (DOCS / page).read_text("utf-8"), re.DOTALL)[1].replace("\n", end)
    for language, page, end in (("en", "tutorial.md", "\n"), ("zh", "tutorial.zh.md", "\r\n"))
}
WALL = {"toe_level": "-8.5", "diameter": "800mm", "spacing": "1", "concrete": "C30"}
STRUT = {"level": "-1.5", "spacing": "4", "section": "φ609x16", "buckling_length": "10"}


@pytest.fixture(scope="module")
def browser():
    pytest.importorskip("playwright.sync_api", reason="Playwright is not installed")
    if not shutil.which("chromium"):
        pytest.skip("there is no chromium on PATH")
    with browsing.chromium() as browser:
        yield browser


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    home = tmp_path_factory.mktemp("home")
    with browsing.served(home) as (address, _):
        yield address, home


@pytest.fixture
def page(browser, server):
    with browsing.visiting(browser, server[0]) as page:
        yield page
        page.request.post(f"{server[0]}do/close", data="{}")


def open_file(page, file):
    page.click("[name=open]")
    page.fill("[name=path]", str(file))
    page.keyboard.press("Enter")
    page.wait_for_selector("main.step")


def paste(page, text):
    page.evaluate("text => navigator.clipboard.writeText(text)", text)
    page.keyboard.press("Control+V")


def word_report(download):
    import docx

    document = docx.Document(download.value.path())
    return " ".join(
        [*(p.text for p in document.paragraphs), *(c.text for t in document.tables[:3] for c in t.column_cells(0))]
    )


def test_in_chinese_from_a_dropped_outline_and_a_pasted_table_to_a_word_report(page, server):
    page.click("[name=language]")
    page.wait_for_selector("text=从图纸到计算书")
    page.evaluate(
        """text => {
            const dataTransfer = new DataTransfer();
            dataTransfer.items.add(new File([text], "一期 基坑.dxf"));
            dispatchEvent(new DragEvent("drop", { dataTransfer }));
        }""",
        (SAMPLES / "outline.dxf").read_text("utf-8"),
    )
    for name, text in {"ground_level": "0", "floor_level": "－7", "water.level": "-2"}.items():
        enter(page, name, text)
    page.select_option('[name="wall.type"]', label="钻孔灌注桩")
    for key, text in WALL.items():
        enter(page, f"wall.{key}", text)
    go(page, "ground")
    page.click("[name=paste]")
    paste(page, TABLES["zh"])
    page.wait_for_selector('[name="soils.1.cohesion"]')
    go(page, "design")
    page.select_option("[name=grade]", label="二级")
    enter(page, "surcharge", "20")
    page.click('[name="add.supports"]')
    for key, text in STRUT.items():
        enter(page, f"supports.0.{key}", text)
    assert verdict(page) == "fail"

    # 1.5 m of embedment in a pit of 7 m is 0.21, where 4.2.7 asks for 0.3.
    page.click("button.check[name=embedment_ratio]")
    assert "0.21，应 ≥ 0.30" in page.inner_text(".outcome:has-text('0.21')")
    page.click(".advice button >> text=自动设计")
    page.click("[name=apply]")
    page.wait_for_selector(".status.pass")

    page.click(".segment-chip[name=BC]")
    page.click(".tabs [name=section]")
    page.wait_for_selector(".section:has-text('BC段')")
    assert verdict(page) == "pass"
    box = page.locator(".handle .knob").first.bounding_box()
    page.mouse.move(x := box["x"] + box["width"] / 2, y := box["y"] + box["height"] / 2)
    page.mouse.down()
    page.mouse.move(x, y - 70, steps=4)
    page.mouse.up()
    page.wait_for_selector(".status.fail")
    assert page.locator(".segment-chip:has(.sign.fail)").all_inner_texts() == ["BC"]
    page.click("[name=undo]")
    page.wait_for_selector(".status.pass")

    go(page, "outputs")
    page.click("[name=write]")
    with page.expect_download() as download:
        page.click(".output:has-text('report.docx')")
    assert all(words in word_report(download) for words in ("一期 基坑", "最小嵌固深度比"))
    assert pitcheck.check(pitcheck.read(server[1] / "一期 基坑/一期 基坑.toml")).verdict == "pass"


def reach(page, name):
    """Tab to the control of this name."""
    page.wait_for_selector(f'[name="{name}"]:not(:disabled)')
    for _ in range(150):
        if page.evaluate("document.activeElement.name") == name:
            return
        page.keyboard.press("Tab")
    raise AssertionError(f"{name} cannot be reached")


def press(page, name, key="Enter"):
    reach(page, name)
    page.keyboard.press(key)


def type_in(page, prefix, entries):
    for name, text in entries.items():
        reach(page, prefix + name)
        page.keyboard.type(text)
        page.keyboard.press("Tab")


def test_the_tutorial_in_english_by_keyboard_alone(page, server):
    press(page, "outline.dxf")
    type_in(page, "", {"ground_level": "0", "floor_level": "-7", "water.level": "-2", "wall.type": "bored"})
    type_in(page, "wall.", WALL)
    page.keyboard.press("Alt+2")
    reach(page, "paste")
    paste(page, TABLES["en"])
    page.wait_for_selector('[name="soils.1.cohesion"]')
    page.keyboard.press("Alt+3")
    type_in(page, "", {"grade": "Grade 2", "surcharge": "20"})
    press(page, "add.supports")
    type_in(page, "supports.0.", STRUT)
    assert verdict(page) == "fail"
    page.keyboard.press("Alt+5")
    press(page, "task.design")
    press(page, "apply")
    page.wait_for_selector(".status.pass")
    page.keyboard.press("Alt+6")
    for name in ("html", "dxf", "ifc"):
        press(page, name, "Space")
    press(page, "write")
    reach(page, "report.docx")
    with page.expect_download() as download:
        page.keyboard.press("Enter")
    assert "Embedment ratio" in word_report(download)
    pit = pitcheck.read(server[1] / "outline/outline.toml")
    assert (pit.segments[0].shoring.grade, pit.soil["stiff clay"].cohesion) == (2, 40.0)


def test_nothing_is_lost_and_no_stale_verdict_shows_across_tabs_reloads_and_outside_saves(page, tmp_path):
    name = "<img src=x onerror=alert(1)></script>"
    strut = {**pits.BASE["supports"][0], "name": name, "buckling_length": 10.0}
    file = pits.save(pits.document(name=name, supports=[strut]), tmp_path / "job.toml")
    open_file(page, file)
    assert verdict(page) == "pass"
    assert page.inner_text(".project b") == name and page.locator("main img").count() == 0
    (other := page.context.new_page()).goto(page.url)
    assert verdict(other) == "pass"

    enter(other, "wall.toe_level", "-3")
    for tab in (other, page):
        tab.bring_to_front()
        tab.wait_for_selector('[name="wall.toe_level"][aria-invalid=true]')
        tab.wait_for_selector(".status.blocked")
        assert tab.locator(".section .figure.stale").count() == 1
    other.close()
    page.fill("[name=surcharge]", "33")
    page.reload()
    page.wait_for_function("() => document.querySelector('[name=surcharge]')?.value === '33'")
    page.keyboard.press("Control+Z")
    page.keyboard.press("Control+Z")
    assert verdict(page) == "pass"

    enter(page, "wall.toe_level", "deep")
    assert "not a number" in page.inner_text(".fault") and page.locator(".status.pass").count() == 0
    page.press('[name="wall.toe_level"]', "Escape")
    page.focus(".handle")
    page.keyboard.press("PageDown")
    page.wait_for_selector(".section .figure:has-text('-16.000')")
    file.write_text(file.read_text("utf-8").replace("-16.0", "-6.5"), "utf-8")
    page.wait_for_selector(".status.fail")

    page.click("button.check[name=embedment_ratio]")
    page.click("[name=waive]")
    page.fill("[name=reason]", "The toe is in rock.")
    page.click("[name=alike]")
    page.wait_for_selector("button.check[name=embedment_ratio]:has-text('waived')")
    (waiver,) = tomllib.loads(file.read_text("utf-8"))["waivers"]
    assert waiver == {"check": "embedment_ratio", "reason": "The toe is in rock.", "segments": ["AB", "BC", "CD", "DA"]}

    page.click(".tabs [name=solid]")
    page.wait_for_function("() => document.querySelector('.solid')?.width > 1000")
    page.click(".solid", position={"x": 250, "y": 400})
    page.wait_for_selector(".segment-chip[aria-pressed=true]:not([name=all])")
    go(page, "ground")
    page.click('[name="soils.1.unit_weight"]')
    paste(page, "20\t1\t33\r\n18\t5\t10\r\n")
    page.wait_for_selector('[name="soils.2.cohesion"]')
    soils = tomllib.loads(file.read_text("utf-8"))["soils"]
    assert [(soil["unit_weight"], soil["friction_angle"]) for soil in soils] == [(18.5, 15), (20, 33), (18, 10)]


def test_a_ring_is_chosen_on_the_drawing_and_an_unread_note_is_lit_and_dismissed(page, tmp_path):
    drawing = ezdxf.new(units=ezdxf.units.M)
    space = drawing.modelspace()
    for x, width in ((0, 50), (100, 30)):
        space.add_lwpolyline([(x, 0), (x + width, 0), (x + width, 20), (x, 20)], close=True)
    note = space.add_text("此段桩长另加2.5m", height=1.0).set_placement((108, -3))
    drawing.saveas(tmp_path / "plan.dxf")
    open_file(page, tmp_path / "plan.dxf")
    page.wait_for_selector(".plan canvas")
    box = page.locator(".candidate .line").last.bounding_box()
    page.mouse.click(box["x"] + box["width"] / 2, box["y"] + 1)
    page.hover(".unread-item")
    page.wait_for_selector(".marks .lit")
    page.click("[name=ignore]")
    page.wait_for_selector(".unread-item", state="detached")
    options = tomllib.loads((tmp_path / "plan.toml").read_text("utf-8"))["drawing"]
    assert options == {"file": "plan.dxf", "outline": 2, "ignore": [note.dxf.handle]}


def test_the_continuum_is_cancelled_and_run_and_no_pass_shows_without_it(page, tmp_path):
    strut = {**pits.BASE["supports"][0], "buckling_length": 10.0}
    open_file(page, pits.save(pits.document(supports=[strut]), tmp_path / "job.toml"))
    assert verdict(page) == "pass"
    go(page, "checks")
    page.click('[name="task.continuum"]')
    page.click(".running [name=cancel]")
    page.wait_for_selector(".running", state="detached")
    assert verdict(page) == "incomplete"

    page.click('[name="task.continuum"]')
    page.click("dialog [name=figures]")
    page.wait_for_selector(".report figure svg")
    assert verdict(page) == "pass" and page.locator('[name^="AB.continuum_"]').count() > 0

    go(page, "design")
    enter(page, "surcharge", "21")
    assert verdict(page) == "incomplete"


def test_a_calibration_is_shown_and_applied_and_undone(page, tmp_path):
    softer = made_readings.truth((0.45, 0.5, 0.55, 0.5), 0.7)
    file = pits.save(pits.document(**made_readings.watched(softer, np.random.default_rng(1))), tmp_path / "job.toml")
    before = file.read_bytes()
    open_file(page, file)
    verdict(page)
    go(page, "checks")
    page.click('[name="task.calibrate"]')
    page.wait_for_selector("dialog figure svg")
    page.click("dialog [name=apply]")
    page.wait_for_selector("dialog", state="detached")
    verdict(page)
    (fitted,) = (side.shoring.calibration for side in pitcheck.read(file).segments if side.shoring.calibration)
    assert fitted.support_factor < 1
    page.click("[name=undo]")
    verdict(page)
    assert file.read_bytes() == before
