// The plan: the drawing, the figure of the results, and over them what can be pointed at.

import { Backdrop } from "./backdrop.js";
import { h, held, patch, tool } from "./dom.js";
import { listen } from "./gestures.js";
import { t } from "./store.js";

const SETTLING = 120; // milliseconds of stillness before all is drawn afresh
let loaded = { name: null, backdrop: null };

export class Plan {
  constructor({ small = false } = {}) {
    this.small = small;
    this.element = Object.assign(document.createElement("div"), { className: `plan${small ? " small" : ""}`, tabIndex: 0 });
    this.paper = Object.assign(document.createElement("div"), { className: "layer" });
    listen(this.element, {
      drag: (dx, dy) => this.move({ ...this.camera, x: this.camera.x - dx / this.camera.k, y: this.camera.y + dy / this.camera.k }),
      zoom: (factor, x, y) => this.zoom(factor, x, y),
      click: (event) => event.target.closest(".target")?.pick(event),
    });
    this.size = [0, 0]; // kept, since asking for it would lay the whole page out at every change
    new ResizeObserver(() => ((this.size = [this.element.clientWidth, this.element.clientHeight]), this.draw())).observe(this.element);
  }

  /** `site` is the view of that name. The rest is optional: `figure`, `colours`, `selected`, `lit` and what to call. */
  show(scene) {
    const before = this.scene?.lit;
    this.scene = scene;
    if (scene.drawing && loaded.name !== scene.site.backdrop) this.load(scene.site.backdrop);
    if (scene.lit && String(scene.lit) !== String(before) && this.camera) this.reveal(scene.lit);
    queueMicrotask(() => this.timer || this.draw());
    return held(this.element);
  }

  async load(name) {
    const mine = (loaded = { name, backdrop: name && loaded.name?.split("|")[0] === name.split("|")[0] ? loaded.backdrop : null });
    const buffer = name && (await fetch("backdrop").then((answer) => answer.arrayBuffer(), () => null));
    mine.backdrop = buffer?.byteLength ? new Backdrop(buffer) : null;
    this.draw();
  }

  /** The points that "fit" shows. */
  subject() {
    const { site, figure, drawing } = this.scene;
    if (figure) return [figure.box.slice(0, 2), figure.box.slice(2)];
    const rings = [...(site.segments.length ? site.segments : site.candidates), ...(this.scene.whole ? site.things : [])];
    return rings.length ? rings.flatMap((ring) => ring.points) : (drawing && loaded.backdrop?.extent(site.scale)) || [];
  }

