// The section, with a handle on each level that can be dragged.

import { h } from "./dom.js";
import { enter, idOf, redraw, store, t } from "./store.js";

const STEP = 0.1, UNITS = 10; // metres that a level moves by; units of the figure in a millimetre of paper
let dragged = null;

const levelWords = (level) => (Math.abs(level) < 5e-4 ? "±0.000" : level.toFixed(3));

/** A handle moves the level of the segment that is drawn, and of those in `segments` with it. */
export function sectionFigure(section, segments, stale) {
  const viewBox = section.svg.match(/viewBox="([^"]+)"/)[1], [left, , width] = viewBox.split(" ").map(Number);
  const yOf = (level) => (section.ground - level) * section.k * UNITS;
  const handles = section.handles.map((handle) => {
    const node = { shape: "number", at: handle.at, segments: segments(handle) }, id = idOf(node), entry = store.typed.get(id);
    const level = dragged?.id === id ? dragged.level : entry && !entry.error && entry.text ? Number(entry.text) : handle.level;
    const within = (wanted) => Number(Math.min(Math.max(Math.round(wanted / STEP) * STEP, handle.low), handle.high).toFixed(3));
    const send = (wanted) => wanted !== level && enter(node, String(wanted));
    const props = {
      key: id,
      transform: `translate(${handle.x * UNITS} ${yOf(Number.isFinite(level) ? level : handle.level)})`,
      tabindex: 0,
      role: "slider",
      "aria-label": handle.label,
      "aria-orientation": "vertical",
      "aria-valuenow": level,
      "aria-valuemin": handle.low,
      "aria-valuemax": handle.high,
      onpointerdown: (event) => {
        event.currentTarget.setPointerCapture(event.pointerId);
        dragged = { id, level, from: level, y: event.clientY };
      },
      onpointermove: (event) => {
        if (dragged?.id !== id || (dragged.level === dragged.from && Math.abs(event.clientY - dragged.y) < 3)) return;
        const pixels = event.currentTarget.ownerSVGElement.getScreenCTM().d * section.k * UNITS;
        dragged.level = within(dragged.from - (event.clientY - dragged.y) / pixels);
        redraw();
      },
      onpointerup: () => {
        if (dragged && dragged.level !== dragged.from) enter(node, String(dragged.level));
        dragged = null;
        redraw();
      },
      onpointercancel: () => ((dragged = null), redraw()),
      onkeydown: (event) => {
        const by = { ArrowUp: STEP, ArrowDown: -STEP, PageUp: 1, PageDown: -1 }[event.key];
        if (by) event.preventDefault(), send(within(level + by));
      },
    };
    const isMoved = level !== handle.level;
    return h("g.handle", props,
      isMoved && h("path.guide", { d: `M${left - handle.x * UNITS} 0h${width}` }),
      h("circle.reach", { r: 45 }), h("circle.knob", { r: 21 }), h("path.arrows", { d: "M-8-4 0-13 8-4M-8 4 0 13 8 4" }),
      isMoved && h("g.reading", h("rect", { x: -250, y: -32, width: 205, height: 64, rx: 12 }), h("text", { x: -148, y: 14 }, levelWords(level))),
      h("title", `${handle.label}: ${t("design.drag")}`));
  });
  return h("div.section", h("div.figure", { markup: section.svg, class: stale && "stale" }), h("svg.handles", { viewBox }, handles));
}
