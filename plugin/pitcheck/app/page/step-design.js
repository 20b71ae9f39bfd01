// Step 3: the design of the selected segments, beside their live section.

import { h, tabs, tool } from "./dom.js";
import { isLeaf } from "./fields.js";
import { fields, hasFault, nested, section as fold } from "./forms.js";
import { Plan } from "./plan.js";
import { sectionFigure } from "./section.js";
import { blank, caveat, numbers, select, selected, shownSegment, sign, stale, waiting } from "./shared.js";
import { Solid } from "./solid.js";
import { choose, store, t, view } from "./store.js";
import { working } from "./working.js";

const key = new Plan({ small: true }), plan = new Plan(), solid = new Solid();
const PIXELS = 3.9; // to a millimetre of paper, at which the figures' lettering reads well

function segments(summary) {
  const names = selected(), site = view("site");
  const colours = Object.fromEntries(summary.segments.map((one) => [one.name, stale("summary") ? "#9aa5b4" : one.colour]));
  const notes = Object.fromEntries(summary.segments.map((one) => [one.name, summary.segments.length < 9 && !stale("summary") && one.utilisation]));
  const chip = (one) => h("button.segment-chip", { key: one.name, name: one.name, "aria-pressed": names.includes(one.name), title: [one.wall, `${one.length.toFixed(1)} m`, one.words].filter(Boolean).join(" · "), onclick: (event) => select(one.name, event) },
    one.verdict && h("span", { class: stale("summary") }, sign(one.verdict)), one.name);
  return [
    h("div.toolbar", h("h2", t("word.segment")), h("small", t("design.several"))),
    site && key.show({ site, colours, notes, selected: names, onsegment: select }),
    h("div.segment-chips", h("button.segment-chip", { name: "all", "aria-pressed": !names.length, onclick: () => choose({ segments: [] }) }, t("all")), summary.segments.map(chip)),
  ];
}

function checks(name) {
  const found = view("segment_checks", { segment: name });
  const row = (check) => h("button.check", {
    key: check.id, name: check.id, class: [check.verdict, (check.advisory || check.waived) && "advisory"],
    title: `${check.title}: ${check.words}`,
    "aria-pressed": store.ui.tab === "working" && store.ui.check === check.id,
    onclick: () => choose({ check: check.id, tab: "working" }),
  },
  sign(check.verdict),
  h("span.what", h("b", check.title), h("small", check.value === "–" ? check.words : numbers(check), check.waived ? ` · ${t("checks.waived")}` : check.advisory && ` · ${t("checks.advisory")}`)),
  check.utilisation && h("span.use", check.utilisation, h("i", h("i", { style: `width:${Math.min(parseFloat(check.utilisation) || 1, 1) * 100}%` }))));
  const { warnings, uncovered } = view("summary");
  const notes = warnings + uncovered > 0 && h("button.link.reservations", { onclick: () => choose({ step: "checks", detail: "notes" }) }, t("design.notes", { count: warnings, uncovered }));
  return found && [h("div.toolbar", h("h2", t("design.checks", { name: found.segment }))), h("div.scroll", { class: stale("segment_checks") }, found.checks.map(row)), notes];
}

function stepper(found) {
  const go = (stage) => choose({ stage, borehole: found.borehole });
  return h("div.stepper",
    h("select", { name: "borehole", value: found.borehole, "aria-label": t("word.borehole"), onchange: ({ target }) => choose({ borehole: (target.shown = target.value) }) },
      found.boreholes.map((name) => h("option", { key: name, value: name }, `${t("word.borehole")} ${name}`))),
    tool("left", t("design.earlier"), () => go(found.stage - 1), { disabled: !found.stage }),
    h("select.stage", { name: "stage", value: String(found.stage), "aria-label": t("word.stage"), onchange: ({ target }) => go(Number((target.shown = target.value))) },
      found.stages.map((words, index) => h("option", { key: index, value: String(index) }, words))),
    tool("right", t("design.later"), () => go(found.stage + 1), { disabled: found.stage === found.stages.length - 1 }));
}