  fitted(points, margin) {
    const [width, height] = [this.size[0] - (this.small ? 60 : 0), this.size[1]], xs = points.map(([x]) => x), ys = points.map(([, y]) => y);
    if (!points.length) return { x: 0, y: 0, k: 10 };
    const [left, right, bottom, top] = [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
    const k = Math.min(Math.max(width - 2 * margin, 20) / Math.max(right - left, 1), Math.max(height - 2 * margin, 20) / Math.max(top - bottom, 1));
    return { x: (left + right) / 2, y: (bottom + top) / 2, k };
  }

  zoom(factor, dx = 0, dy = 0) {
    const { x, y, k } = this.camera, next = Math.min(Math.max(k * factor, 1e-4), 1e4);
    this.move({ x: x + dx / k - dx / next, y: y - dy / k + dy / next, k: next });
  }

  reveal([x, y]) {
    const [width, height] = this.size, { camera } = this;
    const isSeen = Math.abs(x - camera.x) * camera.k < width / 2 - 40 && Math.abs(y - camera.y) * camera.k < height / 2 - 40;
    if (!isSeen) this.move({ ...camera, x, y });
  }

  /** While it moves, what was drawn last is only shifted and stretched. */
  move(camera) {
    Object.assign(this, { camera, isMoved: true });
    for (const layer of this.element.querySelectorAll(".layer")) this.shift(layer);
    clearTimeout(this.timer);
    this.timer = setTimeout(() => ((this.timer = null), this.draw()), SETTLING);
  }

  shift(layer) {
    const { x, y, k } = this.camera, drawn = layer.camera ?? this.camera;
    layer.style.transform = `translate(${(drawn.x - x) * k}px, ${(y - drawn.y) * k}px) scale(${k / drawn.k})`;
  }

  draw() {
    const [width, height] = this.size;
    if (!width || !this.scene) return;
    const { site, figure, drawing, stale, legend } = this.scene, subject = this.subject();
    const about = JSON.stringify([site.backdrop?.split("|")[0], site.scale, site.segments[0]?.points[0]]);
    if (about !== this.about) Object.assign(this, { about, isMoved: false });
    if (!this.isMoved) this.camera = this.fitted(subject, figure ? 16 : this.small ? 28 : Math.min(width, height) / (this.scene.whole ? 12 : 5));
    const { camera } = this, to = ([x, y]) => [width / 2 + (x - camera.x) * camera.k, height / 2 - (y - camera.y) * camera.k];
    const placed = (layer) => ((layer.camera = camera), this.shift(layer));
    const [left, top] = figure ? to([figure.box[0], figure.box[3]]) : [], [right, bottom] = figure ? to([figure.box[2], figure.box[1]]) : [];
    const style = `left:${left}px;top:${top}px;width:${right - left}px;height:${bottom - top}px`;
    this.element.setAttribute("aria-label", t("plan.title"));
    patch(this.element, [
      drawing && held(this.paper),
      h("div.layer", { placed, class: stale && "stale" },
        figure && h("div.figure", { style, markup: figure.svg }), h("svg.marks", { width, height }, this.marks(to))),
      !this.small && h("div.zoom",
        tool("plus", t("plan.in"), () => this.zoom(1.5)), tool("minus", t("plan.out"), () => this.zoom(1 / 1.5)),
        tool("fit", t("plan.fit"), () => ((this.isMoved = false), this.draw())),
        drawing && loaded.backdrop && tool("whole", t("plan.whole"), () => this.move(this.fitted(loaded.backdrop.extent(site.scale), 24)))),
      this.small && this.isMoved && h("div.zoom", tool("fit", t("plan.fit"), () => ((this.isMoved = false), this.draw()))),
      legend && h("div.legend", legend.map(([colour, words]) => h("span", h("i", { style: `background:${colour}` }), words))),
      !this.small && scaleBar(camera.k),
    ]);
    if (drawing) this.paint(camera, width, height);
  }

  async paint(camera, width, height) {
    const { backdrop } = loaded, unit = this.scene.site.scale, asked = JSON.stringify([camera, width, height, unit, loaded.name]);
    if (this.painted?.asked === asked && this.painted.backdrop === backdrop) return;
    const mine = (this.painted = { asked, backdrop });
    this.shift(this.paper);
    const isWanted = () => this.painted === mine && !this.timer;
    const canvas = backdrop && (await backdrop.paint(camera, width, height, unit, isWanted));
    if (backdrop && !canvas) return this.painted === mine && (this.painted = null);
    this.paper.replaceChildren(...(canvas ? [canvas] : []));
    this.paper.camera = camera;
    this.shift(this.paper);
  }

  marks(to) {
    const { site, figure, colours = {}, notes = {}, selected = [], lit, onsegment, oncandidate } = this.scene;
    const path = (points, closed) => `M${points.map((point) => to(point).map((n) => n.toFixed(1)).join(" ")).join("L")}${closed ? "Z" : ""}`;
    const target = (spec, key, pick, ...parts) => h(`g.target${spec}`, { key, "data-name": key, placed: (node) => (node.pick = pick) }, parts);
    const words = (spec, [x, y], text) => h(`text${spec}`, { x, y }, text);
    const ring = site.segments.flatMap((segment) => segment.points);
    const turn = Math.sign(ring.reduce((sum, [x, y], i) => sum + (x - ring[0][0]) * (ring[(i + 1) % ring.length][1] - y), 0)) || 1;
    const beside = (points, gap) => {
      const at = Math.floor((points.length - 1) / 2), [ax, ay] = to(points[at]), [bx, by] = to(points[at + 1]), long = Math.hypot(bx - ax, by - ay) || 1;
      return [(ax + bx) / 2 - (turn * gap * (this.small ? 2.1 : 1.25) * (by - ay)) / long, (ay + by) / 2 + (turn * gap * (bx - ax)) / long];
    };
    const things = figure || this.small ? [] : site.things;
    return [
      !figure && ring.length > 0 && h("path.floor", { d: path(ring, true) }),
      things.map(({ key, name, points, closed }) => {
        const [x, y] = to(points[0]);
        return h("g.thing", { class: key }, points.length > 1 ? h("path", { d: path(points, closed) }) : h("circle", { cx: x, cy: y, r: 5 }),
          things.length < 80 && !(this.scene.drawing && loaded.backdrop?.words.has(name)) && words("", [x + 9, y - 7], name), h("title", name));
      }),
      oncandidate && site.candidates.filter((one) => !one.chosen).map((one) =>
        target(".candidate", `candidate${one.index}`, () => oncandidate(one), h("path.hit", { d: path(one.points, true) }),
          h("path.line", { d: path(one.points, true), class: this.scene.pointed === one.index && "pointed" }), h("title", one.label))),
      site.segments.map(({ name, points }) => {
        const d = path(points), isSelected = selected.includes(name);
        return target(".segment", name, (event) => onsegment?.(name, event),
          isSelected && h("path.halo", { d }), h("path.hit", { d }),
          !figure && h("path.line", { d, style: colours[name] && `stroke:${colours[name]}` }),
          !figure && (isSelected || Math.hypot(...to(points[0]).map((n, axis) => n - to(points[points.length >> 1])[axis])) > 26) && words(isSelected ? ".chosen" : "", beside(points, this.small ? 14 : -17),
            [name, notes[name] && h("tspan", { style: `fill:${colours[name]}` }, ` ${notes[name]}`)]));
      }),
      !figure && site.segments.map(({ points }) => h("circle.corner", { cx: to(points[0])[0], cy: to(points[0])[1], r: this.small ? 3 : 4 })),
      oncandidate && site.unread.map(to).map(([x, y]) => h("path.unread", { d: `M${x} ${y - 7}l7 7-7 7-7-7z` })),
      lit && h("circle.lit", { key: String(lit), cx: to(lit)[0], cy: to(lit)[1], r: 26 }),
    ];
  }
}

function scaleBar(k) {
  const power = 10 ** Math.floor(Math.log10(110 / k)), metres = [5, 2, 1].map((n) => n * power).find((n) => n * k <= 110);
  return h("div.scale", { style: `width:${metres * k}px` }, `${Number(metres.toPrecision(1))} m`);
}