/** The section alone, or over its diagrams where the window is tall enough for both. */
function figures(tab, name, forms) {
  const width = innerWidth - (innerWidth > 1600 ? 760 : 650), height = innerHeight - 150, both = tab === "section" && height > 720;
  const paper = (pixels) => Math.round(pixels / PIXELS / 5) * 5;
  const asked = { tab: both ? "both" : tab, width: paper(width), height: Math.min(paper(both ? 0.38 * height : height), 130), tall: Math.max(paper(both ? 0.62 * height : height) - 35, 70) };
  const found = view("section", { segment: name, borehole: store.ui.borehole, stage: store.ui.stage, ...asked });
  if (!found) return [null, null];
  const old = stale("section");
  // A level that the selected segments share moves in them all; one that they do not, only in the one that is drawn.
  const cellAt = (at) => at.reduce((node, part) => node?.rows?.[part] ?? node?.fields?.find((one) => one.key === part), { fields: forms?.forms });
  const moved = (handle) => (cellAt(handle.at)?.text && forms.segments.includes(found.segment) ? forms.segments : [found.segment]);
  const diagrams = found.diagrams ? h("div.figure.diagrams", { markup: found.diagrams, class: old }) : tab === "diagrams" && found.diagrams === "" && blank("table", t("design.no_diagrams"));
  if (tab === "analysis") return [stepper(found), found.html && h("div.scroll.padded.report", { markup: found.html, class: old })];
  return [stepper(found), h("div.figures", tab === "section" && found.svg && sectionFigure(found, moved, old), diagrams)];
}

function inThree() {
  const model = view("solids"), hidden = store.ui.hidden ?? [];
  const toggle = (folder) => choose({ hidden: hidden.includes(folder) ? hidden.filter((one) => one !== folder) : [...hidden, folder] });
  const folders = [...new Set(model?.meshes.map((mesh) => mesh.folder))].filter((folder) => store.words[`design.folder.${folder}`]);
  return [
    h("div.stepper", folders.map((folder) => h("label.tick", h("input", { type: "checkbox", checked: !hidden.includes(folder), onchange: () => toggle(folder) }), t(`design.folder.${folder}`)))),
    h("div.figures", { class: stale("solids") }, model && solid.show({ model, hidden, selected: selected(), onsegment: select, title: t("design.turn") }), h("p.tip", t("design.turn"))),
  ];
}

function centre(summary, name, forms) {
  const tab = store.ui.tab ?? "section";
  if (!summary.verdict || !name) return waiting();
  const inPlan = () => {
    const figure = view("plan"), site = view("site");
    return [null, figure && site && plan.show({ site, figure, legend: figure.legend, stale: stale("plan"), selected: selected(), onsegment: select })];
  };
  const worked = () => [null, working(name, store.ui.check ?? view("segment_checks", { segment: name })?.checks[0]?.id)];
  const [tools, content] = ({ plan: inPlan, solid: inThree, working: worked }[tab] ?? (() => figures(tab, name, forms)))();
  const names = ["section", "diagrams", "analysis", "working", "plan", "solid"].map((one) => [one, t(`design.${one}`)]);
  return [h("div.toolbar", tabs(names, tab, (one) => choose({ tab: one }))), caveat(), content, tools && h("div.toolbar.foot", tools)];
}

function properties(found) {
  const water = view("site_forms", { keys: ["water"] })?.forms.water, names = selected();
  const plain = found.forms.filter(isLeaf), parts = found.forms.filter((node) => !isLeaf(node));
  return [
    h("div.toolbar", h("h2", { title: names.join(" ") }, names.length ? t("design.editing", { names: names.join(t("separator")) }) : t("design.editing_all"))),
    h("div.scroll.properties", { key: found.segments.join() },
      fold("basics", t("design.basics"), { open: true, faulty: plain.some(hasFault) }, () => fields(plain, ["basics"], true)),
      parts.map((node) => nested(node, true, node.required || node.key === "supports" || (node.shape === "table" && !node.absent))),
      water && nested(water, true, true, t("design.whole_site")),
      h("p.hint", t("form.key"))),
  ];
}

export function design() {
  const summary = view("summary"), name = shownSegment(), forms = view("segment_forms", { segments: selected() });
  return h("main.step.design",
    h("aside.pane.segments", segments(summary), name && summary.verdict && checks(name)),
    h("div.pane", centre(summary, name, forms)),
    h("aside.pane", forms && properties(forms)));
}
